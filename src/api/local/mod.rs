//! From a polynomial over a local field to its answer.

mod pieces;
mod precision;

use algebra::exact::{FractionOf, Fractions, Scaled};
use permgroup::PermGroup;
use rug::{Integer, Rational};

use super::{Answer, Job, Method};
use crate::core::{self, Backend, ErrorKind, Group, Result, Run};
use crate::input::{BaseField, Completable, Completed, Numbering};
use crate::p_adic::{
    self, Decomposition, Error, Local, LocalFactor, Ramification, RamificationGroup, Solved,
};
use crate::resolvents::PAdicNumbers;
use pieces::{Piece, pieces};

/// An answer, with what further questions need.
pub(super) struct Solution<A: Completable> {
    pub answer: Answer,
    pub numbering: Numbering,
    pub cores: Vec<Scaled<A>>,
    /// The group on the moved roots, and its ramification groups if they were found.
    pub chain: Vec<PermGroup>,
}

impl Job<'_> {
    pub(super) fn solve_locally<A: Completable>(&self, field: &Fractions<A>) -> Result<Solution<A>>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        let local = self.f.field();
        if self.options.backend == Backend::Resolvent && local.p_adic_prime().is_none() {
            let message =
                format!("the only local field of the resolvent backend is Q_p, and not {local}");
            return Err(core::Error::new(ErrorKind::Field, message));
        }
        let stopped = |error| self.stopped(error);
        let place = local.place().expect("the field is local");
        let completed = Completed::new(field, place, &self.run.budget).map_err(stopped)?;
        self.check_precision(&completed)?;
        let factored = completed.factored(self.f).map_err(stopped)?;
        let cores = factored.scaled_cores()?;
        let pieces = pieces(&completed, &factored, &cores, self.f.unknown()).map_err(stopped)?;
        let mut numbering = Numbering::default();
        for piece in &pieces {
            let degrees = [piece.separable_degree(), piece.inseparable_degree];
            numbering.push(piece.text.clone(), degrees, piece.multiplicity);
        }
        self.monitor.set_numbering(&numbering);
        let (answer, chain) = self.solve_pieces(&pieces, &numbering)?;
        Ok(Solution {
            answer,
            numbering,
            cores,
            chain,
        })
    }

    fn solve_pieces(
        &self,
        pieces: &[Piece],
        numbering: &Numbering,
    ) -> Result<(Answer, Vec<PermGroup>)> {
        let moved = pieces.iter().filter_map(|piece| piece.factor.as_ref());
        let moved: Vec<&LocalFactor> = moved.filter(|factor| factor.degree > 1).collect();
        let stopped = |error| self.stopped(error);
        let backend = self.options.backend;
        let found = if backend == Backend::Resolvent {
            let group = self.resolve_p_adic(&moved)?;
            match self.ramification_of(&group, &moved) {
                Err(error) if error.is_out_of_reach() => {
                    let answer =
                        self.answer(numbering, group.clone().into(), Method::Resolvents)?;
                    return Ok((answer, vec![group]));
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
        let answer = self.answer(numbering, found.group.clone().into(), method)?;
        let local = Some(self.local_data(&answer, pieces, numbering, &found)?);
        let chain = found.chain().into_iter().cloned().collect();
        Ok((Answer { local, ..answer }, chain))
    }

    fn local_data(
        &self,
        group: &Group,
        pieces: &[Piece],
        numbering: &Numbering,
        found: &Decomposition,
    ) -> Result<Local> {
        // The Galois group, inertia, and the groups from wild inertia down.
        let mut groups = vec![group.clone()];
        let trivial = PermGroup::trivial(found.group.degree());
        let mut chain = found.chain();
        chain.extend(found.wild.is_empty().then_some(&trivial));
        for pair in chain.windows(2) {
            groups.push(match pair[0].order() == pair[1].order() {
                true => groups[groups.len() - 1].clone(),
                false => self.describe(numbering, pair[1])?,
            });
        }
        let breaks = [-1, 0].map(Rational::from).into_iter();
        let breaks = breaks.chain(found.wild.iter().map(|(upper, _)| upper.clone()));
        Ok(Local {
            e: groups[1].order().clone(),
            f: (groups[0].order() / groups[1].order()).into(),
            tame_degree: (groups[1].order() / groups[2].order()).into(),
            slopes: found.breaks.iter().map(|u| u.clone() + 1u32).collect(),
            inertia: groups[1].clone(),
            wild_inertia: groups[2].clone(),
            filtration: filtration(breaks, &groups),
            factors: root_fields(pieces, found),
        })
    }

    fn resolve_p_adic(&self, factors: &[&LocalFactor]) -> Result<PermGroup> {
        let Some(p) = factors.first().map(|factor| factor.p()) else {
            return Ok(PermGroup::trivial(0));
        };
        let budget = &self.run.budget;
        let factors = p_adic::stand_ins(factors).map_err(|error| self.stopped(error))?;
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
        let conjugator = LocalFactor::renumberings(factors).subgroup_conjugator(
            group,
            &found.group,
            &quiet.budget,
        )?;
        assert!(
            conjugator.is_some(),
            "the resolvents and the automorphisms of the splitting field disagree"
        );
        Ok(found)
    }
}

/// The groups that are larger than the next. Herbrand's function ψ, which gives the lower numbering,
/// has the index of the group in inertia as its slope.
fn filtration(breaks: impl Iterator<Item = Rational>, groups: &[Group]) -> Vec<RamificationGroup> {
    let one = Integer::from(1);
    let (mut previous, mut lower) = (Rational::from(-1), Rational::from(-1));
    let mut filtration = Vec::new();
    for ((k, group), upper) in groups.iter().enumerate().zip(breaks) {
        lower += Rational::from(&upper - &previous) * groups[1].order() / group.order();
        if groups.get(k + 1).map_or(&one, Group::order) < group.order() {
            assert!(lower.is_integer(), "a lower break is an integer");
            filtration.push(RamificationGroup {
                upper: upper.clone(),
                lower: lower.numer().clone(),
                group: group.clone(),
            });
        }
        previous = upper;
    }
    filtration
}

fn root_fields(pieces: &[Piece], found: &Decomposition) -> Vec<Ramification> {
    let mut next = 0;
    let describe = |piece: &Piece| {
        let (e, f) = piece
            .factor
            .as_ref()
            .map_or((1, 1), LocalFactor::invariants);
        let roots = next..next + if e * f > 1 { e * f } else { 0 };
        next = roots.end;
        let discriminant = Some(found.discriminant(&roots));
        Ramification { e, f, discriminant }
    };
    pieces.iter().map(describe).collect()
}
