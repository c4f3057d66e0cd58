//! A global function field GF(q)(t)\[a\]/(g), completed at a place where z = t - t0 is a
//! uniformiser. GF(q)(t) is the case g = a.

use algebra::exact::{self, FiniteField, PolyRing, Ring};
use algebra::local::{Element, LocalRing, ResidueField, irreducible_polynomial, nullspace};
use rug::Integer;

use super::knapsack::Constraints;
use super::newton::{Simple, evaluate};
use super::power_basis::{PowerBasis, has_coprime_discriminant, root_size, value_size};
use super::taylor::taylor_shift;
use super::{GlobalField, Place, Plain};
use crate::descent::roots::{Recogniser, Size, Sizes};
use crate::model::{Constant, Constants, Poly};

/// Where a place keeps the residues of w, t and a.
const W: usize = 0;
const T: usize = 1;
const A: usize = 2;

pub(crate) struct FunctionField<'a> {
    constants: &'a Constants,
    modulus: &'a [Poly<Constant>],
    factors: &'a [Poly<Poly<Poly<Constant>>>],
    basis: PowerBasis,
}

fn degrees_in_t(f: &[Poly<Constant>]) -> Vec<Size> {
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

/// The digits of a number, to a given count.
fn digits(number: u64, base: u64, count: usize) -> Vec<u64> {
    std::iter::successors(Some(number), |n| Some(n / base))
        .take(count)
        .map(|n| n % base)
        .collect()
}

impl<'a> FunctionField<'a> {
    pub fn new(
        constants: &'a Constants,
        modulus: &'a [Poly<Constant>],
        factors: &'a [Poly<Poly<Poly<Constant>>>],
    ) -> Self {
        Self {
            constants,
            modulus,
            factors,
            basis: PowerBasis::new(Sizes::Ultrametric, &degrees_in_t(modulus)),
        }
    }

    /// The place t = t0 of GF(p)(t).
    pub fn rational_place(&self, t0: u64) -> Place {
        let residue = LocalRing::field(self.constants.p, &self.constants.modulus);
        Place {
            generators: vec![residue.generator(), residue.element(&[t0]), residue.zero()],
            residue,
            degree: 1,
        }
    }

    /// The degree of GF(q) over GF(p).
    fn e(&self) -> usize {
        self.constants.modulus.len() - 1
    }

    /// The places over the points of exact degree r, one for each orbit of conjugate points.
    fn places_of_degree(&self, r: usize, seed: u64) -> impl Iterator<Item = Place> {
        let p = self.constants.p;
        let residue = LocalRing::field(
            p,
            &if r == 1 {
                self.constants.modulus.clone()
            } else {
                irreducible_polynomial(p, r * self.e())
            },
        );
        let field = ResidueField::new(&residue);
        let conway: Vec<Element> = self
            .constants
            .modulus
            .iter()
            .map(|&c| residue.element(&[c]))
            .collect();
        let w = if r == 1 {
            residue.generator()
        } else {
            field.roots(&conway).swap_remove(0)
        };
        let count = p
            .checked_pow(residue.degree() as u32)
            .unwrap_or(u64::MAX)
            .min(1 << 62);
        let start = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15) % count;
        let place = move |k: u64| {
            let t0 = residue.element(&digits((start + k) % count, p, residue.degree()));
            let mut conjugates =
                std::iter::successors(Some(t0.clone()), |t| Some(self.frobenius(&residue, t)))
                    .take(r)
                    .skip(1);
            conjugates.all(|conjugate| conjugate > t0).then(|| {
                let mut place = Place {
                    residue: residue.clone(),
                    degree: r,
                    generators: vec![w.clone(), t0],
                };
                let g = self.in_a(&residue, &place, self.modulus);
                place.generators.push(if self.is_rational() {
                    residue.neg(&g[0])
                } else {
                    Simple::first_root(&field, &g)?
                });
                Some(place)
            })
        };
        // If the field has more constants than GF(q), some degrees have no places at all.
        let (patience, mut misses) = (30 * self.basis.degree(), 0);
        let hopeful = move |place: &Option<Place>| {
            misses = if place.is_some() { 0 } else { misses + 1 };
            misses < patience
        };
        (0..count).filter_map(place).take_while(hopeful).flatten()
    }

    /// The q-th power.
    fn frobenius(&self, residue: &LocalRing, a: &Element) -> Element {
        (0..self.e()).fold(a.clone(), |power, _| residue.pow(&power, self.constants.p))
    }

    /// The series of a polynomial in t.
    fn in_t(&self, ring: &LocalRing, place: &Place, f: &[Constant]) -> Element {
        let residue = &place.residue;
        let constant = |c: &Constant| match c[..] {
            [c] => residue.element(&[c]),
            _ => evaluate(
                residue,
                &c.iter().map(|&c| residue.element(&[c])).collect::<Vec<_>>(),
                &place.generators[W],
            ),
        };
        ring.series(&taylor_shift(
            residue,
            f.iter().map(constant).collect(),
            &place.generators[T],
            ring.terms(),
        ))
    }

    fn in_a(&self, ring: &LocalRing, place: &Place, f: &[Poly<Constant>]) -> Vec<Element> {
        f.iter().map(|c| self.in_t(ring, place, c)).collect()
    }

    fn generator(&self, ring: &LocalRing, place: &Place) -> Simple {
        Simple::lift(
            ring,
            &self.in_a(ring, place, self.modulus),
            &place.generators[A],
        )
    }

    /// Over GF(q)(t), a linear map to vectors over GF(p) whose kernel is the polynomials in t
    /// within the size: the terms beyond it, and the movement of the coefficients under Frobenius.
    fn defect(&self, ring: &LocalRing, place: &Place, size: Size, value: &[u64]) -> Vec<u64> {
        let (residue, length) = (&place.residue, length(size).min(ring.terms()));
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
        let (w, t) = (
            ring.series(&place.generators[W..=W]),
            ring.series(&[place.generators[T].clone(), place.residue.one()]),
        );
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

    /// Solves for the c at the precision where they are unique, and checks them in full.
    fn is_small(&self, ring: &LocalRing, terms: usize, small: &[Element], value: &Element) -> bool {
        let columns: Vec<Vec<u64>> = small
            .iter()
            .chain([value])
            .map(|c| coordinates(ring, c, 0..terms))
            .collect();
        nullspace(ring.p(), &transposed(&columns), columns.len())
            .iter()
            .any(|solution| {
                let mut sum = ring.zero();
                for (&c, element) in solution
                    .iter()
                    .zip(small.iter().chain([value]))
                    .filter(|(c, _)| **c != 0)
                {
                    ring.add_assign(&mut sum, &ring.mul(element, &ring.element(&[c])));
                }
                solution[small.len()] == 1 && sum == ring.zero()
            })
    }
}

/// The first `length` terms of a series, as a polynomial in t.
fn back_to_t(ring: &LocalRing, place: &Place, value: &[u64], length: usize) -> Vec<Element> {
    let in_z = (0..length.min(ring.length(value)))
        .map(|k| ring.term(value, k).to_vec())
        .collect();
    taylor_shift(
        &place.residue,
        in_z,
        &place.residue.neg(&place.generators[T]),
        length,
    )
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

impl GlobalField for FunctionField<'_> {
    fn characteristic(&self) -> u64 {
        self.constants.p
    }

    fn is_rational(&self) -> bool {
        self.basis.degree() == 1
    }

    fn degrees(&self) -> Vec<usize> {
        self.factors.iter().map(|f| f.len() - 1).collect()
    }

    /// This holds at all the infinite places at once.
    fn root_size(&self, factor: usize) -> Size {
        let size = |c: &Poly<Poly<Constant>>| {
            value_size(Sizes::Ultrametric, &degrees_in_t(c), self.basis.generator)
        };
        root_size(
            Sizes::Ultrametric,
            &self.factors[factor].iter().map(size).collect::<Vec<_>>(),
        )
    }

    fn places(&self, seed: u64) -> Box<dyn Iterator<Item = Place> + '_> {
        Box::new((1..).flat_map(move |r| self.places_of_degree(r, seed)))
    }

    fn place_name(&self, place: &Place) -> String {
        match (place.degree, self.e()) {
            (1, 1) => format!("t = {}", place.generators[T][0]),
            (r, _) => format!("t = t0, a point of degree {r}"),
        }
    }

    fn factors(&self, ring: &LocalRing, place: &Place) -> Vec<Vec<Element>> {
        let a = (!self.is_rational()).then(|| self.generator(ring, place).root);
        let image = |c: &Poly<Poly<Constant>>| match &a {
            Some(a) => evaluate(ring, &self.in_a(ring, place, c), a),
            None => c
                .first()
                .map_or_else(|| ring.zero(), |c| self.in_t(ring, place, c)),
        };
        self.factors
            .iter()
            .map(|f| f.iter().map(image).collect())
            .collect()
    }

    /// GF(q) alone has too few, so the constants are the polynomials in t, as numbers in base p.
    fn constants(&self, round: usize) -> u64 {
        let q = self.constants.p.saturating_pow(self.e() as u32);
        q.max(1 << (round / 2 + 1).min(62))
    }

    fn constant(&self, ring: &LocalRing, place: &Place, number: u64) -> Element {
        let digits = digits(
            number,
            self.constants.p,
            self.e() * length(self.constant_size(number)),
        );
        self.in_t(
            ring,
            place,
            &digits
                .chunks(self.e())
                .map(<[u64]>::to_vec)
                .collect::<Vec<_>>(),
        )
    }

    fn constant_size(&self, number: u64) -> Size {
        number
            .checked_ilog(self.constants.p)
            .map_or(f64::NEG_INFINITY, |top| (top as usize / self.e()) as f64)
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
            return Box::new(move |value| self.is_small(&ring, terms, &small, value));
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

    fn constraint_precision(&self, place: &Place, size: Size, unknowns: usize) -> usize {
        self.screening_precision(place, size, 0.0) + (unknowns / place.residue.degree()).min(48) + 3
    }

    fn constraints(
        &self,
        ring: &LocalRing,
        place: &Place,
        size: Size,
        values: &[Element],
        _: usize,
    ) -> Constraints {
        let p = self.constants.p;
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

    fn reconstruct(&self, ring: &LocalRing, place: &Place, value: &Element) -> Option<Plain> {
        let (residue, p) = (&place.residue, self.constants.p);
        let powers: Vec<Element> = (0..self.e())
            .map(|i| residue.pow(&place.generators[W], i as u64))
            .collect();
        let in_w = |c: &Element| {
            let columns: Vec<Vec<u64>> = powers
                .iter()
                .chain([c])
                .map(|c| coordinates(residue, c, 0..1))
                .collect();
            let solution = nullspace(p, &transposed(&columns), columns.len()).pop()?;
            Some(
                solution[..self.e()]
                    .iter()
                    .map(|&c| Integer::from((p - c) % p))
                    .collect(),
            )
        };
        self.is_rational()
            .then(|| back_to_t(ring, place, value, ring.terms()))?
            .iter()
            .map(in_w)
            .collect()
    }

    fn is_coprime_to_earlier(&self, factor: usize) -> bool {
        let is_same =
            |field: &FiniteField| self.e() == 1 || field.modulus() == self.constants.modulus;
        let Some(field) = FiniteField::new(self.constants.p, self.e())
            .filter(|field| self.is_rational() && is_same(field))
        else {
            return false;
        };
        let (in_w, w) = (
            PolyRing::new(field.clone(), 'w'),
            field.generator().unwrap_or_default(),
        );
        let constant = |c: &Constant| {
            in_w.evaluate(
                &c.iter()
                    .map(|&c| field.integer(Integer::from(c)))
                    .collect::<Vec<_>>(),
                &w,
            )
        };
        let in_t =
            |c: &Poly<Poly<Constant>>| c.iter().flatten().map(constant).collect::<exact::Poly<_>>();
        let factors: Vec<_> = self.factors[..=factor]
            .iter()
            .map(|f| f.iter().map(in_t).collect())
            .collect();
        has_coprime_discriminant(PolyRing::new(field.clone(), 't'), &factors)
    }
}
