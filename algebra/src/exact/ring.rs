//! What the algorithms ask of a ring.

use std::fmt::Debug;

use rug::Integer;

use super::poly::{self, Factors, Poly};
use super::resultant;
use crate::tuning::OVERHEAD_WORDS;

/// An element of a ring, in a canonical form. The default value is zero.
pub trait RingElement: Clone + Debug + Default + Ord + Send + Sync {
    /// Whether this is zero.
    fn is_zero(&self) -> bool;
}

/// How large an element is, in terms that predict the size of a product.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Footprint {
    /// The degree in t.
    pub degree: usize,
    /// The bit length of the largest integer in it.
    pub bits: usize,
    /// How many more coordinates than one each power of t has.
    pub extra_coordinates: usize,
}

impl Footprint {
    /// A size that covers both.
    #[must_use]
    pub fn max(self, other: Footprint) -> Footprint {
        Footprint {
            degree: self.degree.max(other.degree),
            bits: self.bits.max(other.bits),
            extra_coordinates: self.extra_coordinates.max(other.extra_coordinates),
        }
    }

    /// About the size of a product.
    #[must_use]
    pub fn times(self, other: Footprint) -> Footprint {
        Footprint {
            degree: self.degree + other.degree,
            bits: self.bits + other.bits,
            extra_coordinates: self.extra_coordinates + other.extra_coordinates,
        }
    }

    /// About the size of a power.
    #[must_use]
    pub fn power(self, exponent: usize) -> Footprint {
        Footprint {
            degree: self.degree.saturating_mul(exponent),
            bits: self.bits.saturating_mul(exponent),
            extra_coordinates: self.extra_coordinates.saturating_mul(exponent),
        }
    }

    /// About how many machine words an element of this size fills.
    pub fn words(self) -> usize {
        (self.degree + 1)
            .saturating_mul(self.extra_coordinates + 1)
            .saturating_mul(self.bits / 64 + OVERHEAD_WORDS)
    }
}

/// An integral domain.
///
/// The methods on polynomials take coefficients from the constant term up, with no zero at the
/// end. Their defaults are the classical algorithms; a ring overrides those it can do faster.
pub trait Ring: Clone + Debug + Send + Sync {
    /// The type of its elements.
    type Element: RingElement;
    /// Whether a product is taken term by term, and so costs the product of the sizes.
    #[doc(hidden)]
    const IS_SPARSE: bool = false;

    /// Zero, or a prime.
    fn characteristic(&self) -> u64;
    /// The image of an integer.
    fn integer(&self, n: Integer) -> Self::Element;
    /// Whether `a` is 1.
    fn is_one(&self, a: &Self::Element) -> bool;
    /// Adds `b` to `a`.
    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element);
    /// Replaces `a` by its negative.
    fn negate(&self, a: &mut Self::Element);
    /// The product.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The quotient, if `b` is not zero and divides `a`.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;
    /// How large `a` is.
    fn size(&self, a: &Self::Element) -> Footprint;
    /// Appends `a` as an expression, with spaces around its `+` and `-` and nowhere else.
    fn write(&self, a: &Self::Element, out: &mut String);

    /// The element 0.
    fn zero(&self) -> Self::Element {
        Self::Element::default()
    }

    /// The element 1.
    fn one(&self) -> Self::Element {
        self.integer(Integer::from(1))
    }

    /// The image of a natural number.
    fn natural(&self, n: usize) -> Self::Element {
        self.integer(n.into())
    }

    /// The sum.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }

    /// The negative.
    fn neg(&self, a: &Self::Element) -> Self::Element {
        let mut negative = a.clone();
        self.negate(&mut negative);
        negative
    }

    /// The difference.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut difference = self.neg(b);
        self.add_assign(&mut difference, a);
        difference
    }

    /// The power, with 0^0 = 1.
    fn pow(&self, a: &Self::Element, exponent: usize) -> Self::Element {
        binary_power(a, exponent as u64, |a, b| self.mul(a, b)).unwrap_or_else(|| self.one())
    }

    /// The quotient of a division that is known to be exact.
    /// If it is not, this panics or returns nonsense.
    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.divide(a, b).expect("the division is exact")
    }

    /// `a` as an expression.
    fn format(&self, a: &Self::Element) -> String {
        let mut text = String::with_capacity(64);
        self.write(a, &mut text);
        text
    }

    /// The product of two polynomials.
    fn mul_polys(&self, f: &[Self::Element], g: &[Self::Element]) -> Poly<Self::Element> {
        poly::schoolbook_product(self, f, g)
    }

    /// The terms of that product of degree below `length`.
    fn mul_series(
        &self,
        f: &[Self::Element],
        g: &[Self::Element],
        length: usize,
    ) -> Poly<Self::Element> {
        let product = self.mul_polys(f, g).into_vec();
        product.into_iter().take(length).collect()
    }

    /// The monic polynomial of degree `sums.len() - 1` whose roots have these power sums, if the
    /// ring has a faster way to it than Newton's identities.
    fn with_power_sums(&self, _sums: &[Self::Element]) -> Option<Poly<Self::Element>> {
        None
    }

    /// The quotient of two polynomials, if `g` is not zero and divides `f`.
    fn divide_polys(
        &self,
        f: &[Self::Element],
        g: &[Self::Element],
    ) -> Option<Poly<Self::Element>> {
        poly::exact_long_division(self, f, g)
    }

    /// The resultant of two polynomials; zero if either is zero.
    fn resultant(&self, f: &[Self::Element], g: &[Self::Element]) -> Self::Element {
        resultant::resultant(self, f, g)
    }
}

/// Implements the listed methods of [`Ring`] by those of a member that has the same elements.
macro_rules! forward {
    ($member:ident: $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        fn $name(&self, $($argument: $type),*) $(-> $result)? {
            self.$member.$name($($argument),*)
        }
    )*};
}
pub(super) use forward;

/// a^`exponent` by repeated squaring with any product; `None` for the exponent 0.
pub fn binary_power<T: Clone>(a: &T, exponent: u64, mul: impl Fn(&T, &T) -> T) -> Option<T> {
    let mut power = a.clone();
    for bit in (0..exponent.checked_ilog2()?).rev() {
        power = mul(&power, &power);
        if exponent >> bit & 1 == 1 {
            power = mul(&power, a);
        }
    }
    Some(power)
}

/// A unique factorisation domain whose polynomials FLINT can factor: Z, GF(q), Z\[t\], GF(q)\[t\].
///
/// An element is *normalised* when its [`unit`](Ufd::unit) is 1, and a polynomial when its
/// leading coefficient is.
pub trait Ufd: Ring {
    /// The sign, or the leading constant, of a non-zero element.
    fn unit(&self, a: &Self::Element) -> Self::Element;
    /// The normalised greatest common divisor.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// Coprime normalised divisors of `a`, which is not zero: its primes, as far as they are
    /// cheap to find.
    fn cheap_divisors(&self, a: &Self::Element) -> Vec<Self::Element>;
    /// The normalised greatest common divisor of two polynomials.
    fn gcd_polys(&self, f: &[Self::Element], g: &[Self::Element]) -> Poly<Self::Element>;
    /// The normalised irreducible factors of positive degree of a non-zero polynomial.
    fn factor_poly(&self, f: &[Self::Element]) -> Factors<Self::Element>;
    /// The `n`th of a sequence of small elements, which are distinct if the ring is infinite.
    fn nth(&self, n: u64) -> Self::Element;

    /// A gcd of two polynomials over the field of a root of the monic `modulus`, if this ring has a
    /// quicker way to it than subresultants.
    #[doc(hidden)]
    fn gcd_over_extension(
        &self,
        _modulus: &[Self::Element],
        _polynomials: [&[Poly<Self::Element>]; 2],
    ) -> Option<Poly<Poly<Self::Element>>> {
        None
    }

    /// The largest v for which d^v divides `a`, for a non-zero `a` and a non-unit `d`.
    fn valuation(&self, a: &Self::Element, d: &Self::Element) -> usize {
        let Some(quotient) = self.divide(a, d) else {
            return 0;
        };
        // Recursing on the square takes a logarithmic number of divisions.
        let square = self.mul(d, d);
        let half = self.valuation(&quotient, &square);
        let rest = self.quotient(&quotient, &self.pow(&square, half));
        1 + 2 * half + usize::from(self.divide(&rest, d).is_some())
    }

    /// A least common multiple of two non-zero elements, normalised if they are.
    fn lcm(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.mul(a, &self.quotient(b, &self.gcd(a, b)))
    }
}

/// Z or GF(q): a ring over which FLINT also handles polynomials in two variables.
pub trait Constants: Ufd {
    /// The number of elements, if it fits a word.
    fn small_order(&self) -> Option<u64>;
    /// A greatest common divisor in R\[t\]\[x\].
    fn gcd_bivariate(
        &self,
        f: &[Poly<Self::Element>],
        g: &[Poly<Self::Element>],
    ) -> Poly<Poly<Self::Element>>;
    /// The irreducible factors of a non-zero element of R\[t\]\[x\], up to constants.
    fn factor_bivariate(&self, f: &[Poly<Self::Element>]) -> Factors<Poly<Self::Element>>;
}

/// A field over which polynomials can be factored.
pub trait Field: Ring {
    /// The monic irreducible factors of a non-zero polynomial, by ascending degree. They may be
    /// inseparable.
    fn factor(&self, f: &[Self::Element]) -> Factors<Self::Element>;

    /// The monic greatest common divisor of two polynomials; zero if both are.
    fn monic_gcd(&self, f: &[Self::Element], g: &[Self::Element]) -> Poly<Self::Element>;

    /// The inverse, unless `a` is zero.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.divide(&self.one(), a)
    }

    /// `f` divided by its leading coefficient; zero stays zero.
    fn monic(&self, f: &[Self::Element]) -> Poly<Self::Element> {
        let leading = f.last().filter(|c| !self.is_one(c));
        match leading.and_then(|c| self.inverse(c)) {
            Some(inverse) => f.iter().map(|c| self.mul(c, &inverse)).collect(),
            None => f.iter().cloned().collect(),
        }
    }

    /// A square root, if `a` is a square.
    fn square_root(&self, a: &Self::Element) -> Option<Self::Element> {
        let factors = self.factor(&[self.neg(a), self.zero(), self.one()]);
        let (factor, _) = factors.first()?;
        (factor.degree() == 1).then(|| self.neg(&factor[0]))
    }
}
