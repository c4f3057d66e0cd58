//! From a factor of the resolvent on pairs to a factor of f over its stem field.

use rug::Integer;

use crate::exact::{Poly, PolyRing, Quotient, Residues, Ring, RingElement};

/// An orbit of the Galois group on the unordered pairs of roots of an irreducible f. The partners
/// of a root are the roots that make such a pair with it.
#[derive(Clone, Copy, Debug)]
pub struct Pairs<'a, E> {
    /// The monic polynomial f.
    pub f: &'a Poly<E>,
    /// A polynomial T for which the sums T(a) + T(b) over all pairs are distinct.
    pub by: &'a Poly<E>,
    /// The polynomial whose zeros are those sums over the orbit.
    pub factor: &'a Poly<E>,
}

type OverStem<E> = Poly<Poly<E>>;

impl<E: RingElement> Pairs<'_, E> {
    /// The number of partners.
    pub fn count(&self) -> usize {
        2 * self.factor.degree() / self.f.degree()
    }

    /// Two polynomials whose common zeros are the partners of the root a: f(x) / (x - a), and the
    /// factor at T(a) + T(x).
    fn equations<R: Ring<Element = E>>(&self, stem: &Quotient<R>) -> [OverStem<E>; 2] {
        let cofactor: OverStem<E> = (1..self.f.len())
            .map(|i| Poly::new(self.f[i..].to_vec()))
            .collect();
        let others = Quotient::new(stem.clone(), cofactor.clone(), 'x');
        let mut sum = self.by.iter().cloned().map(Poly::constant).collect();
        others.add_assign(&mut sum, &Poly::constant(stem.reduce(self.by.clone())));
        let constant = |c: &E| Poly::constant(Poly::constant(c.clone()));
        let factor: Vec<_> = self.factor.iter().map(constant).collect();
        [cofactor, PolyRing::new(others, 'z').evaluate(&factor, &sum)]
    }

    pub(super) fn by_subresultants<R: Ring<Element = E>>(&self, ring: &R) -> OverStem<E> {
        let stem = Quotient::new(ring.clone(), self.f.clone(), 'a');
        let [f, g] = self.equations(&stem);
        stem.gcd_up_to_scale(&f, &g)
    }
}

impl Pairs<'_, Integer> {
    /// The coordinates modulo a prime of f'(a) times the monic polynomial of the partners, by
    /// Euclid's algorithm. That polynomial divides the gcd, so a gcd of the right degree is right;
    /// at any other prime the result is `None`.
    pub(crate) fn modulo(&self, field: &Residues) -> Option<Vec<u64>> {
        let reduce = |f: &Poly<Integer>| f.iter().map(|c| field.reduce(c)).collect::<Poly<_>>();
        let [f, by, factor] = &[self.f, self.by, self.factor].map(reduce);
        let stem = Quotient::new(*field, f.clone(), 'a');
        let ring = PolyRing::new(stem.clone(), 'x');
        let different = stem.polynomials().derivative(f);
        field.invert_modulo(&different, f)?;
        let [mut gcd, mut next] = Pairs { f, by, factor }.equations(&stem);
        while let Some(leading) = next.last() {
            let monic = ring.scale(&next, &field.invert_modulo(leading, f)?);
            next = ring.remainder(&gcd, &monic)?;
            gcd = monic;
        }
        let coordinates = |c: &Poly<u64>| {
            let mut coordinates = stem.mul(c, &different).into_vec();
            coordinates.resize(f.degree(), 0);
            coordinates
        };
        (gcd.degree() == self.count()).then(|| gcd.iter().flat_map(coordinates).collect())
    }
}
