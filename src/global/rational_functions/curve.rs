//! Q(t) and its finite extensions, with their fibres and their reductions.

use algebra::exact::{
    Extension, Field, FiniteField, Fq, FractionOf, Fractions, Integers, Order, Poly, PolyRing,
    Ring, Scaled, Ufd,
};
use rug::Integer;

use super::Bivariate;
use crate::global::GlobalOrder;
use crate::input::Of;

/// The ring Z\[t\]\[a\]/(g). For Z\[t\] itself, g = a.
pub(crate) trait Curve: Order<Base = PolyRing<Integers>> + 'static {
    /// The ring at a value of t.
    type Fibre: Factoring<Base = Integers>;
    /// The ring of one component modulo a prime.
    type Reduction: Factoring<Base = PolyRing<FiniteField>>;

    fn modulus(&self) -> Bivariate;

    fn element(coordinates: Vec<Poly<Integer>>) -> Of<Self>;

    /// For the irreducible polynomial that g has become.
    fn fibre(g: Poly<Integer>) -> Self::Fibre;

    fn reduction(in_t: &PolyRing<FiniteField>, g: Poly<Poly<Fq>>) -> Self::Reduction;
}

impl Curve for PolyRing<Integers> {
    type Fibre = Integers;
    type Reduction = PolyRing<FiniteField>;

    fn modulus(&self) -> Bivariate {
        Poly::monomial(self.one(), 1)
    }

    fn element(mut coordinates: Vec<Poly<Integer>>) -> Poly<Integer> {
        coordinates.pop().unwrap_or_default()
    }

    fn fibre(_: Poly<Integer>) -> Integers {
        Integers
    }

    fn reduction(in_t: &PolyRing<FiniteField>, _: Poly<Poly<Fq>>) -> PolyRing<FiniteField> {
        in_t.clone()
    }
}

impl Curve for Extension<PolyRing<Integers>> {
    type Fibre = Extension<Integers>;
    type Reduction = Extension<PolyRing<FiniteField>>;

    fn modulus(&self) -> Bivariate {
        self.modulus().clone()
    }

    fn element(coordinates: Vec<Poly<Integer>>) -> Bivariate {
        Poly::new(coordinates)
    }

    fn fibre(g: Poly<Integer>) -> Self::Fibre {
        Extension::by_monic(Integers, g, 'a')
    }

    fn reduction(in_t: &PolyRing<FiniteField>, g: Poly<Poly<Fq>>) -> Self::Reduction {
        Extension::by_monic(in_t.clone(), g, 'a')
    }
}

pub(crate) trait Factoring: GlobalOrder {
    /// The irreducible factors of a monic squarefree polynomial, each made integral. A scale is a
    /// unit wherever the order is maximal and the roots stay distinct.
    fn integral_factors(&self, f: &[Of<Self>]) -> Vec<Scaled<Self>>;

    /// Some polynomials, divided by their gcd over the field of fractions and made integral again.
    fn without_content(&self, all: &[Poly<Of<Self>>]) -> Vec<Poly<Of<Self>>>;
}

impl<A: GlobalOrder> Factoring for A
where
    Fractions<A>: Field<Element = FractionOf<A>>,
{
    fn integral_factors(&self, f: &[Of<A>]) -> Vec<Scaled<A>> {
        let field = Fractions::new(self.clone());
        let integral = |(g, _): (Poly<FractionOf<A>>, usize)| match &g[..] {
            [c, _] => Scaled {
                polynomial: Poly::new(vec![c.numerator().clone(), self.one()]),
                scale: (c
                    .denominator()
                    .cloned()
                    .unwrap_or_else(|| self.scalars().one()))
                .into(),
            },
            _ => field.integral_model(&g),
        };
        let f = Vec::from_iter(f.iter().cloned().map(Into::into));
        field.factor(&f).into_iter().map(integral).collect()
    }

    fn without_content(&self, all: &[Poly<Of<A>>]) -> Vec<Poly<Of<A>>> {
        let field = Fractions::new(self.clone());
        let scalars = self.scalars();
        let all = Vec::from_iter(all.iter().map(|f| field.over(f.clone(), &scalars.one())));
        let content = (all.iter().rev()).fold(Poly::default(), |content, f| {
            match field.divide_polys(f, &content) {
                Some(_) => content,
                None => field.monic_gcd(f, &content),
            }
        });
        let divided = |f: &Poly<_>| field.divide_polys(f, &content).expect("a gcd divides");
        let all = Vec::from_iter(all.iter().map(divided));
        let (cleared, _) =
            field.clear_denominators(&Vec::from_iter(all.iter().flat_map(|f| f.iter().cloned())));
        let coordinates = cleared.iter().flat_map(A::coordinates);
        let common = coordinates.fold(scalars.zero(), |d, c| scalars.gcd(&d, c));
        let mut reduced = (cleared.iter()).map(|a| A::map(a, |c| scalars.quotient(c, &common)));
        all.iter()
            .map(|f| reduced.by_ref().take(f.len()).collect())
            .collect()
    }
}

pub(super) fn value_at(f: &[Poly<Integer>], t: &Integer) -> Vec<Integer> {
    let in_t = PolyRing::new(Integers, 't');
    f.iter().map(|c| in_t.evaluate(c, t)).collect()
}

/// The ring at a value of t, unless g becomes reducible there.
pub(super) fn fibre_at<A: Curve>(order: &A, t: &Integer) -> Option<A::Fibre> {
    let g = Poly::new(value_at(&order.modulus(), t));
    let is_irreducible = || {
        matches!(
            algebra::exact::Ufd::factor_poly(&Integers, &g)[..],
            [(_, 1)]
        )
    };
    (g.degree() == 1 || is_irreducible()).then(|| A::fibre(g.clone()))
}

pub(super) fn specialised<A: Curve>(
    fibre: &A::Fibre,
    f: &[Of<A>],
    t: &Integer,
) -> Poly<Of<A::Fibre>> {
    f.iter()
        .map(|c| fibre.element(value_at(A::coordinates(c), t)))
        .collect()
}

pub(super) fn prime_field(p: u64) -> FiniteField {
    FiniteField::new(p, 1).expect("p is prime")
}

pub(super) fn reduce(f: &[Integer], field: &FiniteField) -> Poly<Fq> {
    f.iter().map(|c| field.integer(c.clone())).collect()
}
