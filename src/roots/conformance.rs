//! The one test that every implementation of [`Roots`] must pass.

use invariants::Ring;
use permgroup::Budget;
use rustc_hash::FxHashSet;

use super::{Approximation, Products, Roots, Size, horner, times, with_roots};

/// A value that is not in the base field passes the recogniser once in 2^this.
const SPARE_BITS: f64 = 30.0;

/// What the test must be told about some roots, since the descent never asks for it.
pub(crate) struct Facts<'a, R: Ring> {
    /// The monic irreducible polynomials, of degree at least 2, whose roots these are in turn.
    pub polynomials: &'a dyn Fn(&R) -> Vec<Polynomial<R>>,
    /// Takes an approximation from the first ring to the second, of a lower precision.
    pub reduce: fn(&R, &R, &R::Element) -> R::Element,
    /// The q such that [`Roots::frobenius`] raises each residue to its q-th power.
    pub frobenius_exponent: u64,
}

type Polynomial<R> = Vec<<R as Ring>::Element>;

/// Panics unless the roots keep every promise of the trait.
pub(crate) fn check<R: Roots>(roots: &mut R, facts: &Facts<R::Ring>) {
    roots_are_roots(roots, facts);
    precisions_are_consistent(roots, facts);
    frobenius_acts_as_stated(roots, facts);
    constants_enumerate_the_base_ring(roots);
    symmetric_functions_are_recognised(roots, facts);
    irrational_values_are_refused(roots, facts);
    precisions_and_costs_grow(roots);
}

fn all<R: Roots>(roots: &mut R, precision: usize) -> (R::Ring, Vec<Approximation<R>>) {
    let numbers = Vec::from_iter(0..roots.frobenius().degree());
    roots
        .roots(&numbers, precision, &Budget::unlimited())
        .unwrap()
}

/// The numbers of the roots of each polynomial.
fn orbits<R: Roots>(roots: &mut R, facts: &Facts<R::Ring>) -> Vec<std::ops::Range<usize>> {
    let (ring, values) = all(roots, 1);
    let mut end = 0;
    let range = |f: &Vec<_>| {
        let start = end;
        end += f.len() - 1;
        start..end
    };
    let orbits = (facts.polynomials)(&ring).iter().map(range).collect();
    assert_eq!(end, values.len());
    orbits
}

/// Some precisions, in ascending order.
fn precisions(roots: &impl Roots) -> [usize; 4] {
    let screening = |spare_bits| roots.screening_precision(0.0, spare_bits);
    [1, screening(0.0), screening(SPARE_BITS), screening(70.0)]
}

fn roots_are_roots<R: Roots>(roots: &mut R, facts: &Facts<R::Ring>) {
    let orbits = orbits(roots, facts);
    for precision in precisions(roots) {
        let (ring, values) = all(roots, precision);
        for (f, orbit) in (facts.polynomials)(&ring).iter().zip(&orbits) {
            let own = &values[orbit.clone()];
            let is_root = |root| horner(&ring, f, root) == ring.zero();
            assert!(own.iter().all(is_root), "a root at precision {precision}");
            let product = with_roots(&ring, own.iter());
            assert!(product == f[..own.len()], "each root is listed once");
        }
    }
}

/// Neither the order of the requests nor the choice of numbers changes a root.
fn precisions_are_consistent<R: Roots>(roots: &mut R, facts: &Facts<R::Ring>) {
    let highest = roots.screening_precision(0.0, 100.0);
    let early = precisions(roots).map(|precision| all(roots, precision).1);
    let (fine, exact) = all(roots, highest);
    for (precision, early) in precisions(roots).into_iter().zip(early).rev() {
        let (ring, values) = all(roots, precision);
        let reduced: Vec<_> = exact
            .iter()
            .map(|a| (facts.reduce)(&fine, &ring, a))
            .collect();
        assert!(values == early && values == reduced, "at {precision}");

        let numbers = [values.len() - 1, 0, values.len() - 1];
        let some = roots.roots(&numbers, precision, &Budget::unlimited());
        assert!(some.unwrap().1 == numbers.map(|i| values[i].clone()));
    }
}

fn frobenius_acts_as_stated<R: Roots>(roots: &mut R, facts: &Facts<R::Ring>) {
    let frobenius = roots.frobenius().clone();
    for orbit in orbits(roots, facts) {
        assert!(orbit.clone().all(|i| orbit.contains(&frobenius.apply(i))));
    }
    let (ring, residues) = all(roots, 1);
    for (i, residue) in residues.iter().enumerate() {
        let raise = |power, _| times(&ring, &power, residue);
        let power = (1..facts.frobenius_exponent).fold(residue.clone(), raise);
        assert!(power == residues[frobenius.apply(i)], "root {i}");
    }

    // A product may make use of the cycles, but must not depend on them.
    let (ring, values) = all(roots, roots.screening_precision(0.0, SPARE_BITS));
    let expected = with_roots(&ring, values.iter());
    let on_cycle = |cycle: &Vec<usize>| cycle.iter().map(|&i| values[i].clone()).collect();
    let by_cycles = frobenius.cycles().iter().map(on_cycle).collect();
    let one_by_one = values.iter().map(|value| vec![value.clone()]).collect();
    for lists in [by_cycles, one_by_one] {
        assert!(ring.product(lists, &Budget::unlimited()).unwrap() == expected);
    }
}

fn constants_enumerate_the_base_ring(roots: &mut impl Roots) {
    let counts: Vec<u64> = (0..30).map(|round| roots.constants(round)).collect();
    assert!(counts[0] >= 2 && counts.is_sorted() && counts[29] >= 1 << 14);

    let numbers = 0..40;
    let sizes = numbers.clone().map(|number| roots.constant_size(number));
    let largest = sizes.fold(0.0, f64::max);
    let (ring, values) = all(roots, roots.screening_precision(largest, SPARE_BITS));
    let constants: Vec<_> = numbers.map(|k| roots.constant(&ring, k)).collect();
    assert!(constants[0] == ring.zero());
    assert!(values.iter().all(|a| times(&ring, a, &constants[1]) == *a));
    assert_eq!(constants.iter().collect::<FxHashSet<_>>().len(), 40);
    for (constant, number) in constants.iter().zip(0..) {
        let size = roots.constant_size(number).max(0.0);
        assert!(roots.recogniser(&ring, size)(constant), "constant {number}");
    }
    let one = roots.has_integers().then(|| 1.into());
    assert_eq!(roots.integer(&ring, &constants[1]), one);
}

/// The elementary symmetric functions of the a^e + c, over the given a.
fn symmetric<R: Ring>(ring: &R, roots: &[R::Element], e: u32, c: &R::Element) -> Vec<R::Element> {
    let transform = |root: &R::Element| {
        let mut power = (1..e).fold(root.clone(), |power, _| times(ring, &power, root));
        ring.add_assign(&mut power, c);
        power
    };
    with_roots(ring, Vec::from_iter(roots.iter().map(transform)).iter())
}

/// Each at its own size, with and without precision to spare.
fn symmetric_functions_are_recognised<R: Roots>(roots: &mut R, facts: &Facts<R::Ring>) {
    for orbit in orbits(roots, facts) {
        let root_sizes: Vec<Size> = orbit.clone().map(|i| roots.root_size(i)).collect();
        for (e, number, spare_bits) in [(1, 0, 0.0), (2, 5, SPARE_BITS), (7, 11, 0.0)] {
            let sizes = symmetric(&roots.sizes(), &root_sizes, e, &roots.constant_size(number));
            for (j, size) in sizes.into_iter().map(|size| size.max(0.0)).enumerate() {
                let (ring, values) = all(roots, roots.screening_precision(size, spare_bits));
                let constant = roots.constant(&ring, number);
                let value = &symmetric(&ring, &values[orbit.clone()], e, &constant)[j];
                let is_rational = roots.recogniser(&ring, size);
                assert!(is_rational(value), "function {j} of the powers {e}");
            }
        }
    }
}

/// A root fails by chance with bits to spare, and for certain at the precision of a proof.
fn irrational_values_are_refused<R: Roots>(roots: &mut R, facts: &Facts<R::Ring>) {
    for orbit in orbits(roots, facts) {
        let size = roots.root_size(orbit.start).max(0.0);
        let proof = roots.proof_precision(size, orbit.len() as f64);
        let proof = proof.max(roots.screening_precision(size, 0.0));
        let screening = roots.screening_precision(size, SPARE_BITS);
        for precision in [proof, screening] {
            let (ring, values) = all(roots, precision);
            let own = &values[orbit.clone()];
            let is_rational = roots.recogniser(&ring, size);
            for root in own {
                let is_apart = own.iter().filter(|&other| other == root).count() == 1;
                assert!(is_apart || precision < screening);
                assert!(!(is_apart && is_rational(root)), "at {precision}");
            }
        }
    }
}

fn precisions_and_costs_grow(roots: &impl Roots) {
    let steps = [1.0, 10.0, 100.0, 1000.0];
    let lists = [
        steps.map(|size| roots.screening_precision(size, 0.0)),
        steps.map(|spare_bits| roots.screening_precision(1.0, spare_bits)),
        steps.map(|size| roots.proof_precision(size, 2.0)),
        steps.map(|conjugates| roots.proof_precision(2.0, conjugates)),
        [1, 10, 100, 1000].map(|precision| roots.describe(precision).exponent),
    ];
    assert!(lists.iter().all(|list| list[0] >= 1 && list.is_sorted()));
    let costs = [1, 100, 10_000].map(|precision| roots.multiplication_cost(precision));
    assert!(costs[0] > 0.0 && costs.is_sorted() && costs[2].is_finite());
    let is_series = roots.describe(1).p.is_none();
    assert_eq!(is_series, roots.characteristic() != 0);
}
