//! Safe types over FLINT and GMP. This is the only crate with FFI.

pub mod exact;
pub mod local;
pub mod modular;
pub mod p_adic;
