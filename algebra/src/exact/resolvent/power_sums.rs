//! Lists of zeros, held as their power sums.
//!
//! Let p_k be the sum of the k-th powers of the zeros.
//! The series sum_k p_k u^k / k! is the sum of exp(u v) over the zeros v. So adding series joins
//! two lists, and multiplying them gives all the sums of a zero from each (Bostan, Flajolet, Salvy
//! and Schost).

use super::Proceed;
use crate::exact::poly::trimmed;
use crate::exact::{Poly, Quotient, Ring, RingElement};
use crate::tuning::{MOST_TERMWISE, SUMS_PER_POLL};

/// The power sums of a list of zeros, from the 0th on, as a [`PowerSums`] keeps them.
pub(super) type Series<R> = Vec<<R as Ring>::Element>;

/// How the factorials are dealt with.
enum Factorials<E> {
    /// They are units, and a series holds p_k / k!.
    Invertible { values: Vec<E>, inverses: Vec<E> },
    /// In characteristic 0 a series holds p_k, and for a product it is multiplied by the cofactor
    /// d! / k!, where d is the largest number of zeros.
    Cleared { cofactors: Vec<E> },
    /// They are divisors of zero. A series holds p_k, and products use binomial coefficients.
    Avoided,
}

/// The arithmetic of lists of at most `degree` zeros.
pub(super) struct PowerSums<'a, R: Ring> {
    pub ring: &'a R,
    degree: usize,
    factorials: Factorials<R::Element>,
    proceed: Proceed<'a>,
}

impl<'a, R: Ring> PowerSums<'a, R> {
    pub fn new(ring: &'a R, degree: usize, proceed: Proceed<'a>) -> Self {
        let products = |first: R::Element, factors: &mut dyn Iterator<Item = usize>| {
            let mut products = vec![first];
            factors.for_each(|k| {
                products.push(ring.mul(&products[products.len() - 1], &ring.natural(k)));
            });
            products
        };
        let downwards = |last| {
            let mut products = products(last, &mut (1..=degree).rev());
            products.reverse();
            products
        };
        let factorials = if ring.characteristic() == 0 {
            Factorials::Cleared {
                cofactors: downwards(ring.one()),
            }
        } else {
            let values = products(ring.one(), &mut (1..=degree));
            match ring.divide(&ring.one(), &values[degree]) {
                Some(inverse) => Factorials::Invertible {
                    values,
                    inverses: downwards(inverse),
                },
                None => Factorials::Avoided,
            }
        };
        PowerSums {
            ring,
            degree,
            factorials,
            proceed,
        }
    }

    /// The zeros of a monic polynomial.
    pub fn zeros(&self, f: &[R::Element]) -> Option<Series<R>> {
        let sums = power_sums(self.ring, f, self.degree + 1, self.proceed)?;
        Some(match &self.factorials {
            Factorials::Invertible { inverses, .. } => self.termwise(&sums, inverses),
            _ => sums,
        })
    }

    /// The monic polynomial of a list of `degree` zeros, given with each `repeats` times over.
    pub fn polynomial(
        &self,
        series: &[R::Element],
        degree: usize,
        repeats: &R::Element,
    ) -> Option<Poly<R::Element>> {
        let sums = match &self.factorials {
            Factorials::Invertible { values, .. } => self.termwise(&series[..=degree], values),
            _ => series[..=degree].to_vec(),
        };
        let repeats = std::slice::from_ref(repeats);
        let quotient = self.ring.divide_polys(&Poly::new(sums), repeats)?;
        let mut sums = quotient.into_vec();
        sums.resize(degree + 1, self.ring.zero());
        with_power_sums(self.ring, &sums, self.proceed)
    }

    /// The one zero c.
    pub fn single(&self, c: &R::Element) -> Option<Series<R>> {
        self.zeros(&[self.ring.neg(c), self.ring.one()])
    }

    /// Each zero times c.
    pub fn scaled(&self, series: &[R::Element], c: &R::Element) -> Series<R> {
        if self.ring.is_one(c) {
            return series.to_vec();
        }
        let mut power = self.ring.one();
        let scale = |term| {
            let next = self.ring.mul(&power, c);
            self.ring.mul(term, &std::mem::replace(&mut power, next))
        };
        series.iter().map(scale).collect()
    }

    /// Takes the zeros of `part` out of `series`.
    pub fn remove(&self, series: &mut [R::Element], part: &[R::Element]) {
        for (a, b) in series.iter_mut().zip(part) {
            self.ring.add_assign(a, &self.ring.neg(b));
        }
    }

    /// All sums of a zero from each list: Soicher's SumZeros.
    pub fn sums(&self, a: &[R::Element], b: &[R::Element]) -> Option<Series<R>> {
        (self.proceed)().then_some(())?;
        let ring = self.ring;
        let length = self.degree + 1;
        let product = |a: &[R::Element], b: &[R::Element]| {
            let mut product = ring.mul_series(trimmed(a), trimmed(b), length).into_vec();
            product.resize(length, ring.zero());
            product
        };
        match &self.factorials {
            Factorials::Invertible { .. } => Some(product(a, b)),
            Factorials::Cleared { cofactors } => {
                let product = product(&self.termwise(a, cofactors), &self.termwise(b, cofactors));
                let terms = product.iter().zip(cofactors);
                terms
                    .map(|(c, cofactor)| ring.divide(c, &ring.mul(cofactor, &cofactors[0])))
                    .collect()
            }
            Factorials::Avoided => self.binomial_product(a, b),
        }
    }

    fn binomial_product(&self, a: &[R::Element], b: &[R::Element]) -> Option<Series<R>> {
        let ring = self.ring;
        let modulus = self.ring.characteristic();
        let mut row: Vec<u64> = Vec::with_capacity(a.len());
        let term = |k: usize| {
            (1..k)
                .rev()
                .for_each(|i| row[i] = (row[i] + row[i - 1]) % modulus);
            row.push(1);
            let mut sum = ring.zero();
            for i in (0..=k).filter(|&i| row[i] != 0 && !a[i].is_zero() && !b[k - i].is_zero()) {
                let weighted = ring.mul(&a[i], &ring.natural(row[i] as usize));
                ring.add_assign(&mut sum, &ring.mul(&weighted, &b[k - i]));
            }
            (self.proceed)().then_some(sum)
        };
        (0..a.len()).map(term).collect()
    }

    fn termwise(&self, a: &[R::Element], b: &[R::Element]) -> Series<R> {
        a.iter().zip(b).map(|(a, b)| self.ring.mul(a, b)).collect()
    }
}

pub(super) fn dot<'e, R: Ring<Element: 'e>>(
    ring: &R,
    a: impl IntoIterator<Item = &'e R::Element>,
    b: impl IntoIterator<Item = &'e R::Element>,
) -> R::Element {
    let mut sum = ring.zero();
    for (a, b) in a.into_iter().zip(b) {
        if !a.is_zero() && !b.is_zero() {
            ring.add_assign(&mut sum, &ring.mul(a, b));
        }
    }
    sum
}

/// The first `length` power sums of the zeros of a monic polynomial, by Newton's identities.
pub(super) fn power_sums<R: Ring>(
    ring: &R,
    f: &[R::Element],
    length: usize,
    proceed: Proceed,
) -> Option<Vec<R::Element>> {
    let n = f.len() - 1;
    let mut sums = Vec::with_capacity(length);
    sums.push(ring.natural(n));
    for k in 1..length {
        let mut sum = dot(ring, f[..n].iter().rev(), sums[1..].iter().rev());
        if k <= n {
            ring.add_assign(&mut sum, &ring.mul(&f[n - k], &ring.natural(k)));
        }
        ring.negate(&mut sum);
        sums.push(sum);
        (k % SUMS_PER_POLL != 0 || proceed()).then_some(())?;
    }
    Some(sums)
}

/// The monic polynomial with these power sums, from the 0th on.
///
/// Modulo p^N the divisions by k are ambiguous, but any choice is right modulo p^(N - log_p d),
/// for the degree d: the quotient of two solutions has derivative 0 modulo p^N.
fn with_power_sums<R: Ring>(
    ring: &R,
    sums: &[R::Element],
    proceed: Proceed,
) -> Option<Poly<R::Element>> {
    if let Some(f) = ring.with_power_sums(sums) {
        return Some(f);
    }
    let mut reversed = vec![ring.zero(); sums.len()];
    solve_newton(ring, sums, &mut reversed, 0, proceed)?;
    Some(reversed.into_iter().rev().collect())
}

/// Finds the coefficients c_k from `start` on, where k c_k + sum_(i<k) c_i p_(k-i) = 0. On entry
/// `terms` holds what the c_i before `start` contribute to those sums.
fn solve_newton<R: Ring>(
    ring: &R,
    sums: &[R::Element],
    terms: &mut [R::Element],
    start: usize,
    proceed: Proceed,
) -> Option<()> {
    if terms.len() <= MOST_TERMWISE {
        for i in 0..terms.len() {
            let sum = ring.add(&terms[i], &dot(ring, terms[..i].iter().rev(), &sums[1..]));
            terms[i] = match start + i {
                0 => ring.one(),
                k => ring.divide(&ring.neg(&sum), &ring.natural(k))?,
            };
        }
        return Some(());
    }
    let length = terms.len();
    let (low, high) = terms.split_at_mut(length / 2);
    solve_newton(ring, sums, low, start, proceed)?;
    proceed().then_some(())?;
    let product = ring.mul_series(trimmed(low), trimmed(&sums[..length]), length);
    for (term, c) in high.iter_mut().zip(product.iter().skip(low.len())) {
        ring.add_assign(term, c);
    }
    solve_newton(ring, sums, high, start + low.len(), proceed)
}

/// The monic polynomial whose zeros are the values of `by` at those of the monic `f`.
pub(super) fn transform<R: Ring>(
    ring: &R,
    f: &Poly<R::Element>,
    by: &Poly<R::Element>,
    proceed: Proceed,
) -> Option<Poly<R::Element>> {
    let traces = power_sums(ring, f, f.degree(), proceed)?;
    let algebra = Quotient::new(ring.clone(), f.clone(), 'x');
    let mut power = algebra.one();
    let mut sums = vec![ring.natural(f.degree())];
    for _ in 0..f.degree() {
        proceed().then_some(())?;
        power = algebra.mul(&power, by);
        sums.push(dot(ring, power.iter(), &traces));
    }
    with_power_sums(ring, &sums, proceed)
}
