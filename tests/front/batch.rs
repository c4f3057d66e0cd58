//! Long batches, and what can go wrong in them.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Child;
use std::time::Duration;

use serde_json::Value;

use crate::support::{SLOW, SLOW_FIELD, finish, galois, galois_with_input, records, spawn};

/// Quick rows, of which every hundredth is bad.
fn rows(count: usize) -> String {
    (1..=count)
        .map(|n| {
            if n % 100 == 0 {
                "x^2 +\n".into()
            } else {
                format!("x^4 + {n}x + {}\n", n % 7)
            }
        })
        .collect()
}

fn kinds(records: &[Value]) -> Vec<&str> {
    records
        .iter()
        .map(|record| record["error"]["kind"].as_str().unwrap_or("answer"))
        .collect()
}

fn wait_until(mut condition: impl FnMut() -> bool) {
    let happened = (0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        condition()
    });
    assert!(happened, "waited a minute in vain");
}

/// A batch with one slow row between two quick ones, once the first is answered.
fn stuck_batch(arguments: &[&str]) -> (Child, impl Iterator<Item = String> + use<>) {
    let mut batch = spawn(arguments);
    write!(
        batch.stdin.take().unwrap(),
        "field,polynomial\nQ,x+1\n{SLOW_FIELD},{SLOW}\nQ,x+2\n"
    )
    .unwrap();
    let mut lines = BufReader::new(batch.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap);
    assert!(lines.next().unwrap().contains("x + 1"));
    (batch, lines)
}

#[test]
fn records_keep_their_order_and_content_at_any_jobs() {
    let run = |jobs| galois_with_input(&["batch", "--jobs", jobs, "--seed", "3"], rows(3000));
    let one = run("1");
    assert_eq!(
        (one.status, one.err.as_str()),
        (1, "error: 30 of 3000 rows got no answer\n")
    );
    assert!(
        one.records()
            .iter()
            .zip(1..)
            .all(|(record, line)| record["line"] == line)
    );
    assert!(one.records() == run("5").records());
}

#[test]
fn a_row_s_field_overrides_the_option_and_a_bad_one_costs_its_row() {
    let table = "polynomial,field\nx^2+1,\nx^2+1,GF(6)\nx^2+1,GF(3)\nx^999999,Q\n";
    let records = galois_with_input(&["batch", "--field", "GF(5)"], table).records();
    assert_eq!(kinds(&records), ["answer", "field", "answer", "limit"]);
    assert!(records[0]["order"] == "1" && records[2]["order"] == "2");
}

#[test]
fn each_row_is_answered_before_the_next_is_written() {
    let mut batch = spawn(&["batch"]);
    let mut lines = BufReader::new(batch.stdout.take().unwrap()).lines();
    for (row, factor) in [("x^2-1", "x + 1"), ("x^2-4", "x + 2")] {
        writeln!(batch.stdin.as_ref().unwrap(), "{row}").unwrap();
        assert!(lines.next().unwrap().unwrap().contains(factor));
    }
    assert_eq!(finish(batch).status, 0);
}

#[test]
fn a_timeout_inside_flint_costs_one_row() {
    let (batch, lines) = stuck_batch(&["batch", "--jobs", "1", "--timeout", "1"]);
    let records = records(&lines.collect::<Vec<_>>().join("\n"));
    assert_eq!(kinds(&records), ["timeout", "answer"]);
    assert_eq!(records[0]["upper_bound"]["degree"], 10_000);
    assert_eq!(finish(batch).status, 1);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut batch = spawn(&["batch"]);
    drop(batch.stdout.take());
    let mut input = batch.stdin.take().unwrap();
    wait_until(|| input.write_all(b"x^2+1\n").is_err());
    let run = finish(batch);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
}

#[test]
fn shards_partition_the_rows() {
    let shard =
        |k| galois_with_input(&["batch", "--shard", &format!("{k}/3")], rows(100)).records();
    let mut merged: Vec<_> = (1..=3).flat_map(shard).collect();
    assert_eq!(
        (&merged[0]["line"], &merged[1]["line"]),
        (&1.into(), &4.into())
    );
    merged.sort_by_key(|record| record["line"].as_u64());
    assert_eq!(merged, galois_with_input(&["batch"], rows(100)).records());
}

#[test]
fn resuming_after_a_kill_loses_and_repeats_nothing() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("out.jsonl");
    let arguments = [
        "batch",
        "--field",
        "GF(101)",
        "--output",
        path.to_str().unwrap(),
        "--resume",
    ];
    let mut batch = spawn(&arguments);
    batch
        .stdin
        .as_ref()
        .unwrap()
        .write_all(rows(500).as_bytes())
        .unwrap();
    wait_until(|| fs::metadata(&path).is_ok_and(|file| file.len() > 0));
    assert!(
        galois(&arguments)
            .err
            .contains("another batch is writing it")
    );
    batch.kill().unwrap();
    batch.wait().unwrap();

    let expected = galois_with_input(&arguments[..3], rows(1000)).records();
    for cut in [0, 1, 40, 100_000, usize::MAX] {
        let written = fs::read(&path).unwrap();
        fs::write(&path, &written[..written.len().saturating_sub(cut)]).unwrap();
        assert_eq!(
            galois_with_input(&arguments, rows(1000)).err,
            "error: 10 of 1000 rows got no answer\n"
        );
        assert!(records(&fs::read_to_string(&path).unwrap()) == expected);
    }
}

#[test]
fn an_output_of_other_input_is_refused_and_left_alone() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    galois_with_input(&["batch", "--output", path], "x+1\nx+2\n");
    let before = fs::read(path).unwrap();
    for (options, input) in [
        (&[][..], "x+1\nx+3\n"),
        (&[], "x+1\n"),
        (&["--field", "GF(7)"], "x+1\nx+2\n"),
        (&["--shard", "2/2"], "x+1\nx+2\n"),
    ] {
        let run = galois_with_input(
            &[&["batch", "--output", path, "--resume"], options].concat(),
            input,
        );
        assert!(
            run.status == 2 && run.err.contains("belongs to other input"),
            "{}",
            run.err
        );
    }
    assert!(
        galois(&["batch", path, "--output", path])
            .err
            .contains("it is the input")
    );
    assert_eq!(fs::read(path).unwrap(), before);
    fs::write(path, "my notes").unwrap();
    assert!(
        galois(&["batch", "--output", path, "--resume"])
            .err
            .contains("not a record")
    );
}

#[cfg(target_os = "linux")]
mod processes {
    use super::*;

    /// A line of the process's status file, or `None` once it has ended.
    fn status(process: &str, key: &str) -> Option<String> {
        let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
        Some(
            status
                .lines()
                .find_map(|line| line.strip_prefix(key))?
                .trim()
                .to_owned(),
        )
    }

    fn workers(batch: &Child) -> Vec<String> {
        let processes = fs::read_dir("/proc")
            .unwrap()
            .flatten()
            .flat_map(|entry| entry.file_name().into_string());
        processes
            .filter(|process| status(process, "PPid:") == Some(batch.id().to_string()))
            .collect()
    }

    #[test]
    fn an_abort_costs_one_row() {
        let (batch, lines) = stuck_batch(&["batch", "--jobs", "1"]);
        // Only the slow row takes a tenth of a second of processor time.
        let worker = workers(&batch).remove(0);
        wait_until(|| {
            let stat = fs::read_to_string(format!("/proc/{worker}/stat")).unwrap();
            stat.split(' ').nth(13).unwrap().parse::<u64>().unwrap() > 10
        });
        let abort = format!("kill -ABRT {worker}");
        assert!(
            std::process::Command::new("sh")
                .args(["-c", &abort])
                .status()
                .unwrap()
                .success()
        );
        let records = records(&lines.collect::<Vec<_>>().join("\n"));
        assert_eq!(kinds(&records), ["internal", "answer"]);
        assert!(
            records[0]["error"]["message"]
                .as_str()
                .unwrap()
                .contains("SIGABRT")
        );
        assert_eq!(finish(batch).status, 1);
    }

    #[test]
    fn workers_end_when_the_batch_is_killed() {
        let (mut batch, _lines) = stuck_batch(&["batch", "--jobs", "2"]);
        wait_until(|| workers(&batch).len() == 2);
        let workers = workers(&batch);
        batch.kill().unwrap();
        batch.wait().unwrap();
        wait_until(|| {
            workers
                .iter()
                .all(|worker| status(worker, "VmRSS:").is_none())
        });
    }

    #[test]
    fn a_slow_row_stops_no_other_and_memory_stays_flat() {
        let mut batch = spawn(&["batch", "--jobs", "2"]);
        let mut input = batch.stdin.take().unwrap();
        write!(input, "field,polynomial\n{SLOW_FIELD},{SLOW}\n").unwrap();
        // The queue is bounded, so these writes return only if the rows are being answered.
        let mut peak_after = |rows: usize| {
            input
                .write_all("GF(2),x^2+x+1\n".repeat(rows).as_bytes())
                .unwrap();
            let peak = status(&batch.id().to_string(), "VmHWM:").unwrap();
            peak.trim_end_matches(" kB").parse::<u64>().unwrap()
        };
        let (early, late) = (peak_after(40_000), peak_after(160_000));
        batch.kill().unwrap();
        batch.wait().unwrap();
        assert!(late < early + 4096, "{early} kB, then {late} kB");
    }
}
