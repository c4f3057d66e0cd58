//! The kinds of resolvent, and their evaluation in a ring to which the base ring maps.

use rug::Integer;

use super::linear::{self, Forms, across_blocks, form_count, relative_count, symmetries};
use super::power_sums::{PowerSums, transform};
use super::{Proceed, multiply_zeros};
use crate::exact::{Poly, PolyRing, Quotient, Ring, RingElement};

/// A polynomial with a system of blocks of its roots, as the norm of the polynomial of one block.
#[derive(Clone, Debug)]
pub struct Tower<E> {
    /// The monic polynomial whose roots are in the blocks.
    pub polynomial: Poly<E>,
    /// The monic h(y) that defines the subfield.
    pub subfield: Poly<E>,
    /// The monic polynomial of a block, with coefficients modulo h, times the denominator.
    pub block: Poly<Poly<E>>,
    /// Not zero.
    pub denominator: E,
}

impl<E: RingElement> Tower<E> {
    /// The tower with an integral, monic block polynomial, over a domain.
    pub fn new<R: Ring<Element = E>>(ring: &R, subfield: Poly<E>, block: Poly<Poly<E>>) -> Self {
        let coordinate = |c: &Poly<E>, i: usize| c.get(i).cloned().unwrap_or_default();
        let in_x = |i| block.iter().map(|c| coordinate(c, i)).collect();
        let in_y: Poly<Poly<E>> = (0..subfield.degree()).map(in_x).collect();
        let h: Poly<_> = subfield.iter().cloned().map(Poly::constant).collect();
        Tower {
            polynomial: PolyRing::new(ring.clone(), 'x').resultant(&h, &in_y),
            subfield,
            block,
            denominator: ring.one(),
        }
    }

    /// The tower whose block polynomial is `block` over its leading coefficient `denominator`, if
    /// the norm of that is integral.
    pub fn with_denominator<R: Ring<Element = E>>(
        ring: &R,
        subfield: Poly<E>,
        block: Poly<Poly<E>>,
        denominator: E,
    ) -> Option<Self> {
        let tower = Tower::new(ring, subfield, block);
        let leading = ring.pow(&denominator, tower.subfield.degree());
        Some(Tower {
            polynomial: ring.divide_polys(&tower.polynomial, &[leading])?,
            denominator,
            ..tower
        })
    }

    /// The number of roots in a block.
    pub fn block_size(&self) -> usize {
        self.block.degree()
    }

    /// The size of a block, and the number of blocks.
    pub fn shape(&self) -> [usize; 2] {
        [self.block_size(), self.subfield.degree()]
    }
}

/// What to compute from monic polynomials. `by` is a Tschirnhaus transformation that is applied to
/// the roots first, unless it is zero. A form is a list of coefficients, at most one for each root.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Recipe<E> {
    /// For each form, the polynomial of its values over its orbit under S_n. They share their
    /// by-products.
    Linear {
        f: Poly<E>,
        by: Poly<E>,
        forms: Vec<Vec<E>>,
    },
    /// The polynomial of the sums of a root of each.
    Sum { f: [Poly<E>; 2], by: [Poly<E>; 2] },
    /// The polynomial of the values of a sum of forms, one for each of some blocks, over its orbit
    /// under S_m wr S_l.
    Relative {
        tower: Tower<E>,
        by: Poly<E>,
        forms: Vec<Vec<E>>,
    },
    /// A quadratic whose roots the odd permutations swap: x^2 - disc f, or in characteristic 2
    /// that of Berlekamp's discriminant.
    Sign { f: Poly<E> },
    /// The product of those quadratics over the blocks.
    BlockSigns { tower: Tower<E>, by: Poly<E> },
}

/// A homomorphism, or a lifting, of the base ring's elements.
pub type Map<'a, E, R> = &'a dyn Fn(&E) -> <R as Ring>::Element;

impl<E: RingElement> Recipe<E> {
    /// The linear resolvent of one form.
    pub fn linear(f: Poly<E>, by: Poly<E>, form: Vec<E>) -> Self {
        let forms = vec![form];
        Recipe::Linear { f, by, forms }
    }

    /// The degrees of the results, if they fit a word.
    pub fn degrees(&self) -> Option<Vec<usize>> {
        Some(match self {
            Recipe::Linear { f, forms, .. } => {
                let degree = |form: &Vec<E>| form_count(f.degree(), form).to_usize();
                return forms.iter().map(degree).collect();
            }
            Recipe::Sum { f, .. } => vec![f[0].degree() * f[1].degree()],
            Recipe::Relative { tower, forms, .. } => {
                vec![relative_count(tower.shape(), forms).to_usize()?]
            }
            Recipe::Sign { .. } => vec![2],
            Recipe::BlockSigns { tower, .. } => vec![2 * tower.subfield.degree()],
        })
    }

    /// How many digits a lifting from characteristic p needs, to cover the divisions by p.
    pub(super) fn digits(&self, p: u64) -> Option<u32> {
        let (n, terms) = match self {
            Recipe::Linear { f, forms, .. } => (f.degree(), forms.iter().map(Vec::len).max()?),
            Recipe::Sum { .. } => (1, 0),
            Recipe::Relative { tower, forms, .. } => {
                (tower.block_size(), forms.iter().map(Vec::len).sum())
            }
            Recipe::Sign { f } => (f.degree(), 0),
            Recipe::BlockSigns { tower, .. } => (tower.block_size(), 0),
        };
        let newton = (self.degrees()?.into_iter().fold(n, usize::max) as u64).ilog(p);
        // The symmetries of the terms divide terms!, even once the forms are centred.
        let powers = std::iter::successors(Some(p), |power| power.checked_mul(p));
        let symmetries: u64 = powers.map(|power| terms as u64 / power).sum();
        // `sign` divides by 4.
        let quarter = if p == 2 && terms == 0 { 2 } else { 0 };
        Some(1 + newton + u32::try_from(symmetries).ok()? + quarter)
    }

    /// An equivalent recipe whose tower has the denominator 1, and the factor by which its zeros
    /// are larger. `None` if there is no tower.
    pub(super) fn integral<R: Ring<Element = E>>(&self, ring: &R) -> Option<(Self, E)> {
        let mut recipe = self.clone();
        let (tower, by, weight) = match &mut recipe {
            Recipe::Relative { tower, by, .. } => (tower, by, 1),
            Recipe::BlockSigns { tower, by } => {
                let m = tower.block_size();
                (tower, by, m * (m - 1) / 2)
            }
            _ => return None,
        };
        let d = std::mem::replace(&mut tower.denominator, ring.one());
        let m = tower.block_size();
        let scalars = PolyRing::new(ring.clone(), 'y');
        let lower = (0..m).map(|i| scalars.scale(&tower.block[i], &ring.pow(&d, m - 1 - i)));
        tower.block = lower.chain([scalars.one()]).collect();
        tower.polynomial = multiply_zeros(ring, &tower.polynomial, &d);
        *by = multiply_zeros(ring, by, &d);
        let scale = ring.pow(&d, by.degree().max(1) * weight);
        Some((recipe, scale))
    }

    /// The results in `ring`. `None` if a denominator is not a unit there, or on being stopped.
    pub(crate) fn evaluate<R: Ring>(
        &self,
        ring: &R,
        map: Map<E, R>,
        characteristic_two: bool,
        proceed: Proceed,
    ) -> Option<Vec<Poly<R::Element>>> {
        let degrees = self.degrees()?;
        let sums = PowerSums::new(ring, *degrees.iter().max()?, proceed);
        let image = |f: &[E]| f.iter().map(map).collect::<Poly<_>>();
        let roots = |f: &Poly<E>, by: &Poly<E>| transformed(ring, image(f), &image(by), proceed);
        let (tower, by) = match self {
            Recipe::Linear { f, by, forms } => {
                let n = f.degree();
                let f = roots(f, by)?;
                let mut values = Forms::new(&sums, &f)?;
                let resolvent = |(form, &degree): (&Vec<E>, _)| {
                    let (form, shift) = linear::centred(ring, n, &mapped(form, map)?);
                    let repeats = ring.integer(symmetries(&form));
                    sums.polynomial(&values.values(&form, &shift)?, degree, &repeats)
                };
                return forms.iter().zip(&degrees).map(resolvent).collect();
            }
            Recipe::Sum { f, by } => {
                let [a, b] = [0, 1].map(|i| sums.zeros(&roots(&f[i], &by[i])?));
                let all = sums.sums(&a?, &b?)?;
                return Some(vec![sums.polynomial(&all, degrees[0], &ring.one())?]);
            }
            Recipe::Sign { f } => {
                return Some(vec![sign(ring, &image(f), characteristic_two, proceed)?]);
            }
            Recipe::Relative { tower, by, .. } | Recipe::BlockSigns { tower, by } => (tower, by),
        };

        let subfield = Quotient::new(ring.clone(), image(&tower.subfield), 'y');
        let above = PowerSums::new(&subfield, degrees[0], proceed);
        let inverse = ring.divide(&ring.one(), &map(&tower.denominator))?;
        let scale = |c: &Poly<E>| subfield.polynomials().scale(&image(c), &inverse);
        let constant = |c: &E| Poly::constant(map(c));
        let by = by.iter().map(constant).collect();
        let g = tower.block.iter().map(scale).collect();
        let g = transformed(&subfield, g, &by, proceed)?;
        let (lists, kinds, repeats) = match self {
            Recipe::Relative { forms, .. } => within_blocks(&above, &g, forms, &constant)?,
            _ => {
                let quadratic = sign(&subfield, &g, characteristic_two, proceed)?;
                (vec![above.zeros(&quadratic)?], vec![0], 1.into())
            }
        };
        let all = across_blocks(&sums, &above, &lists, &kinds, proceed)?;
        let repeats = ring.integer(repeats);
        Some(vec![sums.polynomial(&all, degrees[0], &repeats)?])
    }
}

/// The image of a form, unless distinct coefficients meet, as they may modulo an unlucky prime.
fn mapped<E: RingElement, F: RingElement>(form: &[E], map: &dyn Fn(&E) -> F) -> Option<Vec<F>> {
    let form = linear::support(form);
    let image = linear::support(&form.iter().map(map).collect::<Vec<_>>());
    (image.len() == form.len() && symmetries(&image) == symmetries(&form)).then_some(image)
}

fn transformed<R: Ring>(
    ring: &R,
    f: Poly<R::Element>,
    by: &Poly<R::Element>,
    proceed: Proceed,
) -> Option<Poly<R::Element>> {
    if by.is_empty() {
        return Some(f);
    }
    transform(ring, &f, by, proceed)
}

type Lists<R> = (Vec<Vec<<R as Ring>::Element>>, Vec<usize>, Integer);

/// The values of each distinct form in one block; which of them each form is; and how often each
/// value of their sum will come up.
fn within_blocks<E: RingElement, R: Ring>(
    sums: &PowerSums<R>,
    g: &Poly<R::Element>,
    forms: &[Vec<E>],
    map: Map<E, R>,
) -> Option<Lists<R>> {
    let mut forms = linear::supports(forms);
    forms.sort_unstable();
    let mut values = Forms::new(sums, g)?;
    let mut lists = Vec::new();
    let mut kinds = Vec::new();
    let mut repeats = symmetries(&forms);
    for equal in forms.chunk_by(|a, b| a == b) {
        let (form, shift) = linear::centred(sums.ring, g.degree(), &mapped(&equal[0], map)?);
        kinds.extend(equal.iter().map(|_| lists.len()));
        equal.iter().for_each(|_| repeats *= symmetries(&form));
        lists.push(values.values(&form, &shift)?);
    }
    Some((lists, kinds, repeats))
}

/// The product of the values of `g` at the roots of the monic `f`.
fn norm<R: Ring>(
    ring: &R,
    f: &Poly<R::Element>,
    g: &Poly<R::Element>,
    proceed: Proceed,
) -> Option<R::Element> {
    if f.degree() == 0 {
        return Some(ring.one());
    }
    let negative = g.iter().map(|c| ring.neg(c)).collect();
    Some(transform(ring, f, &negative, proceed)?[0].clone())
}

/// The quadratic of [`Recipe::Sign`].
///
/// In characteristic 2, let s be the product of the sums of two roots, which by Orlando's formula
/// is the resultant of the even and odd parts of f. Then (s + sqrt disc) / 2 is a polynomial in the
/// roots with integer coefficients, so its quadratic survives the reduction modulo 2.
fn sign<R: Ring>(
    ring: &R,
    f: &Poly<R::Element>,
    characteristic_two: bool,
    proceed: Proceed,
) -> Option<Poly<R::Element>> {
    let n = f.degree();
    let derivative = PolyRing::new(ring.clone(), 'x').derivative(f);
    let mut minus_discriminant = norm(ring, f, &derivative, proceed)?;
    if n % 4 < 2 {
        ring.negate(&mut minus_discriminant);
    }
    if !characteristic_two {
        return Some(Poly::new(vec![minus_discriminant, ring.zero(), ring.one()]));
    }
    let part = |parity: usize| f.iter().skip(parity).step_by(2).cloned().collect();
    let s = norm(ring, &part(n % 2), &part(1 - n % 2), proceed)?;
    let difference = ring.add(&ring.mul(&s, &s), &minus_discriminant);
    let product = ring.divide(&difference, &ring.natural(4))?;
    Some(Poly::new(vec![product, s, ring.one()]))
}
