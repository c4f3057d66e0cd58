//! Subfields of the field of an irreducible polynomial over Q_p, which need not exist over Q.
//!
//! A block B of roots has the polynomial g_B, and ω_B = g_B(c) generates the subfield when c keeps
//! these values apart. The traces of ω^k times a coefficient of g_B are in Q_p, and a linear system
//! turns them into that coefficient as a polynomial in ω.

use algebra::exact::resolvent::Tower;
use algebra::exact::{Integers, Poly};
use permgroup::{Budget, PermGroup};
use rug::Integer;
use rug::ops::Pow;

use super::base::Base;
use super::closure::Storey;
use super::kummer::{Goal, Kummer, Sum};
use super::{climb, stem, with_base};
use crate::p_adic::Error;
use crate::p_adic::factor::LocalFactor;
use crate::p_adic::tower::{Attempt, Ball, Doubt, LocalField};

/// A rational approximation to each subfield of the given index. Its block polynomial is congruent
/// modulo p^`digits` to a factor of the polynomial, and near enough to it to define the same field.
pub(crate) fn subfields(
    factor: &LocalFactor,
    index: usize,
    digits: usize,
    budget: &Budget,
) -> Result<Vec<Tower<Integer>>, Error> {
    let digits = digits.max(factor.separating_digits(budget)?) as i64;
    let n = factor.degree();
    let finish = |mut storey: Storey, _| {
        let group = PermGroup::new(n, storey.permutations()?);
        let roots = storey.roots().remove(0);
        let points: Vec<usize> = (0..n).collect();
        let systems = match index == 1 || index == n {
            true => vec![points.chunks(index).map(<[usize]>::to_vec).collect()],
            false => group.block_systems(),
        };
        let wanted = systems.iter().filter(|blocks| blocks[0].len() == index);
        wanted
            .map(|blocks| subfield(&storey.kummer, &roots, blocks, digits))
            .collect()
    };
    with_base(&[factor], budget, |base| {
        let towers = [tower_of_root(base, factor)?];
        climb(base, &[factor], &towers, Goal::Field, finish)
    })
}

/// The layers whose top generator is the factor's own root.
fn tower_of_root(base: &Base, factor: &LocalFactor) -> Attempt<Vec<stem::Layer>> {
    let w = &base.field.w;
    let generator = factor.generator(w.ring.digits(), &w.budget)?;
    let mut stage = stem::root_field(base, factor, &generator.polynomial)?;
    let value = |f: &[Integer]| {
        let constant = |c| stage.field.polynomial(&w.ring.integer(c));
        let f: Vec<Ball> = f.iter().map(constant).collect();
        stage.field.evaluate(&f, &stage.generator)
    };
    let terms = generator.polynomial.iter().zip(0_u32..).skip(1);
    let derivative: Vec<Integer> = terms.map(|(c, k)| (c * k).into()).collect();
    let numerator = value(&generator.root);
    stage.generator = stage.field.div(&numerator, &value(&derivative))?;
    stem::layers(base, stage)
}

fn constant(a: Ball) -> Sum {
    Sum::from([(Vec::new(), a)])
}

/// The product of the x - θ, from the constant term up.
fn block_polynomial<'a>(
    kummer: &Kummer,
    roots: impl Iterator<Item = &'a Sum>,
) -> Attempt<Vec<Sum>> {
    let minus_one = constant(kummer.field.integer(-1));
    let mut g = vec![constant(kummer.field.integer(1))];
    for root in roots {
        let negative = kummer.multiply_add(root, &minus_one, Sum::new())?;
        g.insert(0, Sum::new());
        for j in 0..g.len() - 1 {
            g[j] = kummer.multiply_add(&g[j + 1], &negative, g[j].clone())?;
        }
    }
    Ok(g)
}

/// The values ω_B: those of the block polynomials at the first natural number that keeps the first
/// apart from the others. They are conjugate, so they are then all distinct.
fn generators(kummer: &Kummer, polynomials: &[Vec<Sum>]) -> Attempt<Vec<Sum>> {
    // Two of them agree at fewer points than their degree.
    for c in 0..polynomials.len().pow(2) * polynomials[0].len() {
        let point = constant(kummer.field.integer(c as i64));
        let step = |sum, a: &Sum| kummer.multiply_add(&sum, &point, a.clone());
        let values = polynomials
            .iter()
            .map(|g| g.iter().rev().try_fold(Sum::new(), step));
        let values: Vec<Sum> = values.collect::<Attempt<_>>()?;
        if kummer.identify(&values[0], &values).is_ok() {
            return Ok(values);
        }
    }
    Err(Doubt::Precision)
}

/// The subfield that fixes each of the blocks.
fn subfield(
    kummer: &Kummer,
    roots: &[Sum],
    blocks: &[Vec<usize>],
    digits: i64,
) -> Attempt<Tower<Integer>> {
    let field = kummer.field;
    let l = blocks.len();
    let m = blocks[0].len();
    let polynomials = blocks
        .iter()
        .map(|block| block_polynomial(kummer, block.iter().map(|&i| &roots[i])));
    let polynomials: Vec<Vec<Sum>> = polynomials.collect::<Attempt<_>>()?;
    // Row k has the traces of ω^k times 1, ω, ..., ω^l, and then times each coefficient.
    let mut rows = vec![vec![Ball::ZERO; l + 1 + m]; l];
    for (g, omega) in polynomials.iter().zip(generators(kummer, &polynomials)?) {
        let mut powers = vec![constant(field.integer(1))];
        for k in 1..2 * l {
            powers.push(kummer.multiply_add(&powers[k - 1], &omega, Sum::new())?);
        }
        for (k, row) in rows.iter_mut().enumerate() {
            let products = g[..m]
                .iter()
                .map(|c| kummer.multiply_add(c, &powers[k], Sum::new()));
            let products: Vec<Sum> = products.collect::<Attempt<_>>()?;
            // The trace has no radical in it, so only the terms without one matter.
            let terms = powers[k..=k + l].iter().chain(&products);
            for (entry, term) in row.iter_mut().zip(terms) {
                *entry = field.add(entry, term.get(&[][..]).unwrap_or(&Ball::ZERO));
            }
        }
    }
    let discriminant = solve(field, &mut rows)?;
    let different = (discriminant as usize).div_ceil(l * field.e);
    round(field, &rows, different as i64, digits)
}

/// Gauss-Jordan elimination on the first columns. Returns the valuation of their determinant.
fn solve(field: &LocalField, rows: &mut [Vec<Ball>]) -> Attempt<i64> {
    let mut valuation = 0;
    for k in 0..rows.len() {
        field.w.budget.check()?;
        let best = (k..rows.len())
            .min_by_key(|&i| rows[i][k].floor())
            .unwrap_or(k);
        rows.swap(k, best);
        valuation += rows[k][k].valuation()?;
        let inverse = field.invert(&rows[k][k])?;
        let pivot: Vec<Ball> = rows[k].iter().map(|a| field.mul(a, &inverse)).collect();
        for row in rows.iter_mut() {
            let c = row[k].clone();
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(a, b)| *a = field.sub(a, &field.mul(&c, b)));
        }
        rows[k] = pivot;
    }
    Ok(valuation)
}

/// Cuts the solution to integers. Let h be the minimal polynomial of ω, and `different` the
/// valuation of h'(ω). By Hensel's lemma a change of h modulo p^k moves ω modulo p^(k - different).
/// The denominator p^shift of the block polynomial costs `shift` more digits.
fn round(
    field: &LocalField,
    rows: &[Vec<Ball>],
    different: i64,
    digits: i64,
) -> Attempt<Tower<Integer>> {
    let l = rows.len();
    let p = Integer::from(field.w.p());
    let solution = rows.iter().flat_map(|row| &row[l..]);
    let lowest = solution.map(Ball::floor).fold(0, i64::min);
    let shift = -lowest.div_euclid(field.ramification());
    let kept = digits + shift + 2 * different + 1;
    let denominator = p.pow(shift as u32);
    let column = |j: usize, shift| {
        let entry = |row: &Vec<Ball>| field.to_integer(&row[j], shift, kept);
        rows.iter().map(entry).collect::<Attempt<Vec<_>>>()
    };
    let lower = column(l, 0)?.into_iter().map(|c| -c);
    let subfield = lower.chain([1.into()]).collect();
    let lower = (l + 1..rows[0].len()).map(|j| column(j, shift).map(Poly::new));
    let leading = Ok(Poly::constant(denominator.clone()));
    let block = lower.chain([leading]).collect::<Attempt<_>>()?;
    let tower = Tower::with_denominator(&Integers, subfield, block, denominator);
    Ok(tower.expect("the norm is near to f, and has no other denominator than p"))
}
