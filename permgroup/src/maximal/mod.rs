//! Maximal subgroups, after Cannon and Holt.
//!
//! A normal series with elementary abelian and semisimple factors is found first ([`series`]). The
//! socle of the primitive action on the cosets of a maximal subgroup is made of chief factors. If
//! it is abelian the subgroup comes from first cohomology ([`affine`]); if not, it is of product,
//! diagonal or twisted wreath type ([`semisimple`]), and only the maximal subgroups of almost
//! simple groups come from a table ([`simple`], [`symmetric`]).

mod affine;
mod cohomology;
mod presentation;
mod quotient;
mod semisimple;
mod series;
mod simple;
mod symmetric;

use std::cell::OnceCell;

use crate::orbits::{UnionFind, pair_orbit_count};
use crate::{Budget, Error, Perm, PermGroup};
pub(crate) use quotient::simple_quotient;
use series::Series;

/// Which maximal subgroups H of G to list. The default is all of them.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    /// H has the same orbits as G.
    pub same_orbits: bool,
    /// H has the same orbits as G on unordered pairs of distinct points.
    pub same_pair_orbits: bool,
    /// Normal subgroups N of G, for each of which HN = G.
    pub supplementing: Vec<PermGroup>,
}

/// Gives elements of G, for one abelian chief factor, until it returns `None`. It is told the
/// factor's prime, how many elements it has given, how many of the last ones excluded nothing, and
/// about how many classes are left.
type Witness<'a> = &'a mut dyn FnMut(usize, usize, usize, f64) -> Result<Option<Perm>, Error>;

/// The classes found so far.
struct Classes<'a> {
    group: &'a PermGroup,
    wanted: &'a Wanted,
    /// A subgroup that misses the conjugacy class of one of these elements may be left out.
    members: &'a [Perm],
    budget: &'a Budget,
    pair_orbits: OnceCell<usize>,
    found: Vec<PermGroup>,
}

impl Classes<'_> {
    /// Whether the subgroup with these generators has the orbits that are wanted.
    fn keeps_orbits(&self, generators: &[Perm]) -> bool {
        let n = self.group.degree();
        let pair_orbits = || {
            *self
                .pair_orbits
                .get_or_init(|| pair_orbit_count(n, self.group.generators()))
        };
        (!self.wanted.same_orbits
            || UnionFind::orbits(n, generators).count() == self.group.orbits().len())
            && (!self.wanted.same_pair_orbits || pair_orbit_count(n, generators) == pair_orbits())
    }

    /// Adds a maximal subgroup if it has the wanted orbits. The caller has checked that it
    /// supplements the wanted normal subgroups.
    fn offer(&mut self, subgroup: PermGroup) -> Result<(), Error> {
        if self.keeps_orbits(subgroup.generators()) {
            self.found.push(subgroup.with_few_generators_above(6));
        }
        self.budget.check()
    }
}

impl PermGroup {
    /// Up to this degree, all that [`Self::maximal_subgroups`] lists is proven to be maximal.
    pub const ALL_MAXIMAL_DEGREE: usize = 72;

    /// One group from each conjugacy class of wanted maximal subgroups, largest first. Above
    /// [`Self::ALL_MAXIMAL_DEGREE`] there may also be a few that lie in an earlier one.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the answer depends on a composition factor outside the tables.
    /// They cover the alternating groups to degree 128, PSL(2,q) to q = 127, and every simple group
    /// with a faithful action on at most 65 points.
    pub fn maximal_subgroups(&self, wanted: &Wanted, budget: &Budget) -> Result<Vec<Self>, Error> {
        self.maximal_subgroups_meeting(wanted, &[], None, budget)
    }

    /// The same, less some that miss the conjugacy class of one of the `members` of this group,
    /// or of an element that `witness` gives.
    #[doc(hidden)]
    pub fn maximal_subgroups_meeting(
        &self,
        wanted: &Wanted,
        members: &[Perm],
        witness: Option<Witness>,
        budget: &Budget,
    ) -> Result<Vec<Self>, Error> {
        budget.check()?;
        if self.is_trivial() || wanted.supplementing.iter().any(Self::is_trivial) {
            return Ok(Vec::new());
        }
        let mut classes = Classes {
            group: self,
            wanted,
            members,
            budget,
            pair_orbits: OnceCell::new(),
            found: Vec::new(),
        };
        if let Some(giant) = self.giant().filter(|giant| giant.support.len() > 4) {
            symmetric::find(&mut classes, giant)?;
        } else {
            // A maximal subgroup that supplements N complements a chief factor inside N, if N is
            // solvable. A series through N alone is then enough.
            let mut kernels: Vec<&Self> = wanted.supplementing.iter().collect();
            kernels.sort_by_key(|kernel| kernel.order());
            let series = match kernels
                .into_iter()
                .find_map(|kernel| Series::solvable(self, kernel))
            {
                Some(series) => series,
                None => Series::new(self, budget)?,
            };
            semisimple::find(&mut classes, &series.factors)?;
            affine::find(&mut classes, &series.abelian, witness)?;
        }
        classes.found.sort_by(|a, b| b.order().cmp(a.order()));
        Ok(classes.found)
    }
}
