//! Subfields and fixed fields, checked by exact arithmetic and by the groups of their polynomials.

use galoisgroup::{Field, Options, Permutation, Polynomial, fixed_field, subfields};

use crate::{answer, order};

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

fn read(field: &str, text: &str) -> Polynomial {
    field.parse::<Field>().unwrap().polynomial(text).unwrap()
}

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
        (subfields(&read("Q_2", "x^4+2"), &options).err(), "not Q_2"),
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
