//! Moving the origin of a polynomial over a field of fractions.

use algebra::exact::{FractionOf, Fractions, Order, Poly, PolyRing, Ring, RingElement};

/// f(x + c). For c = u/s the roots are multiplied by s and then moved by u, so that only the
/// coefficients of the result are reduced to lowest terms.
pub(crate) fn shifted<A: Order>(
    field: &Fractions<A>,
    f: &[FractionOf<A>],
    c: &FractionOf<A>,
) -> Poly<FractionOf<A>> {
    if c.is_zero() {
        return f.iter().cloned().collect();
    }
    let order = field.order();
    let scalars = order.scalars();
    let s = c.denominator().cloned().unwrap_or_else(|| scalars.one());
    let powers = std::iter::successors(Some(scalars.one()), |power| Some(scalars.mul(power, &s)));
    let mut weights = Vec::from_iter(powers.take(f.len()));
    weights.reverse();
    let (integral, denominator) = field.clear_denominators(f);
    let scaled = integral.iter().zip(&weights);
    let scaled = Vec::from_iter(scaled.map(|(a, w)| order.mul(a, &order.embed(w.clone()))));
    let moved = by_halves(&PolyRing::new(order.clone(), 'x'), &scaled, c.numerator());
    let unscaled = |(a, w)| field.fraction(a, scalars.mul(w, &denominator));
    moved
        .into_vec()
        .into_iter()
        .zip(&weights)
        .map(unscaled)
        .collect()
}

/// The same over a ring, from (low + x^k high)(x + c) = low(x + c) + (x + c)^k high(x + c).
fn by_halves<R: Ring>(in_x: &PolyRing<R>, f: &[R::Element], c: &R::Element) -> Poly<R::Element> {
    if f.len() <= 1 {
        return f.iter().cloned().collect();
    }
    let (low, high) = f.split_at(f.len().next_power_of_two() / 2);
    let power = in_x.pow(&Poly::new(vec![c.clone(), in_x.base().one()]), low.len());
    let high = in_x.mul(&power, &by_halves(in_x, high, c));
    in_x.add(&by_halves(in_x, low, c), &high)
}
