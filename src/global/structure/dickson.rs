//! Radicals and Chebyshev polynomials: f = D_n(x, b) - a, where D_n(u + b/u, b) = u^n + (b/u)^n.
//!
//! For b = 0 this is x^n - a. Let ζ have order n, and let u^n be a root, not 0, of y^2 - a y + b^n.
//! The roots of f are the ζ^i u + b / (ζ^i u), and the Galois group acts on the i by affine maps.
//! An element that sends ζ to ζ^q multiplies i by q if it fixes u^n, and by -q if not.

use algebra::exact::{Poly, Ring};
use algebra::local::{Element, LocalRing, ResidueField};
use num_integer::Integer as _;
use permgroup::{Budget, Error, Perm, PermGroup};
use rug::Integer;
use rug::ops::Pow;
use rustc_hash::FxHashMap;

use super::Numbered;
use super::function::StemField;
use crate::completion::{GlobalField, Place, Places, Truncated};
use crate::core::Theorem;
use crate::descent::prime_divisors;
use crate::global::GlobalOrder;
use crate::input::Of;
use crate::tuning::SPARE_PRIMES;

/// D_n(x, b) - a. The coefficient of x^(n-2i) in D_n is (-b)^i binomial(n - i, i) n / (n - i).
pub(super) fn polynomial<R: Ring>(
    ring: &R,
    n: usize,
    a: &R::Element,
    b: &R::Element,
) -> Poly<R::Element> {
    let mut f = vec![ring.zero(); n + 1];
    let mut power = ring.one();
    let mut factor = Integer::from(1);
    for i in 0..=n / 2 {
        f[n - 2 * i] = ring.mul(&power, &ring.integer(factor.clone()));
        power = ring.neg(&ring.mul(&power, b));
        factor *= (n - 2 * i) * (n - 2 * i).saturating_sub(1);
        factor /= ((i + 1) * (n - i - 1)).max(1);
    }
    f[0] = ring.sub(&f[0], a);
    Poly::new(f)
}

/// The a and b of a polynomial of this form.
fn parameters<R: Ring>(ring: &R, f: &Poly<R::Element>) -> Option<[R::Element; 2]> {
    let n = f.degree();
    let b = ring.divide(&ring.neg(&f[n - 2]), &ring.natural(n))?;
    // One more coefficient rules out most polynomials, before the powers of b are taken.
    let fourth = ring.mul(&ring.natural(n * (n - 3) / 2), &ring.mul(&b, &b));
    if f[n - 1] != ring.zero() || f[n - 4] != fourth {
        return None;
    }
    let bare = polynomial(ring, n, &ring.zero(), &b);
    let a = ring.sub(&bare[0], &f[0]);
    (bare[1..] == f[1..]).then_some([a, b])
}

/// The affine group that contains the Galois group, if f has this form and a degree above 4.
pub(super) fn find<A: GlobalOrder>(
    field: &StemField<A>,
    seed: u64,
    budget: &Budget,
) -> Result<Option<Numbered>, Error> {
    let Some(parameters) = parameters(&field.order, field.first()) else {
        return Ok(None);
    };
    let n = field.first().degree();
    let dickson = Dickson {
        field: field.clone(),
        parameters,
        n,
    };
    let multipliers = dickson.multipliers();
    let is_exact = dickson.reaches_multipliers(multipliers.order, seed, budget)?
        && dickson.reaches_translations(seed, budget)?;
    let affine = |a: usize, b: usize| Perm::from_images((0..n).map(|i| (a * i + b) % n));
    let generators = multipliers.generators.iter().map(|&a| affine(a, 0));
    let generators = generators.chain([affine(1, 1)]).flatten().collect();
    let group = PermGroup::with_order(n, generators, (n * multipliers.order).into());
    let number = move |ring: &Truncated, place: &Place, roots: &[Element]| {
        let [_, b] = dickson.residues(place);
        arrange(ring, &ring.up(&b), roots)
    };
    let exact = Numbered::exact(group, Theorem::Radicals, number);
    Ok(Some(match is_exact {
        true => exact,
        false => exact.bounding(Theorem::AffineAction, 1),
    }))
}

/// A subgroup of the units modulo n.
struct Units {
    contains: Vec<bool>,
    generators: Vec<usize>,
    order: usize,
}

impl Units {
    fn trivial(n: usize) -> Self {
        Self {
            contains: (0..n).map(|a| a == 1).collect(),
            generators: Vec::new(),
            order: 1,
        }
    }

    fn add(&mut self, a: usize) {
        let n = self.contains.len();
        if self.contains[a] {
            return;
        }
        self.generators.push(a);
        let mut coset: Vec<usize> = (0..n).filter(|&b| self.contains[b]).collect();
        while !self.contains[coset[0] * a % n] {
            for b in &mut coset {
                *b = *b * a % n;
                self.contains[*b] = true;
            }
            self.order += coset.len();
        }
    }
}

struct Dickson<A: GlobalOrder> {
    field: StemField<A>,
    parameters: [Of<A>; 2],
    n: usize,
}

impl<A: GlobalOrder> Dickson<A> {
    fn residues(&self, place: &Place) -> [Element; 2] {
        let both = self.field.embed(&place.residue, place, &self.parameters);
        [both[0].clone(), both[1].clone()]
    }

    /// The multipliers that can occur. Over GF(q), ζ can only go to powers of ζ^q.
    fn multipliers(&self) -> Units {
        let n = self.n;
        let mut units = Units::trivial(n);
        match self.field.field.constants_modulo(n) {
            Some(q) => units.add(q),
            None => (1..n).filter(|a| a.gcd(&n) == 1).for_each(|a| units.add(a)),
        }
        if self.parameters[1] != self.field.order.zero() {
            units.add(n - 1);
        }
        units
    }

    /// The residue of u^n if Frobenius fixes it, and `Some(None)` if not. `None` at a place where
    /// f has a repeated root, or may have.
    fn radicand(&self, place: &Place) -> Option<Option<Element>> {
        let ring = &place.residue;
        let [a, b] = self.residues(place);
        let quadratic = [ring.pow(&b, self.n as u64), ring.neg(&a), ring.one()];
        let roots = ResidueField::new(ring).roots(&quadratic);
        let is_good = roots.len() != 1 && !(self.n as u64).is_multiple_of(place.p());
        is_good.then(|| roots.into_iter().find(|root| *root != ring.zero()))
    }

    /// Calls `is_done` on good places with their radicands, until it holds or too many have failed.
    fn search(
        &self,
        places: Places,
        budget: &Budget,
        mut is_done: impl FnMut(&Place, Option<Element>) -> bool,
    ) -> Result<bool, Error> {
        let mut left = 2 * SPARE_PRIMES + 2 * self.n.ilog2() as usize;
        for place in places {
            budget.check()?;
            let Some((radicand, place)) =
                place.and_then(|place| Some((self.radicand(&place)?, place)))
            else {
                continue;
            };
            left -= 1;
            if is_done(&place, radicand) {
                return Ok(true);
            } else if left == 0 {
                break;
            }
        }
        Ok(false)
    }

    /// Whether the multipliers of Frobenius elements generate a group of this order.
    fn reaches_multipliers(&self, order: usize, seed: u64, budget: &Budget) -> Result<bool, Error> {
        let n = self.n;
        let mut seen = Units::trivial(n);
        self.search(
            self.field.field.places(n, seed),
            budget,
            |place, radicand| {
                let q = place.norm_modulo(n);
                seen.add(if radicand.is_some() { q } else { n - q });
                seen.order == order
            },
        )
    }

    /// Whether Frobenius elements generate all translations. If the residue field has q elements
    /// and holds ζ and u^n, Frobenius multiplies u by u^(q-1), which is a power of ζ.
    fn reaches_translations(&self, seed: u64, budget: &Budget) -> Result<bool, Error> {
        let mut missing = prime_divisors(self.n);
        let places = self.field.field.places_with_unity(self.n, seed);
        self.search(places, budget, |place, radicand| {
            let ring = &place.residue;
            if let Some(radicand) = radicand {
                let q = Integer::from(place.p()).pow(ring.degree() as u32);
                let step = power(ring, &radicand, &((q - 1) / self.n));
                missing.retain(|&l| ring.pow(&step, (self.n / l) as u64) == ring.one());
            }
            missing.is_empty()
        })
    }
}

fn power(ring: &LocalRing, a: &Element, exponent: &Integer) -> Element {
    (0..exponent.significant_bits())
        .rev()
        .fold(ring.one(), |power, bit| {
            let square = ring.mul(&power, &power);
            match exponent.get_bit(bit) {
                true => ring.mul(&square, a),
                false => square,
            }
        })
}

/// The distinct roots modulo a prime, in the order of their numbers i.
///
/// A sequence with r_(i+1) + r_(i-1) = c r_i has the form A z^i + B z^-i, where c = z + 1/z. If its
/// period is n then z has order n. If r_0^2 - c r_0 r_1 + r_1^2 = b (4 - c^2) then A B = b, so A or B
/// is the u of the root r_0.
fn arrange(ring: &Truncated, b: &Element, roots: &[Element]) -> Option<Vec<usize>> {
    let n = roots.len();
    let positions: FxHashMap<_, _> = roots.iter().zip(0..).collect();
    let (first, inverse) = (0..n).find_map(|i| Some((i, ring.invert(&roots[i])?)))?;
    let sum = |terms: &[&Element]| {
        let mut sum = ring.zero();
        terms
            .iter()
            .for_each(|term| ring.add_assign(&mut sum, term));
        sum
    };
    let walk = |second: usize, last: usize| {
        let c = ring.mul(&sum(&[&roots[second], &roots[last]]), &inverse);
        // By the recurrence, r_1^2 - c r_0 r_1 = -r_1 r_(-1).
        let left = sum(&[&ring.pow(&roots[first], 2), &ring.mul(b, &ring.pow(&c, 2))]);
        let right = sum(&[
            &ring.mul(&roots[second], &roots[last]),
            &ring.mul(b, &ring.small(4)),
        ]);
        (left == right).then_some(())?;
        let mut order = vec![first, second];
        for i in 1..=n {
            let next = sum(&[
                &ring.mul(&c, &roots[order[i]]),
                &ring.neg(&roots[order[i - 1]]),
            ]);
            order.push(*positions.get(&next)?);
        }
        let is_periodic = order.split_off(n) == [first, second];
        (is_periodic && Perm::from_images(order.iter().copied()).is_some()).then_some(order)
    };
    (0..n).find_map(|second| (0..second).find_map(|last| walk(second, last)))
}
