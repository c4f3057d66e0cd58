//! Exact sums of products of radicals, and their short forms.

use std::collections::{BTreeMap, BTreeSet};

use algebra::exact::{FractionOf, Fractions, Order, Poly, Ring, RingElement, Ufd};

use super::RadicalKind;
use super::unity::totient;
use crate::correspondence::chain::Digits;

/// The coefficient of each product of powers of the steps. At an Artin-Schreier step, the exponent
/// -1 - e stands for R^(p-1-e) / T^e.
pub(super) type Sum<A> = BTreeMap<Vec<isize>, FractionOf<A>>;

pub(super) struct Step<A: Order> {
    pub kind: RadicalKind,
    pub index: usize,
    /// At an Artin-Schreier step with a shift, it is still to be divided by T^p.
    pub radicand: Sum<A>,
    /// That T, unless it lies in the base field.
    pub shift: Option<Sum<A>>,
    /// The resolvent over the radical that is printed.
    scale: FractionOf<A>,
}

pub(super) struct Formulas<A: Order> {
    pub field: Fractions<A>,
    pub steps: Vec<Step<A>>,
}

/// The value of a sum that involves no step.
fn constant<A: Order>(sum: &Sum<A>) -> Option<&FractionOf<A>> {
    let (exponents, c) = sum.first_key_value().filter(|_| sum.len() == 1)?;
    exponents.iter().all(|&e| e == 0).then_some(c)
}

/// The coefficient of each power of step i.
pub(super) fn by_exponent<A: Order>(sum: &Sum<A>, i: usize) -> BTreeMap<isize, Sum<A>> {
    let mut parts: BTreeMap<isize, Sum<A>> = BTreeMap::new();
    for (exponents, c) in sum {
        let mut lower = exponents.clone();
        let e = std::mem::take(&mut lower[i]);
        parts.entry(e).or_default().insert(lower, c.clone());
    }
    parts
}

impl<A: Order> Formulas<A> {
    pub fn add_term(&self, sum: &mut Sum<A>, exponents: Vec<isize>, c: &FractionOf<A>) {
        let total = self
            .field
            .add(&sum.remove(&exponents).unwrap_or_default(), c);
        sum.extend((!total.is_zero()).then_some((exponents, total)));
    }

    pub fn scaled(&self, sum: &Sum<A>, scale: &FractionOf<A>) -> Sum<A> {
        let term = |(exponents, c): (&Vec<isize>, _)| (exponents.clone(), self.field.mul(c, scale));
        sum.iter().map(term).collect()
    }

    fn over_power(&self, a: &FractionOf<A>, b: &FractionOf<A>, e: usize) -> FractionOf<A> {
        self.field.quotient(a, &self.field.pow(b, e))
    }

    /// An element from its traces, by the formulas of [`traces`](super::traces).
    pub fn element(&self, traces: Vec<(Digits, FractionOf<A>)>) -> Sum<A> {
        let mut sum = Sum::<A>::new();
        for (digits, mut c) in traces {
            let mut exponents = vec![0; digits.len()];
            for (i, digit) in digits.into_iter().enumerate() {
                if let Some(e) = digit {
                    (exponents[i], c) = self.dual(&self.steps[i], e, &c);
                }
            }
            self.add_term(&mut sum, exponents, &c);
        }
        self.reduced(sum)
    }

    /// The term that the e-th trace c contributes.
    fn dual(&self, step: &Step<A>, e: usize, c: &FractionOf<A>) -> (isize, FractionOf<A>) {
        let field = &self.field;
        let n = step.index;
        let c = self.over_power(c, &step.scale, e);
        if step.kind == RadicalKind::ArtinSchreier {
            let first = if step.shift.is_some() {
                -1
            } else {
                n as isize - 1
            };
            return (first - e as isize, field.neg(&c));
        }
        let c = field.quotient(&c, &field.natural(n));
        match constant::<A>(&step.radicand) {
            Some(radicand) if e > 0 => ((n - e) as isize, field.quotient(&c, radicand)),
            _ => (-(e as isize), c),
        }
    }

    /// The remainder by the cyclotomic polynomials, which makes the form unique.
    fn reduced(&self, mut sum: Sum<A>) -> Sum<A> {
        for (i, step) in self.steps.iter().enumerate() {
            if step.kind != RadicalKind::Unity {
                continue;
            }
            let degree = totient(step.index) as isize;
            let stride = step.index - degree as usize;
            for (mut exponents, c) in std::mem::take(&mut sum) {
                let e = exponents[i] % step.index as isize;
                let (lower, c) = match e < degree {
                    true => (e..e + 1, c),
                    false => (e - degree..degree, self.field.neg(&c)),
                };
                for k in lower.step_by(stride) {
                    exponents[i] = k;
                    self.add_term(&mut sum, exponents.clone(), &c);
                }
            }
        }
        sum
    }

    /// Adds a step, from the elements that define its resolvent.
    pub fn push(&mut self, kind: RadicalKind, index: usize, [radicand, shift]: [Sum<A>; 2]) {
        let scale = match kind {
            RadicalKind::Radical => Some(self.power_in(&radicand, index)),
            _ => constant::<A>(&shift).cloned(),
        };
        let shift = (scale.is_none() && kind == RadicalKind::ArtinSchreier).then_some(shift);
        let scale = scale.unwrap_or_else(|| self.field.one());
        self.steps.push(Step {
            radicand: self.scaled(
                &radicand,
                &self.over_power(&self.field.one(), &scale, index),
            ),
            kind,
            index,
            shift,
            scale,
        });
    }

    /// A large c for which the radicand over c^n is integral.
    fn power_in(&self, radicand: &Sum<A>, n: usize) -> FractionOf<A> {
        let field = &self.field;
        let order = field.order();
        let scalars = order.scalars();
        let coefficients = Vec::from_iter(radicand.values().cloned());
        let (integral, denominator) = field.clear_denominators(&coefficients);
        let coordinates = integral.iter().flat_map(|c| A::coordinates(c));
        let content = coordinates.fold(scalars.zero(), |content, c| scalars.gcd(&content, c));
        let mut binomial = Poly::monomial(field.one(), n).into_vec();
        binomial[0] = field.fraction(order.embed(content), denominator);
        let scale = field.integral_model(&binomial).scale;
        let numerator = scale
            .denominator()
            .cloned()
            .unwrap_or_else(|| scalars.one());
        let c = field.fraction(order.embed(numerator), scale.numerator().clone());
        let is_negative = coefficients
            .iter()
            .all(|c| field.format(c).starts_with('-'));
        if is_negative && n % 2 == 1 {
            field.neg(&c)
        } else {
            c
        }
    }

    /// The same element in fewer terms.
    pub fn shortened(&self, sum: &Sum<A>) -> Sum<A> {
        self.shorten(sum, self.steps.len())
    }

    fn shorten(&self, sum: &Sum<A>, depth: usize) -> Sum<A> {
        let Some(i) = depth.checked_sub(1) else {
            return sum.clone();
        };
        let step = &self.steps[i];
        let mut parts = by_exponent::<A>(sum, i);
        if step.kind == RadicalKind::Unity {
            self.spread(&mut parts, step.index);
        }
        let mut short = Sum::<A>::new();
        let mut add = |e: isize, part: Sum<A>| {
            for (mut exponents, c) in part {
                exponents[i] = e;
                self.add_term(&mut short, exponents, &c);
            }
        };
        for (e, mut part) in parts {
            if step.kind == RadicalKind::Radical && e < 0 {
                add(e + step.index as isize, self.take_multiple(&mut part, i));
            }
            add(e, self.shorten(&part, i));
        }
        short
    }

    /// For z of order l^k, the l powers of z in a class modulo l^(k-1) have the sum 0. So the
    /// commonest coefficient in a class may be taken from all of them.
    fn spread(&self, parts: &mut BTreeMap<isize, Sum<A>>, order: usize) {
        let stride = order - totient(order);
        for first in 0..stride as isize {
            let class = || (first..order as isize).step_by(stride);
            let count = |part: &Option<&Sum<A>>| class().filter(|e| parts.get(e) == *part).count();
            let Some(Some(common)) = class().map(|e| parts.get(&e)).max_by_key(count) else {
                continue;
            };
            let negative = self.scaled(common, &self.field.neg(&self.field.one()));
            for e in class() {
                let part = parts.entry(e).or_default();
                (negative.iter())
                    .for_each(|(exponents, c)| self.add_term(part, exponents.clone(), c));
            }
        }
    }

    /// Takes the terms of a multiple of step i's radicand out of a sum, and returns the multiplier.
    fn take_multiple(&self, sum: &mut Sum<A>, i: usize) -> Sum<A> {
        let products = self.steps[i].radicand.keys();
        let products = BTreeSet::from_iter(products.map(|exponents| self.radicals_in(exponents)));
        let is_alike =
            |(exponents, _): &(Vec<isize>, _)| products.contains(&self.radicals_in(exponents));
        let (alike, rest): (Sum<A>, Sum<A>) = sum.clone().into_iter().partition(is_alike);
        let ratio = self.ratio(&alike, i).inspect(|_| *sum = rest);
        ratio.unwrap_or_default()
    }

    /// A sum over the radicand of step i, if that is a constant times roots of unity.
    fn ratio(&self, sum: &Sum<A>, i: usize) -> Option<Sum<A>> {
        let radicand = &self.steps[i].radicand;
        let (first, c) = sum.first_key_value()?;
        let mut units = vec![vec![0; first.len()]];
        for (j, step) in self.steps[..i].iter().enumerate() {
            if step.kind == RadicalKind::Unity {
                let power = |unit: &Vec<isize>, e| [&unit[..j], &[e], &unit[j + 1..]].concat();
                let powers = (0..step.index as isize)
                    .flat_map(|e| units.iter().map(move |unit| power(unit, e)));
                units = powers.collect();
            }
        }
        let count =
            |sum: &Sum<A>| BTreeSet::from_iter(sum.keys().map(|e| self.radicals_in(e))).len();
        if count(sum) != count(radicand) {
            return None;
        }
        units.into_iter().find_map(|unit| {
            let times = |(exponents, c): (&Vec<isize>, &FractionOf<A>)| {
                (
                    exponents.iter().zip(&unit).map(|(a, b)| a + b).collect(),
                    c.clone(),
                )
            };
            let product = self.reduced(radicand.iter().map(times).collect());
            let ratio = self.field.quotient(
                c,
                product.get(first).filter(|_| product.len() == sum.len())?,
            );
            (self.scaled(&product, &ratio) == *sum).then(|| Sum::<A>::from([(unit, ratio)]))
        })
    }

    /// The exponents of a product, without those of its roots of unity.
    fn radicals_in(&self, exponents: &[isize]) -> Vec<isize> {
        let pairs = exponents.iter().zip(&self.steps);
        let radicals = pairs.filter(|(_, step)| step.kind != RadicalKind::Unity);
        radicals.map(|(&e, _)| e).collect()
    }
}
