//! A polynomial's irreducible factors, and their monic integral forms.

use algebra::exact::{Field, FractionOf, Fractions, Order, Poly, PolyRing, Ring, Scaled};

use super::shift::far_centre;
use super::{BaseField, Of, Polynomial, shifted};
use crate::core::{Error, ErrorKind, Result};
use crate::limits::MAX_WORDS;
use crate::tuning::LONG_COEFFICIENT;

/// An irreducible factor core(x^inseparable_degree), with a separable core.
#[derive(Clone, Debug)]
pub(crate) struct Irreducible<E> {
    /// The monic factor.
    pub polynomial: Poly<E>,
    pub multiplicity: usize,
    /// A power of the characteristic; 1 for a separable factor.
    pub inseparable_degree: usize,
}

impl<E: algebra::exact::RingElement> Irreducible<E> {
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

/// A root in the base field, or the number of one among those that the group moves.
#[derive(Clone)]
pub(crate) enum Root<E> {
    Fixed(E),
    Moved(usize),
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
        Self::from_factors(field, field.factor(f.over(field)))
    }

    /// The same, but a polynomial with long coefficients is first offered to `factor`, in its monic
    /// integral form. That gives the factors of a squarefree polynomial, or declines.
    pub fn with<E>(
        field: &Fractions<A>,
        f: &Polynomial,
        factor: impl FnOnce(&Poly<Of<A>>) -> Result<Option<Vec<Poly<Of<A>>>>, E>,
    ) -> Result<Self, E> {
        let given = f.over(field);
        let is_long = given
            .iter()
            .any(|c| field.size(c).degree > LONG_COEFFICIENT);
        let monic = is_long
            .then(|| field.monic(given))
            .filter(|f| fits(field, f));
        let Some(model) = monic.map(|f| Core::new(field, &f, field.zero())) else {
            return Ok(Self::new(field, f));
        };
        let Some(factors) = factor(&model.polynomial)? else {
            return Ok(Self::new(field, f));
        };
        let in_x = PolyRing::new(field.clone(), 'x');
        let unscaled = |g| {
            let g = field.over(g, &field.order().scalars().one());
            (field.monic(&in_x.compose(&g, &model.root)), 1)
        };
        let mut factors: Vec<_> = factors.into_iter().map(unscaled).collect();
        factors.sort_by(|(f, _), (g, _)| (f.len(), f).cmp(&(g.len(), g)));
        Ok(Self::from_factors(field, factors))
    }

    pub(super) fn from_factors(
        field: &Fractions<A>,
        factors: Vec<(Poly<FractionOf<A>>, usize)>,
    ) -> Self {
        let p = usize::try_from(field.characteristic()).unwrap_or(0);
        let factors = factors.into_iter().map(|(polynomial, multiplicity)| {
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

    /// The separable polynomials of degree at least 2, unless one is too large.
    fn moved(&self) -> Result<Vec<Poly<FractionOf<A>>>> {
        let moved = self.factors.iter().filter(|f| f.separable_degree() > 1);
        let cores: Vec<_> = moved.map(Irreducible::core).collect();
        cores
            .iter()
            .try_for_each(|core| Self::check_size(&self.field, core))?;
        Ok(cores)
    }

    /// Refuses a monic polynomial that cannot be made integral within the limits.
    pub fn check_size(field: &Fractions<A>, f: &Poly<FractionOf<A>>) -> Result<()> {
        let message = "the polynomial is too large once it is made monic and integral";
        match fits(field, f) {
            true => Ok(()),
            false => Err(Error::new(ErrorKind::Limit, message)),
        }
    }

    /// The monic integral form of each of those, with the scale of its roots.
    pub fn scaled_cores(&self) -> Result<Vec<Scaled<A>>> {
        Ok(self
            .moved()?
            .iter()
            .map(|core| self.field.integral_model(core))
            .collect())
    }

    /// The same, where the roots are also shifted if that makes them far smaller.
    pub fn centred_cores(&self) -> Result<Vec<Core<A>>> {
        let field = &self.field;
        let centred = |f: &Poly<_>| Core::new(field, f, far_centre(field, f).unwrap_or_default());
        Ok(self.moved()?.iter().map(centred).collect())
    }

    /// The roots of a separable polynomial, in their order.
    pub fn roots(&self) -> Vec<Root<FractionOf<A>>> {
        let mut roots = Vec::new();
        let mut next = 0;
        for factor in &self.factors {
            let own = match factor.separable_degree() {
                1 => vec![Root::Fixed(self.field.neg(&factor.polynomial[0]))],
                n => {
                    next += n;
                    (next - n..next).map(Root::Moved).collect()
                }
            };
            (0..factor.multiplicity).for_each(|_| roots.extend_from_slice(&own));
        }
        roots
    }

    /// The polynomials that a backend works on.
    pub fn cores(&self) -> Result<Vec<Poly<Of<A>>>> {
        let cores = self.centred_cores()?.into_iter();
        Ok(cores.map(|core| core.polynomial).collect())
    }
}

/// Whether a monic polynomial can be made integral within the limits.
fn fits<K: BaseField>(field: &K, f: &Poly<K::Element>) -> bool {
    let size = field.denominator_size(f).map(|size| size.power(f.degree()));
    size.is_some_and(|size| size.words() / 16 <= MAX_WORDS)
}

/// A monic integral polynomial with the same splitting field as another.
pub(crate) struct Core<A: Order> {
    pub polynomial: Poly<Of<A>>,
    /// Its root, as a linear polynomial in the other's.
    pub root: Poly<FractionOf<A>>,
}

impl<A: Order> Core<A> {
    /// The model of the monic f whose roots are a multiple of those of f, less the `centre`.
    pub fn new(field: &Fractions<A>, f: &[FractionOf<A>], centre: FractionOf<A>) -> Self {
        let order = field.order();
        let in_x = PolyRing::new(field.clone(), 'x');
        let scaled = field.integral_model(&shifted(field, f, &centre));
        let denominator = scaled.scale.denominator().cloned();
        let scale = field.fraction(
            order.embed(scaled.scale.numerator().clone()),
            denominator.unwrap_or_else(|| order.scalars().one()),
        );
        Self {
            polynomial: scaled.polynomial,
            root: in_x.scale(&[field.neg(&centre), field.one()], &scale),
        }
    }
}
