//! Invariants as strings of bytes, for the table of the [lattice](crate::lattice).
//!
//! The kind, the number of registers and the result come first. Each step is then its register, and
//! either 0 and two factors, or one more than the number of added terms, the number of subtracted
//! ones, and those terms.

use std::sync::OnceLock;

use crate::program::{Operation, Program, Slot};
use crate::{Invariant, Kind};

const KINDS: [Kind; 16] = [
    Kind::Intransitive,
    Kind::ProdSum,
    Kind::E,
    Kind::F,
    Kind::BlockQuotient,
    Kind::SqrtDisc,
    Kind::D,
    Kind::S1,
    Kind::S2,
    Kind::Sm,
    Kind::Dsm,
    Kind::FactorDelta,
    Kind::Transfer,
    Kind::Combination,
    Kind::OrbitSum,
    Kind::Generic,
];

/// `None` if some number needs more than a byte.
pub(crate) fn encode(Invariant { kind, program }: &Invariant) -> Option<Vec<u8>> {
    let kind = KINDS.iter().position(|other| other == kind)?;
    let mut numbers = vec![kind as Slot, program.registers as Slot, program.result];
    for (target, operation) in &program.steps {
        match operation {
            Operation::Product([a, b]) => numbers.extend([*target, 0, *a, *b]),
            Operation::Sum(plus, minus) => {
                numbers.extend([*target, plus.len() as Slot + 1, minus.len() as Slot]);
                numbers.extend(plus.iter().chain(minus));
            }
        }
    }
    numbers.into_iter().map(|n| n.try_into().ok()).collect()
}

/// `None` for the empty string.
pub(crate) fn decode(code: &[u8], variables: usize) -> Option<Invariant> {
    let (&[kind, registers, result], mut rest) = code.split_first_chunk()?;
    let slots = |bytes: &[u8]| bytes.iter().map(|&slot| slot.into()).collect();
    let mut steps = Vec::with_capacity(rest.len() / 4);
    while let Some(&[target, tag, second]) = rest.split_off(..3) {
        let operation = match usize::from(tag).checked_sub(1) {
            None => Operation::Product([second, *rest.split_off_first()?].map(Slot::from)),
            Some(added) => Operation::Sum(
                slots(rest.split_off(..added)?),
                slots(rest.split_off(..second.into())?),
            ),
        };
        steps.push((target.into(), operation));
    }
    Some(Invariant {
        kind: KINDS[usize::from(kind)],
        program: Program {
            variables,
            registers: registers.into(),
            steps,
            result: result.into(),
            measures: OnceLock::new(),
        },
    })
}
