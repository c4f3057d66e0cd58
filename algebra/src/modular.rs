//! Resolvents over Z by Soicher's modular method: bound the zeros, compute modulo enough primes,
//! and recombine.

use std::sync::{Mutex, PoisonError};

use num_integer::lcm;
use rug::Integer;

use crate::exact::resolvent::{Pairs, Proceed, Recipe, Resolvents, form_count};
use crate::exact::{FiniteField, Integers, Poly, PolyRing, Residues, Ring};
use crate::flint::integer::chinese_remainder;
use crate::flint::nmod::next_prime;
use crate::flint::polynomial::ZPoly;
use crate::tuning::{
    GUIDED_PRIME_RATIO, LEAST_GUIDED_LENGTH, LEAST_GUIDED_RATIO, LENGTH_PER_GUIDED_PRIME,
    PRIME_BITS, ROOT_BISECTIONS,
};

/// Covers the rounding of the floating-point bounds many times over.
const ROUNDING: f64 = 1e-6;

/// The number of distinct forms c_1 x_i1 + ... + c_k x_ik in n variables, if it fits a word.
pub fn resolvent_degree(n: usize, form: &[i64]) -> Option<usize> {
    let form: Vec<Integer> = form.iter().map(|&c| c.into()).collect();
    form_count(n, &form).to_usize().filter(|&count| count > 0)
}

/// The product of y - (c_1 a_i1 + ... + c_k a_ik) over the distinct such forms in the roots of the
/// monic f, which are at most 2^`root_bits` in absolute value.
///
/// `None` if there are too many forms or none, or once `proceed` says to stop.
pub fn linear_resolvent(
    f: &[Integer],
    form: &[i64],
    root_bits: f64,
    proceed: Proceed,
) -> Option<Vec<Integer>> {
    resolvent_degree(f.len() - 1, form)?;
    let form: Vec<Integer> = form.iter().map(|&c| c.into()).collect();
    let bits = root_bits.min(self::root_bits(f)) + sum_bits(&form);
    let recipe = Recipe::linear(Poly::new(f.to_vec()), Poly::default(), form);
    Some(recombine(&recipe, bits, proceed)?.pop()?.into_vec())
}

/// The primes above 2^49, in order, as fields.
pub(crate) fn prime_fields() -> impl Iterator<Item = Residues> {
    static PRIMES: Mutex<Vec<u64>> = Mutex::new(Vec::new());
    (0..).map_while(|i| {
        let mut primes = PRIMES.lock().unwrap_or_else(PoisonError::into_inner);
        if i == primes.len() {
            let last = primes.last().copied().unwrap_or(1 << PRIME_BITS);
            primes.push(next_prime(last));
        }
        Residues::new(primes[i], 1)
    })
}

/// The integers below 2^`bits` in absolute value that have the given images. A prime is passed
/// over if its image is `None`.
fn reconstruct(
    bits: f64,
    proceed: Proceed,
    image: impl Fn(&Residues) -> Option<Vec<u64>>,
) -> Option<Vec<Integer>> {
    let mut primes = Vec::new();
    let mut images = Vec::new();
    for field in prime_fields() {
        proceed().then_some(())?;
        if let Some(image) = image(&field) {
            primes.push(field.characteristic());
            images.push(image);
        }
        if primes.len() as f64 * f64::from(PRIME_BITS) > bits.max(0.0) + 2.0 {
            break;
        }
    }
    Some(chinese_remainder(&primes, &images))
}

fn log2(n: &Integer) -> f64 {
    let (mantissa, exponent) = n.to_f64_exp();
    mantissa.abs().log2() + f64::from(exponent)
}

/// The logarithm of the sum of the absolute values.
fn sum_bits<'a>(terms: impl IntoIterator<Item = &'a Integer>) -> f64 {
    log2(&terms.into_iter().map(|c| c.clone().abs()).sum()).max(0.0)
}

/// Soicher's bound on the zeros of a monic polynomial, as a logarithm: an R >= 1 at which the
/// leading term outweighs all the others together.
pub fn root_bits(f: &[Integer]) -> f64 {
    let terms = f.iter().rev().zip(0..).skip(1).filter(|(c, _)| **c != 0);
    let terms: Vec<(f64, f64)> = terms.map(|(c, i)| (log2(c), f64::from(i))).collect();
    let mut low = terms.iter().map(|(c, i)| c / i).fold(0.0, f64::max);
    let mut high = low + 1.0;
    for _ in 0..ROOT_BISECTIONS {
        let middle = (low + high) / 2.0;
        let others: f64 = terms.iter().map(|(c, i)| (c - i * middle).exp2()).sum();
        match others < 1.0 - ROUNDING {
            true => high = middle,
            false => low = middle,
        }
    }
    high + ROUNDING
}

/// [`root_bits`] for the roots of `f` after the Tschirnhaus transformation `by`.
fn transformed_bits(f: &Poly<Integer>, by: &Poly<Integer>, proceed: Proceed) -> Option<f64> {
    if by.is_empty() {
        return Some(root_bits(f));
    }
    let crude = root_bits(f) * by.degree() as f64 + sum_bits(by.iter());
    let recipe = Recipe::linear(f.clone(), by.clone(), vec![1.into()]);
    Some(root_bits(&recombine(&recipe, crude, proceed)?[0]))
}

/// A bound on the zeros of the recipe's polynomials, as a logarithm.
fn value_bits(recipe: &Recipe<Integer>, proceed: Proceed) -> Option<f64> {
    let bits = |f, by| transformed_bits(f, by, proceed);
    // The square root of a discriminant is a product of differences of roots.
    let sign = |bits: f64, m: usize| (bits + 1.0) * (m * m.saturating_sub(1) / 2) as f64;
    Some(match recipe {
        Recipe::Linear { f, by, forms } => {
            bits(f, by)? + forms.iter().map(sum_bits).fold(0.0, f64::max)
        }
        Recipe::Sum { f, by } => bits(&f[0], &by[0])?.max(bits(&f[1], &by[1])?) + 1.0,
        Recipe::Relative { tower, by, forms } => {
            bits(&tower.polynomial, by)? + sum_bits(forms.iter().flatten())
        }
        Recipe::Sign { f } => sign(root_bits(f), f.degree()),
        Recipe::BlockSigns { tower, by } => sign(bits(&tower.polynomial, by)?, tower.block_size()),
    })
}

fn image(recipe: &Recipe<Integer>, field: &Residues, proceed: Proceed) -> Option<Vec<Poly<u64>>> {
    recipe.evaluate(field, &|c| field.reduce(c), false, proceed)
}

fn recombine(recipe: &Recipe<Integer>, bits: f64, proceed: Proceed) -> Option<Vec<Poly<Integer>>> {
    // With zeros at most B, the coefficients are at most (1 + B)^degree.
    let degrees = recipe.degrees()?;
    let each = bits + (1.0 + (-bits).exp2()).log2() + ROUNDING;
    let total = *degrees.iter().max()? as f64 * each;
    let flat = |field: &Residues| {
        let images = image(recipe, field, proceed)?;
        Some(images.into_iter().flat_map(Poly::into_vec).collect())
    };
    let mut coefficients = reconstruct(total, proceed, flat)?.into_iter();
    let next = |&degree: &usize| coefficients.by_ref().take(degree + 1).collect();
    Some(degrees.iter().map(next).collect())
}

/// The irreducible factors of a monic squarefree resolvent of the monic `f`, or `None` to leave it
/// to the general method.
///
/// The time goes to recombining the factors modulo a prime, and those are fewest where Frobenius
/// has long cycles. It is far cheaper to look for such a prime on `f` than on the resolvent.
pub fn factor_resolvent(resolvent: &[Integer], f: &[Integer]) -> Option<Vec<Poly<Integer>>> {
    if f.len() < 2 || resolvent.len() < LEAST_GUIDED_LENGTH.max(LEAST_GUIDED_RATIO * f.len()) {
        return None;
    }
    let first = next_prime(GUIDED_PRIME_RATIO * resolvent.len() as u64);
    let primes = std::iter::successors(Some(first), |&p| Some(next_prime(p)));
    let scored = |p: u64| {
        let field = FiniteField::new(p, 1)?;
        let image: Vec<_> = f.iter().map(|c| field.integer(c.clone())).collect();
        Some((cycles_on_triples(&field.factor_degrees(&image)?), p))
    };
    let tried = primes.take(resolvent.len() / LENGTH_PER_GUIDED_PRIME);
    let mut primes: Vec<(f64, u64)> = tried.filter_map(scored).collect();
    primes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let resolvent = ZPoly::new(resolvent);
    primes.iter().find_map(|&(_, p)| resolvent.factor_at(p))
}

/// The number of cycles on the triples of points of a permutation with these cycle lengths.
fn cycles_on_triples(lengths: &[usize]) -> f64 {
    let mut cycles = 0.0;
    for &a in lengths {
        for &b in lengths {
            let through = |&c: &usize| (a * b * c / lcm(lcm(a, b), c)) as f64;
            cycles += lengths.iter().map(through).sum::<f64>();
        }
    }
    cycles
}

impl Resolvents for Integers {
    fn resolvents(&self, recipe: &Recipe<Integer>, proceed: Proceed) -> Option<Vec<Poly<Integer>>> {
        if let Recipe::Sign { f } = recipe {
            let discriminant = PolyRing::new(Integers, 'x').discriminant(f);
            return Some(vec![Poly::new(vec![-discriminant, 0.into(), 1.into()])]);
        }
        recombine(recipe, value_bits(recipe, proceed)?, proceed)
    }

    fn screen(&self, recipe: &Recipe<Integer>, place: usize, proceed: Proceed) -> Option<bool> {
        let field = prime_fields().nth(place)?;
        Some(field.is_squarefree(&image(recipe, &field, proceed)?[0]))
    }

    /// For a root a of f, f'(a) times the partners' monic polynomial has integer coordinates,
    /// which Lagrange's formula bounds.
    fn partners(&self, pairs: &Pairs<Integer>, proceed: Proceed) -> Option<Poly<Poly<Integer>>> {
        let n = pairs.f.degree();
        let bits = (n + pairs.count()) as f64 * (root_bits(pairs.f) + 1.0) + (n as f64).log2();
        let coordinates = reconstruct(bits, proceed, |field| pairs.modulo(field))?;
        let coefficients = coordinates.chunks(n).map(|c| Poly::new(c.to_vec()));
        Some(coefficients.collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_roots(roots: impl IntoIterator<Item = Integer>) -> Vec<Integer> {
        roots.into_iter().fold(vec![1.into()], |f, root| {
            Integers.mul_polys(&f, &[-root, 1.into()]).into_vec()
        })
    }

    #[test]
    fn resolvents_of_a_split_polynomial_are_the_products_over_its_roots() {
        let roots: [i64; 6] = [0, 1, -3, 7, 7, -1_000_000_007];
        let f = with_roots(roots.map(Integer::from));
        let triples = || {
            (0..216)
                .map(|k| [k / 36, k / 6 % 6, k % 6])
                .filter(|[i, j, k]| i != j && j != k && i != k)
        };
        for form in [[1, 1, 1], [1, 1, -2], [2, -2, 5], [1, 0, -1]] {
            let sorted =
                |t: &[usize; 3]| (0..3).all(|i| (0..i).all(|j| form[i] != form[j] || t[j] < t[i]));
            let unused = |t: &[usize; 3]| form[1] != 0 || (0..t[1]).all(|i| t.contains(&i));
            let value =
                |t: [usize; 3]| Integer::from((0..3).map(|i| form[i] * roots[t[i]]).sum::<i64>());
            let expected = with_roots(triples().filter(sorted).filter(unused).map(value));
            assert_eq!(
                linear_resolvent(&f, &form, 30.0, &|| true),
                Some(expected),
                "{form:?}"
            );
        }
    }
}
