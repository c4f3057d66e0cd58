//! MacLane's inductive valuations on K\[x\], with their residues.
//!
//! Level i gives its key polynomial φ the value h/e, in units of the value group below it. With
//! π' the uniformiser below and l h + l' e = 1, the next one is π = φ^l π'^l', and y = φ^e / π'^h
//! generates the next residue field. Hence φ = π^h y^l' and π' = π^e y^-l.

use std::rc::Rc;

use algebra::p_adic::{GaloisField, ZPoly};
use num_integer::Integer as _;
use rug::Integer;

use super::ring::Truncated;
use crate::p_adic::residues::{Residues, generator_in, product_basis, root};

/// A side of a Newton polygon, of slope -h/e, and an irreducible factor of its residual polynomial.
#[derive(Clone)]
pub(super) struct Side {
    pub h: i64,
    pub e: i64,
    pub residual: Vec<ZPoly>,
}

impl Side {
    /// By how much the degree of the key polynomial grows.
    pub fn growth(&self) -> usize {
        self.e as usize * (self.residual.len() - 1)
    }
}

/// One augmentation of the valuation `below`, in the notation at the top of this file.
struct Level<R: Truncated> {
    below: Valuation<R>,
    key: R::Poly,
    side: Side,
    /// l and l'.
    bezout: (i64, i64),
    /// The generator of the residue field below, and y, in this level's residue field.
    generator: ZPoly,
    y: ZPoly,
}

/// The value of a(θ), for the roots θ that the chain describes and every a of lower degree than
/// the next key polynomial. Values are integers: that of the uniformiser of K is the ramification
/// index.
pub(super) struct Valuation<R: Truncated> {
    top: Option<Rc<Level<R>>>,
    pub residues: Residues,
    pub ramification: i64,
    /// Every polynomial of at least this value has integral coefficients.
    pub conductor: i64,
}

impl<R: Truncated> Clone for Valuation<R> {
    fn clone(&self) -> Self {
        Self {
            top: self.top.clone(),
            residues: self.residues.clone(),
            ..*self
        }
    }
}

impl<R: Truncated> Level<R> {
    /// The power of y in the residue of π'^u φ^s.
    fn twist(&self, u: i64, s: i64) -> i64 {
        self.bezout.1 * s - self.bezout.0 * u
    }

    /// The terms a_s φ^s of `a` in powers of the key φ, as (value, s, a_s).
    fn terms(&self, ring: &R, a: &R::Poly) -> impl Iterator<Item = (i64, i64, R::Poly)> {
        let term = |(c, s): (R::Poly, i64)| {
            let u = self.below.value(ring, &c)?;
            Some((self.side.e * u + self.side.h * s, s, c))
        };
        let expansion = ring.expansion(a, &self.key, usize::MAX);
        expansion.into_iter().zip(0..).filter_map(term)
    }
}

impl<R: Truncated> Valuation<R> {
    /// The valuation of K, on constants.
    pub fn new(residues: Residues) -> Self {
        Self {
            top: None,
            residues,
            ramification: 1,
            conductor: 0,
        }
    }

    /// The valuation that gives `key` the slope of `side`.
    pub fn augmented(&self, key: &R::Poly, side: &Side) -> Self {
        let h = side.h;
        let e = side.e;
        let l = i64::extended_gcd(&h, &e).x.rem_euclid(e);
        let (field, generator, y) = self.adjoin(&side.residual);
        let residues = Residues {
            constants: field.evaluate(&self.residues.constants, &generator),
            below: self.residues.below,
            field,
        };
        Self {
            top: Some(Rc::new(Level {
                below: self.clone(),
                key: key.clone(),
                side: side.clone(),
                bezout: (l, (1 - l * h) / e),
                generator,
                y,
            })),
            residues,
            ramification: self.ramification * e,
            conductor: self.conductor * e + (side.growth() as i64 - 1) * h,
        }
    }

    /// The residue field with a root of `residual`, the old generator in it, and that root.
    fn adjoin(&self, residual: &[ZPoly]) -> (Rc<GaloisField>, ZPoly, ZPoly) {
        let old = &self.residues.field;
        let x = ZPoly::small(&[0, 1]);
        let negated = |field: &GaloisField, c| field.reduce(&(&ZPoly::default() - c));
        if residual.len() == 2 {
            return (old.clone(), x, negated(old, &residual[0]));
        }
        if old.degree() == 1 {
            let modulus: Vec<Integer> = residual.iter().map(|c| c.coefficient(0)).collect();
            let field = GaloisField::new(old.p(), &ZPoly::new(&modulus));
            return (Rc::new(field), ZPoly::default(), x);
        }
        let field = GaloisField::of_degree(old.p(), old.degree() * (residual.len() - 1));
        let generator = generator_in(old, &field);
        let embed = |c| field.evaluate(c, &generator);
        let y = root(&field, &Vec::from_iter(residual.iter().map(embed)));
        (Rc::new(field), generator, y)
    }

    /// The value of `a`, if it is below that of the ring's modulus. Only then is it certain.
    pub fn value(&self, ring: &R, a: &R::Poly) -> Option<i64> {
        let value = match &self.top {
            None => ring.valuation(a)? as i64,
            Some(level) => level.terms(ring, a).map(|term| term.0).min()?,
        };
        (value < self.limit(ring)).then_some(value)
    }

    /// The value of the ring's modulus.
    pub fn limit(&self, ring: &R) -> i64 {
        self.ramification * ring.digits() as i64
    }

    /// The residue of a/π^`value`, where that is the value of `a`.
    pub fn residue(&self, ring: &R, a: &R::Poly, value: i64) -> ZPoly {
        let field = &self.residues.field;
        let Some(level) = &self.top else {
            return field.reduce(&ring.digit(a, value as usize));
        };
        let mut sum = ZPoly::default();
        for (_, s, c) in level.terms(ring, a).filter(|term| term.0 == value) {
            let u = (value - level.side.h * s) / level.side.e;
            let c = field.evaluate(&level.below.residue(ring, &c, u), &level.generator);
            sum = &sum + &(&c * &field.pow(&level.y, level.twist(u, s)));
        }
        field.reduce(&sum)
    }

    /// The residue of the uniformiser of K over π^e, in a ring of at least two digits.
    pub fn residue_of_uniformiser(&self, ring: &R) -> ZPoly {
        self.residue(ring, &ring.raise(&ring.monomial(0), 1), self.ramification)
    }

    /// A polynomial with this residue and this value, which is at least the conductor.
    pub fn lift(&self, ring: &R, value: i64, residue: &ZPoly) -> R::Poly {
        if residue.is_zero() {
            return R::Poly::default();
        }
        let Some(level) = &self.top else {
            let exponent = usize::try_from(value).expect("the value is at least the conductor");
            return ring.raise(&ring.lift(residue), exponent);
        };
        let field = &self.residues.field;
        let Side { h, e, .. } = &level.side;
        let s = (level.bezout.0 * value).rem_euclid(*e);
        let u = (value - h * s) / e;
        let residue = field.mul(residue, &field.pow(&level.y, -level.twist(u, s)));
        let coefficients = self.in_powers_of_y(level, residue);
        let below = &level.below;
        let sum = below.combine(ring, &level.key, &level.side, u, &coefficients);
        (0..s).fold(sum, |a, _| ring.mul(&a, &level.key))
    }

    /// The coefficients of a residue as a polynomial in y over the residue field below.
    fn in_powers_of_y(&self, level: &Level<R>, c: ZPoly) -> Vec<ZPoly> {
        let field = &self.residues.field;
        let below = level.below.residues.field.degree();
        if below == field.degree() {
            return vec![c];
        }
        if below == 1 {
            return c.coefficients().iter().map(ZPoly::constant).collect();
        }
        let basis = product_basis(
            field,
            (&level.generator, below),
            (&level.y, field.degree() / below),
        );
        let coordinates = field.coordinates(&c, &basis);
        coordinates.chunks(below).map(ZPoly::new).collect()
    }

    /// The sum of the a_j `key`^(je), where a_j has the value u - jh and the j-th of the `residues`.
    fn combine(&self, ring: &R, key: &R::Poly, side: &Side, u: i64, residues: &[ZPoly]) -> R::Poly {
        let step = (1..side.e).fold(key.clone(), |a, _| ring.mul(&a, key));
        let horner = |sum: R::Poly, (j, c)| {
            ring.add(
                &ring.mul(&sum, &step),
                &self.lift(ring, u - j as i64 * side.h, c),
            )
        };
        residues
            .iter()
            .enumerate()
            .rfold(R::Poly::default(), horner)
    }

    /// The monic polynomial whose polygon with respect to `key` is `side` and its residual factor.
    pub fn next_key(&self, ring: &R, key: &R::Poly, side: &Side) -> R::Poly {
        let height = side.h * (side.residual.len() as i64 - 1);
        self.combine(ring, key, side, height, &side.residual)
    }
}
