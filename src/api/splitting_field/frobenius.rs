//! Frobenius classes: the primes that were asked for, and the ramified ones of Q.

use std::any::Any;
use std::time::Instant;

use algebra::exact::{FractionOf, Fractions, RingElement};

use super::SplittingField;
use crate::api::{Monitor, galois_group_since};
use crate::core::{Backend, Error, ErrorKind, Result};
use crate::correspondence::{Classes, Exact, FrobeniusClasses, LocalOrders};
use crate::global::NamedPrimes;
use crate::input::{Base, BaseField, Field, Of};
use crate::limits::{MAX_CLASS_DEGREE, MAX_CLASS_ORDER, MAX_PRIMES};

/// Some finite primes of Q or of GF(q)(t).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Primes {
    /// All up to this number; over GF(q)(t), all up to this degree.
    UpTo(u64),
    /// Prime numbers below 2^62, or irreducible polynomials in t, as text.
    Listed(Vec<String>),
}

impl SplittingField {
    /// The conjugacy classes of the group, and the class of Frobenius at each of some primes.
    ///
    /// The base field must be Q or GF(q)(t).
    ///
    /// ```
    /// use galoisgroup::{Options, Primes, SplittingField};
    ///
    /// let field = SplittingField::new(&"x^2 - 45".parse()?, &Options::new())?;
    /// let found = field.frobenius(&Primes::UpTo(11))?;
    /// let classes: Vec<_> = found.primes.iter().map(|prime| prime.class).collect();
    /// assert_eq!(classes, [Some(1), Some(1), None, Some(1), Some(0)]);
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn frobenius(&self, primes: &Primes) -> Result<FrobeniusClasses> {
        let start = Instant::now();
        let is_global = self.f.field().place().is_none();
        match self.f.field().base() {
            Base::FunctionField(named) if is_global => {
                self.classes_over(&named.field, primes, start)
            }
            Base::Rationals(named) if is_global => {
                let mut found = self.classes_over(&named.field, primes, start)?;
                for entry in found.primes.iter_mut().filter(|entry| entry.ramified) {
                    entry.local = self.local_orders(&entry.prime, start)?;
                }
                Ok(found)
            }
            _ => {
                let message = format!(
                    "Frobenius classes need the field Q or GF(q)(t), and not {}",
                    self.f.field()
                );
                Err(Error::new(ErrorKind::Field, message))
            }
        }
    }

    fn classes_over<A: NamedPrimes>(
        &self,
        field: &Fractions<A>,
        primes: &Primes,
        start: Instant,
    ) -> Result<FrobeniusClasses>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        if !Classes::is_within_limits(&self.moved) {
            let message = format!(
                "the group has order {}, and the limit for its classes is {MAX_CLASS_ORDER}, or S{MAX_CLASS_DEGREE} for a symmetric group",
                self.moved.order()
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let primes = match primes {
            Primes::UpTo(bound) => field.order().primes_up_to(*bound).ok_or_else(|| {
                let message = format!(
                    "the bound {bound} takes in primes whose norm passes the limit of {MAX_PRIMES}"
                );
                Error::new(ErrorKind::Limit, message)
            })?,
            Primes::Listed(texts) => texts
                .iter()
                .map(|text| self.prime(field, text))
                .collect::<Result<_>>()?,
        };
        self.ask(start, |job| {
            self.with_roots(|roots| {
                let exact: &mut Exact<A> = (roots as &mut dyn Any)
                    .downcast_mut()
                    .expect("the roots are over this field");
                exact.frobenius((&self.moved, &self.numbering), &primes, &job.run)
            })
        })
    }

    fn prime<A: NamedPrimes>(&self, field: &Fractions<A>, text: &str) -> Result<Of<A>>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        let order = field.order();
        let x = self.f.unknown();
        let linear = self.f.field().polynomial(&format!("{x} + ({text})")).ok();
        let linear = linear.filter(|f| f.degree() == 1 && !text.contains(x));
        let element = linear.map(|f| f.over(field)[0].clone());
        let integral = element.filter(|c| c.denominator().is_none() && !c.is_zero());
        let normalised =
            integral.map(|c| order.quotient(c.numerator(), &order.unit(c.numerator())));
        normalised
            .filter(|prime| order.place(prime).is_some())
            .ok_or_else(|| {
                let what = match order.characteristic() {
                    0 => "a prime number below 2^62",
                    _ => "an irreducible polynomial in t, of a degree within the limits",
                };
                Error::new(ErrorKind::Parse, format!("'{text}' is not {what}"))
            })
    }

    /// `None` where the computation over Q_p is out of reach.
    fn local_orders(&self, p: &str, start: Instant) -> Result<Option<LocalOrders>> {
        let f = format!("Q_{p}")
            .parse::<Field>()?
            .polynomial(&self.f.text())?;
        let mut options = self.options.clone().backend(Backend::Auto).explain(false);
        options.sextic = None;
        match galois_group_since(&f, &options, start, &Monitor::new(&f)) {
            Ok(answer) => {
                Ok(answer
                    .local()
                    .filter(|_| answer.is_proven())
                    .map(|local| LocalOrders {
                        decomposition_order: answer.order().clone(),
                        inertia_order: local.e.clone(),
                    }))
            }
            Err(error) if error.kind() == ErrorKind::Undecided => Ok(None),
            Err(error) => Err(error
                .with_upper_bound(Some(self.group().clone()))
                .with_probable(None)),
        }
    }
}
