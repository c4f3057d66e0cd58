//! The proof that the Galois group preserves a partition of the n values into m blocks.
//!
//! Let f be the polynomial of all the values, and f_j that of block j. Give the blocks distinct
//! integral values y_j, with the polynomial g, and interpolate:
//!
//! F(x, y) = Σ f_j(x) g(y) / (y - y_j), and G likewise with f / f_j.
//!
//! At each y_j they give g'(y_j) f_j and g'(y_j) f / f_j, so F G - g'^2 f is a multiple of g. Suppose
//! that the coefficients of g, F and G are congruent modulo P^K to elements of the base ring, no
//! larger than expected, and let the letters now stand for those exact polynomials.
//!
//! 1. At every root η of g, the coefficients of F G - g'^2 f are 0 modulo P^K. If P^K exceeds their
//!    size they are 0, by their norms. So F(x, η) / g'(η) is a monic factor of f.
//! 2. Let v bound the valuations of the g'(y_j). If K > 2v, each y_j is congruent modulo P^(K - v)
//!    to one root η (Hensel), whose factor is then congruent to f_j modulo P^(K - 2v). It is f_j, if
//!    no f_j is 0 to that precision at a value outside its block.
//!
//! The Galois group permutes the η, and so the f_j. The precision grows with n + 2m, and there are
//! only n m coefficients.

use invariants::{Program, Ring};
use permgroup::Perm;

use super::idempotent::binomial;
use super::{Claim, Descent, Error, Finding, View};
use crate::core::Proof;
use crate::roots::{
    Approximations, Roots, Size, Tschirnhaus, integer_root_size, monic_quotient, with_roots,
};
use crate::tuning::{MOMENT_COST, MOST_MOMENT_BITS};

/// For each block, its points.
type Blocks = Vec<Vec<usize>>;

impl<R: Roots> Descent<'_, R> {
    /// The blocks, if this proof applies: the inside conjugates are the sums over all the k-sets
    /// within the blocks of a partition. They must be distinct, as conjugates are.
    fn blocks(&self, view: &View, claim: &Claim) -> Option<Blocks> {
        let applies = self.roots.is_rational() && view.is_transitive();
        let summands = claim.program.summands().filter(|_| applies)?;
        let n = view.degree();
        let mut least = Vec::from_iter(0..n);
        for t in claim.inside.iter().flatten() {
            let set = || summands.iter().map(|&i| t.apply(i));
            let first = set().min()?;
            set().for_each(|i| least[i] = least[i].min(first));
        }
        let mut blocks = vec![Vec::new(); n];
        (0..n).for_each(|i| blocks[least[i]].push(i));
        blocks.retain(|block| !block.is_empty());
        let size = blocks[0].len();
        let lies_within = |t: &Perm| {
            let block = |&i: &usize| least[t.apply(i)];
            summands.iter().all(|i| block(i) == block(&summands[0]))
        };
        let count = blocks.len() as f64 * binomial(size, summands.len().min(size));
        ((2..n).contains(&size)
            && blocks.iter().all(|block| block.len() == size)
            && (count - claim.degree() as f64).abs() < 0.5
            && claim.inside.iter().flatten().all(lies_within))
        .then_some(blocks)
    }

    /// The size of the coefficients of F G - g'^2 f, if the roots of g have the size `eta`. The
    /// factors x - v and y - η are bounded one by one.
    fn identity_size(&self, view: &View, m: usize, eta: Size) -> Size {
        let sizes = self.roots.sizes();
        let mut linear = self.value_sizes(view, &Tschirnhaus::default())[0].max(0.0);
        sizes.add_assign(&mut linear, &0.0);
        let factors = view.degree() as f64 * linear + 2.0 * (m - 1) as f64 * sizes.sum(eta, 2);
        // Two products of sums of m terms, and as much again for what the recogniser rounds.
        sizes.sum(factors, 4 * m * m)
    }

    /// Infinite where this proof does not apply.
    pub(super) fn blocks_cost(&self, view: &View, claim: &Claim) -> f64 {
        let Some(blocks) = self.blocks(view, claim) else {
            return f64::INFINITY;
        };
        let n = view.degree();
        let m = blocks.len();
        let k = n / m;
        // A block's value is its sum, or if those coincide a product.
        let root = self.value_sizes(view, &Tschirnhaus::default())[0].max(0.0);
        let size = self.identity_size(view, m, self.roots.sizes().sum(1.5 * root, k));
        if (n * m) as f64 * size > MOST_MOMENT_BITS {
            return f64::INFINITY;
        }
        let precision = self.roots.screening_precision(size, 0.0);
        let cycles = on_blocks(&self.frobenius(view), &blocks).cycle_type();
        let traces = cycles.iter().map(|&l| self.roots.trace_cost(precision, l));
        let multiplications = 8 * n + cycles.len() * (n * k + 3 * m);
        (n * m) as f64 * (traces.sum::<f64>() + MOMENT_COST)
            + multiplications as f64 * self.roots.multiplication_cost(precision)
    }

    /// Decides a claim to which this proof applies; `None` for any other.
    pub(crate) fn verify_by_blocks(
        &mut self,
        view: &View,
        claim: &Claim,
    ) -> Result<Option<Finding>, Error> {
        let Some(blocks) = self.blocks(view, claim) else {
            return Ok(None);
        };
        let subfield = self.subfield(view, &blocks)?;
        let holds = match self.block_root_size(&subfield)? {
            Some(eta) => self.has_small_interpolants([view, &subfield], &blocks, eta)?,
            None => false,
        };
        Ok(Some(Finding::by(Proof::Blocks, holds)))
    }

    /// A bound on the roots of the exact g, unless there is seen to be none. In general it is
    /// Fujiwara's, but over Q the coefficients give a far better one.
    fn block_root_size(&mut self, subfield: &View) -> Result<Option<Size>, Error> {
        let identity = Tschirnhaus::default();
        let m = subfield.degree();
        let program = Program::sum(1, m);
        let size = self.size(subfield, &identity, &program);
        if !self.roots.has_integers() {
            return Ok(Some(self.roots.sizes().sum(size, 2 * m)));
        }
        let points = self.all_points(subfield, &program);
        // With a bit to spare, no other small polynomial can appear at a higher precision.
        let precision = self.rough_precision(&points, size, 1.0);
        let g = self.integer_product(subfield, &identity, &points, precision)?;
        Ok(g.map(|g| integer_root_size(&g)))
    }

    /// Whether g, F and G have small coefficients, at the precision of the proof.
    fn has_small_interpolants(
        &mut self,
        [view, subfield]: [&View; 2],
        blocks: &Blocks,
        eta: Size,
    ) -> Result<bool, Error> {
        let identity = Tschirnhaus::default();
        let n = view.degree();
        let m = blocks.len();
        let apart = 2 * self.different_precision(subfield)? + self.different_precision(view)?;
        let size = self.identity_size(view, m, eta);
        let precision = self.roots.screening_precision(size, 0.0).max(apart);
        let precision = precision.max(self.roots.proof_precision(size, 1.0));
        let precision = precision.max(self.points_precision(subfield));
        let precision = precision.max(self.points_precision(view));
        tracing::debug!(blocks = m, precision, "interpolation");
        let Some(g) = self.polynomial(subfield, precision)? else {
            return Ok(false);
        };
        let (ring, values) = self.values(view, &identity, precision)?;
        let f = match view
            .plain_roots()
            .and_then(|roots| self.roots.polynomial(&ring, roots))
        {
            Some(f) => f,
            None => {
                (self.polynomial(view, precision)?).expect("the Galois group permutes the values")
            }
        };
        let (_, y) = self.values(subfield, &identity, precision)?;
        let one = self.roots.constant(&ring, 1);

        let in_x = |&j: &usize| {
            let factor = with_roots(&ring, blocks[j].iter().map(|&i| &values[i]));
            let cofactor = monic_quotient(&ring, &f, &factor);
            Ok([factor, cofactor].concat())
        };
        let in_y = |&j: &usize| {
            let mut quotient = monic_quotient(&ring, &g, &with_roots(&ring, y[j..=j].iter()));
            quotient.push(one.clone());
            Ok(quotient)
        };
        let sizes = self.roots.sizes();
        let root = self.value_sizes(view, &identity)[0].max(0.0);
        let x_sizes = [n / m, n - n / m].map(|degree| sizes.coefficients(root, degree));
        let mut y_sizes = sizes.coefficients(eta, m - 1);
        y_sizes.push(0.0);
        let recognisers = |x: &Size| {
            let recogniser = |y: &Size| self.roots.recogniser(&ring, sizes.sum(x + y, m));
            Vec::from_iter(y_sizes.iter().map(recogniser))
        };
        let recognisers = Vec::from_iter(x_sizes.iter().flatten().map(recognisers));
        Ok(ring.all_pairings(
            &self.frobenius(subfield).cycles(),
            [&in_x, &in_y],
            &|_, _| true,
            &|l, i, coefficient| recognisers[l][i](coefficient),
            &self.run.budget,
        )?)
    }
}

/// How a permutation moves the blocks of a partition that it preserves.
fn on_blocks(g: &Perm, blocks: &Blocks) -> Perm {
    let mut block_of = vec![0; g.degree()];
    for (j, block) in blocks.iter().enumerate() {
        block.iter().for_each(|&i| block_of[i] = j);
    }
    Perm::from_images(blocks.iter().map(|block| block_of[g.apply(block[0])]))
        .expect("the inside sets are cycles of Frobenius")
}
