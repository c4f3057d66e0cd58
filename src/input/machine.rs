//! Arithmetic in K(x), with the size of every result bounded before it is computed.

use algebra::exact::{Element, Poly, Ring, Size};
use rug::Integer;

use super::BaseField;
use crate::limits::{MAX_DEGREE, MAX_DIGITS, MAX_PARAMETER_DEGREE, MAX_WORDS};
use crate::syntax::{Fault, Op};

const MAX_BITS: usize = MAX_DIGITS * 3322 / 1000 + 1;

pub(super) type Expanded<T> = Result<T, Fault>;

/// x^shift times a polynomial, so that a monomial takes no room for its zeros.
#[derive(Clone, Default)]
pub(super) struct Part<E> {
    shift: usize,
    pub coefficients: Vec<E>,
    /// The memory that the coefficients fill.
    pub words: usize,
}

impl<E: Element> Part<E> {
    fn degree(&self) -> usize {
        self.shift + self.coefficients.len().saturating_sub(1)
    }

    fn terms(&self) -> impl Iterator<Item = &E> {
        self.coefficients.iter().filter(|c| !c.is_zero())
    }

    fn lower_shift_to(&mut self, shift: usize) {
        if shift < self.shift && !self.coefficients.is_empty() {
            self.coefficients
                .splice(..0, (shift..self.shift).map(|_| E::default()));
            self.words += (self.shift - shift) * Size::default().words();
        }
        self.shift = shift;
    }

    fn into_poly(mut self) -> Poly<E> {
        self.lower_shift_to(0);
        Poly::new(self.coefficients)
    }
}

/// A rational function, not in lowest terms. A denominator always involves x.
pub(super) struct Value<E> {
    pub numerator: Part<E>,
    pub denominator: Option<Box<Part<E>>>,
    /// The memory filled by this value and all below it on the stack.
    pub words_so_far: usize,
}

impl<E> From<Part<E>> for Value<E> {
    fn from(numerator: Part<E>) -> Self {
        Value {
            numerator,
            denominator: None,
            words_so_far: 0,
        }
    }
}

pub(super) struct Machine<'a, K: Ring> {
    pub field: &'a K,
    pub work_left: usize,
    /// The byte offset of the current instruction.
    pub at: u32,
}

/// Checks a polynomial against the limits, as it will be with its denominators cleared.
pub(super) fn check_size<K: BaseField>(field: &K, f: &[K::Element]) -> Expanded<()> {
    let machine = Machine {
        field,
        work_left: 0,
        at: 0,
    };
    machine.check_degree(f.len().saturating_sub(1))?;
    let denominator = machine.denominator_size(f)?;
    let mut words = 0;
    for c in f.iter().filter(|c| !c.is_zero()) {
        let size = field.size(c);
        machine.check_coefficient(size)?;
        words += size.max(denominator).words();
    }
    machine.check_words(words)
}

impl<K: BaseField> Machine<'_, K> {
    fn check(&self, amount: usize, what: &str, limit: usize) -> Expanded<()> {
        if amount > limit {
            Err(Fault::limit(self.at, what, limit))
        } else {
            Ok(())
        }
    }

    fn check_degree(&self, degree: usize) -> Expanded<()> {
        self.check(degree, "the degree", MAX_DEGREE)
    }

    pub fn check_words(&self, words: usize) -> Expanded<()> {
        self.check(words, "the expanded size in words", MAX_WORDS)
    }

    fn check_coefficient(&self, size: Size) -> Expanded<()> {
        if size.bits > MAX_BITS {
            return Err(Fault::limit(self.at, "the number of digits", MAX_DIGITS));
        }
        self.check(
            size.degree,
            "the degree of a coefficient",
            MAX_PARAMETER_DEGREE,
        )
    }

    fn denominator_size(&self, f: &[K::Element]) -> Expanded<Size> {
        let size = self.field.denominator_size(f);
        size.ok_or_else(|| Fault::limit(self.at, "the expanded size in words", MAX_WORDS))
    }

    fn charge(&mut self, work: usize) -> Expanded<()> {
        let left = self.work_left.checked_sub(work);
        self.work_left = left.ok_or_else(|| Fault {
            over_limit: true,
            ..Fault::new(
                self.at,
                "the work of expanding the expression passes its limit",
            )
        })?;
        Ok(())
    }

    /// Checks and pays for a coefficient just computed, and returns the words it fills.
    fn admit(&mut self, c: &K::Element) -> Expanded<usize> {
        let size = self.field.size(c);
        self.check_coefficient(size)?;
        // Arithmetic on long integers costs more than copying them.
        self.charge(
            Size {
                bits: 8 * size.bits,
                ..size
            }
            .words(),
        )?;
        Ok(size.words())
    }

    pub fn part(
        &mut self,
        shift: usize,
        coefficients: Vec<K::Element>,
    ) -> Expanded<Part<K::Element>> {
        let coefficients = Poly::new(coefficients).into_vec();
        let words = coefficients
            .iter()
            .map(|c| self.admit(c))
            .sum::<Expanded<usize>>()?;
        Ok(Part {
            shift: if coefficients.is_empty() { 0 } else { shift },
            coefficients,
            words,
        })
    }

    fn integer(&mut self, n: Integer) -> Expanded<Value<K::Element>> {
        Ok(self.part(0, vec![self.field.integer(n)])?.into())
    }

    /// A decimal, exactly: 0.25 is 1/4 in any characteristic but 2.
    pub fn number(&mut self, text: &str) -> Expanded<Value<K::Element>> {
        if let Ok(small) = text.parse::<u64>() {
            return self.integer(small.into());
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits: Integer = [whole, fraction].concat().parse().unwrap_or_default();
        let exponent = exponent.parse::<i32>().unwrap_or_default() - fraction.len() as i32;
        self.charge(exponent.unsigned_abs() as usize)?;
        let power = Integer::from(Integer::u_pow_u(10, exponent.unsigned_abs()));
        if exponent >= 0 {
            return self.integer(digits * power);
        }
        let (numerator, denominator) = rug::Rational::from((digits, power)).into_numer_denom();
        let numerator = self.integer(numerator)?;
        let denominator = self.integer(denominator)?;
        self.combine(numerator, Op::Div, denominator)
    }

    fn sum(&mut self, a: Part<K::Element>, b: Part<K::Element>) -> Expanded<Part<K::Element>> {
        let (mut long, short) = if a.coefficients.len() >= b.coefficients.len() {
            (a, b)
        } else {
            (b, a)
        };
        if short.coefficients.is_empty() {
            return Ok(long);
        }
        let length = long.coefficients.len();
        let empty = Size::default().words();
        if short.shift < long.shift {
            // Going straight to 0 makes a sum in descending order take linear time.
            long.lower_shift_to(0);
        }
        let missing = (short.degree() + 1 - long.shift).saturating_sub(long.coefficients.len());
        long.coefficients
            .extend((0..missing).map(|_| self.field.zero()));
        long.words += missing * empty;
        self.charge(long.coefficients.len() - length)?;
        for (a, b) in long.coefficients[short.shift - long.shift..]
            .iter_mut()
            .zip(short.coefficients)
        {
            long.words -= self.field.size(a).words();
            if a.is_zero() {
                *a = b;
            } else {
                self.field.add_assign(a, &b);
            }
            long.words += self.admit(a)?;
        }
        while long.coefficients.pop_if(|c| c.is_zero()).is_some() {
            long.words -= empty;
        }
        Ok(if long.coefficients.is_empty() {
            Part::default()
        } else {
            long
        })
    }

    /// A size that covers each coefficient once the denominators are cleared.
    fn cleared_size(&self, a: &Part<K::Element>) -> Expanded<Size> {
        let sizes = a.terms().map(|c| self.field.size(c));
        Ok(sizes.fold(self.denominator_size(&a.coefficients)?, Size::max))
    }

    fn product(
        &mut self,
        a: &Part<K::Element>,
        b: &Part<K::Element>,
    ) -> Expanded<Part<K::Element>> {
        self.check_degree(a.degree() + b.degree())?;
        let size = self.cleared_size(a)?.times(self.cleared_size(b)?);
        let m = a.terms().count();
        let n = b.terms().count();
        // Only a product with a monomial or binomial avoids the dense form.
        let terms = if m.min(n) <= 2 {
            m * n
        } else {
            a.coefficients.len() + b.coefficients.len()
        };
        self.check_words(size.words().saturating_mul(terms.min(MAX_DEGREE + 1)))?;
        if K::IS_SPARSE {
            self.charge(a.words.saturating_mul(b.words))?;
        }
        self.part(
            a.shift + b.shift,
            self.field
                .mul_polys(&a.coefficients, &b.coefficients)
                .into_vec(),
        )
    }

    /// The product, where `None` stands for 1.
    fn times(
        &mut self,
        mut a: Part<K::Element>,
        b: Option<&Part<K::Element>>,
    ) -> Expanded<Part<K::Element>> {
        match b {
            None => Ok(a),
            Some(_) if a.coefficients.is_empty() => Ok(a),
            Some(b) if matches!(&b.coefficients[..], [c] if self.field.is_one(c)) => {
                a.shift += b.shift;
                self.check_degree(a.degree()).map(|()| a)
            }
            Some(b) => self.product(&a, b),
        }
    }

    fn part_power(
        &mut self,
        mut a: Part<K::Element>,
        exponent: usize,
    ) -> Expanded<Part<K::Element>> {
        self.check_degree(a.degree().saturating_mul(exponent))?;
        if exponent == 0 {
            return self.part(0, vec![self.field.one()]);
        }
        if let [c] = &mut a.coefficients[..] {
            if self.field.is_one(c) {
                return Ok(Part {
                    shift: a.shift * exponent,
                    ..a
                });
            }
            let size = self.field.size(c).power(exponent);
            if !K::IS_SPARSE && size.extra_coordinates == 0 && size.words() <= MAX_WORDS / 64 {
                *c = self.field.pow(c, exponent);
                return self.part(a.shift * exponent, a.coefficients);
            }
        }
        let mut power = a.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.product(&power, &power)?;
            power = self.times(power, (exponent >> bit & 1 == 1).then_some(&a))?;
        }
        Ok(power)
    }

    pub fn negative(&mut self, mut a: Value<K::Element>) -> Expanded<Value<K::Element>> {
        self.charge(a.numerator.words)?;
        a.numerator
            .coefficients
            .iter_mut()
            .for_each(|c| self.field.negate(c));
        Ok(a)
    }

    fn reciprocal(&mut self, a: Value<K::Element>) -> Expanded<Value<K::Element>> {
        let Some(leading) = a.numerator.coefficients.last() else {
            let fault = Fault::new(self.at, "division by zero");
            return Err(match self.field.characteristic() {
                0 => fault,
                p => fault.advise(format!("the field has characteristic {p}")),
            });
        };
        if a.numerator.degree() > 0 {
            let numerator = match a.denominator {
                Some(denominator) => *denominator,
                None => self.part(0, vec![self.field.one()])?,
            };
            return Ok(Value {
                denominator: Some(Box::new(a.numerator)),
                ..numerator.into()
            });
        }
        let size = self.field.size(leading);
        if size.extra_coordinates > 0 {
            // The inverse of an algebraic element is about as large as its norm.
            self.check_words(
                Size {
                    extra_coordinates: 0,
                    ..size
                }
                .power(size.extra_coordinates + 1)
                .words(),
            )?;
        }
        let inverse = self.part(0, self.field.inverse(leading).into_iter().collect())?;
        Ok(self.times(inverse, a.denominator.as_deref())?.into())
    }

    pub fn power(&mut self, a: Value<K::Element>, exponent: i32) -> Expanded<Value<K::Element>> {
        let a = if exponent < 0 { self.reciprocal(a)? } else { a };
        let exponent = exponent.unsigned_abs() as usize;
        let denominator = match a.denominator.filter(|_| exponent > 0) {
            Some(denominator) => Some(Box::new(self.part_power(*denominator, exponent)?)),
            None => None,
        };
        Ok(Value {
            denominator,
            ..self.part_power(a.numerator, exponent)?.into()
        })
    }

    pub fn combine(
        &mut self,
        a: Value<K::Element>,
        op: Op,
        b: Value<K::Element>,
    ) -> Expanded<Value<K::Element>> {
        let b = match op {
            Op::Mod if b.numerator.coefficients.is_empty() => return Ok(a),
            Op::Mod => {
                return Err(Fault::new(
                    self.at,
                    "the modulus of Mod(...) is not zero in the field",
                )
                .advise("name the field that it defines, such as GF(7) or Q[a]/(a^2-5)"));
            }
            Op::Sub => self.negative(b)?,
            Op::Div => self.reciprocal(b)?,
            _ => b,
        };
        let numerator = if matches!(op, Op::Add | Op::Sub) {
            let left = self.times(a.numerator, b.denominator.as_deref())?;
            let right = self.times(b.numerator, a.denominator.as_deref())?;
            self.sum(left, right)?
        } else {
            self.times(a.numerator, Some(&b.numerator))?
        };
        let denominator = match (a.denominator, b.denominator) {
            (Some(c), Some(d)) => Some(Box::new(self.product(&c, &d)?)),
            (c, d) => c.or(d),
        };
        Ok(Value {
            denominator,
            ..numerator.into()
        })
    }

    /// The numerator in lowest terms, and whether a denominator is left.
    pub fn lowest_terms(&mut self, value: Value<K::Element>) -> Expanded<(Poly<K::Element>, bool)> {
        let numerator = value.numerator.into_poly();
        let Some(denominator) = value.denominator else {
            return Ok((numerator, false));
        };
        let denominator = denominator.into_poly();
        check_size(self.field, &numerator)?;
        check_size(self.field, &denominator)?;
        let common = self.field.monic_gcd(&numerator, &denominator);
        let is_left = common.degree() < denominator.degree();
        let divisor = if is_left { &common } else { &denominator };
        let quotient = self.field.divide_polys(&numerator, divisor);
        Ok((quotient.expect("it is a multiple of the gcd"), is_left))
    }
}
