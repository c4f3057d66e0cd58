//! Exact polynomial arithmetic and factoring over the base fields.
