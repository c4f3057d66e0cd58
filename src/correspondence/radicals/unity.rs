//! The roots of unity that radicals may need, and the action of the Galois group on them.

use algebra::exact::{Field, FractionOf, Fractions, Order, Poly, Ring, RingElement};
use algebra::local::Element;
use num_integer::Integer as _;
use permgroup::{Budget, Perm, PermGroup};

use crate::correspondence::Error;
use crate::descent::prime_divisors;
use crate::global::ExactRoots;
use crate::input::{Core, Of, shifted};

/// The number of primitive roots of unity of a prime power order.
pub(super) fn totient(q: usize) -> usize {
    q - q / prime_divisors(q)[0]
}

/// The orders of the roots of unity that may be needed, ascending.
///
/// A step of prime index l needs the l-th roots. If those are not all conjugate over the field at
/// hand, they are written in radicals too, of indices that divide l - 1. A factor g(x^e) is best
/// solved with the e-th roots, which lie in its splitting field.
pub(super) fn orders<A: Order>(
    field: &Fractions<A>,
    cores: &[Core<A>],
    order: usize,
) -> Vec<usize> {
    let mut orders = prime_divisors(order);
    let mut next = 0;
    while let Some(&l) = orders.get(next) {
        let new = prime_divisors(l - 1)
            .into_iter()
            .filter(|k| !orders.contains(k));
        orders.extend(Vec::from_iter(new));
        next += 1;
    }
    let e = cores
        .iter()
        .fold(1, |e, core| e.lcm(&step(field, &core.polynomial)));
    let part = |l: usize| e.gcd(&l.pow(e.ilog(l)));
    orders.extend(prime_divisors(e).into_iter().map(part));
    orders.retain(|&q| !field.natural(q).is_zero());
    orders.sort_unstable();
    orders.dedup();
    orders
}

/// The largest e for which f, with the mean of its roots moved to 0, is a polynomial in x^e.
fn step<A: Order>(field: &Fractions<A>, f: &Poly<Of<A>>) -> usize {
    let f: Vec<FractionOf<A>> = f.iter().map(|c| c.clone().into()).collect();
    let n = f.len() - 1;
    let mean = field.divide(&field.neg(&f[n - 1]), &field.natural(n));
    let centred = shifted(field, &f, &mean.unwrap_or_default());
    (0..=n)
        .filter(|&i| !centred[i].is_zero())
        .fold(0, |e, i| e.gcd(&i))
}

/// One irreducible factor of the cyclotomic polynomial of a prime power order.
pub(super) struct Cyclotomic<A: Order> {
    order: usize,
    pub core: Core<A>,
}

impl<A: Order> Cyclotomic<A>
where
    Fractions<A>: Field<Element = FractionOf<A>>,
{
    pub fn new(field: &Fractions<A>, order: usize) -> Self {
        let step = order - totient(order);
        let coefficient = |i: usize| field.natural(i.is_multiple_of(step).into());
        let f = Vec::from_iter((0..=totient(order)).map(coefficient));
        Self {
            order,
            core: Core::new(field, &field.factor(&f)[0].0, field.zero()),
        }
    }

    /// Whether its roots lie outside the base field.
    pub fn moves(&self) -> bool {
        self.core.polynomial.degree() > 1
    }
}

/// Where the conjugates of one root of unity stand among the roots.
struct Conjugates {
    order: usize,
    first: usize,
    /// The power of the first that each is. Empty if it lies in the base field.
    exponents: Vec<usize>,
}

/// A primitive root of unity z, of an order that all the others divide.
pub(super) struct Unity {
    pub order: usize,
    pub residue: Element,
    parts: Vec<Conjugates>,
}

impl Unity {
    /// The roots of the factors that move stand in turn, from `first` on.
    pub fn new<A: Order>(
        field: &Fractions<A>,
        factors: &[Cyclotomic<A>],
        (roots, mut first): (&mut impl ExactRoots<A>, usize),
        budget: &Budget,
    ) -> Result<Self, Error>
    where
        Fractions<A>: Field<Element = FractionOf<A>>,
    {
        let (ring, residues) = roots.completion().all_roots(1, budget)?;
        let order = factors.iter().fold(1, |m, factor| m.lcm(&factor.order));
        let mut unity = Self {
            order,
            residue: ring.one(),
            parts: Vec::new(),
        };
        for factor in factors {
            let Core { polynomial, root } = &factor.core;
            let residue = |c| roots.residue(&ring, &c).ok_or(Error::Refuted);
            let mut exponents = Vec::new();
            let z = match factor.moves() {
                false => {
                    residue(field.quotient(&field.neg(&polynomial[0].clone().into()), &root[1]))?
                }
                true => {
                    let scale = residue(field.quotient(&field.one(), &root[1]))?;
                    let own = &residues[first..first + polynomial.degree()];
                    let z = ring.mul(&own[0], &scale);
                    for conjugate in own.iter().map(|root| ring.mul(root, &scale)) {
                        let exponent =
                            (1..factor.order).find(|&e| ring.pow(&z, e as u64) == conjugate);
                        exponents.push(exponent.ok_or(Error::Refuted)?);
                    }
                    z
                }
            };
            if (order / factor.order).gcd(&factor.order) == 1 {
                unity.residue = ring.mul(&unity.residue, &z);
            }
            let count = exponents.len();
            unity.parts.push(Conjugates {
                order: factor.order,
                first,
                exponents,
            });
            first += count;
        }
        Ok(unity)
    }

    /// The k with z^g = z^k, by the Chinese remainder theorem.
    pub fn character(&self, g: &Perm) -> usize {
        let mut k = 1;
        let mut modulus = 1;
        for part in self.parts.iter().rev() {
            if !modulus.is_multiple_of(&part.order) {
                let wanted = match part.exponents.is_empty() {
                    true => 1,
                    false => part.exponents[g.apply(part.first) - part.first],
                };
                while k % part.order != wanted {
                    k += modulus;
                }
                modulus *= part.order;
            }
        }
        k
    }

    /// Whether the field of this subgroup holds the e-th roots of unity.
    pub fn is_fixed(&self, e: usize, group: &PermGroup) -> bool {
        let fixes = |g: &Perm| self.character(g) % e == 1 % e;
        self.order.is_multiple_of(e) && group.generators().iter().all(fixes)
    }

    pub fn orders(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.parts.iter().map(|part| part.order)
    }

    /// The numbers of some conjugate roots of unity of this order, which must be one of `orders`.
    pub fn roots(&self, order: usize) -> std::ops::Range<usize> {
        let part = self.parts.iter().find(|part| part.order == order);
        let part = part.expect("the order was foreseen");
        part.first..part.first + part.exponents.len()
    }
}
