//! A starting group from the Galois orbits on pairs of roots.
//!
//! These orbits are the factors of the 2-set resolvent, and their connected components are the
//! blocks of the subfields. The group that preserves them all lies in the intersection of the
//! subfields' wreath products. Each is a union of Frobenius orbits over which every sum of
//! T(x) T(y) is rational, so van Hoeij's knapsack finds them from the roots already at hand.

use std::collections::{BTreeMap, BTreeSet};

use invariants::Program;
use permgroup::{PermGroup, graph_automorphisms};

use super::GlobalDescent;
use crate::completion::Knapsack;
use crate::core::{Candidate, Inference};
use crate::descent::{Claim, Error, Finding, View, to_front};
use crate::roots::{Roots, Tschirnhaus, orbits_on_pairs, sum};
use crate::tuning::{MANY_UNKNOWNS, MOST_UNKNOWNS, SPARE_KNAPSACK_ROUNDS};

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
            Some(bound) => Some(colours_of(bound)),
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
                    let orbits = parts.iter().flat_map(Part::classes).map(|c| c.concat());
                    let _proving = self.proving(view, Candidate::PairOrbits(n, orbits.collect()));
                    let classes = parts
                        .iter()
                        .filter(|part| !part.is_one_orbit())
                        .flat_map(Part::classes);
                    if let Some(proven) =
                        self.prove_classes(view, colours.clone(), classes.collect())?
                    {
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
            let inner = all_pairs
                .iter()
                .filter(|cycle| block_of[cycle[0][0]] == block_of[cycle[0][1]]);
            let class = inner.map(Vec::as_slice).collect();
            if self
                .prove_classes(view, vec![0; n * n], vec![class])?
                .is_none()
            {
                continue;
            }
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

    /// Gives each class a new colour, if the Galois group preserves them all. Each proof shrinks
    /// the group of the colours, which makes the next proof cheaper or needless. The block systems
    /// that the classes show go first, since their proof is the cheapest.
    fn prove_classes(
        &mut self,
        view: &View,
        mut colours: Colours,
        classes: Vec<Vec<&[Pair]>>,
    ) -> Result<Option<(Colours, PermGroup)>, Error> {
        let n = view.degree();
        let cycles = orbits_on_pairs(n, &[self.frobenius(view)]);
        let mut classes = classes;
        let mut proofs = Vec::new();
        classes.sort_by_key(|class| class.iter().map(|cycle| cycle.len()).sum::<usize>());
        let mut group = match colours.iter().max() {
            Some(0) | None => PermGroup::symmetric(n),
            _ => graph_automorphisms(n, &colours, &self.run.budget)?,
        };
        let program = Program::sum(2, n);
        let mut orbits = orbits_on_pairs(n, group.generators());
        if self.roots.is_rational() {
            classes.splice(..0, within_blocks(n, &classes, &cycles));
        }
        for class in &classes {
            let mut marks = vec![false; n * n];
            for [a, b] in class.iter().copied().flatten() {
                (marks[a * n + b], marks[b * n + a]) = (true, true);
            }
            refine(&mut colours, &marks);
            let is_inside = |[a, b]: &Pair| marks[a * n + b];
            let touched = orbits
                .iter()
                .filter(|orbit| orbit.iter().any(is_inside))
                .flatten();
            let (inside, outside): (Vec<Pair>, Vec<Pair>) =
                touched.partition(|pair| is_inside(pair));
            if outside.is_empty() {
                continue;
            }
            let claim = Claim {
                program: &program,
                inside: class
                    .iter()
                    .map(|cycle| cycle.iter().map(|pair| to_front(n, pair)).collect())
                    .collect(),
                outside: &|| Box::new(outside.iter().map(|pair| to_front(n, pair))),
                conjugates: (inside.len() + outside.len()) as f64,
            };
            proofs.push(match self.decide(view, &claim)? {
                Some(Finding::Holds(proof)) => Some(proof),
                None if self.is_plausible(view, &claim, n)? => None,
                _ => return Ok(None),
            });
            group = graph_automorphisms(n, &colours, &self.run.budget)?;
            orbits = orbits_on_pairs(n, group.generators());
        }
        for proof in proofs {
            self.record(view, Inference::Pairs(n, proof));
        }
        Ok(Some((colours, group)))
    }
}

/// The block systems that are the connected components of a class, the coarsest first. Each is
/// given by the cycles of pairs within its blocks.
fn within_blocks<'c>(
    n: usize,
    classes: &[Vec<&[Pair]>],
    cycles: &'c [Vec<Pair>],
) -> Vec<Vec<&'c [Pair]>> {
    let components = |class: &Vec<&[Pair]>| {
        let mut least = Vec::from_iter(0..n);
        for &[a, b] in class.iter().copied().flatten() {
            let (kept, joined) = (least[a].min(least[b]), least[a].max(least[b]));
            if kept != joined {
                (least.iter_mut().filter(|i| **i == joined)).for_each(|i| *i = kept);
            }
        }
        ((0..n).filter(|&i| least[i] == i).count(), least)
    };
    let systems = BTreeSet::from_iter(classes.iter().map(components));
    let within = |(_, least): &(usize, Vec<usize>)| {
        let is_within = |cycle: &&Vec<Pair>| least[cycle[0][0]] == least[cycle[0][1]];
        cycles.iter().filter(is_within).map(Vec::as_slice).collect()
    };
    let proper = systems.iter().filter(|(count, _)| *count > 1);
    proper.map(within).collect()
}

/// Splits each colour into the marked pairs and the others.
fn refine(colours: &mut Colours, marks: &[bool]) {
    let count = colours.iter().max().map_or(0, |&last| last as usize + 1);
    let mut renamed = vec![[None; 2]; count];
    let mut next = 0..;
    for (colour, &mark) in colours.iter_mut().zip(marks) {
        let name = &mut renamed[*colour as usize][usize::from(mark)];
        *name = name.or_else(|| next.next());
        *colour = name.unwrap_or_default();
    }
}

/// A colour for each orbit of a group on pairs.
fn colours_of(group: &PermGroup) -> Colours {
    let n = group.degree();
    let mut colours = vec![0; n * n];
    for (orbit, colour) in orbits_on_pairs(n, group.generators()).iter().zip(0..) {
        for [a, b] in orbit {
            colours[a * n + b] = colour;
            colours[b * n + a] = colour;
        }
    }
    colours
}
