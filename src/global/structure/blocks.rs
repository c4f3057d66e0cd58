//! Subfields of index 2 and 3, for any generator.
//!
//! If Frobenius moves every root within its block, then the blocks are the cycles of the
//! automorphism that turns each cycle of Frobenius by a half, or a third. A symmetric function of a
//! block is lifted in the stem algebra, and its minimal polynomial comes from linear algebra.

use algebra::exact::Poly;
use algebra::local::{Element, LocalRing};
use invariants::Ring;
use permgroup::{Budget, Error};
use rayon::prelude::*;

use super::certificate::divides;
use super::frobenius::{Frobenius, Pairs, may_permute};
use super::function::{Function, StemField, Subfield};
use crate::completion::{GlobalField, Member, Model, Place, Sample, Stem};
use crate::global::{Factors, GlobalOrder};
use crate::roots::{Size, times};
use crate::tuning::{BLOCK_FUNCTIONS, PARALLEL_DOT_WORDS};

/// Whether an element with these cycles can preserve blocks of size b, which is 2 or 3.
///
/// Over a cycle of l blocks lie cycles of lengths l times the parts of a partition of b. So apart
/// from the multiples of b, the lengths fall into groups (l, l); or for b = 3, (l, l, l) and (2l, l).
pub(super) fn allows(sample: &Sample, b: usize) -> bool {
    let mut left: Vec<usize> = sample.types[0]
        .iter()
        .copied()
        .filter(|length| length % b != 0)
        .collect();
    while let Some(&least) = left.last() {
        let count = left.iter().filter(|&&length| length == least).count();
        let doubled = left
            .iter()
            .position(|&length| b == 3 && length == 2 * least);
        match (count % b, doubled) {
            (0, _) => left.truncate(left.len() - b),
            (_, Some(position)) => {
                left.remove(position);
                left.pop();
            }
            _ => return false,
        }
    }
    true
}

/// The subfield of index b that this Frobenius element shows, if any.
pub(super) fn find<A: GlobalOrder>(
    field: &StemField<A>,
    sample: &Sample,
    b: usize,
    budget: &Budget,
) -> Result<Option<Subfield<A>>, Error> {
    if sample.types[0].iter().any(|length| length % b != 0) {
        return Ok(None);
    }
    let place = &sample.place;
    let frobenius = Frobenius::new(&**field, sample, budget);
    let mut others = vec![frobenius.turn(b)?];
    if !may_permute(Pairs::Unordered, field, place, &others[0], budget)? {
        return Ok(None);
    }
    if b == 3 {
        others.push(frobenius.after(&others[0], &others[0])?);
    }
    let m = field.first().degree() / b;
    for shift in std::iter::once(None).chain((0..BLOCK_FUNCTIONS).map(Some)) {
        let block = Block {
            field,
            place,
            shift,
        };
        let residue = block.function(&frobenius.stem, &others);
        let equations = equations(&frobenius.stem, &residue, m, budget)?;
        if let Some((_, pivots)) = solve(&place.residue, equations, budget)? {
            return block.subfield(&others, &pivots, budget);
        }
    }
    Ok(None)
}

/// The sum of the roots in a block; or, with a shift c, the product of the root + c.
struct Block<'a, A: GlobalOrder> {
    field: &'a StemField<A>,
    place: &'a Place,
    shift: Option<u64>,
}

impl<A: GlobalOrder> Block<'_, A> {
    /// Its value on the block of x and the others.
    fn function(&self, stem: &Stem, others: &[Member]) -> Member {
        let mut roots: Vec<Member> = others.iter().cloned().chain([stem.x()]).collect();
        let Some(shift) = self.shift else {
            let mut sum = stem.zero();
            roots
                .iter()
                .for_each(|root| stem.add_assign(&mut sum, root));
            return sum;
        };
        let shift = stem.constant(self.field.field.constant(&stem.ring, self.place, shift));
        roots
            .iter_mut()
            .for_each(|root| stem.add_assign(root, &shift));
        let first = roots.swap_remove(0);
        roots
            .iter()
            .fold(first, |product, root| times(stem, &product, root))
    }

    /// Bounds on its value, and by Mahler's measure on the coefficients of its polynomial.
    fn sizes(&self, b: usize) -> [Size; 2] {
        let field = &self.field.field;
        let sizes = field.sizes();
        let n = self.field.first().degree();
        let root = self.field.root_size(0).max(0.0);
        let (value, growth) = match self.shift {
            None => (sizes.sum(root, b), sizes.sum(0.0, b)),
            Some(c) => {
                let mut factor = field.constant_size(c);
                sizes.add_assign(&mut factor, &0.0);
                ((root + factor) * b as f64, factor * b as f64)
            }
        };
        let height = self.field.height(self.field.first());
        [value, height + sizes.sum(growth, 2) * (n / b) as f64]
    }

    /// The proven subfield that it generates. Its powers are independent in these coordinates.
    fn subfield(
        &self,
        others: &[Member],
        pivots: &[usize],
        budget: &Budget,
    ) -> Result<Option<Subfield<A>>, Error> {
        let Self { field, place, .. } = *self;
        let m = pivots.len();
        let [size, height] = self.sizes(others.len() + 1);
        let stem = field.stem_for(place, field.numerator_size(size).max(height));
        let lifted = stem.each(others, |root| stem.lift_root(root, budget));
        let value = self.function(&stem, &lifted.into_iter().collect::<Result<Vec<_>, _>>()?);
        let Some(generator) = Function::guess_scaled(field, &stem, place, &value, size) else {
            return Ok(None);
        };
        let equations = equations(&stem, &value, m, budget)?;
        let chosen = pivots.iter().map(|&row| equations[row].clone()).collect();
        let lower = solve(&stem.ring, chosen, budget)?;
        let Some(lower) =
            lower.and_then(|(lower, _)| field.recover_scaled(&stem.ring, place, height, &lower))
        else {
            return Ok(None);
        };
        // The generator and each coefficient came scaled by the different.
        let order = &field.order;
        let different = order.different();
        let scaled = |(j, c)| order.mul(c, &order.pow(&different, m - j - 1));
        let g: Poly<_> = lower
            .iter()
            .enumerate()
            .map(scaled)
            .chain([order.one()])
            .collect();
        let subfield = Subfield {
            field: Factors::new(order, vec![g]),
            generator,
        };
        let holds = divides(
            std::slice::from_ref(&subfield.generator),
            &subfield.field,
            place,
            budget,
        )?;
        Ok(holds.then_some(subfield))
    }
}

/// For each coordinate, its values on u^0, ..., u^m.
fn equations(
    stem: &Stem,
    u: &Member,
    m: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Element>>, Error> {
    let powers = stem.first_powers(u, m, budget)?;
    let row = |c: usize| powers.iter().map(|power| power[c].clone()).collect();
    Ok((0..stem.degree()).map(row).collect())
}

/// The coefficients of a combination of columns, and the rows that determine them.
type Solution = (Vec<Element>, Vec<usize>);

/// The combination of the other columns that cancels the last.
/// `None` if those columns are dependent modulo the prime.
fn solve(
    ring: &LocalRing,
    rows: Vec<Vec<Element>>,
    budget: &Budget,
) -> Result<Option<Solution>, Error> {
    let m = rows[0].len() - 1;
    let mut rows: Vec<_> = rows.into_iter().enumerate().collect();
    for j in 0..m {
        budget.check()?;
        let Some((pivot, inverse)) =
            (j..rows.len()).find_map(|i| Some((i, ring.invert(&rows[i].1[j])?)))
        else {
            return Ok(None);
        };
        rows.swap(j, pivot);
        let (done, rest) = rows.split_at_mut(j + 1);
        let pivot = &mut done[j].1[j..];
        pivot.iter_mut().for_each(|c| *c = ring.mul(c, &inverse));
        let eliminate = |(_, row): &mut (usize, Vec<Element>)| {
            let factor = row[j].clone();
            let mut product = ring.zero();
            for (c, term) in row[j..].iter_mut().zip(&*pivot) {
                ring.mul_into(&mut product, term, &factor);
                ring.sub_assign(c, &product);
            }
        };
        match rest.len() * pivot.len() * inverse.len() > PARALLEL_DOT_WORDS {
            true => rest.par_iter_mut().for_each(eliminate),
            false => rest.iter_mut().for_each(eliminate),
        }
    }
    let mut solution = vec![ring.one(); m + 1];
    for j in (0..m).rev() {
        solution[j] =
            ring.neg(&ring.dot(&rows[j].1[j + 1..].concat(), &solution[j + 1..].concat()));
    }
    solution.pop();
    Ok(Some((
        solution,
        rows[..m].iter().map(|row| row.0).collect(),
    )))
}
