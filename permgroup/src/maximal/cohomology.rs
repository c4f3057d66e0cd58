//! First cohomology of irreducible modules.
//!
//! A cocycle δ from the group G to the module V satisfies δ(gh) = δ(g)·h + δ(h). It is stored as
//! its values on the letters of a presentation, and each relation is a linear equation in them.

use rand::Rng;

use super::presentation::{Presentation, Word};
use crate::linear::{Echelon, Matrix, Module};
use crate::{Budget, Error};

/// A basis of H¹(G, V); or, until it is verified, of a space that contains it.
pub(super) struct Cohomology {
    pub module: Module,
    /// The dimension of the field End(V). The basis is in runs of this length, each of which spans
    /// a line over that field.
    pub field_degree: usize,
    /// For each letter, a row for each basic cocycle.
    values: Vec<Vec<u16>>,
    /// Which letters act trivially on the module.
    trivial: Vec<bool>,
    coboundaries: Echelon,
    equations: Echelon,
}

/// The cohomology of those modules for which it may not be zero. It is not yet verified, and has
/// only the classes that give each of the `members` a fixed point.
pub(super) fn first_cohomology(
    presentation: &Presentation,
    modules: Vec<Module>,
    members: &[Word],
    rng: &mut impl Rng,
    budget: &Budget,
) -> Result<Vec<Cohomology>, Error> {
    let mut all: Vec<Cohomology> = modules.into_iter().map(Cohomology::new).collect();
    for cohomology in &mut all {
        members
            .iter()
            .for_each(|w| cohomology.impose_fixed_point(w));
    }
    // Random relations cut the unknowns down quickly, until two have been redundant. The defining
    // relations then seldom say more.
    let mut redundant = vec![0; all.len()];
    while redundant.iter().any(|&count| count < 2) {
        budget.check()?;
        let [g, h] = [(); 2].map(|()| presentation.chain.random_element(rng));
        let left = [presentation.word(&g), presentation.word(&h)].concat();
        let right = presentation.word(&(g * &h));
        let counted = all.iter_mut().zip(&mut redundant);
        for (cohomology, count) in counted.filter(|(_, count)| **count < 2) {
            *count += usize::from(!cohomology.impose(&left, &right));
            if cohomology.equations.is_full() {
                *count = 2;
            }
        }
    }
    all.iter_mut().for_each(Cohomology::solve);
    all.retain(|cohomology| cohomology.dimension() > 0);
    Ok(all)
}

/// Imposes the defining relations, and drops the modules that are left with no cohomology.
pub(super) fn verify(
    all: &mut Vec<Cohomology>,
    presentation: &Presentation,
    budget: &Budget,
) -> Result<(), Error> {
    let mut buffers = Default::default();
    let mut visited = 0;
    presentation.for_each_relation(|left, right| {
        let mut is_any_left = false;
        for cohomology in all.iter_mut().filter(|each| !each.values[0].is_empty()) {
            cohomology.meet(left, right, &mut buffers);
            is_any_left = true;
        }
        visited += 1;
        if visited % 256 == 0 {
            budget.check()?;
        }
        Ok(is_any_left)
    })?;
    all.retain(|cohomology| cohomology.dimension() > 0);
    all.iter_mut().for_each(Cohomology::sort_into_lines);
    Ok(())
}

impl Cohomology {
    fn new(module: Module) -> Self {
        let field = module.field;
        let d = module.dimension;
        let unknowns = d * module.matrices.len();
        let mut coboundaries = Echelon::new(field, unknowns);
        for i in 0..d {
            let mut values: Vec<u16> = module
                .matrices
                .iter()
                .flat_map(|m| &m.entries[i * d..][..d])
                .copied()
                .collect();
            values
                .iter_mut()
                .skip(i)
                .step_by(d)
                .for_each(|x| *x = field.add(*x, field.neg(1)));
            _ = coboundaries.insert(values);
        }
        // Each class has exactly one cocycle that vanishes at the pivots of the coboundaries.
        let mut equations = Echelon::new(field, unknowns);
        for &pivot in &coboundaries.pivots {
            _ = equations.insert((0..unknowns).map(|j| u16::from(j == pivot)).collect());
        }
        let trivial = module.matrices.iter().map(Matrix::is_identity).collect();
        Self {
            module,
            field_degree: 1,
            values: Vec::new(),
            trivial,
            coboundaries,
            equations,
        }
    }

    /// Keeps the cocycles that meet a relation. The buffers are for their values.
    fn meet(&mut self, left: &Word, right: &Word, [first, second, scratch]: &mut [Vec<u16>; 3]) {
        self.evaluate_into(left, first, scratch);
        self.evaluate_into(right, second, scratch);
        if first != second {
            self.impose(left, right);
            let field = self.module.field;
            field.add_multiple(first, field.neg(1), second);
            self.keep_kernel(std::mem::take(first));
        }
    }

    /// The dimension over the prime field.
    pub fn dimension(&self) -> usize {
        self.values[0].len() / self.module.dimension
    }

    /// Adds `sign` times the coefficients of the unknowns in δ(word), and returns the word's matrix.
    fn expand(&self, word: &Word, sign: u16, coefficients: &mut Matrix) -> Matrix {
        let field = self.module.field;
        let d = self.module.dimension;
        let mut scratch = vec![0; d * d];
        // A letter's value enters multiplied by the matrix of the rest of the word.
        let mut rest = Matrix::identity(d);
        for letter in word.iter().rev().map(|&letter| letter as usize) {
            field.add_multiple(
                &mut coefficients.entries[letter * d * d..],
                sign,
                &rest.entries,
            );
            if !self.trivial[letter] {
                scratch.fill(0);
                field.add_product(&mut scratch, &self.module.matrices[letter].entries, &rest);
                std::mem::swap(&mut scratch, &mut rest.entries);
            }
        }
        rest
    }

    /// Adds the equations δ(left) = δ(right), and says whether they are new.
    fn impose(&mut self, left: &Word, right: &Word) -> bool {
        let d = self.module.dimension;
        let mut coefficients = Matrix::new(d, vec![0; self.trivial.len() * d * d]);
        self.expand(left, 1, &mut coefficients);
        self.expand(right, self.module.field.neg(1), &mut coefficients);
        let rank = self.equations.rank();
        for j in 0..d {
            let equation = coefficients.rows().map(|row| row[j]).collect();
            _ = self.equations.insert(equation);
        }
        self.equations.rank() > rank
    }

    /// Adds the equations for x ↦ x·w + δ(w) to have a fixed point. They say that δ(w) lies in the
    /// image of w − 1, and define a subspace over End(V).
    fn impose_fixed_point(&mut self, w: &Word) {
        let field = self.module.field;
        let d = self.module.dimension;
        let mut coefficients = Matrix::new(d, vec![0; self.trivial.len() * d * d]);
        let mut moved = self.expand(w, 1, &mut coefficients);
        field.add_multiple(
            &mut moved.entries,
            field.neg(1),
            &Matrix::identity(d).entries,
        );
        let by_coordinate = coefficients.transpose();
        for form in moved.right_kernel(field) {
            _ = self.equations.insert(field.apply(&form, &by_coordinate));
        }
    }

    /// Keeps the classes that give w a fixed point, and says whether any went.
    pub fn keep_with_fixed_point(&mut self, w: &Word) -> bool {
        let rank = self.equations.rank();
        self.impose_fixed_point(w);
        if self.equations.rank() == rank {
            return false;
        }
        self.solve();
        self.sort_into_lines();
        true
    }

    fn solve(&mut self) {
        self.set_basis(&self.equations.solutions());
    }

    /// Keeps the cocycles on which a linear map vanishes. It has a row for each basic cocycle.
    fn keep_kernel(&mut self, mut map: Vec<u16>) {
        let field = self.module.field;
        let d = self.module.dimension;
        while let Some(position) = map.iter().position(|&x| x != 0) {
            let scale = field.neg(field.inverse(map[position]));
            let column = map.iter().skip(position % d).step_by(d);
            let multiples: Vec<u16> = column.map(|&x| field.mul(x, scale)).collect();
            for rows in self.values.iter_mut().chain([&mut map]) {
                let pivot = position / d * d..(position / d + 1) * d;
                let row = rows[pivot.clone()].to_vec();
                for (target, &c) in rows.chunks_exact_mut(d).zip(&multiples) {
                    field.add_multiple(target, c, &row);
                }
                rows.drain(pivot);
            }
        }
    }

    fn set_basis(&mut self, cocycles: &[Vec<u16>]) {
        let d = self.module.dimension;
        let at = |letter: usize| {
            cocycles
                .iter()
                .flat_map(|cocycle| &cocycle[letter * d..][..d])
                .copied()
                .collect()
        };
        self.values = (0..self.trivial.len()).map(at).collect();
    }

    /// Chooses the basis so that each run of `field_degree` cocycles spans a line over End(V).
    fn sort_into_lines(&mut self) {
        if self.module.dimension == 1 || self.dimension() <= 1 {
            return;
        }
        let scalars = self.module.homomorphisms(&self.module);
        let mut span = self.coboundaries.clone();
        let mut basis = Vec::new();
        for entries in self.equations.solutions() {
            let cocycle = Matrix::new(self.module.dimension, entries);
            let line = scalars
                .iter()
                .map(|scalar| self.module.field.product(&cocycle, scalar).entries);
            basis.extend(line.filter(|multiple| span.insert(multiple.clone()).is_ok()));
        }
        self.field_degree = scalars.len();
        self.set_basis(&basis);
    }

    fn evaluate_into(&self, word: &[u32], values: &mut Vec<u16>, scratch: &mut Vec<u16>) {
        let field = self.module.field;
        values.clear();
        values.resize(self.values[0].len(), 0);
        if field.p == 2 && self.module.dimension == 1 {
            for (i, value) in values.iter_mut().enumerate() {
                *value =
                    (word.iter()).fold(0, |sum, &letter| sum ^ self.values[letter as usize][i]);
            }
            return;
        }
        for letter in word.iter().map(|&letter| letter as usize) {
            if self.trivial[letter] {
                field.add_multiple(values, 1, &self.values[letter]);
            } else {
                scratch.clone_from(&self.values[letter]);
                field.add_product(scratch, values, &self.module.matrices[letter]);
                std::mem::swap(values, scratch);
            }
        }
    }

    /// The values at a word, a row for each basic cocycle.
    pub fn evaluate(&self, word: &[u32]) -> Matrix {
        let mut entries = Vec::new();
        self.evaluate_into(word, &mut entries, &mut Vec::new());
        Matrix::new(self.module.dimension, entries)
    }

    /// Whether a word acts trivially on the module.
    pub fn centralises(&self, word: &Word) -> bool {
        let acting = word
            .iter()
            .filter(|&&letter| !self.trivial[letter as usize]);
        let matrices = acting.map(|&letter| &self.module.matrices[letter as usize]);
        matrices
            .fold(Matrix::identity(self.module.dimension), |a, b| {
                self.module.field.product(&a, b)
            })
            .is_identity()
    }
}
