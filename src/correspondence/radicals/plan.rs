//! The choice of a subnormal series with cyclic factors, and of a resolvent for each step.
//!
//! Small formulas come from resolvents that involve few roots. So sums of roots are taken where they
//! will do, and otherwise the series follows the blocks of one orbit at a time, from the top.

use std::ops::Range;

use algebra::local::nullspace;
use invariants::{Characteristic, Factory, Program};
use num_integer::Integer as _;
use permgroup::{Action, Perm, PermGroup};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::resolvent::{Invariant, Point, Resolvent};
use super::unity::{Unity, totient};
use crate::completion::Completion;
use crate::core::Run;
use crate::correspondence::Error;
use crate::correspondence::chain::Chain;
use crate::descent::{Characters, is_prime, prime_divisors};
use crate::limits::MAX_RADICAL_DEGREE;
use crate::roots::{Roots, Tschirnhaus, spare_bits};
use crate::tuning::MOST_ROUNDS;

/// The series, and the resolvent of each step.
pub(super) struct Series {
    pub chain: Chain,
    pub resolvents: Vec<Resolvent>,
    pub unity: Unity,
    /// The roots that it fixes in the end are the first so many.
    pub count: usize,
}

struct Planner<'a> {
    series: Series,
    completion: &'a mut Completion,
    run: &'a Run<'a>,
}

impl Series {
    /// For a solvable group, on the roots and after them on the roots of unity.
    pub fn new(
        group: &PermGroup,
        (count, unity): (usize, Unity),
        completion: &mut Completion,
        run: &Run,
    ) -> Result<Self, Error> {
        let series = Self {
            chain: Chain::new(group),
            resolvents: Vec::new(),
            unity,
            count,
        };
        let mut planner = Planner {
            series,
            completion,
            run,
        };
        planner.adjoin_unities()?;
        planner.solve(0..count)?;
        Ok(planner.series)
    }
}

fn singletons(points: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    points.map(|point| vec![point]).collect()
}

impl Planner<'_> {
    fn group(&self) -> PermGroup {
        self.series.chain.last().clone()
    }

    fn push(&mut self, subgroup: PermGroup, resolvent: Resolvent) -> Result<(), Error> {
        let chain = &mut self.series.chain;
        let degree = chain.last().order() / subgroup.order() * chain.cosets(chain.depth()).len();
        if degree > MAX_RADICAL_DEGREE.into() {
            return Err(Error::LargeTower);
        }
        chain.push(subgroup);
        self.series.resolvents.push(resolvent);
        Ok(())
    }

    /// The roots of unity come first, while all of an order are conjugate. The largest may make a
    /// smaller one needless, as in x^7 - 2.
    fn adjoin_unities(&mut self) -> Result<(), Error> {
        let orders = Vec::from_iter(self.series.unity.orders().rev());
        for &q in orders.iter().filter(|&&q| !is_prime(q)) {
            self.adjoin_if_conjugate(q)?;
        }
        for &l in orders.iter().filter(|&&l| is_prime(l)) {
            let on_roots = self.group().action_on(&singletons(0..self.series.count));
            if (on_roots.image().order() % l) == 0_u32.into() {
                self.adjoin_unity(l)?;
            }
        }
        Ok(())
    }

    /// Any primitive root will do only if the group permutes them all.
    fn adjoin_if_conjugate(&mut self, order: usize) -> Result<(), Error> {
        let roots = self.series.unity.roots(order);
        if !roots.is_empty()
            && self.moved_orbits(&roots).first().map(Vec::len) == Some(totient(order))
        {
            self.push(
                self.group().stabiliser(roots.start),
                Resolvent::Unity(order),
            )?;
        }
        Ok(())
    }

    fn adjoin_unity(&mut self, l: usize) -> Result<(), Error> {
        self.adjoin_if_conjugate(l)?;
        self.solve(self.series.unity.roots(l))
    }

    fn moved_orbits(&self, roots: &Range<usize>) -> Vec<Vec<usize>> {
        let orbits = self.series.chain.last().orbits().iter();
        let is_moved = |orbit: &&Vec<usize>| orbit.len() > 1 && roots.contains(&orbit[0]);
        orbits.filter(is_moved).cloned().collect()
    }

    /// Adds steps until these roots are fixed.
    fn solve(&mut self, roots: Range<usize>) -> Result<(), Error> {
        loop {
            let orbits = self.moved_orbits(&roots);
            let Some(first) = orbits.first() else {
                return Ok(());
            };
            // The sums of one group are all radicals over its own field, so they do not nest.
            let group = self.group();
            for orbit in &orbits {
                for (e, colours) in self.colourings(&group, orbit) {
                    self.try_linear(e, orbit, &colours)?;
                }
            }
            if self.group().order() == group.order() {
                self.step_on_blocks(first)?;
            }
        }
    }

    /// Maps from an orbit onto the integers modulo e, on which the group acts by translations. Only
    /// those e are taken whose roots of unity are at hand.
    fn colourings(&self, group: &PermGroup, orbit: &[usize]) -> Vec<(usize, Vec<usize>)> {
        let n = orbit.len();
        let action = group.action_on(&singletons(orbit.iter().copied()));
        let image = action.image();
        let is_usable = |e: &usize| self.series.unity.is_fixed(*e, group);
        let mut colourings = Vec::new();
        if is_usable(&n)
            && *image.order() == n.into()
            && let Some(cycle) = image.elements().find(|g| g.order() == n.into())
        {
            let mut colours = vec![0; n];
            cycle.cycles()[0]
                .iter()
                .enumerate()
                .for_each(|(k, &i)| colours[i] = k);
            colourings.push((n, colours));
        }
        for l in prime_divisors(n).into_iter().filter(is_usable) {
            colourings.extend(
                prime_colourings(image, l)
                    .into_iter()
                    .map(|colours| (l, colours)),
            );
        }
        colourings
    }

    fn try_linear(&mut self, e: usize, orbit: &[usize], colours: &[usize]) -> Result<(), Error> {
        let mut classes = vec![Vec::new(); e];
        orbit
            .iter()
            .zip(colours)
            .for_each(|(&root, &colour)| classes[colour].push(root));
        let action = self.group().action_on(&classes);
        if action.image().is_trivial() {
            return Ok(());
        }
        for k in (1..e).filter(|k| k.gcd(&e) == 1) {
            let terms = orbit
                .iter()
                .zip(colours)
                .map(|(&root, colour)| [root, colour * k]);
            let resolvent = Resolvent::Linear(e, terms.collect());
            if !self.vanishes(&resolvent, self.screening(0))? {
                return self.push(action.kernel().clone(), resolvent);
            }
        }
        Ok(())
    }

    fn screening(&self, round: usize) -> usize {
        self.completion
            .screening_precision(0.0, spare_bits(round, 1.0))
    }

    fn vanishes(&mut self, resolvent: &Resolvent, precision: usize) -> Result<bool, Error> {
        self.run.budget.check()?;
        let (ring, roots) = self.completion.all_roots(precision, &self.run.budget)?;
        let constant = |number| self.completion.constant(&ring, number);
        let at = Point::new(&ring, &roots, &constant, &self.series.unity);
        Ok(resolvent.conjugate(&at, &Perm::identity(roots.len())) == ring.zero())
    }

    /// The primitive action on some blocks of an orbit.
    fn top_action(&self, orbit: &[usize]) -> (Vec<Vec<usize>>, Action) {
        let mut blocks = singletons(orbit.iter().copied());
        loop {
            let action = self.group().action_on(&blocks);
            let Some(system) = action.image().minimal_block_systems().into_iter().next() else {
                return (blocks, action);
            };
            let union = |set: &Vec<usize>| set.iter().flat_map(|&b| blocks[b].clone()).collect();
            blocks = system.iter().map(union).collect();
        }
    }

    /// One step of prime index in that action, or else the root of unity that it needs.
    fn step_on_blocks(&mut self, orbit: &[usize]) -> Result<(), Error> {
        let (blocks, action) = self.top_action(orbit);
        let top = action.image();
        let mut primes = (2..=blocks.len()).filter(|&l| is_prime(l));
        let has_characters =
            |l| Some((l, Characters::new(top, l))).filter(|(_, c)| !c.basis.is_empty());
        let (l, characters) = primes
            .find_map(has_characters)
            .expect("the group is solvable");
        let p = self.completion.characteristic();
        if l as u64 != p && !self.series.unity.is_fixed(l, &self.group()) {
            return self.adjoin_unity(l);
        }
        let kernel = characters.kernel(0, |_| 0);
        let program = match kernel.is_trivial() {
            true => Program::sum(1, blocks.len()),
            false => {
                let characteristic = Characteristic::new(p, blocks.len());
                Factory::new(top, characteristic, &self.run.budget)
                    .invariant(&kernel)?
                    .program
            }
        };
        // Cardano's cube needs the square root of -3 times the discriminant.
        let is_cubic = l == 2 && matches!(blocks.len(), 3 | 4) && self.has_adjoined_unity(3);
        let mut resolvent =
            self.resolvent(blocks, program, (action.lift(&characters.basis[0]), l))?;
        if is_cubic && p != 2 {
            resolvent = Resolvent::Twisted(Box::new(resolvent));
        }
        self.push(action.preimage(&kernel), resolvent)
    }

    fn has_adjoined_unity(&self, order: usize) -> bool {
        let mut resolvents = self.series.resolvents.iter();
        resolvents.any(|resolvent| matches!(resolvent, Resolvent::Unity(q) if *q == order))
    }

    /// The lowest resolvent of an invariant that does not vanish.
    fn resolvent(
        &mut self,
        blocks: Vec<Vec<usize>>,
        program: Program,
        (s, l): (Perm, usize),
    ) -> Result<Resolvent, Error> {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(self.run.seed);
        for round in 0..MOST_ROUNDS {
            let constants = self.completion.constants(round);
            let tschirnhaus = Tschirnhaus::of_round(round, &[s.degree()], constants, &mut rng);
            for degree in 1..=blocks[0].len() {
                let invariant = Invariant {
                    blocks: blocks.clone(),
                    tschirnhaus: tschirnhaus.clone(),
                    degree,
                    program: program.clone(),
                };
                let found = match l as u64 == self.completion.characteristic() {
                    true => self.difference(invariant, &s, l, round)?,
                    false => self.lagrange(invariant, &s, l, round)?,
                };
                if let Some(resolvent) = found {
                    return Ok(resolvent);
                }
            }
        }
        Err(Error::NoGenerator)
    }

    fn lagrange(
        &mut self,
        invariant: Invariant,
        s: &Perm,
        l: usize,
        round: usize,
    ) -> Result<Option<Resolvent>, Error> {
        for k in 1..l {
            let resolvent = Resolvent::Lagrange {
                invariant: invariant.clone(),
                s: s.clone(),
                l,
                k,
            };
            if !self.vanishes(&resolvent, self.screening(round))? {
                return Ok(Some(resolvent));
            }
        }
        Ok(None)
    }

    /// The difference before the last that is not zero. The p-th is zero; that an earlier one is
    /// needs a proof, which its norm gives.
    fn difference(
        &mut self,
        invariant: Invariant,
        s: &Perm,
        p: usize,
        round: usize,
    ) -> Result<Option<Resolvent>, Error> {
        let difference = |k| Resolvent::Difference {
            invariant: invariant.clone(),
            s: s.clone(),
            k,
        };
        if self.vanishes(&difference(1), self.screening(round))? {
            return Ok(None);
        }
        for k in 2..p {
            if self.vanishes(&difference(k), self.screening(round))?
                && self.vanishes(&difference(k), self.proof_precision(&difference(k), p))?
            {
                return Ok(Some(difference(k - 2)));
            }
        }
        Ok(Some(difference(p - 2)))
    }

    /// A precision at which a resolvent for a step of this index vanishes only if it is zero.
    fn proof_precision(&self, resolvent: &Resolvent, index: usize) -> usize {
        let completion = &*self.completion;
        let chain = &self.series.chain;
        let n = chain.last().degree();
        let sizes = completion.sizes();
        let roots = Vec::from_iter((0..n).map(|root| completion.root_size(root)));
        let constant = |number| completion.constant_size(number);
        let at = Point::new(&sizes, &roots, &constant, &self.series.unity);
        let conjugates = index * chain.cosets(chain.depth()).len();
        completion.proof_precision(
            resolvent.conjugate(&at, &Perm::identity(n)),
            conjugates as f64,
        )
    }
}

/// Up to multiples, the maps from the points of a transitive group onto the integers modulo l on
/// which it acts by translations. The unknowns are the translations of the generators.
fn prime_colourings(group: &PermGroup, l: usize) -> Vec<Vec<usize>> {
    let generators = group.generators();
    let rank = generators.len();
    let modulus = l as u64;
    let mut paths: Vec<Option<Vec<u64>>> = vec![None; group.degree()];
    let mut equations = Vec::new();
    let mut pending = vec![(0, vec![0; rank])];
    while let Some((point, path)) = pending.pop() {
        if let Some(known) = &paths[point] {
            let differences = path
                .iter()
                .zip(known)
                .map(|(a, b)| (a + modulus - b) % modulus);
            equations.push(differences.collect());
            continue;
        }
        for (j, g) in generators.iter().enumerate() {
            let mut longer = path.clone();
            longer[j] = (longer[j] + 1) % modulus;
            pending.push((g.apply(point), longer));
        }
        paths[point] = Some(path);
    }
    let mut span = vec![vec![0; group.degree()]];
    let mut colourings = Vec::new();
    for solution in nullspace(modulus, &equations, rank) {
        let colour = |path: &Vec<u64>| path.iter().zip(&solution).map(|(a, b)| a * b).sum::<u64>();
        let new = Vec::from_iter(paths.iter().flatten().map(|path| colour(path) as usize));
        let plus = |old: &Vec<usize>, k: usize| {
            Vec::from_iter(old.iter().zip(&new).map(|(a, b)| (a + k * b) % l))
        };
        colourings.extend(span.iter().map(|old| plus(old, 1)));
        span = (0..l)
            .flat_map(|k| span.iter().map(move |old| plus(old, k)))
            .collect();
    }
    colourings
}
