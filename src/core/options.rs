//! The settings of a computation.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use permgroup::Budget;
use serde::{Deserialize, Serialize};

use super::Step;

/// A method of finding the group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Backend {
    /// The best method for the input.
    #[default]
    Auto,
    /// Stauduhar's descent, on approximations of the roots.
    Descent,
    /// Exact resolvents and their factors, with no approximations.
    Resolvent,
}

/// A fixed sequence of resolvents for irreducible sextics, with no cycle types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Sextic {
    /// The resolvent of degree 30, and the discriminant.
    Awtrey30,
    /// The resolvent of degree 6, the discriminants of f and of its factors, and the quadratic
    /// subfields.
    Awtrey6,
}

/// A function that is told of each step, possibly from several threads.
pub type Progress = Arc<dyn Fn(&Step) + Send + Sync>;

/// The settings of a computation. Each field has a method of its name that sets it.
///
/// ```
/// use std::time::Duration;
///
/// let options = galoisgroup::Options::new().seed(7).timeout(Duration::from_secs(10));
/// assert!(options.proof);
/// ```
///
/// The time limits and cancellation are polled between steps, and do not interrupt a single call
/// into FLINT. Parallel work runs on the current `rayon` pool.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub backend: Backend,
    /// A fixed method for the resolvent backend to follow on irreducible sextics.
    pub sextic: Option<Sextic>,
    /// The same seed gives the same answer, generators included, on any number of threads.
    pub seed: u64,
    /// Whether to run proofs that cost more than the descent. On by default.
    pub proof: bool,
    /// Whether to run a proof however long it is estimated to take, if its numbers fit in memory.
    /// Off by default. It overrides `proof`.
    pub unlimited_proof: bool,
    /// Whether to find the geometric monodromy group too. Only for function fields.
    pub geometric: bool,
    /// Whether to look for subfields, automorphisms and radicals before the descent. On by default.
    /// Without them the same group is found by another argument, far more slowly in large degrees.
    pub shortcuts: bool,
    /// Whether to keep the steps in the answer.
    pub explain: bool,
    /// How long each polynomial may take.
    pub timeout: Option<Duration>,
    /// When to give up.
    pub deadline: Option<Instant>,
    /// A flag that another thread sets to give up.
    pub cancellation: Option<Arc<AtomicBool>>,
    /// Called at each step.
    pub progress: Option<Progress>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            backend: Backend::Auto,
            sextic: None,
            seed: 0,
            proof: true,
            unlimited_proof: false,
            geometric: false,
            shortcuts: true,
            explain: false,
            timeout: None,
            deadline: None,
            cancellation: None,
            progress: None,
        }
    }
}

macro_rules! setters {
    ($($name:ident: $Type:ty),*) => {$(
        #[doc = concat!("Sets [`", stringify!($name), "`](#structfield.", stringify!($name), ").")]
        #[must_use]
        pub fn $name(self, $name: $Type) -> Self {
            Options { $name: $name.into(), ..self }
        }
    )*};
}

impl Options {
    /// The defaults: the best backend, seed 0, proofs on, no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    setters!(
        backend: Backend, seed: u64, proof: bool, unlimited_proof: bool, geometric: bool,
        shortcuts: bool, explain: bool, timeout: Duration, deadline: Instant,
        cancellation: Arc<AtomicBool>
    );

    /// Sets [`sextic`](#structfield.sextic), and selects the resolvent backend.
    #[must_use]
    pub fn sextic(self, method: Sextic) -> Self {
        Options {
            backend: Backend::Resolvent,
            sextic: Some(method),
            ..self
        }
    }

    /// Sets [`progress`](#structfield.progress).
    #[must_use]
    pub fn progress(self, progress: impl Fn(&Step) + Send + Sync + 'static) -> Self {
        Options {
            progress: Some(Arc::new(progress)),
            ..self
        }
    }

    /// The budget of a computation that began at `start`.
    pub(crate) fn budget(&self, start: Instant) -> Budget {
        let timeout = self.timeout.and_then(|timeout| start.checked_add(timeout));
        Budget::new(
            timeout.into_iter().chain(self.deadline).min(),
            self.cancellation.clone(),
        )
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("backend", &self.backend)
            .field("sextic", &self.sextic)
            .field("seed", &self.seed)
            .field("proof", &self.proof)
            .field("unlimited_proof", &self.unlimited_proof)
            .field("geometric", &self.geometric)
            .field("shortcuts", &self.shortcuts)
            .field("explain", &self.explain)
            .field("timeout", &self.timeout)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}
