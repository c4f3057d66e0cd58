use galoisgroup::{Field, galois_group};

#[test]
fn main() -> galoisgroup::Result<()> {
    let field: Field = "GF(2)(t)".parse()?;
    let answer = galois_group(&field.polynomial("x^8 + x^4 + x + t")?)?;
    assert_eq!(answer.label(), Some("8T25".parse()?));
    Ok(())
}
