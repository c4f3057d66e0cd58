//! The search for a cheap G-relative H-invariant.

use std::fmt;

use permgroup::{Budget, Error, PermGroup};

use crate::characters::{self, Character};
use crate::compile::compile;
use crate::expression::{Arena, Id};
use crate::orbitals::{Layer, components, is_self_paired, layers, orbitals};
use crate::probe::{Characteristic, Probe};
use crate::program::Program;
use crate::sets;

/// No invariant is a sum of more terms than this.
pub(crate) const MOST_TERMS: usize = 200_000;
/// How many k-sets are searched for a monomial, in a primitive group and in any other.
const PRIMITIVE_SETS: usize = 400_000;
const OTHER_SETS: usize = 600;

/// How an invariant was built, in the names of Sutherland's Theorems 5 to 10.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The sum over an orbit of H.
    Intransitive,
    /// A symmetric function of the sums over the blocks of H.
    ProdSum,
    /// An invariant of the action on blocks or on some orbits.
    E,
    /// The sum over the blocks of an invariant of one block.
    F,
    /// An invariant of the action on polynomials that are each made from one block.
    BlockQuotient,
    /// The square root of the discriminant, or its analogue in characteristic 2.
    SqrtDisc,
    /// `SqrtDisc` of the block sums.
    D,
    /// The sum of the blocks' `SqrtDisc`.
    S1,
    /// The second elementary symmetric function of the blocks' `SqrtDisc`.
    S2,
    /// The product of the blocks' `SqrtDisc`.
    Sm,
    /// `D` times `Sm`.
    Dsm,
    /// The product of the differences over an orbit on pairs.
    FactorDelta,
    /// The analogue of `Sm` for cyclic blocks of odd prime size.
    Transfer,
    /// A combination of invariants of subgroups of index 2.
    Combination,
    /// The sum over an orbit of H of an invariant of a block stabiliser.
    OrbitSum,
    /// The sum over an orbit of H of a monomial.
    Generic,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::S1 => f.write_str("s1"),
            Self::S2 => f.write_str("s2"),
            Self::Sm => f.write_str("sm"),
            _ => fmt::Debug::fmt(self, f),
        }
    }
}

/// A polynomial that H fixes and G does not. For H maximal, its stabiliser in G is exactly H.
#[derive(Clone, Debug)]
pub struct Invariant {
    /// How it was built.
    pub kind: Kind,
    /// The polynomial.
    pub program: Program,
}

/// An invariant as an expression.
pub(crate) struct Found {
    pub value: Id,
    /// An expression of which it is the orbit sum.
    pub seed: Id,
    /// Candidates for an [`OrbitResolvent`](crate::OrbitResolvent): expressions whose orbit under H
    /// may be a small part of that under G.
    pub witnesses: Vec<Id>,
    pub kind: Kind,
    /// k if the seed is just a product of k square roots of discriminants, and otherwise 0.
    pub discriminants: usize,
}

impl Found {
    pub fn new(value: Id, kind: Kind) -> Self {
        Self {
            value,
            seed: value,
            witnesses: Vec::new(),
            kind,
            discriminants: 0,
        }
    }
}

/// What the search needs to know of G, whatever the subgroup.
pub(crate) struct Structure {
    pub group: PermGroup,
    pub layers: Vec<Layer>,
    characters: Vec<Character>,
}

impl Structure {
    pub fn new(group: &PermGroup) -> Self {
        let layers = layers(group);
        Self {
            group: group.clone(),
            characters: characters::characters(&layers),
            layers,
        }
    }
}

/// Makes the invariants of the subgroups of one group.
pub struct Factory {
    structure: Structure,
    pub(crate) search: Search,
}

impl Factory {
    /// A factory for subgroups of `group`.
    pub fn new(group: &PermGroup, characteristic: Characteristic, budget: &Budget) -> Self {
        Self {
            structure: Structure::new(group),
            search: Search {
                arena: Arena::default(),
                characteristic,
                probe: Probe::new(characteristic),
                budget: budget.clone(),
            },
        }
    }

    /// An invariant of a proper subgroup. Those of index 2 are kept, to be combined.
    pub fn invariant(&mut self, subgroup: &PermGroup) -> Result<Invariant, Error> {
        let found = self.find(subgroup)?;
        let group = &self.structure.group;
        let program = self.search.program(found.value, group.degree());
        if *group.order() == subgroup.order() * 2_u32
            && let Some(outside) = group.generators().iter().find(|g| !subgroup.contains(g))
        {
            // A subgroup of index 2 is normal, so it fixes the conjugate of the invariant too.
            let values = [found.value, self.search.arena.permute(found.value, outside)];
            self.structure.characters.push(Character::of_subgroup(
                subgroup.clone(),
                values,
                program.degree(),
            ));
        }
        Ok(Invariant {
            kind: found.kind,
            program,
        })
    }

    pub(crate) fn find(&mut self, subgroup: &PermGroup) -> Result<Found, Error> {
        let group = &self.structure.group;
        let found = match self.search.find(&self.structure, subgroup)? {
            Some(found) => Some(found),
            None => self.search.full_monomial([group, subgroup]),
        };
        // The descent's proofs need H to fix the invariant, and rest on this check alone.
        let arena = &mut self.search.arena;
        let is_fixed = |found: &Found| {
            let mut generators = subgroup.generators().iter();
            generators.all(|h| arena.permute(found.value, h) == found.value)
        };
        found.filter(is_fixed).ok_or_else(|| {
            Error::Unsupported(format!(
                "no small invariant tells a group of order {} from its subgroup of order {}",
                group.order(),
                subgroup.order()
            ))
        })
    }
}

pub(crate) struct Search {
    pub arena: Arena,
    pub budget: Budget,
    characteristic: Characteristic,
    probe: Probe,
}

impl Search {
    pub fn program(&self, id: Id, variables: usize) -> Program {
        compile(&self.arena, id, variables, self.characteristic)
    }

    fn is_moved(&self, id: Id, group: &PermGroup) -> bool {
        self.probe
            .is_moved(&self.program(id, group.degree()), group.generators())
    }

    /// The sum over the subgroup's orbit of `seed`, if it is short and the group moves it.
    pub fn orbit_sum(
        &mut self,
        seed: Id,
        [group, subgroup]: [&PermGroup; 2],
        kind: Kind,
    ) -> Option<Found> {
        let value = self
            .arena
            .orbit_sum(seed, subgroup.generators(), MOST_TERMS)?;
        self.is_moved(value, group).then(|| Found {
            seed,
            witnesses: vec![seed],
            ..Found::new(value, kind)
        })
    }

    /// An expression that the subgroup fixes and the group moves, the cheapest kinds first.
    pub fn find(
        &mut self,
        structure: &Structure,
        subgroup: &PermGroup,
    ) -> Result<Option<Found>, Error> {
        self.budget.check()?;
        let pair = [&structure.group, subgroup];
        let layers = &structure.layers;
        let direct = self
            .intransitive(pair)
            .or_else(|| self.quadratic(pair))
            .or_else(|| {
                let found =
                    characters::invariant(&mut self.arena, layers, &structure.characters, pair)?;
                self.is_moved(found.value, pair[0]).then_some(found)
            });
        if direct.is_some() {
            return Ok(direct);
        }
        for method in [
            Self::in_quotient,
            Self::monomial,
            Self::in_translations,
            Self::in_stabiliser,
        ] {
            if let Some(found) = method(self, structure, subgroup)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn intransitive(&mut self, [group, subgroup]: [&PermGroup; 2]) -> Option<Found> {
        let is_split = |orbit: &&Vec<usize>| {
            group
                .orbits()
                .iter()
                .any(|o| o.len() > orbit.len() && o.contains(&orbit[0]))
        };
        let orbit = subgroup
            .orbits()
            .iter()
            .filter(is_split)
            .min_by_key(|orbit| orbit.len())?;
        let seed = self.arena.variable(orbit[0]);
        Some(Found {
            seed,
            witnesses: vec![seed],
            ..Found::new(self.arena.linear(orbit), Kind::Intransitive)
        })
    }

    /// An invariant from the smallest orbit of the subgroup on pairs that is not an orbit of the
    /// group: a sum of terms x_a x_b, or x_a^2 x_b if the groups differ only in the directions of
    /// the pairs.
    fn quadratic(&mut self, pair @ [group, subgroup]: [&PermGroup; 2]) -> Option<Found> {
        let n = group.degree();
        let mut sizes = vec![(0, 0); n * n];
        let edges =
            |orbital: &Vec<[usize; 2]>| orbital.len() / if is_self_paired(orbital) { 2 } else { 1 };
        for orbital in orbitals(n, group.generators()) {
            let size = (edges(&orbital), orbital.len());
            orbital
                .iter()
                .for_each(|[a, b]| (sizes[a * n + b], sizes[b * n + a]) = (size, size));
        }
        let split = orbitals(n, subgroup.generators())
            .into_iter()
            .filter_map(|orbital| {
                let (all_edges, all_arrows) = sizes[orbital[0][0] * n + orbital[0][1]];
                (orbital.len() < all_arrows).then(|| (edges(&orbital) == all_edges, orbital))
            });
        let (directed, orbital) =
            split.min_by_key(|(directed, orbital)| (*directed, edges(orbital)))?;
        let [a, b] = orbital[0];
        let points = &[a, b, a][..if directed { 3 } else { 2 }];
        let seed = self.arena.monomial(points);
        let mut found = self
            .prod_sum(components(n, &orbital), pair)
            .or_else(|| self.orbit_sum(seed, pair, Kind::Generic))?;
        found.witnesses = vec![self.arena.linear(points)];
        Some(found)
    }

    /// The product of two block sums, or the sum of their squares (cubes in characteristic 2).
    fn prod_sum(&mut self, blocks: Vec<Vec<usize>>, pair: [&PermGroup; 2]) -> Option<Found> {
        if blocks.len() < 2 || blocks[0].len() < 3 {
            return None;
        }
        let sums: Vec<Id> = blocks
            .iter()
            .map(|block| self.arena.linear(block))
            .collect();
        let exponent = if self.characteristic.is_two() { 3 } else { 2 };
        let factors = if sums.len() <= exponent {
            sums
        } else {
            vec![sums[0]; exponent]
        };
        let seed = self.arena.product(factors);
        self.orbit_sum(seed, pair, Kind::ProdSum)
    }

    /// The orbit sum of a squarefree monomial (Sutherland, Theorem 10).
    fn monomial(
        &mut self,
        structure: &Structure,
        subgroup: &PermGroup,
    ) -> Result<Option<Found>, Error> {
        let n = structure.group.degree();
        let pair = [&structure.group, subgroup];
        let limit = if structure.layers.len() == 1 {
            PRIMITIVE_SETS
        } else {
            OTHER_SETS
        };
        for k in (3..=n / 2).take_while(|&k| sets::binomial(n, k) <= limit) {
            let Some(orbit) = sets::split_orbit(pair, k, &self.budget)? else {
                continue;
            };
            let set = &orbit[0];
            let block = sets::completion(&orbit);
            let witnesses = vec![self.arena.linear(set), self.arena.linear(&block)];
            let seeds = [self.arena.monomial(&block), self.arena.monomial(set)];
            let shorter = self
                .arena
                .orbit(&seeds[..1], subgroup.generators(), orbit.len() / 4)
                .is_some();
            let found = seeds[usize::from(!shorter)..]
                .iter()
                .find_map(|&seed| self.orbit_sum(seed, pair, Kind::Generic));
            return Ok(found.map(|found| Found { witnesses, ..found }));
        }
        Ok(None)
    }

    /// The last resort: the orbit sum of a monomial with distinct exponents on a base of G. Only
    /// the identity fixes that monomial, so the sum has stabiliser exactly H.
    fn full_monomial(&mut self, pair: [&PermGroup; 2]) -> Option<Found> {
        let mut stabiliser = pair[0].clone();
        let mut base = Vec::new();
        let mut points = Vec::new();
        while let Some(orbit) = stabiliser
            .orbits()
            .iter()
            .filter(|orbit| orbit.len() > 1)
            .max_by_key(|orbit| orbit.len())
        {
            base.push(orbit[0]);
            points.extend(&base);
            stabiliser = stabiliser.stabiliser(orbit[0]);
        }
        let seed = self.arena.monomial(&points);
        self.orbit_sum(seed, pair, Kind::Generic)
    }
}
