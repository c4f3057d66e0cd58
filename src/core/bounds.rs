//! The best groups that the evidence gives, when a computation has not ended.

use std::sync::Arc;

use permgroup::{Budget, Perm, PermGroup, graph_automorphisms};

use super::Points;

/// What has passed the screening, and is being proven.
pub(crate) enum Candidate {
    /// The Galois group lies in this group.
    Subgroup(PermGroup),
    /// These are its orbits on unordered pairs of so many points.
    PairOrbits(usize, Vec<Vec<[usize; 2]>>),
}

impl Candidate {
    /// The largest group of which this is true, if the budget allows to find it.
    fn group(&self, budget: &Budget) -> Option<PermGroup> {
        let (n, orbits) = match self {
            Self::Subgroup(group) => return Some(group.clone()),
            Self::PairOrbits(n, orbits) => (*n, orbits),
        };
        let mut colours = vec![0; n * n];
        for (orbit, colour) in orbits.iter().zip(0..) {
            for [a, b] in orbit {
                colours[a * n + b] = colour;
                colours[b * n + a] = colour;
            }
        }
        graph_automorphisms(n, &colours, budget).ok()
    }
}

/// A group that contains the action of the Galois group on some roots, or on blocks of them.
type Bound = (PermGroup, Points);

/// The bounds in the evidence, the earliest first.
pub(crate) struct Bounds {
    pub(super) proven: Vec<Bound>,
    /// Those from the first step that lacks a proof on.
    pub(super) unproven: Vec<Bound>,
    pub(super) candidate: Option<(Arc<Candidate>, Points)>,
}

impl Bounds {
    /// A group that is proven to contain the Galois group of factors of these degrees.
    pub fn upper(&self, degrees: &[usize]) -> PermGroup {
        combine(&self.proven, degrees)
    }

    /// The same if every step that passed the screening is true. `None` if all those are proven.
    pub fn probable(&self, degrees: &[usize], budget: &Budget) -> Option<PermGroup> {
        let candidate = self.candidate.as_ref();
        let candidate =
            candidate.and_then(|(claim, points)| Some((claim.group(budget)?, points.clone())));
        let all = [&self.proven, &self.unproven, candidate.as_slice()].concat();
        (all.len() > self.proven.len()).then(|| combine(&all, degrees))
    }
}

/// The product, over runs of whole factors, of the latest bound on each.
fn combine(bounds: &[Bound], degrees: &[usize]) -> PermGroup {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut covered = 0;
    for &degree in degrees {
        if start == covered {
            let latest_first = bounds.iter().rev();
            let own = latest_first.filter(|(_, points)| points.contains(&start));
            let part = on_roots(own, start).unwrap_or_else(|| PermGroup::symmetric(degree));
            covered += part.degree();
            parts.push(part);
        }
        start += degree;
    }
    match &parts[..] {
        // It keeps what is known of its structure.
        [only] => only.clone(),
        _ => PermGroup::direct_product(&parts),
    }
}

/// The first of the bounds as a group on its roots, which are numbered from `start`. A bound on
/// blocks of roots is pulled back to the next one on single roots, or else to a wreath product.
fn on_roots<'a>(mut bounds: impl Iterator<Item = &'a Bound>, start: usize) -> Option<PermGroup> {
    let (group, points) = bounds.next()?;
    let roots = points.iter().map(|root| root.checked_sub(start));
    let roots: Vec<usize> = roots.collect::<Option<_>>()?;
    let numbering = Perm::from_images(roots.iter().copied())?;
    let block_size = roots.len() / group.degree();
    if block_size == 1 {
        return Some(group.conjugate(&numbering));
    }
    let Some(on_single_roots) = bounds.find(|(group, points)| group.degree() == points.len())
    else {
        let wreath = PermGroup::wreath_product(&PermGroup::symmetric(block_size), group);
        return Some(wreath.conjugate(&numbering));
    };
    let above = on_roots(std::iter::once(on_single_roots), start)?;
    let blocks: Vec<Vec<usize>> = roots.chunks(block_size).map(<[usize]>::to_vec).collect();
    Some(above.action_on(&blocks).preimage(group))
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, Ordering};

    use super::*;
    use crate::core::{Evidence, Run};

    fn run(cancelled: &Arc<AtomicBool>) -> Run<'static> {
        Run {
            seed: 0,
            prove: true,
            reach: crate::tuning::OUT_OF_REACH,
            geometric: false,
            shortcuts: true,
            budget: Budget::new(None, Some(cancelled.clone())),
            observer: None,
            evidence: Evidence::default(),
        }
    }

    /// The orders of the upper bound and of the probable group, for one factor of this degree.
    fn orders(run: &Run, degree: usize) -> (u32, Option<u32>) {
        let order = |group: PermGroup| group.order().try_into().unwrap();
        let bounds = run.evidence.bounds();
        let probable = bounds.probable(&[degree], &Budget::unlimited());
        (order(bounds.upper(&[degree])), probable.map(order))
    }

    #[test]
    fn a_candidate_outlasts_its_proof_only_if_that_is_cut_short() {
        let cancelled = Arc::default();
        let run = run(&cancelled);
        let points = (0..4).collect();
        let prove = || run.proving(&points, Candidate::Subgroup(PermGroup::alternating(4)));
        drop(prove());
        assert_eq!(orders(&run, 4), (24, None));
        let proving = prove();
        cancelled.store(true, Ordering::Relaxed);
        drop(proving);
        assert_eq!(orders(&run, 4), (24, Some(12)));
    }

    #[test]
    fn orbits_on_pairs_of_blocks_give_a_wreath_product() {
        let run = run(&Arc::default());
        let square = vec![vec![[0, 1], [1, 2], [2, 3], [0, 3]], vec![[0, 2], [1, 3]]];
        let _proving = run.proving(&(0..8).rev().collect(), Candidate::PairOrbits(4, square));
        assert_eq!(orders(&run, 8), (40320, Some(16 * 8)));
    }

    #[test]
    fn a_candidate_for_another_group_is_not_reported() {
        let run = run(&Arc::default());
        run.evidence.about_another_group(|| {
            let trivial = Candidate::Subgroup(PermGroup::trivial(4));
            let _proving = run.proving(&(0..4).collect(), trivial);
            assert_eq!(orders(&run, 4), (24, None));
        });
    }
}
