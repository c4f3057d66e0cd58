//! The unramified ring W modulo p^N, and vectors over it.

use std::cell::OnceCell;

use algebra::local::{LocalRing, ResidueField, irreducible_polynomial};
use permgroup::Budget;
use rug::Integer;

use super::{Attempt, Doubt};
use crate::completion::newton::simple_root;
use crate::p_adic::factor::lcm;

/// Elements of W one after another, each in a *cell* of words; or an element of the residue field.
pub(in crate::p_adic) type Raw = Vec<u64>;

/// The integers W of the unramified extension of Q_p of some degree, modulo p^N.
pub(in crate::p_adic) struct Unramified {
    pub ring: LocalRing,
    pub budget: Budget,
    /// The words of a cell.
    pub cell: usize,
    factoring: ResidueField,
    /// For each power of the Frobenius automorphism, the generator's image and the table of the map.
    frobenius: Vec<(Raw, OnceCell<Raw>)>,
    /// p^k, for k up to N.
    powers: Vec<Raw>,
}

impl Unramified {
    /// The ring of the given degree, modulo p^`digits` with at least two digits.
    pub fn new(p: u64, degree: usize, digits: usize, budget: &Budget) -> Self {
        let residues = LocalRing::field(p, &irreducible_polynomial(p, degree));
        let ring = residues.with_precision(digits, 1);
        let prime = ring.element(&[p]);
        let powers = std::iter::successors(Some(ring.one()), |a| Some(ring.mul(a, &prime)));
        let mut w = Self {
            powers: powers.take(digits + 1).collect(),
            cell: ring.zero().len(),
            factoring: ResidueField::new(&residues),
            frobenius: Vec::new(),
            budget: budget.clone(),
            ring,
        };
        let ring = &w.ring;
        let mut conjugate = w.ring.generator();
        let residue = residues.pow(&residues.generator(), p);
        let image = w.simple_root(&ring.defining_polynomial(), &residue);
        let step = ring.substitution(&image);
        for _ in 0..degree {
            w.frobenius.push((conjugate.clone(), OnceCell::new()));
            conjugate = ring.substitute(&conjugate, &step);
        }
        w
    }

    pub fn p(&self) -> usize {
        self.ring.p() as usize
    }

    pub fn degree(&self) -> usize {
        self.ring.degree()
    }

    /// The residue field.
    pub fn residues(&self) -> &LocalRing {
        self.factoring.ring()
    }

    /// The root of a polynomial over Z whose residue is a given simple root.
    pub fn simple_root(&self, f: &[Integer], residue: &[u64]) -> Raw {
        let f: Vec<Raw> = f.iter().map(|c| self.ring.integer(c)).collect();
        simple_root(&self.ring, &f, residue)
    }

    /// The image of each cell under a power of the Frobenius automorphism.
    pub fn frobenius(&self, a: &[u64], power: usize) -> Raw {
        match power % self.degree() {
            0 => a.to_vec(),
            power => {
                let (image, table) = &self.frobenius[power];
                let table = table.get_or_init(|| self.ring.substitution(image));
                self.ring.substitute(a, table)
            }
        }
    }

    /// The residue of a cell, as coordinates over GF(p).
    pub fn residue_coordinates(&self, cell: &[u64]) -> Vec<u64> {
        let coordinates = cell.chunks_exact(self.cell / self.degree());
        coordinates.map(|c| remainder(c, self.ring.p())).collect()
    }

    pub fn residue(&self, cell: &[u64]) -> Raw {
        self.residues().element(&self.residue_coordinates(cell))
    }

    /// The coordinates of a residue over GF(p).
    pub fn coordinates(&self, residue: &[u64]) -> Vec<u64> {
        let coordinate = |i| self.residues().word(residue, 0, i);
        (0..self.degree()).map(coordinate).collect()
    }

    /// A cell with this residue.
    pub fn lift(&self, residue: &[u64]) -> Raw {
        self.ring.element(&self.coordinates(residue))
    }

    /// The distinct roots of a polynomial over the residue field, if it splits there.
    pub fn split(&self, f: &[Raw]) -> Attempt<Vec<Raw>> {
        let field = self.residues();
        let inverse = field.invert(&f[f.len() - 1]).ok_or(Doubt::Precision)?;
        let monic: Vec<Raw> = f.iter().map(|c| field.mul(c, &inverse)).collect();
        let factors = match monic.len() {
            2 => vec![monic],
            _ => self.factoring.factors(&monic),
        };
        match factors.iter().map(|g| g.len() - 1).fold(1, lcm) {
            1 => Ok(factors.iter().map(|g| field.neg(&g[0])).collect()),
            degree => Err(Doubt::Residues(degree)),
        }
    }

    /// The valuation of the sum of (cell j) π^j, where p has the valuation `e`; `None` for zero.
    pub fn valuation(&self, a: &[u64], e: usize) -> Option<usize> {
        let p = self.ring.p();
        let size = self.cell / self.degree();
        let mut least = usize::MAX;
        for (j, cell) in a.chunks_exact(self.cell).enumerate() {
            if least <= j {
                break;
            }
            for c in cell.chunks_exact(size).filter(|c| !is_zero(c)) {
                let useful = (least - j).div_ceil(e);
                least = least.min(e * limb_valuation(c, p, useful) + j);
            }
        }
        (least < usize::MAX).then_some(least)
    }

    /// Each cell times a cell.
    pub fn scale(&self, a: &[u64], c: &[u64]) -> Raw {
        let mut product = vec![0; a.len()];
        self.ring.mul_into(&mut product, a, c);
        product
    }

    /// Each cell times p^k.
    pub fn raise(&self, a: &[u64], k: usize) -> Raw {
        match k {
            0 => a.to_vec(),
            _ => self.scale(a, &self.powers[k.min(self.ring.digits())]),
        }
    }

    /// Divides each cell by p^k, which divides it. The top k digits are then meaningless.
    pub fn lower(&self, a: &mut [u64], mut k: usize) {
        let p = self.ring.p();
        let size = self.cell / self.degree();
        while k > 0 {
            let step = k.min(u64::MAX.ilog(p) as usize);
            let divisor = p.pow(step as u32);
            a.chunks_exact_mut(size).for_each(|c| divide(c, divisor));
            k -= step;
        }
    }
}

pub(super) fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&word| word == 0)
}

fn remainder(n: &[u64], p: u64) -> u64 {
    let step = |high, &low| (pair(high, low) % u128::from(p)) as u64;
    match n {
        _ if p == 2 => n[0] & 1,
        [word] => word % p,
        _ => n.iter().rfold(0, step),
    }
}

fn pair(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

fn divide(n: &mut [u64], divisor: u64) {
    if let [word] = n {
        return *word /= divisor;
    }
    let mut carry = 0;
    for word in n.iter_mut().rev() {
        let both = pair(carry, *word);
        *word = (both / u128::from(divisor)) as u64;
        carry = (both % u128::from(divisor)) as u64;
    }
}

/// The valuation at p of a positive number. If it exceeds `most`, the count may stop at `most`.
fn limb_valuation(n: &[u64], p: u64, most: usize) -> usize {
    if p == 2 {
        let zeros = n.iter().take_while(|&&word| word == 0).count();
        return 64 * zeros + n[zeros].trailing_zeros() as usize;
    }
    if remainder(n, p) != 0 {
        return 0;
    }
    let mut rest = n.to_vec();
    let mut count = 0;
    while count < most && remainder(&rest, p) == 0 {
        divide(&mut rest, p);
        count += 1;
    }
    count
}
