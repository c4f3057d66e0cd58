//! A finite field in which evaluation at random points shows that a permutation moves a polynomial.

use std::sync::{Arc, Mutex, PoisonError};

use permgroup::Perm;

use crate::program::{Program, Ring};

/// The characteristic, as far as invariants can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Characteristic(u32);

impl Characteristic {
    /// The class of characteristic `p` (0 or a prime) for groups of the given degree. Terms
    /// cancel only modulo primes that divide the group order, so large primes count as 0.
    pub fn new(p: u64, degree: usize) -> Self {
        Self(if p as usize > degree.clamp(7, 2000) {
            0
        } else {
            p as u32
        })
    }

    /// The prime, or 0.
    pub(crate) fn prime(self) -> u32 {
        self.0
    }

    pub(crate) fn is_two(self) -> bool {
        self.0 == 2
    }
}

const MERSENNE: u64 = (1 << 61) - 1;
/// The least size of an extension of GF(p), and the number of points tried in it.
const LEAST_SIZE: u64 = 2000;
const TRIALS: u64 = 3;

/// GF(2^61 - 1), which stands for characteristic 0, or a small extension of GF(p) by Zech
/// logarithms. There g is a primitive element, g^i is stored as i + 1, and zero as 0.
#[derive(Clone)]
pub(crate) enum Probe {
    Mersenne,
    Zech {
        plus_one: Arc<[u32]>,
        minus_one: u64,
    },
}

impl Probe {
    pub fn new(Characteristic(p): Characteristic) -> Self {
        static TABLES: Mutex<Vec<(u32, Arc<[u32]>)>> = Mutex::new(Vec::new());
        if p == 0 {
            return Self::Mersenne;
        }
        let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
        let known = tables.iter().position(|(q, _)| *q == p).unwrap_or_else(|| {
            tables.push((p, zech_table(p.into())));
            tables.len() - 1
        });
        let plus_one = tables[known].1.clone();
        Self::Zech {
            minus_one: if p == 2 {
                1
            } else {
                plus_one.len() as u64 / 2 + 1
            },
            plus_one,
        }
    }

    /// Pseudo-random values for n variables.
    pub fn point(&self, n: usize, trial: u64) -> Vec<u64> {
        let size = match self {
            Self::Mersenne => MERSENNE,
            Self::Zech { plus_one, .. } => plus_one.len() as u64,
        };
        let mix = |x: u64| (x ^ x >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (1..=n as u64)
            .map(|i| (mix(mix(mix(i + (trial << 32)))) >> 3) % size)
            .collect()
    }

    /// True proves that some permutation moves the polynomial; false only makes it unlikely.
    pub fn is_moved(&self, program: &Program, permutations: &[Perm]) -> bool {
        let mut evaluator = program.evaluator(self);
        let is_large = matches!(self, Self::Mersenne);
        (0..if is_large { 1 } else { TRIALS }).any(|trial| {
            let point = self.point(program.variables, trial);
            let value = *evaluator.run(|i| &point[i]);
            let moves = |g: &Perm| *evaluator.run(|i| &point[g.apply(i)]) != value;
            permutations.iter().any(moves)
        })
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        match self {
            Self::Mersenne => {
                let product = u128::from(a) * u128::from(b);
                ((product >> 61) as u64 + (product as u64 & MERSENNE)) % MERSENNE
            }
            Self::Zech { .. } if a == 0 || b == 0 => 0,
            Self::Zech { plus_one, .. } => (a + b - 2) % plus_one.len() as u64 + 1,
        }
    }
}

impl Ring for Probe {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn add_assign(&self, a: &mut u64, &b: &u64) {
        *a = match self {
            Self::Mersenne => (*a + b) % MERSENNE,
            Self::Zech { .. } if *a == 0 || b == 0 => *a + b,
            Self::Zech { plus_one, .. } => {
                self.mul(b.min(*a), plus_one[a.abs_diff(b) as usize].into())
            }
        };
    }

    fn sub_assign(&self, a: &mut u64, &b: &u64) {
        let minus_one = match self {
            Self::Mersenne => MERSENNE - 1,
            Self::Zech { minus_one, .. } => *minus_one,
        };
        self.add_assign(a, &self.mul(b, minus_one));
    }

    fn mul_into(&self, out: &mut u64, &a: &u64, &b: &u64) {
        *out = self.mul(a, b);
    }
}

/// The Zech logarithms: 1 + g^i for each i. The field is GF(p)\[y\]/(y^d - tail), for the first
/// tail that makes g = y primitive. Polynomials over GF(p) are written as numbers in base p.
fn zech_table(p: u64) -> Arc<[u32]> {
    let size =
        std::iter::successors(Some(p), |size| Some(size * p)).find(|&size| size >= LEAST_SIZE);
    let size = size.unwrap_or(p);
    let places: Vec<u64> = std::iter::successors(Some(1), |place| Some(place * p))
        .take_while(|&place| place < size)
        .collect();
    let primitive = |tail: u64| {
        let times_y = |&a: &u64| {
            let top = a * p / size;
            let rest = a * p % size;
            let digit = |place: &u64| (rest / place + top * (tail / place)) % p * place;
            Some(if top == 0 {
                rest
            } else {
                places.iter().map(digit).sum()
            })
            .filter(|&a| a != 1)
        };
        let powers: Vec<u64> = std::iter::successors(Some(1), times_y).collect();
        (powers.len() as u64 == size - 1).then_some(powers)
    };
    let powers = (1..size)
        .filter(|tail| tail % p != 0)
        .find_map(primitive)
        .unwrap_or_default();
    let mut logarithm = vec![0; size as usize];
    powers
        .iter()
        .zip(1..)
        .for_each(|(&a, i)| logarithm[a as usize] = i);
    powers
        .iter()
        .map(|a| logarithm[(a - a % p + (a + 1) % p) as usize])
        .collect()
}
