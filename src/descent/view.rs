//! The quantities that a group permutes: some of the roots, or the roots of a subfield.

use invariants::Ring;
use permgroup::Perm;
use rand::Rng;
use rustc_hash::FxHashSet;

use super::{Descent, Error};
use crate::core::Points;
use crate::roots::{Approximation, Roots, Size, Tschirnhaus, spare_bits, times};
use crate::tuning::{DEGREE_GROWTH, LAST_SKIPPED_ROUND, MOST_ROUNDS};

/// A ring of approximations, and some of its elements.
pub(crate) type Values<R> = (<R as Roots>::Ring, Vec<Approximation<R>>);

/// Point j stands for the sum of the roots in set j; or, with a shift c, for the product of the
/// root + c. A view holds nothing that depends on the prime.
#[derive(Clone)]
pub(crate) struct View {
    pub(super) roots: Points,
    /// For each point, the number of its orbit under the Galois group.
    orbits: Vec<usize>,
    shift: Option<u64>,
    /// Whether the Galois group acts by even permutations, if the discriminant has told.
    pub is_even: Option<bool>,
}

impl View {
    /// The roots in the given orbits, one orbit after another.
    pub fn new(orbits: impl IntoIterator<Item = std::ops::Range<usize>>) -> Self {
        let members =
            |(k, orbit): (usize, std::ops::Range<usize>)| orbit.map(move |root| (root, k));
        let (roots, orbits): (Vec<_>, _) = orbits.into_iter().enumerate().flat_map(members).unzip();
        Self {
            roots: roots.into(),
            orbits,
            shift: None,
            is_even: None,
        }
    }

    pub fn degree(&self) -> usize {
        self.orbits.len()
    }

    pub fn is_transitive(&self) -> bool {
        self.orbits.iter().all(|&orbit| orbit == 0)
    }

    /// The numbers of the roots, if the points are those roots themselves.
    pub(super) fn plain_roots(&self) -> Option<&[usize]> {
        (self.shift.is_none() && self.roots.len() == self.degree()).then_some(&self.roots)
    }

    pub(super) fn sets<'a, T>(&self, all: &'a [T]) -> std::slice::Chunks<'a, T> {
        all.chunks(self.roots.len() / self.degree())
    }

    /// The view whose point i is this one's point i^t. A group H^t here is H there.
    pub fn renumbered(&self, t: &Perm) -> Self {
        let sets: Vec<&[usize]> = self.sets(&self.roots).collect();
        Self {
            roots: t.images().flat_map(|i| sets[i]).copied().collect(),
            orbits: t.images().map(|i| self.orbits[i]).collect(),
            shift: self.shift,
            is_even: self.is_even,
        }
    }

    /// How an element of a bound on the Galois group, given on all the roots, moves the points.
    pub fn induced(&self, on_roots: &Perm) -> Perm {
        let mut point_of = vec![0; on_roots.degree()];
        for (point, set) in self.sets(&self.roots).enumerate() {
            set.iter().for_each(|&root| point_of[root] = point);
        }
        Perm::from_images(
            self.sets(&self.roots)
                .map(|set| point_of[on_roots.apply(set[0])]),
        )
        .expect("the Galois group permutes these sets")
    }

    /// The values of the points, or of the first few, in any ring, given those of their roots.
    pub(super) fn values<R: Ring>(
        &self,
        tschirnhaus: &Tschirnhaus,
        ring: &R,
        mut values: Vec<R::Element>,
        constant: impl Fn(u64) -> R::Element,
    ) -> Vec<R::Element> {
        if let Some(shift) = self.shift.map(&constant) {
            values
                .iter_mut()
                .for_each(|value| ring.add_assign(value, &shift));
        }
        if self.roots.len() > self.degree() {
            let join = |mut all: R::Element, next: &R::Element| {
                if self.shift.is_some() {
                    return times(ring, &all, next);
                }
                ring.add_assign(&mut all, next);
                all
            };
            values = self
                .sets(&values)
                .map(|set| set[1..].iter().fold(set[0].clone(), join))
                .collect();
        }
        tschirnhaus.apply(ring, &mut values, &self.orbits, constant);
        values
    }

    fn orbit_lengths(&self) -> Vec<usize> {
        let mut lengths = vec![0; self.orbits.iter().max().map_or(0, |last| last + 1)];
        self.orbits.iter().for_each(|&orbit| lengths[orbit] += 1);
        lengths
    }
}

impl<R: Roots> Descent<'_, R> {
    /// The Frobenius element, on the view's points.
    pub(crate) fn frobenius(&self, view: &View) -> Perm {
        view.induced(self.roots.frobenius())
    }

    /// The ring of the given precision, and in it the transformed values of the view's points.
    pub(crate) fn values(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        precision: usize,
    ) -> Result<Values<R>, Error> {
        self.run.budget.check()?;
        self.search.precision = self.search.precision.max(precision);
        let (ring, roots) = self.roots.roots(&view.roots, precision, &self.run.budget)?;
        let values = view.values(tschirnhaus, &ring, roots, |number| {
            self.roots.constant(&ring, number)
        });
        Ok((ring, values))
    }

    pub(crate) fn value_sizes(&self, view: &View, tschirnhaus: &Tschirnhaus) -> Vec<Size> {
        if view.is_transitive() {
            return vec![self.value_size(view, tschirnhaus); view.degree()];
        }
        let roots = view.roots.iter().map(|&i| self.roots.root_size(i));
        self.sizes_from(view, tschirnhaus, roots.collect())
    }

    /// The size of every value of a transitive view.
    pub(super) fn value_size(&self, view: &View, tschirnhaus: &Tschirnhaus) -> Size {
        let roots = view.roots.iter().map(|&i| self.roots.root_size(i));
        let root = roots.fold(f64::NEG_INFINITY, f64::max);
        match view.plain_roots().is_some() && tschirnhaus.coefficients(0).is_empty() {
            true => root,
            false => self.sizes_from(
                view,
                tschirnhaus,
                vec![root; view.roots.len() / view.degree()],
            )[0],
        }
    }

    fn sizes_from(&self, view: &View, tschirnhaus: &Tschirnhaus, roots: Vec<Size>) -> Vec<Size> {
        view.values(tschirnhaus, &self.roots.sizes(), roots, |number| {
            self.roots.constant_size(number)
        })
    }

    /// The transformation that the schedule has for a round.
    pub(crate) fn tschirnhaus(&mut self, view: &View, round: usize) -> Tschirnhaus {
        let constants = self.roots.constants(round);
        Tschirnhaus::of_round(
            round,
            &view.orbit_lengths(),
            constants,
            &mut self.search.rng,
        )
    }

    /// The rounds in which to seek distinct values: the identity, and then from the first that is
    /// still worth trying.
    pub(super) fn separating_rounds(&self) -> impl Iterator<Item = usize> + use<R> {
        std::iter::once(0).chain(self.search.useful_round..MOST_ROUNDS)
    }

    /// The transformation for such a round. Values that collide do so for a reason, which other
    /// coefficients seldom undo, so each round has a higher degree than the last.
    pub(super) fn separating_transformation(&mut self, view: &View, round: usize) -> Tschirnhaus {
        if round == 0 {
            return Tschirnhaus::default();
        }
        let degree = DEGREE_GROWTH.powi(round as i32 + 1) as usize;
        self.tschirnhaus_of_degree(view, round, degree)
    }

    /// Notes that a round has separated the values, after the earlier ones did not. The last of
    /// those may have failed by chance.
    pub(super) fn separated_in(&mut self, round: usize) {
        let useful = round.saturating_sub(1).min(LAST_SKIPPED_ROUND);
        self.search.useful_round = self.search.useful_round.max(useful);
    }

    /// One with that round's coefficients, but of a chosen degree.
    pub(crate) fn tschirnhaus_of_degree(
        &mut self,
        view: &View,
        round: usize,
        degree: usize,
    ) -> Tschirnhaus {
        let constants = self.roots.constants(round);
        Tschirnhaus::of_degree(
            degree,
            &view.orbit_lengths(),
            constants,
            &mut self.search.rng,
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
                self.search.rng.random_range(1..self.roots.constants(round))
            });
        }
        Err(Error::NoGenerator)
    }
}
