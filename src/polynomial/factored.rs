//! A polynomial's irreducible factors, and the [`Model`] of them that the descent works on.

use algebra::exact::{
    Extension, FiniteField, Fq, FractionOf, Fractions, Integers, Order, Poly, PolyRing, Ring,
    Scaled,
};
use rug::Integer;

use crate::field::BaseField;
use crate::limits::MAX_WORDS;
use crate::model::{Constant, Constants, Model};
use crate::{Error, ErrorKind, Result};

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
pub(crate) struct Factored<'a, K: Ring> {
    pub field: &'a K,
    pub factors: Vec<Irreducible<K::Element>>,
}

impl<'a, K: BaseField> Factored<'a, K> {
    pub fn new(field: &'a K, f: &Poly<K::Element>) -> Self {
        let p = usize::try_from(field.characteristic()).unwrap_or(0);
        let factors = field
            .factor(f)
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
            field,
            factors: factors.collect(),
        }
    }
}

impl<A: Modelled> Factored<'_, Fractions<A>>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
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

    /// The input of the descent: the [`scaled_cores`](Self::scaled_cores) as plain data.
    pub fn model(&self) -> Result<Model> {
        let cores = self
            .scaled_cores()?
            .into_iter()
            .map(|scaled| scaled.polynomial);
        Ok(self.field.order().model(cores))
    }
}

/// An order over which the descent works.
pub(crate) trait Modelled: Order {
    /// The model with these monic, separable, irreducible factors.
    fn model(&self, factors: impl Iterator<Item = Poly<Self::Element>>) -> Model;
}

fn nested(f: Poly<Poly<Integer>>) -> Vec<Vec<Integer>> {
    f.into_vec().into_iter().map(Poly::into_vec).collect()
}

impl Modelled for Integers {
    fn model(&self, factors: impl Iterator<Item = Poly<Integer>>) -> Model {
        Model::Rationals {
            factors: factors.map(Poly::into_vec).collect(),
        }
    }
}

impl Modelled for PolyRing<Integers> {
    fn model(&self, factors: impl Iterator<Item = Poly<Self::Element>>) -> Model {
        Model::RationalFunctions {
            factors: factors.map(nested).collect(),
        }
    }
}

impl Modelled for Extension<Integers> {
    fn model(&self, factors: impl Iterator<Item = Poly<Self::Element>>) -> Model {
        Model::NumberField {
            modulus: self.modulus().to_vec(),
            factors: factors.map(nested).collect(),
        }
    }
}

/// A polynomial in a over GF(q)\[t\], with every constant padded to full length.
fn in_a_and_t(constants: &FiniteField, f: &[Poly<Fq>]) -> Vec<Vec<Constant>> {
    let padded = |c: &Fq| {
        let mut coordinates = vec![0; constants.degree()];
        coordinates[..c.coordinates().len()].copy_from_slice(c.coordinates());
        coordinates
    };
    f.iter().map(|c| c.iter().map(padded).collect()).collect()
}

fn function_field<E: algebra::exact::Element>(
    field: &FiniteField,
    modulus: &[Poly<Fq>],
    factors: impl Iterator<Item = Poly<E>>,
    coordinates: impl Fn(&E) -> &[Poly<Fq>],
) -> Model {
    let coefficient = |c: &E| {
        if c.is_zero() {
            Vec::new()
        } else {
            in_a_and_t(field, coordinates(c))
        }
    };
    Model::FunctionField {
        constants: Constants {
            p: field.characteristic(),
            modulus: field.modulus().to_vec(),
        },
        modulus: in_a_and_t(field, modulus),
        factors: factors
            .map(|f| f.iter().map(coefficient).collect())
            .collect(),
    }
}

impl Modelled for PolyRing<FiniteField> {
    fn model(&self, factors: impl Iterator<Item = Poly<Self::Element>>) -> Model {
        function_field(
            self.base(),
            &[self.zero(), self.one()],
            factors,
            Self::coordinates,
        )
    }
}

impl Modelled for Extension<PolyRing<FiniteField>> {
    fn model(&self, factors: impl Iterator<Item = Poly<Self::Element>>) -> Model {
        function_field(
            self.scalars().base(),
            self.modulus(),
            factors,
            Self::coordinates,
        )
    }
}
