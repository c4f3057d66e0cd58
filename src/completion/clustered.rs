//! The roots at a place that divides the discriminant, if they lie in an unramified extension.
//!
//! Panayi's method finds them digit by digit: for each root c of f modulo the uniformiser z, go on
//! with f(c + z x), divided by as high a power of z as it can be.

use std::sync::Arc;

use algebra::local::{Element, LocalRing, ResidueField};
use permgroup::{Budget, Error, Perm};
use rug::Integer;

use super::residues::Residues;
use super::{Model, Place, Simple, Truncated};

/// All the roots, factor by factor, with the Frobenius element.
pub(crate) struct Unramified {
    pub ring: Truncated,
    pub roots: Vec<Element>,
    pub frobenius: Perm,
}

/// Why the roots are not all there.
enum Missing {
    /// The residue field must grow by this degree.
    Residues(usize),
    Ramified,
    Budget(Error),
}

impl Unramified {
    /// The roots to twice the `valuation` of the product of the discriminants, and one more digit.
    /// `None` if they generate a ramified extension. The degree of an unramified one must pass
    /// `is_possible`, and so must its divisors.
    pub fn new(
        model: &dyn Model,
        place: &Place,
        valuation: usize,
        is_possible: impl Fn(usize) -> bool,
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        let mut d = 1;
        while is_possible(d) {
            match Self::in_degree(model, place, (valuation, d), budget) {
                Ok(found) => return Ok(Some(found)),
                Err(Missing::Residues(degree)) => d *= degree,
                Err(Missing::Ramified) => break,
                Err(Missing::Budget(error)) => return Err(error),
            }
        }
        Ok(None)
    }

    fn in_degree(
        model: &dyn Model,
        place: &Place,
        (valuation, d): (usize, usize),
        budget: &Budget,
    ) -> Result<Self, Missing> {
        let residues = Arc::new(Residues::new(&place.residue, &[], d, None));
        let has_digits = model.field().characteristic() == 0;
        let truncated = |precision| {
            let [digits, terms] = if has_digits {
                [precision, 1]
            } else {
                [1, precision]
            };
            Truncated {
                ring: residues.field.with_precision(digits, terms),
                base: place.residue.with_precision(digits, terms),
                residues: residues.clone(),
            }
        };
        // The division by z costs one digit for each that is gained, and the valuation besides.
        let precision = 2 * valuation + 1;
        let wide = truncated(precision + valuation + 1);
        let search = Panayi {
            ring: &wide,
            field: ResidueField::new(&wide),
            budget,
        };
        let ring = truncated(precision);
        let table = frobenius_table(&ring);
        let mut roots = Vec::new();
        let mut images = Vec::new();
        for f in model.images(&wide.base, place) {
            let own = search.roots(f.iter().map(|c| wide.up(c)).collect(), valuation + 1)?;
            let own = Vec::from_iter(own.iter().map(|root| ring.convert(&wide, root)));
            if own.len() + 1 < f.len() {
                return Err(Missing::Ramified);
            }
            for image in own.iter().map(|root| ring.substitute(root, &table)) {
                images.extend(
                    own.iter()
                        .position(|root| *root == image)
                        .map(|i| roots.len() + i),
                );
            }
            roots.extend(own);
        }
        let frobenius = Perm::from_images(images).filter(|g| g.degree() == roots.len());
        Ok(Self {
            frobenius: frobenius.expect("Frobenius permutes the roots"),
            ring,
            roots,
        })
    }
}

fn frobenius_table(ring: &Truncated) -> Vec<u64> {
    let constants = ring.with_precision(ring.digits(), 1);
    let modulus = Vec::from_iter(
        constants
            .defining_polynomial()
            .iter()
            .map(|c| constants.integer(c)),
    );
    ring.substitution(&Simple::lift(&constants, &modulus, &ring.residues.frobenius).root)
}

struct Panayi<'a> {
    ring: &'a LocalRing,
    field: ResidueField,
    budget: &'a Budget,
}

impl Panayi<'_> {
    fn residue(&self, a: &Element) -> Element {
        self.field.ring().convert(self.ring, a)
    }

    fn is_unit(&self, a: &Element) -> bool {
        self.field.ring().length(&self.residue(a)) > 0
    }

    fn uniformiser(&self) -> Element {
        let residues = self.field.ring();
        match self.ring.terms() {
            1 => self.ring.integer(&self.ring.p().into()),
            _ => self.ring.series(&[residues.zero(), residues.one()]),
        }
    }

    /// A multiple of the uniformiser, over it.
    fn divided(&self, a: &Element) -> Element {
        let ring = self.ring;
        if ring.terms() > 1 {
            return ring.series(&Vec::from_iter(
                (1..ring.terms()).map(|k| ring.term(a, k).to_vec()),
            ));
        }
        let mut quotient = ring.zero();
        for i in 0..ring.degree() {
            let coordinate: Integer = ring.coordinate(a, 0, i) / ring.p();
            ring.set_coordinate(&mut quotient, 0, i, &coordinate);
        }
        quotient
    }

    /// f(c + z x), divided until some coefficient is a unit.
    fn zoomed(&self, f: &[Element], c: &Element) -> Vec<Element> {
        let linear = [c.clone(), self.uniformiser()];
        let mut g = vec![f[f.len() - 1].clone()];
        for coefficient in f.iter().rev().skip(1) {
            g = self.ring.mul_polynomials(&g, &linear);
            self.ring.add_assign(&mut g[0], coefficient);
        }
        for _ in 0..f.len() {
            if !g.iter().any(|c| self.is_unit(c)) {
                g = g.iter().map(|c| self.divided(c)).collect();
            }
        }
        g
    }

    /// The integral roots of f. No two agree to `depth` digits.
    fn roots(&self, f: Vec<Element>, depth: usize) -> Result<Vec<Element>, Missing> {
        self.budget.check().map_err(Missing::Budget)?;
        let residues = self.field.ring();
        let degree = f.iter().rposition(|c| self.is_unit(c));
        let degree = degree
            .filter(|&degree| degree > 0)
            .ok_or(Missing::Ramified)?;
        let scale = residues
            .invert(&self.residue(&f[degree]))
            .expect("it is a unit");
        let monic = Vec::from_iter(
            f[..=degree]
                .iter()
                .map(|c| residues.mul(&self.residue(c), &scale)),
        );
        let mut roots = Vec::new();
        for factor in self.field.factors(&monic) {
            if factor.len() > 2 {
                return Err(Missing::Residues(factor.len() - 1));
            }
            let residue = residues.neg(&factor[0]);
            if degree == 1 {
                return Ok(vec![Simple::lift(self.ring, &f, &residue).root]);
            }
            let c = self.ring.convert(residues, &residue);
            let zoomed = self.zoomed(&f, &c);
            for root in self.roots(zoomed, depth.checked_sub(1).ok_or(Missing::Ramified)?)? {
                let mut root = self.ring.mul(&root, &self.uniformiser());
                self.ring.add_assign(&mut root, &c);
                roots.push(root);
            }
        }
        Ok(roots)
    }
}
