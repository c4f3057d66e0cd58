//! A polynomial as the descent sees it: monic, integral, squarefree and factored.

use rug::Integer;

/// Coefficients from the constant term up, with no zero at the end; zero is empty.
pub(crate) type Poly<T> = Vec<T>;

/// An element of GF(p^e): exactly e coordinates, below p, in the basis 1, w, ..., w^(e-1).
pub(crate) type Constant = Vec<u64>;

/// GF(q) = GF(p)\[w\]/(modulus). A prime field has the modulus w.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Constants {
    pub p: u64,
    pub modulus: Poly<u64>,
}

/// The distinct irreducible factors of degree at least 2, each made separable, monic and
/// integral without a change of splitting field. Roots are numbered factor by factor.
///
/// The nesting is x outermost, then a, then t.
#[derive(Clone, Debug)]
pub(crate) enum Model {
    /// Over Z.
    Rationals { factors: Vec<Poly<Integer>> },
    /// Over Z\[a\]/(modulus), with the modulus monic.
    NumberField {
        modulus: Poly<Integer>,
        factors: Vec<Poly<Poly<Integer>>>,
    },
    /// Over Z\[t\].
    RationalFunctions { factors: Vec<Poly<Poly<Integer>>> },
    /// Over GF(q)\[t\]\[a\]/(modulus), with the modulus monic and separable in a.
    /// GF(q)(t) itself has the modulus a.
    FunctionField {
        constants: Constants,
        modulus: Poly<Poly<Constant>>,
        factors: Vec<Poly<Poly<Poly<Constant>>>>,
    },
}
