//! The splitting field as a tower, in which each level adjoins one root.

use std::collections::BTreeMap;

use algebra::exact::{FractionOf, Fractions, PolyRing, Ring, RingElement};
use permgroup::PermGroup;
use serde::Serialize;

use super::notation::Script;
use super::relations::{Relations, Terms};
use super::{Error, Exact, text};
use crate::core::{Notation, Run};
use crate::global::Descend;
use crate::input::BaseField;

/// A tower of fields that ends in the splitting field, with every root written in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Tower {
    /// From the base field upwards. The product of their degrees is the order of the group.
    #[serde(rename = "tower")]
    pub levels: Vec<Level>,
    /// Polynomials in the levels' names, numbered as the group numbers the roots.
    pub roots: Vec<String>,
    #[serde(skip)]
    field: String,
}

/// One level of a [`Tower`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Level {
    /// `a1`, `a2` and so on.
    pub name: String,
    /// The number, from 1, of the root that it stands for.
    pub root: usize,
    /// The degree over the level before.
    pub degree: usize,
    /// The monic minimal polynomial over that level, in the level's own name.
    pub polynomial: String,
}

impl Tower {
    /// Statements that build the tower and the list of roots in another system.
    pub fn format(&self, notation: Notation) -> String {
        let level = |level: &Level| [level.name.clone(), level.polynomial.clone()];
        let script = Script {
            field: &self.field,
            levels: self.levels.iter().map(level).collect(),
            roots: &self.roots,
            automorphisms: &[],
        };
        script.format(notation)
    }
}

impl<A: Descend> Exact<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    pub(super) fn find_tower(&mut self, group: &PermGroup, run: &Run) -> Result<Tower, Error> {
        let mut levels = Vec::new();
        let mut moved = Vec::new();
        if !group.is_trivial() {
            let relations = Relations::new(group, self.roots(), &run.budget)?;
            levels = (0..relations.base.len())
                .map(|i| self.level(&relations, i))
                .collect();
            for (root, terms) in relations.roots.iter().enumerate() {
                run.budget.check()?;
                let [constant, scale] = self.given_root(root);
                let scale = self.field.quotient(&scale, &relations.discriminant);
                let shift = (vec![0; relations.base.len()], constant);
                let terms = self.scaled(terms, &scale).chain([shift]);
                moved.push(self.write(&relations.base, terms));
            }
        }
        Ok(Tower {
            levels,
            roots: self.all_roots(&moved),
            field: self.f.field().name().to_owned(),
        })
    }

    fn level(&self, relations: &Relations<A>, i: usize) -> Level {
        let field = &self.field;
        let point = relations.base[i];
        let lower = &relations.polynomials[i];
        let leading = vec![(
            vec![0; relations.base.len()],
            relations.discriminant.clone(),
        )];
        let [_, scale] = self.given_root(point);
        let scale = field.quotient(&field.pow(&scale, lower.len()), &relations.discriminant);
        let coefficients = lower.iter().chain([&leading]).enumerate();
        let terms = coefficients.flat_map(|(k, terms)| {
            self.scaled(terms, &scale).map(move |(mut exponents, c)| {
                exponents[i] = k;
                (exponents, c)
            })
        });
        Level {
            name: name(i),
            root: self.number_of(point),
            degree: lower.len(),
            polynomial: self.write(&relations.base, terms),
        }
    }

    fn scaled(
        &self,
        terms: &Terms<A>,
        scale: &FractionOf<A>,
    ) -> impl Iterator<Item = (Vec<usize>, FractionOf<A>)> {
        (terms.iter()).map(|(exponents, c)| (exponents.clone(), self.field.mul(c, scale)))
    }

    /// A polynomial in the roots of the cores, as one in the roots that were given.
    fn write(
        &self,
        base: &[usize],
        terms: impl Iterator<Item = (Vec<usize>, FractionOf<A>)>,
    ) -> String {
        let mut terms: Terms<A> = terms.collect();
        for (i, &point) in base.iter().enumerate() {
            terms = self.substitute(terms, i, &self.core_of(point).root);
        }
        terms.sort_by(|(a, _), (b, _)| b.iter().rev().cmp(a.iter().rev()));
        let term = |(exponents, c): &(Vec<usize>, FractionOf<A>)| {
            let factors = exponents.iter().enumerate();
            factors.fold(self.field.format(c), |term, (i, &e)| {
                text::product(&term, &text::power(&name(i), e))
            })
        };
        text::sum(terms.iter().map(term))
    }

    /// Puts a linear polynomial for variable i, and collects the terms.
    fn substitute(&self, terms: Terms<A>, i: usize, linear: &[FractionOf<A>]) -> Terms<A> {
        let ring = PolyRing::new(self.field.clone(), 'x');
        let mut powers = vec![ring.one()];
        let mut collected: BTreeMap<Vec<usize>, FractionOf<A>> = BTreeMap::new();
        for (mut exponents, c) in terms {
            while powers.len() <= exponents[i] {
                powers.push(self.field.mul_polys(&powers[powers.len() - 1], linear));
            }
            let power = powers[exponents[i]].iter().enumerate();
            for (k, factor) in power.filter(|(_, factor)| !factor.is_zero()) {
                exponents[i] = k;
                let sum = collected.entry(exponents.clone()).or_default();
                self.field.add_assign(sum, &self.field.mul(&c, factor));
            }
        }
        collected
            .into_iter()
            .filter(|(_, c)| !c.is_zero())
            .collect()
    }
}

fn name(level: usize) -> String {
    format!("a{}", level + 1)
}
