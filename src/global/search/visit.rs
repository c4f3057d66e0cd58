//! The roots at a further prime, and their Frobenius element, as the route renumbers them.

use algebra::local::Element;
use num_integer::Integer as _;
use permgroup::{Budget, Perm};

use super::route::{Leg, Marker, Route, on_range};
use crate::completion::{Completion, Sample, Truncated};
use crate::roots::{Error, Roots, with_cycles};
use crate::tuning::{REPLAY_BITS, SMALL_RESIDUE_DEGREE};

/// The roots of some factors, in one ring.
struct Patch {
    factors: Vec<usize>,
    ring: Truncated,
    /// By position among all the roots; those of other factors are 0.
    roots: Vec<Element>,
}

pub(super) struct Visit {
    pub sample: Sample,
    /// Conjugate to a Frobenius element, in the bound after the legs that are done.
    pub frobenius: Perm,
    /// Where each root stands in the list that goes cycle by cycle of Frobenius.
    positions: Perm,
    /// No factor is in two of them. One that is in none has needed no roots.
    patches: Vec<Patch>,
    done: usize,
}

/// The degree of the residue field of the roots of some factors.
fn residue_degree(sample: &Sample, factors: &[usize]) -> usize {
    let lengths = factors.iter().flat_map(|&factor| &sample.types[factor]);
    lengths.fold(1, |a: usize, b| a.saturating_mul(b / a.gcd(b)))
}

/// The factors that are tied to this one.
fn tied_to(route: &Route, factor: usize) -> Vec<usize> {
    let all = 0..route.ties.len();
    all.filter(|&k| route.ties[k] == route.ties[factor])
        .collect()
}

impl Visit {
    pub fn new(sample: Sample) -> Self {
        let frobenius = with_cycles(sample.types.iter().flatten().copied());
        Self {
            positions: Perm::identity(frobenius.degree()),
            frobenius,
            sample,
            patches: Vec::new(),
            done: 0,
        }
    }

    /// The degree of the largest residue field that the route needs here.
    pub fn largest_degree(&self, route: &Route) -> usize {
        let of_leg = |leg: &Leg| residue_degree(&self.sample, &tied_to(route, leg.factors[0]));
        route.legs.iter().map(of_leg).max().unwrap_or(1)
    }

    /// Goes to the end of the route. False if this prime is of no use.
    pub fn catch_up(&mut self, route: &Route, budget: &Budget) -> Result<bool, Error> {
        while let Some(leg) = route.legs.get(self.done) {
            budget.check()?;
            let holds = |patch: &Patch| leg.factors.iter().all(|k| patch.factors.contains(k));
            let Some(patch) = self.patches.iter().find(|patch| holds(patch)) else {
                self.add_patch(route, leg.factors[0], budget)?;
                continue;
            };
            let Some(t) = self.correction(route, leg, patch, budget)? else {
                return Ok(false);
            };
            self.positions = &t * &self.positions;
            self.frobenius = self.frobenius.conjugate(&t.inverse());
            self.done += 1;
        }
        Ok(true)
    }

    /// Finds the roots of a factor and of those tied to it. If some of them were known in another
    /// ring, their positions no longer hold, and the route starts anew.
    fn add_patch(&mut self, route: &Route, factor: usize, budget: &Budget) -> Result<(), Error> {
        let factors = match self.sample.order() <= SMALL_RESIDUE_DEGREE {
            true => (0..route.ties.len()).collect(),
            false => tied_to(route, factor),
        };
        let overlaps = |patch: &Patch| patch.factors.iter().any(|k| factors.contains(k));
        if self.patches.iter().any(overlaps) {
            self.patches.retain(|patch| !overlaps(patch));
            *self = Self {
                patches: std::mem::take(&mut self.patches),
                ..Self::new(self.sample.clone())
            };
        }
        let place = self.sample.place.clone();
        let precision = (REPLAY_BITS / place.bits()).ceil() as usize;
        let types = factors
            .iter()
            .map(|&k| self.sample.types[k].clone())
            .collect();
        let mut completion = Completion::new(&route.model.part(&factors), &Sample { place, types });
        let own = Vec::from_iter(0..completion.frobenius().degree());
        let (ring, found) = completion.roots(&own, precision, budget)?;
        let mut roots = vec![ring.zero(); route.owners.len()];
        let positions = factors.iter().flat_map(|&k| route.roots_of(k));
        positions.zip(found).for_each(|(i, root)| roots[i] = root);
        self.patches.push(Patch {
            factors,
            ring,
            roots,
        });
        Ok(())
    }

    /// The renumbering that one leg asks for, if it is certain.
    fn correction(
        &self,
        route: &Route,
        leg: &Leg,
        Patch { ring, roots, .. }: &Patch,
        budget: &Budget,
    ) -> Result<Option<Perm>, Error> {
        let n = roots.len();
        let place = &self.sample.place;
        let root = |i: usize| roots[self.positions.apply(i)].clone();
        let constant = |number| ring.up(&route.model.field().constant(&ring.base, place, number));
        let own = route.roots_of(leg.factors[0]);
        let own_roots = || own.clone().map(root).collect::<Vec<_>>();
        Ok(match &leg.marker {
            Marker::Automorphisms(automorphisms) => {
                let t = automorphisms.numbering(ring, place, &own_roots());
                t.map(|t| on_range(&t, &own, n))
            }
            Marker::Orbitals(orbitals) => {
                let t = orbitals.numbering(ring, place, &own_roots(), constant, budget)?;
                t.map(|t| on_range(&t, &own, n))
            }
            Marker::Step(step) => {
                let Some(value) = (step.value)(&ring.base, place) else {
                    return Ok(None);
                };
                let marks = (&self.frobenius, &ring.up(&value[0]));
                let t = step.landmark.coset(ring, root, constant, marks, budget)?;
                t.map(|t| step.lift(&t, n))
            }
        })
    }
}
