//! Resolvents from local roots, over Z and GF(q)\[t\]. The precision comes from a proven bound on
//! the coefficients, so the result is exact.

use algebra::exact::{Fractions, Poly, Ufd};
use algebra::local::Element;
use invariants::Ring as Evaluation;
use permgroup::{BigUint, Label, Perm, PermGroup, transitive_group};

use super::{Domain, Error, Invariant, Problem, StemSubfield};
use crate::completion::{Aim, Completion, Survey, Truncated};
use crate::core::Run;
use crate::global::{Descend, ExactField, Factors, GlobalOrder, GlobalRoots};
use crate::input::Of;
use crate::roots::{Products, Roots, Size, horner, times};
use crate::tuning::MOST_NUMBERINGS;

/// The invariant of a resolvent, and its subfield if it is relative to S_m wr S_l.
pub(crate) type Action<'a, A> = (&'a Invariant<Of<A>>, Option<&'a StemSubfield<A>>);

/// Z or GF(q)\[t\].
pub(super) trait Completed: Ufd + GlobalOrder + Domain {}

impl<A: Ufd + GlobalOrder + Domain> Completed for A {}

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

/// Some of the roots, in a chosen order and with repeats.
struct Numbered<'a, A: Completed> {
    roots: GlobalRoots<A>,
    numbers: Vec<usize>,
    run: &'a Run<'a>,
}

impl<'a, A: Completed> Numbered<'a, A> {
    /// The roots of an irreducible f, and its group; `None` unless the descent proves that.
    fn by_descent(
        order: &A,
        f: &Poly<Of<A>>,
        run: &'a Run<'a>,
    ) -> Result<Option<(PermGroup, Self)>, Error> {
        let aside = run.aside();
        let (found, roots) = order.descend(vec![f.clone()], &aside)?;
        let numbers = (0..f.degree()).collect();
        Ok(aside.evidence.is_proven().then_some((
            found.group,
            Self {
                roots,
                numbers,
                run,
            },
        )))
    }

    fn size(&self, c: &Of<A>) -> Size {
        self.roots.factors.field.size(A::coordinates(c))
    }

    fn image(&self, ring: &Truncated, c: &Of<A>) -> Element {
        let embedding = self
            .roots
            .factors
            .field
            .embedding(&ring.base, self.roots.completion.place());
        ring.up(&embedding(A::coordinates(c)))
    }

    /// The values of a polynomial at the roots; for the zero polynomial, the roots themselves.
    fn values(
        &mut self,
        by: &[Of<A>],
        precision: usize,
    ) -> Result<(Truncated, Vec<Element>), Error> {
        let (ring, mut roots) =
            self.roots
                .completion
                .roots(&self.numbers, precision, &self.run.budget)?;
        if !by.is_empty() {
            let by: Vec<Element> = by.iter().map(|c| self.image(&ring, c)).collect();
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
        let completion = &self.roots.completion;
        let sizes = completion.sizes();
        let mut root = self
            .numbers
            .iter()
            .map(|&i| completion.root_size(i))
            .fold(0.0, f64::max);
        if !by.is_empty() {
            root = horner(
                &sizes,
                &by.iter().map(|c| self.size(c)).collect::<Vec<_>>(),
                &root,
            );
        }
        let size = value(&sizes, &invariant.map(|c| self.size(c)), |_| &root);
        let largest = sizes.product(vec![vec![size; conjugates.len()]], &self.run.budget)?[0];
        let (ring, roots) = self.values(by, completion.screening_precision(largest, 0.0))?;

        let invariant = invariant.map(|c| self.image(&ring, c));
        let conjugate = |images: &Vec<usize>| {
            self.run.budget.check()?;
            Ok(vec![value(&ring, &invariant, |i| &roots[images[i]])])
        };
        let values = conjugates
            .iter()
            .map(conjugate)
            .collect::<Result<_, Error>>()?;
        let lower = self
            .roots
            .recover(&ring, largest, &ring.product(values, &self.run.budget)?);
        let lower = lower.expect("the coefficients of a resolvent lie in the base ring");
        let one = self.roots.factors.order.one();
        Ok(lower
            .iter()
            .map(|c| c.numerator().clone())
            .chain([one])
            .collect())
    }

    /// The sets of roots at which the subfield's generator takes each of its values.
    fn blocks(&mut self, subfield: &StemSubfield<A>) -> Result<Vec<Vec<usize>>, Error> {
        let (b, _) = Fractions::new(self.roots.factors.order.clone())
            .clear_denominators(&subfield.generator);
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
    problem: &Problem<Of<A>>,
) -> Result<Poly<Of<A>>, Error> {
    let run = problem.run;
    let distinct = Factors::new(order, factors.iter().map(|(f, _)| f.clone()).collect());
    let mut survey = Survey::new(&distinct.model(), run.seed);
    while !survey.is_enough(Aim::General) {
        survey.sample(&run.budget)?;
    }
    let completion = Completion::new(survey.model(), survey.best(Aim::General));
    let copies =
        |(i, (_, e)): (usize, &(_, usize))| std::iter::repeat_n(completion.roots_of(i), *e);
    let numbers = factors
        .iter()
        .enumerate()
        .flat_map(copies)
        .flatten()
        .collect();
    let roots = GlobalRoots {
        factors: distinct,
        completion,
    };
    Numbered {
        roots,
        numbers,
        run,
    }
    .resolvent(&[], &problem.invariant, problem.conjugates)
}

/// The resolvent of a linear form for each Tschirnhaus transformation.
pub(crate) type Transformed<'a, A> = &'a mut dyn FnMut(&Poly<Of<A>>) -> Result<Poly<Of<A>>, Error>;

/// Runs `work` on the resolvents relative to S_m wr G, with the blocks numbered so that G contains
/// the Galois group of the subfield. `None` if no numbering does.
pub(super) fn relative_to_top<A: Completed, T>(
    order: &A,
    subfield: &StemSubfield<A>,
    (form, top): (&[Of<A>], Label),
    run: &Run,
    work: impl FnOnce(Transformed<A>) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let tower = &subfield.tower;
    let top = transitive_group(top).expect("the label was checked");
    let Some((group, mut roots)) = Numbered::by_descent(order, &tower.polynomial, run)? else {
        return Err(Error::OutOfReach(
            "the numbering of the blocks is not proven".into(),
        ));
    };
    let blocks = roots.blocks(subfield)?;
    let Some(numbering) = numbering(group.action_on(&blocks).image(), &top, run)? else {
        return Ok(None);
    };
    roots.numbers = numbering.images().flat_map(|b| blocks[b].clone()).collect();

    let wreath = PermGroup::wreath_product(&PermGroup::symmetric(tower.block_size()), &top);
    let invariant = Invariant::linear(form);
    let conjugates = invariant.conjugates(&wreath, &run.budget)?.images;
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
    let Ok(Some((group, mut roots))) = Numbered::by_descent(order, f, run) else {
        return Ok(run.budget.check().map(|()| None)?);
    };
    let blocks = match subfield {
        Some(subfield) => roots.blocks(subfield)?,
        None => vec![roots.numbers],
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
        return Ok(symmetric.subgroup_conjugator(top, group, &run.budget)?);
    }
    if top.order() % group.order() != BigUint::ZERO {
        return Ok(None);
    }
    for (count, t) in symmetric.right_transversal(top).enumerate() {
        run.budget.check()?;
        if count == MOST_NUMBERINGS {
            return Err(Error::OutOfReach(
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
