//! Subfields of the stem field, from the factors of the resolvent on pairs.
//!
//! The pairs that lie within the blocks of a system are a union of orbits. So a union of the right
//! size gives a factor g of f over the stem field, and its roots are a block exactly when the
//! coefficients of g generate a subfield of index deg g.

use algebra::exact::resolvent::{Pairs, Tower};
use algebra::exact::{
    Element, FractionOf, Fractions, Order, Poly, PolyRing, Quotient, Ring, Scalar,
};
use permgroup::Budget;

use super::Error;
use super::arithmetic::{Domain, fractions};
use super::tschirnhaus::failure;
use crate::input::Of;

/// An element of the stem field, as a polynomial in the root a.
pub(super) type InStem<A> = Poly<FractionOf<A>>;

/// A subfield of the stem field.
pub(crate) struct StemSubfield<A: Order> {
    pub tower: Tower<Of<A>>,
    /// The root of the tower's subfield polynomial.
    pub generator: InStem<A>,
}

/// The stem field of a monic, irreducible, separable f.
pub(super) struct Stem<'a, A: Domain> {
    f: &'a Poly<Of<A>>,
    field: Fractions<A>,
    stem: Quotient<Fractions<A>>,
    budget: &'a Budget,
}

impl<'a, A: Domain> Stem<'a, A> {
    pub fn new(order: &A, f: &'a Poly<Of<A>>, budget: &'a Budget) -> Self {
        let field = Fractions::new(order.clone());
        Stem {
            f,
            stem: Quotient::new(field.clone(), fractions::<A>(f), 'a'),
            field,
            budget,
        }
    }

    /// All the subfields of index m, given the factors of a squarefree resolvent on pairs and the
    /// transformation that it took.
    pub fn subfields(
        &self,
        m: usize,
        by: &Poly<Of<A>>,
        factors: &[Poly<FractionOf<A>>],
    ) -> Result<Vec<StemSubfield<A>>, Error> {
        let ring = PolyRing::new(self.stem.clone(), 'x');
        let counts: Vec<usize> = factors
            .iter()
            .map(|p| 2 * p.degree() / self.f.degree())
            .collect();
        let mut partners = vec![None; factors.len()];
        let mut found = Vec::new();
        each_subset(&counts, m - 1, &mut Vec::new(), &mut |subset| {
            let mut g = Poly::new(vec![self.stem.neg(&self.stem.generator()), self.stem.one()]);
            for &i in subset {
                let known = match &mut partners[i] {
                    Some(known) => known,
                    unknown => unknown.insert(self.partners(by, &factors[i])?),
                };
                g = ring.mul(&g, known);
            }
            found.extend(self.with_block(&g)?);
            Ok(())
        })?;
        Ok(found)
    }

    /// The monic polynomial of the roots that make a pair with a in the orbit of `factor`.
    fn partners(
        &self,
        by: &Poly<Of<A>>,
        factor: &Poly<FractionOf<A>>,
    ) -> Result<Poly<InStem<A>>, Error> {
        let order = self.field.order();
        let f = self.f;
        let identity = PolyRing::new(order.clone(), 'x').generator();
        let pairs = Pairs {
            f,
            by: if by.is_empty() { &identity } else { by },
            factor: &self.field.clear_denominators(factor).0,
        };
        let multiple = order.partners(&pairs, &|| self.budget.check().is_ok());
        let multiple = multiple.ok_or_else(|| failure(self.budget))?;
        let integral = Quotient::new(order.clone(), f.clone(), 'a');
        let (adjoint, norm) = integral.pseudo_inverse(&multiple[multiple.degree()]);
        let inverse = self.field.quotient(&self.field.one(), &norm.into());
        let monic = |c: &Poly<Of<A>>| {
            let numerator = fractions::<A>(&integral.mul(c, &adjoint));
            self.stem.polynomials().scale(&numerator, &inverse)
        };
        Ok(multiple.iter().map(monic).collect())
    }

    /// The subfield over which the factor g is the minimal polynomial of a, if there is one.
    fn with_block(&self, g: &Poly<InStem<A>>) -> Result<Option<StemSubfield<A>>, Error> {
        let m = g.degree();
        let ring = PolyRing::new(self.stem.clone(), 'x');
        // Two blocks have the same value of g at fewer than m points, so some value generates.
        let point = |k| Poly::constant(self.field.order().constant(k).into());
        let values = (1..).map(|k| ring.evaluate(g, &point(k)));
        for b in g[..m]
            .iter()
            .rev()
            .cloned()
            .chain(values)
            .take(m + self.f.degree())
        {
            self.budget.check()?;
            let powers = self.powers(&b, self.f.degree() / m);
            let (top, basis) = powers.split_last().expect("there is a power");
            let targets = [std::slice::from_ref(top), g].concat();
            if let Some(solution) = self.express(basis, &targets) {
                return Ok(solution.map(|mut block| self.subfield(b, block.remove(0), block)));
            }
        }
        Err(Error::OutOfReach(
            "the field is too small to give the subfield a generator".into(),
        ))
    }

    /// From b^l and the coefficients of the block's polynomial, as polynomials in b.
    fn subfield(&self, b: InStem<A>, top: InStem<A>, block: Vec<InStem<A>>) -> StemSubfield<A> {
        let field = &self.field;
        let in_y = self.stem.polynomials();
        let l = self.f.degree() / (block.len() - 1);
        let h = field.integral_model(&in_y.sub(&Poly::monomial(field.one(), l), &top));
        let scalar = |c: &Scalar<A>| field.order().embed(c.clone());
        let scale = field.quotient(
            &scalar(h.scale.numerator()).into(),
            &h.scale
                .denominator()
                .map_or(field.one(), |d| scalar(d).into()),
        );
        let unscaled = [field.zero(), field.quotient(&field.one(), &scale)];
        let padded = |c: &InStem<A>| {
            let mut coordinates = in_y.compose(c, &unscaled).into_vec();
            coordinates.resize(l, field.zero());
            coordinates
        };
        let coordinates: Vec<_> = block.iter().flat_map(padded).collect();
        let (numerators, denominator) = field.clear_denominators(&coordinates);
        let tower = Tower {
            polynomial: self.f.clone(),
            subfield: h.polynomial,
            block: numerators
                .chunks(l)
                .map(|c| Poly::new(c.to_vec()))
                .collect(),
            denominator: scalar(&denominator),
        };
        let generator = in_y.scale(&b, &scale);
        StemSubfield { tower, generator }
    }

    /// The powers of b from the 0th to the `last`.
    fn powers(&self, b: &InStem<A>, last: usize) -> Vec<InStem<A>> {
        let mut powers = vec![self.stem.one()];
        (0..last).for_each(|i| powers.push(self.stem.mul(&powers[i], b)));
        powers
    }

    /// The coordinates of the targets in a basis, by Gauss's elimination. `None` if the basis is
    /// dependent, and `Some(None)` if a target is outside its span.
    fn express(
        &self,
        basis: &[InStem<A>],
        targets: &[InStem<A>],
    ) -> Option<Option<Vec<InStem<A>>>> {
        let field = &self.field;
        let k = basis.len();
        let entries = |i: usize| {
            basis
                .iter()
                .chain(targets)
                .map(move |c| c.get(i).cloned().unwrap_or_default())
        };
        let mut rows: Vec<Vec<FractionOf<A>>> =
            (0..self.f.degree()).map(|i| entries(i).collect()).collect();
        for column in 0..k {
            let usable = (column..rows.len()).filter(|&i| !rows[i][column].is_zero());
            let pivot = usable.min_by_key(|&i| field.size(&rows[i][column]).words())?;
            rows.swap(column, pivot);
            let inverse = field.divide(&field.one(), &rows[column][column])?;
            let pivot: Vec<_> = rows[column]
                .iter()
                .map(|c| field.mul(c, &inverse))
                .collect();
            for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != column) {
                let multiple = field.neg(&row[column]);
                for (c, term) in row.iter_mut().zip(&pivot).skip(column + 1) {
                    if !multiple.is_zero() && !term.is_zero() {
                        field.add_assign(c, &field.mul(&multiple, term));
                    }
                }
            }
            rows[column] = pivot;
        }
        let is_inside = rows[k..]
            .iter()
            .flat_map(|row| &row[k..])
            .all(Element::is_zero);
        let solution = |j: usize| rows[..k].iter().map(|row| row[k + j].clone()).collect();
        Some(is_inside.then(|| (0..targets.len()).map(solution).collect()))
    }
}

/// Visits each ascending extension of `chosen` by positions whose counts add up to `missing`.
fn each_subset(
    counts: &[usize],
    missing: usize,
    chosen: &mut Vec<usize>,
    visit: &mut impl FnMut(&[usize]) -> Result<(), Error>,
) -> Result<(), Error> {
    if missing == 0 {
        return visit(chosen);
    }
    let first = chosen.last().map_or(0, |i| i + 1);
    for i in (first..counts.len()).filter(|&i| counts[i] <= missing) {
        chosen.push(i);
        each_subset(counts, missing - counts[i], chosen, visit)?;
        chosen.pop();
    }
    Ok(())
}
