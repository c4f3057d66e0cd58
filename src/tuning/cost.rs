//! Estimated times in nanoseconds, fitted to profiles.
//!
//! Every choice of a prime or of a proof is made by these formulas and never by a clock, so a seed
//! fixes the output. A poor estimate costs time, or leaves a step unproven; it cannot falsify one.

use num_integer::Integer as _;

use super::SMALL_DEGREE;

/// A product of integers: the least of the schoolbook, Karatsuba and FFT curves.
fn limb_product(limbs: f64) -> f64 {
    let schoolbook = 10.0 + 0.6 * limbs * limbs;
    let karatsuba = 2.5 * limbs.powf(1.6) + 10.0;
    let fft = 9.0 * limbs * (limbs + 2.0).log2() + 2000.0;
    schoolbook.min(karatsuba).min(fft)
}

/// A product in an extension of degree d, with a word for each coordinate. Up to degree 8 its loops
/// are unrolled.
fn word_product(d: f64) -> f64 {
    5.0 + 4.0 * d + if d <= 8.0 { 0.8 } else { 1.8 } * d * d
}

/// The degrees of the factors of a polynomial of degree n, over a field of this degree over GF(p).
pub(crate) fn factoring(n: usize, residue_degree: usize) -> f64 {
    (2000.0 + 300.0 * (n * n) as f64) * (residue_degree as f64).sqrt()
}

/// The same in one vector lane, with the reduction of the coefficients.
pub(crate) fn factoring_in_a_lane(n: usize) -> f64 {
    500.0 + 50.0 * n as f64 + 0.15 * (n as f64).powf(3.5)
}

/// An exact resolvent over Z of this degree and total size, by power sums modulo many primes.
pub(crate) fn exact_resolvent(degree: usize, bits: f64) -> f64 {
    3e4 + 1.5 * bits * (degree as f64).log2()
}

/// A proof by the incidence of m sets and n points, from the costs of a sum and of a product over
/// all points.
pub(crate) fn incidence(n: usize, m: usize, traces: f64, products: f64) -> f64 {
    m as f64 * (n as f64 * traces + (m as f64).log2() * products)
}

/// A proof by triples of n points, from the costs of a sum and of a product over all pairs.
pub(crate) fn triples(n: usize, traces: f64, products: f64) -> f64 {
    let n = n as f64;
    n.powi(3) / 6.0 * traces + (n * n / 4.0 + 5.0 * n) * products
}

/// The proof of a set of pairs among so many that the Galois group preserves, where that of a block
/// system counts as 1.
pub(crate) fn set_of_pairs(n: usize, pairs: usize, is_blocks: bool) -> f64 {
    match is_blocks {
        true => 1.0,
        false => 1.0 + 10.0 * pairs as f64 / (n * n) as f64,
    }
}

/// Before a dearer proof of a set of pairs, the automorphisms of what is known are worth finding.
pub(crate) fn dear_set_of_pairs(n: usize) -> f64 {
    1e5 + 50.0 * (n as f64).powi(3)
}

/// The unramified extension of degree d of a completion.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic {
    pub characteristic: u64,
    /// The information in one digit or term of the completion.
    pub bits: f64,
    /// The degree of the completion's residue field over GF(p).
    pub residue_degree: f64,
    pub d: f64,
}

impl Arithmetic {
    /// One multiplication, by the kernel that the ring would pick.
    pub fn multiplication(self, precision: usize) -> f64 {
        let k = precision as f64;
        let d = self.d;
        let degree = d * self.residue_degree;
        let words = k * self.bits / 63.0;
        match self.characteristic {
            0 if words <= 1.0 => word_product(d),
            // The schoolbook method in line, and a division for each coordinate.
            0 if words <= 8.2 && d <= 12.0 => {
                let limbs = (k * self.bits / 64.0).ceil().max(2.0);
                (2.0 * d - 1.0) * (10.0 + 2.5 * limbs) * limbs + 0.7 * (d * limbs).powi(2)
            }
            // One long product by Kronecker's substitution, and a division for each coordinate.
            0 => {
                80.0 + limb_product((2.0 * d - 1.0) * 2.0 * words)
                    + (2.0 * d - 1.0) * (50.0 + 1.5 * limb_product(words))
            }
            // Carry-less products of words, each of which holds several terms.
            2 if degree < 64.0 => {
                let packed = k / ((63.0 + degree) / (2.0 * degree - 1.0)).floor();
                10.0 + 8.0 * k + (0.6 * packed * packed).min(6.0 * packed.powf(1.6))
            }
            _ if precision == 1 => word_product(degree),
            // The schoolbook method in vector lanes, or Kronecker's substitution.
            p => {
                let length = k * degree;
                let fast = length * (40.0 + 4.0 * (p as f64).log2());
                let per_product = match p {
                    ..0x800 => 0.025,
                    0x800..0x400_0000 => 0.05,
                    _ => 0.6,
                };
                60.0 + 40.0 * degree + 4.0 * length + fast.min(per_product * length * length)
            }
        }
    }

    /// One term of a dot product in the completion itself.
    pub fn dot_term(self, precision: usize) -> f64 {
        match self.characteristic {
            0 => limb_product(precision as f64 * self.bits / 63.0),
            _ => Self { d: 1.0, ..self }.multiplication(precision),
        }
    }
}

/// Multiplications for each root at the precision of a screening, over a whole descent.
const SCREENINGS: f64 = 30.0;
/// The same at the precision of a proof.
const PROOFS: f64 = 6.0;
/// Over Q in small degrees the lifts for proofs weigh more. Elsewhere this weight is slower.
const SMALL_PROOFS: f64 = 20.0;
/// Multiplications in the residue field to find a root of an irreducible factor of degree e, over e^2.
const ROOT_FINDING: f64 = 30.0;
/// The work for each root that no prime saves.
const OVERHEAD: f64 = 3000.0;

/// A candidate for the prime of a descent.
pub(crate) struct PrimeChoice {
    pub arithmetic: Arithmetic,
    pub is_over_q: bool,
    /// The precisions of a typical screening, and of a typical proof.
    pub screening: usize,
    pub proof: usize,
}

impl PrimeChoice {
    /// The descent for a factor on which Frobenius has cycles of these lengths. A small order makes
    /// arithmetic cheap; a small centraliser leaves few short cosets, and few knapsack unknowns.
    pub fn cost(&self, lengths: &[usize], is_primitive: bool) -> f64 {
        let n = lengths.iter().sum::<usize>() as f64;
        let is_small = n <= SMALL_DEGREE as f64;
        let screening = self.arithmetic.multiplication(self.screening);
        let unknowns = pair_cycles(lengths);
        let search = if is_primitive {
            centraliser(lengths) * n * screening
        } else if is_small {
            (centraliser(lengths) / n).min(largest_index(n)) * 2.0 * n * screening
        } else if self.arithmetic.characteristic == 0 {
            (10.0 + unknowns / 4.0) * unknowns.powi(3)
        } else {
            3.0 * unknowns.powi(3) + unknowns * n * n * screening / 8.0
        };
        let proofs = if is_small && self.is_over_q {
            SMALL_PROOFS
        } else {
            PROOFS
        };
        self.screenings(lengths) + proofs * n * self.arithmetic.multiplication(self.proof) + search
    }

    /// The part of that which finds the roots, and screens cosets.
    pub fn screenings(&self, lengths: &[usize]) -> f64 {
        let n = lengths.iter().sum::<usize>() as f64;
        let residues: f64 = lengths.iter().skip(1).map(|&e| (e * e - 1) as f64).sum();
        OVERHEAD * n
            + ROOT_FINDING * residues * self.arithmetic.multiplication(1)
            + SCREENINGS * n * self.arithmetic.multiplication(self.screening)
    }
}

/// The order of the centraliser in S_n.
fn centraliser(lengths: &[usize]) -> f64 {
    lengths
        .chunk_by(|a, b| a == b)
        .flat_map(|equal| (1..=equal.len()).map(|k| (k * equal[0]) as f64))
        .product()
}

/// The number of cycles on unordered pairs.
fn pair_cycles(lengths: &[usize]) -> f64 {
    let of_cycle =
        |(k, &a): (usize, &usize)| a / 2 + lengths[k + 1..].iter().map(|b| a.gcd(b)).sum::<usize>();
    lengths.iter().enumerate().map(of_cycle).sum::<usize>() as f64
}

/// About the largest index of a maximal transitive subgroup in a small degree. In degree 11 it is
/// that of the affine group.
fn largest_index(n: f64) -> f64 {
    if n == 11.0 {
        362_880.0
    } else {
        3.0_f64.powf(n - 3.0)
    }
}

/// Building one subgroup on n points, and excluding it at the first prime.
pub fn candidate(n: usize) -> f64 {
    1e5 + 30.0 * (n * n) as f64
}

/// Numbering the roots of a factor of degree n at a further prime: by a few polynomials if its group
/// is regular, and otherwise by two products of matrices.
pub fn replayed_start(n: usize, is_regular: bool) -> f64 {
    let multiplications = n * n * if is_regular { 10 } else { 2 * n };
    100.0 * multiplications as f64
}

/// Finding n roots at a further prime. More of them need a larger residue field.
pub fn replayed_roots(n: usize) -> f64 {
    (2e3 + 80.0 * n as f64) * n as f64
}

/// Repeating one step on n roots at a further prime.
pub fn replayed_step(n: usize) -> f64 {
    150.0 * n as f64
}
