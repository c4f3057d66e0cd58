//! Homomorphisms between permutation groups.

use std::sync::OnceLock;

use num_bigint::BigUint;

use crate::chain::Chain;
use crate::perm::{Points, tabulate};
use crate::tower::{Split, on_blocks};
use crate::{Perm, PermGroup};

/// A homomorphism φ, held as its graph: the group of the pairs (φ(g), g), which acts on the points
/// of the image and then on those of the source.
#[derive(Clone)]
pub(crate) struct Homomorphism {
    source_degree: usize,
    image_degree: usize,
    /// The first `image_degree` levels have the points of the image as their base.
    graph: Chain,
}

impl Homomorphism {
    /// The homomorphism that the caller knows to take the generators of `source` to `images`.
    pub fn new(source: &PermGroup, image_degree: usize, images: &[Perm]) -> Self {
        let generators: Vec<Perm> = images
            .iter()
            .zip(source.generators())
            .map(|(image, g)| image.join(g))
            .collect();
        let base: Vec<usize> = (0..image_degree).collect();
        let graph = Chain::with_order(
            image_degree + source.degree(),
            &generators,
            source.order(),
            &base,
        );
        Self {
            source_degree: source.degree(),
            image_degree,
            graph,
        }
    }

    pub fn kernel_generators(&self) -> impl Iterator<Item = Perm> {
        self.graph
            .generators_from(self.image_degree)
            .map(|g| g.restrict(self.image_degree, self.source_degree))
    }

    fn kernel_order(&self) -> BigUint {
        self.graph.order_from(self.image_degree)
    }

    pub fn kernel(&self) -> PermGroup {
        PermGroup::with_order(
            self.source_degree,
            self.kernel_generators().collect(),
            self.kernel_order(),
        )
    }

    /// An element with this image.
    pub fn lift(&self, image: &Perm) -> Perm {
        let mut rest = image.join(&Perm::identity(self.source_degree));
        for level in &self.graph.levels[..self.image_degree] {
            let point = rest.apply(level.point);
            if point != level.point {
                rest *= &level
                    .coset(point)
                    .expect("an element of the image")
                    .backward;
            }
        }
        rest.restrict(self.image_degree, self.source_degree)
            .inverse()
    }

    pub fn preimage(&self, subgroup: &PermGroup) -> PermGroup {
        let generators = subgroup
            .generators()
            .iter()
            .map(|g| self.lift(g))
            .chain(self.kernel_generators());
        PermGroup::with_order(
            self.source_degree,
            generators.collect(),
            self.kernel_order() * subgroup.order(),
        )
    }
}

/// The action of a group on disjoint sets that it permutes; point `i` of the image is set `i`.
#[derive(Clone)]
pub struct Action {
    source: PermGroup,
    representatives: Points,
    set_of: Points,
    image: OnceLock<PermGroup>,
    kernel: OnceLock<PermGroup>,
    graph: OnceLock<Homomorphism>,
    split: OnceLock<Option<Split>>,
}

impl PermGroup {
    /// The action on disjoint non-empty sets that the group permutes. They need not cover the
    /// points, so this gives restrictions to orbits, block actions and mixtures of them.
    pub fn action_on(&self, sets: &[Vec<usize>]) -> Action {
        let mut set_of = tabulate(self.degree(), |_| Perm::MAX_DEGREE);
        for (i, set) in sets.iter().enumerate() {
            set.iter().for_each(|&x| set_of[x] = i as u16);
        }
        Action {
            source: self.clone(),
            representatives: tabulate(sets.len(), |i| sets[i][0]),
            set_of,
            image: OnceLock::new(),
            kernel: OnceLock::new(),
            graph: OnceLock::new(),
            split: OnceLock::new(),
        }
    }
}

impl Action {
    /// The permutation of the sets that an element of the group induces.
    pub fn map(&self, g: &Perm) -> Perm {
        Perm::from_fn(self.representatives.len(), |i| self.apply(g, i))
    }

    /// The image of one set.
    pub(crate) fn apply(&self, g: &Perm, set: usize) -> usize {
        self.set_of[g.apply(self.representatives[set].into())].into()
    }

    /// The group induced on the sets.
    pub fn image(&self) -> &PermGroup {
        self.image.get_or_init(|| match self.representatives.len() {
            n if self.is_renumbering() => {
                PermGroup::with_order(n, self.images(), self.source.order().clone())
            }
            n => match self.split() {
                Some(split) => split.top.clone().generated_by(self.images()),
                None => PermGroup::new(n, self.images()),
            },
        })
    }

    /// The subgroup that fixes every set.
    pub fn kernel(&self) -> &PermGroup {
        let trivial = || PermGroup::trivial(self.source.degree());
        self.kernel.get_or_init(|| {
            if self.is_renumbering() {
                trivial()
            } else if self.split().is_some() {
                self.preimage(&PermGroup::trivial(self.representatives.len()))
            } else {
                self.graph().kernel()
            }
        })
    }

    /// An element of the group that induces `image`.
    ///
    /// # Panics
    /// If there is none.
    pub fn lift(&self, image: &Perm) -> Perm {
        let Some(split) = self.split() else {
            return self.graph().lift(image);
        };
        assert!(split.top.contains(image), "not an element of the image");
        on_blocks(image, &split.blocks)
    }

    /// The full preimage of a subgroup of the image.
    pub fn preimage(&self, subgroup: &PermGroup) -> PermGroup {
        let Some(split) = self.split() else {
            return self.graph().preimage(subgroup);
        };
        assert!(
            subgroup.is_subgroup_of(self.image()),
            "not a subgroup of the image"
        );
        PermGroup::wreath_product_on(&split.bottom, subgroup, &split.blocks)
    }

    /// The source as a wreath product on the sets, if it is known to be one.
    fn split(&self) -> Option<&Split> {
        let set_of = |x: usize| self.set_of[x].into();
        let find = || {
            self.source
                .tower()?
                .split(self.representatives.len(), set_of)
        };
        self.split.get_or_init(find).as_ref()
    }

    fn is_renumbering(&self) -> bool {
        self.representatives.len() == self.source.degree()
    }

    /// The images of the generators, in their order.
    pub(crate) fn images(&self) -> Vec<Perm> {
        self.source
            .generators()
            .iter()
            .map(|g| self.map(g))
            .collect()
    }

    fn graph(&self) -> &Homomorphism {
        self.graph.get_or_init(|| {
            Homomorphism::new(&self.source, self.representatives.len(), &self.images())
        })
    }
}
