//! Factoring over the residue field of a [`LocalRing`].

use std::sync::OnceLock;

use super::prime_field::PrimeField;
use super::ring::{Element, LocalRing};
use crate::exact::Fq;
use crate::flint::field::Context;
use crate::tuning::MOST_ZECH_BITS;

/// A finite field in which to factor. Elements are those of the [`LocalRing`] it was made from.
pub struct ResidueField {
    ring: LocalRing,
    context: OnceLock<Context>,
}

impl ResidueField {
    /// Prepares the residue field of `ring`.
    pub fn new(ring: &LocalRing) -> Self {
        Self {
            ring: ring.with_precision(1, 1),
            context: OnceLock::new(),
        }
    }

    fn context(&self) -> &Context {
        let ring = &self.ring;
        let bits = ring.degree() as f64 * (ring.p() as f64).log2();
        let new = || Context::new(ring.p(), &ring.residue_polynomial(), bits <= MOST_ZECH_BITS);
        self.context.get_or_init(new)
    }

    /// This field and a monic polynomial in words, if FLINT would be slower.
    fn native(&self, f: &[Element]) -> Option<(PrimeField, Vec<u64>)> {
        assert!(f.len() > 1 && f[f.len() - 1] == self.ring.one());
        let field = PrimeField::new(self.ring.p(), f.len() - 1).filter(|_| self.ring.degree() == 1);
        field.map(|field| (field, f.concat()))
    }

    /// The field's arithmetic.
    pub fn ring(&self) -> &LocalRing {
        &self.ring
    }

    /// The degrees of the irreducible factors of a monic polynomial of positive degree, in
    /// descending order, or `None` if it is not squarefree.
    pub fn factor_degrees(&self, f: &[Element]) -> Option<Vec<usize>> {
        let mut degrees = match self.native(f) {
            Some((field, f)) => field.factor_degrees(&f)?,
            None => self.context().factor_degrees(&self.monic(f))?,
        };
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        Some(degrees)
    }

    /// The distinct monic irreducible factors of a monic polynomial, by descending degree.
    pub fn factors(&self, f: &[Element]) -> Vec<Vec<Element>> {
        let from_words = |g: Vec<u64>| g.into_iter().map(|c| vec![c]).collect();
        let from_flint = |(g, _): (Vec<Fq>, _)| {
            g.iter()
                .map(|c| self.ring.element(c.coordinates()))
                .collect()
        };
        let mut factors: Vec<Vec<Element>> = match self.native(f) {
            Some((field, f)) => field.factors(&f).into_iter().map(from_words).collect(),
            None => Vec::from_iter(
                self.context()
                    .factor(&self.monic(f))
                    .into_iter()
                    .map(from_flint),
            ),
        };
        factors.sort_unstable_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
        factors
    }

    /// The distinct roots of a monic polynomial, sorted.
    pub fn roots(&self, f: &[Element]) -> Vec<Element> {
        let negate = |c: &Fq| self.ring.neg(&self.ring.element(c.coordinates()));
        let negated = self.context().negated_roots(&self.monic(f));
        let mut roots: Vec<_> = negated.iter().map(negate).collect();
        roots.sort_unstable();
        roots
    }

    /// The inverse of a polynomial modulo a monic one, if they are coprime.
    #[doc(hidden)]
    pub fn invert_modulo(&self, f: &[Element], modulus: &[Element]) -> Option<Vec<Element>> {
        let length = f.iter().rposition(|c| *c != self.ring.zero())? + 1;
        let f: Vec<Fq> = f[..length].iter().map(|c| self.ring.fq(c)).collect();
        let inverse = self.context().invert_modulo(&f, &self.monic(modulus))?;
        let element = |c: &Fq| self.ring.element(c.coordinates());
        Some(inverse.iter().map(element).collect())
    }

    /// A polynomial that must be monic and not constant, as the context reads it.
    fn monic(&self, f: &[Element]) -> Vec<Fq> {
        assert!(f.len() > 1 && f[f.len() - 1] == self.ring.one());
        f.iter().map(|a| self.ring.fq(a)).collect()
    }
}
