//! A Kummer extension as a field.

use super::closure::Embedding;
use super::kummer::{Kummer, Monomial, Purpose};
use crate::p_adic::tower::{Attempt, Element, Extension, Field, Map};

/// The field M(Θ_0, Θ_1, ...), built one radical at a time.
pub(super) struct Steps<'a> {
    base: &'a Field,
    steps: Vec<Step>,
    /// The Θ_k in the last field.
    pub radicals: Vec<Element>,
}

/// The extension by y = Θ `multiplier` - `offset`.
struct Step {
    extension: Extension,
    multiplier: Element,
    offset: i64,
}

impl<'a> Steps<'a> {
    pub fn new(kummer: &Kummer<'a>) -> Attempt<Self> {
        let mut steps = Self {
            base: kummer.field,
            steps: Vec::new(),
            radicals: Vec::new(),
        };
        for pivot in &kummer.pivots {
            let step = Step::new(steps.top(), &steps.lift(&pivot.radicand))?;
            let (extension, field) = (&step.extension, &step.extension.field);
            steps.radicals = steps
                .radicals
                .iter()
                .map(|theta| extension.lift(theta))
                .collect();
            let multiple = field.add(&extension.root, &field.integer(step.offset));
            let inverse = extension.lift(&steps.top().invert(&step.multiplier)?);
            steps.radicals.push(field.mul(&multiple, &inverse));
            steps.steps.push(step);
        }
        Ok(steps)
    }

    pub fn top(&self) -> &Field {
        self.steps
            .last()
            .map_or(self.base, |step| &step.extension.field)
    }

    /// The last field, unless there is no radical.
    pub fn into_top(mut self) -> Option<Field> {
        self.steps.pop().map(|step| step.extension.field)
    }

    /// An element of M, in the last field.
    pub fn lift(&self, a: &Element) -> Element {
        self.steps
            .iter()
            .fold(a.clone(), |a, step| step.extension.lift(&a))
    }

    pub fn monomial(&self, a: &Monomial) -> Element {
        let (top, powers) = (self.top(), self.radicals.iter().zip(&a.exponents));
        let times = |product, (theta, &count)| top.mul(&product, &top.pow(theta, count));
        powers
            .filter(|(_, count)| **count > 0)
            .fold(self.lift(&a.coefficient), times)
    }

    /// The automorphism with these images of the uniformiser of M and of the radicals.
    pub fn automorphism(
        &self,
        twist: usize,
        pi: &Element,
        radicals: &[Element],
    ) -> Attempt<Embedding> {
        let (top, mut image, mut e) = (self.top(), self.lift(pi), self.base.e);
        for (step, theta) in self.steps.iter().zip(radicals) {
            top.w.budget.check()?;
            let multiplier = Map::new(e, top, twist, &image, 1).apply(&step.multiplier);
            let y = top.sub(&top.mul(theta, &multiplier), &top.integer(step.offset));
            let (s, t) = step.extension.exponents;
            image = match t {
                0 => top.pow(&y, s),
                _ => top.div(&top.pow(&y, s), &top.pow(&image, t as usize))?,
            };
            e = step.extension.field.e;
        }
        Ok(Embedding { twist, image })
    }
}

impl Step {
    fn new(field: &Field, radicand: &Element) -> Attempt<Self> {
        let (_, pivot) = Kummer::new(field, Purpose::Field).reduce(radicand)?;
        let (pivot, p) = (pivot.expect("the radicals are independent"), field.w.p());
        let offset = i64::from(pivot.level > 0);
        // y^p = a - offset - the middle terms of (y + offset)^p.
        let mut tail = vec![field.sub(&pivot.radicand, &field.integer(offset))];
        let mut binomial = field.integer(-offset);
        for j in 1..p as i64 {
            let next = field.mul(&binomial, &field.integer(p as i64 + 1 - j));
            binomial = if j == 1 {
                next
            } else {
                field.div(&next, &field.integer(j))?
            };
            tail.push(binomial.clone());
        }
        Ok(Self {
            extension: Extension::new(field, &tail)?,
            multiplier: pivot.multiplier,
            offset,
        })
    }
}
