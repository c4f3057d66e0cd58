//! Frobenius classes against reciprocity laws.

use galoisgroup::{FrobeniusClasses, Options, Primes, SplittingField};

use crate::read;

fn classes(field: &str, f: &str, primes: Primes) -> FrobeniusClasses {
    let splitting = SplittingField::new(&read(field, f), &Options::new()).unwrap();
    splitting.frobenius(&primes).unwrap()
}

fn unramified(found: &FrobeniusClasses) -> Vec<(u64, usize)> {
    let primes = found.primes.iter();
    Vec::from_iter(primes.filter_map(|p| Some((p.prime.parse().unwrap(), p.class?))))
}

/// In the field of the n-th roots of unity, Frobenius at p is the residue of p.
#[test]
fn cyclotomic_fields() {
    for (n, f, ramified) in [
        (5, "x^4+x^3+x^2+x+1", &["5"][..]),
        (16, "x^8+1", &["2"]),
        (15, "x^8-x^7+x^5-x^4+x^3-x+1", &["3", "5"]),
        // A root is z + 2 z^2 + 7 z^3, and 19 divides the discriminant.
        (5, "x^4+10*x^3+30*x^2+245*x+1705", &["5"]),
    ] {
        let found = classes("Q", f, Primes::UpTo(400));
        let bad = found.primes.iter().filter(|p| p.ramified);
        assert_eq!(Vec::from_iter(bad.map(|p| &p.prime[..])), ramified);
        let primes = unramified(&found);
        for (p, class) in &primes {
            for (q, other) in &primes {
                assert_eq!(class == other, p % n == q % n, "{p} and {q} for {f}");
            }
            assert_eq!(*class == 0, p % n == 1);
        }
    }
}

/// A product modulo p and a monic quintic.
fn product(a: &[i64; 5], b: &[i64; 5], f: &[i64; 5], p: i64) -> [i64; 5] {
    b.iter().rev().fold([0; 5], |sum, c| {
        let lower = |i: usize| if i == 0 { 0 } else { sum[i - 1] };
        std::array::from_fn(|i| (lower(i) - sum[4] * f[i] + c * a[i]).rem_euclid(p))
    })
}

/// Serre: at an inert prime, the product of the x^(p^i) - x^(p^j) for i < j is one square root of the
/// discriminant or the other, and that sign is the class of the 5-cycle in A5.
#[test]
fn the_sign_criterion_for_a5() {
    let (f, root) = ([16, 20, 0, 0, 0], 32_000);
    let one = [1, 0, 0, 0, 0];
    let found = classes("Q", "x^5+20*x+16", Primes::UpTo(1000));
    let mut pairs = Vec::new();
    for (p, class) in unramified(&found) {
        if found.classes[class].order != 5 {
            continue;
        }
        let p = p as i64;
        let power = |a: &[i64; 5]| Some((0..p).fold(one, |b, _| product(&b, a, &f, p)));
        let roots = Vec::from_iter(std::iter::successors(Some([0, 1, 0, 0, 0]), power).take(5));
        let indices = (0..5).flat_map(|j| (0..j).map(move |i| (i, j)));
        let value = indices.fold(one, |value, (i, j)| {
            let difference = std::array::from_fn(|k| roots[i][k] - roots[j][k]);
            product(&value, &difference, &f, p)
        });
        assert!(value[0] == root % p || value[0] == p - root % p);
        pairs.push((class, value[0] == root % p));
    }
    assert!(pairs.len() > 50);
    pairs.sort_unstable();
    pairs.dedup();
    assert!(matches!(pairs[..], [(c, s), (d, t)] if c != d && s != t));
}

/// 2 divides the index of every generator of Dedekind's cubic field, and splits in it.
#[test]
fn a_divisor_of_the_discriminant_may_be_unramified() {
    let listed = Primes::Listed(vec!["2".into(), "503".into()]);
    let found = classes("Q", "x^3-x^2-2*x-8", listed);
    assert_eq!(found.primes[0].class, Some(0));
    let local = found.primes[1].local.as_ref().unwrap();
    assert!(found.primes[1].ramified && local.inertia_order == 2);
}

/// The Carlitz module's t^2-torsion over GF(3): Frobenius at P is the residue of P modulo t^2.
#[test]
fn carlitz_reciprocity() {
    let found = classes("GF(3)(t)", "(x^3+t*x)^2+t", Primes::UpTo(4));
    let residue = |prime: &str| {
        let mut coefficients = read("GF(3)", prime).coefficients();
        coefficients.truncate(2);
        coefficients
    };
    assert_eq!(found.primes.len(), 3 + 3 + 8 + 18);
    for p in &found.primes {
        assert_eq!(p.ramified, p.prime == "t");
        for q in &found.primes {
            assert_eq!(p.class == q.class, residue(&p.prime) == residue(&q.prime));
        }
    }
}
