//! The limits on input. Anything beyond them is refused with [`ErrorKind::Limit`](crate::ErrorKind).

/// The degree of a polynomial in its unknown, and of every part of its expression.
pub const MAX_DEGREE: usize = 10_000;
/// The degree of a coefficient in t.
pub const MAX_PARAMETER_DEGREE: usize = 100_000;
/// The absolute value of an exponent.
pub const MAX_EXPONENT: u32 = 1_000_000_000;
/// The decimal digits of an integer, written or computed.
pub const MAX_DIGITS: usize = 300_000;
/// The machine words that an expanded product, or all the partial results together, may fill.
pub const MAX_WORDS: usize = 1 << 22;
/// The bytes of a polynomial's text, or of a line of a batch.
pub const MAX_TEXT_BYTES: usize = 1 << 22;
/// How deeply brackets and exponents may nest.
pub const MAX_NESTING: usize = 500;
/// The terms `O(...)` of a polynomial, once its products are expanded.
pub const MAX_PRECISION_TERMS: usize = 1 << 14;
/// The bits in the order of a finite field.
pub const MAX_FIELD_BITS: u32 = 512;
/// The degree of the polynomial that defines a number field or a global function field.
pub const MAX_EXTENSION_DEGREE: usize = 500;
/// The square roots among the coefficients that are independent modulo squares.
pub const MAX_SQUARE_ROOTS: usize = 5;
/// The levels of a tower of extensions.
pub const MAX_LEVELS: usize = 8;
/// The degree of a tower with more than one level.
pub const MAX_TOWER_DEGREE: usize = 64;
/// The parameters of a function field.
pub const MAX_PARAMETERS: usize = 8;
/// The degree of a fixed field, or of the splitting field by one polynomial.
pub const MAX_FIXED_FIELD_DEGREE: usize = 2_000;
/// The index of a maximal subgroup that is given the curve of its exceptional values.
pub const MAX_CURVE_DEGREE: usize = 64;
/// The pairs of a numerator and a denominator among which exceptional values are sought.
pub const MAX_SEARCHED_VALUES: u64 = 1_000_000_000;
/// Those among them whose groups must be computed.
pub const MAX_SPECIALISATIONS: usize = 1_000_000;
/// The order of a group whose subgroups are all listed, with their fixed fields.
pub const MAX_LATTICE_ORDER: usize = MAX_FIXED_FIELD_DEGREE;
/// The conjugacy classes of those subgroups.
pub const MAX_LATTICE_CLASSES: usize = 500;
/// The order of a group whose roots are written in a tower, or in radicals.
pub const MAX_TOWER_ORDER: usize = 10_000;
/// The degree of the field of those radicals, with its roots of unity.
pub const MAX_RADICAL_DEGREE: usize = 100_000;
/// The order of a group whose conjugacy classes are listed, unless it is symmetric.
pub const MAX_CLASS_ORDER: usize = 50_000;
/// The degree of a symmetric group whose classes are listed.
pub const MAX_CLASS_DEGREE: usize = 40;
/// The norm up to which all primes may be given their Frobenius classes.
pub const MAX_PRIMES: u64 = 10_000_000;
/// The degree of a resolvent.
pub const MAX_RESOLVENT_DEGREE: usize = 10_000;
/// The machine words that a resolvent may fill, by an estimate made beforehand.
pub const MAX_RESOLVENT_WORDS: usize = 1 << 27;
/// The blocks in which the form of a relative resolvent has terms.
pub const MAX_FORM_BLOCKS: usize = 32;
/// The total degree of an invariant.
pub const MAX_INVARIANT_DEGREE: usize = 1_000;
/// The distinct variables in an invariant.
pub const MAX_INVARIANT_VARIABLES: usize = 64;
