//! Straight-line programs, and the rings in which they run.

use std::fmt;
use std::sync::OnceLock;

/// A commutative ring, as far as a program needs one. Bounds on sizes form such a "ring" too.
pub trait Ring {
    /// An element.
    type Element: Clone;
    /// Zero.
    fn zero(&self) -> Self::Element;
    /// a += b.
    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element);
    /// a -= b.
    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element);
    /// out = a b.
    fn mul_into(&self, out: &mut Self::Element, a: &Self::Element, b: &Self::Element);
}

/// A variable if below the number of variables, and otherwise a register.
pub(crate) type Slot = u32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    /// The first terms minus the second.
    Sum(Vec<Slot>, Vec<Slot>),
    Product([Slot; 2]),
}

impl Operation {
    pub fn operands(&mut self) -> impl Iterator<Item = &mut Slot> {
        let (first, second): (&mut [Slot], &mut [Slot]) = match self {
            Self::Sum(plus, minus) => (plus, minus),
            Self::Product(factors) => (factors, &mut []),
        };
        first.iter_mut().chain(second)
    }
}

/// A polynomial with integer coefficients, never expanded.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) variables: usize,
    pub(crate) registers: usize,
    /// Each operation with the register that takes its result.
    pub(crate) steps: Vec<(Slot, Operation)>,
    pub(crate) result: Slot,
    pub(crate) measures: OnceLock<Measures>,
}

/// What the descent asks of a program again and again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Measures {
    cost: f64,
    degree: usize,
    weight: f64,
}

impl Program {
    /// The sum of the first `count` of n variables.
    pub fn sum(count: usize, n: usize) -> Self {
        let steps = vec![(
            n as Slot,
            Operation::Sum((0..count as Slot).collect(), Vec::new()),
        )];
        Self {
            variables: n,
            registers: 1,
            steps,
            result: n as Slot,
            measures: OnceLock::new(),
        }
    }

    /// The variables, if the program is a plain sum of distinct ones.
    pub fn summands(&self) -> Option<Vec<usize>> {
        let [(_, Operation::Sum(plus, minus))] = &self.steps[..] else {
            return None;
        };
        (minus.is_empty() && plus.is_sorted_by(|a, b| a < b))
            .then(|| plus.iter().map(|&i| i as usize).collect())
    }

    /// The number of multiplications in one evaluation.
    pub fn multiplications(&self) -> usize {
        self.steps
            .iter()
            .filter(|(_, step)| matches!(step, Operation::Product(_)))
            .count()
    }

    /// The cost of one evaluation, in multiplications; an addition counts for an eighth.
    pub fn cost(&self) -> f64 {
        self.measures().cost
    }

    /// An upper bound on the total degree.
    pub fn degree(&self) -> usize {
        self.measures().degree
    }

    /// The logarithm to base 2 of a bound on the sum of the absolute values of the coefficients,
    /// but for its last rounding. It is infinite from about 1024 on.
    #[doc(hidden)]
    pub fn weight(&self) -> f64 {
        self.measures().weight
    }

    fn measures(&self) -> &Measures {
        let cost = |(_, step): &(Slot, Operation)| match step {
            Operation::Sum(plus, minus) => (plus.len() + minus.len()) as f64 / 8.0,
            Operation::Product(_) => 1.0,
        };
        self.measures.get_or_init(|| {
            let (degree, terms) = *self.evaluator(&Terms).run(|_| &(1, 1.0));
            Measures {
                cost: self.steps.iter().map(cost).sum(),
                degree,
                weight: terms.log2(),
            }
        })
    }

    /// The value at x_i = `values[i]`.
    pub fn evaluate<R: Ring>(&self, ring: &R, values: &[R::Element]) -> R::Element {
        self.evaluator(ring).run(|i| &values[i]).clone()
    }

    /// Sets up the registers once, for many evaluations with no allocation.
    pub fn evaluator<'a, R: Ring>(&'a self, ring: &'a R) -> Evaluator<'a, R> {
        Evaluator {
            program: self,
            ring,
            registers: vec![ring.zero(); self.registers],
            spare: ring.zero(),
        }
    }

    /// The polynomial written out in x1, x2, ..., if that is short.
    pub fn formula(&self) -> Option<String> {
        let variable = |i: usize| Formula {
            text: Some(format!("x{}", i + 1)),
            is_sum: false,
        };
        self.evaluate(
            &Formulas,
            &(0..self.variables).map(variable).collect::<Vec<_>>(),
        )
        .text
    }
}

/// A program with its registers.
pub struct Evaluator<'a, R: Ring> {
    program: &'a Program,
    ring: &'a R,
    registers: Vec<R::Element>,
    spare: R::Element,
}

impl<R: Ring> Evaluator<'_, R> {
    /// The value at x_i = `variable(i)`.
    #[inline]
    pub fn run<'s, 'v: 's>(
        &'s mut self,
        variable: impl Fn(usize) -> &'v R::Element,
    ) -> &'s R::Element
    where
        R::Element: 'v,
    {
        let Self {
            program,
            ring,
            registers,
            spare,
        } = self;
        let n = program.variables;
        for (target, step) in &program.steps {
            let read = |&slot: &Slot| match (slot as usize).checked_sub(n) {
                Some(register) => &registers[register],
                None => variable(slot as usize),
            };
            match step {
                Operation::Product([a, b]) => ring.mul_into(spare, read(a), read(b)),
                Operation::Sum(plus, minus) => {
                    match plus.first() {
                        Some(first) => spare.clone_from(read(first)),
                        None => *spare = ring.zero(),
                    }
                    plus.iter()
                        .skip(1)
                        .for_each(|a| ring.add_assign(spare, read(a)));
                    minus.iter().for_each(|a| ring.sub_assign(spare, read(a)));
                }
            }
            std::mem::swap(spare, &mut registers[*target as usize - n]);
        }
        match (program.result as usize).checked_sub(n) {
            Some(register) => &registers[register],
            None => variable(program.result as usize),
        }
    }
}

/// Bounds on the degree, and on the number of terms if none are collected.
struct Terms;

impl Ring for Terms {
    type Element = (usize, f64);

    fn zero(&self) -> (usize, f64) {
        (0, 1.0)
    }

    fn add_assign(&self, a: &mut (usize, f64), b: &(usize, f64)) {
        *a = (a.0.max(b.0), (a.1 + b.1).next_up());
    }

    fn sub_assign(&self, a: &mut (usize, f64), b: &(usize, f64)) {
        self.add_assign(a, b);
    }

    fn mul_into(&self, out: &mut (usize, f64), a: &(usize, f64), b: &(usize, f64)) {
        *out = (a.0 + b.0, (a.1 * b.1).next_up());
    }
}

const LONGEST_FORMULA: usize = 160;

/// `None` once it is too long to read; empty for zero.
#[derive(Clone)]
struct Formula {
    text: Option<String>,
    is_sum: bool,
}

impl Formula {
    fn join(a: &Self, b: &Self, is_sum: bool, text: fmt::Arguments) -> Self {
        let text =
            (a.text.is_some() && b.text.is_some()).then(|| text.to_string().trim().to_owned());
        Self {
            text: text.filter(|text| text.len() <= LONGEST_FORMULA),
            is_sum,
        }
    }
}

/// The alternate form has the brackets that a factor needs.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let text = self.text.as_deref().unwrap_or_default();
        if f.alternate() && self.is_sum {
            write!(f, "({text})")
        } else {
            f.write_str(text)
        }
    }
}

struct Formulas;

impl Ring for Formulas {
    type Element = Formula;

    fn zero(&self) -> Formula {
        Formula {
            text: Some(String::new()),
            is_sum: false,
        }
    }

    fn add_assign(&self, a: &mut Formula, b: &Formula) {
        *a = Formula::join(a, b, true, format_args!("{a} + {b}"));
    }

    fn sub_assign(&self, a: &mut Formula, b: &Formula) {
        *a = Formula::join(a, b, true, format_args!("{a} - {b:#}"));
    }

    fn mul_into(&self, out: &mut Formula, a: &Formula, b: &Formula) {
        *out = if a.text == b.text
            && (a.is_sum || a.text.as_ref().is_some_and(|a| !a.contains(['*', '^'])))
        {
            Formula::join(a, b, false, format_args!("{a:#}^2"))
        } else {
            Formula::join(a, b, false, format_args!("{a:#}*{b:#}"))
        };
    }
}
