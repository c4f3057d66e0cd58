//! A use of every public item of the five crates, generated from rustdoc's JSON of the release.
//! Nothing here runs: it compiles only while each path, signature, field, variant and trait holds.
#![allow(dead_code, clippy::all)]

mod algebra;
mod galoisgroup;
mod groupdata;
mod invariants;
mod permgroup;

fn reexported_group(this: ::galoisgroup::permgroup::PermGroup) -> ::permgroup::PermGroup { this }
fn reexported_integer(this: ::galoisgroup::rug::Integer) -> ::rug::Integer { this }
