//! Recognising a simple group, and the maximal subgroups of the almost simple groups over it.

use std::sync::{Arc, LazyLock, OnceLock};

use num_bigint::BigUint;
use rand::Rng;

use super::quotient::Quotient;
use super::symmetric;
use crate::action::Homomorphism;
use crate::cosets::CosetTable;
use crate::giant::factorial;
use crate::random::{ProductReplacement, seeded};
use crate::structure::identify_simple;
use crate::{Budget, Error, Perm, PermGroup};

/// The standard copy of a non-abelian simple group T, in an action that extends to Aut(T).
pub(super) struct Simple {
    pub name: String,
    pub socle: PermGroup,
    /// A representative of each coset of T in Aut(T), the identity first.
    pub outer: Vec<Perm>,
    /// The almost simple groups with their maximal subgroups; empty if T is a natural giant.
    extensions: Vec<(PermGroup, Vec<PermGroup>)>,
}

impl Simple {
    fn alternating(n: usize) -> Arc<Self> {
        let outer = vec![Perm::identity(n), Perm::cycle(n, &[0, 1])];
        Arc::new(Self {
            name: format!("A{n}"),
            socle: PermGroup::alternating(n),
            outer,
            extensions: Vec::new(),
        })
    }

    fn tabulated(order: &BigUint) -> Option<Arc<Self>> {
        static DECODED: LazyLock<Vec<OnceLock<Arc<Simple>>>> =
            LazyLock::new(|| vec![OnceLock::new(); groupdata::simple::count()]);
        let order = order.to_bytes_le();
        let index = (0..DECODED.len()).find(|&i| groupdata::simple::order(i) == Some(&order))?;
        let decode = || {
            let record = groupdata::simple::get(index).expect("an index in range");
            let socle = PermGroup::from(&record.socle);
            let outer = PermGroup::from(&record.automorphisms)
                .right_transversal(&socle)
                .collect();
            let extensions = record.extensions.iter().map(|a| {
                (
                    (&a.group).into(),
                    a.maximal.iter().map(PermGroup::from).collect(),
                )
            });
            Arc::new(Self {
                name: record.name,
                socle,
                outer,
                extensions: extensions.collect(),
            })
        };
        Some(DECODED[index].get_or_init(decode).clone())
    }

    /// The simple group that a quotient is, and the quotient continued onto its standard copy.
    pub fn identify(quotient: &Quotient, budget: &Budget) -> Result<(Arc<Self>, Quotient), Error> {
        let group = &quotient.image;
        if group.giant().is_some() && group.degree() != 6 {
            return Ok((Self::alternating(group.degree()), quotient.clone()));
        }
        // The alternating and tabulated groups have distinct orders, except that A8 and PSL(3,4)
        // share one. So both candidates are tried until an isomorphism is found.
        let doubled = group.order() * 2u32;
        let alternating = (5..)
            .find(|&n| factorial(n) >= doubled)
            .filter(|&n| n != 6 && factorial(n) == doubled);
        let tabulated = Self::tabulated(group.order());
        if alternating.is_none() && tabulated.is_none() {
            return Err(Error::Unsupported(format!(
                "the maximal subgroups of {} are not tabulated",
                identify_simple(group).name
            )));
        }
        let mut rng = seeded();
        loop {
            budget.check()?;
            if let Some(simple) = &tabulated
                && let Some(isomorphism) = simple.try_isomorphism(group, &mut rng)
            {
                let map = move |g: &Perm| isomorphism.lift(g);
                let standard = quotient.clone().then(simple.socle.clone(), map);
                return Ok((simple.clone(), standard));
            }
            if let Some(n) = alternating
                && let Some(cosets) = try_natural_action(group, n, &mut rng)
            {
                let map = move |g: &Perm| cosets.map(g);
                let standard = quotient.clone().then(PermGroup::alternating(n), map);
                return Ok((Self::alternating(n), standard));
            }
        }
    }

    /// One attempt at an isomorphism from the standard copy to `group`, by finding its generators.
    fn try_isomorphism(&self, group: &PermGroup, rng: &mut impl Rng) -> Option<Homomorphism> {
        let [a, b] = self.socle.generators() else {
            unreachable!("tabulated on two generators")
        };
        let mut like =
            |g: &Perm| (0..30).find_map(|_| group.random_element(rng).power_of_order(&g.order()));
        let x = like(a)?;
        let y = like(b)?;
        let orders: Vec<BigUint> = word_orders(a, b).collect();
        (0..20).find_map(|_| {
            let y = y.conjugate(&group.random_element(rng));
            // a ↦ x and b ↦ y define a homomorphism exactly when the pairs (a, x) and (b, y)
            // generate a group no larger than T.
            let is_graph = || {
                let pairs = PermGroup::new(a.degree() + x.degree(), vec![a.join(&x), b.join(&y)]);
                pairs.chain().order() == *group.order()
            };
            let found = word_orders(&x, &y)
                .zip(&orders)
                .all(|(own, theirs)| own == *theirs)
                && is_graph();
            found.then(|| Homomorphism::new(&self.socle, group.degree(), &[x.clone(), y]))
        })
    }

    /// The index in `outer` of the coset of an automorphism.
    pub fn outer_class(&self, a: &Perm) -> usize {
        let inverse = a.inverse();
        (1..self.outer.len())
            .find(|&i| self.socle.contains(&(&self.outer[i] * &inverse)))
            .unwrap_or(0)
    }

    /// For each coset of T, an element of it in the group with these generators, if there is one.
    pub fn section(&self, generators: &[Perm]) -> Vec<Option<Perm>> {
        let mut section = vec![None; self.outer.len()];
        let mut pending = vec![self.outer[0].clone()];
        while let Some(a) = pending.pop() {
            let slot = &mut section[self.outer_class(&a)];
            if slot.is_none() {
                pending.extend(generators.iter().map(|g| &a * g));
                *slot = Some(a);
            }
        }
        section
    }

    /// The classes of maximal subgroups without T of the group generated by T and `generators`.
    pub fn maximal_subgroups(&self, generators: &[Perm]) -> Result<Vec<PermGroup>, Error> {
        if self.extensions.is_empty() {
            return symmetric::maximal_subgroups(
                self.socle.degree(),
                generators.iter().all(Perm::is_even),
                true,
            );
        }
        let cosets: Vec<Perm> = self.section(generators).into_iter().flatten().collect();
        let order = self.socle.order() * cosets.len();
        for (extension, maximal) in self.extensions.iter().filter(|e| *e.0.order() == order) {
            let leads_in = |t: &&Perm| cosets.iter().all(|a| extension.contains(&a.conjugate(t)));
            if let Some(back) = self.outer.iter().find(leads_in).map(Perm::inverse) {
                return Ok(maximal.iter().map(|u| u.conjugate(&back)).collect());
            }
        }
        unreachable!("every class of subgroups of Out(T) is tabulated")
    }
}

/// The orders of some fixed words in two elements.
fn word_orders(a: &Perm, b: &Perm) -> impl Iterator<Item = BigUint> + use<> {
    let mut words = ProductReplacement::new(a.degree(), &[a.clone(), b.clone()]);
    [a * b]
        .into_iter()
        .chain((0..20).map(move |_| words.sample()))
        .map(|word| word.order())
}

/// One attempt at a subgroup of index n in a group isomorphic to Aₙ. An element of order 3 may be a
/// 3-cycle. Its random conjugates are added to a subgroup whenever that stays proper, which often
/// ends in a point stabiliser.
fn try_natural_action(group: &PermGroup, n: usize, rng: &mut impl Rng) -> Option<CosetTable> {
    let cycle = (0..10).find_map(|_| group.random_element(rng).power_of_order(&3u32.into()))?;
    let mut subgroup = PermGroup::new(group.degree(), vec![cycle.clone()]);
    for _ in 0..3 * n {
        let conjugate = cycle.conjugate(&group.random_element(rng));
        // Two 3-cycles generate C3, C3², A4 or A5, so their product has order at most 5.
        if (&cycle * &conjugate).order() > 5u32.into() {
            return None;
        }
        if !subgroup.contains(&conjugate) {
            let larger = PermGroup::new(
                group.degree(),
                [subgroup.generators(), &[conjugate]].concat(),
            );
            if larger.order() * n == *group.order() {
                return Some(CosetTable::new(group, &larger));
            } else if larger.order() < group.order() {
                subgroup = larger;
            }
        }
    }
    None
}

/// The permutation that conjugates `from` to `to`, if any. `from` must generate an almost simple
/// group in its standard action, which has a trivial centraliser.
pub(super) fn conjugator(from: &[Perm], to: &[Perm]) -> Option<Perm> {
    let n = from.first()?.degree();
    let extend = |mut images: Vec<Option<usize>>, x: usize, y: usize| {
        let mut pending = vec![(x, y)];
        while let Some((x, y)) = pending.pop() {
            match images[x].replace(y) {
                None => pending.extend(from.iter().zip(to).map(|(f, t)| (f.apply(x), t.apply(y)))),
                Some(earlier) if earlier != y => return None,
                Some(_) => {}
            }
        }
        Some(images)
    };
    let mut images = vec![None; n];
    while let Some(x) = images.iter().position(Option::is_none) {
        images = (0..n).find_map(|y| extend(images.clone(), x, y))?;
    }
    Perm::from_images(images.into_iter().flatten())
}
