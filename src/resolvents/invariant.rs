//! Polynomials in x1, ..., xn, expanded, and their orbits.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use algebra::exact::Element;
use permgroup::{Budget, Error, Perm, PermGroup};
use rug::Integer;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Variables from 0, ascending, each with a positive exponent.
pub(crate) type Monomial = Vec<(usize, usize)>;

/// A sum of distinct monomials with non-zero coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Invariant<E> {
    pub terms: Vec<(Monomial, E)>,
}

/// The monomials, each with the number of its coefficient among the distinct ones.
type Pattern = Vec<(Monomial, usize)>;

/// The distinct conjugates of an invariant under a group.
pub(crate) struct Conjugates {
    /// For each, the images of the invariant's variables.
    pub images: Vec<Vec<usize>>,
    pattern: Pattern,
    numbers: FxHashMap<Pattern, usize>,
}

pub(crate) fn degree(monomial: &Monomial) -> usize {
    monomial.iter().map(|(_, exponent)| exponent).sum()
}

fn moved(pattern: &Pattern, image: impl Fn(usize) -> usize) -> Pattern {
    let term = |(monomial, c): &(Monomial, usize)| {
        let mut monomial: Monomial = monomial.iter().map(|&(i, e)| (image(i), e)).collect();
        monomial.sort_unstable();
        (monomial, *c)
    };
    let mut moved: Pattern = pattern.iter().map(term).collect();
    moved.sort_unstable();
    moved
}

impl<E: Element> Invariant<E> {
    pub fn linear(form: &[E]) -> Self {
        let terms = form.iter().enumerate().filter(|(_, c)| !c.is_zero());
        let terms = terms.map(|(i, c)| (vec![(i, 1)], c.clone())).collect();
        Invariant { terms }
    }

    pub fn map<F>(&self, f: impl Fn(&E) -> F) -> Invariant<F> {
        let terms = self.terms.iter().map(|(m, c)| (m.clone(), f(c))).collect();
        Invariant { terms }
    }

    /// The total degree.
    pub fn degree(&self) -> usize {
        self.terms.iter().map(|(m, _)| degree(m)).max().unwrap_or(0)
    }

    /// The variables that occur, ascending.
    fn variables(&self) -> Vec<usize> {
        let factors = self.terms.iter().flat_map(|(monomial, _)| monomial);
        let mut variables: Vec<usize> = factors.map(|&(i, _)| i).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    fn pattern(&self) -> Pattern {
        let mut numbers = BTreeMap::new();
        let mut number = |c| {
            let next = numbers.len();
            *numbers.entry(c).or_insert(next)
        };
        let terms = self.terms.iter().map(|(m, c)| (m.clone(), number(c)));
        moved(&terms.collect(), |i| i)
    }

    /// The number of conjugates under S_n, without listing them.
    pub fn count(&self, n: usize, budget: &Budget) -> Result<Integer, Error> {
        let variables = self.variables();
        let search = Symmetries {
            pattern: moved(&self.pattern(), |i| variables.partition_point(|&j| j < i)),
            variables: variables.len(),
            budget,
        };
        let placements: Integer = (0..variables.len()).map(|i| Integer::from(n - i)).product();
        Ok(placements / search.order()?)
    }

    pub fn conjugates(&self, group: &PermGroup, budget: &Budget) -> Result<Conjugates, Error> {
        let pattern = self.pattern();
        let mut all = Conjugates {
            images: vec![(0..self.variables().last().map_or(0, |i| i + 1)).collect()],
            numbers: [(pattern.clone(), 0)].into_iter().collect(),
            pattern,
        };
        let mut next = 0;
        while let Some(images) = all.images.get(next).cloned() {
            budget.check()?;
            for g in group.generators() {
                let conjugate = moved(&all.pattern, |i| g.apply(images[i]));
                if *all.numbers.entry(conjugate).or_insert(all.images.len()) == all.images.len() {
                    all.images
                        .push(images.iter().map(|&i| g.apply(i)).collect());
                }
            }
            next += 1;
        }
        Ok(all)
    }
}

impl Conjugates {
    /// The permutation of the conjugates that an element of the group induces.
    pub fn induced(&self, g: &Perm) -> Perm {
        let image =
            |images: &Vec<usize>| self.numbers[&moved(&self.pattern, |i| g.apply(images[i]))];
        Perm::from_images(self.images.iter().map(image)).expect("g permutes the orbit")
    }
}

/// A backtrack search for the permutations that fix a polynomial in which every variable occurs.
struct Symmetries<'a> {
    pattern: Pattern,
    variables: usize,
    budget: &'a Budget,
}

impl Symmetries<'_> {
    /// The product of the orbit lengths along a chain of point stabilisers.
    fn order(&self) -> Result<Integer, Error> {
        let mut order = Integer::from(1);
        for i in 0..self.variables {
            let mut length = 1;
            for j in i + 1..self.variables {
                let swap = |k| if k == i || k == j { i + j - k } else { k };
                let swaps = moved(&self.pattern, swap) == self.pattern;
                length += u32::from(swaps || self.extends(&mut (0..i).chain([j]).collect())?);
            }
            order *= length;
        }
        Ok(order)
    }

    /// Whether some symmetry starts with these images.
    fn extends(&self, images: &mut Vec<usize>) -> Result<bool, Error> {
        self.budget.check()?;
        if images.len() == self.variables {
            return Ok(moved(&self.pattern, |i| images[i]) == self.pattern);
        }
        if self.profile(images) != self.profile(&Vec::from_iter(0..images.len())) {
            return Ok(false);
        }
        for next in 0..self.variables {
            if !images.contains(&next) {
                images.push(next);
                if self.extends(images)? {
                    return Ok(true);
                }
                images.pop();
            }
        }
        Ok(false)
    }

    /// A hash of the polynomial in which only the listed variables are told apart, by position.
    fn profile(&self, listed: &[usize]) -> u64 {
        let scramble = |x: u64| {
            (x ^ x >> 29)
                .wrapping_mul(0xbf58_476d_1ce4_e5b9)
                .rotate_left(27)
        };
        let factor = |&(i, e): &(usize, usize)| {
            scramble(FxBuildHasher.hash_one((listed.iter().position(|&j| j == i), e)))
        };
        let term = |(monomial, c): &(Monomial, usize)| {
            scramble(scramble(
                monomial
                    .iter()
                    .map(factor)
                    .fold(*c as u64, u64::wrapping_add),
            ))
        };
        self.pattern.iter().map(term).fold(0, u64::wrapping_add)
    }
}
