//! The roots at a chosen prime, found and lifted only when the descent asks for them.

use std::ops::Range;
use std::sync::Arc;

use algebra::local::{Element, LocalRing};
use permgroup::{Budget, Perm};
use rayon::prelude::*;
use rug::Integer;
use rustc_hash::FxHashMap;

use super::newton::Lifted;
use super::residues::Residues;
use super::traces::is_trace;
use super::{Constraints, GlobalField, Model, Place, Sample, Truncated, least_residue};
use crate::core::Precision;
use crate::roots::{Error, Recogniser, Roots, Size, Sizes, with_cycles};
use crate::tuning::cost::Arithmetic;
use crate::tuning::{KEPT_WORDS, LARGEST_EXTENSION, PARALLEL_DOT_WORDS};

/// All that depends on the prime. The roots are numbered factor by factor.
pub(crate) struct Completion {
    model: Arc<dyn Model>,
    sample: Sample,
    /// Where each root stands in the list that goes cycle by cycle of Frobenius.
    positions: Perm,
    frobenius: Perm,
    /// For each root, its factor and that factor's bound.
    owners: Vec<(usize, Size)>,
    /// The identity, while the base field has all constants: no Frobenius element fixes those.
    geometric_frobenius: Option<Perm>,
    given_field: Option<LocalRing>,
    /// The rings made so far, the residue field first.
    rings: Vec<(usize, Truncated)>,
    /// The image of the extension's generator under Frobenius.
    automorphism: Option<Lifted>,
    /// For each factor, the first root of each cycle, and then all roots at the same precision.
    lifted: Vec<(Lifted, Vec<Element>)>,
    /// Short roots by precision and position, since most steps ask for the same few precisions.
    reduced: FxHashMap<(usize, usize), Element>,
}

impl Completion {
    pub fn new(model: &Arc<dyn Model>, sample: &Sample) -> Self {
        let mut owners = Vec::new();
        for (factor, &degree) in model.degrees().iter().enumerate() {
            owners.resize(owners.len() + degree, (factor, model.root_size(factor)));
        }
        Self {
            model: model.clone(),
            sample: sample.clone(),
            positions: Perm::identity(owners.len()),
            frobenius: with_cycles(sample.types.iter().flatten().copied()),
            owners,
            geometric_frobenius: None,
            given_field: None,
            rings: Vec::new(),
            automorphism: None,
            lifted: Vec::new(),
            reduced: FxHashMap::default(),
        }
    }

    /// Gives the number i to the root that had i^t. The roots of each factor must keep
    /// their range. In this way a new prime takes over the numbering of an old one.
    pub fn renumber(&mut self, t: &Perm) {
        self.positions = t * &self.positions;
        self.frobenius = self.frobenius.conjugate(&t.inverse());
    }

    /// Takes the residues of the roots in a given splitting field.
    pub fn inside(self, field: &LocalRing) -> Self {
        Self {
            given_field: Some(field.clone()),
            ..self
        }
    }

    pub fn place(&self) -> &Place {
        &self.sample.place
    }

    fn field(&self) -> &dyn GlobalField {
        self.model.field()
    }

    fn arithmetic(&self) -> Arithmetic {
        self.place()
            .arithmetic(self.characteristic(), self.sample.order())
    }

    pub fn roots_of(&self, factor: usize) -> Range<usize> {
        self.owners.partition_point(|owner| owner.0 < factor)
            ..self.owners.partition_point(|owner| owner.0 <= factor)
    }

    /// The degree of the residue field of the roots over the constants.
    pub fn degree_over_constants(&self) -> usize {
        self.sample.order().saturating_mul(self.sample.place.degree)
    }

    /// Switches the base field between a global function field and the same with all constants.
    pub fn extend_constants(&mut self, extend: bool) {
        assert!(self.characteristic() != 0);
        self.geometric_frobenius = extend.then(|| Perm::identity(self.owners.len()));
    }

    /// The prime, and the ring of the roots, in words.
    pub fn names(&self) -> (String, String) {
        let place = self.place();
        let d = self.sample.order();
        let ring = match (self.characteristic(), d) {
            (0, 1) => format!("Z_{}", place.p()),
            (0, _) => format!("the unramified extension of Z_{} of degree {d}", place.p()),
            (p, _) => format!("GF({p}^{})[[z]]", d * place.residue.degree()),
        };
        (self.field().place_name(place), ring)
    }

    /// All the roots, in order. At precision 1 they are the residues.
    pub fn all_roots(
        &mut self,
        precision: usize,
        budget: &Budget,
    ) -> Result<(Truncated, Vec<Element>), Error> {
        self.roots(&Vec::from_iter(0..self.owners.len()), precision, budget)
    }

    pub fn constraint_precision(&self, size: Size, unknowns: usize) -> usize {
        self.field()
            .constraint_precision(self.place(), size, unknowns)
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
        self.field().constraints(
            &ring.base,
            self.place(),
            size,
            &values.expect("Frobenius fixes the values"),
            unknowns,
        )
    }

    fn split(&mut self) -> Result<(), Error> {
        let base = self.sample.place.residue.clone();
        let d = self.sample.order();
        if d > LARGEST_EXTENSION {
            return Err(Error::LargeExtension);
        }
        let factors = self.model.images(&base, self.place());
        let residues = Arc::new(Residues::new(&base, &factors, d, self.given_field.take()));
        let ring = residues.field.clone();
        tracing::debug!(
            p = ring.p(),
            degree = ring.degree(),
            "found the roots in the residue field"
        );
        self.automorphism = Some(Lifted::new(&ring, vec![residues.frobenius.clone()]));
        self.lifted = residues
            .roots
            .iter()
            .map(|roots| (Lifted::new(&ring, roots.clone()), Vec::new()))
            .collect();
        self.rings.push((
            1,
            Truncated {
                ring,
                base,
                residues,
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
            residues,
        } = &self.rings[0].1;
        let ring = ring.with_precision(digits, terms);
        let base = base.with_precision(digits, terms);
        let ring = Truncated {
            ring,
            base,
            residues: residues.clone(),
        };
        self.rings.push((precision, ring.clone()));
        ring
    }

    /// One or two words are lifted in full, since a lift costs more than its last digits.
    fn lifting_precision(&self, precision: usize) -> usize {
        let word = self.screening_precision(0.0, 0.0);
        match precision.div_ceil(word) {
            words @ 1..=2 if self.characteristic() == 0 && self.field().is_rational() => {
                words * word
            }
            _ => precision,
        }
    }

    /// Lifts the first root of each cycle, and gets the others by Frobenius.
    fn lift(&mut self, factor: usize, ring: &Truncated, budget: &Budget) -> Result<(), Error> {
        let f: Vec<Element> = self.model.images(&ring.base, self.place())[factor]
            .iter()
            .map(|c| ring.up(c))
            .collect();
        // An interruption must not leave the old conjugates beside the new first roots.
        self.lifted[factor].1.clear();
        let is_long = f.len() * f[0].len() > PARALLEL_DOT_WORDS && rayon::current_num_threads() > 1;
        match is_long {
            true => self.lifted[factor].0.lift_apart(ring, &f),
            false => self.lifted[factor].0.lift(ring, &f),
        }
        budget.check()?;
        let table = self.frobenius_table(ring);
        let (first, all) = &mut self.lifted[factor];
        let cycle = |(root, &length): (&Element, &usize)| {
            let mut cycle = vec![root.clone()];
            (1..length).for_each(|i| cycle.push(ring.substitute(&cycle[i - 1], &table)));
            cycle
        };
        let lengths = &self.sample.types[factor];
        *all = match is_long {
            true => (first.roots.par_iter().zip(lengths).with_max_len(1))
                .flat_map_iter(cycle)
                .collect(),
            false => first.roots.iter().zip(lengths).flat_map(cycle).collect(),
        };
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
        if self.sample.order() == 2 && ring.degree() == 2 {
            // The two roots of y^2 + r y + s have the sum -r.
            let mut conjugate = constants.integer(&-constants.defining_polynomial().swap_remove(1));
            constants.sub_assign(&mut conjugate, &constants.generator());
            return ring.substitution(&conjugate);
        }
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

impl Roots for Completion {
    type Ring = Truncated;

    fn characteristic(&self) -> u64 {
        self.field().characteristic()
    }

    fn frobenius(&self) -> &Perm {
        self.geometric_frobenius.as_ref().unwrap_or(&self.frobenius)
    }

    fn roots(
        &mut self,
        numbers: &[usize],
        precision: usize,
        budget: &Budget,
    ) -> Result<(Truncated, Vec<Element>), Error> {
        if self.rings.is_empty() {
            self.split()?;
        }
        let ring = self.ring(precision);
        let mut roots = Vec::with_capacity(numbers.len());
        for &number in numbers {
            let number = self.positions.apply(number);
            if let Some(root) = self.reduced.get(&(precision, number)) {
                roots.push(root.clone());
                continue;
            }
            let factor = self.owners[number].0;
            if self.lifted[factor].1.is_empty() || !self.lifted[factor].0.reaches(&ring) {
                let ahead = self.ring(self.lifting_precision(precision));
                self.lift(factor, &ahead, budget)?;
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
        self.field().sizes()
    }

    fn root_size(&self, root: usize) -> Size {
        self.owners[root].1
    }

    fn constants(&self, round: usize) -> u64 {
        self.field().constants(round)
    }

    fn constant(&self, ring: &Truncated, number: u64) -> Element {
        ring.up(&self.field().constant(&ring.base, self.place(), number))
    }

    fn constant_size(&self, number: u64) -> Size {
        self.field().constant_size(number)
    }

    fn screening_precision(&self, size: Size, spare_bits: f64) -> usize {
        let precision = self
            .field()
            .screening_precision(self.place(), size, spare_bits);
        match self.geometric_frobenius.is_some() && !self.field().is_rational() {
            true => precision.saturating_mul(self.place().degree),
            false => precision,
        }
    }

    /// With all constants the place has degree 1, so each term proves less.
    fn proof_precision(&self, size: Size, conjugates: f64) -> usize {
        let loss = if self.geometric_frobenius.is_some() {
            self.sample.place.degree as f64
        } else {
            1.0
        };
        self.field()
            .proof_precision(self.place(), size, conjugates * loss)
    }

    fn recogniser<'s>(&'s self, ring: &'s Truncated, size: Size) -> Recogniser<'s, Element> {
        if self.geometric_frobenius.is_some() {
            return self.field().geometric_recogniser(ring, self.place(), size);
        }
        let in_base = self
            .field()
            .recogniser(ring.base.clone(), self.place(), size);
        Box::new(move |value| ring.down(value).is_some_and(|value| in_base(&value)))
    }

    fn integer(&self, ring: &Truncated, value: &Element) -> Option<Integer> {
        let value = ring.down(value).filter(|_| self.has_integers())?;
        Some(least_residue(&ring.base, &value))
    }

    fn polynomial(&self, ring: &Truncated, numbers: &[usize]) -> Option<Vec<Element>> {
        let factor = self.owners[*numbers.first()?].0;
        let own = self.roots_of(factor);
        (numbers.len() == own.len() && numbers.iter().all(|i| own.contains(i))).then_some(())?;
        let f = &self.model.images(&ring.base, self.place())[factor];
        Some(f[..own.len()].iter().map(|c| ring.up(c)).collect())
    }

    fn is_rational(&self) -> bool {
        self.field().is_rational()
    }

    fn has_integers(&self) -> bool {
        self.characteristic() == 0 && self.field().is_rational()
    }

    fn multiplication_cost(&self, precision: usize) -> f64 {
        self.arithmetic().multiplication(precision)
    }

    fn trace_cost(&self, precision: usize, length: usize) -> f64 {
        let place = self.place();
        let d = self.sample.order();
        if self.geometric_frobenius.is_some() {
            f64::INFINITY
        } else if is_trace(&place.residue, d, length) {
            d as f64 * self.arithmetic().dot_term(precision)
        } else {
            length as f64 * self.multiplication_cost(precision)
        }
    }

    fn describe(&self, exponent: usize) -> Precision {
        let p = (self.characteristic() == 0).then(|| self.place().p());
        Precision { p, exponent }
    }
}
