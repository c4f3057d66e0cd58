//! The search for a complement to a normal subgroup. Finding none proves nothing.

use crate::random::seeded;
use crate::{Budget, Perm, PermGroup, Wanted};

/// How many multiples of a generator are drawn to find one whose order divides the index.
const LIFT_SAMPLES: usize = 6;

/// How many supplements have their maximal subgroups listed.
const SUPPLEMENTS: usize = 10;

/// A subgroup on the given elements, times random elements of the normal subgroup. They must
/// generate the group modulo that, so such a subgroup is a complement if its order is the index.
pub(super) fn by_lifting(
    group: &PermGroup,
    normal: &PermGroup,
    elements: &[Perm],
    attempts: usize,
) -> Option<PermGroup> {
    let index = group.order() / normal.order();
    let mut rng = seeded();
    // A power of such an element lies in the normal subgroup only if it is trivial.
    let meets_trivially = |g: &Perm| {
        let order = g.order();
        let primes = super::factorise(&order);
        let mut least = primes.iter().filter_map(|p| g.power_of_order(&p.0.into()));
        (&index % order).bits() == 0 && least.all(|power| !normal.contains(&power))
    };
    (0..attempts).find_map(|_| {
        let mut lift = |g: &Perm| {
            let mut multiples = (0..LIFT_SAMPLES).map(|_| g * &normal.random_element(&mut rng));
            multiples.find(meets_trivially)
        };
        let lifts: Vec<Perm> = elements.iter().map(&mut lift).collect::<Option<_>>()?;
        let mut neighbours = lifts.windows(2);
        if !neighbours.all(|pair| meets_trivially(&(&pair[0] * &pair[1]))) {
            return None;
        }
        Some(PermGroup::new(group.degree(), lifts)).filter(|found| *found.order() == index)
    })
}

/// Goes down through maximal subgroups that supplement the normal subgroup, the smallest first.
pub(super) fn by_supplements(group: &PermGroup, normal: &PermGroup) -> Option<PermGroup> {
    let index = group.order() / normal.order();
    let budget = Budget::unlimited();
    let mut pending = vec![group.clone()];
    for _ in 0..SUPPLEMENTS {
        let supplement = pending.pop()?;
        let wanted = Wanted {
            supplementing: vec![supplement.intersection(normal, &budget).ok()?],
            ..Wanted::default()
        };
        pending.extend(supplement.maximal_subgroups(&wanted, &budget).ok()?);
        if pending.last().is_some_and(|least| *least.order() == index) {
            return pending.pop();
        }
    }
    None
}
