//! The roots at a chosen prime, found and lifted only when the descent asks for them.

use std::ops::Range;
use std::sync::Arc;

use algebra::local::{Element, LocalRing};
use permgroup::{Budget, Error, Perm};
use rug::Integer;
use rustc_hash::FxHashMap;

use super::newton::Lifted;
use super::splitting::Splitting;
use super::survey::Sample;
use super::traces::is_trace;
use super::truncated::Truncated;
use super::{Constraints, GlobalField, Plain, cost};
use crate::descent::roots::{Recogniser, Roots, Size, Sizes};

/// No roots are sought in a residue extension of higher degree.
const LARGEST_DEGREE: usize = 5000;
/// A root of up to this many words is kept at each precision.
const KEPT_WORDS: usize = 256;

/// The roots are numbered factor by factor, and within a factor cycle by cycle of Frobenius.
pub(crate) struct Completion<'a> {
    field: &'a dyn GlobalField,
    sample: Sample,
    budget: Budget,
    frobenius: Perm,
    /// For each root, its factor and that factor's bound.
    owners: Vec<(usize, Size)>,
    has_all_constants: bool,
    given_field: Option<LocalRing>,
    /// The rings made so far, the residue field first.
    rings: Vec<(usize, Truncated)>,
    /// The image of the extension's generator under Frobenius.
    automorphism: Option<Lifted>,
    /// For each factor, the first root of each cycle, and then all roots at the same precision.
    lifted: Vec<(Lifted, Vec<Element>)>,
    /// Short roots by precision and number, since most steps ask for the same few precisions.
    reduced: FxHashMap<(usize, usize), Element>,
}

impl<'a> Completion<'a> {
    pub fn new(field: &'a dyn GlobalField, sample: &Sample, budget: &Budget) -> Self {
        let (mut images, mut owners) = (Vec::new(), Vec::new());
        for (factor, lengths) in sample.types.iter().enumerate() {
            for &length in lengths {
                let start = images.len();
                images.extend((1..=length).map(|i| start + i % length));
            }
            owners.resize(images.len(), (factor, field.root_size(factor)));
        }
        let frobenius = Perm::from_images(images).expect("these are disjoint cycles");
        let (given_field, rings, automorphism, lifted, reduced) = Default::default();
        let (sample, budget) = (sample.clone(), budget.clone());
        Self {
            field,
            sample,
            budget,
            frobenius,
            owners,
            has_all_constants: false,
            given_field,
            rings,
            automorphism,
            lifted,
            reduced,
        }
    }

    /// Takes the residues of the roots in a given splitting field.
    pub fn inside(self, field: LocalRing) -> Self {
        Self {
            given_field: Some(field),
            ..self
        }
    }

    pub fn field(&self) -> &'a dyn GlobalField {
        self.field
    }

    pub fn roots_of(&self, factor: usize) -> Range<usize> {
        self.owners.partition_point(|owner| owner.0 < factor)
            ..self.owners.partition_point(|owner| owner.0 <= factor)
    }

    /// The degree of the residue field of the roots over the constants.
    pub fn degree_over_constants(&self) -> usize {
        self.sample.order().saturating_mul(self.sample.place.degree)
    }

    /// Switches the base field between GF(q)(t) and the same with all constants.
    pub fn extend_constants(&mut self, extend: bool) {
        assert!(self.field.is_rational() && self.characteristic() != 0);
        self.has_all_constants = extend;
    }

    /// The prime, and the ring of the roots, in words.
    pub fn names(&self) -> (String, String) {
        let (place, d) = (&self.sample.place, self.sample.order());
        let ring = match (self.characteristic(), d) {
            (0, 1) => format!("Z_{}", place.p()),
            (0, _) => format!("the unramified extension of Z_{} of degree {d}", place.p()),
            (p, _) => format!("GF({p}^{})[[z]]", d * place.residue.degree()),
        };
        (self.field.place_name(place), ring)
    }

    /// The residue field of the roots, and all their residues.
    pub fn residue_roots(&mut self) -> Result<(LocalRing, Vec<Element>), Error> {
        let (ring, roots) = self.roots(&(0..self.owners.len()).collect::<Vec<_>>(), 1)?;
        Ok((ring.ring, roots))
    }

    pub fn constraint_precision(&self, size: Size, unknowns: usize) -> usize {
        self.field
            .constraint_precision(&self.sample.place, size, unknowns)
    }

    /// See [`GlobalField::constraints`]. Frobenius must fix the values.
    pub fn constraints(
        &self,
        ring: &Truncated,
        size: Size,
        values: &[Element],
        unknowns: usize,
    ) -> Constraints {
        let values: Option<Vec<Element>> = values.iter().map(|value| ring.down(value)).collect();
        self.field.constraints(
            &ring.base,
            &self.sample.place,
            size,
            &values.expect("Frobenius fixes the values"),
            unknowns,
        )
    }

    /// See [`GlobalField::reconstruct`].
    pub fn reconstruct(&self, ring: &Truncated, value: &Element) -> Option<Plain> {
        self.field
            .reconstruct(&ring.base, &self.sample.place, &ring.down(value)?)
    }

    fn split(&mut self) -> Result<(), Error> {
        let (base, d) = (self.sample.place.residue.clone(), self.sample.order());
        if d > LARGEST_DEGREE {
            return Err(Error::Unsupported(
                "no prime was found at which the roots lie in a small extension".into(),
            ));
        }
        let factors = self.field.factors(&base, &self.sample.place);
        let splitting = Arc::new(Splitting::new(&base, &factors, d, self.given_field.take()));
        let ring = splitting.field.clone();
        tracing::debug!(
            p = ring.p(),
            degree = ring.degree(),
            "found the roots in the residue field"
        );
        self.automorphism = Some(Lifted::new(&ring, vec![splitting.frobenius.clone()]));
        self.lifted = splitting
            .roots
            .iter()
            .map(|roots| (Lifted::new(&ring, roots.clone()), Vec::new()))
            .collect();
        self.rings.push((
            1,
            Truncated {
                ring,
                base,
                splitting,
            },
        ));
        Ok(())
    }

    fn ring(&mut self, precision: usize) -> Truncated {
        if let Some((_, ring)) = self.rings.iter().find(|(known, _)| *known == precision) {
            return ring.clone();
        }
        let (digits, terms) = if self.characteristic() == 0 {
            (precision, 1)
        } else {
            (1, precision)
        };
        let Truncated {
            ring,
            base,
            splitting,
        } = &self.rings[0].1;
        let (ring, base) = (
            ring.with_precision(digits, terms),
            base.with_precision(digits, terms),
        );
        let ring = Truncated {
            ring,
            base,
            splitting: splitting.clone(),
        };
        self.rings.push((precision, ring.clone()));
        ring
    }

    /// A few words are lifted by whole doublings, since a lift costs more than its last digits.
    fn lifting_precision(&self, precision: usize) -> usize {
        let word = self.screening_precision(0.0, 0.0);
        match precision.div_ceil(word) {
            words @ 1..=4 if self.characteristic() == 0 && self.field.is_rational() => {
                words.next_power_of_two() * word
            }
            _ => precision,
        }
    }

    /// Lifts the first root of each cycle, and gets the others by Frobenius.
    fn lift(&mut self, factor: usize, ring: &Truncated) -> Result<(), Error> {
        let f: Vec<Element> = self.field.factors(&ring.base, &self.sample.place)[factor]
            .iter()
            .map(|c| ring.up(c))
            .collect();
        // An interruption must not leave the old conjugates beside the new first roots.
        self.lifted[factor].1.clear();
        self.lifted[factor].0.lift(ring, &f);
        self.budget.check()?;
        let table = self.frobenius_table(ring);
        let (first, all) = &mut self.lifted[factor];
        let cycle = |(root, &length): (&Element, &usize)| {
            let mut cycle = vec![root.clone()];
            (1..length).for_each(|i| cycle.push(ring.substitute(&cycle[i - 1], &table)));
            cycle
        };
        *all = first
            .roots
            .iter()
            .zip(&self.sample.types[factor])
            .flat_map(cycle)
            .collect();
        Ok(())
    }

    fn frobenius_table(&mut self, ring: &LocalRing) -> Vec<u64> {
        let constants = ring.with_precision(ring.digits(), 1);
        let Some(image) = self
            .automorphism
            .as_mut()
            .filter(|_| self.sample.order() > 1)
        else {
            return Vec::new();
        };
        if !image.reaches(&constants) {
            image.lift(
                &constants,
                &constants
                    .defining_polynomial()
                    .iter()
                    .map(|c| constants.integer(c))
                    .collect::<Vec<_>>(),
            );
        }
        ring.substitution(&constants.convert(&image.ring, &image.roots[0]))
    }
}

impl Roots for Completion<'_> {
    type Ring = Truncated;

    fn characteristic(&self) -> u64 {
        self.field.characteristic()
    }

    fn frobenius(&self) -> &Perm {
        &self.frobenius
    }

    fn roots(
        &mut self,
        numbers: &[usize],
        precision: usize,
    ) -> Result<(Truncated, Vec<Element>), Error> {
        if self.rings.is_empty() {
            self.split()?;
        }
        let (ring, mut roots) = (self.ring(precision), Vec::with_capacity(numbers.len()));
        for &number in numbers {
            if let Some(root) = self.reduced.get(&(precision, number)) {
                roots.push(root.clone());
                continue;
            }
            let factor = self.owners[number].0;
            if self.lifted[factor].1.is_empty() || !self.lifted[factor].0.reaches(&ring) {
                let ahead = self.ring(self.lifting_precision(precision));
                self.lift(factor, &ahead)?;
            }
            let (first, all) = &self.lifted[factor];
            let root = ring.convert(&first.ring, &all[number - self.roots_of(factor).start]);
            if root.len() <= KEPT_WORDS {
                self.reduced.insert((precision, number), root.clone());
            }
            roots.push(root);
        }
        Ok((ring, roots))
    }

    fn sizes(&self) -> Sizes {
        self.field.sizes()
    }

    fn root_size(&self, root: usize) -> Size {
        self.owners[root].1
    }

    fn constants(&self, round: usize) -> u64 {
        self.field.constants(round)
    }

    fn constant(&self, ring: &Truncated, number: u64) -> Element {
        ring.up(&self.field.constant(&ring.base, &self.sample.place, number))
    }

    fn constant_size(&self, number: u64) -> Size {
        self.field.constant_size(number)
    }

    fn screening_precision(&self, size: Size, spare_bits: f64) -> usize {
        self.field
            .screening_precision(&self.sample.place, size, spare_bits)
    }

    /// With all constants the place has degree 1.
    fn proof_precision(&self, size: Size, conjugates: f64) -> usize {
        let loss = if self.has_all_constants {
            self.sample.place.degree as f64
        } else {
            1.0
        };
        self.field
            .proof_precision(&self.sample.place, size, conjugates * loss)
    }

    fn recogniser<'s>(&'s self, ring: &'s Truncated, size: Size) -> Recogniser<'s, Element> {
        if self.has_all_constants {
            return Box::new(move |value| ring.length(value) as f64 <= Sizes::up(size) + 1.0);
        }
        let in_base = self
            .field
            .recogniser(ring.base.clone(), &self.sample.place, size);
        Box::new(move |value| ring.down(value).is_some_and(|value| in_base(&value)))
    }

    fn integer(&self, ring: &Truncated, value: &Element) -> Option<Integer> {
        self.reconstruct(ring, value)
            .filter(|_| self.has_integers())?
            .pop()?
            .pop()
    }

    fn has_integers(&self) -> bool {
        self.characteristic() == 0 && self.field.is_rational()
    }

    fn multiplication_cost(&self, precision: usize) -> f64 {
        cost::multiplication(
            self.characteristic(),
            &self.sample.place,
            self.sample.order() as f64,
            precision,
        )
    }

    fn trace_cost(&self, precision: usize, length: usize) -> f64 {
        let (place, d) = (&self.sample.place, self.sample.order());
        if self.has_all_constants {
            f64::INFINITY
        } else if is_trace(&place.residue, d, length) {
            d as f64 * cost::dot_term(self.characteristic(), place, precision)
        } else {
            length as f64 * self.multiplication_cost(precision)
        }
    }

    fn describe(&self, precision: usize) -> String {
        match self.characteristic() {
            0 => format!("O({}^{precision})", self.sample.place.p()),
            _ => format!("O(z^{precision})"),
        }
    }
}
