//! What release be227b6 (version 0.1.0) promised. The interface may grow, but all of this must
//! keep passing as it stands. Nothing here depends on the numbering of the roots.

#[rustfmt::skip]
mod api;
mod batch;
mod flags;
mod json;

/// Its examples, word for word but for `#[test]`.
mod examples {
    mod batch;
    mod characteristic_two;
    mod compare;
    mod function_field;
}

/// The programs of its README and manual, likewise.
#[rustfmt::skip]
mod manual {
    mod answers;
    mod errors;
    mod polynomials;
    mod readme;
    mod resolvents;
}

use std::process::{Command, Output};

/// Runs the command in this directory.
fn galois<'a>(arguments: impl IntoIterator<Item = &'a str>) -> Output {
    Command::new(env!("CARGO_BIN_EXE_galois"))
        .args(arguments)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released"))
        .output()
        .unwrap()
}
