//! The two rings in which an exact value is found: that of sizes bounds it, and then that of the
//! roots gives it.

use algebra::local::{Element, LocalRing};
use permgroup::{Budget, Error};

use crate::completion::Truncated;
use crate::roots::{Products, Size, Sizes, sum, times};

/// A point, and the values of some functions at it.
pub(crate) type Node<E> = (E, Vec<E>);

/// Fractions of polynomials with one monic denominator, whose leading 1 is kept.
pub(crate) struct Quotients<E> {
    pub denominator: Vec<E>,
    pub numerators: Vec<Vec<E>>,
}

pub(crate) trait Evaluation: Products {
    /// Whether two values are congruent. Bounds never show that.
    fn agree(&self, a: &Self::Element, b: &Self::Element) -> bool;

    /// The inverse of a product of differences of roots. As a bound it only cancels the same
    /// differences in a larger product, by which the result must be multiplied.
    fn reciprocal(&self, differences: &Self::Element) -> Self::Element;

    /// The root of unity of this order with this residue.
    fn unity(&self, order: usize, residue: &Element) -> Self::Element;

    fn dot<'a>(&self, pairs: impl Iterator<Item = [&'a Self::Element; 2]>) -> Self::Element
    where
        Self::Element: 'a;

    /// For each function, the sum over the points c of its value over y - c. The points come in
    /// cycles of the Frobenius element.
    fn partial_fractions(
        &self,
        cycles: Vec<Vec<Node<Self::Element>>>,
        budget: &Budget,
    ) -> Result<Quotients<Self::Element>, Error>;
}

impl Evaluation for Sizes {
    fn agree(&self, _: &Size, _: &Size) -> bool {
        false
    }

    /// The size was rounded upwards, so a little of it is left.
    fn reciprocal(&self, differences: &Size) -> Size {
        -differences * (1.0 - 1e-6)
    }

    fn unity(&self, _: usize, _: &Element) -> Size {
        0.0
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = [&'a Size; 2]>) -> Size {
        let widen =
            |(largest, count): (Size, usize), [a, b]: [&Size; 2]| (largest.max(a + b), count + 1);
        let (largest, count) = pairs.fold((f64::NEG_INFINITY, 0), widen);
        self.sum(Self::up(largest), count)
    }

    fn partial_fractions(
        &self,
        cycles: Vec<Vec<Node<Size>>>,
        _: &Budget,
    ) -> Result<Quotients<Size>, Error> {
        let nodes = cycles.concat();
        let linear = |(point, _): &Node<Size>| sum(self, [0.0, *point].iter());
        let product = Self::up(nodes.iter().map(linear).sum());
        let values = nodes.iter().flat_map(|(_, values)| values);
        let largest = values.copied().fold(0.0, f64::max);
        Ok(Quotients {
            denominator: vec![product],
            numerators: vec![vec![self.sum(times(self, &product, &largest), nodes.len())]],
        })
    }
}

impl Evaluation for Truncated {
    fn agree(&self, a: &Element, b: &Element) -> bool {
        a == b
    }

    fn reciprocal(&self, differences: &Element) -> Element {
        self.invert(differences).expect("the roots are simple")
    }

    /// By Newton's iteration z (1 + (1 - z^m) / m).
    fn unity(&self, order: usize, residue: &Element) -> Element {
        let mut z = self.convert(&self.with_precision(1, 1), residue);
        let scale = self.invert(&self.small(order as i64));
        let scale = scale.expect("the place does not divide the order");
        loop {
            let mut error = self.one();
            self.sub_assign(&mut error, &self.pow(&z, order as u64));
            if self.length(&error) == 0 {
                return z;
            }
            let step = self.mul(&self.mul(&error, &scale), &z);
            self.add_assign(&mut z, &step);
        }
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = [&'a Element; 2]>) -> Element {
        let mut total = self.zero();
        let mut product = self.zero();
        for [a, b] in pairs {
            self.mul_into(&mut product, a, b);
            self.add_assign(&mut total, &product);
        }
        total
    }

    /// The sum over a cycle has its coefficients in the completion, where the rest is far cheaper.
    fn partial_fractions(
        &self,
        cycles: Vec<Vec<Node<Element>>>,
        budget: &Budget,
    ) -> Result<Quotients<Element>, Error> {
        let simple = |(point, values): Node<Element>| Quotients {
            denominator: vec![self.neg(&point), self.one()],
            numerators: values.into_iter().map(|value| vec![value]).collect(),
        };
        let of_cycle = |cycle: Vec<_>| total(self, cycle.into_iter().map(simple).collect(), budget);
        let parts: Vec<_> = cycles.into_iter().map(of_cycle).collect::<Result<_, _>>()?;
        let below = parts.iter().map(|part| part.mapped(|c| self.down(c)));
        match below.collect() {
            Some(below) => {
                let sum = total(&self.base, below, budget)?.mapped(|c| Some(self.up(c)));
                Ok(sum.expect("every coefficient has an image"))
            }
            None => total(self, parts, budget),
        }
    }
}

impl Quotients<Element> {
    fn mapped(&self, map: impl Fn(&Element) -> Option<Element>) -> Option<Self> {
        let image = |f: &Vec<Element>| f.iter().map(&map).collect::<Option<Vec<_>>>();
        Some(Self {
            denominator: image(&self.denominator)?,
            numerators: self.numerators.iter().map(image).collect::<Option<_>>()?,
        })
    }
}

/// The sum, by a balanced tree.
fn total(
    ring: &LocalRing,
    mut parts: Vec<Quotients<Element>>,
    budget: &Budget,
) -> Result<Quotients<Element>, Error> {
    if parts.len() == 1 {
        return Ok(parts.remove(0));
    }
    let right = total(ring, parts.split_off(parts.len() / 2), budget)?;
    let left = total(ring, parts, budget)?;
    let numerator = |(a, b): (&Vec<Element>, &Vec<Element>)| {
        budget.check()?;
        let mut sum = ring.mul_polynomials(a, &right.denominator);
        for (c, term) in sum
            .iter_mut()
            .zip(ring.mul_polynomials(b, &left.denominator))
        {
            ring.add_assign(c, &term);
        }
        Ok(sum)
    };
    let numerators = left.numerators.iter().zip(&right.numerators).map(numerator);
    Ok(Quotients {
        numerators: numerators.collect::<Result<_, Error>>()?,
        denominator: ring.mul_polynomials(&left.denominator, &right.denominator),
    })
}
