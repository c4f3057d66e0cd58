//! The options that the commands share.

use std::io::Read;
use std::num::NonZeroUsize;
use std::time::Duration;

use clap::{ArgAction, Args, ValueEnum};
use galoisgroup::batch::Row;
use galoisgroup::limits::MAX_TEXT_BYTES;
use galoisgroup::resolvent::Sextic;
use galoisgroup::{Backend, Error, Field, Options, Polynomial};
use serde::{Deserialize, Serialize};
use tracing::Level;

use crate::failure::{Failure, Outcome};
use crate::text;
use crate::watch::watched;

const MAX_JOBS: usize = 4096;

/// The options of every command that computes with polynomials.
#[derive(Args, Clone, Serialize, Deserialize)]
pub struct Settings {
    /// The base field: Q, GF(4)(t), Q_3, GF(2)((t)), Q(t), Q[a]/(a^2-5), GF(7)(t)[a]/(a^2-t^3-1) or GF(9)
    /// [default: Q, with the polynomial's t and square roots]
    #[arg(long, value_name = "F")]
    pub field: Option<String>,
    /// The method
    #[arg(
        long,
        value_enum,
        default_value_t,
        hide_possible_values = true,
        value_name = "auto|descent|resolvent"
    )]
    pub backend: Backend,
    /// Awtrey's method for irreducible sextics; implies --backend resolvent
    #[arg(
        long,
        value_enum,
        hide_possible_values = true,
        value_name = "awtrey30|awtrey6"
    )]
    pub sextic: Option<Sextic>,
    /// With always, run each proof however long it is estimated to take
    #[arg(
        long,
        value_enum,
        default_value_t,
        hide_possible_values = true,
        value_name = "auto|always",
        conflicts_with = "no_proof"
    )]
    pub proof: Proof,
    /// Skip proofs that cost more than the descent
    #[arg(long)]
    pub no_proof: bool,
    /// Do not look for subfields, automorphisms and radicals before the descent
    #[arg(long)]
    pub no_shortcuts: bool,
    /// Give up on a polynomial after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
    /// The same seed gives the same output, at any --jobs
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// How many cores to use [default: all]
    #[arg(long, value_name = "N", value_parser = jobs)]
    pub jobs: Option<usize>,
    /// Log to standard error; repeat for more
    #[arg(short, long, action = ArgAction::Count)]
    pub verbose: u8,
}

/// Which proofs are run.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Proof {
    #[default]
    Auto,
    Always,
}

/// What to report besides the group.
#[derive(Args, Clone, Copy, Serialize, Deserialize)]
pub struct Extras {
    /// Over a function field, also find the geometric monodromy group
    #[arg(long)]
    pub geometric: bool,
    /// Show each step of the computation
    #[arg(long)]
    pub explain: bool,
}

/// The polynomial of a command that takes one.
#[derive(Args)]
pub struct Poly {
    /// A polynomial, or its coefficients from the constant term up; - reads standard input
    #[arg(value_name = "POLY", allow_hyphen_values = true, value_parser = not_an_option)]
    text: String,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("expected a positive number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn jobs(text: &str) -> Result<usize, String> {
    let jobs = text
        .parse()
        .ok()
        .filter(|jobs| (1..=MAX_JOBS).contains(jobs));
    jobs.ok_or_else(|| format!("expected a number from 1 to {MAX_JOBS}"))
}

/// A polynomial may start with a minus sign, so a mistyped option arrives here.
fn not_an_option(text: &str) -> Result<String, &'static str> {
    let name = text.strip_prefix("--").unwrap_or_default();
    if name.bytes().take_while(u8::is_ascii_lowercase).count() > 2 {
        return Err("there is no such option");
    }
    Ok(text.to_owned())
}

impl Poly {
    /// Reads the polynomial and runs a library call on it, under the watch.
    pub fn compute<T>(
        &self,
        settings: &Settings,
        work: impl FnOnce(&Polynomial, &Options) -> galoisgroup::Result<T>,
    ) -> Outcome<T> {
        settings.install()?;
        let text = self.row(settings)?.polynomial;
        let solve = |options| {
            let field = settings
                .field
                .as_deref()
                .map(str::parse::<Field>)
                .transpose()?;
            work(&Polynomial::parse(&text, field.as_ref())?, &options)
        };
        watched(settings, None, solve, || Err(Error::timeout().into()))
            .map_err(|error| Failure::with_message(&error, text::error(&error, &text)))
    }

    pub fn row(&self, settings: &Settings) -> Outcome<Row> {
        let mut text = self.text.clone();
        if text == "-" {
            let mut bytes = Vec::new();
            let read = std::io::stdin()
                .take(MAX_TEXT_BYTES as u64 + 1)
                .read_to_end(&mut bytes);
            read.map_err(|error| {
                Failure::BadInput(format!("cannot read standard input: {error}"))
            })?;
            text = String::from_utf8_lossy(&bytes).into_owned();
        }
        Ok(Row::new(text).or_field(settings.field.as_deref()))
    }
}

impl Settings {
    pub fn options(&self) -> Options {
        let mut options = Options::new()
            .backend(self.backend)
            .seed(self.seed)
            .shortcuts(!self.no_shortcuts)
            .unlimited_proof(self.proof == Proof::Always)
            .proof(!self.no_proof);
        options.timeout = self.timeout;
        self.sextic.into_iter().fold(options, Options::sextic)
    }

    pub fn jobs(&self) -> usize {
        self.jobs
            .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, NonZeroUsize::get))
    }

    /// Refuses options that contradict each other.
    pub fn check(&self) -> Outcome {
        if self.sextic.is_some() && self.backend == Backend::Descent {
            return Err(Failure::BadInput(
                "--sextic is a method of the resolvent backend, and not of the descent".into(),
            ));
        }
        Ok(())
    }

    /// Sets up logging and threads, in a process that computes.
    pub fn install(&self) -> Outcome {
        self.check()?;
        if self.verbose > 0 {
            let level =
                [Level::INFO, Level::DEBUG, Level::TRACE][usize::from(self.verbose.min(3) - 1)];
            tracing_subscriber::fmt()
                .with_max_level(level)
                .with_timer(tracing_subscriber::fmt::time::uptime())
                .with_target(false)
                .with_writer(std::io::stderr)
                .init();
        }
        // Without --jobs, rayon starts its threads only if some step needs them.
        let Some(jobs) = self.jobs else {
            return Ok(());
        };
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(jobs)
            .use_current_thread()
            .build_global();
        pool.map_err(|error| Failure::BadInput(format!("cannot start {jobs} threads: {error}")))
    }
}

impl Extras {
    pub fn add_to(self, options: Options) -> Options {
        options.geometric(self.geometric).explain(self.explain)
    }
}
