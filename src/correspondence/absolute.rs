//! The splitting field as the field of one root y of one polynomial P.
//!
//! By Lagrange's formula, P'(y) a is the value at y of the sum of the a^g P(x) / (x - y^g) over the
//! group, and that polynomial is integral.

use algebra::exact::{FractionOf, Fractions, Poly, PolyRing, Ring};
use permgroup::{Budget, Perm, PermGroup};
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::notation::Script;
use super::relations::Stabilisers;
use super::stem::{Rational, Stem};
use super::{Error, Exact, text};
use crate::completion::Completion;
use crate::core::{Notation, Run};
use crate::global::{Descend, Evaluation, ExactRoots, Symmetric};
use crate::input::{BaseField, Core, Of};
use crate::roots::{Roots, spare_bits};
use crate::tuning::{MOST_ROUNDS, PLAIN_DEGREE};

/// The splitting field by one polynomial, with the roots and the automorphisms in terms of its root.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AbsoluteField {
    /// The name of that root: `y`, unless the base field has taken that letter.
    #[serde(skip)]
    pub name: char,
    /// Monic, integral and irreducible. Its degree is the order of the group.
    pub polynomial: String,
    /// Numbered as the group numbers them. Up to degree 32 they are polynomials in y. Beyond, they
    /// are quotients by the polynomial's derivative, which are far shorter.
    pub roots: Vec<String>,
    /// For each generator of the group, the image of y, in the same form.
    pub automorphisms: Vec<String>,
    #[serde(skip)]
    field: String,
}

impl AbsoluteField {
    /// Statements that build the field, the roots and the images of y in another system.
    pub fn format(&self, notation: Notation) -> String {
        let script = Script {
            field: &self.field,
            levels: vec![[self.name.into(), self.polynomial.clone()]],
            roots: &self.roots,
            automorphisms: &self.automorphisms,
        };
        script.format(notation)
    }
}

/// A sum of multiples of roots that only the identity fixes.
struct Generator {
    /// Each root, with the number of its constant.
    terms: Vec<(usize, u64)>,
    /// The elements of the group, in the cycles of multiplication by Frobenius.
    cycles: Vec<Vec<Perm>>,
}

impl Generator {
    fn new(group: &PermGroup, completion: &mut Completion, run: &Run) -> Result<Self, Error> {
        let Stabilisers { chain, base } = Stabilisers::new(group);
        let mut generator = Self {
            terms: Vec::new(),
            cycles: cycles(chain.cosets(base.len()), completion.frobenius()),
        };
        for (i, &point) in base.iter().enumerate() {
            generator.add_term(point, chain.cosets(i + 1), completion, run)?;
        }
        Ok(generator)
    }

    /// Adds the first multiple of a root that gives each coset its own value.
    fn add_term(
        &mut self,
        root: usize,
        cosets: &[Perm],
        completion: &mut Completion,
        run: &Run,
    ) -> Result<(), Error> {
        for round in 0..MOST_ROUNDS {
            let spare = spare_bits(round, cosets.len().pow(2) as f64);
            let precision = completion.screening_precision(0.0, spare);
            let (ring, roots) = completion.all_roots(precision, &run.budget)?;
            for number in 1..completion
                .constants(round)
                .min(2 * cosets.len().pow(2) as u64)
            {
                run.budget.check()?;
                self.terms.push((root, number));
                let constants = self.constants(&|number| completion.constant(&ring, number));
                let mut seen = FxHashSet::default();
                if (cosets.iter())
                    .all(|g| seen.insert(self.conjugate(&ring, &roots, &constants, g)))
                {
                    return Ok(());
                }
                self.terms.pop();
            }
        }
        Err(Error::NoGenerator)
    }

    fn constants<E>(&self, constant: &dyn Fn(u64) -> E) -> Vec<E> {
        self.terms
            .iter()
            .map(|&(_, number)| constant(number))
            .collect()
    }

    fn conjugate<R: Evaluation>(
        &self,
        ring: &R,
        roots: &[R::Element],
        constants: &[R::Element],
        g: &Perm,
    ) -> R::Element {
        let images = self.terms.iter().map(|&(root, _)| &roots[g.apply(root)]);
        ring.dot(images.zip(constants).map(<[_; 2]>::from))
    }
}

fn cycles(elements: &[Perm], frobenius: &Perm) -> Vec<Vec<Perm>> {
    let mut seen = FxHashSet::default();
    let cycle = |g: &Perm| {
        let images = std::iter::successors(Some(g.clone()), |g| Some(g * frobenius));
        Vec::from_iter(images.take_while(|g| seen.insert(g.clone())))
    };
    elements
        .iter()
        .map(cycle)
        .filter(|cycle| !cycle.is_empty())
        .collect()
}

/// The constants, then P, then the numerator of each root.
impl Symmetric for Generator {
    type Labels = ();

    fn evaluate<R: Evaluation>(
        &self,
        ring: &R,
        roots: &[R::Element],
        constant: &dyn Fn(u64) -> R::Element,
        budget: &Budget,
    ) -> Result<(Vec<R::Element>, ()), permgroup::Error> {
        let constants = self.constants(constant);
        let node = |g: &Perm| {
            let images = g.images().map(|i| roots[i].clone());
            (self.conjugate(ring, roots, &constants, g), images.collect())
        };
        let cycles = self
            .cycles
            .iter()
            .map(|cycle| cycle.iter().map(node).collect());
        let sums = ring.partial_fractions(cycles.collect(), budget)?;
        let numerators = sums.numerators.into_iter().flatten();
        let values = constants
            .into_iter()
            .chain(sums.denominator)
            .chain(numerators);
        Ok((values.collect(), ()))
    }
}

/// A polynomial P, and some elements of its field.
struct Presentation<A: Descend> {
    polynomial: Poly<Of<A>>,
    roots: Vec<Rational<A>>,
    automorphisms: Vec<Rational<A>>,
}

impl<A: Descend> Exact<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    /// The generators are those whose automorphisms are wanted.
    pub(super) fn find_absolute(
        &mut self,
        group: &PermGroup,
        generators: &[Perm],
        run: &Run,
    ) -> Result<AbsoluteField, Error> {
        let name = self.f.field().unused_letter("yzuvs");
        let field = self.f.field().name().to_owned();
        if group.is_trivial() {
            return Ok(AbsoluteField {
                name,
                polynomial: name.into(),
                roots: self.all_roots(&[]),
                automorphisms: Vec::new(),
                field,
            });
        }
        let mut presentation = self.present(group, generators, run)?;
        let is_plain = presentation.polynomial.degree() <= PLAIN_DEGREE;
        if is_plain {
            presentation = self.reduced(self.divided(presentation), run)?;
        }
        let p = &presentation.polynomial;
        let in_order = PolyRing::new(self.field.order().clone(), name);
        let in_y = PolyRing::new(self.field.clone(), name);
        let derivative = text::atom(&in_y.format(&self.rational(in_order.derivative(p))));
        let write = |element: &Rational<A>| match is_plain {
            true => in_y.format(element),
            false => text::quotient(&in_y.format(element), &derivative),
        };
        Ok(AbsoluteField {
            name,
            polynomial: in_y.format(&self.rational(p.clone())),
            roots: self.all_roots(&Vec::from_iter(presentation.roots.iter().map(write))),
            automorphisms: presentation.automorphisms.iter().map(write).collect(),
            field,
        })
    }

    /// Divides each element by P'(y).
    fn divided(&self, mut presentation: Presentation<A>) -> Presentation<A> {
        let stem = Stem::new(&self.field, &presentation.polynomial);
        for element in presentation
            .roots
            .iter_mut()
            .chain(&mut presentation.automorphisms)
        {
            *element = stem.over_derivative(element);
        }
        presentation
    }

    /// The same by a smaller polynomial, if one is found. Its root is b(y), which an automorphism
    /// takes to b at the image of y.
    fn reduced(&self, old: Presentation<A>, run: &Run) -> Result<Presentation<A>, Error> {
        let Some(new) = self.smaller(&old.polynomial, run)? else {
            return Ok(old);
        };
        let carried = |a: &Rational<A>| new.stem.evaluate(a, &new.old_root, &run.budget);
        let image = |a: &Rational<A>| new.stem.evaluate(&new.new_root, &carried(a)?, &run.budget);
        Ok(Presentation {
            roots: old.roots.iter().map(carried).collect::<Result<_, _>>()?,
            automorphisms: old
                .automorphisms
                .iter()
                .map(image)
                .collect::<Result<_, _>>()?,
            polynomial: new.polynomial,
        })
    }

    /// With each element times P'(y).
    fn present(
        &mut self,
        group: &PermGroup,
        generators: &[Perm],
        run: &Run,
    ) -> Result<Presentation<A>, Error> {
        let generator = Generator::new(group, self.roots().completion(), run)?;
        let order = generator.cycles.iter().map(Vec::len).sum();
        let values = self.recover(&generator, run)?;
        let (constants, rest) = values.split_at(generator.terms.len());
        let (p, numerators) = rest.split_at(order + 1);
        let field = &self.field;
        let in_y = PolyRing::new(field.clone(), 'y');
        // The integral model has the root s y, and the derivative s^(order - 1) P'(y).
        let core = Core::new(field, p, field.zero());
        let s = &core.root[1];
        let rescaled = |f: &[FractionOf<A>]| {
            let weights = std::iter::successors(Some(field.one()), |w| Some(field.mul(w, s)));
            let from_top = f.iter().rev().zip(weights).map(|(c, w)| field.mul(c, &w));
            Poly::from_iter(Vec::from_iter(from_top).into_iter().rev())
        };
        let numerators = Vec::from_iter(numerators.chunks(order).map(rescaled));
        let derivative = in_y.derivative(&self.rational(core.polynomial.clone()));
        let root = |(i, numerator): (usize, &Rational<A>)| {
            let [constant, scale] = self.given_root(i);
            in_y.add(
                &in_y.scale(numerator, &scale),
                &in_y.scale(&derivative, &constant),
            )
        };
        let image = |g: &Perm| {
            let terms = generator.terms.iter().zip(constants);
            terms.fold(in_y.zero(), |sum, (&(root, _), c)| {
                in_y.add(
                    &sum,
                    &in_y.scale(&numerators[g.apply(root)], &field.mul(c, s)),
                )
            })
        };
        Ok(Presentation {
            roots: numerators.iter().enumerate().map(root).collect(),
            automorphisms: generators.iter().map(image).collect(),
            polynomial: core.polynomial,
        })
    }
}
