//! A root field of a wild factor, as a tower of Kummer extensions of the tame base T.
//!
//! The field E that a root generates over T is totally ramified of degree p^m. The conjugates of
//! its uniformiser π that are nearest to π lie in E once T is large enough (Greve and Pauli), and
//! give an elementary abelian group of automorphisms. Lagrange resolvents turn that top layer into
//! radicals, and its fixed field is treated in the same way.

use std::rc::Rc;

use rug::Integer;

use super::base::{Base, Digits, ZetaPowers};
use crate::p_adic::factor::LocalFactor;
use crate::p_adic::tower::{
    Attempt, Ball, Doubt, Eisenstein, FieldMap, LocalExtension, LocalField, LocalSubfield, Raw,
    Unramified, nearest_roots, radical,
};

/// One layer E'(θ_0, θ_1, ...) over E', with θ_i^p in E'.
pub(super) struct Layer {
    /// The ramification index of E', in which the elements below lie.
    pub e: usize,
    pub radicands: Vec<Ball>,
    /// The layer's generator is the sum of these times θ_0^m_0 θ_1^m_1 ..., where the m_i are the
    /// digits of the index. It is the uniformiser of the next E', or at the top the root β.
    pub coefficients: Vec<Ball>,
}

/// A field of the tower, with the element that its top layer is to express in radicals.
pub(super) struct Stage {
    pub field: Rc<LocalField>,
    /// The uniformiser of T.
    varpi: Ball,
    pub generator: Ball,
}

/// The layers of a root field, from T upwards. A tame one has one layer, with no radical.
pub(super) fn layers(base: &Base, mut stage: Stage) -> Attempt<Vec<Layer>> {
    let mut layers = Vec::new();
    loop {
        let (layer, below) = top_layer(base, &stage)?;
        layers.insert(0, layer);
        match below {
            Some(below) => stage = below,
            None => return Ok(layers),
        }
    }
}

/// The part of the ramification index that is prime to p.
pub(super) fn tame_index(factor: &LocalFactor) -> usize {
    let (tame, _) = Integer::from(factor.ramification_index()).remove_factor(factor.p());
    tame.to_usize_wrapping()
}

/// T(β), for a root of the `polynomial` of the factor's generator. The difference of β and a lift
/// of its residue is a uniformiser of W(β).
pub(super) fn root_field(
    base: &Base,
    factor: &LocalFactor,
    polynomial: &[Integer],
) -> Attempt<Stage> {
    let w = &base.field.w;
    let e = factor.ramification_index();
    let modulus = factor.residue_field().modulus().coefficients();
    let modulus: Vec<Raw> = modulus.iter().map(|c| w.residues().integer(c)).collect();
    let residue = w.split(&modulus)?.swap_remove(0);
    if e == 1 {
        return Ok(Stage {
            field: base.field.clone(),
            varpi: base.field.power(1),
            generator: base.field.polynomial(&w.simple_root(polynomial, &residue)),
        });
    }
    let residue = w.lift(&residue);
    let tail = eisenstein_factor(w, translate(w, polynomial, &residue), e);
    let field = LocalField::exact(w, tail)?;
    let generator = field.add(&field.power(1), &field.polynomial(&residue));
    let tame = radical(&field, &field.integer(-(w.p() as i64)), tame_index(factor))?;
    let degree = base.field.e / tame_index(factor);
    if degree == 1 {
        return Ok(Stage {
            field: Rc::new(field),
            varpi: tame,
            generator,
        });
    }
    let mut tail = vec![Ball::ZERO; degree];
    tail[0] = tame;
    let extension = LocalExtension::new(&field, &tail)?;
    Ok(Stage {
        generator: extension.lift(&generator),
        varpi: extension.root,
        field: Rc::new(extension.field),
    })
}

/// f(x + a).
fn translate(w: &Unramified, f: &[Integer], a: &[u64]) -> Raw {
    f.iter().rfold(Vec::new(), |sum: Raw, c| {
        let mut next = [w.ring.integer(c), sum.clone()].concat();
        if !sum.is_empty() {
            w.ring.add_assign(&mut next[..sum.len()], &w.scale(&sum, a));
        }
        next
    })
}

/// The tail of the monic factor x^e - tail of `f` that is x^e modulo p. By Hensel's lemma it is
/// unique, so it is right once it divides `f` modulo p^N.
fn eisenstein_factor(w: &Unramified, f: Raw, e: usize) -> Raw {
    let mut tail = vec![0; e * w.cell];
    let mut digits = 1;
    loop {
        let ring = Eisenstein::new(&w.ring, tail.clone());
        let (quotient, remainder) = ring.div_rem(&f);
        if remainder.iter().all(|&word| word == 0) {
            return tail;
        }
        let cofactor = ring.div_rem(&quotient).1;
        let first = w.ring.invert(&cofactor[..w.cell]);
        let inverse = ring.invert(&cofactor, first.expect("the other roots are units"), digits);
        w.ring
            .sub_assign(&mut tail, &ring.mul(&remainder, &inverse));
        digits = w.ring.digits().min(2 * digits);
    }
}

/// The top layer, and the field below it unless that is T.
fn top_layer(base: &Base, stage: &Stage) -> Attempt<(Layer, Option<Stage>)> {
    let field = &*stage.field;
    let pi = stage.field.power(1);
    let over_base = LocalSubfield::new(field, &stage.varpi)?;
    if over_base.index == 1 {
        let layer = Layer {
            e: field.e,
            radicands: Vec::new(),
            coefficients: vec![over_base.descend(&stage.generator)],
        };
        return Ok((layer, None));
    }
    let inclusion = FieldMap::new(base.field.e, field, 0, &stage.varpi, 2 * over_base.index);
    let in_powers_of_pi = |a: &Ball| -> Vec<Ball> {
        let coefficients = over_base.coefficients(a);
        coefficients.iter().map(|c| inclusion.apply(c)).collect()
    };
    let mut minimal = in_powers_of_pi(&field.neg(&field.power(over_base.index as i64)));
    minimal.push(field.integer(1));
    let conjugates = nearest_roots(field, &minimal, &pi)?;
    let generator = in_powers_of_pi(&stage.generator);
    let image = |x| field.evaluate(&generator, x);
    let images: Vec<Ball> = conjugates.iter().map(image).collect();
    let unity = ZetaPowers::new(field, &inclusion.apply(&base.zeta));
    if conjugates.len() == over_base.index {
        return Ok((kummer_layer(field, &unity, &images, &over_base)?, None));
    }
    let norm = conjugates[1..]
        .iter()
        .fold(pi, |product, x| field.mul(&product, x));
    let fixed = LocalSubfield::new(field, &norm)?;
    let layer = kummer_layer(field, &unity, &images, &fixed)?;
    let below = Stage {
        varpi: fixed.descend(&stage.varpi),
        generator: fixed.field.power(1),
        field: Rc::new(fixed.field),
    };
    Ok((layer, Some(below)))
}

/// Writes a generator in radicals, from its `images` under the group of the field over `fixed`.
fn kummer_layer(
    field: &LocalField,
    unity: &ZetaPowers,
    images: &[Ball],
    fixed: &LocalSubfield,
) -> Attempt<Layer> {
    let p = field.w.p();
    let q = images.len();
    // The Lagrange resolvents. Their sum is the generator, and the automorphism with the number a
    // multiplies that of the character χ by ζ^(χ·a).
    let component = |character: usize| {
        field.w.budget.check()?;
        let term = |(a, x)| unity.times(x, p - Digits(p).dot(character, a));
        let terms = images.iter().enumerate().map(term);
        let sum = terms.fold(Ball::ZERO, |a, b| field.add(&a, &b));
        Ok(field.over_p(sum, q.ilog(p).into()))
    };
    let components: Vec<Ball> = (0..q).map(component).collect::<Attempt<_>>()?;
    // The characters of the monomials in the radicals so far, and the inverses of the monomials.
    let mut characters = vec![0];
    let mut inverses = vec![field.integer(1)];
    let mut radicands = Vec::new();
    while characters.len() < q {
        let unused = (0..q).filter(|c| !characters.contains(c) && !components[*c].may_be_zero());
        let character = unused
            .min_by_key(|&c| components[c].floor())
            .ok_or(Doubt::Precision)?;
        let inverse = field.invert(&components[character])?;
        for k in 0..characters.len() * (p - 1) {
            characters.push(Digits(p).add(characters[k], character));
            inverses.push(field.mul(&inverses[k], &inverse));
        }
        radicands.push(fixed.descend(&field.pow(&components[character], p)));
    }
    let coefficient =
        |(&c, inverse): (&usize, _)| fixed.descend(&field.mul(&components[c], inverse));
    Ok(Layer {
        e: fixed.field.e,
        coefficients: characters.iter().zip(&inverses).map(coefficient).collect(),
        radicands,
    })
}
