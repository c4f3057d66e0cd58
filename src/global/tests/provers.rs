//! Each prover is forced on true and on false claims, whatever it would cost.

use invariants::Program;
use permgroup::{Perm, PermGroup};

use super::{model, run};
use crate::completion::{Completion, Survey};
use crate::core::{Proof, Run};
use crate::descent::{Claim, Descent, Design, Finding, Orientation, View, to_front};
use crate::global::search::Start;
use crate::roots::Roots;
use crate::tuning::MOST_ROUNDS;

type Set = Vec<usize>;

/// The orbits of a group on k-sets. Those of a cyclic group come in the order of its cycles.
fn orbits(generators: &[Perm], n: usize, k: usize) -> Vec<Vec<Set>> {
    let masks = (0..1_u32 << n).filter(|mask| mask.count_ones() as usize == k);
    let mut orbits: Vec<Vec<Set>> = Vec::new();
    for start in masks.map(|mask| Set::from_iter((0..n).filter(|i| mask >> i & 1 == 1))) {
        if orbits.iter().any(|orbit| orbit.contains(&start)) {
            continue;
        }
        let mut orbit = vec![start];
        let mut next = 0;
        while let Some(set) = orbit.get(next).cloned() {
            for g in generators {
                let mut image: Set = set.iter().map(|&i| g.apply(i)).collect();
                image.sort_unstable();
                if !orbit.contains(&image) {
                    orbit.push(image);
                }
            }
            next += 1;
        }
        orbits.push(orbit);
    }
    orbits
}

/// Whether one prover finds that the Galois group permutes the sets in the chosen cycles.
fn proves(
    descent: &mut Descent<Completion>,
    prover: Proof,
    cycles: &[Vec<Set>],
    chosen: &[usize],
) -> bool {
    let n = descent.roots.frobenius().degree();
    let view = View::new(std::iter::once(0..n));
    let conjugates = |c: usize| cycles[c].iter().map(move |set| to_front(n, set));
    let others = || (0..cycles.len()).filter(|c| !chosen.contains(c));
    let claim = Claim {
        program: &Program::sum(cycles[0][0].len(), n),
        inside: chosen.iter().map(|&c| conjugates(c).collect()).collect(),
        outside: &|| Box::new(others().flat_map(conjugates)),
        conjugates: cycles.iter().map(Vec::len).sum::<usize>() as f64,
    };
    for round in 0..MOST_ROUNDS {
        let tschirnhaus = descent.tschirnhaus(&view, round);
        let finding = match prover {
            Proof::Norms => descent.verify_by_norms(&view, &tschirnhaus, &claim, round),
            Proof::Division => descent.verify_by_division(&view, &tschirnhaus, &claim, round),
            Proof::Idempotent => descent.verify_by_idempotent(&view, &claim),
            Proof::Blocks => Ok(descent.verify_by_blocks(&view, &claim).unwrap().unwrap()),
            Proof::Incidence => {
                let sets = chosen.iter().flat_map(|&c| &cycles[c]);
                descent.verify_by_incidence(&view, &Design::of(sets.cloned().collect()))
            }
            Proof::Triples => unreachable!("it is not about sets"),
        };
        match finding.unwrap() {
            Finding::Holds(proof) => {
                assert_eq!(proof, prover);
                return true;
            }
            Finding::Fails => return false,
            Finding::Collision => {}
        }
    }
    panic!("no transformation told the values apart");
}

/// A field, a polynomial, and the order of its group.
type Case<'a> = (&'a str, &'a str, u32);

/// The group, and its roots at the place with this number.
fn solved((field, polynomial, order): Case, place: usize, run: &Run) -> (PermGroup, Completion) {
    let model = model(field, polynomial);
    let mut places = Survey::new(&model, 0);
    let mut samples = std::iter::repeat_with(|| places.next_sample(&run.budget).unwrap());
    let sample = samples.nth(place).unwrap();
    let completion = Completion::new(&model, &sample);
    let start = Start::bare(&model);
    let survey = start.survey(places, run).unwrap();
    let (found, completion) = start.at(survey, completion, run).finish().unwrap();
    assert_eq!(*found.group.order(), order.into(), "{polynomial}");
    (found.group, completion)
}

/// Tries the provers on the orbits of the Galois group on k-sets, and on sets that differ from an
/// orbit, or from nothing, by one cycle of Frobenius. Returns how many claims were true, and how
/// many false.
fn try_claims(case: Case, k: usize, place: usize) -> [usize; 2] {
    let run = run();
    let (group, completion) = solved(case, place, &run);
    let n = group.degree();
    let cycles = orbits(std::slice::from_ref(completion.frobenius()), n, k);
    let members = |orbit: &Vec<Set>| {
        Vec::from_iter((0..cycles.len()).filter(|&c| orbit.contains(&cycles[c][0])))
    };
    let stable: Vec<_> = orbits(group.generators(), n, k)
        .iter()
        .map(members)
        .collect();
    let mut claims = stable.clone();
    for base in stable.iter().chain([&Vec::new()]) {
        let toggle = |c| (0..cycles.len()).filter(move |d| base.contains(d) != (*d == c));
        claims.extend((0..cycles.len()).map(|c| toggle(c).collect()));
    }

    let mut provers = vec![Proof::Norms, Proof::Idempotent, Proof::Incidence];
    provers.extend(completion.has_integers().then_some(Proof::Division));
    let mut descent = Descent::new(completion, &run);
    let mut counts = [0, 0];
    for chosen in claims.iter().filter(|chosen| !chosen.is_empty()) {
        let is_whole = |orbit: &Vec<usize>| {
            let inside = orbit.iter().filter(|c| chosen.contains(c)).count();
            inside == 0 || inside == orbit.len()
        };
        let is_true = stable.iter().all(is_whole);
        counts[usize::from(!is_true)] += 1;
        for &prover in &provers {
            let is_proven = proves(&mut descent, prover, &cycles, chosen);
            assert_eq!(is_proven, is_true, "{prover:?}, {case:?}, {chosen:?}");
        }
    }
    counts
}

/// At several places, since a long cycle of Frobenius leaves no room for a false claim.
fn decides_both_ways(case: Case, k: usize) {
    let counts = [0, 1, 2, 3].map(|place| try_claims(case, k, place));
    let has_both = |&[true_claims, false_claims]: &[usize; 2]| true_claims > 1 && false_claims > 0;
    assert!(counts.iter().any(has_both), "{case:?}");
}

#[test]
fn over_the_rationals() {
    // Here two pairs have the sum 0, so a transformation is needed to split them.
    decides_both_ways(("Q", "x^4 - 2", 8), 2);
    decides_both_ways(("Q", "x^5 - 5x + 12", 10), 2);
    decides_both_ways(("Q", "x^7 - 7x + 3", 168), 3);
}

#[test]
fn over_a_number_field() {
    decides_both_ways(("Q[a]/(a^2 - 5)", "x^5 - 2", 10), 2);
    decides_both_ways(("Q[a]/(a^3 - 2)", "x^6 + x^2 + a", 48), 2);
}

#[test]
fn over_function_fields() {
    decides_both_ways(("GF(2)(t)", "x^7 + t x + 1", 168), 3);
    decides_both_ways(("GF(3)(t)", "x^6 + t x^2 + t^2 + 1", 48), 2);
    decides_both_ways(("GF(5)(t)[a]/(a^2 - t^3 - 1)", "x^6 + a x^2 + t", 48), 2);
}

/// Each polynomial is congruent, modulo a high power of the first place, to one with the group
/// C2 wr S3. So at that place the sums of three pairs of roots are very nearly 0.
#[test]
fn a_claim_that_is_nearly_true_is_refuted() {
    let cases = [
        ("Q", "x^6 + 7^90 x^3 + x^2 + 1", 720),
        (
            "GF(3)(t)",
            "x^6 + (t^3 - t)^30 x^3 + t x^2 + (t^3 - t)^30 x + 1",
            720,
        ),
    ];
    for case in cases {
        let [_, false_claims] = try_claims(case, 2, 0);
        assert!(false_claims >= 2, "{case:?}");
    }
}

/// The partitions of some points into blocks of k.
fn partitions(points: &[usize], k: usize) -> Vec<Vec<Set>> {
    let Some((&first, others)) = points.split_first() else {
        return vec![Vec::new()];
    };
    let masks = (0..1_u32 << others.len()).filter(|mask| mask.count_ones() as usize == k - 1);
    let with_block = |mask: u32| {
        let (own, rest): (Set, Set) =
            (others.iter()).partition(|&&i| mask >> others.partition_point(|&j| j < i) & 1 == 1);
        let block = [vec![first], own].concat();
        let all = partitions(&rest, k).into_iter();
        all.map(move |blocks| [vec![block.clone()], blocks].concat())
    };
    masks.flat_map(with_block).collect()
}

/// Tries the proof by blocks on each partition that Frobenius preserves, given by its pairs and by
/// its whole blocks. Returns how many were block systems, and how many were not.
fn try_partitions(case: Case, k: usize, place: usize) -> [usize; 2] {
    let run = run();
    let (group, completion) = solved(case, place, &run);
    let n = group.degree();
    let frobenius = completion.frobenius().clone();
    let cycles = [2, k].map(|size| orbits(std::slice::from_ref(&frobenius), n, size));
    let mut descent = Descent::new(completion, &run);
    let mut counts = [0, 0];
    for blocks in partitions(&Vec::from_iter(0..n), k) {
        let is_within = |set: &Set| (blocks.iter()).any(|b| set.iter().all(|i| b.contains(i)));
        let preserves = |g: &Perm| {
            (blocks.iter()).all(|block| is_within(&block.iter().map(|&i| g.apply(i)).collect()))
        };
        if !preserves(&frobenius) {
            continue;
        }
        let is_true = group.generators().iter().all(preserves);
        counts[usize::from(!is_true)] += 1;
        for cycles in &cycles {
            let chosen = Vec::from_iter((0..cycles.len()).filter(|&c| is_within(&cycles[c][0])));
            let is_proven = proves(&mut descent, Proof::Blocks, cycles, &chosen);
            assert_eq!(is_proven, is_true, "{case:?}, {blocks:?}");
        }
    }
    counts
}

#[test]
fn block_systems() {
    // Each case has the size of the blocks, and the number of such systems.
    let cases = [
        (("Q", "x^8 - 3", 32), 2, 1),
        (("Q", "x^8 - 3", 32), 4, 1),
        (("Q", "x^8 - 40x^6 + 352x^4 - 960x^2 + 576", 8), 2, 7),
        (("Q", "x^6 + 3", 6), 2, 3),
        (("Q", "(x^3 + 10^9 x)^2 + 7 (x^3 + 10^9 x) - 5", 72), 3, 1),
        (("Q", "(x^3 + x^2)^3 - (x^3 + x^2) - 3", 1296), 3, 1),
        (("GF(3)(t)", "x^6 + t x^2 + t^2 + 1", 48), 2, 1),
        (("GF(2)(t)", "(x^2 + x)^3 + t (x^2 + x) + t", 24), 2, 1),
        (("GF(4)(t)", "(x^3 + t x)^2 + (x^3 + t x) + t", 36), 3, 1),
    ];
    for (case, k, systems) in cases {
        let counts = [0, 1, 2, 3, 4, 5].map(|place| try_partitions(case, k, place));
        assert!(counts.iter().all(|count| count[0] == systems), "{case:?}");
        assert!(counts.iter().any(|count| count[1] > 0), "{case:?}");
    }
}

/// At the first place, each is congruent to a polynomial in x^2, to a precision far above the size
/// of its roots.
#[test]
fn a_partition_that_is_nearly_a_block_system_is_refuted() {
    let cases = [
        ("Q", "x^6 + 7^90 x^3 + x^2 + 1", 720),
        ("Q", "x^6 + 7^120 x^4 + x^2 + 7^30 x + 1", 720),
        (
            "GF(3)(t)",
            "x^6 + (t^3 - t)^30 x^3 + t x^2 + (t^3 - t)^30 x + 1",
            720,
        ),
    ];
    for case in cases {
        let [true_claims, false_claims] = try_partitions(case, 2, 0);
        assert!(true_claims == 0 && false_claims > 0, "{case:?}");
    }
}

/// Tries the proof by triples on each conjugate of a projective group that holds Frobenius.
fn try_orientations(case: Case, projective: &PermGroup, place: usize) -> [usize; 2] {
    let run = run();
    let (group, completion) = solved(case, place, &run);
    let n = group.degree();
    let symmetric = PermGroup::symmetric(n);
    let orientation = Orientation::new([&symmetric, projective]).unwrap();
    let cosets = symmetric.short_cosets(projective, completion.frobenius(), 1000, &run.budget);
    let mut descent = Descent::new(completion, &run);
    let mut counts = [0, 0];
    for t in cosets.unwrap().unwrap() {
        let view = View::new(std::iter::once(0..n)).renumbered(&t);
        let is_true = group.is_subgroup_of(&projective.conjugate(&t));
        let finding = descent.verify_by_triples(&view, &orientation).unwrap();
        assert_eq!(
            finding == Finding::Holds(Proof::Triples),
            is_true,
            "{case:?}"
        );
        counts[usize::from(!is_true)] += 1;
    }
    counts
}

#[test]
fn the_sign_on_triples() {
    let sextic = "x^6 + 2x^5 + 3x^4 + 4x^3 + 5x^2 + 6x + 7";
    let cases = [
        ("Q", sextic, 120),
        ("Q[a]/(a^2 - 5)", sextic, 120),
        ("Q", "x^8 - x^7 + 7x^2 - x + 1", 336),
        ("GF(7)(t)", "x^8 - t x + t", 336),
    ];
    for case in cases {
        let (projective, _) = solved(case, 0, &run());
        let counts = [0, 1, 2, 3, 4, 5].map(|place| try_orientations(case, &projective, place));
        assert!(counts.iter().all(|[true_claims, _]| *true_claims == 1));
        assert!(counts.iter().any(|[_, false_claims]| *false_claims > 0));
    }
    // At the first place, one of these claims is true to 200 digits.
    let (projective, _) = solved(cases[0], 0, &run());
    let near = format!("{sextic} + 11^200 (x + 7^200)");
    let counts = try_orientations(("Q", &near, 720), &projective, 0);
    assert!(counts[0] == 0 && counts[1] > 0);
}
