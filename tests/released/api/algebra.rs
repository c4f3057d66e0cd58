//! The public items of `algebra`.

use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::{Add, Deref, Mul, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};

use algebra::{exact, local, modular, p_adic};
use rug::Integer;

/// A type of another crate, which implements each trait by its required items alone.
#[derive(Clone, Debug)]
struct Foreign(Infallible);

fn exact_extension_new<R: exact::Ufd>(base: &exact::Fractions<R>, g: &[exact::Fraction<R::Element>], name: char) -> exact::Extension<R> { <exact::Extension<R>>::new(base, g, name) }
fn exact_extension_degree<R: exact::Ufd>(this: &exact::Extension<R>) -> usize { <exact::Extension<R>>::degree(this) }
fn exact_extension_modulus<R: exact::Ufd>(this: &exact::Extension<R>) -> &exact::Poly<R::Element> { <exact::Extension<R>>::modulus(this) }
fn exact_extension_scale<R: exact::Ufd>(this: &exact::Extension<R>) -> &exact::Fraction<R::Element> { <exact::Extension<R>>::scale(this) }
fn exact_extension_generator<R: exact::Ufd>(this: &exact::Extension<R>) -> exact::Poly<R::Element> { <exact::Extension<R>>::generator(this) }
fn exact_extension_traits<R: exact::Ufd>(this: exact::Extension<R>) -> impl Send + Sync { this }
fn exact_extension_traits_2<R: exact::Ufd + Unpin>(this: exact::Extension<R>) -> impl Unpin { this }
fn exact_extension_traits_3<R: exact::Ufd + UnwindSafe>(this: exact::Extension<R>) -> impl UnwindSafe where R::Element: RefUnwindSafe { this }
fn exact_extension_traits_4<R: exact::Ufd + RefUnwindSafe>(this: exact::Extension<R>) -> impl RefUnwindSafe where R::Element: RefUnwindSafe { this }
fn exact_extension_traits_5<R: Clone + exact::Ufd>(this: exact::Extension<R>) -> impl Clone where R::Element: Clone { this }
fn exact_extension_traits_6<R: Debug + exact::Ufd>(this: exact::Extension<R>) -> impl Debug where R::Element: Debug { this }
fn exact_extension_traits_7<R: exact::Ufd>(this: exact::Extension<R>) -> impl exact::Ring<Element = exact::Poly<R::Element>> { this }
fn exact_extension_traits_8<R: exact::Ufd>(this: exact::Extension<R>) -> impl exact::Order<Base = R> { this }
fn exact_extension_traits_9(this: exact::Extension<exact::Integers>) -> impl exact::resolvent::Resolvents { this }
fn exact_extension_traits_10(this: exact::Extension<exact::PolyRing<exact::FiniteField>>) -> impl exact::resolvent::Resolvents { this }

fn exact_finite_field_new(p: u64, degree: usize) -> Option<exact::FiniteField> { exact::FiniteField::new(p, degree) }
fn exact_finite_field_degree(this: &exact::FiniteField) -> usize { exact::FiniteField::degree(this) }
fn exact_finite_field_order(this: &exact::FiniteField) -> Integer { exact::FiniteField::order(this) }
fn exact_finite_field_modulus(this: &exact::FiniteField) -> &[u64] { exact::FiniteField::modulus(this) }
fn exact_finite_field_generator(this: &exact::FiniteField) -> Option<exact::Fq> { exact::FiniteField::generator(this) }
fn exact_finite_field_element(this: &exact::FiniteField, coordinates: impl IntoIterator<Item = u64>) -> exact::Fq { exact::FiniteField::element(this, coordinates) }
fn exact_finite_field_traits(this: exact::FiniteField) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + exact::Ufd + exact::Constants + exact::Field + exact::resolvent::Resolvents { this }
fn exact_finite_field_traits_2(this: exact::FiniteField) -> impl exact::Ring<Element = exact::Fq> { this }

fn exact_fq_coordinates(this: &exact::Fq) -> &[u64] { exact::Fq::coordinates(this) }
fn exact_fq_traits(this: exact::Fq) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Clone + exact::Element { this }

fn exact_fraction_numerator<N, D>(this: &exact::Fraction<N, D>) -> &N { <exact::Fraction<N, D>>::numerator(this) }
fn exact_fraction_denominator<N, D>(this: &exact::Fraction<N, D>) -> Option<&D> { <exact::Fraction<N, D>>::denominator(this) }
fn exact_fraction_traits<N: Send, D: Send>(this: exact::Fraction<N, D>) -> impl Send { this }
fn exact_fraction_traits_2<N: Sync, D: Sync>(this: exact::Fraction<N, D>) -> impl Sync { this }
fn exact_fraction_traits_3<N: Unpin, D: Unpin>(this: exact::Fraction<N, D>) -> impl Unpin { this }
fn exact_fraction_traits_4<N: UnwindSafe, D: UnwindSafe>(this: exact::Fraction<N, D>) -> impl UnwindSafe { this }
fn exact_fraction_traits_5<N: RefUnwindSafe, D: RefUnwindSafe>(this: exact::Fraction<N, D>) -> impl RefUnwindSafe { this }
fn exact_fraction_traits_6<N: Clone, D: Clone>(this: exact::Fraction<N, D>) -> impl Clone { this }
fn exact_fraction_traits_7<N: Debug, D: Debug>(this: exact::Fraction<N, D>) -> impl Debug { this }
fn exact_fraction_traits_8<N: Default, D: Default>(this: exact::Fraction<N, D>) -> impl Default { this }
fn exact_fraction_traits_9<N: PartialEq, D: PartialEq>(this: exact::Fraction<N, D>) -> impl PartialEq { this }
fn exact_fraction_traits_10<N: Eq, D: Eq>(this: exact::Fraction<N, D>) -> impl Eq { this }
fn exact_fraction_traits_11<N: PartialOrd, D: PartialOrd>(this: exact::Fraction<N, D>) -> impl PartialOrd { this }
fn exact_fraction_traits_12<N: Ord, D: Ord>(this: exact::Fraction<N, D>) -> impl Ord { this }
fn exact_fraction_traits_13<N, D>(this: exact::Fraction<N, D>) -> impl From<N> { this }
fn exact_fraction_traits_14<N: exact::Element, D: exact::Element>(this: exact::Fraction<N, D>) -> impl exact::Element { this }

fn exact_fractions_ground_field<R: exact::Ufd>(this: &exact::Fractions<exact::Extension<R>>) -> exact::Fractions<R> { <exact::Fractions<exact::Extension<R>>>::ground_field(this) }
fn exact_fractions_lift<R: exact::Ufd>(this: &exact::Fractions<exact::Extension<R>>, c: &exact::Fraction<R::Element>) -> exact::FractionOf<exact::Extension<R>> { <exact::Fractions<exact::Extension<R>>>::lift(this, c) }
fn exact_fractions_root<R: exact::Ufd>(this: &exact::Fractions<exact::Extension<R>>) -> exact::FractionOf<exact::Extension<R>> { <exact::Fractions<exact::Extension<R>>>::root(this) }
fn exact_fractions_new<A: exact::Order>(order: A) -> exact::Fractions<A> { <exact::Fractions<A>>::new(order) }
fn exact_fractions_order<A: exact::Order>(this: &exact::Fractions<A>) -> &A { <exact::Fractions<A>>::order(this) }
fn exact_fractions_fraction<A: exact::Order>(this: &exact::Fractions<A>, numerator: A::Element, denominator: exact::Scalar<A>) -> exact::FractionOf<A> { <exact::Fractions<A>>::fraction(this, numerator, denominator) }
fn exact_fractions_clear_denominators<A: exact::Order>(this: &exact::Fractions<A>, f: &[exact::FractionOf<A>]) -> (exact::Poly<A::Element>, exact::Scalar<A>) { <exact::Fractions<A>>::clear_denominators(this, f) }
fn exact_fractions_over<A: exact::Order>(this: &exact::Fractions<A>, f: exact::Poly<A::Element>, d: &exact::Scalar<A>) -> exact::Poly<exact::FractionOf<A>> { <exact::Fractions<A>>::over(this, f, d) }
fn exact_fractions_integral_model<A: exact::Order>(this: &exact::Fractions<A>, f: &[exact::FractionOf<A>]) -> exact::Scaled<A> { <exact::Fractions<A>>::integral_model(this, f) }
fn exact_fractions_traits<A: Send>(this: exact::Fractions<A>) -> impl Send { this }
fn exact_fractions_traits_2<A: Sync>(this: exact::Fractions<A>) -> impl Sync { this }
fn exact_fractions_traits_3<A: Unpin>(this: exact::Fractions<A>) -> impl Unpin { this }
fn exact_fractions_traits_4<A: UnwindSafe>(this: exact::Fractions<A>) -> impl UnwindSafe { this }
fn exact_fractions_traits_5<A: RefUnwindSafe>(this: exact::Fractions<A>) -> impl RefUnwindSafe { this }
fn exact_fractions_traits_6<A: Clone>(this: exact::Fractions<A>) -> impl Clone { this }
fn exact_fractions_traits_7<A: Debug>(this: exact::Fractions<A>) -> impl Debug { this }
fn exact_fractions_traits_8<A: exact::Order>(this: exact::Fractions<A>) -> impl exact::Ring<Element = exact::Fraction<A::Element, <<A as exact::Order>::Base as exact::Ring>::Element>> { this }
fn exact_fractions_traits_9<R: exact::Ufd>(this: exact::Fractions<R>) -> impl exact::Field { this }
fn exact_fractions_traits_10<R: exact::Ufd>(this: exact::Fractions<exact::Extension<R>>) -> impl exact::Field { this }

const _: exact::Integers = exact::Integers;
fn exact_integers_traits(this: exact::Integers) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + exact::Ufd + exact::Constants + exact::resolvent::Resolvents { this }
fn exact_integers_traits_2(this: exact::Integers) -> impl exact::Ring<Element = Integer> { this }

fn exact_poly_new<E: exact::Element>(coefficients: Vec<E>) -> exact::Poly<E> { <exact::Poly<E>>::new(coefficients) }
fn exact_poly_monomial<E: exact::Element>(c: E, exponent: usize) -> exact::Poly<E> { <exact::Poly<E>>::monomial(c, exponent) }
fn exact_poly_constant<E: exact::Element>(c: E) -> exact::Poly<E> { <exact::Poly<E>>::constant(c) }
fn exact_poly_degree<E: exact::Element>(this: &exact::Poly<E>) -> usize { <exact::Poly<E>>::degree(this) }
fn exact_poly_into_vec<E: exact::Element>(this: exact::Poly<E>) -> Vec<E> { <exact::Poly<E>>::into_vec(this) }
fn exact_poly_deflate<E: exact::Element>(this: &exact::Poly<E>, step: usize) -> Option<exact::Poly<E>> { <exact::Poly<E>>::deflate(this, step) }
fn exact_poly_traits<E: Send>(this: exact::Poly<E>) -> impl Send { this }
fn exact_poly_traits_2<E: Sync>(this: exact::Poly<E>) -> impl Sync { this }
fn exact_poly_traits_3<E: Unpin>(this: exact::Poly<E>) -> impl Unpin { this }
fn exact_poly_traits_4<E: UnwindSafe>(this: exact::Poly<E>) -> impl UnwindSafe { this }
fn exact_poly_traits_5<E: RefUnwindSafe>(this: exact::Poly<E>) -> impl RefUnwindSafe { this }
fn exact_poly_traits_6<E: Clone>(this: exact::Poly<E>) -> impl Clone { this }
fn exact_poly_traits_7<E: Debug>(this: exact::Poly<E>) -> impl Debug { this }
fn exact_poly_traits_8<E: Default>(this: exact::Poly<E>) -> impl Default { this }
fn exact_poly_traits_9<E: PartialEq>(this: exact::Poly<E>) -> impl PartialEq { this }
fn exact_poly_traits_10<E: Eq>(this: exact::Poly<E>) -> impl Eq { this }
fn exact_poly_traits_11<E: PartialOrd>(this: exact::Poly<E>) -> impl PartialOrd { this }
fn exact_poly_traits_12<E: Ord>(this: exact::Poly<E>) -> impl Ord { this }
fn exact_poly_traits_13<E: exact::Element>(this: exact::Poly<E>) -> impl exact::Element + FromIterator<E> { this }
fn exact_poly_traits_14<E>(this: exact::Poly<E>) -> impl Deref<Target = [E]> { this }

fn exact_poly_ring_new<R: exact::Ring>(base: R, variable: char) -> exact::PolyRing<R> { <exact::PolyRing<R>>::new(base, variable) }
fn exact_poly_ring_base<R: exact::Ring>(this: &exact::PolyRing<R>) -> &R { <exact::PolyRing<R>>::base(this) }
fn exact_poly_ring_variable<R: exact::Ring>(this: &exact::PolyRing<R>) -> char { <exact::PolyRing<R>>::variable(this) }
fn exact_poly_ring_generator<R: exact::Ring>(this: &exact::PolyRing<R>) -> exact::Poly<R::Element> { <exact::PolyRing<R>>::generator(this) }
fn exact_poly_ring_scale<R: exact::Ring>(this: &exact::PolyRing<R>, f: &[R::Element], c: &R::Element) -> exact::Poly<R::Element> { <exact::PolyRing<R>>::scale(this, f, c) }
fn exact_poly_ring_derivative<R: exact::Ring>(this: &exact::PolyRing<R>, f: &[R::Element]) -> exact::Poly<R::Element> { <exact::PolyRing<R>>::derivative(this, f) }
fn exact_poly_ring_evaluate<R: exact::Ring>(this: &exact::PolyRing<R>, f: &[R::Element], point: &R::Element) -> R::Element { <exact::PolyRing<R>>::evaluate(this, f, point) }
fn exact_poly_ring_compose<R: exact::Ring>(this: &exact::PolyRing<R>, f: &[R::Element], g: &[R::Element]) -> exact::Poly<R::Element> { <exact::PolyRing<R>>::compose(this, f, g) }
fn exact_poly_ring_remainder<R: exact::Ring>(this: &exact::PolyRing<R>, f: &[R::Element], g: &[R::Element]) -> Option<exact::Poly<R::Element>> { <exact::PolyRing<R>>::remainder(this, f, g) }
fn exact_poly_ring_discriminant<R: exact::Ring>(this: &exact::PolyRing<R>, f: &[R::Element]) -> R::Element { <exact::PolyRing<R>>::discriminant(this, f) }
fn exact_poly_ring_traits<R: Send>(this: exact::PolyRing<R>) -> impl Send { this }
fn exact_poly_ring_traits_2<R: Sync>(this: exact::PolyRing<R>) -> impl Sync { this }
fn exact_poly_ring_traits_3<R: Unpin>(this: exact::PolyRing<R>) -> impl Unpin { this }
fn exact_poly_ring_traits_4<R: UnwindSafe>(this: exact::PolyRing<R>) -> impl UnwindSafe { this }
fn exact_poly_ring_traits_5<R: RefUnwindSafe>(this: exact::PolyRing<R>) -> impl RefUnwindSafe { this }
fn exact_poly_ring_traits_6<R: Clone>(this: exact::PolyRing<R>) -> impl Clone { this }
fn exact_poly_ring_traits_7<R: Debug>(this: exact::PolyRing<R>) -> impl Debug { this }
fn exact_poly_ring_traits_8<R: exact::Ring>(this: exact::PolyRing<R>) -> impl exact::Ring<Element = exact::Poly<R::Element>> { this }
fn exact_poly_ring_traits_9<R: exact::Constants>(this: exact::PolyRing<R>) -> impl exact::Ufd { this }
fn exact_poly_ring_traits_10(this: exact::PolyRing<exact::Integers>) -> impl exact::resolvent::Resolvents { this }
fn exact_poly_ring_traits_11(this: exact::PolyRing<exact::FiniteField>) -> impl exact::resolvent::Resolvents { this }

fn exact_quotient_new<R: exact::Ring>(base: R, modulus: exact::Poly<R::Element>, name: char) -> exact::Quotient<R> { <exact::Quotient<R>>::new(base, modulus, name) }
fn exact_quotient_polynomials<R: exact::Ring>(this: &exact::Quotient<R>) -> &exact::PolyRing<R> { <exact::Quotient<R>>::polynomials(this) }
fn exact_quotient_modulus<R: exact::Ring>(this: &exact::Quotient<R>) -> &exact::Poly<R::Element> { <exact::Quotient<R>>::modulus(this) }
fn exact_quotient_generator<R: exact::Ring>(this: &exact::Quotient<R>) -> exact::Poly<R::Element> { <exact::Quotient<R>>::generator(this) }
fn exact_quotient_reduce<R: exact::Ring>(this: &exact::Quotient<R>, f: exact::Poly<R::Element>) -> exact::Poly<R::Element> { <exact::Quotient<R>>::reduce(this, f) }
fn exact_quotient_pseudo_inverse<R: exact::Ring>(this: &exact::Quotient<R>, a: &[R::Element]) -> (exact::Poly<R::Element>, R::Element) { <exact::Quotient<R>>::pseudo_inverse(this, a) }
fn exact_quotient_gcd_up_to_scale<R: exact::Ring>(this: &exact::Quotient<R>, f: &[exact::Poly<R::Element>], g: &[exact::Poly<R::Element>]) -> exact::Poly<exact::Poly<R::Element>> { <exact::Quotient<R>>::gcd_up_to_scale(this, f, g) }
fn exact_quotient_traits<R: exact::Ring>(this: exact::Quotient<R>) -> impl Send + Sync { this }
fn exact_quotient_traits_2<R: exact::Ring + Unpin>(this: exact::Quotient<R>) -> impl Unpin { this }
fn exact_quotient_traits_3<R: exact::Ring + UnwindSafe>(this: exact::Quotient<R>) -> impl UnwindSafe where R::Element: RefUnwindSafe { this }
fn exact_quotient_traits_4<R: exact::Ring + RefUnwindSafe>(this: exact::Quotient<R>) -> impl RefUnwindSafe where R::Element: RefUnwindSafe { this }
fn exact_quotient_traits_5<R: Clone + exact::Ring>(this: exact::Quotient<R>) -> impl Clone where R::Element: Clone { this }
fn exact_quotient_traits_6<R: Debug + exact::Ring>(this: exact::Quotient<R>) -> impl Debug where R::Element: Debug { this }
fn exact_quotient_traits_7<R: exact::Ring>(this: exact::Quotient<R>) -> impl exact::Ring<Element = exact::Poly<R::Element>> { this }

fn exact_residues_new(p: u64, digits: u32) -> Option<exact::Residues> { exact::Residues::new(p, digits) }
fn exact_residues_reduce(this: &exact::Residues, n: &Integer) -> u64 { exact::Residues::reduce(this, n) }
fn exact_residues_is_squarefree(this: &exact::Residues, f: &[u64]) -> bool { exact::Residues::is_squarefree(this, f) }
fn exact_residues_traits(this: exact::Residues) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug { this }
fn exact_residues_traits_2(this: exact::Residues) -> impl exact::Ring<Element = u64> { this }

fn exact_scaled_literal<A: exact::Order>(polynomial: exact::Poly<A::Element>, scale: exact::Fraction<exact::Scalar<A>>) -> exact::Scaled<A> { exact::Scaled { polynomial, scale } }
fn exact_scaled_traits<A: exact::Order>(this: exact::Scaled<A>) -> impl Send + Sync { this }
fn exact_scaled_traits_2<A: exact::Order>(this: exact::Scaled<A>) -> impl Unpin where <<A as exact::Order>::Base as exact::Ring>::Element: Unpin, A::Element: Unpin { this }
fn exact_scaled_traits_3<A: exact::Order>(this: exact::Scaled<A>) -> impl UnwindSafe where <<A as exact::Order>::Base as exact::Ring>::Element: UnwindSafe, A::Element: UnwindSafe { this }
fn exact_scaled_traits_4<A: exact::Order>(this: exact::Scaled<A>) -> impl RefUnwindSafe where <<A as exact::Order>::Base as exact::Ring>::Element: RefUnwindSafe, A::Element: RefUnwindSafe { this }
fn exact_scaled_traits_5<A: Clone + exact::Order>(this: exact::Scaled<A>) -> impl Clone where A::Element: Clone { this }
fn exact_scaled_traits_6<A: Debug + exact::Order>(this: exact::Scaled<A>) -> impl Debug where A::Element: Debug { this }

fn exact_size_literal(degree: usize, bits: usize, extra_coordinates: usize) -> exact::Size { exact::Size { degree, bits, extra_coordinates } }
fn exact_size_max(this: exact::Size, other: exact::Size) -> exact::Size { exact::Size::max(this, other) }
fn exact_size_times(this: exact::Size, other: exact::Size) -> exact::Size { exact::Size::times(this, other) }
fn exact_size_power(this: exact::Size, exponent: usize) -> exact::Size { exact::Size::power(this, exponent) }
fn exact_size_words(this: exact::Size) -> usize { exact::Size::words(this) }
fn exact_size_traits(this: exact::Size) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq { this }

fn exact_constants_supertraits<This: exact::Constants>(this: This) -> impl exact::Ufd { this }
fn exact_constants_small_order<This: exact::Constants>(this: &This) -> Option<u64> { <This as exact::Constants>::small_order(this) }
fn exact_constants_gcd_bivariate<This: exact::Constants>(this: &This, f: &[exact::Poly<This::Element>], g: &[exact::Poly<This::Element>]) -> exact::Poly<exact::Poly<This::Element>> { <This as exact::Constants>::gcd_bivariate(this, f, g) }
fn exact_constants_factor_bivariate<This: exact::Constants>(this: &This, f: &[exact::Poly<This::Element>]) -> exact::Factors<exact::Poly<This::Element>> { <This as exact::Constants>::factor_bivariate(this, f) }
impl exact::Constants for Foreign {
    fn small_order(&self) -> Option<u64> { match self.0 {} }
    fn gcd_bivariate(&self, _: &[exact::Poly<Self::Element>], _: &[exact::Poly<Self::Element>]) -> exact::Poly<exact::Poly<Self::Element>> { match self.0 {} }
    fn factor_bivariate(&self, _: &[exact::Poly<Self::Element>]) -> exact::Factors<exact::Poly<Self::Element>> { match self.0 {} }
}

fn exact_element_supertraits<This: exact::Element>(this: This) -> impl Clone + Debug + Default + Ord + Send + Sync { this }
fn exact_element_is_zero<This: exact::Element>(this: &This) -> bool { <This as exact::Element>::is_zero(this) }
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct ForeignElement;
impl exact::Element for ForeignElement {
    fn is_zero(&self) -> bool { unreachable!() }
}
fn exact_element_traits(this: Integer) -> impl exact::Element { this }
fn exact_element_traits_2(this: u64) -> impl exact::Element { this }

fn exact_field_supertraits<This: exact::Field>(this: This) -> impl exact::Ring { this }
fn exact_field_factor<This: exact::Field>(this: &This, f: &[This::Element]) -> exact::Factors<This::Element> { <This as exact::Field>::factor(this, f) }
fn exact_field_monic_gcd<This: exact::Field>(this: &This, f: &[This::Element], g: &[This::Element]) -> exact::Poly<This::Element> { <This as exact::Field>::monic_gcd(this, f, g) }
fn exact_field_inverse<This: exact::Field>(this: &This, a: &This::Element) -> Option<This::Element> { <This as exact::Field>::inverse(this, a) }
fn exact_field_monic<This: exact::Field>(this: &This, f: &[This::Element]) -> exact::Poly<This::Element> { <This as exact::Field>::monic(this, f) }
fn exact_field_square_root<This: exact::Field>(this: &This, a: &This::Element) -> Option<This::Element> { <This as exact::Field>::square_root(this, a) }
impl exact::Field for Foreign {
    fn factor(&self, _: &[Self::Element]) -> exact::Factors<Self::Element> { match self.0 {} }
    fn monic_gcd(&self, _: &[Self::Element], _: &[Self::Element]) -> exact::Poly<Self::Element> { match self.0 {} }
}

fn exact_order_supertraits<This: exact::Order>(this: This) -> impl exact::Ring { this }
fn exact_order_type_base<This: exact::Order>(this: This::Base) -> impl exact::Ufd { this }
fn exact_order_scalars<This: exact::Order>(this: &This) -> &This::Base { <This as exact::Order>::scalars(this) }
fn exact_order_embed<This: exact::Order>(this: &This, c: exact::Scalar<This>) -> This::Element { <This as exact::Order>::embed(this, c) }
fn exact_order_coordinates<This: exact::Order>(a: &This::Element) -> &[exact::Scalar<This>] { <This as exact::Order>::coordinates(a) }
fn exact_order_map<This: exact::Order>(a: &This::Element, f: impl Fn(&exact::Scalar<This>) -> exact::Scalar<This>) -> This::Element { <This as exact::Order>::map(a, f) }
fn exact_order_pseudo_inverse<This: exact::Order>(this: &This, a: &This::Element) -> (This::Element, exact::Scalar<This>) { <This as exact::Order>::pseudo_inverse(this, a) }
fn exact_order_write_fraction<This: exact::Order>(this: &This, a: &exact::Fraction<This::Element, exact::Scalar<This>>, out: &mut String) { <This as exact::Order>::write_fraction(this, a, out) }
#[derive(Clone, Debug)]
struct ForeignOrder(Infallible);
impl exact::Ring for ForeignOrder {
    type Element = Integer;
    fn characteristic(&self) -> u64 { match self.0 {} }
    fn integer(&self, _: Integer) -> Self::Element { match self.0 {} }
    fn is_one(&self, _: &Self::Element) -> bool { match self.0 {} }
    fn add_assign(&self, _: &mut Self::Element, _: &Self::Element) { match self.0 {} }
    fn negate(&self, _: &mut Self::Element) { match self.0 {} }
    fn mul(&self, _: &Self::Element, _: &Self::Element) -> Self::Element { match self.0 {} }
    fn divide(&self, _: &Self::Element, _: &Self::Element) -> Option<Self::Element> { match self.0 {} }
    fn size(&self, _: &Self::Element) -> exact::Size { match self.0 {} }
    fn write(&self, _: &Self::Element, _: &mut String) { match self.0 {} }
}
impl exact::Order for ForeignOrder {
    type Base = exact::Integers;
    fn scalars(&self) -> &Self::Base { match self.0 {} }
    fn embed(&self, _: exact::Scalar<Self>) -> Self::Element { match self.0 {} }
    fn coordinates(_: &Self::Element) -> &[exact::Scalar<Self>] { unreachable!() }
    fn map(_: &Self::Element, _: impl Fn(&exact::Scalar<Self>) -> exact::Scalar<Self>) -> Self::Element { unreachable!() }
    fn pseudo_inverse(&self, _: &Self::Element) -> (Self::Element, exact::Scalar<Self>) { match self.0 {} }
    fn write_fraction(&self, _: &exact::Fraction<Self::Element, exact::Scalar<Self>>, _: &mut String) { match self.0 {} }
}
fn exact_order_traits<R: exact::Ufd>(this: R) -> impl exact::Order<Base = R> { this }

fn exact_ring_supertraits<This: exact::Ring>(this: This) -> impl Clone + Debug + Send + Sync { this }
fn exact_ring_type_element<This: exact::Ring>(this: This::Element) -> impl exact::Element { this }
fn exact_ring_characteristic<This: exact::Ring>(this: &This) -> u64 { <This as exact::Ring>::characteristic(this) }
fn exact_ring_integer<This: exact::Ring>(this: &This, n: Integer) -> This::Element { <This as exact::Ring>::integer(this, n) }
fn exact_ring_is_one<This: exact::Ring>(this: &This, a: &This::Element) -> bool { <This as exact::Ring>::is_one(this, a) }
fn exact_ring_add_assign<This: exact::Ring>(this: &This, a: &mut This::Element, b: &This::Element) { <This as exact::Ring>::add_assign(this, a, b) }
fn exact_ring_negate<This: exact::Ring>(this: &This, a: &mut This::Element) { <This as exact::Ring>::negate(this, a) }
fn exact_ring_mul<This: exact::Ring>(this: &This, a: &This::Element, b: &This::Element) -> This::Element { <This as exact::Ring>::mul(this, a, b) }
fn exact_ring_divide<This: exact::Ring>(this: &This, a: &This::Element, b: &This::Element) -> Option<This::Element> { <This as exact::Ring>::divide(this, a, b) }
fn exact_ring_size<This: exact::Ring>(this: &This, a: &This::Element) -> exact::Size { <This as exact::Ring>::size(this, a) }
fn exact_ring_write<This: exact::Ring>(this: &This, a: &This::Element, out: &mut String) { <This as exact::Ring>::write(this, a, out) }
fn exact_ring_zero<This: exact::Ring>(this: &This) -> This::Element { <This as exact::Ring>::zero(this) }
fn exact_ring_one<This: exact::Ring>(this: &This) -> This::Element { <This as exact::Ring>::one(this) }
fn exact_ring_natural<This: exact::Ring>(this: &This, n: usize) -> This::Element { <This as exact::Ring>::natural(this, n) }
fn exact_ring_add<This: exact::Ring>(this: &This, a: &This::Element, b: &This::Element) -> This::Element { <This as exact::Ring>::add(this, a, b) }
fn exact_ring_neg<This: exact::Ring>(this: &This, a: &This::Element) -> This::Element { <This as exact::Ring>::neg(this, a) }
fn exact_ring_sub<This: exact::Ring>(this: &This, a: &This::Element, b: &This::Element) -> This::Element { <This as exact::Ring>::sub(this, a, b) }
fn exact_ring_pow<This: exact::Ring>(this: &This, a: &This::Element, exponent: usize) -> This::Element { <This as exact::Ring>::pow(this, a, exponent) }
fn exact_ring_quotient<This: exact::Ring>(this: &This, a: &This::Element, b: &This::Element) -> This::Element { <This as exact::Ring>::quotient(this, a, b) }
fn exact_ring_format<This: exact::Ring>(this: &This, a: &This::Element) -> String { <This as exact::Ring>::format(this, a) }
fn exact_ring_mul_polys<This: exact::Ring>(this: &This, f: &[This::Element], g: &[This::Element]) -> exact::Poly<This::Element> { <This as exact::Ring>::mul_polys(this, f, g) }
fn exact_ring_mul_series<This: exact::Ring>(this: &This, f: &[This::Element], g: &[This::Element], length: usize) -> exact::Poly<This::Element> { <This as exact::Ring>::mul_series(this, f, g, length) }
fn exact_ring_with_power_sums<This: exact::Ring>(this: &This, sums: &[This::Element]) -> Option<exact::Poly<This::Element>> { <This as exact::Ring>::with_power_sums(this, sums) }
fn exact_ring_divide_polys<This: exact::Ring>(this: &This, f: &[This::Element], g: &[This::Element]) -> Option<exact::Poly<This::Element>> { <This as exact::Ring>::divide_polys(this, f, g) }
fn exact_ring_resultant<This: exact::Ring>(this: &This, f: &[This::Element], g: &[This::Element]) -> This::Element { <This as exact::Ring>::resultant(this, f, g) }
impl exact::Ring for Foreign {
    type Element = Integer;
    fn characteristic(&self) -> u64 { match self.0 {} }
    fn integer(&self, _: Integer) -> Self::Element { match self.0 {} }
    fn is_one(&self, _: &Self::Element) -> bool { match self.0 {} }
    fn add_assign(&self, _: &mut Self::Element, _: &Self::Element) { match self.0 {} }
    fn negate(&self, _: &mut Self::Element) { match self.0 {} }
    fn mul(&self, _: &Self::Element, _: &Self::Element) -> Self::Element { match self.0 {} }
    fn divide(&self, _: &Self::Element, _: &Self::Element) -> Option<Self::Element> { match self.0 {} }
    fn size(&self, _: &Self::Element) -> exact::Size { match self.0 {} }
    fn write(&self, _: &Self::Element, _: &mut String) { match self.0 {} }
}

fn exact_ufd_supertraits<This: exact::Ufd>(this: This) -> impl exact::Ring { this }
fn exact_ufd_unit<This: exact::Ufd>(this: &This, a: &This::Element) -> This::Element { <This as exact::Ufd>::unit(this, a) }
fn exact_ufd_gcd<This: exact::Ufd>(this: &This, a: &This::Element, b: &This::Element) -> This::Element { <This as exact::Ufd>::gcd(this, a, b) }
fn exact_ufd_cheap_divisors<This: exact::Ufd>(this: &This, a: &This::Element) -> Vec<This::Element> { <This as exact::Ufd>::cheap_divisors(this, a) }
fn exact_ufd_gcd_polys<This: exact::Ufd>(this: &This, f: &[This::Element], g: &[This::Element]) -> exact::Poly<This::Element> { <This as exact::Ufd>::gcd_polys(this, f, g) }
fn exact_ufd_factor_poly<This: exact::Ufd>(this: &This, f: &[This::Element]) -> exact::Factors<This::Element> { <This as exact::Ufd>::factor_poly(this, f) }
fn exact_ufd_nth<This: exact::Ufd>(this: &This, n: u64) -> This::Element { <This as exact::Ufd>::nth(this, n) }
fn exact_ufd_valuation<This: exact::Ufd>(this: &This, a: &This::Element, d: &This::Element) -> usize { <This as exact::Ufd>::valuation(this, a, d) }
fn exact_ufd_lcm<This: exact::Ufd>(this: &This, a: &This::Element, b: &This::Element) -> This::Element { <This as exact::Ufd>::lcm(this, a, b) }
impl exact::Ufd for Foreign {
    fn unit(&self, _: &Self::Element) -> Self::Element { match self.0 {} }
    fn gcd(&self, _: &Self::Element, _: &Self::Element) -> Self::Element { match self.0 {} }
    fn cheap_divisors(&self, _: &Self::Element) -> Vec<Self::Element> { match self.0 {} }
    fn gcd_polys(&self, _: &[Self::Element], _: &[Self::Element]) -> exact::Poly<Self::Element> { match self.0 {} }
    fn factor_poly(&self, _: &[Self::Element]) -> exact::Factors<Self::Element> { match self.0 {} }
    fn nth(&self, _: u64) -> Self::Element { match self.0 {} }
}

fn exact_factors_alias<E>(this: exact::Factors<E>) -> Vec<(exact::Poly<E>, usize)> { this }
fn exact_fraction_of_alias<A: exact::Order>(this: exact::FractionOf<A>) -> exact::Fraction<A::Element, exact::Scalar<A>> { this }
fn exact_scalar_alias<A: exact::Order>(this: exact::Scalar<A>) -> <<A as exact::Order>::Base as exact::Ring>::Element { this }
fn call_exact_is_prime(n: u64) -> bool { exact::is_prime(n) }

fn resolvent_pairs_literal<'a, E>(f: &'a exact::Poly<E>, by: &'a exact::Poly<E>, factor: &'a exact::Poly<E>) -> exact::resolvent::Pairs<'a, E> { exact::resolvent::Pairs { f, by, factor } }
fn resolvent_pairs_count<E: exact::Element>(this: &exact::resolvent::Pairs<'_, E>) -> usize { <exact::resolvent::Pairs<'_, E>>::count(this) }
fn resolvent_pairs_traits<'a, E: Sync>(this: exact::resolvent::Pairs<'a, E>) -> impl Send + Sync { this }
fn resolvent_pairs_traits_2<'a, E>(this: exact::resolvent::Pairs<'a, E>) -> impl Unpin { this }
fn resolvent_pairs_traits_3<'a, E: RefUnwindSafe>(this: exact::resolvent::Pairs<'a, E>) -> impl UnwindSafe + RefUnwindSafe { this }
fn resolvent_pairs_traits_4<'a, E: Clone>(this: exact::resolvent::Pairs<'a, E>) -> impl Clone { this }
fn resolvent_pairs_traits_5<'a, E: Copy>(this: exact::resolvent::Pairs<'a, E>) -> impl Copy { this }
fn resolvent_pairs_traits_6<'a, E: Debug>(this: exact::resolvent::Pairs<'a, E>) -> impl Debug { this }

fn resolvent_recipe_variants<E>(this: exact::resolvent::Recipe<E>) {
    match this {
        exact::resolvent::Recipe::Linear { f, by, forms } => { let _: (exact::Poly<E>, exact::Poly<E>, Vec<Vec<E>>) = (f, by, forms); }
        exact::resolvent::Recipe::Sum { f, by } => { let _: ([exact::Poly<E>; 2], [exact::Poly<E>; 2]) = (f, by); }
        exact::resolvent::Recipe::Relative { tower, by, forms } => { let _: (exact::resolvent::Tower<E>, exact::Poly<E>, Vec<Vec<E>>) = (tower, by, forms); }
        exact::resolvent::Recipe::Sign { f } => { let _: exact::Poly<E> = f; }
        exact::resolvent::Recipe::BlockSigns { tower, by } => { let _: (exact::resolvent::Tower<E>, exact::Poly<E>) = (tower, by); }
    }
}
fn resolvent_recipe_linear<E: exact::Element>(f: exact::Poly<E>, by: exact::Poly<E>, form: Vec<E>) -> exact::resolvent::Recipe<E> { <exact::resolvent::Recipe<E>>::linear(f, by, form) }
fn resolvent_recipe_degrees<E: exact::Element>(this: &exact::resolvent::Recipe<E>) -> Option<Vec<usize>> { <exact::resolvent::Recipe<E>>::degrees(this) }
fn resolvent_recipe_traits<E: Send>(this: exact::resolvent::Recipe<E>) -> impl Send { this }
fn resolvent_recipe_traits_2<E: Sync>(this: exact::resolvent::Recipe<E>) -> impl Sync { this }
fn resolvent_recipe_traits_3<E: Unpin>(this: exact::resolvent::Recipe<E>) -> impl Unpin { this }
fn resolvent_recipe_traits_4<E: UnwindSafe>(this: exact::resolvent::Recipe<E>) -> impl UnwindSafe { this }
fn resolvent_recipe_traits_5<E: RefUnwindSafe>(this: exact::resolvent::Recipe<E>) -> impl RefUnwindSafe { this }
fn resolvent_recipe_traits_6<E: Clone>(this: exact::resolvent::Recipe<E>) -> impl Clone { this }
fn resolvent_recipe_traits_7<E: Debug>(this: exact::resolvent::Recipe<E>) -> impl Debug { this }

fn resolvent_tower_literal<E>(polynomial: exact::Poly<E>, subfield: exact::Poly<E>, block: exact::Poly<exact::Poly<E>>, denominator: E) -> exact::resolvent::Tower<E> { exact::resolvent::Tower { polynomial, subfield, block, denominator } }
fn resolvent_tower_new<E: exact::Element, R: exact::Ring<Element = E>>(ring: &R, subfield: exact::Poly<E>, block: exact::Poly<exact::Poly<E>>) -> exact::resolvent::Tower<E> { <exact::resolvent::Tower<E>>::new(ring, subfield, block) }
fn resolvent_tower_with_denominator<E: exact::Element, R: exact::Ring<Element = E>>(ring: &R, subfield: exact::Poly<E>, block: exact::Poly<exact::Poly<E>>, denominator: E) -> Option<exact::resolvent::Tower<E>> { <exact::resolvent::Tower<E>>::with_denominator(ring, subfield, block, denominator) }
fn resolvent_tower_block_size<E: exact::Element>(this: &exact::resolvent::Tower<E>) -> usize { <exact::resolvent::Tower<E>>::block_size(this) }
fn resolvent_tower_shape<E: exact::Element>(this: &exact::resolvent::Tower<E>) -> [usize; 2] { <exact::resolvent::Tower<E>>::shape(this) }
fn resolvent_tower_traits<E: Send>(this: exact::resolvent::Tower<E>) -> impl Send { this }
fn resolvent_tower_traits_2<E: Sync>(this: exact::resolvent::Tower<E>) -> impl Sync { this }
fn resolvent_tower_traits_3<E: Unpin>(this: exact::resolvent::Tower<E>) -> impl Unpin { this }
fn resolvent_tower_traits_4<E: UnwindSafe>(this: exact::resolvent::Tower<E>) -> impl UnwindSafe { this }
fn resolvent_tower_traits_5<E: RefUnwindSafe>(this: exact::resolvent::Tower<E>) -> impl RefUnwindSafe { this }
fn resolvent_tower_traits_6<E: Clone>(this: exact::resolvent::Tower<E>) -> impl Clone { this }
fn resolvent_tower_traits_7<E: Debug>(this: exact::resolvent::Tower<E>) -> impl Debug { this }

fn resolvent_resolvents_supertraits<This: exact::resolvent::Resolvents>(this: This) -> impl exact::Ring { this }
fn resolvent_resolvents_resolvents<This: exact::resolvent::Resolvents>(this: &This, recipe: &exact::resolvent::Recipe<This::Element>, proceed: exact::resolvent::Proceed<'_>) -> Option<Vec<exact::Poly<This::Element>>> { <This as exact::resolvent::Resolvents>::resolvents(this, recipe, proceed) }
fn resolvent_resolvents_screen<This: exact::resolvent::Resolvents>(this: &This, recipe: &exact::resolvent::Recipe<This::Element>, place: usize, proceed: exact::resolvent::Proceed<'_>) -> Option<bool> { <This as exact::resolvent::Resolvents>::screen(this, recipe, place, proceed) }
fn resolvent_resolvents_partners<This: exact::resolvent::Resolvents>(this: &This, pairs: &exact::resolvent::Pairs<'_, This::Element>, proceed: exact::resolvent::Proceed<'_>) -> Option<exact::Poly<exact::Poly<This::Element>>> { <This as exact::resolvent::Resolvents>::partners(this, pairs, proceed) }
impl exact::resolvent::Resolvents for Foreign {
    fn resolvents(&self, _: &exact::resolvent::Recipe<Self::Element>, _: exact::resolvent::Proceed<'_>) -> Option<Vec<exact::Poly<Self::Element>>> { match self.0 {} }
}

fn resolvent_proceed_alias<'a>(this: exact::resolvent::Proceed<'a>) -> &'a dyn Fn() -> bool { this }
fn call_resolvent_by_products<R: exact::Ring, Refusal>(ring: &R, form: &[R::Element], admit: impl Fn(&[R::Element]) -> Result<(), Refusal>) -> Result<Vec<Vec<R::Element>>, Refusal> { exact::resolvent::by_products(ring, form, admit) }
fn call_resolvent_form_count<E: exact::Element>(n: usize, form: &[E]) -> Integer { exact::resolvent::form_count(n, form) }
fn call_resolvent_multiply_zeros<R: exact::Ring>(ring: &R, f: &[R::Element], c: &R::Element) -> exact::Poly<R::Element> { exact::resolvent::multiply_zeros(ring, f, c) }
fn call_resolvent_poly_root<K: exact::Field>(field: &K, u: &exact::Poly<K::Element>, k: usize) -> Option<exact::Poly<K::Element>> { exact::resolvent::poly_root(field, u, k) }
fn call_resolvent_relative_count<E: exact::Element>(argument_0: [usize; 2], forms: &[Vec<E>]) -> Integer { exact::resolvent::relative_count(argument_0, forms) }

fn local_fractions_literal(numerators: Vec<Integer>, bits: u32) -> local::Fractions { local::Fractions { numerators, bits } }
fn local_fractions_traits(this: local::Fractions) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe { this }

fn local_knapsack_lattice_new(unknowns: usize) -> local::KnapsackLattice { local::KnapsackLattice::new(unknowns) }
fn local_knapsack_lattice_span(this: &local::KnapsackLattice) -> Vec<Vec<i64>> { local::KnapsackLattice::span(this) }
fn local_knapsack_lattice_add(this: &mut local::KnapsackLattice, fractions: &local::Fractions, proceed: impl Fn() -> bool) -> bool { local::KnapsackLattice::add(this, fractions, proceed) }
fn local_knapsack_lattice_traits(this: local::KnapsackLattice) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe { this }

fn local_local_ring_field(p: u64, m: &[u64]) -> local::LocalRing { local::LocalRing::field(p, m) }
fn local_local_ring_with_precision(this: &local::LocalRing, digits: usize, terms: usize) -> local::LocalRing { local::LocalRing::with_precision(this, digits, terms) }
fn local_local_ring_p(this: &local::LocalRing) -> u64 { local::LocalRing::p(this) }
fn local_local_ring_digits(this: &local::LocalRing) -> usize { local::LocalRing::digits(this) }
fn local_local_ring_terms(this: &local::LocalRing) -> usize { local::LocalRing::terms(this) }
fn local_local_ring_degree(this: &local::LocalRing) -> usize { local::LocalRing::degree(this) }
fn local_local_ring_modulus(this: &local::LocalRing) -> &Integer { local::LocalRing::modulus(this) }
fn local_local_ring_defining_polynomial(this: &local::LocalRing) -> Vec<Integer> { local::LocalRing::defining_polynomial(this) }
fn local_local_ring_residue_polynomial(this: &local::LocalRing) -> Vec<u64> { local::LocalRing::residue_polynomial(this) }
fn local_local_ring_zero(this: &local::LocalRing) -> local::Element { local::LocalRing::zero(this) }
fn local_local_ring_one(this: &local::LocalRing) -> local::Element { local::LocalRing::one(this) }
fn local_local_ring_generator(this: &local::LocalRing) -> local::Element { local::LocalRing::generator(this) }
fn local_local_ring_element(this: &local::LocalRing, coordinates: &[u64]) -> local::Element { local::LocalRing::element(this, coordinates) }
fn local_local_ring_small(this: &local::LocalRing, n: i64) -> local::Element { local::LocalRing::small(this, n) }
fn local_local_ring_integer(this: &local::LocalRing, n: &Integer) -> local::Element { local::LocalRing::integer(this, n) }
fn local_local_ring_set_coordinate(this: &local::LocalRing, a: &mut local::Element, term: usize, i: usize, value: &Integer) { local::LocalRing::set_coordinate(this, a, term, i, value) }
fn local_local_ring_coordinate(this: &local::LocalRing, a: &[u64], term: usize, i: usize) -> Integer { local::LocalRing::coordinate(this, a, term, i) }
fn local_local_ring_word(this: &local::LocalRing, a: &[u64], term: usize, i: usize) -> u64 { local::LocalRing::word(this, a, term, i) }
fn local_local_ring_length(this: &local::LocalRing, a: &[u64]) -> usize { local::LocalRing::length(this, a) }
fn local_local_ring_term<'a>(this: &local::LocalRing, a: &'a [u64], term: usize) -> &'a [u64] { local::LocalRing::term(this, a, term) }
fn local_local_ring_series(this: &local::LocalRing, coefficients: &[local::Element]) -> local::Element { local::LocalRing::series(this, coefficients) }
fn local_local_ring_convert(this: &local::LocalRing, from: &local::LocalRing, a: &[u64]) -> local::Element { local::LocalRing::convert(this, from, a) }
fn local_local_ring_recast(this: &local::LocalRing, from: &local::LocalRing, a: &[u64]) -> local::Element { local::LocalRing::recast(this, from, a) }
fn local_local_ring_add_assign(this: &local::LocalRing, a: &mut [u64], b: &[u64]) { local::LocalRing::add_assign(this, a, b) }
fn local_local_ring_sub_assign(this: &local::LocalRing, a: &mut [u64], b: &[u64]) { local::LocalRing::sub_assign(this, a, b) }
fn local_local_ring_mul_into(this: &local::LocalRing, out: &mut [u64], a: &[u64], b: &[u64]) { local::LocalRing::mul_into(this, out, a, b) }
fn local_local_ring_mul(this: &local::LocalRing, a: &[u64], b: &[u64]) -> local::Element { local::LocalRing::mul(this, a, b) }
fn local_local_ring_dot(this: &local::LocalRing, a: &[u64], b: &[u64]) -> local::Element { local::LocalRing::dot(this, a, b) }
fn local_local_ring_coordinates(this: &local::LocalRing, a: &[u64]) -> Vec<u64> { local::LocalRing::coordinates(this, a) }
fn local_local_ring_neg(this: &local::LocalRing, a: &[u64]) -> local::Element { local::LocalRing::neg(this, a) }
fn local_local_ring_pow(this: &local::LocalRing, a: &[u64], exponent: u64) -> local::Element { local::LocalRing::pow(this, a, exponent) }
fn local_local_ring_invert(this: &local::LocalRing, a: &[u64]) -> Option<local::Element> { local::LocalRing::invert(this, a) }
fn local_local_ring_refine_inverse(this: &local::LocalRing, a: &[u64], inverse: &[u64]) -> local::Element { local::LocalRing::refine_inverse(this, a, inverse) }
fn local_local_ring_substitution(this: &local::LocalRing, image: &[u64]) -> Vec<u64> { local::LocalRing::substitution(this, image) }
fn local_local_ring_substitute(this: &local::LocalRing, a: &[u64], table: &[u64]) -> local::Element { local::LocalRing::substitute(this, a, table) }
fn local_local_ring_mul_polynomials(this: &local::LocalRing, a: &[local::Element], b: &[local::Element]) -> Vec<local::Element> { local::LocalRing::mul_polynomials(this, a, b) }
fn local_local_ring_traits(this: local::LocalRing) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug { this }

fn local_modulus_new(n: u64) -> local::Modulus { local::Modulus::new(n) }
fn local_modulus_get(this: &local::Modulus) -> u64 { local::Modulus::get(this) }
fn local_modulus_reduce(this: &local::Modulus, a: u64) -> u64 { local::Modulus::reduce(this, a) }
fn local_modulus_add(this: &local::Modulus, a: u64, b: u64) -> u64 { local::Modulus::add(this, a, b) }
fn local_modulus_sub(this: &local::Modulus, a: u64, b: u64) -> u64 { local::Modulus::sub(this, a, b) }
fn local_modulus_mul(this: &local::Modulus, a: u64, b: u64) -> u64 { local::Modulus::mul(this, a, b) }
fn local_modulus_invert(this: &local::Modulus, a: u64) -> u64 { local::Modulus::invert(this, a) }
fn local_modulus_traits(this: local::Modulus) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug { this }

fn local_residue_field_new(ring: &local::LocalRing) -> local::ResidueField { local::ResidueField::new(ring) }
fn local_residue_field_ring(this: &local::ResidueField) -> &local::LocalRing { local::ResidueField::ring(this) }
fn local_residue_field_factor_degrees(this: &local::ResidueField, f: &[local::Element]) -> Option<Vec<usize>> { local::ResidueField::factor_degrees(this, f) }
fn local_residue_field_factors(this: &local::ResidueField, f: &[local::Element]) -> Vec<Vec<local::Element>> { local::ResidueField::factors(this, f) }
fn local_residue_field_roots(this: &local::ResidueField, f: &[local::Element]) -> Vec<local::Element> { local::ResidueField::roots(this, f) }
fn local_residue_field_traits(this: local::ResidueField) -> impl Unpin + UnwindSafe + RefUnwindSafe { this }

fn local_element_alias(this: local::Element) -> Vec<u64> { this }
fn call_local_inverse(rows: &[Vec<Integer>]) -> Option<(Vec<Vec<Integer>>, Integer)> { local::inverse(rows) }
fn call_local_irreducible_polynomial(p: u64, degree: usize) -> Vec<u64> { local::irreducible_polynomial(p, degree) }
fn call_local_lll(rows: &[Vec<Integer>]) -> Vec<Vec<Integer>> { local::lll(rows) }
fn call_local_next_prime(n: u64) -> u64 { local::next_prime(n) }
fn call_local_nullspace(p: u64, rows: &[Vec<u64>], columns: usize) -> Vec<Vec<u64>> { local::nullspace(p, rows, columns) }
fn call_local_root_in_extension(small: &local::LocalRing, g: &[local::Element], large: &local::LocalRing, embed: impl Fn(&[u64]) -> local::Element) -> local::Element { local::root_in_extension(small, g, large, embed) }
fn call_modular_factor_resolvent(resolvent: &[Integer], f: &[Integer]) -> Option<Vec<exact::Poly<Integer>>> { modular::factor_resolvent(resolvent, f) }
fn call_modular_linear_resolvent(f: &[Integer], form: &[i64], root_bits: f64, proceed: exact::resolvent::Proceed<'_>) -> Option<Vec<Integer>> { modular::linear_resolvent(f, form, root_bits, proceed) }
fn call_modular_resolvent_degree(n: usize, form: &[i64]) -> Option<usize> { modular::resolvent_degree(n, form) }
fn call_modular_root_bits(f: &[Integer]) -> f64 { modular::root_bits(f) }

fn p_adic_galois_field_new(p: &Integer, modulus: &p_adic::ZPoly) -> p_adic::GaloisField { p_adic::GaloisField::new(p, modulus) }
fn p_adic_galois_field_of_degree(p: &Integer, degree: usize) -> p_adic::GaloisField { p_adic::GaloisField::of_degree(p, degree) }
fn p_adic_galois_field_p(this: &p_adic::GaloisField) -> &Integer { p_adic::GaloisField::p(this) }
fn p_adic_galois_field_degree(this: &p_adic::GaloisField) -> usize { p_adic::GaloisField::degree(this) }
fn p_adic_galois_field_units(this: &p_adic::GaloisField) -> Integer { p_adic::GaloisField::units(this) }
fn p_adic_galois_field_modulus(this: &p_adic::GaloisField) -> &p_adic::ZPoly { p_adic::GaloisField::modulus(this) }
fn p_adic_galois_field_reduce(this: &p_adic::GaloisField, a: &p_adic::ZPoly) -> p_adic::ZPoly { p_adic::GaloisField::reduce(this, a) }
fn p_adic_galois_field_mul(this: &p_adic::GaloisField, a: &p_adic::ZPoly, b: &p_adic::ZPoly) -> p_adic::ZPoly { p_adic::GaloisField::mul(this, a, b) }
fn p_adic_galois_field_pow(this: &p_adic::GaloisField, a: &p_adic::ZPoly, exponent: impl Into<Integer>) -> p_adic::ZPoly { p_adic::GaloisField::pow(this, a, exponent) }
fn p_adic_galois_field_evaluate(this: &p_adic::GaloisField, f: &p_adic::ZPoly, point: &p_adic::ZPoly) -> p_adic::ZPoly { p_adic::GaloisField::evaluate(this, f, point) }
fn p_adic_galois_field_minimal_polynomial(this: &p_adic::GaloisField, a: &p_adic::ZPoly) -> p_adic::ZPoly { p_adic::GaloisField::minimal_polynomial(this, a) }
fn p_adic_galois_field_coordinates(this: &p_adic::GaloisField, a: &p_adic::ZPoly, basis: &[p_adic::ZPoly]) -> Vec<Integer> { p_adic::GaloisField::coordinates(this, a, basis) }
fn p_adic_galois_field_factor(this: &p_adic::GaloisField, f: &[p_adic::ZPoly]) -> Vec<(Vec<p_adic::ZPoly>, usize)> { p_adic::GaloisField::factor(this, f) }
fn p_adic_galois_field_traits(this: p_adic::GaloisField) -> impl Unpin + UnwindSafe + RefUnwindSafe { this }

fn p_adic_truncation_new(p: &Integer, digits: usize) -> p_adic::Truncation { p_adic::Truncation::new(p, digits) }
fn p_adic_truncation_p(this: &p_adic::Truncation) -> &Integer { p_adic::Truncation::p(this) }
fn p_adic_truncation_digits(this: &p_adic::Truncation) -> usize { p_adic::Truncation::digits(this) }
fn p_adic_truncation_power(this: &p_adic::Truncation, k: usize) -> Integer { p_adic::Truncation::power(this, k) }
fn p_adic_truncation_reduce(this: &p_adic::Truncation, a: &p_adic::ZPoly) -> p_adic::ZPoly { p_adic::Truncation::reduce(this, a) }
fn p_adic_truncation_mul(this: &p_adic::Truncation, a: &p_adic::ZPoly, b: &p_adic::ZPoly) -> p_adic::ZPoly { p_adic::Truncation::mul(this, a, b) }
fn p_adic_truncation_div_rem(this: &p_adic::Truncation, a: &p_adic::ZPoly, monic: &p_adic::ZPoly) -> (p_adic::ZPoly, p_adic::ZPoly) { p_adic::Truncation::div_rem(this, a, monic) }
fn p_adic_truncation_mul_mod(this: &p_adic::Truncation, a: &p_adic::ZPoly, b: &p_adic::ZPoly, monic: &p_adic::ZPoly) -> p_adic::ZPoly { p_adic::Truncation::mul_mod(this, a, b, monic) }
fn p_adic_truncation_expansion(this: &p_adic::Truncation, a: &p_adic::ZPoly, monic: &p_adic::ZPoly, count: usize) -> Vec<p_adic::ZPoly> { p_adic::Truncation::expansion(this, a, monic, count) }
fn p_adic_truncation_traits(this: p_adic::Truncation) -> impl Unpin + UnwindSafe + RefUnwindSafe { this }

fn p_adic_zpoly_new(coefficients: &[Integer]) -> p_adic::ZPoly { p_adic::ZPoly::new(coefficients) }
fn p_adic_zpoly_small(coefficients: &[i64]) -> p_adic::ZPoly { p_adic::ZPoly::small(coefficients) }
fn p_adic_zpoly_constant(c: &Integer) -> p_adic::ZPoly { p_adic::ZPoly::constant(c) }
fn p_adic_zpoly_degree(this: &p_adic::ZPoly) -> usize { p_adic::ZPoly::degree(this) }
fn p_adic_zpoly_is_zero(this: &p_adic::ZPoly) -> bool { p_adic::ZPoly::is_zero(this) }
fn p_adic_zpoly_coefficient(this: &p_adic::ZPoly, i: usize) -> Integer { p_adic::ZPoly::coefficient(this, i) }
fn p_adic_zpoly_coefficients(this: &p_adic::ZPoly) -> Vec<Integer> { p_adic::ZPoly::coefficients(this) }
fn p_adic_zpoly_valuation(this: &p_adic::ZPoly, p: &Integer) -> Option<usize> { p_adic::ZPoly::valuation(this, p) }
fn p_adic_zpoly_times(this: &p_adic::ZPoly, c: &Integer) -> p_adic::ZPoly { p_adic::ZPoly::times(this, c) }
fn p_adic_zpoly_over(this: &p_adic::ZPoly, c: &Integer) -> p_adic::ZPoly { p_adic::ZPoly::over(this, c) }
fn p_adic_zpoly_derivative(this: &p_adic::ZPoly) -> p_adic::ZPoly { p_adic::ZPoly::derivative(this) }
fn p_adic_zpoly_power_sums(this: &p_adic::ZPoly, count: usize) -> Vec<Integer> { p_adic::ZPoly::power_sums(this, count) }
fn p_adic_zpoly_traits(this: p_adic::ZPoly) -> impl Unpin + UnwindSafe + RefUnwindSafe + Default + Clone + PartialEq { this }
fn p_adic_zpoly_traits_2<'a>(this: &'a p_adic::ZPoly) -> impl Add<Output = p_adic::ZPoly> { this }
fn p_adic_zpoly_traits_3<'a>(this: &'a p_adic::ZPoly) -> impl Sub<Output = p_adic::ZPoly> { this }
fn p_adic_zpoly_traits_4<'a>(this: &'a p_adic::ZPoly) -> impl Mul<Output = p_adic::ZPoly> { this }

fn call_p_adic_relative_resolvent(argument_0: (&Integer, u32), tower: &exact::resolvent::Tower<Integer>, argument_2: (&[Integer], &[Vec<Integer>]), proceed: exact::resolvent::Proceed<'_>) -> Option<exact::Poly<Integer>> { p_adic::relative_resolvent(argument_0, tower, argument_2, proceed) }
