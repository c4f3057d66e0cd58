//! (Z/n)\[y\]/(m) for an n of a few limbs, where the calls into GMP cost more than their work.

use std::array::from_fn;

use rug::Integer;

use super::modulus::{Accumulator, Wide};
use crate::tuning::MOST_FIXED_DEGREE;

/// The methods are compiled for each number of limbs up to this.
const MOST_LIMBS: usize = 8;

/// A sum of products of residues, with room for a shift.
type Sum = [u64; 2 * MOST_LIMBS + 2];

/// The same before any carry is passed on: column k sums the products of limbs i and k - i (Comba).
type Columns = [Wide; 2 * MOST_LIMBS - 1];

/// A modulus of 2 to [`MOST_LIMBS`] limbs, prepared for Möller and Granlund's division, and for
/// Barrett's reduction, which is quicker but needs some spare bits.
#[derive(Clone, Debug)]
pub(super) struct Fixed {
    size: usize,
    modulus: [u64; MOST_LIMBS],
    shift: u32,
    /// The modulus, shifted so that its top bit is set.
    normal: [u64; MOST_LIMBS],
    /// The reciprocal of the top two limbs.
    reciprocal: u64,
    /// floor(2^(h + 64 size) / n), where h is 3 less than the number of bits of n. It exists if bit h
    /// lies in the top limb, and 2n fits.
    barrett: Option<[u64; MOST_LIMBS]>,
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
    pub fn new(n: &Integer) -> Option<Self> {
        let size = n.as_limbs().len();
        if !(2..=MOST_LIMBS).contains(&size) {
            return None;
        }
        let shift = n.as_limbs()[size - 1].leading_zeros();
        let limbs = |a: &Integer| from_fn(|i| a.as_limbs().get(i).copied().unwrap_or(0));
        let normal: [u64; MOST_LIMBS] = limbs(&Integer::from(n << shift));
        let ones = (Integer::from(1) << 192_u32) - 1_u32;
        let reciprocal = (ones / join(normal[size - 1], normal[size - 2])).to_u64_wrapping();
        let barrett = || limbs(&((Integer::from(1) << (128 * size as u32 - shift - 3)) / n));
        Some(Self {
            size,
            modulus: limbs(n),
            shift,
            normal,
            reciprocal,
            barrett: (1..=61).contains(&shift).then(barrett),
        })
    }

    /// The sum of the products of some pairs of elements, each of which may lack its last zero
    /// coordinates. `tail` gives y^degree in the lower powers.
    pub fn sum_of_products(&self, out: &mut [u64], pairs: &[[&[u64]; 2]], tail: &[u64]) {
        sized!(self.sum_sized(out, pairs, tail));
    }

    pub fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        sized!(self.add_sized(a, b));
    }

    pub fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        sized!(self.sub_sized(a, b));
    }

    /// The remainder of a natural number of any length.
    pub fn remainder(&self, out: &mut [u64], a: &[u64]) {
        sized!(self.remainder_sized(out, a));
    }

    /// The sum of the products of the residues in `a` with every `stride`-th one in `b`.
    pub fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64], stride: usize) {
        sized!(self.dot_sized(out, a, b, stride));
    }

    /// Goes from the top coefficient down, so that the terms y^(d + h) = y^h `tail`(y) that fall on
    /// a coefficient are known when it is summed. Here d is the degree of m.
    fn sum_sized<const L: usize>(&self, out: &mut [u64], pairs: &[[&[u64]; 2]], tail: &[u64]) {
        let d = tail.len();
        let out = out.as_chunks_mut::<L>().0;
        let longest = pairs.iter().map(|[a, b]| (a.len() + b.len()) / L).max();
        let length = longest.unwrap_or(0).saturating_sub(1);
        let mut high = [[0; L]; MOST_FIXED_DEGREE];
        out.iter_mut().skip(length).for_each(|c| *c = [0; L]);
        for k in (0..length).rev() {
            let mut columns = Columns::default();
            for [a, b] in pairs {
                let (a, b) = (a.as_chunks::<L>().0, b.as_chunks::<L>().0);
                for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
                    add_product(&mut columns, &a[i], &b[k - i]);
                }
            }
            for h in (k + 1).saturating_sub(d)..length.saturating_sub(d).min(k + 1) {
                for (column, &limb) in columns.iter_mut().zip(&high[h]) {
                    column.add_product(limb, tail[k - h]);
                }
            }
            *(if k < d { &mut out[k] } else { &mut high[k - d] }) =
                self.reduce(carried::<L>(&columns));
        }
    }

    fn dot_sized<const L: usize>(&self, out: &mut [u64], a: &[u64], b: &[u64], stride: usize) {
        let mut columns = Columns::default();
        let [a, b] = [a, b].map(|v| v.as_chunks::<L>().0);
        for (a, b) in a.iter().zip(b.iter().step_by(stride)) {
            add_product(&mut columns, a, b);
        }
        out.copy_from_slice(&self.reduce::<L>(carried::<L>(&columns)));
    }

    fn add_sized<const L: usize>(&self, a: &mut [u64], b: &[u64]) {
        for (a, b) in a
            .as_chunks_mut::<L>()
            .0
            .iter_mut()
            .zip(b.as_chunks::<L>().0)
        {
            *a = self.difference(a, &subtract(&first(&self.modulus), b).0);
        }
    }

    fn sub_sized<const L: usize>(&self, a: &mut [u64], b: &[u64]) {
        for (a, b) in a
            .as_chunks_mut::<L>()
            .0
            .iter_mut()
            .zip(b.as_chunks::<L>().0)
        {
            *a = self.difference(a, b);
        }
    }

    /// a - b, plus the modulus if that is negative.
    #[inline(always)]
    fn difference<const L: usize>(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        let (mut difference, is_negative) = subtract(a, b);
        let mask = u64::from(is_negative).wrapping_neg();
        let mut carry = 0;
        for (limb, n) in difference.iter_mut().zip(self.modulus) {
            carry += u128::from(*limb) + u128::from(n & mask);
            (*limb, carry) = (carry as u64, carry >> 64);
        }
        difference
    }

    /// By Horner's rule: first up to 2 L limbs, and then L at a time.
    fn remainder_sized<const L: usize>(&self, out: &mut [u64], a: &[u64]) {
        let (lower, top) = a.split_at(a.len().div_ceil(L).saturating_sub(2) * L);
        let mut rest: [u64; L] = self.reduce(from_fn(|i| top.get(i).copied().unwrap_or(0)));
        for part in lower.as_chunks::<L>().0.iter().rev() {
            let mut sum = Sum::default();
            sum[..L].copy_from_slice(part);
            sum[L..2 * L].copy_from_slice(&rest);
            rest = self.divide(sum);
        }
        out.copy_from_slice(&rest);
    }

    /// The remainder of a sum x of fewer than 2^62 products.
    ///
    /// Barrett's estimate of the quotient is short by less than 1/4 for the low h bits of x, by less
    /// than 1/2 for the rounded reciprocal if x / 2^h has a bit to spare, and by less than 1 for its
    /// own rounding. So it leaves less than twice the modulus.
    #[inline(always)]
    fn reduce<const L: usize>(&self, sum: Sum) -> [u64; L] {
        let cut = 61_u32.wrapping_sub(self.shift) % 64;
        let top: [u64; L] = from_fn(|i| (join(sum[L + i], sum[L + i - 1]) >> cut) as u64);
        let excess = sum[2 * L] | sum[2 * L - 1] >> cut | top[L - 1] >> 63;
        let (Some(barrett), 0) = (&self.barrett, excess) else {
            return self.divide(sum);
        };
        let modulus = first(&self.modulus);
        let quotient: [u64; L] = first(&product(&top, &first(barrett))[L..]);
        let (rest, _) = subtract(&first(&sum), &first(&product(&quotient, &modulus)));
        self.difference(&rest, &modulus)
    }

    /// The same by division. Shifted, the sum has 2 L + 1 limbs, of which the top L are below the
    /// shifted modulus.
    #[inline(never)]
    fn divide<const L: usize>(&self, sum: Sum) -> [u64; L] {
        let shift = self.shift % 64;
        let mut a: Sum = Default::default();
        for i in 0..=2 * L {
            a[i] = (join(sum[i], if i > 0 { sum[i - 1] } else { 0 }) << shift >> 64) as u64;
        }
        for i in (0..=L).rev() {
            self.divide_step::<L>(&mut a[i..=i + L]);
        }
        from_fn(|i| (join(a[i + 1], a[i]) >> shift) as u64)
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

#[inline(always)]
fn first<const L: usize>(limbs: &[u64]) -> [u64; L] {
    from_fn(|i| limbs[i])
}

/// The difference modulo 2^(64 L), and whether it is negative.
#[inline(always)]
fn subtract<const L: usize>(a: &[u64; L], b: &[u64; L]) -> ([u64; L], bool) {
    let mut difference = [0; L];
    let mut borrow = false;
    for i in 0..L {
        let (partial, first) = a[i].overflowing_sub(b[i]);
        let (limb, second) = partial.overflowing_sub(borrow.into());
        (difference[i], borrow) = (limb, first | second);
    }
    (difference, borrow)
}

#[inline(always)]
fn product<const L: usize>(a: &[u64; L], b: &[u64; L]) -> Sum {
    let mut columns = Columns::default();
    add_product(&mut columns, a, b);
    carried::<L>(&columns)
}

/// Adds a b to a sum. The columns are written out, since the compiler unrolls no loop of this size.
#[inline(always)]
fn add_product<const L: usize>(columns: &mut Columns, a: &[u64; L], b: &[u64; L]) {
    macro_rules! columns {
        ($($k:literal)*) => {$(
            for i in 0..L {
                if let Some(&limb) = b.get(usize::wrapping_sub($k, i)) {
                    columns[$k].add_product(a[i], limb);
                }
            }
        )*};
    }
    columns!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14);
}

/// Passes the carries on.
#[inline(always)]
fn carried<const L: usize>(columns: &Columns) -> Sum {
    let mut sum = Sum::default();
    let mut carry = 0;
    for (limb, column) in sum.iter_mut().zip(&columns[..2 * L - 1]) {
        let (low, overflow) = column.low.overflowing_add(carry);
        *limb = low as u64;
        carry = join(column.carries + u64::from(overflow), (low >> 64) as u64);
    }
    (sum[2 * L - 1], sum[2 * L]) = (carry as u64, (carry >> 64) as u64);
    sum
}
