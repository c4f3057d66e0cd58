//! The Galois closure of the towers, a layer at a time, with its automorphisms.
//!
//! Let M be Galois over Q_p and contain every conjugate of some E'. The conjugates of the layer
//! over E' generate a Kummer extension of M that is again Galois over Q_p. Its group is generated
//! by any extensions of the generators for M, and by the maps that multiply one radical by ζ.

use std::rc::Rc;

use permgroup::Perm;

use super::base::{Base, Digits, ZetaPowers};
use super::kummer::{Goal, Kummer, Monomial, Sum};
use super::radicals::Radicals;
use super::stem::Layer;
use crate::p_adic::tower::{Attempt, Ball, FieldMap, LocalField, check_size};

/// An embedding in M: a power of Frobenius on W, and the image of the uniformiser.
#[derive(Clone)]
pub(super) struct Embedding {
    pub twist: usize,
    pub image: Ball,
}

/// A field M that is Galois over Q_p and totally wildly ramified over T.
pub(super) struct Closure {
    pub field: Rc<LocalField>,
    zeta: Ball,
    /// Extensions of the Frobenius element and the inertia generator of T, and then generators of
    /// the group of M over T. `None` is the identity.
    generators: Vec<Option<Embedding>>,
    /// For each factor, the embeddings in M of the field E' below its next layer.
    pub embeddings: Vec<Vec<Embedding>>,
}

/// A conjugate of a layer, whose roots are one block of the roots of a factor.
struct Block {
    twist: usize,
    radicals: Vec<Monomial>,
    /// The root with the number a is the sum over m of `terms[m]` ζ^(a·m), with a and m as vectors.
    terms: Vec<Monomial>,
}

/// One step of the Galois closure: the Kummer extension of M by all the conjugates of at most one
/// layer of each factor.
pub(super) struct Storey<'a> {
    below: &'a Closure,
    pub kummer: Kummer<'a>,
    /// For each factor its blocks; none if it has no layer here.
    blocks: Vec<Vec<Block>>,
}

/// An automorphism of a storey.
struct Automorphism<'a> {
    on_base: FieldMap<'a>,
    on_radicals: Vec<Monomial>,
}

impl Closure {
    /// T, with the embeddings of maximal tame subfields that have the given e and f.
    pub fn new(base: &Base, subfields: impl Iterator<Item = (usize, usize)>) -> Self {
        let embedding = |twist, j| Embedding {
            twist,
            image: base.conjugate(j),
        };
        let conjugates = |(e, f)| (0..e * f).map(|k| embedding(k / e, k % e)).collect();
        Self {
            field: base.field.clone(),
            zeta: base.zeta.clone(),
            generators: vec![
                (base.field.w.degree() > 1).then(|| embedding(1, 0)),
                (base.field.e > 1).then(|| embedding(0, 1)),
            ],
            embeddings: subfields.map(conjugates).collect(),
        }
    }

    pub fn storey(&self, layers: &[Option<&Layer>], goal: Goal) -> Attempt<Storey<'_>> {
        let mut kummer = Kummer::new(&self.field, goal);
        let mut blocks = Vec::new();
        for (layer, embeddings) in layers.iter().zip(&self.embeddings) {
            let conjugates = layer
                .iter()
                .flat_map(|layer| embeddings.iter().map(move |e| (layer, e)));
            let own =
                conjugates.map(|(layer, embedding)| Block::new(&mut kummer, layer, embedding));
            blocks.push(own.collect::<Attempt<_>>()?);
        }
        Ok(Storey {
            below: self,
            kummer,
            blocks,
        })
    }
}

impl Block {
    fn new(kummer: &mut Kummer, layer: &Layer, embedding: &Embedding) -> Attempt<Self> {
        let field = kummer.field;
        let uses = layer.radicands.len() + layer.coefficients.len();
        let map = FieldMap::new(layer.e, field, embedding.twist, &embedding.image, uses);
        let radicals = layer.radicands.iter().map(|a| kummer.root(&map.apply(a)));
        let radicals: Vec<Monomial> = radicals.collect::<Attempt<_>>()?;
        let mut terms = vec![Monomial::constant(field.integer(1))];
        for radical in &radicals {
            for k in 0..terms.len() * (field.w.p() - 1) {
                terms.push(kummer.mul(&terms[k], radical));
            }
        }
        for (term, c) in terms.iter_mut().zip(&layer.coefficients) {
            term.coefficient = field.mul(&term.coefficient, &map.apply(c));
        }
        Ok(Self {
            twist: embedding.twist,
            radicals,
            terms,
        })
    }
}

impl Automorphism<'_> {
    fn apply(&self, kummer: &Kummer, a: &Monomial) -> Monomial {
        let factors = self.on_radicals.iter().zip(&a.exponents);
        let factors = factors.flat_map(|(image, &count)| std::iter::repeat_n(image, count));
        let coefficient = Monomial::constant(self.on_base.apply(&a.coefficient));
        factors.fold(coefficient, |product, image| kummer.mul(&product, image))
    }
}

impl<'a> Storey<'a> {
    fn rank(&self) -> usize {
        self.kummer.pivots.len()
    }

    pub fn ramification_index(&self) -> usize {
        let field = self.kummer.field;
        field
            .e
            .saturating_mul(field.w.p().saturating_pow(self.rank() as u32))
    }

    /// An extension of an automorphism of M. The radicals are independent, so each may go to any
    /// p-th root of the image of its radicand.
    fn extend(&mut self, sigma: &Embedding, uses: usize) -> Attempt<Automorphism<'a>> {
        let field = self.kummer.field;
        let rank = self.rank();
        let mut extended = Automorphism {
            on_base: FieldMap::new(field.e, field, sigma.twist, &sigma.image, 2 * rank + uses),
            on_radicals: Vec::new(),
        };
        for k in 0..rank {
            let radicand = extended.on_base.apply(&self.kummer.pivots[k].source);
            let source = self.kummer.root(&radicand)?;
            let pivot = &self.kummer.pivots[k];
            let cofactor = Monomial::new(pivot.multiplier.clone(), pivot.exponents.clone());
            let cofactor = extended.apply(&self.kummer, &cofactor);
            let mut image = self.kummer.mul(&source, &cofactor);
            if !self.kummer.is_ramified(k) {
                image.coefficient = self.keep_twist(sigma, k, &image.coefficient)?;
            }
            extended.on_radicals.push(image);
        }
        assert!(self.rank() == rank, "the extension is Galois");
        Ok(extended)
    }

    /// Θ_k is unramified, and goes to a multiple of `b` Θ_k^m by a root of unity. Chooses the one
    /// with which inertia stays inertia and Frobenius stays Frobenius on the larger residue field.
    ///
    /// Write Θ_k = 1 + cπ^i, and its radicand as 1 + Dπ^(ip). Then c^p is D plus a multiple of c. The
    /// image of Θ_k is 1 + σ(c) σ(π)^i. So the i-th digit of its coefficient is 0 if σ(c) = c, and
    /// D σ(π)^i / π^i if σ(c) = c^p.
    fn keep_twist(&self, sigma: &Embedding, k: usize, b: &Ball) -> Attempt<Ball> {
        let field = self.kummer.field;
        let residues = self.kummer.field.w.residues();
        let critical = self.kummer.critical();
        let unity = ZetaPowers::new(field, &self.below.zeta);
        let digit = |unit: &Ball, level| field.digit(&field.sub(unit, &field.integer(1)), level);
        let level = critical - field.ramification();
        let wanted = match sigma.twist {
            0 => residues.zero(),
            _ => {
                let stretch = residues.pow(&field.digit(&sigma.image, 1)?, level as u64);
                residues.mul(&stretch, &digit(&self.kummer.pivots[k].radicand, critical)?)
            }
        };
        for candidate in (0..field.w.p()).map(|j| unity.times(b, j)) {
            if digit(&candidate, level)? == wanted {
                return Ok(candidate);
            }
        }
        unreachable!("an automorphism extends in every way to the unramified extension")
    }

    fn block_roots(&self, terms: &[Monomial], unity: &ZetaPowers) -> Vec<Sum> {
        let digits = Digits(self.kummer.field.w.p());
        let root = |a| {
            let mut sum = Sum::new();
            for (m, term) in terms.iter().enumerate() {
                let coefficient = unity.times(&term.coefficient, digits.dot(a, m));
                self.kummer.add_term(&mut sum, &term.exponents, coefficient);
            }
            sum
        };
        (0..terms.len()).map(root).collect()
    }

    /// For each factor, the conjugates of its layer's generator, block by block.
    pub fn roots(&self) -> Vec<Vec<Sum>> {
        let unity = ZetaPowers::new(self.kummer.field, &self.below.zeta);
        let of_factor = |blocks: &Vec<Block>| {
            let roots = |block: &Block| self.block_roots(&block.terms, &unity);
            blocks.iter().flat_map(roots).collect()
        };
        self.blocks.iter().map(of_factor).collect()
    }

    /// The generators of the group on the roots, in the order of [`Closure::generators`].
    pub fn permutations(&mut self) -> Attempt<Vec<Perm>> {
        let roots = self.roots();
        let degree = roots.iter().map(Vec::len).sum();
        let mut permutations = Vec::new();
        let mut generators = self.below.generators.clone();
        let ramified: Vec<usize> = (0..self.rank())
            .filter(|&k| self.kummer.is_ramified(k))
            .collect();
        if ramified.len() < self.rank() {
            let image = self.kummer.field.power(1);
            generators[0].get_or_insert(Embedding { twist: 1, image });
        }
        for sigma in &generators {
            permutations.push(match sigma {
                None => Perm::identity(degree),
                Some(sigma) => {
                    let sigma = self.extend(sigma, degree)?;
                    self.permutation(&sigma, &roots)?
                }
            });
        }
        permutations.extend(ramified.into_iter().map(|k| self.translation(k)));
        Ok(permutations)
    }

    fn permutation(&self, sigma: &Automorphism, roots: &[Vec<Sum>]) -> Attempt<Perm> {
        let kummer = &self.kummer;
        let mut images = Vec::new();
        let unity = ZetaPowers::new(kummer.field, &sigma.on_base.apply(&self.below.zeta));
        for (blocks, roots) in self.blocks.iter().zip(roots) {
            let start = images.len();
            for block in blocks {
                kummer.field.w.budget.check()?;
                let terms: Vec<Monomial> =
                    block.terms.iter().map(|t| sigma.apply(kummer, t)).collect();
                for image in self.block_roots(&terms, &unity) {
                    images.push(start + kummer.identify(&image, roots)?);
                }
            }
        }
        Ok(Perm::from_images(images).expect("an automorphism permutes the roots"))
    }

    /// The permutation by the automorphism that multiplies Θ_k by ζ.
    fn translation(&self, k: usize) -> Perm {
        let p = self.kummer.field.w.p();
        let mut images = Vec::new();
        for block in self.blocks.iter().flatten() {
            let exponents = block.radicals.iter().map(|radical| radical.exponent(k));
            let step = exponents.rfold(0, |high, digit| high * p + digit);
            let start = images.len();
            images.extend((0..block.terms.len()).map(|a| start + Digits(p).add(a, step)));
        }
        Perm::from_images(images).expect("a translation is a permutation")
    }

    /// The storey as a field. Its `automorphisms` are needed only if another storey is to follow.
    pub fn build(mut self, automorphisms: bool) -> Attempt<Closure> {
        let below = self.below;
        check_size(self.ramification_index(), below.field.w.degree())?;
        let steps = Radicals::new(&self.kummer)?;
        let mut generators = Vec::new();
        if automorphisms {
            for sigma in &below.generators {
                let extend = |sigma: &Embedding| {
                    let images = self.extend(sigma, 0)?.on_radicals;
                    let images: Vec<_> = images.iter().map(|image| steps.monomial(image)).collect();
                    steps.automorphism(sigma.twist, &sigma.image, &images)
                };
                generators.push(sigma.as_ref().map(extend).transpose()?);
            }
            for k in 0..self.rank() {
                let mut images = steps.radicals.clone();
                images[k] = steps.monomial(&Monomial::radical(below.zeta.clone(), k));
                let pi = below.field.power(1);
                generators.push(Some(steps.automorphism(0, &pi, &images)?));
            }
        }
        let zeta = steps.lift(&below.zeta);
        let embeddings = self.embeddings(&steps, &ZetaPowers::new(steps.top(), &zeta));
        let field = steps.into_top().map(Rc::new);
        Ok(Closure {
            field: field.unwrap_or_else(|| below.field.clone()),
            zeta,
            generators,
            embeddings,
        })
    }

    /// The embeddings of each factor's next field; those of its present one if it has no layer.
    fn embeddings(&self, steps: &Radicals, unity: &ZetaPowers) -> Vec<Vec<Embedding>> {
        let top = steps.top();
        let digits = Digits(steps.top().w.p());
        let of_block = |block: &Block| -> Vec<Embedding> {
            let terms: Vec<Ball> = block.terms.iter().map(|t| steps.monomial(t)).collect();
            let root = |a| {
                let twist = |(m, t)| unity.times(t, digits.dot(a, m));
                let twisted = terms.iter().enumerate().map(twist);
                twisted.fold(Ball::ZERO, |sum, term| top.add(&sum, &term))
            };
            let embedding = |a| Embedding {
                twist: block.twist,
                image: root(a),
            };
            (0..terms.len()).map(embedding).collect()
        };
        let lifted = |old: &Embedding| Embedding {
            twist: old.twist,
            image: steps.lift(&old.image),
        };
        let of_factor = |(blocks, old): (&Vec<Block>, &Vec<Embedding>)| match blocks.is_empty() {
            true => old.iter().map(lifted).collect(),
            false => blocks.iter().flat_map(of_block).collect(),
        };
        let factors = self.blocks.iter().zip(&self.below.embeddings);
        factors.map(of_factor).collect()
    }
}
