//! Square roots of integers and roots of unity among the coefficients.
//!
//! sqrt(n) is the principal value: positive, or i times a positive number. It is read only where
//! the field says which of its elements that is, since the other sign may give another group.

use algebra::exact::{Integers, Poly, PolyRing, Ring};
use rug::{Integer, Rational};

use super::{BaseField, Named};
use crate::limits::MAX_SQUARE_ROOTS;
use crate::syntax::{Fault, Op, Program, Radical};

/// Each use of a radical, with its byte offset.
fn radicals(program: &Program) -> impl Iterator<Item = (Radical, u32)> {
    program.ops.iter().filter_map(|&(op, at)| match op {
        Op::Radical(radical) => Some((radical, at)),
        _ => None,
    })
}

/// The positions in a subset, which is given by its bits.
fn members(subset: usize) -> impl Iterator<Item = usize> {
    (0..usize::BITS as usize).filter(move |i| subset >> i & 1 == 1)
}

/// Writes sqrt(n) as a rational number times the square roots of a subset of `basis`, if it can be.
fn express(n: i64, basis: &[Integer]) -> Option<(Rational, usize)> {
    (0..1 << basis.len()).find_map(|subset| {
        let product: Integer = members(subset).map(|i| &basis[i]).product();
        let square = Integer::from(&product * n);
        if !square.is_perfect_square() {
            return None;
        }
        // Each two imaginary roots bring a factor i^2.
        let imaginary = members(subset).filter(|&i| basis[i] < 0).count();
        let size = Rational::from((square.sqrt(), product.abs()));
        Some((if imaginary / 2 % 2 == 1 { -size } else { size }, subset))
    })
}

/// A basis of the program's radicands modulo squares, with the smallest first.
fn independent(program: &Program) -> Result<Vec<Integer>, Fault> {
    let mut basis = Vec::new();
    let mut radicands: Vec<(i64, u32)> = radicals(program)
        .filter_map(|(radical, at)| match radical {
            Radical::SquareRoot(n) => Some((n, at)),
            Radical::Unity(_) => None,
        })
        .collect();
    radicands.sort_by_key(|&(n, _)| (n.unsigned_abs(), n));
    radicands.dedup_by_key(|(n, _)| *n);
    for (n, at) in radicands {
        if express(n, &basis).is_none() {
            if basis.len() >= MAX_SQUARE_ROOTS {
                let what = "the number of independent square roots";
                return Err(Fault::limit(at, what, MAX_SQUARE_ROOTS));
            }
            basis.push(n.into());
        }
    }
    Ok(basis)
}

/// The minimal polynomial, in `letter`, of a generator of the field of the program's square roots:
/// the sum of the independent ones. `None` if they are all rational.
pub(super) fn defining_polynomial(
    program: &Program,
    letter: char,
) -> Result<Option<String>, Fault> {
    let basis = independent(program)?;
    let ring = PolyRing::new(Integers, letter);
    let x = ring.generator();
    let with_root = |g: Poly<Integer>, d: &Integer| {
        // By Horner's rule g(x + sqrt(d)) = u + v sqrt(d), whose norm is u^2 - d v^2.
        let start = (ring.zero(), ring.zero());
        let (u, v) = g.iter().rev().fold(start, |(u, v), c| {
            let shifted = ring.add(&ring.mul(&u, &x), &ring.scale(&v, d));
            let next = ring.add(&shifted, &Poly::constant(c.clone()));
            (next, ring.add(&ring.mul(&v, &x), &u))
        });
        ring.sub(&ring.mul(&u, &u), &ring.scale(&ring.mul(&v, &v), d))
    };
    Ok((!basis.is_empty()).then(|| ring.format(&basis.iter().fold(x.clone(), with_root))))
}

/// The radicals that a field has, as far as one program needs them.
pub(super) struct Radicals<'a, K: Ring> {
    named: &'a Named<K>,
    /// Integers, and their square roots.
    basis: Vec<Integer>,
    roots: Vec<K::Element>,
    /// The order of the generator, once it is known to be a root of unity.
    order: Option<u32>,
}

impl<'a, K: BaseField> Radicals<'a, K> {
    pub fn new(named: &'a Named<K>, program: &Program) -> Result<Self, Fault> {
        let field = &named.field;
        let mut known = Radicals {
            named,
            basis: Vec::new(),
            roots: Vec::new(),
            order: None,
        };
        if field.characteristic() > 0 || radicals(program).next().is_none() {
            return Ok(known);
        }
        for generator in &named.values {
            let square = field.format(&field.mul(generator, generator));
            if let Some(d) = square.parse::<Integer>().ok().filter(|d| !d.is_zero()) {
                known.basis.push(d);
                known.roots.push(generator.clone());
            }
        }
        if known.basis.is_empty() {
            let basis = independent(program)?;
            if let Some(roots) = summands(named, &basis) {
                known.basis = basis;
                known.roots = roots;
            }
        }
        Ok(known)
    }

    /// The element that a radical at byte `at` stands for.
    pub fn value(&mut self, radical: Radical, at: u32) -> Result<K::Element, Fault> {
        let (value, name) = match radical {
            Radical::SquareRoot(n) => (self.square_root(n), format!("sqrt({n})")),
            Radical::Unity(n) => (self.unity(n), format!("zeta{n}")),
        };
        value.ok_or_else(|| {
            Fault::new(at, format!("{name} names no element of the field")).advise(format!(
                "give the field Q({name}), or write it in the letters of another"
            ))
        })
    }

    fn square_root(&self, n: i64) -> Option<K::Element> {
        let field = &self.named.field;
        let (scale, subset) = express(n, &self.basis)?;
        let (numerator, denominator) = scale.into_numer_denom();
        let scale = field.quotient(&field.integer(numerator), &field.integer(denominator));
        Some(members(subset).fold(scale, |value, i| field.mul(&value, &self.roots[i])))
    }

    /// The generator, if it is a root of unity of exactly this order.
    fn unity(&mut self, order: u32) -> Option<K::Element> {
        let field = &self.named.field;
        let generator = self
            .named
            .values
            .last()
            .filter(|_| field.characteristic() == 0)?;
        if self.order == Some(order) {
            return Some(generator.clone());
        }
        let modulus = super::aliases::cyclotomic(order)?;
        // Horner's rule. At a true root its values are small, and at another they could swell.
        let value = modulus.iter().rev().try_fold(field.zero(), |value, c| {
            let next = field.add(&field.mul(&value, generator), &field.integer(c.clone()));
            (field.size(&next).bits <= u64::BITS as usize).then_some(next)
        });
        self.order = (value? == field.zero()).then_some(order);
        self.order.map(|_| generator.clone())
    }
}

/// Square roots of the `radicands` whose sum is the field's last generator, if there are such.
fn summands<K: BaseField>(named: &Named<K>, radicands: &[Integer]) -> Option<Vec<K::Element>> {
    let field = &named.field;
    let generator = named.values.last()?;
    let root = |d: &Integer| field.square_root(&field.integer(d.clone()));
    let roots: Vec<_> = radicands.iter().map(root).collect::<Option<_>>()?;
    let signed = |negated: usize| {
        let mut roots = roots.clone();
        members(negated).for_each(|i| field.negate(&mut roots[i]));
        roots
    };
    let sum = |roots: &[K::Element]| roots.iter().fold(field.zero(), |s, r| field.add(&s, r));
    (0..1 << roots.len())
        .map(signed)
        .find(|roots| sum(roots) == *generator)
}
