//! Roots that outlive the descent, and give the exact values of symmetric expressions.

use std::sync::Arc;

use algebra::exact::{FractionOf, Order};
use algebra::local::Element;
use permgroup::{Budget, Perm};

use super::{Evaluation, Factors, GlobalOrder};
use crate::completion::{Completion, Survey, Truncated};
use crate::roots::{Error, Roots, Size};

/// Some polynomials in the roots that the Galois group fixes. Like an invariant, they can be
/// evaluated in any ring, and in the ring of sizes that bounds them.
pub(crate) trait Symmetric {
    /// What says which value is which, where that depends on the values.
    type Labels;

    /// Their values, given the roots and the enumeration of [`Roots::constant`].
    fn evaluate<R: Evaluation>(
        &self,
        ring: &R,
        roots: &[R::Element],
        constant: &dyn Fn(u64) -> R::Element,
        budget: &Budget,
    ) -> Result<(Vec<R::Element>, Self::Labels), permgroup::Error>;

    /// A bound on all the values, given one on each root.
    fn size(
        &self,
        completion: &Completion,
        roots: &[Size],
        budget: &Budget,
    ) -> Result<Size, Error> {
        let constant = |number| completion.constant_size(number);
        let (sizes, _) = self.evaluate(&completion.sizes(), roots, &constant, budget)?;
        Ok(sizes.into_iter().fold(0.0, f64::max))
    }
}

/// The exact values of an expression. `None` shows that the Galois group does not fix them.
pub(crate) type Values<A, S> = Option<(Vec<FractionOf<A>>, <S as Symmetric>::Labels)>;

/// The roots of polynomials over a ring A, numbered as their Galois group numbers them.
pub(crate) trait ExactRoots<A: Order>: Send {
    /// Approximations, which serve to tell values apart.
    fn completion(&mut self) -> &mut Completion;

    /// The image of an element in the ring of those approximations, at precision 1.
    fn residue(&self, ring: &Truncated, c: &FractionOf<A>) -> Option<Element>;

    /// The values in the base field.
    fn exact<S: Symmetric>(
        &mut self,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<A, S>, Error>;

    /// The values at the point where the roots are expanded, if those are constants of the base
    /// field. Otherwise the values themselves.
    fn exact_at_point<S: Symmetric>(
        &mut self,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<A, S>, Error> {
        self.exact(expression, budget)
    }
}

/// The permutation that takes each root in `from` to the equal root of the same factor in `to`.
pub(super) fn matching(
    degrees: impl Iterator<Item = usize>,
    from: &[Element],
    to: &[Element],
) -> Perm {
    let mut images = Vec::new();
    for degree in degrees {
        let range = images.len()..images.len() + degree;
        images.extend(
            range
                .clone()
                .filter_map(|i| range.clone().find(|&j| to[j] == from[i])),
        );
    }
    Perm::from_images(images)
        .filter(|g| g.degree() == to.len())
        .expect("both lists hold the same roots")
}

/// The roots of polynomials over a global field.
pub(crate) struct GlobalRoots<A: GlobalOrder> {
    pub factors: Arc<Factors<A>>,
    pub completion: Completion,
}

impl<A: GlobalOrder> GlobalRoots<A> {
    /// The roots of other factors that are the same modulo the place, numbered alike.
    pub fn congruent(&mut self, factors: Arc<Factors<A>>, budget: &Budget) -> Result<Self, Error> {
        let model = factors.model();
        let sample = Survey::new(&model, 0).sample_at(self.completion.place().clone());
        let sample = sample.expect("the polynomials are the same modulo the place");
        let (field, residues) = self.completion.all_roots(1, budget)?;
        let mut completion = Completion::new(&model, &sample).inside(&field);
        let own = completion.all_roots(1, budget)?.1;
        completion.renumber(&matching(model.degrees().iter().copied(), &residues, &own));
        Ok(Self {
            factors,
            completion,
        })
    }

    /// See [`Factors::recover`].
    pub fn recover(
        &self,
        ring: &Truncated,
        size: Size,
        values: &[Element],
    ) -> Option<Vec<FractionOf<A>>> {
        let values: Vec<Element> = values
            .iter()
            .map(|value| ring.down(value))
            .collect::<Option<_>>()?;
        self.factors
            .recover(&ring.base, self.completion.place(), size, &values)
    }
}

impl<A: GlobalOrder> ExactRoots<A> for GlobalRoots<A> {
    fn completion(&mut self) -> &mut Completion {
        &mut self.completion
    }

    fn residue(&self, ring: &Truncated, c: &FractionOf<A>) -> Option<Element> {
        self.factors.image(ring, self.completion.place(), c)
    }

    fn exact<S: Symmetric>(
        &mut self,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<A, S>, Error> {
        let completion = &mut self.completion;
        let count = completion.frobenius().degree();
        let root_sizes: Vec<Size> = (0..count).map(|root| completion.root_size(root)).collect();
        let size = expression.size(completion, &root_sizes, budget)?;
        let (ring, roots) =
            completion.all_roots(completion.screening_precision(size, 0.0), budget)?;
        let constant = |number| completion.constant(&ring, number);
        let (values, labels) = expression.evaluate(&ring, &roots, &constant, budget)?;
        Ok(self
            .recover(&ring, size, &values)
            .map(|values| (values, labels)))
    }
}
