//! A polynomial's irreducible factors, and their monic integral forms.

use algebra::exact::{Field, FractionOf, Fractions, Order, Poly, Ring, Scaled};

use super::{BaseField, Of, Polynomial};
use crate::core::{Error, ErrorKind, Result};
use crate::limits::MAX_WORDS;

/// An irreducible factor core(x^inseparable_degree), with a separable core.
#[derive(Clone, Debug)]
pub(crate) struct Irreducible<E> {
    /// The monic factor.
    pub polynomial: Poly<E>,
    pub multiplicity: usize,
    /// A power of the characteristic; 1 for a separable factor.
    pub inseparable_degree: usize,
}

impl<E: algebra::exact::Element> Irreducible<E> {
    /// The number of distinct roots.
    pub fn separable_degree(&self) -> usize {
        self.polynomial.degree() / self.inseparable_degree
    }

    /// The separable polynomial whose splitting field has the same automorphisms.
    pub fn core(&self) -> Poly<E> {
        self.polynomial
            .iter()
            .step_by(self.inseparable_degree)
            .cloned()
            .collect()
    }
}

/// The factors of a polynomial, in the order in which their roots are numbered.
pub(crate) struct Factored<A: Order> {
    pub field: Fractions<A>,
    pub factors: Vec<Irreducible<FractionOf<A>>>,
}

impl<A: Order> Factored<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    pub fn new(field: &Fractions<A>, f: &Polynomial) -> Self {
        let p = usize::try_from(field.characteristic()).unwrap_or(0);
        let factors = field
            .factor(f.over(field))
            .into_iter()
            .map(|(polynomial, multiplicity)| {
                let cores = std::iter::successors(polynomial.deflate(p), |g| g.deflate(p));
                let inseparable_degree = p.pow(cores.count() as u32);
                Irreducible {
                    polynomial,
                    multiplicity,
                    inseparable_degree,
                }
            });
        Factored {
            field: field.clone(),
            factors: factors.collect(),
        }
    }

    /// The monic integral form of each core of degree at least 2, with the scale of its roots.
    pub fn scaled_cores(&self) -> Result<Vec<Scaled<A>>> {
        let scaled = self
            .factors
            .iter()
            .filter(|f| f.separable_degree() > 1)
            .map(|factor| {
                let core = factor.core();
                let size = self
                    .field
                    .denominator_size(&core)
                    .map(|size| size.power(core.degree()));
                if size.is_none_or(|size| size.words() / 16 > MAX_WORDS) {
                    let message = "the polynomial is too large once it is made monic and integral";
                    return Err(Error::new(ErrorKind::Limit, message));
                }
                Ok(self.field.integral_model(&core))
            });
        scaled.collect()
    }

    /// The same without the scales: the polynomials that a backend works on.
    pub fn cores(&self) -> Result<Vec<Poly<Of<A>>>> {
        let cores = self.scaled_cores()?.into_iter();
        Ok(cores.map(|core| core.polynomial).collect())
    }
}
