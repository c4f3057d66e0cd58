//! Both backends on a few polynomials, and the resolvent that settles the first of them.

use galoisgroup::resolvent::{Request, Side, compare, resolvent};
use galoisgroup::{Error, Field, Options};

const POLYNOMIALS: [(&str, &str); 4] = [
    ("Q", "x^7 - 7x + 3"),
    ("Q", "x^12 - x^8 - x^4 + 2"),
    ("GF(2)(t)", "x^7 + tx + 1"),
    ("Q(t)", "x^6 - t"),
];

fn summary(side: &Side) -> String {
    let label = side.answer.as_ref().and_then(|answer| answer.label());
    let label = label.map_or("no label".into(), |label| label.to_string());
    format!("{label} in {:.2} ms", side.seconds * 1e3)
}

#[test]
fn main() -> Result<(), Error> {
    let options = Options::new();
    for (field, text) in POLYNOMIALS {
        let f = field.parse::<Field>()?.polynomial(text)?;
        let both = compare(&f, &options)?;
        println!("{f} over {field}");
        println!("  descent:    {}", summary(&both.descent));
        println!("  resolvents: {}", summary(&both.resolvent));
        println!(
            "  their degrees: {:?}",
            both.resolvent.work.resolvent_degrees
        );
        assert_eq!(both.agree, Some(true));
    }

    // The group is that of the Fano plane, whose seven lines are an orbit on the 3-sets.
    let request = Request::linear([1, 1, 1]).factor(true);
    let on_triples = resolvent(&POLYNOMIALS[0].1.parse()?, &request, &options)?;
    println!(
        "orbits on 3-sets: {:?}",
        on_triples.factor_degrees.unwrap_or_default()
    );
    Ok(())
}
