//! One root, in an extension, of a polynomial that is irreducible over a finite field.
//!
//! FLINT's root finder works wholly in the extension and raises to powers of its size. Here the
//! powers x^(p^j) are taken in the small field, and a trace takes the splitting down to GF(p).

use super::ring::{Element, LocalRing, trimmed};

/// Polynomials over a field, as the concatenation of their coefficients with no zero at the end.
struct Polynomials<'a> {
    field: &'a LocalRing,
    cell: usize,
}

impl<'a> Polynomials<'a> {
    fn new(field: &'a LocalRing) -> Self {
        Self {
            field,
            cell: field.zero().len(),
        }
    }

    fn trim(&self, mut f: Vec<u64>) -> Vec<u64> {
        f.truncate(trimmed(&f, self.cell).len());
        f
    }

    fn leading<'f>(&self, f: &'f [u64]) -> &'f [u64] {
        &f[f.len() - self.cell..]
    }

    fn scaled(&self, f: &[u64], c: &[u64]) -> Vec<u64> {
        let mut product = vec![0; f.len()];
        self.field.mul_into(&mut product, f, c);
        product
    }

    /// The remainder by a monic polynomial.
    fn remainder(&self, mut f: Vec<u64>, g: &[u64]) -> Vec<u64> {
        let lower = &g[..g.len() - self.cell];
        let mut multiple = vec![0; lower.len()];
        while let Some(shift) = f.len().checked_sub(g.len()) {
            self.field.mul_into(&mut multiple, lower, self.leading(&f));
            f.truncate(f.len() - self.cell);
            self.field.sub_assign(&mut f[shift..], &multiple);
        }
        self.trim(f)
    }

    fn mul_mod(&self, a: &[u64], b: &[u64], g: &[u64]) -> Vec<u64> {
        let mut product = vec![0; (a.len() + b.len()).max(2 * self.cell) - self.cell];
        self.field.mul_into(&mut product, a, b);
        self.remainder(product, g)
    }

    fn pow_mod(&self, a: &[u64], exponent: u64, g: &[u64]) -> Vec<u64> {
        (0..exponent.ilog2()).rev().fold(a.to_vec(), |power, bit| {
            let square = self.mul_mod(&power, &power, g);
            if exponent >> bit & 1 == 1 {
                self.mul_mod(&square, a, g)
            } else {
                square
            }
        })
    }

    fn plus(&self, mut f: Vec<u64>, g: &[u64]) -> Vec<u64> {
        f.resize(f.len().max(g.len()), 0);
        self.field.add_assign(&mut f, g);
        self.trim(f)
    }

    /// The monic gcd, with one inversion.
    fn gcd(&self, mut f: Vec<u64>, mut g: Vec<u64>) -> Vec<u64> {
        while !g.is_empty() {
            while let Some(shift) = f.len().checked_sub(g.len()) {
                let multiple = self.scaled(&g, self.leading(&f));
                f = self.scaled(&f, self.leading(&g));
                self.field.sub_assign(&mut f[shift..], &multiple);
                f = self.trim(f);
            }
            std::mem::swap(&mut f, &mut g);
        }
        self.field
            .invert(self.leading(&f))
            .map(|inverse| self.scaled(&f, &inverse))
            .unwrap_or(f)
    }

    /// The distinct x^(p^j) modulo the irreducible g.
    fn frobenius_powers(&self, g: &[u64]) -> Vec<Vec<u64>> {
        let (p, degree) = (self.field.p(), g.len() / self.cell - 1);
        let mut powers = vec![[self.field.zero(), self.field.one()].concat()];
        for j in 1..degree * self.field.degree() {
            // Over GF(p), the p-th power of a polynomial is its value at x^p.
            powers.push(
                if j > 1 && self.field.degree() == 1 && p.ilog2() as usize > degree {
                    let terms = powers[j - 1].chunks(self.cell).rev();
                    terms.fold(Vec::new(), |value, c| {
                        self.plus(self.mul_mod(&value, &powers[1], g), c)
                    })
                } else {
                    self.pow_mod(&powers[j - 1], p, g)
                },
            );
        }
        powers
    }
}

/// A root in the field `large` of a monic g that is irreducible over the field `small` and splits
/// in `large`. `embed` maps the one field into the other.
pub fn root_in_extension(
    small: &LocalRing,
    g: &[Element],
    large: &LocalRing,
    embed: impl Fn(&[u64]) -> Element,
) -> Element {
    let (below, above, p) = (Polynomials::new(small), Polynomials::new(large), large.p());
    let lift = |f: &Vec<u64>| f.chunks(below.cell).flat_map(&embed).collect::<Vec<u64>>();
    let mut factor = lift(&g.concat());
    if g.len() > 2 {
        let powers: Vec<Vec<u64>> = below
            .frobenius_powers(&g.concat())
            .iter()
            .map(lift)
            .collect();
        let frobenius = large.substitution(&large.pow(&large.generator(), p));
        let mut state = p;
        let mut random = || {
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            (state ^ state >> 32) % p
        };
        while factor.len() > 2 * above.cell {
            // At each root a this has the value Tr(b a) + c, which is in GF(p).
            let (mut b, mut trace) = (
                large.element(&(0..large.degree()).map(|_| random()).collect::<Vec<_>>()),
                large.element(&[random()]),
            );
            for power in powers.iter().cycle().take(large.degree()) {
                trace = above.plus(trace, &above.scaled(power, &b));
                b = large.substitute(&b, &frobenius);
            }
            let trace = above.remainder(trace, &factor);
            let half = if p == 2 {
                trace
            } else {
                above.plus(above.pow_mod(&trace, p / 2, &factor), &large.one())
            };
            let divisor = above.gcd(factor.clone(), half);
            if divisor.len() > above.cell {
                factor = divisor;
            }
        }
    }
    large.neg(&factor[..above.cell])
}
