//! The search for places of a global function field.

use algebra::exact::{Fq, Poly};
use algebra::local::{Element, LocalRing, ResidueField, irreducible_polynomial};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{FunctionField, T, W};
use crate::completion::{GlobalField, Place, Simple};
use crate::tuning::{LISTED_POINTS, PLACE_PATIENCE};

/// The elements of a small field, from a start that the seed picks; or endlessly many random ones
/// of a large field, where neighbours in the list would all be alike.
fn points(field: LocalRing, seed: u64) -> impl Iterator<Item = Element> {
    let p = field.p();
    let count = p
        .checked_pow(field.degree() as u32)
        .filter(|&count| count <= LISTED_POINTS);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let start = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (0..count.unwrap_or(u64::MAX)).map(move |k| {
        let coordinate = |i: u32| match count {
            Some(count) => (start % count + k) / p.pow(i) % p,
            None => rng.random_range(0..p),
        };
        field.element(
            &(0..field.degree() as u32)
                .map(coordinate)
                .collect::<Vec<_>>(),
        )
    })
}

impl FunctionField {
    /// The place t = t0, a = a0, where the constants are GF(p).
    pub fn rational_place(p: u64, t0: u64, a0: u64) -> Place {
        let residue = LocalRing::field(p, &[0, 1]);
        Place {
            generators: vec![
                residue.generator(),
                residue.element(&[t0]),
                residue.element(&[a0]),
            ],
            residue,
            degree: 1,
        }
    }

    /// The place of GF(q)(t) at a monic irreducible polynomial.
    pub fn place_at(&self, prime: &[Fq]) -> Place {
        let degree = prime.len() - 1;
        let (residue, w) = self.residue_field(degree);
        let mut place = Place {
            generators: vec![w, residue.zero(), residue.zero()],
            residue: residue.clone(),
            degree,
        };
        let image = |c| self.in_t(&residue, &place, std::slice::from_ref(c));
        let prime = Vec::from_iter(prime.iter().map(image));
        place.generators[T] = ResidueField::new(&residue).roots(&prime).swap_remove(0);
        place
    }

    /// The monic irreducible polynomial of a place of GF(q)(t).
    pub fn prime_at(&self, place: &Place) -> Poly<Fq> {
        let residue = &place.residue;
        let mut root = place.generators[T].clone();
        let mut prime = vec![residue.one()];
        for _ in 0..place.degree {
            prime = residue.mul_polynomials(&prime, &[residue.neg(&root), residue.one()]);
            root = self.frobenius(residue, &root);
        }
        let powers =
            Vec::from_iter((0..self.e()).map(|i| residue.pow(&place.generators[W], i as u64)));
        let constant = |c| {
            self.as_constant(place, &powers, c)
                .expect("Frobenius fixes it")
        };
        prime.iter().map(constant).collect()
    }

    /// The extension of degree r of GF(q), and the generator w of GF(q) in it.
    fn residue_field(&self, r: usize) -> (LocalRing, Element) {
        let p = self.characteristic();
        let modulus = self.scalars.base().modulus();
        if r == 1 {
            let residue = LocalRing::field(p, modulus);
            return (residue.clone(), residue.generator());
        }
        let residue = LocalRing::field(p, &irreducible_polynomial(p, r * self.e()));
        let modulus: Vec<Element> = modulus.iter().map(|&c| residue.element(&[c])).collect();
        let w = ResidueField::new(&residue).roots(&modulus).swap_remove(0);
        (residue, w)
    }

    /// Whether t0 has degree r over GF(q), and is the least of its conjugates.
    fn is_least_conjugate(&self, residue: &LocalRing, t0: &Element, r: usize) -> bool {
        let conjugates =
            std::iter::successors(Some(t0.clone()), |t| Some(self.frobenius(residue, t)));
        conjugates.take(r).skip(1).all(|conjugate| conjugate > *t0)
    }

    /// One attempt at a place for each point of degree at most r.
    pub(super) fn places_of_degree(
        self,
        r: usize,
        seed: u64,
    ) -> impl Iterator<Item = Option<Place>> {
        let (residue, w) = self.residue_field(r);
        let field = ResidueField::new(&residue);
        // If the field has more constants than GF(q), some degrees have no places at all.
        let patience = PLACE_PATIENCE * self.basis.degree();
        let mut misses = 0;
        points(residue.clone(), seed).map_while(move |t0| {
            if !self.is_least_conjugate(&residue, &t0, r) {
                return Some(None);
            }
            let mut place = Place {
                residue: residue.clone(),
                degree: r,
                generators: vec![w.clone(), t0],
            };
            let g = self.in_a(&residue, &place, &self.modulus);
            let a = match self.is_rational() {
                true => Some(residue.neg(&g[0])),
                false => Simple::first_root(&field, &g),
            };
            misses = if a.is_some() { 0 } else { misses + 1 };
            (misses < patience).then(|| {
                a.map(|a| {
                    place.generators.push(a);
                    place
                })
            })
        })
    }
}
