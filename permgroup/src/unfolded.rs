//! A transitive group with extra points that show how it scales its affine blocks.
//!
//! In a group such as 3ᵏ:X the orbits on pairs of points say almost nothing about X, because the
//! translations move the blocks independently. So wherever a block is an affine space of smaller
//! blocks, each of its non-zero translations becomes a new point. Nothing is chosen in this, so
//! conjugate groups unfold to conjugate groups.

use crate::random::{mix, mix_all};
use crate::{Perm, PermGroup};

/// A group that would gain more than this many new points for each old one is not unfolded.
const GROWTH: usize = 3;

pub(crate) struct Unfolded {
    /// The group on the original points and then the new ones.
    pub group: PermGroup,
    /// One colour for the old points, and one for the translations of each size of block and part.
    pub colours: Vec<u64>,
    pub triples: Triples,
}

/// The addition tables: the triples (x, y, v) with x + v = y, and (u, v, w) with u + v = w, for old
/// points x and y and translations u, v and w.
#[derive(Clone, Default)]
pub(crate) struct Triples(Vec<[usize; 3]>);

impl Triples {
    /// Adds to each point's sum the colours of the triples that it is in.
    pub fn refine(&self, colours: &[u64], sums: &mut [u64]) {
        for triple in &self.0 {
            let [a, b, c] = triple.map(|x| colours[x]);
            let name = mix(a ^ b.rotate_left(21) ^ c.rotate_left(42));
            for (&x, turn) in triple.iter().zip([0, 17, 39]) {
                sums[x] = sums[x].wrapping_add(name.rotate_left(turn));
            }
        }
    }
}

type System = [Vec<usize>];

impl Unfolded {
    /// The group with no new points.
    pub fn plain(group: &PermGroup) -> Self {
        Self {
            group: group.clone(),
            colours: vec![mix(0); group.degree()],
            triples: Triples::default(),
        }
    }

    pub fn new(group: &PermGroup) -> Self {
        let n = group.degree();
        let systems = [
            vec![(0..n).map(|x| vec![x]).collect()],
            group.block_systems(),
        ]
        .concat();
        let finer =
            |a: &System, b: &System| a.len() > b.len() && a[0].iter().all(|x| b[0].contains(x));
        let pairs = systems
            .iter()
            .flat_map(|fine| systems.iter().map(move |coarse| (fine, coarse)));
        let steps: Vec<_> = pairs
            .filter(|(fine, coarse)| fine.len() > 2 * coarse.len() && finer(fine, coarse))
            .filter(|(fine, coarse)| {
                !systems
                    .iter()
                    .any(|middle| finer(fine, middle) && finer(middle, coarse))
            })
            .collect();
        let mut unfolded = Self::plain(group);
        if steps
            .iter()
            .map(|(fine, coarse)| fine.len() - coarse.len())
            .sum::<usize>()
            <= GROWTH * n
        {
            steps
                .into_iter()
                .for_each(|(fine, coarse)| unfolded.add_translations(group, fine, coarse));
        }
        unfolded
    }

    /// Adds the translations of the coarse blocks, if they are affine spaces of the fine ones.
    fn add_translations(&mut self, group: &PermGroup, fine: &System, coarse: &System) {
        let n = group.degree();
        let start = self.colours.len();
        let parts: Vec<Vec<usize>> = fine
            .iter()
            .filter(|part| coarse[0].contains(&part[0]))
            .cloned()
            .collect();
        let Some(translations) =
            abelian_socle(group.block_stabiliser(&coarse[0]).action_on(&parts).image())
        else {
            return;
        };
        let level = &group.chain().levels[0];
        let coset = |x: usize| level.coset(x).expect("a transitive group");
        // The new point that takes x to y, and one such pair for each new point.
        let mut between = vec![0; n * n];
        let mut pairs = Vec::new();
        for block in coarse {
            let t = &coset(0).backward * &coset(block[0]).forward;
            let first = pairs.len();
            for translation in translations.elements().skip(1) {
                for (from, to) in parts.iter().zip(translation.images().map(|i| &parts[i])) {
                    for (x, y) in from
                        .iter()
                        .flat_map(|&x| to.iter().map(move |&y| (x, y)))
                        .map(|(x, y)| (t.apply(x), t.apply(y)))
                    {
                        between[x * n + y] = start + pairs.len();
                        self.triples.0.push([x, y, start + pairs.len()]);
                    }
                }
                pairs.push((t.apply(0), t.apply(parts[translation.apply(0)][0])));
            }
            for &(x, y) in &pairs[first..] {
                let others = pairs[first..].iter().filter(|&&(_, z)| z != y);
                self.triples.0.extend(
                    others.map(|&(_, z)| {
                        [between[x * n + y], between[y * n + z], between[x * n + z]]
                    }),
                );
            }
        }
        let extend = |g: &Perm| {
            g.join(&Perm::from_fn(pairs.len(), |i| {
                between[g.apply(pairs[i].0) * n + g.apply(pairs[i].1)] - start
            }))
        };
        let generators = self.group.generators().iter().map(extend).collect();
        self.group = PermGroup::with_order(start + pairs.len(), generators, group.order().clone());
        self.colours.resize(
            start + pairs.len(),
            mix_all([fine.len() as u64, coarse.len() as u64]),
        );
    }
}

/// The socle of a solvable primitive group, which is the last non-trivial term of its derived
/// series. `None` if the group is not solvable.
fn abelian_socle(primitive: &PermGroup) -> Option<PermGroup> {
    if primitive.is_abelian() {
        return Some(primitive.clone());
    }
    let derived = primitive.derived_subgroup();
    if derived.order() == primitive.order() {
        None
    } else {
        abelian_socle(&derived)
    }
}
