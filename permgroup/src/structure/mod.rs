//! The abstract structure of a group: a name such as `C2^4:A5`, and its composition factors.

mod atoms;
mod complement;
mod composition;
mod describe;
mod name;
mod simple;

use num_bigint::BigUint;

use crate::{Budget, Label, PermGroup, Semilinear, transitive_group};
use describe::{Describer, Effort};
pub(crate) use simple::identify as identify_simple;

/// A simple group, and how often it occurs in a composition series.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SimpleFactor {
    /// The order of the simple group.
    pub order: BigUint,
    /// Its name, such as `C2` or `PSL(2,7)`.
    pub name: String,
    /// The number of times that it occurs.
    pub multiplicity: usize,
}

/// What a group is, whatever it acts on.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Structure {
    /// A true description, which need not determine the group.
    pub name: String,
    /// The composition factors by ascending order, unless one of them cannot be found.
    pub factors: Option<Vec<SimpleFactor>>,
    /// Its order and its number in the Small Groups library, if that is tabulated.
    pub small_group: Option<[usize; 2]>,
}

impl Structure {
    /// The structure of any group. The work spent on its name is bounded.
    pub fn new(group: &PermGroup) -> Self {
        Self {
            name: Describer::new(Effort::Quick).name(group).to_string(),
            factors: composition::factors(group),
            small_group: None,
        }
    }

    /// The structure of a tabulated group.
    pub fn of_label(label: Label) -> Option<Self> {
        let group = transitive_group(label)?;
        let entry = groupdata::structure::get(label.degree, label.number)?;
        Some(Self {
            name: entry.name,
            factors: composition::factors(&group),
            small_group: (usize::try_from(group.order()).ok().zip(entry.small_group))
                .map(Into::into),
        })
    }

    /// The structure of a semilinear group, whose special group is known already.
    pub fn of_semilinear(semilinear: &Semilinear, name: &str) -> Self {
        let space = &semilinear.space;
        let order = space.projective().special_order();
        let simple = simple::linear(space.d, space.q(), order);
        Self {
            name: name.into(),
            factors: Some(composition::with_cyclic(semilinear.order(), vec![simple])),
            small_group: None,
        }
    }

    /// The name that the table is to hold for a label, after a longer search.
    pub fn searched_name(label: Label) -> Option<String> {
        let group = transitive_group(label)?;
        let usual = atoms::usual_name(label).filter(|_| !group.is_abelian());
        let search = || Describer::new(Effort::Thorough).name(&group);
        let semilinear = || Semilinear::new(&group, &Budget::unlimited()).ok()??.name();
        let known = usual.map(|name| name.to_string()).or_else(semilinear);
        Some(known.unwrap_or_else(|| search().to_string()))
    }
}

/// The primes that divide the order of a permutation group, with their exponents. None of them
/// exceeds the degree, so trial division is quick.
fn factorise(order: &BigUint) -> Vec<(usize, usize)> {
    let twos = order.trailing_zeros().unwrap_or(0) as usize;
    let mut powers = Vec::from_iter((twos > 0).then_some((2, twos)));
    let mut rest = order >> twos;
    let mut p = 3usize;
    while rest.bits() > 1 {
        let mut exponent = 0;
        while (&rest % p).bits() == 0 {
            rest /= p;
            exponent += 1;
        }
        powers.extend((exponent > 0).then_some((p, exponent)));
        p += 2;
    }
    powers
}

/// The points, each as a set of its own.
fn singletons<'a>(points: impl IntoIterator<Item = &'a usize>) -> Vec<Vec<usize>> {
    points.into_iter().map(|&x| vec![x]).collect()
}

/// The orbits of more than one point.
fn moved_orbits(group: &PermGroup) -> Vec<&Vec<usize>> {
    Vec::from_iter(group.orbits().iter().filter(|orbit| orbit.len() > 1))
}

/// The group induced on each of those orbits.
fn constituents(group: &PermGroup) -> Vec<PermGroup> {
    let orbits = moved_orbits(group);
    let induced = |orbit: &&Vec<usize>| {
        let images = group.action_on(&singletons(*orbit)).images();
        match orbits.len() {
            1 => PermGroup::with_order(orbit.len(), images, group.order().clone()),
            _ => PermGroup::new(orbit.len(), images),
        }
    };
    orbits.iter().map(induced).collect()
}
