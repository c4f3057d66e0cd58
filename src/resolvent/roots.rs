//! Resolvents from local roots, over Z and GF(q)\[t\]. The precision comes from a proven bound on
//! the coefficients, so the result is exact.

use algebra::exact::resolvent::Tower;
use algebra::exact::{FiniteField, Fractions, Integers, Poly, PolyRing, Ring};
use algebra::local::Element;
use invariants::Ring as Evaluation;
use permgroup::{BigUint, Error, Label, Perm, PermGroup, transitive_group};
use rug::Integer;

use super::arithmetic::Of;
use super::invariant::Invariant;
use super::stem::Subfield;
use crate::correspondence::Integral;
use crate::descent::roots::{Approximations, Roots, Size};
use crate::descent::{Run, galois_group_and_roots, global_field};
use crate::local::{Completion, Purpose, Survey, Truncated};

/// No more conjugates of a top group are tried.
const MOST_NUMBERINGS: usize = 2_000_000;

/// The invariant of a resolvent, and its subfield if it is relative to S_m wr S_l.
pub(super) type Action<'a, A> = (&'a Invariant<Of<A>>, Option<&'a Subfield<A>>);

/// A ring whose elements can be sent to a completion and recognised there.
pub(super) trait Completed: Integral + super::Domain {
    fn bound(&self, c: &Of<Self>) -> Size;

    fn local(&self, c: &Of<Self>, roots: &Completion, ring: &Truncated) -> Result<Element, Error>;
}

impl Completed for Integers {
    fn bound(&self, c: &Integer) -> Size {
        c.significant_bits().into()
    }

    fn local(&self, c: &Integer, _: &Completion, ring: &Truncated) -> Result<Element, Error> {
        Ok(ring.integer(c))
    }
}

impl Completed for PolyRing<FiniteField> {
    fn bound(&self, c: &Of<Self>) -> Size {
        c.degree() as f64
    }

    /// In a completion's enumeration of the constants, w is number p and t is number q.
    fn local(&self, c: &Of<Self>, roots: &Completion, ring: &Truncated) -> Result<Element, Error> {
        let q = if c.degree() == 0 {
            Some(0)
        } else {
            self.base().order().to_u64()
        };
        let too_large = || Error::Unsupported("this resolvent needs under 2^64 constants".into());
        let t = roots.constant(ring, q.ok_or_else(too_large)?);
        let w = roots.constant(ring, self.characteristic());
        let in_w = |digits: &[u64]| {
            let digits: Vec<_> = digits
                .iter()
                .map(|&digit| roots.constant(ring, digit))
                .collect();
            horner(ring, &digits, &w)
        };
        let in_t: Vec<_> = c.iter().map(|c| in_w(c.coordinates())).collect();
        Ok(horner(ring, &in_t, &t))
    }
}

fn times<R: Evaluation>(ring: &R, a: &R::Element, b: &R::Element) -> R::Element {
    let mut product = ring.zero();
    ring.mul_into(&mut product, a, b);
    product
}

fn horner<R: Evaluation>(ring: &R, f: &[R::Element], point: &R::Element) -> R::Element {
    f.iter().rfold(ring.zero(), |value, c| {
        let mut value = times(ring, &value, point);
        ring.add_assign(&mut value, c);
        value
    })
}

fn value<'a, R: Evaluation<Element: 'a>>(
    ring: &R,
    invariant: &Invariant<R::Element>,
    variable: impl Fn(usize) -> &'a R::Element,
) -> R::Element {
    let mut sum = ring.zero();
    for (monomial, c) in &invariant.terms {
        let factors = monomial
            .iter()
            .flat_map(|&(i, e)| std::iter::repeat_n(variable(i), e));
        ring.add_assign(
            &mut sum,
            &factors.fold(c.clone(), |term, x| times(ring, &term, x)),
        );
    }
    sum
}

/// Some of a completion's roots, in a chosen order and with repeats.
struct Numbered<'a, A> {
    order: &'a A,
    completion: Completion<'a>,
    numbers: Vec<usize>,
    run: &'a Run<'a>,
}

impl<A: Completed> Numbered<'_, A> {
    /// The values of a polynomial at the roots; for the zero polynomial, the roots themselves.
    fn values(
        &mut self,
        by: &[Of<A>],
        precision: usize,
    ) -> Result<(Truncated, Vec<Element>), Error> {
        let (ring, mut roots) = self.completion.roots(&self.numbers, precision)?;
        if !by.is_empty() {
            let by = by
                .iter()
                .map(|c| self.order.local(c, &self.completion, &ring));
            let by = by.collect::<Result<Vec<_>, _>>()?;
            roots
                .iter_mut()
                .for_each(|root| *root = horner(&ring, &by, root));
        }
        Ok((ring, roots))
    }

    /// The polynomial of the conjugates' values, which the Galois group must permute.
    fn resolvent(
        &mut self,
        by: &[Of<A>],
        invariant: &Invariant<Of<A>>,
        conjugates: &[Vec<usize>],
    ) -> Result<Poly<Of<A>>, Error> {
        let (order, sizes) = (self.order, self.completion.sizes());
        let mut root = self
            .numbers
            .iter()
            .map(|&i| self.completion.root_size(i))
            .fold(0.0, f64::max);
        if !by.is_empty() {
            root = horner(
                &sizes,
                &by.iter().map(|c| order.bound(c)).collect::<Vec<_>>(),
                &root,
            );
        }
        let size = value(&sizes, &invariant.map(|c| order.bound(c)), |_| &root);
        let largest = sizes.sum(size.max(0.0), 2) * conjugates.len() as f64;
        let (ring, roots) = self.values(by, self.completion.screening_precision(largest, 0.0))?;

        let local = |(monomial, c): &(_, Of<A>)| {
            Ok((
                Vec::clone(monomial),
                order.local(&order.neg(c), &self.completion, &ring)?,
            ))
        };
        let terms = invariant
            .terms
            .iter()
            .map(local)
            .collect::<Result<_, Error>>()?;
        let negative = Invariant { terms };
        let factor = |images: &Vec<usize>| {
            self.run.budget.check()?;
            Ok(vec![value(&ring, &negative, |i| &roots[images[i]])])
        };
        let factors: Vec<_> = conjugates
            .iter()
            .map(factor)
            .collect::<Result<_, Error>>()?;
        let mut coefficients = vec![order.one()];
        let mut keep = |_, c: &Element| {
            let exact = self.completion.reconstruct(&ring, c);
            exact
                .map(|c| coefficients.push(order.element(&c)))
                .is_some()
        };
        let complete =
            ring.all_coefficients(&mut factors.into_iter(), &mut keep, &self.run.budget)?;
        assert!(
            complete,
            "the coefficients of a resolvent lie in the base ring"
        );
        Ok(coefficients.into_iter().rev().collect())
    }

    /// The sets of roots at which the subfield's generator takes each of its values.
    fn blocks(&mut self, subfield: &Subfield<A>) -> Result<Vec<Vec<usize>>, Error> {
        let (b, _) = Fractions::new(self.order.clone()).clear_denominators(&subfield.generator);
        let mut precision = 1;
        loop {
            let (_, values) = self.values(&b, precision)?;
            let mut roots: Vec<usize> = (0..values.len()).collect();
            roots.sort_by_key(|&i| &values[i]);
            let classes = roots.chunk_by(|&i, &j| values[i] == values[j]);
            let mut blocks: Vec<Vec<usize>> = classes.map(<[_]>::to_vec).collect();
            if blocks.len() == subfield.tower.subfield.degree() {
                blocks.sort_unstable();
                return Ok(blocks);
            }
            self.run.budget.check()?;
            precision *= 2;
        }
    }
}

/// The absolute resolvent of the polynomial with these monic, separable, irreducible factors.
pub(super) fn absolute<A: Completed>(
    order: &A,
    factors: &[(Poly<Of<A>>, usize)],
    invariant: &Invariant<Of<A>>,
    conjugates: &[Vec<usize>],
    run: &Run,
) -> Result<Poly<Of<A>>, Error> {
    let model = order.model(factors.iter().map(|(f, _)| f.clone()));
    let field = global_field(&model).expect("Q and GF(q)(t) are global");
    let mut survey = Survey::new(&*field, run.seed);
    while !survey.is_enough(Purpose::General) {
        survey.sample(&run.budget)?;
    }
    let completion = Completion::new(&*field, survey.best(Purpose::General), &run.budget);
    let copies =
        |(i, (_, e)): (usize, &(_, usize))| std::iter::repeat_n(completion.roots_of(i), *e);
    let numbers = factors
        .iter()
        .enumerate()
        .flat_map(copies)
        .flatten()
        .collect();
    let mut roots = Numbered {
        order,
        completion,
        numbers,
        run,
    };
    roots.resolvent(&[], invariant, conjugates)
}

/// The resolvent of a linear form for each Tschirnhaus transformation.
pub(super) type Transformed<'a, A> = &'a mut dyn FnMut(&Poly<Of<A>>) -> Result<Poly<Of<A>>, Error>;

/// Runs `work` on the resolvents relative to S_m wr G, with the blocks numbered so that G contains
/// the Galois group of the subfield. `None` if no numbering does.
pub(super) fn relative_to_top<A: Completed, T>(
    order: &A,
    subfield: &Subfield<A>,
    (form, top): (&[Of<A>], Label),
    run: &Run,
    work: impl FnOnce(Transformed<A>) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let (tower, budget): (&Tower<_>, _) = (&subfield.tower, &run.budget);
    let top = transitive_group(top).expect("the label was checked");
    let model = order.model(std::iter::once(tower.polynomial.clone()));
    let field = global_field(&model).expect("Q and GF(q)(t) are global");
    let (found, completion) = galois_group_and_roots(&*field, run).map_err(|stop| stop.error)?;
    if !found.open_steps.is_empty() {
        return Err(Error::Unsupported(
            "the numbering of the blocks is not proven".into(),
        ));
    }
    let numbers = completion.roots_of(0).collect();
    let mut roots = Numbered {
        order,
        completion,
        numbers,
        run,
    };
    let blocks = roots.blocks(subfield)?;
    let Some(numbering) = numbering(found.group.action_on(&blocks).image(), &top, run)? else {
        return Ok(None);
    };
    roots.numbers = numbering.images().flat_map(|b| blocks[b].clone()).collect();

    let wreath = PermGroup::wreath_product(&PermGroup::symmetric(tower.block_size()), &top);
    let invariant = Invariant::linear(form);
    let conjugates = invariant.conjugates(&wreath, budget)?.images;
    work(&mut |by| roots.resolvent(by, &invariant, &conjugates)).map(Some)
}

/// The lengths of the Galois group's orbits on the conjugates of an invariant, under S_n or under
/// the subfield's wreath product. `None` unless f is irreducible and the descent proves its group.
pub(super) fn orbit_lengths<A: Completed>(
    order: &A,
    f: &Poly<Of<A>>,
    (invariant, subfield): Action<A>,
    run: &Run,
) -> Result<Option<Vec<usize>>, Error> {
    if !order.is_separable(f) || order.factor_poly(f).len() > 1 {
        return Ok(None);
    }
    let model = order.model(std::iter::once(f.clone()));
    let field = global_field(&model).expect("Q and GF(q)(t) are global");
    let (group, completion) = match galois_group_and_roots(&*field, run) {
        Ok((found, completion)) if found.open_steps.is_empty() => (found.group, completion),
        _ => return run.budget.check().map(|()| None),
    };
    let numbers: Vec<usize> = completion.roots_of(0).collect();
    let blocks = match subfield {
        Some(subfield) => Numbered {
            order,
            completion,
            numbers,
            run,
        }
        .blocks(subfield)?,
        None => vec![numbers],
    };
    let [within, top] = [blocks[0].len(), blocks.len()].map(PermGroup::symmetric);
    let conjugates =
        invariant.conjugates(&PermGroup::wreath_product(&within, &top), &run.budget)?;
    let renumbering = Perm::from_images(blocks.concat())
        .expect("blocks are a partition")
        .inverse();
    let induced = group
        .generators()
        .iter()
        .map(|g| conjugates.induced(&g.conjugate(&renumbering)));
    let image = PermGroup::new(conjugates.images.len(), induced.collect());
    Ok(Some(image.orbits().iter().map(Vec::len).collect()))
}

/// A permutation t for which `group` lies in `top`^t.
fn numbering(group: &PermGroup, top: &PermGroup, run: &Run) -> Result<Option<Perm>, Error> {
    let symmetric = PermGroup::symmetric(top.degree());
    if group.order() == top.order() {
        return symmetric.subgroup_conjugator(top, group, &run.budget);
    }
    if top.order() % group.order() != BigUint::ZERO {
        return Ok(None);
    }
    for (count, t) in symmetric.right_transversal(top).enumerate() {
        run.budget.check()?;
        if count == MOST_NUMBERINGS {
            return Err(Error::Unsupported(
                "the top group has too many conjugates to try".into(),
            ));
        }
        let inverse = t.inverse();
        if group
            .generators()
            .iter()
            .all(|g| top.contains(&g.conjugate(&inverse)))
        {
            return Ok(Some(t));
        }
    }
    Ok(None)
}
