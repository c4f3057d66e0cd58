//! The field of a root of a wild factor, as a tower of layers.
//!
//! Let L be that field, and L_0 its largest tame subfield. Each side of the ramification polygon of
//! L W over L_0 W cuts off a layer E over E'. Over a root ρ of the uniformiser the layer is
//! elementary abelian, and so is given by radicals.

use std::rc::Rc;

use super::base::Base;
use super::law::Law;
use super::layer::{Below, Layer};
use super::polygon::{Conjugates, Side};
use crate::p_adic::factor::LocalFactor;
use crate::p_adic::root_field::RootField;
use crate::p_adic::tower::{Attempt, Ball, FieldMap, LocalField, LocalSubfield, Raw, radical};

/// Which element of L the top layer is to express in radicals.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Top {
    /// Any that generates L over the field below.
    Any,
    /// The generator β of its integers.
    Integral,
    /// The factor's own root.
    Root,
}

/// What one layer is to express in radicals.
enum Generator {
    Any,
    Uniformiser,
    Element(Ball),
}

/// A field E of the tower, with the uniformiser π.
pub(super) struct Stage {
    field: Rc<LocalField>,
    /// The ramification index of L_0 over K.
    tame_index: usize,
    /// The uniformiser λ of L_0 W whose power by that index is minus that of K. It is a power of π
    /// to leading order.
    lambda: Ball,
    over_tame: LocalSubfield,
    /// A unit of W by which π must be multiplied to lie in L.
    scale: Raw,
    generator: Generator,
    /// `None` if E is L_0 W.
    side: Option<Side>,
}

impl Stage {
    /// L W. This is quick, and asks the base for all that the layers will need.
    pub fn new(base: &Base, factor: &LocalFactor, top: Top) -> Attempt<Self> {
        let own = RootField::new(&base.ground, factor, top == Top::Root)?;
        let (field, w) = (&own.field, &own.field.w);
        let tame_index = factor.tame_index();
        let lambda = radical(field, &field.neg(&own.uniformiser), tame_index)?;
        let wild_index = factor.ramification / tame_index;
        let leading = w.lift(&field.digit(&lambda, wild_index as i64)?);
        let turns = wild_index.ilog(w.p()) as usize % w.degree();
        let c = w.lift(&w.residue(&w.frobenius(&leading, w.degree() - turns)));
        let scale = w.ring.invert(&c).expect("a unit");
        let moved = |a: &Ball| a.stretched(field, &scale);
        let generator = match (top, &own.root) {
            (Top::Any, _) => Generator::Any,
            (_, root) => Generator::Element(moved(root.as_ref().unwrap_or(&own.generator))),
        };
        let (field, lambda) = (Rc::new(field.rescaled(&c)?), moved(&lambda));
        Self::over(base, (field, tame_index), lambda, scale, generator)
    }

    fn over(
        base: &Base,
        (field, tame_index): (Rc<LocalField>, usize),
        lambda: Ball,
        scale: Raw,
        generator: Generator,
    ) -> Attempt<Self> {
        let mut stage = Self {
            over_tame: LocalSubfield::new(&field, &lambda)?,
            side: None,
            field,
            tame_index,
            lambda,
            scale,
            generator,
        };
        let (field, degree) = (&stage.field, stage.over_tame.index);
        if degree > 1 {
            let mut minimal = stage.in_powers_of_pi(&field.neg(&field.power(degree as i64)));
            minimal.push(field.integer(1));
            stage.side = Some(Side::new(field, &minimal, base, tame_index)?);
        }
        Ok(stage)
    }

    /// The coefficients in L_0 W, as elements of E.
    fn in_powers_of_pi(&self, a: &Ball) -> Vec<Ball> {
        let tame = &self.over_tame;
        let inclusion = FieldMap::new(tame.field.e, &self.field, 0, &self.lambda, tame.index);
        tame.coefficients(a)
            .iter()
            .map(|c| inclusion.apply(c))
            .collect()
    }

    /// The layers from L_0 W upwards. A tame field has one layer, with no radical.
    pub fn layers(mut self, base: &Base) -> Attempt<Vec<Layer>> {
        let mut layers = Vec::new();
        loop {
            let (layer, below) = match &self.side {
                Some(side) => self.top_layer(side, base)?,
                None => (self.tame_layer(), None),
            };
            layers.insert(0, layer);
            match below {
                Some(below) => self = below,
                None => return Ok(layers),
            }
        }
    }

    fn tame_layer(&self) -> Layer {
        let field = &self.field;
        let label = field.shifted(&field.polynomial(&self.scale), 1);
        let generator = match &self.generator {
            Generator::Element(a) => a,
            _ => &label,
        };
        Layer {
            e: field.e,
            tame: 1,
            radicands: Vec::new(),
            coefficients: vec![self.over_tame.descend(generator)],
            label: self.over_tame.descend(&label),
        }
    }

    /// The top layer, and the field below it unless that is L_0 W.
    fn top_layer(&self, side: &Side, base: &Base) -> Attempt<(Layer, Option<Self>)> {
        let field = &*self.field;
        let conjugates = Conjugates::new(field, side, base)?;
        let degree = conjugates.roots.len();
        let norm = conjugates.norm();
        let scale = field.w.ring.pow(&self.scale, degree as u64);
        let label = field.mul(&norm, &field.polynomial(&scale));
        if degree == self.over_tame.index {
            let below = Below::new(&conjugates, &self.over_tame, &self.lambda)?;
            return Ok((self.in_radicals(side, &below, &label)?, None));
        }
        let fixed = LocalSubfield::new(field, &norm)?;
        let layer = self.in_radicals(side, &Below::new(&conjugates, &fixed, &norm)?, &label)?;
        let lambda = fixed.descend(&self.lambda);
        let next = (Rc::new(fixed.field), self.tame_index);
        let next = Self::over(base, next, lambda, scale, Generator::Uniformiser)?;
        Ok((layer, Some(next)))
    }

    fn in_radicals(&self, side: &Side, below: &Below, label: &Ball) -> Attempt<Layer> {
        let conjugates = below.conjugates;
        let (extension, above) = (&conjugates.extension, &conjugates.extension.field);
        let images = match &self.generator {
            Generator::Any if Law(above).is_additive() => return below.linear_layer(side, label),
            Generator::Any => {
                let scale = above.polynomial(&self.scale);
                conjugates
                    .roots
                    .iter()
                    .map(|x| above.mul(x, &scale))
                    .collect()
            }
            Generator::Uniformiser => conjugates.roots.clone(),
            Generator::Element(a) => {
                let a =
                    Vec::from_iter(self.in_powers_of_pi(a).iter().map(|c| extension.lift(c, 0)));
                conjugates.images(|k| Ok(above.evaluate(&a, &conjugates.roots[k])))?
            }
        };
        below.layer(images, label)
    }
}
