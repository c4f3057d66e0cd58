//! Runs each `console` example of the README and the manual.
//!
//! `...` in the expected output stands for anything. Generators depend on how the roots happen to
//! be numbered, so their lines are not compared.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::GALOIS;

fn without_generators(text: &str) -> String {
    let is_cycles = |line: &str| {
        let line = line.trim_start_matches("generators").trim();
        line.starts_with('(')
            && line
                .chars()
                .all(|c| c.is_ascii_digit() || "(,)".contains(c))
    };
    text.trim()
        .lines()
        .filter(|line| !is_cycles(line))
        .collect::<Vec<_>>()
        .join("\n")
}

fn matches(pattern: &str, text: &str) -> bool {
    let Some((head, tail)) = pattern.split_once("...") else {
        return pattern == text;
    };
    text.strip_prefix(head).is_some_and(|rest| {
        (0..=rest.len())
            .filter_map(|skip| rest.get(skip..))
            .any(|rest| matches(tail, rest))
    })
}

/// Checks a page, and returns its number of examples.
fn check(page: &Path) -> usize {
    let text = fs::read_to_string(page).unwrap();
    let directory = tempfile::tempdir().unwrap();
    let path = format!(
        "{}:{}",
        Path::new(GALOIS).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let blocks = text
        .split("```console")
        .skip(1)
        .map(|block| block.split("```").next().unwrap());
    let examples: Vec<_> = blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .collect();
    for example in &examples {
        let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec 2>&1; {command}")])
            .env("PATH", &path)
            .current_dir(&directory);
        let output = String::from_utf8(shell.output().unwrap().stdout).unwrap();
        let agrees = matches(&without_generators(expected), &without_generators(&output));
        assert!(agrees, "{}: `{command}` printed\n{output}", page.display());
    }
    examples.len()
}

#[test]
fn every_example_prints_what_its_page_says() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    assert!(check(&root.join("README.md")) > 0);
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = pages.filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    assert!(pages.map(|page| check(&page)).sum::<usize>() > 0);
}
