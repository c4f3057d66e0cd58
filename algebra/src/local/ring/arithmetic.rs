//! Sums, products, inverses and substitutions in a local ring, each by the ring's own kernel.

use smallvec::SmallVec;

use super::{Element, Kernel, LocalRing, trimmed};
use crate::local::binary::Binary;
use crate::local::euclid::invert_modulo;

impl LocalRing {
    /// a += b.
    #[inline]
    pub fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        match &self.shared.kernel {
            Kernel::Word(word) => word.add_assign(a, b),
            Kernel::Binary(_) => a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b),
            Kernel::Limbs(limbs) => limbs.add_assign(a, b),
        }
    }

    /// a -= b.
    #[inline]
    pub fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        match &self.shared.kernel {
            Kernel::Word(word) => word.sub_assign(a, b),
            Kernel::Binary(_) => self.add_assign(a, b),
            Kernel::Limbs(limbs) => limbs.sub_assign(a, b),
        }
    }

    /// out = a b, as polynomials in z, cut or padded to the whole number of cells in `out`.
    #[inline]
    pub fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        match &self.shared.kernel {
            Kernel::Word(word) => word.mul(out, a, b),
            Kernel::Binary(binary) => binary.mul(out, a, b),
            Kernel::Limbs(limbs) => limbs.mul(out, a, b),
        }
    }

    /// The product.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Element {
        let mut product = self.zero();
        self.mul_into(&mut product, a, b);
        product
    }

    /// out = the sum of the products of some pairs of elements.
    #[doc(hidden)]
    pub fn sum_of_products<'a>(
        &self,
        out: &mut [u64],
        pairs: impl Iterator<Item = [&'a [u64]; 2]>,
    ) {
        let mut pairs = SmallVec::<[_; 16]>::from_iter(pairs);
        if let (Kernel::Limbs(limbs), 1) = (&self.shared.kernel, self.terms)
            && limbs.sum_of_products(out, &mut pairs).is_some()
        {
            return;
        }
        let Some(([a, b], others)) = pairs.split_first() else {
            return out.fill(0);
        };
        self.mul_into(out, a, b);
        let mut product = SmallVec::<[u64; 16]>::from_elem(0, out.len());
        for [a, b] in others {
            self.mul_into(&mut product, a, b);
            self.add_assign(out, &product);
        }
    }

    /// The sum of the products of two lists of elements, each given as their concatenation.
    pub fn dot(&self, a: &[u64], b: &[u64]) -> Element {
        let mut sum = self.zero();
        match (&self.shared.kernel, self.degree(), self.terms) {
            (Kernel::Limbs(limbs), 1, 1) => limbs.dot(&mut sum, a, b),
            (Kernel::Word(word), 1, 1) => word.combine(&mut sum, a, b),
            (Kernel::Word(word), 1, _) if word.has_short_dot(self.terms, a.len()) => {
                word.dot(&mut sum, a, b)
            }
            _ => {
                let pairs = a.chunks_exact(sum.len()).zip(b.chunks_exact(sum.len()));
                self.sum_of_products(&mut sum, pairs.map(<[_; 2]>::from));
            }
        }
        sum
    }

    /// The value of a polynomial, if each element of this ring is one residue in one word.
    #[doc(hidden)]
    #[inline]
    pub fn word_value(&self, f: &[Element], x: &[u64]) -> Option<u64> {
        match (&self.shared.kernel, x) {
            (Kernel::Word(word), &[x]) => Some(word.modulus.evaluate(f.iter().map(|c| c[0]), x)),
            _ => None,
        }
    }

    /// The negative.
    pub fn neg(&self, a: &[u64]) -> Element {
        let mut negative = self.zero();
        self.sub_assign(&mut negative, a);
        negative
    }

    /// The power, by repeated squaring.
    pub fn pow(&self, a: &[u64], exponent: u64) -> Element {
        let Some(top) = exponent.checked_ilog2() else {
            return self.one();
        };
        let mut power = a.to_vec();
        let mut square = self.zero();
        for bit in (0..top).rev() {
            self.mul_into(&mut square, &power, &power);
            if exponent >> bit & 1 == 1 {
                self.mul_into(&mut power, &square, a);
            } else {
                std::mem::swap(&mut power, &mut square);
            }
        }
        power
    }

    /// The inverse, if `a` is a unit: the residue's, refined by Newton's iteration.
    pub fn invert(&self, a: &[u64]) -> Option<Element> {
        let residue = |i| match &self.shared.kernel {
            Kernel::Limbs(_) => (self.coordinate(a, 0, i) % self.p).to_u64_wrapping(),
            _ => self.word(a, 0, i) % self.p,
        };
        let residue: Vec<u64> = (0..self.degree()).map(residue).collect();
        let mut inverse = self.element(&invert_modulo(self.p, residue, self.residue_polynomial())?);
        for _ in 0..(self.digits + self.terms - 1).next_power_of_two().ilog2() {
            inverse = self.refine_inverse(a, &inverse);
        }
        Some(inverse)
    }

    /// One step of Newton's iteration, u (2 - a u), which doubles the precision of an inverse u.
    pub fn refine_inverse(&self, a: &[u64], inverse: &[u64]) -> Element {
        let mut correction = self.small(2);
        self.sub_assign(&mut correction, &self.mul(a, inverse));
        self.mul(inverse, &correction)
    }

    /// The table that [`Self::substitute`] needs to send y to the constant term of `image`.
    pub fn substitution(&self, image: &[u64]) -> Vec<u64> {
        let constants = self.with_precision(self.digits, 1);
        let mut table = constants.one();
        for i in 1..self.degree() {
            table.extend(constants.mul(self.term(&table, i - 1), self.term(image, 0)));
        }
        table
    }

    /// Applies the map that fixes z and the integers and moves y as the table says.
    pub fn substitute(&self, a: &[u64], table: &[u64]) -> Element {
        let mut image = vec![0; a.len()];
        let cells = trimmed(a, self.cell).chunks_exact(self.cell);
        for (out, cell) in image.chunks_exact_mut(self.cell).zip(cells) {
            match &self.shared.kernel {
                Kernel::Word(word) => word.combine(out, cell, table),
                Kernel::Binary(_) => out[0] = Binary::combine(cell[0], table),
                Kernel::Limbs(limbs) => limbs.combine(out, cell, table),
            }
        }
        image
    }

    /// The product of two nonempty polynomials over this ring, as one product in z.
    pub fn mul_polynomials(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        self.mul_series(a, b, a.len() + b.len() - 1)
    }

    /// The first `length` coefficients of that product.
    #[doc(hidden)]
    pub fn mul_series(&self, a: &[Element], b: &[Element], length: usize) -> Vec<Element> {
        let [a, b] = [a, b].map(|f| &f[..f.len().min(length)]);
        let longest = |f: &[Element]| f.iter().map(|c| self.length(c)).max().unwrap_or(0).max(1);
        let stride = (longest(a) + longest(b) - 1) * self.cell;
        let kept = stride.min(self.terms * self.cell);
        let spread = |f: &[Element]| {
            let mut spread = vec![0; f.len() * stride];
            for (to, c) in spread.chunks_exact_mut(stride).zip(f) {
                to[..kept].copy_from_slice(&c[..kept]);
            }
            spread
        };
        let mut product = vec![0; length * stride];
        self.mul_into(&mut product, &spread(a), &spread(b));
        let gather = |raw: &[u64]| {
            let mut c = self.zero();
            c[..kept].copy_from_slice(&raw[..kept]);
            c
        };
        product.chunks_exact(stride).map(gather).collect()
    }
}
