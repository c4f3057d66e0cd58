//! Factoring resolvents over GF(q)(t), after Belabas, van Hoeij, Klüners and Steel.
//!
//! A resolvent has many factors modulo every prime, and FLINT tries their subsets one by one. Here
//! linear algebra finds the subsets: the power sums of a true factor have a small degree in t. The
//! subsets found refine the true ones, so once each gives an exact divisor, those are irreducible.

use std::sync::Arc;

use algebra::exact::{FiniteField, Fq, Fraction, Poly, PolyRing, Ring};
use algebra::local::{Element, LocalRing, ResidueField};
use permgroup::Budget;

use super::Error;
use crate::completion::{GlobalField, Knapsack, Model, Place, Survey};
use crate::global::Factors;
use crate::roots::Sizes;
use crate::tuning::{COMPARED_PRIMES, LEAST_KNAPSACK_DEGREE, POWER_SUMS};

type Bivariate = Poly<Poly<Fq>>;

/// A polynomial over a truncated completion, from the constant term up.
type Local = Vec<Element>;

/// The quotient and remainder by a monic polynomial.
fn divide(ring: &LocalRing, mut f: Local, g: &[Element]) -> (Local, Local) {
    let d = g.len() - 1;
    let mut product = ring.zero();
    f.resize(f.len().max(d), ring.zero());
    for top in (d..f.len()).rev() {
        let (lower, upper) = f.split_at_mut(top);
        for (c, term) in lower[top - d..].iter_mut().zip(g) {
            ring.mul_into(&mut product, &upper[0], term);
            ring.sub_assign(c, &product);
        }
    }
    (f.split_off(d), f)
}

fn product_modulo(ring: &LocalRing, a: &[Element], b: &[Element], g: &[Element]) -> Local {
    divide(ring, ring.mul_polynomials(a, b), g).1
}

fn difference(ring: &LocalRing, mut a: Local, b: &[Element]) -> Local {
    a.resize(a.len().max(b.len()), ring.zero());
    a.iter_mut().zip(b).for_each(|(a, b)| ring.sub_assign(a, b));
    a
}

/// The inverse of `a` modulo a monic `g` that is prime to it, over a field.
fn invert(field: &LocalRing, a: Local, g: &[Element]) -> Local {
    let mut previous = (g.to_vec(), vec![field.zero()]);
    let mut current = (a, vec![field.one()]);
    loop {
        let length = current.0.iter().rposition(|c| field.length(c) > 0);
        current
            .0
            .truncate(length.expect("the polynomials are coprime") + 1);
        let inverse = field
            .invert(&current.0[current.0.len() - 1])
            .expect("it is not zero");
        let scaled = |f: &Local| f.iter().map(|c| field.mul(c, &inverse)).collect::<Local>();
        current = (scaled(&current.0), scaled(&current.1));
        if current.0.len() == 1 {
            return current.1;
        }
        let (quotient, remainder) = divide(field, previous.0, &current.0);
        let cofactor = difference(
            field,
            previous.1,
            &field.mul_polynomials(&quotient, &current.1),
        );
        previous = std::mem::replace(&mut current, (remainder, cofactor));
    }
}

/// A monic factor of f in a completion, with the inverse of its cofactor modulo it.
struct Lifted {
    factor: Local,
    inverse: Local,
}

impl Lifted {
    fn new(field: &LocalRing, f: &Local, factor: Local) -> Lifted {
        let cofactor = divide(field, divide(field, f.clone(), &factor).0, &factor).1;
        let inverse = invert(field, cofactor, &factor);
        Lifted { factor, inverse }
    }

    /// One step of Hensel's lemma, to at most twice the precision.
    fn lift(&mut self, from: &LocalRing, to: &LocalRing, f: &Local) {
        let up = |f: &Local| f.iter().map(|c| to.convert(from, c)).collect::<Local>();
        let factor = up(&self.factor);
        let (quotient, remainder) = divide(to, f.clone(), &factor);
        let quotient = quotient.iter().map(|c| from.convert(to, c)).collect();
        let cofactor = divide(from, quotient, &self.factor).1;
        let nearly_one = product_modulo(from, &cofactor, &self.inverse, &self.factor);
        let correction = difference(from, vec![from.small(2)], &nearly_one);
        self.inverse = up(&product_modulo(
            from,
            &self.inverse,
            &correction,
            &self.factor,
        ));
        let step = product_modulo(to, &remainder, &self.inverse, &factor);
        self.factor = factor;
        self.factor
            .iter_mut()
            .zip(step)
            .for_each(|(c, step)| to.add_assign(c, &step));
    }

    /// The power sums of the factor's roots, from the first to the `last`.
    fn power_sums(&self, ring: &LocalRing, last: usize) -> Vec<Element> {
        let d = self.factor.len() - 1;
        let mut sums = Vec::<Element>::new();
        for k in 1..=last {
            let mut sum = d.checked_sub(k).map_or(ring.zero(), |i| {
                ring.mul(&self.factor[i], &ring.small(k as i64))
            });
            for (c, earlier) in self.factor[..d].iter().rev().zip(sums.iter().rev()) {
                ring.add_assign(&mut sum, &ring.mul(c, earlier));
            }
            sums.push(ring.neg(&sum));
        }
        sums
    }
}

/// Among the first primes modulo which the polynomial is squarefree, one with fewest factors.
fn best_place(model: &Arc<dyn Model>, budget: &Budget) -> Result<(Place, usize), Error> {
    let mut survey = Survey::new(model, 0);
    let mut best = survey.next_sample(budget)?;
    for _ in 1..COMPARED_PRIMES {
        if best.types[0].len() > 2 {
            best = std::cmp::min_by_key(best, survey.next_sample(budget)?, |sample| {
                sample.types[0].len()
            });
        }
    }
    Ok((best.place, best.types[0].len()))
}

/// The factors of a polynomial in one completion.
struct LocalFactors<'a> {
    model: &'a Factors<PolyRing<FiniteField>>,
    place: Place,
    ring: LocalRing,
    lifted: Vec<Lifted>,
    /// A bound on the degree in t of the roots.
    height: f64,
}

impl<'a> LocalFactors<'a> {
    fn new(model: &'a Factors<PolyRing<FiniteField>>, place: Place) -> Self {
        let ring = place.residue.clone();
        let f = &model.images(&ring, &place)[0];
        let factors = ResidueField::new(&ring).factors(f).into_iter();
        LocalFactors {
            lifted: factors
                .map(|factor| Lifted::new(&ring, f, factor))
                .collect(),
            height: Sizes::up(model.root_size(0).max(0.0)),
            model,
            place,
            ring,
        }
    }

    fn lift(&mut self, terms: usize, budget: &Budget) -> Result<(), Error> {
        if terms > 2 * self.ring.terms() {
            self.lift(terms.div_ceil(2), budget)?;
        }
        if terms > self.ring.terms() {
            let ring = self.ring.with_precision(1, terms);
            let f = &self.model.images(&ring, &self.place)[0];
            for lifted in &mut self.lifted {
                budget.check()?;
                lifted.lift(&self.ring, &ring, f);
            }
            self.ring = ring;
        }
        Ok(())
    }

    /// Adds the conditions on the last few power sums up to the given one.
    fn constrain(
        &mut self,
        knapsack: &mut Knapsack,
        last: usize,
        budget: &Budget,
    ) -> Result<(), Error> {
        let count = self.lifted.len();
        let height = self.height;
        self.lift(
            self.model
                .field
                .constraint_precision(&self.place, last as f64 * height, count),
            budget,
        )?;
        let sums: Vec<_> = self
            .lifted
            .iter()
            .map(|g| g.power_sums(&self.ring, last))
            .collect();
        // The p-th power of a sum says nothing new.
        let useful = (1..=last)
            .rev()
            .filter(|&k| !(k as u64).is_multiple_of(self.place.p()));
        for k in useful.take(POWER_SUMS) {
            let values: Vec<Element> = sums.iter().map(|sums| sums[k - 1].clone()).collect();
            let conditions = self.model.field.constraints(
                &self.ring,
                &self.place,
                k as f64 * height,
                &values,
                count,
            );
            budget.check()?;
            knapsack.add(conditions, budget)?;
        }
        Ok(())
    }

    /// The factors of f that the classes stand for, unless they are not all factors.
    fn recombine(
        &mut self,
        order: &PolyRing<FiniteField>,
        f: &Bivariate,
        classes: &[Vec<usize>],
        budget: &Budget,
    ) -> Result<Option<Vec<Bivariate>>, Error> {
        let degree =
            |class: &Vec<usize>| class.iter().map(|&i| self.lifted[i].factor.len() - 1).sum();
        let mut classes: Vec<(usize, &Vec<usize>)> =
            classes.iter().map(|class| (degree(class), class)).collect();
        classes.sort_unstable();
        // The largest is the quotient by the others.
        classes.pop();
        let mut found = Vec::new();
        let mut rest = f.clone();
        for (degree, class) in classes {
            let terms =
                self.model
                    .field
                    .screening_precision(&self.place, degree as f64 * self.height, 0.0);
            self.lift(terms, budget)?;
            let ring = self.ring.with_precision(1, terms);
            let local = |&i: &usize| {
                self.lifted[i]
                    .factor
                    .iter()
                    .map(|c| ring.convert(&self.ring, c))
                    .collect::<Local>()
            };
            let product = class
                .iter()
                .map(local)
                .fold(vec![ring.one()], |a, b| ring.mul_polynomials(&a, &b));
            let exact = |(c, weight): (&Fraction<Poly<Fq>>, usize)| {
                (c.numerator().degree() as f64 <= weight as f64 * self.height)
                    .then(|| c.numerator().clone())
            };
            let product =
                self.model
                    .recover(&ring, &self.place, degree as f64 * self.height, &product);
            let factor: Option<Bivariate> =
                product.and_then(|g| g.iter().zip((0..=degree).rev()).map(exact).collect());
            let Some((quotient, factor)) =
                factor.and_then(|g| Some((order.divide_polys(&rest, &g)?, g)))
            else {
                return Ok(None);
            };
            found.push(factor);
            rest = quotient;
        }
        found.push(rest);
        Ok(Some(found))
    }
}

/// The irreducible factors of a monic separable polynomial, or `None` to leave it to FLINT.
pub(super) fn factor(
    order: &PolyRing<FiniteField>,
    f: &Bivariate,
    budget: &Budget,
) -> Result<Option<Vec<Bivariate>>, Error> {
    if f.degree() < LEAST_KNAPSACK_DEGREE {
        return Ok(None);
    }
    let model = Factors::new(order, vec![f.clone()]);
    let (place, count) = best_place(&model.model(), budget)?;
    if count == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    let mut factors = LocalFactors::new(&model, place);
    let mut knapsack = Knapsack::new(count);
    let mut last = POWER_SUMS - 1;
    let mut tried = 0;
    while last < 4 * f.degree() {
        factors.constrain(&mut knapsack, last, budget)?;
        tracing::debug!(
            last,
            count,
            knapsack.dimension,
            "conditions on the local factors"
        );
        if knapsack.dimension == knapsack.classes.len() && knapsack.dimension != tried {
            tried = knapsack.dimension;
            if let Some(found) = factors.recombine(order, f, &knapsack.classes, budget)? {
                return Ok(Some(found));
            }
        }
        last = 2 * last + 1;
    }
    Ok(None)
}
