//! The roots of a polynomial in a completion of its base field.
