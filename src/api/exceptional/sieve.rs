//! The values of small height over which some curve has a point modulo each of several primes.

use algebra::exact::{FractionOf, Fractions, Integers, Order, Ring};
use algebra::local::next_prime;
use num_integer::Integer as _;
use permgroup::Budget;
use rug::Integer;

use super::family::{Constants, Plane};
use crate::input::BaseField;
use crate::limits::MAX_SPECIALISATIONS;
use crate::tuning::{FIRST_SIEVE_PRIME, SIEVE_PRIMES};

/// The numerators and denominators up to a height, in lowest terms or not.
pub(super) fn count_up_to(height: u64, degree: usize) -> u64 {
    let numerators = height.saturating_mul(2).saturating_add(1);
    numerators
        .saturating_pow(degree as u32)
        .saturating_mul(height)
}

/// A prime of K of degree 1, by the residue of the order's generator.
struct Prime {
    p: u64,
    generator: u64,
}

impl Prime {
    fn value(&self, f: &[u64], at: u64) -> u64 {
        f.iter().rev().fold(0, |sum, c| (sum * at + c) % self.p)
    }

    fn reduce(&self, f: &[Integer]) -> Vec<u64> {
        f.iter().map(|c| c.mod_u(self.p as u32).into()).collect()
    }

    fn inverse(&self, n: Integer) -> Option<u64> {
        n.invert(&self.p.into()).ok()?.to_u64()
    }

    fn residue<A: Order<Base = Integers>>(&self, c: &FractionOf<A>) -> Option<u64> {
        let numerator = self.value(&self.reduce(A::coordinates(c.numerator())), self.generator);
        let inverse = c.denominator().map_or(Some(1), |d| self.inverse(d.clone()));
        Some(numerator * inverse? % self.p)
    }

    /// For each residue of t, whether the monic f has a root.
    fn points<A: Order<Base = Integers>>(&self, f: &Plane<A>) -> Option<Vec<bool>> {
        let row = |row: &[_]| row.iter().map(|c| self.residue::<A>(c)).collect();
        let rows: Vec<Vec<u64>> = f.iter().map(|c| row(c)).collect::<Option<_>>()?;
        let has_root = |t| {
            let f = Vec::from_iter(rows.iter().map(|row| self.value(row, t)));
            (0..self.p).any(|x| self.value(&f, x) == 0)
        };
        Some((0..self.p).map(has_root).collect())
    }
}

/// What one prime says.
struct Table {
    p: i64,
    basis: Vec<u64>,
    /// By residue, with 0 for 0.
    inverses: Vec<u64>,
    /// For each curve, the residues with a point.
    points: Vec<Vec<bool>>,
}

impl Table {
    fn admits(&self, curve: usize, numerator: &[i64], denominator: i64) -> bool {
        let inverse = self.inverses[(denominator % self.p) as usize] as i64;
        let terms = numerator
            .iter()
            .zip(&self.basis)
            .map(|(u, &b)| u * b as i64);
        let residue = terms.sum::<i64>().rem_euclid(self.p) * inverse % self.p;
        inverse == 0 || self.points[curve][residue as usize]
    }
}

pub(super) struct Sieve<'a, A: Order> {
    constants: &'a Constants<'a, A>,
    curves: &'a [Option<Plane<A>>],
}

impl<'a, A: Order<Base = Integers>> Sieve<'a, A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    /// A curve that is not known admits every value.
    pub fn new(constants: &'a Constants<'a, A>, curves: &'a [Option<Plane<A>>]) -> Self {
        Sieve { constants, curves }
    }

    /// `None` unless p has a simple prime of degree 1, at which all is integral.
    fn table(&self, p: u64) -> Option<Table> {
        let mut prime = Prime { p, generator: 0 };
        let modulus = prime.reduce(&self.constants.modulus);
        let derivative = Vec::from_iter((1..).zip(&modulus[1..]).map(|(i, c)| i * c % p));
        let is_simple =
            |&a: &u64| prime.value(&modulus, a) == 0 && prime.value(&derivative, a) != 0;
        prime.generator = (0..p).find(is_simple)?;
        let points = |curve: &Option<Plane<A>>| match curve {
            Some(f) => prime.points::<A>(f),
            None => Some(vec![true; p as usize]),
        };
        let basis = self.constants.basis.iter().map(|b| prime.residue::<A>(b));
        Some(Table {
            p: p as i64,
            basis: basis.collect::<Option<_>>()?,
            inverses: Vec::from_iter((0..p).map(|n| prime.inverse(n.into()).unwrap_or(0))),
            points: self.curves.iter().map(points).collect::<Option<_>>()?,
        })
    }

    fn tables(&self, budget: &Budget) -> Result<Vec<Table>, permgroup::Error> {
        let mut tables = Vec::new();
        let mut p = FIRST_SIEVE_PRIME;
        while tables.len() < SIEVE_PRIMES {
            budget.check()?;
            p = next_prime(p);
            tables.extend(self.table(p));
        }
        Ok(tables)
    }

    /// By ascending height. `None` if there are too many.
    pub fn candidates(
        &self,
        height: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<FractionOf<A>>>, permgroup::Error> {
        let tables = self.tables(budget)?;
        let height = height as i64;
        let mut found = Vec::new();
        for denominator in 1..=height {
            let mut numerator = vec![0; self.constants.basis.len()];
            loop {
                if numerator[0] == 0 {
                    budget.check()?;
                }
                let admits = |i| tables.iter().all(|t| t.admits(i, &numerator, denominator));
                if (0..self.curves.len()).any(admits)
                    && numerator.iter().fold(denominator, |d, u| d.gcd(u)) == 1
                {
                    found.push((numerator.clone(), denominator));
                }
                if found.len() > MAX_SPECIALISATIONS {
                    return Ok(None);
                }
                if !advance(&mut numerator, height) {
                    break;
                }
            }
        }
        found.sort_by_key(|(numerator, v)| numerator.iter().fold(*v, |h, u| h.max(u.abs())));
        Ok(Some(
            found.iter().map(|(u, v)| self.element(u, *v)).collect(),
        ))
    }

    fn element(&self, numerator: &[i64], denominator: i64) -> FractionOf<A> {
        let field = self.constants.field();
        let terms = numerator.iter().zip(&self.constants.basis);
        let sum = terms.fold(field.zero(), |sum, (&u, b)| {
            field.add(&sum, &field.mul(b, &field.integer(u.into())))
        });
        field.quotient(&sum, &field.integer(denominator.into()))
    }
}

/// Counts with the digits 0, 1, -1, ..., height, -height. False after the last vector.
fn advance(digits: &mut [i64], height: i64) -> bool {
    digits.iter_mut().any(|digit| {
        *digit = match *digit {
            last if last == -height => 0,
            positive @ 1.. => -positive,
            other => 1 - other,
        };
        *digit != 0
    })
}
