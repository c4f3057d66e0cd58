//! Arithmetic modulo one machine word.

/// A modulus from 2 to 2^63, with the reciprocals that replace division.
#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    n: u64,
    /// floor((2^64 - 1) / n), for Barrett's reduction of one word.
    barrett: u64,
    shift: u32,
    /// Möller and Granlund's reciprocal of n << shift.
    reciprocal: u64,
}

impl Modulus {
    /// Prepares arithmetic modulo `n`.
    pub fn new(n: u64) -> Self {
        assert!((2..=1 << 63).contains(&n));
        let shift = n.leading_zeros();
        let reciprocal = (u128::MAX / u128::from(n << shift)) as u64;
        Self {
            n,
            barrett: u64::MAX / n,
            shift,
            reciprocal,
        }
    }

    /// The modulus itself.
    pub fn get(&self) -> u64 {
        self.n
    }

    /// The residue of a word.
    #[inline]
    pub fn reduce(&self, a: u64) -> u64 {
        let quotient = ((u128::from(a) * u128::from(self.barrett)) >> 64) as u64;
        let r = a - quotient * self.n;
        r.min(r.wrapping_sub(self.n))
    }

    /// The residue of high * 2^64 + low, for high below the modulus.
    #[inline]
    pub(super) fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        let n = self.n << self.shift;
        let a = ((u128::from(high) << 64) | u128::from(low)) << (self.shift % 64);
        let q = (u128::from(self.reciprocal) * (a >> 64)).wrapping_add(a);
        let r = (a as u64).wrapping_sub(((q >> 64) as u64).wrapping_add(1).wrapping_mul(n));
        let r = if r > q as u64 { r.wrapping_add(n) } else { r };
        (if r >= n { r - n } else { r }) >> self.shift
    }

    /// The residue of a natural number, given from its low limb up.
    #[inline]
    pub(super) fn reduce_limbs(&self, limbs: &[u64]) -> u64 {
        (limbs.iter()).rfold(0, |high, &low| self.reduce_pair(high, low))
    }

    /// The sum of two residues.
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.n))
    }

    /// The difference of two residues.
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let d = a.wrapping_sub(b);
        d.min(d.wrapping_add(self.n))
    }

    /// The product of two residues.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        self.reduce_pair((product >> 64) as u64, product as u64)
    }

    /// The value of a polynomial that is given from the constant term up, by Horner's rule.
    #[inline]
    pub(super) fn evaluate(&self, f: impl DoubleEndedIterator<Item = u64>, x: u64) -> u64 {
        let step = |value, c| self.add(self.mul(value, x), c);
        f.rev().reduce(step).unwrap_or(0)
    }

    /// The inverse of a unit.
    pub fn invert(&self, a: u64) -> u64 {
        crate::flint::nmod::invert(a, self.n)
    }
}

/// A sum of products of residues, reduced once at the end.
pub(super) trait Accumulator: Copy + Default {
    fn add_product(&mut self, a: u64, b: u64);
    fn reduce(self, modulus: &Modulus) -> u64;
}

/// For moduli so small that the caller knows the sum fits a word.
impl Accumulator for u64 {
    #[inline]
    fn add_product(&mut self, a: u64, b: u64) {
        *self += a * b;
    }

    #[inline]
    fn reduce(self, modulus: &Modulus) -> u64 {
        modulus.reduce(self)
    }
}

/// For a sum of at most 2^64 / n products.
impl Accumulator for u128 {
    #[inline]
    fn add_product(&mut self, a: u64, b: u64) {
        *self += u128::from(a) * u128::from(b);
    }

    #[inline]
    fn reduce(self, modulus: &Modulus) -> u64 {
        modulus.reduce_pair((self >> 64) as u64, self as u64)
    }
}

/// Three words, enough for any sum of products.
#[derive(Clone, Copy, Default)]
pub(super) struct Wide {
    pub low: u128,
    pub carries: u64,
}

impl Accumulator for Wide {
    #[inline]
    fn add_product(&mut self, a: u64, b: u64) {
        let (low, carry) = self.low.overflowing_add(u128::from(a) * u128::from(b));
        self.low = low;
        self.carries += u64::from(carry);
    }

    #[inline]
    fn reduce(self, modulus: &Modulus) -> u64 {
        let middle = (self.low >> 64) as u64;
        let high = match self.carries {
            0 => modulus.reduce(middle),
            carries => modulus.reduce_pair(modulus.reduce(carries), middle),
        };
        modulus.reduce_pair(high, self.low as u64)
    }
}
