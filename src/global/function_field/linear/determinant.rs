//! The image of the Galois group modulo SL(d,q).
//!
//! A semilinear map multiplies Moore's determinant δ of a basis by its own determinant, and
//! δ^(q−1) = (−1)^d a_0. So the image is the Galois group of GF(q) together with Δ = δ^k, where the
//! exponent k cancels the scalars that move no point. If y generates GF(q), the image acts freely on
//! the conjugates of θ = cΔ + y, for any c that keeps them distinct. They are the roots of one
//! irreducible factor of a polynomial of small degree.

use std::sync::Arc;

use algebra::exact::{Field, FractionOf, Fractions, Poly, PolyRing, Ring, Ufd};
use algebra::local::{Element, ResidueField};
use permgroup::{Budget, Error, Space};

use super::frame::{Scalars, Twist, exponent};
use super::radical;
use super::shape::Shape;
use crate::completion::{GlobalField, Place, Survey, Truncated, evaluate};
use crate::global::{Factors, GlobalOrder};
use crate::input::Of;

pub(super) struct Determinant<A: GlobalOrder> {
    space: Space,
    /// The polynomial whose roots are all the values of θ, over the bases and the choices of y.
    resolvent: Arc<Factors<A>>,
    /// One of its irreducible factors.
    factor: Poly<FractionOf<A>>,
    /// c.
    scale: FractionOf<A>,
    /// (cΔ)^r, where r is the number of determinants.
    radicand: FractionOf<A>,
}

/// The same modulo a place, at which the values of θ stay distinct.
pub(super) struct Reduced<'a> {
    space: &'a Space,
    factor: Vec<Element>,
    scale: Element,
    radicand: Element,
}

impl<A: GlobalOrder> Determinant<A> {
    pub fn new(
        field: &Fractions<A>,
        shape: &Shape<A>,
        scalars: &Scalars,
        budget: &Budget,
    ) -> Result<Self, Error>
    where
        Fractions<A>: Field<Element = FractionOf<A>>,
    {
        let order = field.order();
        let r = shape.space.determinants();
        let mut binomial = Poly::monomial(field.one(), r).into_vec();
        binomial[0] = match shape.space.d % 2 {
            0 => field.neg(&shape.projective[0]),
            _ => shape.projective[0].clone(),
        };
        let integral = field.integral_model(&binomial);
        let denominator = integral.scale.denominator().cloned();
        let denominator = denominator.unwrap_or_else(|| order.scalars().one());
        for c in (1..).map(|k| order.embed(order.scalars().nth(k))) {
            budget.check()?;
            let radicand = order.neg(&order.mul(&integral.polynomial[0], &order.pow(&c, r)));
            let resolvent = resolvent(order, scalars, r, &radicand);
            let factors = field.factor(&field.over(resolvent.clone(), &order.scalars().one()));
            if factors.iter().all(|(_, multiplicity)| *multiplicity == 1) {
                let numerator = order.mul(&c, &order.embed(integral.scale.numerator().clone()));
                return Ok(Self {
                    space: shape.space,
                    resolvent: Factors::new(order, vec![resolvent]),
                    factor: factors[0].0.clone(),
                    scale: field.fraction(numerator, denominator),
                    radicand: radicand.into(),
                });
            }
        }
        unreachable!("the values are distinct once cΔ is not a constant")
    }

    pub fn at(&self, place: &Place) -> Option<Reduced<'_>> {
        let residue = |c| self.resolvent.residue(place, c);
        let unit = |c| residue(c).filter(|c| *c != place.residue.zero());
        Survey::new(&self.resolvent.model(), 0).sample_at(place.clone())?;
        Some(Reduced {
            space: &self.space,
            factor: self.factor.iter().map(residue).collect::<Option<_>>()?,
            scale: unit(&self.scale)?,
            radicand: unit(&self.radicand)?,
        })
    }

    /// The cosets of SL(d,q) that meet the Galois group, for any basis whose θ is a root of the
    /// factor.
    pub fn galois_group(&self, scalars: &Scalars, budget: &Budget) -> Result<Vec<Twist>, Error> {
        for place in self.resolvent.field.places(self.factor.degree(), 0) {
            budget.check()?;
            if let Some((reduced, place)) = place.and_then(|place| Some((self.at(&place)?, place)))
            {
                let twists = reduced.galois_group(&place, scalars);
                return Ok(twists.expect("θ generates a field that holds Δ and GF(q)"));
            }
        }
        unreachable!("there are infinitely many places")
    }
}

/// The norm of (z − y)^r − a from GF(q) to GF(p).
fn resolvent<A: GlobalOrder>(order: &A, scalars: &Scalars, r: usize, a: &Of<A>) -> Poly<Of<A>> {
    let in_z = PolyRing::new(order.clone(), 'z');
    let in_y = PolyRing::new(in_z.clone(), 'y');
    let difference = Poly::new(vec![in_z.generator(), in_z.neg(&in_z.one())]);
    let constant = Poly::constant(Poly::constant(a.clone()));
    let modulus = Vec::from_iter(scalars.modulus.iter().map(|&c| in_z.natural(c as usize)));
    in_z.resultant(&modulus, &in_y.sub(&in_y.pow(&difference, r), &constant))
}

impl Reduced<'_> {
    /// cΔ.
    pub fn scaled(&self, ring: &Truncated, delta: &Element) -> Element {
        ring.mul(delta, &ring.up(&self.scale))
    }

    /// The twists of a basis with this y and cΔ that make θ a root of the factor.
    pub fn twists(
        &self,
        ring: &Truncated,
        scalars: &Scalars,
        y: &Element,
        delta: &Element,
    ) -> Vec<Twist> {
        let factor = Vec::from_iter(self.factor.iter().map(|c| ring.up(c)));
        let is_root = |&twist: &Twist| {
            let (y, mut theta) = self.twisted(ring, scalars, y, delta, twist);
            ring.add_assign(&mut theta, &y);
            evaluate(ring, &factor, &theta) == ring.zero()
        };
        let with_power = |i| (0..self.space.determinants()).map(move |j| Twist { i, j });
        (0..self.space.e)
            .flat_map(with_power)
            .filter(is_root)
            .collect()
    }

    /// The y and cΔ of a twisted basis.
    fn twisted(
        &self,
        ring: &Truncated,
        scalars: &Scalars,
        y: &Element,
        delta: &Element,
        Twist { i, j }: Twist,
    ) -> (Element, Element) {
        let zeta = scalars.primitive(ring, y);
        let factor = ring.pow(&zeta, (j * exponent(self.space)) as u64);
        (
            ring.pow(y, ring.p().pow(i as u32)),
            ring.mul(delta, &factor),
        )
    }

    fn galois_group(&self, place: &Place, scalars: &Scalars) -> Option<Vec<Twist>> {
        let irreducible = ResidueField::new(&place.residue)
            .factors(&self.factor)
            .pop()?;
        let (ring, _) = Truncated::with_root(&place.residue, irreducible);
        let field = ResidueField::new(&ring);
        let y = scalars.generator(&field)?;
        let delta = radical(&field, &ring.up(&self.radicand), self.space.determinants())?;
        let first = *self.twists(&ring, scalars, &y, &delta).first()?;
        let (y, delta) = self.twisted(&ring, scalars, &y, &delta, first);
        Some(self.twists(&ring, scalars, &y, &delta))
    }
}
