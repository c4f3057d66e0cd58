//! The steps of a descent, kept so that they can be repeated at another prime.
//!
//! Fix an isomorphism from the splitting field at the first prime to that at another. It carries the
//! numbering of the roots along. Let a numbering there differ from that one by an element of G, and
//! let a step lead from G to H, with an invariant whose value is v in the base field. The coset that
//! repairs the numbering up to H is short, and has the value v. So if just one short coset has a
//! value congruent to v, it is that one.

use std::cell::RefCell;
use std::sync::Arc;

use invariants::{Invariant, Ring};
use permgroup::{Budget, Perm, PermGroup};

use super::plan::{Class, Plan};
use super::proof::evaluate_all;
use super::{Descent, Error, View};
use crate::roots::{Approximation, Roots, Size, Sizes, Tschirnhaus, spare_bits};
use crate::tuning::{GENERIC_ROUND, KEPT_INDEX, MOST_REPLAYED_COSETS, MOST_ROUNDS};

/// How far the exclusion of subgroups by Frobenius elements has come, for one chief factor.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    /// The degree of the bound.
    pub points: usize,
    /// The prime of the chief factor. An element of order prime to it excludes nothing.
    pub l: usize,
    /// How many elements were used.
    pub used: usize,
    /// How many of the last ones excluded nothing.
    pub idle: usize,
    /// About how many classes of subgroups are left.
    pub candidates: f64,
}

/// A source of elements of the Galois group, each up to conjugacy in the current upper bound.
pub(crate) trait Witnesses<R> {
    /// One more, on all the roots. `None` if the classes that are left had better be tested.
    fn element(
        &mut self,
        descent: &mut Descent<R>,
        demand: Demand,
    ) -> Result<Option<Perm>, permgroup::Error>;
}

/// No elements at all.
impl<R> Witnesses<R> for () {
    fn element(&mut self, _: &mut Descent<R>, _: Demand) -> Result<Option<Perm>, permgroup::Error> {
        Ok(None)
    }
}

/// One way in which the upper bound fell.
#[derive(Clone)]
pub(crate) enum Passage {
    /// The descent of this factor starts from this group. Without this, it is the symmetric one.
    Start(usize, PermGroup),
    /// This is the group of this factor, however it was found.
    End(usize, PermGroup),
    /// On the view's points, the bound fell from the group to its maximal subgroup.
    Step {
        view: View,
        groups: [PermGroup; 2],
        invariant: Option<Arc<Invariant>>,
    },
}

impl Passage {
    pub(super) fn step(view: View, plan: &Plan, class: &Class) -> Self {
        Self::Step {
            view,
            groups: [plan.group.clone(), class.subgroup.clone()],
            invariant: class.invariant.get().cloned(),
        }
    }
}

/// A step, with a polynomial in the roots whose value lies in the base field and marks its coset.
pub(crate) struct Landmark {
    pub view: View,
    plan: Plan,
    invariant: Arc<Invariant>,
    tschirnhaus: Tschirnhaus,
}

/// The value of a landmark at the screening precision for its size.
pub(crate) struct Marked<R: Roots> {
    pub ring: R::Ring,
    pub value: Approximation<R>,
    pub size: Size,
}

impl<R: Roots> Descent<'_, R> {
    /// Adds to the trail, if one is kept.
    pub(crate) fn pass(&mut self, passage: impl FnOnce() -> Passage) {
        if let Some(trail) = &mut self.trail {
            trail.push(passage());
        }
    }

    /// The landmark of a step, under the first transformation that sets its value apart.
    pub(crate) fn landmark(
        &mut self,
        view: View,
        [group, subgroup]: [PermGroup; 2],
        invariant: Option<Arc<Invariant>>,
    ) -> Result<(Landmark, Marked<R>), Error> {
        let budget = &self.run.budget;
        let plan = Plan::new(group, vec![subgroup], self.characteristic(&view));
        let class = &plan.classes[0];
        let invariant = match invariant {
            Some(invariant) => invariant,
            None => plan.invariant(class, budget)?.clone(),
        };
        let program = &invariant.program;
        let others: Vec<Perm> = plan.other_cosets(class).take(KEPT_INDEX as usize).collect();
        // Where not all cosets are compared, only a generic transformation is safe.
        let first = if class.index > KEPT_INDEX {
            GENERIC_ROUND
        } else {
            0
        };
        for round in first..MOST_ROUNDS {
            let tschirnhaus = self.tschirnhaus(&view, round);
            let size = self.size(&view, &tschirnhaus, program);
            let precision = self
                .roots
                .screening_precision(size, spare_bits(0, KEPT_INDEX));
            let values = self.values(&view, &tschirnhaus, precision)?;
            let value = program.evaluate(&values.0, &values.1);
            let work = (self.roots.multiplication_cost(precision), budget);
            let is_equal = |_: &Perm, other: &_| (*other == value).then_some(());
            if evaluate_all(&values, program, &others, work, is_equal)?.is_empty() {
                let ring = values.0;
                let landmark = Landmark {
                    view,
                    plan,
                    invariant,
                    tschirnhaus,
                };
                return Ok((landmark, Marked { ring, value, size }));
            }
        }
        Err(Error::NoSimpleRoot)
    }
}

impl Landmark {
    /// The roots that stand for each point of the view.
    pub fn sets(&self) -> Vec<Vec<usize>> {
        self.view
            .sets(&self.view.roots)
            .map(<[usize]>::to_vec)
            .collect()
    }

    /// Some roots of each factor that the polynomial involves.
    pub fn support(&self) -> Vec<usize> {
        let sets = self.sets();
        let read = RefCell::new(Vec::new());
        let sizes = Sizes::Ultrametric;
        self.invariant.program.evaluator(&sizes).run(|i| {
            read.borrow_mut().push(sets[i][0]);
            &0.0
        });
        read.into_inner()
    }

    /// The only short coset that has the given value, at a prime with this Frobenius element.
    pub fn coset<A: Ring<Element: Eq>>(
        &self,
        ring: &A,
        root: impl Fn(usize) -> A::Element,
        constant: impl Fn(u64) -> A::Element,
        (frobenius, value): (&Perm, &A::Element),
        budget: &Budget,
    ) -> Result<Option<Perm>, permgroup::Error> {
        let sigma = self.view.induced(frobenius);
        if !self.plan.group.contains(&sigma) {
            return Ok(None);
        }
        let class = &self.plan.classes[0];
        let cosets = self
            .plan
            .short_cosets(class, &sigma, MOST_REPLAYED_COSETS, budget)?;
        let roots = self.view.roots.iter().map(|&i| root(i)).collect();
        let values = self.view.values(&self.tschirnhaus, ring, roots, constant);
        let mut evaluator = self.invariant.program.evaluator(ring);
        let mut marked = (cosets.into_iter().flatten())
            .filter(|t| evaluator.run(|i| &values[t.apply(i)]) == value);
        Ok(marked.next().filter(|_| marked.next().is_none()))
    }
}
