//! Each module of `src/` imports only from the layers below its own.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up. The modules of one layer do not import from each other.
const LAYERS: [&[&str]; 14] = [
    &["limits", "tuning"],
    &["syntax"],
    &["core"],
    &["roots"],
    &["completion"],
    &["descent"],
    &["p_adic"],
    &["input"],
    &["global"],
    &["resolvents"],
    &["correspondence"],
    &["api"],
    &["batch"],
    &["cli"],
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|modules| modules.contains(&module))
}

fn source_directory() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The Rust files at or below a path.
fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|e| files(&e.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|e| e == "rs") => vec![path.to_owned()],
        Err(_) => Vec::new(),
    }
}

/// The modules from the crate's root down to a file, such as `["global", "search"]`.
fn module_path(file: &Path) -> Vec<String> {
    let relative = file.strip_prefix(source_directory()).unwrap();
    let relative = relative.with_extension("");
    let names = relative.iter().map(|name| name.to_str().unwrap());
    names.filter(|&n| n != "mod").map(String::from).collect()
}

/// The first name of each path in `rest`, which is one path or a list of them in braces.
fn first_names(rest: &str) -> Vec<&str> {
    fn name(path: &str) -> &str {
        let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '*';
        path.trim_start().split(|c| !is_part(c)).next().unwrap()
    }
    if !rest.starts_with('{') {
        return vec![name(rest)];
    }
    let mut names = Vec::new();
    let mut depth = 0;
    for (at, c) in rest.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth == 0 {
            break;
        }
        if depth == 1 && matches!(c, '{' | ',') {
            names.push(name(&rest[at + 1..]));
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// What the source of a module takes from the crate's root, and may not. Comments may link upwards.
///
/// A name that the root only re-exports hides its layer, so it counts as part of `api`.
fn forbidden(path: &[impl AsRef<str>], source: &str) -> Vec<String> {
    let own = path[0].as_ref();
    let code = source.lines().filter(|l| !l.trim_start().starts_with("//"));
    let code = code.collect::<Vec<_>>().join("\n");
    // In a module that is written inline, `super` is one level short of the root.
    let outer = code.split("\nmod tests {").next().unwrap();
    let climb = "super::".repeat(path.len());
    let by_name = code.split("crate::").skip(1);
    let by_climbing = outer.split(&climb).skip(1);
    let is_below = |name: &str| layer(name).or(layer("api")) < layer(own);
    let names = by_name.chain(by_climbing).flat_map(first_names);
    let names = names.filter(|&name| name != own && !is_below(name));
    names.map(String::from).collect()
}

#[test]
fn imports_point_downwards() {
    let mut faults = Vec::new();
    for file in files(&source_directory()) {
        let path = module_path(&file);
        // The command is a crate of its own, and can reach only the public interface.
        if path[0] != "lib" && path[0] != "cli" {
            let names = forbidden(&path, &fs::read_to_string(&file).unwrap());
            let fault = |name| format!("{} imports {name}", file.display());
            faults.extend(names.iter().map(fault));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_layers_list_exactly_the_modules() {
    let files = files(&source_directory());
    let mut modules: Vec<String> = files.iter().map(|f| module_path(f).remove(0)).collect();
    modules.retain(|module| module != "lib");
    modules.sort();
    modules.dedup();
    let mut placed = LAYERS.concat();
    placed.sort_unstable();
    assert_eq!(modules, placed);
}

#[test]
fn a_bad_import_is_caught_in_every_spelling() {
    let cases: [(&str, &[&str]); 10] = [
        ("use crate::api::Job;", &["api"]),
        ("use crate::resolvents;", &["resolvents"]),
        ("use crate::Answer;", &["Answer"]),
        ("use crate::*;", &["*"]),
        ("fn f() { crate::batch::read() }", &["batch"]),
        ("use super::super::resolvents::Domain;", &["resolvents"]),
        (
            "use crate::{\n    core::{Run, Step},\n    api::{self, Job},\n    batch,\n};",
            &["api", "batch"],
        ),
        ("use crate::{descent::View, global::Found, tuning};", &[]),
        ("use super::Found;", &[]),
        ("/// See [`crate::Answer`].", &[]),
    ];
    for (source, expected) in cases {
        assert_eq!(
            forbidden(&["global", "model"], source),
            expected,
            "{source}"
        );
    }
}
