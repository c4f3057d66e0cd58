//! One set of laws for every exact field, and fixed cases from PARI and from theory.

use algebra::exact::{
    Element, Extension, Field, FiniteField, FractionOf, Fractions, Integers, Poly, PolyRing, Ring,
    Ufd,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rug::Integer;

/// Small coefficients for each generator, and a denominator.
type Recipe = (Vec<i8>, Vec<i8>);

fn element<K: Field>(field: &K, generators: &[K::Element], (above, below): &Recipe) -> K::Element {
    let combination = |coefficients: &[i8]| {
        let basis = [field.one()].into_iter().chain(generators.iter().cloned());
        let terms = basis
            .zip(coefficients)
            .map(|(g, &c)| field.mul(&g, &field.integer(c.into())));
        terms.fold(field.zero(), |sum, term| field.add(&sum, &term))
    };
    field
        .divide(&combination(above), &combination(below))
        .unwrap_or_else(|| combination(above))
}

fn check_arithmetic<K: Field>(field: &K, a: &K::Element, b: &K::Element, c: &K::Element) {
    assert_eq!(
        field.mul(a, &field.add(b, c)),
        field.add(&field.mul(a, b), &field.mul(c, a))
    );
    assert_eq!(field.sub(&field.add(a, b), b), *a);
    assert_eq!(field.pow(a, 3), field.mul(a, &field.mul(a, a)));
    assert_eq!(
        field.divide(&field.mul(a, b), b),
        (!b.is_zero()).then(|| a.clone())
    );
    let root = field.square_root(&field.mul(a, a)).unwrap();
    assert!(root == *a || root == field.neg(a));
}

/// `f` is the product of x - r over its roots, which gives its resultant and discriminant.
fn check_polynomials<K: Field>(field: &K, roots: &[K::Element], g: &Poly<K::Element>) {
    let ring = PolyRing::new(field.clone(), 'x');
    let linear = |r| Poly::new(vec![field.neg(r), field.one()]);
    let f = roots
        .iter()
        .fold(ring.one(), |f, r| ring.mul(&f, &linear(r)));
    let product =
        |values: Vec<K::Element>| values.iter().fold(field.one(), |a, b| field.mul(&a, b));
    assert_eq!(
        field.resultant(&f, g),
        product(roots.iter().map(|r| ring.evaluate(g, r)).collect())
    );
    let differences =
        (0..roots.len()).flat_map(|i| (0..i).map(move |j| field.sub(&roots[i], &roots[j])));
    assert_eq!(
        ring.discriminant(&f),
        field.pow(&product(differences.collect()), 2)
    );
    if g.is_zero() {
        return;
    }
    let h = ring.mul(&f, g);
    assert_eq!(ring.divide(&h, g), Some(f.clone()));
    assert_eq!(ring.divide(&ring.add(&h, &ring.one()), &f), None);
    assert_eq!(
        field.monic_gcd(&h, &ring.mul(&ring.add(&f, &ring.one()), g)),
        field.monic(g)
    );
    let factors = field.factor(&h);
    let expanded = factors
        .iter()
        .fold(ring.one(), |f, (g, e)| ring.mul(&f, &ring.pow(g, *e)));
    assert_eq!(expanded, field.monic(&h));
    assert!(
        roots
            .iter()
            .all(|r| factors.iter().filter(|(g, _)| *g == linear(r)).count() == 1)
    );
}

fn check_laws<K: Field>(field: &K, generators: &[K::Element], cases: u32) {
    let recipe = (
        prop::collection::vec(-3i8..4, 4),
        prop::collection::vec(-2i8..3, 0..3),
    );
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&prop::collection::vec(recipe, 4..8), |recipes| {
        let elements: Vec<_> = recipes
            .iter()
            .map(|recipe| element(field, generators, recipe))
            .collect();
        check_arithmetic(field, &elements[0], &elements[1], &elements[2]);
        check_polynomials(field, &elements[..3], &Poly::new(elements[3..].to_vec()));
        Ok(())
    });
    outcome.unwrap();
}

fn poly<K: Ring>(field: &K, coefficients: &[i64]) -> Poly<K::Element> {
    coefficients
        .iter()
        .map(|&c| field.integer(c.into()))
        .collect()
}

fn function_field(
    p: u64,
    degree: usize,
) -> (
    Fractions<PolyRing<FiniteField>>,
    Vec<FractionOf<PolyRing<FiniteField>>>,
) {
    let ring = PolyRing::new(FiniteField::new(p, degree).unwrap(), 't');
    let generators = [ring.generator()]
        .into_iter()
        .chain(ring.base().generator().map(Poly::constant));
    (
        Fractions::new(ring.clone()),
        generators.map(Into::into).collect(),
    )
}

fn extension<R: Ufd>(ground: &Fractions<R>, g: &[FractionOf<R>]) -> Fractions<Extension<R>> {
    Fractions::new(Extension::new(ground, g, 'a'))
}

fn factors<K: Field>(field: &K, f: &[K::Element]) -> Vec<(String, usize)> {
    let ring = PolyRing::new(field.clone(), 'x');
    field
        .factor(f)
        .iter()
        .map(|(g, e)| (ring.format(g), *e))
        .collect()
}

#[test]
fn laws_hold_in_characteristic_zero() {
    let rationals = Fractions::new(Integers);
    check_laws(
        &rationals,
        &[rationals.integer(-(Integer::from(1) << 100u32))],
        100,
    );
    let ring = PolyRing::new(Integers, 't');
    check_laws(
        &Fractions::new(ring.clone()),
        &[ring.generator().into()],
        50,
    );
    for g in [&[-20, 0, 1][..], &[1, 3, 0, 2], &[1, 2]] {
        let field = extension(&rationals, &poly(&rationals, g));
        assert!(
            PolyRing::new(field.clone(), 'x')
                .evaluate(&poly(&field, g), &field.root())
                .is_zero()
        );
        check_laws(&field, &[field.root()], 30);
    }
}

#[test]
fn laws_hold_in_characteristic_p() {
    for (p, degree) in [
        (2, 1),
        (2, 3),
        (3, 2),
        (7, 1),
        (2, 7),
        ((1 << 63) - 25, 1),
        ((1 << 63) - 25, 2),
    ] {
        let constants = FiniteField::new(p, degree).unwrap();
        check_laws(&constants, constants.generator().as_slice(), 50);
        let (field, generators) = function_field(p, degree);
        check_laws(&field, &generators, 20);
    }
    for (p, degree) in [(2, 1), (2, 2), (3, 1)] {
        let (ground, generators) = function_field(p, degree);
        let t = generators[0].clone();
        let field = extension(&ground, &[ground.one(), ground.one(), t.clone()]);
        check_laws(&field, &[field.root(), field.lift(&t)], 10);
    }
}

#[test]
fn generators_follow_conway_and_then_the_least_polynomial() {
    let modulus = |p, degree| FiniteField::new(p, degree).unwrap().modulus().to_vec();
    assert_eq!(modulus(2, 2), [1, 1, 1]);
    assert_eq!(modulus(2, 3), [1, 1, 0, 1]);
    assert_eq!(modulus(3, 2), [2, 2, 1]);
    // -1 is a square modulo 1000033, which is 1 modulo 12, and so is -3; -7 is not.
    assert_eq!(modulus(2147483647, 2), [1, 0, 1]);
    assert_eq!(modulus(1000033, 2), [2, 1, 1]);
    assert!(FiniteField::new(6, 1).is_none());
}

#[test]
fn norms_split_polynomials_over_their_stem_fields() {
    let rationals = Fractions::new(Integers);
    let over = |g: &[i64], f: &[i64]| {
        let field = extension(&rationals, &poly(&rationals, g));
        factors(&field, &poly(&field, f))
            .into_iter()
            .map(|(g, _)| g)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        over(&[-2, 0, 0, 0, 1], &[-2, 0, 0, 0, 1]),
        ["x - a", "x + a", "x^2 + a^2"]
    );
    assert_eq!(
        over(&[-5, 0, 1], &[-1, -1, 1]),
        ["x - 1/2*a - 1/2", "x + 1/2*a - 1/2"]
    );
    assert_eq!(
        over(&[-1, 0, 2], &[1, 0, 0, 0, 1]),
        ["x^2 - 2*a*x + 1", "x^2 + 2*a*x + 1"]
    );
    assert_eq!(over(&[-3, 0, 1], &[-2, 0, 0, 0, 1]), ["x^4 - 2"]);
}

#[test]
fn norms_tell_a_pth_power_from_an_inseparable_factor() {
    let (ground, generators) = function_field(2, 1);
    let field = extension(
        &ground,
        &[generators[0].clone(), ground.one(), ground.one()],
    );
    let square_minus = |c| factors(&field, &[c, field.zero(), field.one()]);
    assert_eq!(square_minus(field.root()), [("x^2 + a".into(), 1)]);
    assert_eq!(
        square_minus(field.add(&field.root(), &field.lift(&generators[0]))),
        [("x + a".into(), 2)]
    );
}

#[test]
fn integral_models_have_the_least_scale() {
    let field = Fractions::new(Integers);
    let model = |f: &[i64]| {
        let scaled = field.integral_model(&field.monic(&poly(&field, f)));
        (
            PolyRing::new(Integers, 'x').format(&scaled.polynomial),
            field.format(&scaled.scale),
        )
    };
    assert_eq!(model(&[1, 0, 0, 8]), ("x^3 + 1".into(), "2".into()));
    assert_eq!(model(&[54, 9, 0, 1]), ("x^3 + x + 2".into(), "1/3".into()));
    assert_eq!(model(&[27, 0, 4]), ("x^2 + 3".into(), "2/3".into()));
    assert_eq!(
        model(&[2, 0, 0, 1_000_003i64.pow(3)]),
        ("x^3 + 2".into(), "1000003".into())
    );
    let (field, generators) = function_field(3, 1);
    let scaled = field.integral_model(&[field.pow(&generators[0], 5), field.zero(), field.one()]);
    assert_eq!(field.format(&scaled.scale), "1/t^2");
}
