//! The unramified ring W modulo ϖ^N, where ϖ is p or t.

use std::cell::OnceCell;

use algebra::local::{LocalRing, ResidueField};
use permgroup::Budget;
use rug::Integer;

use super::cells::{self, Raw, is_zero};
use super::planes::Narrow;
use super::{Attempt, Doubt};
use crate::completion::newton::simple_root;
use crate::p_adic::factor::lcm;

/// The integers W of an unramified extension of Q_p or of GF(p)((t)), modulo ϖ^N.
pub(in crate::p_adic) struct Unramified {
    pub ring: LocalRing,
    pub budget: Budget,
    /// The words of a cell.
    pub cell: usize,
    pub(super) narrow: Option<Narrow>,
    factoring: ResidueField,
    /// For each power of the Frobenius automorphism, the generator's image and the table of the map.
    frobenius: Vec<(Raw, OnceCell<Raw>)>,
    /// p^k, for k up to N; none if ϖ is t.
    powers: Vec<Raw>,
}

/// The embedding of a ring W in one of a multiple of its degree. It is the same at every precision.
pub(in crate::p_adic) struct Inclusion {
    source: LocalRing,
    /// The powers of the image of the generator; `None` if that is the generator, or is not needed.
    table: Option<Raw>,
}

impl Inclusion {
    pub fn new(source: &LocalRing, w: &Unramified) -> Self {
        let table = (1 < source.degree() && source.degree() < w.degree()).then(|| {
            let modulus = source.defining_polynomial();
            let root = w.roots(&modulus).swap_remove(0);
            w.ring.substitution(&w.simple_root(&modulus, &root))
        });
        Self {
            source: source.with_precision(w.ring.digits(), w.ring.terms()),
            table,
        }
    }

    /// The image of a vector over the source at any precision. Rings of equal degree are equal.
    pub fn apply(&self, from: &LocalRing, a: &[u64], w: &Unramified) -> Raw {
        let a = cells::convert(&self.source, from, a);
        if self.source.degree() == w.degree() || a.is_empty() {
            return a;
        }
        let terms = a.len() / self.source.zero().len() * w.ring.terms();
        let long = w.ring.with_precision(w.ring.digits(), terms);
        let copied = long.recast(&self.source, &a);
        match &self.table {
            Some(table) => w.ring.substitute(&copied, table),
            None => copied,
        }
    }
}

impl Unramified {
    /// The ring over these residues, to at least two digits. With `is_series`, ϖ is t.
    pub fn new(residues: &LocalRing, is_series: bool, digits: usize, budget: &Budget) -> Self {
        let p = residues.p();
        let (ring, powers) = match is_series {
            true => (residues.with_precision(1, digits), Vec::new()),
            false => {
                let ring = residues.with_precision(digits, 1);
                let prime = ring.element(&[p]);
                let powers = std::iter::successors(Some(ring.one()), |a| Some(ring.mul(a, &prime)));
                let powers = powers.take(digits + 1).collect();
                (ring, powers)
            }
        };
        let mut w = Self {
            powers,
            narrow: Narrow::new(&ring),
            cell: ring.zero().len(),
            factoring: ResidueField::new(residues),
            frobenius: vec![(ring.generator(), OnceCell::new())],
            budget: budget.clone(),
            ring,
        };
        if w.degree() > 1 {
            let residue = residues.pow(&residues.generator(), p);
            let image = w.simple_root(&w.ring.defining_polynomial(), &residue);
            let step = w.ring.substitution(&image);
            for k in 1..w.degree() {
                let conjugate = w.ring.substitute(&w.frobenius[k - 1].0, &step);
                w.frobenius.push((conjugate, OnceCell::new()));
            }
        }
        w
    }

    /// Whether ϖ is t.
    pub fn is_series(&self) -> bool {
        self.ring.terms() > 1
    }

    /// N.
    pub fn digits(&self) -> usize {
        self.ring.digits().max(self.ring.terms())
    }

    /// ϖ.
    pub fn prime(&self) -> Raw {
        self.raise(&self.ring.one(), 1)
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
        if self.is_series() {
            return (0..self.degree())
                .map(|i| self.ring.word(cell, 0, i))
                .collect();
        }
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

    /// The residues that are roots of a monic polynomial over Z, sorted.
    pub fn roots(&self, f: &[Integer]) -> Vec<Raw> {
        let f: Vec<Raw> = f.iter().map(|c| self.residues().integer(c)).collect();
        match &f[..] {
            [constant, _] => vec![self.residues().neg(constant)],
            _ => self.factoring.roots(&f),
        }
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

    /// The valuation of the sum of (cell j) π^j, where ϖ has the valuation `e`; `None` for zero.
    pub fn valuation(&self, a: &[u64], e: usize) -> Option<usize> {
        let mut least = usize::MAX;
        for (j, cell) in a.chunks_exact(self.cell).enumerate() {
            if least <= j {
                break;
            }
            if let Some(digits) = self.cell_valuation(cell, (least - j).div_ceil(e)) {
                least = least.min(e * digits + j);
            }
        }
        (least < usize::MAX).then_some(least)
    }

    /// If it exceeds `most`, the count may stop at `most`.
    fn cell_valuation(&self, cell: &[u64], most: usize) -> Option<usize> {
        if self.is_series() {
            let first = cell.iter().position(|&word| word != 0)?;
            return Some(first / (self.cell / self.ring.terms()));
        }
        let coordinates = cell.chunks_exact(self.cell / self.degree());
        let step = |least: Option<usize>, c| {
            let most = least.unwrap_or(most);
            Some(limb_valuation(c, self.ring.p(), most).min(most))
        };
        coordinates.filter(|c| !is_zero(c)).fold(None, step)
    }

    /// out = a b, for two vectors as polynomials.
    pub fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        cells::mul_into(&self.ring, out, a, b);
    }

    /// Each cell times a cell.
    pub fn scale(&self, a: &[u64], c: &[u64]) -> Raw {
        let mut product = vec![0; a.len()];
        self.mul_into(&mut product, a, c);
        product
    }

    /// Cell j times c^j.
    pub fn stretch(&self, a: &[u64], c: &[u64]) -> Raw {
        let mut stretched = vec![0; a.len()];
        let mut power = self.ring.one();
        for (out, cell) in stretched.chunks_mut(self.cell).zip(a.chunks(self.cell)) {
            self.ring.mul_into(out, cell, &power);
            power = self.ring.mul(&power, c);
        }
        stretched
    }

    /// Each cell times ϖ^k.
    pub fn raise(&self, a: &[u64], k: usize) -> Raw {
        let k = k.min(self.digits());
        if k > 0 && !self.is_series() {
            return self.scale(a, &self.powers[k]);
        }
        let mut raised = a.to_vec();
        if k > 0 {
            let words = k * self.cell / self.digits();
            for cell in raised.chunks_exact_mut(self.cell) {
                cell.rotate_right(words);
                cell[..words].fill(0);
            }
        }
        raised
    }

    /// Divides each cell by ϖ^k, and drops any remainder. The top k digits are then meaningless.
    pub fn lower(&self, a: &mut [u64], mut k: usize) {
        if self.is_series() && k > 0 {
            let words = k.min(self.digits()) * self.cell / self.digits();
            for cell in a.chunks_exact_mut(self.cell) {
                cell[..words].fill(0);
                cell.rotate_left(words);
            }
            return;
        }
        let p = self.ring.p();
        while k > 0 {
            let step = k.min(u64::MAX.ilog(p) as usize);
            let divisor = p.pow(step as u32);
            let coordinates = a.chunks_exact_mut(self.cell / self.degree());
            coordinates.for_each(|c| divide(c, divisor));
            k -= step;
        }
    }

    /// Coordinate i of a cell, as a cell of the ring of degree 1 with the same precision.
    pub fn coordinate(&self, cell: &[u64], i: usize) -> Raw {
        match self.is_series() {
            true => (0..self.digits())
                .map(|term| self.ring.word(cell, term, i))
                .collect(),
            false => cell
                .chunks_exact(self.cell / self.degree())
                .nth(i)
                .unwrap_or_default()
                .to_vec(),
        }
    }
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
    if most == 0 || remainder(n, p) != 0 {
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
