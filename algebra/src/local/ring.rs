//! The ring (Z/p^k)\[y\]/(m)\[z\]/(z^n), in which every unramified completion is truncated.

mod arithmetic;

use std::sync::Arc;

use rug::Integer;
use rug::integer::Order;
use rug::ops::{Pow, RemRounding};

use super::binary::Binary;
use super::limbs::Limbs;
use super::word::Word;
use crate::exact::Fq;

/// An element: one cell of words for each power of z, always reduced, so `==` is equality.
pub type Element = Vec<u64>;

#[derive(Debug)]
enum Kernel {
    Word(Word),
    Binary(Binary),
    Limbs(Limbs),
}

/// (Z/p^digits)\[y\]/(m)\[z\]/(z^terms), with m monic and irreducible modulo p.
///
/// One term gives an unramified extension of Z_p, one digit the power series over a finite
/// field, and one of each the finite field. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct LocalRing {
    p: u64,
    digits: usize,
    terms: usize,
    /// Words per power of z.
    cell: usize,
    shared: Arc<Shared>,
}

#[derive(Debug)]
struct Shared {
    modulus: Integer,
    /// y^degree in the lower powers. These same integers below p define m at every precision.
    tail: Vec<u64>,
    kernel: Kernel,
}

impl LocalRing {
    /// The field GF(p)\[y\]/(m), for a monic irreducible m given from the constant term up.
    pub fn field(p: u64, m: &[u64]) -> Self {
        let tail = m[..m.len() - 1].iter().map(|&c| (p - c) % p).collect();
        Self::new(p, tail, 1, 1)
    }

    fn new(p: u64, tail: Vec<u64>, digits: usize, terms: usize) -> Self {
        let modulus = Integer::from(p).pow(digits as u32);
        let (kernel, cell) = match modulus.to_u64() {
            Some(2) if tail.len() < 64 => (Kernel::Binary(Binary::new(&tail)), 1),
            Some(n) if n <= 1 << 63 => (Kernel::Word(Word::new(n, &tail)), tail.len()),
            _ => (
                Kernel::Limbs(Limbs::new(&modulus, &tail)),
                tail.len() * modulus.as_limbs().len(),
            ),
        };
        Self {
            p,
            digits,
            terms,
            cell,
            shared: Arc::new(Shared {
                modulus,
                tail,
                kernel,
            }),
        }
    }

    /// The same completion at another positive precision.
    pub fn with_precision(&self, digits: usize, terms: usize) -> Self {
        assert!(digits > 0 && terms > 0);
        if digits == self.digits {
            return Self {
                terms,
                ..self.clone()
            };
        }
        Self::new(self.p, self.shared.tail.clone(), digits, terms)
    }

    /// The residue characteristic.
    pub fn p(&self) -> u64 {
        self.p
    }

    /// The precision in p.
    pub fn digits(&self) -> usize {
        self.digits
    }

    /// The precision in z.
    pub fn terms(&self) -> usize {
        self.terms
    }

    /// The degree of the residue field over GF(p).
    pub fn degree(&self) -> usize {
        self.shared.tail.len()
    }

    /// p^digits.
    pub fn modulus(&self) -> &Integer {
        &self.shared.modulus
    }

    /// The coefficients of m over Z.
    pub fn defining_polynomial(&self) -> Vec<Integer> {
        let lower = self.shared.tail.iter().map(|&t| -Integer::from(t));
        lower.chain([Integer::from(1)]).collect()
    }

    /// The coefficients of m modulo p.
    pub fn residue_polynomial(&self) -> Vec<u64> {
        let lower = self.shared.tail.iter().map(|&t| (self.p - t) % self.p);
        lower.chain([1]).collect()
    }

    /// The coordinates of an element of the residue field.
    pub(super) fn fq(&self, a: &[u64]) -> Fq {
        match self.shared.kernel {
            Kernel::Word(_) => Fq::new(&a[..self.cell]),
            _ => Fq::of((0..self.degree()).map(|i| self.word(a, 0, i))),
        }
    }

    /// Zero.
    #[inline]
    pub fn zero(&self) -> Element {
        vec![0; self.cell * self.terms]
    }

    /// One.
    pub fn one(&self) -> Element {
        let mut one = self.zero();
        one[0] = 1;
        one
    }

    /// The class of y.
    pub fn generator(&self) -> Element {
        match self.shared.tail[..] {
            [root] => self.element(&[root]),
            _ => self.element(&[0, 1]),
        }
    }

    /// The constant with these coordinates, each below p^digits, in the basis 1, y, y^2, ...
    pub fn element(&self, coordinates: &[u64]) -> Element {
        debug_assert!(coordinates.iter().all(|c| self.modulus() > c));
        let mut a = self.zero();
        for (i, &c) in coordinates.iter().enumerate() {
            match &self.shared.kernel {
                Kernel::Word(_) => a[i] = c,
                Kernel::Binary(_) => a[0] |= c << i,
                Kernel::Limbs(limbs) => a[i * limbs.size()] = c,
            }
        }
        a
    }

    /// The image of a small integer.
    pub fn small(&self, n: i64) -> Element {
        if let Kernel::Word(word) = &self.shared.kernel {
            let magnitude = word.modulus.reduce(n.unsigned_abs());
            let mut a = self.zero();
            a[0] = if n < 0 {
                word.modulus.sub(0, magnitude)
            } else {
                magnitude
            };
            return a;
        }
        let word = self.modulus().to_u64();
        let magnitude = word.map_or(n.unsigned_abs(), |m| n.unsigned_abs() % m);
        let a = self.element(&[magnitude]);
        if n < 0 { self.neg(&a) } else { a }
    }

    /// The image of an integer.
    pub fn integer(&self, n: &Integer) -> Element {
        if let Some(n) = n.to_i64() {
            return self.small(n);
        }
        let mut a = self.zero();
        match &self.shared.kernel {
            Kernel::Word(word) => a[0] = word.modulus.reduce_limbs(n.as_limbs()),
            Kernel::Binary(_) => a[0] = n.is_odd().into(),
            Kernel::Limbs(limbs) => {
                let magnitude = n.as_limbs();
                limbs.convert(&mut a, magnitude.chunks_exact(magnitude.len()));
            }
        }
        if n.is_negative() { self.neg(&a) } else { a }
    }

    /// Sets the coefficient of y^i z^term.
    pub fn set_coordinate(&self, a: &mut Element, term: usize, i: usize, value: &Integer) {
        let value = Integer::from(value.rem_euc(self.modulus()));
        if let Kernel::Binary(_) = self.shared.kernel {
            a[term] = a[term] & !(1 << i) | value.to_u64_wrapping() << i;
        } else {
            let size = self.cell / self.degree();
            value.write_digits(&mut a[term * self.cell + i * size..][..size], Order::Lsf);
        }
    }

    /// The coefficient of y^i z^term, from 0 to p^digits - 1.
    pub fn coordinate(&self, a: &[u64], term: usize, i: usize) -> Integer {
        match &self.shared.kernel {
            Kernel::Limbs(limbs) => Integer::from_digits(
                &a[term * self.cell + i * limbs.size()..][..limbs.size()],
                Order::Lsf,
            ),
            _ => self.word(a, term, i).into(),
        }
    }

    /// The low word of the coefficient of y^i z^term: all of it if p^digits fits a word.
    #[inline]
    pub fn word(&self, a: &[u64], term: usize, i: usize) -> u64 {
        match &self.shared.kernel {
            Kernel::Word(_) => a[term * self.cell + i],
            Kernel::Binary(_) => a[term] >> i & 1,
            Kernel::Limbs(limbs) => a[term * self.cell + i * limbs.size()],
        }
    }

    /// The number of powers of z up to the last that occurs.
    pub fn length(&self, a: &[u64]) -> usize {
        trimmed(a, self.cell).len() / self.cell
    }

    /// The coefficient of z^term, as an element of this ring cut to one term.
    pub fn term<'a>(&self, a: &'a [u64], term: usize) -> &'a [u64] {
        &a[term * self.cell..][..self.cell]
    }

    /// The series with these coefficients, each an element of this ring cut to one term.
    pub fn series(&self, coefficients: &[Element]) -> Element {
        let mut a = coefficients[..coefficients.len().min(self.terms)].concat();
        a.resize(self.cell * self.terms, 0);
        a
    }

    /// Reduces an element of the same completion, or pads it with zero digits and terms.
    pub fn convert(&self, from: &LocalRing, a: &[u64]) -> Element {
        let terms = self.terms.min(from.terms);
        if (self.digits, self.terms) == (from.digits, from.terms) {
            return a[..terms * self.cell].to_vec();
        }
        let mut b = self.zero();
        let kernels = (&self.shared.kernel, &from.shared.kernel);
        if self.digits == from.digits {
            b[..terms * self.cell].copy_from_slice(&a[..terms * self.cell]);
        } else if let (Kernel::Word(to), Kernel::Word(_) | Kernel::Limbs(_)) = kernels {
            let coordinates = a.chunks_exact(from.cell / from.degree());
            for (b, a) in b.iter_mut().zip(coordinates) {
                *b = to.modulus.reduce_limbs(a);
            }
        } else if let (Kernel::Limbs(to), Kernel::Word(_) | Kernel::Limbs(_)) = kernels {
            to.convert(&mut b, a.chunks_exact(from.cell / from.degree()));
        } else {
            for (term, i) in (0..terms).flat_map(|t| (0..self.degree()).map(move |i| (t, i))) {
                self.set_coordinate(&mut b, term, i, &from.coordinate(a, term, i));
            }
        }
        b
    }

    /// Copies coordinates from a ring of the same precision and another degree, as far as both
    /// have them.
    pub fn recast(&self, from: &LocalRing, a: &[u64]) -> Element {
        let mut b = self.zero();
        let cells = b.chunks_exact_mut(self.cell).zip(a.chunks_exact(from.cell));
        let degree = self.degree().min(from.degree());
        for (to, cell) in cells {
            match (&self.shared.kernel, &from.shared.kernel) {
                (Kernel::Binary(_), Kernel::Binary(_)) => to[0] = cell[0] & ((1 << degree) - 1),
                (Kernel::Binary(_), _) => {
                    to[0] = (0..degree).map(|i| from.word(cell, 0, i) << i).sum()
                }
                (_, Kernel::Binary(_)) => (0..degree).for_each(|i| to[i] = from.word(cell, 0, i)),
                _ => to.iter_mut().zip(cell).for_each(|(to, &c)| *to = c),
            }
        }
        b
    }

    /// Whether no power of y occurs from this one on.
    #[doc(hidden)]
    pub fn lies_below(&self, power: usize, a: &[u64]) -> bool {
        if let Kernel::Binary(_) = self.shared.kernel {
            return a.iter().all(|cell| cell >> power == 0);
        }
        let start = power * (self.cell / self.degree());
        let is_low = |cell: &[u64]| cell[start..].iter().all(|&word| word == 0);
        a.chunks_exact(self.cell).all(is_low)
    }

    /// The coefficients of 1, y, y^2, ..., concatenated, as elements of the ring of degree 1.
    pub fn coordinates(&self, a: &[u64]) -> Vec<u64> {
        self.into_coordinates(a.to_vec())
    }

    /// The same, with no copy where they are stored in that order.
    #[doc(hidden)]
    pub fn into_coordinates(&self, a: Element) -> Vec<u64> {
        if self.terms == 1 && !matches!(self.shared.kernel, Kernel::Binary(_)) {
            return a;
        }
        assert!(!matches!(self.shared.kernel, Kernel::Limbs(_)));
        let mut coordinates = vec![0; self.degree() * self.terms];
        for (i, series) in coordinates.chunks_exact_mut(self.terms).enumerate() {
            (series.iter_mut().zip(0..)).for_each(|(c, term)| *c = self.word(&a, term, i));
        }
        coordinates
    }
}

/// Drops the zero chunks at the end.
#[inline]
pub(super) fn trimmed(a: &[u64], chunk: usize) -> &[u64] {
    let used = a.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1);
    match chunk {
        1 => &a[..used],
        _ => &a[..used.next_multiple_of(chunk)],
    }
}

/// The least k such that each chunk is zero after its first k words.
pub(super) fn occupied(a: &[u64], chunk: usize) -> usize {
    let mut most = 0;
    for words in a.chunks_exact(chunk) {
        most += trimmed(&words[most..], 1).len();
        if most == chunk {
            break;
        }
    }
    most
}
