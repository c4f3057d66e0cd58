//! Factoring modulo primes: for the cycle types, and to choose the prime to work at.

use std::ops::Range;

use algebra::local::ResidueField;
use permgroup::{Budget, Error};

use super::{GlobalField, Place, cost};

/// A place at which every factor stays squarefree.
#[derive(Clone)]
pub(crate) struct Sample {
    pub place: Place,
    /// The cycle type of Frobenius on each factor's roots (Dedekind).
    pub types: Vec<Vec<usize>>,
}

impl Sample {
    /// The order of Frobenius, saturating.
    pub fn order(&self) -> usize {
        let lcm = |a: usize, &b: &usize| {
            (1..=b)
                .map(|k| a.saturating_mul(k))
                .find(|m| m.is_multiple_of(b))
                .unwrap_or(usize::MAX)
        };
        self.types.iter().flatten().fold(1, lcm)
    }
}

/// What the prime is chosen for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    General,
    /// A descent from S_n to subgroups of huge index, where few cosets should be short.
    Primitive,
}

pub(crate) struct Survey<'a> {
    field: &'a dyn GlobalField,
    places: Box<dyn Iterator<Item = Place> + 'a>,
    residue: Option<ResidueField>,
    /// The first sample of each cycle type and degree of place, with its cost for each purpose.
    samples: Vec<(Sample, [f64; 2])>,
    degrees: Vec<usize>,
    root_size: f64,
    count: usize,
    spent: f64,
}

impl<'a> Survey<'a> {
    pub fn new(field: &'a dyn GlobalField, seed: u64) -> Self {
        let degrees = field.degrees();
        let root_size = (0..degrees.len())
            .map(|factor| field.root_size(factor))
            .fold(0.0, f64::max);
        Self {
            field,
            places: field.places(seed),
            residue: None,
            samples: Vec::new(),
            degrees,
            root_size,
            count: 0,
            spent: 0.0,
        }
    }

    /// Takes the next good place, and tells whether it showed anything new.
    pub fn sample(&mut self, budget: &Budget) -> Result<bool, Error> {
        let sample = loop {
            budget.check()?;
            let place = self
                .places
                .next()
                .expect("there are infinitely many places");
            if let Some(sample) = self.sample_at(place) {
                break sample;
            }
        };
        let n: usize = self.degrees.iter().sum();
        self.count += 1;
        self.spent +=
            (2000.0 + 300.0 * (n * n) as f64) * (sample.place.residue.degree() as f64).sqrt();
        let is_new = self.samples.iter().all(|(known, _)| {
            (&known.types, known.place.degree) != (&sample.types, sample.place.degree)
        });
        if is_new {
            let costs =
                [Purpose::General, Purpose::Primitive].map(|purpose| self.cost(&sample, purpose));
            self.samples.push((sample, costs));
        }
        Ok(is_new)
    }

    /// `None` at a bad place.
    pub fn sample_at(&mut self, place: Place) -> Option<Sample> {
        let same = |field: &ResidueField| {
            (field.ring().p(), field.ring().degree()) == (place.p(), place.residue.degree())
        };
        let residue = self
            .residue
            .take()
            .filter(same)
            .unwrap_or_else(|| ResidueField::new(&place.residue));
        let types: Option<Vec<_>> = self
            .field
            .factors(&place.residue, &place)
            .iter()
            .map(|f| residue.factor_degrees(f))
            .collect();
        self.residue = Some(residue);
        Some(Sample {
            types: types?,
            place,
        })
    }

    /// Sampling goes on while it has cost much less than the work that it might save.
    pub fn is_enough(&self, purpose: Purpose) -> bool {
        let n: usize = self.degrees.iter().sum();
        let least = self
            .samples
            .iter()
            .map(|(_, costs)| costs[purpose as usize])
            .fold(f64::INFINITY, f64::min);
        self.count >= 3 && (4.0 * self.spent >= least || self.count >= 40 + 2 * n)
    }

    /// The cheapest place so far. There must be one.
    pub fn best(&self, purpose: Purpose) -> &Sample {
        let cost = |(_, costs): &&(Sample, [f64; 2])| costs[purpose as usize];
        &self
            .samples
            .iter()
            .min_by(|a, b| cost(a).total_cmp(&cost(b)))
            .expect("a place was sampled")
            .0
    }

    /// The distinct cycle types on the roots of these factors together.
    pub fn cycle_types(&self, factors: Range<usize>) -> Vec<Vec<usize>> {
        let mut all: Vec<Vec<usize>> = self
            .samples
            .iter()
            .map(|(sample, _)| sample.types[factors.clone()].concat())
            .collect();
        all.iter_mut()
            .for_each(|lengths| lengths.sort_unstable_by(|a, b| b.cmp(a)));
        all.sort_unstable_by(|a, b| b.cmp(a));
        all.dedup();
        all
    }

    /// For each sample, and each of the first `count` factors, 1 if Frobenius is odd on its roots.
    pub fn signs(&self, count: usize) -> Vec<Vec<u64>> {
        let sign =
            |lengths: &Vec<usize>| (lengths.iter().sum::<usize>() - lengths.len()) as u64 % 2;
        let signs = |(sample, _): &(Sample, _)| sample.types[..count].iter().map(sign).collect();
        self.samples.iter().map(signs).collect()
    }

    /// A Frobenius of small order makes arithmetic cheap; one with a small centraliser leaves few
    /// short cosets, and few unknowns in the knapsack.
    fn cost(&self, sample: &Sample, purpose: Purpose) -> f64 {
        let (field, place, d) = (self.field, &sample.place, sample.order() as f64);
        let multiplication =
            |precision| cost::multiplication(field.characteristic(), place, d, precision);
        let of_factor = |lengths: &Vec<usize>| {
            let (n, size) = (
                lengths.iter().sum::<usize>() as f64,
                field.sizes().sum(self.root_size, 8),
            );
            let screening = multiplication(field.screening_precision(place, 4.0 * size, 20.0));
            let proof = multiplication(field.proof_precision(place, size, n * n / 2.0));
            let splitting: f64 = lengths.iter().skip(1).map(|&e| (e * e - 1) as f64).sum();
            let unknowns = pair_cycles(lengths);
            let search = match purpose {
                Purpose::Primitive => centraliser(lengths) / n * n.powf(2.0) * screening,
                Purpose::General if n <= 11.0 => {
                    (centraliser(lengths) / n).min(largest_index(n)) * 2.0 * n * screening
                }
                Purpose::General if field.characteristic() == 0 => {
                    (10.0 + unknowns / 4.0) * unknowns.powi(3)
                }
                Purpose::General => 3.0 * unknowns.powi(3) + unknowns * n * n * screening / 8.0,
            };
            // Fitted by instruction counts: the larger weight slows higher degrees and other fields.
            let small = n <= 11.0 && field.characteristic() == 0 && field.is_rational();
            let proofs = if small { 20.0 } else { 6.0 };
            3000.0 * n
                + 30.0 * splitting * multiplication(1)
                + 30.0 * n * screening
                + proofs * n * proof
                + search
        };
        sample.types.iter().map(of_factor).sum()
    }
}

/// The order of the centraliser in S_n.
fn centraliser(lengths: &[usize]) -> f64 {
    lengths
        .chunk_by(|a, b| a == b)
        .flat_map(|equal| (1..=equal.len()).map(|k| (k * equal[0]) as f64))
        .product()
}

/// The number of cycles on unordered pairs.
fn pair_cycles(lengths: &[usize]) -> f64 {
    let gcd = |a: usize, b: usize| {
        (1..=b)
            .rev()
            .find(|d| a.is_multiple_of(*d) && b.is_multiple_of(*d))
            .unwrap_or(1)
    };
    let of_cycle = |(k, &a): (usize, &usize)| {
        a / 2 + lengths[k + 1..].iter().map(|&b| gcd(a, b)).sum::<usize>()
    };
    lengths.iter().enumerate().map(of_cycle).sum::<usize>() as f64
}

/// About the largest index of a maximal transitive subgroup in a small degree.
fn largest_index(n: f64) -> f64 {
    if n == 11.0 {
        362_880.0
    } else {
        3.0_f64.powf(n - 3.0)
    }
}
