//! (Z/n)\[y\]/(m) for an n of a few limbs, where the calls into GMP cost more than their work.

use crate::tuning::{MOST_FIXED_DEGREE, MOST_INLINE_LIMBS};

/// The methods are compiled for each number of limbs up to this.
const MOST_LIMBS: usize = 8;

unsafe extern "C" {
    fn flint_mpn_mul_n(product: *mut u64, a: *const u64, b: *const u64, limbs: i64);
}

/// A sum of products of residues, with room for a shift.
type Sum = [u64; 2 * MOST_LIMBS + 2];

/// A modulus of 2 to [`MOST_LIMBS`] limbs, prepared for Möller and Granlund's division.
#[derive(Clone, Debug)]
pub(super) struct Fixed {
    size: usize,
    shift: u32,
    /// The modulus, shifted so that its top bit is set.
    normal: [u64; MOST_LIMBS],
    /// The reciprocal of the top two limbs.
    reciprocal: u64,
}

/// Calls a method that is compiled for each number of limbs.
macro_rules! sized {
    ($self:ident.$method:ident($($argument:expr),*)) => {
        match $self.size {
            2 => $self.$method::<2>($($argument),*),
            3 => $self.$method::<3>($($argument),*),
            4 => $self.$method::<4>($($argument),*),
            5 => $self.$method::<5>($($argument),*),
            6 => $self.$method::<6>($($argument),*),
            7 => $self.$method::<7>($($argument),*),
            _ => $self.$method::<8>($($argument),*),
        }
    };
}

impl Fixed {
    pub fn new(n: &rug::Integer) -> Option<Self> {
        let size = n.as_limbs().len();
        if !(2..=MOST_LIMBS).contains(&size) {
            return None;
        }
        let shift = n.as_limbs()[size - 1].leading_zeros();
        let mut normal = [0; MOST_LIMBS];
        normal[..size].copy_from_slice(rug::Integer::from(n << shift).as_limbs());
        let ones = (rug::Integer::from(1) << 192_u32) - 1_u32;
        let reciprocal = (ones / join(normal[size - 1], normal[size - 2])).to_u64_wrapping();
        Some(Self {
            size,
            shift,
            normal,
            reciprocal,
        })
    }

    /// The product of two elements. `tail` gives y^degree in the lower powers.
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], tail: &[u64]) {
        sized!(self.mul_sized(out, a, b, tail));
    }

    /// The sum of the products of the residues in `a` with every `stride`-th one in `b`.
    pub fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64], stride: usize) {
        sized!(self.dot_sized(out, a, b, stride));
    }

    /// Goes from the top coefficient down, so that the terms y^(d + h) = y^h `tail`(y) that fall on
    /// a coefficient are known when it is summed. Here d is the degree of m.
    fn mul_sized<const L: usize>(&self, out: &mut [u64], a: &[u64], b: &[u64], tail: &[u64]) {
        let occupied = |v: &[[u64; L]]| v.iter().rposition(|c| *c != [0; L]).map_or(0, |i| i + 1);
        let d = tail.len();
        let a = a.as_chunks::<L>().0;
        let b = b.as_chunks::<L>().0;
        let a = &a[..occupied(a)];
        let b = &b[..occupied(b)];
        let out = out.as_chunks_mut::<L>().0;
        let length = (a.len() + b.len()).saturating_sub(1);
        let mut high = [[0; L]; MOST_FIXED_DEGREE];
        out[length.min(d)..].fill([0; L]);
        for k in (0..length).rev() {
            let mut sum = Sum::default();
            let mut carried = 0;
            for h in (k + 1).saturating_sub(d)..length.saturating_sub(d).min(k + 1) {
                carried += u128::from(add_row(&mut sum, &high[h], tail[k - h]));
            }
            (sum[L], sum[L + 1]) = (carried as u64, (carried >> 64) as u64);
            for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
                add_product(&mut sum, &a[i], &b[k - i]);
            }
            *(if k < d { &mut out[k] } else { &mut high[k - d] }) = self.reduce(sum);
        }
    }

    fn dot_sized<const L: usize>(&self, out: &mut [u64], a: &[u64], b: &[u64], stride: usize) {
        let mut sum = Sum::default();
        let [a, b] = [a, b].map(|v| v.as_chunks::<L>().0);
        for (a, b) in a.iter().zip(b.iter().step_by(stride)) {
            add_product(&mut sum, a, b);
        }
        out.copy_from_slice(&self.reduce::<L>(sum));
    }

    /// The remainder of a sum of fewer than 2^62 products. Shifted, it has 2 L + 1 limbs, of which
    /// the top L are below the shifted modulus.
    #[inline(always)]
    fn reduce<const L: usize>(&self, sum: Sum) -> [u64; L] {
        let mut a: Sum = Default::default();
        for i in 0..=2 * L {
            a[i] = (join(sum[i], if i > 0 { sum[i - 1] } else { 0 }) << self.shift >> 64) as u64;
        }
        for i in (0..=L).rev() {
            self.divide_step::<L>(&mut a[i..=i + L]);
        }
        std::array::from_fn(|i| (join(a[i + 1], a[i]) >> self.shift) as u64)
    }

    /// Reduces L + 1 limbs whose quotient fits one. Its estimate from the top three limbs is right,
    /// or one too large (Knuth, 4.3.1).
    #[inline(always)]
    fn divide_step<const L: usize>(&self, a: &mut [u64]) {
        let divisor = join(self.normal[L - 1], self.normal[L - 2]);
        let q = self.quotient(join(a[L], a[L - 1]), a[L - 2], divisor);
        let mut borrow = 0;
        for (limb, &n) in a.iter_mut().zip(&self.normal[..L]) {
            let product = u128::from(q) * u128::from(n) + u128::from(borrow);
            let (difference, under) = limb.overflowing_sub(product as u64);
            (*limb, borrow) = (difference, (product >> 64) as u64 + u64::from(under));
        }
        if std::mem::take(&mut a[L]) != borrow {
            let mut carry = 0;
            for (limb, &n) in a.iter_mut().zip(&self.normal[..L]) {
                carry += u128::from(*limb) + u128::from(n);
                (*limb, carry) = (carry as u64, carry >> 64);
            }
        }
    }

    /// Three limbs over two (Möller and Granlund, Algorithm 5), cut to one limb.
    #[inline(always)]
    fn quotient(&self, top: u128, low: u64, divisor: u128) -> u64 {
        if top >= divisor {
            return u64::MAX;
        }
        let estimate = (u128::from(self.reciprocal) * (top >> 64)).wrapping_add(top);
        let q = (estimate >> 64) as u64;
        let r = join(top as u64, low).wrapping_sub(divisor.wrapping_mul(u128::from(q) + 1));
        let is_over = (r >> 64) as u64 >= estimate as u64;
        let r = r.wrapping_add(divisor & u128::from(is_over).wrapping_neg());
        q.wrapping_add(u64::from(!is_over))
            .wrapping_add(u64::from(r >= divisor))
    }
}

#[inline(always)]
fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Adds a b to a sum.
#[inline(always)]
fn add_product<const L: usize>(sum: &mut Sum, a: &[u64; L], b: &[u64; L]) {
    let mut product = [0; 2 * MOST_LIMBS];
    if L > MOST_INLINE_LIMBS {
        // SAFETY: both operands have L limbs, and the separate product has room for 2 L.
        unsafe { flint_mpn_mul_n(product.as_mut_ptr(), a.as_ptr(), b.as_ptr(), L as _) };
    } else {
        for (i, &b) in b.iter().enumerate() {
            product[i + L] = add_row(&mut product[i..i + L], a, b);
        }
    }
    let mut carry = false;
    for (limb, &term) in sum.iter_mut().zip(&product[..2 * L]) {
        let (partial, first) = limb.overflowing_add(term);
        let (total, second) = partial.overflowing_add(carry.into());
        (*limb, carry) = (total, first | second);
    }
    sum[2 * L] += u64::from(carry);
}

/// Adds a b to the first limbs of `sum`, and returns the limb that is carried.
#[inline(always)]
fn add_row<const L: usize>(sum: &mut [u64], a: &[u64; L], b: u64) -> u64 {
    let mut carry = 0;
    for (limb, &a) in sum.iter_mut().zip(a) {
        let total = u128::from(a) * u128::from(b) + u128::from(*limb) + u128::from(carry);
        (*limb, carry) = (total as u64, (total >> 64) as u64);
    }
    carry
}
