//! A level `[a]/(g)` of a field: its defining polynomial, and the extension.

use algebra::exact::{
    Adjoined, Element, Extension, Field as _, Fractions, Order, Poly, PolyRing, Quotient, Ring, Ufd,
};
use permgroup::Budget;

use super::completion::{Dense, places};
use super::spelling::{check_unused, refuse};
use super::{Base, BaseField, Field, Named, Place, each_local_field, expand};
use crate::core::{Error, ErrorKind, Result};
use crate::limits::{MAX_EXTENSION_DEGREE, MAX_TOWER_DEGREE};
use crate::syntax::{self, Fault, Shape};

pub(super) fn algebraic_extension(ground: &Field, a: char, text: &str) -> Result<Field> {
    let level = Level { ground, a, text };
    let field = match ground.base() {
        Base::Rationals(named) => level.first(named, Base::NumberField),
        Base::RationalFunctions(named) => level.first(named, Base::Curve),
        Base::FunctionField(named) => level.first(named, Base::GlobalFunctionField),
        Base::NumberField(named) => level.further(named, Base::NumberField),
        Base::Curve(named) => level.further(named, Base::Curve),
        Base::GlobalFunctionField(named) => level.further(named, Base::GlobalFunctionField),
        _ => Err(refuse(format!(
            "extensions of {ground} are not supported, only those of Q, Q(t), GF(q)(t), Q_p and GF(q)((t))"
        ))),
    }?;
    match ground.place() {
        Some(place) => level.complete(&field, place),
        None => Ok(field),
    }
}

type Extended<R> = Named<Fractions<Extension<R>>>;

/// A field, and the name and defining polynomial of a root over it.
struct Level<'a> {
    ground: &'a Field,
    a: char,
    text: &'a str,
}

impl Level<'_> {
    fn first<R: Ufd + 'static>(
        &self,
        named: &Named<Fractions<R>>,
        base: fn(Extended<R>) -> Base,
    ) -> Result<Field> {
        let g = modulus(self.ground, named, self.a, self.text, MAX_EXTENSION_DEGREE)?;
        let field = Fractions::new(Extension::new(&named.field, &g, self.a));
        let extended = named
            .inside(field.clone(), |c| field.lift(c))
            .with(self.a, field.root());
        Ok(Field::new(self.name(&named.field, &g), base(extended)))
    }

    fn further<R: Ufd + 'static>(
        &self,
        named: &Extended<R>,
        base: fn(Extended<R>) -> Base,
    ) -> Result<Field> {
        let below = &named.field;
        let g = modulus(
            self.ground,
            named,
            self.a,
            self.text,
            MAX_TOWER_DEGREE / below.order().degree(),
        )?;
        let adjoined = Adjoined::new(below, &g, self.a);
        let root = Quotient::new(below.clone(), below.monic(&g), self.a).generator();
        let extended = named.inside(adjoined.field.clone(), |c| {
            adjoined.image(std::slice::from_ref(c))
        });
        Ok(Field::new(
            self.name(below, &g),
            base(extended.with(self.a, adjoined.image(&root))),
        ))
    }

    /// The completion of the `global` field, which must have just one place above that of the ground.
    fn complete(&self, global: &Field, place: &Place) -> Result<Field> {
        let too_large = |cause: String| Error::new(ErrorKind::Limit, cause);
        if matches!(place, Place::Prime(p) if p.to_i64().is_none()) {
            return Err(too_large(
                "an extension of Q_p needs a prime below 2^63".into(),
            ));
        }
        let count = each_local_field!(global, named => {
            let order = named.field.order();
            places(order, &order.scalars().complete(place, &Budget::unlimited()).0)
        });
        match count.map_err(|error| too_large(error.to_string()))?.len() {
            1 => Ok(Field::completed(
                global.name().into(),
                global.base().clone(),
                Some(place.clone()),
            )),
            count => Err(refuse(format!(
                "the defining polynomial {:.200} is reducible over {}: it has {count} factors",
                self.text, self.ground
            ))),
        }
    }

    fn name<K: Ring>(&self, below: &K, g: &Poly<K::Element>) -> String {
        let g = PolyRing::new(below.clone(), self.a)
            .format(g)
            .replace(' ', "");
        format!("{}[{}]/({g})", self.ground, self.a)
    }
}

/// Reads a defining polynomial of at most some degree, and checks it.
fn modulus<K: BaseField>(
    ground: &Field,
    named: &Named<K>,
    a: char,
    text: &str,
    limit: usize,
) -> Result<Poly<K::Element>> {
    check_unused(&named.letters, a, ground)?;
    let read = syntax::parse(text, &named.letters).and_then(|program| {
        let in_list =
            |&(letter, _): &(char, u32)| letter == a && program.shape != Shape::Expression;
        match program.letters().find(in_list) {
            Some((_, at)) => Err(Fault::new(at, "several polynomials").advise("give one")),
            None => expand(named, &program, Some(a)),
        }
    });
    let g = read.map_err(|fault| {
        let kind = if fault.over_limit {
            ErrorKind::Limit
        } else {
            ErrorKind::Field
        };
        Error::new(
            kind,
            format!(
                "in the defining polynomial {text:.60}: {}",
                fault.message(text)
            ),
        )
    })?;
    if g.degree() > limit {
        let message = match limit {
            MAX_EXTENSION_DEGREE => {
                format!("the degree of the extension passes the limit of {limit}")
            }
            _ => format!("the degree of the tower passes the limit of {MAX_TOWER_DEGREE}"),
        };
        return Err(Error::new(ErrorKind::Limit, message));
    }
    check_modulus(&PolyRing::new(named.field.clone(), a), &g, ground)?;
    Ok(g)
}

fn check_modulus<K: BaseField>(
    ring: &PolyRing<K>,
    g: &Poly<K::Element>,
    ground: &Field,
) -> Result<()> {
    let defect = |what: String| {
        Err(refuse(format!(
            "the defining polynomial {:.200} is {what}",
            ring.format(g)
        )))
    };
    if g.degree() == 0 {
        return defect(format!("constant in {}", ring.variable()));
    }
    if let Some((factor, _)) = ring
        .base()
        .factor(g)
        .first()
        .filter(|(h, _)| h.degree() < g.degree())
    {
        let factor = ring.base().format_integral(factor, ring.variable());
        return defect(format!(
            "reducible over {ground}: it has the factor {factor:.200}"
        ));
    }
    if ring.derivative(g).is_zero() {
        let a = ring.variable();
        let p = ring.characteristic();
        return defect(format!("inseparable: it is a polynomial in {a}^{p}"));
    }
    Ok(())
}
