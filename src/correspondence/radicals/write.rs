//! Formulas as text, without the steps that no root needs.

use algebra::exact::{Order, Ring};

use super::formula::{Formulas, Sum, by_exponent};
use super::{Radical, RadicalKind};
use crate::correspondence::text;

struct Writer<'a, A: Order> {
    formulas: &'a Formulas<A>,
    names: Vec<String>,
    /// The T of each Artin-Schreier step that has one.
    shifts: Vec<Option<String>>,
}

/// The steps that are needed, and the roots.
pub(super) fn write<A: Order>(
    formulas: &Formulas<A>,
    roots: &[Sum<A>],
) -> (Vec<Radical>, Vec<String>) {
    let steps = &formulas.steps;
    let roots = Vec::from_iter(roots.iter().map(|root| formulas.shortened(root)));
    let mut is_needed = vec![false; steps.len()];
    let mark = |sum: &Sum<A>, is_needed: &mut [bool]| {
        let exponents = sum
            .keys()
            .flat_map(|exponents| exponents.iter().enumerate());
        exponents.for_each(|(i, &e)| is_needed[i] |= e != 0);
    };
    roots.iter().for_each(|root| mark(root, &mut is_needed));
    let mut needed = Vec::new();
    for (i, step) in steps.iter().enumerate().rev() {
        if is_needed[i] {
            let radicand = formulas.shortened(&step.radicand);
            let shift = step.shift.as_ref().map(|shift| formulas.shortened(shift));
            shift
                .iter()
                .chain([&radicand])
                .for_each(|sum| mark(sum, &mut is_needed));
            needed.push((i, radicand, shift));
        }
    }
    let mut writer = Writer {
        formulas,
        names: vec![String::new(); steps.len()],
        shifts: vec![None; steps.len()],
    };
    let mut radicals: Vec<Radical> = Vec::new();
    for (i, radicand, shift) in needed.into_iter().rev() {
        let number = 1 + radicals
            .iter()
            .filter(|step| step.kind != RadicalKind::Unity)
            .count();
        radicals.push(writer.step(i, number, &radicand, shift));
    }
    (
        radicals,
        roots.iter().map(|root| writer.fraction(root)).collect(),
    )
}

impl<A: Order> Writer<'_, A> {
    fn step(
        &mut self,
        i: usize,
        number: usize,
        radicand: &Sum<A>,
        shift: Option<Sum<A>>,
    ) -> Radical {
        let kind = self.formulas.steps[i].kind;
        let index = self.formulas.steps[i].index;
        self.names[i] = match kind {
            RadicalKind::Unity => format!("z{index}"),
            _ => format!("r{number}"),
        };
        self.shifts[i] = shift.map(|shift| self.fraction(&shift));
        let divisor = self.shifts[i]
            .as_ref()
            .map_or("1".into(), |shift| text::power(shift, index));
        let radicand = text::quotient(&self.fraction(radicand), &divisor);
        Radical {
            name: self.names[i].clone(),
            kind,
            index,
            radicand: (kind != RadicalKind::Unity).then_some(radicand),
        }
    }

    /// A sum over its common denominator.
    fn fraction(&self, sum: &Sum<A>) -> String {
        let field = &self.formulas.field;
        let (_, denominator) = field.clear_denominators(&Vec::from_iter(sum.values().cloned()));
        let denominator = field.order().embed(denominator).into();
        let numerator = self.nested(&self.formulas.scaled(sum, &denominator), self.names.len());
        text::quotient(&numerator, &text::atom(&field.format(&denominator)))
    }

    /// A sum in the first so many steps, by powers of the last.
    fn nested(&self, sum: &Sum<A>, depth: usize) -> String {
        let Some(i) = depth.checked_sub(1) else {
            return text::sum(sum.values().map(|c| self.formulas.field.format(c)));
        };
        let mut parts = Vec::from_iter(by_exponent::<A>(sum, i));
        parts.sort_by_key(|&(e, _)| (e < 0, e.unsigned_abs()));
        let name = &self.names[i];
        let term = |(e, part): &(isize, Sum<A>)| {
            let part = self.nested(part, i);
            let k = e.unsigned_abs();
            match &self.shifts[i] {
                _ if *e >= 0 => text::product(&part, &text::power(name, k)),
                None => text::quotient(&part, &text::power(name, k)),
                Some(shift) => {
                    let power = text::power(name, self.formulas.steps[i].index - k);
                    text::quotient(&text::product(&part, &power), &text::power(shift, k - 1))
                }
            }
        };
        text::sum(parts.iter().map(term))
    }
}
