//! Names of version 0.1.0 that `galoisgroup` does not use. Each is exported at its promised path.

use rug::Integer;
use rug::ops::Pow;

use crate::exact::{self, Extension, Order, Ring, Ufd};
pub use crate::exact::{Footprint as Size, RingElement as Element};
pub use crate::local::Condition as Fractions;

impl<R: Ufd> exact::Fractions<Extension<R>> {
    /// The field K that this one extends.
    pub fn ground_field(&self) -> exact::Fractions<R> {
        exact::Fractions::new(self.order().scalars().clone())
    }
}

impl exact::FiniteField {
    /// The number of elements.
    pub fn order(&self) -> Integer {
        Integer::from(self.characteristic()).pow(self.degree() as u32)
    }
}
