//! Invariants from characters of prime order: the signs of Sutherland's Theorems 5, 6, 8 and 9,
//! and Elsenhans's factors of the discriminant and transfers.
//!
//! A character of prime order l is a homomorphism from G to Z/l. Each comes with cycles of l
//! expressions, which an element of G permutes and rotates; its value is the total rotation. Linear
//! algebra finds a product of characters that is trivial on H and not on G.

use permgroup::{Perm, PermGroup};

use crate::expression::{Arena, Id};
use crate::factory::{Found, Kind};
use crate::orbitals::{Layer, Orbital, components, is_self_paired};

enum Source {
    /// G permutes these cycles of a layer's blocks, and the character is the sum of the rotations.
    Cycles {
        layer: usize,
        cycles: Vec<Vec<usize>>,
    },
    /// A subgroup of index 2, with an invariant and its conjugate.
    Subgroup { kernel: PermGroup, values: [Id; 2] },
}

pub(crate) struct Character {
    order: usize,
    degree: usize,
    kind: Kind,
    source: Source,
}

impl Character {
    pub fn of_subgroup(kernel: PermGroup, values: [Id; 2], degree: usize) -> Self {
        Self {
            order: 2,
            degree,
            kind: Kind::Combination,
            source: Source::Subgroup { kernel, values },
        }
    }

    /// The sign of a self-paired orbital: the parity of the number of its edges that an element
    /// reverses, each edge being directed from its lesser block.
    fn sign(layers: &[Layer], index: usize, orbital: &Orbital) -> Self {
        let layer = &layers[index];
        let cycles: Vec<Vec<usize>> = orbital
            .iter()
            .filter(|[a, b]| a < b)
            .map(|pair| pair.to_vec())
            .collect();
        let parts = components(layer.blocks.len(), orbital);
        let complete = orbital.len() == layer.blocks.len() * (parts[0].len() - 1);
        let kind = match (complete, parts.len(), layer.block_size()) {
            (true, 1, 1) => Kind::SqrtDisc,
            (true, 1, _) => Kind::D,
            (true, _, 1) => Kind::Sm,
            _ => Kind::FactorDelta,
        };
        Self {
            order: 2,
            degree: cycles.len(),
            kind,
            source: Source::Cycles {
                layer: index,
                cycles,
            },
        }
    }

    /// An orbital of valency 1 is the graph of a permutation that commutes with G. So G permutes
    /// and rotates its cycles, and the total rotation is the transfer into Z/l.
    fn transfer(layers: &[Layer], index: usize, orbital: &Orbital) -> Option<Self> {
        if orbital.len() != layers[index].blocks.len() {
            return None;
        }
        let mut arrows = orbital.clone();
        arrows.sort_unstable();
        let cycles = Perm::from_images(arrows.iter().map(|arrow| arrow[1]))?.cycles();
        let order = cycles[0].len();
        let degree = cycles.len();
        let source = Source::Cycles {
            layer: index,
            cycles,
        };
        is_prime(order).then_some(Self {
            order,
            degree,
            kind: Kind::Transfer,
            source,
        })
    }

    fn value(&self, layers: &[Layer], g: &Perm) -> usize {
        match &self.source {
            Source::Subgroup { kernel, .. } => usize::from(!kernel.contains(g)),
            Source::Cycles { layer, cycles } => {
                let image = |block| layers[*layer].image(block, g);
                let turn = |cycle: &Vec<usize>| {
                    (0..self.order)
                        .min_by_key(|&i| image(cycle[i]))
                        .unwrap_or(0)
                };
                let least =
                    |cycle: &Vec<usize>| (0..self.order).min_by_key(|&i| cycle[i]).unwrap_or(0);
                cycles
                    .iter()
                    .map(|cycle| self.order + least(cycle) - turn(cycle))
                    .sum::<usize>()
                    % self.order
            }
        }
    }

    /// Cycles of expressions whose total rotation is `power` times this character.
    fn cycles(&self, arena: &mut Arena, layers: &[Layer], power: usize) -> Vec<Vec<Id>> {
        match &self.source {
            Source::Subgroup { values, .. } => vec![values.to_vec()],
            Source::Cycles { layer, cycles } => {
                let sums: Vec<Id> = layers[*layer]
                    .blocks
                    .iter()
                    .map(|block| arena.linear(block))
                    .collect();
                let step = inverse(power, self.order);
                let stepped = |cycle: &Vec<usize>| {
                    (0..self.order)
                        .map(|i| sums[cycle[i * step % self.order]])
                        .collect()
                };
                cycles.iter().map(stepped).collect()
            }
        }
    }
}

pub(crate) fn is_prime(n: usize) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

fn inverse(a: usize, prime: usize) -> usize {
    (1..prime).find(|b| a * b % prime == 1).unwrap_or(1)
}

/// The characters that the layers' orbitals give.
pub(crate) fn characters(layers: &[Layer]) -> Vec<Character> {
    let of_layer = |(index, layer): (usize, &Layer)| -> Vec<Character> {
        let of_orbital = |orbital| match is_self_paired(orbital) {
            true => Some(Character::sign(layers, index, orbital)),
            false => Character::transfer(layers, index, orbital),
        };
        layer.orbitals.iter().filter_map(of_orbital).collect()
    };
    layers.iter().enumerate().flat_map(of_layer).collect()
}

/// An invariant of low degree from a product of the characters, if there is one.
pub(crate) fn invariant(
    arena: &mut Arena,
    layers: &[Layer],
    characters: &[Character],
    [group, subgroup]: [&PermGroup; 2],
) -> Option<Found> {
    let mut sorted: Vec<&Character> = characters.iter().collect();
    sorted.sort_by_key(|character| (character.order, character.degree));
    let chosen = sorted
        .chunk_by(|a, b| a.order == b.order)
        .find_map(|same| product(layers, same, group, subgroup))?;
    let cycles = chosen
        .iter()
        .flat_map(|(character, power)| character.cycles(arena, layers, *power))
        .collect();
    let kinds: Vec<Kind> = chosen.iter().map(|(character, _)| character.kind).collect();
    let kind = match kinds[..] {
        [kind] => kind,
        [Kind::D, Kind::Sm] | [Kind::Sm, Kind::D] => Kind::Dsm,
        [Kind::Transfer, ..] => Kind::Transfer,
        _ => Kind::Combination,
    };
    let discriminants = if kinds.iter().all(|&kind| kind == Kind::SqrtDisc) {
        kinds.len()
    } else {
        0
    };
    Some(Found {
        discriminants,
        ..Found::new(arena.cyclic(cycles, 0), kind)
    })
}

/// A product of powers of the characters that is trivial on the subgroup and not on the group.
/// Gaussian elimination takes them in the order given, so the product uses the cheapest.
fn product<'a>(
    layers: &[Layer],
    characters: &[&'a Character],
    group: &PermGroup,
    subgroup: &PermGroup,
) -> Option<Vec<(&'a Character, usize)>> {
    let order = characters[0].order;
    let elements: Vec<&Perm> = subgroup
        .generators()
        .iter()
        .chain(group.generators())
        .collect();
    let mut basis: Vec<(usize, Vec<usize>)> = Vec::new();
    for (k, character) in characters.iter().enumerate() {
        let mut row: Vec<usize> = elements
            .iter()
            .map(|g| character.value(layers, g))
            .collect();
        row.extend((0..characters.len()).map(|j| usize::from(j == k)));
        for (pivot, earlier) in &basis {
            let multiple = (order - row[*pivot]) * inverse(earlier[*pivot], order);
            row.iter_mut()
                .zip(earlier)
                .for_each(|(a, b)| *a = (*a + multiple * b) % order);
        }
        match row[..elements.len()].iter().position(|&value| value != 0) {
            Some(pivot) if pivot < subgroup.generators().len() => basis.push((pivot, row)),
            Some(_) => {
                let powers = characters
                    .iter()
                    .copied()
                    .zip(row.split_off(elements.len()));
                return Some(powers.filter(|&(_, power)| power != 0).collect());
            }
            None => {}
        }
    }
    None
}
