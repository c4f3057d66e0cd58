//! The subfields of the stem field, which correspond to the block systems of the Galois group.

use permgroup::PermGroup;
use serde::{Deserialize, Serialize};

use super::Error;
use super::diagram::{Diagram, Node};
use crate::core::{Label, Run};
use crate::input::{Polynomial, Value};

/// All the fields between the base field K and the stem field K\[x\]/(f).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SubfieldLattice {
    /// The polynomial f.
    pub polynomial: String,
    /// The base field.
    pub field: String,
    /// By ascending degree, from the base field to the stem field.
    pub subfields: Vec<Subfield>,
    /// Whether the Galois group, on which all this rests, is proven.
    pub proven: bool,
}

/// A subfield of the stem field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Subfield {
    /// The degree over the base field.
    pub degree: usize,
    /// The minimal polynomial of a generator; for the stem field, f itself.
    pub polynomial: String,
    /// That generator, as a polynomial in a root of f. Over a local field it is an approximation.
    pub embedding: String,
    /// The label of its Galois group, if its degree has a table.
    pub label: Option<Label>,
    /// The sets of roots of f at which the generator has one value.
    pub blocks: Vec<Vec<usize>>,
    /// The positions in the list, from 0, of its maximal proper subfields.
    pub maximal_subfields: Vec<usize>,
    #[serde(skip)]
    values: [Value; 2],
}

impl Subfield {
    /// [`polynomial`](#structfield.polynomial) as a value. `None` only if this was deserialised.
    pub fn to_polynomial(&self) -> Option<Polynomial> {
        self.values[0].0.clone()
    }

    /// The same for [`embedding`](#structfield.embedding). It is also `None` for the base field,
    /// whose generator is the constant 0.
    pub fn embedding_polynomial(&self) -> Option<Polynomial> {
        self.values[1].0.clone()
    }
}

impl SubfieldLattice {
    /// The lattice as an SVG image, with the base field at the bottom.
    pub fn to_svg(&self) -> String {
        self.diagram().svg()
    }

    /// The same for Graphviz.
    pub fn to_dot(&self) -> String {
        self.diagram().dot()
    }

    fn diagram(&self) -> Diagram<'_> {
        let nodes = self.subfields.iter().map(|subfield| {
            let degree = subfield.degree;
            let group = subfield
                .label
                .map(|label| format!(", group {}", label.titled()));
            Node {
                degree,
                field: if degree == 1 {
                    &self.field
                } else {
                    &subfield.polynomial
                },
                notes: vec![format!("degree {degree}{}", group.unwrap_or_default())],
                is_marked: false,
                below: &subfield.maximal_subfields,
            }
        });
        Diagram(nodes.collect())
    }

    /// For the irreducible f with this group. `generator` is [`Correspondence::subfield`].
    ///
    /// [`Correspondence::subfield`]: super::Correspondence::subfield
    pub(crate) fn new(
        f: &Polynomial,
        group: &PermGroup,
        run: &Run,
        mut generator: impl FnMut(&[Vec<usize>]) -> Result<[Polynomial; 2], Error>,
    ) -> Result<SubfieldLattice, Error> {
        let n = group.degree();
        let mut systems = vec![vec![Vec::from_iter(0..n)]];
        systems.extend(group.block_systems());
        systems.extend((n > 1).then(|| (0..n).map(|i| vec![i]).collect()));
        systems.sort_by_key(Vec::len);
        let mut subfields = Vec::with_capacity(systems.len());
        for (position, blocks) in systems.iter().enumerate() {
            let (polynomial, embedding) = match blocks.len() {
                1 => (f.generator(), None),
                degree if degree == n => (f.clone(), Some(f.generator())),
                _ => generator(blocks)
                    .map(|[polynomial, embedding]| (polynomial, Some(embedding)))?,
            };
            let from_one = |block: &Vec<usize>| block.iter().map(|i| i + 1).collect();
            subfields.push(Subfield {
                degree: blocks.len(),
                polynomial: polynomial.text(),
                embedding: embedding.as_ref().map_or("0".into(), Polynomial::text),
                label: Label::of(group.action_on(blocks).image(), &run.budget)?,
                blocks: blocks.iter().map(from_one).collect(),
                maximal_subfields: maximal_subfields(&systems[..position], &blocks[0]),
                values: [polynomial.into(), Value(embedding)],
            });
        }
        Ok(SubfieldLattice {
            polynomial: f.text(),
            field: f.field().name().to_owned(),
            subfields,
            proven: run.evidence.is_proven(),
        })
    }
}

/// A smaller field has a larger block through the first root.
fn maximal_subfields(earlier: &[Vec<Vec<usize>>], block: &[usize]) -> Vec<usize> {
    let is_below =
        |k: usize, block: &[usize]| block.iter().all(|i| earlier[k][0].binary_search(i).is_ok());
    let mut maximal: Vec<usize> = Vec::new();
    for k in (0..earlier.len()).rev().filter(|&k| is_below(k, block)) {
        if !maximal
            .iter()
            .any(|&larger| is_below(k, &earlier[larger][0]))
        {
            maximal.push(k);
        }
    }
    maximal.reverse();
    maximal
}
