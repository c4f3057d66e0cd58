//! Subfields over Q_p as rational towers, for relative resolvents.

use algebra::exact::resolvent::Tower;
use algebra::exact::{Integers, Poly};
use permgroup::PermGroup;
use rug::Integer;
use rug::ops::Pow;

use super::roots::{ExplicitRoots, with_explicit_roots};
use crate::p_adic::Error;
use crate::p_adic::exact::Approximate;
use crate::p_adic::factor::LocalFactor;
use crate::p_adic::tower::Attempt;

/// A rational approximation to each subfield of the given index. Its block polynomial is congruent
/// modulo p^`digits` to a factor of the polynomial, and near enough to it to define the same field.
pub(crate) fn towers_of(
    factor: &LocalFactor,
    index: usize,
    digits: usize,
) -> Result<Vec<Tower<Integer>>, Error> {
    let digits = digits.max(factor.separating_digits()?) as i64;
    let n = factor.degree;
    with_explicit_roots(&[factor], |roots| {
        let points: Vec<usize> = (0..n).collect();
        let systems = match index == 1 || index == n {
            true => vec![points.chunks(index).map(<[usize]>::to_vec).collect()],
            false => PermGroup::new(n, roots.generators.clone()).block_systems(),
        };
        let wanted = systems.iter().filter(|blocks| blocks[0].len() == index);
        wanted
            .map(|blocks| tower(roots, blocks, factor.p(), digits))
            .collect()
    })
}

/// Let h be the minimal polynomial of the subfield's generator ω. By Hensel's lemma a change of h
/// modulo p^k moves ω by less than the digits that define its field. The denominator p^shift of the
/// block polynomial costs `shift` more.
fn tower(
    roots: &ExplicitRoots,
    blocks: &[Vec<usize>],
    p: &Integer,
    digits: i64,
) -> Attempt<Tower<Integer>> {
    let (product, omega) = roots.block_function(blocks)?;
    let (minimal, _, needed) = roots.minimal(&omega, blocks.len())?;
    let block = roots.in_powers(&omega, blocks.len(), &product)?;
    let shift = -block
        .iter()
        .flatten()
        .map(Approximate::floor)
        .fold(0, i64::min);
    let kept = digits + shift + needed;
    let cleared = |f: &[Approximate], shift: i64| {
        let coefficient = |c| {
            let c = roots.span.round(c, kept - shift)?;
            Ok(c.numerator() * Integer::from(p.pow(shift as u32 - c.shift as u32)))
        };
        f.iter().map(coefficient).collect::<Attempt<Vec<Integer>>>()
    };
    let subfield = [cleared(&minimal, 0)?, vec![1.into()]].concat();
    let denominator = Integer::from(p.pow(shift as u32));
    let lower = block.iter().map(|c| cleared(c, shift).map(Poly::new));
    let leading = Ok(Poly::constant(denominator.clone()));
    let block = lower.chain([leading]).collect::<Attempt<_>>()?;
    let tower = Tower::with_denominator(&Integers, Poly::new(subfield), block, denominator);
    Ok(tower.expect("the norm is near to f, and has no other denominator than p"))
}
