//! The branch points of a cover of the line over Q, and the primes at which they stay apart.

use algebra::exact::{Integers, Poly, PolyRing, Ring, RingElement, Ufd};
use rug::Integer;

use super::{Bivariate, prime_field, reduce};

/// The finite branch points, and perhaps more.
pub(super) struct Branching {
    /// The product of the discriminants of the factors, up to multiplicities.
    discriminant: Poly<Integer>,
    /// Its squarefree part.
    points: Poly<Integer>,
}

impl Branching {
    pub fn new(factors: &[Bivariate]) -> Self {
        let in_t = PolyRing::new(Integers, 't');
        let discriminant = factors.iter().fold(in_t.one(), |product, f| {
            in_t.mul(&product, &small_discriminant(f))
        });
        let points = in_t.quotient(
            &discriminant,
            &in_t.gcd(&discriminant, &in_t.derivative(&discriminant)),
        );
        Self {
            discriminant,
            points,
        }
    }

    pub fn contains(&self, t0: &Integer) -> bool {
        PolyRing::new(Integers, 't')
            .evaluate(&self.points, t0)
            .is_zero()
    }

    /// Whether the branch points, t0 and infinity stay distinct modulo p.
    pub fn is_good(&self, p: u64, t0: &Integer) -> bool {
        let in_t = PolyRing::new(prime_field(p), 't');
        let discriminant = reduce(&self.discriminant, in_t.base());
        let points = reduce(&self.points, in_t.base());
        discriminant.len() == self.discriminant.len()
            && !in_t
                .evaluate(&discriminant, &in_t.base().integer(t0.clone()))
                .is_zero()
            && in_t.gcd(&points, &in_t.derivative(&points)).degree() == 0
    }
}

/// A polynomial with the same roots as the discriminant of the monic f. If f was made monic by
/// multiplying its roots by c, it is c times the far smaller discriminant from before the scaling.
fn small_discriminant(f: &Bivariate) -> Poly<Integer> {
    let in_t = PolyRing::new(Integers, 't');
    let n = f.degree();
    let in_x = PolyRing::new(in_t.clone(), 'x');
    let c = f[..n - 1].iter().fold(in_t.zero(), |c, a| in_t.gcd(&c, a));
    let lower = (0..n).map(|i| in_t.divide(&f[i], &in_t.pow(&c, n - 1 - i)));
    match lower.chain([Some(c.clone())]).collect::<Option<Vec<_>>>() {
        Some(unscaled) if n > 2 => in_t.mul(&c, &in_x.discriminant(&unscaled)),
        _ => in_x.discriminant(f),
    }
}
