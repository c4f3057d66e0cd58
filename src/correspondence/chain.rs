//! A chain of subgroups, and the coordinates of an element in the tower of their fixed fields.

use permgroup::{Budget, Error, Perm, PermGroup};

use crate::global::Evaluation;

/// G = G_0 > G_1 > ... An element that G_i fixes is given by its conjugates at the cosets of G_i.
pub(super) struct Chain {
    groups: Vec<PermGroup>,
    /// For each G_i its cosets. Those in one coset of the group before follow one another.
    cosets: Vec<Vec<Perm>>,
}

impl Chain {
    pub fn new(group: &PermGroup) -> Self {
        Self {
            groups: vec![group.clone()],
            cosets: vec![vec![Perm::identity(group.degree())]],
        }
    }

    /// The number of steps.
    pub fn depth(&self) -> usize {
        self.groups.len() - 1
    }

    pub fn last(&self) -> &PermGroup {
        &self.groups[self.depth()]
    }

    /// Adds a subgroup of the last group.
    pub fn push(&mut self, subgroup: PermGroup) {
        let transversal: Vec<Perm> = self.last().right_transversal(&subgroup).collect();
        let parents = self.cosets(self.depth()).iter();
        let children = parents.flat_map(|g| transversal.iter().map(move |t| t * g));
        self.cosets.push(children.collect());
        self.groups.push(subgroup);
    }

    pub fn cosets(&self, depth: usize) -> &[Perm] {
        &self.cosets[depth]
    }

    /// The index of the step from G_i to the next group.
    pub fn index(&self, i: usize) -> usize {
        self.cosets[i + 1].len() / self.cosets[i].len()
    }

    /// The conjugates of a root, at the first depth where it is fixed.
    pub fn conjugates<E: Clone>(&self, root: usize, roots: &[E]) -> Vec<E> {
        let fixes = |group: &PermGroup| group.generators().iter().all(|g| g.apply(root) == root);
        let depth = self.groups.iter().position(fixes);
        let cosets = self.cosets(depth.expect("the last group fixes the root"));
        cosets
            .iter()
            .map(|g| roots[g.apply(root)].clone())
            .collect()
    }
}

/// For each step, the number of a component; `None` where the element does not involve the step.
pub(super) type Digits = Vec<Option<usize>>;

/// For each element that was expanded, the digits of its terms.
pub(super) type Labels = Vec<Vec<Digits>>;

/// Splits elements step by step. Component k of an element b is the trace of b w_k, to the field of
/// the step before.
pub(super) struct Expansion<'a, R: Evaluation> {
    ring: &'a R,
    budget: &'a Budget,
    /// For each step and each of its cosets, the conjugates of the w_k.
    weights: Vec<Vec<Vec<R::Element>>>,
    /// The terms of all the elements so far. Those that vanish are left out.
    pub values: Vec<R::Element>,
    pub labels: Labels,
}

impl<'a, R: Evaluation> Expansion<'a, R> {
    pub fn new(ring: &'a R, weights: Vec<Vec<Vec<R::Element>>>, budget: &'a Budget) -> Self {
        Self {
            ring,
            budget,
            weights,
            values: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// Expands the element with these conjugates, at the cosets of any depth.
    pub fn add(&mut self, conjugates: Vec<R::Element>) -> Result<(), Error> {
        let is_within = |step: &&Vec<_>| step.len() <= conjugates.len();
        let depth = self.weights.iter().take_while(is_within).count();
        self.labels.push(Vec::new());
        self.split(conjugates, depth, &mut vec![None; self.weights.len()])
    }

    /// The precision exceeds every size here, so what vanishes at all the cosets is zero.
    fn split(
        &mut self,
        conjugates: Vec<R::Element>,
        depth: usize,
        digits: &mut Digits,
    ) -> Result<(), Error> {
        let ring = self.ring;
        let zero = ring.zero();
        if conjugates.iter().all(|value| ring.agree(value, &zero)) {
            return Ok(());
        }
        let Some(step) = depth.checked_sub(1) else {
            self.values.extend(conjugates);
            self.labels
                .last_mut()
                .into_iter()
                .for_each(|terms| terms.push(digits.clone()));
            return Ok(());
        };
        let parents = step.checked_sub(1).map_or(1, |i| self.weights[i].len());
        let index = conjugates.len() / parents;
        let is_fixed = |siblings: &[_]| siblings.iter().all(|b| ring.agree(b, &siblings[0]));
        if conjugates.chunks(index).all(is_fixed) {
            digits[step] = None;
            return self.split(
                conjugates.into_iter().step_by(index).collect(),
                step,
                digits,
            );
        }
        for k in 0..self.weights[step][0].len() {
            if conjugates.len() > index {
                self.budget.check()?;
            }
            let trace = |(siblings, weights): (&[R::Element], &[Vec<R::Element>])| {
                ring.dot(siblings.iter().zip(weights).map(|(b, w)| [b, &w[k]]))
            };
            let families = conjugates
                .chunks(index)
                .zip(self.weights[step].chunks(index));
            let component = families.map(trace).collect();
            digits[step] = Some(k);
            self.split(component, step, digits)?;
        }
        Ok(())
    }
}

/// The terms of each element, from the labels and the values in their order.
pub(super) fn labelled<K>(
    labels: Labels,
    values: Vec<K>,
) -> impl Iterator<Item = Vec<(Digits, K)>> {
    let mut values = values.into_iter();
    (labels.into_iter()).map(move |terms| terms.into_iter().zip(values.by_ref()).collect())
}
