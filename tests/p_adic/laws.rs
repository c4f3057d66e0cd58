//! What must hold over every local field, on random polynomials that tend to be ramified.

use galoisgroup::permgroup::PermGroup;
use galoisgroup::rug::ops::Pow;
use galoisgroup::rug::{Integer, Rational};
use galoisgroup::{Answer, Field, Options, SplittingField};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::properties::seeded;
use crate::{answer, summary};

/// A local field with a uniformiser, and a representative of each residue: 0 first.
#[derive(Clone, Copy, Debug)]
struct Ground(&'static str, &'static str, &'static [&'static str]);

const Q2: Ground = Ground("Q_2", "2", &["0", "1"]);
const Q3: Ground = Ground("Q_3", "3", &["0", "1", "2"]);
const Q4: Ground = Ground("Q_2[a]/(a^2+a+1)", "2", &["0", "1", "a", "(a+1)"]);
const RAMIFIED: Ground = Ground("Q_2[a]/(a^2+2)", "a", &["0", "1"]);
const F2: Ground = Ground("GF(2)((t))", "t", &["0", "1"]);
const F3: Ground = Ground("GF(3)((t))", "t", &["0", "1", "2"]);
const GROUNDS: [Ground; 9] = [
    Q2,
    Q3,
    Q4,
    RAMIFIED,
    F2,
    F3,
    Ground("Q_3[a]/(a^2+3)", "a", &["0", "1", "2"]),
    Ground("GF(4)((t))", "t", &["0", "1", "w", "(w+1)"]),
    Ground("GF(2)((t))[a]/(a^2+t*a+t)", "a", &["0", "1"]),
];

/// A monic polynomial, by the digits of its lower coefficients.
#[derive(Clone, Debug)]
struct Case(Ground, Vec<Vec<usize>>);

impl Case {
    /// Shifts the digits by one place, and makes the polynomial Eisenstein.
    fn eisenstein(mut self) -> Self {
        self.1[0][0] = 1 + self.1[0][0] % (self.0.2.len() - 1);
        self.1.iter_mut().for_each(|digits| digits.insert(0, 0));
        self
    }

    fn text(&self, x: &str) -> String {
        let Ground(_, pi, residues) = self.0;
        let mut text = format!("{x}^{}", self.1.len());
        for (i, digits) in self.1.iter().enumerate() {
            for (k, digit) in digits.iter().enumerate() {
                text += &format!(" + {}*{pi}^{k}*{x}^{i}", residues[digit % residues.len()]);
            }
        }
        text
    }

    fn answer(&self) -> Answer {
        answer(self.0.0, &self.text("x"))
    }

    fn splitting_field(&self) -> SplittingField {
        let f = self
            .0
            .0
            .parse::<Field>()
            .unwrap()
            .polynomial(&self.text("x"));
        SplittingField::new(&f.unwrap(), &Options::new()).unwrap()
    }
}

fn is_a_field(answer: &Answer) -> bool {
    answer.is_transitive() && answer.is_separable()
}

fn cases(degrees: &'static [usize]) -> impl Strategy<Value = Case> {
    let digits = select(degrees).prop_flat_map(|n| vec(vec(0..12_usize, 3), n));
    let case = |(ground, digits, is_eisenstein)| match is_eisenstein {
        true => Case(ground, digits).eisenstein(),
        false => Case(ground, digits),
    };
    (select(&GROUNDS[..]), digits, prop::bool::weighted(0.7)).prop_map(case)
}

fn fields(degrees: &'static [usize]) -> impl Strategy<Value = Case> {
    cases(degrees).prop_filter("a field", |case| is_a_field(&case.answer()))
}

fn discriminant(answer: &Answer) -> usize {
    answer.local().unwrap().factors[0].discriminant.unwrap()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn another_generator_gives_the_same_answer(case in fields(&[3, 4, 6, 8, 9])) {
        let Ground(field, pi, _) = case.0;
        let (own, other) = (case.answer(), answer(field, &case.text(&format!("(1/x + 1/{pi} + 1)"))));
        prop_assert_eq!(summary(&own), summary(&other));
        prop_assert_eq!(discriminant(&own), discriminant(&other));
    }

    #[test]
    fn over_the_field_of_a_root_the_group_is_its_stabiliser(case in fields(&[2, 3, 4, 6])) {
        let own = case.answer();
        let above = answer(&format!("{}[c]/({})", case.0.0, case.text("c")), &case.text("x"));
        let stabiliser = own.to_perm_group().stabiliser(0);
        let lengths = |group: &PermGroup| {
            let mut lengths = Vec::from_iter(group.orbits().iter().map(Vec::len));
            lengths.sort_unstable();
            (group.order().clone(), lengths)
        };
        prop_assert_eq!(lengths(&stabiliser), lengths(&above.to_perm_group()));
    }

    /// The library finds discriminants from the filtration. That of an Eisenstein polynomial is the
    /// valuation of f'(π), whose terms have distinct valuations.
    #[test]
    fn conductors_give_the_discriminant(case in cases(&[4, 6, 8, 9]).prop_map(Case::eisenstein)) {
        let found = case.answer();
        prop_assume!(found.is_separable());
        let Ground(field, _, residues) = case.0;
        let p = if residues.len() == 3 { 3_u32 } else { 2 };
        let of_p = match field {
            _ if field.starts_with("GF") => 1000,
            "Q_2[a]/(a^2+2)" | "Q_3[a]/(a^2+3)" => 2,
            _ => 1,
        };
        let n = case.1.len();
        let term = |i: usize| {
            let own = match case.1.get(i) {
                Some(digits) => digits.iter().position(|digit| digit % residues.len() != 0)?,
                None => 0,
            };
            Some(n * (own + of_p * Integer::from(i).remove_factor(&p.into()).1 as usize) + i - 1)
        };
        prop_assert_eq!(Some(discriminant(&found)), (1..=n).filter_map(term).min());
    }

    #[test]
    fn the_group_embeds_in_the_global_one(case in cases(&[3, 4, 5, 6])) {
        let global = case.0.0.replace("((t))", "(t)").replace("Q_2", "Q").replace("Q_3", "Q");
        let (local, global) = (case.answer(), answer(&global, &case.text("x")));
        prop_assert!(global.order().is_divisible(local.order()));
        prop_assert!(!local.is_transitive() || global.is_transitive());
        prop_assert!(!global.is_even() || local.is_even());
    }

    #[test]
    fn a_subfield_has_the_quotient_and_lies_in_the_field(case in fields(&[4, 6, 8])) {
        let lattice = case.splitting_field().subfields().unwrap();
        for subfield in &lattice.subfields[1..lattice.subfields.len() - 1] {
            prop_assert_eq!(answer(case.0.0, &subfield.polynomial).label(), subfield.label);
            let both = answer(case.0.0, &format!("({})*({})", case.text("x"), subfield.polynomial));
            prop_assert_eq!(both.order().clone(), case.answer().order().clone());
        }
    }

    /// The field of G^u has the breaks below u.
    #[test]
    fn a_ramification_group_fixes_the_field_below_its_break(case in cases(&[4, 5, 6])) {
        let field = case.splitting_field();
        let filtration = &field.answer().local().unwrap().filtration;
        for (k, step) in filtration.iter().enumerate().skip(1) {
            if Integer::from(field.group().order() / step.group.order()) > 16 {
                break;
            }
            let fixed = field.fixed_field(step.group.generators()).unwrap();
            let own = answer(case.0.0, &fixed.polynomial);
            prop_assert!(fixed.normal && *own.order() == fixed.degree);
            let breaks = own.local().unwrap().filtration.iter().map(|step| &step.upper);
            prop_assert!(breaks.eq(filtration[..k].iter().map(|step| &step.upper)));
        }
    }
}

/// Whether two irreducible polynomials of one degree have the same field.
fn are_isomorphic(a: &Case, b: &Case) -> bool {
    let both = answer(a.0.0, &format!("({})*({})", a.text("x"), b.text("(x+1)")));
    let (n, group) = (a.1.len(), both.to_perm_group());
    let stabiliser = group.stabiliser(0);
    (n..2 * n).any(|i| stabiliser.generators().iter().all(|g| g.apply(i) == i))
}

/// Serre's mass formula: over the totally ramified fields of degree n, up to isomorphism, the sum of
/// q^(n - 1 - d) / |Aut| is 1. A field's mass is also its chance among the Eisenstein polynomials. So in
/// characteristic p, those in degree p with a term between x and x^p of a valuation up to m have the
/// mass 1 - q^(-m(p-1)).
#[test]
fn the_masses_of_the_fields_add_up() {
    for (ground, n, most, samples, mass) in [
        (Q2, 2, 9, 60, (1, 1)),
        (Q3, 3, 9, 300, (1, 1)),
        (Q4, 2, 9, 300, (1, 1)),
        (RAMIFIED, 2, 9, 300, (1, 1)),
        (F2, 2, 4, 150, (3, 4)),
        (F3, 3, 4, 150, (8, 9)),
    ] {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(n as u64);
        let mut known: Vec<(String, Case)> = Vec::new();
        let mut sum = Rational::new();
        for _ in 0..samples {
            let digits = (0..n).map(|_| (0..5).map(|_| rng.random_range(0..12)).collect());
            let case = Case(ground, digits.collect()).eisenstein();
            let found = case.answer();
            if !found.is_separable() || discriminant(&found) > most {
                continue;
            }
            let kind = summary(&found);
            if !known
                .iter()
                .any(|(other, b)| *other == kind && are_isomorphic(&case, b))
            {
                let orbits = found.to_perm_group().stabiliser(0).orbits().to_vec();
                let automorphisms = orbits.iter().filter(|orbit| orbit.len() == 1).count();
                let power =
                    Integer::from(ground.2.len()).pow((discriminant(&found) + 1 - n) as u32);
                sum += Rational::from((1, power * automorphisms));
                known.push((kind, case));
            }
        }
        assert_eq!(sum, Rational::from(mass), "degree {n} over {}", ground.0);
    }
}
