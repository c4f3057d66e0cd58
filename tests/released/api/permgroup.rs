//! The public items of `permgroup`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Mul, MulAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use permgroup::{Action, BigUint, Budget, Error, Label, ParseLabelError, Perm, PermGroup, Wanted, graph_automorphisms, linear_automorphisms, name, separating_fingerprints, transitive_count, transitive_group};
use rand::Rng;

fn action_map(this: &Action, g: &Perm) -> Perm { Action::map(this, g) }
fn action_image(this: &Action) -> &PermGroup { Action::image(this) }
fn action_kernel(this: &Action) -> &PermGroup { Action::kernel(this) }
fn action_lift(this: &Action, image: &Perm) -> Perm { Action::lift(this, image) }
fn action_preimage(this: &Action, subgroup: &PermGroup) -> PermGroup { Action::preimage(this, subgroup) }
fn action_traits(this: Action) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone { this }

fn budget_unlimited() -> Budget { Budget::unlimited() }
fn budget_new(deadline: Option<Instant>, cancelled: Option<Arc<AtomicBool>>) -> Budget { Budget::new(deadline, cancelled) }
fn budget_check(this: &Budget) -> Result<(), Error> { Budget::check(this) }
fn budget_traits(this: Budget) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default { this }

fn error_variants(this: Error) {
    match this {
        Error::Interrupted => {}
        Error::Unsupported(field_0) => { let _: String = field_0; }
    }
}
fn error_traits(this: Error) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Display + std::error::Error { this }

fn label_literal(degree: usize, number: usize) -> Label { Label { degree, number } }
fn label_traits(this: Label) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = ParseLabelError> { this }

fn parse_label_error_traits(this: ParseLabelError) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Display + std::error::Error { this }

const fn perm_max_degree() -> usize { Perm::MAX_DEGREE }
fn perm_identity(n: usize) -> Perm { Perm::identity(n) }
fn perm_from_images(images: impl IntoIterator<Item = usize>) -> Option<Perm> { Perm::from_images(images) }
fn perm_from_cycles(n: usize, cycles: &[Vec<usize>]) -> Option<Perm> { Perm::from_cycles(n, cycles) }
fn perm_degree(this: &Perm) -> usize { Perm::degree(this) }
fn perm_apply(this: &Perm, point: usize) -> usize { Perm::apply(this, point) }
fn perm_images(this: &Perm) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone + '_ { Perm::images(this) }
fn perm_inverse(this: &Perm) -> Perm { Perm::inverse(this) }
fn perm_pow(this: &Perm, exponent: i64) -> Perm { Perm::pow(this, exponent) }
fn perm_conjugate(this: &Perm, t: &Perm) -> Perm { Perm::conjugate(this, t) }
fn perm_commutator(this: &Perm, other: &Perm) -> Perm { Perm::commutator(this, other) }
fn perm_commutes_with(this: &Perm, other: &Perm) -> bool { Perm::commutes_with(this, other) }
fn perm_is_identity(this: &Perm) -> bool { Perm::is_identity(this) }
fn perm_is_even(this: &Perm) -> bool { Perm::is_even(this) }
fn perm_order(this: &Perm) -> BigUint { Perm::order(this) }
fn perm_cycles(this: &Perm) -> Vec<Vec<usize>> { Perm::cycles(this) }
fn perm_cycle_type(this: &Perm) -> Vec<usize> { Perm::cycle_type(this) }
fn perm_traits(this: Perm) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + PartialEq + Eq + Hash + PartialOrd + Ord + Clone + Display + Debug { this }
fn perm_traits_2<'a>(this: Perm) -> impl MulAssign<&'a Perm> { this }
fn perm_traits_3<'a>(this: &'a Perm) -> impl Mul<Output = Perm> { this }
fn perm_traits_4<'a>(this: Perm) -> impl Mul<&'a Perm, Output = Perm> { this }

fn perm_group_action_on(this: &PermGroup, sets: &[Vec<usize>]) -> Action { PermGroup::action_on(this, sets) }
fn perm_group_is_primitive(this: &PermGroup) -> bool { PermGroup::is_primitive(this) }
fn perm_group_minimal_block_systems(this: &PermGroup) -> Vec<Vec<Vec<usize>>> { PermGroup::minimal_block_systems(this) }
fn perm_group_block_systems(this: &PermGroup) -> Vec<Vec<Vec<usize>>> { PermGroup::block_systems(this) }
fn perm_group_trivial(n: usize) -> PermGroup { PermGroup::trivial(n) }
fn perm_group_symmetric(n: usize) -> PermGroup { PermGroup::symmetric(n) }
fn perm_group_alternating(n: usize) -> PermGroup { PermGroup::alternating(n) }
fn perm_group_direct_product(factors: &[PermGroup]) -> PermGroup { PermGroup::direct_product(factors) }
fn perm_group_wreath_product(bottom: &PermGroup, top: &PermGroup) -> PermGroup { PermGroup::wreath_product(bottom, top) }
fn perm_group_action_on_cosets(this: &PermGroup, subgroup: &PermGroup) -> PermGroup { PermGroup::action_on_cosets(this, subgroup) }
fn perm_group_right_transversal(this: &PermGroup, subgroup: &PermGroup) -> impl Iterator<Item = Perm> + Send + use<> { PermGroup::right_transversal(this, subgroup) }
fn perm_group_may_contain_cycle_type(this: &PermGroup, lengths: &[usize]) -> bool { PermGroup::may_contain_cycle_type(this, lengths) }
fn perm_group_new(degree: usize, generators: Vec<Perm>) -> PermGroup { PermGroup::new(degree, generators) }
fn perm_group_with_order(degree: usize, generators: Vec<Perm>, order: BigUint) -> PermGroup { PermGroup::with_order(degree, generators, order) }
fn perm_group_degree(this: &PermGroup) -> usize { PermGroup::degree(this) }
fn perm_group_generators(this: &PermGroup) -> &[Perm] { PermGroup::generators(this) }
fn perm_group_order(this: &PermGroup) -> &BigUint { PermGroup::order(this) }
fn perm_group_contains(this: &PermGroup, g: &Perm) -> bool { PermGroup::contains(this, g) }
fn perm_group_is_trivial(this: &PermGroup) -> bool { PermGroup::is_trivial(this) }
fn perm_group_is_subgroup_of(this: &PermGroup, other: &PermGroup) -> bool { PermGroup::is_subgroup_of(this, other) }
fn perm_group_is_normal_in(this: &PermGroup, other: &PermGroup) -> bool { PermGroup::is_normal_in(this, other) }
fn perm_group_orbits(this: &PermGroup) -> &[Vec<usize>] { PermGroup::orbits(this) }
fn perm_group_is_transitive(this: &PermGroup) -> bool { PermGroup::is_transitive(this) }
fn perm_group_is_even(this: &PermGroup) -> bool { PermGroup::is_even(this) }
fn perm_group_is_abelian(this: &PermGroup) -> bool { PermGroup::is_abelian(this) }
fn perm_group_conjugate(this: &PermGroup, t: &Perm) -> PermGroup { PermGroup::conjugate(this, t) }
fn perm_group_random_element(this: &PermGroup, rng: &mut impl Rng) -> Perm { PermGroup::random_element(this, rng) }
fn perm_group_elements(this: &PermGroup) -> impl Iterator<Item = Perm> + Send + '_ { PermGroup::elements(this) }
fn perm_group_stabiliser(this: &PermGroup, point: usize) -> PermGroup { PermGroup::stabiliser(this, point) }
fn perm_group_block_stabiliser(this: &PermGroup, block: &[usize]) -> PermGroup { PermGroup::block_stabiliser(this, block) }
fn perm_group_with_few_generators(this: &PermGroup) -> PermGroup { PermGroup::with_few_generators(this) }
fn perm_group_label(this: &PermGroup, budget: &Budget) -> Result<Option<Label>, Error> { PermGroup::label(this, budget) }
const fn perm_group_all_maximal_degree() -> usize { PermGroup::ALL_MAXIMAL_DEGREE }
fn perm_group_maximal_subgroups(this: &PermGroup, wanted: &Wanted, budget: &Budget) -> Result<Vec<PermGroup>, Error> { PermGroup::maximal_subgroups(this, wanted, budget) }
fn perm_group_normal_closure(this: &PermGroup, elements: &[Perm]) -> PermGroup { PermGroup::normal_closure(this, elements) }
fn perm_group_derived_subgroup(this: &PermGroup) -> PermGroup { PermGroup::derived_subgroup(this) }
fn perm_group_subgroup_conjugator(this: &PermGroup, a: &PermGroup, b: &PermGroup, budget: &Budget) -> Result<Option<Perm>, Error> { PermGroup::subgroup_conjugator(this, a, b, budget) }
fn perm_group_set_stabiliser(this: &PermGroup, set: &[usize], budget: &Budget) -> Result<PermGroup, Error> { PermGroup::set_stabiliser(this, set, budget) }
fn perm_group_intersection(this: &PermGroup, other: &PermGroup, budget: &Budget) -> Result<PermGroup, Error> { PermGroup::intersection(this, other, budget) }
fn perm_group_centraliser(this: &PermGroup, element: &Perm, budget: &Budget) -> Result<PermGroup, Error> { PermGroup::centraliser(this, element, budget) }
fn perm_group_conjugating_element(this: &PermGroup, a: &Perm, b: &Perm, budget: &Budget) -> Result<Option<Perm>, Error> { PermGroup::conjugating_element(this, a, b, budget) }
fn perm_group_short_cosets(this: &PermGroup, subgroup: &PermGroup, sigma: &Perm, limit: usize, budget: &Budget) -> Result<Option<Vec<Perm>>, Error> { PermGroup::short_cosets(this, subgroup, sigma, limit, budget) }
fn perm_group_is_solvable(this: &PermGroup) -> bool { PermGroup::is_solvable(this) }
fn perm_group_traits(this: PermGroup) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + PartialEq + Eq + Debug { this }
fn perm_group_traits_2<'a>(this: PermGroup) -> impl From<&'a groupdata::Group> { this }

fn wanted_literal(same_orbits: bool, same_pair_orbits: bool, supplementing: Vec<PermGroup>) -> Wanted { Wanted { same_orbits, same_pair_orbits, supplementing } }
fn wanted_traits(this: Wanted) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default { this }

fn call_graph_automorphisms(n: usize, colour: &[u32], budget: &Budget) -> Result<PermGroup, Error> { graph_automorphisms(n, colour, budget) }
fn call_linear_automorphisms(p: u64, vectors: &[Vec<u64>], colours: &[u32], budget: &Budget) -> Result<PermGroup, Error> { linear_automorphisms(p, vectors, colours, budget) }
fn call_name(label: Label) -> Option<String> { name(label) }
fn call_separating_fingerprints(groups: &[PermGroup], budget: &Budget) -> Result<Vec<Vec<u32>>, Error> { separating_fingerprints(groups, budget) }
fn call_transitive_count(degree: usize) -> Option<usize> { transitive_count(degree) }
fn call_transitive_group(label: Label) -> Option<PermGroup> { transitive_group(label) }
