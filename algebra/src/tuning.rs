//! Thresholds and cost constants, each with its reason. No proof depends on their values.

// Products in a `LocalRing`.

/// Above this many word products, Kronecker substitution beats the schoolbook method.
pub(crate) const MOST_SCHOOLBOOK_PRODUCTS: usize = 1200;
/// In vector lanes it does so once one coordinate is a sum of more products than this.
pub(crate) const MOST_PLANE_SUMMANDS: usize = 1200;
/// With fewer terms than this, vector lanes would be mostly empty.
pub(crate) const LEAST_PLANE_TERMS: usize = 3;
/// From this many terms on, the wider vectors of singles are worth filling.
pub(crate) const LEAST_SINGLE_TERMS: usize = 17;
/// With fewer word products than this, moving the operands into lanes costs more than it saves.
pub(crate) const LEAST_PLANE_PRODUCTS: usize = 40;
/// Up to this many terms, a dot product of series is summed directly and reduced once.
pub(crate) const MOST_DOT_TERMS: usize = 24;
/// Above this degree, Kronecker substitution wins even for two elements of an extension.
pub(crate) const MOST_SCHOOLBOOK_DEGREE: usize = 96;
/// Up to this residue degree an allocation costs as much as a product, so scratch is on the stack.
pub(crate) const MOST_STACK_DEGREE: usize = 16;
/// Up to this residue degree, the schoolbook method on a few limbs beats one long product.
pub(crate) const MOST_FIXED_DEGREE: usize = 12;
/// From this many limbs on, a product or a list of remainders is worth sharing between threads.
pub(crate) const LEAST_SHARED_LIMBS: usize = 3000;
/// From this many words on, Karatsuba's method saves more carry-less products than it costs.
pub(crate) const LEAST_KARATSUBA_LENGTH: usize = 24;
/// From this length on, it pays to pack several coefficients over GF(2^d) into a word.
pub(crate) const LEAST_PACKED_LENGTH: usize = 12;
/// If only one fits a word, packing serves Karatsuba's method alone, and pays from two levels on.
pub(crate) const LEAST_WIDE_PACKED_LENGTH: usize = 4 * LEAST_KARATSUBA_LENGTH;
/// From this length on, vectors of carry-less products are quicker than single ones.
#[cfg(target_arch = "x86_64")]
pub(crate) const LEAST_VECTOR_LENGTH: usize = 4;
/// With those vectors, packing pays only from this length on.
#[cfg(target_arch = "x86_64")]
pub(crate) const LEAST_VECTOR_PACKED_LENGTH: usize = 100;
/// Beyond this many bits in a field's order, a table of Zech logarithms costs more than it saves.
pub(crate) const MOST_ZECH_BITS: f64 = 10.0;
/// Up to this degree, an inverse in a residue field costs less than FLINT's allocations for it.
pub(crate) const MOST_EUCLID_DEGREE: usize = 12;
/// Up to this degree, a polynomial over a small prime field is factored without FLINT.
pub(crate) const MOST_NATIVE_DEGREE: usize = 48;
/// Modulo a prime below this, roots are found sooner by trying every residue.
pub(crate) const SEARCHED_PRIME: u64 = 128;
/// An irreducible polynomial is kept for each prime and degree below this.
pub(crate) const KEPT_MODULI: u64 = 128;
/// Up to this degree, the traces of Frobenius give the degrees of the factors sooner than FLINT.
pub(crate) const MOST_LANE_DEGREE: usize = 32;

// Lattice reduction.

/// From this dimension on, only a stronger reduction stays within the precision of doubles.
pub(crate) const HIGH_DIMENSION: usize = 100;
/// Lovász's constant below that dimension, and from it on. A smaller one takes fewer swaps.
pub(crate) const LOVASZ: [f64; 2] = [0.85, 0.95];
/// Likewise, the factor by which a row's squared norm may grow before it is size-reduced in full.
pub(crate) const MOST_GROWTH: [f64; 2] = [1e6, 100.0];
/// A Gram-Schmidt coefficient up to this is left alone: at 1/2, rounding could cause a cycle.
pub(crate) const SIZE_REDUCED: f64 = 0.55;
/// After this many sweeps over the rows, LLL in doubles is taken to be cycling.
pub(crate) const MOST_SWEEPS: usize = 50_000;
/// The certificate gives away 4% of a squared norm, so it is not tried with less room than this.
pub(crate) const REMOVAL_MARGIN: f64 = 1.05;
/// Balls widen by a few bits for each row of a reduced basis in the L D L^T decomposition.
pub(crate) const GRAM_BITS_PER_ROW: i64 = 4;
/// The fewest and the most bits that the knapsack takes at once: half a double's, at most.
pub(crate) const FEED_BITS: [u32; 2] = [6, 26];
/// Rounding errors grow with the dimension, so one bit fewer is fed for every so many rows.
pub(crate) const ROWS_PER_FEED_BIT: u32 = 10;

// Exact polynomials.

/// Below this length, a product modulo a word is not worth a call into FLINT.
pub(crate) const LEAST_FLINT_LENGTH: usize = 3;
/// Primes that only shrink a model are sought up to this, which costs less than one factoring.
pub(crate) const TRIAL_DIVISION_BOUND: u32 = 1 << 12;
/// Above this length in bits, looking for a perfect power does not pay.
pub(crate) const PERFECT_POWER_BITS: u32 = 1 << 13;
/// Above this degree, factoring a polynomial only to rescale by its primes does not pay.
pub(crate) const CHEAP_FACTORING_DEGREE: usize = 200;
/// How far beyond the roots to look for a nearly prime value. Each has a chance of a few in ten.
pub(crate) const PRIME_VALUE_DISTANCE: i64 = 24;
/// The words that a coefficient takes besides its digits: a header, or a few coordinates in line.
pub(crate) const OVERHEAD_WORDS: usize = 4;

// Resolvents.

/// Up to this many terms, Newton's identities are quicker one by one than by a product.
pub(crate) const MOST_TERMWISE: usize = 8;
/// Polling reads a clock, so it is done once for every so many power sums.
pub(crate) const SUMS_PER_POLL: usize = 64;
/// A resolvent of degree d is screened modulo p if p / d^2 exceeds this: collisions are then rare.
pub(crate) const SCREENING_ROOM: u64 = 16;
/// Digits beyond the estimated loss of a p-adic resolvent, so that a second attempt is rare.
pub(crate) const SPARE_DIGITS: u32 = 16;
/// The primes start at 2 to this power. Below 2^50, FLINT's transforms are fastest for each bit.
pub(crate) const PRIME_BITS: u32 = 49;
/// These bisections find a root bound to within 1% of a bit.
pub(crate) const ROOT_BISECTIONS: usize = 7;
/// Below this length of a resolvent, the choice of a prime to factor it at does not matter.
pub(crate) const LEAST_GUIDED_LENGTH: usize = 100;
/// A prime is chosen on f only if the resolvent is this many times as long, so that it is cheap.
pub(crate) const LEAST_GUIDED_RATIO: usize = 4;
/// Those primes start at this multiple of the length: modulo smaller ones, roots mostly collide.
pub(crate) const GUIDED_PRIME_RATIO: u64 = 4;
/// One prime is tried for every so many coefficients, to keep the search below the factoring.
pub(crate) const LENGTH_PER_GUIDED_PRIME: usize = 6;

/// From this degree on, factoring over Z first asks whether the polynomial is cyclotomic.
pub(crate) const LEAST_CYCLOTOMIC_DEGREE: usize = 48;

/// A polynomial in several variables is factored for its small divisors only if the number of its
/// terms times its degree is at most this.
pub const CHEAP_FACTORING_TERMS: usize = 5000;

/// A gcd over a number field is taken modulo primes once the lengths of the field's polynomial and of
/// the shorter operand have this product. The subresultants' coefficients grow with both.
pub(crate) const MODULAR_GCD_SIZE: usize = 30;

// Smaller polynomials for a number field.

/// An order is enlarged at most this often. Each round takes at least one factor of each prime
/// out of the index, and usually many.
pub(crate) const MOST_ENLARGEMENTS: usize = 200;
/// Its basis is reduced after so many rounds, which keeps the table of products within words.
pub(crate) const ROUNDS_PER_REDUCTION: usize = 5;
/// The bits of the complex embeddings, beyond twice those of the polynomial's coefficients.
pub(crate) const EMBEDDING_BITS: u32 = 96;
/// So many of the sums of k basis elements are extended by one more.
pub(crate) const EXTENDED_SUMS: usize = 12;
/// So many of the shortest generators have their polynomials computed.
pub(crate) const COMPARED_GENERATORS: usize = 16;
