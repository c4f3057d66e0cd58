//! From a polynomial over Q_p to its answer.

use algebra::exact::{Fractions, Integers, Poly, PolyRing, Ring, Scaled};
use permgroup::{Budget, PermGroup};
use rug::Integer;
use rug::ops::{Pow, RemRounding};

use super::{Answer, Job, Method};
use crate::core::{Backend, Group, Result, Run};
use crate::input::{BaseField, Factored, Numbering};
use crate::p_adic::{self, Decomposition, Error, Local, LocalFactor, Ramification, Solved};
use crate::resolvents::PAdicNumbers;

/// A factor that is not rational is printed to at least this many bits.
const SHOWN_BITS: u32 = 20;

/// An irreducible factor over Q_p.
struct Piece {
    text: String,
    multiplicity: usize,
    /// `None` for a rational root.
    factor: Option<LocalFactor>,
}

impl Piece {
    fn invariants(&self) -> Ramification {
        let (e, f) = self.factor.as_ref().map_or((1, 1), LocalFactor::invariants);
        Ramification { e, f }
    }

    fn degree(&self) -> usize {
        self.factor.as_ref().map_or(1, LocalFactor::degree)
    }
}

impl Job<'_> {
    pub(super) fn solve_p_adically(
        &self,
        rationals: &Fractions<Integers>,
        p: &Integer,
    ) -> Result<Answer> {
        let pieces = self.factor_over_completion(&Factored::new(rationals, self.f), p)?;
        let mut numbering = Numbering::default();
        for piece in &pieces {
            numbering.push(piece.text.clone(), [piece.degree(), 1], piece.multiplicity);
        }
        self.monitor.set_numbering(&numbering);
        let moved = pieces.iter().filter_map(|piece| piece.factor.as_ref());
        let moved: Vec<&LocalFactor> = moved.filter(|factor| factor.degree() > 1).collect();
        let stopped = |error| self.stopped(error);
        let backend = self.options.backend;
        let found = if backend == Backend::Resolvent {
            let group = self.resolve_p_adic(p, &moved)?;
            match self.ramification_of(&group, &moved) {
                Err(error) if error.is_out_of_reach() => {
                    return self.answer(&numbering, group.into(), Method::Resolvents);
                }
                found => found.map_err(stopped)?,
            }
        } else {
            p_adic::decomposition(&moved, backend == Backend::Descent, &self.run)
                .map_err(stopped)?
        };
        let method = match found.solved {
            _ if moved.is_empty() => Method::Factorisation,
            _ if backend == Backend::Resolvent => Method::Resolvents,
            Solved::Tame => Method::TameFormula,
            Solved::OneSlope => Method::OneSlope,
            Solved::Radicals => Method::Radicals,
            Solved::Descent => Method::Descent,
        };
        let answer = self.answer(&numbering, found.group.clone().into(), method)?;
        let local = Some(self.local_data(&answer, &pieces, &numbering, found)?);
        Ok(Answer { local, ..answer })
    }

    fn local_data(
        &self,
        group: &Group,
        pieces: &[Piece],
        numbering: &Numbering,
        found: Decomposition,
    ) -> Result<Local> {
        let describe = |subgroup: &PermGroup, larger: &PermGroup, known: &Group| match subgroup
            .order()
            == larger.order()
        {
            true => Ok(known.clone()),
            false => self.describe(numbering, subgroup),
        };
        let inertia = describe(&found.inertia, &found.group, group)?;
        let wild_inertia = describe(&found.wild_inertia, &found.inertia, &inertia)?;
        Ok(Local {
            e: inertia.order().clone(),
            f: (group.order() / inertia.order()).into(),
            tame_degree: (inertia.order() / wild_inertia.order()).into(),
            slopes: found.slopes,
            inertia,
            wild_inertia,
            factors: pieces.iter().map(Piece::invariants).collect(),
        })
    }

    fn resolve_p_adic(&self, p: &Integer, factors: &[&LocalFactor]) -> Result<PermGroup> {
        if factors.is_empty() {
            return Ok(PermGroup::trivial(0));
        }
        let budget = &self.run.budget;
        let factors = p_adic::stand_ins(factors, budget).map_err(|error| self.stopped(error))?;
        self.identify(&mut PAdicNumbers { p, budget }, &factors)
    }

    /// Resolvents do not see ramification. It is found as usual, in a group that must be conjugate
    /// to theirs.
    fn ramification_of(
        &self,
        group: &PermGroup,
        factors: &[&LocalFactor],
    ) -> Result<Decomposition, Error> {
        let quiet = Run {
            observer: None,
            ..self.run.aside()
        };
        let found = p_adic::decomposition(factors, false, &quiet)?;
        let conjugator =
            on_each_factor(factors).subgroup_conjugator(group, &found.group, &quiet.budget)?;
        assert!(
            conjugator.is_some(),
            "the resolvents and the automorphisms of the splitting field disagree"
        );
        Ok(found)
    }

    fn factor_over_completion(
        &self,
        factored: &Factored<Integers>,
        p: &Integer,
    ) -> Result<Vec<Piece>> {
        let mut models = factored.scaled_cores()?.into_iter();
        let mut pieces = Vec::new();
        let budget = &self.run.budget;
        let stopped = |error| self.stopped(error);
        for rational in &factored.factors {
            let piece = |text, factor| Piece {
                multiplicity: rational.multiplicity,
                text,
                factor,
            };
            let exact = factored
                .field
                .format_integral(&rational.polynomial, self.f.unknown());
            let Some(model) = (rational.separable_degree() > 1)
                .then(|| models.next())
                .flatten()
            else {
                pieces.push(piece(exact, None));
                continue;
            };
            for factor in p_adic::factors(&model.polynomial, p, budget).map_err(stopped)? {
                let text = match factor.degree() == rational.separable_degree() {
                    true => exact.clone(),
                    false => {
                        approximation(&factor, &model, self.f.unknown(), budget).map_err(stopped)?
                    }
                };
                pieces.push(piece(text, Some(factor)));
            }
        }
        Ok(pieces)
    }
}

/// Every permutation that keeps the roots of each factor together.
fn on_each_factor(factors: &[&LocalFactor]) -> PermGroup {
    let groups: Vec<_> = factors
        .iter()
        .map(|factor| PermGroup::symmetric(factor.degree()))
        .collect();
    PermGroup::direct_product(&groups)
}

/// The factor in the user's unknown, primitive and with a power of p as its leading coefficient.
fn approximation(
    factor: &LocalFactor,
    model: &Scaled<Integers>,
    unknown: char,
    budget: &Budget,
) -> Result<String, Error> {
    let p = factor.p();
    let degree = factor.degree() as u32;
    let split = |n: &Integer| n.clone().remove_factor(p);
    let (up, raised) = split(model.scale.numerator());
    let (down, lowered) = model
        .scale
        .denominator()
        .map_or((Integer::from(1), 0), split);
    let least = (1..).find(|&k| Integer::from(p.pow(k)).significant_bits() > SHOWN_BITS);
    // Scaling the roots back and removing the content shifts a coefficient by this at most.
    let lost = degree * (raised + lowered);
    let digits = least
        .unwrap_or(1)
        .max(factor.separating_digits(budget)? as u32 + lost);
    let modulus = Integer::from(p.pow(digits + lost));
    let unit = down * up.invert(&modulus).expect("p is prime");
    let term = |(c, j): (Integer, u32)| {
        let unit = unit
            .clone()
            .pow_mod(&(degree - j).into(), &modulus)
            .expect("a positive power");
        c * unit * Integer::from(p.pow(raised * j + lowered * (degree - j)))
    };
    let scaled = factor
        .approximation((digits + lost) as usize, budget)?
        .coefficients();
    let terms: Vec<Integer> = scaled.into_iter().zip(0..).map(term).collect();
    let content = terms.iter().fold(Integer::new(), |all, c| all.gcd(c));
    let modulus = Integer::from(p.pow(digits));
    let reduced = |(c, j): (Integer, u32)| match j == degree {
        true => c / &content,
        false => (c / &content).rem_euc(&modulus),
    };
    let polynomial = Poly::new(terms.into_iter().zip(0..).map(reduced).collect());
    Ok(format!(
        "{} + O({p}^{digits})",
        PolyRing::new(Integers, unknown).format(&polynomial)
    ))
}
