//! A global function field GF(q)(t)\[a\]/(g), completed at a place where z = t - t0 is a
//! uniformiser. GF(q)(t) is the case g = a.

mod factor;
mod linear;
mod places;
mod taylor;

use std::sync::Arc;

use algebra::exact::{Extension, FiniteField, Fq, Order, Poly, PolyRing, Ring, Ufd};
use algebra::local::{Element, LocalRing, nullspace};
use permgroup::{Budget, Error, Space};

use super::model::{different, has_coprime_discriminant, has_new_odd_prime, is_square};
use super::power_basis::{PowerBasis, value_size};
use super::{ExactField, Factors, GlobalOrder};
use crate::completion::{
    Constraints, GlobalField, Place, Places, Simple, Truncated, evaluate, power_modulo,
};
use crate::roots::{Recogniser, Size, Sizes, constant_count};
use crate::tuning::spare_terms;
pub(crate) use linear::Linear;
use taylor::taylor_shift;

/// Where a place keeps the residues of w, t and a.
const W: usize = 0;
const T: usize = 1;
const A: usize = 2;

#[derive(Clone)]
pub(crate) struct FunctionField {
    /// GF(q)\[t\].
    scalars: PolyRing<FiniteField>,
    modulus: Vec<Poly<Fq>>,
    basis: PowerBasis,
}

impl GlobalOrder for PolyRing<FiniteField> {
    type Field = FunctionField;

    fn field(&self) -> FunctionField {
        FunctionField::new(self, &[self.zero(), self.one()])
    }

    fn element(&self, mut coordinates: Vec<Poly<Fq>>) -> Poly<Fq> {
        coordinates.pop().unwrap_or_default()
    }

    fn is_square(&self, a: &Poly<Fq>) -> bool {
        is_square(self, a)
    }

    fn factor(
        &self,
        f: &Poly<Poly<Fq>>,
        budget: &Budget,
    ) -> Result<Option<Vec<Poly<Poly<Fq>>>>, Error> {
        factor::factor(self, f, budget)
    }

    fn has_new_odd_prime(&self, a: &Poly<Fq>, b: &Poly<Fq>) -> bool {
        has_new_odd_prime(self, a, b)
    }

    fn linear_structure(
        stem: &Arc<Factors<Self>>,
        is_wanted: fn(&Space) -> bool,
        budget: &Budget,
    ) -> Result<Option<Linear<Self>>, Error> {
        linear::find(stem, is_wanted, budget)
    }

    fn has_coprime_discriminant(&self, f: &[Poly<Fq>], others: &[Poly<Poly<Fq>>]) -> bool {
        has_coprime_discriminant(self, f, others)
    }
}

impl GlobalOrder for Extension<PolyRing<FiniteField>> {
    type Field = FunctionField;

    fn field(&self) -> FunctionField {
        FunctionField::new(self.scalars(), self.modulus())
    }

    fn element(&self, coordinates: Vec<Poly<Fq>>) -> Poly<Poly<Fq>> {
        Poly::new(coordinates)
    }

    fn different(&self) -> Poly<Poly<Fq>> {
        different(self)
    }

    fn is_square(&self, a: &Poly<Poly<Fq>>) -> bool {
        is_square(self, a)
    }

    fn linear_structure(
        stem: &Arc<Factors<Self>>,
        is_wanted: fn(&Space) -> bool,
        budget: &Budget,
    ) -> Result<Option<Linear<Self>>, Error> {
        linear::find(stem, is_wanted, budget)
    }
}

fn degrees_in_t(f: &[Poly<Fq>]) -> Vec<Size> {
    f.iter()
        .map(|c| {
            if c.is_empty() {
                f64::NEG_INFINITY
            } else {
                c.len() as f64 - 1.0
            }
        })
        .collect()
}

/// The number of coefficients in a polynomial of that size.
fn length(size: Size) -> usize {
    (Sizes::up(size.max(0.0)) as usize).saturating_add(1)
}

impl FunctionField {
    fn new(scalars: &PolyRing<FiniteField>, modulus: &[Poly<Fq>]) -> Self {
        Self {
            scalars: scalars.clone(),
            modulus: modulus.to_vec(),
            basis: PowerBasis::new(Sizes::Ultrametric, &degrees_in_t(modulus)),
        }
    }

    /// The degree of GF(q) over GF(p).
    fn e(&self) -> usize {
        self.scalars.base().degree()
    }

    /// The q-th power.
    fn frobenius(&self, residue: &LocalRing, a: &Element) -> Element {
        (0..self.e()).fold(a.clone(), |power, _| {
            residue.pow(&power, self.scalars.characteristic())
        })
    }

    /// The series of a polynomial in t.
    fn in_t(&self, ring: &LocalRing, place: &Place, f: &[Fq]) -> Element {
        let residue = &place.residue;
        let t0 = &place.generators[T];
        let mut coefficients = vec![0; f.len() * t0.len()];
        let mut product = residue.zero();
        for (image, c) in coefficients.chunks_exact_mut(t0.len()).zip(f) {
            // Horner's rule in w. The first word of an element holds its constant coordinate.
            for (done, &coordinate) in c.coordinates().iter().rev().enumerate() {
                if done > 0 {
                    residue.mul_into(&mut product, image, &place.generators[W]);
                    image.copy_from_slice(&product);
                }
                residue.add_assign(&mut image[..1], &[coordinate]);
            }
        }
        let mut series = taylor_shift(residue, &coefficients, t0, ring.terms());
        series.resize(ring.terms() * t0.len(), 0);
        series
    }

    fn in_a(&self, ring: &LocalRing, place: &Place, f: &[Poly<Fq>]) -> Vec<Element> {
        f.iter().map(|c| self.in_t(ring, place, c)).collect()
    }

    fn generator(&self, ring: &LocalRing, place: &Place) -> Simple {
        Simple::lift(
            ring,
            &self.in_a(ring, place, &self.modulus),
            &place.generators[A],
        )
    }

    /// Over GF(q)(t), a vector over GF(p) that is linear in the value, and zero just for the
    /// polynomials in t within the size. It lists the terms beyond the size, and c^q - c for each
    /// coefficient c.
    fn defect(&self, ring: &LocalRing, place: &Place, size: Size, value: &[u64]) -> Vec<u64> {
        let residue = &place.residue;
        let length = length(size).min(ring.terms());
        let mut defect = coordinates(ring, value, length..ring.terms());
        if place.degree > 1 {
            for c in back_to_t(ring, place, value, length) {
                let mut moved = self.frobenius(residue, &c);
                residue.sub_assign(&mut moved, &c);
                defect.extend(coordinates(residue, &moved, 0..1));
            }
            defect.resize(ring.terms() * ring.degree(), 0);
        }
        defect
    }

    /// Over an extension, a GF(p)-basis of the c(a) / g'(a) with c within the bounds.
    fn small_elements(&self, ring: &LocalRing, place: &Place, size: Size) -> Vec<Element> {
        let Simple {
            root: a,
            derivative,
        } = self.generator(ring, place);
        let w = ring.series(&place.generators[W..=W]);
        let t = ring.series(&[place.generators[T].clone(), place.residue.one()]);
        let multiples = |first: Element, by: &Element, count: usize| -> Vec<Element> {
            std::iter::successors(Some(first), |c| Some(ring.mul(c, by)))
                .take(count)
                .collect()
        };
        let in_a = multiples(
            ring.invert(&derivative).expect("a is a simple root"),
            &a,
            self.basis.degree(),
        );
        let in_t = in_a
            .into_iter()
            .zip(&self.basis.slacks)
            .flat_map(|(c, slack)| multiples(c, &t, length(size + slack)));
        in_t.flat_map(|c| multiples(c, &w, self.e())).collect()
    }

    /// The coefficients over GF(p) that write a value by means of the `small` elements. They are
    /// solved for with the first `terms` terms, where they are unique, and then checked in full.
    fn combination(
        ring: &LocalRing,
        terms: usize,
        small: &[Element],
        value: &Element,
    ) -> Option<Vec<u64>> {
        let negative = ring.neg(value);
        let elements = || small.iter().chain([&negative]);
        let columns: Vec<Vec<u64>> = elements().map(|c| coordinates(ring, c, 0..terms)).collect();
        let is_exact = |solution: &Vec<u64>| {
            let mut sum = ring.zero();
            for (&c, element) in solution.iter().zip(elements()).filter(|(c, _)| **c != 0) {
                ring.add_assign(&mut sum, &ring.mul(element, &ring.element(&[c])));
            }
            solution[small.len()] == 1 && sum == ring.zero()
        };
        nullspace(ring.p(), &transposed(&columns), columns.len())
            .into_iter()
            .find(is_exact)
    }

    /// The element of GF(q) that an element of the residue field is, if any.
    fn as_constant(&self, place: &Place, powers_of_w: &[Element], c: &Element) -> Option<Fq> {
        let solution = Self::combination(&place.residue, 1, powers_of_w, c)?;
        Some(
            self.scalars
                .base()
                .element(solution.into_iter().take(self.e())),
        )
    }
}

impl ExactField for FunctionField {
    type Scalar = Poly<Fq>;

    fn size(&self, coordinates: &[Poly<Fq>]) -> Size {
        value_size(
            Sizes::Ultrametric,
            &degrees_in_t(coordinates),
            self.basis.generator,
        )
    }

    fn embedding<'a>(
        &'a self,
        ring: &'a LocalRing,
        place: &'a Place,
    ) -> impl Fn(&[Poly<Fq>]) -> Element + 'a {
        let a = (!self.is_rational()).then(|| self.generator(ring, place).root);
        move |coordinates| match (&a, coordinates.first()) {
            (Some(a), _) => evaluate(ring, &self.in_a(ring, place, coordinates), a),
            (None, Some(c)) if !c.is_empty() => self.in_t(ring, place, c),
            _ => ring.zero(),
        }
    }

    fn recovery<'a>(
        &'a self,
        ring: &'a LocalRing,
        place: &'a Place,
        size: Size,
    ) -> impl Fn(&Element) -> Option<Vec<Poly<Fq>>> + 'a {
        let power = |i| place.residue.pow(&place.generators[W], i as u64);
        let powers_of_w: Vec<Element> = (0..self.e()).map(power).collect();
        let small = (!self.is_rational()).then(|| self.small_elements(ring, place, size));
        move |value| {
            let Some(small) = &small else {
                let in_t = back_to_t(ring, place, value, ring.terms());
                let in_t = in_t
                    .iter()
                    .map(|c| self.as_constant(place, &powers_of_w, c));
                return Some(vec![in_t.collect::<Option<_>>()?]);
            };
            let solution = Self::combination(ring, ring.terms(), small, value)?;
            let mut constants = solution
                .chunks(self.e())
                .map(|c| self.scalars.base().element(c.iter().copied()));
            let coordinate = |slack| constants.by_ref().take(length(size + slack)).collect();
            Some(self.basis.slacks.iter().map(coordinate).collect())
        }
    }
}

/// The first `length` terms of a series, as a polynomial in t.
fn back_to_t(ring: &LocalRing, place: &Place, value: &[u64], length: usize) -> Vec<Element> {
    let origin = place.residue.neg(&place.generators[T]);
    let in_z = &value[..length.min(ring.length(value)) * origin.len()];
    let in_t = taylor_shift(&place.residue, in_z, &origin, length);
    in_t.chunks(origin.len()).map(<[u64]>::to_vec).collect()
}

fn coordinates(ring: &LocalRing, a: &[u64], terms: std::ops::Range<usize>) -> Vec<u64> {
    terms
        .flat_map(|term| (0..ring.degree()).map(move |i| ring.word(a, term, i)))
        .collect()
}

fn transposed(columns: &[Vec<u64>]) -> Vec<Vec<u64>> {
    (0..columns[0].len())
        .map(|i| columns.iter().map(|column| column[i]).collect())
        .collect()
}

impl GlobalField for FunctionField {
    fn characteristic(&self) -> u64 {
        self.scalars.characteristic()
    }

    fn is_rational(&self) -> bool {
        self.basis.degree() == 1
    }

    fn places(&self, _: usize, seed: u64) -> Places {
        self.places_of_degrees(1, seed)
    }

    fn places_with_unity(&self, n: usize, seed: u64) -> Places {
        let holds = |&r: &usize| power_modulo(self.characteristic(), self.e() * r, n) == 1;
        let order = (1..n).find(holds).expect("q is a unit modulo n");
        self.places_of_degrees(order, seed)
    }

    fn places_of_degrees(&self, e: usize, seed: u64) -> Places {
        let field = self.clone();
        Box::new((1..).flat_map(move |k| field.clone().places_of_degree(k * e, seed)))
    }

    fn constants_modulo(&self, n: usize) -> Option<usize> {
        Some(power_modulo(self.characteristic(), self.e(), n))
    }

    fn place_name(&self, place: &Place) -> String {
        match (place.degree, self.e()) {
            (1, 1) => format!("t = {}", place.generators[T][0]),
            (r, _) => format!("t = t0, a point of degree {r}"),
        }
    }

    fn constants(&self, round: usize) -> u64 {
        let q = self.characteristic().saturating_pow(self.e() as u32);
        constant_count(Some(q), round)
    }

    /// GF(q) alone has too few constants, so the enumeration goes on with polynomials in t.
    fn constant(&self, ring: &LocalRing, place: &Place, number: u64) -> Element {
        self.in_t(ring, place, &self.scalars.nth(number))
    }

    fn constant_size(&self, number: u64) -> Size {
        degrees_in_t(&[self.scalars.nth(number)])[0]
    }

    fn screening_precision(&self, place: &Place, size: Size, spare_bits: f64) -> usize {
        self.proof_precision(place, size, 1.0)
            .max(length(size))
            .saturating_add((spare_bits / place.bits()).ceil() as usize)
    }

    /// The norm is a multiple of the k-th power of a prime of degree r (Sutherland, 3.8.1).
    fn proof_precision(&self, place: &Place, size: Size, conjugates: f64) -> usize {
        length(self.basis.norm_size(size, conjugates) / place.degree as f64)
    }

    fn recogniser<'a>(
        &'a self,
        ring: LocalRing,
        place: &'a Place,
        size: Size,
    ) -> Recogniser<'a, Element> {
        let terms = self.screening_precision(place, size, 0.0);
        assert!(terms <= ring.terms());
        if !self.is_rational() {
            let small = self.small_elements(&ring, place, size);
            return Box::new(move |value| Self::combination(&ring, terms, &small, value).is_some());
        }
        Box::new(move |value| {
            ring.length(value) <= length(size)
                && (place.degree == 1
                    || self
                        .defect(&ring, place, size, value)
                        .iter()
                        .all(|&c| c == 0))
        })
    }

    /// The small elements are multiplied by a basis of the roots' residue field.
    fn geometric_recogniser<'a>(
        &'a self,
        ring: &'a Truncated,
        place: &Place,
        size: Size,
    ) -> Recogniser<'a, Element> {
        if self.is_rational() {
            return Box::new(move |value| ring.length(value) <= length(size));
        }
        let constants =
            Vec::from_iter((0..ring.degree()).map(|i| ring.pow(&ring.generator(), i as u64)));
        let small = self.small_elements(&ring.base, place, size);
        let multiples =
            |c: &Element| Vec::from_iter(constants.iter().map(|y| ring.mul(&ring.up(c), y)));
        let small = Vec::from_iter(small.iter().step_by(self.e()).flat_map(multiples));
        Box::new(move |value| Self::combination(ring, ring.terms(), &small, value).is_some())
    }

    fn constraint_precision(&self, place: &Place, size: Size, unknowns: usize) -> usize {
        self.screening_precision(place, size, 0.0) + spare_terms(unknowns, place.residue.degree())
    }

    fn constraints(
        &self,
        ring: &LocalRing,
        place: &Place,
        size: Size,
        values: &[Element],
        _: usize,
    ) -> Constraints {
        let p = self.scalars.characteristic();
        if self.is_rational() {
            let columns: Vec<Vec<u64>> = values
                .iter()
                .map(|value| self.defect(ring, place, size, value))
                .collect();
            return Constraints::Linear {
                p,
                rows: transposed(&columns),
            };
        }
        let small = self.small_elements(ring, place, size);
        let columns: Vec<Vec<u64>> = small
            .iter()
            .chain(values)
            .map(|c| coordinates(ring, c, 0..ring.terms()))
            .collect();
        let solutions = nullspace(p, &transposed(&columns), columns.len());
        let solutions: Vec<Vec<u64>> = solutions
            .into_iter()
            .map(|mut solution| solution.split_off(small.len()))
            .collect();
        Constraints::Linear {
            p,
            rows: nullspace(p, &solutions, values.len()),
        }
    }
}
