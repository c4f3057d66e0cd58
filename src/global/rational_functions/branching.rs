//! The branch points of a cover of the line over Q, and the primes at which they stay apart.

use algebra::exact::{Integers, Order, Poly, PolyRing, Ring, RingElement, Ufd};
use rug::Integer;

use super::curve::{Curve, Factoring, prime_field, reduce, value_at};
use crate::global::GlobalOrder;
use crate::input::Of;

/// The finite branch points, and perhaps more.
pub(super) struct Branching {
    /// The discriminant of g times the norms of those of the factors, up to multiplicities.
    discriminant: Poly<Integer>,
    /// Its squarefree part.
    points: Poly<Integer>,
}

impl Branching {
    pub fn new<A: Curve>(order: &A, factors: &[Poly<Of<A>>]) -> Self {
        let in_t = order.scalars();
        let g = order.modulus();
        let own = PolyRing::new(in_t.clone(), 'a').discriminant(&g);
        let discriminant = factors.iter().fold(own, |product, f| {
            let (scale, unscaled) = unscaled(order, f);
            let discriminant = match g.degree() > 1 && g.iter().all(|c| c.degree() == 0) {
                true => over_constants(order, &unscaled),
                false => PolyRing::new(order.clone(), 'x').discriminant(&unscaled),
            };
            let norm = match A::coordinates(&discriminant) {
                [scalar] => scalar.clone(),
                coordinates => in_t.resultant(&g, coordinates),
            };
            in_t.mul(&in_t.mul(&product, &scale), &norm)
        });
        let points = in_t.quotient(
            &discriminant,
            &in_t.gcd(&discriminant, &in_t.derivative(&discriminant)),
        );
        Self {
            discriminant,
            points,
        }
    }

    pub fn contains(&self, t0: &Integer) -> bool {
        PolyRing::new(Integers, 't')
            .evaluate(&self.points, t0)
            .is_zero()
    }

    /// Whether the branch points, t0 and infinity stay distinct modulo p.
    pub fn is_good(&self, p: u64, t0: &Integer) -> bool {
        let in_t = PolyRing::new(prime_field(p), 't');
        let discriminant = reduce(&self.discriminant, in_t.base());
        let points = reduce(&self.points, in_t.base());
        discriminant.len() == self.discriminant.len()
            && !in_t
                .evaluate(&discriminant, &in_t.base().integer(t0.clone()))
                .is_zero()
            && in_t.gcd(&points, &in_t.derivative(&points)).degree() == 0
    }
}

/// Over K(t), the discriminant times the leading coefficient, once f is divided by its content in
/// K\[t\]. That content is large if a leading coefficient was replaced by its norm.
fn over_constants<A: Curve>(order: &A, f: &[Of<A>]) -> Of<A> {
    let constants = A::fibre(Poly::new(value_at(&order.modulus(), &Integer::ZERO)));
    let in_t = |c: &Of<A>| {
        let rows = transposed(A::coordinates(c)).into_iter();
        Poly::from_iter(rows.map(|row| constants.element(row.into_vec())))
    };
    let f = constants.without_content(&Vec::from_iter(f.iter().map(in_t)));
    let ring = PolyRing::new(constants, 't');
    let discriminant = PolyRing::new(ring.clone(), 'x').discriminant(&f);
    let product = ring.mul(&discriminant, &f[f.len() - 1]);
    let rows = product.iter().map(A::Fibre::coordinates);
    A::element(transposed(&Vec::from_iter(
        rows.map(|row| Poly::new(row.to_vec())),
    )))
}

/// A polynomial in two variables, with their roles exchanged.
fn transposed(f: &[Poly<Integer>]) -> Vec<Poly<Integer>> {
    let length = f.iter().map(|row| row.len()).max().unwrap_or(0);
    let column = |j| {
        f.iter()
            .map(|row| row.get(j).cloned().unwrap_or_default())
            .collect()
    };
    (0..length).map(column).collect()
}

/// If the monic f was made so by multiplying its roots by c, this is c and the polynomial from before.
/// The discriminant of f is that one's, which is far smaller, times a power of c.
fn unscaled<A: Curve>(order: &A, f: &Poly<Of<A>>) -> (Poly<Integer>, Vec<Of<A>>) {
    let in_t = order.scalars();
    let n = f.degree();
    let weighted = || {
        let coordinates =
            (0..n - 1).flat_map(|i| A::coordinates(&f[i]).iter().map(move |c| (n - 1 - i, c)));
        coordinates.filter(|(_, c)| !c.is_zero())
    };
    let content = weighted().fold(in_t.zero(), |content, (_, c)| in_t.gcd(&content, c));
    let mut scale = in_t.one();
    for prime in if n > 2 {
        in_t.cheap_divisors(&content)
    } else {
        Vec::new()
    } {
        let exponent = weighted()
            .map(|(weight, c)| in_t.valuation(c, &prime) / weight)
            .min();
        scale = in_t.mul(&scale, &in_t.pow(&prime, exponent.unwrap_or(0)));
    }
    let lower = (0..n).map(|i| {
        let power = in_t.pow(&scale, n - 1 - i);
        A::map(&f[i], |c| in_t.quotient(c, &power))
    });
    let unscaled = lower.chain([order.embed(scale.clone())]).collect();
    (scale, unscaled)
}
