//! The proof that the Galois group preserves a partition of the n values into m blocks, or a graph on them.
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
//!
//! For a graph, the y_j are the values themselves, g is f, and f_j is the polynomial of the neighbours
//! of y_j. The Galois group then takes the neighbours of a value to those of its image. If it is known to
//! preserve a larger graph, of valency w, the polynomial of the neighbours there can stand for f in
//! f / f_j: its coefficients are integers of the field of η. The precision then grows with w + 2n.

use invariants::Program;
use permgroup::Perm;

use super::idempotent::binomial;
use super::{Claim, Descent, Error, Finding, View};
use crate::core::Proof;
use crate::roots::{
    Approximation, Approximations, Roots, Size, Tschirnhaus, integer_root_size, monic_quotient,
    with_roots,
};
use crate::tuning::{MOMENT_COST, MOST_MOMENT_BITS};

/// For each block, its points.
type Blocks = Vec<Vec<usize>>;

/// For each y_j, the points of f_j and of its cofactor. With no list, those are all the others.
struct Factors {
    own: Vec<Vec<usize>>,
    rest: Option<Vec<Vec<usize>>>,
}

impl Factors {
    /// The degrees of f_j and of its cofactor, unless they depend on j.
    fn degrees(&self, n: usize) -> Option<[usize; 2]> {
        let degree = |sets: &Vec<Vec<usize>>| {
            let degree = sets[0].len();
            sets.iter().all(|set| set.len() == degree).then_some(degree)
        };
        let own = degree(&self.own)?;
        Some([own, self.rest.as_ref().map_or(Some(n - own), degree)?])
    }
}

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

    /// The two summands, if the claim is about a graph.
    fn edge(&self, view: &View, claim: &Claim) -> Option<[usize; 2]> {
        let applies = self.roots.is_rational() && view.is_transitive();
        claim
            .program
            .summands()
            .filter(|_| applies)?
            .try_into()
            .ok()
    }

    /// Bounds on all the coefficients of f_j, and of its cofactor.
    fn factor_sizes(&self, view: &View, degrees: [usize; 2]) -> [Size; 2] {
        let root = self.value_sizes(view, &Tschirnhaus::default())[0].max(0.0);
        let coefficients = |degree| self.roots.sizes().coefficients(root, degree);
        degrees.map(|degree| coefficients(degree).into_iter().fold(0.0, f64::max))
    }

    /// The size of the coefficients of F G - g'^2 f, if the roots of g have the size `eta`. The
    /// factors y - η are bounded one by one.
    fn identity_size(&self, view: &View, degrees: [usize; 2], m: usize, eta: Size) -> Size {
        let sizes = self.roots.sizes();
        let [own, rest] = self.factor_sizes(view, degrees);
        let in_x = sizes.sum(own + rest, degrees[0].min(degrees[1]) + 1);
        let factors = in_x + 2.0 * (m - 1) as f64 * sizes.sum(eta, 2);
        // Two products of sums of m terms, and as much again for what the recogniser rounds.
        sizes.sum(factors, 4 * m * m)
    }

    /// Infinite where this proof does not apply.
    pub(super) fn blocks_cost(&self, view: &View, claim: &Claim) -> f64 {
        let n = view.degree();
        let root = || self.value_sizes(view, &Tschirnhaus::default())[0].max(0.0);
        let (degrees, eta, frobenius) = if let Some(blocks) = self.blocks(view, claim) {
            let k = blocks[0].len();
            // A block's value is its sum, or if those coincide a product.
            let eta = self.roots.sizes().sum(1.5 * root(), k);
            ([k, n - k], eta, on_blocks(&self.frobenius(view), &blocks))
        } else if self.edge(view, claim).is_some() {
            let own = (2 * claim.degree() / n).min(n);
            let rest = ((2.0 * claim.conjugates) as usize / n).saturating_sub(own);
            let rest = if is_listed(n, rest) { rest } else { n - own };
            ([own, rest], root(), self.frobenius(view))
        } else {
            return f64::INFINITY;
        };
        let m = frobenius.degree();
        let [own, rest] = degrees;
        let size = self.identity_size(view, degrees, m, eta);
        if (n * m) as f64 * size > MOST_MOMENT_BITS {
            return f64::INFINITY;
        }
        let precision = self.roots.screening_precision(size, 0.0);
        let cycles = frobenius.cycle_type();
        let traces = cycles.iter().map(|&l| self.roots.trace_cost(precision, l));
        let multiplications = 8 * n + cycles.len() * ((own + rest) * own + 3 * m);
        ((own + rest) * m) as f64 * (traces.sum::<f64>() + MOMENT_COST)
            + multiplications as f64 * self.roots.multiplication_cost(precision)
    }

    /// Decides a claim to which this proof applies; `None` for any other.
    pub(crate) fn verify_by_blocks(
        &mut self,
        view: &View,
        claim: &Claim,
    ) -> Result<Option<Finding>, Error> {
        let holds = if let Some(own) = self.blocks(view, claim) {
            let subfield = self.subfield(view, &own)?;
            let factors = Factors { own, rest: None };
            match self.block_root_size(&subfield)? {
                Some(eta) => self.has_small_interpolants([view, &subfield], &factors, eta)?,
                None => false,
            }
        } else if let Some(edge) = self.edge(view, claim) {
            let n = view.degree();
            let edges = |t: &Perm| edge.map(|i| t.apply(i));
            let own = neighbours(n, claim.inside.iter().flatten().map(edges));
            let rest = neighbours(n, (claim.outside)().map(|t| edges(&t)));
            let is_apart = |j: usize| rest[j].iter().all(|i| own[j].binary_search(i).is_err());
            assert!(
                (0..n).all(is_apart),
                "distinct conjugates are distinct edges"
            );
            let rest = is_listed(n, rest[0].len()).then_some(rest);
            let eta = self.value_sizes(view, &Tschirnhaus::default())[0].max(0.0);
            self.has_small_interpolants([view, view], &Factors { own, rest }, eta)?
        } else {
            return Ok(None);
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
        factors: &Factors,
        eta: Size,
    ) -> Result<bool, Error> {
        let identity = Tschirnhaus::default();
        let m = subfield.degree();
        // A transitive group preserves only regular graphs.
        let Some(degrees) = factors.degrees(view.degree()) else {
            return Ok(false);
        };
        let apart = 2 * self.different_precision(subfield)? + self.different_precision(view)?;
        let size = self.identity_size(view, degrees, m, eta);
        let precision = self.roots.screening_precision(size, 0.0).max(apart);
        let precision = precision.max(self.roots.proof_precision(size, 1.0));
        let precision = precision.max(self.points_precision(subfield));
        let precision = precision.max(self.points_precision(view));
        tracing::debug!(points = m, ?degrees, precision, "interpolation");
        let Some(g) = self.own_polynomial(subfield, precision)? else {
            return Ok(false);
        };
        let f = self.own_polynomial(view, precision)?;
        let f = f.expect("the Galois group permutes the values");
        let (ring, values) = self.values(view, &identity, precision)?;
        let (_, y) = self.values(subfield, &identity, precision)?;
        let one = self.roots.constant(&ring, 1);

        let product = |points: &Vec<usize>| with_roots(&ring, points.iter().map(|&i| &values[i]));
        let in_x = |&j: &usize| {
            let mut factor = product(&factors.own[j]);
            factor.extend(match &factors.rest {
                Some(rest) => product(&rest[j]),
                None => monic_quotient(&ring, &f, &factor),
            });
            Ok(factor)
        };
        let in_y = |&j: &usize| {
            let mut quotient = monic_quotient(&ring, &g, &with_roots(&ring, y[j..=j].iter()));
            quotient.push(one.clone());
            Ok(quotient)
        };
        let sizes = self.roots.sizes();
        let mut y_sizes = sizes.coefficients(eta, m - 1);
        y_sizes.push(0.0);
        let recognisers = self.factor_sizes(view, degrees).map(|x| {
            let recogniser = |y: &Size| self.roots.recogniser(&ring, sizes.sum(x + y, m));
            Vec::from_iter(y_sizes.iter().map(recogniser))
        });
        let accept = |l: usize, i: usize, c: &_| recognisers[usize::from(l >= degrees[0])][i](c);
        let cycles = self.frobenius(subfield).cycles();
        let budget = &self.run.budget;
        Ok(ring.all_pairings(&cycles, [&in_x, &in_y], &|_, _| true, &accept, budget)?)
    }

    /// [`Self::polynomial`], from the coefficients if the values are the roots themselves.
    fn own_polynomial(
        &mut self,
        view: &View,
        precision: usize,
    ) -> Result<Option<Vec<Approximation<R>>>, Error> {
        let (ring, _) = self.roots.roots(&[], precision, &self.run.budget)?;
        match (view.plain_roots()).and_then(|roots| self.roots.polynomial(&ring, roots)) {
            Some(f) => Ok(Some(f)),
            None => self.polynomial(view, precision),
        }
    }
}

/// Whether a cofactor of this degree is quicker from its roots than a longer one is by division.
fn is_listed(n: usize, degree: usize) -> bool {
    2 * degree <= n
}

/// For each point, its distinct neighbours in a graph.
fn neighbours(n: usize, edges: impl Iterator<Item = [usize; 2]>) -> Vec<Vec<usize>> {
    let mut is_edge = vec![false; n * n];
    edges.for_each(|[a, b]| (is_edge[a * n + b], is_edge[b * n + a]) = (true, true));
    let row = |row: &[bool]| (0..n).filter(|&b| row[b]).collect();
    is_edge.chunks_exact(n).map(row).collect()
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
