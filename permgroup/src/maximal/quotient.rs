//! A simple quotient of a perfect group.

use std::rc::Rc;

use num_bigint::BigUint;
use rand::Rng;

use crate::action::Homomorphism;
use crate::giant::is_prime;
use crate::random::seeded;
use crate::{Budget, Error, Perm, PermGroup};

type Map = Rc<dyn Fn(&Perm) -> Perm>;

/// A homomorphism onto a permutation group, as a composite of maps.
#[derive(Clone)]
pub(super) struct Quotient {
    pub image: PermGroup,
    steps: Vec<Map>,
}

/// Below 5⁵ points a perfect primitive group is simple, affine, or T × T acting on T (O'Nan–Scott).
const PRODUCT_ACTION_DEGREE: usize = 3125;

/// The degrees and orders of the simple groups, other than giants, that act on a proper prime power
/// of points below [`PRODUCT_ACTION_DEGREE`] (Guralnick). No perfect affine group shares a pair.
const SIMPLE_OF_PRIME_POWER_DEGREE: [(usize, u64); 6] = [
    (8, 168),
    (9, 504),
    (27, 25_920),
    (32, 14_880),
    (121, 237_783_237_120),
    (128, 1_024_128),
];

impl Quotient {
    /// A map from a non-trivial perfect group onto a primitive simple group.
    pub fn simple(perfect: &PermGroup, budget: &Budget) -> Result<Self, Error> {
        let mut quotient = Self {
            image: perfect.clone(),
            steps: Vec::new(),
        };
        loop {
            budget.check()?;
            let group = quotient.image.clone();
            let moved = group.orbits().iter().filter(|orbit| orbit.len() > 1);
            let orbit = moved
                .min_by_key(|orbit| orbit.len())
                .expect("a non-trivial group");
            if orbit.len() < group.degree() {
                quotient = quotient.on_sets(&orbit.iter().map(|&x| vec![x]).collect::<Vec<_>>());
            } else if let Some(blocks) = group.minimal_blocks().last() {
                quotient = quotient.on_sets(blocks);
            } else if let Some(regular) = regular_normal_subgroup(&group, budget)? {
                // The quotient by a regular normal subgroup is the stabiliser of a point.
                let level = regular.chain_with_base(&[0]).levels.swap_remove(0);
                let linear_part = move |g: &Perm| {
                    g * &level
                        .coset(g.apply(0))
                        .expect("a transitive group")
                        .backward
                };
                quotient = quotient.then(group.stabiliser(0), linear_part);
            } else {
                return Ok(quotient);
            }
        }
    }

    fn on_sets(self, sets: &[Vec<usize>]) -> Self {
        let action = self.image.action_on(sets);
        self.then(action.image().clone(), move |g| action.map(g))
    }

    /// This map followed by one onto `image`.
    pub fn then(mut self, image: PermGroup, step: impl Fn(&Perm) -> Perm + 'static) -> Self {
        self.steps.push(Rc::new(step));
        Self { image, ..self }
    }

    pub fn map(&self, g: &Perm) -> Perm {
        self.steps.iter().fold(g.clone(), |g, step| step(&g))
    }

    pub fn map_all(&self, elements: &[Perm]) -> Vec<Perm> {
        elements.iter().map(|g| self.map(g)).collect()
    }

    /// The kernel, given the group that is mapped.
    pub fn kernel(&self, source: &PermGroup) -> PermGroup {
        if self.image.order() == source.order() {
            return PermGroup::trivial(source.degree());
        }
        let images = self.map_all(source.generators());
        Homomorphism::new(source, self.image.degree(), &images).kernel()
    }
}

/// A simple quotient of a non-trivial perfect group, and the kernel.
pub(crate) fn simple_quotient(
    perfect: &PermGroup,
    budget: &Budget,
) -> Result<(PermGroup, PermGroup), Error> {
    let quotient = Quotient::simple(perfect, budget)?;
    let kernel = quotient.kernel(perfect);
    Ok((quotient.image, kernel))
}

/// A regular normal subgroup of a perfect primitive group, or `None` if the group is simple.
fn regular_normal_subgroup(group: &PermGroup, budget: &Budget) -> Result<Option<PermGroup>, Error> {
    let n = group.degree();
    if group.giant().is_some() || is_prime(n) {
        return Ok(None);
    }
    if n >= PRODUCT_ACTION_DEGREE {
        return Err(Error::Unsupported(format!(
            "the socle of a primitive group of degree {n} is not determined"
        )));
    }
    let primes: Vec<usize> = (2..n)
        .filter(|&p| n.is_multiple_of(p) && is_prime(p))
        .collect();
    let affine = primes.len() == 1
        && !SIMPLE_OF_PRIME_POWER_DEGREE
            .iter()
            .any(|&(d, order)| d == n && *group.order() == order.into());
    // No simple group has the square of another's order (Kimmerle, Lyons, Sandling and Teague).
    if !affine && *group.order() != BigUint::from(n * n) {
        return Ok(None);
    }
    let mut rng = seeded();
    loop {
        budget.check()?;
        let prime = primes[rng.random_range(0..primes.len())];
        let Some(g) = group.random_element(&mut rng).power_of_order(&prime.into()) else {
            continue;
        };
        let free = g.images().enumerate().all(|(x, y)| x != y);
        if free && (!affine || g.commutes_with(&g.conjugate(&group.random_element(&mut rng)))) {
            let closure = group.normal_closure(&[g]);
            if *closure.order() == n.into() {
                return Ok(Some(closure));
            }
        }
    }
}
