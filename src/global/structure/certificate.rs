//! The proof that a polynomial φ over the stem field K = k(a) divides a polynomial g over k.
//!
//! The remainder of g by φ is computed in the stem algebra modulo P^k, with every intermediate
//! result u held as U = f'(a) u. Each U is checked to be congruent to a polynomial in a whose
//! coefficients are integers of k within a size S. Then each step is a congruence C(a) = 0, where
//! C is a sum of a few products of two such polynomials, of degree below 2n.
//!
//! So P^(kn) divides the resultant of f and C. By Hadamard's inequality that has size at most n
//! times the sum of the height of C and twice that of f. If P^k exceeds this sum, the resultant is
//! 0, and as f is irreducible C(a) = 0. Every step is then exact, and so is a remainder of 0.
//!
//! The precision does not grow with the number of steps. A poor choice of S can only fail a check.

use algebra::local::Element;
use invariants::Ring;
use permgroup::{Budget, Error};
use rayon::prelude::*;

use super::function::{Function, StemField};
use crate::completion::{Columns, GlobalField, Member, Model, Place, Stem};
use crate::global::GlobalOrder;
use crate::roots::{Recogniser, Size, times};
use crate::tuning::baby_steps;

/// A polynomial in y of degree below that of φ, times f'(a).
type Remainder = Vec<Member>;

/// Whether y^b - c_(b-1) y^(b-1) - ... - c_0 is proven to divide g, where the c_j are the `tail`.
/// For b = 1 this says that c_0 is a root of g. The c_j must share their denominator.
pub(super) fn divides<A: GlobalOrder>(
    tail: &[Function<A>],
    g: &StemField<A>,
    place: &Place,
    budget: &Budget,
) -> Result<bool, Error> {
    let f = &tail[0].field;
    assert!(tail.iter().all(|c| c.denominator == tail[0].denominator));
    let (steps, size) = steps_and_size(tail, g);
    let n = f.first().degree();
    // C has up to n (steps + b + 1) products in each of its 2n coefficients.
    let terms = 2 * n * n * (steps + tail.len() + 1);
    let half = f.field.sizes().sum(size + f.height(f.first()), terms);
    let precision = f.field.proof_precision(place, half, 2.0);
    let precision = precision.max(f.field.screening_precision(place, size, 0.0));
    tracing::debug!(
        degree = n,
        steps,
        precision,
        "exact division over the stem field"
    );
    let stem = Stem::new(&**f, place, precision);
    let member = |c: &[_]| stem.reduce(f.embed(&stem.ring, place, c));
    let (Some(over_derivative), Some(over_denominator)) =
        inverses(&stem, member(&tail[0].denominator))
    else {
        return Ok(false);
    };
    let numerators = Vec::from_iter(tail.iter().map(|c| member(&c.numerator)));
    let division = Division {
        tail: stem.each(&numerators, |u| times(&stem, u, &over_denominator)),
        over_derivative,
        is_small: f.field.recogniser(stem.ring.clone(), place, size),
        stem: &stem,
        budget,
    };
    division.is_exact(&g.embed(&stem.ring, place, g.first()), steps)
}

/// The inverses of f'(a) and of a denominator, which is mostly the same.
fn inverses(stem: &Stem, denominator: Member) -> (Option<Member>, Option<Member>) {
    let first = stem.inverse(&stem.derivative());
    match denominator == stem.derivative() {
        true => (first.clone(), first),
        false => (first, stem.inverse(&denominator)),
    }
}

/// How many low powers of y to keep, and the size S.
///
/// If the claim is true, S covers those powers, and the partial sums of Horner's rule, which are
/// divided differences of g at its roots. In any case it covers f' g, and the tail as it is given.
fn steps_and_size<A: GlobalOrder>(tail: &[Function<A>], g: &StemField<A>) -> (usize, Size) {
    let f = &tail[0].field;
    let m = g.first().degree();
    let b = tail.len();
    let root = g.root_size(0).max(0.0);
    let height = g.height(g.first());
    let steps = baby_steps(m * b, height, root);
    let largest = (height + (b - 1) as f64 * root).max((steps + b) as f64 * root);
    let size = f.numerator_size(f.field.sizes().sum(largest, m.pow(b as u32)));
    let given = tail.iter().map(|c| f.height(&c.numerator));
    (steps, given.fold(size, f64::max))
}

struct Division<'a> {
    stem: &'a Stem,
    tail: Vec<Member>,
    over_derivative: Member,
    is_small: Recogniser<'a, Element>,
    budget: &'a Budget,
}

impl Division<'_> {
    /// Horner's rule in y^steps (Paterson and Stockmeyer).
    fn is_exact(&self, g: &[Element], steps: usize) -> Result<bool, Error> {
        let stem = self.stem;
        let b = self.tail.len();
        let Some(powers) = self.powers(steps + b)? else {
            return Ok(false);
        };
        let (low, high) = powers.split_at(steps);
        let columns = |j| Columns::new(&low.iter().map(|power| &power[j]).collect::<Vec<_>>());
        let low: Vec<Columns> = (0..b).map(columns).collect();
        let unscaled = |u: &Member| times(stem, u, &self.over_derivative);
        let high = Vec::from_iter(high.iter().map(|power| stem.each(power, unscaled)));
        let mut remainder = Remainder::new();
        for chunk in g.chunks(steps).rev() {
            self.budget.check()?;
            let coefficient = |j: usize| {
                let mut sum =
                    stem.dot(remainder.iter().zip(&high).map(|(u, power)| (u, &power[j])));
                stem.add_assign(&mut sum, &low[j].combine(&stem.ring, chunk));
                sum
            };
            remainder = (0..b).into_par_iter().map(coefficient).collect();
            if !self.passes(&remainder) {
                return Ok(false);
            }
        }
        Ok(remainder.iter().all(|u| *u == stem.zero()))
    }

    /// The remainders of the first powers of y, if they pass the check.
    fn powers(&self, count: usize) -> Result<Option<Vec<Remainder>>, Error> {
        let stem = self.stem;
        let mut power = vec![stem.zero(); self.tail.len()];
        power[0] = stem.derivative();
        let mut powers = vec![power.clone()];
        while powers.len() < count {
            self.budget.check()?;
            power.rotate_right(1);
            let top = std::mem::replace(&mut power[0], stem.zero());
            let add = |(u, c)| stem.add_assign(u, &times(stem, &top, c));
            power.par_iter_mut().zip(&self.tail).for_each(add);
            if !self.passes(&power) {
                return Ok(None);
            }
            powers.push(power.clone());
        }
        Ok(Some(powers))
    }

    fn passes(&self, remainder: &Remainder) -> bool {
        remainder.iter().flatten().all(&self.is_small)
    }
}
