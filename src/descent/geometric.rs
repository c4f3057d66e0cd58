//! The geometric monodromy group over a finite field of constants.

use std::sync::Arc;

use invariants::Characteristic;
use permgroup::{BigUint, Error, Perm, PermGroup};

use super::global::GlobalDescent;
use super::plan::Plan;
use super::roots::Roots;
use super::view::View;

impl GlobalDescent<'_> {
    /// The group over the algebraic closure of the constants. It is normal with a cyclic quotient,
    /// so the descent needs only normal subgroups of prime index.
    pub(super) fn geometric_group(
        &mut self,
        view: &View,
        group: &PermGroup,
    ) -> Result<PermGroup, Error> {
        let characteristic = Characteristic::new(self.roots.characteristic(), view.degree());
        // The constants lie in the residue field of the roots, so their degree divides its.
        let degree = self.roots.degree_over_constants();
        let plan = |group: &PermGroup| {
            let primes = (2..=degree)
                .filter(|&l| degree.is_multiple_of(l) && (2..l).all(|d| !l.is_multiple_of(d)));
            let subgroups = primes
                .flat_map(|l| kernels_of_characters(group, l))
                .collect();
            Arc::new(Plan::new(group.clone(), subgroups, characteristic))
        };
        let mut view = view.clone();
        view.frobenius = Perm::identity(view.degree());
        self.roots.extend_constants(true);
        let geometric = self.walk(&view, plan(group), &[], |_, class, _| {
            Ok(plan(&class.subgroup))
        });
        self.roots.extend_constants(false);
        geometric
    }
}

/// The normal subgroups of prime index l: the hyperplanes of G / G' G^l.
fn kernels_of_characters(group: &PermGroup, l: usize) -> Vec<PermGroup> {
    let (n, order) = (group.degree(), group.order() / l);
    if &order * BigUint::from(l) != *group.order() {
        return Vec::new();
    }
    let powers = group.generators().iter().map(|g| g.pow(l as i64));
    let bottom: Vec<Perm> = group
        .derived_subgroup()
        .generators()
        .iter()
        .cloned()
        .chain(powers)
        .collect();
    let (mut span, mut basis) = (PermGroup::new(n, bottom.clone()), Vec::new());
    for g in group.generators() {
        if !span.contains(g) {
            basis.push(g.clone());
            span = PermGroup::new(n, [&bottom[..], &basis].concat());
        }
    }
    // The character is 1 on the pivot, 0 after it, and has any digits before it.
    let kernel = |pivot: usize, digits: usize| {
        let before = (0..pivot)
            .map(|i| &basis[i] * &basis[pivot].pow(-((digits / l.pow(i as u32) % l) as i64)));
        let generators = before.chain(basis[pivot + 1..].iter().chain(&bottom).cloned());
        PermGroup::with_order(n, generators.collect(), order.clone())
    };
    (0..basis.len())
        .flat_map(|pivot| (0..l.pow(pivot as u32)).map(move |digits| kernel(pivot, digits)))
        .collect()
}
