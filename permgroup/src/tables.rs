//! Groups as the tables store them.

use num_bigint::BigUint;

use crate::{Perm, PermGroup};

impl From<&groupdata::Group> for PermGroup {
    fn from(record: &groupdata::Group) -> Self {
        let generators = record
            .generators
            .iter()
            .map(|images| Perm::from_fn(record.degree, |x| images[x].into()));
        Self::with_order(
            record.degree,
            generators.collect(),
            BigUint::from_bytes_le(&record.order),
        )
    }
}
