//! A conjugate of a layer. Its roots are one block of the roots of a factor.

use invariants::Ring;
use rustc_hash::FxHashMap;

use super::abelian::{Abelian, Radical};
use super::closure::Embedding;
use super::law::{Digits, Torsion};
use super::layer::Layer;
use super::sum::Sum;
use crate::p_adic::tower::{Attempt, Ball, FieldMap, radical};
use crate::roots::horner;

/// The root with the number a is the layer's generator at the radicals θ_i ⊕ a_i ζ.
pub(super) struct Block {
    pub twist: usize,
    pub label: Ball,
    pub radicals: Vec<Radical>,
    pub coefficients: Vec<Ball>,
}

impl Block {
    pub fn new(abelian: &mut Abelian, layer: &Layer, embedding: &Embedding) -> Attempt<Self> {
        let field = abelian.field;
        let uses = 1 + layer.radicands.len() + layer.coefficients.len();
        let root = radical(field, &embedding.image, layer.tame)?;
        let map = FieldMap::new(layer.e, field, embedding.twist, &root, uses);
        let radicals = layer.radicands.iter().map(|a| abelian.root(&map.apply(a)));
        Ok(Self {
            twist: embedding.twist,
            label: map.apply(&layer.label),
            radicals: radicals.collect::<Attempt<_>>()?,
            coefficients: layer.coefficients.iter().map(|c| map.apply(c)).collect(),
        })
    }

    /// The number of roots.
    pub fn size(&self) -> usize {
        self.coefficients.len()
    }

    pub fn roots(
        &self,
        abelian: &Abelian,
        unity: &Torsion,
        numbers: impl Iterator<Item = usize>,
    ) -> Attempt<Vec<Sum>> {
        let field = abelian.field;
        let digits = Digits(field.w.p());
        let mut roots = Vec::new();
        if abelian.law().is_additive() {
            for a in numbers {
                roots.push(self.additive_root(abelian, &self.coefficients, a));
                field.w.budget.check()?;
            }
            return Ok(roots);
        }
        // The products of Kummer radicals are radicals again.
        let one = Radical::constant(field.integer(1));
        let mut terms = digits.span(one, &self.radicals, |a, b| abelian.compose(a, b));
        for (term, c) in terms.iter_mut().zip(&self.coefficients) {
            term.constant = field.mul(&term.constant, c);
        }
        let mut multiples: FxHashMap<(usize, usize), Ball> = FxHashMap::default();
        for a in numbers {
            field.w.budget.check()?;
            let mut sum = Sum::default();
            for (m, term) in terms.iter().enumerate() {
                let k = digits.dot(a, m);
                let c = multiples
                    .entry((m, k))
                    .or_insert_with(|| unity.times(&term.constant, k));
                abelian.add_term(&mut sum, &term.exponents, c.clone());
            }
            roots.push(sum);
        }
        Ok(roots)
    }

    /// The value of some coefficients by Horner's rule, in the last radical that they involve.
    fn additive_root(&self, abelian: &Abelian, coefficients: &[Ball], a: usize) -> Sum {
        let field = abelian.field;
        let p = field.w.p();
        if coefficients[1..].iter().all(Ball::is_exactly_zero) {
            return coefficients[0].clone().into();
        }
        let unit = coefficients.len() / p;
        let mut theta = abelian.linear(&self.radicals[unit.ilog(p) as usize]);
        abelian.add_assign(&mut theta, &field.integer((a / unit % p) as i64).into());
        let inner = coefficients
            .chunks(unit)
            .map(|c| self.additive_root(abelian, c, a));
        horner(abelian, &Vec::from_iter(inner), &theta)
    }
}
