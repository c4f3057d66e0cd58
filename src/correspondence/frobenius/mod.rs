//! The conjugacy class of Frobenius at each prime.
//!
//! Where classes share a cycle type, the roots at the prime are numbered by their [`Relations`].

mod classes;

use algebra::exact::{FractionOf, Fractions, PolyRing};
use algebra::local::Element;
use permgroup::{Perm, PermGroup};
use rug::Integer;
use serde::Serialize;

use super::latex::latex;
use super::notation::aligned;
use super::relations::Relations;
use super::{Error, Exact};
use crate::completion::{Completion, Place, Survey, Truncated, Unramified};
use crate::core::{Notation, Permutation, Run, decimal, integer};
use crate::global::{GlobalRoots, NamedPrimes};
use crate::input::{BaseField, Numbering, Of};
use crate::roots::Roots;
pub(crate) use classes::Classes;

/// The conjugacy classes of the Galois group, and the class of Frobenius at some primes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FrobeniusClasses {
    /// By ascending order and size, so the identity is first.
    pub classes: Vec<ConjugacyClass>,
    /// In the order in which they were asked for.
    pub primes: Vec<PrimeClass>,
}

/// A conjugacy class of the Galois group.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ConjugacyClass {
    /// One of its elements.
    pub representative: Permutation,
    /// The number of its elements.
    #[serde(with = "decimal")]
    pub size: Integer,
    /// The order of each.
    #[serde(with = "decimal")]
    pub order: Integer,
}

/// What happens at one prime.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PrimeClass {
    /// A prime number, or a monic irreducible polynomial in t.
    pub prime: String,
    /// A position in the list of classes, from 0. `None` just if the prime is ramified.
    pub class: Option<usize>,
    /// Whether it is ramified in the splitting field.
    pub ramified: bool,
    /// For a ramified prime of Q, if the group over Q_p is within reach.
    #[serde(flatten)]
    pub local: Option<LocalOrders>,
}

/// The orders of the groups at a ramified prime.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LocalOrders {
    /// That of the decomposition group.
    #[serde(with = "decimal")]
    pub decomposition_order: Integer,
    /// That of the inertia group.
    #[serde(with = "decimal")]
    pub inertia_order: Integer,
}

struct Classifier<'a, A: NamedPrimes> {
    group: &'a PermGroup,
    classes: &'a Classes,
    roots: &'a mut GlobalRoots<A>,
    survey: Survey,
    /// Found when first needed.
    relations: Option<Relations<A>>,
    /// The product of the factors' discriminants, found when first needed.
    discriminant: Option<Of<A>>,
    run: &'a Run<'a>,
}

impl<A: NamedPrimes> Classifier<'_, A> {
    /// `None` for a ramified prime.
    fn class(&mut self, prime: &Of<A>, place: Place) -> Result<Option<usize>, Error> {
        let budget = &self.run.budget;
        budget.check()?;
        let model = self.survey.model().clone();
        if let Some(sample) = self.survey.sample_at(place.clone()) {
            if let Some(class) = self.classes.with_types(&sample.types) {
                return Ok(Some(class));
            }
            let mut completion = Completion::new(&model, &sample);
            let (ring, roots) = completion.all_roots(1, budget)?;
            return self
                .class_of(completion.frobenius(), &place, (&ring, &roots))
                .map(Some);
        }
        let valuation = self.valuation(prime);
        let is_possible = |d| self.classes.has_order(d);
        let Some(found) = Unramified::new(&*model, &place, valuation, is_possible, budget)? else {
            return Ok(None);
        };
        match self
            .classes
            .with_types(&classes::types(self.group, &found.frobenius))
        {
            None => self
                .class_of(&found.frobenius, &place, (&found.ring, &found.roots))
                .map(Some),
            known => Ok(known),
        }
    }

    fn valuation(&mut self, prime: &Of<A>) -> usize {
        let factors = &self.roots.factors;
        let order = &factors.order;
        let discriminant = self.discriminant.get_or_insert_with(|| {
            let in_x = PolyRing::new(order.clone(), 'x');
            let times = |product, f: &_| order.mul(&product, &in_x.discriminant(f));
            factors
                .polynomials()
                .iter()
                .map(|f| &f[..])
                .fold(order.one(), times)
        });
        order.valuation(discriminant, prime)
    }

    /// The class of an element that permutes some list of the roots at a place.
    fn class_of(
        &mut self,
        g: &Perm,
        place: &Place,
        (ring, roots): (&Truncated, &[Element]),
    ) -> Result<usize, Error> {
        let relations = match self.relations.take() {
            Some(relations) => relations,
            None => Relations::new(self.group, self.roots, &self.run.budget)?,
        };
        let image = |c: &FractionOf<A>| self.roots.factors.image(ring, place, c);
        let t = relations.numbering(ring, roots, image);
        self.relations = Some(relations);
        t.and_then(|t| self.classes.of(&g.conjugate(&t.inverse())))
            .ok_or(Error::Refuted)
    }
}

impl<A: NamedPrimes> Exact<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    /// For a group within the limits of [`Classes`], and primes that have places.
    pub fn frobenius(
        &mut self,
        (group, numbering): (&PermGroup, &Numbering),
        primes: &[Of<A>],
        run: &Run,
    ) -> Result<FrobeniusClasses, Error> {
        let classes = Classes::new(group, &run.budget)?;
        let order = self.field.order().clone();
        let mut classifier = self.roots.as_mut().map(|roots| Classifier {
            survey: Survey::new(&roots.factors.model(), run.seed),
            classes: &classes,
            relations: None,
            discriminant: None,
            group,
            roots,
            run,
        });
        let mut entries = Vec::new();
        for prime in primes {
            let class = match &mut classifier {
                Some(classifier) => {
                    classifier.class(prime, order.place(prime).expect("it is a prime"))?
                }
                None => Some(0),
            };
            entries.push(PrimeClass {
                prime: order.format(prime),
                ramified: class.is_none(),
                local: None,
                class,
            });
        }
        let describe = |(g, size): &(Perm, _)| ConjugacyClass {
            representative: Permutation(numbering.expand_element(g)),
            size: integer(size),
            order: integer(&g.order()),
        };
        Ok(FrobeniusClasses {
            classes: classes.list.iter().map(describe).collect(),
            primes: entries,
        })
    }
}

impl FrobeniusClasses {
    /// A list of pairs for another system: each unramified prime, and a Frobenius element there.
    pub fn format(&self, notation: Notation) -> String {
        let unramified = self.primes.iter().filter_map(|entry| {
            Some((
                &entry.prime,
                self.classes[entry.class?].representative.format(notation),
            ))
        });
        let pair = |(prime, g): (&String, String)| match notation {
            Notation::Latex => format!("\\mathrm{{Frob}}_{{{}}} &\\sim {g}", latex(prime)),
            Notation::Magma => format!("<{prime}, {g}>"),
            Notation::Sage => format!("({prime}, Permutation({g}))"),
            _ => format!("[{prime}, {g}]"),
        };
        match notation {
            Notation::Latex => aligned(unramified.map(pair)),
            _ => format!("[{}]", Vec::from_iter(unramified.map(pair)).join(", ")),
        }
    }
}
