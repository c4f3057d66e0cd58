//! The finite fields GF(p^e), for p below 2^63.

use std::fmt;
use std::sync::Arc;

use rug::Integer;
use rug::ops::{Pow, RemRounding};
use smallvec::SmallVec;

use super::integers::Integers;
use super::poly::{self, Factors, Poly};
use super::ring::{Constants, Field, Footprint, Ring, RingElement, Ufd};
use super::sparse::Multivariate;
use crate::flint::field::Context;
use crate::flint::multivariate::{self, Parts, Terms, over_extension_field, over_prime_field};
use crate::flint::nmod::{NmodPoly, conway, is_prime};
use crate::tuning::OVERHEAD_WORDS;

/// An element of a [`FiniteField`].
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fq(SmallVec<[u64; 3]>);

impl Fq {
    /// The element with these reduced coordinates.
    pub(crate) fn new(coordinates: &[u64]) -> Fq {
        Fq(SmallVec::from_slice(poly::trimmed(coordinates)))
    }

    /// The same from an iterator.
    pub(crate) fn of(coordinates: impl Iterator<Item = u64>) -> Fq {
        Fq::new(&coordinates.collect::<SmallVec<[u64; 3]>>())
    }

    /// The element of the prime field with this reduced value.
    pub(crate) fn residue(c: u64) -> Fq {
        Fq(SmallVec::from_buf_and_len([c, 0, 0], usize::from(c != 0)))
    }

    /// The coordinates in the basis 1, w, w^2, ..., with no zero at the end.
    pub fn coordinates(&self) -> &[u64] {
        &self.0
    }

    /// The first coordinate: all there is to an element of the prime field.
    pub(crate) fn constant_term(&self) -> u64 {
        self.0.first().copied().unwrap_or(0)
    }
}

impl Clone for Fq {
    fn clone(&self) -> Fq {
        match self.0[..] {
            [] => Fq::default(),
            [c] => Fq::residue(c),
            _ => Fq(SmallVec::from_slice(&self.0)),
        }
    }
}

impl RingElement for Fq {
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

/// GF(p^e) = GF(p)\[w\]/(modulus).
#[derive(Clone)]
pub struct FiniteField {
    p: u64,
    modulus: Arc<[u64]>,
    context: Arc<Context>,
}

impl fmt::Debug for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "FiniteField {{ p: {}, context: {:?} }}",
            self.p, self.modulus
        )
    }
}

/// The first monic irreducible polynomial of this degree when they are ordered by their largest
/// coefficient, and then lexicographically from the top. About one in `degree` is irreducible,
/// however large p is.
fn least_irreducible(p: u64, degree: usize) -> Vec<u64> {
    let mut f = vec![0; degree + 1];
    f[degree] = 1;
    let mut height = 1;
    loop {
        let carry = f[..degree].iter().take_while(|&&c| c == height).count();
        f[..carry].fill(0);
        if carry == degree {
            height += 1;
            continue;
        }
        f[carry] += 1;
        if f[0] != 0 && f.contains(&height) && NmodPoly::new(p, &f).is_irreducible() {
            return f;
        }
    }
}

impl FiniteField {
    /// GF(p^degree), if `p` is a prime below 2^63 and the degree is positive.
    ///
    /// The modulus of a prime field is w. Any other is the Conway polynomial if Lübeck's table
    /// has it, and otherwise the first monic irreducible polynomial when they are ordered by
    /// their largest coefficient in 0..p, and then lexicographically from the top.
    pub fn new(p: u64, degree: usize) -> Option<FiniteField> {
        if degree == 0 || p >= 1 << 63 || !is_prime(p) {
            return None;
        }
        let modulus = match degree {
            1 => vec![0, 1],
            _ => conway(p, degree).unwrap_or_else(|| least_irreducible(p, degree)),
        };
        Some(FiniteField {
            p,
            context: Arc::new(Context::new(p, &modulus, false)),
            modulus: modulus.into(),
        })
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.modulus().len() - 1
    }

    /// The number of elements.
    pub fn order(&self) -> Integer {
        Integer::from(self.p).pow(self.degree() as u32)
    }

    /// The minimal polynomial of w, from the constant term up.
    pub fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    /// The generator w, unless this is a prime field.
    pub fn generator(&self) -> Option<Fq> {
        (self.degree() > 1).then(|| Fq::new(&[0, 1]))
    }

    /// The element with these coordinates in the basis 1, w, w^2, ..., of which there are at most
    /// [`degree`](Self::degree). They need not be reduced.
    pub fn element(&self, coordinates: impl IntoIterator<Item = u64>) -> Fq {
        Fq::of(coordinates.into_iter().map(|c| c % self.p))
    }

    /// The degrees of the factors of a monic polynomial of positive degree, if it is squarefree.
    pub(crate) fn factor_degrees(&self, f: &[Fq]) -> Option<Vec<usize>> {
        self.context.factor_degrees(f)
    }

    fn mul_residues(&self, a: u64, b: u64) -> u64 {
        match a.checked_mul(b) {
            Some(product) if product < self.p => product,
            Some(product) => product % self.p,
            None => (u128::from(a) * u128::from(b) % u128::from(self.p)) as u64,
        }
    }
}

impl Ring for FiniteField {
    type Element = Fq;

    fn characteristic(&self) -> u64 {
        self.p
    }

    fn integer(&self, n: Integer) -> Fq {
        Fq::residue(match n.to_u64() {
            Some(small) => small % self.p,
            None => n.rem_euc(Integer::from(self.p)).to_u64_wrapping(),
        })
    }

    fn one(&self) -> Fq {
        Fq::residue(1)
    }

    fn is_one(&self, a: &Fq) -> bool {
        a.0[..] == [1]
    }

    fn add_assign(&self, a: &mut Fq, b: &Fq) {
        if a.0.len() < b.0.len() {
            a.0.resize(b.0.len(), 0);
        }
        for (a, b) in a.0.iter_mut().zip(&b.0) {
            *a = (*a + b).min((*a + b).wrapping_sub(self.p));
        }
        while a.0.last() == Some(&0) {
            a.0.pop();
        }
    }

    fn negate(&self, a: &mut Fq) {
        a.0.iter_mut()
            .filter(|c| **c != 0)
            .for_each(|c| *c = self.p - *c);
    }

    fn mul(&self, a: &Fq, b: &Fq) -> Fq {
        match (&a.0[..], &b.0[..]) {
            ([], _) | (_, []) => Fq::default(),
            (&[a], &[b]) => Fq::residue(self.mul_residues(a, b)),
            (&[c], other) | (other, &[c]) => {
                Fq(other.iter().map(|&d| self.mul_residues(c, d)).collect())
            }
            _ => self.context.mul(a, b),
        }
    }

    fn divide(&self, a: &Fq, b: &Fq) -> Option<Fq> {
        Some(self.mul(a, &self.context.inverse(b)?))
    }

    fn size(&self, a: &Fq) -> Footprint {
        Footprint {
            extra_coordinates: a.0.len().saturating_sub(1) / OVERHEAD_WORDS,
            ..Footprint::default()
        }
    }

    fn write(&self, a: &Fq, out: &mut String) {
        if a.0.len() <= 1 {
            return out.push_str(itoa::Buffer::new().format(a.constant_term()));
        }
        let lifted: Vec<Integer> = a.0.iter().map(|&c| c.into()).collect();
        poly::write(&Integers, &lifted, 'w', out);
    }

    fn mul_polys(&self, f: &[Fq], g: &[Fq]) -> Poly<Fq> {
        if poly::has_few_terms(f, g) {
            return poly::schoolbook_product(self, f, g);
        }
        Poly::new(self.context.mul_polys(f, g))
    }

    fn divide_polys(&self, f: &[Fq], g: &[Fq]) -> Option<Poly<Fq>> {
        if let [constant] = g {
            return Some(self.mul_polys(f, &[self.inverse(constant)?]));
        }
        self.context.divide_polys(f, g).map(Poly::new)
    }
}

impl Ufd for FiniteField {
    fn unit(&self, a: &Fq) -> Fq {
        a.clone()
    }

    fn gcd(&self, a: &Fq, b: &Fq) -> Fq {
        Fq::residue(u64::from(!a.is_zero() || !b.is_zero()))
    }

    fn cheap_divisors(&self, _: &Fq) -> Vec<Fq> {
        Vec::new()
    }

    fn gcd_polys(&self, f: &[Fq], g: &[Fq]) -> Poly<Fq> {
        match (f, g) {
            ([], other) | (other, []) => self.monic(other),
            ([_], _) | (_, [_]) => Poly::constant(self.one()),
            _ => Poly::new(self.context.gcd(f, g)),
        }
    }

    fn factor_poly(&self, f: &[Fq]) -> Factors<Fq> {
        let factors = self.context.factor(f).into_iter();
        factors.map(|(g, e)| (Poly::new(g), e)).collect()
    }

    fn nth(&self, n: u64) -> Fq {
        let quotients = std::iter::successors(Some(n), |n| Some(n / self.p));
        self.element(quotients.take(self.degree()))
    }
}

impl Constants for FiniteField {
    fn small_order(&self) -> Option<u64> {
        self.p.checked_pow(self.degree() as u32)
    }

    fn gcd_bivariate(&self, f: &[Poly<Fq>], g: &[Poly<Fq>]) -> Poly<Poly<Fq>> {
        multivariate::gcd_bivariate(self, f, g)
    }

    fn factor_bivariate(&self, f: &[Poly<Fq>]) -> Factors<Poly<Fq>> {
        multivariate::factor_bivariate(self, f)
    }
}

impl Multivariate for FiniteField {
    fn gcd_terms(&self, variables: usize, f: &Terms<Fq>, g: &Terms<Fq>) -> Terms<Fq> {
        match self.degree() {
            1 => over_prime_field::gcd(&self.context, variables, f, g),
            _ => over_extension_field::gcd(&self.context, variables, f, g),
        }
    }

    fn factor_terms(
        &self,
        variables: usize,
        f: &Terms<Fq>,
        parts: Parts,
    ) -> Vec<(Terms<Fq>, usize)> {
        match self.degree() {
            1 => over_prime_field::factor(&self.context, variables, f, parts),
            _ => over_extension_field::factor(&self.context, variables, f, parts),
        }
    }
}

impl Field for FiniteField {
    fn factor(&self, f: &[Fq]) -> Factors<Fq> {
        poly::sorted(self.factor_poly(f))
    }

    fn monic_gcd(&self, f: &[Fq], g: &[Fq]) -> Poly<Fq> {
        self.gcd_polys(f, g)
    }
}
