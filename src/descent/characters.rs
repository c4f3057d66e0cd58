//! The homomorphisms from a group onto the integers modulo a prime l.

use permgroup::{BigUint, Budget, Error, Perm, PermGroup};

/// The vector space G / G' G^l, on which the characters are the linear forms.
pub(crate) struct Characters {
    l: usize,
    /// The order of a kernel.
    order: BigUint,
    /// Generators of G' G^l.
    bottom: Vec<Perm>,
    pub basis: Vec<Perm>,
    /// For each basis element, the group of G' G^l and those before it.
    spans: Vec<PermGroup>,
}

impl Characters {
    pub fn new(group: &PermGroup, l: usize) -> Self {
        let n = group.degree();
        let order = group.order() / l;
        let mut bottom = Vec::new();
        let mut basis = Vec::new();
        let mut spans = Vec::new();
        if &order * BigUint::from(l) == *group.order() {
            bottom.extend_from_slice(group.derived_subgroup().generators());
            bottom.extend(group.generators().iter().map(|g| g.pow(l as i64)));
            let mut span = PermGroup::new(n, bottom.clone());
            for g in group.generators() {
                if !span.contains(g) {
                    basis.push(g.clone());
                    let order = span.order() * l;
                    spans.push(span);
                    span = PermGroup::with_order(n, [&bottom[..], &basis].concat(), order);
                }
            }
        }
        Self {
            l,
            order,
            bottom,
            basis,
            spans,
        }
    }

    /// The kernel of the character that is 1 on the pivot, and `value` on the rest of the basis.
    pub fn kernel(&self, pivot: usize, value: impl Fn(usize) -> usize) -> PermGroup {
        let others = (0..self.basis.len()).filter(|&i| i != pivot);
        let corrected = |i: usize| &self.basis[i] * &self.basis[pivot].pow(-(value(i) as i64));
        let generators = others.map(corrected).chain(self.bottom.iter().cloned());
        let n = self.basis[pivot].degree();
        PermGroup::with_order(n, generators.collect(), self.order.clone())
    }

    /// The coordinates of an element of the group in the basis.
    pub fn coordinates(&self, g: &Perm) -> Vec<u64> {
        let mut rest = g.clone();
        let mut coordinates = vec![0; self.basis.len()];
        for i in (0..self.basis.len()).rev() {
            while !self.spans[i].contains(&rest) {
                assert!(
                    coordinates[i] < self.l as u64,
                    "not an element of the group"
                );
                rest *= &self.basis[i].inverse();
                coordinates[i] += 1;
            }
        }
        coordinates
    }

    /// The kernels of the nonzero combinations of some independent characters, which are given by
    /// their values on the basis.
    pub fn kernels(
        &self,
        characters: &[Vec<u64>],
        budget: &Budget,
    ) -> Result<Vec<PermGroup>, Error> {
        let l = self.l;
        let mut kernels = Vec::new();
        for last in 0..characters.len() {
            for digits in 0..l.saturating_pow(last as u32) {
                budget.check()?;
                let digit = |k: usize| {
                    if k < last {
                        digits / l.pow(k as u32) % l
                    } else {
                        1
                    }
                };
                let value = |i: usize| {
                    (0..=last)
                        .map(|k| digit(k) * characters[k][i] as usize)
                        .sum::<usize>()
                        % l
                };
                let pivot = (0..self.basis.len()).rfind(|&i| value(i) != 0);
                let pivot = pivot.expect("the characters are independent");
                let inverse = (1..l)
                    .find(|c| c * value(pivot) % l == 1)
                    .expect("l is prime");
                kernels.push(self.kernel(pivot, |i| value(i) * inverse % l));
            }
        }
        Ok(kernels)
    }
}
