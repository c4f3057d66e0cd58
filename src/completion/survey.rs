//! Factoring modulo primes: for the cycle types, and to choose the prime to work at.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use algebra::local::ResidueField;
use algebra::local::frobenius::{LANES, factor_degrees, fits_a_lane};
use num_integer::Integer as _;
use permgroup::{Budget, Error};
use rayon::prelude::*;

use super::{Model, Place, Places};
use crate::tuning::cost::{self, PrimeChoice};
use crate::tuning::{
    FEWEST_PRIMES, PARALLEL_SURVEY_DEGREE, SMALL_DEGREE, SURVEY_SHARE, most_primes,
};

/// A place at which every factor stays squarefree.
#[derive(Clone)]
pub(crate) struct Sample {
    pub place: Place,
    /// The cycle type of Frobenius on each factor's roots (Dedekind).
    pub types: Vec<Vec<usize>>,
}

impl Sample {
    fn new(model: &dyn Model, residue: &ResidueField, place: Place) -> Option<Self> {
        let images = model.images(&place.residue, &place);
        let types: Option<_> = images.iter().map(|f| residue.factor_degrees(f)).collect();
        types.map(|types| Self { place, types })
    }

    /// The order of Frobenius, saturating.
    pub fn order(&self) -> usize {
        let lcm = |a: usize, b: &usize| a.saturating_mul(b / a.gcd(b));
        self.types.iter().flatten().fold(1, lcm)
    }
}

/// What the prime is chosen for.
#[derive(Clone, Copy)]
pub(crate) enum Aim {
    General,
    /// A descent from S_n to subgroups of huge index, where few cosets should be short.
    Primitive,
}

/// What the primes tried so far have shown.
pub(crate) struct Survey {
    model: Arc<dyn Model>,
    places: Places,
    /// The samples that were taken along with an earlier one.
    ahead: VecDeque<Sample>,
    /// Those that other threads took meanwhile. No choice may depend on whether there are any.
    spare: VecDeque<Sample>,
    /// How many places were taken outside the lanes.
    taken: usize,
    residue: Option<ResidueField>,
    /// The first sample of each cycle type and degree of place, with its cost for each aim.
    samples: Vec<(Sample, [f64; 2])>,
    /// The number of all the roots.
    degree: usize,
    root_size: f64,
    has_start: Vec<bool>,
    count: usize,
    spent: f64,
}

impl Survey {
    pub fn new(model: &Arc<dyn Model>, seed: u64) -> Self {
        let degrees = model.degrees();
        let sizes = (0..degrees.len()).map(|factor| model.root_size(factor));
        Self {
            model: model.clone(),
            places: model
                .field()
                .places(degrees.iter().copied().fold(0, usize::max), seed),
            ahead: VecDeque::new(),
            spare: VecDeque::new(),
            taken: 0,
            residue: None,
            samples: Vec::new(),
            degree: degrees.iter().sum(),
            root_size: sizes.fold(0.0, f64::max),
            has_start: vec![false; degrees.len()],
            count: 0,
            spent: 0.0,
        }
    }

    pub fn model(&self) -> &Arc<dyn Model> {
        &self.model
    }

    /// How many places have been sampled.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Uses these places instead.
    pub fn at(self, places: Places) -> Self {
        Self {
            places,
            ahead: VecDeque::new(),
            spare: VecDeque::new(),
            ..self
        }
    }

    /// Leaves the search for a starting group out of the cost of the factors that have one.
    pub fn knowing(self, has_start: Vec<bool>) -> Self {
        Self { has_start, ..self }
    }

    /// Uses only the places that pass a test.
    pub fn among(mut self, is_allowed: impl Fn(&Place) -> bool + 'static) -> Self {
        self.ahead.retain(|sample| is_allowed(&sample.place));
        self.spare.retain(|sample| is_allowed(&sample.place));
        let places = Box::new(self.places.map(move |place| place.filter(&is_allowed)));
        Self { places, ..self }
    }

    /// The next place at which the polynomials stay squarefree. It is not kept.
    pub fn next_sample(&mut self, budget: &Budget) -> Result<Sample, Error> {
        loop {
            if let Some(sample) = self.ahead.pop_front().or_else(|| self.spare.pop_front()) {
                return Ok(sample);
            }
            budget.check()?;
            let place = self.places.next();
            match place.expect("there are infinitely many places") {
                Some(place) if self.suits_a_lane(&place) => self.fill_lanes(place),
                Some(place) if self.is_shared() => self.share(place),
                Some(place) => {
                    self.taken += 1;
                    let sample = self.sample_at(place);
                    self.ahead.extend(sample);
                }
                None => {}
            }
        }
    }

    /// Whether one place is long work, and more are likely to follow. No lane is then in use.
    fn is_shared(&self) -> bool {
        self.taken >= 2
            && (self.model.degrees().iter()).any(|&n| n >= PARALLEL_SURVEY_DEGREE)
            && rayon::current_num_threads() > 1
    }

    /// Samples this place and the next few, on several threads. The longer the survey, the more.
    fn share(&mut self, first: Place) {
        let count = rayon::current_num_threads() * (self.taken / 8).clamp(1, 4);
        let mut places = vec![first];
        places.extend(self.places.by_ref().take(count - 1).flatten());
        self.taken += places.len();
        let model = &*self.model;
        let sample = |place: Place| Sample::new(model, &ResidueField::new(&place.residue), place);
        let samples: Vec<_> = places.into_par_iter().with_max_len(1).map(sample).collect();
        self.spare.extend(samples.into_iter().flatten());
    }

    /// Over an extension a place costs too much to be taken ahead.
    fn suits_a_lane(&self, place: &Place) -> bool {
        let fits = |&n: &usize| fits_a_lane(place.p(), n);
        self.model.field().is_rational()
            && place.residue.degree() == 1
            && self.model.degrees().iter().all(fits)
    }

    /// Samples this place and the next few together.
    fn fill_lanes(&mut self, first: Place) {
        let mut places = Vec::with_capacity(LANES);
        places.push(first);
        let mut unsuited = None;
        for _ in 1..LANES {
            match self.places.next().flatten() {
                Some(place) if self.suits_a_lane(&place) => places.push(place),
                place => unsuited = place,
            }
            if unsuited.is_some() {
                break;
            }
        }
        let mut factors = vec![Vec::new(); self.model.degrees().len()];
        for place in &places {
            for (lanes, f) in factors.iter_mut().zip(self.model.residues(place)) {
                lanes.push((place.p(), f));
            }
        }
        let mut types = Vec::from_iter(factors.iter().map(|lanes| factor_degrees(lanes)));
        for (lane, place) in places.into_iter().enumerate() {
            let types: Option<_> = types.iter_mut().map(|all| all[lane].take()).collect();
            self.ahead
                .extend(types.map(|types| Sample { place, types }));
        }
        let last = unsuited.and_then(|place| self.sample_at(place));
        self.ahead.extend(last);
    }

    /// Takes the next good place, and tells whether it showed anything new.
    pub fn sample(&mut self, budget: &Budget) -> Result<bool, Error> {
        let sample = self.next_sample(budget)?;
        self.count += 1;
        self.spent += match self.suits_a_lane(&sample.place) {
            true => self
                .model
                .degrees()
                .iter()
                .copied()
                .map(cost::factoring_in_a_lane)
                .sum(),
            false => cost::factoring(self.degree, sample.place.residue.degree()),
        };
        let is_new = self.samples.iter().all(|(known, _)| {
            (&known.types, known.place.degree) != (&sample.types, sample.place.degree)
        });
        if is_new {
            let general = self.cost(&sample, Aim::General);
            // A small degree has no subgroup of huge index.
            let primitive =
                (self.degree > SMALL_DEGREE).then(|| self.cost(&sample, Aim::Primitive));
            let costs = [general, primitive.unwrap_or(general)];
            self.samples.push((sample, costs));
        }
        Ok(is_new)
    }

    /// `None` if a polynomial has a repeated root at the place.
    pub fn sample_at(&mut self, place: Place) -> Option<Sample> {
        let same = |field: &ResidueField| {
            (field.ring().p(), field.ring().degree()) == (place.p(), place.residue.degree())
        };
        let residue = self
            .residue
            .take()
            .filter(same)
            .unwrap_or_else(|| ResidueField::new(&place.residue));
        Sample::new(&*self.model, self.residue.insert(residue), place)
    }

    /// Sampling goes on while it has cost much less than the work that it might save, and while
    /// samples are at hand.
    pub fn is_enough(&self, aim: Aim) -> bool {
        let least = self
            .samples
            .iter()
            .map(|(_, costs)| costs[aim as usize])
            .fold(f64::INFINITY, f64::min);
        self.count >= FEWEST_PRIMES
            && self.ahead.is_empty()
            && (self.spent >= SURVEY_SHARE * least || self.count >= most_primes(self.degree))
    }

    /// The cheapest place so far. There must be one.
    pub fn best(&self, aim: Aim) -> &Sample {
        let cost = |(_, costs): &&(Sample, [f64; 2])| costs[aim as usize];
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

    /// The estimated cost of the whole computation at a place.
    fn cost(&self, sample: &Sample, aim: Aim) -> f64 {
        let field = self.model.field();
        let place = &sample.place;
        let arithmetic = place.arithmetic(field.characteristic(), sample.order());
        let of_factor = |(lengths, &has_start): (&Vec<usize>, &bool)| {
            let n = lengths.iter().sum::<usize>() as f64;
            // A typical invariant is a short sum of products of four roots, and a typical proof
            // is on the pairs of roots.
            let size = field.sizes().sum(self.root_size, 8);
            let choice = PrimeChoice {
                arithmetic,
                is_over_q: field.characteristic() == 0 && field.is_rational(),
                screening: field.screening_precision(place, 4.0 * size, 20.0),
                proof: field.proof_precision(place, size, n * n / 2.0),
            };
            match has_start {
                true => choice.screenings(lengths),
                false => choice.cost(lengths, matches!(aim, Aim::Primitive)),
            }
        };
        sample
            .types
            .iter()
            .zip(&self.has_start)
            .map(of_factor)
            .sum()
    }
}
