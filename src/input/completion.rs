//! A local field as the completion of its field of coefficients.

use std::rc::Rc;

use algebra::exact::{
    Extension, Field as _, FiniteField, FractionOf, Fractions, Integers, Order, Poly, PolyRing,
    Ring, Scalar, Ufd,
};
use permgroup::Budget;
use rug::Integer;

use super::{BaseField, Factored, Of, Polynomial};
use crate::p_adic::{self, Error, Exact, Ground, LocalFactor};
use crate::tuning::{MOST_EXACT_NORM_DEGREE, PARTING_DIGITS};

/// Where Q or GF(q)(t) is completed. An extension has only one place above it.
#[derive(Clone, Debug)]
pub(crate) enum Place {
    Prime(Integer),
    /// t = 0.
    Parameter,
}

/// Z or GF(q)\[t\].
pub(crate) trait Dense: Ufd {
    /// The prime local field, and its uniformiser.
    fn complete(&self, place: &Place, budget: &Budget) -> (Rc<Ground>, Self::Element);
    fn export(c: &Self::Element) -> p_adic::Scalar;
    fn import(&self, c: &p_adic::Scalar) -> Self::Element;
}

impl Dense for Integers {
    fn complete(&self, place: &Place, budget: &Budget) -> (Rc<Ground>, Integer) {
        match place {
            Place::Prime(p) => (Ground::p_adic(p, budget), p.clone()),
            Place::Parameter => unreachable!("Q has no parameter"),
        }
    }

    fn export(c: &Integer) -> p_adic::Scalar {
        p_adic::Scalar::Integer(c.clone())
    }

    fn import(&self, c: &p_adic::Scalar) -> Integer {
        match c {
            p_adic::Scalar::Integer(n) => n.clone(),
            p_adic::Scalar::Series(_) => unreachable!("Q has no parameter"),
        }
    }
}

impl Dense for PolyRing<FiniteField> {
    fn complete(&self, _: &Place, budget: &Budget) -> (Rc<Ground>, Self::Element) {
        let (p, modulus) = (self.characteristic(), self.base().modulus());
        (
            Ground::series(p, modulus, self.variable(), budget),
            self.generator(),
        )
    }

    fn export(c: &Self::Element) -> p_adic::Scalar {
        p_adic::Scalar::Series(c.iter().map(|c| c.coordinates().to_vec()).collect())
    }

    fn import(&self, c: &p_adic::Scalar) -> Self::Element {
        match c {
            p_adic::Scalar::Integer(n) => self.integer(n.clone()),
            p_adic::Scalar::Series(terms) => {
                let term = |c: &Vec<u64>| self.base().element(c.iter().copied());
                terms.iter().map(term).collect()
            }
        }
    }
}

/// One of those rings, or the order of an extension of it.
pub(crate) trait Completable: Order<Base: Dense> + 'static {
    /// The minimal polynomial of the generator of an extension.
    fn definition(&self) -> Option<&[Scalar<Self>]>;
    fn with_coordinates(coordinates: Vec<Scalar<Self>>) -> Self::Element;
}

impl<R: Dense + 'static> Completable for R {
    fn definition(&self) -> Option<&[R::Element]> {
        None
    }

    fn with_coordinates(mut coordinates: Vec<R::Element>) -> R::Element {
        coordinates.pop().unwrap_or_default()
    }
}

impl<R: Dense + 'static> Completable for Extension<R> {
    fn definition(&self) -> Option<&[R::Element]> {
        Some(self.modulus())
    }

    fn with_coordinates(coordinates: Vec<R::Element>) -> Poly<R::Element> {
        Poly::new(coordinates)
    }
}

/// Evaluates one generic expression on the field of coefficients of a local field.
macro_rules! each_local_field {
    ($field:expr, $named:pat => $body:expr) => {
        match $field.base() {
            $crate::input::Base::Rationals($named) => $body,
            $crate::input::Base::NumberField($named) => $body,
            $crate::input::Base::FunctionField($named) => $body,
            $crate::input::Base::GlobalFunctionField($named) => $body,
            _ => unreachable!("only global fields are completed"),
        }
    };
}
pub(crate) use each_local_field;

/// A field of coefficients with its completion.
pub(crate) struct Completed<'a, A: Completable> {
    pub field: &'a Fractions<A>,
    pub ground: Rc<Ground>,
    prime: Scalar<A>,
}

fn scalar<R: Dense>(c: &R::Element) -> Exact {
    Exact {
        coordinates: vec![R::export(c)],
        shift: 0,
    }
}

/// The factors of the order's defining polynomial over the prime local field, if it has one.
pub(super) fn places<A: Completable>(
    order: &A,
    prime: &Rc<Ground>,
) -> Result<Vec<LocalFactor>, Error> {
    match order.definition() {
        Some(g) => prime.factors(&Vec::from_iter(g.iter().map(scalar::<A::Base>))),
        None => Ok(Vec::new()),
    }
}

impl<'a, A: Completable> Completed<'a, A> {
    pub fn new(field: &'a Fractions<A>, place: &Place, budget: &Budget) -> Result<Self, Error> {
        let (ground, prime) = field.order().scalars().complete(place, budget);
        let above = places(field.order(), &ground)?.pop();
        Ok(Self {
            ground: above.map_or(ground, Ground::extension),
            field,
            prime,
        })
    }

    fn exact(&self, a: &Of<A>) -> Exact {
        Exact {
            coordinates: A::coordinates(a).iter().map(A::Base::export).collect(),
            shift: 0,
        }
    }

    /// The numerator and the denominator of a scalar.
    pub fn ratio(&self, c: &FractionOf<A::Base>) -> [Exact; 2] {
        let one = self.field.order().scalars().one();
        [c.numerator(), c.denominator().unwrap_or(&one)].map(scalar::<A::Base>)
    }

    pub fn polynomial(&self, f: &[Exact]) -> Poly<FractionOf<A>> {
        let scalars = self.field.order().scalars();
        let coefficient = |a: &Exact| {
            let numerator = a.coordinates.iter().map(|c| scalars.import(c));
            let denominator = scalars.pow(&self.prime, a.shift);
            self.field
                .fraction(A::with_coordinates(numerator.collect()), denominator)
        };
        f.iter().map(coefficient).collect()
    }

    /// The valuation of an element that is not zero.
    pub fn valuation(&self, c: &FractionOf<A>) -> Result<i64, Error> {
        let scalars = self.field.order().scalars();
        let below = c
            .denominator()
            .map_or(0, |d| scalars.valuation(d, &self.prime));
        let above = self.ground.valuation(&self.exact(c.numerator()))?;
        Ok(above - (below * self.ground.ramification) as i64)
    }

    /// The irreducible factors of a monic separable polynomial, by ascending degree.
    pub fn factors(&self, f: &[Of<A>]) -> Result<Vec<LocalFactor>, Error> {
        self.ground
            .factors(&Vec::from_iter(f.iter().map(|c| self.exact(c))))
    }

    /// A scalar, as an element of the field.
    pub fn embed(&self, c: &FractionOf<A::Base>) -> FractionOf<A> {
        let order = self.field.order();
        let denominator = c
            .denominator()
            .cloned()
            .unwrap_or_else(|| order.scalars().one());
        self.field
            .fraction(order.embed(c.numerator().clone()), denominator)
    }
}

impl<A: Completable> Completed<'_, A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    /// Coprime factors over the field of coefficients, which are separable but for a power of p. Over
    /// an extension those are dear to find, so a polynomial is left whole if a few digits part its roots.
    pub fn factored(&self, f: &Polynomial) -> Result<Factored<A>, Error> {
        let (field, ground) = (self.field, &self.ground);
        if ground.degree() > 1 && f.degree() * ground.degree() > MOST_EXACT_NORM_DEGREE {
            let monic = field.monic(f.over(field));
            if Factored::check_size(field, &monic).is_ok() {
                let model = field.integral_model(&monic).polynomial;
                let model = Vec::from_iter(model.iter().map(|c| self.exact(c)));
                if ground
                    .factors_within(&model, PARTING_DIGITS * ground.ramification)?
                    .is_some()
                {
                    return Ok(Factored::from_factors(field, vec![(monic, 1)]));
                }
            }
        }
        Ok(Factored::new(field, f))
    }

    /// The degrees of the irreducible factors of any polynomial, with repeats.
    pub fn factor_degrees(&self, f: &Polynomial) -> Result<Vec<usize>, Error> {
        let mut degrees = Vec::new();
        for global in self.factored(f)?.factors {
            let model = self.field.integral_model(&self.field.monic(&global.core()));
            for factor in self.factors(&model.polynomial)? {
                let degree = factor.degree * global.inseparable_degree;
                degrees.extend(std::iter::repeat_n(degree, global.multiplicity));
            }
        }
        Ok(degrees)
    }
}
