//! One resolvent, on request.

use std::time::Instant;

use algebra::exact::resolvent::{Recipe, by_products, form_count};
use algebra::exact::{Element, Field, FractionOf, Fractions, Poly, PolyRing, Ring};
use permgroup::PermGroup;
use rug::Integer;

use super::p_adic;
use super::request::{ByProduct, Form, Request, Resolvent};
use super::setting::Setting;
use crate::api::Job;
use crate::core::{Error, ErrorKind, Options, Result};
use crate::input::{BaseField, Of, Polynomial, each_field};
use crate::limits::MAX_WORDS;
use crate::resolvents::tschirnhaus::{compute, failure, transformation, until_squarefree};
use crate::resolvents::{self, Action, Domain, Invariant, Problem, degree, fractions, reading};
use crate::tuning::{LARGEST_FACTORED, MOST_ROUNDS};

/// A resolvent of `f`, exactly, over any field. Only blocks need `f` to be irreducible.
///
/// Over Z a linear resolvent of degree d costs about d^2 times the size of a root, in word
/// operations. Factoring it costs more.
///
/// ```
/// use galoisgroup::resolvent::{Request, resolvent};
///
/// let request = Request::linear([1, 1]).factor(true);
/// let found = resolvent(&"x^5 + 2x + 7".parse()?, &request, &Default::default())?;
/// assert_eq!(found.resolvent, "x^10 - 6*x^6 - 77*x^5 - 16*x^2 + 56*x - 49");
/// assert_eq!(found.factor_degrees, Some(vec![10]));
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn resolvent(f: &Polynomial, request: &Request, options: &Options) -> Result<Resolvent> {
    let is_linear = matches!(request.form, Form::Linear(_));
    if request.blocks.is_none() && (request.top.is_some() || request.subfield.is_some()) {
        return Err(refusal("a top group or a choice of subfield needs blocks"));
    } else if request.blocks.is_some() && !is_linear {
        return Err(refusal("blocks need a linear form"));
    } else if request.by_products && (request.blocks.is_some() || !is_linear) {
        return Err(refusal("only an absolute linear resolvent has by-products"));
    }
    exact_only(f)?;
    let work = |job: &Job| each_field!(f.field().base(), named => Single::new(&Setting::new(job, named), request)?.run());
    let options = options.clone().geometric(false).proof(true);
    Ok(Job::run(f, &options, Instant::now(), work)?.0)
}

pub(super) fn exact_only(f: &Polynomial) -> Result<()> {
    match f.is_exact() {
        true => Ok(()),
        false => Err(refusal(
            "a resolvent needs exact coefficients, with no O(...)",
        )),
    }
}

pub(super) fn refusal(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Parse, message)
}

/// A resolvent of the integral model.
pub(super) struct Integral<A: Domain> {
    pub polynomial: Poly<Of<A>>,
    /// The round of the Tschirnhaus transformation.
    pub round: usize,
    /// Its zeros are this times the ones wanted.
    pub scale: FractionOf<A>,
}

/// A request, with the monic integral polynomial whose roots are `scale` times those of f.
pub(super) struct Single<'a, A: Domain> {
    pub setting: &'a Setting<'a, A>,
    pub request: &'a Request,
    pub model: Poly<Of<A>>,
    pub scale: FractionOf<A>,
}

impl<'a, A: Domain> Single<'a, A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    fn new(setting: &'a Setting<'a, A>, request: &'a Request) -> Result<Self> {
        let field = setting.field();
        setting.check_size(setting.f.degree(), 1, [])?;
        let mut model = field.clear_denominators(&setting.f).0;
        let mut scale = field.one();
        if setting.f.iter().any(|c| c.denominator().is_some()) {
            let scaled = field.integral_model(&setting.f);
            let below = scaled
                .scale
                .denominator()
                .map_or(scale, |d| setting.scalar(d));
            scale = field.quotient(&setting.scalar(scaled.scale.numerator()), &below);
            model = scaled.polynomial;
        }
        Ok(Single {
            setting,
            request,
            model,
            scale,
        })
    }

    fn run(&self) -> Result<Resolvent> {
        let named = self.setting.named;
        let n = self.model.degree();
        let texts = match &self.request.form {
            Form::Invariant(text) => return self.absolute(&reading::invariant(named, text, n)?),
            Form::Linear(texts) => texts,
        };
        if !(1..=n).contains(&texts.len()) {
            let count = texts.len();
            return Err(refusal(format!(
                "the form has {count} coefficients, and needs 1 to {n}"
            )));
        }
        let form = texts.iter().map(|text| reading::constant(named, text));
        let form = form.collect::<Result<Vec<_>>>()?;
        match self.request.blocks {
            Some(m) => self.relative(&form, m),
            None => self.linear(&form),
        }
    }

    /// The form times its denominator, and that denominator.
    pub fn cleared(&self, form: &[FractionOf<A>]) -> (Vec<Of<A>>, FractionOf<A>) {
        let (cleared, denominator) = self.setting.field().clear_denominators(form);
        let mut cleared = cleared.into_vec();
        cleared.resize(form.len(), Default::default());
        (cleared, self.setting.scalar(&denominator))
    }

    pub fn transformation(&self, round: usize) -> Poly<Of<A>> {
        transformation(
            self.setting.order(),
            self.model.degree(),
            round,
            self.setting.job.run.seed,
        )
    }

    /// A polynomial in a root of the model, rewritten in the root of f.
    pub fn in_root_of_f(&self, g: &[FractionOf<A>]) -> Poly<FractionOf<A>> {
        let field = self.setting.field();
        PolyRing::new(field.clone(), 'x').compose(g, &[field.zero(), self.scale.clone()])
    }

    /// The resolvent of a recipe, and its round: squarefree if that was asked for.
    pub fn by_recipe(
        &self,
        recipe: impl Fn(Poly<Of<A>>) -> Recipe<Of<A>>,
    ) -> Result<(Poly<Of<A>>, usize)> {
        let order = self.setting.order();
        let budget = &self.setting.job.run.budget;
        let plain = recipe(Poly::default());
        // One place may be unlucky, and the user should not get a needless transformation.
        let passes = |place| order.screen(&plain, place, &|| budget.check().is_ok()) == Some(true);
        self.setting
            .finished(if self.request.tschirnhaus && !(1..4).any(passes) {
                until_squarefree(order, 0, budget, |round| recipe(self.transformation(round)))
            } else {
                compute(order, &plain, budget).map(|resolvent| (resolvent, 0))
            })
    }

    /// The same for any function of the transformation.
    pub fn by_rounds(
        &self,
        mut resolvent: impl FnMut(usize) -> Result<Poly<Of<A>>, resolvents::Error>,
    ) -> Result<(Poly<Of<A>>, usize), resolvents::Error> {
        for round in 0..=MOST_ROUNDS {
            let found = resolvent(round)?;
            if !self.request.tschirnhaus || self.setting.order().is_separable(&found) {
                return Ok((found, round));
            }
        }
        Err(resolvents::Error::NotSquarefree)
    }

    /// A linear resolvent of the model, for a form that was multiplied by `denominator`.
    pub fn of_form(
        &self,
        (polynomial, round): (Poly<Of<A>>, usize),
        denominator: &FractionOf<A>,
    ) -> Integral<A> {
        let field = self.setting.field();
        let scale = if round == 0 {
            field.mul(denominator, &self.scale)
        } else {
            denominator.clone()
        };
        Integral {
            polynomial,
            round,
            scale,
        }
    }

    /// Soicher's step 1: each way to place the zero coefficients repeats the resolvent.
    fn repeats(&self, form: &[Of<A>]) -> Integer {
        let zeros = form.iter().filter(|c| c.is_zero()).count();
        Integer::from(self.model.degree() - form.len() + zeros).binomial(zeros as u32)
    }

    fn check_linear(&self, form: &[Of<A>]) -> Result<usize> {
        let count = form_count(self.model.degree(), form) * self.repeats(form);
        let degree = self.setting.check_degree(&count)?;
        self.setting
            .check_size(degree, 1, fractions::<A>(form).iter())?;
        Ok(self.repeats(form).to_usize_wrapping())
    }

    fn check_distinct_roots(&self) -> Result<()> {
        if self.request.tschirnhaus && !self.setting.order().is_separable(&self.model) {
            return Err(refusal(
                "a Tschirnhaus transformation needs a polynomial with distinct roots",
            ));
        }
        Ok(())
    }

    fn linear(&self, form: &[FractionOf<A>]) -> Result<Resolvent> {
        let (form, denominator) = self.cleared(form);
        let repeats = self.check_linear(&form)?;
        self.check_distinct_roots()?;
        if repeats > 1 && self.request.tschirnhaus {
            return Err(refusal(
                "a zero coefficient repeats every zero of the resolvent, so no transformation makes it squarefree",
            ));
        }
        let (once, round) =
            self.by_recipe(|by| Recipe::linear(self.model.clone(), by, form.clone()))?;
        let ring = PolyRing::new(self.setting.order().clone(), 'x');
        let mut resolvent = self.describe(
            &self.of_form((ring.pow(&once, repeats), round), &denominator),
            Some((&Invariant::linear(&form), None)),
        )?;
        if self.request.by_products {
            resolvent.by_products = self.by_products(&form, round, &denominator)?;
        }
        Ok(resolvent)
    }

    fn by_products(
        &self,
        form: &[Of<A>],
        round: usize,
        denominator: &FractionOf<A>,
    ) -> Result<Vec<ByProduct>> {
        let setting = self.setting;
        let budget = &self.setting.job.run.budget;
        let order = setting.order();
        let field = setting.field();
        let forms = by_products(order, form, |form| self.check_linear(form).map(drop))?;
        if forms.is_empty() {
            return Ok(Vec::new());
        }
        let recipe = Recipe::Linear {
            f: self.model.clone(),
            by: self.transformation(round),
            forms: forms.clone(),
        };
        let all = order.resolvents(&recipe, &|| budget.check().is_ok());
        let all = setting.finished(all.ok_or_else(|| failure(budget)))?;
        let coefficient = |c: &Of<A>| field.format(&field.quotient(&c.clone().into(), denominator));
        let describe = |(form, once): (&Vec<Of<A>>, &Poly<Of<A>>)| {
            let whole =
                PolyRing::new(order.clone(), 'x').pow(once, self.repeats(form).to_usize_wrapping());
            let whole = self.of_form((whole, round), denominator);
            ByProduct {
                linear: form.iter().map(coefficient).collect(),
                resolvent: setting.format(&setting.unscaled(&whole.polynomial, &whole.scale)),
            }
        };
        Ok(forms.iter().zip(&all).map(describe).collect())
    }

    fn absolute(&self, invariant: &Invariant<FractionOf<A>>) -> Result<Resolvent> {
        let setting = self.setting;
        let run = &self.setting.job.run;
        let n = self.model.degree();
        let count = setting.check_degree(&setting.finished(invariant.count(n, &run.budget))?)?;
        setting.check_size(
            count,
            invariant.degree(),
            invariant.terms.iter().map(|(_, c)| c),
        )?;
        if count * invariant.terms.len() > MAX_WORDS {
            let message =
                format!("the invariant's {count} conjugates pass the limit of {MAX_WORDS} terms");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        self.check_distinct_roots()?;
        let conjugates =
            setting.finished(invariant.conjugates(&PermGroup::symmetric(n), &run.budget))?;
        let one = setting.field().one();
        let integral =
            |round| self.integral_invariant(invariant, if round == 0 { &self.scale } else { &one });
        let (polynomial, round) = setting.finished(self.by_rounds(|round| {
            let recipe = Recipe::linear(
                self.model.clone(),
                self.transformation(round),
                vec![setting.order().one()],
            );
            setting.order().absolute(&Problem {
                f: if round == 0 {
                    self.model.clone()
                } else {
                    compute(setting.order(), &recipe, &run.budget)?
                },
                invariant: integral(round).0,
                conjugates: &conjugates.images,
                run,
            })
        }))?;
        let (invariant, scale) = integral(round);
        self.describe(
            &Integral {
                polynomial,
                round,
                scale,
            },
            Some((&invariant, None)),
        )
    }

    /// The invariant for roots that were multiplied by `scale`, times a denominator; and that.
    fn integral_invariant(
        &self,
        invariant: &Invariant<FractionOf<A>>,
        scale: &FractionOf<A>,
    ) -> (Invariant<Of<A>>, FractionOf<A>) {
        let field = self.setting.field();
        let terms = invariant.terms.iter();
        let adjusted = terms
            .clone()
            .map(|(m, c)| field.quotient(c, &field.pow(scale, degree(m))));
        let (coefficients, denominator) = self.cleared(&adjusted.collect::<Vec<_>>());
        let terms = terms.map(|(m, _)| m.clone()).zip(coefficients).collect();
        (Invariant { terms }, denominator)
    }

    pub fn describe(&self, found: &Integral<A>, action: Option<Action<A>>) -> Result<Resolvent> {
        let setting = self.setting;
        let order = self.setting.order();
        let polynomial = &found.polynomial;
        let squarefree = self.request.tschirnhaus || order.is_separable(polynomial);
        let is_large = squarefree && polynomial.degree() > LARGEST_FACTORED;
        let action = action.filter(|_| is_large && setting.job.f.field().place().is_none());
        let factor_degrees = self.request.factor.then(|| {
            let orbits =
                action.map(|action| order.orbit_lengths(&self.model, action, &setting.job.run));
            let Some(mut lengths) = orbits.transpose()?.flatten() else {
                return self.factor_degrees(polynomial, squarefree);
            };
            lengths.sort_unstable();
            Ok(lengths)
        });
        let by = self.in_root_of_f(&fractions::<A>(&self.transformation(found.round)));
        let value = setting.polynomial(setting.unscaled(polynomial, &found.scale));
        Ok(Resolvent {
            resolvent: value.text(),
            value: value.into(),
            degree: polynomial.degree(),
            squarefree,
            factor_degrees: setting.finished(factor_degrees.transpose())?,
            transformation: (found.round > 0).then(|| setting.format(&by)),
            subfield: None,
            precision: None,
            by_products: Vec::new(),
        })
    }

    /// Ascending, with repeats.
    pub fn factor_degrees(
        &self,
        f: &Poly<Of<A>>,
        squarefree: bool,
    ) -> Result<Vec<usize>, resolvents::Error> {
        let job = self.setting.job;
        let field = self.setting.field();
        job.run.budget.check()?;
        let mut degrees = match (job.f.field().p_adic_prime(), job.f.field().place()) {
            (Some(p), _) => {
                p_adic::factor_degrees(&p_adic::integers::<A>(f), p, squarefree, &job.run.budget)?
            }
            (_, Some(place)) => {
                let f = self.setting.polynomial(fractions::<A>(f));
                p_adic::local_degrees(&f, place, &job.run.budget)?
            }
            _ if squarefree => field
                .order()
                .factors(f, &self.model, &job.run.budget)?
                .iter()
                .map(Poly::degree)
                .collect(),
            _ => {
                let factors = field.factor(&fractions::<A>(f)).into_iter();
                factors
                    .flat_map(|(g, e)| std::iter::repeat_n(g.degree(), e))
                    .collect()
            }
        };
        degrees.sort_unstable();
        Ok(degrees)
    }
}
