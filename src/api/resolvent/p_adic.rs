//! Absolute resolvents over a local field are exact. Only factors and blocks are local.

use algebra::exact::resolvent::Tower;
use algebra::exact::{Integers, Poly, Ufd};
use permgroup::Budget;
use rug::Integer;
use rug::ops::Pow;

use crate::input::{Completed, Of, Place, Polynomial, each_local_field};
use crate::p_adic::Error;
use crate::p_adic::relative::SHOWN_DIGITS as DIGITS;
use crate::resolvents::Domain;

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

/// The same over any local field.
pub(super) fn local_degrees(
    f: &Polynomial,
    place: &Place,
    budget: &Budget,
) -> Result<Vec<usize>, Error> {
    each_local_field!(f.field(), named => Completed::new(&named.field, place, budget)?.factor_degrees(f))
}

/// A tower over Z, in the ring of the field.
pub(super) fn tower<A: Domain>(order: &A, tower: &Tower<Integer>) -> Tower<Of<A>> {
    let image = |f: &Poly<Integer>| f.iter().map(|c| order.integer(c.clone())).collect();
    Tower {
        polynomial: image(&tower.polynomial),
        subfield: image(&tower.subfield),
        block: tower.block.iter().map(image).collect(),
        denominator: order.integer(tower.denominator.clone()),
    }
}

/// The least coefficients that agree with those of `f` to the precision, and that precision.
pub(super) fn reduced<A: Domain>(order: &A, f: &[Integer], p: &Integer) -> (Vec<Of<A>>, String) {
    let modulus = Integer::from(p.pow(DIGITS));
    let least = |c: Integer| order.integer(c.div_rem_round(modulus.clone()).1);
    let reduced = f.iter().cloned().map(least).collect();
    (reduced, format!("O({p}^{DIGITS})"))
}
