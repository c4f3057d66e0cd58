//! Subfields and fixed fields, checked by exact arithmetic and by the groups of their polynomials.

use galoisgroup::{Options, Permutation, SplittingField, fixed_field, subfields};

use crate::{answer, order, read};

const EXAMPLES: [(&str, &str); 9] = [
    ("Q", "x^6+108"),
    ("Q", "3*x^8-x^4+5"),
    ("Q", "x^12-2"),
    ("Q", "x^8+1"),
    ("Q", "x^4-x-1"),
    ("GF(2)(t)", "x^6+t*x^3+t^2+1"),
    ("GF(4)(t)", "t*x^4+x+w"),
    ("GF(3)(t)", "x^9-x+t"),
    ("GF(7)(t)", "(x^2+x)^3-t"),
];

/// Fields that cannot be extended by a letter, each with a polynomial and its subfields' degrees.
const OVER_OTHER_FIELDS: [(&str, &str, &[usize]); 13] = [
    ("Q[a]/(a^2+1)", "x^4-2", &[1, 2, 4]),
    ("Q[a]/(a^2+a+1)", "x^6-2", &[1, 2, 3, 6]),
    ("Q[a]/(a^2-5)", "3*x^6+(1+a)/2*x^2+a", &[1, 3, 6]),
    ("Q[a]/(2*a^3-3)", "x^4+1/a^2", &[1, 2, 2, 2, 4]),
    ("Q[a]/(a^3-2)", "(x^2+a*x)^3-a-1", &[1, 3, 6]),
    ("Q(t)", "x^6-t", &[1, 2, 3, 6]),
    ("Q(t)", "x^4+t^2", &[1, 2, 2, 2, 4]),
    ("Q(t)", "x^6-t*x^3+1", &[1, 2, 3, 6]),
    ("Q(t)", "(t+1)*(x^2+1000*t*x)^3-7/t", &[1, 3, 6]),
    ("Q(t)", "(x^2-x+1)^3-t*x^2*(x-1)^2", &[1, 2, 3, 3, 3, 6]),
    ("GF(2)(t)[a]/(a^2+a+1)", "x^4+x+t", &[1, 2, 2, 2, 4]),
    ("GF(5)(t)[a]/(a^2-t^3-1)", "t*x^6-a", &[1, 2, 3, 6]),
    ("GF(9)(t)[a]/(a^3-a-t)", "x^4+w*a*x^2+t", &[1, 2, 4]),
];

#[test]
fn subfield_degrees_are_those_of_the_theory() {
    let cases: [(&str, &str, &[usize]); 5] = [
        ("Q", "x^6+108", &[1, 2, 3, 3, 3, 6]),
        ("Q", "x^8+1", &[1, 2, 2, 2, 4, 4, 4, 8]),
        ("Q", "x^12-2", &[1, 2, 3, 4, 6, 12]),
        ("Q", "2*x-1", &[1]),
        ("GF(4)(t)", "x^4+x+t", &[1, 2, 2, 2, 4]),
    ];
    for (field, f, expected) in cases {
        let lattice = subfields(&read(field, f), &Options::new()).unwrap();
        let degrees: Vec<usize> = lattice.subfields.iter().map(|s| s.degree).collect();
        assert_eq!(degrees, expected, "{f}");
    }
    let top = subfields(&read("Q", "x^12-2"), &Options::new())
        .unwrap()
        .subfields
        .pop();
    assert_eq!(top.unwrap().maximal_subfields, [3, 4]);
}

#[test]
fn each_embedding_is_a_root_of_its_polynomial() {
    for (field, f) in EXAMPLES {
        let stem = format!("{field}[a]/({})", f.replace('x', "a"));
        for subfield in subfields(&read(field, f), &Options::new())
            .unwrap()
            .subfields
        {
            let root = format!("({})", subfield.embedding.replace('x', "a"));
            let value = subfield.polynomial.replace('x', &root);
            assert_eq!(
                read(&stem, &format!("x+{value}")).to_string(),
                "x",
                "{subfield:?}"
            );
            assert_eq!(answer(field, &subfield.polynomial).label(), subfield.label);
        }
    }
}

#[test]
fn a_fixed_field_has_the_subgroup_as_its_galois_group() {
    let reducible = [
        ("Q", "(x^2-2)^2*(x-1)*(x^3-3)"),
        ("GF(2)(t)", "(x^6+t)*(x^2+x+t)"),
    ];
    for (field, f) in EXAMPLES.into_iter().chain(reducible) {
        let whole = answer(field, f);
        let generators = whole.generators();
        for subgroup in generators.chunks(1).chain([&[][..], generators]) {
            let fixed = fixed_field(&read(field, f), subgroup, &Options::new()).unwrap();
            let own = answer(field, &fixed.polynomial);
            assert!(
                own.is_transitive() && own.degree() == fixed.degree,
                "{f}: {fixed:?}"
            );
            assert_eq!(
                (own.label(), *own.order() == fixed.degree),
                (fixed.label, fixed.normal)
            );
            if (2..=8).contains(&fixed.degree) {
                let over = format!("{field}[a]/({})", fixed.polynomial.replace('x', "a"));
                assert_eq!(
                    *whole.order(),
                    order(&over, f) * fixed.degree as u128,
                    "{f}: {fixed:?}"
                );
            }
        }
    }
}

#[test]
fn what_has_no_answer_is_refused_by_name() {
    let options = Options::new();
    let fix = |f: &str, cycles: &str| {
        let f = read("Q", f);
        Permutation::parse_list(cycles, f.degree()).and_then(|h| fixed_field(&f, &h, &options))
    };
    let cases = [
        (
            subfields(&read("Q", "x^4-1"), &options).err(),
            "the factor x",
        ),
        (
            subfields(&read("GF(2)(t)", "x^4+t"), &options).err(),
            "inseparable",
        ),
        (fix("x^3-3*x+1", "(1,2)").err(), "not in the Galois group"),
        (fix("x^3-2", "(1,4)").err(), "no root 4"),
        (fix("x^3-2", "(1,2)(2,3)").err(), "twice"),
        (fix("x^3-2", "(1,2").err(), "not closed"),
        (fix("x^3-2", "(0,1)").err(), "'0'"),
        (fix("x^9-x-1", "()").err(), "362880"),
    ];
    for (error, cause) in cases {
        let error = error.unwrap();
        assert!(error.message().contains(cause), "{error}");
        assert!(error.kind().is_bad_input());
    }
}

#[test]
fn subfields_over_extensions_and_over_q_of_t() {
    for (field, f, expected) in OVER_OTHER_FIELDS {
        let lattice = subfields(&read(field, f), &Options::new()).unwrap();
        let degrees: Vec<usize> = lattice.subfields.iter().map(|s| s.degree).collect();
        assert_eq!(degrees, expected, "{f}");
        assert!(lattice.proven);
        for subfield in &lattice.subfields[1..] {
            let embedding = read(field, &subfield.embedding);
            assert_eq!(subfield.embedding_polynomial(), Some(embedding));
            let polynomial = read(field, &subfield.polynomial);
            assert_eq!(subfield.to_polynomial(), Some(polynomial));
            assert_eq!(answer(field, &subfield.polynomial).label(), subfield.label);
            if subfield.degree < degrees[degrees.len() - 1] {
                // The subfield lies in the splitting field, so it adds nothing to the group.
                let both = format!("({f})*({})", subfield.polynomial);
                assert_eq!(order(field, &both), order(field, f), "{subfield:?}");
            }
        }
    }
}

/// Asks one splitting field for the fields of several subgroups, and checks each by its group.
fn check_fixed_fields(field: &str, f: &str) {
    let splitting = SplittingField::new(&read(field, f), &Options::new()).unwrap();
    let group = splitting.group();
    assert_eq!(group, answer(field, f).group());
    let generators = group.generators();
    for subgroup in generators.chunks(1).chain([&[][..], generators]) {
        let fixed = splitting.fixed_field(subgroup).unwrap();
        let polynomial = read(field, &fixed.polynomial);
        assert_eq!(fixed.to_polynomial(), Some(polynomial));
        assert!(fixed.proven);
        if subgroup.is_empty() {
            assert_eq!(*group.order(), fixed.degree, "{f}");
        }
        if fixed.degree <= 12 {
            let own = answer(field, &fixed.polynomial);
            assert!(own.is_transitive(), "{f}: {fixed:?}");
            assert_eq!(own.label(), fixed.label, "{f}: {fixed:?}");
            assert_eq!(*own.order() == fixed.degree, fixed.normal, "{f}: {fixed:?}");
            let both = format!("({f})*({})", fixed.polynomial);
            assert_eq!(*group.order(), order(field, &both), "{f}: {fixed:?}");
        }
    }
}

#[test]
fn fixed_fields_over_extensions_and_over_q_of_t() {
    let cases = [
        ("Q[a]/(a^2+1)", "x^4-2"),
        ("Q[a]/(2*a^3-3)", "(x^2-a)*(x^3-x-1/a)"),
        ("Q(t)", "x^4-t"),
        ("Q(t)", "t*x^3-x-100"),
        ("Q(t)", "(x^2-t)^2*(x-t)*(x^2+t)"),
        ("GF(2)(t)[a]/(a^2+a+t)", "x^3+a*x+1"),
        ("GF(5)(t)[a]/(a^2-t^3-1)", "(x^5-t)*(t*x^3-a)"),
    ];
    for (field, f) in cases {
        check_fixed_fields(field, f);
    }
}

/// Over Q(t) the roots are told apart by their values at one t. Here, at every small t, the two
/// factors are the same.
#[test]
fn factors_that_meet_at_the_special_value_still_have_fixed_fields() {
    let f = "(x^3-x-t)*(x^3-x-t-(t^2-1)*(t^2-4))";
    let splitting = SplittingField::new(&read("Q(t)", f), &Options::new()).unwrap();
    let subgroups = [
        ("(1,2,3)(4,5,6); (1,2)(4,5)", 6),
        ("(1,2,3)(4,5,6); (1,2)(4,6)", 6),
        ("(1,2,3)(4,6,5); (1,2)(4,5)", 6),
        ("(1,2,3)(4,5,6)", 12),
        ("(1,2); (4,5)", 9),
        ("()", 36),
    ];
    for (generators, degree) in subgroups {
        let subgroup = Permutation::parse_list(generators, 6).unwrap();
        assert_eq!(splitting.fixed_field(&subgroup).unwrap().degree, degree);
    }
}

#[test]
fn a_splitting_field_answers_alike_in_any_order_and_on_any_thread() {
    for (field, f) in [
        ("Q", "x^6-2"),
        ("Q(t)", "x^6-t"),
        ("Q[a]/(a^2-3)", "x^6-a-1"),
        ("GF(5)(t)", "x^6-t"),
    ] {
        let f = read(field, f);
        let options = Options::new().seed(3);
        let splitting = SplittingField::new(&f, &options).unwrap();
        assert!(splitting.is_proven() && *splitting.polynomial() == f);
        let lattice = subfields(&f, &options).unwrap();
        let closure = fixed_field(&f, &[], &options).unwrap();
        let outside = Permutation::parse_list("(1,2)", 6).unwrap();
        let ask = || {
            assert_eq!(splitting.fixed_field(&[]).unwrap(), closure);
            assert!(splitting.fixed_field(&outside).is_err());
            assert_eq!(splitting.subfields().unwrap(), lattice);
        };
        std::thread::scope(|scope| {
            scope.spawn(ask);
            scope.spawn(ask);
        });
    }
}
