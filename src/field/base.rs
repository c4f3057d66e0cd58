//! The exact fields behind [`Field`](super::Field), and the step from them to generic code.

use algebra::exact::{
    Extension, Field, FiniteField, Fractions, Integers, Order, Poly, PolyRing, Ring, Size, Ufd,
};

use crate::limits::MAX_WORDS;

pub(crate) type Rationals = Fractions<Integers>;
pub(crate) type RationalFunctions = Fractions<PolyRing<Integers>>;
pub(crate) type NumberField = Fractions<Extension<Integers>>;
pub(crate) type FunctionField = Fractions<PolyRing<FiniteField>>;
pub(crate) type GlobalFunctionField = Fractions<Extension<PolyRing<FiniteField>>>;

/// A field with the letters that name its generators.
#[derive(Clone, Debug)]
pub(crate) struct Named<K: Ring> {
    pub field: K,
    /// In the order w, t, a.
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

macro_rules! fields {
    ($($Name:ident),*) => {
        /// One of the exact fields.
        #[derive(Clone, Debug)]
        pub(crate) enum Base {
            $($Name(Named<$Name>)),*
        }

        /// A polynomial over one of the exact fields.
        #[derive(Clone, Debug)]
        pub(crate) enum Exact {
            $($Name($Name, Poly<<$Name as Ring>::Element>)),*
        }

        $(impl From<($Name, Poly<<$Name as Ring>::Element>)> for Exact {
            fn from((field, f): ($Name, Poly<<$Name as Ring>::Element>)) -> Exact {
                Exact::$Name(field, f)
            }
        })*
    };
}

fields!(
    Rationals,
    RationalFunctions,
    NumberField,
    FiniteField,
    FunctionField,
    GlobalFunctionField
);

/// Evaluates one generic expression on whichever variant a [`Base`] or an [`Exact`] is.
macro_rules! each_field {
    ($Enum:ident, $value:expr, ($($binding:pat),*) => $body:expr) => {
        match $value {
            $Enum::Rationals($($binding),*) => $body,
            $Enum::RationalFunctions($($binding),*) => $body,
            $Enum::NumberField($($binding),*) => $body,
            $Enum::FiniteField($($binding),*) => $body,
            $Enum::FunctionField($($binding),*) => $body,
            $Enum::GlobalFunctionField($($binding),*) => $body,
        }
    };
}
pub(crate) use each_field;

/// What reading and printing need of a field, besides its arithmetic.
pub(crate) trait BaseField: Field {
    /// The size of the least common denominator of `f`; `None` if it is far too large to find.
    fn denominator_size(&self, f: &[Self::Element]) -> Option<Size>;
    /// `f` times that denominator, as text.
    fn format_integral(&self, f: &Poly<Self::Element>, unknown: char) -> String;
}

impl BaseField for FiniteField {
    fn denominator_size(&self, _: &[Self::Element]) -> Option<Size> {
        Some(Size::default())
    }

    fn format_integral(&self, f: &Poly<Self::Element>, unknown: char) -> String {
        PolyRing::new(self.clone(), unknown).format(f)
    }
}

impl<A: Order> BaseField for Fractions<A>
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
