//! The roots in a splitting field over Q_p keep the promises of [`Roots`].

use super::*;
use crate::p_adic::factors;
use crate::p_adic::wild::abelian::Goal;
use crate::p_adic::wild::{Base, Top, climb, towers, with_base};
use crate::roots::conformance::{Facts, check};

/// Enough for every precision that the conformance test asks for.
const DIGITS: usize = 160;

fn reduce(from: &Eisenstein, to: &Eisenstein, a: &Raw) -> Raw {
    let coefficients = a.chunks(from.ring.zero().len()).take(to.degree());
    coefficients
        .flat_map(|c| to.ring.convert(&from.ring, c))
        .collect()
}

fn conforms(p: u64, f: &[i32]) {
    let budget = Budget::unlimited();
    let f: Vec<Integer> = f.iter().map(|&c| c.into()).collect();
    let factors = factors(&f, &p.into(), &budget).unwrap();
    let factors: Vec<&LocalFactor> = factors.iter().collect();
    let close_up = |base: &Base| {
        let towers = towers(base, &factors, Top::Root)?;
        climb(base, &factors, &towers, Goal::Field, |storey, _| {
            storey.build(false)
        })
    };
    let shape = |base: &Base| close_up(base).map(|_| (base.field.e, base.field.w.degree()));
    let shape = with_base(&factors, shape).unwrap();
    let base = Base::new(&factors[0].ground, shape, DIGITS, true);
    let Ok(closure) = base.and_then(|base| close_up(&base)) else {
        panic!("{DIGITS} digits are not enough");
    };

    let embeddings = closure.embeddings.iter().flatten();
    let mut roots = ClosureRoots {
        field: &closure.field,
        roots: embeddings.map(|root| &root.image).collect(),
        identity: Perm::identity(f.len() - 1),
    };
    let polynomials = |ring: &Eisenstein| {
        let coefficient = |c: &Integer| {
            let mut image = ring.ring.integer(c);
            image.resize(ring.tail.len(), 0);
            image
        };
        let image = |factor: &&LocalFactor| {
            factor
                .integers(DIGITS)
                .unwrap()
                .coefficients()
                .iter()
                .map(coefficient)
                .collect()
        };
        factors.iter().map(image).collect()
    };
    let facts = Facts {
        polynomials: &polynomials,
        reduce,
        frobenius_exponent: 1,
    };
    check(&mut roots, &facts);
    let beyond = roots.roots(&[0], (DIGITS + 1) * closure.field.e, &budget);
    assert_eq!(beyond.err(), Some(Error::Imprecise));
}

#[test]
fn roots_in_a_closure_conform() {
    conforms(2, &[2, 0, 0, 0, 1]);
    conforms(2, &[2, 2, 0, 0, 1]);
    conforms(3, &[3, 0, 0, 1]);
    // (x^2 + 1)(x^2 + 2)
    conforms(2, &[2, 0, 3, 0, 1]);
}
