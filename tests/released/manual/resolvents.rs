#[test]
fn main() -> Result<(), galoisgroup::Error> {
    use galoisgroup::resolvent::{Request, resolvent};

    let request = Request::linear([1, 0, 0, 1, 1]).blocks(3).tschirnhaus(true).factor(true);
    let found = resolvent(&"x^6 - 2".parse()?, &request, &Default::default())?;
    assert_eq!(found.factor_degrees, Some(vec![6, 12]));
    Ok::<(), galoisgroup::Error>(())
}
