//! All the conjugacy classes of subgroups of a small group, from the top down.

use rustc_hash::FxHashMap;

use crate::{Budget, Error, Perm, PermGroup, Wanted};

/// A conjugacy class of subgroups.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct SubgroupClass {
    /// One of them.
    pub subgroup: PermGroup,
    /// How many there are.
    pub length: usize,
    /// The positions of the classes that have a group in which this one is maximal, ascending.
    pub minimal_above: Vec<usize>,
}

/// A subgroup, as the sorted numbers of its elements.
type Members = Vec<u32>;

/// Every subgroup that has been met, with the position of its class.
struct Register {
    numbers: FxHashMap<Perm, u32>,
    /// For each generator of the group, the number of each element's conjugate.
    conjugations: Vec<Vec<u32>>,
    class_of: FxHashMap<Members, usize>,
    classes: Vec<SubgroupClass>,
}

impl Register {
    fn new(group: &PermGroup) -> Self {
        let elements = Vec::from_iter(group.elements());
        let numbers: FxHashMap<Perm, u32> = elements.iter().cloned().zip(0..).collect();
        let conjugation = |t| elements.iter().map(|g| numbers[&g.conjugate(t)]).collect();
        Self {
            conjugations: group.generators().iter().map(conjugation).collect(),
            numbers,
            class_of: FxHashMap::default(),
            classes: Vec::new(),
        }
    }

    /// The position of the class of a subgroup. A new class is entered with all its groups.
    fn class(&mut self, subgroup: PermGroup) -> usize {
        let members = sorted(subgroup.elements().map(|g| self.numbers[&g]));
        if let Some(&known) = self.class_of.get(&members) {
            return known;
        }
        let position = self.classes.len();
        let before = self.class_of.len();
        let mut pending = vec![members];
        while let Some(members) = pending.pop() {
            if !self.class_of.contains_key(&members) {
                let image = |map: &Vec<u32>| sorted(members.iter().map(|&g| map[g as usize]));
                pending.extend(self.conjugations.iter().map(image));
                self.class_of.insert(members, position);
            }
        }
        self.classes.push(SubgroupClass {
            subgroup,
            length: self.class_of.len() - before,
            minimal_above: Vec::new(),
        });
        position
    }
}

fn sorted(numbers: impl Iterator<Item = u32>) -> Members {
    let mut members = Vec::from_iter(numbers);
    members.sort_unstable();
    members
}

impl PermGroup {
    /// The classes by descending order, and among those of one order the shortest first. `None` if
    /// there are more than `limit`. Every element of every subgroup is listed on the way.
    #[doc(hidden)]
    pub fn subgroup_classes(
        &self,
        limit: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<SubgroupClass>>, Error> {
        let mut register = Register::new(&self.with_few_generators());
        register.class(self.clone());
        let mut next = 0;
        while let Some(class) = register.classes.get(next) {
            for maximal in (class.subgroup.clone()).maximal_subgroups(&Wanted::default(), budget)? {
                let position = register.class(maximal);
                register.classes[position].minimal_above.push(next);
                if register.classes.len() > limit {
                    return Ok(None);
                }
            }
            next += 1;
        }
        Ok(Some(in_order(register.classes)))
    }
}

fn in_order(classes: Vec<SubgroupClass>) -> Vec<SubgroupClass> {
    let mut numbered = Vec::from_iter(classes.into_iter().enumerate());
    numbered.sort_by(|(_, a), (_, b)| {
        (b.subgroup.order().cmp(a.subgroup.order())).then(a.length.cmp(&b.length))
    });
    let mut positions = vec![0; numbered.len()];
    for (position, (old, _)) in numbered.iter().enumerate() {
        positions[*old] = position;
    }
    let renumbered = |(_, mut class): (usize, SubgroupClass)| {
        let above = &mut class.minimal_above;
        above.iter_mut().for_each(|k| *k = positions[*k]);
        above.sort_unstable();
        above.dedup();
        class
    };
    numbered.into_iter().map(renumbered).collect()
}
