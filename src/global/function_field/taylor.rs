//! Moving the origin of a polynomial over a finite field.

use algebra::local::{Element, LocalRing};

use crate::tuning::HORNER_TERMS;

/// The first `count` coefficients of f(x + c).
pub(super) fn taylor_shift(
    field: &LocalRing,
    mut f: Vec<Element>,
    c: &Element,
    count: usize,
) -> Vec<Element> {
    let count = count.min(f.len());
    if count <= HORNER_TERMS {
        horner(field, &mut f, c, count);
        f.truncate(count);
        return f;
    }
    // Each round joins neighbours as low + (x + c)^length high.
    let cell = c.len();
    let mut power = [c.clone(), field.one()].concat();
    let product = |a: &[u64], b: &[u64]| {
        let mut product = vec![0; (a.len() + b.len() - cell).min(count * cell)];
        field.mul_into(&mut product, a, b);
        product
    };
    while f.len() > 1 {
        let join = |pair: &[Element]| match pair {
            [low, high] => {
                let mut sum = product(&power, high);
                field.add_assign(&mut sum, low);
                sum
            }
            _ => pair.concat(),
        };
        f = f.chunks(2).map(join).collect();
        power = product(&power, &power);
    }
    f[0].chunks(cell).map(<[u64]>::to_vec).collect()
}

fn horner(field: &LocalRing, f: &mut [Element], c: &Element, count: usize) {
    let mut product = field.zero();
    for k in 0..count {
        for i in (k + 1..f.len()).rev() {
            field.mul_into(&mut product, &f[i], c);
            field.add_assign(&mut f[i - 1], &product);
        }
    }
}

#[cfg(test)]
mod tests {
    use algebra::local::irreducible_polynomial;

    use super::*;

    #[test]
    fn products_agree_with_horners_rule() {
        for (p, degree, length, count) in [(2, 5, 100, 100), (3, 2, 77, 40), (101, 1, 33, 17)] {
            let field = LocalRing::field(p, &irreducible_polynomial(p, degree));
            let c = field.element(&vec![p - 1; degree]);
            let mut f: Vec<Element> = (0..length)
                .map(|i| field.element(&[i * i / 3 % p]))
                .collect();
            let shifted = taylor_shift(&field, f.clone(), &c, count);
            horner(&field, &mut f, &c, count);
            assert_eq!(shifted, f[..count]);
        }
    }
}
