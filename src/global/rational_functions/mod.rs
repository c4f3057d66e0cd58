//! The Galois group G over Q(t) or a finite extension F of it, as the join of groups that the descent
//! can prove.
//!
//! Take an integer t0 that is not a branch point, and over which F has one point, with the number
//! field K0. Expand the roots there. Let p exceed the degrees of F and of the factors, let the branch
//! points, t0 and infinity stay distinct modulo p, and take a prime of K0 of degree 1 over p. Then the
//! cover is tame and has good reduction, so by Grothendieck's specialisation theorem (SGA 1, XIII) the
//! group over the reduction of F through that point is a subgroup of G with the same geometric group.
//!
//! Modulo the geometric group, G is the group of the new constants k' over the constants k of F, and
//! the group over K0 is the subgroup that fixes what K0 has of k'. If K0 is k, the two groups generate
//! G. Otherwise a third is added, at a point congruent to t0 whose field meets K0 in k.

mod branching;
mod curve;
mod fibres;
mod series;

use algebra::exact::{
    Constants as _, Extension, FiniteField, Fq, Integers, Poly, PolyRing, Ring, RingElement,
    Scaled, Ufd,
};
use algebra::local::next_prime;
use permgroup::{BigUint, PermGroup};
use rug::Integer;

use super::exact_roots::matching;
use super::function_field::FunctionField;
use super::search::Start;
use super::{CycleLengths, Descend, Factors, Found, Frobenii, GlobalOrder};
use crate::completion::{Completion, Survey};
use crate::core::Run;
use crate::descent::Error;
use crate::input::Of;
use curve::{Curve, Factoring, prime_field, reduce, value_at};
pub(crate) use series::{SeriesRoots, digits};

type Bivariate = Poly<Poly<Integer>>;

macro_rules! descend_over_curves {
    ($($order:ty),*) => {$(
        impl Descend for $order {
            type Roots = SeriesRoots<Self>;

            fn descend(&self, factors: Vec<Poly<Of<Self>>>, run: &Run) -> Result<(Found, Self::Roots), Error> {
                run.evidence.about_another_group(|| joined_group(self, factors, run))
            }

            fn frobenii(&self, factors: Vec<Poly<Of<Self>>>, seed: u64) -> Frobenii {
                frobenii(self.clone(), factors, seed)
            }
        }
    )*};
}
descend_over_curves!(PolyRing<Integers>, Extension<PolyRing<Integers>>);

/// The order of the product of the factors' symmetric groups.
pub(super) fn largest_order<E: RingElement>(factors: &[Poly<E>]) -> BigUint {
    factors.iter().flat_map(|f| 1..=f.degree()).product()
}

fn joined_group<A: Curve>(
    order: &A,
    factors: Vec<Poly<Of<A>>>,
    run: &Run,
) -> Result<(Found, SeriesRoots<A>), Error> {
    let (first, mut roots) = fibres::first_group(order, factors, run)?;
    let largest = largest_order(&roots.factors);
    if !run.geometric && *first.order() == largest {
        return Ok((first.into(), roots));
    }
    let point = Point::of(&roots);
    let component = point.component(&order.modulus());
    // The reduction is good, so this is the degree of F over k(t), and of K0 over k.
    let degree = component.degree();
    let reduced = reduced_group(&mut roots, &point, component, run)?;
    let mut group = join(&first, &reduced.group);
    if degree > 1 && *group.order() != largest {
        group = join(&group, &fibres::second_group(&mut roots, degree, run)?);
    }
    Ok((Found { group, ..reduced }, roots))
}

fn join(a: &PermGroup, b: &PermGroup) -> PermGroup {
    PermGroup::new(a.degree(), [a.generators(), b.generators()].concat()).with_few_generators()
}

/// The residues of t0 and of the generator a, at the prime of the roots.
struct Point {
    in_t: PolyRing<FiniteField>,
    t0: u64,
    a0: u64,
}

impl Point {
    fn of<A: Curve>(roots: &SeriesRoots<A>) -> Self {
        let place = roots.fibre.completion.place();
        let p = place.p();
        Point {
            in_t: PolyRing::new(prime_field(p), 't'),
            t0: roots.t0.clone().modulo(&p.into()).to_u64_wrapping(),
            a0: place.generators.first().map_or(0, |a| a[0]),
        }
    }

    fn value(&self, c: &[Fq]) -> Fq {
        self.in_t
            .evaluate(c, &self.in_t.base().integer(self.t0.into()))
    }

    /// The monic factor of g modulo p that vanishes here.
    fn component(&self, g: &Bivariate) -> Poly<Poly<Fq>> {
        let constants = self.in_t.base();
        let g = Vec::from_iter(g.iter().map(|c| reduce(c, constants)));
        let vanishes = |(h, _): &(Poly<Poly<Fq>>, usize)| {
            let at_t0 = Vec::from_iter(h.iter().map(|c| self.value(c)));
            self.in_t
                .evaluate(&at_t0, &constants.integer(self.a0.into()))
                .is_zero()
        };
        let factors = match g.len() {
            2 => vec![(Poly::new(g), 1)],
            _ => constants.factor_bivariate(&g),
        };
        let (h, _) = factors
            .into_iter()
            .find(vanishes)
            .expect("g vanishes at the point");
        h.iter()
            .map(|c| self.in_t.quotient(c, &h[h.degree()]))
            .collect()
    }
}

/// The group over the reduction, on the same numbering of the roots.
fn reduced_group<A: Curve>(
    roots: &mut SeriesRoots<A>,
    point: &Point,
    component: Poly<Poly<Fq>>,
    run: &Run,
) -> Result<Found, Error> {
    let p = point.in_t.characteristic();
    let order = A::reduction(&point.in_t, component);
    let coefficient = |c: &Of<A>| {
        let coordinates = A::coordinates(c)
            .iter()
            .map(|c| reduce(c, point.in_t.base()));
        order.mul(&order.element(coordinates.collect()), &order.one())
    };
    let parts =
        |f: &Poly<Of<A>>| order.integral_factors(&Vec::from_iter(f.iter().map(coefficient)));
    let parts: Vec<Scaled<A::Reduction>> = roots.factors.iter().flat_map(parts).collect();
    let polynomials = parts.iter().map(|part| part.polynomial.clone());
    let start = Start::new(&Factors::new(&order, polynomials.collect()), run)?;
    let model = start.model.clone();
    let mut survey = start.survey(Survey::new(&model, run.seed), run)?;
    let sample = survey.sample_at(FunctionField::rational_place(p, point.t0, point.a0));
    let sample = sample.expect("t0 is not a branch point modulo p");
    let (field, residues) = roots.fibre.completion.all_roots(1, &run.budget)?;
    let completion = Completion::new(&model, &sample).inside(&field);
    let (found, mut completion) = start.at(survey, completion, run).finish()?;
    let mut scaled = completion.all_roots(1, &run.budget)?.1.into_iter();
    let mut unscaled = Vec::new();
    for Scaled { polynomial, scale } in &parts {
        let denominator = scale
            .denominator()
            .map_or(point.in_t.base().one(), |d| point.value(d));
        let inverse = point
            .in_t
            .base()
            .quotient(&denominator, &point.value(scale.numerator()));
        let inverse = field.element(inverse.coordinates());
        unscaled.extend(
            scaled
                .by_ref()
                .take(polynomial.degree())
                .map(|root| field.mul(&root, &inverse)),
        );
    }
    let matching = matching(roots.factors.iter().map(Poly::degree), &unscaled, &residues);
    Ok(Found {
        group: found.group.conjugate(&matching),
        geometric: found.geometric.map(|group| group.conjugate(&matching)),
    })
}

/// Each at a new prime, and one point there.
fn frobenii<A: Curve>(order: A, factors: Vec<Poly<Of<A>>>, seed: u64) -> Frobenii {
    let mut p = 100 + seed % 1000;
    Box::new(move |budget| {
        loop {
            budget.check()?;
            p = next_prime(p);
            if let Some(lengths) = cycle_lengths(&order, &factors, p) {
                return Ok(lengths);
            }
        }
    })
}

/// The degrees of the factors at one simple point modulo p, unless a factor is repeated.
fn cycle_lengths<A: Curve>(order: &A, factors: &[Poly<Of<A>>], p: u64) -> Option<CycleLengths> {
    let field = prime_field(p);
    let in_a = PolyRing::new(field.clone(), 'a');
    let t0 = Integer::from(0x9e37_79b9_7f4a_7c15 % p);
    let at_t0 = |c: &[Poly<Integer>]| reduce(&value_at(c, &t0), &field);
    let mut points = field.factor_poly(&at_t0(&order.modulus())).into_iter();
    let a0 = field.neg(&points.find(|(g, e)| g.degree() == 1 && *e == 1)?.0[0]);
    let degrees = |f: &Poly<Of<A>>| {
        let f = Vec::from_iter(
            f.iter()
                .map(|c| in_a.evaluate(&at_t0(A::coordinates(c)), &a0)),
        );
        let simple = |(g, e): &(Poly<_>, usize)| (*e == 1).then(|| g.degree());
        field.factor_poly(&f).iter().map(simple).collect()
    };
    factors.iter().map(degrees).collect()
}
