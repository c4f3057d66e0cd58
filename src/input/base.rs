//! The exact fields behind [`Field`](super::Field), and the step from them to generic code.

use algebra::exact::{
    Extension, Field, FiniteField, Fractions, Integers, Order, Poly, PolyRing, Ring, Size,
    SparseRing, Ufd,
};

use crate::limits::MAX_WORDS;

/// An element of a ring.
pub(crate) type Of<A> = <A as Ring>::Element;

/// A field with the letters that name its generators.
#[derive(Clone, Debug)]
pub(crate) struct Named<K: Ring> {
    pub field: K,
    /// In the order w, the parameters, the levels of an extension.
    pub letters: Vec<char>,
    pub values: Vec<K::Element>,
}

impl<K: Ring> Named<K> {
    pub fn new(field: K) -> Self {
        Named {
            field,
            letters: Vec::new(),
            values: Vec::new(),
        }
    }

    pub fn with(mut self, letter: char, value: K::Element) -> Self {
        self.letters.push(letter);
        self.values.push(value);
        self
    }

    /// The same letters in a larger field.
    pub fn inside<L: Ring>(&self, field: L, embed: impl Fn(&K::Element) -> L::Element) -> Named<L> {
        Named {
            field,
            letters: self.letters.clone(),
            values: self.values.iter().map(embed).collect(),
        }
    }

    pub fn value(&self, letter: char) -> Option<&K::Element> {
        Some(&self.values[self.letters.iter().position(|&c| c == letter)?])
    }
}

/// The kinds of field of coefficients, each as the fractions of a ring. This is the only list of them.
#[derive(Clone, Debug)]
pub(crate) enum Base {
    Rationals(Named<Fractions<Integers>>),
    NumberField(Named<Fractions<Extension<Integers>>>),
    RationalFunctions(Named<Fractions<PolyRing<Integers>>>),
    Curve(Named<Fractions<Extension<PolyRing<Integers>>>>),
    RationalParameters(Named<Fractions<SparseRing<Integers>>>),
    FiniteParameters(Named<Fractions<SparseRing<FiniteField>>>),
    FunctionField(Named<Fractions<PolyRing<FiniteField>>>),
    GlobalFunctionField(Named<Fractions<Extension<PolyRing<FiniteField>>>>),
    Finite(Named<Fractions<FiniteField>>),
}

/// Evaluates one generic expression on the field of coefficients of a [`Base`]. A further arm may
/// treat GF(q) apart from the fields where the descent runs.
macro_rules! each_field {
    ($base:expr, $named:pat => $body:expr) => {
        each_field!($base, $named => $body, Finite($named) => $body)
    };
    ($base:expr, $named:pat => $body:expr, Finite($finite:pat) => $over_finite:expr) => {
        match $base {
            $crate::input::Base::Rationals($named) => $body,
            $crate::input::Base::NumberField($named) => $body,
            $crate::input::Base::RationalFunctions($named) => $body,
            $crate::input::Base::Curve($named) => $body,
            $crate::input::Base::RationalParameters($named) => $body,
            $crate::input::Base::FiniteParameters($named) => $body,
            $crate::input::Base::FunctionField($named) => $body,
            $crate::input::Base::GlobalFunctionField($named) => $body,
            $crate::input::Base::Finite($finite) => $over_finite,
        }
    };
}
pub(crate) use each_field;

/// What reading and printing need of a field, besides its arithmetic.
pub(crate) trait BaseField: Field + 'static {
    /// The size of the least common denominator of `f`; `None` if it is far too large to find.
    fn denominator_size(&self, f: &[Self::Element]) -> Option<Size>;
    /// `f` times that denominator, as text.
    fn format_integral(&self, f: &Poly<Self::Element>, unknown: char) -> String;
}

impl<A: Order + 'static> BaseField for Fractions<A>
where
    Self: Field<Element = algebra::exact::FractionOf<A>>,
{
    fn denominator_size(&self, f: &[Self::Element]) -> Option<Size> {
        let scalars = self.order().scalars();
        let mut denominators = f.iter().filter_map(|c| c.denominator());
        let Some(first) = denominators.next() else {
            return Some(Size::default());
        };
        let common = denominators
            .enumerate()
            .try_fold(first.clone(), |common, (count, d)| {
                let common = scalars.lcm(&common, d);
                (scalars.size(&common).words().saturating_mul(count) <= MAX_WORDS).then_some(common)
            });
        Some(scalars.size(&common?))
    }

    fn format_integral(&self, f: &Poly<Self::Element>, unknown: char) -> String {
        PolyRing::new(self.order().clone(), unknown).format(&self.clear_denominators(f).0)
    }
}
