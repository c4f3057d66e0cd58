//! The polynomials in the roots that are adjoined as radicals.

use invariants::Program;
use permgroup::Perm;

use super::unity::Unity;
use crate::global::Evaluation;
use crate::roots::{Tschirnhaus, powers, times, with_roots};

/// The roots in one ring, with the roots of unity.
pub(super) struct Point<'a, R: Evaluation> {
    pub ring: &'a R,
    pub roots: &'a [R::Element],
    pub constant: &'a dyn Fn(u64) -> R::Element,
    unity: &'a Unity,
    powers: Vec<R::Element>,
}

impl<'a, R: Evaluation> Point<'a, R> {
    pub fn new(
        ring: &'a R,
        roots: &'a [R::Element],
        constant: &'a dyn Fn(u64) -> R::Element,
        unity: &'a Unity,
    ) -> Self {
        let z = ring.unity(unity.order, &unity.residue);
        Self {
            powers: powers(ring, constant(1), &z, unity.order),
            ring,
            roots,
            constant,
            unity,
        }
    }

    /// Gives the powers of the conjugate, under g, of a primitive e-th root of unity.
    fn unity<'s>(&'s self, e: usize, g: &Perm) -> impl Fn(usize) -> &'s R::Element {
        let m = self.unity.order;
        let step = m / e * self.unity.character(g) % m;
        move |k| &self.powers[step * k % m]
    }
}

/// An invariant of a subgroup, as a function of one value for each of some blocks of roots.
#[derive(Clone)]
pub(super) struct Invariant {
    pub blocks: Vec<Vec<usize>>,
    pub tschirnhaus: Tschirnhaus,
    /// The value of a block is the elementary symmetric function of this degree, up to sign.
    pub degree: usize,
    pub program: Program,
}

impl Invariant {
    /// Its conjugates under s^j g, for j below `count`.
    fn conjugates<R: Evaluation>(
        &self,
        at: &Point<R>,
        (s, count): (&Perm, usize),
        g: &Perm,
    ) -> Vec<R::Element> {
        let mut roots = Vec::from_iter(g.images().map(|i| at.roots[i].clone()));
        let orbits = vec![0; roots.len()];
        self.tschirnhaus
            .apply(at.ring, &mut roots, &orbits, at.constant);
        // s permutes the blocks, so each value is kept at every root of its block.
        let mut values = vec![at.ring.zero(); roots.len()];
        for block in &self.blocks {
            let f = with_roots(at.ring, block.iter().map(|&i| &roots[i]));
            block
                .iter()
                .for_each(|&i| values[i] = f[block.len() - self.degree].clone());
        }
        let mut evaluator = self.program.evaluator(at.ring);
        let mut conjugate = |j: usize| {
            let t = s.pow(j as i64);
            evaluator
                .run(|b| &values[t.apply(self.blocks[b][0])])
                .clone()
        };
        (0..count).map(&mut conjugate).collect()
    }
}

/// What a step adjoins. Below, s generates the cyclic quotient of the step.
pub(super) enum Resolvent {
    /// A primitive root of unity of this order.
    Unity(usize),
    /// The sum of some roots, each times a power of a root of unity of this order.
    Linear(usize, Vec<[usize; 2]>),
    /// Lagrange's sum of the z^(j k) I^(s^j), for z of order l.
    Lagrange {
        invariant: Invariant,
        s: Perm,
        l: usize,
        k: usize,
    },
    /// Another resolvent, times the square root z - z^2 of -3.
    Twisted(Box<Resolvent>),
    /// (s - 1)^k I, for an s of order p. The next difference is fixed by s, and is not zero.
    Difference {
        invariant: Invariant,
        s: Perm,
        k: usize,
    },
}

impl Resolvent {
    pub fn conjugate<R: Evaluation>(&self, at: &Point<R>, g: &Perm) -> R::Element {
        let ring = at.ring;
        match self {
            Self::Unity(order) => at.unity(*order, g)(1).clone(),
            Self::Linear(order, terms) => {
                let z = at.unity(*order, g);
                ring.dot(terms.iter().map(|&[i, k]| [&at.roots[g.apply(i)], z(k)]))
            }
            Self::Lagrange { invariant, s, l, k } => {
                let z = at.unity(*l, g);
                let values = invariant.conjugates(at, (s, *l), g);
                ring.dot(
                    values
                        .iter()
                        .enumerate()
                        .map(|(j, value)| [value, z(j * k)]),
                )
            }
            Self::Twisted(resolvent) => {
                let z = at.unity(3, g);
                let mut root = z(1).clone();
                ring.sub_assign(&mut root, z(2));
                times(ring, &root, &resolvent.conjugate(at, g))
            }
            Self::Difference { invariant, s, k } => {
                let mut values = invariant.conjugates(at, (s, k + 1), g);
                for _ in 0..*k {
                    for j in (1..values.len()).rev() {
                        let before = values[j - 1].clone();
                        ring.sub_assign(&mut values[j], &before);
                    }
                    values.remove(0);
                }
                values.remove(0)
            }
        }
    }
}
