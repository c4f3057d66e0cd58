//! A starting group from the Galois orbits on pairs of roots.
//!
//! These orbits are the factors of the 2-set resolvent, and their connected components are the
//! blocks of the subfields. The group that preserves them all lies in the intersection of the
//! subfields' wreath products. Each is a union of Frobenius orbits over which every sum of
//! T(x) T(y) is rational, so van Hoeij's knapsack finds them from the roots already at hand.

mod closure;

use std::collections::BTreeMap;

use invariants::Program;
use permgroup::{PermGroup, graph_automorphisms};

use super::GlobalDescent;
use crate::completion::Knapsack;
use crate::core::{Candidate, Inference, Proof};
use crate::descent::{Claim, Error, Finding, View, to_front};
use crate::roots::{Roots, Tschirnhaus, orbits_on_pairs, sum};
use crate::tuning::{MANY_UNKNOWNS, MOST_UNKNOWNS, SPARE_KNAPSACK_ROUNDS, cost};
use closure::{Classes, is_discrete, outside};

type Pair = [usize; 2];

/// The colour of each pair {a, b} of n points, at position a n + b. The Galois group keeps every colour.
type Colours = Vec<u32>;

/// The Frobenius cycles on the pairs of one colour, and the knapsack that joins them into orbits.
struct Part {
    cycles: Vec<Vec<Pair>>,
    knapsack: Knapsack,
}

impl Part {
    fn split(n: usize, cycles: Vec<Vec<Pair>>, colours: &Colours) -> Vec<Part> {
        let mut by_colour = BTreeMap::<u32, Vec<Vec<Pair>>>::new();
        for cycle in cycles {
            by_colour
                .entry(colours[cycle[0][0] * n + cycle[0][1]])
                .or_default()
                .push(cycle);
        }
        let part = |cycles: Vec<_>| Part {
            knapsack: Knapsack::new(cycles.len()),
            cycles,
        };
        by_colour.into_values().map(part).collect()
    }

    /// This needs no further proof: the knapsack joins two cycles only if they lie in one orbit.
    fn is_one_orbit(&self) -> bool {
        self.knapsack.classes.len() == 1
    }

    fn classes(&self) -> impl Iterator<Item = Vec<&[Pair]>> {
        let cycles = |class: &Vec<usize>| class.iter().map(|&k| &self.cycles[k][..]).collect();
        self.knapsack.classes.iter().map(cycles)
    }
}

/// What one round did for the knapsacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    /// Every class had a rational sum.
    Settled,
    Little,
    Much,
}

impl GlobalDescent<'_> {
    /// The largest group with the Galois group's orbits on unordered pairs. The orbits of a known
    /// upper bound split the knapsack; and if a part is still too large, it is not run.
    pub(super) fn pair_group(
        &mut self,
        view: &View,
        bound: Option<&PermGroup>,
    ) -> Result<Option<PermGroup>, Error> {
        Ok(self.pair_orbits(view, bound)?.map(|(_, group)| group))
    }

    /// A colour for each of those orbits, and that group.
    fn pair_orbits(
        &mut self,
        view: &View,
        bound: Option<&PermGroup>,
    ) -> Result<Option<(Colours, PermGroup)>, Error> {
        let n = view.degree();
        let cycles = orbits_on_pairs(n, &[self.frobenius(view)]);
        let rounds = SPARE_KNAPSACK_ROUNDS + cycles.len();
        let known = match bound {
            Some(bound) => Some(orbit_colours(bound)),
            None if cycles.len() > MANY_UNKNOWNS => self.colours_from_subfield(view)?,
            None => None,
        };
        let colours = known.unwrap_or_else(|| vec![0; n * n]);
        let mut parts = Part::split(n, cycles, &colours);
        if bound.is_some() && parts.iter().any(|part| part.cycles.len() > MOST_UNKNOWNS) {
            return Ok(None);
        }
        let mut degree = 2.0_f64;
        for round in 0..rounds {
            let tschirnhaus = self.tschirnhaus_of_degree(view, round.min(8) + 1, degree as usize);
            degree += match self.feed(view, &tschirnhaus, &mut parts)? {
                // Degree s gives about s^2 / 2 independent sums.
                Progress::Much => 1.0 / degree,
                Progress::Little => 1.0 + degree / 4.0,
                Progress::Settled => {
                    let classes = Vec::from_iter(parts.iter().flat_map(Part::classes));
                    if let Some(proven) = self.prove_classes(view, &colours, &classes)? {
                        return Ok(Some(proven));
                    }
                    3.0 * degree
                }
            };
            degree = degree.min(n as f64);
        }
        Ok(None)
    }

    /// Gives the sums of T(x) T(y) to each knapsack whose classes they refute.
    fn feed(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        parts: &mut [Part],
    ) -> Result<Progress, Error> {
        let open = parts.iter().filter(|part| !part.is_one_orbit());
        let Some(dimension) = open.map(|part| part.knapsack.dimension).max() else {
            return Ok(Progress::Settled);
        };
        let n = view.degree();
        let root_size = self.value_sizes(view, tschirnhaus)[0].max(0.0);
        let size = self.roots.sizes().sum(2.0 * root_size, n * n / 2);
        let precision = self.roots.constraint_precision(size, dimension);
        tracing::debug!(precision, dimension, "knapsack");
        let (ring, values) = self.values(view, tschirnhaus, precision)?;
        self.spend(self.roots.multiplication_cost(precision) * (n * n) as f64);
        let is_rational = self.roots.recogniser(&ring, size);
        let mut progress = Progress::Settled;
        for Part { cycles, knapsack } in parts.iter_mut().filter(|part| !part.is_one_orbit()) {
            let sums = ring.cycle_sums(&values, cycles);
            let holds =
                |class: &Vec<usize>| is_rational(&sum(&ring, class.iter().map(|&k| &sums[k])));
            if !knapsack.classes.iter().all(holds) {
                let constraints = self.roots.constraints(&ring, size, &sums, dimension);
                let is_informative = knapsack.add(constraints, &self.run.budget)?;
                progress = progress.max(if is_informative {
                    Progress::Much
                } else {
                    Progress::Little
                });
            }
        }
        Ok(progress)
    }

    /// If the cycles of a power of Frobenius are blocks, as they are for a central one, the
    /// colours that come from the orbits on pairs of blocks.
    fn colours_from_subfield(&mut self, view: &View) -> Result<Option<Colours>, Error> {
        let n = view.degree();
        let frobenius = self.frobenius(view);
        let lengths = frobenius.cycle_type();
        let order = usize::try_from(frobenius.order()).unwrap_or(0);
        let all_pairs = orbits_on_pairs(n, std::slice::from_ref(&frobenius));
        for size in (2..n).filter(|&size| lengths.iter().all(|length| length.is_multiple_of(size)))
        {
            let blocks = frobenius.pow((order / size) as i64).cycles();
            if blocks.iter().any(|block| block.len() != size) {
                continue;
            }
            let mut block_of = vec![0; n];
            for (k, block) in blocks.iter().enumerate() {
                block.iter().for_each(|&i| block_of[i] = k);
            }
            let (inner, outer): (Vec<&[Pair]>, Vec<_>) = (all_pairs.iter().map(Vec::as_slice))
                .partition(|cycle| block_of[cycle[0][0]] == block_of[cycle[0][1]]);
            let prove = |claim: &Claim| self.prove_pairs(view, claim);
            let Some(proof) = with_claim(n, [&inner, &outer], prove)? else {
                continue;
            };
            self.record(view, Inference::Pairs(n, proof));
            let subfield = self.subfield(view, &blocks)?;
            let colour = |below: &Colours, a: usize, b: usize| {
                if a == b {
                    0
                } else {
                    1 + below[a * blocks.len() + b]
                }
            };
            let lift = |(below, _)| {
                (0..n * n)
                    .map(|k| colour(&below, block_of[k / n], block_of[k % n]))
                    .collect()
            };
            return Ok(self.pair_orbits(&subfield, None)?.map(lift));
        }
        Ok(None)
    }

    /// Gives each class a colour, if the Galois group preserves them all. Each lies within one orbit,
    /// and so within one of the given colours. A few unions of them are proven, and the rest follow.
    fn prove_classes(
        &mut self,
        view: &View,
        colours: &Colours,
        cycles: &[Vec<&[Pair]>],
    ) -> Result<Option<(Colours, PermGroup)>, Error> {
        let n = view.degree();
        let budget = &self.run.budget;
        let classes = Classes::new(n, cycles.iter().map(|class| class.concat()).collect());
        let _proving = self.proving(view, Candidate::PairOrbits(n, classes.pairs.clone()));
        let Some(mut systems) = classes.block_systems() else {
            return Ok(None);
        };
        systems.retain(|_| self.roots.is_rational());
        let mut cells = classes.cells(colours);
        let plan = classes.plan(&cells, systems.into_iter().chain(classes.singles()));
        let mut proofs = Vec::new();
        for union in plan.into_iter().chain(classes.singles()) {
            let inside = (0..cycles.len()).filter(|&k| union.members[k]);
            let inside = Vec::from_iter(inside.flat_map(|k| &cycles[k]).copied());
            let others = |cells: &_| {
                let others = outside(cells, &union).into_iter();
                Vec::from_iter(others.flat_map(|k| &cycles[k]).copied())
            };
            let is_dear = |claim: &Claim| {
                self.choose(view, &Tschirnhaus::default(), claim).cost > cost::dear_set_of_pairs(n)
            };
            // The orbits of the cells' automorphisms may be finer than the cells.
            if !union.is_blocks
                && !others(&cells).is_empty()
                && with_claim(n, [&inside, &others(&cells)], is_dear)
            {
                let group = graph_automorphisms(n, &classes.colours(&cells), budget)?;
                cells = classes.cells(&orbit_colours(&group));
            }
            let others = others(&cells);
            if !others.is_empty() {
                let prove = |claim: &Claim| self.prove_pairs(view, claim);
                let Some(proof) = with_claim(n, [&inside, &others], prove)? else {
                    return Ok(None);
                };
                proofs.push(proof);
                cells = classes.refined(&cells, &union);
            }
            if is_discrete(&cells) {
                break;
            }
        }
        for proof in proofs {
            self.record(view, Inference::Pairs(n, proof));
        }
        let colours = classes.colours(&cells);
        let group = graph_automorphisms(n, &colours, budget)?;
        Ok(Some((colours, group)))
    }

    /// `None` if the claim is false. Otherwise its proof, unless that is out of reach.
    fn prove_pairs(&mut self, view: &View, claim: &Claim) -> Result<Option<Option<Proof>>, Error> {
        Ok(match self.decide(view, claim)? {
            Some(Finding::Holds(proof)) => Some(Some(proof)),
            None if self.is_plausible(view, claim, view.degree())? => Some(None),
            _ => None,
        })
    }
}

/// Lends the claim that the Galois group preserves the first of two lists of Frobenius cycles. It
/// must preserve their union.
fn with_claim<T>(n: usize, [inside, outside]: [&[&[Pair]]; 2], run: impl FnOnce(&Claim) -> T) -> T {
    let conjugate = |pair: &Pair| to_front(n, pair);
    let pairs: usize = inside.iter().chain(outside).map(|cycle| cycle.len()).sum();
    run(&Claim {
        program: &Program::sum(2, n),
        inside: Vec::from_iter(
            inside
                .iter()
                .map(|cycle| cycle.iter().map(conjugate).collect()),
        ),
        outside: &|| Box::new(outside.iter().copied().flatten().map(conjugate)),
        conjugates: pairs as f64,
    })
}

/// A colour for each orbit of a group on pairs.
fn orbit_colours(group: &PermGroup) -> Colours {
    let n = group.degree();
    colours_of(n, &orbits_on_pairs(n, group.generators()))
}

/// A colour for each list of pairs.
fn colours_of(n: usize, lists: &[Vec<Pair>]) -> Colours {
    let mut colours = vec![0; n * n];
    for (pairs, colour) in lists.iter().zip(0..) {
        for [a, b] in pairs {
            colours[a * n + b] = colour;
            colours[b * n + a] = colour;
        }
    }
    colours
}
