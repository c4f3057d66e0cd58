//! The ground field K: the prime local field Q_p or GF(q)((t)), or an extension K_0(b) of it.
//!
//! K is known exactly, by the polynomial of b. It is built anew as a tower field for each
//! precision, always with the same uniformiser and the same generator of its residues.

use std::cell::RefCell;
use std::rc::Rc;

use algebra::local::{LocalRing, irreducible_polynomial};
use algebra::p_adic::{GaloisField, ZPoly};
use permgroup::Budget;
use rug::Integer;

use super::exact::{Exact, Scalar};
use super::factor::LocalFactor;
use super::residues::{Residues, from_words, words};
use super::root_field::RootField;
use super::tower::{Attempt, Ball, Doubt, Inclusion, LocalField, Polynomials, Raw, Unramified};
use super::{Error, tower};

pub(crate) struct Ground {
    pub residues: Residues,
    /// The letter t, in characteristic p.
    pub parameter: Option<char>,
    /// The valuation of the prime ϖ, which is p or t.
    pub ramification: usize,
    pub budget: Budget,
    /// The polynomial of b, over the prime local field.
    definition: Option<LocalFactor>,
    completions: RefCell<Vec<Rc<Completion>>>,
}

/// K modulo ϖ^N.
pub(super) struct Completion {
    pub field: Rc<LocalField>,
    /// The image of b, with the prime local field over the same unramified ring.
    root: Option<(Raw, Extended)>,
}

/// The compositum of K and a larger unramified ring W.
pub(super) struct Extended {
    pub field: Rc<LocalField>,
    pub own: Rc<Completion>,
    inclusion: Inclusion,
}

impl Ground {
    pub fn p_adic(p: &Integer, budget: &Budget) -> Rc<Self> {
        Self::new(GaloisField::of_degree(p, 1), None, None, budget)
    }

    /// GF(q)((t)), where GF(q) has this modulus over GF(p).
    pub fn series(p: u64, modulus: &[u64], t: char, budget: &Budget) -> Rc<Self> {
        let residues = GaloisField::new(&p.into(), &from_words(modulus));
        Self::new(residues, Some(t), None, budget)
    }

    /// The field of a root of a polynomial that is irreducible over a prime local field.
    pub fn extension(definition: LocalFactor) -> Rc<Self> {
        let prime = definition.ground.clone();
        let modulus = prime.modulus(definition.residues.field.degree());
        let residues = GaloisField::new(prime.p(), &from_words(&modulus));
        Self::new(residues, prime.parameter, Some(definition), &prime.budget)
    }

    fn new(
        residues: GaloisField,
        parameter: Option<char>,
        definition: Option<LocalFactor>,
        budget: &Budget,
    ) -> Rc<Self> {
        Rc::new(Self {
            residues: Residues::new(residues),
            ramification: definition.as_ref().map_or(1, |g| g.ramification),
            budget: budget.clone(),
            completions: RefCell::default(),
            parameter,
            definition,
        })
    }

    pub fn p(&self) -> &Integer {
        self.residues.field.p()
    }

    /// Whether this is Q_p.
    pub fn is_rational(&self) -> bool {
        self.parameter.is_none() && self.definition.is_none()
    }

    /// The degree over the prime local field.
    pub fn degree(&self) -> usize {
        self.definition.as_ref().map_or(1, |g| g.degree)
    }

    /// The degree of GF(q) over GF(p); 1 in characteristic 0.
    pub(super) fn constant_degree(&self) -> usize {
        let prime = self.definition.as_ref().map_or(self, |g| &g.ground);
        prime.residues.below
    }

    pub(super) fn one(&self) -> Exact {
        let one = match self.parameter {
            Some(_) => Scalar::Series(vec![vec![1]]),
            None => Scalar::Integer(1.into()),
        };
        Exact {
            coordinates: vec![one],
            shift: 0,
        }
    }

    /// `O(ϖ^digits)`.
    pub fn big_o(&self, digits: i64) -> String {
        match self.parameter {
            Some(t) => format!("O({t}^{digits})"),
            None => format!("O({}^{digits})", self.p()),
        }
    }

    /// The modulus of the residue field of this degree over GF(p).
    fn modulus(&self, degree: usize) -> Vec<u64> {
        match degree == self.residues.below {
            true => words(self.residues.field.modulus(), degree + 1),
            false => irreducible_polynomial(self.p().to_u64_wrapping(), degree),
        }
    }

    /// The unramified ring of a degree over GF(p), for a prime below 2^63.
    pub(super) fn unramified(&self, degree: usize, digits: usize) -> Rc<Unramified> {
        let residues = LocalRing::field(self.p().to_u64_wrapping(), &self.modulus(degree));
        let is_series = self.parameter.is_some();
        Rc::new(Unramified::new(&residues, is_series, digits, &self.budget))
    }

    /// K modulo ϖ^`digits`, which are more than four.
    pub(super) fn at(&self, digits: usize) -> Result<Rc<Completion>, Error> {
        let has_digits = |known: &&Rc<Completion>| known.field.w.digits() == digits;
        if let Some(known) = self.completions.borrow().iter().find(has_digits) {
            return Ok(known.clone());
        }
        tower::check_size(self.ramification, self.residues.below)?;
        let completion = Rc::new(exactly(self.complete(digits))?);
        self.completions.borrow_mut().push(completion.clone());
        Ok(completion)
    }

    fn complete(&self, digits: usize) -> Attempt<Completion> {
        let w = self.unramified(self.residues.below, digits);
        let Some(definition) = &self.definition else {
            return Ok(Completion {
                field: Rc::new(LocalField::exact(&w, w.prime())?),
                root: None,
            });
        };
        let prime = definition.ground.over(&w)?;
        let own = RootField::new(&prime, definition, true)?;
        let root = own.root.expect("it was asked for");
        Ok(Completion {
            root: Some((own.field.raw(&root, 0), prime)),
            field: own.field,
        })
    }

    /// K with an unramified ring that contains its own.
    pub(super) fn over(&self, w: &Rc<Unramified>) -> Attempt<Extended> {
        let own = self.at(w.digits())?;
        let ring = &own.field.w.ring;
        let inclusion = Inclusion::new(ring, w);
        let field = match w.degree() == ring.degree() {
            true => own.field.clone(),
            false => {
                let tail = inclusion.apply(ring, &own.field.quotient.tail, w);
                Rc::new(LocalField::exact(w, tail)?)
            }
        };
        Ok(Extended {
            field,
            own,
            inclusion,
        })
    }

    /// K alone, in the same form.
    pub(super) fn alone(&self, digits: usize) -> Attempt<Extended> {
        self.over(&self.at(digits)?.field.w)
    }
}

/// The outcome of arithmetic modulo ϖ^N on exact input, which leaves no doubt.
pub(super) fn exactly<T>(attempt: Attempt<T>) -> Result<T, Error> {
    attempt.map_err(|doubt| match doubt {
        Doubt::Stop(error) => error,
        doubt => unreachable!("exact arithmetic left a doubt: {doubt:?}"),
    })
}

impl Completion {
    /// The image of an element of Z or of GF(q)\[t\], as a cell.
    fn scalar(&self, c: &Scalar) -> Raw {
        let ring = &self.field.w.ring;
        match (&self.root, c) {
            (Some((_, prime)), _) => prime.image(&prime.own.field, &prime.own.scalar(c)),
            (None, Scalar::Integer(n)) => ring.integer(n),
            (None, Scalar::Series(terms)) => {
                let constants = ring.with_precision(1, 1);
                let terms = terms.iter().take(ring.terms());
                ring.series(&Vec::from_iter(terms.map(|c| constants.element(c))))
            }
        }
    }

    pub fn image(&self, a: &Exact) -> Ball {
        let field = &self.field;
        let ring = Polynomials(&field.quotient);
        let b = self.root.as_ref().map_or(&[][..], |(b, _)| b);
        let step = |sum: Raw, c| ring.add(&ring.mul(&sum, b), &self.scalar(c));
        let numerator = a.coordinates.iter().rfold(Vec::new(), step);
        field.over_prime(field.polynomial(&numerator), a.shift as i64)
    }
}

impl Extended {
    /// The image of an integer of K, or of a polynomial over those, from any precision.
    pub fn image(&self, from: &LocalField, a: &[u64]) -> Raw {
        self.inclusion.apply(&from.w.ring, a, &self.field.w)
    }

    /// The image of the generator of the residue field of K.
    pub fn constants(&self) -> ZPoly {
        let (own, w) = (&self.own.field, &self.field.w);
        from_words(&w.residue_coordinates(&self.image(own, &own.w.ring.generator())))
    }

    /// An exact element of K.
    pub fn exact(&self, a: &Exact) -> Ball {
        let own = &self.own.field;
        let numerator = own.over_prime(self.own.image(a), -(a.shift as i64));
        let numerator = self.image(own, &own.raw(&numerator, 0));
        self.field
            .over_prime(self.field.polynomial(&numerator), a.shift as i64)
    }
}
