//! The quantities that a group permutes: some of the roots, or the roots of a subfield.

use invariants::Ring;
use permgroup::{Error, Perm};
use rand::Rng;
use rustc_hash::FxHashSet;

use super::Descent;
use super::roots::{Element, Roots, Size};

/// After this many Tschirnhaus transformations something other than chance is at work.
pub(super) const MOST_ROUNDS: usize = 40;

/// Point j stands for the sum of the roots in set j, or for the product of the root + shift.
#[derive(Clone)]
pub(crate) struct View {
    /// The sets, one after another; they have one length.
    roots: Vec<usize>,
    /// For each point, the number of its orbit under the Galois group.
    orbits: Vec<usize>,
    shift: Option<u64>,
    pub frobenius: Perm,
    /// Whether the Galois group acts by even permutations, if the discriminant has told.
    pub is_even: Option<bool>,
}

/// For each orbit of a view a polynomial, as numbers of constants from the constant term up.
/// The identity is empty.
#[derive(Clone, Default)]
pub(crate) struct Tschirnhaus(Vec<Vec<u64>>);

impl View {
    /// The roots in the given orbits, one orbit after another.
    pub fn new(orbits: &[&[usize]], frobenius: &Perm) -> Self {
        let numbers = orbits
            .iter()
            .enumerate()
            .flat_map(|(k, orbit)| orbit.iter().map(move |_| k));
        let roots = orbits.concat();
        let frobenius = induced(frobenius, roots.chunks(1));
        Self {
            roots,
            orbits: numbers.collect(),
            shift: None,
            frobenius,
            is_even: None,
        }
    }

    pub fn degree(&self) -> usize {
        self.orbits.len()
    }

    pub fn is_transitive(&self) -> bool {
        self.orbits.iter().all(|&orbit| orbit == 0)
    }

    fn sets<'a, T>(&self, all: &'a [T]) -> std::slice::Chunks<'a, T> {
        all.chunks(self.roots.len() / self.degree())
    }

    /// The view whose point i is this one's point i^t. A group H^t here is H there.
    pub fn renumbered(&self, t: &Perm) -> Self {
        let sets: Vec<&[usize]> = self.sets(&self.roots).collect();
        Self {
            roots: t.images().flat_map(|i| sets[i]).copied().collect(),
            orbits: t.images().map(|i| self.orbits[i]).collect(),
            shift: self.shift,
            frobenius: self.frobenius.conjugate(&t.inverse()),
            is_even: self.is_even,
        }
    }

    /// The values of the points in any ring, given those of the roots.
    fn values<R: Ring>(
        &self,
        tschirnhaus: &Tschirnhaus,
        ring: &R,
        mut values: Vec<R::Element>,
        constant: impl Fn(u64) -> R::Element,
    ) -> Vec<R::Element> {
        let mut spare = ring.zero();
        let mut multiply = |a: &mut R::Element, b: &R::Element| {
            ring.mul_into(&mut spare, a, b);
            std::mem::swap(a, &mut spare);
        };
        if let Some(shift) = self.shift.map(&constant) {
            values
                .iter_mut()
                .for_each(|value| ring.add_assign(value, &shift));
        }
        if values.len() > self.degree() {
            let mut join = |mut all: R::Element, next: &R::Element| {
                if self.shift.is_some() {
                    multiply(&mut all, next)
                } else {
                    ring.add_assign(&mut all, next)
                }
                all
            };
            values = self
                .sets(&values)
                .map(|set| set[1..].iter().fold(set[0].clone(), &mut join))
                .collect();
        }
        for (orbit, numbers) in tschirnhaus.0.iter().enumerate() {
            let coefficients: Vec<R::Element> = numbers
                .iter()
                .rev()
                .map(|&number| constant(number))
                .collect();
            for (value, _) in values
                .iter_mut()
                .zip(&self.orbits)
                .filter(|(_, k)| **k == orbit)
            {
                let mut image = coefficients[0].clone();
                for c in &coefficients[1..] {
                    multiply(&mut image, value);
                    ring.add_assign(&mut image, c);
                }
                *value = image;
            }
        }
        values
    }
}

/// The action on sets that the permutation permutes.
fn induced<'a>(g: &Perm, sets: impl Iterator<Item = &'a [usize]> + Clone) -> Perm {
    let mut set_of = vec![0; g.degree()];
    for (j, set) in sets.clone().enumerate() {
        set.iter().for_each(|&i| set_of[i] = j);
    }
    Perm::from_images(sets.map(|set| set_of[g.apply(set[0])]))
        .expect("the Galois group permutes these sets")
}

impl<R: Roots> Descent<'_, R> {
    /// The ring of the given precision, and in it the transformed values of the view's points.
    pub(crate) fn values(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        precision: usize,
    ) -> Result<(R::Ring, Vec<Element<R>>), Error> {
        self.run.budget.check()?;
        let (ring, roots) = self.roots.roots(&view.roots, precision)?;
        let values = view.values(tschirnhaus, &ring, roots, |number| {
            self.roots.constant(&ring, number)
        });
        Ok((ring, values))
    }

    pub(crate) fn value_sizes(&self, view: &View, tschirnhaus: &Tschirnhaus) -> Vec<Size> {
        let roots = view
            .roots
            .iter()
            .map(|&i| self.roots.root_size(i))
            .collect();
        view.values(tschirnhaus, &self.roots.sizes(), roots, |number| {
            self.roots.constant_size(number)
        })
    }

    /// The identity in round 0, then random transformations that grow in degree and size, since
    /// the small ones cost less precision.
    pub(crate) fn tschirnhaus(&mut self, view: &View, round: usize) -> Tschirnhaus {
        if round == 0 {
            return Tschirnhaus::default();
        }
        let degree = round.min(2).max(1.4_f64.powi(round as i32 - 1) as usize);
        self.tschirnhaus_of_degree(view, round, degree)
    }

    pub(crate) fn tschirnhaus_of_degree(
        &mut self,
        view: &View,
        round: usize,
        degree: usize,
    ) -> Tschirnhaus {
        let constants = self.roots.constants(round);
        let polynomial = |orbit: usize| {
            let most = view.orbits.iter().filter(|&&k| k == orbit).count().max(2) - 1;
            let mut numbers: Vec<u64> = (0..degree.min(most))
                .map(|_| self.rng.random_range(0..constants))
                .collect();
            numbers.push(if degree > most {
                self.rng.random_range(1..constants)
            } else {
                1
            });
            numbers
        };
        Tschirnhaus(
            (0..=view.orbits.iter().copied().max().unwrap_or(0))
                .map(polynomial)
                .collect(),
        )
    }

    /// The view of the subfield that belongs to a block system of a transitive view. Its points
    /// have distinct values, so they generate the subfield.
    pub(crate) fn subfield(&mut self, view: &View, blocks: &[Vec<usize>]) -> Result<View, Error> {
        let sets: Vec<&[usize]> = view.sets(&view.roots).collect();
        let mut subfield = View {
            roots: blocks
                .iter()
                .flatten()
                .flat_map(|&j| sets[j])
                .copied()
                .collect(),
            orbits: vec![0; blocks.len()],
            shift: None,
            frobenius: induced(&view.frobenius, blocks.iter().map(Vec::as_slice)),
            is_even: None,
        };
        for round in 0..MOST_ROUNDS {
            let precision = self
                .roots
                .screening_precision(0.0, spare_bits(round, blocks.len().pow(2) as f64));
            let (_, values) = self.values(&subfield, &Tschirnhaus::default(), precision)?;
            if values.iter().collect::<FxHashSet<_>>().len() == blocks.len() {
                return Ok(subfield);
            }
            subfield.shift = Some(if round == 0 {
                0
            } else {
                self.rng.random_range(1..self.roots.constants(round))
            });
        }
        Err(Error::Unsupported(
            "no generator of a subfield was found".into(),
        ))
    }
}

/// The bits that make chance agreements rare among so many comparisons. They grow with the
/// round, in case values that seem equal are only close.
pub(super) fn spare_bits(round: usize, comparisons: f64) -> f64 {
    16.0 * 1.25_f64.powi(round as i32) + comparisons.log2()
}
