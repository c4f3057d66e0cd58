//! The names of the non-abelian simple groups.
//!
//! The order determines such a group, but for A8 and PSL(3,4), and for PSp(2m,q) and O(2m+1,q)
//! with q odd and m > 2 (Artin and Tits; Kimmerle, Lyons, Sandling and Teague).

use num_bigint::BigUint;

use super::{SimpleFactor, factorise};
use crate::PermGroup;
use crate::giant::factorial;
use crate::semilinear::gcd;

/// The order of both A8 and PSL(3,4).
const SHARED_ORDER: u32 = 20_160;

fn once(name: String, order: BigUint) -> SimpleFactor {
    SimpleFactor {
        order,
        name,
        multiplicity: 1,
    }
}

pub(super) fn alternating(n: usize, order: BigUint) -> SimpleFactor {
    once(format!("A{n}"), order)
}

/// PSL(d,q), under the name that [`identify`] gives it.
pub(super) fn linear(d: usize, q: usize, order: BigUint) -> SimpleFactor {
    let name = by_order(&order).filter(|_| (d, q) != (3, 4));
    once(name.unwrap_or_else(|| format!("PSL({d},{q})")), order)
}

/// A simple group that is in none of the families here is called `Simple(order)`.
pub(crate) fn identify(group: &PermGroup) -> SimpleFactor {
    let order = group.order();
    // Of the two, only A8 has elements of order 6.
    if *order == SHARED_ORDER.into() && !group.elements().any(|g| g.order() == 6u32.into()) {
        return linear(3, 4, order.clone());
    }
    let name = by_order(order).unwrap_or_else(|| format!("Simple({order})"));
    once(name, order.clone())
}

fn by_order(order: &BigUint) -> Option<String> {
    let doubled = order * 2u32;
    let degree = (5..).find(|&n| factorial(n) >= doubled)?;
    if factorial(degree) == doubled {
        return Some(format!("A{degree}"));
    }
    groupdata::simple::name(&order.to_bytes_le()).or_else(|| classical(order))
}

/// The linear, unitary or symplectic group of this order. The power of its characteristic p in the
/// order is q^(d(d-1)/2) for PSL(d,q) and PSU(d,q), and q^(m²) for PSp(2m,q).
fn classical(order: &BigUint) -> Option<String> {
    for (p, exponent) in factorise(order) {
        let sylow = BigUint::from(p).pow(exponent as u32);
        let field = |roots: usize| {
            let degree = exponent.is_multiple_of(roots).then_some(exponent / roots)?;
            p.checked_pow(degree as u32)
        };
        let has_order = |q: usize, degrees: Vec<usize>, is_unitary: bool, centre: usize| {
            let term = |&i: &usize| match is_unitary && i % 2 == 1 {
                true => BigUint::from(q).pow(i as u32) + 1u32,
                false => BigUint::from(q).pow(i as u32) - 1u32,
            };
            degrees.iter().map(term).product::<BigUint>() * &sylow == order * centre
        };
        for d in (2..).take_while(|d| d * (d - 1) / 2 <= exponent) {
            if let Some(q) = field(d * (d - 1) / 2) {
                if has_order(q, (2..=d).collect(), false, gcd(d, q - 1)) {
                    return Some(format!("PSL({d},{q})"));
                } else if has_order(q, (2..=d).collect(), true, gcd(d, q + 1)) {
                    return Some(format!("PSU({d},{q})"));
                }
            }
            if let Some(q) = field(d * d).filter(|_| d == 2 || p == 2)
                && has_order(q, (1..=d).map(|i| 2 * i).collect(), false, gcd(2, q - 1))
            {
                return Some(format!("PSp({},{q})", 2 * d));
            }
        }
    }
    None
}
