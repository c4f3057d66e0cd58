//! What a candidate group replies to each question.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use permgroup::{Perm, PermGroup};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::question::{Id, Question, Reply, pairs, sorted};

/// How many products of the generators make up a fingerprint.
const WORDS: usize = 12;

/// A set on which a candidate acts, with the permutation that each of its generators induces.
#[derive(Clone)]
pub(super) struct Set {
    degree: usize,
    generators: Vec<Perm>,
}

impl Set {
    fn new(
        degree: usize,
        generators: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Set {
        let perm = |images| Perm::from_images(images).expect("the generator permutes the set");
        let generators = generators.into_iter().map(perm).collect();
        Set { degree, generators }
    }

    /// The action on some points that the generators permute, numbered in the order given.
    fn on(generators: &[Perm], points: &[usize]) -> Set {
        let mut numbers = vec![0; points.iter().max().map_or(0, |last| last + 1)];
        points.iter().enumerate().for_each(|(k, &i)| numbers[i] = k);
        let numbers = &numbers;
        Set::new(
            points.len(),
            generators
                .iter()
                .map(|g| points.iter().map(move |&i| numbers[g.apply(i)])),
        )
    }

    /// Two points, which each generator swaps or not.
    fn signs(swaps: impl Iterator<Item = bool>) -> Set {
        Set::new(2, swaps.map(|swap| [usize::from(swap), usize::from(!swap)]))
    }

    fn orbits(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.degree];
        let mut orbits = Vec::new();
        for start in 0..self.degree {
            if std::mem::replace(&mut seen[start], true) {
                continue;
            }
            let mut orbit = vec![start];
            let mut next = 0;
            while let Some(&i) = orbit.get(next) {
                let images = self.generators.iter().map(|g| g.apply(i));
                orbit.extend(images.filter(|&j| !std::mem::replace(&mut seen[j], true)));
                next += 1;
            }
            orbits.push(orbit);
        }
        orbits
    }

    fn product(&self, other: &Set) -> Set {
        let n = other.degree;
        let degree = self.degree * other.degree;
        let both = self.generators.iter().zip(&other.generators);
        Set::new(
            degree,
            both.map(|(g, h)| (0..degree).map(move |i| g.apply(i / n) * n + h.apply(i % n))),
        )
    }

    /// With consecutive blocks of size m, an order of each block up to even permutations.
    fn block_signs(&self, m: usize) -> Set {
        let is_odd = move |g: &Perm, b: usize| {
            let inverted = |i| (b * m..i).filter(move |&j| g.apply(j) > g.apply(i));
            (b * m..(b + 1) * m).flat_map(inverted).count() % 2
        };
        let degree = 2 * self.degree / m;
        let image =
            move |g: &Perm, i: usize| 2 * (g.apply(i / 2 * m) / m) + (i + is_odd(g, i / 2)) % 2;
        Set::new(
            degree,
            self.generators
                .iter()
                .map(|g| (0..degree).map(move |i| image(g, i))),
        )
    }

    /// A hash of the cycle types of some fixed words in the generators.
    fn fingerprint(&self) -> u64 {
        let mut word = Perm::identity(self.degree);
        let mut types = Vec::new();
        types.extend(self.generators.iter().map(Perm::cycle_type));
        for step in (1..=WORDS).filter(|_| !self.generators.is_empty()) {
            word = &word * &self.generators[(step * step / 3 + step) % self.generators.len()];
            types.push(word.cycle_type());
        }
        FxBuildHasher.hash_one(types)
    }
}

/// A candidate's sets, for the questions on which later ones may be built.
pub(super) struct Predictions {
    generators: Vec<Perm>,
    kept: FxHashMap<Id, Vec<Set>>,
    fingerprints: FxHashMap<Id, BTreeSet<u64>>,
}

impl Predictions {
    pub fn new(group: &PermGroup) -> Self {
        let (kept, fingerprints) = Default::default();
        Predictions {
            generators: group.generators().to_vec(),
            kept,
            fingerprints,
        }
    }

    /// Computes the sets of a question, whose parts must have been kept. The factors of the input
    /// have the given degrees.
    pub fn compute(&mut self, questions: &[Question], id: Id, degrees: &[usize]) {
        let of = |id: &Id| self.kept[id].iter();
        let both = |a: &Id, b: &Id| pairs(&self.kept[a], &self.kept[b], a == b);
        let block_size = |id: &Id| match questions[*id] {
            Question::Blocks(_, m) => m,
            _ => unreachable!("only systems of blocks have blocks"),
        };
        let sets = match &questions[id] {
            &Question::Factor(i) => {
                let start = degrees[..i].iter().sum();
                vec![Set::on(
                    &self.generators,
                    &Vec::from_iter(start..start + degrees[i]),
                )]
            }
            Question::Orbits(id, length) => of(id)
                .flat_map(|set| {
                    let wanted = set
                        .orbits()
                        .into_iter()
                        .filter(|orbit| orbit.len() == *length);
                    wanted.map(|orbit| Set::on(&set.generators, &orbit))
                })
                .collect(),
            Question::Blocks(id, m) => of(id)
                .flat_map(|set| {
                    let systems =
                        PermGroup::new(set.degree, set.generators.clone()).block_systems();
                    let wanted = systems.into_iter().filter(|system| system[0].len() == *m);
                    wanted.map(|system| Set::on(&set.generators, &system.concat()))
                })
                .collect(),
            Question::Linear(id, shape) | Question::Relative(id, shape) => of(id)
                .map(|set| Set {
                    degree: shape.degree,
                    generators: set.generators.iter().map(|g| shape.induced(g)).collect(),
                })
                .collect(),
            Question::Invariant(id, sextet) => of(id)
                .map(|set| Set {
                    degree: sextet.conjugates.images.len(),
                    generators: set
                        .generators
                        .iter()
                        .map(|g| sextet.conjugates.induced(g))
                        .collect(),
                })
                .collect(),
            Question::Sign(id) => of(id)
                .map(|set| Set::signs(set.generators.iter().map(|g| !g.is_even())))
                .collect(),
            Question::Product(a, b) => both(a, b).map(|[x, y]| x.product(y)).collect(),
            Question::Twist(a, b) => both(a, b)
                .map(|[x, y]| {
                    Set::signs(x.generators.iter().zip(&y.generators).map(|(g, h)| g != h))
                })
                .collect(),
            Question::Top(id) => of(id)
                .map(|set| {
                    let m = block_size(id);
                    let l = set.degree / block_size(id);
                    Set::new(
                        l,
                        set.generators
                            .iter()
                            .map(|g| (0..l).map(move |b| g.apply(b * m) / m)),
                    )
                })
                .collect(),
            Question::BlockSigns(id) => of(id).map(|set| set.block_signs(block_size(id))).collect(),
        };
        if matches!(questions[id], Question::Factor(_) | Question::Orbits(..)) {
            self.fingerprints
                .insert(id, sets.iter().map(Set::fingerprint).collect());
        }
        self.kept.insert(id, sets);
    }

    /// The reply to a question that has been computed. For blocks it is the number in each system.
    pub fn reply(&self, questions: &[Question], id: Id) -> Reply {
        let sets = self.kept[&id].iter();
        sorted(match questions[id] {
            Question::Blocks(_, m) => vec![sets.map(|set| set.degree / m).collect()],
            _ => sets
                .map(|set| set.orbits().iter().map(Vec::len).collect())
                .collect(),
        })
    }

    /// Whether two lists of transitive sets look alike but for repeats. This only prunes the search.
    pub fn look_alike(&self, a: Id, b: Id) -> bool {
        self.fingerprints[&a] == self.fingerprints[&b]
    }

    pub fn forget(&mut self, id: Id) {
        self.kept.remove(&id);
    }
}
