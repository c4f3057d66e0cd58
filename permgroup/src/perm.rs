//! Permutations.

use std::fmt;
use std::ops::{Mul, MulAssign};

use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

/// Degrees up to this one need no allocation.
const INLINE: usize = 32;

/// A list indexed by points.
pub(crate) type Points = SmallVec<[u16; INLINE]>;

/// A permutation of `0..degree`, ordered by its list of images.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Perm(Points);

/// The list of `entry(i)` for `i` in `0..len`.
#[inline]
pub(crate) fn tabulate(len: usize, mut entry: impl FnMut(usize) -> usize) -> Points {
    let mut points = zeros(len);
    for (i, slot) in points.iter_mut().enumerate() {
        *slot = entry(i) as u16;
    }
    points
}

#[inline]
fn zeros(len: usize) -> Points {
    if len <= INLINE {
        Points::from_buf_and_len([0; INLINE], len)
    } else {
        smallvec![0; len]
    }
}

fn residue(n: &BigUint, modulus: usize) -> usize {
    n.iter_u32_digits().rev().fold(0, |rest, digit| {
        (rest << 32 | u64::from(digit)) % modulus as u64
    }) as usize
}

impl Clone for Perm {
    #[inline]
    fn clone(&self) -> Self {
        Self(Points::from_slice(&self.0))
    }
}

impl Perm {
    /// The largest degree.
    pub const MAX_DEGREE: usize = u16::MAX as usize;

    /// The identity on `n` points.
    ///
    /// # Panics
    /// If `n` exceeds [`Perm::MAX_DEGREE`].
    pub fn identity(n: usize) -> Self {
        Self::from_fn(n, |i| i)
    }

    /// The permutation `i ↦ image(i)`, which the caller knows to be a bijection.
    #[inline]
    pub(crate) fn from_fn(n: usize, image: impl FnMut(usize) -> usize) -> Self {
        assert!(n <= Self::MAX_DEGREE, "degree {n} is too large");
        Self(tabulate(n, image))
    }

    /// The permutation with these images of `0, 1, …`, or `None` if they are not a bijection.
    pub fn from_images(images: impl IntoIterator<Item = usize>) -> Option<Self> {
        let images = images.into_iter().map(|x| u16::try_from(x).ok());
        let images: Points = images.collect::<Option<_>>()?;
        let mut seen = zeros(images.len());
        for &x in &images {
            if std::mem::replace(seen.get_mut(usize::from(x))?, 1) == 1 {
                return None;
            }
        }
        (images.len() <= Self::MAX_DEGREE).then_some(Self(images))
    }

    /// The product of disjoint cycles on `n` points, or `None` if a point repeats or is too large.
    pub fn from_cycles(n: usize, cycles: &[Vec<usize>]) -> Option<Self> {
        let mut images = vec![None; n];
        for cycle in cycles {
            for (i, &x) in cycle.iter().enumerate() {
                if images
                    .get_mut(x)?
                    .replace(cycle[(i + 1) % cycle.len()])
                    .is_some()
                {
                    return None;
                }
            }
        }
        Self::from_images(
            images
                .iter()
                .enumerate()
                .map(|(x, image)| image.unwrap_or(x)),
        )
    }

    /// The single cycle through these distinct points.
    pub(crate) fn cycle(n: usize, points: &[usize]) -> Self {
        let mut cycle = Self::identity(n);
        for (i, &x) in points.iter().enumerate() {
            cycle.0[x] = points[(i + 1) % points.len()] as u16;
        }
        cycle
    }

    /// The number of points.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The image of a point.
    #[inline]
    pub fn apply(&self, point: usize) -> usize {
        self.0[point].into()
    }

    /// The images of `0, 1, …` in order.
    #[inline]
    pub fn images(
        &self,
    ) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone + '_ {
        self.0.iter().map(|&x| x.into())
    }

    /// The inverse.
    #[inline]
    pub fn inverse(&self) -> Self {
        let mut inverse = zeros(self.degree());
        let slots = inverse.as_mut_slice();
        for (x, y) in self.images().enumerate() {
            slots[y] = x as u16;
        }
        Self(inverse)
    }

    /// The power with any exponent, in time linear in the degree.
    pub fn pow(&self, exponent: i64) -> Self {
        self.rotate_cycles(|len| exponent.rem_euclid(len as i64) as usize)
    }

    /// A power with this order, if there is one.
    pub(crate) fn power_of_order(&self, order: &BigUint) -> Option<Self> {
        let own = self.order();
        let exponent = &own / order;
        (&exponent * order == own).then(|| self.rotate_cycles(|len| residue(&exponent, len)))
    }

    fn rotate_cycles(&self, shift: impl Fn(usize) -> usize) -> Self {
        let mut power = zeros(self.degree());
        self.for_each_cycle(|cycle| {
            let shifted = cycle.iter().cycle().skip(shift(cycle.len()));
            for (&x, &y) in cycle.iter().zip(shifted) {
                power[usize::from(x)] = y;
            }
        });
        Self(power)
    }

    /// The conjugate `t⁻¹ · self · t`.
    #[inline]
    pub fn conjugate(&self, t: &Self) -> Self {
        let mut conjugate = zeros(self.degree());
        let slots = conjugate.as_mut_slice();
        let t = t.0.as_slice();
        for (&x, y) in t.iter().zip(self.images()) {
            slots[usize::from(x)] = t[y];
        }
        Self(conjugate)
    }

    /// The commutator `self⁻¹ · other⁻¹ · self · other`.
    pub fn commutator(&self, other: &Self) -> Self {
        &self.inverse() * &self.conjugate(other)
    }

    /// Whether the two permutations commute.
    pub fn commutes_with(&self, other: &Self) -> bool {
        self.images()
            .zip(other.images())
            .all(|(x, y)| other.apply(x) == self.apply(y))
    }

    /// Whether every point is fixed.
    #[inline]
    pub fn is_identity(&self) -> bool {
        self.first_moved().is_none()
    }

    #[inline]
    pub(crate) fn first_moved(&self) -> Option<usize> {
        self.images().enumerate().position(|(x, y)| x != y)
    }

    /// Whether this is a product of an even number of transpositions.
    pub fn is_even(&self) -> bool {
        let mut transpositions = 0;
        self.for_each_cycle(|cycle| transpositions += cycle.len() - 1);
        transpositions % 2 == 0
    }

    /// The order.
    pub fn order(&self) -> BigUint {
        let mut lengths = self.cycle_type();
        lengths.dedup();
        lengths.into_iter().fold(BigUint::from(1u32), |order, len| {
            let mut gcd = len;
            let mut rest = residue(&order, len);
            while rest != 0 {
                (gcd, rest) = (rest, gcd % rest);
            }
            order * (len / gcd)
        })
    }

    pub(crate) fn for_each_cycle(&self, mut visit: impl FnMut(&[u16])) {
        let mut seen = zeros(self.degree());
        let mut cycle = zeros(self.degree());
        let seen = seen.as_mut_slice();
        let cycle = cycle.as_mut_slice();
        let images = self.0.as_slice();
        for start in 0..images.len() {
            let mut x = start;
            let mut len = 0;
            while seen[x] == 0 {
                seen[x] = 1;
                cycle[len] = x as u16;
                len += 1;
                x = images[x].into();
            }
            if len > 0 {
                visit(&cycle[..len]);
            }
        }
    }

    /// The cycles, fixed points included, each from its least point and in order of those points.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles = Vec::new();
        self.for_each_cycle(|cycle| cycles.push(cycle.iter().map(|&x| x.into()).collect()));
        cycles
    }

    /// The lengths of the cycles in descending order, fixed points included.
    pub fn cycle_type(&self) -> Vec<usize> {
        let mut lengths = Vec::new();
        self.for_each_cycle(|cycle| lengths.push(cycle.len()));
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths
    }

    /// This permutation on the first points and `other` on those after them.
    pub(crate) fn join(&self, other: &Self) -> Self {
        let n = self.degree();
        Self::from_fn(n + other.degree(), |x| {
            if x < n {
                self.apply(x)
            } else {
                n + other.apply(x - n)
            }
        })
    }

    /// The restriction to the invariant range `start..start + len`, renumbered from 0.
    pub(crate) fn restrict(&self, start: usize, len: usize) -> Self {
        Self::from_fn(len, |x| self.apply(start + x) - start)
    }

    /// The permutation of `n` points that acts like this one on `points` and fixes the rest.
    pub(crate) fn embed(&self, n: usize, points: &[usize]) -> Self {
        let mut embedded = Self::identity(n);
        for (&x, y) in points.iter().zip(self.images()) {
            embedded.0[x] = points[y] as u16;
        }
        embedded
    }
}

impl MulAssign<&Perm> for Perm {
    #[inline]
    fn mul_assign(&mut self, other: &Perm) {
        debug_assert_eq!(self.degree(), other.degree());
        let images = other.0.as_slice();
        for x in self.0.as_mut_slice() {
            *x = images[usize::from(*x)];
        }
    }
}

impl Mul for &Perm {
    type Output = Perm;

    #[inline]
    fn mul(self, other: &Perm) -> Perm {
        debug_assert_eq!(self.degree(), other.degree());
        let mut product = zeros(self.degree());
        let images = other.0.as_slice();
        for (slot, x) in product.iter_mut().zip(self.images()) {
            *slot = images[x];
        }
        Perm(product)
    }
}

impl Mul<&Perm> for Perm {
    type Output = Perm;

    #[inline]
    fn mul(mut self, other: &Perm) -> Perm {
        self *= other;
        self
    }
}

/// Cycle notation with points counted from 1, such as `(1,2,3)(4,5)`; the identity is `()`.
impl fmt::Display for Perm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_identity() {
            return f.write_str("()");
        }
        for cycle in self.cycles().iter().filter(|cycle| cycle.len() > 1) {
            for (i, x) in cycle.iter().enumerate() {
                write!(f, "{}{}", if i == 0 { '(' } else { ',' }, x + 1)?;
            }
            f.write_str(")")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Perm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
