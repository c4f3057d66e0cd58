//! Maximal subgroups that supplement a non-abelian chief factor Tᵐ (Aschbacher and Scott; Kovács).
//!
//! Here T is simple, and the factor is a product of m copies of it. The group acts on the factor
//! through a subgroup of Aut(T) wr Sₘ that contains Tᵐ. Each maximal subgroup is built there, by
//! multiplying the generators by elements of Tᵐ, and then pulled back.

use std::cell::OnceCell;
use std::sync::Arc;

use num_bigint::BigUint;

use super::Classes;
use super::series::{Factor, Series};
use super::simple::{Simple, conjugator};
use crate::action::Homomorphism;
use crate::{Budget, Error, Perm, PermGroup};

pub(super) fn find(classes: &mut Classes, factors: &[Factor]) -> Result<(), Error> {
    let group = classes.group;
    let wanted = classes.wanted;
    let budget = classes.budget;
    // The core of the subgroup is the centraliser of the socle of its primitive action. The
    // subgroup supplements a normal subgroup exactly when that is not in the core.
    let is_wanted = |socle: &[&Factor]| {
        wanted
            .supplementing
            .iter()
            .all(|n| socle.iter().any(|f| !f.is_centralised_by(n)))
    };
    for (i, factor) in factors.iter().enumerate() {
        if is_wanted(&[factor]) {
            let wreath = Wreath::new(group, factor, budget)?;
            wreath.product_type(classes)?;
            let top = PermGroup::new(factor.copies(), factor.moves.clone());
            for block in blocks_through_zero(&top) {
                wreath.diagonal_type(classes, block[1], block.len())?;
            }
            wreath.twisted_wreath_type(classes, factor, &top)?;
        }
        // A primitive group with two minimal normal subgroups pairs off the copies in two factors.
        for other in &factors[..i] {
            let m = factor.copies();
            if other.copies() == m
                && other.image().order() == factor.image().order()
                && is_wanted(&[factor, other])
            {
                let first = Wreath::new(group, factor, budget)?;
                let second = Wreath::new(group, other, budget)?;
                if first.simple.name == second.simple.name {
                    let both = first.beside(second);
                    (m..2 * m).try_for_each(|partner| both.diagonal_type(classes, partner, 2))?;
                }
            }
        }
    }
    Ok(())
}

/// The minimal blocks through 0 with more than one point; for a primitive group, all the points.
fn blocks_through_zero(group: &PermGroup) -> Vec<Vec<usize>> {
    match group.minimal_blocks() {
        [] if group.degree() > 1 => vec![(0..group.degree()).collect()],
        systems => systems.iter().map(|system| system[0].clone()).collect(),
    }
}

/// An element of Aut(T) wr Sₘ, which takes copy j to copy `top(j)` by `components[j]`.
struct Element {
    components: Vec<Perm>,
    top: Perm,
}

impl Element {
    fn to_perm(&self) -> Perm {
        let e = self.components[0].degree();
        Perm::from_fn(e * self.top.degree(), |x| {
            self.top.apply(x / e) * e + self.components[x / e].apply(x % e)
        })
    }

    /// The element with the same top and other components.
    fn with(&self, component: impl FnMut(usize) -> Perm) -> Self {
        Self {
            components: (0..self.top.degree()).map(component).collect(),
            top: self.top.clone(),
        }
    }
}

/// The action of the group on copies of T.
struct Wreath {
    simple: Arc<Simple>,
    generators: Vec<Element>,
    homomorphism: OnceCell<Homomorphism>,
}

impl Wreath {
    fn new(group: &PermGroup, factor: &Factor, budget: &Budget) -> Result<Self, Error> {
        let identified = factor.identify(budget)?;
        let generators = induce(
            group.generators(),
            &factor.moves,
            &factor.transversal,
            |s| identified.automorphism(s),
        );
        Ok(Self {
            simple: identified.simple.clone(),
            generators,
            homomorphism: OnceCell::new(),
        })
    }

    /// The action on the copies of both, these first.
    fn beside(self, other: Self) -> Self {
        let join = |(a, b): (Element, Element)| Element {
            top: a.top.join(&b.top),
            components: [a.components, b.components].concat(),
        };
        let generators = self
            .generators
            .into_iter()
            .zip(other.generators)
            .map(join)
            .collect();
        Self {
            simple: self.simple,
            generators,
            homomorphism: OnceCell::new(),
        }
    }

    fn copies(&self) -> usize {
        self.generators[0].top.degree()
    }

    /// The element of Aut(T)ᵐ with these components, and the identity where there is none.
    fn in_base(&self, component: impl Fn(usize) -> Option<Perm>) -> Element {
        let components = (0..self.copies())
            .map(|j| component(j).unwrap_or_else(|| self.simple.outer[0].clone()));
        Element {
            components: components.collect(),
            top: Perm::identity(self.copies()),
        }
    }

    /// Offers the preimage of the subgroup with these generators and this index.
    fn offer(
        &self,
        classes: &mut Classes,
        generators: impl Iterator<Item = Element>,
        index: BigUint,
    ) -> Result<(), Error> {
        let group = classes.group;
        let homomorphism = self.homomorphism.get_or_init(|| {
            let images: Vec<Perm> = self.generators.iter().map(Element::to_perm).collect();
            Homomorphism::new(group, images[0].degree(), &images)
        });
        let lifts = generators
            .map(|g| homomorphism.lift(&g.to_perm()))
            .chain(homomorphism.kernel_generators());
        classes.offer(PermGroup::with_order(
            group.degree(),
            lifts.collect(),
            group.order() / index,
        ))
    }

    /// The intersections with U wr Sₘ, for U maximal in the group induced on one copy.
    fn product_type(&self, classes: &mut Classes) -> Result<(), Error> {
        let simple = &self.simple;
        let components: Vec<Perm> = self
            .generators
            .iter()
            .flat_map(|g| g.components.clone())
            .collect();
        for maximal in simple.maximal_subgroups(&components)? {
            let section = simple.section(maximal.generators());
            let congruent = |a: &Perm| {
                section[simple.outer_class(a)]
                    .clone()
                    .expect("U supplements T")
            };
            let products = section
                .iter()
                .flatten()
                .flat_map(|r| maximal.generators().iter().map(move |u| r * u));
            let inner = products.map(|a| &a * &congruent(&a).inverse());
            let base = inner.map(|x| self.in_base(|j| (j == 0).then(|| x.clone())));
            let adjusted = self
                .generators
                .iter()
                .map(|g| g.with(|j| congruent(&g.components[j])));
            let index = simple.socle.order() * section.iter().flatten().count() / maximal.order();
            self.offer(
                classes,
                adjusted.chain(base),
                index.pow(self.copies() as u32),
            )?;
        }
        Ok(())
    }

    /// The normalisers of products of diagonal subgroups, over the system of blocks of `size`
    /// copies in which `partner` lies with copy 0.
    fn diagonal_type(
        &self,
        classes: &mut Classes,
        partner: usize,
        size: usize,
    ) -> Result<(), Error> {
        let m = self.copies();
        let socle = &self.simple.socle;
        for link in &self.simple.outer {
            let Some((block, twist)) = self.invariant_diagonal(partner, link) else {
                continue;
            };
            if block.iter().filter(|&&b| b == block[0]).count() != size {
                continue;
            }
            let adjust = |g: &Element| {
                g.with(|j| {
                    let common = twist[block[j]].inverse()
                        * &g.components[block[j]]
                        * &twist[g.top.apply(block[j])];
                    &twist[j] * &common * &twist[g.top.apply(j)].inverse()
                })
            };
            let diagonal = |x: &Perm| {
                self.in_base(|j| (block[j] == block[0]).then(|| x.conjugate(&twist[j].inverse())))
            };
            let generators = self
                .generators
                .iter()
                .map(adjust)
                .chain(socle.generators().iter().map(diagonal));
            self.offer(
                classes,
                generators,
                socle.order().pow((m - m / size) as u32),
            )?;
        }
        Ok(())
    }

    /// The finest product of diagonals that identifies copy 0 with `partner` by `link` and is
    /// invariant up to conjugacy in Tᵐ, if any. Gives each copy j a block, named by one of its
    /// members, and an automorphism αⱼ: on the diagonal, xⱼ^αⱼ is constant over each block.
    fn invariant_diagonal(&self, partner: usize, link: &Perm) -> Option<(Vec<usize>, Vec<Perm>)> {
        let mut block: Vec<usize> = (0..self.copies()).collect();
        let mut twist = vec![self.simple.outer[0].clone(); self.copies()];
        let mut pending = vec![(0, partner, link.clone())];
        while let Some((j, l, link)) = pending.pop() {
            let defect = (&link * &twist[l]).inverse() * &twist[j];
            let kept = block[j];
            let merged = block[l];
            if kept != merged {
                for (b, alpha) in block
                    .iter_mut()
                    .zip(&mut twist)
                    .filter(|(b, _)| **b == merged)
                {
                    *b = kept;
                    *alpha *= &defect;
                }
                let image = |g: &Element| {
                    (
                        g.top.apply(j),
                        g.top.apply(l),
                        g.components[j].inverse() * &link * &g.components[l],
                    )
                };
                pending.extend(self.generators.iter().map(image));
            } else if !self.simple.socle.contains(&defect) {
                return None;
            }
        }
        Some((block, twist))
    }

    /// The complements to Tᵐ. Each is induced from a homomorphism ψ from the stabiliser of a copy
    /// in `top` onto an almost simple group, which agrees with the action on that copy modulo T.
    /// It is maximal unless ψ extends to a larger subgroup (Baddeley).
    fn twisted_wreath_type(
        &self,
        classes: &mut Classes,
        factor: &Factor,
        top: &PermGroup,
    ) -> Result<(), Error> {
        let m = self.copies();
        let budget = classes.budget;
        let order = self.simple.socle.order();
        if m < 6 || top.order() / m % order != BigUint::ZERO {
            return Ok(());
        }
        let mut transversal = vec![Perm::identity(m)];
        factor
            .tree
            .iter()
            .for_each(|&(j, i)| transversal.push(&transversal[j] * &factor.moves[i]));
        let stabiliser = top.stabiliser(0);
        let mut above = Vec::new();
        for block in blocks_through_zero(top) {
            above.extend(self.simple_factors(&top.block_stabiliser(&block), budget)?);
        }
        let on_stabiliser = |factor: &Factor| {
            let identified = factor.identify(budget)?;
            Ok(stabiliser
                .generators()
                .iter()
                .map(|g| identified.automorphism(g))
                .collect::<Vec<Perm>>())
        };
        let extendible = above
            .iter()
            .map(on_stabiliser)
            .collect::<Result<Vec<_>, Error>>()?;
        for below in self.simple_factors(&stabiliser, budget)? {
            let images = on_stabiliser(&below)?;
            let psi = below.identify(budget)?;
            if extendible
                .iter()
                .any(|extension| conjugator(&images, extension).is_some())
            {
                continue;
            }
            for alpha in &self.simple.outer {
                let complement = induce(&factor.moves, &factor.moves, &transversal, |s| {
                    psi.automorphism(s).conjugate(alpha)
                });
                let mut pairs = complement
                    .iter()
                    .zip(&self.generators)
                    .flat_map(|(a, b)| a.components.iter().zip(&b.components));
                if pairs.all(|(a, b)| self.simple.socle.contains(&(a.inverse() * b))) {
                    self.offer(classes, complement.into_iter(), order.pow(m as u32))?;
                }
            }
        }
        Ok(())
    }

    /// The chief factors of a group that are isomorphic to T.
    fn simple_factors(&self, group: &PermGroup, budget: &Budget) -> Result<Vec<Factor>, Error> {
        let mut found = Vec::new();
        for factor in Series::new(group, budget)?.factors {
            let similar =
                factor.copies() == 1 && factor.image().order() == self.simple.socle.order();
            if similar && factor.identify(budget)?.simple.name == self.simple.name {
                found.push(factor);
            }
        }
        Ok(found)
    }
}

/// The images in the wreath product that a homomorphism on the stabiliser of copy 0 induces.
fn induce(
    generators: &[Perm],
    moves: &[Perm],
    transversal: &[Perm],
    on_stabiliser: impl Fn(&Perm) -> Perm,
) -> Vec<Element> {
    let element = |(g, top): (&Perm, &Perm)| {
        let schreier = transversal
            .iter()
            .zip(top.images())
            .map(|(t, j)| t * g * &transversal[j].inverse());
        Element {
            components: schreier.map(|s| on_stabiliser(&s)).collect(),
            top: top.clone(),
        }
    };
    generators.iter().zip(moves).map(element).collect()
}
