//! The finite fields GF(p^e), for p below 2^63.

use std::sync::Arc;

use rug::Integer;
use rug::ops::{Pow, RemRounding};
use smallvec::SmallVec;

use super::flint::bivariate::{over_extension_field, over_prime_field};
use super::flint::finite::{self, Context, extension_field, prime_field};
use super::integers::Integers;
use super::poly::{self, Factors, Poly};
use super::ring::{Constants, Element, Field, Ring, Size, Ufd};

pub use super::flint::finite::is_prime;

/// An element of a [`FiniteField`].
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fq(SmallVec<[u64; 3]>);

impl Fq {
    /// The element with these reduced coordinates.
    pub(super) fn new(coordinates: &[u64]) -> Fq {
        let length = coordinates
            .iter()
            .rposition(|&c| c != 0)
            .map_or(0, |i| i + 1);
        Fq(SmallVec::from_slice(&coordinates[..length]))
    }

    /// The element of the prime field with this reduced value.
    pub(super) fn residue(c: u64) -> Fq {
        Fq(SmallVec::from_buf_and_len([c, 0, 0], usize::from(c != 0)))
    }

    /// The coordinates in the basis 1, w, w^2, ..., with no zero at the end.
    pub fn coordinates(&self) -> &[u64] {
        &self.0
    }

    /// The first coordinate: all there is to an element of the prime field.
    pub(super) fn constant_term(&self) -> u64 {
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

impl Element for Fq {
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

/// GF(p^e) = GF(p)\[w\]/(modulus).
#[derive(Clone, Debug)]
pub struct FiniteField {
    p: u64,
    context: Arc<Context>,
}

/// The first monic irreducible polynomial of this degree when they are ordered by their largest
/// coefficient, and then lexicographically from the top.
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
        if f[0] != 0 && f.contains(&height) && finite::is_irreducible(p, &f) {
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
            _ => finite::conway(p, degree).unwrap_or_else(|| least_irreducible(p, degree)),
        };
        Some(FiniteField {
            p,
            context: Arc::new(Context::new(p, modulus)),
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
        self.context.modulus()
    }

    /// The generator w, unless this is a prime field.
    pub fn generator(&self) -> Option<Fq> {
        (self.degree() > 1).then(|| Fq::new(&[0, 1]))
    }

    /// The element with these coordinates in the basis 1, w, w^2, ..., of which there are at most
    /// [`degree`](Self::degree). They need not be reduced.
    pub fn element(&self, coordinates: impl IntoIterator<Item = u64>) -> Fq {
        let reduced: SmallVec<[u64; 3]> = coordinates.into_iter().map(|c| c % self.p).collect();
        Fq::new(&reduced)
    }

    fn mul_residues(&self, a: u64, b: u64) -> u64 {
        match a.checked_mul(b) {
            Some(product) if product < self.p => product,
            Some(product) => product % self.p,
            None => (u128::from(a) * u128::from(b) % u128::from(self.p)) as u64,
        }
    }
}

/// Calls FLINT's routine for a prime field, or its slower one for any finite field.
macro_rules! dispatch {
    ($field:ident, $prime:ident | $extension:ident :: $function:ident($($argument:expr),*)) => {
        if $field.degree() == 1 {
            $prime::$function(&$field.context, $($argument),*)
        } else {
            $extension::$function(&$field.context, $($argument),*)
        }
    };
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

    fn size(&self, a: &Fq) -> Size {
        Size {
            extra_coordinates: a.0.len().saturating_sub(1) / 4,
            ..Size::default()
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
        dispatch!(self, prime_field | extension_field::mul(f, g))
    }

    fn divide_polys(&self, f: &[Fq], g: &[Fq]) -> Option<Poly<Fq>> {
        if let [constant] = g {
            return Some(self.mul_polys(f, &[self.inverse(constant)?]));
        }
        dispatch!(self, prime_field | extension_field::divide(f, g))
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
            _ => dispatch!(self, prime_field | extension_field::gcd(f, g)),
        }
    }

    fn factor_poly(&self, f: &[Fq]) -> Factors<Fq> {
        dispatch!(self, prime_field | extension_field::factor(f))
    }

    fn nth(&self, n: u64) -> Fq {
        let quotients = std::iter::successors(Some(n), |n| Some(n / self.p));
        let digits: SmallVec<[u64; 3]> =
            quotients.take(self.degree()).map(|n| n % self.p).collect();
        Fq::new(&digits)
    }
}

impl Constants for FiniteField {
    fn small_order(&self) -> Option<u64> {
        self.p.checked_pow(self.degree() as u32)
    }

    fn gcd_bivariate(&self, f: &[Poly<Fq>], g: &[Poly<Fq>]) -> Poly<Poly<Fq>> {
        dispatch!(self, over_prime_field | over_extension_field::gcd(f, g))
    }

    fn factor_bivariate(&self, f: &[Poly<Fq>]) -> Factors<Poly<Fq>> {
        dispatch!(self, over_prime_field | over_extension_field::factor(f))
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
