use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use galoisgroup::{ErrorKind, Options, galois_group_with};

#[test]
fn main() -> galoisgroup::Result<()> {
    let options = Options::new().cancellation(Arc::new(AtomicBool::new(true)));
    let error = galois_group_with(&"x^8 - 2".parse()?, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Timeout);
    assert_eq!(error.upper_bound().unwrap().degree(), 8);
    Ok(())
}
