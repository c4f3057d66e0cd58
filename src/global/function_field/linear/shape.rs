//! A coordinate in which a polynomial is additive, affine or projective.
//!
//! In such a coordinate the polar n f − x f' is a constant, or for an affine polynomial f' is. Polars
//! are covariant. So in any other coordinate some polar n f − (x − s) f' is a multiple of
//! (x − ω)^(n−1), and the pole ω is the point to send to infinity. This only guides the search: the
//! shape is then read off the transformed polynomial.

use algebra::exact::{Field, FractionOf, Fractions, Order, Poly, PolyRing, Ring, RingElement};
use permgroup::{Budget, Error, Space};

use crate::input::shifted;

/// In the coordinate 1/(x − pole) − centre, or x − centre if there is no pole, the monic polynomial
/// has the exponents that go with the space.
pub(super) struct Shape<A: Order> {
    pub space: Space,
    pub pole: Option<FractionOf<A>>,
    pub centre: FractionOf<A>,
    /// The projective polynomial Σ a_i x^((q^i − 1)/(q − 1)), whose roots are the lines of V.
    pub projective: Poly<FractionOf<A>>,
}

impl<A: Order> Shape<A>
where
    Fractions<A>: Field<Element = FractionOf<A>>,
{
    /// The shape of a monic irreducible f, for the first of these spaces that fits.
    pub fn find(
        field: &Fractions<A>,
        f: &[FractionOf<A>],
        spaces: &[Space],
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        if let Some(shape) = Self::centred(field, f, spaces) {
            return Ok(Some(shape));
        }
        for pole in Polars::new(field, f).poles() {
            budget.check()?;
            let inverted = Poly::from_iter(shifted(field, f, &pole).iter().rev().cloned());
            if let Some(shape) = Self::centred(field, &field.monic(&inverted), spaces) {
                let pole = Some(pole);
                return Ok(Some(Self { pole, ..shape }));
            }
        }
        Ok(None)
    }

    /// The shape, if a translation gives it. The centre is the mean of the roots, unless the
    /// characteristic divides the degree; then any point will do.
    fn centred(field: &Fractions<A>, f: &[FractionOf<A>], spaces: &[Space]) -> Option<Self> {
        let n = f.len() - 1;
        let mean = field.divide(&field.neg(&f[n - 1]), &field.natural(n));
        let polars = Polars::new(field, f);
        if (1..n).any(|i| !polars.coefficient(i, mean.as_ref()).is_zero()) {
            return None;
        }
        let centre = mean.unwrap_or_default();
        let g = shifted(field, f, &centre);
        let fits = |space: &&Space| {
            let origin = usize::from(space.is_affine);
            let exponent = |i| (space.q().pow(i) - 1) / space.m + origin;
            let exponents = Vec::from_iter((0..=space.d as u32).map(exponent));
            (1..=n).all(|k| g[k].is_zero() || exponents.contains(&k))
        };
        let space = *spaces.iter().find(fits)?;
        let coefficients = g.iter().skip(usize::from(space.is_affine));
        Some(Self {
            space,
            pole: None,
            centre,
            projective: coefficients.step_by(space.multiples()).cloned().collect(),
        })
    }
}

/// The polars n f − (x − s) f' of a polynomial of degree n. That for s = ∞ is f'.
struct Polars<'a, K: Field> {
    field: &'a K,
    f: &'a [K::Element],
    /// N = n − 1, their degree as binary forms.
    degree: usize,
}

impl<'a, K: Field> Polars<'a, K> {
    fn new(field: &'a K, f: &'a [K::Element]) -> Self {
        let degree = f.len() - 2;
        Self { field, f, degree }
    }

    /// The coefficient of x^i, as a polynomial in s.
    fn pencil(&self, i: usize) -> [K::Element; 2] {
        let times = |k, c| self.field.mul(&self.field.natural(k), c);
        [
            times(self.degree + 1 - i, &self.f[i]),
            times(i + 1, &self.f[i + 1]),
        ]
    }

    /// The coefficient of x^i in one polar. `None` stands for ∞.
    fn coefficient(&self, i: usize, s: Option<&K::Element>) -> K::Element {
        let [constant, slope] = self.pencil(i);
        match s {
            Some(s) => self.field.add(&constant, &self.field.mul(&slope, s)),
            None => slope,
        }
    }

    /// The least j > 0 for which the characteristic does not divide C(N, j).
    fn step(&self) -> usize {
        let p = self.field.characteristic() as usize;
        let powers = std::iter::successors(Some(1), |j| Some(j * p));
        let divisors = powers.take_while(|&j| self.degree.is_multiple_of(j));
        divisors.last().unwrap_or(1)
    }

    /// Expressions that vanish if h(k) = c C(N, k) (−ω)^k, the coefficient of x^(N−k) in c (x − ω)^N.
    fn relations<R: Ring>(
        &self,
        ring: &R,
        h: impl Fn(usize) -> R::Element,
    ) -> impl Iterator<Item = R::Element> {
        let p = self.field.characteristic() as u32;
        let j = self.step();
        let binomial = move |k: usize| {
            let exact = rug::Integer::from(self.degree).binomial(k as u32);
            exact.mod_u(p) as usize
        };
        let term = move |factor: usize, a: usize, b: usize| match factor {
            0 => ring.zero(),
            _ => ring.mul(&ring.mul(&ring.natural(factor), &h(a)), &h(b)),
        };
        let relation = move |k: usize| {
            let left = term(binomial(j) * binomial(k - j), 0, k);
            ring.sub(&left, &term(binomial(k), j, k - j))
        };
        (j + 1..=self.degree).map(relation).filter(|c| !c.is_zero())
    }

    /// The ω for which a polar may be a multiple of (x − ω)^N. Two relations leave at most two s.
    fn poles(&self) -> impl Iterator<Item = K::Element> {
        let field = self.field;
        let in_s = PolyRing::new(field.clone(), 's');
        let relations = self.relations(&in_s, |k| {
            self.pencil(self.degree - k).into_iter().collect()
        });
        let common = relations.take(2).reduce(|a, b| field.monic_gcd(&a, &b));
        let finite = common.map(|g| roots(field, &g)).unwrap_or_default();
        let candidates = std::iter::once(None).chain(finite.into_iter().map(Some));
        candidates.filter_map(|s| self.pole(s.as_ref()))
    }

    /// The ω of one polar, from ω^j.
    fn pole(&self, s: Option<&K::Element>) -> Option<K::Element> {
        let field = self.field;
        let h = |k: usize| self.coefficient(self.degree - k, s);
        if h(0).is_zero() || self.relations(field, h).next().is_some() {
            return None;
        }
        // C(N, j) = N/j, and (x − ω)^j = x^j − ω^j.
        let j = self.step();
        let leading = field.mul(&h(0), &field.natural(self.degree / j));
        let mut power = field.neg(&field.divide(&h(j), &leading)?);
        let p = field.characteristic() as usize;
        for _ in 0..j.ilog(p) {
            let mut binomial = Poly::monomial(field.one(), p).into_vec();
            binomial[0] = field.neg(&power);
            power = roots(field, &binomial).pop()?;
        }
        Some(power)
    }
}

/// The roots in the field of a nonzero polynomial.
fn roots<K: Field>(field: &K, f: &[K::Element]) -> Vec<K::Element> {
    if f.len() <= 2 {
        let root = f.get(1).and_then(|c| field.divide(&field.neg(&f[0]), c));
        return root.into_iter().collect();
    }
    let linear = field.factor(f).into_iter().filter(|(g, _)| g.degree() == 1);
    linear.map(|(g, _)| field.neg(&g[0])).collect()
}
