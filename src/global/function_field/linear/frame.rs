//! A basis of a vector space inside a finite field, and the numbering of the points that it gives.

use algebra::local::{Element, LocalRing, ResidueField, irreducible_polynomial};
use permgroup::{Budget, Error, Perm, PermGroup, Space};
use rustc_hash::FxHashSet;

use super::{positions, radical};
use crate::completion::evaluate;
use crate::descent::prime_divisors;

/// GF(q), as GF(p)\[y\] modulo a polynomial, with a generator ζ of its units.
pub(super) struct Scalars {
    pub modulus: Vec<u64>,
    /// ζ as a polynomial in y.
    zeta: Vec<u64>,
}

impl Scalars {
    pub fn new(space: &Space) -> Self {
        let p = space.p as u64;
        let units = space.q() - 1;
        let modulus = irreducible_polynomial(p, space.e);
        let field = LocalRing::field(p, &modulus);
        let primes = prime_divisors(units);
        let digits = |k: u64| (0..space.e as u32).map(|i| k / p.pow(i) % p).collect();
        let is_primitive = |zeta: &Vec<u64>| {
            let power = |l: &usize| field.pow(&field.element(zeta), (units / l) as u64);
            primes.iter().all(|l| power(l) != field.one())
        };
        let zeta = (1..).map(digits).find(is_primitive);
        Self {
            zeta: zeta.expect("the units are cyclic"),
            modulus,
        }
    }

    /// An image of y, if the field contains GF(q).
    pub fn generator(&self, field: &ResidueField) -> Option<Element> {
        field.roots(&constants(field.ring(), &self.modulus)).pop()
    }

    /// The image of ζ that goes with one of y.
    pub fn primitive(&self, ring: &LocalRing, y: &Element) -> Element {
        evaluate(ring, &constants(ring, &self.zeta), y)
    }
}

fn constants(ring: &LocalRing, f: &[u64]) -> Vec<Element> {
    f.iter().map(|&c| ring.element(&[c])).collect()
}

/// A coset of SL(d,q): that of the map which multiplies the first vector of a basis by ζ^j, fixes
/// the others, and raises the scalars to the power p^i.
#[derive(Clone, Copy)]
pub(super) struct Twist {
    pub i: usize,
    pub j: usize,
}

/// The least k for which det^k is 1 on the m-th roots of unity, which move no point.
pub(super) fn exponent(space: &Space) -> usize {
    (space.q() - 1) / space.determinants()
}

/// Independent vectors over GF(q), with an image of ζ.
#[derive(Clone)]
pub(super) struct Frame<'a> {
    space: &'a Space,
    ring: &'a LocalRing,
    zeta: Element,
    basis: Vec<Element>,
}

impl<'a> Frame<'a> {
    /// A basis of the space whose vectors have these m-th powers.
    pub fn through(
        space: &'a Space,
        field: &'a ResidueField,
        zeta: &Element,
        points: &[Element],
    ) -> Option<Self> {
        let mut frame = Self {
            space,
            ring: field.ring(),
            zeta: zeta.clone(),
            basis: Vec::new(),
        };
        for _ in 0..space.d {
            let spanned: FxHashSet<Element> = frame.points().into_iter().collect();
            let outside = points.iter().find(|&x| !spanned.contains(x))?;
            frame.basis.push(radical(field, outside, space.m)?);
        }
        Some(frame)
    }

    /// The vectors whose last nonzero coordinate is ζ^j with j below `count`, in a fixed order of
    /// their coordinates.
    fn vectors(&self, count: usize) -> Vec<Element> {
        let ring = self.ring;
        let translates = |span: &[Element], w: &Element, count: usize| {
            let multiples =
                std::iter::successors(Some(w.clone()), |v| Some(ring.mul(v, &self.zeta)));
            let mut sums = Vec::new();
            for v in multiples.take(count) {
                sums.extend(span.iter().cloned().map(|mut u| {
                    ring.add_assign(&mut u, &v);
                    u
                }));
            }
            sums
        };
        let mut span = vec![ring.zero()];
        let mut vectors = Vec::new();
        for (k, w) in self.basis.iter().enumerate() {
            vectors.extend(translates(&span, w, count));
            if k + 1 < self.basis.len() {
                span.extend(translates(&span, w, self.space.q() - 1));
            }
        }
        vectors
    }

    /// The m-th powers of the vectors, each once, in the order that numbers the points.
    pub fn points(&self) -> Vec<Element> {
        let vectors = self.vectors(self.space.multiples());
        let powers = vectors
            .iter()
            .map(|v| self.ring.pow(v, self.space.m as u64));
        let origin = self.space.is_affine.then(|| self.ring.zero());
        origin.into_iter().chain(powers).collect()
    }

    /// Δ = δ^k, for the k of [`exponent`]. Moore's determinant δ = det(w_j^(q^i)) of a basis is the
    /// product of the vectors whose last nonzero coordinate is 1.
    pub fn determinant_power(&self) -> Element {
        let ring = self.ring;
        let vectors = self.vectors(1);
        let delta = vectors.iter().fold(ring.one(), |a, b| ring.mul(&a, b));
        ring.pow(&delta, exponent(self.space) as u64)
    }

    pub fn twisted(&self, Twist { i, j }: Twist) -> Self {
        let ring = self.ring;
        let mut frame = self.clone();
        frame.basis[0] = ring.mul(&self.basis[0], &ring.pow(&self.zeta, j as u64));
        frame.zeta = ring.pow(&self.zeta, ring.p().pow(i as u32));
        frame
    }

    /// The images under generators of SL(d,q): a transvection, a signed cycle and diag(ζ, 1/ζ).
    fn special_images(&self) -> [Self; 3] {
        let ring = self.ring;
        let mut sheared = self.clone();
        ring.add_assign(&mut sheared.basis[0], &self.basis[1]);
        let mut rotated = self.clone();
        rotated.basis.rotate_left(1);
        if self.space.d.is_multiple_of(2) {
            rotated.basis[0] = ring.neg(&rotated.basis[0]);
        }
        let mut scaled = self.twisted(Twist { i: 0, j: 1 });
        let inverse = ring.invert(&self.zeta).expect("ζ is a unit");
        scaled.basis[1] = ring.mul(&self.basis[1], &inverse);
        [sheared, rotated, scaled]
    }
}

/// The group with these cosets of the special group, on the points in the order of any frame.
pub(super) fn group(
    space: &Space,
    scalars: &Scalars,
    twists: &[Twist],
    budget: &Budget,
) -> Result<PermGroup, Error> {
    let p = space.p as u64;
    let ring = &LocalRing::field(p, &irreducible_polynomial(p, space.d * space.e));
    let y = scalars.generator(&ResidueField::new(ring));
    let power = |i| ring.pow(&ring.generator(), i as u64);
    let frame = Frame {
        space,
        ring,
        zeta: scalars.primitive(ring, &y.expect("GF(q) lies in GF(q^d)")),
        basis: (0..space.d).map(power).collect(),
    };
    let points = frame.points();
    let permutation = |images: Vec<Element>| {
        let images = positions(&images, &points).and_then(Perm::from_images);
        images.expect("a semilinear map permutes the points")
    };
    // The linear twists form a cyclic group, and so do the automorphisms of GF(q).
    let linear = twists.iter().filter(|t| t.i == 0 && t.j > 0);
    let semilinear = twists.iter().filter(|t| t.i > 0);
    let least = [linear.min_by_key(|t| t.j), semilinear.min_by_key(|t| t.i)];
    let twisted = least.into_iter().flatten().map(|&t| frame.twisted(t));
    let mut generators = Vec::new();
    for image in frame.special_images().into_iter().chain(twisted) {
        budget.check()?;
        generators.push(permutation(image.points()));
    }
    if space.is_affine {
        let mut translated = points.clone();
        (translated.iter_mut()).for_each(|x| ring.add_assign(x, &points[1]));
        generators.push(permutation(translated));
    }
    let order = space.special_order() * twists.len();
    Ok(PermGroup::with_order(points.len(), generators, order))
}
