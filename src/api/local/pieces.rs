//! The irreducible factors over a local field, with their texts.

use algebra::exact::{FractionOf, Fractions, Integers, Poly, PolyRing, Ring, Scaled};
use rug::Integer;
use rug::ops::{Pow, RemRounding};

use crate::input::{BaseField, Completable, Completed, Factored};
use crate::p_adic::{Error, Exact, LocalFactor};

/// A factor that is not exact is printed to at least this many bits.
const SHOWN_BITS: u32 = 20;

/// An irreducible factor over the local field.
pub(super) struct Piece {
    pub text: String,
    pub multiplicity: usize,
    pub inseparable_degree: usize,
    /// Its separable part; `None` if that is linear over the field of coefficients.
    pub factor: Option<LocalFactor>,
}

impl Piece {
    pub fn separable_degree(&self) -> usize {
        self.factor.as_ref().map_or(1, |factor| factor.degree)
    }
}

/// `models` are the factors' [`Factored::scaled_cores`].
pub(super) fn pieces<A: Completable>(
    completed: &Completed<A>,
    factored: &Factored<A>,
    models: &[Scaled<A>],
    unknown: char,
) -> Result<Vec<Piece>, Error>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    let mut models = models.iter();
    let mut pieces = Vec::new();
    for global in &factored.factors {
        let piece = |text, factor| Piece {
            multiplicity: global.multiplicity,
            inseparable_degree: global.inseparable_degree,
            text,
            factor,
        };
        let exact = factored.field.format_integral(&global.polynomial, unknown);
        let Some(model) = (global.separable_degree() > 1)
            .then(|| models.next())
            .flatten()
        else {
            pieces.push(piece(exact, None));
            continue;
        };
        let scale = completed.ratio(&model.scale);
        for factor in completed.factors(&model.polynomial)? {
            let text = match factor.degree == global.separable_degree() {
                true => exact.clone(),
                false if factor.ground.is_rational() => rational_text(&factor, &scale, unknown)?,
                false => {
                    let (g, digits) = factor.unscaled(&scale, least_digits(factor.p()) as usize)?;
                    let ring = PolyRing::new(completed.field.clone(), unknown);
                    let power = Poly::monomial(completed.field.one(), global.inseparable_degree);
                    let g = ring.compose(&completed.polynomial(&g), &power);
                    format!("{} + {}", ring.format(&g), factor.ground.big_o(digits))
                }
            };
            pieces.push(piece(text, Some(factor)));
        }
    }
    Ok(pieces)
}

fn least_digits(p: &Integer) -> u32 {
    let is_enough = |&k: &u32| Integer::from(p.pow(k)).significant_bits() > SHOWN_BITS;
    (1..).find(is_enough).unwrap_or(1)
}

/// Over Q_p, the factor in the user's unknown, primitive and with a power of p as its leading coefficient.
fn rational_text(factor: &LocalFactor, scale: &[Exact; 2], unknown: char) -> Result<String, Error> {
    let p = factor.p();
    let degree = factor.degree as u32;
    let [(up, raised), (down, lowered)] = scale.each_ref().map(|c| c.numerator().remove_factor(p));
    // Scaling the roots back and removing the content shifts a coefficient by this at most.
    let lost = degree * (raised + lowered);
    let digits = least_digits(p).max(factor.separating_digits()? as u32 + lost);
    let modulus = Integer::from(p.pow(digits + lost));
    let unit = down * up.invert(&modulus).expect("p is prime");
    let term = |(c, j): (Integer, u32)| {
        let unit = unit
            .clone()
            .pow_mod(&(degree - j).into(), &modulus)
            .expect("a positive power");
        c * unit * Integer::from(p.pow(raised * j + lowered * (degree - j)))
    };
    let scaled = factor.integers((digits + lost) as usize)?.coefficients();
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
