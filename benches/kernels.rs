//! The inner loops: local arithmetic, the knapsack, permutation groups and invariants.

use std::hint::black_box;

use algebra::local::{Fractions, KnapsackLattice, LocalRing, irreducible_polynomial};
use criterion::{Criterion, criterion_group, criterion_main};
use invariants::{Characteristic, Factory};
use permgroup::{Budget, PermGroup, Wanted, transitive_group};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rug::Integer;
use rug::integer::Order;

fn random_integer(rng: &mut impl Rng, words: usize) -> Integer {
    let digits: Vec<u64> = (0..words).map(|_| rng.random()).collect();
    Integer::from_digits(&digits, Order::Lsf)
}

fn multiplication(criterion: &mut Criterion) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let p_adic = [1, 4, 6]
        .into_iter()
        .flat_map(|d| [12, 25, 51, 77, 103, 400].map(|k| (31, d, k, 1)));
    let series = [
        (2, 12, 1, 20),
        (2, 12, 1, 400),
        (5, 4, 1, 20),
        (5, 4, 1, 400),
    ];
    for (p, degree, digits, terms) in p_adic.chain(series) {
        let ring =
            LocalRing::field(p, &irreducible_polynomial(p, degree)).with_precision(digits, terms);
        let [a, b, mut out] = [(); 3].map(|()| {
            let mut a = ring.zero();
            for k in 0..terms * degree {
                ring.set_coordinate(
                    &mut a,
                    k / degree,
                    k % degree,
                    &random_integer(&mut rng, 40),
                );
            }
            a
        });
        let name = format!(
            "multiply/p {p}, degree {degree}, precision {}",
            digits * terms
        );
        criterion.bench_function(&name, |bencher| {
            bencher.iter(|| ring.mul_into(&mut out, black_box(&a), &b))
        });
    }
}

/// Finds six planted classes.
fn knapsack(criterion: &mut Criterion) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    for unknowns in [24, 72] {
        let mut numerators: Vec<Integer> =
            (0..unknowns).map(|_| random_integer(&mut rng, 8)).collect();
        for class in 0..6 {
            numerators[class] = -numerators[class..]
                .iter()
                .step_by(6)
                .skip(1)
                .sum::<Integer>();
        }
        let fractions = Fractions {
            numerators,
            bits: 500,
        };
        criterion.bench_function(&format!("knapsack/{unknowns} unknowns"), |bencher| {
            bencher.iter(|| KnapsackLattice::new(unknowns).add(&fractions, || true));
        });
    }
}

fn groups(criterion: &mut Criterion) {
    let (budget, wanted) = (
        Budget::unlimited(),
        Wanted {
            same_orbits: true,
            ..Wanted::default()
        },
    );
    for label in ["8T44", "12T289", "24T20000"] {
        let table = label
            .parse()
            .ok()
            .and_then(transitive_group)
            .expect("the label is in the table");
        // A group keeps what was computed about it, so each run takes a new one.
        let fresh = || PermGroup::new(table.degree(), table.generators().to_vec());
        let subgroups = table
            .maximal_subgroups(&wanted, &budget)
            .expect("the group is solvable");
        let characteristic = Characteristic::new(0, table.degree());
        let mut group = criterion.benchmark_group(label);
        group.bench_function("order", |bencher| bencher.iter(|| fresh().order().bits()));
        group.bench_function("label", |bencher| bencher.iter(|| fresh().label(&budget)));
        group.bench_function("maximal subgroups", |bencher| {
            bencher.iter(|| fresh().maximal_subgroups(&wanted, &budget))
        });
        group.bench_function("invariant", |bencher| {
            bencher.iter(|| Factory::new(&table, characteristic, &budget).invariant(&subgroups[0]));
        });
    }
}

criterion_group!(kernels, multiplication, knapsack, groups);
criterion_main!(kernels);
