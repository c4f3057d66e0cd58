//! Names a group by a normal subgroup and its quotient, and these in turn.

use std::cmp::Reverse;

use num_bigint::BigUint;

use super::name::Name;
use super::{atoms, complement, constituents, factorise, moved_orbits, simple, singletons};
use crate::maximal::simple_quotient;
use crate::tower::Tower;
use crate::{Action, Budget, Perm, PermGroup};

/// The work that one name may take as a program runs, in the units of [`chain_cost`].
const QUICK_WORK: u64 = 10_000_000;

/// The most block systems whose kernels are tried for the table.
const BLOCK_SYSTEMS: usize = 12;

/// The most normal subgroups whose supplements are searched, for the table.
const SEARCHED_SUBGROUPS: usize = 3;

/// The largest [`chain_cost`] of a group in which they are. Beyond it each takes a tenth of a second.
const SEARCHED_COST: u64 = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// One normal subgroup at each step, within [`QUICK_WORK`].
    Quick,
    /// The best of several normal subgroups, for the table.
    Thorough,
}

pub(super) struct Describer {
    effort: Effort,
    work_left: u64,
}

/// A proper non-trivial normal subgroup.
struct Normal {
    subgroup: PermGroup,
    quotient: Quotient,
}

enum Quotient {
    Abelian,
    /// The image of an action, with lifts of its generators.
    Image(PermGroup, Vec<Perm>),
    /// Only a complement would show what it is.
    Unknown,
}

/// About the number of points that are moved to build a stabiliser chain of the group.
fn chain_cost(group: &PermGroup) -> u64 {
    group.degree() as u64 * group.order().bits().pow(2)
}

impl Describer {
    pub fn new(effort: Effort) -> Self {
        let work_left = match effort {
            Effort::Quick => QUICK_WORK,
            Effort::Thorough => u64::MAX,
        };
        Self { effort, work_left }
    }

    /// Pays for a stabiliser chain of the group, if it can.
    fn affords(&mut self, group: &PermGroup) -> bool {
        let left = self.work_left.checked_sub(chain_cost(group));
        left.inspect(|&left| self.work_left = left).is_some()
    }

    pub fn name(&mut self, group: &PermGroup) -> Name {
        let found = match group.giant().is_none().then(|| group.tower()).flatten() {
            Some(tower) => Some(self.tower(tower)),
            None => atoms::recognise(group).or_else(|| match group.is_transitive() {
                true => self.transitive(group),
                false => self.intransitive(group),
            }),
        };
        found.unwrap_or_else(|| Name::of_order(group.order()))
    }

    fn tower(&mut self, tower: &Tower) -> Name {
        let bottom = self.name(&tower.factors[0]);
        let tops = tower.factors[1..].iter();
        tops.fold(bottom, |name, top| {
            name.wreath(self.name(top), top.degree())
        })
    }

    fn intransitive(&mut self, group: &PermGroup) -> Option<Name> {
        let parts = constituents(group);
        if parts.iter().map(PermGroup::order).product::<BigUint>() == *group.order() {
            return Some(Name::product(parts.iter().map(|part| (self.name(part), 1))));
        }
        if let Some(faithful) = parts.iter().find(|part| part.order() == group.order()) {
            return Some(self.name(faithful));
        }
        self.affords(group).then_some(())?;
        let orbits = moved_orbits(group);
        let largest = (0..parts.len()).max_by_key(|&i| parts[i].order())?;
        let on_largest = || Normal::kernel(&group.action_on(&singletons(orbits[largest])));
        let mut normals = Vec::new();
        // With two orbits the kernel has just one, and gives the shorter name.
        if parts.len() > 2 || self.effort == Effort::Thorough {
            normals.extend(product_of_derived(group, &orbits, &parts));
        }
        if normals.is_empty() || self.effort == Effort::Thorough {
            normals.extend(on_largest());
        }
        self.extension(group, normals)
    }

    fn transitive(&mut self, group: &PermGroup) -> Option<Name> {
        self.affords(group).then_some(())?;
        let systems = match self.effort {
            Effort::Quick => Vec::from_iter(group.some_block_system()),
            Effort::Thorough => group.block_systems(),
        };
        if systems.is_empty() {
            return self.primitive(group);
        }
        let mut normals = Vec::new();
        for blocks in systems.iter().take(BLOCK_SYSTEMS) {
            let action = group.action_on(blocks);
            let top = action.image();
            if top.order() == group.order() {
                return Some(self.name(top));
            }
            if let Some(bottom) = wreath_base(group, &blocks[0], top) {
                return Some(self.name(&bottom).wreath(self.name(top), blocks.len()));
            }
            normals.extend(Normal::kernel(&action));
        }
        self.extension(group, normals)
    }

    fn primitive(&mut self, group: &PermGroup) -> Option<Name> {
        let budget = Budget::unlimited();
        if let Some(name) = group.label(&budget).ok()?.and_then(atoms::usual_name) {
            return Some(name);
        }
        let series = derived_series(group);
        let last = series.last()?;
        if last.is_abelian() {
            return Some(self.name(last).split(self.name(&group.stabiliser(0))));
        }
        let (image, kernel) = simple_quotient(last, &budget).ok()?;
        if *kernel.order() == group.degree().into() && kernel.is_normal_in(group) {
            return Some(self.name(&kernel).split(self.name(&group.stabiliser(0))));
        }
        match series.get(1) {
            Some(derived) => self.extension(group, vec![Normal::derived(derived.clone())]),
            None if kernel.is_trivial() => Some(Name::Atom(simple::identify(&image).name)),
            None => Some(self.name(&kernel).extended(self.name(&image))),
        }
    }

    /// Prefers a direct product, then a split extension, and a large abelian normal subgroup.
    fn extension(&mut self, group: &PermGroup, mut normals: Vec<Normal>) -> Option<Name> {
        if self.effort == Effort::Thorough {
            add_derived_series(group, &mut normals);
            if let Some(factors) = direct_factors(group, &normals) {
                return Some(Name::product(factors.map(|factor| (self.name(factor), 1))));
            }
        }
        let rank = |n: &Normal| {
            (
                !n.subgroup.is_abelian(),
                Reverse(n.subgroup.order().clone()),
            )
        };
        normals.sort_by_cached_key(rank);
        for (position, normal) in normals.iter().enumerate() {
            if let Some(complement) = self.complement(group, normal, position) {
                let names = [self.name(&normal.subgroup), self.name(&complement)];
                return Some(match commute(&normal.subgroup, &complement) {
                    true => Name::product(names.map(|name| (name, 1))),
                    false => Name::Split(names[0].clone().into(), names[1].clone().into()),
                });
            }
        }
        normals.iter().find_map(|normal| {
            let top = match &normal.quotient {
                Quotient::Abelian => atoms::abelian_quotient(group, &normal.subgroup),
                Quotient::Image(image, _) => self.name(image),
                Quotient::Unknown => return None,
            };
            let bottom = self.name(&normal.subgroup);
            Some(match is_hall(group, &normal.subgroup) {
                true => bottom.split(top),
                false => bottom.extended(top),
            })
        })
    }

    fn complement(&mut self, group: &PermGroup, normal: &Normal, rank: usize) -> Option<PermGroup> {
        let subgroup = &normal.subgroup;
        if subgroup.is_transitive() && *subgroup.order() == group.degree().into() {
            return Some(group.stabiliser(0));
        }
        let elements = match &normal.quotient {
            Quotient::Image(_, lifts) => lifts,
            _ => group.generators(),
        };
        let lifted = |attempts| complement::by_lifting(group, subgroup, elements, attempts);
        match self.effort {
            Effort::Quick => self.affords(group).then(|| lifted(2))?,
            Effort::Thorough if rank >= SEARCHED_SUBGROUPS => lifted(2),
            Effort::Thorough if chain_cost(group) > SEARCHED_COST => lifted(4),
            Effort::Thorough => lifted(4).or_else(|| complement::by_supplements(group, subgroup)),
        }
    }
}

impl Normal {
    fn kernel(action: &Action) -> Option<Self> {
        let image = action.image().with_few_generators();
        let lifts = image.generators().iter().map(|g| action.lift(g)).collect();
        (!action.kernel().is_trivial()).then(|| Self {
            subgroup: action.kernel().clone(),
            quotient: Quotient::Image(image, lifts),
        })
    }

    fn derived(subgroup: PermGroup) -> Self {
        let quotient = Quotient::Abelian;
        Self { subgroup, quotient }
    }
}

/// The derived series, to its last non-trivial term.
fn derived_series(group: &PermGroup) -> Vec<PermGroup> {
    let next = |term: &PermGroup| {
        let derived = (!term.is_abelian()).then(|| term.derived_subgroup())?;
        (derived.order() != term.order()).then_some(derived)
    };
    std::iter::successors(Some(group.clone()), next).collect()
}

/// Adds the terms of the derived series, and drops repeats.
fn add_derived_series(group: &PermGroup, normals: &mut Vec<Normal>) {
    let mut terms = derived_series(group).into_iter().skip(1);
    let mut all = std::mem::take(normals);
    all.extend(terms.next().map(Normal::derived));
    all.extend(terms.map(|subgroup| Normal {
        subgroup,
        quotient: Quotient::Unknown,
    }));
    for normal in all {
        if normals.iter().all(|kept| kept.subgroup != normal.subgroup) {
            normals.push(normal);
        }
    }
}

/// The product of the derived subgroups of the constituents, if it lies in the group.
fn product_of_derived(
    group: &PermGroup,
    orbits: &[&Vec<usize>],
    parts: &[PermGroup],
) -> Option<Normal> {
    let mut generators = Vec::new();
    let mut order = BigUint::from(1u32);
    for (orbit, part) in orbits.iter().zip(parts) {
        let derived = part.with_few_generators().derived_subgroup();
        for g in derived.generators() {
            generators.push(Some(g.embed(group.degree(), orbit)).filter(|g| group.contains(g))?);
        }
        order *= derived.order();
    }
    let product = PermGroup::with_order(group.degree(), generators, order);
    Some(Normal::derived(product))
}

/// The group B on one block, if the group is all of B wr `top`.
fn wreath_base(group: &PermGroup, block: &[usize], top: &PermGroup) -> Option<PermGroup> {
    let kernel_order = group.order() / top.order();
    let powers = factorise(&kernel_order);
    powers
        .iter()
        .all(|p| p.1 % top.degree() == 0)
        .then_some(())?;
    let on_block = group.block_stabiliser(block).action_on(&singletons(block));
    let bottom = on_block.image();
    (bottom.order().pow(top.degree() as u32) == kernel_order).then(|| bottom.clone())
}

/// Two of the normal subgroups whose direct product is the group.
fn direct_factors<'a>(group: &PermGroup, normals: &'a [Normal]) -> Option<[&'a PermGroup; 2]> {
    let subgroups = || normals.iter().map(|normal| &normal.subgroup);
    let mut pairs = subgroups().flat_map(|a| subgroups().map(move |b| [a, b]));
    pairs.find(|[a, b]| {
        let joined = || PermGroup::new(group.degree(), [a.generators(), b.generators()].concat());
        a.order() * b.order() == *group.order() && joined().order() == group.order()
    })
}

fn commute(a: &PermGroup, b: &PermGroup) -> bool {
    let is_central = |g: &Perm| b.generators().iter().all(|h| g.commutes_with(h));
    a.generators().iter().all(is_central)
}

/// A normal subgroup whose order is prime to its index has a complement (Schur and Zassenhaus).
fn is_hall(group: &PermGroup, normal: &PermGroup) -> bool {
    let index = group.order() / normal.order();
    (factorise(normal.order()).iter()).all(|&(p, _)| (&index % p).bits() > 0)
}
