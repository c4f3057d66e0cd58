//! A product of iterated wreath products that contains a group (Krasner and Kaloujnine).
//!
//! A transitive group with a block system lies in B wr T, where T is its action on the blocks and
//! B the action on one block of that block's stabiliser. Repeating this in B and T ends in
//! primitive factors, each a quotient of a subgroup. It takes no stabiliser chain of the group.

use num_bigint::BigUint;

use crate::linear::{Echelon, PrimeField};
use crate::tower::Tower;
use crate::{Perm, PermGroup};

pub(crate) struct Envelope {
    /// For each orbit, a tower that contains the action on it.
    pub towers: Vec<Tower>,
    /// The order of the product of the towers, over the index that signs prove for the group.
    pub order_bound: BigUint,
    /// Whether the group is known to have that order.
    pub is_exact: bool,
}

impl Envelope {
    /// For a group that is not primitive.
    pub fn new(group: &PermGroup) -> Self {
        let mut towers = Vec::new();
        let mut signs = vec![Vec::new(); group.generators().len()];
        for orbit in group.orbits().iter().filter(|orbit| orbit.len() > 1) {
            let points: Vec<Vec<usize>> = orbit.iter().map(|&x| vec![x]).collect();
            let images = group.action_on(&points).images();
            let tower = tower_around(&PermGroup::new(orbit.len(), images.clone()));
            for (row, g) in signs.iter_mut().zip(&images) {
                row.extend(signs_by_height(&tower, g));
            }
            towers.push(tower);
        }
        // The signs map the product onto a space with one dimension for each odd factor.
        let factors = || towers.iter().flat_map(|tower| &tower.factors);
        let missing = factors().filter(|factor| !factor.is_even()).count() - rank(signs);
        let order: BigUint = towers.iter().map(Tower::order).product();
        Self {
            order_bound: order >> missing,
            // Burnside's basis theorem: in a 2-group of this shape, the signs give the quotient by
            // the Frattini subgroup, and elements that generate it generate the group.
            is_exact: missing == 0 && factors().all(|factor| factor.degree() == 2),
            towers,
        }
    }
}

/// For each height, 1 if the product of the components of `g` there is odd.
fn signs_by_height(tower: &Tower, g: &Perm) -> Vec<u16> {
    let mut signs = vec![0; tower.factors.len()];
    tower.all_components(g, |height, component| {
        signs[height] ^= u16::from(!component.is_even());
        true
    });
    signs
}

/// The rank over GF(2).
fn rank(rows: Vec<Vec<u16>>) -> usize {
    let mut span = Echelon::new(PrimeField::new(2), rows.first().map_or(0, Vec::len));
    rows.into_iter().for_each(|row| _ = span.insert(row));
    span.rank()
}

/// A tower with primitive factors that contains a transitive group.
fn tower_around(group: &PermGroup) -> Tower {
    let Some(system) = group.some_block_system() else {
        return Tower::single(group);
    };
    let action = group.action_on(&system);
    let top = PermGroup::new(system.len(), action.images());
    let blocks = translates(group, &system[0], |g, i| action.apply(g, i));
    let bottom = PermGroup::new(system[0].len(), components(group, &blocks));
    tower_around(&bottom).below(&tower_around(&top), &blocks)
}

/// Each block as the image of the `first` under an element of the group, point by point.
fn translates(
    group: &PermGroup,
    first: &[usize],
    image: impl Fn(&Perm, usize) -> usize,
) -> Vec<Vec<usize>> {
    let mut blocks = vec![Vec::new(); group.degree() / first.len()];
    blocks[0] = first.to_vec();
    let mut pending = vec![0];
    while let Some(i) = pending.pop() {
        for g in group.generators() {
            let j = image(g, i);
            if blocks[j].is_empty() {
                blocks[j] = blocks[i].iter().map(|&x| g.apply(x)).collect();
                pending.push(j);
            }
        }
    }
    blocks
}

/// How each generator takes each block to its image. By Schreier's lemma, these generate the
/// action on the first block of its stabiliser.
fn components(group: &PermGroup, blocks: &[Vec<usize>]) -> Vec<Perm> {
    let mut place = vec![0; group.degree()];
    for block in blocks {
        block.iter().zip(0..).for_each(|(&x, j)| place[x] = j);
    }
    let component =
        |g: &Perm, block: &[usize]| Perm::from_fn(block.len(), |j| place[g.apply(block[j])]);
    let of_generator = |g| blocks.iter().map(move |block| component(g, block));
    group.generators().iter().flat_map(of_generator).collect()
}
