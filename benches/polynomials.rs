//! Whole polynomials, over each kind of field and by each backend.

use criterion::{Criterion, criterion_group, criterion_main};
use galoisgroup::{Backend, Field, Options, galois_group_with};

const BOTH: &[Backend] = &[Backend::Descent, Backend::Resolvent];
const DESCENT: &[Backend] = &[Backend::Descent];

const CASES: [(&str, &str, &[Backend]); 14] = [
    ("Q", "x^5-5x+12", BOTH),
    ("Q", "x^8-2", BOTH),
    ("Q", "x^12+3x^4+x^2+1", DESCENT),
    ("Q", "x^24+2x^12+3x^6+5", DESCENT),
    ("Q", "(x^6+3)(x^9-3)", DESCENT),
    ("GF(2)(t)", "x^8+x^4+x+t", BOTH),
    ("GF(2)(t)", "x^24+x+t", DESCENT),
    ("GF(7)(t)", "x^8-t*x+1", BOTH),
    ("Q(t)", "x^6+t*x^3+1", BOTH),
    ("Q[a]/(a^2-5)", "x^5-2", BOTH),
    ("GF(7)(t)[a]/(a^2-t^3-1)", "x^4-a", BOTH),
    ("Q_3", "x^6+3x^2+3", BOTH),
    ("Q_2", "x^8+20x^2+4", DESCENT),
    ("GF(9)", "x^20+w*x+1", BOTH),
];

fn polynomials(criterion: &mut Criterion) {
    for (field, text, backends) in CASES {
        let f = field
            .parse::<Field>()
            .and_then(|field| field.polynomial(text))
            .expect("the case is valid");
        for &backend in backends {
            let options = Options::new().backend(backend);
            criterion.bench_function(&format!("{backend:?}/{field}/{text}"), |bencher| {
                bencher.iter(|| galois_group_with(&f, &options).expect("the case has an answer"));
            });
        }
    }
}

criterion_group!(whole, polynomials);
criterion_main!(whole);
