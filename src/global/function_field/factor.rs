//! Factoring over GF(q)(t), after Belabas, van Hoeij, Klüners and Steel.
//!
//! FLINT tries the subsets of the factors modulo a prime one by one, and its lifting is quadratic in
//! the degree in t. Here linear algebra finds the subsets: the power sums of a true factor have a
//! small degree in t. The subsets found refine the true ones, so once each gives an exact divisor,
//! those are irreducible.

use std::sync::Arc;

use algebra::exact::{FiniteField, Fq, Fraction, Poly, PolyRing, Ring};
use algebra::local::{Element, LocalRing, ResidueField};
use permgroup::{Budget, Error};

use crate::completion::{GlobalField, Knapsack, Model, Place, Sample, Survey};
use crate::global::Factors;
use crate::roots::Sizes;
use crate::tuning::{
    COMPARED_PRIMES, LEAST_KNAPSACK_DEGREE, LONG_COEFFICIENT, POWER_SUMS, TRIED_PLACES,
};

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

/// A monic factor of f in a completion, with the inverse of its cofactor modulo it.
struct Lifted {
    factor: Local,
    inverse: Local,
}

impl Lifted {
    fn new(field: &LocalRing, f: &Local, factor: Local) -> Lifted {
        let cofactor = divide(field, divide(field, f.clone(), &factor).0, &factor).1;
        let inverse = ResidueField::new(field).invert_modulo(&cofactor, &factor);
        let inverse = inverse.expect("f is squarefree");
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
/// `None` if there seems to be no such prime.
fn best_place(model: &Arc<dyn Model>, budget: &Budget) -> Result<Option<Sample>, Error> {
    let mut survey = Survey::new(model, 0);
    let places = model.field().places(0, 0).flatten().take(TRIED_PLACES);
    let mut samples = Vec::new();
    for place in places {
        budget.check()?;
        samples.extend(survey.sample_at(place));
        if samples.len() == COMPARED_PRIMES || samples.iter().any(|s| s.types[0].len() <= 2) {
            break;
        }
    }
    Ok(samples
        .into_iter()
        .min_by_key(|sample| sample.types[0].len()))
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

/// The irreducible factors of a monic polynomial that is squarefree, or `None` to leave it to FLINT.
pub(super) fn factor(
    order: &PolyRing<FiniteField>,
    f: &Bivariate,
    budget: &Budget,
) -> Result<Option<Vec<Bivariate>>, Error> {
    let is_long = f.iter().any(|c| c.len() > LONG_COEFFICIENT);
    if f.degree() < LEAST_KNAPSACK_DEGREE && !is_long {
        return Ok(None);
    }
    let model = Factors::new(order, vec![f.clone()]);
    let Some(Sample { place, types }) = best_place(&model.model(), budget)? else {
        return Ok(None);
    };
    let count = types[0].len();
    if count == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    let mut factors = LocalFactors::new(&model, place);
    let mut knapsack = Knapsack::new(count);
    let mut last = if is_long { 1 } else { POWER_SUMS - 1 };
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
