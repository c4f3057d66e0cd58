//! The polynomials of the l-torsion of an elliptic curve, for a prime l ≥ 7.
//!
//! The Galois group of the torsion points lies in GL(2,l). By the Weil pairing its determinants are
//! the group D of the l-th roots of unity over the base field. If it is irreducible and l divides
//! its order, it contains SL(2,l) (Serre), and so it is all the matrices with determinant in D.
//!
//! The roots of a division polynomial are the nonzero vectors up to sign, and those of a modular
//! polynomial are the lines. Both are recognised after any affine change of the variable.

mod division;
mod modular;

use algebra::exact::{Field, FractionOf, Fractions, Poly, Ring};
use permgroup::{Error, Perm, PermGroup};

use super::{Descend, ExactRoots, Frobenii};
use crate::core::Run;
use crate::descent::is_prime;
use crate::input::Of;
use crate::tuning::{FIRST_PRIMES, SMALL_DEGREE, TRANSVECTION_PATIENCE};

/// The Galois group of one irreducible polynomial of either kind, if it contains SL(2,l).
pub(crate) fn group<A: Descend>(
    field: &Fractions<A>,
    factors: &[Poly<Of<A>>],
    run: &Run,
) -> Result<Option<PermGroup>, Error>
where
    Fractions<A>: Field<Element = FractionOf<A>>,
{
    let ([f], true) = (factors, run.shortcuts && !run.geometric) else {
        return Ok(None);
    };
    let n = f.degree();
    let p = field.characteristic();
    if p != 0 && p <= n as u64 {
        return Ok(None);
    }
    let is_level = |l: usize| l >= 7 && is_prime(l);
    let top_down = || Vec::from_iter(f.iter().rev().map(|c| c.clone().into()));
    let frobenii = || field.order().frobenii(vec![f.clone()], run.seed);
    let root = (2 * n + 1).isqrt();
    let (l, scalars) = if root * root == 2 * n + 1
        && is_level(root)
        && division::holds(field, root, &top_down())
    {
        (root, 2)
    } else if is_level(n - 1)
        && modular::is_large(field.order(), f)
        && modular::is_quick(field.order(), f)
        && acts_on_a_line(frobenii(), run)?
        // In a small degree this test, which must pass in any case, costs far less than the next.
        // It takes few primes, since after a miss the descent is quick.
        && (n > SMALL_DEGREE || has_transvection(frobenii(), n - 1, 2 * n, run)?)
        && modular::holds(field, &top_down(), &run.budget)?
    {
        (n - 1, n - 2)
    } else {
        return Ok(None);
    };
    if !has_transvection(frobenii(), l, TRANSVECTION_PATIENCE * l, run)? {
        return Ok(None);
    }
    let determinants = field.factor(&vec![field.one(); l])[0].0.degree();
    Ok(Some(linear_group(l, determinants, scalars)))
}

/// Gives the roots the numbering of [`group`], where that applies, and returns their group in it.
pub(crate) fn renumber<A: Descend>(
    field: &Fractions<A>,
    factors: &[Poly<Of<A>>],
    (found, roots): (PermGroup, &mut A::Roots),
    run: &Run,
) -> Result<PermGroup, Error>
where
    Fractions<A>: Field<Element = FractionOf<A>>,
{
    let Some(group) = group(field, factors, run)? else {
        return Ok(found);
    };
    let symmetric = PermGroup::symmetric(group.degree());
    let Some(t) = symmetric.subgroup_conjugator(&group, &found, &run.budget)? else {
        return Ok(found);
    };
    roots.completion().renumber(&t);
    Ok(group)
}

/// Whether the first Frobenius elements have the cycle types of PGL(2,l): up to two fixed points,
/// and other cycles of one length.
fn acts_on_a_line(mut frobenii: Frobenii, run: &Run) -> Result<bool, Error> {
    for _ in 0..FIRST_PRIMES {
        let mut lengths = frobenii(&run.budget)?.remove(0);
        let count = lengths.len();
        lengths.retain(|&length| length > 1);
        let is_uniform = |first: &usize| lengths.iter().all(|length| length == first);
        if !(lengths.first()).is_none_or(|first| is_uniform(first) && count <= lengths.len() + 2) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether l divides the order of some Frobenius element, as it does for about one in l.
fn has_transvection(
    mut frobenii: Frobenii,
    l: usize,
    primes: usize,
    run: &Run,
) -> Result<bool, Error> {
    for _ in 0..primes {
        if frobenii(&run.budget)?[0]
            .iter()
            .any(|length| length % l == 0)
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The matrices whose determinant lies in the subgroup of GF(l)* of the first order, acting on the
/// nonzero vectors up to the scalars in the subgroup of the second.
fn linear_group(l: usize, determinants: usize, scalars: usize) -> PermGroup {
    let power = |a: usize, exponent: usize| (0..exponent).fold(1, |power, _| power * a % l);
    let subgroup = |order| Vec::from_iter((1..l).filter(|&a| power(a, order) == 1));
    let multipliers = subgroup(scalars);
    let least = |v: [usize; 2]| multipliers.iter().map(|c| v.map(|x| c * x % l)).min();
    let vectors = (1..l * l).map(|k| [k / l, k % l]);
    let points = Vec::from_iter(vectors.filter(|&v| least(v) == Some(v)));
    let matrix = |[a, b, c, d]: [usize; 4]| {
        let image = |&[x, y]: &[usize; 2]| {
            let image = least([a * x + c * y, b * x + d * y])?;
            points.binary_search(&image).ok()
        };
        Perm::from_images(points.iter().filter_map(image)).expect("the matrix is invertible")
    };
    let diagonal = subgroup(determinants).into_iter().map(|d| [d, 0, 0, 1]);
    let generators = [[1, 1, 0, 1], [1, 0, 1, 1]].into_iter().chain(diagonal);
    let kernel = multipliers
        .iter()
        .filter(|&&c| power(c, 2 * determinants) == 1);
    let order = l * (l * l - 1) * determinants / kernel.count();
    PermGroup::with_order(points.len(), generators.map(matrix).collect(), order.into())
        .with_few_generators()
}

/// The first coefficients, from the top down, of a monic polynomial of degree n once its roots are
/// shifted to have the sum 0. n is a unit.
fn centred<K: Ring>(field: &K, n: usize, top_down: &[K::Element]) -> Vec<K::Element> {
    let mean = field.quotient(&field.neg(&top_down[1]), &field.natural(n));
    let mut f = top_down.to_vec();
    // Horner's rule, n times over.
    for last in (1..=n).rev() {
        for i in 1..f.len().min(last + 1) {
            let term = field.mul(&f[i - 1], &mean);
            field.add_assign(&mut f[i], &term);
        }
    }
    f
}
