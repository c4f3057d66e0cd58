//! The roots themselves, in the last storey, and exact polynomials for the fields that they generate.

use std::collections::BTreeSet;
use std::rc::Rc;

use invariants::Ring;
use permgroup::Perm;
use rug::Rational;

use super::abelian::{Abelian, Goal};
use super::base::Base;
use super::closure::Storey;
use super::law::Digits;
use super::stem::Top;
use super::sum::Sum;
use super::{climb, towers, with_base};
use crate::p_adic::Error;
use crate::p_adic::exact::{Approximate, Exact, Scalar, Span};
use crate::p_adic::factor::LocalFactor;
use crate::p_adic::ground::Ground;
use crate::p_adic::tower::{Attempt, Ball, Doubt, FieldMap};
use crate::roots::{horner, powers, times, with_roots};

/// The roots of some factors, one factor after another, at one precision.
pub(crate) struct ExplicitRoots<'a> {
    pub ring: &'a Abelian<'a>,
    pub roots: Vec<Sum>,
    /// φ, τ, and a generator for each of the `breaks`.
    pub generators: Vec<Perm>,
    pub breaks: Vec<Rational>,
    ground: &'a Rc<Ground>,
    base: &'a Base,
    /// The embedding of K W.
    map: &'a FieldMap<'a>,
    pub(super) span: Span<'a>,
}

/// Runs `work` with ever more digits, until it ends in no [`Doubt`].
pub(crate) fn with_explicit_roots<T>(
    factors: &[&LocalFactor],
    mut work: impl FnMut(&ExplicitRoots) -> Attempt<T>,
) -> Result<T, Error> {
    let ground = &factors[0].ground;
    with_base(factors, |base| {
        let finish = |mut storey: Storey, _| {
            let roots = storey.roots()?;
            let generators = storey.permutations(&roots)?;
            let (field, pi) = (storey.abelian.field, &storey.below.uniformiser);
            let map = &FieldMap::new(base.ground.field.e, field, 0, pi, ground.degree());
            work(&ExplicitRoots {
                span: Span::new(ground, field, |a| map.apply(&base.ground.exact(a)))?,
                roots: roots.into_iter().flatten().flatten().collect(),
                breaks: storey.all_breaks(),
                ring: &storey.abelian,
                generators,
                ground,
                base,
                map,
            })
        };
        climb(
            base,
            factors,
            &towers(base, factors, Top::Root)?,
            Goal::Field,
            finish,
        )
    })
}

impl ExplicitRoots<'_> {
    /// The digits of ϖ that the arithmetic has.
    pub fn digits(&self) -> usize {
        self.ring.field.w.digits()
    }

    /// The characteristic of K.
    pub fn characteristic(&self) -> u64 {
        self.ground
            .parameter
            .map_or(0, |_| self.ground.p().to_u64_wrapping())
    }

    /// An enumeration of Z or of GF(p)\[t\] that starts with 0 and 1.
    pub fn constant(&self, number: u64) -> Sum {
        let scalar = match self.characteristic() {
            0 => Scalar::Integer(number.into()),
            p => {
                let digits = Digits(p as usize).of(number as usize);
                Scalar::Series(digits.map(|c| vec![c as u64]).collect())
            }
        };
        let exact = Exact {
            coordinates: vec![scalar],
            shift: 0,
        };
        self.map.apply(&self.base.ground.exact(&exact)).into()
    }

    /// The coefficients in K of each target, which lies in the span of the first powers of ω.
    pub(super) fn in_powers(
        &self,
        omega: &Sum,
        count: usize,
        targets: &[Sum],
    ) -> Attempt<Vec<Vec<Approximate>>> {
        let one = self.ring.field.integer(1).into();
        let basis = powers(self.ring, one, omega, count);
        let keys: BTreeSet<_> = basis.iter().flat_map(|a| a.0.keys()).collect();
        let vector = |a: &Sum| {
            let entry = |key: &&Vec<usize>| a.0.get(*key).cloned().unwrap_or(Ball::ZERO);
            Vec::from_iter(keys.iter().map(entry))
        };
        let [basis, targets] = [&basis, targets].map(|all| Vec::from_iter(all.iter().map(vector)));
        self.span.express(&basis, &targets)
    }

    /// The minimal polynomial, without its leading 1, of an integer that lies in a field of this
    /// degree and generates it. It is also given as a factor of an exact polynomial that is near
    /// enough to have the same field, with the digits of ϖ that are needed for that.
    pub(super) fn minimal(
        &self,
        omega: &Sum,
        degree: usize,
    ) -> Attempt<(Vec<Approximate>, LocalFactor, i64)> {
        let minus_one = self.ring.field.integer(-1).into();
        let top = powers(self.ring, minus_one, omega, degree + 1).split_off(degree);
        let lower = self.in_powers(omega, degree, &top)?.swap_remove(0);
        let known = |c: &Approximate| c.precision().min(self.digits() as i64 + c.floor().min(0));
        let digits = lower.iter().map(known).min().filter(|&digits| digits > 1);
        let digits = digits.ok_or(Doubt::Precision)?;
        let available = digits as usize * self.ground.ramification;
        let factors = self
            .ground
            .factors_within(&self.monic(&lower, digits)?, available)?;
        let factor = factors
            .and_then(|mut all| all.pop())
            .filter(|last| last.degree == degree);
        let factor = factor.ok_or(Doubt::Precision)?;
        match factor.separating_digits()? {
            needed if needed > available => Err(Doubt::Precision),
            needed => Ok((
                lower,
                factor,
                needed.div_ceil(self.ground.ramification) as i64,
            )),
        }
    }

    fn round(&self, f: &[Approximate], digits: i64) -> Attempt<Vec<Exact>> {
        f.iter().map(|c| self.span.round(c, digits)).collect()
    }

    fn monic(&self, lower: &[Approximate], digits: i64) -> Attempt<Vec<Exact>> {
        Ok([self.round(lower, digits)?, vec![self.ground.one()]].concat())
    }

    /// For an integer that generates a field of this degree: a generator β of that field's integers,
    /// and its minimal polynomial, cut to the digits of ϖ that define the field.
    fn small_generator(&self, omega: &Sum, degree: usize) -> Attempt<(Sum, Vec<Exact>, i64)> {
        let own = &self.base.ground;
        let (_, factor, _) = self.minimal(omega, degree)?;
        let (numerator, exponent) = factor.generator_in_root(own)?;
        let coefficient = |c| {
            let c = own
                .field
                .shifted(&own.field.polynomial(c), -(exponent as i64));
            self.map.apply(&c).into()
        };
        let f = Vec::from_iter(
            numerator
                .chunks(own.field.quotient.tail.len())
                .map(coefficient),
        );
        let beta = horner(self.ring, &f, omega);
        let (lower, _, digits) = self.minimal(&beta, degree)?;
        Ok((beta, self.monic(&lower, digits)?, digits))
    }

    /// A monic integral polynomial for the field of such an integer.
    pub fn field_of(&self, omega: &Sum, degree: usize) -> Attempt<Vec<Exact>> {
        Ok(self.small_generator(omega, degree)?.1)
    }

    /// For a block system of one factor: the product of the x - θ over the first block, without its
    /// leading 1, and a generator of the subfield. That is the value of the product at the first
    /// constant which keeps it apart from those of the other blocks.
    pub(super) fn block_function(&self, blocks: &[Vec<usize>]) -> Attempt<(Vec<Sum>, Sum)> {
        let ring = self.ring;
        let product = |block: &Vec<usize>| with_roots(ring, block.iter().map(|&i| &self.roots[i]));
        let mut products = Vec::from_iter(blocks.iter().map(product));
        // Two of them agree at fewer points than their degree.
        for c in 0..(blocks.len() * blocks[0].len()) as u64 {
            let point = self.constant(c);
            let step = |value: Sum, c: &Sum| {
                let mut value = times(ring, &value, &point);
                ring.add_assign(&mut value, c);
                value
            };
            let value = |g: &Vec<Sum>| g.iter().rfold(ring.field.integer(1).into(), step);
            let mut values = Vec::from_iter(products.iter().map(value));
            match ring.identify(&values[0], &values) {
                Err(Doubt::Precision) => continue,
                found => found?,
            };
            return Ok((products.swap_remove(0), values.swap_remove(0)));
        }
        Err(Doubt::Precision)
    }

    /// A polynomial for the subfield of a block system, and a polynomial whose value at a root of the
    /// factor is nearer to one root of the first than to its other roots.
    pub fn subfield(&self, blocks: &[Vec<usize>]) -> Attempt<[Vec<Exact>; 2]> {
        let (_, omega) = self.block_function(blocks)?;
        let (beta, polynomial, digits) = self.small_generator(&omega, blocks.len())?;
        let embedding = self.in_powers(&self.roots[blocks[0][0]], self.roots.len(), &[beta])?;
        Ok([polynomial, self.round(&embedding[0], digits)?])
    }
}
