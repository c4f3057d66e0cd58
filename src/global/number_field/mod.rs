//! A number field Q\[a\]/(g), completed at a prime of degree 1.

mod lattice;

use std::sync::{Arc, Mutex, PoisonError};

use algebra::exact::{Extension, Integers, Poly};
use algebra::local::{Element, LocalRing, ResidueField};
use rug::Integer;

use super::model::{different, is_square};
use super::power_basis::{PowerBasis, value_size};
use super::rationals::{digits, primes};
use super::{ExactField, GlobalOrder};
use crate::completion::{Constraints, GlobalField, Place, Places, Simple, evaluate, fractions};
use crate::roots::{Recogniser, Size, Sizes, integer_size};
use crate::tuning::useful_bits;
use lattice::Lattice;

pub(crate) struct NumberField {
    modulus: Vec<Integer>,
    basis: PowerBasis,
    lattices: Mutex<Vec<Arc<Lattice>>>,
}

impl GlobalOrder for Extension<Integers> {
    type Field = NumberField;

    fn field(&self) -> NumberField {
        let sizes: Vec<Size> = self.modulus().iter().map(integer_size).collect();
        NumberField {
            modulus: self.modulus().to_vec(),
            basis: PowerBasis::new(Sizes::Archimedean, &sizes),
            lattices: Mutex::default(),
        }
    }

    fn element(&self, coordinates: Vec<Integer>) -> Poly<Integer> {
        Poly::new(coordinates)
    }

    fn different(&self) -> Poly<Integer> {
        different(self)
    }

    fn is_square(&self, a: &Poly<Integer>) -> bool {
        is_square(self, a)
    }
}

impl NumberField {
    fn generator(&self, ring: &LocalRing, place: &Place) -> Simple {
        Simple::lift(ring, &image(ring, &self.modulus), &place.generators[0])
    }

    /// A bound on the coordinates of g'(a) v, for a v within the size.
    fn coordinate_size(&self, size: Size) -> Size {
        size + self.basis.slacks.iter().copied().fold(0.0, f64::max) + 0.001
    }

    /// A precision at which such vectors have coordinates below 2^-(1 + spare) in a reduced basis
    /// of the [`Lattice`].
    ///
    /// Let m be the degree of the field, and A bound a. A nonzero vector of the lattice has a norm
    /// divisible by p^k, so its length is at least p^(k/m) / (sqrt(m) A^(m-1)). By Babai, the dual
    /// of a reduced basis is at most (3 / sqrt 2)^m over that length.
    fn rounding_precision(&self, place: &Place, size: Size, spare_bits: f64) -> usize {
        let m = self.basis.degree() as f64;
        let loss = m.log2() + 1.1 * m + (m - 1.0) * self.basis.generator;
        digits(
            place,
            m * (self.coordinate_size(size) + 1.0 + spare_bits + loss),
        )
    }

    /// The lattice at that precision. What the precision promises is checked, so that no proof
    /// rests on the quality of the reduction.
    fn lattice(&self, place: &Place, size: Size, spare_bits: f64) -> Arc<Lattice> {
        let digits = self.rounding_precision(place, size, spare_bits);
        let mut known = self.lattices.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same = |lattice: &&Arc<Lattice>| {
            (lattice.ring.p(), lattice.ring.digits()) == (place.p(), digits)
        };
        let lattice = known.iter().find(is_same).cloned().unwrap_or_else(|| {
            let ring = place.residue.with_precision(digits, 1);
            let a = self.generator(&ring, place).root;
            known.push(Arc::new(Lattice::new(ring, &a, self.basis.degree())));
            known[known.len() - 1].clone()
        });
        assert!(
            lattice.rounds(self.coordinate_size(size) + spare_bits),
            "the lattice is not reduced"
        );
        lattice
    }

    /// See [`ExactField::recovery`]. The ring is the closure's own, so it can outlive the call.
    fn shortener(
        &self,
        ring: LocalRing,
        place: &Place,
        size: Size,
    ) -> impl Fn(&Element) -> Option<Vec<Integer>> + Sync + use<'_> {
        let lattice = self.lattice(place, size, 0.0);
        assert!(lattice.ring.digits() <= ring.digits());
        let a = self.generator(&ring, place);
        move |value| {
            let scaled = ring.mul(value, &a.derivative);
            let c = lattice.shorten(ring.coordinate(&scaled, 0, 0) % lattice.ring.modulus());
            let is_small = |(c, slack): (&Integer, &Size)| integer_size(c) <= size + slack + 1e-4;
            let fits = c.iter().zip(&self.basis.slacks).all(is_small)
                && evaluate(&ring, &image(&ring, &c), &a.root) == scaled;
            fits.then_some(c)
        }
    }
}

impl ExactField for NumberField {
    type Scalar = Integer;

    fn size(&self, coordinates: &[Integer]) -> Size {
        let sizes: Vec<Size> = coordinates.iter().map(integer_size).collect();
        value_size(Sizes::Archimedean, &sizes, self.basis.generator)
    }

    fn embedding<'a>(
        &'a self,
        ring: &'a LocalRing,
        place: &'a Place,
    ) -> impl Fn(&[Integer]) -> Element + 'a {
        let a = self.generator(ring, place).root;
        move |coordinates| evaluate(ring, &image(ring, coordinates), &a)
    }

    fn recovery<'a>(
        &'a self,
        ring: &'a LocalRing,
        place: &'a Place,
        size: Size,
    ) -> impl Fn(&Element) -> Option<Vec<Integer>> + 'a {
        self.shortener(ring.clone(), place, size)
    }
}

fn image(ring: &LocalRing, f: &[Integer]) -> Vec<Element> {
    f.iter().map(|c| ring.integer(c)).collect()
}

impl GlobalField for NumberField {
    fn characteristic(&self) -> u64 {
        0
    }

    fn is_rational(&self) -> bool {
        false
    }

    /// One place for each prime at which g has a simple root. Its generator is a.
    fn places(&self, degree: usize, seed: u64) -> Places {
        let modulus = self.modulus.clone();
        Box::new(primes(degree, seed).map(move |p| {
            let residue = LocalRing::field(p, &[0, 1]);
            let a = Simple::first_root(&ResidueField::new(&residue), &image(&residue, &modulus))?;
            Some(Place {
                residue,
                degree: 1,
                generators: vec![a],
            })
        }))
    }

    fn place_name(&self, place: &Place) -> String {
        format!("({}, a - {})", place.p(), place.generators[0][0])
    }

    fn screening_precision(&self, place: &Place, size: Size, spare_bits: f64) -> usize {
        self.rounding_precision(place, size, spare_bits / self.basis.degree() as f64)
    }

    fn proof_precision(&self, place: &Place, size: Size, conjugates: f64) -> usize {
        digits(place, self.basis.norm_size(size + 0.001, conjugates))
    }

    fn recogniser<'a>(
        &'a self,
        ring: LocalRing,
        place: &'a Place,
        size: Size,
    ) -> Recogniser<'a, Element> {
        let shorten = self.shortener(ring, place, size);
        Box::new(move |value| shorten(value).is_some())
    }

    fn constraint_precision(&self, place: &Place, size: Size, unknowns: usize) -> usize {
        self.rounding_precision(
            place,
            size,
            useful_bits(unknowns / self.basis.degree()).into(),
        )
    }

    fn constraints(
        &self,
        ring: &LocalRing,
        place: &Place,
        size: Size,
        values: &[Element],
        unknowns: usize,
    ) -> Constraints {
        let bits = useful_bits(unknowns / self.basis.degree());
        let lattice = self.lattice(place, size, bits.into());
        assert!(lattice.ring.digits() <= ring.digits());
        let derivative = self.generator(ring, place).derivative;
        let scaled: Vec<Integer> = values
            .iter()
            .map(|v| ring.coordinate(&ring.mul(v, &derivative), 0, 0))
            .collect();
        let list = |coordinate: &Integer| {
            let numerators = scaled.iter().map(|u| Integer::from(u * coordinate));
            fractions(numerators, &lattice.denominator, bits)
        };
        Constraints::Fractions(lattice.coordinates.iter().map(list).collect())
    }
}
