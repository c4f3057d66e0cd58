//! Stabiliser chains: the Schreier–Sims algorithm.

use num_bigint::BigUint;
use rand::Rng;

use crate::perm::{Points, tabulate};
use crate::random::ProductReplacement;
use crate::{Perm, PermGroup};

const ABSENT: u16 = u16::MAX;

/// A point of a basic orbit, with the element that takes the base point to it.
#[derive(Clone)]
pub(crate) struct Coset {
    pub point: usize,
    pub forward: Perm,
    pub backward: Perm,
    /// `forward` is that of the coset with index `parent` times the strong generator `label`.
    pub parent: usize,
    pub label: usize,
}

/// The stabiliser of the earlier base points, acting on the orbit of the next.
#[derive(Clone)]
pub(crate) struct Level {
    pub point: usize,
    /// Indices of strong generators that generate this level's group.
    pub generators: Vec<usize>,
    pub cosets: Vec<Coset>,
    position: Points,
}

impl Level {
    fn new(degree: usize, point: usize) -> Self {
        let position = tabulate(degree, |x| if x == point { 0 } else { ABSENT.into() });
        let identity = Perm::identity(degree);
        let mut cosets = Vec::with_capacity(4);
        cosets.push(Coset {
            point,
            forward: identity.clone(),
            backward: identity,
            parent: 0,
            label: 0,
        });
        Self {
            point,
            generators: Vec::new(),
            cosets,
            position,
        }
    }

    /// The index of a point in the basic orbit.
    #[inline]
    pub fn position(&self, point: usize) -> Option<usize> {
        let position = self.position[point];
        (position != ABSENT).then_some(position.into())
    }

    pub fn coset(&self, point: usize) -> Option<&Coset> {
        self.position(point).map(|i| &self.cosets[i])
    }

    /// Adds the image of coset `parent` under the strong generator `label`, if it is new.
    #[inline]
    fn reach(&mut self, parent: usize, label: usize, generator: &Perm) {
        let point = generator.apply(self.cosets[parent].point);
        if self.position[point] == ABSENT {
            self.position[point] = self.cosets.len() as u16;
            let forward = &self.cosets[parent].forward * generator;
            self.cosets.push(Coset {
                point,
                backward: forward.inverse(),
                forward,
                parent,
                label,
            });
        }
    }

    /// Closes the orbit under the generators, given that it is closed under the first `old`.
    fn close(&mut self, strong: &[Perm], old: usize) {
        let known = self.cosets.len();
        let mut i = 0;
        while i < self.cosets.len() {
            for j in if i < known { old } else { 0 }..self.generators.len() {
                let label = self.generators[j];
                self.reach(i, label, &strong[label]);
            }
            i += 1;
        }
    }
}

/// A base and strong generating set. The generators of the first level are the group's own.
#[derive(Clone)]
pub(crate) struct Chain {
    pub degree: usize,
    pub strong: Vec<Perm>,
    pub levels: Vec<Level>,
}

impl Chain {
    /// The chain of the trivial group, with these first base points.
    pub fn trivial(degree: usize, base: &[usize]) -> Self {
        Self {
            degree,
            strong: Vec::new(),
            levels: base.iter().map(|&x| Level::new(degree, x)).collect(),
        }
    }

    /// An incomplete chain that holds just these generators, none of them the identity.
    fn start(degree: usize, generators: &[Perm], base: &[usize]) -> Self {
        let mut chain = Self::trivial(degree, base);
        if base.is_empty() {
            let first = generators.iter().filter_map(Perm::first_moved).min();
            chain.levels.extend(first.map(|x| Level::new(degree, x)));
        }
        chain.strong = generators.to_vec();
        if let Some(top) = chain.levels.first_mut() {
            top.generators = (0..generators.len()).collect();
            top.close(generators, 0);
        }
        chain
    }

    /// The chain of a group of unknown order.
    pub fn verified(group: &PermGroup) -> Self {
        let mut chain = Self::start(group.degree(), group.generators(), &[]);
        let mut random = ProductReplacement::new(group.degree(), group.generators());
        chain.grow(f64::INFINITY, 4, || random.sample());
        chain.complete(group, || random.sample());
        chain
    }

    /// Completes a chain of `group`, of which `sample` draws elements. Reaching an upper bound on
    /// the order is a far cheaper proof than [`Chain::verify`].
    pub fn complete(&mut self, group: &PermGroup, mut sample: impl FnMut() -> Perm) {
        let mut reaches = |order: &BigUint, patience| {
            self.grow(log2(order), patience, &mut sample) && self.order() == *order
        };
        let is_complete = group.envelope().is_some_and(|envelope| {
            reaches(&envelope.order_bound, 20)
                || group
                    .order_if_solvable()
                    .is_some_and(|order| reaches(&order, 200))
        });
        if !is_complete {
            self.verify();
        }
    }

    /// The chain of a group of known order, whose base starts with `base`.
    pub fn with_order(degree: usize, generators: &[Perm], order: &BigUint, base: &[usize]) -> Self {
        let mut chain = Self::start(degree, generators, base);
        let mut random = ProductReplacement::new(degree, generators);
        if !chain.grow(log2(order), 200, || random.sample()) || chain.order() != *order {
            chain.verify();
            assert_eq!(
                chain.order(),
                *order,
                "the group does not have the stated order"
            );
        }
        chain
    }

    /// A chain on few generators for a group of this order. `uniform` draws its elements uniformly.
    pub fn from_samples(degree: usize, order: &BigUint, mut uniform: impl FnMut() -> Perm) -> Self {
        let target = log2(order);
        let mut chain = Self::trivial(degree, &[]);
        let mut random = ProductReplacement::new(degree, &[]);
        while chain.log2_order() < target - 1.0 || chain.order() < *order {
            let g = uniform();
            if !chain.contains(&g) {
                random.add_generator(g.clone());
                chain.add_generator(g);
                let patience = if chain.levels[0].generators.len() == 1 {
                    1
                } else {
                    4
                };
                chain.grow(target, patience, || random.sample());
            }
        }
        chain
    }

    /// Sifts samples until the order is `2^target`. False if `patience` samples in a row add
    /// nothing.
    fn grow(&mut self, target: f64, patience: usize, mut sample: impl FnMut() -> Perm) -> bool {
        // An incomplete chain's order need not divide the group's, but misses it by a factor of
        // at least 1 + 1/degree, far above the rounding error.
        while self.log2_order() < target - 1e-6 {
            if !(0..patience).any(|_| self.absorb(sample(), 0)) {
                return false;
            }
        }
        true
    }

    /// Enlarges the group by a generator. The chain is incomplete afterwards.
    pub fn add_generator(&mut self, g: Perm) {
        if self.levels.is_empty() {
            self.levels
                .extend(g.first_moved().map(|x| Level::new(self.degree, x)));
        }
        self.insert(g.clone(), 0..1);
        self.absorb(g, 0);
    }

    /// Sifts an element of the group at level `from`. True if what remains is a new strong
    /// generator.
    pub fn absorb(&mut self, mut g: Perm, from: usize) -> bool {
        let Some(depth) = self.sift_or_deepen(&mut g, from) else {
            return false;
        };
        self.insert(g, from + 1..depth + 1);
        true
    }

    /// Sifts `g` and returns the level that it enlarges, which is appended if need be.
    pub fn sift_or_deepen(&mut self, g: &mut Perm, from: usize) -> Option<usize> {
        let depth = self.sift(g, from);
        if depth == self.levels.len() {
            self.levels.push(Level::new(self.degree, g.first_moved()?));
        }
        Some(depth)
    }

    /// Makes `g` a strong generator at these levels.
    pub fn insert(&mut self, g: Perm, levels: std::ops::Range<usize>) {
        self.strong.push(g);
        for level in &mut self.levels[levels] {
            level.generators.push(self.strong.len() - 1);
            level.close(&self.strong, level.generators.len() - 1);
        }
    }

    /// Enlarges the group by an element that normalises it, fixes the base points above `depth`
    /// and has prime order modulo it. The new cosets are the old ones times its powers.
    pub fn insert_normalising(&mut self, g: Perm, depth: usize) {
        let level = &mut self.levels[depth];
        let label = self.strong.len();
        let mut i = 0;
        while i < level.cosets.len() {
            level.reach(i, label, &g);
            i += 1;
        }
        self.levels[..=depth]
            .iter_mut()
            .for_each(|level| level.generators.push(label));
        self.strong.push(g);
    }

    /// Whether `g` was an element when the basic orbits had these lengths.
    pub fn contained_earlier(&self, g: &Perm, lengths: &[usize]) -> bool {
        let mut g = g.clone();
        for (level, &len) in self.levels.iter().zip(lengths) {
            match level.position(g.apply(level.point)) {
                Some(0) => {}
                Some(i) if i < len => g *= &level.cosets[i].backward,
                _ => return false,
            }
        }
        g.is_identity()
    }

    /// Goes back to when there were `strong` strong generators and basic orbits of these lengths.
    pub fn truncate(&mut self, strong: usize, lengths: &[usize]) {
        self.strong.truncate(strong);
        self.levels.truncate(lengths.len());
        for (level, &len) in self.levels.iter_mut().zip(lengths) {
            level.generators.retain(|&label| label < strong);
            level
                .cosets
                .drain(len..)
                .for_each(|coset| level.position[coset.point] = ABSENT);
        }
    }

    /// Completes the chain by sifting every Schreier generator (Schreier's lemma).
    pub fn verify(&mut self) {
        // Sifting a Schreier generator changes only the levels below its own.
        let mut depth = 0;
        while depth < self.levels.len() {
            for i in 0..self.levels[depth].cosets.len() {
                for j in 0..self.levels[depth].generators.len() {
                    let level = &self.levels[depth];
                    let from = &level.cosets[i];
                    let label = level.generators[j];
                    let to = level
                        .coset(self.strong[label].apply(from.point))
                        .expect("a closed orbit");
                    if to.point == level.point || to.parent != i || to.label != label {
                        self.absorb(&from.forward * &self.strong[label] * &to.backward, depth);
                    }
                }
            }
            depth += 1;
        }
    }

    /// Divides `g` by coset representatives from level `from` on, and returns the level reached.
    #[inline]
    pub fn sift(&self, g: &mut Perm, from: usize) -> usize {
        for (depth, level) in self.levels.iter().enumerate().skip(from) {
            match level.position(g.apply(level.point)) {
                None => return depth,
                Some(0) => {}
                Some(i) => *g *= &level.cosets[i].backward,
            }
        }
        self.levels.len()
    }

    pub fn contains(&self, g: &Perm) -> bool {
        let mut g = g.clone();
        self.sift(&mut g, 0) == self.levels.len() && g.is_identity()
    }

    /// False if the first few base points show that a permutation is no element.
    pub fn may_contain(&self, g: impl Fn(usize) -> usize) -> bool {
        let mut divisors = [None::<&Perm>; 4];
        for (depth, level) in self.levels.iter().enumerate().take(divisors.len()) {
            let rest = divisors.iter().flatten();
            let Some(coset) = level.coset(rest.fold(g(level.point), |x, h| h.apply(x))) else {
                return false;
            };
            divisors[depth] = Some(&coset.backward);
        }
        true
    }

    pub fn order(&self) -> BigUint {
        self.order_from(0)
    }

    /// The order of the stabiliser of the first `depth` base points.
    pub fn order_from(&self, depth: usize) -> BigUint {
        self.levels[depth..]
            .iter()
            .fold(BigUint::from(1u32), |order, level| {
                order * level.cosets.len()
            })
    }

    /// The order of the group at each level, and then 1.
    pub fn orders(&self) -> Vec<BigUint> {
        let mut orders = vec![BigUint::from(1u32); self.levels.len() + 1];
        for (depth, level) in self.levels.iter().enumerate().rev() {
            orders[depth] = &orders[depth + 1] * level.cosets.len();
        }
        orders
    }

    fn log2_order(&self) -> f64 {
        let product = |levels: &[Level]| {
            levels
                .iter()
                .map(|level| level.cosets.len() as f64)
                .product::<f64>()
        };
        self.levels
            .chunks(32)
            .map(|levels| product(levels).log2())
            .sum()
    }

    /// Generators of the stabiliser of the first `depth` base points.
    pub fn generators_from(&self, depth: usize) -> impl Iterator<Item = &Perm> {
        self.levels
            .get(depth)
            .into_iter()
            .flat_map(|level| &level.generators)
            .map(|&i| &self.strong[i])
    }

    pub fn random_element(&self, rng: &mut impl Rng) -> Perm {
        self.levels
            .iter()
            .fold(Perm::identity(self.degree), |g, level| {
                match rng.random_range(0..level.cosets.len()) {
                    0 => g,
                    i => g * &level.cosets[i].backward,
                }
            })
    }
}

fn log2(n: &BigUint) -> f64 {
    let mut digits = n.iter_u64_digits().rev();
    let top = digits.next().unwrap_or(1) as f64 + digits.next().unwrap_or(0) as f64 / 2f64.powi(64);
    top.log2() + 64.0 * (n.iter_u64_digits().len().max(1) - 1) as f64
}

/// The elements of a group, each once, for one multiplication apiece on average.
pub(crate) struct Elements<'a> {
    levels: &'a [Level],
    /// Entry i has the next coset to use at level i, and the product of those chosen above it.
    stack: Vec<(usize, Perm)>,
}

impl<'a> Elements<'a> {
    pub fn new(chain: &'a Chain) -> Self {
        Self {
            levels: &chain.levels,
            stack: vec![(0, Perm::identity(chain.degree))],
        }
    }
}

impl Iterator for Elements<'_> {
    type Item = Perm;

    fn next(&mut self) -> Option<Perm> {
        loop {
            let Some(level) = self.levels.get(self.stack.len().checked_sub(1)?) else {
                return self.stack.pop().map(|(_, g)| g);
            };
            let (next, above) = self.stack.last_mut()?;
            if let Some(coset) = level.cosets.get(*next) {
                *next += 1;
                let product = &coset.forward * above;
                self.stack.push((0, product));
            } else {
                self.stack.pop();
            }
        }
    }
}
