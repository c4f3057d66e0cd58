//! Groups as the tables store them.

use num_bigint::BigUint;

use crate::{Label, Perm, PermGroup};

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

impl PermGroup {
    /// This group, with what a table knows of it. Its generators are few.
    #[doc(hidden)]
    pub fn standard(self, label: Label, is_solvable: bool) -> Self {
        let class = self.class();
        class.label.get_or_init(|| Some(label));
        class.solvable.get_or_init(|| is_solvable);
        class.has_few_generators.get_or_init(|| true);
        self
    }
}
