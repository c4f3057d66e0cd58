//! The proof that the Galois group permutes m subsets of the n values, by their incidence relation.
//!
//! Give each set a number θ, the sum of its transformed values, and let R be the product of the
//! y - θ. For a value a, split it as U_a V_a, by the sets that hold a and those that do not.
//!
//! Suppose that R, and the sums of the a^j U_a and of the a^j V_a for j < n, are congruent modulo P^K
//! to polynomials over the base ring, no larger than expected. Let f be the polynomial of the
//! values. By Lagrange's interpolation those sums define U(x, y) and V(x, y), congruent at x = a to
//! f'(a) U_a and f'(a) V_a. So U V - f'^2 R is 0 modulo P^K at every a. If P^K exceeds its size it
//! is 0, by its norm. Then U(a, θ) = 0 just when a lies in the set of the root θ of R, and the
//! Galois group preserves that relation.
//!
//! The precision grows with m, and the work with n m^2, whatever the size of the sets.

use rustc_hash::FxHashMap;

use super::proof::Finding;
use super::{Descent, Design, Error, Values, View};
use crate::core::Proof;
use crate::roots::{
    Approximation, Approximations, Products, Recogniser, Roots, Size, Sizes, Tschirnhaus, powers,
    spare_bits, sum,
};
use crate::tuning::{MOST_ROUNDS, cost};

impl<R: Roots> Descent<'_, R> {
    /// Infinite where this proof does not apply.
    pub(super) fn incidence_cost(&self, view: &View, design: &Design) -> f64 {
        let m = design.blocks.len();
        let theta = self.theta_size(view, &Tschirnhaus::default(), design);
        let precision = self.incidence_precision(view, m, theta);
        let cycles = self.frobenius(view).cycle_type();
        let trace = |&length: &usize| self.roots.trace_cost(precision, length);
        let products = cycles.len() as f64 * self.roots.multiplication_cost(precision);
        match view.is_transitive() {
            true => cost::incidence(view.degree(), m, cycles.iter().map(trace).sum(), products),
            false => f64::INFINITY,
        }
    }

    fn theta_size(&self, view: &View, tschirnhaus: &Tschirnhaus, design: &Design) -> Size {
        let value = self.value_sizes(view, tschirnhaus)[0].max(0.0);
        self.roots.sizes().sum(value, design.blocks[0].len())
    }

    /// The size of a sum of n powers a^j with j < n.
    fn power_sum_size(&self, view: &View) -> Size {
        let value = self.value_sizes(view, &Tschirnhaus::default())[0].max(0.0);
        let n = view.degree();
        self.roots.sizes().sum(value * (n - 1) as f64, n)
    }

    /// The coefficients of U V add up to at most (1 + θ)^m times the square of a sum over j, of
    /// a^j times a coefficient of f(x) / (x - a). The same bound covers f'^2 R.
    fn incidence_precision(&self, view: &View, m: usize, theta: Size) -> usize {
        let sizes = self.roots.sizes();
        let of_f = 2.0 * self.power_sum_size(view) + sizes.sum(0.0, 2) * view.degree() as f64;
        let one_more = match sizes {
            Sizes::Archimedean => theta + (-theta).exp2().ln_1p() / std::f64::consts::LN_2,
            Sizes::Ultrametric => theta,
        };
        let size = Sizes::up(2.0 * of_f + one_more * m as f64);
        // Over an extension, each of the two factors brings its own denominator.
        let precision = self.roots.proof_precision(size / 2.0, 2.0);
        precision.max(self.roots.screening_precision(size, 0.0))
    }

    /// Decides whether the Galois group permutes the blocks. Frobenius must, and as the group is
    /// transitive, each point must lie in the same number of them.
    pub(crate) fn verify_by_incidence(
        &mut self,
        view: &View,
        design: &Design,
    ) -> Result<Finding, Error> {
        let n = view.degree();
        let m = design.blocks.len();
        let frobenius = self.frobenius(view);
        let through = Vec::from_iter((0..n).map(|point| design.through(point)));
        let r = through[0].len();
        let is_regular = through.iter().all(|sets| sets.len() == r);
        let Some(on_blocks) = design.action(&frobenius).filter(|_| is_regular) else {
            return Ok(Finding::Fails);
        };
        let (tschirnhaus, closeness) = self.separating(view, design)?;
        let theta = self.theta_size(view, &tschirnhaus, design);
        // Close values cost digits: in the roots of R by Hensel's lemma, and in f' U_a and f' V_a.
        let lost = 2 * closeness + self.different_precision(view)?;
        let precision = self.incidence_precision(view, m, theta).max(lost + 1);
        tracing::debug!(sets = m, precision, "incidence");

        let (_, thetas) = self.thetas(view, &tschirnhaus, design, precision)?;
        let (ring, values) = self.values(view, &Tschirnhaus::default(), precision)?;
        let budget = &self.run.budget;
        let product = |cycles: &[Vec<usize>]| {
            let values = |cycle: &Vec<usize>| cycle.iter().map(|&k| thetas[k].clone()).collect();
            ring.product(cycles.iter().map(values).collect(), budget)
        };
        let whole = product(&on_blocks.cycles())?;
        let mut tests = whole
            .iter()
            .zip(self.coefficient_tests(&ring, m, theta, 0.0));
        if !tests.all(|(c, is_small)| is_small(c)) {
            return Ok(Finding::Fails);
        }
        let factors = |&point: &usize| {
            let u = product(std::slice::from_ref(&through[point]))?;
            let v = ring.cofactor(&whole, &u);
            Ok([u, v].concat())
        };
        let one = self.roots.constant(&ring, 1);
        let powers = |&point: &usize| Ok(powers(&ring, one.clone(), &values[point], n));
        let multiplier = self.power_sum_size(view);
        let tests = [r, m - r].map(|d| self.coefficient_tests(&ring, d, theta, multiplier));
        let tests = Vec::from_iter(tests.into_iter().flatten());
        let holds = ring.all_pairings(
            &frobenius.cycles(),
            [&factors, &powers],
            &|_, _| true,
            &|k, _, moment| tests[k](moment),
            budget,
        )?;
        Ok(Finding::by(Proof::Incidence, holds))
    }

    /// The recognisers for a `multiplier` times a monic polynomial with roots within the size, from
    /// the constant term up and without the leading one.
    fn coefficient_tests<'a>(
        &'a self,
        ring: &'a R::Ring,
        degree: usize,
        root: Size,
        multiplier: Size,
    ) -> Vec<Recogniser<'a, Approximation<R>>> {
        let mut binomial = 0.0;
        let test = |i: usize| {
            let size = multiplier + binomial + root * (degree - i) as f64;
            if self.roots.sizes() == Sizes::Archimedean {
                binomial += ((degree - i) as f64 / (i + 1) as f64).log2();
            }
            self.roots.recogniser(ring, Sizes::up(size))
        };
        (0..degree).map(test).collect()
    }

    fn thetas(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        design: &Design,
        precision: usize,
    ) -> Result<Values<R>, Error> {
        let (ring, values) = self.values(view, tschirnhaus, precision)?;
        let theta = |block: &Vec<usize>| sum(&ring, block.iter().map(|&i| &values[i]));
        let thetas = design.blocks.iter().map(theta).collect();
        Ok((ring, thetas))
    }

    /// A transformation under which the θ differ, and a bound on the valuation of each R'(θ).
    fn separating(&mut self, view: &View, design: &Design) -> Result<(Tschirnhaus, usize), Error> {
        for round in (0..MOST_ROUNDS).filter(|&round| round != 1) {
            let tschirnhaus = self.tschirnhaus(view, round);
            let comparisons = design.blocks.len().pow(2) as f64;
            let precision = self
                .roots
                .screening_precision(0.0, spare_bits(round, comparisons));
            let mut crowd = |precision| -> Result<usize, Error> {
                let mut counts = FxHashMap::default();
                for theta in self.thetas(view, &tschirnhaus, design, precision)?.1 {
                    *counts.entry(theta).or_default() += 1;
                }
                Ok(counts.into_values().fold(0, usize::max))
            };
            if crowd(precision)? == 1 {
                let closeness = (crowd(1)? - 1) * precision;
                return Ok((tschirnhaus, closeness));
            }
        }
        Err(Error::NotSeparated)
    }
}
