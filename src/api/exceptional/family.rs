//! A polynomial over K(t), as one in two variables over the number field K.

use algebra::exact::{
    Extension, Field as _, FractionOf, Fractions, Integers, Order, Poly, PolyRing, Ring,
    RingElement,
};
use rug::Integer;

use crate::core::{Error, Result};
use crate::input::{BaseField, Field, Named, Polynomial, each_field, expand};
use crate::syntax;

/// A polynomial in t.
type Line<A> = Poly<FractionOf<A>>;
/// A polynomial in the unknown, whose coefficients are coprime polynomials in t.
pub(super) type Plane<A> = Poly<Line<A>>;

/// The field K of K(t).
pub(super) struct Constants<'a, A: Order> {
    name: &'a Field,
    named: &'a Named<Fractions<A>>,
    in_t: PolyRing<Fractions<A>>,
    /// The polynomial of the order's generator.
    pub modulus: Poly<Integer>,
    /// The products of powers of the user's generators that are a basis over Q.
    pub basis: Vec<FractionOf<A>>,
}

impl<'a> Constants<'a, Integers> {
    pub fn rationals(name: &'a Field, named: &'a Named<Fractions<Integers>>, t: char) -> Self {
        Constants {
            in_t: PolyRing::new(named.field.clone(), t),
            modulus: Poly::monomial(1.into(), 1),
            basis: vec![named.field.one()],
            name,
            named,
        }
    }
}

impl<'a> Constants<'a, Extension<Integers>> {
    pub fn number_field(
        name: &'a Field,
        named: &'a Named<Fractions<Extension<Integers>>>,
        t: char,
    ) -> Self {
        let field = &named.field;
        let mut basis = vec![field.one()];
        for ((_, degree), generator) in field.order().levels().into_iter().zip(&named.values) {
            let below = basis.len();
            for i in 0..below * (degree - 1) {
                basis.push(field.mul(&basis[i], generator));
            }
        }
        Constants {
            in_t: PolyRing::new(field.clone(), t),
            modulus: field.order().modulus().clone(),
            basis,
            name,
            named,
        }
    }
}

impl<A: Order> Constants<'_, A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    pub fn field(&self) -> &Fractions<A> {
        &self.named.field
    }

    pub fn text(&self, g: &Line<A>) -> String {
        self.field().format_integral(g, self.in_t.variable())
    }

    /// The two fields share their letters, and not their hidden generators. So each coefficient
    /// goes across as text.
    pub fn read(&self, f: &Polynomial) -> Result<Plane<A>> {
        let texts: Vec<String> = each_field!(f.field().base(), named => {
            let (cleared, _) = named.field.clear_denominators(f.over(&named.field));
            cleared.iter().map(|c| named.field.order().format(c)).collect()
        });
        let read = |text: &String| {
            syntax::parse(text, &self.named.letters)
                .and_then(|program| expand(self.named, &program, Some(self.in_t.variable())))
                .map_err(|fault| Error::in_text(&fault, text))
        };
        let rows = texts.iter().map(read).collect::<Result<Vec<_>>>()?;
        let gcd = |content: Line<A>, row: &Line<A>| self.field().monic_gcd(&content, row);
        let nonzero = rows.iter().rev().filter(|row| !row.is_zero());
        let content = nonzero.fold(rows[f.degree()].clone(), gcd);
        let divided = |row| self.in_t.quotient(row, &content);
        Ok(rows.iter().map(divided).collect())
    }

    /// The monic primes of the discriminant and the leading coefficient; `None` if f is not squarefree.
    pub fn collisions(&self, f: &Plane<A>) -> Option<Vec<Line<A>>> {
        let discriminant = PolyRing::new(self.in_t.clone(), 'x').discriminant(f);
        (!discriminant.is_zero()).then_some(())?;
        let product = self.in_t.mul(&discriminant, &f[f.degree()]);
        let derivative = self.in_t.derivative(&product);
        if derivative.is_zero() {
            return Some(Vec::new());
        }
        let repeated = self.field().monic_gcd(&product, &derivative);
        let factors = self
            .field()
            .factor(&self.in_t.quotient(&product, &repeated));
        Some(factors.into_iter().map(|(prime, _)| prime).collect())
    }

    fn at(&self, f: &Plane<A>, value: &FractionOf<A>) -> Poly<FractionOf<A>> {
        f.iter().map(|c| self.in_t.evaluate(c, value)).collect()
    }

    /// `None` if it is a constant.
    pub fn polynomial_at(
        &self,
        f: &Plane<A>,
        value: &FractionOf<A>,
        unknown: char,
    ) -> Option<Polynomial> {
        Polynomial::new(self.name, self.named, self.at(f, value), Some(unknown)).ok()
    }

    pub fn has_root(&self, f: &Plane<A>, value: &FractionOf<A>) -> bool {
        let factors = self.field().factor(&self.at(f, value));
        factors.iter().any(|(factor, _)| factor.degree() == 1)
    }
}
