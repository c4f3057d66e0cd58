//! The pointwise stabilisers in one group, each computed once.

use rustc_hash::FxHashMap;

use crate::orbits::UnionFind;
use crate::perm::{Points, tabulate};
use crate::{Perm, PermGroup};

/// The index of a stabiliser in its [`Stabilisers`]; the whole group is 0.
pub(crate) type Node = usize;

struct Stabiliser {
    group: PermGroup,
    /// For each point, the least point of its orbit.
    least: Points,
    fixed: Vec<bool>,
    /// For each point, its stabiliser in this group, once computed.
    children: Vec<Option<Node>>,
    /// For each point, an element that takes it to the least of its orbit, once computed.
    to_least: Vec<Option<Perm>>,
}

/// A pointwise stabiliser is determined by its set of fixed points, so it is stored under that set.
/// Many tuples of points share one.
pub(crate) struct Stabilisers {
    nodes: Vec<Stabiliser>,
    by_fixed: FxHashMap<Vec<bool>, Node>,
}

impl Stabilisers {
    pub fn new(group: &PermGroup) -> Self {
        let mut stabilisers = Self {
            nodes: Vec::new(),
            by_fixed: FxHashMap::default(),
        };
        stabilisers.intern(group.clone());
        stabilisers
    }

    fn intern(&mut self, group: PermGroup) -> Node {
        let n = group.degree();
        let fixed: Vec<bool> = (0..n)
            .map(|x| group.generators().iter().all(|g| g.apply(x) == x))
            .collect();
        *self.by_fixed.entry(fixed.clone()).or_insert_with(|| {
            let mut orbits = UnionFind::orbits(n, group.generators());
            let least = tabulate(n, |x| orbits.find(x));
            self.nodes.push(Stabiliser {
                group,
                least,
                fixed,
                children: vec![None; n],
                to_least: Vec::new(),
            });
            self.nodes.len() - 1
        })
    }

    pub fn group(&self, node: Node) -> &PermGroup {
        &self.nodes[node].group
    }

    /// The least point in the orbit of `point`.
    #[inline]
    pub fn least(&self, node: Node, point: usize) -> usize {
        self.nodes[node].least[point].into()
    }

    /// The stabiliser of one more point.
    pub fn child(&mut self, node: Node, point: usize) -> Node {
        let parent = &self.nodes[node];
        let same = parent.fixed[point].then_some(node);
        if let Some(child) = same.or(parent.children[point]) {
            return child;
        }
        let mut fixed = parent.fixed.clone();
        fixed[point] = true;
        let child = self
            .by_fixed
            .get(&fixed)
            .copied()
            .unwrap_or_else(|| self.intern(self.group(node).stabiliser(point)));
        self.by_fixed.insert(fixed, child);
        self.nodes[node].children[point] = Some(child);
        child
    }

    /// `g` times an element that takes `point` to the least of its orbit.
    pub fn then_to_least(&mut self, g: &Perm, node: Node, point: usize) -> Perm {
        let least = self.least(node, point);
        if least == point {
            return g.clone();
        }
        let Stabiliser {
            group, to_least, ..
        } = &mut self.nodes[node];
        to_least.resize(g.degree(), None);
        if to_least[point].is_none() {
            let mut pending = vec![Perm::identity(g.degree())];
            while let Some(u) = pending.pop() {
                let x = u.apply(least);
                if to_least[x].is_none() {
                    to_least[x] = Some(u.inverse());
                    let is_new = |s: &&Perm| to_least[s.apply(x)].is_none();
                    pending.extend(group.generators().iter().filter(is_new).map(|s| &u * s));
                }
            }
        }
        g * to_least[point]
            .as_ref()
            .expect("the whole orbit was reached")
    }
}
