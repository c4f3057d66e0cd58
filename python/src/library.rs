//! The library's calls, by name.

use std::sync::Arc;
use std::time::Duration;

use galoisgroup::batch::{Row, Solver};
use galoisgroup::resolvent::{self, compare, multiply_zeros, poly_root, rlr_setup, sum_zeros};
use galoisgroup::rug::Rational;
use galoisgroup::{
    AbsoluteField, Error, ErrorKind, Field, FrobeniusClasses, Group, GroupInfo, Label, Notation,
    Options, Permutation, Polynomial, Primes, Radicals, Result, SplittingField, SubfieldLattice,
    SubgroupLattice, Tower, exceptional, fixed_field, subfields,
};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::calls::Shared;

/// A call with all that it needs.
pub struct Request {
    pub name: String,
    pub row: Row,
    pub options: Options,
    /// The JSON of what the call takes besides the polynomial.
    pub arguments: Option<String>,
    pub shared: Arc<Shared>,
}

fn refusal(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Parse, message)
}

fn text(value: impl Serialize) -> Result<String> {
    serde_json::to_string(&value)
        .map_err(|error| Error::new(ErrorKind::Internal, error.to_string()))
}

impl Request {
    /// The JSON of the answer.
    pub fn answer(&self, solver: &mut Solver) -> Result<String> {
        let options = &self.options;
        if self.name == "galois_group" {
            solver.set_options(options.clone());
            let record = solver
                .solve_monitored(&self.row, |_, monitor| _ = self.shared.monitor.set(monitor));
            return text(record.result?);
        }
        let mut f = || solver.read(&self.row);
        match &self.name[..] {
            "subfields" => text(subfields(&f()?, options)?),
            "exceptional" => text(exceptional(&f()?, self.arguments()?, options)?),
            "fixed_field" => {
                let f = f()?;
                text(fixed_field(&f, &self.subgroup(&f)?, options)?)
            }
            name if name.starts_with("SplittingField") => self.question(self.splitting_field(f)?),
            "resolvent" => text(resolvent::resolvent(
                &f()?,
                &self.arguments::<Form>()?.request()?,
                options,
            )?),
            "compare" => text(compare(&f()?, options)?),
            "Polynomial" => text(parts(&f()?)),
            "sum_zeros" => {
                let (g, field): (String, String) = self.arguments()?;
                text(parts(&sum_zeros(
                    &f()?,
                    &field.parse::<Field>()?.polynomial(&g)?,
                )?))
            }
            "multiply_zeros" => text(parts(&multiply_zeros(&f()?, self.arguments::<String>()?)?)),
            "poly_root" => text(parts(&poly_root(&f()?, self.arguments()?)?)),
            "rlr_setup" => text(
                self.arguments()
                    .map(|(form, m): (Vec<i64>, _)| rlr_setup(&form, m))?,
            ),
            "from_lists" => text(
                self.field()?
                    .polynomial_from_lists(self.lists()?)?
                    .to_string(),
            ),
            "Field" => {
                text(self.field().map(
                    |field| json!({"name": field, "characteristic": field.characteristic()}),
                )?)
            }
            "info" => text(GroupInfo::new(self.arguments::<String>()?.parse()?)?),
            "format" => {
                let (group, system): (Group, String) = self.arguments()?;
                text(group.format(notation(&system)?))
            }
            "SubfieldLattice.to_svg" => text(self.arguments::<SubfieldLattice>()?.to_svg()),
            "SubfieldLattice.to_dot" => text(self.arguments::<SubfieldLattice>()?.to_dot()),
            "SubgroupLattice.to_svg" => text(self.arguments::<SubgroupLattice>()?.to_svg()),
            "SubgroupLattice.to_dot" => text(self.arguments::<SubgroupLattice>()?.to_dot()),
            other => Err(refusal(format!("the library has no call '{other}'"))),
        }
    }

    /// The calls on a splitting field.
    fn question(&self, field: &SplittingField) -> Result<String> {
        let explicit = || self.arguments::<Explicit>();
        match self.name.trim_start_matches("SplittingField") {
            "" => text(json!({"group": field.answer()})),
            ".subfields" => text(field.subfields()?),
            ".subgroups" => text(field.subgroups()?),
            ".fixed_field" => text(field.fixed_field(&self.subgroup(field.polynomial())?)?),
            ".tower" => explicit()?.show(field.tower()?, Tower::format),
            ".absolute_field" => explicit()?.show(field.absolute_field()?, AbsoluteField::format),
            ".radicals" => match field.radicals()? {
                Some(radicals) => explicit()?.show(radicals, Radicals::format),
                None => text(Value::Null),
            },
            ".frobenius" => explicit()?.show(
                field.frobenius(&explicit()?.primes()?)?,
                FrobeniusClasses::format,
            ),
            other => Err(refusal(format!("a splitting field has no call '{other}'"))),
        }
    }

    /// When the caller stops waiting. A comparison gives each backend the whole timeout, and repeats quick ones.
    pub fn time_limit(&self) -> Option<Duration> {
        let runs = if self.name == "compare" { 4 } else { 1 };
        self.options
            .timeout
            .map(|timeout| timeout.saturating_mul(runs))
    }

    fn arguments<T: DeserializeOwned>(&self) -> Result<T> {
        let arguments = serde_json::from_str(self.arguments.as_deref().unwrap_or("null"));
        // Read as a value first, since a column of the JSON would mean nothing to the caller.
        let read = arguments.and_then(serde_json::from_value);
        read.map_err(|error| refusal(format!("a bad argument of {}: {error}", self.name)))
    }

    fn field(&self) -> Result<Field> {
        self.row.field.as_deref().unwrap_or("Q").parse()
    }

    fn splitting_field(
        &self,
        read: impl FnOnce() -> Result<Polynomial>,
    ) -> Result<&SplittingField> {
        let place = &self.shared.splitting_field;
        if let Some(field) = place.get() {
            return Ok(field);
        }
        let field = SplittingField::new(&read()?, &self.options)?;
        Ok(place.get_or_init(|| field))
    }

    /// Generators, each in cycle notation or as its images.
    fn subgroup(&self, f: &Polynomial) -> Result<Vec<Permutation>> {
        let read = |generator| match generator {
            Value::String(cycles) => Permutation::parse_list(&cycles, f.degree()),
            images => serde_json::from_value(images)
                .map(|permutation| vec![permutation])
                .map_err(|error| refusal(format!("cannot read the permutations: {error}"))),
        };
        let lists = self.arguments::<Vec<Value>>()?.into_iter().map(read);
        Ok(lists.collect::<Result<Vec<_>>>()?.concat())
    }

    fn lists(&self) -> Result<Vec<Vec<Rational>>> {
        let number = |c: &String| {
            c.parse()
                .map_err(|_| refusal(format!("'{c:.40}' is not a rational number")))
        };
        let lists: Vec<Vec<String>> = self.arguments()?;
        lists
            .iter()
            .map(|list| list.iter().map(number).collect())
            .collect()
    }
}

fn parts(f: &Polynomial) -> Value {
    let coefficients: Vec<_> = f.coefficients().iter().map(ToString::to_string).collect();
    json!({"text": f.to_string(), "field": f.field(), "unknown": f.unknown(), "degree": f.degree(), "coefficients": coefficients})
}

/// The arguments of the calls that give explicit roots and classes.
#[derive(Deserialize)]
struct Explicit {
    /// The system for which to write the result, in place of its JSON.
    format: Option<String>,
    up_to: Option<u64>,
    primes: Option<Vec<String>>,
}

impl Explicit {
    fn show<T: Serialize>(&self, result: T, format: fn(&T, Notation) -> String) -> Result<String> {
        match &self.format {
            Some(system) => text(format(&result, notation(system)?)),
            None => text(result),
        }
    }

    fn primes(&self) -> Result<Primes> {
        match (self.up_to, &self.primes) {
            (Some(bound), None) => Ok(Primes::UpTo(bound)),
            (None, Some(primes)) => Ok(Primes::Listed(primes.clone())),
            _ => Err(refusal("Frobenius classes need one of up_to and primes")),
        }
    }
}

fn notation(system: &str) -> Result<Notation> {
    match system {
        "gap" => Ok(Notation::Gap),
        "magma" => Ok(Notation::Magma),
        "sage" => Ok(Notation::Sage),
        "pari" => Ok(Notation::Pari),
        "latex" => Ok(Notation::Latex),
        _ => Err(refusal(format!(
            "unknown system '{system:.40}': expected gap, magma, sage, pari or latex"
        ))),
    }
}

/// The options of `galois resolvent`.
#[derive(Deserialize)]
struct Form {
    linear: Option<Vec<String>>,
    invariant: Option<String>,
    blocks: Option<usize>,
    top: Option<Label>,
    subfield: Option<usize>,
    tschirnhaus: bool,
    factor: bool,
    by_products: bool,
}

impl Form {
    fn request(self) -> Result<resolvent::Request> {
        use resolvent::Request;
        let mut request = match (self.linear, self.invariant) {
            (Some(coefficients), None) => Request::linear(coefficients),
            (None, Some(invariant)) => Request::invariant(invariant),
            _ => return Err(refusal("a resolvent needs one of linear and invariant")),
        };
        request = self.blocks.into_iter().fold(request, Request::blocks);
        request = self.top.into_iter().fold(request, Request::top);
        request = self.subfield.into_iter().fold(request, Request::subfield);
        Ok(request
            .tschirnhaus(self.tschirnhaus)
            .factor(self.factor)
            .by_products(self.by_products))
    }
}
