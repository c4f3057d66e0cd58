//! A smaller polynomial for a number field, by the method of Cohen and Diaz y Diaz.
//!
//! The order Z\[a\] is enlarged without factoring its discriminant (Buchmann and Lenstra), its basis
//! is reduced for the sum T2 of the squared absolute values, and a short generator is taken.
//! Approximations guide the search, so the caller must check what it finds.

mod dedekind;
mod generator;
mod moduli;
mod order;
mod round_two;

use rug::Integer;

use crate::exact::{Integers, Poly, PolyRing, Ring};
use crate::flint::matrix::Matrix;
use crate::flint::polynomial::ZPoly;
use crate::local::reducing_operations;
use crate::tuning::{EMBEDDING_BITS, MOST_ENLARGEMENTS, ROUNDS_PER_REDUCTION};
use moduli::Moduli;
use order::{Lattice, Order};

/// A polynomial over a field of fractions, as a numerator and a denominator.
pub type Scaled<E = Integer, D = Integer> = (Poly<E>, D);

/// Another polynomial g for the field of a root a.
pub struct Model<E = Integer, D = Integer> {
    /// The monic g.
    pub polynomial: Poly<E>,
    /// A root b of g, as a polynomial in a.
    pub new_root: Scaled<E, D>,
    /// The root a, as a polynomial in b.
    pub old_root: Scaled<E, D>,
}

/// About the number of bits in the largest root of a monic polynomial (Fujiwara's bound).
pub fn root_bits(f: &[Integer]) -> u32 {
    let from_top = f.iter().rev().zip(0..).skip(1);
    let bits = from_top.map(|(c, k)| c.significant_bits().div_ceil(k));
    bits.max().unwrap_or(0) + 1
}

/// A small polynomial for the field of the monic irreducible `f`, of degree at least 2.
///
/// The primes that ramify in the field should divide one of the `hints`, which part them from the
/// primes of the index. `None` if no generator is found, or as soon as `proceed` returns false.
pub fn reduce(f: &[Integer], hints: &[Integer], proceed: &dyn Fn() -> bool) -> Option<Model> {
    let poll = || proceed().then_some(());
    let mut moduli = Moduli::new(PolyRing::new(Integers, 'x').discriminant(f), hints)?;
    let n = f.len() - 1;
    let scale = EMBEDDING_BITS + 2 * f.iter().map(Integer::significant_bits).max()?;
    let polynomial = ZPoly::new(f);
    let (powers, real) = polynomial.embeddings(scale, scale + n as u32 * root_bits(f));
    poll()?;

    // Dedekind's step takes most large primes out of the index, and needs no table of products.
    // The table is small only once the basis is reduced.
    let mut lattice = Lattice::above(n, &dedekind::enlargements(f, &mut moduli));
    poll()?;
    lattice.basis = &reducing_operations(&lattice.basis * &powers) * &lattice.basis;
    poll()?;
    let embedded =
        |order: &Order| (&order.lattice.basis * &powers).over(&order.lattice.denominator);
    let reduced = |order: Order| {
        order.rebased(&Lattice {
            basis: reducing_operations(embedded(&order)),
            denominator: 1.into(),
        })
    };
    let mut order = Order::new(&polynomial, lattice)?;
    for round in 1..=MOST_ENLARGEMENTS {
        poll()?;
        let parts = round_two::enlargements(&order, &mut moduli);
        if parts.is_empty() {
            break;
        }
        order = order.rebased(&Lattice::above(n, &parts))?;
        if round.is_multiple_of(ROUNDS_PER_REDUCTION) {
            order = reduced(order)?;
        }
    }

    let order = reduced(order)?;
    poll()?;
    let candidates = generator::candidates(&embedded(&order).rows(), real);
    let polynomials = candidates.into_iter().filter_map(|element| {
        let g = order.multiplication(&element).characteristic_polynomial();
        (g.gcd(&g.derivative()).degree() == 0).then(|| (element, g.to_poly()))
    });
    let (element, g) = polynomials.min_by_key(|(_, g)| length(g))?;
    let (element, g) = with_usual_sign(element, g);
    Some(Model {
        polynomial: g,
        new_root: order.in_powers(&element),
        old_root: order.root_in_powers_of(&element)?,
    })
}

/// The length in print, and then the size of the coefficients.
fn length(g: &Poly<Integer>) -> (usize, Integer) {
    let sum = g.iter().map(|c| Integer::from(c.abs_ref())).sum();
    let ring = PolyRing::new(Integers, 'x');
    (ring.format(g).len(), sum)
}

/// Of b and -b, the one for which the first coefficient that tells them apart is negative.
fn with_usual_sign(mut element: Vec<Integer>, g: Poly<Integer>) -> (Vec<Integer>, Poly<Integer>) {
    let mut g = g.into_vec();
    let first = g.iter().rev().skip(1).step_by(2).find(|c| !c.is_zero());
    if first.is_some_and(Integer::is_positive) {
        let odd = g.iter_mut().rev().skip(1).step_by(2);
        odd.chain(&mut element).for_each(|c| *c *= -1);
    }
    (element, Poly::new(g))
}

/// Vectors modulo q, each of which is q times an algebraic integer.
struct Enlargement {
    modulus: Integer,
    vectors: Vec<Vec<Integer>>,
}

/// The matrix with `c` on its diagonal.
fn scalar(n: usize, c: &Integer) -> Matrix {
    let entry = |is_diagonal| if is_diagonal { c.clone() } else { 0.into() };
    let row = |i| (0..n).map(|j| entry(i == j)).collect();
    Matrix::new(&Vec::from_iter((0..n).map(row)))
}
