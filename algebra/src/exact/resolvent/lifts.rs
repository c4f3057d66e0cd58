//! The ring in which each base ring's resolvents are computed. For Z it is [`crate::modular`].
//!
//! The other rings of characteristic 0 serve as they are. In characteristic p, power sums do not
//! determine a polynomial. But the coefficients of a resolvent are polynomials over Z in those of
//! the input, so any lifting of the input to characteristic p^N gives a lifting of the resolvent.

use rug::Integer;

use super::{Proceed, Recipe, Resolvents};
use crate::exact::{
    Extension, FiniteField, Fq, Integers, Order, Poly, PolyRing, Quotient, Residues, Ring,
    RingElement, Sparse, SparseRing,
};
use crate::tuning::SCREENING_ROOM;

/// The polynomials of a recipe, over the ring R.
type Results<R> = Option<Vec<Poly<<R as Ring>::Element>>>;

/// Runs `evaluate` on a recipe with no denominator, and scales the zeros back.
fn integrally<R: Ring>(
    ring: &R,
    recipe: &Recipe<R::Element>,
    evaluate: impl Fn(&Recipe<R::Element>) -> Results<R>,
) -> Results<R> {
    let Some((integral, scale)) = recipe.integral(ring) else {
        return evaluate(recipe);
    };
    let mut coefficients = evaluate(&integral)?.pop()?.into_vec();
    let mut power = ring.one();
    for c in coefficients.iter_mut().rev() {
        *c = ring.divide(c, &power)?;
        power = ring.mul(&power, &scale);
    }
    Some(vec![Poly::new(coefficients)])
}

/// Evaluates in the base ring itself.
pub(crate) fn directly<R: Ring>(
    ring: &R,
    recipe: &Recipe<R::Element>,
    proceed: Proceed,
) -> Results<R> {
    integrally(ring, recipe, |recipe| {
        recipe.evaluate(ring, &Clone::clone, false, proceed)
    })
}

/// Evaluates in the ring `above`, to which `up` lifts and from which `down` reduces.
fn lifted<E: RingElement, R: Ring>(
    recipe: &Recipe<E>,
    above: &R,
    (up, down): (impl Fn(&E) -> R::Element, impl Fn(&R::Element) -> E),
    proceed: Proceed,
) -> Option<Vec<Poly<E>>> {
    let is_even = above.characteristic().is_multiple_of(2);
    let results = recipe.evaluate(above, &up, is_even, proceed)?;
    let reduced = |f: &Poly<R::Element>| f.iter().map(&down).collect();
    Some(results.iter().map(reduced).collect())
}

impl Resolvents for PolyRing<Integers> {
    fn resolvents(&self, recipe: &Recipe<Self::Element>, proceed: Proceed) -> Results<Self> {
        directly(self, recipe, proceed)
    }

    /// At one value of t, modulo one prime.
    fn screen(
        &self,
        recipe: &Recipe<Poly<Integer>>,
        place: usize,
        proceed: Proceed,
    ) -> Option<bool> {
        let field = crate::modular::prime_fields().nth(place)?;
        let value =
            |c: &Poly<Integer>| at_a_point(&field, place, c.iter().map(|c| field.reduce(c)));
        Some(field.is_squarefree(&recipe.evaluate(&field, &value, false, proceed)?[0]))
    }
}

/// The value of a polynomial at a point that is unlikely to be special.
fn at_a_point(field: &Residues, place: usize, f: impl DoubleEndedIterator<Item = u64>) -> u64 {
    let point = field.natural(0x9e37_79b9 + place);
    f.rfold(0, |value, c| field.add(&field.mul(&value, &point), &c))
}

impl Resolvents for Extension<Integers> {
    fn resolvents(&self, recipe: &Recipe<Self::Element>, proceed: Proceed) -> Results<Self> {
        directly(self, recipe, proceed)
    }
}

/// A lifting of GF(q)\[t\] to (Z/p^N)\[t\]\[w\], where w generates GF(q). With w outermost, the
/// long products are of plain words.
struct Lift<'a> {
    field: &'a FiniteField,
    ring: Quotient<PolyRing<Residues>>,
}

impl<'a> Lift<'a> {
    fn new<E: RingElement>(field: &'a FiniteField, recipe: &Recipe<E>) -> Option<Self> {
        let p = field.characteristic();
        let in_t = PolyRing::new(Residues::new(p, recipe.digits(p)?)?, 't');
        let modulus = field.modulus().iter().map(|&c| Poly::constant(c)).collect();
        let ring = Quotient::new(in_t, modulus, 'w');
        Some(Lift { field, ring })
    }

    fn coordinate(f: &[Fq], i: usize) -> Poly<u64> {
        let coordinate = |c: &Fq| c.coordinates().get(i).copied().unwrap_or(0);
        f.iter().map(coordinate).collect()
    }

    fn up(&self, f: &[Fq]) -> Poly<Poly<u64>> {
        (0..self.field.degree())
            .map(|i| Self::coordinate(f, i))
            .collect()
    }

    fn down(&self, f: &[Poly<u64>]) -> Poly<Fq> {
        let length = f.iter().map(|c| c.len()).max().unwrap_or(0);
        let term = |k: usize| f.iter().map(move |c| c.get(k).copied().unwrap_or(0));
        (0..length).map(|k| self.field.element(term(k))).collect()
    }
}

impl Resolvents for PolyRing<FiniteField> {
    fn resolvents(&self, recipe: &Recipe<Self::Element>, proceed: Proceed) -> Results<Self> {
        integrally(self, recipe, |recipe| {
            let lift = Lift::new(self.base(), recipe)?;
            if self.base().degree() > 1 {
                let maps = (|c: &Poly<_>| lift.up(c), |c: &Poly<_>| lift.down(c));
                return lifted(recipe, &lift.ring, maps, proceed);
            }
            let up = |c: &Poly<Fq>| Lift::coordinate(c, 0);
            let down = |c: &Poly<u64>| lift.down(std::slice::from_ref(c));
            lifted(recipe, lift.ring.polynomials().base(), (up, down), proceed)
        })
    }

    /// At one value of t, if the prime field has so many that a chance collision is rare.
    fn screen(&self, recipe: &Recipe<Poly<Fq>>, place: usize, proceed: Proceed) -> Option<bool> {
        let p = self.characteristic();
        let degree = recipe.degrees()?[0] as u64;
        let is_large = self.base().degree() == 1 && recipe.digits(p)? == 1;
        let field =
            Residues::new(p, 1).filter(|_| is_large && p / degree / degree > SCREENING_ROOM)?;
        let value =
            |c: &Poly<Fq>| at_a_point(&field, place, Lift::coordinate(c, 0).iter().copied());
        Some(field.is_squarefree(&recipe.evaluate(&field, &value, false, proceed)?[0]))
    }
}

impl Resolvents for FiniteField {
    fn resolvents(&self, recipe: &Recipe<Fq>, proceed: Proceed) -> Results<Self> {
        let lift = Lift::new(self, recipe)?;
        let up = |c: &Fq| lift.up(std::slice::from_ref(c));
        let down = |c: &Poly<_>| lift.down(c).into_vec().pop().unwrap_or_default();
        lifted(recipe, &lift.ring, (up, down), proceed)
    }
}

impl Resolvents for Extension<PolyRing<FiniteField>> {
    fn resolvents(&self, recipe: &Recipe<Self::Element>, proceed: Proceed) -> Results<Self> {
        integrally(self, recipe, |recipe| {
            let lift = Lift::new(self.scalars().base(), recipe)?;
            let up = |a: &Self::Element| a.iter().map(|c| lift.up(c)).collect();
            let down = |a: &Poly<Poly<_>>| a.iter().map(|c| lift.down(c)).collect();
            let above = Quotient::new(lift.ring.clone(), up(self.modulus()), 'a');
            lifted(recipe, &above, (up, down), proceed)
        })
    }
}

impl Resolvents for Extension<PolyRing<Integers>> {
    fn resolvents(&self, recipe: &Recipe<Self::Element>, proceed: Proceed) -> Results<Self> {
        directly(self, recipe, proceed)
    }
}

impl Resolvents for SparseRing<Integers> {
    fn resolvents(&self, recipe: &Recipe<Self::Element>, proceed: Proceed) -> Results<Self> {
        directly(self, recipe, proceed)
    }
}

impl Resolvents for SparseRing<FiniteField> {
    fn resolvents(&self, recipe: &Recipe<Self::Element>, proceed: Proceed) -> Results<Self> {
        integrally(self, recipe, |recipe| {
            let field = self.base();
            let p = field.characteristic();
            let residues = Residues::new(p, recipe.digits(p)?)?;
            let constants = Quotient::new(residues, field.modulus().iter().copied().collect(), 'w');
            let up = |f: &Sparse<Fq>| f.map(|c| c.coordinates().iter().copied().collect());
            let down = |f: &Sparse<Poly<u64>>| f.map(|c| field.element(c.iter().copied()));
            lifted(
                recipe,
                &SparseRing::new(constants, self.letters()),
                (up, down),
                proceed,
            )
        })
    }
}
