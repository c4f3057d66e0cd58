//! A permutation group as an answer reports it.

use std::fmt;

use permgroup::{BigUint, Budget, Perm, PermGroup, Semilinear};
use rug::Integer;
use rug::integer::Order;
use serde::{Deserialize, Serialize, Serializer};

use super::structure::Structure;
use super::{CompositionFactor, Label, Result};
use crate::limits::MAX_DEGREE;
use crate::tuning::LARGE_PRODUCT_DEGREE;

/// A permutation of the roots 1..=n. It prints in cycle notation, and in JSON as its images.
#[derive(Clone, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Vec<usize>")]
pub struct Permutation(pub(crate) Perm);

impl Permutation {
    /// The images of 1, 2, ..., n.
    pub fn images(&self) -> impl ExactSizeIterator<Item = usize> {
        self.0.images().map(|point| point + 1)
    }

    pub(crate) fn format(&self, notation: Notation) -> String {
        match notation {
            Notation::Sage => format!("\"{self}\""),
            Notation::Pari => format!("Vecsmall({:?})", Vec::from_iter(self.images())),
            _ => self.to_string(),
        }
    }
}

impl TryFrom<Vec<usize>> for Permutation {
    type Error = &'static str;

    fn try_from(images: Vec<usize>) -> Result<Self, Self::Error> {
        let in_range =
            images.len() <= MAX_DEGREE && images.iter().all(|i| (1..=images.len()).contains(i));
        let perm = in_range.then(|| Perm::from_images(images.iter().map(|i| i - 1)));
        perm.flatten()
            .map(Permutation)
            .ok_or("not a permutation of 1..n")
    }
}

impl Serialize for Permutation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.images())
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The input language of another system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Notation {
    /// GAP.
    Gap,
    /// Magma.
    Magma,
    /// SageMath.
    Sage,
    /// PARI/GP.
    Pari,
    /// LaTeX, in math mode.
    Latex,
}

/// A permutation group on the points 1..=degree, with its label and main properties.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Group {
    degree: usize,
    label: Option<Label>,
    #[serde(with = "decimal")]
    order: Integer,
    name: Option<String>,
    #[serde(default)]
    structure: Option<String>,
    #[serde(default)]
    composition_factors: Option<Vec<CompositionFactor>>,
    #[serde(default)]
    small_group: Option<[usize; 2]>,
    generators: Vec<Permutation>,
    transitive: bool,
    primitive: bool,
    solvable: bool,
    even: bool,
}

/// Orders pass 2^53, so JSON holds them as strings.
pub(crate) mod decimal {
    use rug::Integer;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(n: &Integer, serializer: S) -> Result<S::Ok, S::Error> {
        match n.to_u64() {
            Some(small) => serializer.collect_str(&small),
            None => serializer.collect_str(n),
        }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Integer, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(D::Error::custom)
    }
}

pub(crate) fn integer(n: &BigUint) -> Integer {
    u64::try_from(n).map_or_else(
        |_| Integer::from_digits(&n.to_u64_digits(), Order::Lsf),
        Integer::from,
    )
}

/// The name of a symmetric or alternating group, which needs no table.
fn giant_name(group: &PermGroup) -> Option<String> {
    let n = group.degree();
    let even = group.is_even();
    let is_giant = group.is_transitive()
        && integer(group.order()) << u32::from(even) == Integer::from(Integer::factorial(n as u32));
    is_giant.then(|| format!("{}{n}", if even { 'A' } else { 'S' }))
}

/// Nor does that of a group between SL(d,q) and ΓL(d,q), or of its projective or affine form.
fn semilinear_name(group: &PermGroup) -> Option<(Semilinear, String)> {
    let semilinear = Semilinear::new(group, &Budget::unlimited()).ok()??;
    semilinear.name().map(|name| (semilinear, name))
}

/// The usual name of a group, if it has one, and its structure.
fn names(group: &PermGroup, label: Option<Label>) -> (Option<String>, Structure) {
    let name = label.map_or_else(|| giant_name(group), Label::name);
    let semilinear = name.is_none().then(|| semilinear_name(group)).flatten();
    let structure = match (label, &semilinear) {
        (Some(label), _) => Structure::of_label(label),
        (None, Some((semilinear, name))) => {
            Structure::new(permgroup::Structure::of_semilinear(semilinear, name))
        }
        (None, None) => Structure::new(permgroup::Structure::new(group)),
    };
    (name.or(semilinear.map(|(_, name)| name)), structure)
}

impl Group {
    /// Describes `group`, whose label is given.
    pub(crate) fn new(group: &PermGroup, label: Option<Label>) -> Group {
        Group::as_generated(&group.with_few_generators(), group, label)
    }

    /// The same in little time. Fewer generators for a product of large groups would take a
    /// stabiliser chain, and that takes seconds.
    pub(crate) fn in_haste(group: &PermGroup, label: Option<Label>) -> Group {
        match group.degree() >= LARGE_PRODUCT_DEGREE && !group.is_transitive() {
            true => Group::as_generated(group, group, label),
            false => Group::new(group, label),
        }
    }

    /// Describes `group` with the generators of `few`, which is the same group.
    fn as_generated(few: &PermGroup, group: &PermGroup, label: Option<Label>) -> Group {
        let (name, structure) = names(group, label);
        Group {
            degree: group.degree(),
            label,
            order: integer(group.order()),
            name,
            structure: structure.name,
            composition_factors: structure.factors,
            small_group: structure.small_group,
            generators: few.generators().iter().cloned().map(Permutation).collect(),
            transitive: group.is_transitive(),
            primitive: group.is_primitive(),
            solvable: group.is_solvable(),
            even: group.is_even(),
        }
    }

    /// The transitive group with this label.
    ///
    /// ```
    /// let group = galoisgroup::Group::transitive("8T25".parse()?)?;
    /// assert_eq!(*group.order(), 56);
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn transitive(label: Label) -> Result<Group> {
        Ok(Group::new(&label.group()?, Some(label)))
    }

    /// The symmetric group, if the degree is between 1 and [`MAX_DEGREE`].
    pub fn symmetric(degree: usize) -> Option<Group> {
        (1..=MAX_DEGREE).contains(&degree).then_some(())?;
        let group = PermGroup::symmetric(degree);
        let label = Label::last(degree);
        let untabulated = || Structure::new(permgroup::Structure::new(&group));
        let structure = label.map_or_else(untabulated, Structure::of_label);
        Some(Group {
            degree,
            label,
            order: Integer::factorial(degree as u32).into(),
            name: Some(format!("S{degree}")),
            structure: structure.name,
            composition_factors: structure.factors,
            small_group: structure.small_group,
            generators: group
                .generators()
                .iter()
                .cloned()
                .map(Permutation)
                .collect(),
            transitive: true,
            primitive: true,
            solvable: degree < 5,
            even: degree == 1,
        })
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The label nTk; `None` for an intransitive group, or a degree with no table.
    pub fn label(&self) -> Option<Label> {
        self.label
    }

    /// The number of elements.
    pub fn order(&self) -> &Integer {
        &self.order
    }

    /// A common name, such as `D5`, if one is known.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// A description of the abstract group, such as `C2^4:A5`. `A:B` is a split extension with the
    /// normal subgroup A, and `A.B` any extension. It is true, but need not determine the group.
    /// `None` only if this was read from JSON that has no `structure`.
    ///
    /// ```
    /// let group = galoisgroup::Group::transitive("10T34".parse()?)?;
    /// assert_eq!(group.structure(), Some("C2^4:A5"));
    /// assert_eq!(group.composition_factors().unwrap()[1].name, "A5");
    /// assert_eq!(group.small_group(), Some([960, 11358]));
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn structure(&self) -> Option<&str> {
        self.structure.as_deref()
    }

    /// The composition factors, by ascending order. `None` if this was read from JSON without
    /// them, or if they depend on an unrecognised primitive group of degree 3125 or more.
    pub fn composition_factors(&self) -> Option<&[CompositionFactor]> {
        self.composition_factors.as_deref()
    }

    /// The order and the number in the Small Groups library, for a group that has a label and an
    /// order that GAP identifies.
    pub fn small_group(&self) -> Option<[usize; 2]> {
        self.small_group
    }

    /// A few generators; none for the trivial group.
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    /// Whether there is one orbit.
    pub fn is_transitive(&self) -> bool {
        self.transitive
    }

    /// Whether the group is transitive and preserves no proper partition of the points.
    pub fn is_primitive(&self) -> bool {
        self.primitive
    }

    /// Whether the group is solvable.
    pub fn is_solvable(&self) -> bool {
        self.solvable
    }

    /// Whether every element is an even permutation.
    pub fn is_even(&self) -> bool {
        self.even
    }

    /// The group for further computation, on the points 0..degree.
    pub fn to_perm_group(&self) -> PermGroup {
        let generators = self.generators.iter().map(|g| g.0.clone());
        // A deserialised group may be inconsistent.
        PermGroup::new(
            self.degree.min(MAX_DEGREE),
            generators.filter(|g| g.degree() == self.degree).collect(),
        )
    }

    /// An expression for the group in another system.
    ///
    /// ```
    /// use galoisgroup::{Group, Notation};
    ///
    /// let group = Group::symmetric(2).unwrap();
    /// assert_eq!(group.format(Notation::Magma), "PermutationGroup<2 | (1,2)>");
    /// ```
    pub fn format(&self, notation: Notation) -> String {
        let n = self.degree;
        let generators = Vec::from_iter(self.generators.iter().map(|g| g.format(notation)));
        let list = generators.join(", ");
        match (notation, list.is_empty()) {
            (Notation::Gap, true) => "Group(())".into(),
            (Notation::Gap, false) => format!("Group({list})"),
            (Notation::Magma, true) => format!("sub<Sym({n}) | >"),
            (Notation::Magma, false) => format!("PermutationGroup<{n} | {list}>"),
            (Notation::Pari, _) => format!("[{list}]"),
            (Notation::Latex, true) => "1".into(),
            (Notation::Latex, false) => format!("\\langle {list} \\rangle"),
            (Notation::Sage, _) => format!(
                "PermutationGroup([{list}], domain=list(range(1, {})))",
                n + 1
            ),
        }
    }
}
