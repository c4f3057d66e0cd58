//! Just enough polynomial arithmetic to find an irreducible factor. Coefficients run from the
//! constant term up, with no leading zeros.

use rand::Rng;

use super::PrimeField;

type Polynomial = Vec<u16>;

fn remainder(field: PrimeField, mut a: Polynomial, modulus: &[u16]) -> Polynomial {
    let scale = field.neg(field.inverse(modulus[modulus.len() - 1]));
    while let Some(&leading) = a.last().filter(|&&c| c == 0 || a.len() >= modulus.len()) {
        let shift = a.len().saturating_sub(modulus.len());
        field.add_multiple(&mut a[shift..], field.mul(leading, scale), modulus);
        a.pop();
    }
    a
}

/// `a + c·b`, which may have leading zeros.
fn combine(field: PrimeField, mut a: Polynomial, c: u16, b: &[u16]) -> Polynomial {
    a.resize(a.len().max(b.len()), 0);
    field.add_multiple(&mut a, c, b);
    a
}

fn multiply(field: PrimeField, a: &[u16], b: &[u16], modulus: &[u16]) -> Polynomial {
    let mut product = vec![0; a.len() + b.len()];
    a.iter()
        .enumerate()
        .for_each(|(i, &c)| field.add_multiple(&mut product[i..], c, b));
    remainder(field, product, modulus)
}

fn power(field: PrimeField, a: &[u16], exponent: u16, modulus: &[u16]) -> Polynomial {
    (0..exponent.ilog2()).rev().fold(a.to_vec(), |power, bit| {
        let square = multiply(field, &power, &power, modulus);
        if exponent >> bit & 1 == 1 {
            multiply(field, &square, a, modulus)
        } else {
            square
        }
    })
}

fn gcd(field: PrimeField, a: Polynomial, b: &[u16]) -> Polynomial {
    let rest = remainder(field, a, b);
    if rest.is_empty() {
        b.to_vec()
    } else {
        gcd(field, b.to_vec(), &rest)
    }
}

/// An irreducible factor of least degree of a non-constant polynomial (Cantor and Zassenhaus).
pub(super) fn least_factor(field: PrimeField, f: &[u16], rng: &mut impl Rng) -> Polynomial {
    let mut frobenius = vec![0, 1];
    for degree in 1..=(f.len() - 1) / 2 {
        frobenius = power(field, &frobenius, field.p, f);
        let mut factors = gcd(
            field,
            combine(field, frobenius.clone(), field.neg(1), &[0, 1]),
            f,
        );
        while factors.len() > degree + 1 {
            let mut conjugate: Polynomial = (1..factors.len())
                .map(|_| rng.random_range(0..field.p))
                .collect();
            let mut trace = conjugate.clone();
            for _ in 1..degree {
                conjugate = power(field, &conjugate, field.p, &factors);
                trace = combine(field, trace, 1, &conjugate);
            }
            let splitter = combine(field, power(field, &trace, field.p / 2, &factors), 1, &[1]);
            let part = gcd(field, splitter, &factors);
            if part.len() > 1 {
                factors = part;
            }
        }
        if factors.len() > 1 {
            return factors;
        }
    }
    f.to_vec()
}
