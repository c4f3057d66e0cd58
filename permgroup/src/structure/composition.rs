//! Composition factors. Only the non-abelian ones are searched for: the order gives the rest.

use num_bigint::BigUint;

use super::{SimpleFactor, constituents, factorise, moved_orbits, simple, singletons};
use crate::maximal::simple_quotient;
use crate::tower::Tower;
use crate::{Action, Budget, PermGroup};

/// `None` if a primitive group on the way is too large to have its socle determined.
pub(super) fn factors(group: &PermGroup) -> Option<Vec<SimpleFactor>> {
    Some(with_cyclic(group.order(), non_abelian(group)?))
}

/// All the factors of a group of this order, from its non-abelian ones.
pub(super) fn with_cyclic(order: &BigUint, mut factors: Vec<SimpleFactor>) -> Vec<SimpleFactor> {
    let cyclic = factorise(&(order / total_order(&factors)));
    factors.extend(cyclic.into_iter().map(|(p, multiplicity)| SimpleFactor {
        order: p.into(),
        name: format!("C{p}"),
        multiplicity,
    }));
    factors.sort();
    factors.dedup_by(|next, kept| {
        let is_same = next.name == kept.name;
        kept.multiplicity += if is_same { next.multiplicity } else { 0 };
        is_same
    });
    factors
}

fn total_order(factors: &[SimpleFactor]) -> BigUint {
    let power = |factor: &SimpleFactor| factor.order.pow(factor.multiplicity as u32);
    factors.iter().map(power).product()
}

/// Whether the order alone shows a group to be solvable (Burnside; Feit and Thompson).
fn is_solvable_order(order: &BigUint) -> bool {
    order.trailing_zeros() < Some(2) || factorise(order).len() < 3
}

fn non_abelian(group: &PermGroup) -> Option<Vec<SimpleFactor>> {
    if let Some(giant) = group.giant().filter(|giant| giant.support.len() > 4) {
        let order = group.order() >> usize::from(!giant.alternating);
        Some(vec![simple::alternating(giant.support.len(), order)])
    } else if is_solvable_order(group.order()) || group.is_solvable() {
        Some(Vec::new())
    } else if !group.is_transitive() {
        of_subdirect(group)
    } else if let Some(tower) = group.tower() {
        of_tower(tower)
    } else if let Some(blocks) = group.some_block_system() {
        of_action(group, &group.action_on(&blocks))
    } else {
        let budget = Budget::unlimited();
        let perfect = group.perfect_residuum(&budget).ok()?;
        let (image, kernel) = simple_quotient(&perfect, &budget).ok()?;
        Some([vec![simple::identify(&image)], non_abelian(&kernel)?].concat())
    }
}

fn of_tower(tower: &Tower) -> Option<Vec<SimpleFactor>> {
    let mut factors: Vec<SimpleFactor> = Vec::new();
    for top in &tower.factors {
        for below in &mut factors {
            below.multiplicity *= top.degree();
        }
        factors.extend(non_abelian(top)?);
    }
    Some(factors)
}

fn of_action(group: &PermGroup, action: &Action) -> Option<Vec<SimpleFactor>> {
    let mut factors = non_abelian(action.image())?;
    if !is_solvable_order(&(group.order() / action.image().order())) {
        factors.extend(non_abelian(action.kernel())?);
    }
    Some(factors)
}

/// A subdirect product has the factors of the direct product, less some whose orders multiply to
/// its index. So it keeps each factor whose order does not divide that index.
fn of_subdirect(group: &PermGroup) -> Option<Vec<SimpleFactor>> {
    let parts = constituents(group);
    let index = parts.iter().map(PermGroup::order).product::<BigUint>() / group.order();
    let factors: Vec<Vec<SimpleFactor>> = parts.iter().map(non_abelian).collect::<Option<_>>()?;
    let factors = factors.concat();
    if factors.iter().all(|t| (&index % &t.order).bits() > 0) {
        return Some(factors);
    }
    let orbits = moved_orbits(group);
    let half = singletons(orbits[..orbits.len() / 2].iter().copied().flatten());
    of_action(group, &group.action_on(&half))
}
