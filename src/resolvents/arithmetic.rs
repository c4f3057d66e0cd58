//! All that the backend asks of a base field.

use algebra::exact::resolvent::{Resolvents, Tower};
use algebra::exact::{Field, FractionOf, Fractions, Order, Poly, PolyRing, Ufd};
use permgroup::{Budget, PermGroup};

use super::Error;
use super::absolute::Absolute;
use crate::global::CycleLengths;
use crate::input::Of;

/// A complete list, or `None` if the field cannot give it.
type Listed<T> = Result<Option<Vec<T>>, Error>;

/// The ring of an exact field in which resolvents have their coefficients.
pub(crate) trait Domain: Absolute + Resolvents {
    /// The monic irreducible factors over the field of fractions of a separable resolvent of `source`.
    fn factors(
        &self,
        f: &Poly<Of<Self>>,
        source: &[Of<Self>],
        budget: &Budget,
    ) -> Result<Vec<Poly<FractionOf<Self>>>, Error>;

    fn is_separable(&self, f: &[Of<Self>]) -> bool;

    /// An enumeration of some small elements, without repeats, that starts with 0 and 1.
    fn constant(&self, n: u64) -> Of<Self> {
        if self.characteristic() > 0 {
            return self.embed(self.scalars().nth(n));
        }
        let size = self.integer(n.div_ceil(2).into());
        if n % 2 == 1 { size } else { self.neg(&size) }
    }
}

pub(crate) fn fractions<A: Order>(f: &[Of<A>]) -> Poly<FractionOf<A>> {
    f.iter().cloned().map(Into::into).collect()
}

impl<A: Absolute + Resolvents> Domain for A
where
    Fractions<A>: Field<Element = FractionOf<A>>,
{
    fn factors(
        &self,
        f: &Poly<Of<A>>,
        source: &[Of<A>],
        budget: &Budget,
    ) -> Result<Vec<Poly<FractionOf<A>>>, Error> {
        budget.check()?;
        tracing::debug!(degree = f.degree(), size = ?self.size(&f[0]), "factoring");
        if let Some(factors) = self.factor_resolvent(f, source, budget)? {
            return Ok(factors.iter().map(|g| fractions::<A>(g)).collect());
        }
        let factors = Fractions::new(self.clone()).factor(&fractions::<A>(f));
        Ok(factors.into_iter().map(|(g, _)| g).collect())
    }

    fn is_separable(&self, f: &[Of<A>]) -> bool {
        let derivative = PolyRing::new(self.clone(), 'x').derivative(f);
        let field = Fractions::new(self.clone());
        let gcd = field.monic_gcd(&fractions::<A>(f), &fractions::<A>(&derivative));
        gcd.degree() == 0
    }
}

/// A field that contains a [`Domain`]. Every polynomial here is monic and separable.
///
/// A polynomial stands only for the action of the Galois group on its roots, so a result may be
/// replaced by any other with the same stem field. `None` means that the field cannot tell, and the
/// backend then asks something else.
pub(crate) trait Arithmetic {
    type Order: Domain;

    fn order(&self) -> &Self::Order;

    /// The degrees of the irreducible factors, in any order.
    fn factor_degrees(&mut self, f: &Poly<Of<Self::Order>>) -> Result<Vec<usize>, Error>;

    /// All the irreducible factors of one degree.
    fn factors(
        &mut self,
        _f: &Poly<Of<Self::Order>>,
        _degree: usize,
    ) -> Listed<Poly<Of<Self::Order>>> {
        Ok(None)
    }

    /// One tower for each system of blocks of this size of the roots of an irreducible polynomial.
    fn towers(
        &mut self,
        _f: &Poly<Of<Self::Order>>,
        _block_size: usize,
    ) -> Listed<Tower<Of<Self::Order>>> {
        Ok(None)
    }

    /// The cycle type of one more element of the Galois group of the input.
    fn cycle_type(&mut self) -> Result<Option<CycleLengths>, Error> {
        Ok(None)
    }

    /// False only if no polynomial over this field has this group.
    fn admits(&self, _group: &PermGroup) -> bool {
        true
    }
}
