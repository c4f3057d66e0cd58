//! Rudzinski's resolvents, relative to the wreath product that a subfield gives.

use algebra::exact::resolvent::{Recipe, Tower, form_count, relative_count};
use algebra::exact::{FractionOf, Fractions, Poly, PolyRing, Ring};
use permgroup::PermGroup;
use rug::Integer;

use super::p_adic;
use super::request::{BlockField, Resolvent};
use super::single::{Single, refusal};
use super::zeros::{multiset, rlr_setup};
use crate::core::{Error, ErrorKind, Label, Result};
use crate::input::{BaseField, Of};
use crate::limits::MAX_FORM_BLOCKS;
use crate::p_adic::relative::{Approximation, SHOWN_DIGITS};
use crate::resolvents::{self, Domain, FractionField, Invariant, StemSubfield, fractions};
use crate::tuning::MOST_ROUNDS;

impl<A: Domain> Single<'_, A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    pub(super) fn relative(&self, form: &[FractionOf<A>], m: usize) -> Result<Resolvent> {
        let setting = self.setting;
        let n = self.model.degree();
        if m < 2 || m >= n || !n.is_multiple_of(m) {
            return Err(refusal(format!(
                "the block size must be a divisor of {n} other than 1 and {n}, and not {m}"
            )));
        }
        let (cleared, denominator) = self.cleared(form);
        if rlr_setup(&cleared, m).len() > MAX_FORM_BLOCKS {
            let message =
                format!("the form passes the limit of {MAX_FORM_BLOCKS} blocks with terms");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let top = self.top(n / m)?;
        let count = match &top {
            Some((_, group)) => self.count_under(group, &cleared, m)?,
            None => relative_count([m, n / m], &rlr_setup(&cleared, m)),
        };
        setting.check_size(setting.check_degree(&count)?, 1, form)?;
        setting
            .check_degree(&Integer::from(n * (n - 1) / 2))
            .map_err(|error| {
                Error::new(
                    error.kind(),
                    format!("subfields are found from the pairs of roots, and for those {error}"),
                )
            })?;
        let is_irreducible = setting.order().is_separable(&self.model)
            && setting.finished(self.factor_degrees(&self.model, true))? == [n];
        if !is_irreducible {
            return Err(refusal("blocks need an irreducible, separable polynomial"));
        }
        if let Some(p) = setting.job.f.field().p_adic_prime() {
            return self.over_p_adics(p, (&cleared, &denominator), m);
        }
        if setting.job.f.field().place().is_some() {
            let message = "among the local fields, blocks need Q_p";
            return Err(Error::new(crate::core::ErrorKind::Field, message));
        }

        let subfields = setting.finished(
            FractionField::new(setting.order(), self.model.clone(), &setting.job.run)
                .subfields(&self.model, m),
        )?;
        for number in self.choices(subfields.len(), m)? {
            let subfield = &subfields[number - 1];
            let found = match &top {
                Some((label, _)) => self.under_top(subfield, &cleared, *label)?,
                None => Some(self.under_symmetric(&subfield.tower, &cleared)?),
            };
            if let Some(found) = found {
                let embedding = self.in_root_of_f(&subfield.generator);
                let chosen = BlockField {
                    embedding: Some(setting.format(&embedding)),
                    ..self.block_field(&subfield.tower, number, subfields.len())
                };
                return Ok(Resolvent {
                    subfield: Some(chosen),
                    ..self.describe(
                        &self.of_form(found, &denominator),
                        top.is_none()
                            .then_some((&Invariant::linear(&cleared), Some(subfield))),
                    )?
                });
            }
        }
        let top = top.map(|(label, _)| label.to_string()).unwrap_or_default();
        Err(refusal(format!(
            "no conjugate of {top} contains the Galois group of the subfield of degree {}",
            n / m
        )))
    }

    /// The top group, unless it is S_l.
    fn top(&self, l: usize) -> Result<Option<(Label, PermGroup)>> {
        let Some(label) = self
            .request
            .top
            .filter(|&label| Some(label) != Label::last(l))
        else {
            return Ok(None);
        };
        if label.degree() != l {
            return Err(refusal(format!(
                "there are {l} blocks, and the top group {label} has degree {}",
                label.degree()
            )));
        }
        Ok(Some((label, label.group()?)))
    }

    /// The size of the form's orbit under S_m wr `top`.
    fn count_under(&self, top: &PermGroup, form: &[Of<A>], m: usize) -> Result<Integer> {
        let forms: Vec<_> = form.chunks(m).map(multiset).collect();
        let mut stabiliser = top.clone();
        for kind in forms.iter().filter(|form| !form.is_empty()) {
            let blocks: Vec<usize> = (0..forms.len()).filter(|&b| forms[b] == *kind).collect();
            stabiliser = self
                .setting
                .finished(stabiliser.set_stabiliser(&blocks, &self.setting.job.run.budget))?;
        }
        let index = (top.order() / stabiliser.order()).to_u32_digits();
        let within: Integer = forms.iter().map(|form| form_count(m, form)).product();
        Ok(within * Integer::from_digits(&index, rug::integer::Order::Lsf))
    }

    /// The numbers of the subfields to try.
    fn choices(&self, count: usize, m: usize) -> Result<std::ops::RangeInclusive<usize>> {
        let l = self.model.degree() / m;
        match self.request.subfield {
            _ if count == 0 => Err(refusal(format!(
                "the stem field has no subfield of degree {l}, so the roots have no blocks of size {m}"
            ))),
            None => Ok(1..=count),
            Some(number) if (1..=count).contains(&number) => Ok(number..=number),
            Some(number) => Err(refusal(format!(
                "there is no subfield {number} of degree {l}: they go from 1 to {count}"
            ))),
        }
    }

    fn block_field(&self, tower: &Tower<Of<A>>, number: usize, count: usize) -> BlockField {
        BlockField {
            polynomial: self.setting.format(&fractions::<A>(&tower.subfield)),
            embedding: None,
            number,
            count,
        }
    }

    fn under_symmetric(
        &self,
        tower: &Tower<Of<A>>,
        form: &[Of<A>],
    ) -> Result<(Poly<Of<A>>, usize)> {
        self.by_recipe(|by| Recipe::Relative {
            tower: tower.clone(),
            by,
            forms: rlr_setup(form, tower.block_size()),
        })
    }

    fn under_top(
        &self,
        subfield: &StemSubfield<A>,
        form: &[Of<A>],
        top: Label,
    ) -> Result<Option<(Poly<Of<A>>, usize)>> {
        let found = self.setting.order().with_top(
            subfield,
            (form, top.0),
            &self.setting.job.run,
            &|resolvent| self.by_rounds(|round| resolvent(&self.transformation(round))),
        );
        self.setting.finished(found.ok_or_else(|| self.no_top())?)
    }

    fn no_top(&self) -> Error {
        let field = self.setting.job.f.field();
        Error::new(
            ErrorKind::Field,
            format!("a top group other than S_l needs the field Q or GF(q)(t), and not {field}"),
        )
    }

    /// The subfield is known only to some precision, and so is the resolvent.
    fn over_p_adics(
        &self,
        p: &Integer,
        (form, denominator): (&[Of<A>], &FractionOf<A>),
        m: usize,
    ) -> Result<Resolvent> {
        let setting = self.setting;
        let field = self.setting.field();
        if self.top(self.model.degree() / m)?.is_some() {
            return Err(self.no_top());
        }
        let f = p_adic::integers::<A>(&self.model);
        let budget = &setting.job.run.budget;
        let towers = setting.finished(crate::p_adic::towers(
            &f,
            p,
            m,
            SHOWN_DIGITS as usize,
            budget,
        ))?;
        let number = *self.choices(towers.len(), m)?.start();
        let (found, round) = self.approximately((&f, p), &towers[number - 1], form)?;
        if self.request.factor && found.factor_degrees.is_none() {
            let message = "roots of the resolvent agree to the working precision, so its factors need a Tschirnhaus transformation";
            return Err(Error::new(ErrorKind::Undecided, message));
        }
        // The digits are those of an integral polynomial, so its roots stay scaled.
        let by = self.transformation(round);
        let by = if by.is_empty() {
            vec![field.zero(), field.one()]
        } else {
            fractions::<A>(&by).into_vec()
        };
        let ring = PolyRing::new(field.clone(), 'x');
        let by = ring.scale(&self.in_root_of_f(&by), denominator);
        let (reduced, precision) = p_adic::reduced(setting.order(), &found.polynomial, p);
        let tower = p_adic::tower(setting.order(), &towers[number - 1]);
        let value = setting.polynomial(fractions::<A>(&reduced));
        Ok(Resolvent {
            resolvent: value.text(),
            value: value.into(),
            degree: found.polynomial.degree(),
            squarefree: found.factor_degrees.is_some(),
            factor_degrees: found.factor_degrees.filter(|_| self.request.factor),
            transformation: (by != ring.generator()).then(|| setting.format(&by)),
            subfield: Some(self.block_field(&tower, number, towers.len())),
            precision: Some(precision),
            by_products: Vec::new(),
        })
    }

    /// The resolvent over Z_p and its round: proven to be squarefree if that was asked for.
    fn approximately(
        &self,
        (f, p): (&[Integer], &Integer),
        tower: &Tower<Integer>,
        form: &[Of<A>],
    ) -> Result<(Approximation, usize)> {
        let setting = self.setting;
        let forms = rlr_setup(form, tower.block_size());
        let forms: Vec<_> = forms
            .iter()
            .map(|form| p_adic::integers::<A>(form))
            .collect();
        for round in 0..=MOST_ROUNDS {
            let by = p_adic::integers::<A>(&self.transformation(round));
            let found = crate::p_adic::relative::resolvent(
                (f, p),
                tower,
                (&by, &forms),
                &setting.job.run.budget,
            );
            let found = setting.finished(found)?;
            if !self.request.tschirnhaus || found.factor_degrees.is_some() {
                return Ok((found, round));
            }
        }
        setting.finished(Err(resolvents::Error::NotSquarefree))
    }
}
