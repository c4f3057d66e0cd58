//! From a polynomial to its answer: factor, call a backend, and describe the group.

use algebra::exact::{FiniteField, FractionOf, Fractions, Poly};
use permgroup::{Budget, PermGroup};
use rug::Integer;

use super::{Answer, Factor, Geometric, Job, Method};
use crate::core::{Backend, Error, ErrorKind, Group, Inference, Label, Result, Theorem};
use crate::global::{Descend, Found, elliptic};
use crate::input::{BaseField, Factored, Numbering, Of, each_field, each_local_field};
use crate::resolvents::{Arithmetic, Domain, FractionField, certify, identify};
use crate::roots::with_cycles;

impl Job<'_> {
    pub(super) fn solve(&self) -> Result<Answer> {
        if self.options.geometric && self.options.backend == Backend::Resolvent {
            let message = "the geometric group needs the descent backend";
            return Err(Error::new(ErrorKind::Field, message));
        }
        if self.f.field().place().is_some() {
            return each_local_field!(self.f.field(), named => Ok(self.solve_locally(&named.field)?.answer));
        }
        each_field!(self.f.field().base(),
            named => self.solve_globally(&named.field),
            Finite(named) => self.solve_finitely(&named.field))
    }

    pub(super) fn factored<A: Descend>(&self, field: &Fractions<A>) -> Result<Factored<A>>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        Factored::with(field, self.f, |f| field.order().factor(f, &self.run.budget))
            .map_err(|error| self.stopped(error))
    }

    fn solve_globally<A: Descend + Domain>(&self, field: &Fractions<A>) -> Result<Answer>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        let factored = self.factored(field)?;
        let numbering = Numbering::new(&factored, self.f.unknown());
        self.monitor.set_numbering(&numbering);
        let cores = factored.cores()?;
        tracing::info!(field = %self.f.field(), degrees = ?Vec::from_iter(numbering.moved_degrees()), "factored");
        if cores.is_empty() {
            return self.answer(
                &numbering,
                Found::trivial(self.run.geometric),
                Method::Factorisation,
            );
        }
        if self.options.backend == Backend::Resolvent {
            let group = self.identify(
                &mut FractionField::with_primes(field.order(), &cores, &self.run),
                &cores,
            )?;
            return self.answer(&numbering, group.into(), Method::Resolvents);
        }
        let torsion = elliptic::group(field, &cores, &self.run);
        if let Some(group) = torsion.map_err(|error| self.stopped(error))? {
            let bound = Inference::Bound(group.clone(), Theorem::Torsion);
            self.run.record(&(0..group.degree()).collect(), bound);
            return self.answer(&numbering, group.into(), Method::Descent);
        }
        let order = field.order();
        if !self.run.geometric {
            let found = order
                .galois_group(cores.clone(), &self.run)
                .map_err(|error| self.stopped(error))?;
            self.certify(order, &cores, &found.group)?;
            return self.answer(&numbering, found, Method::Descent);
        }
        let (found, roots) = order
            .descend(cores.clone(), &self.run)
            .map_err(|error| self.stopped(error))?;
        self.certify(order, &cores, &found.group)?;
        let mut answer = self.answer(&numbering, found.clone(), Method::Descent)?;
        if let Some(geometric) = &mut answer.geometric {
            geometric.constant_field_polynomial = self.constants(&factored, &found, roots)?;
        }
        Ok(answer)
    }

    /// If a subgroup was assumed to be the whole group, and the degree is small, resolvents decide that.
    pub(super) fn certify<A: Descend + Domain>(
        &self,
        order: &A,
        cores: &[Poly<Of<A>>],
        subgroup: &PermGroup,
    ) -> Result<()> {
        let refuted = "no curve with the whole group was found; the resolvent backend finds it";
        match certify(order, cores, subgroup, &self.run) {
            Ok(true) => Ok(()),
            Ok(false) => Err(self.stopped(refuted)),
            Err(error) => Err(self.stopped(error)),
        }
    }

    /// Frobenius generates the group, and moves the roots of each factor in one cycle.
    fn solve_finitely(&self, field: &Fractions<FiniteField>) -> Result<Answer> {
        let numbering = Numbering::new(&Factored::new(field, self.f), self.f.unknown());
        self.monitor.set_numbering(&numbering);
        let frobenius = with_cycles(numbering.moved_degrees());
        let group = PermGroup::with_order(
            frobenius.degree(),
            vec![frobenius.clone()],
            frobenius.order(),
        );
        self.answer(&numbering, group.into(), Method::Factorisation)
    }

    /// By resolvents, a conjugate of the Galois group of distinct monic irreducible factors of
    /// degree at least 2, on their roots in turn.
    pub(super) fn identify<F: Arithmetic>(
        &self,
        field: &mut F,
        factors: &[Poly<Of<F::Order>>],
    ) -> Result<PermGroup> {
        identify(field, factors, self.options.sextic, &self.run).map_err(|unsettled| {
            let labels = unsettled
                .candidates
                .iter()
                .filter(|label| label.degree == self.f.degree());
            let labels: Vec<Label> = labels.map(|&label| Label(label)).collect();
            match labels.is_empty() {
                true => self.stopped(unsettled.error),
                false => self.failure(unsettled.error).with_candidates(labels),
            }
        })
    }

    /// Records that `group` is the Galois group, and describes it on all the roots.
    pub(super) fn conclude(&self, numbering: &Numbering, group: &PermGroup) -> Result<Group> {
        self.run.record(
            &(0..group.degree()).collect(),
            Inference::Conclusion(group.clone()),
        );
        self.describe(numbering, group)
    }

    /// A group of permutations of the moved roots, with its label on all the roots.
    pub(super) fn describe(&self, numbering: &Numbering, group: &PermGroup) -> Result<Group> {
        let whole = numbering.expand(group);
        let label = Label::of(&whole, &self.run.budget);
        Ok(Group::new(
            &whole,
            label.map_err(|error| self.stopped(error))?,
        ))
    }

    pub(super) fn answer(
        &self,
        numbering: &Numbering,
        found: Found,
        method: Method,
    ) -> Result<Answer> {
        let group = self.conclude(numbering, &found.group)?;
        let geometric = found
            .geometric
            .map(|geometric| self.describe(numbering, &geometric));
        let geometric = geometric.transpose()?.map(|subgroup| Geometric {
            constant_field_degree: Integer::from(group.order() / subgroup.order()),
            group: subgroup,
            constant_field_polynomial: None,
        });
        let factors = factors(numbering, &found.group, group.label(), &self.run.budget);
        let open_steps = self.run.evidence.open_steps();
        Ok(Answer {
            polynomial: self.f.text(),
            field: self.f.field().name().to_owned(),
            separable: numbering.is_separable(),
            factors: factors.map_err(|error| self.stopped(error))?,
            group,
            geometric,
            local: None,
            proven: open_steps.is_empty(),
            open_steps,
            backend: match self.options.backend {
                Backend::Auto => Backend::Descent,
                chosen => chosen,
            },
            method: Some(method),
            steps: None,
            seconds: 0.0,
        })
    }
}

/// The factors with their own labels, given the backend's group and its label on all the roots.
fn factors(
    numbering: &Numbering,
    group: &PermGroup,
    label: Option<Label>,
    budget: &Budget,
) -> Result<Vec<Factor>, permgroup::Error> {
    let mut factors = Vec::new();
    let mut next = 1;
    for factor in &numbering.factors {
        let label = if label.is_some() {
            label
        } else if factor.distinct == group.degree() {
            Label::of(group, budget)?
        } else {
            let generators = group.generators().iter().map(|g| factor.action(g));
            Label::of(
                &PermGroup::new(factor.distinct, generators.collect()),
                budget,
            )?
        };
        let roots = next..next + factor.distinct * factor.copies;
        next = roots.end;
        factors.push(Factor {
            polynomial: factor.polynomial.clone(),
            multiplicity: factor.multiplicity,
            label,
            roots: roots.collect(),
        });
    }
    Ok(factors)
}
