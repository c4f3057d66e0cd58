use galoisgroup::rug::Rational;
use galoisgroup::{Field, Polynomial};

#[test]
fn main() -> galoisgroup::Result<()> {
    let f: Polynomial = "x^5 - 5x + 12".parse()?; // over Q, or Q(t) if it has a t
    assert_eq!(f.degree(), 5);

    let half = Rational::from((1, 2));
    let g = Field::rationals().polynomial_from_coefficients([half, 0.into(), 1.into()])?;
    assert_eq!(g.to_string(), "x^2 + 1/2");

    let field: Field = "GF(3)(t)".parse()?;
    let h = field.polynomial_from_lists([vec![0, 1], vec![-1], vec![], vec![1]])?;
    assert_eq!(h.to_string(), "x^3 + 2*x + t");
    Ok(())
}
