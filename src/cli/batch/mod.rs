//! `galois batch`.
//!
//! Rows are computed in worker processes, so that an abort or a call that never returns costs
//! one row. One thread reads rows into a [`queue`], one thread for each worker feeds it ([`pool`],
//! [`wire`], [`worker`]), and [`output`] puts the records back in order. [`resume`] goes on after
//! the records that are [`written`] already, and replaces some of them through a [`journal`].

mod journal;
mod output;
mod piped;
mod pool;
mod queue;
mod resume;
mod wire;
mod worker;
mod written;

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use clap::Args;
use galoisgroup::Field;
use galoisgroup::batch::{Row, Rows};
use indicatif::ProgressBar;

use crate::failure::{Failure, Outcome};
use crate::settings::{Extras, Settings};
use crate::watch::{shows_progress, style};
use output::{Output, Tally};
use queue::Queue;
use resume::Earlier;
pub use worker::{WORKER_MODE, serve};

const EXAMPLES: &str = "\
FILE has one polynomial a line, or is a table (tab-separated or CSV) whose header names a
`polynomial` or `coeffs` column and perhaps a `field` column, or is a download from the LMFDB.
Each row gets one line of JSON, in order.

Examples:
  galois batch polynomials.txt > groups.jsonl
  galois batch table.csv --timeout 60 --output groups.jsonl --resume
  galois batch table.csv --timeout 600 --output groups.jsonl --resume --retry
  galois batch table.csv --shard 3/16 --output part-3.jsonl";

/// The Galois groups of the polynomials in a file, as JSON Lines
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The input [default: standard input]
    file: Option<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Keep the records that the output has, and go on after them
    #[arg(long, requires = "output")]
    resume: bool,
    /// With --resume, also run the rows that timed out again
    #[arg(long, requires = "resume")]
    retry: bool,
    /// Take only the rows K, K+N, K+2N, ..., for K from 1 to N
    #[arg(
        long,
        value_name = "K/N",
        default_value = "1/1",
        hide_default_value = true
    )]
    shard: Shard,
    /// Has no effect: a batch always prints JSON
    #[arg(long, hide = true)]
    json: bool,
    /// For the Python module: standard input has one row a line, as JSON
    #[arg(long, hide = true, conflicts_with = "file")]
    piped_rows: bool,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy)]
struct Shard {
    index: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        let parts = text
            .split_once('/')
            .and_then(|(k, n)| Some((k.parse::<usize>().ok()?, n.parse().ok()?)));
        let (k, count) = parts
            .filter(|&(k, n)| (1..=n).contains(&k))
            .ok_or("expected K/N, with K from 1 to N")?;
        Ok(Shard {
            index: k - 1,
            count,
        })
    }
}

impl Arguments {
    fn input_path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    /// The rows of this shard.
    fn rows(&self) -> Outcome<impl Iterator<Item = Outcome<Row>> + Send + use<>> {
        let name = self
            .input_path()
            .map_or("standard input".into(), |path| path.display().to_string());
        let unreadable =
            move |error: io::Error| Failure::BadInput(format!("cannot read {name}: {error}"));
        let rows: Box<dyn Iterator<Item = io::Result<Row>> + Send> = match self.input_path() {
            Some(path) => Box::new(File::open(path).and_then(Rows::new).map_err(&unreadable)?),
            None if self.piped_rows => Box::new(piped::rows()),
            None => Box::new(Rows::new(io::stdin()).map_err(&unreadable)?),
        };
        let shard = self.shard;
        let field = self.settings.field.clone();
        let rows = rows.enumerate();
        let ours = rows.filter(move |(i, row)| i % shard.count == shard.index || row.is_err());
        Ok(ours.map(move |(_, row)| Ok(row.map_err(&unreadable)?.or_field(field.as_deref()))))
    }

    /// A bar on a terminal. A file's rows are counted on the side, to give it a length.
    fn progress_bar(&self, done: u64) -> Option<ProgressBar> {
        if !shows_progress(&self.settings) {
            return None;
        }
        let bar = ProgressBar::no_length().with_position(done);
        bar.set_style(style("{spinner} {elapsed} {human_pos} rows"));
        bar.enable_steady_tick(Duration::from_millis(200));
        if let Some(Ok(rows)) = self
            .input_path()
            .filter(|path| path.is_file())
            .map(|_| self.rows())
        {
            let bar = bar.clone();
            std::thread::spawn(move || {
                bar.set_length(rows.take_while(Result::is_ok).count() as u64);
                bar.set_style(style(
                    "{elapsed} {wide_bar} {human_pos}/{human_len} rows, {eta} left",
                ));
            });
        }
        Some(bar)
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    arguments.settings.check()?;
    if let Some(field) = &arguments.settings.field {
        field.parse::<Field>()?;
    }
    let mut rows = arguments.rows()?;
    let (sink, Earlier { kept, again, .. }) = match &arguments.output {
        Some(path) => resume::open(path, arguments, &mut rows)?,
        None => (Box::new(io::stdout()) as _, Earlier::default()),
    };
    let output = Output::new(sink, kept, arguments.progress_bar(kept.rows));
    let jobs = arguments.settings.jobs();
    let queue = Arc::new(Queue::new(jobs));
    // Not joined: after a failure it may be waiting for input that never comes.
    std::thread::spawn({
        let queue = queue.clone();
        move || queue.fill(again.into_iter().map(Ok).chain(rows))
    });
    let argument = worker::argument(&arguments.settings, arguments.extras);
    let outcome = pool::run(&queue, &output, jobs, &argument);
    let Tally { rows, failed } = output.finish();
    outcome?;
    if failed > 0 {
        return Err(Failure::Unanswered(format!(
            "{failed} of {rows} rows got no answer"
        )));
    }
    Ok(())
}
