//! The values of the parameter at which the Galois group of a family drops.
//!
//! The method is Krumm and Sutherland's. Where the roots stay distinct, the group of a specialisation
//! is a subgroup of the family's group G. If it is smaller, it lies in a maximal subgroup, and the
//! monic polynomial of that subgroup's fixed field gets a root. So only the values with such a root
//! need their groups computed.

mod family;
mod sieve;

use std::time::Instant;

use algebra::exact::{FractionOf, Fractions, Integers, Order, Ring};
use permgroup::Wanted;
use rayon::prelude::*;
use rug::Integer;
use serde::{Deserialize, Serialize};

use super::{Answer, Job, Monitor, SplittingField, galois_group_since};
use crate::core::{Error, ErrorKind, Group, Label, Options, Result};
use crate::input::{Base, BaseField, Field, Polynomial};
use crate::limits::{MAX_CURVE_DEGREE, MAX_SEARCHED_VALUES, MAX_SPECIALISATIONS};
use crate::tuning::SEARCHED_VALUES;
use family::{Constants, Plane};
use sieve::{Sieve, count_up_to};

/// Where the Galois group of a polynomial over K(t) drops, for values of t in K.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exceptional {
    /// The group of the family.
    #[serde(flatten)]
    pub answer: Answer,
    /// One for each conjugacy class of maximal subgroups, by ascending index.
    pub curves: Vec<ExceptionalCurve>,
    /// The irreducible polynomials in t at whose roots two roots collide, or one goes to infinity.
    pub collision_polynomials: Vec<String>,
    /// Those of their roots that lie in K, whatever their height.
    pub collisions: Vec<Specialisation>,
    /// The height up to which `values` is complete.
    pub height: u64,
    /// The other values with a smaller group, by ascending height.
    pub values: Vec<Specialisation>,
}

/// A maximal subgroup, and the curve whose points give the values at which the group lies in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ExceptionalCurve {
    /// One subgroup of the class.
    pub subgroup: Group,
    /// Its equation, in t and the unknown. `None` if the index passes [`MAX_CURVE_DEGREE`].
    pub polynomial: Option<String>,
}

/// A family at one value of its parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Specialisation {
    /// The value, in the letters of K.
    pub value: String,
    /// The positions in the list, from 0, of the curves with a point there.
    pub curves: Vec<usize>,
    /// The group over K. `None` if the polynomial becomes a constant.
    pub answer: Option<Answer>,
}

/// The exceptional values of a squarefree polynomial over Q(t), or over K(t) for a number field K.
///
/// The height of (u0 + u1 a + ...)/v, in lowest terms, is the largest of v and the |u_i|. With no
/// `height` given, some ten thousand values are searched.
///
/// ```
/// let family = "x^3 - t".parse()?;
/// let found = galoisgroup::exceptional(&family, Some(8), &Default::default())?;
/// let values: Vec<&str> = found.values.iter().map(|point| &point.value[..]).collect();
/// assert_eq!(values, ["1", "-1", "8", "-8", "1/8", "-1/8"]);
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn exceptional(f: &Polynomial, height: Option<u64>, options: &Options) -> Result<Exceptional> {
    let start = Instant::now();
    let (constants, t) = constants_of(f.field())?;
    let work = |job: &Job| match constants.base() {
        Base::Rationals(named) => {
            let constants = Constants::rationals(&constants, named, t);
            Search::new(job, start, constants)?.run(height)
        }
        Base::NumberField(named) => {
            let constants = Constants::number_field(&constants, named, t);
            Search::new(job, start, constants)?.run(height)
        }
        _ => unreachable!("the constants are a number field"),
    };
    let (mut found, _) = Job::run(f, options, start, work)?;
    found.answer.seconds = start.elapsed().as_secs_f64();
    Ok(found)
}

/// The K and the t of K(t).
fn constants_of(field: &Field) -> Result<(Field, char)> {
    if let Base::RationalFunctions(_) | Base::Curve(_) = field.base() {
        let t = field.name().chars().nth(2).expect("the name starts Q(t)");
        let (_, levels) = field.name().split_once(')').expect("it has a bracket");
        if !levels.contains(t) {
            return Ok((format!("Q{levels}").parse()?, t));
        }
    }
    let message =
        format!("exceptional values need Q(t), or K(t) for a number field K, and not {field}");
    Err(Error::new(ErrorKind::Field, message))
}

fn too_many(height: u64, what: &str, limit: u64) -> Error {
    let message = format!("up to height {height}, more values {what} than the limit of {limit}");
    Error::new(ErrorKind::Limit, message)
}

struct Search<'a, A: Order> {
    job: &'a Job<'a>,
    start: Instant,
    constants: Constants<'a, A>,
    family: Plane<A>,
}

impl<'a, A: Order<Base = Integers> + 'static> Search<'a, A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    fn new(job: &'a Job<'a>, start: Instant, constants: Constants<'a, A>) -> Result<Self> {
        let family = constants.read(job.f)?;
        Ok(Search {
            job,
            start,
            constants,
            family,
        })
    }

    fn run(&self, height: Option<u64>) -> Result<Exceptional> {
        let height = self.allowed_height(height)?;
        let primes = self.constants.collisions(&self.family).ok_or_else(|| {
            let message = "exceptional values need a polynomial with no repeated factor";
            Error::new(ErrorKind::Parse, message)
        })?;
        let field = SplittingField::since(self.job.f, self.job.options, self.start, false)?;
        let (curves, equations): (Vec<_>, Vec<_>) = self.curves(&field)?.into_iter().unzip();
        let linear = primes.iter().filter(|prime| prime.degree() == 1);
        let collisions = Vec::from_iter(linear.map(|prime| self.constants.field().neg(&prime[0])));
        let mut candidates = Sieve::new(&self.constants, &equations)
            .candidates(height, &self.job.run.budget)
            .map_err(|error| self.job.failure(error))?
            .ok_or_else(|| too_many(height, "need their groups", MAX_SPECIALISATIONS as u64))?;
        candidates.retain(|value| !collisions.contains(value));
        Ok(Exceptional {
            values: self.specialise(&candidates, &equations, Some(field.group().order()))?,
            collisions: self.specialise(&collisions, &equations, None)?,
            collision_polynomials: primes.iter().map(|g| self.constants.text(g)).collect(),
            answer: field.answer().clone(),
            curves,
            height,
        })
    }

    fn allowed_height(&self, height: Option<u64>) -> Result<u64> {
        let count = |height| count_up_to(height, self.constants.basis.len());
        let usual = (2..).take_while(|&height| count(height) <= SEARCHED_VALUES);
        let least = u64::from(count(1) <= MAX_SEARCHED_VALUES);
        let height = height.unwrap_or(usual.last().unwrap_or(least));
        if count(height) > MAX_SEARCHED_VALUES {
            return Err(too_many(height, "are to be sifted", MAX_SEARCHED_VALUES));
        }
        Ok(height)
    }

    fn curves(&self, field: &SplittingField) -> Result<Vec<(ExceptionalCurve, Option<Plane<A>>)>> {
        let budget = &self.job.run.budget;
        let group = field.group().to_perm_group();
        let maximal = group.maximal_subgroups(&Wanted::default(), budget);
        let mut curves = Vec::new();
        for subgroup in maximal.map_err(|error| self.job.failure(error))? {
            let label = Label::of(&subgroup, budget).map_err(|error| self.job.failure(error))?;
            let is_within_limit = group.order() / subgroup.order() <= MAX_CURVE_DEGREE.into();
            let subgroup = Group::new(&subgroup, label);
            let fixed = is_within_limit
                .then(|| field.fixed_field_since(subgroup.generators(), self.start))
                .transpose()?;
            let equation = fixed.as_ref().and_then(|fixed| fixed.to_polynomial());
            let curve = ExceptionalCurve {
                subgroup,
                polynomial: fixed.map(|fixed| fixed.polynomial),
            };
            curves.push((
                curve,
                equation.map(|g| self.constants.read(&g)).transpose()?,
            ));
        }
        Ok(curves)
    }

    /// The family at these values; with an order, only where its group is smaller than that.
    fn specialise(
        &self,
        values: &[FractionOf<A>],
        equations: &[Option<Plane<A>>],
        order: Option<&Integer>,
    ) -> Result<Vec<Specialisation>> {
        let constants = &self.constants;
        let unknown = self.job.f.unknown();
        let mut options = self.job.options.clone().geometric(false);
        options.progress = None;
        let start = self.start;
        let specialised = |value: &FractionOf<A>| -> Result<_> {
            let f = constants.polynomial_at(&self.family, value, unknown);
            let solve = |f| galois_group_since(&f, &options, start, &Monitor::new(&f));
            let answer = f.map(solve).transpose();
            // Its bounds are about another polynomial.
            let answer = answer.map_err(|error| Error::new(error.kind(), error.message()))?;
            if order.is_some() && answer.as_ref().map(|answer| answer.order()) == order {
                return Ok(None);
            }
            let has_point = |&i: &usize| {
                let equation = equations[i].as_ref();
                equation.is_some_and(|g| constants.has_root(g, value))
            };
            Ok(Some(Specialisation {
                value: constants.field().format(value),
                curves: (0..equations.len()).filter(has_point).collect(),
                answer,
            }))
        };
        let found = values.par_iter().map(specialised);
        found.filter_map(Result::transpose).collect()
    }
}
