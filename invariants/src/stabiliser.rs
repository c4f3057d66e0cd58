//! Invariants found in a subgroup U of small index with HU = G, then summed over H.
//!
//! Let J be fixed by the intersection of H and U but not by U, and let y have stabiliser U. The
//! conjugates of y are distinct, so by Vandermonde's determinant the sum over H of y^e J is moved
//! by G for some e below the index of U.

use permgroup::{Error, Perm, PermGroup};

use crate::characters::is_prime;
use crate::expression::Id;
use crate::factory::{Found, Kind, Search, Structure};

/// Subgroups of prime index up to this are tried with [`Search::in_translations`].
const LARGEST_PRIME_INDEX: usize = 13;

impl Search {
    /// Takes for U the stabiliser of a block, in the system with the fewest blocks. This gives the
    /// kinds F, s1 and s2.
    pub(crate) fn in_stabiliser(
        &mut self,
        structure: &Structure,
        subgroup: &PermGroup,
    ) -> Result<Option<Found>, Error> {
        let Some(layer) = structure
            .layers
            .iter()
            .min_by_key(|layer| layer.blocks.len())
        else {
            return Ok(None);
        };
        let pair = [&structure.group, subgroup];
        let block = &layer.blocks[0];
        let [larger, smaller] = pair.map(|group| group.block_stabiliser(block));
        if larger.order() == smaller.order() {
            return Ok(None);
        }
        let Some(inner) = self.find(&Structure::new(&larger), &smaller)? else {
            return Ok(None);
        };
        let kind = match (
            inner.discriminants,
            self.arena.lies_within(inner.seed, block),
        ) {
            (1, true) => Kind::S1,
            (_, true) => Kind::F,
            (2, _) => Kind::S2,
            _ => Kind::OrbitSum,
        };
        let marker = self.arena.linear(block);
        Ok(self.sum_over_subgroup(inner, marker, layer.blocks.len(), pair, kind))
    }

    /// If H has prime index l and G acts on its cosets as a solvable group, that action is affine
    /// (Galois), and U is the preimage of its translations. The intersection of H and U is then the
    /// kernel of a character of U, which may be a transfer.
    pub(crate) fn in_translations(
        &mut self,
        structure: &Structure,
        subgroup: &PermGroup,
    ) -> Result<Option<Found>, Error> {
        let group = &structure.group;
        let n = structure.group.degree();
        let index = usize::try_from(group.order() / subgroup.order()).unwrap_or(usize::MAX);
        if !(3..=LARGEST_PRIME_INDEX).contains(&index)
            || !is_prime(index)
            || subgroup.is_normal_in(group)
        {
            return Ok(None);
        }
        let both = with_cosets(group, subgroup);
        let points = |range: std::ops::Range<usize>| range.map(|i| vec![i]).collect::<Vec<_>>();
        let on_cosets = both.action_on(&points(n..n + index));
        if !on_cosets.image().is_solvable() {
            return Ok(None);
        }
        let translations = on_cosets.preimage(&on_cosets.image().derived_subgroup());
        let [larger, core] = [&translations, &translations.stabiliser(n)]
            .map(|u| u.action_on(&points(0..n)).image().clone());
        let Some(inner) = self.find(&Structure::new(&larger), &core)? else {
            return Ok(None);
        };
        // J itself serves as y: its conjugates under H are distinct.
        let marker = inner.value;
        let kind = inner.kind;
        Ok(self.sum_over_subgroup(inner, marker, index + 1, [group, subgroup], kind))
    }

    /// The first sum over H of y^e J that G moves, for J the `inner` invariant and y the `marker`.
    fn sum_over_subgroup(
        &mut self,
        inner: Found,
        marker: Id,
        conjugates: usize,
        pair: [&PermGroup; 2],
        kind: Kind,
    ) -> Option<Found> {
        let plain = self.orbit_sum(inner.seed, pair, kind).map(|found| Found {
            discriminants: inner.discriminants,
            ..found
        });
        let mut found = plain.or_else(|| {
            (0..=conjugates).find_map(|e| {
                let seed = self
                    .arena
                    .product([vec![marker; e], vec![inner.value]].concat());
                self.orbit_sum(seed, pair, kind)
            })
        })?;
        for witness in inner.witnesses {
            found
                .witnesses
                .extend([witness, self.arena.product(vec![marker, witness])]);
        }
        found.witnesses.push(inner.value);
        Some(found)
    }
}

/// The group acting on its points and then on the cosets of a subgroup of small index.
fn with_cosets(group: &PermGroup, subgroup: &PermGroup) -> PermGroup {
    let n = group.degree();
    let cosets: Vec<Perm> = group.right_transversal(subgroup).collect();
    let inverses: Vec<Perm> = cosets.iter().map(Perm::inverse).collect();
    let extend = |g: &Perm| {
        let image = |t: &Perm| {
            inverses
                .iter()
                .position(|inverse| subgroup.contains(&(&(t * g) * inverse)))
        };
        Perm::from_images(
            g.images()
                .chain(cosets.iter().filter_map(image).map(|i| n + i)),
        )
    };
    PermGroup::with_order(
        n + cosets.len(),
        group.generators().iter().filter_map(extend).collect(),
        group.order().clone(),
    )
}
