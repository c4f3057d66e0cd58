//! What the field replies to each question: the same constructions as in [`super::predict`], on
//! squarefree polynomials.

use std::collections::BTreeMap;

use algebra::exact::resolvent::{Recipe, Tower};
use algebra::exact::{Poly, Ring};
use rustc_hash::FxHashMap;

use super::Error;
use super::absolute::{Absolute, Problem};
use super::arithmetic::{Arithmetic, Domain};
use super::question::{Id, Question, Reply, pairs, sorted};
use super::sextic::Sextet;
use super::tschirnhaus::{compute, transformation, until_squarefree};
use crate::core::Run;
use crate::input::Of;
use crate::tuning::MOST_ROUNDS;

type Polynomial<F> = Poly<Of<<F as Arithmetic>::Order>>;
type Towers<F> = Vec<Tower<Of<<F as Arithmetic>::Order>>>;

/// `None` where the field cannot tell.
type Observed<T> = Result<Option<T>, Error>;

/// Unwraps an [`Observed`] in a function that returns one.
macro_rules! known {
    ($observed:expr) => {
        match $observed? {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

/// The polynomials computed so far. Each is computed only once some question needs it.
pub(super) struct Observer<'a, F: Arithmetic> {
    pub field: &'a mut F,
    /// How many Tschirnhaus transformations have been tried.
    pub retries: usize,
    order: F::Order,
    run: &'a Run<'a>,
    factors: &'a [Polynomial<F>],
    polynomials: FxHashMap<Id, Vec<Polynomial<F>>>,
    towers: FxHashMap<Id, Towers<F>>,
    /// For each polynomial, the latest round of transformations that worked.
    rounds: BTreeMap<Polynomial<F>, usize>,
}

impl<'a, F: Arithmetic> Observer<'a, F> {
    pub fn new(field: &'a mut F, factors: &'a [Polynomial<F>], run: &'a Run<'a>) -> Self {
        let (retries, polynomials, towers, rounds) = Default::default();
        Observer {
            order: field.order().clone(),
            field,
            retries,
            run,
            factors,
            polynomials,
            towers,
            rounds,
        }
    }

    pub fn reply(&mut self, questions: &[Question], id: Id) -> Observed<Reply> {
        if let Question::Blocks(..) = questions[id] {
            let towers = known!(self.towers(questions, id));
            return Ok(Some(vec![
                towers.iter().map(|tower| tower.subfield.degree()).collect(),
            ]));
        }
        let polynomials = known!(self.polynomials(questions, id));
        let degrees = polynomials.iter().map(|f| self.field.factor_degrees(f));
        Ok(Some(sorted(degrees.collect::<Result<_, _>>()?)))
    }

    fn towers(&mut self, questions: &[Question], id: Id) -> Observed<Towers<F>> {
        if let (None, &Question::Blocks(of, m)) = (self.towers.get(&id), &questions[id]) {
            let mut towers = Vec::new();
            for f in known!(self.polynomials(questions, of)) {
                towers.extend(known!(self.field.towers(&f, m)));
            }
            self.towers.insert(id, towers);
        }
        Ok(self.towers.get(&id).cloned())
    }

    fn polynomials(&mut self, questions: &[Question], id: Id) -> Observed<Vec<Polynomial<F>>> {
        if !self.polynomials.contains_key(&id) {
            let polynomials = known!(self.construct(questions, id));
            self.polynomials.insert(id, polynomials);
        }
        Ok(self.polynomials.get(&id).cloned())
    }

    fn construct(&mut self, questions: &[Question], id: Id) -> Observed<Vec<Polynomial<F>>> {
        let order = self.order.clone();
        let mut results = Vec::new();
        let coefficients = |form: &Vec<u64>| form.iter().map(|&c| order.constant(c)).collect();
        match &questions[id] {
            &Question::Factor(i) => results.push(self.factors[i].clone()),
            &Question::Orbits(of, degree) => {
                for f in known!(self.polynomials(questions, of)) {
                    let degrees = self.field.factor_degrees(&f)?;
                    // A quadratic goes through the field too, which may strip squares from it.
                    if degrees == [degree] && degree > 2 {
                        results.push(f);
                    } else if degrees.contains(&degree) {
                        let whole = (degrees == [degree]).then(|| vec![f.clone()]);
                        let factors = self.field.factors(&f, degree);
                        results.extend(known!(factors.map(|factors| factors.or(whole))));
                    }
                }
            }
            Question::Linear(of, shape) => {
                for f in known!(self.polynomials(questions, *of)) {
                    let recipe = |by| Recipe::linear(f.clone(), by, coefficients(&shape.forms[0]));
                    results.push(self.squarefree(&f, recipe)?);
                }
            }
            Question::Invariant(of, sextet) => {
                for f in known!(self.polynomials(questions, *of)) {
                    results.push(self.absolute(&f, sextet)?);
                }
            }
            &Question::Sign(of) => {
                for f in known!(self.polynomials(questions, of)) {
                    results.push(compute(&order, &Recipe::Sign { f }, &self.run.budget)?);
                }
            }
            question @ &(Question::Product(a, b) | Question::Twist(a, b)) => {
                let left = known!(self.polynomials(questions, a));
                for both in pairs(&left, &known!(self.polynomials(questions, b)), a == b) {
                    results.push(match question {
                        Question::Twist(..) => twist(&order, both),
                        _ => self.product(both)?,
                    });
                }
            }
            &Question::Top(of) => {
                let towers = known!(self.towers(questions, of));
                results.extend(towers.into_iter().map(|tower| tower.subfield));
            }
            &Question::BlockSigns(of) => {
                for tower in known!(self.towers(questions, of)) {
                    let recipe = |by| Recipe::BlockSigns {
                        tower: tower.clone(),
                        by,
                    };
                    results.push(self.squarefree(&tower.polynomial, recipe)?);
                }
            }
            Question::Relative(of, shape) => {
                for tower in known!(self.towers(questions, *of)) {
                    let recipe = |by| Recipe::Relative {
                        tower: tower.clone(),
                        by,
                        forms: shape.forms.iter().map(coefficients).collect(),
                    };
                    results.push(self.squarefree(&tower.polynomial, recipe)?);
                }
            }
            Question::Blocks(..) => unreachable!("blocks are towers"),
        }
        Ok(Some(results))
    }

    /// A resolvent of f, after the first transformation that makes it squarefree.
    fn squarefree(
        &mut self,
        f: &Polynomial<F>,
        recipe: impl Fn(Polynomial<F>) -> Recipe<Of<F::Order>>,
    ) -> Result<Polynomial<F>, Error> {
        let first = self.rounds.get(f).copied().unwrap_or(0);
        let attempt = |round| {
            recipe(transformation(
                &self.order,
                f.degree(),
                round,
                self.run.seed,
            ))
        };
        let (resolvent, round) = until_squarefree(&self.order, first, &self.run.budget, attempt)?;
        self.retries += round - first;
        self.rounds.insert(f.clone(), round);
        Ok(resolvent)
    }

    fn absolute(&mut self, f: &Polynomial<F>, sextet: &Sextet) -> Result<Polynomial<F>, Error> {
        let order = &self.order;
        let run = self.run;
        for round in 0..=MOST_ROUNDS {
            let by = transformation(order, f.degree(), round, run.seed);
            let resolvent = order.absolute(&Problem {
                f: compute(
                    order,
                    &Recipe::linear(f.clone(), by, vec![order.one()]),
                    &run.budget,
                )?,
                invariant: sextet.invariant.map(|c| order.integer(c.clone())),
                conjugates: &sextet.conjugates.images,
                run,
            })?;
            if order.is_separable(&resolvent) {
                self.retries += round;
                return Ok(resolvent);
            }
        }
        Err(Error::NotSquarefree)
    }

    /// The sums of the roots of f and of c times those of g are distinct for almost every c.
    fn product(&mut self, both: [&Polynomial<F>; 2]) -> Result<Polynomial<F>, Error> {
        let attempt = |round: usize| {
            let c = self
                .order
                .constant(1 + (round * round * round) as u64 + round as u64);
            Recipe::Sum {
                f: both.map(Clone::clone),
                by: [Poly::default(), Poly::monomial(c, 1)],
            }
        };
        let (resolvent, round) = until_squarefree(&self.order, 0, &self.run.budget, attempt)?;
        self.retries += round;
        Ok(resolvent)
    }
}

/// For quadratics with the roots r, r' and s, s', that with the roots rs + r's' and rs' + r's. Its
/// discriminant is the product of theirs, in every characteristic.
fn twist<R: Ring>(ring: &R, [f, g]: [&Poly<R::Element>; 2]) -> Poly<R::Element> {
    let mixed = |f: &[R::Element], g: &[R::Element]| ring.mul(&f[0], &ring.pow(&g[1], 2));
    let four_times = ring.mul(&ring.mul(&f[0], &g[0]), &ring.natural(4));
    let product = ring.sub(&ring.add(&mixed(f, g), &mixed(g, f)), &four_times);
    Poly::new(vec![product, ring.neg(&ring.mul(&f[1], &g[1])), ring.one()])
}
