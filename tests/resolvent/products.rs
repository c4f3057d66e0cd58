//! A resolvent is the product over its roots. The parser multiplies that product out.

use std::collections::BTreeSet;

use galoisgroup::permgroup::PermGroup;
use galoisgroup::resolvent::{Request, multiply_zeros, poly_root, sum_zeros};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{compute, config, read};

/// Each field with three elements that generate it, and four distinct coefficients.
const FIELDS: [(&str, [&str; 3], [&str; 4]); 12] = [
    ("Q", ["1", "1/2", "1000003"], ["0", "1", "-1", "2/3"]),
    ("Q(t)", ["1", "t", "1/t"], ["0", "1", "-1", "t"]),
    ("Q[a]/(2a^2-5)", ["1", "a", "a/3"], ["0", "1", "-1", "a"]),
    ("GF(4)", ["1", "w", "w^2"], ["0", "1", "w", "w+1"]),
    ("GF(27)", ["1", "w", "w^2"], ["0", "1", "2", "w"]),
    ("GF(101)", ["1", "7", "50"], ["0", "1", "-1", "2"]),
    ("GF(2)(t)", ["1", "t", "t^2"], ["0", "1", "t", "t+1"]),
    ("GF(3)(t)", ["1", "t", "1/t"], ["0", "1", "2", "t"]),
    ("GF(8)(t)", ["1", "t", "w"], ["0", "1", "w", "t"]),
    (
        "GF(2305843009213693951)(t)",
        ["1", "t", "-t^2"],
        ["0", "1", "-1", "t"],
    ),
    (
        "GF(2)(t)[a]/(a^2+ta+t)",
        ["1", "t", "a"],
        ["0", "1", "a", "t"],
    ),
    ("GF(9)(t)[a]/(a^2-t)", ["w", "t", "a"], ["0", "1", "2", "a"]),
];

fn element(generators: [&str; 3], digits: &[u8]) -> String {
    let terms: Vec<_> = digits
        .iter()
        .zip(generators)
        .map(|(c, g)| format!("{c}*({g})"))
        .collect();
    format!("({})", terms.join("+"))
}

fn with_zeros(field: &str, zeros: impl IntoIterator<Item = String>) -> String {
    let factors: Vec<_> = zeros
        .into_iter()
        .map(|zero| format!("(x-({zero}))"))
        .collect();
    read(field, &factors.join("*")).to_string()
}

/// The values over a group's orbit of a form, in which `None` marks a root that is not used.
fn values(group: &PermGroup, form: &[Option<&str>], roots: &[String]) -> Vec<String> {
    let moved = |g: galoisgroup::permgroup::Perm| {
        g.images().map(|i| form.get(i).copied().flatten()).collect()
    };
    let orbit: BTreeSet<Vec<Option<&str>>> = group.elements().map(moved).collect();
    let value = |form: &Vec<Option<&str>>| {
        let terms = form
            .iter()
            .zip(roots)
            .map(|(c, root)| format!("({})*{root}", c.unwrap_or("0")));
        terms.collect::<Vec<_>>().join("+")
    };
    orbit.iter().map(value).collect()
}

fn roots() -> impl Strategy<Value = Vec<Vec<u8>>> {
    vec(vec(0..3_u8, 3), 3..=5)
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn linear_resolvents_of_split_polynomials(
        (field, generators, coefficients) in select(&FIELDS[..]),
        roots in roots(),
        form in vec(0..4_usize, 1..=3),
    ) {
        let roots: Vec<String> = roots.iter().map(|digits| element(generators, digits)).collect();
        let (f, symmetric) = (with_zeros(field, roots.clone()), PermGroup::symmetric(roots.len()));
        let form: Vec<&str> = form.iter().map(|&i| coefficients[i]).collect();
        let product = |form: &[&str]| {
            let form: Vec<_> = form.iter().copied().map(Some).collect();
            with_zeros(field, values(&symmetric, &form, &roots))
        };
        let found = compute(field, &f, Request::linear(&form).by_products(true));
        prop_assert_eq!(found.resolvent, product(&form));
        for other in found.by_products {
            let form: Vec<&str> = other.linear.iter().map(String::as_str).collect();
            prop_assert_eq!(&other.resolvent, &product(&form));
        }
    }

    #[test]
    fn invariants_of_split_polynomials(
        (field, generators, coefficients) in select(&FIELDS[..]),
        roots in vec(vec(0..3_u8, 3), 4),
    ) {
        let roots: Vec<String> = roots.iter().map(|digits| element(generators, digits)).collect();
        let value = |[a, b, c, d]: [&str; 4]| format!("({}) * ({a}*{c} + {b}*{d}) + {a} + {b} + {c} + {d} + 1", coefficients[3]);
        let zeros = [[0, 1, 2, 3], [0, 2, 1, 3], [0, 1, 3, 2]].map(|order| value(order.map(|i| &*roots[i])));
        let request = Request::invariant(value(["x1", "x2", "x3", "x4"]));
        prop_assert_eq!(compute(field, &with_zeros(field, roots), request).resolvent, with_zeros(field, zeros));
    }

    /// The roots are the conjugates of an element of GF(p^n), and the blocks are the cosets of Z/n.
    #[test]
    fn resolvents_over_a_finite_field_are_products_over_its_extension(
        p in select(&[2_usize, 3, 5, 13][..]),
        (m, l) in select(&[(2_usize, 2_usize), (2, 3), (3, 2)][..]),
        shift in 0..13_usize,
        form in vec(0..3_usize, 1..=4),
    ) {
        let (base, large) = (format!("GF({p})"), format!("GF({p}^{})", m * l));
        let conjugate = |i: usize| format!("(w+{shift})^{}", p.pow((i / m + l * (i % m)) as u32));
        let roots: Vec<String> = (0..m * l).map(conjugate).collect();
        let (f, texts) = (with_zeros(&large, roots.clone()), form.iter().map(|c| (c % p).to_string()));
        let texts: Vec<String> = texts.collect();
        let placed: Vec<_> = texts.iter().map(|c| Some(&**c)).collect();
        let product = |group, form| with_zeros(&large, values(&group, form, &roots));
        let absolute = compute(&base, &f, Request::linear(&texts));
        prop_assert_eq!(absolute.resolvent, product(PermGroup::symmetric(m * l), &placed));
        if p > 2 {
            let used: Vec<_> = placed.iter().map(|c| c.filter(|&c| c != "0")).collect();
            let wreath = PermGroup::wreath_product(&PermGroup::symmetric(m), &PermGroup::symmetric(l));
            prop_assert_eq!(compute(&base, &f, Request::linear(&texts).blocks(m)).resolvent, product(wreath, &used));
        }
    }

    /// One comes from power sums, the other from local roots.
    #[test]
    fn linear_resolvents_are_those_of_linear_invariants(
        (field, generators, coefficients) in select(&FIELDS[..]),
        lower in vec(vec(0..3_u8, 2), 3..=4),
        form in vec(1..4_usize, 1..=3),
    ) {
        let terms = lower.iter().enumerate().map(|(i, c)| format!("+{}*x^{i}", element(generators, c)));
        let f = format!("x^{}{}", lower.len(), terms.collect::<String>());
        let form: Vec<&str> = form.iter().map(|&i| coefficients[i]).collect();
        let sum: Vec<String> = form.iter().zip(1..).map(|(c, i)| format!("({c})*x{i}")).collect();
        prop_assert_eq!(compute(field, &f, Request::linear(form)), compute(field, &f, Request::invariant(sum.join("+"))));
    }

    #[test]
    fn operations_on_zeros(
        (field, generators, coefficients) in select(&FIELDS[..]),
        (first, second) in (roots(), roots()),
        (c, k) in (0..4_usize, 1..=6_usize),
    ) {
        let [a, b] = [first, second].map(|roots| roots.iter().map(|digits| element(generators, digits)).collect::<Vec<_>>());
        let (f, g, c) = (with_zeros(field, a.clone()), with_zeros(field, b.clone()), coefficients[c]);
        let multiples = with_zeros(field, a.iter().map(|root| format!("({c})*{root}")));
        prop_assert_eq!(multiply_zeros(&read(field, &f), c).unwrap().to_string(), multiples);
        let sums = with_zeros(field, a.iter().flat_map(|a| b.iter().map(move |b| format!("{a}+{b}"))));
        prop_assert_eq!(sum_zeros(&read(field, &f), &read(field, &g)).unwrap().to_string(), sums);
        prop_assert_eq!(&poly_root(&read(field, &format!("({f})^{k}")), k).unwrap().to_string(), &f);
        let spoilt = read(field, &format!("({f})^{k} + x"));
        prop_assert_eq!(poly_root(&spoilt, k).is_ok(), k == 1);
    }
}

/// With a cyclic top on three blocks, the ordered pairs of blocks fall into two halves.
#[test]
fn resolvents_relative_to_a_top_group_multiply_to_that_relative_to_all() {
    let cubics = [
        ("Q", "y^3-3y+1"),
        ("GF(2)(t)", "y^3+ty^2+(t+1)y+1"),
        ("GF(25)(t)", "y^3-t"),
    ];
    for (field, cubic) in cubics {
        let (f, c) = (
            cubic.replace('y', "(x^2+x)"),
            if field == "Q" { "1/2" } else { "t" },
        );
        let cyclic = |form| {
            compute(
                field,
                &f,
                Request::linear(form).blocks(2).top("3T1".parse().unwrap()),
            )
        };
        let (forwards, backwards) = (cyclic(["1", "0", c]), cyclic([c, "0", "1"]));
        let both = read(
            field,
            &format!("({})({})", forwards.resolvent, backwards.resolvent),
        );
        let whole = compute(field, &f, Request::linear(["1", "0", c]).blocks(2));
        assert_eq!(
            (forwards.degree, both.to_string()),
            (12, whole.resolvent),
            "{field}"
        );
    }
}

/// A pair of roots is in one block or in two.
#[test]
fn relative_resolvents_multiply_to_the_absolute_one() {
    for (field, generators, coefficients) in FIELDS
        .iter()
        .filter(|row| !row.0.starts_with("GF") || row.0.contains('t'))
    {
        let f = format!(
            "(x^3+x^2+{c})^2 + x*(x^2+x)*{c} + ({})^3 + {c}",
            generators[1],
            c = coefficients[3]
        );
        let of = |request| compute(field, &f, request).resolvent;
        let [within, across] =
            [&[1, 1][..], &[1, 0, 0, 1]].map(|form| of(Request::linear(form).blocks(3)));
        let both = read(field, &format!("({within})({across})"));
        assert_eq!(both.to_string(), of(Request::linear([1, 1])), "{field}");
    }
}

#[test]
fn inseparable_polynomials_have_resolvents() {
    for request in [Request::linear([1, 1]), Request::invariant("x1 + x2")] {
        let found = compute("GF(2)(t)", "x^4 + x^2 + t", request.factor(true));
        assert_eq!((&*found.resolvent, found.squarefree), ("x^6 + x^2", false));
        assert_eq!(found.factor_degrees, Some(vec![1; 6]));
    }
}
