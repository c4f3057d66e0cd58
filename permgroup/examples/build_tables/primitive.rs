//! Which primitive groups are maximal in the symmetric or alternating group.
//!
//! A group is dropped only when it has been found inside another, so no class can go missing.

use std::cell::OnceCell;

use permgroup::{BigUint, Budget, Perm, PermGroup, Wanted};

fn conjugator(a: &PermGroup, b: &PermGroup) -> Option<Perm> {
    PermGroup::symmetric(a.degree())
        .subgroup_conjugator(a, b, &Budget::unlimited())
        .ok()?
}

/// The last non-trivial term of the derived series.
fn last_derived(group: &PermGroup) -> PermGroup {
    let derived = group.derived_subgroup();
    if derived.is_trivial() || derived == *group {
        group.clone()
    } else {
        last_derived(&derived)
    }
}

/// Whether a conjugate of `small` lies in `large` as it stands, or once their socles are matched.
fn plainly_inside(small: &PermGroup, large: &PermGroup) -> bool {
    small.is_subgroup_of(large)
        || conjugator(&last_derived(small), &last_derived(large))
            .is_some_and(|t| small.conjugate(&t).is_subgroup_of(large))
}

/// The classes of primitive maximal subgroups of Aₙ (if `even`) or Sₙ, from a list of all the
/// primitive groups of degree n but those two.
pub fn maximal(all: &[PermGroup], even: bool) -> Vec<PermGroup> {
    let groups: Vec<&PermGroup> = all.iter().filter(|group| group.is_even() == even).collect();
    let below = vec![OnceCell::new(); groups.len()];
    let wanted = Wanted {
        same_orbits: true,
        ..Wanted::default()
    };
    let below = |i: usize| {
        below[i].get_or_init(|| groups[i].maximal_subgroups(&wanted, &Budget::unlimited()))
    };
    let mut classes = Vec::new();
    for &group in &groups {
        let is_larger = |&i: &usize| {
            groups[i].order() > group.order() && groups[i].order() % group.order() == BigUint::ZERO
        };
        let larger = || (0..groups.len()).filter(is_larger);
        if larger().any(|i| plainly_inside(group, groups[i]))
            || larger()
                .flat_map(|i| below(i).iter().flatten())
                .any(|h| h.is_primitive() && conjugator(h, group).is_some())
        {
            continue;
        }
        for i in larger().filter(|&i| below(i).is_err()) {
            eprintln!(
                "degree {}: order {} is kept, but may lie in order {}",
                group.degree(),
                group.order(),
                groups[i].order()
            );
        }
        classes.push(group.clone());
        // The class of Sₙ splits in Aₙ unless an odd permutation normalises the group.
        let extends = |odd: &PermGroup| {
            !odd.is_even()
                && *odd.order() == group.order() * 2u32
                && conjugator(&even_part(odd), group).is_some()
        };
        if even && !all.iter().any(extends) {
            classes.extend(
                Perm::from_cycles(group.degree(), &[vec![0, 1]]).map(|swap| group.conjugate(&swap)),
            );
        }
    }
    classes
}

/// The kernel of the sign.
fn even_part(group: &PermGroup) -> PermGroup {
    let generators = group.generators();
    let products = generators
        .iter()
        .flat_map(|g| generators.iter().map(move |h| g * h));
    group.normal_closure(
        &products
            .chain(generators.iter().cloned())
            .filter(Perm::is_even)
            .collect::<Vec<_>>(),
    )
}
