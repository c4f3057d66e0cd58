//! The tame field over which the wild factors are solved by radicals.

use std::rc::Rc;

use algebra::p_adic::{GaloisField, ZPoly};
use rug::Integer;

use super::law::Law;
use crate::p_adic::factor::lcm;
use crate::p_adic::ground::{Extended, Ground};
use crate::p_adic::residues::{Residues, words};
use crate::p_adic::tame::Anchor;
use crate::p_adic::tower::{Attempt, Ball, Doubt, LocalField, Raw, TameExtension};

/// T = K W(ρ) with ρ^e = -π, where W has the e-th roots of unity. It is Galois over K.
pub(super) struct Base {
    pub ground: Extended,
    pub field: Rc<LocalField>,
    pub e: usize,
    /// A primitive e-th root of unity in the residue field, and its lift to W.
    pub anchor: Anchor,
    tame_root: Raw,
    /// The ζ of the [`Law`]; or 1, if no factor is wild.
    pub zeta: Ball,
}

impl Base {
    /// The field with this e and the degree f of W over its prime field, where e divides p^f - 1.
    pub fn new(
        ground: &Ground,
        (e, f): (usize, usize),
        digits: usize,
        is_wild: bool,
    ) -> Attempt<Self> {
        let below = ground.residues.below;
        let extended = match f == below {
            true => ground.alone(digits)?,
            false => ground.over(&ground.unramified(f, digits))?,
        };
        let w = extended.field.w.clone();
        let negated = extended.field.rescaled(&w.ring.small(-1))?;
        let field = TameExtension::new(&negated, e)?.field;
        let modulus = ZPoly::new(&w.ring.defining_polynomial());
        let residues = Residues {
            field: Rc::new(GaloisField::new(ground.p(), &modulus)),
            constants: extended.constants(),
            below,
        };
        let anchor = Anchor::new(residues, e, &ground.budget)?;
        let residue = w.residues().element(&words(&anchor.root, f));
        let binomial = (0..=e).map(|k| Integer::from(i64::from(k == e) - i64::from(k == 0)));
        Ok(Self {
            tame_root: w.simple_root(&Vec::from_iter(binomial), &residue),
            zeta: match is_wild {
                true => Law(&field).torsion()?,
                false => field.integer(1),
            },
            field: Rc::new(field),
            ground: extended,
            anchor,
            e,
        })
    }

    /// The power of the Frobenius automorphism of W that is φ.
    pub fn twist(&self) -> usize {
        self.anchor.residues.below
    }

    /// Asks for a larger field, unless `index` divides e.
    pub fn require(&self, index: usize) -> Attempt<()> {
        match lcm(self.e, index) / self.e {
            1 => Ok(()),
            missing => Err(Doubt::Ramification(missing)),
        }
    }

    /// A primitive root of unity in W, of an order that divides e.
    pub fn unity(&self, order: usize) -> Raw {
        let exponent = (self.e / order) as u64;
        self.field.w.ring.pow(&self.tame_root, exponent)
    }

    /// The image under τ^j of the power of ρ that is a root of x^`index` + π.
    pub fn conjugate(&self, j: usize, index: usize) -> Ball {
        let field = &self.field;
        let root = field.w.ring.pow(&self.unity(index), j as u64);
        field.shifted(&field.polynomial(&root), (self.e / index) as i64)
    }

    /// π.
    pub fn uniformiser(&self) -> Ball {
        self.field.neg(&self.field.power(self.e as i64))
    }
}
