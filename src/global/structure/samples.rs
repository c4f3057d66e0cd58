//! The primes at which one polynomial has been factored so far.

use std::sync::Arc;

use permgroup::{Budget, Error};

use crate::completion::{Model, Sample, Survey};
use crate::tuning::most_primes;

pub(super) struct Samples {
    survey: Survey,
    pub seen: Vec<Sample>,
}

impl Samples {
    pub fn new(model: &Arc<dyn Model>, seed: u64) -> Self {
        Self {
            survey: Survey::new(model, seed),
            seen: Vec::new(),
        }
    }

    /// How many primes a search for one cycle type may take.
    pub fn limit(&self) -> usize {
        most_primes(self.survey.model().degrees()[0])
    }

    pub fn is_exhausted(&self) -> bool {
        self.seen.len() >= self.limit()
    }

    pub fn get(&mut self, k: usize, budget: &Budget) -> Result<&Sample, Error> {
        while self.seen.len() <= k {
            self.seen.push(self.survey.next_sample(budget)?);
        }
        Ok(&self.seen[k])
    }

    pub fn next(&mut self, budget: &Budget) -> Result<&Sample, Error> {
        self.get(self.seen.len(), budget)
    }

    /// Whether at least `count` primes, and all those seen, pass a test.
    pub fn all(
        &mut self,
        count: usize,
        test: fn(&Sample) -> bool,
        budget: &Budget,
    ) -> Result<bool, Error> {
        for k in 0..count.max(self.seen.len()) {
            if !test(self.get(k, budget)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The distinct cycle types.
    pub fn cycle_types(&self) -> Vec<Vec<usize>> {
        let mut types: Vec<_> = self
            .seen
            .iter()
            .map(|sample| sample.types[0].clone())
            .collect();
        types.sort_unstable_by(|a, b| b.cmp(a));
        types.dedup();
        types
    }
}
