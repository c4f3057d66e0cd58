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
}

impl Characters {
    pub fn new(group: &PermGroup, l: usize) -> Self {
        let n = group.degree();
        let order = group.order() / l;
        let mut bottom = Vec::new();
        let mut basis = Vec::new();
        if &order * BigUint::from(l) == *group.order() {
            bottom.extend_from_slice(group.derived_subgroup().generators());
            bottom.extend(group.generators().iter().map(|g| g.pow(l as i64)));
            let mut span = PermGroup::new(n, bottom.clone());
            for g in group.generators() {
                if !span.contains(g) {
                    basis.push(g.clone());
                    span = PermGroup::new(n, [&bottom[..], &basis].concat());
                }
            }
        }
        Self {
            l,
            order,
            bottom,
            basis,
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

    /// The normal subgroups of index l. Each character is scaled so that its last value is 1.
    pub fn kernels(&self, budget: &Budget) -> Result<Vec<PermGroup>, Error> {
        let mut kernels = Vec::new();
        for pivot in 0..self.basis.len() {
            for digits in 0..self.l.pow(pivot as u32) {
                budget.check()?;
                let digit = |i: usize| digits / self.l.pow(i as u32) % self.l;
                kernels.push(self.kernel(pivot, |i| if i < pivot { digit(i) } else { 0 }));
            }
        }
        Ok(kernels)
    }
}
