//! The linear forms worth trying, and the permutation that an element induces on their orbit.
//!
//! Only the pattern of equal coefficients matters, so a coefficient is a *colour* 1, 2, ... An
//! absolute form is one relative to a single block.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use algebra::exact::resolvent::{form_count, relative_count};
use permgroup::{Perm, PermGroup};
use rand::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;
use rustc_hash::FxHashMap;

use crate::tuning::{LARGEST_ASKED_DEGREE, MOST_KINDS};

/// A linear form on l blocks of m consecutive points.
pub(super) struct Shape {
    /// The colours in each block that has any.
    pub forms: Vec<Vec<u64>>,
    /// The size of its orbit under S_m wr S_l.
    pub degree: usize,
    blocks: [usize; 2],
    orbit: OnceLock<Orbit>,
}

/// The members of an orbit, found by the sum of a random key for each coloured point.
struct Orbit {
    /// For each term of the form, the key of each point.
    keys: Vec<Vec<u64>>,
    /// The points of the terms, member after member.
    points: Vec<u16>,
    numbers: FxHashMap<u64, u32>,
}

impl Orbit {
    /// `None` if two members share a sum, and so too few are found.
    fn new(shape: &Shape, seed: u64) -> Option<Orbit> {
        let [m, l] = shape.blocks;
        let keys = |colour: &u64| {
            let mut rng = SplitMix64::seed_from_u64(seed << 32 | colour);
            (0..m * l).map(|_| rng.next_u64()).collect()
        };
        let first = shape.forms.iter().enumerate();
        let first = first.flat_map(|(b, form)| (0..form.len()).map(move |i| (b * m + i) as u16));
        let mut orbit = Orbit {
            keys: shape.forms.iter().flatten().map(keys).collect(),
            points: first.collect(),
            numbers: FxHashMap::default(),
        };
        let k = orbit.keys.len();
        let wreath = wreath_product(m, l);
        orbit.numbers.insert(orbit.key(&orbit.points, |i| i), 0);
        for next in 0..shape.degree {
            let member = orbit.points.get(next * k..(next + 1) * k)?.to_vec();
            for g in wreath.generators() {
                let key = orbit.key(&member, |i| g.apply(i));
                let count = orbit.numbers.len() as u32;
                if *orbit.numbers.entry(key).or_insert(count) == count {
                    orbit
                        .points
                        .extend(member.iter().map(|&i| g.apply(i.into()) as u16));
                }
            }
        }
        assert_eq!(orbit.numbers.len(), shape.degree);
        Some(orbit)
    }

    fn key(&self, member: &[u16], g: impl Fn(usize) -> usize) -> u64 {
        let keys = member
            .iter()
            .zip(&self.keys)
            .map(|(&i, keys)| keys[g(i.into())]);
        keys.fold(0, u64::wrapping_add)
    }
}

fn wreath_product(m: usize, l: usize) -> PermGroup {
    PermGroup::wreath_product(&PermGroup::symmetric(m), &PermGroup::symmetric(l))
}

impl Shape {
    fn new(blocks: [usize; 2], forms: Vec<Vec<u64>>) -> Option<Shape> {
        let degree = relative_count(blocks, &forms).to_usize()?;
        (1..=LARGEST_ASKED_DEGREE).contains(&degree).then(|| Shape {
            forms,
            degree,
            blocks,
            orbit: OnceLock::new(),
        })
    }

    /// The permutation of the orbit that an element of S_m wr S_l induces.
    pub fn induced(&self, g: &Perm) -> Perm {
        let distinct = || (0..).find_map(|seed| Orbit::new(self, seed));
        let orbit = self
            .orbit
            .get_or_init(|| distinct().expect("some keys are distinct"));
        let image = |member| orbit.numbers[&orbit.key(member, |i| g.apply(i))] as usize;
        Perm::from_images(orbit.points.chunks(orbit.keys.len()).map(image))
            .expect("g permutes the orbit")
    }
}

/// One form for each partition of m points into at least two parts; the largest has no colour.
fn partitions(m: usize, form: &[u64], longest: usize, all: &mut Vec<Vec<u64>>) {
    let colour = form.last().map_or(1, |last| last + 1);
    let first = form.iter().take_while(|&&c| c == 1).count();
    for run in (1..=longest).take_while(|&run| form.len() + run + run.max(first) <= m) {
        let longer = [form, &vec![colour; run]].concat();
        if form_count(m, &longer) > LARGEST_ASKED_DEGREE {
            break;
        }
        all.push(longer.clone());
        partitions(m, &longer, run, all);
    }
}

/// Adds to `forms` some blocks of one more kind. A pattern that recurs gets new colours.
fn combine(
    blocks: [usize; 2],
    patterns: &[Vec<u64>],
    (forms, kinds): (&[Vec<u64>], usize),
    all: &mut Vec<Arc<Shape>>,
) {
    let [m, l] = blocks;
    for (i, pattern) in patterns.iter().enumerate() {
        let mut form = pattern.clone();
        while forms.contains(&form) {
            form.iter_mut().for_each(|c| *c += 1);
        }
        for count in 1..=l - forms.len() {
            let longer = [forms, &vec![form.clone(); count]].concat();
            // Whole blocks only choose blocks: they come last, and never outnumber the empty ones.
            if form.len() == m && (forms.is_empty() || count > l - longer.len()) {
                break;
            }
            let Some(shape) = Shape::new(blocks, longer.clone()) else {
                continue;
            };
            all.extend((longer != [[1]]).then(|| Arc::new(shape)));
            if kinds + 1 < MOST_KINDS {
                combine(blocks, &patterns[i..], (&longer, kinds + 1), all);
            }
        }
    }
}

/// The shapes on l blocks of m points, except the single point.
pub(super) fn shapes(m: usize, l: usize) -> Arc<[Arc<Shape>]> {
    type Known = FxHashMap<[usize; 2], Arc<[Arc<Shape>]>>;
    static KNOWN: OnceLock<Mutex<Known>> = OnceLock::new();
    let list = || {
        let mut patterns = Vec::new();
        let mut all = Vec::new();
        partitions(m, &[], m / 2, &mut patterns);
        patterns.push(vec![1; m]);
        combine([m, l], &patterns, (&[], 0), &mut all);
        all.into()
    };
    let known = KNOWN.get_or_init(Mutex::default).lock();
    let mut known = known.unwrap_or_else(PoisonError::into_inner);
    known.entry([m, l]).or_insert_with(list).clone()
}
