//! Factoring over a finite separable extension L of K, by norms (Trager).
//!
//! Let N be an irreducible factor over K of the norm of f. It is squarefree over L, because L/K
//! is separable, so h = gcd(f, N) is squarefree, and the norm of each factor of h is a power of
//! N. Hence h is irreducible when its norm has the degree of N. If not, a shift x -> x + s b
//! separates its factors for all but finitely many s, by the primitive element theorem. None of
//! this needs f to be squarefree or separable.

use super::extension::Extension;
use super::fractions::{FractionOf, Fractions, Order};
use super::poly::{self, Factors, Poly};
use super::poly_ring::PolyRing;
use super::resultant;
use super::ring::{Field, Ring, RingElement, Ufd};

type Over<R> = Poly<FractionOf<Extension<R>>>;

/// The shifts 1 and -1 fail whenever f shares a root with the modulus, which is common.
const FIRST_SHIFT: u64 = 2;

impl<R: Ufd> Fractions<Extension<R>> {
    /// A polynomial over R with the same irreducible factors as the norm of `f`.
    fn norm_up_to_powers(&self, f: &Over<R>) -> Poly<R::Element> {
        let (f, _) = self.clear_denominators(f);
        let length = f.iter().map(|c| c.len()).max().unwrap_or(0);
        let entry = |c: &Poly<R::Element>, i: usize| c.get(i).cloned().unwrap_or_default();
        let coordinate = |i| f.iter().map(|c| entry(c, i)).collect();
        let in_b: Vec<Poly<R::Element>> = (0..length).map(coordinate).collect();
        if let [over_ground] = &in_b[..] {
            return over_ground.clone();
        }
        let modulus = self.order().modulus().iter();
        let modulus: Vec<_> = modulus.cloned().map(Poly::constant).collect();
        PolyRing::new(self.order().scalars().clone(), 'x').resultant(&modulus, &in_b)
    }

    /// f(x + s b).
    fn shifted(&self, f: &Over<R>, s: &R::Element) -> Over<R> {
        let offset = self.times_scalar(&self.order().generator(), Some(s));
        let (f, denominator) = self.clear_denominators(f);
        let ring = PolyRing::new(self.order().clone(), 'x');
        let shifted = ring.compose(&f, &[offset, self.order().one()]);
        self.over(shifted, &denominator)
    }

    /// Splits the monic `f` by the norm of its shift by `s`. Returns monic coprime squarefree
    /// parts that cover its irreducible factors, each with whether it is proven irreducible.
    fn split(&self, f: &Over<R>, s: &R::Element, squarefree: bool) -> Vec<(Over<R>, bool)> {
        let scalars = self.order().scalars();
        let degree = self.order().degree();
        let mut rest = self.shifted(f, s);
        let norms = poly::sorted(scalars.factor_poly(&self.norm_up_to_powers(&rest)));
        if matches!(&norms[..], [(norm, 1)] if norm.degree() == f.degree() * degree) {
            return vec![(f.clone(), true)];
        }
        let mut parts = Vec::new();
        for (i, (norm, _)) in norms.iter().enumerate() {
            let part = if squarefree && i + 1 == norms.len() {
                std::mem::take(&mut rest)
            } else {
                let lift = |c: &R::Element| self.order().embed(c.clone()).into();
                let lifted: Over<R> = norm.iter().map(lift).collect();
                let part = self.monic_gcd(&lifted, &rest);
                rest = self.divide_polys(&rest, &part).expect("a gcd divides");
                part
            };
            // Also, N stays irreducible over L if its degree is prime to [L:K].
            let irreducible = part.degree() == 1
                || part.degree() * degree == norm.degree()
                || num_integer::gcd(norm.degree(), degree) == 1;
            parts.push((self.shifted(&part, &scalars.neg(s)), irreducible));
        }
        parts
    }
}

/// The same polynomial, if no coefficient involves the generator.
fn over_ground<E: RingElement>(f: &[Poly<E>]) -> Option<Poly<E>> {
    let scalar = |c: &Poly<E>| (c.len() <= 1).then(|| c.first().cloned().unwrap_or_default());
    f.iter().map(scalar).collect()
}

impl<R: Ufd> Field for Fractions<Extension<R>> {
    fn factor(&self, f: &[Self::Element]) -> Factors<Self::Element> {
        let scalars = self.order().scalars();
        let mut rest = self.monic(f);
        let mut irreducibles = Vec::new();
        let mut pending = vec![(rest.clone(), None)];
        // Over its own stem field f has the root a, and what is left is often irreducible.
        let linear = Poly::new(vec![self.neg(&self.root()), self.one()]);
        let divide = |f: &Over<R>| self.divide_polys(f, &linear);
        if let Some(cofactor) = std::iter::successors(divide(&rest), divide).last() {
            pending[0].0 = cofactor;
            irreducibles.push(linear.clone());
        }
        while let Some((f, shift)) = pending.pop() {
            let s = shift.map_or(scalars.zero(), |n| scalars.nth(n));
            for (part, irreducible) in self.split(&f, &s, shift.is_some()) {
                if irreducible {
                    irreducibles.push(part);
                } else {
                    pending.push((part, Some(shift.map_or(FIRST_SHIFT, |n| n + 1))));
                }
            }
        }
        let squarefree = irreducibles.iter().map(Poly::degree).sum::<usize>() == rest.degree();
        let with_multiplicity = irreducibles.into_iter().map(|g| {
            let mut multiplicity = usize::from(squarefree);
            while !squarefree && let Some(quotient) = self.divide_polys(&rest, &g) {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            (g, multiplicity)
        });
        poly::sorted(with_multiplicity.collect())
    }

    /// Modulo primes or by subresultants, since Euclid's algorithm inverts elements that are \[L:K\] times as large.
    fn monic_gcd(&self, f: &[Self::Element], g: &[Self::Element]) -> Over<R> {
        let f = self.clear_denominators(f).0;
        let g = self.clear_denominators(g).0;
        let order = self.order();
        if let [Some(f), Some(g)] = [&f, &g].map(|f| over_ground(f)) {
            let gcd = order.scalars().gcd_polys(&f, &g).into_vec().into_iter();
            return self.monic(&Vec::from_iter(gcd.map(|c| order.embed(c).into())));
        }
        let gcd = (order
            .scalars()
            .gcd_over_extension(order.modulus(), [&f, &g]))
        .unwrap_or_else(|| resultant::gcd(order, &f, &g));
        self.monic(&self.over(gcd, &self.order().scalars().one()))
    }
}
