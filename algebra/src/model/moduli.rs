//! Coprime divisors of the discriminant, each treated as a prime until a zero divisor splits it.

use rug::Integer;

use crate::exact::{Integers, Ufd, perfect_power_base};

/// A result modulo q, or else a proper divisor of q.
pub(super) type Unsplit<T> = Result<T, Integer>;

/// The inverse of a residue that is not zero.
pub(super) fn invert(a: &Integer, q: &Integer) -> Unsplit<Integer> {
    let inverse = a.invert_ref(q).map(Integer::from);
    inverse.ok_or_else(|| a.gcd_ref(q).into())
}

pub(super) struct Moduli {
    /// That of the current order.
    discriminant: Integer,
    /// Those at which the order may not be maximal.
    open: Vec<Integer>,
}

impl Moduli {
    /// `None` if the discriminant is zero.
    pub fn new(discriminant: Integer, hints: &[Integer]) -> Option<Self> {
        (!discriminant.is_zero()).then_some(())?;
        let mut open = Integers.cheap_divisors(&discriminant);
        // Only the last can be composite.
        let mut rough = Vec::from_iter(open.pop());
        let shared = |hint: &Integer| Some(Integer::from(rough.first()?.gcd_ref(hint)));
        rough.extend(Vec::from_iter(hints.iter().filter_map(shared)));
        open.extend(coprime_base(rough));
        Some(Self { discriminant, open })
    }

    /// Runs `step` once at each modulus, splitting those that it asks to. It returns the exponent
    /// of the modulus in the index that it gains, or `None` if the modulus is finished with.
    pub fn visit(&mut self, mut step: impl FnMut(&Integer) -> Unsplit<Option<usize>>) {
        let mut pending = std::mem::take(&mut self.open);
        while let Some(q) = pending.pop() {
            // The square of the index divides the discriminant.
            if !self.discriminant.is_divisible(&q.clone().square()) {
                continue;
            }
            match step(&q) {
                Err(divisor) => pending.extend(coprime_base(vec![q, divisor])),
                Ok(None) => {}
                Ok(Some(exponent)) => {
                    (0..2 * exponent).for_each(|_| self.discriminant /= &q);
                    self.open.push(q);
                }
            }
        }
    }
}

/// Coprime numbers, none a perfect power, of whose powers each given number is a product.
fn coprime_base(mut pending: Vec<Integer>) -> Vec<Integer> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(a) = pending.pop() {
        let shares = |b: &Integer| Integer::from(a.gcd_ref(b)) > 1;
        if let Some(position) = base.iter().position(shares) {
            let b = base.swap_remove(position);
            let gcd = Integer::from(a.gcd_ref(&b));
            pending.extend([a.remove_factor(&gcd).0, b.remove_factor(&gcd).0, gcd]);
        } else if a > 1 {
            // The index comes as a square, however long it is.
            match a.is_perfect_square() {
                true => pending.push(a.sqrt()),
                false => base.push(perfect_power_base(a)),
            }
        }
    }
    base
}
