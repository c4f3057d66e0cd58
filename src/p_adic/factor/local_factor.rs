//! An irreducible factor, whatever the arithmetic that found it.

use std::rc::Rc;

use algebra::p_adic::ZPoly;
use permgroup::PermGroup;
use rug::{Integer, Rational};

use super::lifting::Isolated;
use super::ring::Truncated;
use crate::p_adic::Error;
use crate::p_adic::ground::{Extended, Ground};
use crate::p_adic::residues::Residues;
use crate::p_adic::tower::{Polynomials, Raw};

/// An irreducible factor F of a monic integral polynomial f, with a root θ.
pub(crate) struct LocalFactor {
    pub ground: Rc<Ground>,
    pub degree: usize,
    pub ramification: usize,
    pub residues: Residues,
    /// The residue of Π^e / -π, for a uniformiser Π of its field.
    pub tame_unit: ZPoly,
    lifts: Box<dyn Lifts>,
}

/// How far f may move (Krasner's lemma). Let each coefficient i change by an element whose valuation
/// exceeds `height` - i `slope`. Then f keeps a single root in a disc about θ that has no other root.
pub(crate) struct Tolerance {
    pub height: Rational,
    pub slope: Rational,
}

trait Lifts {
    fn separating_digits(&self) -> Result<usize, Error>;
    fn tolerance(&self) -> Result<Tolerance, Error>;
    fn integers(&self, digits: usize) -> Result<Option<ZPoly>, Error>;
    fn coefficients(&self, to: &Extended) -> Result<Raw, Error>;
    /// The numerator, the minimal polynomial and the root of the generator, and its exponent.
    fn generator(&self, to: &Extended) -> Result<([Raw; 3], usize), Error>;
}

/// All the digits of π that K W has.
fn digits(to: &Extended) -> usize {
    to.field.e * to.field.w.digits()
}

impl<R: Truncated> Lifts for Isolated<R> {
    fn separating_digits(&self) -> Result<usize, Error> {
        self.separating_digits()
    }

    fn tolerance(&self) -> Result<Tolerance, Error> {
        self.tolerance()
    }

    fn integers(&self, digits: usize) -> Result<Option<ZPoly>, Error> {
        Ok(R::integers(self.approximation(digits)?))
    }

    fn coefficients(&self, to: &Extended) -> Result<Raw, Error> {
        Ok(self
            .ring(digits(to))?
            .export(&self.approximation(digits(to))?, to))
    }

    fn generator(&self, to: &Extended) -> Result<([Raw; 3], usize), Error> {
        let ring = self.ring(digits(to))?;
        let beta = self.generator(digits(to))?;
        let export = |a| Polynomials(&to.field.quotient).trimmed(ring.export(a, to));
        let all = [&beta.numerator, &beta.polynomial, &beta.root].map(export);
        Ok((all, beta.exponent))
    }
}

impl LocalFactor {
    pub(super) fn new<R: Truncated>(isolated: Isolated<R>, ring: &R) -> Self {
        let valuation = &isolated.valuation;
        let field = &valuation.residues.field;
        let inverse = field.pow(&valuation.residue_of_uniformiser(ring), -1);
        Self {
            ground: isolated.ground.clone(),
            degree: isolated.degrees[0],
            ramification: valuation.ramification as usize,
            residues: valuation.residues.clone(),
            tame_unit: field.mul(&inverse, &ZPoly::small(&[-1])),
            lifts: Box::new(isolated),
        }
    }

    /// Every permutation that keeps the roots of each factor together.
    pub fn renumberings(factors: &[&Self]) -> PermGroup {
        let groups = factors
            .iter()
            .map(|factor| PermGroup::symmetric(factor.degree));
        PermGroup::direct_product(&Vec::from_iter(groups))
    }

    /// The ramification index and the residue degree.
    pub fn invariants(&self) -> (usize, usize) {
        (self.ramification, self.residues.degree())
    }

    pub fn p(&self) -> &Integer {
        self.ground.p()
    }

    /// The part of the ramification index that is prime to p.
    pub fn tame_index(&self) -> usize {
        let (tame, _) = Integer::from(self.ramification).remove_factor(self.p());
        tame.to_usize_wrapping()
    }

    pub fn is_wild(&self) -> bool {
        self.tame_index() < self.ramification
    }

    /// Any monic polynomial that agrees with F to this many digits of π defines the same field, and
    /// has its roots nearer to those of F than to the other roots of f.
    pub fn separating_digits(&self) -> Result<usize, Error> {
        self.lifts.separating_digits()
    }

    pub fn tolerance(&self) -> Result<Tolerance, Error> {
        self.lifts.tolerance()
    }

    /// Over Q_p, a polynomial that is congruent to F modulo p^`digits`.
    pub fn integers(&self, digits: usize) -> Result<ZPoly, Error> {
        Ok(self.lifts.integers(digits)?.expect("the field is Q_p"))
    }

    /// F over K W.
    pub(in crate::p_adic) fn coefficients(&self, to: &Extended) -> Result<Raw, Error> {
        self.lifts.coefficients(to)
    }

    /// Over K W, the minimal polynomial of a generator β of the ring of integers, and θ in its powers.
    pub(in crate::p_adic) fn generator(&self, to: &Extended) -> Result<[Raw; 2], Error> {
        let ([_, polynomial, root], _) = self.lifts.generator(to)?;
        Ok([polynomial, root])
    }

    /// The polynomial and the k for which β is its value at θ, over π^k.
    pub(in crate::p_adic) fn generator_in_root(
        &self,
        to: &Extended,
    ) -> Result<(Raw, usize), Error> {
        let ([numerator, ..], exponent) = self.lifts.generator(to)?;
        Ok((numerator, exponent))
    }
}
