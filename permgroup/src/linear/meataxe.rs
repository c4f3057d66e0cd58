//! Composition factors of modules, by the MeatAxe of Parker, Holt and Rees.

use rand::Rng;

use super::polynomial::least_factor;
use super::{Echelon, Matrix, PrimeField};
use crate::{Budget, Error};

/// A module for a group, by the matrices of a list of its elements.
pub(crate) struct Module {
    pub field: PrimeField,
    pub dimension: usize,
    pub matrices: Vec<Matrix>,
    /// The number of elements, at the start of the list, that generate the group.
    pub rank: usize,
}

impl Module {
    fn generators(&self) -> &[Matrix] {
        &self.matrices[..self.rank]
    }

    /// Adds to `known` the composition factors that are not isomorphic to one already there.
    pub fn chop_into(
        self,
        known: &mut Vec<Self>,
        rng: &mut impl Rng,
        budget: &Budget,
    ) -> Result<(), Error> {
        let mut pending = vec![self];
        while let Some(module) = pending.pop() {
            if module.dimension > 1 && module.generators().iter().all(Matrix::is_identity) {
                pending.push(Self {
                    dimension: 1,
                    matrices: vec![Matrix::identity(1); module.matrices.len()],
                    ..module
                });
            } else if known
                .iter()
                .any(|irreducible| irreducible.is_isomorphic_to(&module))
            {
                continue;
            } else if let Some(submodule) = module.proper_submodule(rng, budget)? {
                pending.extend(module.split(&submodule));
            } else {
                known.push(module);
            }
        }
        Ok(())
    }

    /// `self` must be irreducible: by Schur's lemma, a non-zero map from it is then injective.
    fn is_isomorphic_to(&self, other: &Self) -> bool {
        let comparable = self.field == other.field && self.dimension == other.dimension;
        comparable
            && (self.generators() == other.generators()
                || self.dimension > 1 && !self.homomorphisms(other).is_empty())
    }

    /// A proper non-zero submodule, or `None` once Norton's criterion proves that there is none.
    fn proper_submodule(
        &self,
        rng: &mut impl Rng,
        budget: &Budget,
    ) -> Result<Option<Echelon>, Error> {
        let field = self.field;
        let d = self.dimension;
        if d == 1 {
            return Ok(None);
        }
        let mut words = self.generators().to_vec();
        loop {
            budget.check()?;
            let [a, b] = [(); 2].map(|()| rng.random_range(0..words.len()));
            words.push(field.product(&words[a], &words[b]));
            // θ is a random element of the group algebra, and f an irreducible factor of its
            // minimal polynomial. A proper submodule meets the kernel of f(θ), or its annihilator
            // meets that of the transpose. If the nullity is deg f, one vector tests each kernel.
            let mut theta = Matrix::new(d, vec![0; d * d]);
            for word in &words {
                let c = rng.random_range(0..field.p);
                field.add_multiple(&mut theta.entries, c, &word.entries);
            }
            let annihilator = order_polynomial(field, &theta, rng.random_range(0..d));
            let factor = least_factor(field, &annihilator, rng);
            let singular = evaluate(field, &factor, &theta);
            let kernel = singular.transpose().right_kernel(field);
            let mut vector = kernel[0].clone();
            kernel[1..]
                .iter()
                .for_each(|v| field.add_multiple(&mut vector, rng.random_range(0..field.p), v));
            let submodule = spin(field, vector, self.generators());
            if submodule.rank() < d {
                return Ok(Some(submodule));
            }
            let transposes: Vec<Matrix> = self.generators().iter().map(Matrix::transpose).collect();
            let covector = singular.right_kernel(field).swap_remove(0);
            let dual = spin(field, covector, &transposes);
            if let Some(annihilated) = dual.solutions().pop() {
                return Ok(Some(spin(field, annihilated, self.generators())));
            }
            if kernel.len() == factor.len() - 1 {
                return Ok(None);
            }
        }
    }

    /// The submodule and the quotient by it.
    fn split(&self, submodule: &Echelon) -> [Self; 2] {
        let d = self.dimension;
        let free = submodule.free();
        let mut image = vec![0; d];
        let mut on_both = |matrix: &Matrix| {
            let mut sub = Matrix::new(
                submodule.rank(),
                Vec::with_capacity(submodule.rank().pow(2)),
            );
            for row in &submodule.rows {
                image.fill(0);
                self.field.add_product(&mut image, row, matrix);
                submodule.reduce(&mut image, |_, c| sub.entries.push(c));
            }
            let mut quotient = Matrix::new(free.len(), Vec::with_capacity(free.len().pow(2)));
            for &i in &free {
                image.copy_from_slice(&matrix.entries[i * d..][..d]);
                submodule.reduce(&mut image, |_, _| ());
                quotient.entries.extend(free.iter().map(|&j| image[j]));
            }
            (sub, quotient)
        };
        let (sub, quotient): (Vec<Matrix>, Vec<Matrix>) =
            self.matrices.iter().map(&mut on_both).unzip();
        [sub, quotient].map(|matrices| Self {
            dimension: matrices[0].columns,
            matrices,
            ..*self
        })
    }

    /// A basis of the homomorphisms from this irreducible module to one of the same dimension.
    pub fn homomorphisms(&self, other: &Self) -> Vec<Matrix> {
        // The first basis vector generates the module, so its unknown image w determines the map.
        // Each vector that it generates carries the matrix that takes w to that vector's image, and
        // each linear dependency among them is a condition on w.
        let field = self.field;
        let d = self.dimension;
        let unit = |i: usize| {
            (0..d + d * d)
                .map(|j| u16::from(i == j))
                .collect::<Vec<u16>>()
        };
        let carried = |v: &[u16]| Matrix::new(d, v[d..].to_vec());
        let mut basis = Echelon::new(field, d);
        let mut conditions = Echelon::new(field, d);
        _ = basis.insert([&unit(0)[..d], &Matrix::identity(d).entries].concat());
        for i in 0..d {
            for (own, theirs) in self.generators().iter().zip(other.generators()) {
                let mut image = vec![0; d + d * d];
                field.add_product(&mut image[..d], &basis.rows[i][..d], own);
                field.add_product(&mut image[d..], &basis.rows[i][d..], theirs);
                if let Err(dependency) = basis.insert(image) {
                    carried(&dependency)
                        .transpose()
                        .rows()
                        .for_each(|row| _ = conditions.insert(row.to_vec()));
                }
            }
            if conditions.rank() == d {
                return Vec::new();
            }
        }
        let images: Vec<Matrix> = (0..d)
            .filter_map(|i| basis.insert(unit(i)).err())
            .map(|v| carried(&v))
            .collect();
        let homomorphism =
            |w: &Vec<u16>| Matrix::new(d, images.iter().flat_map(|m| field.apply(w, m)).collect());
        conditions.solutions().iter().map(homomorphism).collect()
    }
}

/// The submodule that a vector generates.
fn spin(field: PrimeField, vector: Vec<u16>, generators: &[Matrix]) -> Echelon {
    let d = vector.len();
    let mut span = Echelon::new(field, d);
    _ = span.insert(vector);
    let mut next = 0;
    while next < span.rank() && span.rank() < d {
        generators
            .iter()
            .for_each(|g| _ = span.insert(field.apply(&span.rows[next], g)));
        next += 1;
    }
    span
}

/// The least polynomial in `theta` that kills the basis vector with index `start`.
fn order_polynomial(field: PrimeField, theta: &Matrix, start: usize) -> Vec<u16> {
    let d = theta.columns;
    let mut krylov = Echelon::new(field, d);
    let mut vector: Vec<u16> = (0..d).map(|j| u16::from(j == start)).collect();
    loop {
        let degree = krylov.rank();
        let row = vector
            .iter()
            .copied()
            .chain((0..=d).map(|j| u16::from(j == degree)))
            .collect();
        if let Err(dependency) = krylov.insert(row) {
            return dependency[d..=d + degree].to_vec();
        }
        vector = field.apply(&vector, theta);
    }
}

/// The polynomial at the matrix `theta`, by Horner's rule.
fn evaluate(field: PrimeField, polynomial: &[u16], theta: &Matrix) -> Matrix {
    let d = theta.columns;
    let mut value = Matrix::new(d, vec![0; d * d]);
    for &c in polynomial.iter().rev() {
        value = field.product(&value, theta);
        let diagonal = value.entries.iter_mut().step_by(d + 1);
        diagonal.for_each(|x| *x = field.add(*x, c));
    }
    value
}
