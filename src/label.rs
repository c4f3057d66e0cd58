//! The standard numbering of transitive groups.

use std::fmt;
use std::str::FromStr;

use permgroup::{Budget, PermGroup};
use serde::{Deserialize, Serialize, Serializer};

use crate::{Error, ErrorKind, Result};

/// The label nTk of the kth transitive group of degree n, as in GAP, Magma and the LMFDB.
///
/// ```
/// let label: galoisgroup::Label = "8T25".parse()?;
/// assert_eq!((label.degree(), label.number()), (8, 25));
/// # Ok::<(), galoisgroup::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct Label {
    degree: usize,
    number: usize,
}

impl Label {
    /// The n of nTk.
    pub fn degree(self) -> usize {
        self.degree
    }

    /// The k of nTk.
    pub fn number(self) -> usize {
        self.number
    }

    /// The group's common name, if it has one.
    pub fn name(self) -> Option<String> {
        None
    }

    /// The label of a group, if it is transitive and its degree has a table.
    pub(crate) fn of(_: &PermGroup, _: &Budget) -> Result<Option<Label>, permgroup::Error> {
        Ok(None)
    }

    /// The last label of a degree, which is that of the symmetric group, if it has a table.
    pub fn last(_degree: usize) -> Option<Label> {
        None
    }

    /// The table's representative.
    pub(crate) fn group(self) -> Result<PermGroup> {
        Err(Error::new(
            ErrorKind::Limit,
            format!("there is no table for degree {}", self.degree),
        ))
    }
}

impl FromStr for Label {
    type Err = Error;

    fn from_str(text: &str) -> Result<Label> {
        let positive = |digits: &str| digits.parse().ok().filter(|&n: &usize| n > 0);
        let parts = text.trim().split_once(['T', 't']);
        let label = parts.and_then(|(n, k)| {
            Some(Label {
                degree: positive(n)?,
                number: positive(k)?,
            })
        });
        label.ok_or_else(|| {
            Error::new(
                ErrorKind::Parse,
                format!("'{text:.40}' is not a label: expected one like 8T25"),
            )
        })
    }
}

impl TryFrom<String> for Label {
    type Error = Error;

    fn try_from(text: String) -> Result<Label> {
        text.parse()
    }
}

impl Serialize for Label {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T{}", self.degree, self.number)
    }
}

impl fmt::Debug for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
