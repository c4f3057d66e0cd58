//! Short cosets: the cosets Ht that an element σ fixes, found without listing the others.
//!
//! This is the walk of [`crate::cosets`] along a base y that runs through the cycles of σ. Then
//! h = tσt⁻¹ takes each xᵢ to the next point of its cycle, and a branch is cut as soon as no
//! element of H does that. So the work depends on the centraliser of σ, and hardly on the index.

use num_bigint::BigUint;

use crate::chain::Chain;
use crate::cosets::SMALL_INDEX;
use crate::stabilisers::{Node, Stabilisers};
use crate::{Budget, Error, Perm, PermGroup};

struct ShortCosets<'a> {
    subgroup: &'a PermGroup,
    sigma: &'a Perm,
    cycle_type: Vec<usize>,
    limit: usize,
    budget: &'a Budget,
    chain: Chain,
    orders: Vec<BigUint>,
    /// For each level, the first and last levels of its cycle.
    cycle: Vec<(usize, usize)>,
    stabilisers: Stabilisers,
    /// The points xᵢ chosen so far, each with the stabiliser in H of those before it.
    path: Vec<(usize, Node)>,
    found: Vec<Perm>,
    visited: usize,
}

impl ShortCosets<'_> {
    /// Extends the path. `t_inverse` takes the base to it, and `h_inverse` is the inverse of an
    /// element of H that moves it along the cycles.
    fn extend(&mut self, node: Node, t_inverse: &Perm, h_inverse: &Perm) -> Result<(), Error> {
        let depth = self.path.len();
        self.visited += 1;
        if self.visited.is_multiple_of(64) {
            self.budget.check()?;
        }
        if *self.stabilisers.group(node).order() == self.orders[depth] {
            if self.subgroup.contains(&self.sigma.conjugate(t_inverse)) {
                self.found.push(t_inverse.inverse());
            }
            return Ok(());
        }
        for i in 0..self.chain.levels[depth].cosets.len() {
            let x = t_inverse.apply(self.chain.levels[depth].cosets[i].point);
            if self.found.len() > self.limit || self.stabilisers.least(node, x) != x {
                continue;
            }
            self.path.push((x, node));
            if let Some(h_inverse) = self.follow_cycle(h_inverse) {
                let child = self.stabilisers.child(node, x);
                let t_inverse = &self.chain.levels[depth].cosets[i].forward * t_inverse;
                self.extend(child, &t_inverse, &h_inverse)?;
            }
            self.path.pop();
        }
        Ok(())
    }

    /// Adjusts h so that it reaches the last point of the path, and closes the cycle if that ends.
    fn follow_cycle(&mut self, h_inverse: &Perm) -> Option<Perm> {
        let depth = self.path.len() - 1;
        let (first, last) = self.cycle[depth];
        let reached = if depth == first {
            h_inverse.clone()
        } else {
            self.require(h_inverse, depth - 1, depth)?
        };
        if depth == last {
            self.require(&reached, depth, first)
        } else {
            Some(reached)
        }
    }

    /// Adjusts h to take x at level `from` to x at level `to`, keeping its images of earlier points.
    fn require(&mut self, h_inverse: &Perm, from: usize, to: usize) -> Option<Perm> {
        let (source, node) = self.path[from];
        let point = h_inverse.apply(self.path[to].0);
        if self.stabilisers.least(node, point) != source {
            return None;
        }
        let adjusted = self.stabilisers.then_to_least(h_inverse, node, point);
        let child = self.stabilisers.child(node, source);
        let just_determined = child != node && self.stabilisers.group(child).is_trivial();
        (!just_determined || adjusted.cycle_type() == self.cycle_type).then_some(adjusted)
    }
}

impl PermGroup {
    /// One t from each coset Ht of a subgroup H with t·σ·t⁻¹ in H, for an element σ of this group,
    /// or `None` if there are more than `limit` such cosets.
    pub fn short_cosets(
        &self,
        subgroup: &Self,
        sigma: &Perm,
        limit: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Perm>>, Error> {
        budget.check()?;
        let cycle_type = sigma.cycle_type();
        let found = if *self.order() <= subgroup.order() * SMALL_INDEX {
            self.right_transversal(subgroup)
                .filter(|t| subgroup.contains(&sigma.conjugate(&t.inverse())))
                .collect()
        } else if !subgroup.has_room_for(&cycle_type) {
            Vec::new()
        } else {
            let mut cycles = sigma.cycles();
            cycles.sort_by_key(|cycle| std::cmp::Reverse(cycle.len()));
            let mut cycle = Vec::new();
            for len in cycles.iter().map(Vec::len) {
                cycle.resize(cycle.len() + len, (cycle.len(), cycle.len() + len - 1));
            }
            let chain = self.chain_with_base(&cycles.concat());
            let mut search = ShortCosets {
                subgroup,
                sigma,
                cycle_type,
                limit,
                budget,
                orders: chain.orders(),
                chain,
                cycle,
                stabilisers: Stabilisers::new(subgroup),
                path: Vec::new(),
                found: Vec::new(),
                visited: 0,
            };
            let identity = Perm::identity(self.degree());
            search.extend(0, &identity, &identity)?;
            search.found
        };
        Ok((found.len() <= limit).then_some(found))
    }
}
