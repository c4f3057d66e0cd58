//! Moving the origin of a polynomial over a finite field.

use algebra::local::LocalRing;

use crate::tuning::HORNER_TERMS;

/// The first `count` coefficients of f(x + c), or all if there are fewer. Coefficients are
/// concatenated.
pub(super) fn taylor_shift(field: &LocalRing, f: &[u64], c: &[u64], count: usize) -> Vec<u64> {
    let cell = c.len();
    let words = f.len().min(count.saturating_mul(cell));
    if words <= HORNER_TERMS * cell {
        return horner(field, f, c, words);
    }
    // Each round joins neighbours as low + (x + c)^length high.
    let mut power = [c, &field.one()].concat();
    let product = |a: &[u64], b: &[u64]| {
        let mut product = vec![0; (a.len() + b.len() - cell).min(words)];
        field.mul_into(&mut product, a, b);
        product
    };
    (0..HORNER_TERMS.ilog2()).for_each(|_| power = product(&power, &power));
    let shifted = |part: &[u64]| horner(field, part, c, part.len());
    let mut parts = Vec::from_iter(f.chunks(cell << HORNER_TERMS.ilog2()).map(shifted));
    while parts.len() > 1 {
        let join = |pair: &[Vec<u64>]| match pair {
            [low, high] => {
                let mut sum = product(&power, high);
                field.add_assign(&mut sum, low);
                sum
            }
            _ => pair.concat(),
        };
        parts = parts.chunks(2).map(join).collect();
        power = product(&power, &power);
    }
    parts.swap_remove(0)
}

/// The first words of the same, by Horner's rule.
fn horner(field: &LocalRing, f: &[u64], c: &[u64], words: usize) -> Vec<u64> {
    let cell = c.len();
    let mut value = vec![0; words];
    let mut next = vec![0; words];
    for (done, coefficient) in f.rchunks_exact(cell).enumerate().filter(|_| words > 0) {
        let old = words.min(done * cell);
        let new = words.min(old + cell);
        if old > 0 {
            field.mul_into(&mut next[..old], &value[..old], c);
        }
        field.add_assign(&mut next[..cell], coefficient);
        field.add_assign(&mut next[cell..new], &value[..new - cell]);
        std::mem::swap(&mut value, &mut next);
    }
    value
}

#[cfg(test)]
mod tests {
    use algebra::local::irreducible_polynomial;

    use super::*;
    use crate::completion::evaluate;

    #[test]
    fn the_shift_is_the_value_at_c_plus_z() {
        let cases = [
            (2, 5, 100, 100),
            (3, 2, 77, 40),
            (101, 1, 33, 17),
            (5, 3, 30, 7),
        ];
        for (p, degree, length, count) in cases {
            let field = LocalRing::field(p, &irreducible_polynomial(p, degree));
            let ring = field.with_precision(1, count);
            let c = field.element(&vec![p - 1; degree]);
            let f = |ring: &LocalRing| {
                Vec::from_iter((0..length).map(|i| ring.element(&[i * i / 3 % p])))
            };
            let expected = evaluate(&ring, &f(&ring), &ring.series(&[c.clone(), field.one()]));
            assert_eq!(
                taylor_shift(&field, &f(&field).concat(), &c, count),
                expected
            );
        }
    }
}
