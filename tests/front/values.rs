//! Results as values: coefficients, equality, and what found a group.

use galoisgroup::{Answer, Method, Options, Polynomial, Subfield, galois_group, subfields};

use crate::support::{galois, read};

#[test]
fn coefficients_run_from_the_constant_term_up() {
    let cases: [(&str, &str, &[&str]); 6] = [
        ("Q", "2x^3 - x/3 + 0.5", &["1/2", "-1/3", "0", "2"]),
        ("Q_5", "x^2 - 1/5", &["-1/5", "0", "1"]),
        ("GF(7)", "x^2 - x + 1/2", &["4", "6", "1"]),
        ("GF(4)(t)", "t x^2 + w^2 x + 1", &["1", "w + 1", "t"]),
        ("Q[a]/(a^2 - 2)", "x^2 + a^3 x + a^2", &["2", "2*a", "1"]),
        ("Q(t)", "x - (t^2 - 1)/(1 - t)", &["t + 1", "1"]),
    ];
    for (field, f, expected) in cases {
        let f = read(field, f).unwrap();
        let coefficients = f.coefficients();
        let texts: Vec<String> = coefficients.iter().map(ToString::to_string).collect();
        assert_eq!(texts, expected);
        for (c, text) in coefficients.iter().zip(expected) {
            let is_rational = !text.contains(char::is_alphabetic);
            let value = c.to_rational().map(|value| value.to_string());
            assert_eq!(value.as_deref(), is_rational.then_some(*text));
        }
        let terms = texts.iter().zip(0..).map(|(c, i)| format!("({c})*x^{i}"));
        let sum = terms.collect::<Vec<_>>().join(" + ");
        assert_eq!(read(field, &sum).unwrap(), f);
    }
}

#[test]
fn polynomials_are_equal_by_value_field_and_unknown() {
    let f = |field, text| read(field, text).unwrap();
    assert_eq!(f("Q", "(x - 1)(x + 1)"), f("Q", "x^2 - 2/2"));
    assert_eq!(f("GF(3)(t)", "x + t/(2t^2)"), f("GF(3)(t)", "x - 1/t"));
    assert_eq!(f("Q(t)", "x + 2/(2 - 2t)"), f("Q(t)", "x - 1/(t - 1)"));
    let gaussian = "Q[a]/(a^2 + 1)";
    assert_eq!(f(gaussian, "x + 1/a"), f(gaussian, "x - a"));
    assert_ne!(f("Q", "x^2 - 2"), f("Q", "2x^2 - 4"));
    assert_ne!(f("Q", "x^2 - 2"), f("Q", "y^2 - 2"));
    for other in ["Q_2", "Q(t)", "GF(5)", gaussian] {
        assert_ne!(f("Q", "x^2 + 2"), f(other, "x^2 + 2"));
    }
    assert_ne!(f("Q_2", "x^2 + 2"), f("Q_3", "x^2 + 2"));
    assert_ne!(f(gaussian, "x - a"), f("Q[a]/(a^2 + 2)", "x - a"));
}

#[test]
fn a_stored_subfield_keeps_its_text_and_not_its_value() {
    let f: Polynomial = "y^4 - 2".parse().unwrap();
    let subfield = subfields(&f, &Options::new()).unwrap().subfields.remove(1);
    assert_eq!(subfield.to_polynomial(), "y^2 - 2".parse().ok());
    let stored: Subfield = serde_json::from_value(serde_json::json!(subfield)).unwrap();
    assert_eq!(stored, subfield);
    assert_eq!(stored.to_polynomial(), None);
    assert_eq!(stored.embedding_polynomial(), None);
}

#[test]
fn the_method_says_what_ran() {
    let cases = [
        ("Q", "auto", "x^3 - 2", "descent"),
        ("Q", "auto", "x^2 - 1", "factorisation"),
        ("Q", "resolvent", "x^3 - 2", "resolvents"),
        ("Q(t)", "auto", "x^3 - t", "descent"),
        ("GF(7)", "auto", "x^3 - 2", "factorisation"),
        ("Q_7", "auto", "x^2 - 2", "factorisation"),
        ("Q_5", "auto", "x^3 - 5", "tame_formula"),
        ("Q_5", "descent", "x^3 - 5", "tame_formula"),
        ("Q_2", "auto", "x^4 + 2x + 2", "one_slope"),
        ("Q_2", "auto", "x^4 + 2", "radicals"),
        ("Q_2", "descent", "x^4 + 2", "descent"),
        ("Q_2", "resolvent", "x^4 + 2", "resolvents"),
    ];
    for (field, backend, f, method) in cases {
        let records = galois(&["--json", "--field", field, "--backend", backend, f]).records();
        assert_eq!(records[0]["method"], method, "{f} over {field}");
        let chosen = backend.replace("auto", "descent");
        assert_eq!(records[0]["backend"], chosen, "{f} over {field}");
    }
}

#[test]
fn json_without_a_method_is_still_read() {
    let answer = galois_group(&"x^3 - 2".parse().unwrap()).unwrap();
    assert_eq!(answer.method(), Some(Method::Descent));
    let mut json = serde_json::to_value(&answer).unwrap();
    json.as_object_mut().unwrap().remove("method");
    let stored: Answer = serde_json::from_value(json).unwrap();
    assert_eq!(stored.method(), None);
}
