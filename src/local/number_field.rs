//! A number field Q\[a\]/(g), completed at a prime of degree 1.

use std::sync::{Arc, Mutex, PoisonError};

use algebra::local::{Element, LocalRing, ResidueField, inverse, lll};
use rug::Integer;
use rug::ops::DivRounding;

use super::knapsack::{Constraints, fractions, useful_bits};
use super::newton::{Simple, evaluate};
use super::power_basis::{PowerBasis, integer_size, root_size, value_size};
use super::rationals::{digits, primes};
use super::{GlobalField, Place};
use crate::descent::roots::{Recogniser, Size, Sizes};
use crate::model::Poly;

pub(crate) struct NumberField<'a> {
    modulus: &'a [Integer],
    factors: &'a [Poly<Poly<Integer>>],
    basis: PowerBasis,
    lattices: Mutex<Vec<Arc<Lattice>>>,
}

/// The c in Z^m with c(a) = 0 modulo a power of the prime.
struct Lattice {
    ring: LocalRing,
    /// A reduced basis.
    rows: Vec<Vec<Integer>>,
    /// The coordinates of (1, 0, ..., 0) in that basis, over a positive denominator.
    coordinates: Vec<Integer>,
    denominator: Integer,
}

impl Lattice {
    /// The short vector congruent to the integer u, by Babai's rounding.
    fn shorten(&self, u: Integer) -> Vec<Integer> {
        let mut short = vec![Integer::new(); self.rows.len()];
        for (row, coordinate) in self.rows.iter().zip(&self.coordinates) {
            let nearest = (Integer::from(&u * coordinate) * 2_u32 + &self.denominator)
                .div_floor(&self.denominator)
                >> 1_u32;
            short
                .iter_mut()
                .zip(row)
                .for_each(|(c, entry)| *c -= &nearest * entry);
        }
        short[0] += u;
        short
    }
}

impl<'a> NumberField<'a> {
    pub fn new(modulus: &'a [Integer], factors: &'a [Poly<Poly<Integer>>]) -> Self {
        let basis = PowerBasis::new(
            Sizes::Archimedean,
            &modulus.iter().map(integer_size).collect::<Vec<_>>(),
        );
        Self {
            modulus,
            factors,
            basis,
            lattices: Mutex::default(),
        }
    }

    fn generator(&self, ring: &LocalRing, place: &Place) -> Simple {
        Simple::lift(ring, &image(ring, self.modulus), &place.generators[0])
    }

    /// The precision at which the coordinates of every short vector are below 2^-(1 + spare).
    ///
    /// A nonzero c in the lattice has a norm divisible by p^k, so its length is at least
    /// p^(k/m) / (sqrt(m) A^(m-1)); and by Babai the dual of a reduced basis is at most
    /// (3 / sqrt 2)^m over that.
    fn rounding_precision(&self, place: &Place, size: Size, spare_bits: f64) -> usize {
        let m = self.basis.degree() as f64;
        let longest = size + self.basis.slacks.iter().copied().fold(0.0, f64::max) + 0.001;
        digits(
            place,
            m * (longest
                + 1.0
                + spare_bits
                + m.log2()
                + 1.1 * m
                + (m - 1.0) * self.basis.generator),
        )
    }

    fn lattice(&self, place: &Place, digits: usize) -> Arc<Lattice> {
        let mut known = self.lattices.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(lattice) = known
            .iter()
            .find(|lattice| (lattice.ring.p(), lattice.ring.digits()) == (place.p(), digits))
        {
            return lattice.clone();
        }
        let (ring, m) = (place.residue.with_precision(digits, 1), self.basis.degree());
        let a = self.generator(&ring, place).root;
        let row = |j: usize| {
            let mut row = vec![Integer::new(); m];
            row[j] = 1.into();
            row[0] = if j == 0 {
                ring.modulus().clone()
            } else {
                -ring.coordinate(&ring.pow(&a, j as u64), 0, 0)
            };
            row
        };
        let rows = lll(&(0..m).map(row).collect::<Vec<_>>());
        let (mut inverse, denominator) = inverse(&rows).expect("the lattice has full rank");
        let coordinates = inverse
            .swap_remove(0)
            .into_iter()
            .map(|c| if denominator < 0 { -c } else { c })
            .collect();
        known.push(Arc::new(Lattice {
            ring,
            rows,
            coordinates,
            denominator: denominator.abs(),
        }));
        known[known.len() - 1].clone()
    }
}

fn image(ring: &LocalRing, f: &[Integer]) -> Vec<Element> {
    f.iter().map(|c| ring.integer(c)).collect()
}

impl GlobalField for NumberField<'_> {
    fn characteristic(&self) -> u64 {
        0
    }

    fn is_rational(&self) -> bool {
        false
    }

    fn degrees(&self) -> Vec<usize> {
        self.factors.iter().map(|f| f.len() - 1).collect()
    }

    fn root_size(&self, factor: usize) -> Size {
        let size = |c: &Poly<Integer>| {
            value_size(
                Sizes::Archimedean,
                &c.iter().map(integer_size).collect::<Vec<_>>(),
                self.basis.generator,
            )
        };
        root_size(
            Sizes::Archimedean,
            &self.factors[factor].iter().map(size).collect::<Vec<_>>(),
        )
    }

    /// One place for each prime at which g has a simple root. Its generator is a.
    fn places(&self, seed: u64) -> Box<dyn Iterator<Item = Place> + '_> {
        Box::new(
            primes(self.degrees().into_iter().max().unwrap_or(0), seed).filter_map(|p| {
                let residue = LocalRing::field(p, &[0, 1]);
                let a = Simple::first_root(
                    &ResidueField::new(&residue),
                    &image(&residue, self.modulus),
                )?;
                Some(Place {
                    residue,
                    degree: 1,
                    generators: vec![a],
                })
            }),
        )
    }

    fn place_name(&self, place: &Place) -> String {
        format!("({}, a - {})", place.p(), place.generators[0][0])
    }

    fn factors(&self, ring: &LocalRing, place: &Place) -> Vec<Vec<Element>> {
        let a = self.generator(ring, place).root;
        self.factors
            .iter()
            .map(|f| {
                f.iter()
                    .map(|c| evaluate(ring, &image(ring, c), &a))
                    .collect()
            })
            .collect()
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
        let lattice = self.lattice(place, self.rounding_precision(place, size, 0.0));
        assert!(lattice.ring.digits() <= ring.digits());
        let Simple {
            root: a,
            derivative,
        } = self.generator(&ring, place);
        Box::new(move |value| {
            let scaled = ring.mul(value, &derivative);
            let c = lattice.shorten(ring.coordinate(&scaled, 0, 0) % lattice.ring.modulus());
            c.iter()
                .zip(&self.basis.slacks)
                .all(|(c, slack)| integer_size(c) <= size + slack + 1e-4)
                && evaluate(&ring, &image(&ring, &c), &a) == scaled
        })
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
        _: Size,
        values: &[Element],
        unknowns: usize,
    ) -> Constraints {
        let (lattice, derivative) = (
            self.lattice(place, ring.digits()),
            self.generator(ring, place).derivative,
        );
        let scaled: Vec<Integer> = values
            .iter()
            .map(|v| ring.coordinate(&ring.mul(v, &derivative), 0, 0))
            .collect();
        let list = |coordinate: &Integer| {
            let numerators = scaled.iter().map(|u| Integer::from(u * coordinate));
            fractions(
                numerators,
                &lattice.denominator,
                useful_bits(unknowns / self.basis.degree()),
            )
        };
        Constraints::Fractions(lattice.coordinates.iter().map(list).collect())
    }
}
