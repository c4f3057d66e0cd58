//! Elementary abelian series through a solvable section, by Sims's method.
//!
//! The series is built from the bottom. A new element normalises the group so far and has prime
//! order modulo it, so it multiplies one basic orbit by that prime and no verification is needed.

use std::ops::Range;

use num_bigint::BigUint;

use crate::chain::Chain;
use crate::group::LARGE_DEGREE;
use crate::linear::{Matrix, PrimeField};
use crate::tower::Tower;
use crate::{Perm, PermGroup};

/// An elementary abelian section between two normal subgroups.
pub(crate) struct Layer {
    pub prime: usize,
    /// Indices of the strong generators that are a basis of the section.
    pub basis: Range<usize>,
}

/// A series of normal subgroups with elementary abelian factors, the lowest first.
pub(crate) struct AbelianSeries {
    pub chain: Chain,
    pub layers: Vec<Layer>,
}

impl AbelianSeries {
    /// A series from `bottom` to `top` that is normal in `group`, as both of them must be.
    /// `None` if the section is not solvable.
    pub fn new(group: &PermGroup, top: &PermGroup, bottom: Chain) -> Option<Self> {
        // A solvable group of degree n has derived length at most 2.5·log₃ n (Dixon). That bounds
        // no quotient, so above a non-trivial `bottom` the section must be known to be solvable.
        let bound = if bottom.levels.is_empty() {
            (2.5 * (group.degree().max(2) as f64).log(3.0)) as usize + 1
        } else {
            usize::MAX
        };
        let mut series = Self {
            chain: bottom,
            layers: Vec::new(),
        };
        for g in top.generators() {
            while !series.chain.contains(g) {
                let mut seed = g.clone();
                let mut depth = 0;
                while let Err(commutator) = series.add_layer(group, seed) {
                    seed = commutator;
                    depth += 1;
                    if depth > bound {
                        return None;
                    }
                }
            }
        }
        Some(series)
    }

    /// The bases of the layers for one prime.
    pub fn basis_elements(&self, prime: usize) -> impl Iterator<Item = &Perm> {
        self.layers
            .iter()
            .filter(move |layer| layer.prime == prime)
            .flat_map(|layer| &self.chain.strong[layer.basis.clone()])
    }

    /// The matrix by which an element of the group acts on a layer.
    pub fn matrix(&self, layer: &Layer, g: &Perm) -> Matrix {
        let field = PrimeField::new(layer.prime);
        let d = layer.basis.len();
        let mut entries = vec![0; d * d];
        for (row, x) in entries
            .chunks_exact_mut(d)
            .zip(&self.chain.strong[layer.basis.clone()])
        {
            let mut rest = x.conjugate(g);
            for level in &self.chain.levels {
                let mut coset = level
                    .coset(rest.apply(level.point))
                    .expect("a normal subgroup");
                if coset.point != level.point {
                    rest *= &coset.backward;
                }
                while coset.point != level.point && coset.label >= layer.basis.start {
                    let exponent = &mut row[coset.label - layer.basis.start];
                    *exponent = field.add(*exponent, 1);
                    coset = &level.cosets[coset.parent];
                }
            }
        }
        Matrix::new(d, entries)
    }

    /// Adds the normal closure of a power of `seed` if that is abelian modulo the series so far,
    /// or else returns a commutator from it that is not yet in the series.
    fn add_layer(&mut self, group: &PermGroup, seed: Perm) -> Result<(), Perm> {
        let (prime, seed) = self.power_of_prime_order(seed);
        let start = self.chain.strong.len();
        let below: Vec<usize> = self
            .chain
            .levels
            .iter()
            .map(|level| level.cosets.len())
            .collect();
        // The closure is abelian as soon as the seed is central in it, since then so are its
        // conjugates. Testing every pair finds a failure sooner, which pays at small degrees.
        let is_large = group.degree() >= LARGE_DEGREE;
        let tested = if is_large { 1 } else { usize::MAX };
        let mut pending = vec![seed];
        while let Some(mut g) = pending.pop() {
            let Some(depth) = self.chain.sift_or_deepen(&mut g, 0) else {
                continue;
            };
            let mut commutators = self.chain.strong[start..]
                .iter()
                .take(tested)
                .filter(|h| !g.commutes_with(h))
                .map(|h| g.commutator(h));
            if let Some(commutator) = commutators.find(|c| !self.chain.contained_earlier(c, &below))
            {
                self.chain.truncate(start, &below);
                return Err(commutator);
            }
            pending.extend(group.generators().iter().map(|t| g.conjugate(t)));
            self.chain.insert_normalising(g, depth);
        }
        self.layers.push(Layer {
            prime,
            basis: start..self.chain.strong.len(),
        });
        Ok(())
    }

    /// A power of `g` that has prime order modulo the series so far, and that prime.
    fn power_of_prime_order(&self, mut g: Perm) -> (usize, Perm) {
        let mut lengths = g.cycle_type();
        lengths.dedup();
        for mut length in lengths {
            let mut p = 2;
            while length > 1 {
                if length % p != 0 {
                    p += 1;
                    continue;
                }
                length /= p;
                let power = g.pow(p as i64);
                if self.chain.contains(&power) {
                    return (p, g);
                }
                g = power;
            }
        }
        unreachable!("raising to the length of every cycle gives the identity")
    }
}

impl PermGroup {
    /// Whether the derived series ends in the trivial group.
    pub fn is_solvable(&self) -> bool {
        *self.class().solvable.get_or_init(|| {
            if let Some(tower) = &self.0.stated_tower {
                tower.is_solvable()
            } else if let Some(envelope) = self.envelope() {
                envelope.towers.iter().all(Tower::is_solvable)
            } else if let Some(giant) = self.giant() {
                giant.support.len() < 5
            } else {
                // An order that 4 does not divide is solvable (Burnside; Feit and Thompson).
                self.order().trailing_zeros() < Some(2) || self.abelian_series().is_some()
            }
        })
    }

    /// The order by Sims's method, which needs no other stabiliser chain.
    pub(crate) fn order_if_solvable(&self) -> Option<BigUint> {
        let series = self.is_solvable().then(|| self.abelian_series())??;
        Some(series.chain.order())
    }

    fn abelian_series(&self) -> Option<AbelianSeries> {
        AbelianSeries::new(self, self, Chain::trivial(self.degree(), &[]))
    }
}
