//! A starting group from the Galois orbits on pairs of roots.
//!
//! These orbits are the factors of the 2-set resolvent, and their connected components are the
//! blocks of the subfields. The group that preserves them all lies in the intersection of the
//! subfields' wreath products. Each is a union of Frobenius orbits over which every sum of
//! T(x) T(y) is rational, so van Hoeij's knapsack finds them from the roots already at hand.

use invariants::{Program, Ring};
use permgroup::{Error, Perm, PermGroup, graph_automorphisms};

use super::global::GlobalDescent;
use super::proof::Claim;
use super::roots::Roots;
use super::symbolic::to_front;
use super::view::View;
use crate::local::Knapsack;

type Pair = [usize; 2];

/// Each round adds one sum to the knapsack. A regular group needs about n / 2 of them.
const SPARE_ROUNDS: usize = 40;

impl GlobalDescent<'_> {
    /// The largest group with the Galois group's orbits on unordered pairs.
    pub(super) fn pair_group(&mut self, view: &View) -> Result<Option<PermGroup>, Error> {
        let n = view.degree();
        let cycles = pair_orbits(n, std::slice::from_ref(&view.frobenius));
        let (mut knapsack, mut degree) = (Knapsack::new(cycles.len()), 2.0_f64);
        for round in 0..SPARE_ROUNDS + cycles.len() {
            // The knapsack never joins orbits wrongly; it can only have yet to join some.
            let classes = &knapsack.classes;
            if classes.len() == 1 {
                return Ok(Some(PermGroup::symmetric(n)));
            }
            let tschirnhaus = self.tschirnhaus_of_degree(view, round.min(8) + 1, degree as usize);
            let size = self.roots.sizes().sum(
                2.0 * self.value_sizes(view, &tschirnhaus)[0].max(0.0),
                n * n / 2,
            );
            let precision = self.roots.constraint_precision(size, knapsack.dimension);
            tracing::debug!(
                round,
                degree,
                precision,
                dimension = knapsack.dimension,
                "knapsack"
            );
            let (ring, values) = self.values(view, &tschirnhaus, precision)?;
            self.work += self.roots.multiplication_cost(precision) * (n * n) as f64;
            let sums: Vec<_> = cycles
                .iter()
                .map(|cycle| sum_of_products(&ring, &values, cycle))
                .collect();
            if classes.iter().all(|class| {
                self.roots.recogniser(&ring, size)(&sum(&ring, class.iter().map(|&k| &sums[k])))
            }) {
                let classes = classes
                    .iter()
                    .map(|class| class.iter().map(|&k| &cycles[k][..]).collect())
                    .collect();
                if let Some(group) = self.prove_classes(view, classes)? {
                    return Ok(Some(group));
                }
                degree *= 2.0;
            } else if !knapsack.add(
                self.roots
                    .constraints(&ring, size, &sums, knapsack.dimension),
                &self.run.budget,
            )? {
                degree += 1.0 + degree / 4.0;
            } else {
                // Degree s gives about s^2 / 2 independent sums.
                degree += 1.0 / degree;
            }
            degree = degree.min(n as f64);
        }
        Ok(None)
    }

    /// The group of the classes, if the Galois group preserves them. Each proof shrinks the group,
    /// which makes the next proof cheaper or needless.
    fn prove_classes(
        &mut self,
        view: &View,
        mut classes: Vec<Vec<&[Pair]>>,
    ) -> Result<Option<PermGroup>, Error> {
        let (n, mut open) = (view.degree(), false);
        classes.sort_by_key(|class| class.iter().map(|cycle| cycle.len()).sum::<usize>());
        let (mut group, mut colours) = (PermGroup::symmetric(n), vec![0; n * n]);
        let (program, mut orbits) = (Program::sum(2, n), pair_orbits(n, group.generators()));
        for (class, colour) in classes.iter().zip(1..) {
            class
                .concat()
                .iter()
                .for_each(|[a, b]| (colours[a * n + b], colours[b * n + a]) = (colour, colour));
            let is_inside = |[a, b]: &Pair| colours[a * n + b] == colour;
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
            let decided = self.decide(view, &claim)?;
            open |= decided.is_none();
            if !decided.map_or_else(|| self.is_plausible(view, &claim, n), Ok)? {
                return Ok(None);
            }
            group = graph_automorphisms(n, &colours, &self.run.budget)?;
            orbits = pair_orbits(n, group.generators());
        }
        if open {
            self.open_steps
                .push(format!("the orbits on pairs of the {n} roots"));
        }
        Ok(Some(group))
    }
}

fn sum<'a, R: Ring<Element: 'a>>(
    ring: &R,
    terms: impl Iterator<Item = &'a R::Element>,
) -> R::Element {
    let mut sum = ring.zero();
    terms.for_each(|term| ring.add_assign(&mut sum, term));
    sum
}

fn sum_of_products<R: Ring>(ring: &R, values: &[R::Element], pairs: &[Pair]) -> R::Element {
    let (mut sum, mut product) = (ring.zero(), ring.zero());
    for &[a, b] in pairs {
        ring.mul_into(&mut product, &values[a], &values[b]);
        ring.add_assign(&mut sum, &product);
    }
    sum
}

/// The orbits on pairs a < b.
fn pair_orbits(n: usize, generators: &[Perm]) -> Vec<Vec<Pair>> {
    let mut seen = vec![false; n * n];
    let mut is_new = |[a, b]: Pair| !std::mem::replace(&mut seen[a * n + b], true);
    let mut orbits = Vec::new();
    for start in (0..n).flat_map(|a| (a + 1..n).map(move |b| [a, b])) {
        let (mut orbit, mut next) = (Vec::from_iter(is_new(start).then_some(start)), 0);
        while let Some(&pair) = orbit.get(next) {
            let images = generators.iter().map(|g| pair.map(|i| g.apply(i)));
            orbit.extend(
                images
                    .map(|[a, b]| [a.min(b), a.max(b)])
                    .filter(|&image| is_new(image)),
            );
            next += 1;
        }
        orbits.extend((next > 0).then_some(orbit));
    }
    orbits
}
