//! Polynomials for factoring over a ground field that is built as a tower field.

use std::borrow::Cow;
use std::rc::Rc;

use algebra::p_adic::ZPoly;
use rug::Integer;

use super::ring::Truncated;
use crate::p_adic::Error;
use crate::p_adic::exact::Exact;
use crate::p_adic::ground::{Extended, Ground, exactly};
use crate::p_adic::residues::{from_words, words};
use crate::p_adic::tower::{LocalField, Polynomials, Raw, cells};
use crate::tuning::{FIRST_TOWER_DIGITS, MOST_TOWER_BITS};

/// O\[x\] modulo a power of ϖ that is at least one digit beyond π^`digits`.
pub(super) struct InTower {
    ground: Rc<Ground>,
    field: Rc<LocalField>,
    digits: usize,
}

/// A polynomial, with the precision in which its words are written.
#[derive(Clone, Default)]
pub(super) struct Polynomial {
    field: Option<Rc<LocalField>>,
    raw: Raw,
}

/// K to at least so many digits of ϖ. Few precisions are used, since each builds K anew.
fn completion_digits(ground: &Ground, digits: usize) -> Result<usize, Error> {
    if digits * ground.p().significant_bits() as usize > MOST_TOWER_BITS * 4 {
        let precision = ground.big_o(digits as i64);
        return Err(Error::OutOfReach(format!(
            "factoring would need the precision {precision}"
        )));
    }
    Ok(digits.next_power_of_two().max(FIRST_TOWER_DIGITS))
}

impl InTower {
    fn ring(&self) -> Polynomials<'_> {
        Polynomials(&self.field.quotient)
    }

    fn raw<'a>(&self, a: &'a Polynomial) -> Cow<'a, [u64]> {
        match &a.field {
            Some(own) if !Rc::ptr_eq(own, &self.field) => {
                let converted = cells::convert(&self.field.w.ring, &own.w.ring, &a.raw);
                Cow::Owned(self.ring().trimmed(converted))
            }
            _ => Cow::Borrowed(&a.raw),
        }
    }

    fn wrap(&self, raw: Raw) -> Polynomial {
        Polynomial {
            field: Some(self.field.clone()),
            raw: self.ring().trimmed(raw),
        }
    }

    /// `a` times π^k ϖ^turns, which is integral.
    fn times_power(&self, a: &Polynomial, k: i64, turns: usize) -> Raw {
        let power = self.field.raw(&self.field.power(k), -(turns as i64));
        self.ring().mul(&self.raw(a), &self.ring().trimmed(power))
    }
}

impl Truncated for InTower {
    type Poly = Polynomial;
    type Source = Vec<Exact>;

    fn new(ground: &Rc<Ground>, digits: usize) -> Result<Self, Error> {
        let own = completion_digits(ground, digits.div_ceil(ground.ramification) + 2)?;
        Ok(Self {
            field: ground.at(own)?.field.clone(),
            ground: ground.clone(),
            digits,
        })
    }

    fn digits(&self) -> usize {
        self.digits
    }

    fn source(f: &[Exact]) -> Vec<Exact> {
        f.to_vec()
    }

    fn read(&self, f: &Vec<Exact>) -> Result<Polynomial, Error> {
        let lost = f.iter().map(|c| c.shift).max().unwrap_or(0);
        let digits = completion_digits(&self.ground, self.field.w.digits() + lost)?;
        let finer = self.ground.at(digits)?;
        let coefficient = |c| finer.field.raw(&finer.image(c), 0);
        let raw: Raw = f.iter().flat_map(coefficient).collect();
        Ok(self.wrap(cells::convert(
            &self.field.w.ring,
            &finer.field.w.ring,
            &raw,
        )))
    }

    fn export(&self, a: &Polynomial, to: &Extended) -> Raw {
        to.image(&self.field, &self.raw(a))
    }

    fn integers(_: Polynomial) -> Option<ZPoly> {
        None
    }

    fn degree(&self, a: &Polynomial) -> usize {
        (self.raw(a).len() / self.ring().size()).saturating_sub(1)
    }

    fn valuation(&self, a: &Polynomial) -> Option<usize> {
        let field = &self.field;
        let valuation = |c| field.w.valuation(c, field.e);
        self.raw(a)
            .chunks(self.ring().size())
            .filter_map(valuation)
            .min()
    }

    fn digit(&self, c: &Polynomial, k: usize) -> ZPoly {
        let digit = self
            .field
            .digit(&self.field.polynomial(&self.raw(c)), k as i64);
        from_words(
            &self
                .field
                .w
                .coordinates(&exactly(digit).expect("it has no budget")),
        )
    }

    fn lift(&self, residue: &ZPoly) -> Polynomial {
        let w = &self.field.w;
        self.wrap(w.ring.element(&words(residue, w.degree())))
    }

    fn integer(&self, n: &Integer) -> Polynomial {
        self.wrap(self.field.w.ring.integer(n))
    }

    fn coefficient(&self, a: &Polynomial, i: usize) -> Polynomial {
        let raw = self.raw(a);
        self.wrap(
            raw.chunks(self.ring().size())
                .nth(i)
                .unwrap_or_default()
                .to_vec(),
        )
    }

    fn monomial(&self, k: usize) -> Polynomial {
        self.wrap(self.ring().shifted(&[1], k))
    }

    fn add(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.wrap(self.ring().add(&self.raw(a), &self.raw(b)))
    }

    fn sub(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.wrap(self.ring().sub(&self.raw(a), &self.raw(b)))
    }

    fn mul(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.wrap(self.ring().mul(&self.raw(a), &self.raw(b)))
    }

    fn raise(&self, a: &Polynomial, k: usize) -> Polynomial {
        self.wrap(self.times_power(a, k as i64, 0))
    }

    /// The two spare digits pay for the unit ϖ / π^e, and for rounding k up to a multiple of e.
    fn lower(&self, a: &Polynomial, k: usize) -> Polynomial {
        let turns = k.div_ceil(self.field.e);
        let mut product = self.times_power(a, -(k as i64), turns);
        self.field.w.lower(&mut product, turns);
        self.wrap(product)
    }

    fn invert(&self, c: &Polynomial) -> Polynomial {
        let inverse = self.field.invert(&self.field.polynomial(&self.raw(c)));
        self.wrap(self.field.raw(&inverse.expect("a unit"), 0))
    }

    fn div_rem(&self, a: &Polynomial, monic: &Polynomial) -> (Polynomial, Polynomial) {
        let (quotient, remainder) = self.ring().div_rem(&self.raw(a), &self.raw(monic));
        (self.wrap(quotient), self.wrap(remainder))
    }

    fn expansion(&self, a: &Polynomial, monic: &Polynomial, count: usize) -> Vec<Polynomial> {
        let monic = self.raw(monic);
        let mut rest = self.raw(a).into_owned();
        let mut coefficients = Vec::new();
        while coefficients.len() < count && !rest.is_empty() {
            let (quotient, remainder) = self.ring().div_rem(&rest, &monic);
            coefficients.push(self.wrap(remainder));
            rest = quotient;
        }
        coefficients
    }

    fn hasse_derivative(&self, a: &Polynomial, j: usize) -> Polynomial {
        let w = &self.field.w;
        let raw = self.raw(a);
        let terms = raw.chunks(self.ring().size()).enumerate().skip(j);
        let term = |(i, c)| w.scale(c, &w.ring.integer(&Integer::from(i).binomial(j as u32)));
        self.wrap(terms.flat_map(term).collect())
    }
}
