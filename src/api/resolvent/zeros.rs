//! Soicher's operations on the zeros of polynomials, and Rudzinski's RLRSetup.

use std::time::Instant;

use algebra::exact::resolvent::{self as exact, Recipe};
use algebra::exact::{Field, FractionOf, Fractions, Poly};

use super::setting::Setting;
use super::single::exact_only;
use crate::api::Job;
use crate::core::{Error, ErrorKind, Options, Result};
use crate::input::{BaseField, Polynomial, each_field};
use crate::resolvents::tschirnhaus::compute;
use crate::resolvents::{Domain, reading};

fn operate(f: &Polynomial, work: impl FnOnce(&Job) -> Result<Polynomial>) -> Result<Polynomial> {
    exact_only(f)?;
    Ok(Job::run(f, &Options::default(), Instant::now(), work)?.0)
}

/// MultiplyZeros: the monic polynomial whose zeros are those of `f` times an element of its field.
///
/// ```
/// let f = galoisgroup::resolvent::multiply_zeros(&"x^2 - x - 1".parse()?, 3)?;
/// assert_eq!(f.to_string(), "x^2 - 3*x - 9");
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn multiply_zeros(f: &Polynomial, c: impl ToString) -> Result<Polynomial> {
    operate(f, |job| {
        each_field!(job.f.field().base(), named => {
            let setting = Setting::new(job, named);
            let c = reading::constant(named, &c.to_string())?;
            setting.check_size(f.degree(), 1, [&c])?;
            Ok(setting.polynomial(exact::multiply_zeros(setting.field(), &setting.f, &c)))
        })
    })
}

/// SumZeros: the monic polynomial whose zeros are all the sums of a zero of `f` and a zero of `g`.
///
/// ```
/// let f = galoisgroup::resolvent::sum_zeros(&"x^2 - 2".parse()?, &"x^2 - 3".parse()?)?;
/// assert_eq!(f.to_string(), "x^4 - 10*x^2 + 1");
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn sum_zeros(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    if f.field().name() != g.field().name() {
        let message = format!(
            "the polynomials are over different fields, {} and {}",
            f.field(),
            g.field()
        );
        return Err(Error::new(ErrorKind::Field, message));
    }
    exact_only(g)?;
    operate(
        f,
        |job| each_field!(f.field().base(), named => sums(&Setting::new(job, named), g)),
    )
}

fn sums<A: Domain>(setting: &Setting<A>, g: &Polynomial) -> Result<Polynomial>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    let field = setting.field();
    let g = field.monic(g.over(field));
    let degree = setting.check_degree(&(setting.f.degree() * g.degree()).into())?;
    setting.check_size(degree, 1, g.iter())?;
    let scale = setting.scalar(&field.clear_denominators(&[&setting.f[..], &g].concat()).1);
    let integral = |f| {
        field
            .clear_denominators(&exact::multiply_zeros(field, f, &scale))
            .0
    };
    let recipe = Recipe::Sum {
        f: [integral(&setting.f), integral(&g)],
        by: [Poly::default(), Poly::default()],
    };
    let sums = compute(field.order(), &recipe, &setting.job.run.budget);
    Ok(setting.polynomial(setting.unscaled(&setting.finished(sums)?, &scale)))
}

/// PolyRoot: the monic polynomial whose `k`-th power is a constant times `u`. The characteristic
/// may divide `k`.
///
/// ```
/// let u = "(x - 1)^4 (x - 2)^2".parse()?;
/// assert_eq!(galoisgroup::resolvent::poly_root(&u, 2)?.to_string(), "x^3 - 4*x^2 + 5*x - 2");
/// assert!(galoisgroup::resolvent::poly_root(&u, 3).is_err());
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn poly_root(u: &Polynomial, k: usize) -> Result<Polynomial> {
    let refusal = || {
        Error::new(
            ErrorKind::Parse,
            format!("the polynomial is not a power with exponent {k}"),
        )
    };
    operate(u, |job| {
        each_field!(job.f.field().base(), named => {
            let setting = Setting::new(job, named);
            let root = exact::poly_root(setting.field(), &setting.f, k);
            Ok(setting.polynomial(root.ok_or_else(refusal)?))
        })
    })
}

/// RLRSetup: the coefficients of a linear form, cut into blocks of size `m`, as a sorted multiset
/// of sorted multisets. Zeros, which are the default values, and empty blocks are left out.
///
/// ```
/// let forms = galoisgroup::resolvent::rlr_setup(&[1, 1, 2, 0, 0, 2], 5);
/// assert_eq!(forms, [vec![1, 1, 2], vec![2]]);
/// ```
pub fn rlr_setup<T: Clone + Default + Ord>(coefficients: &[T], m: usize) -> Vec<Vec<T>> {
    let mut forms: Vec<_> = coefficients.chunks(m.max(1)).map(multiset).collect();
    forms.retain(|form| !form.is_empty());
    forms.sort_unstable();
    forms
}

/// The non-zero coefficients, sorted.
pub(super) fn multiset<T: Clone + Default + Ord>(coefficients: &[T]) -> Vec<T> {
    let mut form = coefficients.to_vec();
    form.retain(|c| *c != T::default());
    form.sort_unstable();
    form
}
