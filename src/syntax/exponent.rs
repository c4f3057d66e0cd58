//! Exponents are integers in every characteristic, so they are worked out before any algebra.

use super::{Fault, Op};
use crate::limits::MAX_EXPONENT;

/// The value of the program `ops`, an exponent that starts at byte `at` of `text`.
pub(super) fn value(text: &str, ops: &[(Op, u32)], at: u32) -> Result<i32, Fault> {
    let too_large = || Fault::limit(at, "the exponent", MAX_EXPONENT);
    let not_integer = || Fault::new(at, "the exponent is not an integer");
    let apply = |op, stack: &mut Vec<i64>| {
        let mut pop = || stack.pop().unwrap_or_default();
        match op {
            Op::Number { start, end } => {
                let written = &text[start as usize..end as usize];
                let (whole, fraction) = written.split_once('.').unwrap_or((written, ""));
                if whole.is_empty() || whole.contains(['e', 'E']) || fraction.contains(|c| c != '0')
                {
                    return Err(not_integer());
                }
                Ok(whole.parse().ok())
            }
            Op::Letter(_) | Op::Radical(_) | Op::Mod | Op::BigO => Err(not_integer()),
            Op::Neg => Ok(Some(-pop())),
            Op::Add => Ok(Some(pop() + pop())),
            Op::Sub => Ok(Some(-pop() + pop())),
            Op::Mul => Ok(Some(pop() * pop())),
            Op::Div => match (pop(), pop()) {
                (divisor, n) if n.checked_rem(divisor) == Some(0) => Ok(Some(n / divisor)),
                _ => Err(not_integer()),
            },
            Op::Pow(e) => Ok(pop().checked_pow(e.try_into().map_err(|_| not_integer())?)),
        }
    };
    let mut stack = Vec::new();
    let mut top = 0;
    for (i, &(op, _)) in ops.iter().enumerate() {
        if i > 0 {
            stack.push(top);
        }
        let within = |n: &i64| n.unsigned_abs() <= u64::from(MAX_EXPONENT);
        top = apply(op, &mut stack)?
            .filter(within)
            .ok_or_else(too_large)?;
    }
    Ok(top as i32)
}
