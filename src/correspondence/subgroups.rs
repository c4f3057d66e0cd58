//! The whole Galois correspondence: each class of subgroups beside its fixed field.

use serde::{Deserialize, Serialize};

use super::FixedField;
use super::diagram::{Diagram, Node};
use crate::core::Group;

/// All the subgroups of the Galois group and all the subfields of the splitting field, up to
/// conjugacy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SubgroupLattice {
    /// By ascending index, from the Galois group, which fixes the base field, to the trivial group.
    pub subgroups: Vec<SubgroupClass>,
}

/// A conjugacy class of subgroups, and so of subfields.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SubgroupClass {
    /// One of the subgroups, on all the roots.
    pub subgroup: Group,
    /// How many there are. It is 1 for a normal subgroup.
    pub conjugates: usize,
    /// The field that it fixes.
    pub fixed_field: FixedField,
    /// The positions in the list, from 0, of the classes of that field's maximal proper subfields.
    pub maximal_subfields: Vec<usize>,
}

impl SubgroupLattice {
    /// The lattice as an SVG image, with the base field at the bottom and the normal fields shaded.
    pub fn to_svg(&self) -> String {
        self.diagram().svg()
    }

    /// The same for Graphviz.
    pub fn to_dot(&self) -> String {
        self.diagram().dot()
    }

    fn diagram(&self) -> Diagram<'_> {
        Diagram(self.subgroups.iter().map(SubgroupClass::node).collect())
    }
}

impl SubgroupClass {
    fn node(&self) -> Node<'_> {
        let field = &self.fixed_field;
        let name = self.subgroup.structure().unwrap_or("a subgroup");
        let conjugates = (self.conjugates > 1).then(|| format!("{} conjugates", self.conjugates));
        let mut notes = vec![format!("degree {}, fixed by {name}", field.degree)];
        notes.extend(conjugates);
        Node {
            degree: field.degree,
            field: if field.degree == 1 {
                &field.field
            } else {
                &field.polynomial
            },
            notes,
            is_marked: field.normal,
            below: &self.maximal_subfields,
        }
    }
}
