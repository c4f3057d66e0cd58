//! The ramification polygon of a totally and wildly ramified field, and the conjugates of its
//! uniformiser that are nearest to it.

use num_integer::gcd;

use super::base::Base;
use super::law::{Digits, Law};
use crate::p_adic::factor::{lcm, lower_hull};
use crate::p_adic::tower::{Attempt, Ball, LocalField, Raw, TameExtension, simple_root};

/// The first side of the Newton polygon of f(π + y) / y, for the minimal polynomial f of π. Its
/// roots are y = u ρ^h, where ρ^d = π and u is a unit.
pub(super) struct Side {
    shifted: Vec<Ball>,
    /// d. In characteristic 0 it is large enough for the p-th roots of unity.
    pub tame: usize,
    /// h.
    pub slope: i64,
    /// 0 and the residues of the u. They form a vector space over GF(p), and the one with the
    /// coordinates a_i has the number a_0 + a_1 p + ...
    pub digits: Vec<Raw>,
}

impl Side {
    /// `index` is the ramification index over K of the coefficients of f. The base is asked for all
    /// that the other sides will need, too.
    pub fn new(field: &LocalField, f: &[Ball], base: &Base, index: usize) -> Attempt<Self> {
        let shifted = taylor_shift(field, f)?.split_off(1);
        let corners = lower_hull(&Vec::from_iter(shifted.iter().map(Ball::floor)));
        let p = field.w.p();
        let least = match Law(field).is_additive() {
            true => 1,
            false => (p - 1) / gcd(p - 1, field.e),
        };
        let mut slopes = Vec::new();
        for side in corners.windows(2) {
            let drop = shifted[side[0]].valuation()? - shifted[side[1]].valuation()?;
            let width = side[1] - side[0];
            let d = lcm(least, width / gcd(drop as usize, width));
            slopes.push((d, drop * d as i64 / width as i64));
        }
        base.require(index * slopes.iter().map(|slope| slope.0).fold(1, lcm))?;
        let mut residues = Vec::new();
        for (side, &slope) in corners.windows(2).zip(&slopes).rev() {
            residues = field.w.split(&residual(field, &shifted, side, slope)?)?;
        }
        let digits = span(field, &residues);
        assert!(
            digits.len() == corners[1] + 1,
            "the residual polynomial is additive"
        );
        Ok(Self {
            shifted,
            tame: slopes[0].0,
            slope: slopes[0].1,
            digits,
        })
    }

    /// The polynomial whose roots are the y / ρ^h, with the constant term 1.
    fn scaled(&self, extension: &TameExtension) -> Attempt<Vec<Ball>> {
        let field = extension.base;
        let d = self.tame as i64;
        let inverse = field.invert(&self.shifted[0])?;
        let coefficient = |(c, j): (&Ball, i64)| {
            let c = field.shifted(&field.mul(c, &inverse), j * self.slope / d);
            extension.lift(&c, (j * self.slope % d) as usize)
        };
        Ok(self.shifted.iter().zip(0..).map(coefficient).collect())
    }
}

/// f(π + y).
fn taylor_shift(field: &LocalField, f: &[Ball]) -> Attempt<Vec<Ball>> {
    let pi = field.power(1);
    let mut shifted = f.to_vec();
    for start in 0..f.len() - 1 {
        field.w.budget.check()?;
        for k in (start..f.len() - 1).rev() {
            shifted[k] = field.add(&shifted[k], &field.mul(&shifted[k + 1], &pi));
        }
    }
    Ok(shifted)
}

/// The residual polynomial of a side of slope h/d. One that starts at p^s - 1 is a polynomial in
/// u^(p^s), and is given in that variable.
fn residual(
    field: &LocalField,
    g: &[Ball],
    side: &[usize],
    (d, h): (usize, i64),
) -> Attempt<Vec<Raw>> {
    let top = g[side[0]].floor();
    let digit = |j: usize| match (j - side[0]) as i64 * h {
        drop if drop % d as i64 == 0 => field.digit(&g[j], top - drop / d as i64),
        _ => Ok(field.w.residues().zero()),
    };
    (side[0]..=side[1])
        .step_by(side[0] + 1)
        .map(digit)
        .collect()
}

/// The span over GF(p), in the order of the coordinates.
fn span(field: &LocalField, residues: &[Raw]) -> Vec<Raw> {
    let ring = field.w.residues();
    let add = |a: &Raw, b: &Raw| {
        let mut sum = a.clone();
        ring.add_assign(&mut sum, b);
        sum
    };
    let mut basis = Vec::new();
    let mut span = vec![ring.zero()];
    for residue in residues {
        if !span.contains(residue) {
            basis.push(residue.clone());
            span = Digits(field.w.p()).span(ring.zero(), &basis, add);
        }
    }
    span
}

/// The images of π under the automorphisms σ_a of E(ρ) that belong to the first side. They form an
/// elementary abelian group, in which σ_a σ_b is σ_(a+b) (Greve and Pauli).
pub(super) struct Conjugates<'a> {
    pub extension: TameExtension<'a>,
    pub roots: Vec<Ball>,
    /// The automorphism that multiplies ρ by this root of unity fixes E.
    unity: Raw,
    /// It takes the image of an element of E under σ_a to that under σ_(turn\[a\]).
    turn: Vec<usize>,
}

impl<'a> Conjugates<'a> {
    pub fn new(field: &'a LocalField, side: &Side, base: &Base) -> Attempt<Self> {
        let w = &field.w;
        let unity = base.unity(side.tame);
        let factor = w.residues().pow(&w.residue(&unity), side.slope as u64);
        let turn = |digit: &Raw| {
            let turned = w.residues().mul(digit, &factor);
            side.digits.iter().position(|other| *other == turned)
        };
        let turn: Option<Vec<usize>> = side.digits.iter().map(turn).collect();
        let mut conjugates = Self {
            extension: TameExtension::new(field, side.tame)?,
            roots: Vec::new(),
            turn: turn.expect("the roots are conjugate"),
            unity,
        };
        let extension = &conjugates.extension;
        let above = &extension.field;
        let scaled = side.scaled(extension)?;
        let pi = extension.lift(&field.power(1), 0);
        conjugates.roots = conjugates.images(|a| {
            if a == 0 {
                return Ok(pi.clone());
            }
            let unit = simple_root(above, &scaled, &side.digits[a])?;
            Ok(above.add(&pi, &above.shifted(&unit, side.slope)))
        })?;
        Ok(conjugates)
    }

    /// The images of an element of E under all the σ_a. `image` is asked for one a in each orbit.
    pub fn images(&self, image: impl Fn(usize) -> Attempt<Ball>) -> Attempt<Vec<Ball>> {
        let field = &self.extension.field;
        let mut images: Vec<Option<Ball>> = vec![None; self.turn.len()];
        for first in 0..images.len() {
            if images[first].is_some() {
                continue;
            }
            field.w.budget.check()?;
            let (mut a, mut value) = (first, image(first)?);
            while self.turn[a] != first {
                let turned = value.stretched(field, &self.unity);
                images[a] = Some(std::mem::replace(&mut value, turned));
                a = self.turn[a];
            }
            images[a] = Some(value);
        }
        Ok(images.into_iter().flatten().collect())
    }

    /// The product of the conjugates, as an element of E.
    pub fn norm(&self) -> Ball {
        let field = &self.extension.field;
        let product = self.roots[1..]
            .iter()
            .fold(self.roots[0].clone(), |a, b| field.mul(&a, b));
        self.extension.coefficient(&product, 0)
    }
}
