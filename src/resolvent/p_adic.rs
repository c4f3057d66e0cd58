//! Resolvents over Q_p are computed over Q. Only factors and blocks are p-adic.

use algebra::exact::resolvent::Tower;
use algebra::exact::{Integers, Poly, Ufd};
use permgroup::{Budget, Error};
use rug::Integer;
use rug::ops::Pow;

use super::arithmetic::{Domain, Of};

/// The digits to which a resolvent over a p-adic subfield is given.
const DIGITS: u32 = 20;

pub(super) fn integers<A: Domain>(f: &[Of<A>]) -> Vec<Integer> {
    let integer = |c| {
        A::as_integer(c)
            .expect("Q_p has rational coefficients")
            .clone()
    };
    f.iter().map(integer).collect()
}

/// The degrees of the factors over Q_p of a monic polynomial, with repeats.
pub(super) fn factor_degrees(
    f: &[Integer],
    p: &Integer,
    squarefree: bool,
    budget: &Budget,
) -> Result<Vec<usize>, Error> {
    if squarefree {
        return crate::p_adic::factor_degrees(f, p, budget);
    }
    let mut degrees = Vec::new();
    for (g, multiplicity) in Integers.factor_poly(f) {
        degrees.extend(crate::p_adic::factor_degrees(&g, p, budget)?.repeat(multiplicity));
    }
    Ok(degrees)
}

/// Towers over Q that approximate those of `f` over Q_p.
pub(super) fn towers<A: Domain>(
    order: &A,
    f: &[Of<A>],
    p: &Integer,
    block_size: usize,
    budget: &Budget,
) -> Result<Vec<Tower<Of<A>>>, Error> {
    let back = |f: &Poly<Integer>| f.iter().map(|c| order.integer(c.clone())).collect();
    let convert = |tower: Tower<Integer>| Tower {
        polynomial: back(&tower.polynomial),
        subfield: back(&tower.subfield),
        block: tower.block.iter().map(back).collect(),
        denominator: order.integer(tower.denominator),
    };
    let towers = crate::p_adic::towers(&integers::<A>(f), p, block_size, DIGITS as usize, budget)?;
    Ok(towers.into_iter().map(convert).collect())
}

/// The least coefficients that agree with those of `f` to the precision, and that precision.
pub(super) fn reduced<A: Domain>(order: &A, f: &[Of<A>], p: &Integer) -> (Vec<Of<A>>, String) {
    let modulus = Integer::from(p.pow(DIGITS));
    let least = |c: Integer| order.integer(c.div_rem_round(modulus.clone()).1);
    let reduced = integers::<A>(f).into_iter().map(least).collect();
    (reduced, format!("O({p}^{DIGITS})"))
}
