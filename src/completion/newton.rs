//! Newton's iteration on simple roots (Hensel's lemma), in every completion and every tower of
//! local fields. The inverse of the derivative is refined along with the root, so only its residue is inverted.

use std::cell::OnceCell;

use algebra::local::{Element, LocalRing, ResidueField};
use rayon::prelude::*;

/// A complete local ring, cut off at some power of its maximal ideal.
pub(crate) trait NewtonRing: Clone {
    /// A ring with the same elements, sums and multiples by integers. Its products may differ.
    fn additive(&self) -> &LocalRing;
    /// The power of the maximal ideal that is cut off.
    fn precision(&self) -> usize;
    /// This ring at a lower precision; `None` if that would be no cheaper.
    fn cheaper(&self, precision: usize) -> Option<Self>;
    fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]);
    /// The inverse of a unit, to this ring's precision.
    fn invert(&self, a: &[u64]) -> Option<Element>;

    /// An element of the same ring at another precision, cut or padded.
    fn convert(&self, from: &Self, a: &[u64]) -> Element {
        self.additive().convert(from.additive(), a)
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Element {
        let mut product = vec![0; a.len()];
        self.mul_into(&mut product, a, b);
        product
    }

    /// The value of a polynomial, if the elements are single words, which need no table of powers.
    fn word_value(&self, _f: &[Element], _x: &[u64]) -> Option<u64> {
        None
    }

    /// out = the sum of the products of some pairs.
    fn sum_of_products<'a>(&self, out: &mut [u64], pairs: impl Iterator<Item = [&'a [u64]; 2]>) {
        out.fill(0);
        pairs.for_each(|[a, b]| self.additive().add_assign(out, &self.mul(a, b)));
    }
}

impl NewtonRing for LocalRing {
    fn additive(&self) -> &LocalRing {
        self
    }

    /// Digits or terms, whichever the completion has.
    fn precision(&self) -> usize {
        self.digits().max(self.terms())
    }

    fn cheaper(&self, precision: usize) -> Option<Self> {
        let is_word = self.terms() == 1 && self.modulus().significant_bits() < 64;
        let [digits, terms] = [self.digits(), self.terms()].map(|k| k.min(precision));
        (!is_word).then(|| self.with_precision(digits, terms))
    }

    fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.mul_into(out, a, b);
    }

    fn invert(&self, a: &[u64]) -> Option<Element> {
        self.invert(a)
    }

    fn word_value(&self, f: &[Element], x: &[u64]) -> Option<u64> {
        self.word_value(f, x)
    }

    fn sum_of_products<'a>(&self, out: &mut [u64], pairs: impl Iterator<Item = [&'a [u64]; 2]>) {
        self.sum_of_products(out, pairs);
    }
}

/// The value of a polynomial, by Horner's rule, which has blocks of one coefficient.
pub(crate) fn evaluate(ring: &LocalRing, f: &[Element], x: &Element) -> Element {
    let mut buffers = [ring.zero(), ring.zero()];
    evaluate_by_blocks(ring, f, std::slice::from_ref(x), &mut buffers);
    let [value, _] = buffers;
    value
}

/// The value from the powers x, ..., x^s, by Paterson and Stockmeyer's method. Most of its
/// products are by coefficients, which are short. It is left in the first buffer.
fn evaluate_by_blocks(
    ring: &impl NewtonRing,
    f: &[Element],
    powers: &[Element],
    [value, above]: &mut [Element; 2],
) {
    if let Some(word) = ring.word_value(f, &powers[0]) {
        return value[0] = word;
    }
    let giant = &powers[powers.len() - 1];
    // A last coefficient that would be alone in its block goes with the one before.
    let blocks = f.len().saturating_sub(1).div_ceil(powers.len()).max(1);
    value.fill(0);
    for k in (0..blocks).rev().filter(|_| !f.is_empty()) {
        std::mem::swap(value, above);
        let is_top = k + 1 == blocks;
        let block = &f[k * powers.len()..];
        let terms = powers.iter().zip(&block[1..]);
        let terms = terms.take(powers.len() - usize::from(!is_top));
        let terms = terms.chain((!is_top).then_some((&*above, giant)));
        let terms = terms.filter(|(_, c)| c.iter().any(|&word| word != 0));
        ring.sum_of_products(value, terms.map(|(a, b)| [&a[..], b]));
        ring.additive().add_assign(value, &block[0]);
    }
}

fn derivative(ring: &LocalRing, f: &[Element]) -> Vec<Element> {
    let terms = f.iter().zip(0..).skip(1);
    terms.map(|(c, i)| ring.mul(c, &ring.small(i))).collect()
}

/// Simple roots of one polynomial, lifted as far as they have been needed.
#[derive(Clone)]
pub(crate) struct Lifted<R = LocalRing> {
    pub ring: R,
    pub roots: Vec<Element>,
    /// The inverses of the derivative, and the precision to which they are right: 0 at first.
    inverses: Vec<Element>,
    accuracy: usize,
}

impl<R: NewtonRing> Lifted<R> {
    /// Starts from roots that are right in `field`, which has the precision 1.
    pub fn new(field: &R, roots: Vec<Element>) -> Self {
        Self {
            ring: field.clone(),
            roots,
            inverses: Vec::new(),
            accuracy: 0,
        }
    }

    pub fn reaches(&self, ring: &R) -> bool {
        self.ring.precision() >= ring.precision()
    }

    /// Lifts to the precision of `ring`, in which f is given. Every step at most doubles it. If a
    /// lower precision is no cheaper, all the steps are taken in `ring`.
    pub fn lift(&mut self, ring: &R, f: &[Element]) {
        if self.reaches(ring) {
            return;
        }
        let lower = ring.cheaper(ring.precision().div_ceil(2));
        if let Some(lower) = lower.as_ref().filter(|lower| !self.reaches(lower)) {
            self.lift(lower, &convert_all(lower, ring, f));
        }
        let (refinements, accuracy) = self.schedule(ring.precision());
        let low = if lower.is_some() { &self.ring } else { ring };
        let mut newton = Newton::new([ring, low], f);
        let mut next = Self::new(ring, convert_all(ring, &self.ring, &self.roots));
        for (k, root) in next.roots.iter_mut().enumerate() {
            let mut inverse = self.inverses.get(k).map(|u| convert(low, &self.ring, u));
            for &count in &refinements {
                inverse = Some(newton.step(root, inverse, count, &self.ring));
            }
            next.inverses
                .extend(inverse.map(|u| convert(ring, low, &u)));
        }
        *self = Self { accuracy, ..next };
    }

    /// For each step up to a precision, how often the inverses are refined; and their accuracy
    /// in the end. A step gains as many digits as the inverse has right, so a short one needs none.
    fn schedule(&self, target: usize) -> (Vec<u32>, usize) {
        let mut known = self.ring.precision();
        let mut accuracy = self.accuracy;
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

impl Lifted {
    /// [`Self::lift`], with each root as a task for the threads.
    pub fn lift_apart(&mut self, ring: &LocalRing, f: &[Element]) {
        let alone = |k: usize| {
            let mut part = Self {
                inverses: self.inverses.get(k).into_iter().cloned().collect(),
                accuracy: self.accuracy,
                ..Self::new(&self.ring, vec![self.roots[k].clone()])
            };
            part.lift(ring, f);
            part
        };
        let join = |mut first: Self, second: Self| {
            first.roots.extend(second.roots);
            first.inverses.extend(second.inverses);
            first
        };
        let tasks = (0..self.roots.len()).into_par_iter().with_max_len(1);
        *self = tasks.map(alone).reduce_with(join).expect("there is a root");
    }
}

fn convert<R: NewtonRing>(to: &R, from: &R, a: &[u64]) -> Element {
    to.convert(from, a)
}

fn convert_all<R: NewtonRing>(to: &R, from: &R, all: &[Element]) -> Vec<Element> {
    all.iter().map(|a| convert(to, from, a)).collect()
}

/// A polynomial, with its derivative in a ring of at least half the precision.
struct Newton<'a, R> {
    ring: &'a R,
    low: &'a R,
    f: &'a [Element],
    derivative: OnceCell<Vec<Element>>,
    /// The first powers of the root in hand, from itself on: about the square root of twice the degree.
    powers: Vec<Element>,
    /// Room for two elements of each ring.
    buffers: [Element; 2],
    low_buffers: [Element; 2],
}

impl<'a, R: NewtonRing> Newton<'a, R> {
    fn new([ring, low]: [&'a R; 2], f: &'a [Element]) -> Self {
        let zero = |ring: &R| ring.additive().zero();
        let count = match zero(ring).len() {
            1 => 1,
            _ => (2 * f.len()).isqrt().min(f.len() - 1),
        };
        Self {
            ring,
            low,
            f,
            derivative: OnceCell::new(),
            powers: vec![zero(ring); count],
            buffers: [ring; 2].map(zero),
            low_buffers: [low; 2].map(zero),
        }
    }

    /// Improves a root, and returns the inverse of the derivative. With no earlier inverse to
    /// refine, it is taken in `start`, where the root was right.
    fn step(
        &mut self,
        root: &mut Element,
        inverse: Option<Element>,
        refinements: u32,
        start: &R,
    ) -> Element {
        let ring = self.ring;
        let low = self.low;
        self.powers[0].clone_from(root);
        for i in 1..self.powers.len() {
            let (known, next) = self.powers.split_at_mut(i);
            ring.mul_into(&mut next[0], &known[i - 1], root);
        }
        if inverse.is_none() || refinements > 0 {
            self.find_slope();
        }
        let inverse = match inverse {
            Some(inverse) => (0..refinements).fold(inverse, |u, _| self.refine(u)),
            None => {
                let inverse = start.invert(&convert(start, low, &self.low_buffers[0]));
                convert(low, start, &inverse.expect("the root is simple"))
            }
        };
        evaluate_by_blocks(ring, self.f, &self.powers, &mut self.buffers);
        let [value, correction] = &mut self.buffers;
        match std::ptr::eq(ring, low) {
            true => ring.mul_into(correction, value, &inverse),
            false => ring.mul_into(correction, value, &convert(ring, low, &inverse)),
        }
        ring.additive().sub_assign(root, correction);
        inverse
    }

    /// Leaves in the first low buffer the derivative at the point whose powers are at hand.
    fn find_slope(&mut self) {
        let ring = self.ring;
        let low = self.low;
        let derive = || derivative(low.additive(), &convert_all(low, ring, self.f));
        let derivative = self.derivative.get_or_init(derive);
        let converted = (!std::ptr::eq(ring, low)).then(|| convert_all(low, ring, &self.powers));
        let powers = converted.as_ref().unwrap_or(&self.powers);
        evaluate_by_blocks(low, derivative, powers, &mut self.low_buffers);
    }

    /// 2u - a u^2, which is an inverse of that slope a to twice the precision to which u is one.
    fn refine(&mut self, mut u: Element) -> Element {
        let sums = self.low.additive();
        let [slope, product] = &mut self.low_buffers;
        self.low.mul_into(product, slope, &u);
        let mut excess = self.low.mul(product, &u);
        sums.sub_assign(&mut excess, &u);
        sums.sub_assign(&mut u, &excess);
        u
    }
}

/// The root of `f` whose residue is a given simple root in the residue field.
pub(crate) fn simple_root(ring: &LocalRing, f: &[Element], residue: &[u64]) -> Element {
    let mut lifted = Lifted::new(&ring.with_precision(1, 1), vec![residue.to_vec()]);
    lifted.lift(ring, f);
    lifted.roots.swap_remove(0)
}

/// One simple root, with the derivative there.
pub(crate) struct Simple {
    pub root: Element,
    pub derivative: Element,
}

impl Simple {
    pub fn lift(ring: &LocalRing, f: &[Element], residue: &Element) -> Self {
        let root = simple_root(ring, f, residue);
        Self {
            derivative: evaluate(ring, &derivative(ring, f), &root),
            root,
        }
    }

    /// The least simple root of a monic polynomial over the residue field, if it has one.
    pub fn first_root(field: &ResidueField, f: &[Element]) -> Option<Element> {
        let ring = field.ring();
        let slope = derivative(ring, f);
        let is_simple = |root: &Element| evaluate(ring, &slope, root) != ring.zero();
        field.roots(f).into_iter().find(is_simple)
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
            let mut lifted = Lifted::new(&field, vec![field.one(); 2]);
            let mut k = 1;
            for step in steps {
                k += step;
                let (digits, terms) = if is_series { (1, k) } else { (k, 1) };
                let ring = field.with_precision(digits, terms);
                let mut f = [3, 3, 0, 0, 0, 1].map(|c| ring.small(c));
                ring.set_coordinate(&mut f[0], terms.min(2) - 1, 0, &3.into());
                let mut apart = lifted.clone();
                apart.lift_apart(&ring, &f);
                lifted.lift(&ring, &f);
                prop_assert_eq!([&apart.roots, &apart.inverses], [&lifted.roots, &lifted.inverses]);
                prop_assert_eq!(evaluate(&ring, &f, &lifted.roots[0]), ring.zero());
            }
        }
    }
}
