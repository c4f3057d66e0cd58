//! The groups between SL(d,q) and ΓL(d,q) in their natural actions, recognised without tables.
//!
//! ΓL(d,q) acts on the nonzero vectors of GF(q)^d modulo a group of scalars, and so on the vectors
//! themselves and on the projective points. With the translations it acts on all vectors. In each
//! action the *special* group is the image of SL(d,q), with the translations if there are any.

mod hering;
mod name;
mod space;

use crate::action::Homomorphism;
use crate::cosets::CosetTable;
use crate::{BigUint, Budget, Error, PermGroup, Wanted};
pub use space::Space;
pub(crate) use space::gcd;

/// A group that contains the special group of a space, and normalises it.
#[doc(hidden)]
pub struct Semilinear {
    /// What it acts on.
    pub space: Space,
    group: PermGroup,
    special: PermGroup,
}

impl Semilinear {
    /// The group as a semilinear one, if it is one.
    pub fn new(group: &PermGroup, budget: &Budget) -> Result<Option<Self>, Error> {
        let spaces = Space::fitting(group);
        if spaces.is_empty() {
            return Ok(None);
        }
        let special = group.perfect_residuum(budget)?;
        let space = spaces.into_iter().find(|space| is_special(&special, space));
        Ok(space.map(|space| Self {
            space,
            group: group.clone(),
            special,
        }))
    }

    pub(crate) fn order(&self) -> &BigUint {
        self.group.order()
    }

    /// For a subgroup that contains the special group, its classes of maximal subgroups that do too.
    pub fn maximal_above(
        &self,
        group: &PermGroup,
        budget: &Budget,
    ) -> Result<Vec<PermGroup>, Error> {
        if group.order() == self.special.order() {
            return Ok(Vec::new());
        }
        let cosets = CosetTable::new(group, &self.special);
        let index = cosets.representatives.len();
        let images = Vec::from_iter(group.generators().iter().map(|g| cosets.map(g)));
        let onto = Homomorphism::new(group, index, &images);
        let quotient = PermGroup::with_order(index, images, index.into());
        let maximal = quotient.maximal_subgroups(&Wanted::default(), budget)?;
        Ok(maximal.iter().map(|h| onto.preimage(h)).collect())
    }
}

/// Whether a perfect group is the special group of the space, in some numbering of the points.
///
/// By the classification of the 2-transitive groups, PSL(d,q) and ASL(d,q) are the only perfect ones
/// of their degree and order. Between the vectors and the points, the group is by its order a
/// central extension of PSL(d,q), and so a quotient of SL(d,q). The stabiliser of a point is normal
/// in that of its line, whose quotients of order prime to q are those of GF(q)*. That determines the
/// action, and its normaliser in the symmetric group is the image of ΓL(d,q).
fn is_special(perfect: &PermGroup, space: &Space) -> bool {
    let is_doubly_transitive = |group: &PermGroup| group.stabiliser(0).orbits().len() == 2;
    if *perfect.order() != space.special_order() || !perfect.is_transitive() {
        return false;
    }
    if space.is_affine || space.multiples() == 1 {
        return is_doubly_transitive(perfect);
    }
    let lines = lines(perfect);
    let projective = space.projective();
    lines.len() == projective.degree() && {
        let action = perfect.action_on(&lines);
        *action.image().order() == projective.special_order()
            && is_doubly_transitive(action.image())
    }
}

/// The classes of points that have the same stabiliser in a transitive group. Under SL(d,q) they are
/// the multiples of a vector.
fn lines(group: &PermGroup) -> Vec<Vec<usize>> {
    let stabiliser = group.stabiliser(0);
    let fixed = stabiliser.orbits().iter().filter(|orbit| orbit.len() == 1);
    let mut lines = vec![Vec::from_iter(fixed.map(|orbit| orbit[0]))];
    let mut is_listed = vec![false; group.degree()];
    lines[0].iter().for_each(|&x| is_listed[x] = true);
    let mut next = 0;
    while next < lines.len() {
        for g in group.generators() {
            if !is_listed[g.apply(lines[next][0])] {
                let image = Vec::from_iter(lines[next].iter().map(|&x| g.apply(x)));
                image.iter().for_each(|&x| is_listed[x] = true);
                lines.push(image);
            }
        }
        next += 1;
    }
    lines
}
