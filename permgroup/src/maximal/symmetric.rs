//! Maximal subgroups of symmetric and alternating groups (Liebeck, Praeger and Saxl).

use super::Classes;
use crate::giant::Giant;
use crate::{Error, Perm, PermGroup};

/// Finds the classes of a symmetric or alternating group on at least five points.
pub(super) fn find(classes: &mut Classes, giant: &Giant) -> Result<(), Error> {
    let degree = classes.group.degree();
    let wanted = classes.wanted;
    // Every normal subgroup but the trivial one contains the alternating group.
    if !giant.alternating && !wanted.supplementing.iter().any(PermGroup::is_even) {
        classes
            .found
            .push(Giant::new(giant.support.clone(), true).group(degree));
    }
    for subgroup in maximal_subgroups(giant.support.len(), giant.alternating, !wanted.same_orbits)?
    {
        let generators = subgroup
            .generators()
            .iter()
            .map(|g| g.embed(degree, &giant.support))
            .collect();
        classes.offer(PermGroup::with_order(
            degree,
            generators,
            subgroup.order().clone(),
        ))?;
    }
    Ok(())
}

/// The classes of maximal subgroups of Sₙ or Aₙ for n ≥ 5, other than Aₙ, and with or without the
/// intransitive ones.
pub(super) fn maximal_subgroups(
    n: usize,
    alternating: bool,
    intransitive: bool,
) -> Result<Vec<PermGroup>, Error> {
    let primitive = groupdata::simple::primitive_maximal(n, alternating).ok_or_else(|| {
        Error::Unsupported(format!("the maximal subgroups of A{n} are not tabulated"))
    })?;
    let symmetric = PermGroup::symmetric;
    let subsets = (1..n.div_ceil(2)).filter(|_| intransitive);
    let subsets = subsets.map(|k| PermGroup::direct_product(&[symmetric(n - k), symmetric(k)]));
    // The even part of S2 wr S4 lies in AGL(3,2).
    let partitions = (2..n).filter(|&k| n.is_multiple_of(k) && !(alternating && (n, k) == (8, 2)));
    let partitions =
        partitions.map(|k| PermGroup::wreath_product(&symmetric(k), &symmetric(n / k)));
    let imprimitive = subsets.chain(partitions).map(|group| {
        if alternating {
            even_part(&group)
        } else {
            group
        }
    });
    Ok(imprimitive
        .chain(primitive.iter().map(PermGroup::from))
        .collect())
}

/// The even elements of a group that contains the transposition (0 1), by Schreier's lemma.
fn even_part(group: &PermGroup) -> PermGroup {
    let swap = Perm::cycle(group.degree(), &[0, 1]);
    let both = |g: &Perm| {
        if g.is_even() {
            [g.clone(), g.conjugate(&swap)]
        } else {
            [g * &swap, &swap * g]
        }
    };
    PermGroup::with_order(
        group.degree(),
        group.generators().iter().flat_map(both).collect(),
        group.order() / 2u32,
    )
}
