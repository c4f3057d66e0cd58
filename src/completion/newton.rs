//! Newton's iteration on simple roots.

use std::cell::OnceCell;

use algebra::local::{Element, LocalRing, ResidueField};

/// Digits or terms, whichever the completion has.
fn precision(ring: &LocalRing) -> usize {
    ring.digits().max(ring.terms())
}

/// The same completion at a precision no higher.
fn lowered(ring: &LocalRing, precision: usize) -> LocalRing {
    ring.with_precision(ring.digits().min(precision), ring.terms().min(precision))
}

/// The value of a polynomial, by Horner's rule.
pub(crate) fn evaluate(ring: &LocalRing, f: &[Element], x: &Element) -> Element {
    let (mut value, mut spare) = (
        f.last().cloned().unwrap_or_else(|| ring.zero()),
        ring.zero(),
    );
    for c in f.iter().rev().skip(1) {
        ring.mul_into(&mut spare, &value, x);
        ring.add_assign(&mut spare, c);
        std::mem::swap(&mut value, &mut spare);
    }
    value
}

/// The value from the powers 1, x, ..., x^s, by Paterson and Stockmeyer's method. Most of its
/// products are by coefficients, which are short.
fn evaluate_by_blocks(ring: &LocalRing, f: &[Element], powers: &[Element]) -> Element {
    let (giant, (mut value, mut product)) = (powers.len() - 1, (ring.zero(), ring.zero()));
    for (k, block) in f.chunks(giant).rev().enumerate() {
        if k > 0 {
            ring.mul_into(&mut product, &value, &powers[giant]);
            std::mem::swap(&mut value, &mut product);
        }
        ring.add_assign(&mut value, &block[0]);
        for (c, power) in block
            .iter()
            .zip(powers)
            .skip(1)
            .filter(|(c, _)| ring.length(c) > 0)
        {
            ring.mul_into(&mut product, power, c);
            ring.add_assign(&mut value, &product);
        }
    }
    value
}

fn derivative(ring: &LocalRing, f: &[Element]) -> Vec<Element> {
    f.iter()
        .zip(0..)
        .skip(1)
        .map(|(c, i)| ring.mul(c, &ring.small(i)))
        .collect()
}

/// Simple roots of one polynomial, lifted as far as they have been needed.
#[derive(Clone)]
pub(super) struct Lifted {
    pub ring: LocalRing,
    pub roots: Vec<Element>,
    /// The inverses of the derivative, and the precision to which they are right: 0 at first.
    inverses: Vec<Element>,
    accuracy: usize,
}

impl Lifted {
    pub fn new(field: &LocalRing, roots: Vec<Element>) -> Self {
        Self {
            ring: field.clone(),
            roots,
            inverses: Vec::new(),
            accuracy: 0,
        }
    }

    pub fn reaches(&self, ring: &LocalRing) -> bool {
        precision(&self.ring) >= precision(ring)
    }

    /// Lifts to the precision of `ring`, in which f is given. Every step at most doubles it. Within
    /// one word a lower precision is no cheaper, so there all the steps are taken in `ring`.
    pub fn lift(&mut self, ring: &LocalRing, f: &[Element]) {
        if self.reaches(ring) {
            return;
        }
        let is_word = ring.terms() == 1 && ring.modulus().significant_bits() < 64;
        let half = precision(ring).div_ceil(2);
        if half > precision(&self.ring) && !is_word {
            let lower = lowered(ring, half);
            self.lift(&lower, &convert(&lower, ring, f));
        }
        let (refinements, accuracy) = self.schedule(precision(ring));
        let low = if is_word { ring } else { &self.ring };
        let mut newton = Newton::new([ring, low], f);
        let mut next = Self::new(ring, convert(ring, &self.ring, &self.roots));
        for (k, root) in next.roots.iter_mut().enumerate() {
            let mut inverse = self
                .inverses
                .get(k)
                .map(|inverse| low.convert(&self.ring, inverse));
            for &count in &refinements {
                inverse = Some(newton.step(root, inverse, count, &self.ring));
            }
            next.inverses
                .extend(inverse.map(|inverse| ring.convert(low, &inverse)));
        }
        *self = Self { accuracy, ..next };
    }

    /// For each step up to a precision, how often the inverses are refined; and their accuracy
    /// in the end. A step gains as many digits as the inverse has right, so a short one needs none.
    fn schedule(&self, target: usize) -> (Vec<u32>, usize) {
        let (mut known, mut accuracy) = (precision(&self.ring), self.accuracy);
        let mut refinements = Vec::new();
        while known < target {
            let gain = known.min(target - known);
            let mut count = 0;
            if accuracy < gain {
                count = known.div_ceil(accuracy.max(1)).next_power_of_two().ilog2();
                accuracy = known;
            }
            refinements.push(count);
            known += gain;
        }
        (refinements, accuracy)
    }
}

fn convert(to: &LocalRing, from: &LocalRing, all: &[Element]) -> Vec<Element> {
    all.iter().map(|a| to.convert(from, a)).collect()
}

/// A polynomial, with its derivative in a ring of at least half the precision.
struct Newton<'a> {
    ring: &'a LocalRing,
    low: &'a LocalRing,
    f: &'a [Element],
    slope: OnceCell<Vec<Element>>,
    powers: Vec<Element>,
}

impl<'a> Newton<'a> {
    fn new([ring, low]: [&'a LocalRing; 2], f: &'a [Element]) -> Self {
        let powers = vec![ring.one(); 1 + (2 * f.len()).isqrt().min(f.len() - 1)];
        Self {
            ring,
            low,
            f,
            slope: OnceCell::new(),
            powers,
        }
    }

    /// Improves a root, and returns the inverse of the derivative. With no earlier inverse to
    /// refine, it is taken in `start`, where the root was right.
    fn step(
        &mut self,
        root: &mut Element,
        inverse: Option<Element>,
        refinements: u32,
        start: &LocalRing,
    ) -> Element {
        let (ring, low) = (self.ring, self.low);
        self.powers[1].clone_from(root);
        for i in 2..self.powers.len() {
            let (known, next) = self.powers.split_at_mut(i);
            ring.mul_into(&mut next[0], &known[i - 1], root);
        }
        let inverse = match inverse {
            Some(inverse) if refinements == 0 => inverse,
            Some(inverse) => {
                let slope = self.slope();
                (0..refinements).fold(inverse, |inverse, _| low.refine_inverse(&slope, &inverse))
            }
            None => {
                let inverse = start.invert(&start.convert(low, &self.slope()));
                low.convert(start, &inverse.expect("the root is simple"))
            }
        };
        let value = evaluate_by_blocks(ring, self.f, &self.powers);
        ring.sub_assign(root, &ring.mul(&value, &ring.convert(low, &inverse)));
        inverse
    }

    /// The derivative at the point whose powers are at hand.
    fn slope(&self) -> Element {
        let (ring, low) = (self.ring, self.low);
        let slope = self
            .slope
            .get_or_init(|| derivative(low, &convert(low, ring, self.f)));
        match std::ptr::eq(ring, low) {
            true => evaluate_by_blocks(low, slope, &self.powers),
            false => evaluate_by_blocks(low, slope, &convert(low, ring, &self.powers)),
        }
    }
}

/// One simple root, with the derivative there.
pub(crate) struct Simple {
    pub root: Element,
    pub derivative: Element,
}

impl Simple {
    pub fn lift(ring: &LocalRing, f: &[Element], residue: &Element) -> Self {
        let mut lifted = Lifted::new(&lowered(ring, 1), vec![residue.clone()]);
        lifted.lift(ring, f);
        let root = lifted.roots.swap_remove(0);
        Self {
            derivative: evaluate(ring, &derivative(ring, f), &root),
            root,
        }
    }

    pub fn first_root(field: &ResidueField, f: &[Element]) -> Option<Element> {
        let (ring, slope) = (field.ring(), derivative(field.ring(), f));
        field
            .roots(f)
            .into_iter()
            .find(|root| evaluate(ring, &slope, root) != ring.zero())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::with_cases(200)
        })]

        #[test]
        fn roots_are_exact_after_steps_of_any_length(
            steps in proptest::collection::vec(prop_oneof![1..4_usize, 1..90_usize], 1..9),
            is_series: bool,
        ) {
            // Over GF(7), 1 is a simple root of x^5 + 3x + 3. The series add 3z to that.
            let field = LocalRing::field(7, &[0, 1]);
            let (mut lifted, mut k) = (Lifted::new(&field, vec![field.one()]), 1);
            for step in steps {
                k += step;
                let (digits, terms) = if is_series { (1, k) } else { (k, 1) };
                let ring = field.with_precision(digits, terms);
                let mut f = [3, 3, 0, 0, 0, 1].map(|c| ring.small(c));
                ring.set_coordinate(&mut f[0], terms.min(2) - 1, 0, &3.into());
                lifted.lift(&ring, &f);
                prop_assert_eq!(evaluate(&ring, &f, &lifted.roots[0]), ring.zero());
            }
        }
    }
}
