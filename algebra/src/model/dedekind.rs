//! The first enlargement of Z\[a\], by Dedekind's criterion.
//!
//! Modulo a prime q above the degree, let h be the gcd of f and f', and f = t h + q r. If z is the
//! gcd of t, h and r, then f/z at a is q times an algebraic integer. That holds for a composite q
//! too, whenever Euclid's algorithm goes through.

use rug::Integer;

use super::Enlargement;
use super::moduli::{Moduli, Unsplit, invert};
use crate::flint::polynomial::ZPoly;

pub(super) fn enlargements(f: &[Integer], moduli: &mut Moduli) -> Vec<Enlargement> {
    let n = f.len() - 1;
    let f = ZPoly::new(f);
    let mut parts = Vec::new();
    moduli.visit(|q| {
        if *q <= n {
            return Ok(Some(0));
        }
        let h = gcd(&f, &f.derivative(), q)?;
        let (t, _) = divide(&f, &h, q);
        let r = (&f - &(&t * &h)).over(q);
        let z = gcd(&gcd(&t, &h, q)?, &r, q)?;
        if z.degree() == 0 {
            return Ok(None);
        }
        let (u, _) = divide(&f, &z, q);
        let shifted = |shift: usize| {
            let coefficient = |i: usize| i.checked_sub(shift).map(|i| u.coefficient(i));
            (0..n).map(|i| coefficient(i).unwrap_or_default()).collect()
        };
        parts.push(Enlargement {
            modulus: q.clone(),
            vectors: (0..z.degree()).map(shifted).collect(),
        });
        Ok(Some(z.degree()))
    });
    parts
}

fn residue(f: &ZPoly, q: &Integer) -> ZPoly {
    f - &f.over(q).times(q)
}

/// The quotient and the remainder modulo q, for a monic divisor.
fn divide(f: &ZPoly, g: &ZPoly, q: &Integer) -> (ZPoly, ZPoly) {
    let mut rest = f.coefficients();
    let g = g.coefficients();
    let mut quotient = Vec::new();
    while rest.len() >= g.len() {
        let c = rest.pop().unwrap_or_default().modulo(q);
        for (a, b) in rest.iter_mut().rev().zip(g.iter().rev().skip(1)) {
            *a -= &c * b;
        }
        quotient.push(c);
    }
    quotient.reverse();
    (ZPoly::new(&quotient), residue(&ZPoly::new(&rest), q))
}

/// The monic gcd modulo q, for a monic f.
fn gcd(f: &ZPoly, g: &ZPoly, q: &Integer) -> Unsplit<ZPoly> {
    let mut a = f.clone();
    let mut b = residue(g, q);
    while !b.is_zero() {
        let monic = residue(&b.times(&invert(&b.coefficient(b.degree()), q)?), q);
        b = divide(&a, &monic, q).1;
        a = monic;
    }
    Ok(a)
}
