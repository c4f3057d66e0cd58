//! Names of version 0.1.0 that `galoisgroup` does not use. Each is exported at its promised path.

use crate::exact::{self, Extension, Order, Ufd};
pub use crate::exact::{Footprint as Size, RingElement as Element};
pub use crate::local::Condition as Fractions;

impl<R: Ufd> exact::Fractions<Extension<R>> {
    /// The field K that this one extends.
    pub fn ground_field(&self) -> exact::Fractions<R> {
        exact::Fractions::new(self.order().scalars().clone())
    }
}
