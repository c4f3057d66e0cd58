use galoisgroup::{Notation, galois_group};

#[test]
fn main() -> galoisgroup::Result<()> {
    let answer = galois_group(&"(x^2 - 2)(x^3 - 2)".parse()?)?;
    assert!(answer.is_proven() && answer.is_solvable());
    assert_eq!(*answer.order(), 12);
    assert_eq!(answer.label(), None); // intransitive
    assert_eq!(answer.factors()[1].label, Some("3T2".parse()?));
    assert_eq!(answer.factors()[1].roots, [3, 4, 5]);
    println!("{}", answer.format(Notation::Gap));
    Ok(())
}
