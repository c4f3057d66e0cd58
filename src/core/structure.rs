//! What a group is as an abstract group.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use rug::Integer;
use serde::{Deserialize, Serialize};

use super::{Label, decimal, integer};

/// A simple group, and how often it occurs in a composition series. It prints as `C2^4` or `A5`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CompositionFactor {
    /// Its name, such as `C2`, `A5` or `PSL(2,7)`.
    pub name: String,
    /// Its order.
    #[serde(with = "decimal")]
    pub order: Integer,
    /// The number of times that it occurs.
    pub multiplicity: usize,
}

impl CompositionFactor {
    /// Whether it is cyclic. A group is solvable if all its factors are.
    pub fn is_abelian(&self) -> bool {
        self.order.is_odd() || self.order == 2
    }
}

impl fmt::Display for CompositionFactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.multiplicity {
            1 => f.write_str(&self.name),
            count => write!(f, "{}^{count}", self.name),
        }
    }
}

/// The default is for a group that was read from JSON without these keys.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Structure {
    pub name: Option<String>,
    pub factors: Option<Vec<CompositionFactor>>,
    pub small_group: Option<[usize; 2]>,
}

impl Structure {
    pub fn new(found: permgroup::Structure) -> Self {
        let factor = |factor: permgroup::SimpleFactor| CompositionFactor {
            name: factor.name,
            order: integer(&factor.order),
            multiplicity: factor.multiplicity,
        };
        Self {
            name: Some(found.name),
            factors: (found.factors).map(|factors| factors.into_iter().map(factor).collect()),
            small_group: found.small_group,
        }
    }

    /// It is kept for the life of the process, since the rows of a batch share a few labels.
    pub fn of_label(label: Label) -> Self {
        static KNOWN: Mutex<BTreeMap<Label, Structure>> = Mutex::new(BTreeMap::new());
        let find = || permgroup::Structure::of_label(label.0).map_or_else(Self::default, Self::new);
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(label).or_insert_with(find).clone()
    }
}
