//! One elementary abelian layer in radicals: by Lagrange resolvents in characteristic 0, and by an
//! element of trace 1 in characteristic p.

use super::law::{Digits, Law, Torsion};
use super::polygon::{Conjugates, Side};
use crate::p_adic::tower::{
    Attempt, Ball, Doubt, FieldMap, LocalField, LocalSubfield, TameExtension, radical,
};

/// A layer F(θ_0, θ_1, ...) over F, where each ℘θ_i lies in F. Here F is E'(ρ'), for a root ρ' of the
/// uniformiser of the field E' below.
pub(super) struct Layer {
    /// The ramification index of F, in which the elements below lie.
    pub e: usize,
    /// The degree of F over E'.
    pub tame: usize,
    pub radicands: Vec<Ball>,
    /// The layer's generator is the sum of these times θ_0^m_0 θ_1^m_1 ..., where the m_i are the
    /// digits of the index. Below the top it is the uniformiser of the next field.
    pub coefficients: Vec<Ball>,
    /// A uniformiser of E' that lies in the field of a root, and so tells its conjugates apart.
    pub label: Ball,
}

/// F inside E(ρ). If E has the degree q over E', then ρ' is ρ^q u, for a unit u of E with residue 1.
pub(super) struct Below<'a> {
    pub conjugates: &'a Conjugates<'a>,
    fixed: &'a LocalSubfield,
    extension: TameExtension<'a>,
    /// ρ', in E(ρ).
    root: Ball,
    /// For each j, the power of ρ below d that occurs in ρ'^j, and the inverse of its coefficient.
    multipliers: Vec<(usize, Ball)>,
}

impl<'a> Below<'a> {
    /// E' is `fixed`, with the uniformiser `pi`, which is π^q to leading order.
    pub fn new(
        conjugates: &'a Conjugates<'a>,
        fixed: &'a LocalSubfield,
        pi: &Ball,
    ) -> Attempt<Self> {
        let field = conjugates.extension.base;
        let (d, q) = (conjugates.extension.degree, fixed.index);
        let (mut unit, mut inverse) = (field.shifted(pi, -(q as i64)), Ball::ZERO);
        if d > 1 {
            unit = radical(field, &unit, d)?;
            inverse = field.invert(&unit)?;
        }
        let mut power = field.integer(1);
        let mut multipliers = Vec::new();
        for j in 0..d {
            multipliers.push((q * j % d, field.shifted(&power, -((q * j / d) as i64))));
            power = field.mul(&power, &inverse);
        }
        Ok(Self {
            root: conjugates
                .extension
                .lift(&field.shifted(&unit, (q / d) as i64), q % d),
            extension: TameExtension::new(&fixed.field, d)?,
            conjugates,
            fixed,
            multipliers,
        })
    }

    /// E(ρ).
    fn above(&self) -> &'a LocalField {
        &self.conjugates.extension.field
    }

    /// An element of E(ρ) that is known to lie in F.
    fn descend(&self, a: &Ball) -> Attempt<Ball> {
        let above = &self.conjugates.extension;
        let mut sum = Ball::ZERO;
        for (j, (power, multiplier)) in self.multipliers.iter().enumerate() {
            above.base.w.budget.check()?;
            let mut c = above.coefficient(a, *power);
            if j > 0 {
                c = above.base.mul(&c, multiplier);
            }
            let term = self.extension.lift(&self.fixed.descend(&c), j);
            sum = self.extension.field.add(&sum, &term);
        }
        Ok(sum)
    }

    fn finish(&self, radicals: &[Ball], coefficients: Vec<Ball>, label: &Ball) -> Attempt<Layer> {
        let radicand = |theta| self.descend(&Law(self.above()).isogeny(theta));
        Ok(Layer {
            e: self.extension.field.e,
            tame: self.extension.degree,
            radicands: radicals.iter().map(radicand).collect::<Attempt<_>>()?,
            label: self.extension.lift(&self.fixed.descend(label), 0),
            coefficients,
        })
    }

    /// Writes a generator in radicals, from its `images` under the σ_a.
    pub fn layer(&self, images: Vec<Ball>, label: &Ball) -> Attempt<Layer> {
        let (radicals, coefficients) = match Law(self.above()).is_additive() {
            true => self.interpolate(images)?,
            false => self.by_resolvents(&images)?,
        };
        let coefficients = coefficients.iter().map(|c| self.descend(c));
        self.finish(&radicals, coefficients.collect::<Attempt<_>>()?, label)
    }

    /// The Lagrange resolvents. Their sum is the generator, and σ_a multiplies that of the character
    /// χ by ζ^(χ·a).
    fn resolvents(&self, images: &[Ball]) -> Attempt<Vec<Ball>> {
        let (field, own) = (self.above(), &self.extension.field);
        let p = field.w.p();
        let zeta = match p {
            2 => field.integer(-1),
            _ => FieldMap::new(own.e, field, 0, &self.root, 1).apply(&Law(own).torsion()?),
        };
        let unity = Torsion::new(field, &zeta);
        let resolvent = |character: usize| {
            field.w.budget.check()?;
            let mut sums = vec![Ball::ZERO; p];
            for (a, x) in images.iter().enumerate() {
                let sum = &mut sums[Digits(p).dot(character, a)];
                *sum = field.add(sum, x);
            }
            let terms = sums
                .iter()
                .enumerate()
                .map(|(k, sum)| unity.times(sum, p - k));
            let sum = terms.fold(Ball::ZERO, |a, b| field.add(&a, &b));
            Ok(field.over_prime(sum, images.len().ilog(p).into()))
        };
        (0..images.len()).map(resolvent).collect()
    }

    /// The radicals are the largest resolvents of independent characters.
    fn by_resolvents(&self, images: &[Ball]) -> Attempt<(Vec<Ball>, Vec<Ball>)> {
        let field = self.above();
        let (p, q) = (field.w.p(), images.len());
        let resolvents = self.resolvents(images)?;
        // The characters of the monomials in the radicals so far, and the inverses of the monomials.
        let mut characters = vec![0];
        let mut inverses = vec![field.integer(1)];
        let mut radicals = Vec::new();
        while characters.len() < q {
            let unused =
                (0..q).filter(|c| !characters.contains(c) && !resolvents[*c].may_be_zero());
            let character = unused.min_by_key(|&c| resolvents[c].floor());
            let character = character.ok_or(Doubt::Precision)?;
            let inverse = field.invert(&resolvents[character])?;
            for k in 0..characters.len() * (p - 1) {
                field.w.budget.check()?;
                characters.push(Digits(p).add(characters[k], character));
                inverses.push(field.mul(&inverses[k], &inverse));
            }
            radicals.push(resolvents[character].clone());
        }
        let coefficient = |(&c, inverse): (&usize, _)| field.mul(&resolvents[c], inverse);
        Ok((
            radicals,
            characters.iter().zip(&inverses).map(coefficient).collect(),
        ))
    }

    /// In characteristic p, the θ_i = -Σ a_i σ_a(ξ), to which σ_a adds a_i. Here ξ is π^(q-1) / h'(π)
    /// for the minimal polynomial h over E', which has the trace 1 (Euler).
    fn additive_radicals(&self) -> Attempt<Vec<Ball>> {
        let field = self.above();
        let roots = &self.conjugates.roots;
        let xi = self.conjugates.images(|a| {
            let others = (0..roots.len()).filter(|&b| b != a);
            let differences = others.map(|b| field.sub(&roots[a], &roots[b]));
            let derivative = differences.fold(field.integer(1), |x, y| field.mul(&x, &y));
            field.div(&field.pow(&roots[a], roots.len() - 1), &derivative)
        })?;
        let p = field.w.p();
        let radical = |unit: usize| {
            let terms = xi
                .iter()
                .enumerate()
                .map(|(a, x)| Law(field).multiple(x, a / unit % p));
            terms.fold(Ball::ZERO, |sum, term| field.sub(&sum, &term))
        };
        Ok(Digits(p).units(roots.len()).map(radical).collect())
    }

    /// In characteristic p, the polynomial with the value y_a at θ + a is Σ y_a (1 - (X - θ - a)^(p-1)),
    /// and (X - c)^(p-1) is Σ X^m c^(p-1-m). This is done for one radical after another.
    fn interpolate(&self, mut values: Vec<Ball>) -> Attempt<(Vec<Ball>, Vec<Ball>)> {
        let field = self.above();
        let digits = Digits(field.w.p());
        let radicals = self.additive_radicals()?;
        for (theta, unit) in radicals.iter().zip(digits.units(values.len())) {
            field.w.budget.check()?;
            digits.map_lines(&mut values, unit, |line| {
                let mut coefficients = vec![Ball::ZERO; line.len()];
                for (y, a) in line.iter().zip(0..) {
                    let node = field.add(theta, &field.integer(a));
                    let mut term = y.clone();
                    for c in coefficients[1..].iter_mut().rev() {
                        *c = field.sub(c, &term);
                        term = field.mul(&term, &node);
                    }
                    coefficients[0] = field.add(&coefficients[0], &field.sub(y, &term));
                }
                coefficients
            });
        }
        Ok((radicals, values))
    }

    /// In characteristic p, the layer with the generator z = -Σ ℓ(a) σ_a(ξ), which is linear in the
    /// radicals. Here ℓ(a) is the leading term in ρ' of (σ_a(π) / π - 1)^q, which is additive in a.
    ///
    /// The automorphisms over the field L of a root fix ξ and permute the terms, so z lies in L.
    pub fn linear_layer(&self, side: &Side, label: &Ball) -> Attempt<Layer> {
        let own = &self.extension.field;
        let q = side.digits.len();
        let mut coefficients = vec![Ball::ZERO; q];
        for unit in Digits(own.w.p()).units(q) {
            let digit = own.w.residues().pow(&side.digits[unit], q as u64);
            coefficients[unit] = own.shifted(&own.lift(&digit), side.slope - side.tame as i64);
        }
        self.finish(&self.additive_radicals()?, coefficients, label)
    }
}
