//! Towers, absolute fields and radicals, checked in exact arithmetic over the field that they spell.

use galoisgroup::{ErrorKind, Options, RadicalKind, SplittingField};

use crate::{answer, read};

/// Monic polynomials.
const EXAMPLES: [(&str, &str); 19] = [
    ("Q", "x^4-2"),
    ("Q", "x^3-3*x+1"),
    ("Q", "x^3-x/2-1/3"),
    ("Q", "(x^2-2)^2*(x-1)*(x^2-8)*(x^2+x+1)"),
    ("Q", "x^5-2"),
    ("Q[a]/(a^2+1)", "x^4-a-2"),
    ("Q[a]/(2*a^2-5)", "x^3-a*x-1"),
    ("Q[a]/(a^2-3)[b]/(b^2-a)", "x^3-b"),
    ("Q(t)", "x^3-t*x-t"),
    ("Q(t)", "x^4+t*x^2+1/t"),
    ("Q(t)[a]/(a^2-5)", "x^3-t-a"),
    ("Q(t)[a]/(a^2-t^3-1)", "x^4-a"),
    ("GF(2)(t)", "x^4+x+t"),
    ("GF(2)(t)", "x^3+t*x+t"),
    ("GF(3)(t)", "x^3+t*x+1"),
    ("GF(4)(t)", "(x^3-t)*(x^2+x+w*t)"),
    ("GF(5)(t)", "x^4+t*x^2+t"),
    ("GF(7)(t)[a]/(a^2-t^3-1)", "x^4-a"),
    ("GF(2)(t)[a]/(a^2+a+t)", "x^3+a"),
];

/// A field, to which named elements are adjoined under single letters.
struct Spelled {
    field: String,
    names: Vec<(String, char)>,
}

impl Spelled {
    fn over(field: &str) -> Self {
        Spelled {
            field: field.into(),
            names: Vec::new(),
        }
    }

    fn write(&self, text: &str) -> String {
        let rename =
            |text: String, (name, letter): &(String, char)| text.replace(name, &letter.to_string());
        self.names.iter().fold(text.into(), rename)
    }

    /// Reading the field fails unless the polynomial is irreducible.
    fn adjoin(&mut self, name: &str, polynomial: &str) {
        let letter = "cdfghk".chars().nth(self.names.len()).unwrap();
        self.names.push((name.into(), letter));
        self.field = format!("{}[{letter}]/({})", self.field, self.write(polynomial));
    }

    fn assert_equal(&self, left: &str, right: &str) {
        let difference = self.write(&format!("x^99 + ({left}) - ({right})"));
        let difference = read(&self.field, &difference).to_string();
        assert_eq!(difference, "x^99", "{left} = {right} in {}", self.field);
    }

    fn assert_roots(&self, roots: &[String], f: &str) {
        let factors = Vec::from_iter(roots.iter().map(|root| format!("(x - ({root}))")));
        self.assert_equal(&factors.join("*"), f);
    }
}

fn splitting(field: &str, f: &str) -> SplittingField {
    SplittingField::new(&read(field, f), &Options::new()).unwrap()
}

#[test]
fn a_tower_holds_every_root_and_has_the_degree_of_the_group() {
    for (field, f) in EXAMPLES {
        let splitting = splitting(field, f);
        let tower = splitting.tower().unwrap();
        let mut spelled = Spelled::over(field);
        for level in &tower.levels {
            spelled.adjoin(&level.name, &level.polynomial);
            assert_eq!(tower.roots[level.root - 1], level.name);
        }
        spelled.assert_roots(&tower.roots, f);
        let degree: usize = tower.levels.iter().map(|level| level.degree).product();
        assert_eq!(*splitting.group().order(), degree, "{f}");
    }
}

#[test]
fn the_automorphisms_move_the_roots_as_the_generators_do() {
    for (field, f) in EXAMPLES {
        let splitting = splitting(field, f);
        if *splitting.group().order() > 8 {
            continue;
        }
        let absolute = splitting.absolute_field().unwrap();
        let mut spelled = Spelled::over(field);
        spelled.adjoin("y", &absolute.polynomial);
        spelled.assert_roots(&absolute.roots, f);
        let generators = splitting.group().generators();
        assert_eq!(generators.len(), absolute.automorphisms.len());
        for (g, image) in generators.iter().zip(&absolute.automorphisms) {
            for (root, target) in absolute.roots.iter().zip(g.images()) {
                let moved = root.replace('y', &format!("({image})"));
                spelled.assert_equal(&moved, &absolute.roots[target - 1]);
            }
        }
    }
}

/// Each step is irreducible, so every other choice of branches is a conjugate of this one.
#[test]
fn radicals_give_every_root() {
    for (field, f) in EXAMPLES {
        let radicals = splitting(field, f).radicals().unwrap().unwrap();
        let mut spelled = Spelled::over(field);
        for radical in &radicals.radicals {
            let (r, n) = (&radical.name, radical.index);
            let radicand = radical.radicand.as_deref().unwrap_or_default();
            let polynomial = match radical.kind {
                RadicalKind::Unity if n == 4 => format!("{r}^2+1"),
                RadicalKind::Unity => format!("({r}^{n}-1)/({r}-1)"),
                RadicalKind::Radical => format!("{r}^{n}-({radicand})"),
                _ => format!("{r}^{n}-{r}-({radicand})"),
            };
            spelled.adjoin(r, &polynomial);
        }
        spelled.assert_roots(&radicals.roots, f);
    }
}

#[test]
fn roots_in_two_parameters_are_right_along_another_curve() {
    for (field, line, f) in [
        ("Q(s,t)", "Q(t)", "x^4+s*x^2+t"),
        ("Q(s,t)", "Q(t)", "x^3+s*x+t"),
        ("GF(7)(s,t)", "GF(7)(t)", "x^3+s*x+t"),
        ("GF(2)(s,t)", "GF(2)(t)", "x^4+s*x^2+t*x+1"),
    ] {
        let tower = splitting(field, f).tower().unwrap();
        let restrict = |text: &str| text.replace('s', "(t^2+t+1)");
        if tower.levels.len() > 2 {
            let degrees = Vec::from_iter(tower.levels.iter().map(|level| level.degree));
            assert_eq!(degrees, [4, 3, 2]);
        }
        let mut spelled = Spelled::over(line);
        for level in &tower.levels {
            spelled.adjoin(&level.name, &restrict(&level.polynomial));
        }
        let roots = Vec::from_iter(tower.roots.iter().map(|root| restrict(root)));
        spelled.assert_roots(&roots, &restrict(f));
    }
}

#[test]
fn radicals_in_two_parameters_and_a_small_characteristic() {
    for (field, f) in [("GF(2)(s,t)", "x^3-t"), ("GF(3)(s,t)", "x^4-s*t")] {
        let radicals = splitting(field, f).radicals().unwrap().unwrap().radicals;
        let kinds = Vec::from_iter(radicals.iter().map(|radical| radical.kind));
        assert_eq!(kinds[0], RadicalKind::Unity, "{radicals:?}");
    }
}

#[test]
fn radicals_are_small() {
    let text = |f| splitting("Q", f).radicals().unwrap().unwrap().to_string();
    assert!(text("x^2-x-1").contains("(1 ± sqrt(5))/2"));
    assert!(text("x^2-12").contains("2*sqrt(3)"));
    let biquadratic = splitting("Q", "x^4-10*x^2+1").radicals().unwrap().unwrap();
    let radicands = biquadratic.radicals.iter().map(|r| r.radicand.clone());
    let mut radicands: Vec<String> = radicands.map(Option::unwrap).collect();
    radicands.sort();
    assert_eq!(radicands, ["2", "3"]);
    assert!(splitting("Q", "x^5-x-1").radicals().unwrap().is_none());
}

#[test]
fn a_large_group_is_refused_with_its_order() {
    let large = splitting("Q", "x^9-x-1");
    let errors = [
        large.tower().err(),
        large.absolute_field().err(),
        large.subgroups().err(),
    ];
    for error in errors.map(Option::unwrap) {
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.message().contains("362880"), "{error}");
    }
}

/// The numbers of subgroups and of their classes are GAP's.
#[test]
fn the_whole_correspondence() {
    for (field, f, classes, subgroups, normal) in [
        ("Q", "x^4-2", 8, 10, 6),
        ("Q", "x^4-x-1", 11, 30, 4),
        ("Q", "x^5-2", 6, 14, 4),
        ("Q", "(x^2-2)*(x^2-3)*(x^2-5)", 16, 16, 16),
        ("Q(t)", "x^3-t", 4, 6, 3),
        ("GF(2)(t)", "x^4+x+t", 8, 10, 6),
    ] {
        let splitting = splitting(field, f);
        let lattice = splitting.subgroups().unwrap();
        let all = &lattice.subgroups;
        assert_eq!(all.len(), classes, "{f}");
        assert_eq!(all.iter().map(|c| c.conjugates).sum::<usize>(), subgroups);
        assert_eq!(all.iter().filter(|c| c.fixed_field.normal).count(), normal);
        for class in all {
            let fixed = &class.fixed_field;
            let order = class.subgroup.order().clone() * fixed.degree;
            assert_eq!(order, *splitting.group().order());
            assert_eq!(answer(field, &fixed.polynomial).label(), fixed.label);
            for &below in &class.maximal_subfields {
                assert!(fixed.degree.is_multiple_of(all[below].fixed_field.degree));
            }
        }
        assert!(lattice.to_svg().matches("<rect").count() >= classes);
    }
}

/// The right sides are PARI's `polredbest`.
#[test]
fn the_polynomials_of_fields_are_small() {
    let length = |text: &str| text.replace(' ', "").len();
    for (f, reduced) in [
        ("x^3-2", "x^6-3*x^5+5*x^3-3*x+1"),
        ("x^4-2", "x^8-4*x^6+8*x^4-4*x^2+1"),
        (
            "x^3-1000*x-1000000",
            "x^6-2*x^5+281*x^4+3520*x^3+83290*x^2+532000*x+3610000",
        ),
    ] {
        let absolute = splitting("Q", f).absolute_field().unwrap().polynomial;
        assert!(2 * length(&absolute) <= 3 * length(reduced), "{absolute}");
    }
}

#[test]
fn groups_have_names() {
    let group = |f| answer("Q", f).group().clone();
    let factors = |f| {
        let group = group(f);
        let factors = group.composition_factors().unwrap().iter();
        Vec::from_iter(factors.map(|factor| (factor.name.clone(), factor.multiplicity)))
    };
    assert_eq!(group("x^4-x-1").small_group(), Some([24, 12]));
    assert_eq!(group("x^8-2").small_group(), Some([16, 8]));
    assert_eq!(group("(x^2-2)*(x^2-3)").structure(), Some("C2^2"));
    assert_eq!(factors("x^5-x-1"), [("C2".into(), 1), ("A5".into(), 1)]);
    assert_eq!(factors("x^10-x^2-1"), [("C2".into(), 5), ("A5".into(), 1)]);
}
