//! From expressions to straight-line programs.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::expression::{Arena, Id, Node};
use crate::probe::Characteristic;
use crate::program::{Operation, Program, Slot};

/// The program of an expression in `variables` variables.
pub(crate) fn compile(
    arena: &Arena,
    id: Id,
    variables: usize,
    characteristic: Characteristic,
) -> Program {
    let mut compiler = Compiler::new(arena, variables, characteristic);
    let result = compiler.expression(id);
    compiler.finish(result)
}

/// Emits each distinct operation once; operation k has the slot `variables + k`.
pub(crate) struct Compiler<'a> {
    arena: &'a Arena,
    variables: usize,
    characteristic: Characteristic,
    operations: Vec<Operation>,
    emitted: FxHashMap<Operation, Slot>,
    compiled: FxHashMap<Id, Slot>,
}

impl<'a> Compiler<'a> {
    pub fn new(arena: &'a Arena, variables: usize, characteristic: Characteristic) -> Self {
        Self {
            arena,
            variables,
            characteristic,
            operations: Vec::new(),
            emitted: FxHashMap::default(),
            compiled: FxHashMap::default(),
        }
    }

    fn emit(&mut self, operation: Operation) -> Slot {
        *self
            .emitted
            .entry(operation)
            .or_insert_with_key(|operation| {
                self.operations.push(operation.clone());
                (self.variables + self.operations.len() - 1) as Slot
            })
    }

    fn sum(&mut self, mut plus: Vec<Slot>, minus: Vec<Slot>) -> Slot {
        plus.sort_unstable();
        match plus[..] {
            [term] if minus.is_empty() => term,
            _ => self.emit(Operation::Sum(plus, minus)),
        }
    }

    fn product(&mut self, a: Slot, b: Slot) -> Slot {
        self.emit(Operation::Product([a.min(b), a.max(b)]))
    }

    fn expression(&mut self, id: Id) -> Slot {
        if let Some(&slot) = self.compiled.get(&id) {
            return slot;
        }
        let slot = match self.arena.node(id) {
            Node::Variable(i) => *i as Slot,
            Node::Sum(terms) => self.sum_of_products(terms),
            Node::Product(_) => self.sum_of_products(&[id]),
            Node::Cyclic { cycles, residue } => {
                let cycles: Vec<Vec<Slot>> =
                    cycles.iter().map(|cycle| self.expressions(cycle)).collect();
                match (cycles[0].len(), self.characteristic.is_two()) {
                    (2, true) if cycles.len() > 2 => self.donnelly_sutherland(&cycles, *residue),
                    (2, true) => self.elsenhans(&cycles, *residue),
                    _ => self.cyclotomic(&cycles, *residue),
                }
            }
        };
        self.compiled.insert(id, slot);
        slot
    }

    fn expressions(&mut self, ids: &[Id]) -> Vec<Slot> {
        ids.iter().map(|&id| self.expression(id)).collect()
    }

    fn sum_of_products(&mut self, terms: &[Id]) -> Slot {
        let factors = |&term: &Id| {
            let mut factors = match self.arena.node(term) {
                Node::Product(factors) => self.expressions(factors),
                _ => vec![self.expression(term)],
            };
            factors.sort_unstable();
            factors
        };
        let mut products: Vec<Vec<Slot>> = terms.iter().map(factors).collect();
        products.sort_unstable();
        self.horner(&products, 0)
    }

    /// The sum of sorted products without their first `depth` factors, by Horner's rule: a shared
    /// factor is taken out. Equal inner sums are emitted once.
    fn horner(&mut self, products: &[Vec<Slot>], depth: usize) -> Slot {
        let mut terms = Vec::new();
        for group in products.chunk_by(|a, b| a[depth] == b[depth]) {
            let factor = group[0][depth];
            let ended = group
                .iter()
                .take_while(|product| product.len() == depth + 1)
                .count();
            terms.extend(std::iter::repeat_n(factor, ended));
            if ended < group.len() {
                let rest = self.horner(&group[ended..], depth + 1);
                terms.push(self.product(factor, rest));
            }
        }
        self.sum(terms, Vec::new())
    }

    /// The product of two polynomials in u, modulo u^length - 1.
    fn convolve(&mut self, a: &[Slot], b: &[Slot], length: usize) -> Vec<Slot> {
        let mut terms = vec![Vec::new(); length.min(a.len() + b.len() - 1)];
        for (i, &a) in a.iter().enumerate() {
            for (j, &b) in b.iter().enumerate() {
                terms[(i + j) % length].push(self.product(a, b));
            }
        }
        terms
            .into_iter()
            .map(|terms| self.sum(terms, Vec::new()))
            .collect()
    }

    /// The value of a [`Node::Cyclic`] with cycles of length l: the coefficient of u^residue in the
    /// product, less that of u^(residue+1). Multiples of 1 + u + ... + u^(l-1) do not change that
    /// difference, so each factor is first reduced to l - 1 coefficients.
    fn cyclotomic(&mut self, cycles: &[Vec<Slot>], residue: usize) -> Slot {
        let length = cycles[0].len();
        let shorten = |this: &mut Self, a: &[Slot]| match a.get(length - 1) {
            Some(&last) => a[..length - 1]
                .iter()
                .map(|&c| this.sum(vec![c], vec![last]))
                .collect(),
            None => a.to_vec(),
        };
        let mut product = shorten(self, &cycles[0]);
        for cycle in &cycles[1..] {
            let factor = shorten(self, cycle);
            let full = self.convolve(&product, &factor, length);
            product = shorten(self, &full);
        }
        let coefficient = |i: usize| product.get(i % length).copied().into_iter().collect();
        self.sum(coefficient(residue), coefficient(residue + 1))
    }

    /// The coefficient of u^residue in the product over the pairs (a, b) of a + u b, with u^2 = 1
    /// (Sutherland, Theorems 5 and 6).
    pub fn elsenhans(&mut self, pairs: &[Vec<Slot>], residue: usize) -> Slot {
        pairs[1..].iter().fold(pairs[0].clone(), |product, pair| {
            self.convolve(&product, pair, 2)
        })[residue]
    }

    /// In characteristic 2, the same polynomial as [`Self::elsenhans`]. It is computed as the
    /// numerator of the sum over the pairs (a, b) of b / (a + b), with a on top in the first term
    /// for residue 0. That takes three multiplications a pair, not four.
    pub fn donnelly_sutherland(&mut self, pairs: &[Vec<Slot>], residue: usize) -> Slot {
        let mut numerator = pairs[0][residue];
        let mut denominator = self.sum(pairs[0].clone(), Vec::new());
        for pair in &pairs[1..] {
            let both = self.sum(pair.clone(), Vec::new());
            let terms = vec![
                self.product(numerator, both),
                self.product(denominator, pair[1]),
            ];
            numerator = self.sum(terms, Vec::new());
            denominator = self.product(denominator, both);
        }
        numerator
    }

    /// Drops the operations that the result does not need, and reuses registers, which matters
    /// when each holds a megabyte.
    pub fn finish(mut self, result: Slot) -> Program {
        let n = self.variables;
        let mut last_use = vec![None; n + self.operations.len()];
        last_use[result as usize] = Some(usize::MAX);
        for (k, operation) in self.operations.iter_mut().enumerate().rev() {
            if last_use[n + k].is_some() {
                operation
                    .operands()
                    .for_each(|slot| _ = last_use[*slot as usize].get_or_insert(k));
            }
        }
        let mut program = Program {
            variables: n,
            registers: 0,
            steps: Vec::new(),
            result,
            measures: OnceLock::new(),
        };
        let mut home: Vec<Slot> = (0..last_use.len() as Slot).collect();
        let mut free: Vec<Slot> = Vec::new();
        for (k, mut operation) in self.operations.into_iter().enumerate() {
            if last_use[n + k].is_none() {
                continue;
            }
            for slot in operation.operands() {
                let old = std::mem::replace(slot, home[*slot as usize]) as usize;
                if old >= n && last_use[old].take_if(|last| *last == k).is_some() {
                    free.push(*slot);
                }
            }
            home[n + k] = free.pop().unwrap_or_else(|| {
                program.registers += 1;
                (n + program.registers - 1) as Slot
            });
            program.steps.push((home[n + k], operation));
        }
        program.result = home[result as usize];
        program
    }
}
