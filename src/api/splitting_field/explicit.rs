//! The roots themselves: in a tower, in one field, and in radicals.

use std::time::Instant;

use super::SplittingField;
use crate::core::{Error, ErrorKind, Result};
use crate::correspondence::{AbsoluteField, Radicals, Tower};
use crate::limits::{MAX_FIXED_FIELD_DEGREE, MAX_TOWER_ORDER};

impl SplittingField {
    /// A tower of fields, each by one more root, and every root as a polynomial in those.
    ///
    /// ```
    /// use galoisgroup::{Options, SplittingField};
    ///
    /// let tower = SplittingField::new(&"x^4 - 2".parse()?, &Options::new())?.tower()?;
    /// assert_eq!(tower.levels[0].polynomial, "a1^4 - 2");
    /// assert_eq!(tower.levels[1].polynomial, "a2^2 + a1^2");
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn tower(&self) -> Result<Tower> {
        self.allow("a tower", MAX_TOWER_ORDER)?;
        self.ask(Instant::now(), |job| {
            self.with_roots(|roots| roots.tower(&self.moved, &job.run))
        })
    }

    /// One polynomial for the whole field, with the roots and the automorphisms in terms of its root.
    ///
    /// ```
    /// use galoisgroup::{Options, SplittingField};
    ///
    /// let field = SplittingField::new(&"x^3 - 2".parse()?, &Options::new())?;
    /// assert!(field.absolute_field()?.polynomial.starts_with("y^6"));
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn absolute_field(&self) -> Result<AbsoluteField> {
        self.allow("an absolute field", MAX_FIXED_FIELD_DEGREE)?;
        let generators = self.group().generators().iter();
        let generators = Vec::from_iter(generators.map(|g| self.numbering.restrict(&g.0)));
        self.ask(Instant::now(), |job| {
            self.with_roots(|roots| roots.absolute_field(&self.moved, &generators, &job.run))
        })
    }

    /// The roots in radicals; `None` if the group is not solvable.
    ///
    /// ```
    /// use galoisgroup::{Options, SplittingField};
    ///
    /// let field = SplittingField::new(&"x^2 - x - 1".parse()?, &Options::new())?;
    /// let radicals = field.radicals()?.expect("C2 is solvable");
    /// assert!(radicals.to_string().contains("= (1 ± sqrt(5))/2"));
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn radicals(&self) -> Result<Option<Radicals>> {
        if !self.group().is_solvable() {
            return Ok(None);
        }
        self.allow("a solution by radicals", MAX_TOWER_ORDER)?;
        self.ask(Instant::now(), |job| {
            self.with_roots(|roots| roots.radicals(&self.moved, &job.run).map(Some))
        })
    }

    /// Refuses a large group.
    pub(super) fn allow_order(&self, what: &str, limit: usize) -> Result<()> {
        let order = self.group().order();
        if *order > limit {
            let message =
                format!("the group has order {order}, and the limit for {what} is {limit}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(())
    }

    /// Also refuses a polynomial whose roots no separable extension holds.
    fn allow(&self, what: &str, limit: usize) -> Result<()> {
        self.allow_order(what, limit)?;
        if !self.numbering.is_separable() {
            let message = format!("{what} needs a polynomial whose factors are separable");
            return Err(Error::new(ErrorKind::Parse, message));
        }
        Ok(())
    }
}
