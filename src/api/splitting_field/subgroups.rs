//! The whole Galois correspondence.

use std::time::Instant;

use super::SplittingField;
use crate::api::Job;
use crate::core::{Error, ErrorKind, Result};
use crate::correspondence::{SubgroupClass, SubgroupLattice};
use crate::limits::{MAX_LATTICE_CLASSES, MAX_LATTICE_ORDER};

impl SplittingField {
    /// Each conjugacy class of subgroups of the Galois group, with the field that it fixes.
    ///
    /// ```
    /// use galoisgroup::{Options, SplittingField};
    ///
    /// let lattice = SplittingField::new(&"x^3 - 2".parse()?, &Options::new())?.subgroups()?;
    /// let conjugates: Vec<usize> = lattice.subgroups.iter().map(|c| c.conjugates).collect();
    /// assert_eq!(conjugates, [1, 1, 3, 1]);
    /// assert_eq!(lattice.subgroups[1].fixed_field.polynomial, "x^2 + 3");
    /// assert!(lattice.to_svg().starts_with("<svg"));
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn subgroups(&self) -> Result<SubgroupLattice> {
        self.allow_order("the lattice of subgroups", MAX_LATTICE_ORDER)?;
        let work = |job: &Job| {
            let classes = self
                .moved
                .subgroup_classes(MAX_LATTICE_CLASSES, &job.run.budget);
            let classes = classes.map_err(|error| job.stopped(error))?;
            let classes = classes.ok_or_else(|| self.too_many_classes())?;
            let subgroups = classes.into_iter().map(|class| self.with_field(class, job));
            let subgroups = subgroups.collect::<Result<_>>()?;
            Ok(SubgroupLattice { subgroups })
        };
        Ok(Job::resume(&self.f, &self.options, Instant::now(), &self.monitor, work)?.0)
    }

    fn with_field(&self, class: permgroup::SubgroupClass, job: &Job) -> Result<SubgroupClass> {
        let fixed_field = self.fixed_by(&class.subgroup, job);
        Ok(SubgroupClass {
            fixed_field: fixed_field.map_err(|error| job.stopped(error))?,
            subgroup: job.describe(&self.numbering, &class.subgroup)?,
            conjugates: class.length,
            maximal_subfields: class.minimal_above,
        })
    }

    fn too_many_classes(&self) -> Error {
        let message = format!(
            "the group has order {}, and more classes of subgroups than the limit of {MAX_LATTICE_CLASSES}",
            self.group().order()
        );
        Error::new(ErrorKind::Limit, message)
    }
}
