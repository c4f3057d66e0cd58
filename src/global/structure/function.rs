//! Exact elements of the stem field K = k(a), as rational functions of the root a.

use std::sync::Arc;

use algebra::exact::{Poly, PolyRing};
use algebra::local::Element;
use rustc_hash::FxHashMap;

use crate::completion::{GlobalField, Member, Place, Stem, Truncated};
use crate::global::{Factors, GlobalOrder};
use crate::input::Of;
use crate::roots::{Size, horner, times};
use crate::tuning::GUESS_BITS;

/// One irreducible polynomial f, with its field.
pub(super) type StemField<A> = Arc<Factors<A>>;

/// numerator(a) / denominator(a).
pub(super) struct Function<A: GlobalOrder> {
    pub field: StemField<A>,
    pub numerator: Poly<Of<A>>,
    pub denominator: Poly<Of<A>>,
}

/// A subfield of the stem field: a root in it of an irreducible polynomial.
pub(super) struct Subfield<A: GlobalOrder> {
    pub field: StemField<A>,
    pub generator: Function<A>,
}

/// A function modulo a prime.
pub(super) struct Reduced<'a> {
    ring: &'a Truncated,
    numerator: Vec<Element>,
    denominator: Vec<Element>,
}

impl<A: GlobalOrder> Factors<A> {
    /// A bound on the coefficients of f'(a) u, for an algebraic integer u of K within the size.
    ///
    /// By Lagrange that polynomial is the sum of the u_i f(x) / (x - a_i), and no coefficient of
    /// f(x) / (x - a_i) exceeds the sum of the absolute values of those of f.
    pub(super) fn numerator_size(&self, size: Size) -> Size {
        let height = self.height(self.first());
        self.field.sizes().sum(height + size, self.first().degree())
    }

    /// The stem algebra at a precision that recovers elements of the base ring within the size.
    pub(super) fn stem_for(&self, place: &Place, size: Size) -> Stem {
        let precision = self.field.screening_precision(place, size, GUESS_BITS);
        Stem::new(self, place, precision)
    }
}

impl<A: GlobalOrder> Function<A> {
    /// The algebraic integer within the size that a member seems to be. This is a guess.
    pub fn guess(
        field: &StemField<A>,
        stem: &Stem,
        place: &Place,
        u: &Member,
        size: Size,
    ) -> Option<Self> {
        let mut function = Self::guess_scaled(field, stem, place, u, size)?;
        let in_x = PolyRing::new(field.order.clone(), 'x');
        function.denominator = in_x.scale(&function.denominator, &field.order.different());
        Some(function)
    }

    /// The same, times the [`GlobalOrder::different`].
    pub fn guess_scaled(
        field: &StemField<A>,
        stem: &Stem,
        place: &Place,
        u: &Member,
        size: Size,
    ) -> Option<Self> {
        let scaled = times(stem, u, &stem.derivative());
        let numerator =
            field.recover_scaled(&stem.ring, place, field.numerator_size(size), &scaled)?;
        Some(Self {
            field: field.clone(),
            numerator: Poly::new(numerator),
            denominator: PolyRing::new(field.order.clone(), 'x').derivative(field.first()),
        })
    }

    /// The function on the residue field `ring` of some roots.
    pub fn reduced<'a>(&self, ring: &'a Truncated, place: &Place) -> Reduced<'a> {
        let image = |f: &[Of<A>]| {
            let below = self.field.embed(&ring.base, place, f);
            below.iter().map(|c| ring.up(c)).collect()
        };
        Reduced {
            ring,
            numerator: image(&self.numerator),
            denominator: image(&self.denominator),
        }
    }
}

impl Reduced<'_> {
    /// `None` at a pole.
    pub fn at(&self, root: &Element) -> Option<Element> {
        let inverse = self
            .ring
            .invert(&horner(self.ring, &self.denominator, root))?;
        Some(
            self.ring
                .mul(&horner(self.ring, &self.numerator, root), &inverse),
        )
    }

    /// The values at distinct roots. Frobenius gives all but one in each of its cycles.
    pub fn at_all(&self, roots: &[Element]) -> Option<Vec<Element>> {
        let mut values = FxHashMap::default();
        for root in roots {
            if !values.contains_key(root) {
                let mut pair = [root.clone(), self.at(root)?];
                while values.insert(pair[0].clone(), pair[1].clone()).is_none() {
                    pair = pair.map(|a| self.ring.frobenius(&a));
                }
            }
        }
        Some(roots.iter().map(|root| values[root].clone()).collect())
    }
}
