//! Permutation automorphisms of linear codes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Colouring, Structure, find_group};
use crate::random::{mix, mix_all};
use crate::{Budget, Error, Perm, PermGroup};

/// A prime field of up to 2⁶³ elements.
#[derive(Clone, Copy)]
struct WordField(u64);

impl WordField {
    fn mul(self, a: u64, b: u64) -> u64 {
        match a.checked_mul(b) {
            Some(product) if product < self.0 => product,
            Some(product) => product % self.0,
            None => (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64,
        }
    }

    /// By Fermat's little theorem.
    fn inverse(self, a: u64) -> u64 {
        let bits = (0..self.0.ilog2() + 1)
            .rev()
            .map(|bit| (self.0 - 2) >> bit & 1 == 1);
        bits.fold(1, |power, bit| {
            self.mul(self.mul(power, power), if bit { a } else { 1 })
        })
    }

    /// `target -= c · source`.
    fn subtract(self, target: &mut [u64], c: u64, source: &[u64]) {
        for (x, &y) in target.iter_mut().zip(source).filter(|_| c != 0) {
            let product = self.mul(c, y);
            *x = if *x >= product {
                *x - product
            } else {
                *x + (self.0 - product)
            };
        }
    }
}

/// Vectors modulo the span of those singled out: the contraction of their matroid.
#[derive(Clone)]
struct Contraction {
    field: WordField,
    dimension: usize,
    /// Each vector's residue modulo that span, in `dimension` entries, and then the coefficients on
    /// the chosen vectors of the part that was taken away.
    vectors: Vec<Vec<u64>>,
    /// The relations modulo the span among one or two vectors, with a hash of their coefficients.
    relations: Vec<(usize, usize, u64)>,
}

impl Contraction {
    fn new(field: WordField, vectors: Vec<Vec<u64>>) -> Self {
        Self {
            field,
            dimension: vectors[0].len(),
            vectors,
            relations: Vec::new(),
        }
    }

    fn pivot(&self, point: usize) -> Option<usize> {
        self.vectors[point][..self.dimension]
            .iter()
            .position(|&x| x != 0)
    }

    /// Chooses a vector, and says whether it was outside the span.
    fn contract(&mut self, point: usize) -> bool {
        let Some(pivot) = self.pivot(point) else {
            return false;
        };
        let chosen = self.vectors[point].clone();
        let scale = self.field.inverse(chosen[pivot]);
        for vector in &mut self.vectors {
            let c = self.field.mul(vector[pivot], scale);
            self.field.subtract(vector, c, &chosen);
            vector.push(c);
        }
        true
    }

    fn with_relations(mut self) -> Rc<dyn Structure> {
        let field = self.field;
        let d = self.dimension;
        let mut relations = Vec::new();
        let mut parallel: FxHashMap<Vec<u64>, Vec<(usize, u64, u64)>> = FxHashMap::default();
        for (x, vector) in self.vectors.iter().enumerate() {
            if let Some(pivot) = self.pivot(x) {
                let scale = field.inverse(vector[pivot]);
                let direction = vector[..d].iter().map(|&c| field.mul(c, scale)).collect();
                parallel
                    .entry(direction)
                    .or_default()
                    .push((x, vector[pivot], scale));
            } else {
                relations.push((x, x, mix_all(vector[d..].iter().copied())));
            }
        }
        let mut difference = Vec::new();
        for class in parallel.values() {
            for (&(x, leading, _), &(y, _, scale)) in
                class.iter().flat_map(|a| class.iter().map(move |b| (a, b)))
            {
                let ratio = field.mul(leading, scale);
                difference.clear();
                difference.extend(&self.vectors[x][d..]);
                field.subtract(&mut difference, ratio, &self.vectors[y][d..]);
                relations.push((x, y, mix_all(difference.iter().copied().chain([ratio]))));
            }
        }
        self.relations = relations;
        Rc::new(self)
    }
}

impl Structure for Contraction {
    fn fix(self: Rc<Self>, point: usize) -> Rc<dyn Structure> {
        if self.pivot(point).is_none() {
            return self;
        }
        let mut next = Self {
            vectors: self.vectors.clone(),
            relations: Vec::new(),
            ..*self
        };
        next.contract(point);
        next.with_relations()
    }

    fn refine(&self, colours: &[u64], sums: &mut [u64]) {
        for &(x, y, relation) in &self.relations {
            sums[x] = sums[x].wrapping_add(mix(relation ^ colours[y]));
        }
    }
}

/// The permutations of `vectors` over F_p that preserve `colours` and extend to a linear map: the
/// permutation automorphism group of the code with these columns. `p` is a prime below 2⁶³.
///
/// # Panics
/// If the vectors differ in length, or their number is not that of the colours.
pub fn linear_automorphisms(
    p: u64,
    vectors: &[Vec<u64>],
    colours: &[u32],
    budget: &Budget,
) -> Result<PermGroup, Error> {
    let field = WordField(p);
    let n = vectors.len();
    assert!(
        colours.len() == n && vectors.iter().all(|v| v.len() == vectors[0].len()),
        "mismatched lengths"
    );
    if n == 0 {
        return Ok(PermGroup::trivial(0));
    }
    let mut echelon = Contraction::new(
        field,
        vectors
            .iter()
            .map(|v| v.iter().map(|x| x % p).collect())
            .collect(),
    );
    let (basis, dependent): (Vec<usize>, Vec<usize>) = (0..n).partition(|&x| echelon.contract(x));
    let coordinates: Vec<Vec<u64>> = echelon
        .vectors
        .iter()
        .map(|v| v[echelon.dimension..].to_vec())
        .collect();
    let mut structures = vec![Contraction::new(field, coordinates.clone()).with_relations()];
    // With few relations the dual code, which has the same group, shows them far sooner.
    if dependent.len() <= basis.len() {
        let column = |x: usize| match basis.iter().position(|&b| b == x) {
            Some(i) => dependent.iter().map(|&y| coordinates[y][i]).collect(),
            None => dependent
                .iter()
                .map(|&y| if x == y { p - 1 } else { 0 })
                .collect(),
        };
        structures.push(Contraction::new(field, (0..n).map(column).collect()).with_relations());
    }
    let keeps_relation = |g: &Perm, x: usize| {
        let mut rest = coordinates[g.apply(x)].clone();
        basis
            .iter()
            .zip(&coordinates[x])
            .for_each(|(&b, &c)| field.subtract(&mut rest, c, &coordinates[g.apply(b)]));
        rest.iter().all(|&c| c == 0)
    };
    let accept = |g: &Perm| {
        g.images().zip(colours).all(|(y, &c)| colours[y] == c)
            && dependent.iter().all(|&x| keeps_relation(g, x))
    };
    find_group(
        Colouring::new(colours.iter().map(|&c| mix(c.into())).collect(), structures),
        &accept,
        budget,
    )
}
