//! What an answer over a local field says about ramification.

use rug::{Integer, Rational};
use serde::{Deserialize, Serialize};

use crate::core::{Group, decimal};

/// The ramification of the splitting field over a local field K, and of the field of each factor.
/// Valuations are those in which a uniformiser of K has the value 1.
///
/// ```
/// use galoisgroup::{Field, galois_group};
///
/// let field: Field = "Q_2".parse()?;
/// let answer = galois_group(&field.polynomial("x^4 - 2")?)?;
/// let local = answer.local().expect("the field is p-adic");
/// assert_eq!((local.e.to_u32(), local.f.to_u32()), (Some(8), Some(1)));
/// assert_eq!(local.slopes, [2, 3, 4]);
/// let lower: Vec<_> = local.filtration.iter().map(|step| step.lower.to_string()).collect();
/// assert_eq!(lower, ["1", "3", "7"]);
/// assert_eq!(local.factors[0].discriminant, Some(11));
/// # Ok::<(), galoisgroup::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Local {
    /// The ramification index of the splitting field: the order of inertia.
    #[serde(with = "decimal")]
    pub e: Integer,
    /// Its residue degree: the index of inertia.
    #[serde(with = "decimal")]
    pub f: Integer,
    /// The part of `e` that is prime to p.
    #[serde(with = "decimal")]
    pub tame_degree: Integer,
    /// The wild slopes, ascending, one for each factor p of `e`. As in the LMFDB's Artin slopes,
    /// each is 1 more than a break of the filtration in the upper numbering.
    #[serde(with = "fractions")]
    pub slopes: Vec<Rational>,
    /// The inertia subgroup, on the same numbering of the roots as the Galois group.
    pub inertia: Group,
    /// The wild inertia subgroup, on that numbering too.
    pub wild_inertia: Group,
    /// The ramification groups at each break, from the largest down. Between two breaks the group is
    /// that of the higher one, and after the last it is trivial.
    #[serde(default)]
    pub filtration: Vec<RamificationGroup>,
    /// One entry for each of the answer's factors, in their order.
    pub factors: Vec<Ramification>,
}

/// The ramification group G^u = G_i at a break, where the next is smaller.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RamificationGroup {
    /// The break u in the upper numbering: -1 for the Galois group, 0 for inertia, or else positive.
    #[serde(with = "fraction")]
    pub upper: Rational,
    /// The break i in the lower numbering.
    #[serde(with = "decimal")]
    pub lower: Integer,
    /// The subgroup, on the same numbering of the roots as the Galois group.
    #[serde(flatten)]
    pub group: Group,
}

/// The invariants of the field that one root of an irreducible factor generates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ramification {
    /// The ramification index.
    pub e: usize,
    /// The residue degree.
    pub f: usize,
    /// The valuation of its discriminant. `None` only if this was read from JSON that has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub discriminant: Option<usize>,
}

/// JSON has no fractions, so it holds them as strings such as `"7/2"`.
mod fraction {
    use rug::Rational;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(x: &Rational, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(x)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rational, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(D::Error::custom)
    }
}

/// The same for a list.
mod fractions {
    use rug::Rational;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(all: &[Rational], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(all.iter().map(Rational::to_string))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Vec<Rational>, D::Error> {
        let texts = Vec::<String>::deserialize(deserializer)?;
        texts
            .iter()
            .map(|text| text.parse().map_err(D::Error::custom))
            .collect()
    }
}
