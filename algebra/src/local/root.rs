//! One root, in an extension, of a polynomial that is irreducible over a finite field.
//!
//! FLINT's root finder works wholly in the extension and raises to powers of its size. Here the
//! powers x^(p^j) are taken in the small field, and a trace takes the splitting down to GF(p).

use super::modulus::Modulus;
use super::ring::{Element, LocalRing, trimmed};
use crate::exact::binary_power;
use crate::flint::nmod::square_root;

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

    /// A positive power modulo `g`.
    fn pow_mod(&self, a: &Vec<u64>, exponent: u64, g: &[u64]) -> Vec<u64> {
        binary_power(a, exponent, |a, b| self.mul_mod(a, b, g)).expect("the exponent is positive")
    }

    fn plus(&self, mut f: Vec<u64>, g: &[u64]) -> Vec<u64> {
        f.resize(f.len().max(g.len()), 0);
        self.field.add_assign(&mut f, g);
        self.trim(f)
    }

    /// The monic gcd. Each step scales the dividend, so that only the last one needs an inverse.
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
        if f.len() == self.cell {
            return self.field.one();
        }
        let inverse = self.field.invert(self.leading(&f));
        self.scaled(&f, &inverse.expect("the leading coefficient is not zero"))
    }

    /// The distinct x^(p^j) modulo the irreducible g.
    fn frobenius_powers(&self, g: &[u64]) -> Vec<Vec<u64>> {
        let p = self.field.p();
        let degree = g.len() / self.cell - 1;
        let mut powers = vec![[self.field.zero(), self.field.one()].concat()];
        for j in 1..degree * self.field.degree() {
            // Over GF(p), the p-th power of a polynomial is its value at x^p, which takes
            // `degree` products in place of log p.
            let power = if j > 1 && self.field.degree() == 1 && p.ilog2() as usize > degree {
                let step = |value: Vec<u64>, c| self.plus(self.mul_mod(&value, &powers[1], g), c);
                powers[j - 1].chunks(self.cell).rfold(Vec::new(), step)
            } else {
                self.pow_mod(&powers[j - 1], p, g)
            };
            powers.push(power);
        }
        powers
    }
}

/// A fixed sequence of residues modulo `p`, from Knuth's linear congruential generator.
pub(super) fn residues(p: u64) -> impl Iterator<Item = u64> {
    let next = |state: &u64| {
        let product = state.wrapping_mul(6_364_136_223_846_793_005);
        Some(product.wrapping_add(1_442_695_040_888_963_407))
    };
    std::iter::successors(next(&p), next).map(move |state| (state ^ state >> 32) % p)
}

/// A root of an irreducible x^2 + b x + c over GF(p), in GF(p)\[y\]/(y^2 + r y + s), for an odd p.
/// Neither discriminant is a square, so their ratio is one; and 2y + r is a root of the second.
fn quadratic_root([c, b]: [u64; 2], large: &LocalRing) -> Element {
    let p = large.p();
    let field = Modulus::new(p);
    let discriminant = |c, b| field.sub(field.mul(b, b), field.mul(c, 4 % p));
    let m = large.residue_polynomial();
    let ratio = field.mul(discriminant(c, b), field.invert(discriminant(m[0], m[1])));
    let scale = square_root(ratio, p);
    let constant = field.mul(field.sub(field.mul(scale, m[1]), b), p.div_ceil(2));
    large.element(&[constant, scale])
}

/// A root in the field `large` of a monic g that is irreducible over the field `small` and splits
/// in `large`. `embed` maps the one field into the other.
///
/// For random b and c, each root a has a value Tr(b a) + c in GF(p). As in Cantor and Zassenhaus's
/// method, a gcd keeps the roots at which it is not a square (for p = 2, at which it is zero).
pub fn root_in_extension(
    small: &LocalRing,
    g: &[Element],
    large: &LocalRing,
    embed: impl Fn(&[u64]) -> Element,
) -> Element {
    if (small.degree(), large.degree(), g.len()) == (1, 2, 3) && (3..1 << 63).contains(&large.p()) {
        return quadratic_root([g[0][0], g[1][0]], large);
    }
    let [below, above] = [small, large].map(Polynomials::new);
    let lift = |f: &Vec<u64>| f.chunks(below.cell).flat_map(&embed).collect::<Vec<u64>>();
    let mut factor = lift(&g.concat());
    if g.len() > 2 {
        let p = large.p();
        let powers: Vec<_> = below
            .frobenius_powers(&g.concat())
            .iter()
            .map(lift)
            .collect();
        let frobenius = large.substitution(&large.pow(&large.generator(), p));
        let mut residues = residues(p);
        let mut random = |count| large.element(&residues.by_ref().take(count).collect::<Vec<_>>());
        while factor.len() > 2 * above.cell {
            let mut b = random(large.degree());
            let mut trace = random(1);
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
