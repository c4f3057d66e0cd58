//! The field of one root of a factor, as a tower field over an unramified ring that is large enough.

use std::rc::Rc;

use super::factor::LocalFactor;
use super::ground::Extended;
use super::tower::{Attempt, Ball, LocalExtension, LocalField, Polynomials, Raw};

/// L W, where L is generated over K by a root θ. Its uniformiser lies in L.
pub(super) struct RootField {
    pub field: Rc<LocalField>,
    /// The uniformiser of K.
    pub uniformiser: Ball,
    /// The generator β of the integers of L.
    pub generator: Ball,
    /// θ, if it was asked for.
    pub root: Option<Ball>,
}

/// The minimal polynomial of β - γ over K W, and γ.
///
/// Here γ is the root in W, congruent to β, of the modulus m of the residue field of L. It lies in
/// L. If L is ramified then m(β) is a uniformiser, and so is β - γ.
pub(super) fn local_polynomial(
    ground: &Extended,
    factor: &LocalFactor,
    polynomial: &[u64],
) -> Attempt<(Raw, Raw)> {
    let field = &ground.field;
    let w = &field.w;
    let ring = Polynomials(&field.quotient);
    let residues = w.residues();
    let is_root = |x: &Raw| {
        let step = |sum: Raw, c: &[u64]| {
            let mut value = residues.mul(&sum, x);
            residues.add_assign(&mut value, &w.residue(&c[..w.cell]));
            value
        };
        polynomial.chunks(ring.size()).rfold(residues.zero(), step) == residues.zero()
    };
    let modulus = factor.residues.field.modulus().coefficients();
    let residue = w.roots(&modulus).into_iter().find(is_root);
    let gamma = w.simple_root(&modulus, &residue.expect("W has the residues of L"));
    let moved = match gamma == w.ring.zero() {
        true => polynomial.to_vec(),
        false => ring.compose(polynomial, &ring.add(&ring.shifted(&[1], 1), &gamma)),
    };
    Ok((small_factor(field, moved, factor.ramification)?, gamma))
}

/// The monic factor of `f` that is x^e modulo π. By Hensel's lemma it is unique, so it is right once
/// it divides `f` modulo ϖ^N.
fn small_factor(field: &LocalField, f: Raw, e: usize) -> Attempt<Raw> {
    let w = &field.w;
    let ring = Polynomials(&field.quotient);
    if f.len() == (e + 1) * ring.size() {
        return Ok(f);
    }
    let first = w.ring.invert(&f[e * ring.size()..][..w.cell]);
    let mut inverse = ring.trimmed(first.expect("the other roots are units"));
    let mut factor = ring.shifted(&[1], e);
    loop {
        w.budget.check()?;
        let (cofactor, remainder) = ring.div_rem(&f, &factor);
        if remainder.is_empty() {
            return Ok(factor);
        }
        let error = ring.mul_mod(&cofactor, &inverse, &factor);
        inverse = ring.mul_mod(&inverse, &ring.sub(&w.ring.small(2), &error), &factor);
        factor = ring.add(&factor, &ring.mul_mod(&remainder, &inverse, &factor));
    }
}

impl RootField {
    pub fn new(ground: &Extended, factor: &LocalFactor, with_root: bool) -> Attempt<Self> {
        let base = &ground.field;
        let w = &base.w;
        let size = base.quotient.tail.len();
        let [polynomial, root] = factor.generator(ground)?;
        let (local, gamma) = local_polynomial(ground, factor, &polynomial)?;
        let mut tail = vec![0; local.len() - size];
        w.ring.sub_assign(&mut tail, &local[..local.len() - size]);
        let describe = |field: &LocalField, near: Ball, lift: &dyn Fn(&[u64]) -> Ball| {
            let generator = field.add(&near, &field.polynomial(&gamma));
            let in_generator = || Vec::from_iter(root.chunks(size).map(lift));
            let root = with_root.then(|| field.evaluate(&in_generator(), &generator));
            (lift(&base.raw(&base.power(1), 0)), generator, root)
        };
        let ((uniformiser, generator, root), field) = if factor.ramification == 1 {
            let lift = |c: &[u64]| base.polynomial(c);
            (describe(base, lift(&tail), &lift), base.clone())
        } else if base.e == 1 {
            let field = LocalField::exact(w, tail)?;
            let found = describe(&field, field.power(1), &|c| field.polynomial(c));
            (found, Rc::new(field))
        } else {
            let tail = Vec::from_iter(tail.chunks(size).map(|c| base.polynomial(c)));
            let above = LocalExtension::new(base, &tail)?;
            let lift = |c: &[u64]| above.lift(&base.polynomial(c));
            let found = describe(&above.field, above.root.clone(), &lift);
            (found, Rc::new(above.field))
        };
        Ok(Self {
            field,
            uniformiser,
            generator,
            root,
        })
    }
}
