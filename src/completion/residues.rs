//! The splitting field E of the polynomials modulo a prime, over the residue field K.

use algebra::local::{
    Element, LocalRing, ResidueField, irreducible_polynomial, nullspace, root_in_extension,
};
use rayon::prelude::*;

use crate::tuning::PARALLEL_ROOT_DEGREE;

/// K inside E, as linear maps on coordinates. They are needed only when K is neither GF(p) nor E.
#[derive(Default)]
pub(super) struct Embedding(Option<[Vec<u64>; 2]>);

impl Embedding {
    fn new(small: &LocalRing, ring: &LocalRing) -> Self {
        let degree = small.degree();
        if degree == 1 || degree == ring.degree() {
            return Self(None);
        }
        let polynomial: Vec<Element> = small
            .residue_polynomial()
            .into_iter()
            .map(|c| vec![c])
            .collect();
        let prime_field = LocalRing::field(ring.p(), &[0, 1]);
        let up = ring.substitution(&root_in_extension(&prime_field, &polynomial, ring, |c| {
            ring.element(c)
        }));
        // The last solutions of (powers | -1) are the linear forms dual to the powers.
        let row = |j: usize| {
            let power = (0..ring.degree()).map(|i| ring.word(&up, j, i));
            power
                .chain((0..degree).map(|i| if i == j { ring.p() - 1 } else { 0 }))
                .collect()
        };
        let solutions = nullspace(
            ring.p(),
            &(0..degree).map(row).collect::<Vec<_>>(),
            ring.degree() + degree,
        );
        let forms = &solutions[solutions.len() - degree..];
        let down = (0..ring.degree())
            .flat_map(|i| ring.element(&forms.iter().map(|form| form[i]).collect::<Vec<_>>()))
            .collect();
        Self(Some([up, down]))
    }

    /// From the completion to its unramified extension, at one precision.
    pub fn up(&self, small: &LocalRing, large: &LocalRing, a: &[u64]) -> Element {
        let padded = large.recast(small, a);
        self.0
            .as_ref()
            .map(|[up, _]| large.substitute(&padded, up))
            .unwrap_or(padded)
    }

    /// The way back, for an element that lies in the completion.
    pub fn down(&self, small: &LocalRing, large: &LocalRing, a: &[u64]) -> Option<Element> {
        let Some([_, down]) = &self.0 else {
            return large
                .lies_below(small.degree(), a)
                .then(|| small.recast(large, a));
        };
        let image = small.recast(large, &large.substitute(a, down));
        (self.up(small, large, &image) == a).then_some(image)
    }
}

pub(super) struct Residues {
    pub field: LocalRing,
    pub embedding: Embedding,
    /// The image of E's generator under the Frobenius automorphism over K.
    pub frobenius: Element,
    /// For each polynomial, one root of each irreducible factor, by descending degree.
    pub roots: Vec<Vec<Element>>,
}

impl Residues {
    /// E has degree d over K. It is `given`, or else defined by a factor, or by a sparse polynomial.
    pub fn new(
        residue: &LocalRing,
        polynomials: &[Vec<Element>],
        d: usize,
        given: Option<LocalRing>,
    ) -> Self {
        let small = ResidueField::new(residue);
        let p = residue.p();
        let factors: Vec<Vec<Vec<Element>>> =
            polynomials.iter().map(|f| small.factors(f)).collect();
        let defining = factors
            .iter()
            .flatten()
            .find(|g| g.len() == d + 1)
            .filter(|_| residue.degree() == 1 && d > 1 && given.is_none());
        let field = given.unwrap_or_else(|| match defining {
            Some(g) => LocalRing::field(p, &g.concat()),
            None if d == 1 => residue.clone(),
            None => LocalRing::field(p, &irreducible_polynomial(p, d * residue.degree())),
        });
        let embedding = Embedding::new(residue, &field);
        let root = |g: &Vec<Element>| match Some(g) == defining {
            true => field.generator(),
            false => root_in_extension(residue, g, &field, |c| embedding.up(residue, &field, c)),
        };
        let roots = |factors: &Vec<Vec<Element>>| match field.degree() >= PARALLEL_ROOT_DEGREE {
            true => factors.par_iter().with_max_len(1).map(root).collect(),
            false => factors.iter().map(root).collect(),
        };
        let roots = factors.iter().map(roots).collect();
        let frobenius = (0..residue.degree()).fold(field.generator(), |y, _| field.pow(&y, p));
        Self {
            field,
            embedding,
            frobenius,
            roots,
        }
    }
}
