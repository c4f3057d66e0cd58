//! The standard numbering of transitive groups.

use std::fmt;
use std::str::FromStr;

use permgroup::{Budget, PermGroup};
use serde::{Deserialize, Serialize, Serializer};

use super::structure::Structure;
use super::{Error, ErrorKind, Result};

/// The label nTk of the kth transitive group of degree n, as in GAP, Magma and the LMFDB.
///
/// ```
/// let label: galoisgroup::Label = "8T25".parse()?;
/// assert_eq!((label.degree(), label.number()), (8, 25));
/// # Ok::<(), galoisgroup::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct Label(pub(crate) permgroup::Label);

impl Label {
    /// The n of nTk.
    pub fn degree(self) -> usize {
        self.0.degree
    }

    /// The k of nTk.
    pub fn number(self) -> usize {
        self.0.number
    }

    /// The group's common name, if it has one.
    pub fn name(self) -> Option<String> {
        permgroup::name(self.0)
    }

    /// The label with its common name, or else with its structure: `4T3 = D4`.
    #[doc(hidden)]
    pub fn titled(self) -> String {
        match self.name().or_else(|| Structure::of_label(self).name) {
            Some(name) => format!("{self} = {name}"),
            None => self.to_string(),
        }
    }

    /// The last label of a degree, which is that of the symmetric group, if it has a table.
    pub fn last(degree: usize) -> Option<Label> {
        permgroup::transitive_count(degree).map(|number| Label(permgroup::Label { degree, number }))
    }

    /// The label of a group, if it is transitive and its degree has a table.
    pub(crate) fn of(
        group: &PermGroup,
        budget: &Budget,
    ) -> Result<Option<Label>, permgroup::Error> {
        Ok(group.label(budget)?.map(Label))
    }

    /// The table's representative.
    pub(crate) fn group(self) -> Result<PermGroup> {
        let degree = self.degree();
        permgroup::transitive_group(self.0).ok_or_else(|| match Label::last(degree) {
            Some(last) => Error::new(
                ErrorKind::Parse,
                format!("there is no {self}: degree {degree} ends with {last}"),
            ),
            None => Error::new(
                ErrorKind::Limit,
                format!("there is no table of the transitive groups of degree {degree}"),
            ),
        })
    }
}

impl FromStr for Label {
    type Err = Error;

    fn from_str(text: &str) -> Result<Label> {
        text.parse()
            .map(Label)
            .map_err(|error: permgroup::ParseLabelError| {
                Error::new(ErrorKind::Parse, error.to_string())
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
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
