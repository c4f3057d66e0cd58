//! The JSON that the release printed is still read by the library, and still printed by the command.

use std::mem::discriminant;

use galoisgroup::resolvent::{Comparison, Resolvent};
use galoisgroup::{Answer, ErrorKind, FixedField, Group, GroupInfo, Label, SubfieldLattice};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::galois;

/// Keys whose values depend on the numbering of the roots, the prime, the path or the time.
const VARYING: [&str; 7] = [
    "generators",
    "roots",
    "blocks",
    "steps",
    "work",
    "upper_bound",
    "seconds",
];

/// One run of the released command.
#[derive(Deserialize)]
struct Run {
    arguments: Vec<String>,
    status: i32,
    printed: Value,
}

/// The record of a polynomial with no answer, for which the library has the parts.
#[derive(Serialize, Deserialize)]
struct Unanswered {
    polynomial: String,
    error: Cause,
    upper_bound: Option<Group>,
    candidates: Option<Vec<Label>>,
}

#[derive(Serialize, Deserialize)]
struct Cause {
    kind: ErrorKind,
    message: String,
}

fn runs() -> impl Iterator<Item = Run> {
    let lines = include_str!("recorded.jsonl").lines();
    lines.map(|line| serde_json::from_str(line).unwrap())
}

/// Whether `new` has every key of `old`, at every depth, with an equal value.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => old
            .iter()
            .all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old))),
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

/// Whether `new` has the keys of `old`. A step has those of the old steps of its kind.
fn has_keys(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => old
            .iter()
            .all(|(key, old)| new.get(key).is_some_and(|new| has_keys(new, old))),
        (Value::Array(new), Value::Array(old)) => new.iter().all(|new| {
            let mut alike = old.iter().filter(|old| old.get("step") == new.get("step"));
            alike.all(|old| has_keys(new, old))
        }),
        _ => new.is_null() || old.is_null() || discriminant(new) == discriminant(old),
    }
}

/// The part of a record that is the same in every release.
fn fixed_part(mut value: Value) -> Value {
    match &mut value {
        Value::Object(object) => {
            object.retain(|key, _| !VARYING.contains(&key.as_str()));
            for (key, entry) in object {
                *entry = fixed_part(entry.take());
                // The factors come in the order of their roots.
                if let ("factors", Value::Array(factors)) = (key.as_str(), entry) {
                    factors.sort_by_key(|f| ["polynomial", "e", "f"].map(|k| f[k].to_string()));
                }
            }
        }
        Value::Array(entries) => entries.iter_mut().for_each(|x| *x = fixed_part(x.take())),
        _ => {}
    }
    value
}

/// Asserts that `new` says all that the released record `old` does.
pub fn assert_agrees(new: Value, old: Value) {
    let both = format!("now {new}\nwas {old}");
    assert!(has_keys(&new, &old), "a key is missing:\n{both}");
    assert!(extends(&fixed_part(new), &fixed_part(old)), "{both}");
}

fn through<T: DeserializeOwned + Serialize>(value: &Value) -> Value {
    let read = T::deserialize(value).unwrap_or_else(|error| panic!("{error} in {value}"));
    serde_json::to_value(read).unwrap()
}

#[test]
fn the_library_reads_each_record_and_loses_nothing() {
    for run in runs() {
        let read_and_write = match run.arguments[0].as_str() {
            _ if run.status != 0 => through::<Unanswered>,
            "group" => through::<Answer>,
            "subfields" => through::<SubfieldLattice>,
            "fixed-field" => through::<FixedField>,
            "resolvent" => through::<Resolvent>,
            "compare" => through::<Comparison>,
            _ => through::<GroupInfo>,
        };
        let written = read_and_write(&run.printed);
        assert!(extends(&written, &run.printed), "{written}");
    }
}

#[test]
fn the_command_prints_each_record_again() {
    for mut run in runs() {
        let output = galois(run.arguments.iter().map(String::as_str));
        let status = output.status.code();
        assert_eq!(status, Some(run.status), "{:?}", run.arguments);
        let printed: Value = serde_json::from_slice(&output.stdout).unwrap();
        if run.arguments[0] == "fixed-field" {
            // Its generator is an expression in the numbered roots.
            assert!(printed["polynomial"].is_string());
            run.printed["polynomial"] = printed["polynomial"].clone();
        }
        assert_agrees(printed, run.printed);
    }
}
