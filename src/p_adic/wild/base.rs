//! The tame field over which the wild factors are solved by radicals.

use std::rc::Rc;

use algebra::p_adic::{GaloisField, ZPoly};
use permgroup::Budget;
use rug::Integer;

use crate::p_adic::tame::Anchor;
use crate::p_adic::tower::{Attempt, Ball, LocalField, Raw, Unramified, nearest_roots};

/// T = W(ϖ) with ϖ^e = -p, where p - 1 divides e and W has the e-th roots of unity. It is Galois
/// over Q_p, and has the p-th roots of unity.
pub(super) struct Base {
    pub field: Rc<LocalField>,
    /// A primitive e-th root of unity in the residue field, and its lift to W.
    pub anchor: Anchor,
    tame_root: Raw,
    /// A primitive p-th root of unity; or 1, if no factor is wild and p - 1 need not divide e.
    pub zeta: Ball,
}

impl Base {
    /// The field with ramification index e and residue degree f, where e divides p^f - 1.
    pub fn new(
        p: u64,
        (e, f): (usize, usize),
        digits: usize,
        is_wild: bool,
        budget: &Budget,
    ) -> Attempt<Self> {
        let w = Rc::new(Unramified::new(p, f, digits, budget));
        let mut tail = w.ring.small(-(p as i64));
        tail.resize(e * w.cell, 0);
        let field = LocalField::exact(&w, tail)?;
        let zeta = match p {
            _ if !is_wild => field.integer(1),
            2 => field.integer(-1),
            _ => {
                let binomial: Vec<Ball> = binomial(p as usize).map(|c| field.integer(c)).collect();
                nearest_roots(&field, &binomial, &field.integer(1))?.swap_remove(1)
            }
        };
        let residues = GaloisField::new(&p.into(), &ZPoly::new(&w.ring.defining_polynomial()));
        let anchor = Anchor::new(Rc::new(residues), e, budget)?;
        let coordinate = |i| anchor.root.coefficient(i).to_u64_wrapping();
        let residue = w
            .residues()
            .element(&(0..f).map(coordinate).collect::<Vec<_>>());
        let binomial: Vec<Integer> = binomial(e).map(Integer::from).collect();
        Ok(Self {
            tame_root: w.simple_root(&binomial, &residue),
            anchor,
            field: Rc::new(field),
            zeta,
        })
    }

    /// The image of ϖ under the j-th power of the generator of inertia.
    pub fn conjugate(&self, j: usize) -> Ball {
        let root = self.field.w.ring.pow(&self.tame_root, j as u64);
        self.field
            .mul(&self.field.polynomial(&root), &self.field.power(1))
    }
}

/// The coefficients of x^n - 1.
fn binomial(n: usize) -> impl Iterator<Item = i64> {
    (0..=n).map(move |k| i64::from(k == n) - i64::from(k == 0))
}

/// The powers of ζ, which is a primitive p-th root of unity or else 1.
pub(super) struct ZetaPowers<'a> {
    field: &'a LocalField,
    powers: Vec<Ball>,
}

impl<'a> ZetaPowers<'a> {
    pub fn new(field: &'a LocalField, zeta: &Ball) -> Self {
        let is_trivial = field.sub(zeta, &field.integer(1)).floor() > 2 * field.ramification();
        let order = if is_trivial { 1 } else { field.w.p() };
        let powers = (0..order).map(|k| field.pow(zeta, k)).collect();
        Self { field, powers }
    }

    /// a ζ^k.
    pub fn times(&self, a: &Ball, k: usize) -> Ball {
        match (k % self.powers.len(), self.powers.len()) {
            (0, _) => a.clone(),
            (_, 2) => self.field.neg(a),
            (k, _) => self.field.mul(a, &self.powers[k]),
        }
    }
}

/// Vectors over GF(p) for this p, each written as the number that has its entries as digits.
#[derive(Clone, Copy)]
pub(super) struct Digits(pub usize);

impl Digits {
    pub fn of(self, mut a: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let digit = (a > 0).then_some(a % self.0);
            a /= self.0;
            digit
        })
    }

    pub fn dot(self, a: usize, b: usize) -> usize {
        let products = self.of(a).zip(self.of(b)).map(|(a, b)| a * b);
        products.sum::<usize>() % self.0
    }

    pub fn add(self, a: usize, b: usize) -> usize {
        let p = self.0;
        if a == 0 || b == 0 {
            a + b
        } else {
            (a + b) % p + p * self.add(a / p, b / p)
        }
    }
}
