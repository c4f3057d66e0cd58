//! What is reported of a computation that is stopped at a chosen step.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use galoisgroup::batch::{Monitor, Record, Row, Solver};
use galoisgroup::permgroup::Perm;
use galoisgroup::{Answer, Backend, Error, Group, Options, Step, Verdict, galois_group_with};

use crate::support::read;

/// With proofs and shortcuts off, its step from S18 to PGL(2,17) is left open.
const OPEN: [&str; 2] = ["GF(17)(t)", "x^18 - t*x + 1"];

/// The error after a cancellation at the first step that `is_last` accepts, if there is one.
fn stopped(
    [field, text]: [&str; 2],
    options: Options,
    is_last: impl Fn(&Step) -> bool + Send + Sync + 'static,
) -> Option<Error> {
    let flag = Arc::new(AtomicBool::new(false));
    let options = options.cancellation(flag.clone());
    let options = options.progress(move |step| _ = flag.fetch_or(is_last(step), Ordering::Relaxed));
    galois_group_with(&read(field, text).unwrap(), &options).err()
}

/// What a monitor gives at each step, and the answer.
fn monitored([field, text]: [&str; 2], options: Options) -> (Vec<(String, Error)>, Answer) {
    let slot = Arc::new(OnceLock::<Monitor>::new());
    let readings = Arc::new(Mutex::new(Vec::new()));
    let options = options.progress({
        let slot = slot.clone();
        let readings = readings.clone();
        move |_| {
            let monitor = slot.get().unwrap();
            let reading = (monitor.to_string(), monitor.timeout());
            readings.lock().unwrap().push(reading);
        }
    });
    let row = Row::new(text).or_field(Some(field));
    let record = Solver::new(options).solve_monitored(&row, |_, monitor| _ = slot.set(monitor));
    let readings = readings.lock().unwrap().clone();
    (readings, record.result.unwrap())
}

/// Whether the bound has room for the group, by their orders, orbits and cycle types.
fn has_room(bound: &Group, group: &Group) -> bool {
    let is_multiple = bound.order().is_divisible(group.order());
    let [bound, group] = [bound, group].map(Group::to_perm_group);
    let has_type = |g: Perm| bound.may_contain_cycle_type(&g.cycle_type());
    is_multiple && bound.orbits() == group.orbits() && group.elements().all(has_type)
}

#[test]
fn the_bound_after_each_step_contains_the_group() {
    for input in [
        ["Q", "x^8 - 2"],
        ["Q", "x^12 - 3x^6 + 3"],
        ["Q", "(x^4 - 2)(x^3 - 2)^2 (x^2 + 3)(x - 1)"],
        ["GF(3)(t)", "(x^4 - t)(x^4 - t - 1)"],
        // The groups at t = 1 and over GF(p)(t) are proper subgroups, and so no bounds.
        ["Q(t)", "x^8 + t"],
    ] {
        let geometric = input[0] != "Q";
        let options = Options::new().geometric(geometric);
        let (readings, answer) = monitored(input, options.clone());
        for (last, (_, forced)) in readings.iter().enumerate() {
            let count = AtomicUsize::new(0);
            let is_last = move |_: &Step| count.fetch_add(1, Ordering::Relaxed) == last;
            for error in stopped(input, options.clone(), is_last)
                .iter()
                .chain([forced])
            {
                let bound = error.upper_bound().unwrap();
                assert!(has_room(bound, &answer), "{input:?}, {last}");
            }
        }
    }
}

#[test]
fn a_bound_on_a_subfield_is_pulled_back() {
    let options = Options::new().shortcuts(false);
    // The subfield of degree 7 has the group GL(3,2).
    let is_last =
        |step: &Step| matches!(step, Step::Attempt { subgroup, .. } if subgroup.order == "168");
    let error = stopped(["Q", "x^14 - 7x^2 + 3"], options, is_last).unwrap();
    assert_eq!(*error.upper_bound().unwrap().order(), 128 * 168);
}

#[test]
fn resolvents_stop_with_a_bound_that_knows_the_factors() {
    let options = Options::new().backend(Backend::Resolvent);
    let error = stopped(["Q", "(x^4 - 2)(x^5 - 2)"], options, |_| true).unwrap();
    assert_eq!(*error.upper_bound().unwrap().order(), 24 * 120);
}

#[test]
fn an_open_step_gives_a_probable_group_and_no_bound() {
    let is_open = |step: &Step| matches!(step, Step::Attempt { verdict, .. } if *verdict == Verdict::Unproven);
    let error = stopped(OPEN, Options::new().proof(false).shortcuts(false), is_open).unwrap();
    assert_eq!(error.upper_bound().unwrap().name(), Some("S18"));
    assert_eq!(*error.probable().unwrap().order(), 4896);
    let row = Row::new(OPEN[1]);
    let record = serde_json::to_value(Record::failure(&row, error)).unwrap();
    let keys = |name| Vec::from_iter(record[name].as_object().unwrap().keys());
    assert_eq!(keys("probable"), keys("upper_bound"));
}

#[test]
fn nothing_is_probable_between_proofs() {
    let (readings, _) = monitored(["Q", "x^8 - 2"], Options::new());
    assert!(readings.iter().all(|(_, error)| error.probable().is_none()));
    let (line, _) = readings.last().unwrap();
    assert!(line.starts_with("Descending: contained in 8T"), "{line}");
}

#[test]
fn a_cheap_proof_is_not_skipped() {
    let f = read("Q", "x^24 - 3x^12 + 5x^6 + 7").unwrap();
    let options = Options::new().proof(false).shortcuts(false);
    assert!(galois_group_with(&f, &options).unwrap().is_proven());
}
