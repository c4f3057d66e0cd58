//! Maximal subgroups that complement an abelian chief factor V.
//!
//! A cocycle δ makes G act on V by x ↦ x·g + δ(g). If some element acts as a non-zero translation,
//! the action is primitive and the stabiliser of 0 is such a complement. All of them arise so, and
//! two are conjugate exactly when their classes in H¹(G, V) differ by a scalar from End(V).

use std::cell::LazyCell;

use num_bigint::BigUint;
use rand::Rng;

use super::cohomology::{Cohomology, first_cohomology, verify};
use super::presentation::{Presentation, Word};
use super::{Classes, Witness};
use crate::linear::{Echelon, Matrix, Module, PrimeField};
use crate::random::seeded;
use crate::solvable::AbelianSeries;
use crate::{Budget, Error, Perm, PermGroup};

/// Up to this index, Schreier generators are the quickest way to a subgroup's orbits.
const SCHREIER_INDEX: usize = 9;
/// Up to this many cocycles, all are screened before they are verified.
const FEW_COCYCLES: f64 = 64.0;

pub(super) fn find(
    classes: &mut Classes,
    sections: &[AbelianSeries],
    mut witness: Option<Witness>,
) -> Result<(), Error> {
    let presentation = Presentation::new(classes.group.chain());
    let mut rng = seeded();
    let modules = chief_factors(&presentation, sections, &mut rng, classes.budget)?;
    if modules.is_empty() {
        return Ok(());
    }
    let spell = |group: &PermGroup| {
        group
            .generators()
            .iter()
            .map(|g| presentation.word(g))
            .collect()
    };
    let kernels: Vec<Vec<Word>> = classes.wanted.supplementing.iter().map(spell).collect();
    let members = Vec::from_iter(classes.members.iter().map(|g| presentation.word(g)));
    let complements = Complements {
        presentation: &presentation,
        sections,
        kernels: &kernels,
    };
    // The defining relations cost the most, so they wait until a wanted subgroup is in sight.
    let mut hopeful = Vec::new();
    for cohomology in first_cohomology(&presentation, modules, &members, &mut rng, classes.budget)?
    {
        if !complements.is_hopeless(&cohomology, classes)? {
            hopeful.push(cohomology);
        }
    }
    verify(&mut hopeful, &presentation, classes.budget)?;
    for mut cohomology in hopeful {
        if let Some(witness) = &mut witness
            && !sift(&mut cohomology, &presentation, &kernels, witness)?
        {
            continue;
        }
        for action in complements.actions(&cohomology, classes.budget) {
            action?.offer_stabiliser(classes, &mut rng);
        }
    }
    Ok(())
}

/// The search for the complements that supplement some normal subgroups.
#[derive(Clone, Copy)]
struct Complements<'a> {
    presentation: &'a Presentation<'a>,
    sections: &'a [AbelianSeries],
    /// The generators of each of those subgroups.
    kernels: &'a [Vec<Word>],
}

impl<'a> Complements<'a> {
    /// Whether a few cocycles are left, and none gives a wanted subgroup. They need not be verified.
    fn is_hopeless(self, cohomology: &'a Cohomology, classes: &Classes<'a>) -> Result<bool, Error> {
        if f64::from(cohomology.module.field.p).powi(cohomology.dimension() as i32) > FEW_COCYCLES {
            return Ok(false);
        }
        for action in self.actions(cohomology, classes.budget) {
            if action?.screen(classes) != Some(false) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The primitive action of each line of cocycles that has one, and supplements the kernels.
    fn actions(
        self,
        cohomology: &'a Cohomology,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<AffineAction<'a>, Error>> {
        let presentation = self.presentation;
        let field = cohomology.module.field;
        let central_values = |word: &Word| {
            cohomology
                .centralises(word)
                .then(|| cohomology.evaluate(word))
        };
        // The stabiliser supplements a normal subgroup exactly when that acts non-trivially. So
        // only the normal subgroups that centralise V are a condition on the cocycle: they must
        // translate.
        let kernels: Vec<Vec<Matrix>> = (self.kernels.iter())
            .filter_map(|words| words.iter().map(central_values).collect())
            .collect();
        // If any element acts as a non-zero translation, so does a basis element of the lowest
        // layer that acts at all. Those that centralise V are the candidates.
        let candidates = move || {
            let layers = self.sections.iter();
            let layers = layers.flat_map(|section| section.basis_elements(field.p.into()));
            Vec::from_iter(layers.filter_map(|g| Some((g, central_values(&presentation.word(g))?))))
        };
        let central = LazyCell::new(candidates);
        let action = move |cocycle: Vec<u16>| {
            let shift = |values: &Matrix| {
                Some(field.apply(&cocycle, values)).filter(|v| v.iter().any(|&x| x != 0))
            };
            let translates = |kernel: &Vec<Matrix>| kernel.iter().any(|v| shift(v).is_some());
            kernels.iter().all(translates).then_some(())?;
            let translation = |(g, values): &(&Perm, Matrix)| Some(((*g).clone(), shift(values)?));
            let (g, vector) = central.iter().find_map(translation)?;
            Some(AffineAction::new(
                presentation,
                cohomology,
                cocycle,
                g,
                vector,
            ))
        };
        lines(field, cohomology.dimension(), cohomology.field_degree)
            .filter_map(move |cocycle| budget.check().map(|()| action(cocycle)).transpose())
    }
}

/// Keeps the cocycles whose stabiliser meets the class of each element that the witness gives.
/// False if no wanted one is left.
fn sift(
    cohomology: &mut Cohomology,
    presentation: &Presentation,
    kernels: &[Vec<Word>],
    witness: Witness,
) -> Result<bool, Error> {
    let central: Vec<&Vec<Word>> = kernels
        .iter()
        .filter(|words| words.iter().all(|word| cohomology.centralises(word)))
        .collect();
    let mut candidates = count_candidates(cohomology, &central);
    let mut idle = 0;
    for used in 0.. {
        if candidates == 0.0 {
            return Ok(false);
        }
        let Some(w) = witness(cohomology.module.field.p.into(), used, idle, candidates)? else {
            break;
        };
        idle += 1;
        if cohomology.keep_with_fixed_point(&presentation.word(&w)) {
            candidates = count_candidates(cohomology, &central);
            idle = 0;
        }
    }
    Ok(true)
}

/// A bound on the number of lines of cocycles by which each of these subgroups translates V.
fn count_candidates(cohomology: &Cohomology, central: &[&Vec<Word>]) -> f64 {
    let field = cohomology.module.field;
    let dimension = cohomology.dimension();
    if dimension == 0 {
        return 0.0;
    }
    let rank = |words: &&Vec<Word>| {
        let mut span = Echelon::new(field, dimension);
        for values in words.iter().map(|word| cohomology.evaluate(word)) {
            for row in values.transpose().rows() {
                _ = span.insert(row.to_vec());
            }
        }
        span.rank()
    };
    let size = |dimension: usize| f64::from(field.p).powi(dimension as i32);
    match central.iter().map(rank).min().unwrap_or(dimension) {
        0 => 0.0,
        rank => size(dimension) * (1.0 - 1.0 / size(rank)) / (size(cohomology.field_degree) - 1.0),
    }
}

/// The irreducible modules among the chief factors in the sections, up to isomorphism.
fn chief_factors(
    presentation: &Presentation,
    sections: &[AbelianSeries],
    rng: &mut impl Rng,
    budget: &Budget,
) -> Result<Vec<Module>, Error> {
    let letters = &presentation.letters;
    let rank = presentation.rank;
    let mut irreducible = Vec::new();
    for (section, layer) in sections
        .iter()
        .flat_map(|section| section.layers.iter().map(move |layer| (section, layer)))
    {
        let field = PrimeField::new(layer.prime);
        // A p-group acts trivially on its chief factors, and so does any group on one of order 2.
        let is_power = |len: usize| layer.prime.pow(len.ilog(layer.prime)) == len;
        let central = (layer.prime, layer.basis.len()) == (2, 1)
            || presentation
                .chain
                .levels
                .iter()
                .all(|level| is_power(level.cosets.len()));
        let matrix = |g: &&Perm| {
            if central {
                Matrix::identity(1)
            } else {
                section.matrix(layer, g)
            }
        };
        let matrices: Vec<Matrix> = letters.iter().map(matrix).collect();
        Module {
            field,
            dimension: matrices[0].columns,
            matrices,
            rank,
        }
        .chop_into(&mut irreducible, rng, budget)?;
    }
    Ok(irreducible)
}

/// Every vector of the given length.
fn vectors(field: PrimeField, len: usize) -> impl Iterator<Item = Vec<u16>> {
    std::iter::successors(Some(vec![0; len]), move |v: &Vec<u16>| {
        let mut next = v.clone();
        let carry = next.iter().position(|&x| x + 1 < field.p)?;
        next[..carry].fill(0);
        next[carry] += 1;
        Some(next)
    })
}

/// One vector from each line over the extension field of this degree. Each run of `degree` basis
/// vectors must span such a line.
fn lines(field: PrimeField, dimension: usize, degree: usize) -> impl Iterator<Item = Vec<u16>> {
    (0..dimension).step_by(degree).flat_map(move |leading| {
        vectors(field, leading).map(move |mut v| {
            v.push(1);
            v.resize(dimension, 0);
            v
        })
    })
}

/// A primitive affine action, with elements that act as a basis of the translations.
struct AffineAction<'a> {
    presentation: &'a Presentation<'a>,
    cohomology: &'a Cohomology,
    cocycle: Vec<u16>,
    shifts: Echelon,
    translations: Vec<Perm>,
}

impl<'a> AffineAction<'a> {
    /// The action, from an element `g` that translates by a non-zero vector. V is irreducible, so
    /// the conjugates of `g` give all the translations.
    fn new(
        presentation: &'a Presentation,
        cohomology: &'a Cohomology,
        cocycle: Vec<u16>,
        g: Perm,
        vector: Vec<u16>,
    ) -> Self {
        let module = &cohomology.module;
        let shifts = Echelon::new(module.field, module.dimension);
        let mut action = Self {
            presentation,
            cohomology,
            cocycle,
            shifts,
            translations: Vec::new(),
        };
        action.add_translation(g, vector);
        let mut next = 0;
        while action.shifts.rank() < module.dimension {
            let generators = &presentation.letters[..module.rank];
            for (t, matrix) in generators.iter().zip(&module.matrices) {
                let vector = module.field.apply(&action.shifts.rows[next], matrix);
                action.add_translation(action.translations[next].conjugate(t), vector);
            }
            next += 1;
        }
        action
    }

    fn add_translation(&mut self, g: Perm, mut vector: Vec<u16>) {
        let g = self.reduce(g, &mut vector);
        if let Ok(scale) = self.shifts.insert(vector) {
            self.translations
                .push(if scale == 1 { g } else { g.pow(scale.into()) });
        }
    }

    /// Multiplies `g`, which takes 0 to `image`, by translations that reduce that image.
    fn reduce(&self, mut g: Perm, image: &mut [u16]) -> Perm {
        self.shifts
            .reduce(image, |i, c| match self.cohomology.module.field.neg(c) {
                0 => {}
                1 => g *= &self.translations[i],
                c => g *= &self.translations[i].pow(c.into()),
            });
        g
    }

    fn image_of_zero(&self, word: &[u32]) -> Vec<u16> {
        self.cohomology
            .module
            .field
            .apply(&self.cocycle, &self.cohomology.evaluate(word))
    }

    /// Generators of the stabiliser of 0, by Schreier's lemma.
    fn schreier_generators(&self) -> Vec<Perm> {
        let module = &self.cohomology.module;
        let shifts: Vec<Vec<u16>> = (0..module.rank as u32)
            .map(|letter| self.image_of_zero(&[letter]))
            .collect();
        let mut generators = Vec::new();
        for point in vectors(module.field, module.dimension) {
            let identity = Perm::identity(self.presentation.chain.degree);
            let representative = self.reduce(identity, &mut point.clone()).inverse();
            let letters = self.presentation.letters.iter().zip(&module.matrices);
            for ((&g, matrix), shift) in letters.zip(&shifts) {
                let mut image = shift.clone();
                module.field.add_product(&mut image, &point, matrix);
                let generator = self.reduce(&representative * g, &mut image);
                if !generator.is_identity() && !generators.contains(&generator) {
                    generators.push(generator);
                }
            }
        }
        generators
    }

    fn index(&self) -> BigUint {
        let module = &self.cohomology.module;
        BigUint::from(module.field.p).pow(module.dimension as u32)
    }

    /// Whether the stabiliser has the wanted orbits, if that is quick to tell.
    fn screen(&self, classes: &Classes) -> Option<bool> {
        let is_asked = classes.wanted.same_orbits || classes.wanted.same_pair_orbits;
        (is_asked && self.index() <= SCHREIER_INDEX.into())
            .then(|| classes.keeps_orbits(&self.schreier_generators()))
    }

    fn offer_stabiliser(&self, classes: &mut Classes, rng: &mut impl Rng) {
        let screened = self.screen(classes);
        if screened == Some(false) {
            return;
        }
        let stabiliser = PermGroup::from_samples(
            classes.group.degree(),
            &(classes.group.order() / self.index()),
            || {
                let g = self.presentation.chain.random_element(rng);
                let mut image = self.image_of_zero(&self.presentation.word(&g));
                self.reduce(g, &mut image)
            },
        );
        if screened.is_some() || classes.keeps_orbits(stabiliser.generators()) {
            classes.found.push(stabiliser);
        }
    }
}
