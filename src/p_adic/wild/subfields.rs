//! Subfields of the field of an irreducible polynomial over Q_p, which need not exist over Q.
//!
//! A block B of roots has the polynomial g_B, and ω_B = g_B(c) generates the subfield when c keeps
//! these values apart. The traces of ω^k times a coefficient of g_B are in Q_p, and a linear system
//! turns them into that coefficient as a polynomial in ω.

use permgroup::{Budget, PermGroup};
use rug::Integer;
use rug::ops::Pow;

use super::base::Base;
use super::kummer::{Kummer, Purpose, Sum};
use super::{climb, stem, with_base};
use crate::p_adic::Error;
use crate::p_adic::factor::LocalFactor;
use crate::p_adic::tower::{Attempt, Doubt, Element, Field};

/// Rational approximations to a subfield Q_p(y) and to the polynomial of a block over it.
pub(crate) struct Relative {
    /// The minimal polynomial of y, which is monic.
    pub subfield: Vec<Integer>,
    /// The coefficients of the monic block polynomial, as polynomials in y, times `denominator`.
    pub block: Vec<Vec<Integer>>,
    pub denominator: Integer,
}

/// Every subfield of the given index. At each root of `subfield`, the block polynomial is congruent
/// modulo p^`digits` to a factor of the polynomial, and near enough to it to define the same field.
pub(crate) fn subfields(
    factor: &LocalFactor,
    index: usize,
    digits: usize,
    budget: &Budget,
) -> Result<Vec<Relative>, Error> {
    let digits = digits.max(factor.separating_digits(budget)?) as i64;
    with_base(&[factor], budget, |base| {
        climb(
            base,
            &[factor],
            &[tower_of_root(base, factor)?],
            Purpose::Field,
            |mut storey, _| {
                let group = PermGroup::new(factor.degree(), storey.permutations()?);
                let (roots, points) = (
                    storey.roots().remove(0),
                    (0..factor.degree()).collect::<Vec<_>>(),
                );
                let systems = match index == 1 || index == factor.degree() {
                    true => vec![points.chunks(index).map(<[usize]>::to_vec).collect()],
                    false => group.block_systems(),
                };
                let wanted = systems.iter().filter(|blocks| blocks[0].len() == index);
                wanted
                    .map(|blocks| relative(&storey.kummer, &roots, blocks, digits))
                    .collect()
            },
        )
    })
}

/// The layers whose top generator is the factor's own root.
fn tower_of_root(base: &Base, factor: &LocalFactor) -> Attempt<Vec<stem::Layer>> {
    let w = &base.field.w;
    let generator = factor.generator(w.ring.digits(), &w.budget)?;
    let mut stage = stem::root_field(base, factor, &generator.polynomial)?;
    let value = |f: &[Integer]| {
        let f: Vec<Element> = f
            .iter()
            .map(|c| stage.field.polynomial(&w.ring.integer(c)))
            .collect();
        stage.field.evaluate(&f, &stage.generator)
    };
    let terms = generator.polynomial.iter().zip(0_u32..).skip(1);
    let derivative: Vec<Integer> = terms.map(|(c, k)| (c * k).into()).collect();
    stage.generator = stage
        .field
        .div(&value(&generator.root), &value(&derivative))?;
    stem::layers(base, stage)
}

fn constant(a: Element) -> Sum {
    Sum::from([(Vec::new(), a)])
}

/// The product of the x - θ, from the constant term up.
fn block_polynomial<'a>(
    kummer: &Kummer,
    roots: impl Iterator<Item = &'a Sum>,
) -> Attempt<Vec<Sum>> {
    let (minus_one, mut g) = (
        constant(kummer.field.integer(-1)),
        vec![constant(kummer.field.integer(1))],
    );
    for root in roots {
        let negative = kummer.multiply_add(root, &minus_one, Sum::new())?;
        g.insert(0, Sum::new());
        for j in 0..g.len() - 1 {
            g[j] = kummer.multiply_add(&g[j + 1], &negative, g[j].clone())?;
        }
    }
    Ok(g)
}

/// The value of each polynomial at the first natural number where they are all apart.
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

fn relative(
    kummer: &Kummer,
    roots: &[Sum],
    blocks: &[Vec<usize>],
    digits: i64,
) -> Attempt<Relative> {
    let (field, l, m) = (kummer.field, blocks.len(), blocks[0].len());
    let polynomials = blocks
        .iter()
        .map(|block| block_polynomial(kummer, block.iter().map(|&i| &roots[i])));
    let polynomials: Vec<Vec<Sum>> = polynomials.collect::<Attempt<_>>()?;
    // Row k has the traces of ω^k times 1, ω, ..., ω^l, and then times each coefficient.
    let mut rows = vec![vec![Element::ZERO; l + 1 + m]; l];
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
            for (entry, term) in row
                .iter_mut()
                .zip(powers[k..=k + l].iter().chain(&products))
            {
                *entry = field.add(entry, term.get(&[][..]).unwrap_or(&Element::ZERO));
            }
        }
    }
    let discriminant = solve(field, &mut rows)?;
    round(
        field,
        &rows,
        (discriminant as usize).div_ceil(l * field.e) as i64,
        digits,
    )
}

/// Makes the square part of the rows the identity. Returns the valuation of its determinant.
fn solve(field: &Field, rows: &mut [Vec<Element>]) -> Attempt<i64> {
    let mut valuation = 0;
    for k in 0..rows.len() {
        field.w.budget.check()?;
        let best = (k..rows.len())
            .min_by_key(|&i| rows[i][k].floor())
            .unwrap_or(k);
        rows.swap(k, best);
        valuation += rows[k][k].valuation()?;
        let inverse = field.invert(&rows[k][k])?;
        let pivot: Vec<Element> = rows[k].iter().map(|a| field.mul(a, &inverse)).collect();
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

/// Cuts the solution to integers. With h' of valuation `different`, a change of h modulo p^k moves
/// its root modulo p^(k - different), and the denominator magnifies that.
fn round(field: &Field, rows: &[Vec<Element>], different: i64, digits: i64) -> Attempt<Relative> {
    let (l, p) = (rows.len(), Integer::from(field.w.p()));
    let lowest = rows
        .iter()
        .flat_map(|row| &row[l..])
        .map(Element::floor)
        .fold(0, i64::min);
    let shift = -lowest.div_euclid(field.ramification());
    let kept = digits + shift + 2 * different + 1;
    let denominator = p.pow(shift as u32);
    let column = |j: usize, shift| {
        rows.iter()
            .map(|row| field.to_integer(&row[j], shift, kept))
            .collect::<Attempt<Vec<_>>>()
    };
    let mut subfield: Vec<Integer> = column(l, 0)?.into_iter().map(|c| -c).collect();
    subfield.push(1.into());
    let mut block = (l + 1..rows[0].len())
        .map(|j| column(j, shift))
        .collect::<Attempt<Vec<_>>>()?;
    block.push(vec![denominator.clone()]);
    Ok(Relative {
        subfield,
        block,
        denominator,
    })
}
