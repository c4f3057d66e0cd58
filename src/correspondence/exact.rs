//! The exact polynomials of generators: recovered from the roots, shortened, and checked.

use algebra::exact::{FractionOf, Fractions, Poly, PolyRing, Ring};
use permgroup::{Perm, PermGroup};
use rug::Integer;

use super::generators::{BlockFunction, PrimitiveElement};
use super::stem::{Rational, Stem};
use super::{AbsoluteField, Correspondence, Error, Radicals, Tower};
use crate::core::Run;
use crate::global::{Descend, ExactRoots, Symmetric};
use crate::input::{BaseField, Core, Factored, Of, Polynomial, Root};
use crate::resolvents::Domain;

/// The roots of a polynomial f over the fractions of A.
pub(crate) struct Exact<A: Descend> {
    pub(super) f: Polynomial,
    pub(super) field: Fractions<A>,
    /// Those of the cores. `None` if there are none.
    pub(super) roots: Option<A::Roots>,
    pub(super) cores: Vec<Core<A>>,
    given: Vec<Root<FractionOf<A>>>,
    /// The field of the first core, made when first needed.
    stem: Option<Stem<A>>,
}

impl<A: Descend> Exact<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    pub fn new(
        f: &Polynomial,
        factored: &Factored<A>,
        cores: Vec<Core<A>>,
        roots: Option<A::Roots>,
    ) -> Self {
        Self {
            f: f.clone(),
            field: factored.field.clone(),
            given: factored.roots(),
            roots,
            cores,
            stem: None,
        }
    }

    pub(super) fn roots(&mut self) -> &mut A::Roots {
        self.roots.as_mut().expect("the group moves a root")
    }

    pub(super) fn core_of(&self, root: usize) -> &Core<A> {
        let owners = self.cores.iter();
        let mut owners =
            owners.flat_map(|core| std::iter::repeat_n(core, core.polynomial.degree()));
        owners.nth(root).expect("each moved root has a core")
    }

    /// A root of f, as a linear polynomial in that of its core.
    pub(super) fn given_root(&self, root: usize) -> [FractionOf<A>; 2] {
        let field = &self.field;
        let linear = &self.core_of(root).root;
        [field.neg(&linear[0]), field.one()].map(|c| field.quotient(&c, &linear[1]))
    }

    /// The number, from 1, that a moved root has among all the roots.
    pub(super) fn number_of(&self, root: usize) -> usize {
        let is_same = |given: &Root<_>| matches!(given, Root::Moved(i) if *i == root);
        1 + self.given.iter().position(is_same).expect("it is a root")
    }

    /// All the roots as text, given the moved ones.
    pub(super) fn all_roots(&self, moved: &[String]) -> Vec<String> {
        let text = |root: &Root<_>| match root {
            Root::Fixed(c) => self.field.format(c),
            Root::Moved(i) => moved[*i].clone(),
        };
        self.given.iter().map(text).collect()
    }

    pub(super) fn rational(&self, f: Poly<Of<A>>) -> Rational<A> {
        self.field.over(f, &self.field.order().scalars().one())
    }

    fn ring(&self) -> PolyRing<Fractions<A>> {
        PolyRing::new(self.field.clone(), self.f.unknown())
    }

    pub(super) fn recover(
        &mut self,
        expression: &impl Symmetric<Labels = ()>,
        run: &Run,
    ) -> Result<Vec<FractionOf<A>>, Error> {
        let values = self.roots().exact(expression, &run.budget)?;
        Ok(values.ok_or(Error::Refuted)?.0)
    }

    /// A polynomial for the field that the geometric group fixes. That field comes from the constants,
    /// so a generator's polynomial may be replaced by its value at a point where it stays separable.
    pub fn constant_field(
        &mut self,
        group: &PermGroup,
        geometric: &PermGroup,
        run: &Run,
    ) -> Result<Rational<A>, Error> {
        let element = PrimitiveElement::new(group, geometric, self.roots().completion(), run)?;
        let values = self.roots().exact_at_point(&element, &run.budget)?;
        let g = self.shortened(values.ok_or(Error::Refuted)?.0).polynomial;
        let g = self.smaller(&g, run)?.map_or(g, |new| new.polynomial);
        Ok(self.rational(g))
    }

    /// From the lower coefficients of the minimal polynomial of b: the integral one of s (b + c), and
    /// that linear polynomial in b. The shift c is 0 or brings the trace near 0, whichever prints shorter.
    fn shortened(&self, mut lower: Vec<FractionOf<A>>) -> Core<A> {
        let field = &self.field;
        let mean = self.nearest_quotient(&lower[lower.len() - 1], lower.len());
        lower.push(field.one());
        let shifted = |c: FractionOf<A>| Core::new(field, &lower, field.neg(&c));
        let length = |core: &Core<A>| {
            let g = self.rational(core.polynomial.clone());
            self.ring().format(&g).len()
        };
        let shortest = [field.zero(), mean]
            .into_iter()
            .map(shifted)
            .min_by_key(length);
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
}

impl<A: Descend + Domain> Correspondence for Exact<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    fn subfield(&mut self, blocks: &[Vec<usize>], run: &Run) -> Result<[Polynomial; 2], Error> {
        let function = BlockFunction::new(blocks, self.roots().completion(), run)?;
        let mut lower = self.recover(&function, run)?;
        let numerator = Poly::new(lower.split_off(blocks.len()));
        let core = self.shortened(lower);
        let smaller = self.smaller(&core.polynomial, run)?;

        let ring = self.ring();
        let model = &self.cores[0];
        let stem = (self.stem).get_or_insert_with(|| Stem::new(&self.field, &model.polynomial));
        let b = ring.compose(&core.root, &stem.over_derivative(&numerator));
        let (g, b) = match smaller {
            Some(new) => (
                new.polynomial,
                stem.evaluate(&new.new_root, &b, &run.budget)?,
            ),
            None => (core.polynomial, b),
        };
        let g = self.field.over(g, &self.field.order().scalars().one());
        if !stem.is_root(&g, &b, &run.budget)? {
            return Err(Error::Refuted);
        }
        let embedding = ring.compose(&b, &model.root);
        Ok([g, embedding].map(|g| self.f.sibling(&self.field, g)))
    }

    fn fixed_field(
        &mut self,
        group: &PermGroup,
        subgroup: &PermGroup,
        run: &Run,
    ) -> Result<Polynomial, Error> {
        let element = PrimitiveElement::new(group, subgroup, self.roots().completion(), run)?;
        let lower = self.recover(&element, run)?;
        let g = self.shortened(lower).polynomial;
        let g = self.smaller(&g, run)?.map_or(g, |new| new.polynomial);
        Ok(self.f.sibling(&self.field, self.rational(g)))
    }

    fn tower(&mut self, group: &PermGroup, run: &Run) -> Result<Tower, Error> {
        self.find_tower(group, run)
    }

    fn absolute_field(
        &mut self,
        group: &PermGroup,
        generators: &[Perm],
        run: &Run,
    ) -> Result<AbsoluteField, Error> {
        self.find_absolute(group, generators, run)
    }

    fn radicals(&mut self, group: &PermGroup, run: &Run) -> Result<Radicals, Error> {
        self.find_radicals(group, run)
    }
}
