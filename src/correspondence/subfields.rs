//! The subfields of the stem field, which correspond to the block systems of the Galois group.

use algebra::exact::{Extension, FractionOf, Fractions, Ring};
use serde::{Deserialize, Serialize};

use super::{Integral, Question, SplittingField, ask};
use crate::polynomial::Factored;
use crate::{Error, ErrorKind, Label, Options, Polynomial, Result};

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
    /// That generator, as a polynomial in a root of f.
    pub embedding: String,
    /// The label of its Galois group, if its degree has a table.
    pub label: Option<Label>,
    /// The sets of roots of f at which the generator has one value.
    pub blocks: Vec<Vec<usize>>,
    /// The positions in the list, from 0, of its maximal proper subfields.
    pub maximal_subfields: Vec<usize>,
}

/// The subfield lattice of the stem field of an irreducible, separable f over Q or GF(q)(t).
///
/// The cost is that of the group, plus one inversion in the stem field.
///
/// ```
/// let lattice = galoisgroup::subfields(&"x^4 - 2".parse()?, &Default::default())?;
/// let degrees: Vec<usize> = lattice.subfields.iter().map(|field| field.degree).collect();
/// assert_eq!(degrees, [1, 2, 4]);
/// assert_eq!(lattice.subfields[1].polynomial, "x^2 - 2");
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn subfields(f: &Polynomial, options: &Options) -> Result<SubfieldLattice> {
    ask(&Lattice(f.unknown()), f, options)
}

/// The question, with the letter of the unknown.
struct Lattice(char);

impl Question for Lattice {
    type Reply = SubfieldLattice;

    fn admit<R: Integral>(&self, factored: &Factored<Fractions<R>>) -> Result<()> {
        let first = &factored.factors[0];
        let problem = if factored.factors.len() > 1 || first.multiplicity > 1 {
            let ring = algebra::exact::PolyRing::new(factored.field.clone(), self.0);
            format!("it has the factor {}", ring.format(&first.polynomial))
        } else if first.inseparable_degree > 1 {
            "it is inseparable".into()
        } else {
            return Ok(());
        };
        let message = format!("subfields need an irreducible, separable polynomial, and {problem}");
        Err(Error::new(ErrorKind::Parse, message))
    }

    fn reply<R: Integral>(&self, mut splitting: SplittingField<R>) -> Result<SubfieldLattice> {
        let group = splitting.roots.expand(&splitting.found.group);
        let (n, f) = (group.degree(), splitting.job.f);
        let mut systems = vec![vec![(0..n).collect::<Vec<_>>()]];
        systems.extend(group.block_systems());
        systems.extend((n > 1).then(|| (0..n).map(|i| vec![i]).collect()));
        systems.sort_by_key(Vec::len);
        let mut stem = None;
        let mut subfields = Vec::with_capacity(systems.len());
        for (position, blocks) in systems.iter().enumerate() {
            let (polynomial, embedding) = match blocks.len() {
                1 => (self.0.to_string(), "0".into()),
                degree if degree == n => (f.to_string(), self.0.to_string()),
                _ => stem
                    .get_or_insert_with(|| Stem::new(&splitting))
                    .generator(&mut splitting, blocks)?,
            };
            subfields.push(Subfield {
                degree: blocks.len(),
                polynomial,
                embedding,
                label: splitting.label(group.action_on(blocks).image())?,
                blocks: blocks
                    .iter()
                    .map(|block| block.iter().map(|i| i + 1).collect())
                    .collect(),
                maximal_subfields: maximal_subfields(&systems[..position], &blocks[0]),
            });
        }
        Ok(SubfieldLattice {
            polynomial: f.to_string(),
            field: f.field().name().to_owned(),
            subfields,
            proven: splitting.is_proven(),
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

/// The stem field, whose integral generator is the root of the descent's polynomial g.
struct Stem<R: Integral> {
    field: Fractions<Extension<R>>,
    /// The inverse of the derivative of g at that root.
    codifferent: FractionOf<Extension<R>>,
}

impl<R: Integral> Stem<R> {
    fn new(splitting: &SplittingField<R>) -> Self {
        let (factored, ring) = (splitting.factored, splitting.polynomials());
        let order = Extension::new(
            factored.field,
            &factored.factors[0].polynomial,
            ring.variable(),
        );
        let different = ring.derivative(order.modulus()).into();
        let field = Fractions::new(order);
        Self {
            codifferent: field.quotient(&field.one(), &different),
            field,
        }
    }

    /// The minimal polynomial and the embedding of a generator of a proper subfield.
    fn generator(
        &self,
        splitting: &mut SplittingField<R>,
        blocks: &[Vec<usize>],
    ) -> Result<(String, String)> {
        let (field, ring) = (&self.field, splitting.polynomials());
        let correspondence = splitting
            .correspondence
            .as_mut()
            .expect("the degree is above 1");
        let generator = correspondence
            .subfield(blocks)
            .map_err(|error| splitting.stopped(error))?;
        let (scaled, shift) = splitting.reduced(&ring.base().polynomial(&generator.polynomial));
        let b = field.mul(
            &ring.base().polynomial(&generator.numerator).into(),
            &self.codifferent,
        );
        let shifted = field.add(&b, &field.lift(&shift.into()));
        let embedding = field.mul(&shifted, &field.lift(&scaled.scale));
        Ok((ring.format(&scaled.polynomial), field.format(&embedding)))
    }
}
