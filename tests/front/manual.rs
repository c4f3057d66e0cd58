//! Runs each `console` example of the README and the manual.
//!
//! Every line is compared. In the expected output, a line that is just `...` stands for one or more
//! lines, and `...` inside a line for some of that line.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::GALOIS;

fn matches_line(pattern: &str, line: &str) -> bool {
    let Some((head, tail)) = pattern.split_once("...") else {
        return pattern == line;
    };
    line.strip_prefix(head).is_some_and(|rest| {
        (1..=rest.len())
            .filter_map(|skip| rest.get(skip..))
            .any(|rest| matches_line(tail, rest))
    })
}

fn matches_lines(patterns: &[&str], lines: &[&str]) -> bool {
    match (patterns, lines) {
        (["...", rest @ ..], _) => (1..=lines.len()).any(|n| matches_lines(rest, &lines[n..])),
        ([pattern, rest @ ..], [line, later @ ..]) => {
            matches_line(pattern, line) && matches_lines(rest, later)
        }
        _ => patterns.is_empty() && lines.is_empty(),
    }
}

fn matches(expected: &str, output: &str) -> bool {
    let [patterns, lines] = [expected, output].map(|text| text.lines().collect::<Vec<_>>());
    matches_lines(&patterns, &lines)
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
        let agrees = matches(expected, &output);
        assert!(agrees, "{}: `{command}` printed\n{output}", page.display());
    }
    let prompts = text.lines().filter(|line| line.starts_with("$ ")).count();
    assert_eq!(examples.len(), prompts, "{}", page.display());
    examples.len()
}

#[test]
fn dots_hide_no_wrong_line() {
    let output = "order 56\ngenerators (1,2)\n(2,3)\nproven yes\n";
    assert!(matches("order ...\n...\nproven yes\n", output));
    assert!(!matches("order 56\ngenerators (1,2)\nproven yes\n", output));
    assert!(!matches("order 56\ngenerators ...\nproven yes\n", output));
    assert!(!matches("order 56...\n...\n", output));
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
