//! The ramification of a Galois extension, as it grows.

use rug::{Integer, Rational};

#[derive(Clone)]
pub(super) struct Filtration {
    pub p: usize,
    /// The ramification index of the tame base.
    pub tame: usize,
    /// The positive breaks in the upper numbering, with multiplicity, as they were found.
    pub breaks: Vec<Rational>,
}

impl Filtration {
    /// Herbrand's function φ. Its inverse has the index of the u-th group in inertia as its slope.
    ///
    /// When the extension grows by a group H, the old upper breaks stay, and the new ones are the
    /// images under φ of the upper breaks of H (Herbrand's theorem).
    pub fn upper(&self, lower: i64) -> Rational {
        let mut breaks = Vec::from_iter(&self.breaks);
        breaks.sort();
        let mut lower = Rational::from(lower);
        let mut upper = Rational::new();
        let mut index = Integer::from(self.tame);
        for next in breaks {
            let length = Rational::from(next - &upper) * &index;
            if lower <= length {
                break;
            }
            (lower, upper, index) = (lower - length, next.clone(), index * self.p);
        }
        upper + lower / index
    }
}
