//! The radical behind another generator of its field, by Lagrange resolvents.
//!
//! Let the field of f be that of some D_n(x, b) - a, as in [`super::dickson`]. Take a prime that holds
//! a root of unity ζ of order n, and at which Frobenius σ is an n-cycle. Then σ is a translation.
//! So for an integer u of the field, the sums of the ζ^i σ^i(u) and of the ζ^-i σ^i(u) add up to a
//! root of a polynomial of that form.

use algebra::local::{Element, LocalRing, ResidueField};
use invariants::Ring;
use num_integer::Integer as _;
use permgroup::{Budget, Error};

use super::certificate::divides;
use super::dickson;
use super::frobenius::Frobenius;
use super::function::{Function, StemField, Subfield};
use crate::completion::{
    GlobalField, Member, Model, Place, Sample, Simple, Stem, Survey, evaluate,
};
use crate::descent::prime_divisors;
use crate::global::{Factors, GlobalOrder};
use crate::roots::{Size, times};
use crate::tuning::{RESOLVENT_POWERS, SPARE_PRIMES};

/// Whether the cycles fit a map i -> ±q i + j modulo n, where the residue field has q elements.
pub(super) fn is_affine(sample: &Sample) -> bool {
    let lengths = &sample.types[0];
    let n = lengths.iter().sum();
    let q = sample.place.norm_modulo(n);
    let fits = |a: usize, j: usize| {
        let map = permgroup::Perm::from_images((0..n).map(|i| (a * i + j) % n));
        map.is_some_and(|map| map.cycle_type() == *lengths)
    };
    (1..=n)
        .filter(|&j| n.is_multiple_of(j))
        .any(|j| fits(q, j) || fits(n - q, j))
}

/// The same field, with a generator whose polynomial is D_n(x, b) - a.
pub(super) fn find<A: GlobalOrder>(
    field: &StemField<A>,
    seed: u64,
    budget: &Budget,
) -> Result<Option<Subfield<A>>, Error> {
    let n = field.first().degree();
    let p = field.field.characteristic();
    if p != 0 && (n as u64).is_multiple_of(p) {
        return Ok(None);
    }
    let mut survey = Survey::new(&field.model(), seed).at(field.field.places_with_unity(n, seed));
    for _ in 0..2 * SPARE_PRIMES {
        let sample = survey.next_sample(budget)?;
        if sample.types[0] == [n] {
            return at_inert_prime(field, &sample, budget);
        } else if !is_affine(&sample) {
            break;
        }
    }
    Ok(None)
}

fn at_inert_prime<A: GlobalOrder>(
    field: &StemField<A>,
    sample: &Sample,
    budget: &Budget,
) -> Result<Option<Subfield<A>>, Error> {
    let place = &sample.place;
    let n = field.first().degree();
    let frobenius = Frobenius::new(&**field, sample, budget);
    let Some((exponent, zeta)) = choose(&frobenius, budget)? else {
        return Ok(None);
    };
    let sizes = field.field.sizes();
    let size = sizes.sum(exponent as f64 * field.root_size(0).max(0.0), 2 * n);
    let stem = field.stem_for(place, field.numerator_size(size).max(size * n as f64));
    let zeta = Simple::lift(&stem.ring, &unity(&stem.ring, n), &zeta).root;
    let zetas = [stem.ring.pow(&zeta, n as u64 - 1), zeta];
    let sigma = stem.lift_root(&frobenius.image, budget)?;
    let u = stem.pow(&stem.x(), exponent as u64);
    let (_, [conjugate, theta]) = resolvents(&stem, &sigma, &u, &zetas, n, budget)?;
    for conjugate in [stem.zero(), conjugate] {
        let Some(subfield) = guess(field, &stem, place, [&theta, &conjugate], size) else {
            continue;
        };
        let mut survey = Survey::new(&subfield.field.model(), 0);
        let is_irreducible = survey
            .sample_at(place.clone())
            .is_some_and(|own| own.types[0] == [n]);
        if is_irreducible
            && divides(
                std::slice::from_ref(&subfield.generator),
                &subfield.field,
                place,
                budget,
            )?
        {
            return Ok(Some(subfield));
        }
    }
    Ok(None)
}

/// x^n - 1.
fn unity(ring: &LocalRing, n: usize) -> Vec<Element> {
    let mut f = vec![ring.zero(); n + 1];
    f[0] = ring.small(-1);
    f[n] = ring.one();
    f
}

/// A power of x and a root of unity of order n whose resolvent is not 0 modulo the prime.
fn choose(frobenius: &Frobenius, budget: &Budget) -> Result<Option<(usize, Element)>, Error> {
    let stem = &frobenius.stem;
    let ring = &stem.ring;
    let n = stem.degree();
    let primes = prime_divisors(n);
    let is_primitive = |zeta: &Element| {
        primes
            .iter()
            .all(|l| ring.pow(zeta, (n / l) as u64) != ring.one())
    };
    let Some(zeta) = ResidueField::new(ring)
        .roots(&unity(ring, n))
        .into_iter()
        .find(is_primitive)
    else {
        return Ok(None);
    };
    let sigma = stem.powers(&frobenius.image, budget)?;
    let mut conjugates = vec![stem.x()];
    for i in 1..n {
        conjugates.push(stem.compose(&conjugates[i - 1], &sigma, budget)?);
    }
    for exponent in 1..=RESOLVENT_POWERS {
        // One linear form stands for each conjugate.
        let form = |u: &Member| evaluate(ring, &stem.pow(u, exponent as u64), &zeta);
        let forms = stem.each(&conjugates, form);
        let mut zetas = (1..n)
            .filter(|k| k.gcd(&n) == 1)
            .map(|k| ring.pow(&zeta, k as u64));
        if let Some(zeta) = zetas.find(|zeta| evaluate(ring, &forms, zeta) != ring.zero()) {
            return Ok(Some((exponent, zeta)));
        }
    }
    Ok(None)
}

/// σ^count(x), and for each ζ the sum of the ζ^i σ^i(u) over i below `count`, by doubling.
fn resolvents(
    stem: &Stem,
    sigma: &Member,
    u: &Member,
    zetas: &[Element; 2],
    count: usize,
    budget: &Budget,
) -> Result<(Member, [Member; 2]), Error> {
    let single = (sigma.clone(), [u.clone(), u.clone()]);
    if count == 1 {
        return Ok(single);
    }
    let head = if count % 2 == 1 { 1 } else { count / 2 };
    let (shift, tails) = resolvents(stem, sigma, u, zetas, count - head, budget)?;
    let (step, mut sums) = if head == 1 {
        single
    } else {
        (shift.clone(), tails.clone())
    };
    let step = stem.powers(&step, budget)?;
    let members = [&tails[0], &tails[1], &shift];
    let moved = stem.each(&members, |u| stem.compose(u, &step, budget));
    let mut moved: Vec<Member> = moved.into_iter().collect::<Result<_, _>>()?;
    for ((sum, tail), zeta) in sums.iter_mut().zip(&moved).zip(zetas) {
        stem.add_assign(sum, &stem.scale(tail, &stem.ring.pow(zeta, head as u64)));
    }
    Ok((moved.swap_remove(2), sums))
}

/// The sum of two resolvents and its polynomial, if they look exact. The sum is within the size.
fn guess<A: GlobalOrder>(
    field: &StemField<A>,
    stem: &Stem,
    place: &Place,
    [theta, conjugate]: [&Member; 2],
    size: Size,
) -> Option<Subfield<A>> {
    let order = &field.order;
    let n = stem.degree();
    let mut powers = stem.each(&[theta, conjugate], |u| stem.pow(u, n as u64));
    let mut a = powers.swap_remove(0);
    stem.add_assign(&mut a, &powers[0]);
    let b = times(stem, theta, conjugate);
    let both = field.recover_scaled(
        &stem.ring,
        place,
        size * n as f64,
        &[a[0].clone(), b[0].clone()],
    )?;
    // The generator is scaled by the different d, so a and b are by d^n and d^2.
    let different = order.different();
    let a = order.mul(&both[0], &order.pow(&different, n - 1));
    let b = order.mul(&both[1], &different);
    let mut sum = theta.clone();
    stem.add_assign(&mut sum, conjugate);
    Some(Subfield {
        generator: Function::guess_scaled(field, stem, place, &sum, size)?,
        field: Factors::new(order, vec![dickson::polynomial(order, n, &a, &b)]),
    })
}
