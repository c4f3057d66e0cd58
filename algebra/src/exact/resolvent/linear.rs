//! Soicher's LINRESOLV and Rudzinski's RelLinResolv, which share one recursion.
//!
//! To place terms on distinct roots, or forms on distinct blocks, let one of them go anywhere and
//! then take away the placements in which it meets another.

use std::collections::{BTreeMap, BTreeSet};

use rug::Integer;

use super::Proceed;
use super::power_sums::{PowerSums, Series, dot, power_sums};
use crate::exact::{Poly, Quotient, Ring, RingElement};

/// How many orders of the items give the same list.
pub(super) fn symmetries<T: Ord>(items: impl IntoIterator<Item = T>) -> Integer {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    let runs = items.chunk_by(|a, b| a == b);
    runs.map(|run| Integer::from(Integer::factorial(run.len() as u32)))
        .product()
}

/// The number of distinct ways to put the items on distinct places.
fn placements<T: Ord>(places: usize, items: Vec<T>) -> Integer {
    let choices = (0..items.len()).map(|i| Integer::from(places.saturating_sub(i)));
    choices.product::<Integer>() / symmetries(items)
}

/// The non-zero coefficients, sorted.
pub(super) fn support<E: RingElement>(form: &[E]) -> Vec<E> {
    let mut support: Vec<E> = form.iter().filter(|c| !c.is_zero()).cloned().collect();
    support.sort_unstable();
    support
}

/// The size of the orbit of a linear form under S_n.
pub fn form_count<E: RingElement>(n: usize, form: &[E]) -> Integer {
    placements(n, support(form))
}

/// The supports of the forms that are not zero.
pub(super) fn supports<E: RingElement>(forms: &[Vec<E>]) -> Vec<Vec<E>> {
    let supports = forms.iter().map(|form| support(form));
    supports.filter(|form| !form.is_empty()).collect()
}

/// The size of the orbit under S_m wr S_l of a sum of forms in distinct blocks.
pub fn relative_count<E: RingElement>([m, l]: [usize; 2], forms: &[Vec<E>]) -> Integer {
    let within: Integer = forms.iter().map(|form| form_count(m, form)).product();
    within * placements(l, supports(forms))
}

/// The form less c (x_1 + ... + x_n), and the c that leaves it fewest terms.
pub(super) fn centred<R: Ring>(
    ring: &R,
    n: usize,
    form: &[R::Element],
) -> (Vec<R::Element>, R::Element) {
    let form = support(form);
    let runs = form.chunk_by(|a, b| a == b);
    let commonest = runs.max_by_key(|run| run.len());
    let Some([c, ..]) = commonest.filter(|run| run.len() > n - form.len()) else {
        return (form, ring.zero());
    };
    let zeros = std::iter::repeat_n(ring.zero(), n - form.len());
    let shifted = form.iter().cloned().chain(zeros).map(|a| ring.sub(&a, c));
    (support(&shifted.collect::<Vec<_>>()), c.clone())
}

/// One step of the recursion on a sorted list.
struct Step<'a, K> {
    /// The item that goes anywhere.
    free: &'a K,
    rest: Vec<K>,
    /// The lists in which it has met another item, each with the number of ways.
    meetings: Vec<(Vec<K>, usize)>,
}

/// Freeing the rarest item keeps the lists few (Soicher's step 3).
fn step<K: Ord + Clone>(items: &[K], merge: impl Fn(&K, &K) -> K) -> Step<'_, K> {
    let rarest = items
        .chunk_by(|a, b| a == b)
        .rev()
        .min_by_key(|run| run.len());
    let free = &rarest.expect("there is an item")[0];
    let mut rest = items.to_vec();
    rest.remove(items.partition_point(|item| item < free));
    let met = |run: &[K]| {
        let mut merged = rest.clone();
        merged[rest.partition_point(|item| *item < run[0])] = merge(&run[0], free);
        merged.sort_unstable();
        (merged, run.len())
    };
    let meetings = rest.chunk_by(|a, b| a == b).map(met).collect();
    Step {
        free,
        rest,
        meetings,
    }
}

/// The other forms whose resolvents LINRESOLV finds on the way to that of `form`, shortest first.
/// Each must pass `admit` before the next is sought.
pub fn by_products<R: Ring, Refusal>(
    ring: &R,
    form: &[R::Element],
    admit: impl Fn(&[R::Element]) -> Result<(), Refusal>,
) -> Result<Vec<Vec<R::Element>>, Refusal> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![support(form)];
    while let Some(form) = pending.pop() {
        admit(&form)?;
        if form.len() > 1 {
            let Step { rest, meetings, .. } = step(&form, |a, b| ring.add(a, b));
            let forms = [rest]
                .into_iter()
                .chain(meetings.into_iter().map(|(form, _)| form));
            pending.extend(forms.filter(|form| seen.insert((form.len(), form.clone()))));
        }
    }
    Ok(seen.into_iter().map(|(_, form)| form).collect())
}

/// Placements of sorted lists of items on distinct places. Every list met is kept.
struct Placements<'a, R: Ring, K> {
    sums: &'a PowerSums<'a, R>,
    known: BTreeMap<Vec<K>, Series<R>>,
}

impl<'a, R: Ring, K: Ord + Clone> Placements<'a, R, K> {
    fn new(sums: &'a PowerSums<'a, R>) -> Self {
        let known = BTreeMap::new();
        Placements { sums, known }
    }

    /// `anywhere` gives the values of one item over all the places.
    fn values(
        &mut self,
        items: &[K],
        merge: &impl Fn(&K, &K) -> K,
        anywhere: &mut impl FnMut(&K) -> Option<Series<R>>,
    ) -> Option<Series<R>> {
        if let Some(known) = self.known.get(items) {
            return Some(known.clone());
        }
        let values = match items {
            [] => self.sums.single(&self.sums.ring.zero())?,
            [item] => anywhere(item)?,
            _ => {
                let Step {
                    free,
                    rest,
                    meetings,
                } = step(items, merge);
                let free = self.values(std::slice::from_ref(free), merge, anywhere)?;
                let rest = self.values(&rest, merge, anywhere)?;
                let mut values = self.sums.sums(&free, &rest)?;
                for (merged, ways) in meetings {
                    let unwanted = self.values(&merged, merge, anywhere)?;
                    (0..ways).for_each(|_| self.sums.remove(&mut values, &unwanted));
                }
                values
            }
        };
        self.known.insert(items.to_vec(), values.clone());
        Some(values)
    }
}

/// The values of linear forms at distinct roots of one polynomial.
pub(super) struct Forms<'a, R: Ring> {
    f: &'a [R::Element],
    roots: Series<R>,
    placements: Placements<'a, R, R::Element>,
}

impl<'a, R: Ring> Forms<'a, R> {
    pub fn new(sums: &'a PowerSums<'a, R>, f: &'a [R::Element]) -> Option<Self> {
        Some(Forms {
            f,
            roots: sums.zeros(f)?,
            placements: Placements::new(sums),
        })
    }

    /// Each value as often as the form has [`symmetries`], plus `shift` times the sum of the roots.
    pub fn values(&mut self, form: &[R::Element], shift: &R::Element) -> Option<Series<R>> {
        let sums = self.placements.sums;
        let mut form = form.to_vec();
        form.sort_unstable();
        let anywhere = &mut |c: &R::Element| Some(sums.scaled(&self.roots, c));
        let merge = |a: &R::Element, b: &R::Element| sums.ring.add(a, b);
        let values = self.placements.values(&form, &merge, anywhere)?;
        if shift.is_zero() {
            return Some(values);
        }
        let trace = sums.ring.neg(&self.f[self.f.len() - 2]);
        sums.sums(&values, &sums.single(&sums.ring.mul(shift, &trace))?)
    }
}

/// The sums of one value from each of some lists over the subfield, taken at distinct conjugates.
/// `kinds` numbers those lists in ascending order, with repeats. Traces stand in for Rudzinski's
/// products over the blocks, so no normal closure is needed.
pub(super) fn across_blocks<R: Ring>(
    sums: &PowerSums<R>,
    above: &PowerSums<Quotient<R>>,
    lists: &[Series<Quotient<R>>],
    kinds: &[usize],
    proceed: Proceed,
) -> Option<Series<R>> {
    let h = above.ring.modulus();
    let traces = power_sums(sums.ring, h, h.degree(), proceed)?;
    let mut together: BTreeMap<Vec<usize>, Series<Quotient<R>>> = BTreeMap::new();
    let anywhere = &mut |kinds: &Vec<usize>| {
        for end in 1..=kinds.len() {
            if !together.contains_key(&kinds[..end]) {
                let last = &lists[kinds[end - 1]];
                let values = match together.get(&kinds[..end - 1]) {
                    Some(before) => above.sums(before, last)?,
                    None => last.clone(),
                };
                together.insert(kinds[..end].to_vec(), values);
            }
        }
        let trace = |c: &Poly<R::Element>| dot(sums.ring, c.iter(), &traces);
        Some(together[kinds].iter().map(trace).collect())
    };
    let merge = |a: &Vec<usize>, b: &Vec<usize>| {
        let mut both = [&a[..], b].concat();
        both.sort_unstable();
        both
    };
    let items: Vec<Vec<usize>> = kinds.iter().map(|&kind| vec![kind]).collect();
    Placements::new(sums).values(&items, &merge, anywhere)
}
