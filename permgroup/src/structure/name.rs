//! Names of groups, and how they are written.

use std::fmt;

use num_bigint::BigUint;

use super::factorise;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Name {
    Cyclic(BigUint),
    /// A name of one word.
    Atom(String),
    /// The direct product, each factor with its power.
    Product(Vec<(Name, usize)>),
    /// A normal subgroup and a complement.
    Split(Box<Name>, Box<Name>),
    /// A normal subgroup and the quotient by it.
    Extension(Box<Name>, Box<Name>),
    /// The wreath product, whose top group is in the action that its name suggests.
    Wreath(Box<Name>, Box<Name>),
}

impl Name {
    /// Some group of this order.
    pub fn of_order(order: &BigUint) -> Self {
        let power = |&(p, e): &(usize, usize)| match e {
            1 => p.to_string(),
            _ => format!("{p}^{e}"),
        };
        let powers = Vec::from_iter(factorise(order).iter().map(power));
        Self::Atom(format!("[{}]", powers.join("*")))
    }

    /// The direct product of powers, cyclic groups first.
    pub fn product(powers: impl IntoIterator<Item = (Self, usize)>) -> Self {
        let mut merged: Vec<(Self, usize)> = Vec::new();
        for (name, power) in powers {
            let inner = match name {
                Self::Product(inner) => inner,
                name => vec![(name, 1)],
            };
            for (name, count) in inner {
                match merged.iter_mut().find(|(known, _)| *known == name) {
                    Some((_, total)) => *total += count * power,
                    None => merged.push((name, count * power)),
                }
            }
        }
        merged.sort_by_cached_key(|(name, _)| match name {
            Self::Cyclic(order) => (0, order.clone(), String::new()),
            _ => {
                let text = name.to_string();
                (text.len(), BigUint::ZERO, text)
            }
        });
        match &merged[..] {
            [] => Self::Cyclic(1u32.into()),
            [(name, 1)] => name.clone(),
            _ => Self::Product(merged),
        }
    }

    pub fn split(self, complement: Self) -> Self {
        Self::Split(self.into(), complement.into())
    }

    /// A.(B.C) is also an (A.B).C, which needs no brackets.
    pub fn extended(self, quotient: Self) -> Self {
        match quotient {
            Self::Extension(middle, top) => Self::Extension(self.extended(*middle).into(), top),
            _ => Self::Extension(self.into(), quotient.into()),
        }
    }

    /// The wreath product with a transitive group on `degree` points.
    pub fn wreath(self, top: Self, degree: usize) -> Self {
        match top.natural_degree() == Some(degree) {
            true => Self::Wreath(self.into(), top.into()),
            false => Self::product([(self, degree)]).split(top),
        }
    }

    /// The n of Cn, Dn, Fn, An, Sn and Mn, and its product over a wreath product.
    fn natural_degree(&self) -> Option<usize> {
        match self {
            Self::Cyclic(order) => order.try_into().ok(),
            Self::Atom(word) => word.strip_prefix(['D', 'F', 'A', 'S', 'M'])?.parse().ok(),
            Self::Wreath(bottom, top) => Some(bottom.natural_degree()? * top.natural_degree()?),
            _ => None,
        }
    }

    /// The name as an operand: in brackets, unless it is one word or a power of one.
    fn operand(&self) -> String {
        match self {
            Self::Cyclic(_) | Self::Atom(_) => self.to_string(),
            Self::Product(powers) if powers.len() == 1 => self.to_string(),
            _ => format!("({self})"),
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cyclic(order) => write!(f, "C{order}"),
            Self::Atom(word) => f.write_str(word),
            Self::Product(powers) => {
                let factors = powers.iter().map(|(name, power)| match power {
                    1 => name.operand(),
                    _ => format!("{}^{power}", name.operand()),
                });
                f.write_str(&Vec::from_iter(factors).join(" x "))
            }
            Self::Split(normal, top) => write!(f, "{}:{}", normal.operand(), top.operand()),
            Self::Extension(normal, top) => match **normal {
                Self::Extension(..) => write!(f, "{normal}.{}", top.operand()),
                _ => write!(f, "{}.{}", normal.operand(), top.operand()),
            },
            Self::Wreath(bottom, top) => {
                // The imprimitive wreath product is associative.
                let side = |name: &Self| match name {
                    Self::Wreath(..) => name.to_string(),
                    _ => name.operand(),
                };
                write!(f, "{} wr {}", side(bottom), side(top))
            }
        }
    }
}
