//! The exact polynomials of generators: recovered from the roots, shortened, and checked.

use algebra::exact::{FractionOf, Fractions, Poly, PolyRing, Quotient, Ring, RingElement, Scalar};
use permgroup::PermGroup;
use rug::Integer;

use super::generators::{BlockFunction, PrimitiveElement};
use super::{Correspondence, Error};
use crate::core::Run;
use crate::global::{Descend, ExactRoots, Symmetric};
use crate::input::{BaseField, Core, Of, Polynomial};

/// A polynomial over the base field.
type Rational<A> = Poly<FractionOf<A>>;

/// The roots of a polynomial f over the fractions of A.
pub(crate) struct Exact<A: Descend> {
    f: Polynomial,
    field: Fractions<A>,
    roots: A::Roots,
    /// The first factor, scaled and shifted as the roots are.
    model: Core<A>,
    /// The inverse of that polynomial's derivative, at its root.
    codifferent: Option<Rational<A>>,
}

impl<A: Descend> Exact<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    pub fn new(f: &Polynomial, field: &Fractions<A>, roots: A::Roots, model: Core<A>) -> Self {
        Self {
            f: f.clone(),
            field: field.clone(),
            roots,
            model,
            codifferent: None,
        }
    }

    fn ring(&self) -> PolyRing<Fractions<A>> {
        PolyRing::new(self.field.clone(), self.f.unknown())
    }

    fn recover(
        &mut self,
        expression: &impl Symmetric,
        run: &Run,
    ) -> Result<Vec<FractionOf<A>>, Error> {
        self.roots
            .exact(expression, &run.budget)?
            .ok_or(Error::Refuted)
    }

    /// From the lower coefficients of the minimal polynomial of b: the integral one of s (b + c), and
    /// that linear polynomial in b. The shift c is 0 or brings the trace near 0, whichever prints shorter.
    fn shortened(&self, mut lower: Vec<FractionOf<A>>) -> [Rational<A>; 2] {
        let field = &self.field;
        let mean = self.nearest_quotient(&lower[lower.len() - 1], lower.len());
        lower.push(field.one());
        let shifted = |c: FractionOf<A>| {
            let core = Core::new(field, &lower, field.neg(&c));
            [
                field.over(core.polynomial, &field.order().scalars().one()),
                core.root,
            ]
        };
        let candidates = [field.zero(), mean].into_iter().map(shifted);
        let shortest = candidates.min_by_key(|[g, _]| self.ring().format(g).len());
        shortest.expect("there are two candidates")
    }

    /// An integral element near a / d: the quotient if that is integral, and else the nearest
    /// integer if a is an integer. Zero if there is neither.
    fn nearest_quotient(&self, a: &FractionOf<A>, d: usize) -> FractionOf<A> {
        let quotient = self.field.divide(a, &self.field.natural(d));
        let rounded = || {
            let a: Integer = self
                .field
                .format(a)
                .parse()
                .ok()
                .filter(|_| self.field.characteristic() == 0)?;
            Some(self.field.integer(a.div_rem_round(d.into()).0))
        };
        quotient
            .filter(|c| c.denominator().is_none())
            .or_else(rounded)
            .unwrap_or_default()
    }

    /// The ring that a root of the model generates.
    fn stem(&self) -> Quotient<A> {
        Quotient::new(
            self.field.order().clone(),
            self.model.polynomial.clone(),
            'x',
        )
    }

    /// The product of two polynomials in a root of the model.
    fn product(&self, a: &[FractionOf<A>], b: &[FractionOf<A>]) -> Rational<A> {
        let (a, c) = self.field.clear_denominators(a);
        let (b, d) = self.field.clear_denominators(b);
        let denominator: Scalar<A> = self.field.order().scalars().mul(&c, &d);
        self.field.over(self.stem().mul(&a, &b), &denominator)
    }

    fn invert_derivative(&self) -> Rational<A> {
        let stem = self.stem();
        let (adjoint, norm) = stem.pseudo_inverse(&stem.polynomials().derivative(stem.modulus()));
        let inverse = self.field.quotient(&self.field.one(), &norm.into());
        adjoint
            .iter()
            .map(|c: &Of<A>| self.field.mul(&c.clone().into(), &inverse))
            .collect()
    }

    /// Whether a polynomial in a root of the model is a root of g, by exact arithmetic.
    fn is_root(&self, g: &Rational<A>, b: &Rational<A>, run: &Run) -> Result<bool, Error> {
        let mut value = Poly::default();
        for c in g.iter().rev() {
            run.budget.check()?;
            value = self
                .ring()
                .add(&self.product(&value, b), &Poly::constant(c.clone()));
        }
        Ok(value.is_zero())
    }
}

impl<A: Descend> Correspondence for Exact<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    fn subfield(&mut self, blocks: &[Vec<usize>], run: &Run) -> Result<[Polynomial; 2], Error> {
        let function = BlockFunction::new(blocks, self.roots.completion(), run)?;
        let mut lower = self.recover(&function, run)?;
        let numerator = Poly::new(lower.split_off(blocks.len()));
        let [g, linear] = self.shortened(lower);

        let codifferent = self
            .codifferent
            .take()
            .unwrap_or_else(|| self.invert_derivative());
        let b = self.product(&numerator, &codifferent);
        self.codifferent = Some(codifferent);
        let ring = self.ring();
        let b = ring.compose(&linear, &b);
        if !self.is_root(&g, &b, run)? {
            return Err(Error::Refuted);
        }
        let embedding = ring.compose(&b, &self.model.root);
        Ok([g, embedding].map(|g| self.f.sibling(&self.field, g)))
    }

    fn fixed_field(
        &mut self,
        group: &PermGroup,
        subgroup: &PermGroup,
        run: &Run,
    ) -> Result<Polynomial, Error> {
        let element = PrimitiveElement::new(group, subgroup, self.roots.completion(), run)?;
        let lower = self.recover(&element, run)?;
        let [g, _] = self.shortened(lower);
        Ok(self.f.sibling(&self.field, g))
    }
}
