//! Exact polynomials over a global field, and the way to a completion and back.

use std::sync::Arc;

use algebra::exact::{Extension, Field, FractionOf, Fractions, Order, Poly, PolyRing, Scalar, Ufd};
use algebra::local::{Element, LocalRing};
use permgroup::{Budget, Error, Space};

use super::function_field::Linear;
use crate::completion::{Exact, GlobalField, Model, Place, Truncated};
use crate::input::Of;
use crate::roots::{Size, root_size};

/// A global field, as the fractions of R\[a\]/(g) for R = Z or GF(q)\[t\]. Elements are given by their
/// coordinates over R. For Q and GF(q)(t) themselves, g = a.
pub(crate) trait ExactField: GlobalField {
    /// An element of R.
    type Scalar;

    fn size(&self, coordinates: &[Self::Scalar]) -> Size;

    /// The map into a truncated completion.
    fn embedding<'a>(
        &'a self,
        ring: &'a LocalRing,
        place: &'a Place,
    ) -> impl Fn(&[Self::Scalar]) -> Element + 'a;

    /// The residue of an element, at a place whose residue field is GF(p) for a p below 2^32.
    fn residue(&self, place: &Place, coordinates: &[Self::Scalar]) -> u64 {
        self.embedding(&place.residue, place)(coordinates)[0]
    }

    /// The way back, at the screening precision for the size. For an algebraic integer v within
    /// that size it gives g'(a) v, which lies in R\[a\].
    fn recovery<'a>(
        &'a self,
        ring: &'a LocalRing,
        place: &'a Place,
        size: Size,
    ) -> impl Fn(&Element) -> Option<Vec<Self::Scalar>> + 'a;
}

/// The ring R\[a\]/(g) of an [`ExactField`].
pub(crate) trait GlobalOrder: Order + 'static {
    type Field: ExactField<Scalar = Scalar<Self>>;

    fn field(&self) -> Self::Field;

    fn element(&self, coordinates: Vec<Scalar<Self>>) -> Of<Self>;

    /// g'(a), which is 1 for R itself.
    fn different(&self) -> Of<Self> {
        self.one()
    }

    /// Whether an element is a square in the field.
    fn is_square(&self, a: &Of<Self>) -> bool;

    /// A bound on the roots of a monic polynomial, at all the infinite places at once.
    fn root_size(field: &Self::Field, f: &[Of<Self>]) -> Size {
        let sizes: Vec<Size> = f.iter().map(|c| field.size(Self::coordinates(c))).collect();
        root_size(field.sizes(), &sizes)
    }

    /// The irreducible factors of a monic polynomial, where this field has a better way than FLINT.
    fn factor(
        &self,
        _f: &Poly<Of<Self>>,
        _: &Budget,
    ) -> Result<Option<Vec<Poly<Of<Self>>>>, Error> {
        Ok(None)
    }

    /// A small polynomial for the field of the monic irreducible f, which lies in the splitting
    /// field of the factors. `None` if there is no method, or it costs too much, or the budget ends.
    fn reduce(
        &self,
        _f: &Poly<Of<Self>>,
        _factors: &[&Poly<Of<Self>>],
        _: &Budget,
    ) -> Option<super::Reduced<Self>> {
        None
    }

    /// In characteristic p, the vector space that the roots of one irreducible polynomial come from.
    fn linear_structure(
        _: &Arc<Factors<Self>>,
        _is_wanted: fn(&Space) -> bool,
        _: &Budget,
    ) -> Result<Option<Linear<Self>>, Error> {
        Ok(None)
    }

    /// See [`Model::has_square_discriminant`].
    fn has_square_discriminant(&self, _f: &[Of<Self>]) -> Option<bool> {
        None
    }

    /// Whether this is Z or GF(q)\[t\], and some prime divides `a` to an odd power but not `b`.
    fn has_new_odd_prime(&self, _a: &Of<Self>, _b: &Of<Self>) -> bool {
        false
    }

    /// Whether this is Z or GF(q)\[t\], and the discriminant of `f` is prime to those of the others.
    fn has_coprime_discriminant(&self, _f: &[Of<Self>], _others: &[Poly<Of<Self>>]) -> bool {
        false
    }
}

/// [`GlobalOrder::different`] for an extension.
pub(super) fn different<R: Ufd>(order: &Extension<R>) -> Poly<R::Element> {
    PolyRing::new(order.scalars().clone(), 'a').derivative(order.modulus())
}

/// [`GlobalOrder::is_square`], by factoring.
pub(super) fn is_square<A: Order>(order: &A, a: &Of<A>) -> bool
where
    Fractions<A>: Field<Element = FractionOf<A>>,
{
    Fractions::new(order.clone())
        .square_root(&a.clone().into())
        .is_some()
}

/// [`GlobalOrder::has_new_odd_prime`] for R itself. Neither element is 0.
pub(super) fn has_new_odd_prime<R: Ufd + GlobalOrder>(
    ring: &R,
    a: &R::Element,
    b: &R::Element,
) -> bool {
    let mut rest = ring.quotient(a, &ring.unit(a));
    let mut common = ring.gcd(&rest, b);
    while !ring.is_one(&common) {
        rest = ring.quotient(&rest, &common);
        common = ring.gcd(&rest, &ring.mul(&common, &common));
    }
    !ring.is_square(&rest)
}

/// [`GlobalOrder::has_coprime_discriminant`] for R itself.
pub(super) fn has_coprime_discriminant<R: Ufd>(
    ring: &R,
    f: &[R::Element],
    others: &[Poly<R::Element>],
) -> bool {
    let in_x = PolyRing::new(ring.clone(), 'x');
    let discriminant = in_x.discriminant(f);
    others
        .iter()
        .all(|g| ring.is_one(&ring.gcd(&discriminant, &in_x.discriminant(g))))
}

/// The [`Model`] of some polynomials over a global order.
pub(crate) struct Factors<A: GlobalOrder> {
    pub order: A,
    pub field: A::Field,
    polynomials: Vec<Poly<Of<A>>>,
    degrees: Vec<usize>,
    root_sizes: Vec<Size>,
}

impl<A: GlobalOrder> Factors<A> {
    pub fn new(order: &A, polynomials: Vec<Poly<Of<A>>>) -> Arc<Self> {
        let field = order.field();
        Arc::new(Self {
            order: order.clone(),
            degrees: polynomials.iter().map(Poly::degree).collect(),
            root_sizes: polynomials
                .iter()
                .map(|f| A::root_size(&field, f))
                .collect(),
            field,
            polynomials,
        })
    }

    pub fn model(self: &Arc<Self>) -> Arc<dyn Model> {
        self.clone()
    }

    /// The algebraic integers within the size that some values of the completion stand for.
    pub fn recover(
        &self,
        ring: &LocalRing,
        place: &Place,
        size: Size,
        values: &[Element],
    ) -> Option<Vec<FractionOf<A>>> {
        let fractions = Fractions::new(self.order.clone());
        let (cofactor, norm) = self.order.pseudo_inverse(&self.order.different());
        let divided = |c| fractions.fraction(self.order.mul(c, &cofactor), norm.clone());
        Some(
            self.recover_scaled(ring, place, size, values)?
                .iter()
                .map(divided)
                .collect(),
        )
    }

    /// The same, each times the [`GlobalOrder::different`].
    pub fn recover_scaled(
        &self,
        ring: &LocalRing,
        place: &Place,
        size: Size,
        values: &[Element],
    ) -> Option<Vec<Of<A>>> {
        let recovery = self.field.recovery(ring, place, size);
        let is_small = self.field.recogniser(ring.clone(), place, size);
        let element = |value| {
            Some(
                self.order
                    .element(recovery(value).filter(|_| is_small(value))?),
            )
        };
        values.iter().map(element).collect()
    }

    /// The images of some elements in a truncated completion.
    pub fn embed(&self, ring: &LocalRing, place: &Place, elements: &[Of<A>]) -> Vec<Element> {
        let embedding = self.field.embedding(ring, place);
        elements
            .iter()
            .map(|c| embedding(A::coordinates(c)))
            .collect()
    }

    /// The image of a fraction in the ring of the roots, unless the place divides its denominator.
    pub fn image(&self, ring: &Truncated, place: &Place, c: &FractionOf<A>) -> Option<Element> {
        let embedding = self.field.embedding(&ring.base, place);
        let mut image = embedding(A::coordinates(c.numerator()));
        if let Some(denominator) = c.denominator() {
            let inverse = ring
                .base
                .invert(&embedding(std::slice::from_ref(denominator)))?;
            image = ring.base.mul(&image, &inverse);
        }
        Some(ring.up(&image))
    }

    /// A bound on the sum of the absolute values of some coefficients, at every infinite place.
    pub fn height(&self, f: &[Of<A>]) -> Size {
        let sizes = f.iter().map(|c| self.field.size(A::coordinates(c)));
        self.field.sizes().sum(sizes.fold(0.0, f64::max), f.len())
    }

    pub fn polynomials(&self) -> &[Poly<Of<A>>] {
        &self.polynomials
    }

    pub fn first(&self) -> &Poly<Of<A>> {
        &self.polynomials[0]
    }

    /// The model of one of the polynomials alone.
    pub fn only(&self, factor: usize) -> Arc<Self> {
        Self::new(&self.order, vec![self.polynomials[factor].clone()])
    }
}

impl<A: GlobalOrder> Model for Factors<A> {
    fn field(&self) -> &dyn GlobalField {
        &self.field
    }

    fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    fn root_size(&self, factor: usize) -> Size {
        self.root_sizes[factor]
    }

    fn images(&self, ring: &LocalRing, place: &Place) -> Vec<Vec<Element>> {
        let embedding = self.field.embedding(ring, place);
        let image = |f: &Poly<Of<A>>| f.iter().map(|c| embedding(A::coordinates(c))).collect();
        self.polynomials.iter().map(image).collect()
    }

    fn residues(&self, place: &Place) -> Vec<Vec<u64>> {
        let residue = |c| self.field.residue(place, A::coordinates(c));
        let all = self.polynomials.iter();
        all.map(|f| f.iter().map(residue).collect()).collect()
    }

    fn part(&self, factors: &[usize]) -> Arc<dyn Model> {
        let chosen = factors.iter().map(|&k| self.polynomials[k].clone());
        Self::new(&self.order, chosen.collect())
    }

    fn exact(
        self: Arc<Self>,
        ring: &LocalRing,
        place: &Place,
        size: Size,
        values: &[Element],
    ) -> Option<Exact> {
        let mut scaled = self.recover_scaled(ring, place, size, values)?;
        scaled.push(self.order.different());
        Some(Box::new(move |ring, place| {
            let mut images = self.embed(ring, place, &scaled);
            let inverse = ring.invert(&images.pop()?)?;
            Some(images.iter().map(|c| ring.mul(c, &inverse)).collect())
        }))
    }

    fn has_square_discriminant(&self, factor: usize) -> Option<bool> {
        self.order
            .has_square_discriminant(&self.polynomials[factor])
    }

    fn is_coprime_to_earlier(&self, factor: usize) -> bool {
        self.order
            .has_coprime_discriminant(&self.polynomials[factor], &self.polynomials[..factor])
    }
}
