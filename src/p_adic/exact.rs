//! Exact elements of the ground field, and the way back to them from balls.

use std::rc::Rc;

use algebra::local::LocalRing;
use rug::Integer;
use rug::ops::Pow;

use super::ground::Ground;
use super::tower::{Attempt, Ball, Doubt, LocalField, Unramified};

/// An element of Z or of GF(q)\[t\].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Scalar {
    Integer(Integer),
    /// For each power of t, its coordinates over GF(p).
    Series(Vec<Vec<u64>>),
}

/// A polynomial in the generator b of the ground field, over ϖ^`shift`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Exact {
    pub coordinates: Vec<Scalar>,
    pub shift: usize,
}

impl From<&Integer> for Exact {
    fn from(n: &Integer) -> Self {
        Self {
            coordinates: vec![Scalar::Integer(n.clone())],
            shift: 0,
        }
    }
}

impl Exact {
    /// The numerator of an element of Q.
    pub fn numerator(&self) -> Integer {
        match self.coordinates.first() {
            Some(Scalar::Integer(n)) => n.clone(),
            _ => Integer::new(),
        }
    }
}

/// Linear algebra over K inside a larger field, by coordinates over Q_p or GF(p)((t)).
pub(super) struct Span<'a> {
    field: &'a LocalField,
    prime: LocalField,
    /// The basis of K of the w^i b^j, where i varies fastest.
    letters: Vec<Ball>,
    /// The number of the powers of w.
    width: usize,
}

/// An element of K, by its coordinates in that basis.
pub(super) struct Approximate(Vec<Ball>);

impl<'a> Span<'a> {
    /// `image` embeds K in the field.
    pub fn new(
        ground: &Ground,
        field: &'a LocalField,
        image: impl Fn(&Exact) -> Ball,
    ) -> Attempt<Self> {
        let w = &field.w;
        let width = ground.constant_degree();
        let letter = |k: usize| {
            let unit = |is_present: bool| match ground.parameter {
                None => Scalar::Integer(is_present.into()),
                Some(_) => {
                    let coordinate = |i| u64::from(is_present && i == k % width);
                    Scalar::Series(vec![(0..width).map(coordinate).collect()])
                }
            };
            let coordinates = (0..=k / width).map(|j| unit(j == k / width)).collect();
            image(&Exact {
                coordinates,
                shift: 0,
            })
        };
        let residues = LocalRing::field(w.ring.p(), &[0, 1]);
        let prime = Rc::new(Unramified::new(
            &residues,
            w.is_series(),
            w.digits(),
            &w.budget,
        ));
        Ok(Self {
            prime: LocalField::exact(&prime, prime.prime())?,
            letters: (0..width * ground.degree()).map(letter).collect(),
            field,
            width,
        })
    }

    /// The coefficients in K of each target, as a combination of the `basis`. All are vectors over
    /// the field. The targets are known to lie in the span; that the basis is one is proven here.
    pub fn express(
        &self,
        basis: &[Vec<Ball>],
        targets: &[Vec<Ball>],
    ) -> Attempt<Vec<Vec<Approximate>>> {
        let multiple = |v: &[Ball], c| Vec::from_iter(v.iter().map(|a| self.field.mul(a, c)));
        let multiples = basis
            .iter()
            .flat_map(|v| self.letters.iter().map(move |c| multiple(v, c)));
        let unknowns = basis.len() * self.letters.len();
        // One equation for each coordinate: the unknowns' columns, and then the targets'.
        let mut equations: Vec<Vec<Ball>> = Vec::new();
        for vector in multiples.chain(targets.iter().cloned()) {
            self.field.w.budget.check()?;
            let coordinates = vector
                .iter()
                .flat_map(|a| self.field.coordinates(a, &self.prime));
            let coordinates = Vec::from_iter(coordinates);
            equations.resize(coordinates.len(), Vec::new());
            equations
                .iter_mut()
                .zip(coordinates)
                .for_each(|(row, c)| row.push(c));
        }
        let solved = solve(&self.prime, equations, unknowns)?;
        let column = |j: usize| {
            let element =
                |rows: &[Vec<Ball>]| Approximate(rows.iter().map(|row| row[j].clone()).collect());
            solved.chunks(self.letters.len()).map(element).collect()
        };
        Ok((unknowns..unknowns + targets.len()).map(column).collect())
    }

    /// An exact element that is congruent to `a` modulo ϖ^`digits`, with least coordinates.
    pub fn round(&self, a: &Approximate, digits: i64) -> Attempt<Exact> {
        let (prime, w) = (&self.prime, &self.prime.w);
        if a.precision() < digits {
            return Err(Doubt::Precision);
        }
        let shift = -a.floor().min(0);
        let kept = (digits + shift).max(0) as usize;
        if kept > w.digits() {
            return Err(Doubt::Precision);
        }
        let scalar = |balls: &[Ball]| {
            let cells = Vec::from_iter(balls.iter().map(|c| prime.raw(c, -shift)));
            if w.is_series() {
                let term = |k: usize| cells.iter().map(|cell| cell[k]).collect();
                return Scalar::Series((0..kept).map(term).collect());
            }
            let modulus = Integer::from(w.p()).pow(kept as u32);
            Scalar::Integer(w.ring.coordinate(&cells[0], 0, 0).div_rem_round(modulus).1)
        };
        Ok(Exact {
            coordinates: a.0.chunks(self.width).map(scalar).collect(),
            shift: shift as usize,
        })
    }
}

impl Approximate {
    /// The digits of ϖ that are known.
    pub fn precision(&self) -> i64 {
        self.0.iter().map(Ball::precision).fold(i64::MAX, i64::min)
    }

    /// A lower bound on the valuations of the coordinates.
    pub fn floor(&self) -> i64 {
        self.0.iter().map(Ball::floor).fold(i64::MAX, i64::min)
    }
}

/// Gauss-Jordan elimination on a consistent system. Returns the equations that give the unknowns.
fn solve(field: &LocalField, mut rows: Vec<Vec<Ball>>, unknowns: usize) -> Attempt<Vec<Vec<Ball>>> {
    for k in 0..unknowns {
        field.w.budget.check()?;
        let candidates = (k..rows.len()).filter(|&i| !rows[i][k].may_be_zero());
        let best = candidates.min_by_key(|&i| rows[i][k].floor());
        rows.swap(k, best.ok_or(Doubt::Precision)?);
        let inverse = field.invert(&rows[k][k])?;
        let pivot = Vec::from_iter(rows[k].iter().map(|a| field.mul(a, &inverse)));
        for row in rows.iter_mut().filter(|row| !row[k].is_exactly_zero()) {
            let c = row[k].clone();
            for (a, b) in row.iter_mut().zip(&pivot).skip(k) {
                *a = field.sub(a, &field.mul(&c, b));
            }
        }
        rows[k] = pivot;
    }
    rows.truncate(unknowns);
    Ok(rows)
}
