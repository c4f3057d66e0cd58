//! A normal series whose factors are elementary abelian or non-abelian chief factors.

use std::cell::OnceCell;
use std::sync::Arc;

use super::quotient::Quotient;
use super::simple::{Simple, conjugator};
use crate::action::Homomorphism;
use crate::chain::Chain;
use crate::solvable::AbelianSeries;
use crate::{Budget, Error, Perm, PermGroup};

#[derive(Default)]
pub(super) struct Series {
    pub abelian: Vec<AbelianSeries>,
    pub factors: Vec<Factor>,
}

impl Series {
    /// The series through a normal subgroup only, if that is solvable.
    pub fn solvable(group: &PermGroup, normal: &PermGroup) -> Option<Self> {
        let section = AbelianSeries::new(group, normal, Chain::trivial(group.degree(), &[]))?;
        Some(Self {
            abelian: vec![section],
            factors: Vec::new(),
        })
    }

    pub fn new(group: &PermGroup, budget: &Budget) -> Result<Self, Error> {
        let mut series = Self::default();
        let mut top = group.clone();
        loop {
            if let Some(rest) = Self::solvable(group, &top) {
                series.abelian.extend(rest.abelian);
                return Ok(series);
            }
            let perfect = top.perfect_residuum(budget)?;
            if perfect.order() != top.order() {
                series
                    .abelian
                    .extend(AbelianSeries::new(group, &top, perfect.chain().clone()));
            }
            let (factor, below) = Factor::new(group, perfect, budget)?;
            series.factors.push(factor);
            top = below;
        }
    }
}

/// A chief factor K/L that is a product of copies of a non-abelian simple group T.
pub(super) struct Factor {
    /// The group K.
    top: PermGroup,
    /// The map π from K onto the first copy.
    quotient: Quotient,
    /// The elements tⱼ for which x ↦ π(tⱼ x tⱼ⁻¹) is the map onto copy j.
    pub transversal: Vec<Perm>,
    /// For each copy but the first, the earlier copy and the generator that reach it.
    pub tree: Vec<(usize, usize)>,
    /// How the generators of the group permute the copies.
    pub moves: Vec<Perm>,
    identified: OnceCell<Identified>,
}

/// A copy of a simple group, matched with the standard one.
pub(super) struct Identified {
    pub simple: Arc<Simple>,
    top: PermGroup,
    standard: Quotient,
}

impl Factor {
    /// A chief factor of `group` at the top of a perfect normal subgroup, and the group below it.
    fn new(group: &PermGroup, top: PermGroup, budget: &Budget) -> Result<(Self, PermGroup), Error> {
        let quotient = Quotient::simple(&top, budget)?;
        let degree = quotient.image.degree();
        let order = quotient.image.order();
        let kernel = quotient.kernel(&top);
        let mut transversal = vec![Perm::identity(group.degree())];
        let mut tree = Vec::new();
        let mut moves = vec![Vec::new(); group.generators().len()];
        let mut j = 0;
        while j < transversal.len() {
            budget.check()?;
            for (i, g) in group.generators().iter().enumerate() {
                let product = &transversal[j] * g;
                let normalises = |s: Perm| {
                    kernel
                        .generators()
                        .iter()
                        .all(|x| quotient.map(&x.conjugate(&s)).is_identity())
                };
                let known = transversal
                    .iter()
                    .position(|t| normalises(&product * &t.inverse()));
                moves[i].push(known.unwrap_or(transversal.len()));
                if known.is_none() {
                    transversal.push(product);
                    tree.push((j, i));
                }
            }
            j += 1;
        }
        let below = if transversal.len() == 1 {
            kernel
        } else if order.pow(transversal.len() as u32) == *top.order() {
            PermGroup::trivial(group.degree())
        } else {
            let on_all = |x: &Perm| {
                transversal.iter().fold(Perm::identity(0), |image, t| {
                    image.join(&quotient.map(&x.conjugate(&t.inverse())))
                })
            };
            let images: Vec<Perm> = top.generators().iter().map(on_all).collect();
            Homomorphism::new(&top, degree * transversal.len(), &images).kernel()
        };
        let moves = moves
            .iter()
            .map(|images| Perm::from_fn(images.len(), |j| images[j]))
            .collect();
        let factor = Self {
            top,
            quotient,
            transversal,
            tree,
            moves,
            identified: OnceCell::new(),
        };
        Ok((factor, below))
    }

    /// The number of copies.
    pub fn copies(&self) -> usize {
        self.transversal.len()
    }

    /// The simple group, in whatever action it was found.
    pub fn image(&self) -> &PermGroup {
        &self.quotient.image
    }

    /// Whether a normal subgroup centralises the factor, as it does if it centralises one copy.
    pub fn is_centralised_by(&self, normal: &PermGroup) -> bool {
        let fixes = |g: &Perm| {
            self.top
                .generators()
                .iter()
                .all(|x| self.quotient.map(&x.commutator(g)).is_identity())
        };
        normal.generators().iter().all(fixes)
    }

    pub fn identify(&self, budget: &Budget) -> Result<&Identified, Error> {
        if let Some(identified) = self.identified.get() {
            return Ok(identified);
        }
        let (simple, standard) = Simple::identify(&self.quotient, budget)?;
        Ok(self.identified.get_or_init(|| Identified {
            simple,
            top: self.top.clone(),
            standard,
        }))
    }
}

impl Identified {
    /// The element of Aut(T) by which an element that normalises the first copy acts on it.
    pub fn automorphism(&self, g: &Perm) -> Perm {
        let images: Vec<Perm> = self
            .top
            .generators()
            .iter()
            .map(|x| self.standard.map(&x.conjugate(g)))
            .collect();
        conjugator(&self.standard.map_all(self.top.generators()), &images)
            .expect("every automorphism permutes the points")
    }
}
