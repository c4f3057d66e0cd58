//! Making a monic polynomial integral by scaling its roots.

use super::fractions::{Fraction, FractionOf, Fractions, Order, Scalar};
use super::poly::Poly;
use super::ring::{Ring, RingElement, Ufd};

/// A monic integral polynomial whose roots are `scale` times those of another.
#[derive(Clone, Debug)]
pub struct Scaled<A: Order> {
    /// The monic polynomial.
    pub polynomial: Poly<A::Element>,
    /// The factor by which the roots were multiplied.
    pub scale: Fraction<Scalar<A>>,
}

/// The non-zero coefficients below the leading one, each with its weight: its distance from the top.
fn weighted<E: RingElement>(f: &[E]) -> impl Iterator<Item = (usize, &E)> {
    f.iter()
        .rev()
        .enumerate()
        .skip(1)
        .filter(|(_, c)| !c.is_zero())
}

impl<A: Order> Fractions<A> {
    /// Scales the roots of the monic `f` to be integral, and as small as cheap divisors allow.
    pub fn integral_model(&self, f: &[FractionOf<A>]) -> Scaled<A> {
        let scalars = self.order().scalars();
        let up = self.least_multiplier(f);
        let integral = self.by_weight(f, &up, |c, power| {
            let multiplier = c.denominator().map(|d| scalars.quotient(power, d));
            self.times_scalar(c.numerator(), Some(multiplier.as_ref().unwrap_or(power)))
        });
        let integral =
            integral.unwrap_or_else(|| f.iter().map(|c| c.numerator().clone()).collect());
        let down = self.greatest_divisor(&integral);
        let reduced = self.by_weight(&integral, &down, |c, power| {
            A::map(c, |c| scalars.quotient(c, power))
        });
        Scaled {
            polynomial: reduced.unwrap_or(integral),
            scale: Fractions::new(scalars.clone()).fraction(up, down),
        }
    }

    /// Combines each coefficient with `scale` to the power of its weight; `None` if that is 1.
    fn by_weight<E: RingElement>(
        &self,
        f: &[E],
        scale: &Scalar<A>,
        combine: impl Fn(&E, &Scalar<A>) -> A::Element,
    ) -> Option<Poly<A::Element>> {
        let scalars = self.order().scalars();
        if scalars.is_one(scale) {
            return None;
        }
        let mut result = Poly::monomial(self.order().one(), f.len() - 1).into_vec();
        let mut power = scale.clone();
        let mut exponent = 1;
        for (weight, c) in weighted(f) {
            power = match weight - exponent {
                0 => power,
                1 => scalars.mul(&power, scale),
                gap => scalars.mul(&power, &scalars.pow(scale, gap)),
            };
            exponent = weight;
            result[f.len() - 1 - weight] = combine(c, &power);
        }
        Some(Poly::new(result))
    }

    /// A small c such that the denominator of weight i divides c^i.
    fn least_multiplier(&self, f: &[FractionOf<A>]) -> Scalar<A> {
        let scalars = self.order().scalars();
        let denominators = || weighted(f).filter_map(|(i, c)| Some((i, c.denominator()?)));
        let mut scale = scalars.one();
        if denominators().next().is_none() {
            return scale;
        }
        for prime in scalars.cheap_divisors(&self.common_denominator(f)) {
            let needed = denominators().map(|(i, d)| scalars.valuation(d, &prime).div_ceil(i));
            scale = scalars.mul(&scale, &scalars.pow(&prime, needed.max().unwrap_or(0)));
        }
        // The divisors need not be prime, nor all there are.
        for (i, d) in denominators() {
            let missing = scalars.quotient(d, &scalars.gcd(d, &scalars.pow(&scale, i)));
            scale = scalars.mul(&scale, &missing);
        }
        scale
    }

    /// A large c such that c^i divides the coefficient of weight i.
    fn greatest_divisor(&self, f: &[A::Element]) -> Scalar<A> {
        let scalars = self.order().scalars();
        let content = self.content(weighted(f).map(|(_, c)| c), scalars.zero());
        let mut scale = scalars.one();
        if content.is_zero() || scalars.is_one(&content) {
            return scale;
        }
        for prime in scalars.cheap_divisors(&content) {
            let coordinates =
                weighted(f).flat_map(|(i, c)| A::coordinates(c).iter().map(move |c| (i, c)));
            let allowed = coordinates
                .filter(|(_, c)| !c.is_zero())
                .map(|(i, c)| scalars.valuation(c, &prime) / i);
            scale = scalars.mul(&scale, &scalars.pow(&prime, allowed.min().unwrap_or(0)));
        }
        scale
    }
}
