//! Abelian fields, by their automorphisms (Klüners).
//!
//! In an abelian field Frobenius is an automorphism of the stem field, so it is found by lifting
//! x^q to a root of f in the stem algebra. Proven automorphisms that commute and act transitively
//! on the roots are the whole Galois group.

use algebra::local::{Element, ResidueField};
use permgroup::{Budget, Error, Perm, PermGroup};
use rustc_hash::FxHashMap;

use super::certificate::divides;
use super::frobenius::{Frobenius, Pairs, may_permute};
use super::function::{Function, StemField};
use super::{Numbered, Samples};
use crate::completion::{Model, Place, Sample, Truncated};
use crate::core::Theorem;
use crate::global::GlobalOrder;
use crate::roots::with_cycles;

/// Whether all cycles have one length, as they do in a normal field.
pub(super) fn is_uniform(sample: &Sample) -> bool {
    sample.types[0].first() == sample.types[0].last()
}

pub(super) fn find<A: GlobalOrder>(
    field: &StemField<A>,
    samples: &mut Samples,
    budget: &Budget,
) -> Result<Option<Numbered>, Error> {
    let n = field.first().degree();
    let mut queue = samples.seen.clone();
    queue.sort_by_key(Sample::order);
    let base = queue[0].place.clone();
    let mut orbit = None;
    let mut automorphisms = Vec::new();
    let mut generators: Vec<Perm> = Vec::new();
    while reached(&generators).len() < n {
        let sample = match queue.pop() {
            Some(sample) => sample,
            None if samples.is_exhausted() => return Ok(None),
            None => samples.next(budget)?.clone(),
        };
        if sample.order() == 1 {
            continue;
        }
        let Some(automorphism) = guess(field, &sample, budget)? else {
            return Ok(None);
        };
        automorphisms.push(automorphism);
        let larger = if sample.order() == n {
            automorphisms.drain(..automorphisms.len() - 1);
            Some(vec![with_cycles([n].into_iter())])
        } else {
            let orbit = orbit.get_or_insert_with(|| Orbit::of_first_root(field, &base));
            orbit.permutations(&automorphisms, budget)?
        };
        let Some(larger) = larger else {
            return Ok(None);
        };
        if reached(&larger).len() == reached(&generators).len() {
            automorphisms.pop();
            orbit.iter_mut().for_each(|orbit| _ = orbit.images.pop());
        } else if divides(
            &automorphisms[automorphisms.len() - 1..],
            field,
            &sample.place,
            budget,
        )? {
            generators = larger;
        } else {
            return Ok(None);
        }
    }
    Ok(numbered(automorphisms, &generators))
}

/// Frobenius as an automorphism of the stem field, if it seems to be one.
fn guess<A: GlobalOrder>(
    field: &StemField<A>,
    sample: &Sample,
    budget: &Budget,
) -> Result<Option<Function<A>>, Error> {
    let place = &sample.place;
    let residue = Frobenius::new(&**field, sample, budget).image;
    if !is_uniform(sample) || !may_permute(Pairs::Ordered, field, place, &residue, budget)? {
        return Ok(None);
    }
    let size = field.root_size(0);
    let stem = field.stem_for(place, field.numerator_size(size));
    let image = stem.lift_root(&residue, budget)?;
    Ok(Function::guess(field, &stem, place, &image, size))
}

/// The Galois group commutes with the automorphisms. So if they form an abelian group, it is that.
fn numbered<A: GlobalOrder>(
    automorphisms: Vec<Function<A>>,
    generators: &[Perm],
) -> Option<Numbered> {
    let order = Perm::from_images(reached(generators))?;
    let n = order.degree();
    let generators = generators.iter().map(|g| g.conjugate(&order.inverse()));
    let group = PermGroup::new(n, generators.collect());
    let group = group
        .is_abelian()
        .then(|| PermGroup::with_order(n, group.generators().to_vec(), n.into()))?;
    let number = move |ring: &Truncated, place: &Place, roots: &[Element]| {
        let mut orbit = Orbit::new(ring.clone(), place.clone(), roots[0].clone(), n);
        let generators = orbit
            .permutations(&automorphisms, &Budget::unlimited())
            .ok()??;
        let given: FxHashMap<_, _> = roots.iter().zip(0..).collect();
        let position = |&point: &usize| given.get(&orbit.roots[point]).copied();
        reached(&generators).iter().map(position).collect()
    };
    Some(Numbered::exact(group, Theorem::Automorphisms, number))
}

/// The orbit of the point 0, breadth first. In a regular group this order numbers the points
/// alike from any start.
fn reached(generators: &[Perm]) -> Vec<usize> {
    let mut seen = vec![false; generators.first().map_or(1, Perm::degree)];
    seen[0] = true;
    let mut points = vec![0];
    let mut next = 0;
    while let Some(&point) = points.get(next) {
        let images = generators.iter().map(|g| g.apply(point));
        points.extend(images.filter(|&image| !std::mem::replace(&mut seen[image], true)));
        next += 1;
    }
    points
}

/// The roots modulo a prime that the automorphisms and Frobenius reach from one of them.
struct Orbit {
    ring: Truncated,
    place: Place,
    /// Cycle by cycle of Frobenius.
    roots: Vec<Element>,
    positions: FxHashMap<Element, usize>,
    /// The length of a cycle.
    length: usize,
    /// The number of all the roots.
    degree: usize,
    /// For each automorphism, the image of the first root of each cycle.
    images: Vec<Vec<usize>>,
}

impl Orbit {
    fn of_first_root<A: GlobalOrder>(field: &StemField<A>, place: &Place) -> Self {
        let f = field.embed(&place.residue, place, field.first());
        let factor = ResidueField::new(&place.residue).factors(&f).swap_remove(0);
        let (ring, root) = Truncated::with_root(&place.residue, factor);
        Self::new(ring, place.clone(), root, field.first().degree())
    }

    fn new(ring: Truncated, place: Place, root: Element, degree: usize) -> Self {
        let mut orbit = Self {
            ring,
            place,
            roots: Vec::new(),
            positions: FxHashMap::default(),
            length: 0,
            degree,
            images: Vec::new(),
        };
        orbit.position(root);
        orbit.length = orbit.roots.len();
        orbit
    }

    /// Where a root stands. A new one is added with its cycle.
    fn position(&mut self, root: Element) -> usize {
        let mut next = root.clone();
        while !self.positions.contains_key(&next) {
            self.positions.insert(next.clone(), self.roots.len());
            let image = self.ring.frobenius(&next);
            self.roots.push(std::mem::replace(&mut next, image));
        }
        self.positions[&root]
    }

    /// The action of the functions, of which those given before come first. `None` if they do not
    /// behave as automorphisms.
    fn permutations<A: GlobalOrder>(
        &mut self,
        functions: &[Function<A>],
        budget: &Budget,
    ) -> Result<Option<Vec<Perm>>, Error> {
        let ring = self.ring.clone();
        let reduced: Vec<_> = functions
            .iter()
            .map(|g| g.reduced(&ring, &self.place))
            .collect();
        self.images.resize(functions.len(), Vec::new());
        let d = self.length;
        while let Some(k) = self
            .images
            .iter()
            .position(|known| known.len() * d < self.roots.len())
        {
            budget.check()?;
            let Some(image) = reduced[k].at(&self.roots[self.images[k].len() * d]) else {
                return Ok(None);
            };
            let position = self.position(image);
            self.images[k].push(position);
            if self.roots.len() > self.degree || !self.roots.len().is_multiple_of(d) {
                return Ok(None);
            }
        }
        // A function over the base field commutes with Frobenius.
        let cycle = |&first: &usize| (0..d).map(move |j| first - first % d + (first + j) % d);
        let permutation = |images: &Vec<usize>| Perm::from_images(images.iter().flat_map(cycle));
        Ok(self.images.iter().map(permutation).collect())
    }
}
