//! Awtrey, French, Jakes and Russell's two methods for sextics.

use algebra::exact::{Fractions, Integers};
use permgroup::{Budget, PermGroup};
use rug::Integer;

use super::invariant::{Conjugates, Invariant};
use super::reading;
use crate::core::Sextic;
use crate::input::Named;

/// The terms xa^2 xb^2 xc xd of the invariant of PGL(2,5), as the digits abcd.
const PGL_TERMS: &str = "1236 1245 1325 1423 1624 1526 1346 1534 1635 1456 2314 2513 2416 2615 3612 \
    4512 3415 3516 4613 5614 2356 2435 2634 2546 3426 3524 5623 4625 3645 4536";

impl Sextic {
    /// The invariant whose absolute resolvent the method factors: one of C2 wr C3, or of PGL(2,5).
    pub fn invariant(self) -> String {
        let term = |digits: &str| {
            let x = |i: usize| format!("x{}", &digits[i..=i]);
            format!("{}^2*{}^2*{}*{}", x(0), x(1), x(2), x(3))
        };
        match self {
            Sextic::Awtrey30 => "(x1+x2-x3-x4)*(x1+x2-x5-x6)*(x3+x4-x5-x6)".into(),
            Sextic::Awtrey6 => PGL_TERMS
                .split_whitespace()
                .map(term)
                .collect::<Vec<_>>()
                .join(" + "),
        }
    }
}

/// An invariant with integer coefficients, and its orbit.
pub(super) struct Sextet {
    pub invariant: Invariant<Integer>,
    pub conjugates: Conjugates,
}

impl Sextet {
    /// In characteristic 2 the product of differences has lost its sign, and half of its terms
    /// stand in for it.
    pub fn new(method: Sextic, characteristic: u64) -> Sextet {
        let text = match (method, characteristic) {
            (Sextic::Awtrey30, 2) => {
                "(x1+x2)^2*(x3+x4) + (x3+x4)^2*(x5+x6) + (x5+x6)^2*(x1+x2)".into()
            }
            _ => method.invariant(),
        };
        let read = reading::invariant(&Named::new(Fractions::new(Integers)), &text, 6);
        let invariant = read
            .expect("the invariant is well formed")
            .map(|c| c.numerator().clone());
        let conjugates = invariant.conjugates(&PermGroup::symmetric(6), &Budget::unlimited());
        Sextet {
            conjugates: conjugates.expect("the budget is unlimited"),
            invariant,
        }
    }
}
