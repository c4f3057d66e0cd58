//! Factoring over Q_p by Newton polygons of higher order (MacLane, Montes).
//!
//! The *value* of a polynomial is the valuation of what it gives at a root. The arithmetic is modulo
//! p^k. A value below that of p^k is exact, and a polygon is used only when the larger ones cannot
//! change it; otherwise k is doubled.

mod lifting;
mod valuation;

use std::rc::Rc;

use algebra::p_adic::{Truncation, ZPoly};
use num_integer::gcd;
use permgroup::Budget;
use rug::Integer;

use super::Error;
use crate::tuning::FIRST_FACTORING_BITS;
pub(crate) use lifting::LocalFactor;
use valuation::{Side, Valuation};

/// The roots of f at which `key` has a higher value than `valuation` gives it.
#[derive(Clone)]
struct Branch {
    valuation: Valuation,
    key: ZPoly,
    /// Their number, divided by the degree of `key`.
    length: usize,
    ring: Rc<Truncation>,
}

impl Branch {
    /// The part of this branch that belongs to a residual factor of the given multiplicity.
    fn follow(&self, side: &Side, length: usize) -> Branch {
        Branch {
            key: self.valuation.next_key(&self.ring, &self.key, side),
            valuation: match side.growth() {
                1 => self.valuation.clone(),
                _ => self.valuation.augmented(&self.key, side),
            },
            length,
            ring: self.ring.clone(),
        }
    }

    /// Each side of the Newton polygon of `f` in powers of the key, once for each residual factor,
    /// with that factor's multiplicity. A first side of length 1 isolates a factor whatever its
    /// slope, and is listed as `None`. The result is `None` if the precision is too low.
    fn sides(&self, f: &ZPoly) -> Option<Vec<(Option<Side>, usize)>> {
        let valuation = &self.valuation;
        let ring = &*self.ring;
        let mut terms = ring.expansion(f, &self.key, self.length + 1);
        terms.resize(self.length + 1, ZPoly::default());
        let limit = valuation.limit(ring);
        let height = |a| valuation.value(ring, a).unwrap_or(limit);
        let heights: Vec<i64> = terms.iter().map(height).collect();
        let vertices = lower_hull(&heights);
        if heights[0] == limit && (heights[1] == limit || vertices[1] != 1) {
            return None;
        }
        let mut sides = Vec::new();
        for pair in vertices.windows(2) {
            let start = pair[0];
            let end = pair[1];
            if end == 1 {
                sides.push((None, 1));
                continue;
            }
            let drop = heights[start] - heights[end];
            let width = (end - start) as i64;
            let degree = gcd(drop as usize, width as usize) as i64;
            let h = drop / degree;
            let e = width / degree;
            let coefficient = |j: i64| {
                let s = start + (j * e) as usize;
                let u = heights[start] - j * h;
                match heights[s] == u {
                    true => valuation.residue(ring, &terms[s], u),
                    false => ZPoly::default(),
                }
            };
            let residual: Vec<ZPoly> = (0..=degree).map(coefficient).collect();
            for (residual, multiplicity) in valuation.residues.factor(&residual) {
                sides.push((Some(Side { h, e, residual }), multiplicity));
            }
        }
        Some(sides)
    }
}

/// The least common multiple, or `usize::MAX` if that is less.
pub(super) fn lcm(a: usize, b: usize) -> usize {
    (a / gcd(a, b)).saturating_mul(b)
}

/// The abscissas of the corners of the lower convex hull.
fn lower_hull(heights: &[i64]) -> Vec<usize> {
    let mut hull: Vec<usize> = Vec::new();
    for (c, &height) in heights.iter().enumerate() {
        while let [.., a, b] = hull[..]
            && (heights[b] - heights[a]) * (c - a) as i64 >= (height - heights[a]) * (b - a) as i64
        {
            hull.pop();
        }
        hull.push(c);
    }
    hull
}

/// Calls `found` once for each irreducible factor, with the branch and the side that isolate it.
/// It reads no more than `most` digits of `f`, and returns whether they were enough.
fn isolate(
    f: &ZPoly,
    p: &Integer,
    most: usize,
    budget: &Budget,
    mut found: impl FnMut(&Branch, Option<&Side>),
) -> Result<bool, Error> {
    let digits = (FIRST_FACTORING_BITS / (p.significant_bits() as usize - 1).max(1)).max(2);
    let mut pending = vec![Branch {
        valuation: Valuation::p_adic(p),
        key: ZPoly::small(&[0, 1]),
        length: f.degree(),
        ring: Rc::new(Truncation::new(p, digits.min(most))),
    }];
    while let Some(branch) = pending.pop() {
        budget.check()?;
        let Some(sides) = branch.sides(f) else {
            if branch.ring.digits() == most {
                return Ok(false);
            }
            let ring = Rc::new(Truncation::new(p, most.min(2 * branch.ring.digits())));
            pending.push(Branch { ring, ..branch });
            continue;
        };
        for (side, multiplicity) in sides {
            match side {
                Some(side) if multiplicity > 1 => pending.push(branch.follow(&side, multiplicity)),
                side => found(&branch, side.as_ref()),
            }
        }
    }
    Ok(true)
}

/// The irreducible factors over Q_p of a monic squarefree polynomial over Z, by ascending degree.
pub(crate) fn factors(
    f: &[Integer],
    p: &Integer,
    budget: &Budget,
) -> Result<Vec<LocalFactor>, Error> {
    let f = Rc::new(ZPoly::new(f));
    let mut factors = Vec::new();
    isolate(&f, p, usize::MAX, budget, |branch, side| {
        let leaf = side.map_or_else(|| branch.clone(), |side| branch.follow(side, 1));
        factors.push(LocalFactor::new(f.clone(), leaf.valuation, leaf.key));
    })?;
    factors.sort_by_key(|factor| (factor.degree(), factor.ramification_index()));
    Ok(factors)
}

/// The degrees of the irreducible factors over Q_p of a monic squarefree polynomial over Z,
/// ascending.
pub(crate) fn factor_degrees(
    f: &[Integer],
    p: &Integer,
    budget: &Budget,
) -> Result<Vec<usize>, Error> {
    Ok(degrees_within(f, p, usize::MAX, budget)?.expect("the roots are distinct"))
}

/// Those degrees for every monic polynomial that is congruent to `f` modulo p^`digits`, if the
/// digits prove that all of these are squarefree.
pub(super) fn degrees_within(
    f: &[Integer],
    p: &Integer,
    digits: usize,
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Error> {
    let mut degrees = Vec::new();
    let is_complete = isolate(&ZPoly::new(f), p, digits, budget, |branch, side| {
        degrees.push(branch.key.degree() * side.map_or(1, Side::growth));
    })?;
    degrees.sort_unstable();
    Ok(is_complete.then_some(degrees))
}
