//! Invariants found in a smaller action in which the two groups still differ.

use permgroup::{Error, Perm, PermGroup};

use crate::expression::Id;
use crate::factory::{Found, Kind, MOST_TERMS, Search, Structure};
use crate::orbitals::{Layer, is_self_paired, orbitals};

impl Search {
    /// Searches in smaller actions: on fewer orbits, with one orbit replaced by its blocks
    /// ([`Kind::E`]), or by the translations of its affine blocks ([`Kind::BlockQuotient`]). The
    /// recursion ends, since the sum of the squared orbit lengths falls each time.
    pub(crate) fn in_quotient(
        &mut self,
        structure: &Structure,
        subgroup: &PermGroup,
    ) -> Result<Option<Found>, Error> {
        let layers = &structure.layers;
        let orbits: Vec<&Layer> = layers
            .iter()
            .filter(|layer| layer.block_size() == 1)
            .collect();
        let others = |layer: &Layer| {
            orbits
                .iter()
                .copied()
                .filter(|orbit| !orbit.shares_orbit(layer))
                .collect::<Vec<_>>()
        };
        let alone = orbits
            .iter()
            .filter(|_| orbits.len() > 2)
            .map(|&orbit| vec![orbit]);
        let without = orbits
            .iter()
            .filter(|_| orbits.len() > 1)
            .map(|orbit| others(orbit));
        let blocks = layers.iter().filter(|layer| is_minimal(layers, layer));
        let merged = blocks.map(|layer| [others(layer), vec![layer]].concat());
        for kept in alone.chain(without).chain(merged) {
            let atoms = self.block_sums(&kept);
            if let Some(found) = self.in_action(structure, subgroup, atoms, Kind::E)? {
                return Ok(Some(found));
            }
        }
        for layer in layers {
            let is_primitive = layers.iter().filter(|l| l.shares_orbit(layer)).count() == 1;
            let block = match layer.block_size() {
                1 if is_primitive => layer.blocks.concat(),
                _ if is_minimal(layers, layer) => layer.blocks[0].clone(),
                _ => continue,
            };
            let quotient = self.directions(&structure.group, &block);
            if !quotient.is_empty() {
                let atoms = [self.block_sums(&others(layer)), quotient].concat();
                if let Some(found) =
                    self.in_action(structure, subgroup, atoms, Kind::BlockQuotient)?
                {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    fn block_sums(&mut self, layers: &[&Layer]) -> Vec<Id> {
        layers
            .iter()
            .flat_map(|layer| &layer.blocks)
            .map(|block| self.arena.linear(block))
            .collect()
    }

    /// For a block whose group is affine and solvable, a polynomial for each nonzero translation.
    /// The point stabiliser permutes these faithfully: for S4 they are the three x1 x2 + x3 x4.
    fn directions(&mut self, group: &PermGroup, block: &[usize]) -> Vec<Id> {
        if block.len() < 4 {
            return Vec::new();
        }
        let points: Vec<Vec<usize>> = block.iter().map(|&i| vec![i]).collect();
        let mut translations = group
            .block_stabiliser(block)
            .action_on(&points)
            .image()
            .clone();
        if !translations.is_solvable() || translations.is_abelian() {
            return Vec::new();
        }
        while !translations.is_abelian() {
            translations = translations.derived_subgroup();
        }
        if !translations.is_transitive() {
            return Vec::new();
        }
        let direction = |orbital: Vec<[usize; 2]>| {
            let paired = is_self_paired(&orbital);
            let arrows = orbital.iter().filter(|[a, b]| !paired || a < b);
            let terms = arrows
                .map(|&[a, b]| {
                    self.arena
                        .monomial(&[block[a], block[b], block[a]][..3 - usize::from(paired)])
                })
                .collect();
            self.arena.sum(terms)
        };
        orbitals(block.len(), translations.generators())
            .into_iter()
            .map(direction)
            .collect()
    }

    /// Searches in the action on the orbits of `atoms`, if the groups differ there.
    fn in_action(
        &mut self,
        structure: &Structure,
        subgroup: &PermGroup,
        atoms: Vec<Id>,
        kind: Kind,
    ) -> Result<Option<Found>, Error> {
        let generators = [structure.group.generators(), subgroup.generators()].concat();
        let Some(orbit) = self.arena.orbit(&atoms, &generators, MOST_TERMS) else {
            return Ok(None);
        };
        let mut images: Vec<Perm> = orbit
            .images
            .into_iter()
            .filter_map(Perm::from_images)
            .collect();
        let smaller = PermGroup::new(
            orbit.members.len(),
            images.split_off(structure.group.generators().len()),
        );
        if images.iter().all(|g| smaller.contains(g)) {
            return Ok(None);
        }
        let larger = Structure::new(&PermGroup::new(orbit.members.len(), images));
        let Some(inner) = self.find(&larger, &smaller)? else {
            return Ok(None);
        };
        let restricts = kind == Kind::E && atoms.iter().all(|&atom| self.arena.is_variable(atom));
        let mut substitute = |id| self.arena.substitute(id, &orbit.members);
        Ok(Some(Found {
            value: substitute(inner.value),
            seed: substitute(inner.seed),
            witnesses: inner.witnesses.into_iter().map(substitute).collect(),
            kind: if restricts { inner.kind } else { kind },
            discriminants: if restricts { inner.discriminants } else { 0 },
        }))
    }
}

/// Whether a layer's blocks are not points and contain no smaller blocks.
fn is_minimal(layers: &[Layer], layer: &Layer) -> bool {
    let refines = |finer: &Layer| {
        (2..layer.block_size()).contains(&finer.block_size())
            && finer.blocks[0].iter().all(|i| layer.blocks[0].contains(i))
    };
    layer.block_size() > 1 && !layers.iter().any(refines)
}
