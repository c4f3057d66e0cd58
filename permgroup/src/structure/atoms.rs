//! Groups that are named at once: abelian, symmetric, alternating, dihedral and a few others.

use num_bigint::BigUint;

use super::factorise;
use super::name::Name;
use crate::random::ProductReplacement;
use crate::{Label, Perm, PermGroup};

/// How many elements are drawn to find a rotation of full order. One in ten is such a rotation, for
/// every order below 60,060.
const ROTATION_SAMPLES: usize = 100;

/// The name of a group that is recognised without a normal subgroup.
pub(super) fn recognise(group: &PermGroup) -> Option<Name> {
    if group.is_abelian() {
        return Some(abelian_quotient(group, &PermGroup::trivial(group.degree())));
    }
    let word = match group.giant() {
        Some(giant) if giant.alternating => Some(format!("A{}", giant.support.len())),
        Some(giant) => Some(format!("S{}", giant.support.len())),
        None => by_element_orders(group).map(String::from),
    };
    word.map(Name::Atom).or_else(|| over_cyclic(group))
}

/// S3, A4 and S4 are the only groups of their orders with no element of order 6, and SL(2,3) is
/// the only one of order 24 with one involution and no element of order 12.
fn by_element_orders(group: &PermGroup) -> Option<&'static str> {
    let count = |n: u32| group.elements().filter(|g| g.order() == n.into()).count();
    match u32::try_from(group.order()).ok()? {
        6 => Some("S3"),
        12 if count(6) == 0 => Some("A4"),
        24 if count(6) == 0 => Some("S4"),
        24 if count(12) == 0 && count(2) == 1 => Some("SL(2,3)"),
        _ => None,
    }
}

/// A dihedral group, or another non-abelian 2-group with a cyclic subgroup of index 2. Of those, all
/// but the quaternion group split over it.
fn over_cyclic(group: &PermGroup) -> Option<Name> {
    let order = u32::try_from(group.order()).ok().filter(|n| n % 2 == 0)?;
    let generators = group.generators();
    // In all of them, each element centralises or inverts each square.
    let fits = |g: &Perm, square: &Perm| {
        g.commutes_with(square) || (square * &square.conjugate(g)).is_identity()
    };
    let mut squares = generators.iter().map(|g| g * g);
    if order as usize > 4 * group.degree()
        || !squares.all(|square| generators.iter().all(|g| fits(g, &square)))
    {
        return None;
    }
    let mut random = ProductReplacement::new(group.degree(), generators);
    let mut samples = (0..ROTATION_SAMPLES).map(|_| random.sample());
    let rotation = samples.find(|g| g.order() == (order / 2).into())?;
    let inverts = |g: &&Perm| (&rotation * &rotation.conjugate(g)).is_identity();
    let cyclic = |n: u32| Name::Cyclic(n.into());
    match generators.iter().find(inverts) {
        Some(g) if g.pow(2).is_identity() => Some(Name::Atom(format!("D{}", order / 2))),
        _ if !order.is_power_of_two() => None,
        Some(_) => Some(Name::Atom(format!("Q{order}"))),
        None => Some(cyclic(order / 2).split(cyclic(2))),
    }
}

/// The invariant factors of an abelian quotient A. The number of them that p^k divides is the
/// dimension of A^(p^(k-1)) / A^(p^k).
pub(super) fn abelian_quotient(group: &PermGroup, normal: &PermGroup) -> Name {
    let index = group.order() / normal.order();
    if group.generators().len() <= 1 {
        return Name::Cyclic(index);
    }
    let primes = factorise(&index);
    let mut invariants: Vec<BigUint> = Vec::new();
    for &(p, exponent) in &primes {
        let mut left = exponent;
        let mut powers = primary_parts(group.generators(), p);
        while left > 0 {
            powers = Vec::from_iter(powers.iter().map(|g| g.pow(p as i64)));
            powers.retain(|g| !normal.contains(g));
            let below = match left == 1 || powers.is_empty() {
                true => 0,
                false => exponent_above(group, normal, &powers),
            };
            invariants.resize(invariants.len().max(left - below), 1u32.into());
            invariants[..left - below].iter_mut().for_each(|n| *n *= p);
            left = below;
        }
    }
    Name::product(invariants.into_iter().map(|n| (Name::Cyclic(n), 1)))
}

/// For each element, a generator of the Sylow p-subgroup of the group that it generates.
fn primary_parts(elements: &[Perm], p: usize) -> Vec<Perm> {
    let part = |g: &Perm| {
        let powers = factorise(&g.order());
        let &(_, exponent) = powers.iter().find(|&&(prime, _)| prime == p)?;
        g.power_of_order(&BigUint::from(p).pow(exponent as u32))
    };
    elements.iter().filter_map(part).collect()
}

/// The k for which elements generate a group of order p^k modulo the normal subgroup.
fn exponent_above(group: &PermGroup, normal: &PermGroup, elements: &[Perm]) -> usize {
    let joined = PermGroup::new(group.degree(), [normal.generators(), elements].concat());
    // A transitive abelian group is regular.
    let index = match normal.is_trivial() && group.is_transitive() {
        true => joined.orbits()[0].len().into(),
        false => joined.order() / normal.order(),
    };
    factorise(&index).iter().map(|&(_, k)| k).sum()
}

/// The table's name for a group, if it is a usual one or a direct product of such.
pub(super) fn usual_name(label: Label) -> Option<Name> {
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    let factor = |word: &str| {
        if let Some(order) = word.strip_prefix('C') {
            return Some((Name::Cyclic(order.parse().ok()?), 1));
        }
        let is_usual = match word.strip_suffix(')').and_then(|w| w.split_once('(')) {
            Some((family, size)) => {
                ["SL", "GL", "PSL", "PGL", "PGammaL"].contains(&family)
                    && size.split(',').filter(|n| is_number(n)).count() == 2
            }
            None => (word.strip_prefix(['D', 'Q', 'F', 'A', 'S', 'M'])).is_some_and(is_number),
        };
        is_usual.then(|| (Name::Atom(word.into()), 1))
    };
    let factors: Option<Vec<_>> = crate::name(label)?.split(" x ").map(factor).collect();
    Some(Name::product(factors?))
}
