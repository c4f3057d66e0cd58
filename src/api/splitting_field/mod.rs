//! The splitting field as a value, and the questions that it answers.

mod explicit;
mod frobenius;
mod subgroups;

use std::fmt;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use algebra::exact::{FractionOf, Fractions, PolyRing, Ring};
use permgroup::PermGroup;

use super::{Answer, Job, Method, Monitor};
use crate::core::{Backend, Error, ErrorKind, Group, Options, Permutation, Result};
use crate::correspondence::{self, Correspondence, Exact, FixedField, LocalRoots, SubfieldLattice};
use crate::global::{Descend, elliptic};
use crate::input::{BaseField, Completable, Numbering, Polynomial, each_field, each_local_field};
use crate::limits::MAX_FIXED_FIELD_DEGREE;
use crate::resolvents::Domain;
pub use frobenius::Primes;

/// The splitting field of a polynomial: its Galois group, and the roots that the group permutes.
///
/// The group is found once, by the descent. The roots are lifted further as questions need them.
/// It works over every field but GF(q). Over a local field it gives subfields and fixed fields only.
///
/// ```
/// use galoisgroup::{Options, SplittingField};
///
/// let field = SplittingField::new(&"x^4 - t".parse()?, &Options::new())?;
/// assert_eq!(*field.group().order(), 8);
/// assert_eq!(field.subfields()?.subfields[1].polynomial, "x^2 - t");
/// assert_eq!(field.fixed_field(&[])?.degree, 8);
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub struct SplittingField {
    f: Polynomial,
    options: Options,
    numbering: Numbering,
    /// The Galois group on the distinct roots outside the base field.
    moved: PermGroup,
    answer: Answer,
    monitor: Monitor,
    /// Why the polynomial has no stem field, if it has none.
    no_stem: Option<Error>,
    roots: Mutex<Box<dyn Correspondence>>,
}

impl SplittingField {
    /// Finds the group. The roots are numbered as in the descent's answer with the same seed, or
    /// over a local field as in that of the default backend.
    ///
    /// The options hold for the later questions too, and a `timeout` counts anew for each.
    pub fn new(f: &Polynomial, options: &Options) -> Result<SplittingField> {
        Self::since(f, options, Instant::now(), false)
    }

    /// With `needs_stem`, a polynomial with no stem field is refused before its group is computed.
    pub(super) fn since(
        f: &Polynomial,
        options: &Options,
        start: Instant,
        needs_stem: bool,
    ) -> Result<Self> {
        let refusal = || {
            let message = format!(
                "a splitting field needs a number field, a function field or a local field, and not {}",
                f.field()
            );
            Err(Error::new(ErrorKind::Field, message))
        };
        let is_local = f.field().place().is_some();
        let work = |job: &Job| match is_local {
            true => {
                each_local_field!(f.field(), named => Self::over_local(job, &named.field, needs_stem))
            }
            false => each_field!(f.field().base(),
                named => Self::over(job, &named.field, needs_stem),
                Finite(_) => refusal()),
        };
        let backend = if is_local {
            Backend::Auto
        } else {
            Backend::Descent
        };
        let options = options.clone().geometric(false).backend(backend);
        let (mut field, _) = Job::run(f, &options, start, work)?;
        field.answer.seconds = start.elapsed().as_secs_f64();
        Ok(field)
    }

    fn over<A: Descend + Domain>(job: &Job, field: &Fractions<A>, needs_stem: bool) -> Result<Self>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        let factored = job.factored(field)?;
        let numbering = Numbering::new(&factored, job.f.unknown());
        let ring = PolyRing::new(field.clone(), job.f.unknown());
        let no_stem = no_stem(&numbering, || ring.format(&factored.factors[0].polynomial));
        if let Some(error) = no_stem.clone().filter(|_| needs_stem) {
            return Err(error);
        }
        job.monitor.set_numbering(&numbering);
        let mut moved = PermGroup::trivial(0);
        let mut roots = None;
        let mut method = Method::Factorisation;
        let cores = factored.centred_cores()?;
        if !cores.is_empty() {
            let cores = Vec::from_iter(cores.iter().map(|core| core.polynomial.clone()));
            let found = field.order().descend(cores.clone(), &job.run);
            let (found, exact) = found.map_err(|error| job.stopped(error))?;
            job.certify(field.order(), &cores, &found.group)?;
            let exact = roots.insert(exact);
            moved = elliptic::renumber(field, &cores, (found.group, exact), &job.run)
                .map_err(|error| job.stopped(error))?;
            method = Method::Descent;
        }
        Ok(SplittingField {
            f: job.f.clone(),
            options: job.options.clone(),
            answer: job.answer(&numbering, moved.clone().into(), method)?,
            roots: Mutex::new(Box::new(Exact::new(job.f, &factored, cores, roots))),
            monitor: job.monitor.clone(),
            numbering,
            moved,
            no_stem,
        })
    }

    fn over_local<A: Completable>(job: &Job, field: &Fractions<A>, needs_stem: bool) -> Result<Self>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        let found = job.solve_locally(field)?;
        let no_stem = no_stem(&found.numbering, || {
            found.numbering.factors[0].polynomial.clone()
        });
        if let Some(error) = no_stem.clone().filter(|_| needs_stem) {
            return Err(error);
        }
        Ok(SplittingField {
            f: job.f.clone(),
            options: job.options.clone(),
            answer: found.answer,
            moved: found.chain[0].clone(),
            roots: Mutex::new(Box::new(LocalRoots::new(
                job.f,
                field,
                found.cores,
                found.chain,
            ))),
            monitor: job.monitor.clone(),
            numbering: found.numbering,
            no_stem,
        })
    }

    /// The polynomial.
    pub fn polynomial(&self) -> &Polynomial {
        &self.f
    }

    /// The Galois group, on all the roots.
    pub fn group(&self) -> &Group {
        self.answer.group()
    }

    /// The group with its factors and its proof, as the descent answers.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// Whether the group, on which every answer here rests, is proven.
    pub fn is_proven(&self) -> bool {
        self.monitor.evidence().is_proven()
    }

    /// The subfields of the field of one root. See [`subfields`].
    pub fn subfields(&self) -> Result<SubfieldLattice> {
        self.subfields_since(Instant::now())
    }

    /// The field that some elements of [`group`](Self::group) fix. See [`fixed_field`].
    pub fn fixed_field(&self, generators: &[Permutation]) -> Result<FixedField> {
        self.fixed_field_since(generators, Instant::now())
    }

    /// Runs `work`, and gives a failure the group as its bound.
    fn ask<T>(
        &self,
        start: Instant,
        work: impl FnOnce(&Job) -> Result<T, correspondence::Error>,
    ) -> Result<T> {
        let work = |job: &Job| {
            work(job).map_err(|error| match error {
                correspondence::Error::LargeTower => {
                    Error::new(ErrorKind::Limit, error.to_string())
                }
                correspondence::Error::NotGlobal => Error::new(ErrorKind::Field, error.to_string()),
                _ => job.stopped(error),
            })
        };
        Ok(Job::resume(&self.f, &self.options, start, &self.monitor, work)?.0)
    }

    fn with_roots<T>(&self, work: impl FnOnce(&mut dyn Correspondence) -> T) -> T {
        work(&mut **self.roots.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn subfields_since(&self, start: Instant) -> Result<SubfieldLattice> {
        self.no_stem.clone().map_or(Ok(()), Err)?;
        self.ask(start, |job| {
            let generator =
                |blocks: &[_]| self.with_roots(|roots| roots.subfield(blocks, &job.run));
            SubfieldLattice::new(
                &self.f,
                &self.numbering.expand(&self.moved),
                &job.run,
                generator,
            )
        })
    }

    pub(super) fn fixed_field_since(
        &self,
        generators: &[Permutation],
        start: Instant,
    ) -> Result<FixedField> {
        let subgroup = self.subgroup(generators)?;
        let index = self.moved.order() / subgroup.order();
        if index > MAX_FIXED_FIELD_DEGREE.into() {
            let message = format!(
                "the fixed field has degree {index}, which passes the limit of {MAX_FIXED_FIELD_DEGREE}"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        self.ask(start, |job| self.fixed_by(&subgroup, job))
    }

    /// The fixed field of a group on the moved roots.
    fn fixed_by(
        &self,
        subgroup: &PermGroup,
        job: &Job,
    ) -> Result<FixedField, correspondence::Error> {
        let polynomial = match self.moved.order() == subgroup.order() {
            true => self.f.generator(),
            false => self.with_roots(|roots| roots.fixed_field(&self.moved, subgroup, &job.run))?,
        };
        Ok(FixedField::new(
            polynomial,
            [&self.moved, subgroup],
            self.is_proven(),
            &job.run.budget,
        )?)
    }

    /// The subgroup with these generators, on the moved roots.
    fn subgroup(&self, generators: &[Permutation]) -> Result<PermGroup> {
        let whole = self.numbering.expand(&self.moved);
        let is_outside = |g: &&Permutation| g.0.degree() != whole.degree() || !whole.contains(&g.0);
        if let Some(g) = generators.iter().find(is_outside) {
            let known: Vec<String> = self
                .group()
                .generators()
                .iter()
                .map(ToString::to_string)
                .collect();
            let known = if known.is_empty() {
                "()".into()
            } else {
                known.join("; ")
            };
            let message = format!(
                "{g} is not in the Galois group, which with this seed is generated by {known}"
            );
            return Err(Error::new(ErrorKind::Parse, message));
        }
        let generators = generators.iter().map(|g| self.numbering.restrict(&g.0));
        Ok(PermGroup::new(self.moved.degree(), generators.collect()))
    }
}

impl fmt::Debug for SplittingField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the splitting field of {:?}", self.f)
    }
}

/// The refusal of a polynomial that is reducible or inseparable.
fn no_stem(numbering: &Numbering, first_factor: impl Fn() -> String) -> Option<Error> {
    let problem = if numbering.factors.len() > 1 || numbering.factors[0].multiplicity > 1 {
        format!("it has the factor {}", first_factor())
    } else if !numbering.is_separable() {
        "it is inseparable".into()
    } else {
        return None;
    };
    let message = format!("subfields need an irreducible, separable polynomial, and {problem}");
    Some(Error::new(ErrorKind::Parse, message))
}

/// The subfield lattice of the stem field of an irreducible, separable f.
///
/// The fields are those of [`SplittingField`]. Over a global field each embedding is checked by exact
/// arithmetic. Over a local field it is an approximation: its value at a root of f is nearer to one
/// root of the subfield's polynomial than to the others.
///
/// ```
/// let lattice = galoisgroup::subfields(&"x^4 - 2".parse()?, &Default::default())?;
/// let degrees: Vec<usize> = lattice.subfields.iter().map(|field| field.degree).collect();
/// assert_eq!(degrees, [1, 2, 4]);
/// assert_eq!(lattice.subfields[1].polynomial, "x^2 - 2");
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn subfields(f: &Polynomial, options: &Options) -> Result<SubfieldLattice> {
    let start = Instant::now();
    SplittingField::since(f, options, start, true)?.subfields_since(start)
}

/// The field fixed by the subgroup with these generators, over the fields of [`SplittingField`].
///
/// The roots are numbered as in the descent's answer with the same options. The cost is that of
/// the group, plus a product with one factor for each coset. If `f` is inseparable, this is the
/// largest separable subfield of the fixed field.
///
/// ```
/// use galoisgroup::{Options, Permutation, fixed_field};
///
/// let rotations = Permutation::parse_list("(1,2,3)", 3)?;
/// let field = fixed_field(&"x^3 - 2".parse()?, &rotations, &Options::new())?;
/// assert_eq!(field.polynomial, "x^2 + 3");
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn fixed_field(
    f: &Polynomial,
    generators: &[Permutation],
    options: &Options,
) -> Result<FixedField> {
    let start = Instant::now();
    SplittingField::since(f, options, start, false)?.fixed_field_since(generators, start)
}
