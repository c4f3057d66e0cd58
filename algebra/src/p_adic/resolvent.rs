//! Resolvents over Z_p, by the one algorithm for every ring, with a count of the digits it loses.

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use crate::exact::resolvent::{Proceed, Recipe, Tower, directly};
use crate::exact::{Footprint, Integers, Poly, Ring, RingElement};
use crate::tuning::SPARE_DIGITS;

/// An element of Z_p that is known modulo p^(N - `lost`).
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Approximate {
    value: Integer,
    lost: u32,
}

impl RingElement for Approximate {
    fn is_zero(&self) -> bool {
        self.value.is_zero() && self.lost == 0
    }
}

/// Z_p modulo p^N. Every division that is asked of it is known to be exact in Z_p.
#[derive(Clone, Debug)]
struct PAdicIntegers {
    p: Integer,
    digits: u32,
    modulus: Integer,
}

impl PAdicIntegers {
    fn element(&self, n: Integer, lost: u32) -> Approximate {
        Approximate {
            value: n.rem_euc(&self.modulus),
            lost,
        }
    }

    fn divide_all(&self, all: &[Approximate], b: &Approximate) -> Vec<Approximate> {
        let (unit, valuation) = b.value.clone().remove_factor(&self.p);
        let Ok(inverse) = unit.invert(&self.modulus) else {
            return vec![self.element(Integer::new(), self.digits); all.len()];
        };
        let power = Integer::from((&self.p).pow(valuation));
        let quotient = |a: &Approximate| {
            let value = Integer::from(&a.value / &power) * &inverse;
            self.element(value, a.lost.max(b.lost) + valuation)
        };
        all.iter().map(quotient).collect()
    }
}

impl Ring for PAdicIntegers {
    type Element = Approximate;

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, n: Integer) -> Approximate {
        self.element(n, 0)
    }

    fn is_one(&self, a: &Approximate) -> bool {
        a.value == 1 && a.lost == 0
    }

    fn add_assign(&self, a: &mut Approximate, b: &Approximate) {
        *a = self.element(std::mem::take(&mut a.value) + &b.value, a.lost.max(b.lost));
    }

    fn negate(&self, a: &mut Approximate) {
        *a = self.element(-std::mem::take(&mut a.value), a.lost);
    }

    fn mul(&self, a: &Approximate, b: &Approximate) -> Approximate {
        self.element((&a.value * &b.value).into(), a.lost.max(b.lost))
    }

    fn divide(&self, a: &Approximate, b: &Approximate) -> Option<Approximate> {
        self.divide_all(std::slice::from_ref(a), b).pop()
    }

    fn size(&self, a: &Approximate) -> Footprint {
        Integers.size(&a.value)
    }

    fn write(&self, a: &Approximate, out: &mut String) {
        Integers.write(&a.value, out);
    }

    fn mul_polys(&self, f: &[Approximate], g: &[Approximate]) -> Poly<Approximate> {
        self.mul_series(f, g, f.len() + g.len())
    }

    fn mul_series(&self, f: &[Approximate], g: &[Approximate], length: usize) -> Poly<Approximate> {
        if f.is_empty() || g.is_empty() {
            return Poly::default();
        }
        let lost = f.iter().chain(g).map(|c| c.lost).fold(0, u32::max);
        let values = |f: &[Approximate]| f.iter().map(|c| c.value.clone()).collect::<Poly<_>>();
        let mut product = Integers.mul_polys(&values(f), &values(g)).into_vec();
        product.resize(length.min(f.len() + g.len() - 1), Integer::new());
        product.into_iter().map(|c| self.element(c, lost)).collect()
    }

    /// The algorithm divides by constants only.
    fn divide_polys(&self, f: &[Approximate], g: &[Approximate]) -> Option<Poly<Approximate>> {
        let [divisor] = g else {
            return None;
        };
        Some(Poly::new(self.divide_all(f, divisor)))
    }
}

/// The result of [`Recipe::Relative`] modulo p^`digits`; `None` on being stopped. It works with
/// spare digits, and starts again with more if the divisions by p have used them up.
pub fn relative_resolvent(
    (p, digits): (&Integer, u32),
    tower: &Tower<Integer>,
    (by, forms): (&[Integer], &[Vec<Integer>]),
    proceed: Proceed,
) -> Option<Poly<Integer>> {
    // Distinct coefficients of a form must stay distinct, and the denominator must not vanish.
    let bits = forms.iter().flatten().map(Integer::significant_bits);
    let largest = bits.fold(0, u32::max);
    let degree = crate::exact::resolvent::relative_count(tower.shape(), forms).to_u32()?;
    let shift = tower.denominator.clone().remove_factor(p).1 * (by.len().max(2) as u32 - 1);
    let factorial = Integer::from(Integer::factorial(degree)).remove_factor(p).1;
    let terms = forms.iter().flatten().filter(|c| !c.is_zero()).count() as u32;
    let mut spare =
        largest + SPARE_DIGITS + degree * shift + (2 * terms).saturating_sub(1) * factorial;
    loop {
        let ring = PAdicIntegers {
            p: p.clone(),
            digits: digits + spare,
            modulus: p.pow(digits + spare).into(),
        };
        let image =
            |f: &[Integer]| -> Vec<_> { f.iter().map(|c| ring.integer(c.clone())).collect() };
        let recipe = Recipe::Relative {
            tower: Tower {
                polynomial: Poly::new(image(&tower.polynomial)),
                subfield: Poly::new(image(&tower.subfield)),
                block: tower.block.iter().map(|c| Poly::new(image(c))).collect(),
                denominator: ring.integer(tower.denominator.clone()),
            },
            by: Poly::new(image(by)),
            forms: forms.iter().map(|form| image(form)).collect(),
        };
        let resolvent = directly(&ring, &recipe, proceed)?.pop()?;
        let lost = resolvent.iter().map(|c| c.lost).fold(0, u32::max);
        if lost <= spare {
            let modulus = Integer::from(p.pow(digits));
            return Some(
                resolvent
                    .iter()
                    .map(|c| c.value.clone() % &modulus)
                    .collect(),
            );
        }
        spare = lost.min(2 * spare);
    }
}
