//! Factoring over a local field by Newton polygons of higher order (MacLane, Montes).
//!
//! The *value* of a polynomial is the valuation of what it gives at a root. The arithmetic is modulo
//! π^k. A value below that of π^k is exact, and a polygon is used only when the larger ones cannot
//! change it; otherwise k is doubled.

mod generator;
mod in_tower;
mod lifting;
mod local_factor;
mod ring;
mod valuation;

use std::rc::Rc;

use algebra::p_adic::{Truncation, ZPoly};
use num_integer::gcd;
use permgroup::Budget;
use rug::Integer;

use super::Error;
use super::exact::Exact;
use super::ground::Ground;
use crate::tuning::{FIRST_FACTORING_BITS, FIRST_TOWER_DIGITS};
use in_tower::InTower;
use lifting::Isolated;
pub(crate) use local_factor::{LocalFactor, Tolerance};
use ring::Truncated;
use valuation::{Side, Valuation};

/// The roots of f at which `key` has a higher value than `valuation` gives it.
struct Branch<R: Truncated> {
    valuation: Valuation<R>,
    key: R::Poly,
    /// Their number, divided by the degree of `key`.
    length: usize,
    /// The arithmetic, and f in it.
    precision: Rc<(R, R::Poly)>,
}

impl<R: Truncated> Branch<R> {
    /// The part of this branch that belongs to a residual factor of the given multiplicity.
    fn follow(&self, side: &Side, length: usize) -> Self {
        Branch {
            key: self.valuation.next_key(&self.precision.0, &self.key, side),
            valuation: match side.growth() {
                1 => self.valuation.clone(),
                _ => self.valuation.augmented(&self.key, side),
            },
            length,
            precision: self.precision.clone(),
        }
    }

    /// Each side of the Newton polygon of `f` in powers of the key, once for each residual factor,
    /// with that factor's multiplicity. A first side of length 1 isolates a factor whatever its
    /// slope, and is listed as `None`. The result is `None` if the precision is too low.
    fn sides(&self) -> Option<Vec<(Option<Side>, usize)>> {
        let valuation = &self.valuation;
        let (ring, f) = &*self.precision;
        let mut terms = ring.expansion(f, &self.key, self.length + 1);
        terms.resize(self.length + 1, R::Poly::default());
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
            for (residual, multiplicity) in valuation.residues.field.factor(&residual) {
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
pub(super) fn lower_hull(heights: &[i64]) -> Vec<usize> {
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
fn isolate<R: Truncated>(
    ground: &Rc<Ground>,
    f: &R::Source,
    most: usize,
    mut found: impl FnMut(&Branch<R>, Option<&Side>),
) -> Result<bool, Error> {
    let precision = |digits: usize| {
        let ring = R::new(ground, digits.min(most))?;
        let image = ring.read(f)?;
        Ok::<_, Error>(Rc::new((ring, image)))
    };
    let bits = (ground.p().significant_bits() as usize - 1).max(1);
    let first = precision(match ground.is_rational() {
        true => (FIRST_FACTORING_BITS / bits).max(2),
        false => (2 * FIRST_TOWER_DIGITS - 2) * ground.ramification,
    })?;
    let mut pending = vec![Branch {
        valuation: Valuation::new(ground.residues.clone()),
        key: first.0.monomial(1),
        length: first.0.degree(&first.1),
        precision: first,
    }];
    while let Some(branch) = pending.pop() {
        ground.budget.check()?;
        let Some(sides) = branch.sides() else {
            let digits = branch.precision.0.digits();
            if digits == most {
                return Ok(false);
            }
            let precision = precision(2 * digits)?;
            pending.push(Branch {
                precision,
                ..branch
            });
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

fn factors_with<R: Truncated>(
    ground: &Rc<Ground>,
    f: &[Exact],
    most: usize,
) -> Result<Option<Vec<LocalFactor>>, Error> {
    let source = Rc::new(R::source(f));
    let mut factors = Vec::new();
    let is_complete = isolate::<R>(ground, &source, most, |branch, side| {
        let leaf = side.map(|side| branch.follow(side, 1));
        let leaf = leaf.as_ref().unwrap_or(branch);
        let ring = &leaf.precision.0;
        let isolated = Isolated {
            ground: ground.clone(),
            f: source.clone(),
            valuation: leaf.valuation.clone(),
            key: leaf.key.clone(),
            degrees: [ring.degree(&leaf.key), f.len() - 1],
            known: None.into(),
        };
        factors.push(LocalFactor::new(isolated, ring));
    })?;
    factors.sort_by_key(|factor| (factor.degree, factor.ramification));
    Ok(is_complete.then_some(factors))
}

impl Ground {
    /// The irreducible factors of a monic, integral and separable polynomial, by ascending degree.
    pub fn factors(self: &Rc<Self>, f: &[Exact]) -> Result<Vec<LocalFactor>, Error> {
        Ok(self
            .factors_within(f, usize::MAX)?
            .expect("the roots are distinct"))
    }

    /// The same for any monic integral polynomial, if so many digits, at least two, part its roots.
    pub fn factors_within(
        self: &Rc<Self>,
        f: &[Exact],
        digits: usize,
    ) -> Result<Option<Vec<LocalFactor>>, Error> {
        match self.is_rational() {
            true => factors_with::<Truncation>(self, f, digits),
            false => factors_with::<InTower>(self, f, digits),
        }
    }

    /// The valuation of an element that is not zero.
    pub fn valuation(self: &Rc<Self>, a: &Exact) -> Result<i64, Error> {
        if self.is_rational() {
            return Ok(i64::from(a.numerator().remove_factor(self.p()).1) - a.shift as i64);
        }
        let mut digits = FIRST_TOWER_DIGITS;
        loop {
            self.budget.check()?;
            if let Ok(valuation) = self.at(digits)?.image(a).valuation() {
                return Ok(valuation);
            }
            digits *= 2;
        }
    }
}

/// The irreducible factors over Q_p of a monic squarefree polynomial over Z, by ascending degree.
pub(crate) fn factors(
    f: &[Integer],
    p: &Integer,
    budget: &Budget,
) -> Result<Vec<LocalFactor>, Error> {
    Ground::p_adic(p, budget).factors(&Vec::from_iter(f.iter().map(Exact::from)))
}

/// Their degrees, ascending.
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
    let ground = Ground::p_adic(p, budget);
    let is_complete = isolate::<Truncation>(&ground, &ZPoly::new(f), digits, |branch, side| {
        degrees.push(branch.key.degree() * side.map_or(1, Side::growth));
    })?;
    degrees.sort_unstable();
    Ok(is_complete.then_some(degrees))
}
