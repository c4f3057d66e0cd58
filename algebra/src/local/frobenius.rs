//! The degrees of the factors of several polynomials over prime fields, one in each vector lane.
//!
//! Let Q be the matrix of the p-th power on GF(p)\[x\]/(f). It permutes a normal basis of each factor
//! field in one cycle, and is nilpotent on the radical. So the trace of Q^k is the number of distinct
//! roots of f in GF(p^k), modulo p; and it is that number, if p exceeds the degree. This needs no
//! gcd, so all the lanes take the same steps. If f is squarefree, the k up to half its degree suffice.

use std::array::from_fn;

use crate::tuning::MOST_LANE_DEGREE;

/// How many polynomials are taken at once.
pub const LANES: usize = 8;
/// Below this, a sum of 2^10 products of residues is exact in a double, and can be rounded.
const PRIME_BOUND: u64 = 1 << 20;
/// Adding and subtracting this rounds to an integer.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// An integer in each lane. A reduced one is below p in absolute value.
type Lanes = [f64; LANES];
const ZERO: Lanes = [0.0; LANES];

/// Whether [`factor_degrees`] takes polynomials of this degree over GF(p).
pub fn fits_a_lane(p: u64, degree: usize) -> bool {
    (1..=MOST_LANE_DEGREE).contains(&degree) && (degree as u64 + 1..PRIME_BOUND).contains(&p)
}

/// For each prime and monic polynomial, the degrees of the irreducible factors in descending order,
/// or `None` if it is not squarefree. There are from 1 to [`LANES`] of them, all of one degree.
pub fn factor_degrees(polynomials: &[(u64, Vec<u64>)]) -> Vec<Option<Vec<usize>>> {
    let counts = Algebra::new(polynomials).count_roots();
    let lanes = counts.into_iter().take(polynomials.len());
    lanes.map(|count| count.map(Count::degrees)).collect()
}

/// What the numbers of roots in the first extensions show.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Count {
    /// The degrees of the distinct factors so far, ascending.
    degrees: Vec<usize>,
    missing: usize,
}

impl Count {
    /// Takes the number of roots in GF(p^k), after those for every smaller k.
    fn add(&mut self, k: usize, roots: usize) {
        let old: usize = self.degrees.iter().filter(|&&d| k.is_multiple_of(d)).sum();
        self.missing -= roots - old;
        (self.degrees).extend(std::iter::repeat_n(k, (roots - old) / k));
    }

    /// The polynomial must be squarefree, and too little must be missing for two factors.
    fn degrees(mut self) -> Vec<usize> {
        self.degrees
            .extend((self.missing > 0).then_some(self.missing));
        self.degrees.reverse();
        self.degrees
    }
}

/// GF(p)\[x\]/(f) in each lane. Matrices are listed row by row.
struct Algebra {
    primes: [u64; LANES],
    p: Lanes,
    reciprocal: Lanes,
    /// x^n in the lower powers.
    tail: Vec<Lanes>,
}

impl Algebra {
    /// Spare lanes repeat the first ones.
    fn new(polynomials: &[(u64, Vec<u64>)]) -> Self {
        let n = polynomials[0].1.len() - 1;
        let is_valid = |(p, f): &(u64, Vec<u64>)| {
            fits_a_lane(*p, n) && f[n..] == [1] && f.iter().all(|c| c < p)
        };
        assert!(polynomials.len() <= LANES && polynomials.iter().all(is_valid));
        let lanes: [_; LANES] = from_fn(|l| &polynomials[l % polynomials.len()]);
        let p = lanes.map(|(p, _)| *p as f64);
        Self {
            primes: lanes.map(|(p, _)| *p),
            p,
            reciprocal: p.map(f64::recip),
            tail: Vec::from_iter((0..n).map(|i| lanes.map(|(_, f)| -(f[i] as f64)))),
        }
    }

    fn count_roots(&self) -> [Option<Count>; LANES] {
        #[cfg(target_arch = "x86_64")]
        {
            use std::is_x86_feature_detected as has;
            if has!("avx512f") {
                // SAFETY: the processor has the one feature that the function enables.
                return unsafe { self.count_roots_avx512() };
            }
            if has!("avx2") && has!("fma") {
                // SAFETY: the processor has both features that the function enables.
                return unsafe { self.count_roots_avx2() };
            }
        }
        Kernel::<false, 4>(self).count_roots()
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f")]
    fn count_roots_avx512(&self) -> [Option<Count>; LANES] {
        Kernel::<true, 8>(self).count_roots()
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,fma")]
    fn count_roots_avx2(&self) -> [Option<Count>; LANES] {
        Kernel::<true, 4>(self).count_roots()
    }
}

/// The arithmetic, with or without fused multiplication and addition. Its sums are exact either way.
/// It takes so many at once as keep the adders busy.
struct Kernel<'a, const FUSED: bool, const SUMS: usize>(&'a Algebra);

impl<const FUSED: bool, const SUMS: usize> Kernel<'_, FUSED, SUMS> {
    /// By baby steps and giant steps, since the trace of a product takes only n^2 multiplications.
    #[inline(always)]
    fn count_roots(&self) -> [Option<Count>; LANES] {
        let n = self.0.tail.len();
        let step = (n / 2).isqrt().max(1);
        let count = |is_squarefree: bool| {
            is_squarefree.then(|| Count {
                degrees: Vec::with_capacity(n),
                missing: n,
            })
        };
        let mut counts = self.is_squarefree().map(count);
        let mut babies = vec![self.frobenius()];
        let mut giant = Vec::new();
        for k in 1..=n / 2 {
            if counts.iter().flatten().all(|count| count.missing < 2 * k) {
                break;
            }
            let baby = (k - 1) % step;
            if k <= step && k > 1 {
                babies.push(self.product(&babies[baby - 1], &babies[0]));
            } else if k > step && baby == 0 {
                giant = match k == step + 1 {
                    true => babies[step - 1].clone(),
                    false => self.product(&giant, &babies[step - 1]),
                };
            }
            let trace = self.trace(&babies[baby], &giant);
            for ((count, roots), p) in counts.iter_mut().zip(trace).zip(self.0.p) {
                if let Some(count) = count {
                    count.add(k, if roots < 0.0 { roots + p } else { roots } as usize);
                }
            }
        }
        counts
    }

    /// By Bernstein and Yang's division steps on the reverses of f and f', which are the same in
    /// every lane. After 2n - 1 of them, `delta` is twice the degree of the gcd.
    #[inline(always)]
    fn is_squarefree(&self) -> [bool; LANES] {
        let n = self.0.tail.len();
        let mut pairs = vec![[ZERO; 2]; n + 2];
        pairs[0] = [[-1.0; LANES], [-(n as f64); LANES]];
        for (i, c) in self.0.tail.iter().enumerate() {
            pairs[n - i] = [*c, self.reduce(from_fn(|l| c[l] * i as f64))];
        }
        let mut delta = [1.0; LANES];
        for _ in 1..2 * n {
            let [f, g] = pairs[0];
            let swaps: Lanes = from_fn(|l| f64::from((delta[l] > 0.0) & (g[l] != 0.0)));
            delta = from_fn(|l| 1.0 + delta[l] * (1.0 - 2.0 * swaps[l]));
            for i in 0..=n {
                let [own, next] = [pairs[i], pairs[i + 1]];
                let mut sum = from_fn(|l| -g[l] * next[0][l]);
                Self::add_product(&mut sum, &f, &next[1]);
                let mut first = own[0];
                Self::add_product(&mut first, &swaps, &from_fn(|l| own[1][l] - own[0][l]));
                pairs[i] = [first, self.reduce(sum)];
                std::hint::black_box(());
            }
        }
        delta.map(|delta| delta == 0.0)
    }

    #[inline(always)]
    fn reduce(&self, mut a: Lanes) -> Lanes {
        let mut quotient = [ROUNDER; LANES];
        Self::add_product(&mut quotient, &a, &self.0.reciprocal);
        Self::add_product(&mut a, &from_fn(|l| ROUNDER - quotient[l]), &self.0.p);
        a
    }

    /// The matrix Q, whose rows are the powers of x^p.
    #[inline(always)]
    fn frobenius(&self) -> Vec<Lanes> {
        let n = self.0.tail.len();
        let mut matrix = vec![ZERO; n * n];
        matrix[0] = [1.0; LANES];
        let multiples = self.multiples(self.power_of_x());
        for i in 1..n {
            let (above, row) = matrix.split_at_mut(i * n);
            self.apply(&mut row[..n], &above[(i - 1) * n..], &multiples);
        }
        matrix
    }

    /// x^p, by repeated squaring.
    #[inline(always)]
    fn power_of_x(&self) -> Vec<Lanes> {
        let n = self.0.tail.len();
        let folds = self.multiples(self.0.tail.clone());
        let top = self.0.primes.iter().fold(0, |all, p| all | p).ilog2();
        let mut power = vec![ZERO; n];
        power[0] = [1.0; LANES];
        let mut square = vec![ZERO; 2 * n];
        for bit in (0..=top).rev() {
            // Each lane takes the square, times x if its bit is set.
            let shifts = self.0.primes.map(|p| (p >> bit & 1) as f64);
            let mut previous = ZERO;
            for (k, c) in square.iter_mut().enumerate() {
                let mut sum = ZERO;
                for i in (k + 1).saturating_sub(n)..k.div_ceil(2) {
                    Self::add_product(&mut sum, &power[i], &power[k - i]);
                }
                sum = from_fn(|l| 2.0 * sum[l]);
                if k % 2 == 0 {
                    Self::add_product(&mut sum, &power[k / 2], &power[k / 2]);
                }
                *c = self.reduce(sum);
                let own = *c;
                Self::add_product(c, &shifts, &from_fn(|l| previous[l] - own[l]));
                previous = own;
            }
            self.apply(&mut power, &square[n..], &folds);
            for (c, low) in power.iter_mut().zip(&square) {
                *c = self.reduce(from_fn(|l| c[l] + low[l]));
            }
        }
        power
    }

    /// The matrix whose rows are an element times 1, x, x^2, ...
    #[inline(always)]
    fn multiples(&self, mut matrix: Vec<Lanes>) -> Vec<Lanes> {
        let n = self.0.tail.len();
        matrix.resize(n * n, ZERO);
        for start in (n..n * n).step_by(n) {
            let top = matrix[start - 1];
            for (j, t) in self.0.tail.iter().enumerate() {
                let mut sum = if j > 0 {
                    matrix[start - n + j - 1]
                } else {
                    ZERO
                };
                Self::add_product(&mut sum, &top, t);
                matrix[start + j] = self.reduce(sum);
            }
        }
        matrix
    }

    /// A row times a matrix.
    #[inline(always)]
    fn apply(&self, out: &mut [Lanes], row: &[Lanes], matrix: &[Lanes]) {
        let n = self.0.tail.len();
        let mut j = 0;
        while j < n {
            // The last group of columns may overlap the one before.
            j += match n - j {
                5.. if n >= SUMS => self.apply_at::<SUMS>(out, row, matrix, j.min(n - SUMS)),
                2.. if n >= 4 => self.apply_at::<4>(out, row, matrix, j.min(n - 4)),
                _ => self.apply_at::<1>(out, row, matrix, j),
            };
        }
    }

    /// K columns of that from column j. Returns K.
    #[inline(always)]
    fn apply_at<const K: usize>(
        &self,
        out: &mut [Lanes],
        row: &[Lanes],
        matrix: &[Lanes],
        j: usize,
    ) -> usize {
        let mut sums = [ZERO; K];
        for (a, entries) in row.iter().zip(matrix.chunks_exact(self.0.tail.len())) {
            for (sum, b) in sums.iter_mut().zip(&entries[j..j + K]) {
                Self::add_product(sum, a, b);
            }
        }
        for (c, sum) in out[j..j + K].iter_mut().zip(sums) {
            *c = self.reduce(sum);
        }
        K
    }

    #[inline(always)]
    fn product(&self, a: &[Lanes], b: &[Lanes]) -> Vec<Lanes> {
        let n = self.0.tail.len();
        let mut product = vec![ZERO; n * n];
        for (out, row) in product.chunks_exact_mut(n).zip(a.chunks_exact(n)) {
            self.apply(out, row, b);
        }
        product
    }

    /// The trace of a b, where an empty b stands for the identity.
    #[inline(always)]
    fn trace(&self, a: &[Lanes], b: &[Lanes]) -> Lanes {
        let n = self.0.tail.len();
        let mut sum = ZERO;
        for (i, row) in a.chunks_exact(n).enumerate() {
            let mut own = if b.is_empty() { row[i] } else { ZERO };
            for (entry, other) in row.iter().zip(b.chunks_exact(n)) {
                Self::add_product(&mut own, entry, &other[i]);
            }
            sum = from_fn(|l| sum[l] + own[l]);
        }
        self.reduce(sum)
    }

    #[inline(always)]
    fn add_product(sum: &mut Lanes, a: &Lanes, b: &Lanes) {
        for l in 0..LANES {
            sum[l] = match FUSED {
                true => a[l].mul_add(b[l], sum[l]),
                false => a[l] * b[l] + sum[l],
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::exact::Fq;
    use crate::flint::field::Context;
    use crate::local::next_prime;

    proptest! {
        #![proptest_config(crate::local::tests::seeded(200))]

        #[test]
        fn the_kernels_agree_with_flint(
            n in prop_oneof![1..9_usize, 1..=MOST_LANE_DEGREE],
            lanes in vec((prop_oneof![0..9_u64, 0..1_000_000_u64], vec(any::<u64>(), MOST_LANE_DEGREE)), 1..=LANES),
        ) {
            let polynomial = |(above, seeds): &(u64, Vec<u64>)| {
                let p = next_prime(n as u64 + above);
                let coefficient = |seed: &u64| if seed.is_multiple_of(3) { 0 } else { (seed >> 8) % p };
                (p, seeds[..n].iter().map(coefficient).chain([1]).collect())
            };
            let polynomials: Vec<(u64, Vec<u64>)> = lanes.iter().map(polynomial).collect();
            let algebra = Algebra::new(&polynomials);
            let portable = Kernel::<false, 4>(&algebra).count_roots();
            prop_assert_eq!(&algebra.count_roots(), &portable);
            #[cfg(target_arch = "x86_64")]
            if std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("fma") {
                // SAFETY: the processor has both features that the function enables.
                prop_assert_eq!(unsafe { algebra.count_roots_avx2() }, portable);
            }
            for ((p, f), degrees) in polynomials.iter().zip(factor_degrees(&polynomials)) {
                let f = Vec::from_iter(f.iter().map(|&c| Fq::residue(c)));
                let mut expected = Context::new(*p, &[0, 1], false).factor_degrees(&f);
                expected.iter_mut().for_each(|degrees| degrees.sort_by(|a, b| b.cmp(a)));
                prop_assert_eq!(degrees, expected);
            }
        }
    }
}
