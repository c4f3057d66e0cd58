//! Long batches, and what can go wrong in them.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Command};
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

/// A record with no answer, as release 0.1.0 words it.
fn failure(line: usize, polynomial: &str, kind: &str, message: &str) -> String {
    let error = format!(r#"{{"kind":"{kind}","message":"{message}"}}"#);
    format!(r#"{{"line":{line},"polynomial":"{polynomial}","error":{error}}}"#) + "\n"
}

fn timeout(line: usize, polynomial: &str) -> String {
    failure(line, polynomial, "timeout", "the time limit passed")
}

fn death(line: usize, polynomial: &str, signal: &str) -> String {
    let message = format!(
        "the process that computed this row died (signal: {signal}), perhaps for want of memory"
    );
    failure(line, polynomial, "internal", &message)
}

/// An input file and an output file, alone in a directory.
struct Files {
    directory: tempfile::TempDir,
}

impl Files {
    fn new(input: &str, output: &str) -> Files {
        let directory = tempfile::tempdir().unwrap();
        let files = Files { directory };
        fs::write(files.path("in"), input).unwrap();
        fs::write(files.path("out"), output).unwrap();
        files
    }

    fn path(&self, name: &str) -> String {
        self.directory.path().join(name).display().to_string()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    fn start(&self, options: &[&str]) -> Child {
        let files = ["batch", &self.path("in"), "--output", &self.path("out")];
        spawn(&[&files, options].concat())
    }

    /// Runs a batch to its end, and returns the kinds of the records, which must be in order.
    fn run(&self, options: &[&str]) -> String {
        let run = finish(self.start(options));
        let records = records(&self.read("out"));
        assert!(records.is_sorted_by_key(|record| record["line"].as_u64()));
        let kinds = kinds(&records);
        let failed = kinds.iter().filter(|&&kind| kind != "answer").count();
        let tally = format!("error: {failed} of {} rows got no answer\n", kinds.len());
        assert_eq!(run.err, if failed > 0 { &tally } else { "" });
        assert_eq!(fs::read_dir(&self.directory).unwrap().count(), 2);
        kinds.join(" ")
    }
}

#[test]
fn resume_runs_interrupted_rows_again_and_retry_adds_the_timeouts() {
    let kept = death(4, "x+1", "6 (SIGABRT)") + &failure(5, "x+1", "internal", "a fault");
    let written = [
        death(1, "x+1", "15 (SIGTERM)"),
        timeout(2, "x+1"),
        death(3, "x+1", "9 (SIGKILL)"),
        kept.clone(),
        death(6, "x+1", "1 (SIGHUP)"),
        death(7, "x+1", "2 (SIGINT)"),
        "{\"line\":8,\"poly".into(),
    ];
    let files = Files::new(&"x+1\n".repeat(9), &written.concat());
    let rest = "answer internal internal answer answer answer answer";
    assert_eq!(files.run(&["--resume"]), format!("answer timeout {rest}"));
    let retried = files.run(&["--resume", "--retry"]);
    assert_eq!(retried, format!("answer answer {rest}"));
    assert!(files.read("out").contains(&kept));
    assert_eq!(finish(files.start(&["--retry"])).status, 2);
}

#[test]
fn retry_replaces_many_records_through_a_link_and_keeps_the_permissions() {
    let expected = galois_with_input(&["batch"], rows(3000)).out;
    let input = rows(3000);
    let pairs = expected.lines().zip(input.lines()).zip(1..).take(2500);
    let written = pairs.map(|((record, row), line)| match line % 3 {
        0 => format!("{record}\n"),
        _ => timeout(line, row),
    });
    let files = Files::new(&input, &written.collect::<String>());
    fs::rename(files.path("out"), files.path("real")).unwrap();
    std::os::unix::fs::symlink("real", files.path("out")).unwrap();
    fs::set_permissions(files.path("real"), PermissionsExt::from_mode(0o640)).unwrap();
    let run = finish(files.start(&["--resume", "--retry", "--jobs", "3"]));
    assert_eq!(run.err, "error: 30 of 3000 rows got no answer\n");
    assert!(records(&files.read("real")) == records(&expected));
    let permissions = fs::metadata(files.path("out")).unwrap().permissions();
    assert_eq!(permissions.mode() & 0o777, 0o640);
}

/// A retry that has answered its first row, and is stuck on its second.
fn stuck_retry() -> (Files, Child) {
    let input = format!("field,polynomial\nQ,x+1\n{SLOW_FIELD},{SLOW}\nQ,x+2\n");
    let written = timeout(2, "x+1") + &timeout(3, SLOW) + &timeout(4, "x+2");
    let files = Files::new(&input, &written);
    let batch = files.start(&["--resume", "--retry", "--jobs", "1"]);
    wait_until(|| files.read(".out.journal").ends_with('\n'));
    assert_eq!(files.read("out"), written);
    (files, batch)
}

#[test]
fn a_killed_retry_loses_neither_old_records_nor_new_ones() {
    let (files, mut batch) = stuck_retry();
    let rival = finish(files.start(&["--resume"]));
    assert!(rival.err.contains("another batch is writing it"));
    batch.kill().unwrap();
    batch.wait().unwrap();
    let old = files.read("out");
    let journal = files.read(".out.journal");
    let merged = journal.clone() + old.split_once('\n').unwrap().1;
    // What a kill leaves while a record is written, while the copy is made, and after its renaming.
    for (output, journal, copy) in [
        (&old, journal.clone() + "{\"line\":3,\"po", ""),
        (&old, journal.clone(), &merged[..50]),
        (&merged, journal.clone(), ""),
    ] {
        fs::write(files.path("out"), output).unwrap();
        fs::write(files.path(".out.journal"), journal).unwrap();
        fs::write(files.path(".out.merged"), copy).unwrap();
        assert_eq!(files.run(&["--resume"]), "answer timeout timeout");
        assert_eq!(files.read("out"), merged);
    }
}

#[test]
fn a_fresh_start_ignores_the_journal_of_a_killed_retry() {
    let files = Files::new("x^2+1\n", &timeout(1, "x+1"));
    fs::write(files.path(".out.journal"), timeout(1, "x+1")).unwrap();
    assert_eq!(files.run(&[]), "answer");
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

    /// The batch's one worker, once it is on the slow row: no other takes a tenth of a second of
    /// processor time.
    fn busy_worker(batch: &Child) -> String {
        let worker = workers(batch).remove(0);
        wait_until(|| {
            let stat = fs::read_to_string(format!("/proc/{worker}/stat")).unwrap();
            stat.split(' ').nth(13).unwrap().parse::<u64>().unwrap() > 10
        });
        worker
    }

    fn send(signal: &str, processes: &str) {
        let kill = format!("kill -{signal} {processes}");
        Command::new("sh").args(["-c", &kill]).status().unwrap();
    }

    #[test]
    fn a_row_that_a_signal_cut_short_runs_again_whoever_got_it_first() {
        let input = format!("field,polynomial\nQ,x+1\n{SLOW_FIELD},{SLOW}\n");
        for signal in ["TERM", "INT", "HUP", "KILL"].into_iter().filter(is_heeded) {
            for order in ["worker", "worker batch", "batch worker"] {
                let files = Files::new(&input, "");
                let mut batch = files.start(&["--jobs", "1"]);
                wait_until(|| files.read("out").ends_with('\n'));
                let processes = order
                    .replace("worker", &busy_worker(&batch))
                    .replace("batch", &batch.id().to_string());
                send(signal, &processes);
                batch.wait().unwrap();
                assert!(order != "worker" || files.read("out").contains(signal));
                let resumed = files.run(&["--resume", "--timeout", "0.001"]);
                assert_eq!(resumed, "answer timeout", "SIG{signal} to {order}");
            }
        }
    }

    /// Under `nohup`, or in the background of a script, a process inherits signals to ignore.
    fn is_heeded(signal: &&str) -> bool {
        let ignored = u64::from_str_radix(&status("self", "SigIgn:").unwrap(), 16).unwrap();
        let bit = ["HUP", "INT"].iter().position(|name| name == signal);
        bit.is_none_or(|bit| ignored >> bit & 1 == 0)
    }

    #[test]
    fn an_interrupted_retry_keeps_the_record_of_the_timeout() {
        let (files, batch) = stuck_retry();
        send("TERM", &busy_worker(&batch));
        assert_eq!(finish(batch).err, "error: 1 of 3 rows got no answer\n");
        assert_eq!(files.run(&["--resume"]), "answer timeout answer");
    }

    #[test]
    fn an_abort_costs_one_row() {
        let (batch, lines) = stuck_batch(&["batch", "--jobs", "1"]);
        send("ABRT", &busy_worker(&batch));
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
        let early = peak_after(40_000);
        let late = peak_after(160_000);
        batch.kill().unwrap();
        batch.wait().unwrap();
        assert!(late < early + 4096, "{early} kB, then {late} kB");
    }
}
