//! Additive, affine and projective polynomials, in any coordinate on the projective line.
//!
//! The roots of L = Σ a_i x^(q^i), of degree q^d, are a vector space V over GF(q). The Galois group
//! acts on V by semilinear maps, and so on the roots of two more kinds of polynomial:
//!
//! - L + c, whose roots are a coset of V;
//! - Σ a_i x^((q^i − 1)/m) for a divisor m of q − 1, whose roots are the v^m for nonzero v in V. For
//!   m = q − 1 they are the points of the projective space.
//!
//! [`shape`] finds a coordinate in which the polynomial is one of these, by exact arithmetic.
//! [`determinant`] finds the image of the Galois group modulo SL(d,q). No root is lifted: V maps
//! onto the same structure among the roots modulo a good place, where [`frame`] numbers them.

mod determinant;
mod frame;
mod shape;

use std::sync::Arc;

use algebra::exact::{Field, FractionOf, Fractions};
use algebra::local::{Element, LocalRing, ResidueField};
use permgroup::{Budget, Error, PermGroup, Space};
use rustc_hash::FxHashMap;

use crate::completion::{Place, Truncated, evaluate};
use crate::global::{Factors, GlobalOrder};
use determinant::Determinant;
use frame::{Frame, Scalars};
use shape::Shape;

/// The semilinear structure of the roots of one irreducible polynomial.
pub(crate) struct Linear<A: GlobalOrder> {
    stem: Arc<Factors<A>>,
    shape: Shape<A>,
    scalars: Scalars,
    determinant: Determinant<A>,
    /// The projective polynomial, if it is irreducible.
    pub projective: Option<Arc<Factors<A>>>,
}

/// The structure, if the polynomial has one of the three shapes in some coordinate, for a wanted space.
pub(super) fn find<A: GlobalOrder>(
    stem: &Arc<Factors<A>>,
    is_wanted: fn(&Space) -> bool,
    budget: &Budget,
) -> Result<Option<Linear<A>>, Error>
where
    Fractions<A>: Field<Element = FractionOf<A>>,
{
    let mut spaces = Space::of_degree(stem.first().degree());
    spaces.retain(|space| space.p as u64 == stem.order.characteristic() && is_wanted(space));
    if spaces.is_empty() {
        return Ok(None);
    }
    let field = Fractions::new(stem.order.clone());
    let f = Vec::from_iter(stem.first().iter().map(|c| c.clone().into()));
    let Some(shape) = Shape::find(&field, &f, &spaces, budget)? else {
        return Ok(None);
    };
    let scalars = Scalars::new(&shape.space);
    let determinant = Determinant::new(&field, &shape, &scalars, budget)?;
    // Unless they are translated, the roots map onto the lines.
    let is_irreducible = !shape.space.is_affine || field.factor(&shape.projective).len() == 1;
    let integral = is_irreducible.then(|| field.integral_model(&shape.projective).polynomial);
    Ok(Some(Linear {
        projective: integral.map(|g| Factors::new(&stem.order, vec![g])),
        stem: stem.clone(),
        shape,
        scalars,
        determinant,
    }))
}

impl<A: GlobalOrder> Factors<A> {
    /// The residue of a fraction, unless the place divides its denominator.
    fn residue(&self, place: &Place, c: &FractionOf<A>) -> Option<Element> {
        let ring = &place.residue;
        let denominator = c.denominator().map(|d| self.order.embed(d.clone()));
        let parts = [
            c.numerator().clone(),
            denominator.unwrap_or_else(|| self.order.one()),
        ];
        let parts = self.embed(ring, place, &parts);
        Some(ring.mul(&parts[0], &ring.invert(&parts[1])?))
    }
}

impl<A: GlobalOrder> Linear<A> {
    pub fn space(&self) -> Space {
        self.shape.space
    }

    /// The semilinear maps that act on the determinant and the scalars as the Galois group does.
    /// They contain it, and are equal to it if it contains the special group.
    pub fn group(&self, budget: &Budget) -> Result<PermGroup, Error> {
        let twists = self.determinant.galois_group(&self.scalars, budget)?;
        frame::group(&self.space(), &self.scalars, &twists, budget)
    }

    /// Whether the roots can be numbered at a place where they stay distinct.
    pub fn suits(&self, place: &Place) -> bool {
        self.coordinate(place).is_some() && self.determinant.at(place).is_some()
    }

    /// For each point of [`Self::group`], the position of its root among these residues.
    pub fn number(&self, ring: &Truncated, place: &Place, roots: &[Element]) -> Option<Vec<usize>> {
        let space = self.space();
        let (points, factor) = self.points(ring, place, roots)?;
        let field = ResidueField::new(ring);
        let y = self.scalars.generator(&field)?;
        let frame = Frame::through(&space, &field, &self.scalars.primitive(ring, &y), &points)?;
        let delta = ring.mul(&frame.determinant_power(), &factor);
        let determinant = self.determinant.at(place)?;
        let delta = determinant.scaled(ring, &delta);
        let twist = *determinant
            .twists(ring, &self.scalars, &y, &delta)
            .first()?;
        positions(&frame.twisted(twist).points(), &points)
    }

    /// The residues of the pole and the centre, if no root meets the pole.
    fn coordinate(&self, place: &Place) -> Option<(Option<Element>, Element)> {
        let centre = self.stem.residue(place, &self.shape.centre)?;
        let Some(pole) = &self.shape.pole else {
            return Some((None, centre));
        };
        let ring = &place.residue;
        let pole = self.stem.residue(place, pole)?;
        let f = self.stem.embed(ring, place, self.stem.first());
        (evaluate(ring, &f, &pole) != ring.zero()).then_some((Some(pole), centre))
    }

    /// The roots as vectors, or as m-th powers of vectors; and the factor by which Δ exceeds that
    /// of these vectors.
    ///
    /// A coset of V is moved to V. Otherwise V is divided by a vector u, since it may not lie in
    /// the field of the roots. V/u does: an automorphism that fixes every root is a scalar on V.
    fn points(
        &self,
        ring: &Truncated,
        place: &Place,
        roots: &[Element],
    ) -> Option<(Vec<Element>, Element)> {
        let (pole, centre) = self.coordinate(place)?;
        let moved = |root: &Element| {
            let x = match &pole {
                Some(pole) => ring.invert(&difference(ring, root, &ring.up(pole)))?,
                None => root.clone(),
            };
            Some(difference(ring, &x, &ring.up(&centre)))
        };
        let roots: Vec<Element> = roots.iter().map(moved).collect::<Option<_>>()?;
        let first = &roots[0];
        let space = self.space();
        if space.is_affine {
            let points = roots.iter().map(|x| difference(ring, x, first));
            return Some((points.collect(), ring.one()));
        }
        // Moore's determinant has a factor for each projective point, and u^m is the first root.
        let exponent = space.projective().degree() * frame::exponent(&space) / space.m;
        let inverse = ring.invert(first)?;
        let points = roots.iter().map(|x| ring.mul(x, &inverse));
        Some((points.collect(), ring.pow(first, exponent as u64)))
    }
}

fn difference(ring: &LocalRing, a: &Element, b: &Element) -> Element {
    let mut difference = a.clone();
    ring.sub_assign(&mut difference, b);
    difference
}

/// The position in `all` of each value, if every one is there.
fn positions(values: &[Element], all: &[Element]) -> Option<Vec<usize>> {
    let position: FxHashMap<&Element, usize> = all.iter().zip(0..).collect();
    values.iter().map(|x| position.get(x).copied()).collect()
}

/// A root of z^k − c.
fn radical(field: &ResidueField, c: &Element, k: usize) -> Option<Element> {
    let ring = field.ring();
    let mut binomial = vec![ring.zero(); k + 1];
    binomial[0] = ring.neg(c);
    binomial[k] = ring.one();
    field.roots(&binomial).pop()
}
