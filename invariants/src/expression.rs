//! Expressions in a canonical form, on which permutations act exactly.

use permgroup::Perm;
use rustc_hash::FxHashMap;

/// An expression. Equal forms have equal ids, and equal ids are equal polynomials.
pub(crate) type Id = u32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Variable(usize),
    Sum(Vec<Id>),
    Product(Vec<Id>),
    /// Read each cycle (a_0, ..., a_(l-1)) as a_0 + a_1 u + ... in the group algebra of the cyclic
    /// group `<u>` of prime order l. The value is a fixed linear form in the coefficients of
    /// u^-residue times their product. Rotating one cycle multiplies the product by u, so it only
    /// changes the residue. For l = 2 and u = -1 the value is a product of differences.
    Cyclic {
        cycles: Vec<Vec<Id>>,
        residue: usize,
    },
}

#[derive(Default)]
pub(crate) struct Arena {
    nodes: Vec<Node>,
    ids: FxHashMap<Node, Id>,
}

/// An orbit of expressions in breadth-first order.
pub(crate) struct Orbit {
    pub members: Vec<Id>,
    /// `images[s][i]` is the position of member i under generator s.
    pub images: Vec<Vec<usize>>,
}

impl Arena {
    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }

    fn intern(&mut self, node: Node) -> Id {
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() as Id - 1
        })
    }

    pub fn variable(&mut self, i: usize) -> Id {
        self.intern(Node::Variable(i))
    }

    fn variables(&mut self, points: &[usize]) -> Vec<Id> {
        points.iter().map(|&i| self.variable(i)).collect()
    }

    pub fn sum(&mut self, terms: Vec<Id>) -> Id {
        self.commutative(Node::Sum, terms)
    }

    pub fn product(&mut self, factors: Vec<Id>) -> Id {
        self.commutative(Node::Product, factors)
    }

    fn commutative(&mut self, node: fn(Vec<Id>) -> Node, mut operands: Vec<Id>) -> Id {
        operands.sort_unstable();
        match operands[..] {
            [only] => only,
            _ => self.intern(node(operands)),
        }
    }

    /// The sum of the variables, with repeats.
    pub fn linear(&mut self, points: &[usize]) -> Id {
        let terms = self.variables(points);
        self.sum(terms)
    }

    /// The product of the variables, with repeats.
    pub fn monomial(&mut self, points: &[usize]) -> Id {
        let factors = self.variables(points);
        self.product(factors)
    }

    pub fn cyclic(&mut self, mut cycles: Vec<Vec<Id>>, mut residue: usize) -> Id {
        for cycle in &mut cycles {
            let length = cycle.len();
            let first = (0..length).min_by_key(|&i| cycle[i]).unwrap_or(0);
            cycle.rotate_left(first);
            residue = (residue + length - first) % length;
        }
        cycles.sort_unstable();
        self.intern(Node::Cyclic { cycles, residue })
    }

    /// Substitutes `atoms[i]` for the variable x_i.
    pub fn substitute(&mut self, id: Id, atoms: &[Id]) -> Id {
        self.substitute_with(id, atoms, &mut FxHashMap::default())
    }

    fn substitute_with(&mut self, id: Id, atoms: &[Id], done: &mut FxHashMap<Id, Id>) -> Id {
        if let Node::Variable(i) = self.node(id) {
            return atoms[*i];
        }
        if let Some(&image) = done.get(&id) {
            return image;
        }
        let mut map = |arena: &mut Self, ids: Vec<Id>| -> Vec<Id> {
            ids.into_iter()
                .map(|id| arena.substitute_with(id, atoms, done))
                .collect()
        };
        let image = match self.node(id).clone() {
            Node::Variable(i) => atoms[i],
            Node::Sum(terms) => {
                let terms = map(self, terms);
                self.sum(terms)
            }
            Node::Product(factors) => {
                let factors = map(self, factors);
                self.product(factors)
            }
            Node::Cyclic { cycles, residue } => {
                let cycles = cycles.into_iter().map(|cycle| map(self, cycle)).collect();
                self.cyclic(cycles, residue)
            }
        };
        done.insert(id, image);
        image
    }

    fn permuted_variables(&mut self, g: &Perm) -> Vec<Id> {
        g.images().map(|i| self.variable(i)).collect()
    }

    pub fn permute(&mut self, id: Id, g: &Perm) -> Id {
        let atoms = self.permuted_variables(g);
        self.substitute(id, &atoms)
    }

    /// The union of the orbits of distinct seeds, unless it has more than `limit` members.
    pub fn orbit(&mut self, seeds: &[Id], generators: &[Perm], limit: usize) -> Option<Orbit> {
        let atoms: Vec<Vec<Id>> = generators
            .iter()
            .map(|g| self.permuted_variables(g))
            .collect();
        let mut done = vec![FxHashMap::default(); generators.len()];
        let mut position: FxHashMap<Id, usize> = seeds.iter().copied().zip(0..).collect();
        let mut orbit = Orbit {
            members: seeds.to_vec(),
            images: vec![Vec::new(); generators.len()],
        };
        let mut next = 0;
        while let Some(&member) = orbit.members.get(next) {
            for (s, atoms) in atoms.iter().enumerate() {
                let image = self.substitute_with(member, atoms, &mut done[s]);
                orbit.images[s].push(*position.entry(image).or_insert_with(|| {
                    orbit.members.push(image);
                    orbit.members.len() - 1
                }));
            }
            next += 1;
            if orbit.members.len() > limit {
                return None;
            }
        }
        Some(orbit)
    }

    /// The sum over the orbit, not over the group: multiplicities would cancel modulo p.
    pub fn orbit_sum(&mut self, seed: Id, generators: &[Perm], limit: usize) -> Option<Id> {
        let orbit = self.orbit(&[seed], generators, limit)?;
        Some(self.sum(orbit.members))
    }

    pub fn is_variable(&self, id: Id) -> bool {
        matches!(self.node(id), Node::Variable(_))
    }

    /// Whether every variable that occurs is among `points`.
    pub fn lies_within(&self, id: Id, points: &[usize]) -> bool {
        match self.node(id) {
            Node::Variable(i) => points.contains(i),
            Node::Sum(ids) | Node::Product(ids) => {
                ids.iter().all(|&id| self.lies_within(id, points))
            }
            Node::Cyclic { cycles, .. } => cycles
                .iter()
                .flatten()
                .all(|&id| self.lies_within(id, points)),
        }
    }
}
