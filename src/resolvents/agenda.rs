//! The questions that are still open, cheapest first.
//!
//! Costs are formulas, in rough microseconds over Q, so that the same input always takes the same
//! path.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::question::{Id, Question, Reply};
use super::sextic::Sextet;
use super::shapes::shapes;
use crate::core::Sextic;
use crate::tuning::{
    DEAREST, DEEPEST, LARGEST_ASKED_DEGREE, LARGEST_SOURCE, LARGEST_STEM, LONGEST_LIST,
    MOST_SOURCES, RETRY,
};

/// What a question's cost is estimated from.
#[derive(Clone, Copy)]
struct Estimate {
    /// Of this question and those that it is built on.
    cost: f64,
    /// The size of the roots, relative to those of the input.
    height: f64,
    depth: usize,
    /// The number of polynomials, and their degree.
    count: usize,
    degree: usize,
}

/// Computing and factoring a resolvent. The last term is the lattice reduction that recombines its
/// factors.
fn resolvent_cost(degree: usize, height: f64) -> f64 {
    let d = degree as f64;
    40.0 + height * d * d * (0.3 + d / 400.0 + (d / 200.0).powi(2))
}

#[derive(Default)]
pub(super) struct Agenda {
    pub questions: Vec<Question>,
    estimates: Vec<Estimate>,
    open: BinaryHeap<Reverse<(u64, Id)>>,
    /// The lists of irreducible polynomials on which questions have been built.
    sources: Vec<Id>,
    /// The fixed method that is being followed, if any.
    sextic: Option<Sextic>,
}

impl Agenda {
    /// Starts from the irreducible factors of the input, which have these degrees.
    pub fn new(degrees: &[usize], sextic: Option<Sextic>, characteristic: u64) -> Agenda {
        let mut agenda = Agenda {
            sextic,
            ..Agenda::default()
        };
        for (i, &degree) in degrees.iter().enumerate() {
            agenda.questions.push(Question::Factor(i));
            agenda.estimates.push(Estimate {
                cost: 0.0,
                height: 1.0,
                depth: 0,
                count: 1,
                degree,
            });
        }
        match sextic {
            Some(method) => agenda.follow(method, characteristic),
            None => (0..degrees.len()).for_each(|id| agenda.build_on(id)),
        }
        agenda
    }

    /// Adds the questions of a method for sextics, with costs that put them in the paper's order.
    fn follow(&mut self, method: Sextic, characteristic: u64) {
        let from = self.estimates[0];
        let sextet = Sextet::new(method, characteristic);
        let degree = sextet.conjugates.images.len();
        self.add(
            Question::Invariant(0, sextet.into()),
            from,
            (degree, 1.0),
            1.0,
        );
        self.add(Question::Sign(0), from, (2, 1.0), 2.0);
        if method == Sextic::Awtrey6 {
            self.add(Question::Blocks(0, 3), from, (6, 1.0), 100.0);
        }
    }

    /// The cheapest open question, with its cost.
    pub fn next(&mut self) -> Option<(Id, f64)> {
        let Reverse((_, id)) = self.open.pop()?;
        Some((id, self.estimates[id].cost))
    }

    /// Adds a question whose polynomials have the given degree, and are `growth` times as high.
    fn add(
        &mut self,
        question: Question,
        from: Estimate,
        (degree, growth): (usize, f64),
        cost: f64,
    ) {
        let is_form = matches!(
            question,
            Question::Linear(..) | Question::Blocks(..) | Question::Relative(..)
        );
        let retries = from.depth.saturating_sub(usize::from(!is_form));
        let estimate = Estimate {
            cost: from.cost + cost * from.count as f64 * RETRY.powi(retries as i32),
            height: from.height * growth,
            degree,
            ..from
        };
        if estimate.cost <= DEAREST
            && degree <= LARGEST_ASKED_DEGREE
            && (1..=LONGEST_LIST).contains(&from.count)
        {
            self.open
                .push(Reverse((estimate.cost as u64, self.questions.len())));
            self.questions.push(question);
            self.estimates.push(estimate);
        }
    }

    /// Adds the lists of factors, by degree, of the resolvents of a question with this reply.
    pub fn factors(&mut self, id: Id, reply: &Reply) -> std::ops::Range<Id> {
        let first = self.questions.len();
        let from = self.estimates[id];
        let mut lengths = reply.concat();
        lengths.sort_unstable();
        for equal in lengths.chunk_by(|a, b| a == b) {
            let degree = equal[0];
            let count = equal.len();
            // Quadratic fields are so cheap that they are followed to any depth.
            let depth = from.depth + usize::from(degree > 2);
            if (2..=LARGEST_SOURCE).contains(&degree)
                && depth <= DEEPEST
                && count <= LONGEST_LIST
                && self.sources.len() < MOST_SOURCES
            {
                self.questions.push(Question::Orbits(id, degree));
                self.estimates.push(Estimate {
                    depth,
                    count,
                    degree,
                    ..from
                });
            }
        }
        first..self.questions.len()
    }

    /// The sources with at most as many polynomials as a list, of the same degree.
    pub fn sources_like(&self, id: Id) -> impl Iterator<Item = Id> {
        let Estimate { count, degree, .. } = self.estimates[id];
        let is_like = move |other: &Estimate| other.degree == degree && other.count <= count;
        self.sources
            .iter()
            .copied()
            .filter(move |&other| is_like(&self.estimates[other]))
    }

    /// Adds the questions about a list of irreducible polynomials.
    pub fn build_on(&mut self, id: Id) {
        let from = self.estimates[id];
        let n = from.degree;
        let height = from.height;
        if let Some(method) = self.sextic {
            if method == Sextic::Awtrey6 && (3..=5).contains(&n) {
                self.add(Question::Sign(id), from, (2, 1.0), 2.0);
            }
            return;
        }
        if n > 2 {
            let cost = 10.0 + height * (n as f64).powi(3) / 20.0;
            self.add(
                Question::Sign(id),
                from,
                (2, 1.0 + (n * n) as f64 / 16.0),
                cost,
            );
        }
        // The resolvents of a cubic add only its Galois closure.
        for shape in shapes(n, 1).iter().filter(|_| n > 2) {
            let cost = resolvent_cost(shape.degree, height);
            self.add(
                Question::Linear(id, shape.clone()),
                from,
                (shape.degree, 1.5),
                cost,
            );
        }
        for m in (2..n).filter(|&m| n.is_multiple_of(m) && (from.depth == 0 || n <= LARGEST_STEM)) {
            let cost = resolvent_cost(n * (n - 1) / 2, height) + height * (n as f64).powi(4) / 8.0;
            self.add(Question::Blocks(id, m), from, (n, 1.0), cost);
        }
        self.sources.push(id);
        for other in self.sources.clone() {
            self.combine(other, id);
        }
    }

    fn combine(&mut self, a: Id, b: Id) {
        let x = self.estimates[a];
        let y = self.estimates[b];
        let both = Estimate {
            cost: x.cost.max(y.cost) + x.cost.min(y.cost) / 2.0,
            height: x.height.max(y.height),
            depth: x.depth.max(y.depth),
            count: if a == b {
                x.count * (x.count - 1) / 2
            } else {
                x.count * y.count
            },
            degree: x.degree * y.degree,
        };
        if (x.degree, y.degree) == (2, 2) {
            self.add(Question::Twist(a, b), both, (2, 1.5), 10.0);
        } else {
            let cost = resolvent_cost(both.degree, both.height);
            self.add(Question::Product(a, b), both, (both.degree, 1.2), cost);
        }
    }

    /// Adds the questions about the subfields of index m, of which there are `count`.
    pub fn build_on_blocks(&mut self, id: Id, m: usize, count: usize) {
        let from = Estimate {
            count,
            ..self.estimates[id]
        };
        if self.sextic.is_some() {
            return;
        }
        let l = from.degree / m;
        let height = from.height;
        self.add(Question::Top(id), from, (l, 1.5), 1.0);
        let setup = 30.0 * height * from.degree as f64;
        if m > 2 {
            let growth = (m * (m - 1)) as f64 / 2.0;
            let cost = setup + resolvent_cost(2 * l, height * growth);
            self.add(Question::BlockSigns(id), from, (2 * l, growth), cost);
        }
        for shape in shapes(m, l).iter() {
            let cost = setup + 1.3 * resolvent_cost(shape.degree, height);
            self.add(
                Question::Relative(id, shape.clone()),
                from,
                (shape.degree, 1.5),
                cost,
            );
        }
    }
}
