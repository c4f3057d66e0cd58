//! Prints the milliseconds that the engine takes on groups of large degree.
//!
//! Usage: `large_degrees [PART OF A NAME]`

use std::hint::black_box;
use std::time::Instant;

use permgroup::{Budget, Perm, PermGroup};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

fn iterated(degree: usize, depth: usize) -> PermGroup {
    let factor = PermGroup::symmetric(degree);
    (1..depth).fold(factor.clone(), |top, _| {
        PermGroup::wreath_product(&factor, &top)
    })
}

fn wreath(bottom: usize, top: usize) -> PermGroup {
    PermGroup::wreath_product(&PermGroup::symmetric(bottom), &PermGroup::symmetric(top))
}

/// The maps x ↦ ax + b of Z/n, for a in the group that these multipliers generate.
fn affine(n: usize, multipliers: &[usize]) -> PermGroup {
    let map = |a: usize, b: usize| Perm::from_images((0..n).map(|x| (a * x + b) % n)).unwrap();
    let scalings = multipliers.iter().map(|&a| map(a, 0));
    PermGroup::new(n, scalings.chain([map(1, 1)]).collect())
}

/// The regular action of a product of cyclic groups of order m.
fn regular(m: usize, rank: u32) -> PermGroup {
    let n = m.pow(rank);
    let shift = |unit: usize| (0..n).map(move |x| x - x % (m * unit) + (x + unit) % (m * unit));
    let generators = (0..rank).map(|i| Perm::from_images(shift(m.pow(i))).unwrap());
    PermGroup::new(n, generators.collect())
}

/// A random conjugate of the subgroup that random elements generate, which knows nothing of itself.
fn sampled(group: &PermGroup, count: usize) -> PermGroup {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let t = PermGroup::symmetric(group.degree()).random_element(rng);
    let generators = (0..count).map(|_| group.random_element(rng).conjugate(&t));
    PermGroup::new(group.degree(), generators.collect())
}

fn with_known_order(group: PermGroup) -> PermGroup {
    let generators = group.generators().to_vec();
    PermGroup::with_order(group.degree(), generators, group.order().clone())
}

fn time<T>(work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = black_box(work());
    print!("{:9.2}", start.elapsed().as_secs_f64() * 1e3);
    result
}

/// Each step may use what the earlier ones have computed.
fn report(name: &str, group: &PermGroup) {
    print!("{name:34}");
    let bits = time(|| group.order().bits());
    time(|| (group.is_solvable(), group.is_primitive(), group.is_even()));
    time(|| group.label(&Budget::unlimited()).is_ok() && group.with_few_generators().is_trivial());
    let systems = time(|| group.minimal_block_systems());
    time(|| group.contains(&group.generators()[0]));
    time(|| group.stabiliser(0));
    if let Some(blocks) = systems.first() {
        let action = group.action_on(blocks);
        time(|| (action.image().order(), action.kernel().order()));
        let cyclic = PermGroup::new(blocks.len(), action.image().generators()[..1].to_vec());
        time(|| action.preimage(&cyclic).contains(&group.generators()[0]));
    }
    println!("  order of {bits} bits");
}

fn main() {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    println!(
        "{:34}    order  solvable     few   blocks contains    stab.   kernel preimage",
        "group"
    );
    let run = |name: &str, group: &dyn Fn() -> PermGroup| {
        if name.contains(&wanted) {
            report(name, &group());
        }
    };
    let towers = [(2, 7), (2, 8), (2, 9), (2, 10), (3, 5), (3, 6)];
    for (degree, depth) in towers {
        let name = format!("S{degree} wr ... on {}", usize::pow(degree, depth as u32));
        let full = || iterated(degree, depth);
        run(&format!("{name}, built"), &full);
        run(&format!("{name}, 20 random"), &|| sampled(&full(), 20));
        let part = || sampled(&full(), depth - 1);
        run(&format!("{name}, {} random", depth - 1), &part);
        run(
            &format!("{name}, known order"),
            &|| with_known_order(part()),
        );
    }
    for (bottom, top) in [(2, 100), (20, 20)] {
        let name = format!("S{bottom} wr S{top}");
        run(&format!("{name}, built"), &|| wreath(bottom, top));
        let group = wreath(bottom, top);
        run(&format!("{name}, 6 random"), &|| sampled(&group, 6));
        let even = || sampled(&group.derived_subgroup(), 3);
        run(&format!("{name}, derived"), &even);
    }
    run("affine group of Z/997", &|| affine(997, &[7]));
    run("affine group of Z/1000", &|| affine(1000, &[3, 7, 11, 999]));
    run("affine group of Z/1024", &|| affine(1024, &[5, 1023]));
    run("regular C1000", &|| regular(1000, 1));
    run("regular C10^3", &|| regular(10, 3));
    run("regular C2^10", &|| regular(2, 10));
}
