//! The public items of `galoisgroup`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::Read;
use std::ops::Deref;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use galoisgroup::{Answer, Backend, CycleType, Error, ErrorKind, Factor, Field, FixedField, Geometric, Group, GroupInfo, GroupSummary, Label, Notation, Options, Permutation, Polynomial, Progress, Result, Step, Subfield, SubfieldLattice, Verdict, batch, fixed_field, galois_group, galois_group_with, galois_groups, limits, p_adic, resolvent, subfields};
use rug::{Integer, Rational};
use serde::Serialize;
use serde::de::DeserializeOwned;

fn answer_polynomial(this: &Answer) -> &str { Answer::polynomial(this) }
fn answer_field(this: &Answer) -> &str { Answer::field(this) }
fn answer_group(this: &Answer) -> &Group { Answer::group(this) }
fn answer_is_separable(this: &Answer) -> bool { Answer::is_separable(this) }
fn answer_factors(this: &Answer) -> &[Factor] { Answer::factors(this) }
fn answer_geometric(this: &Answer) -> Option<&Geometric> { Answer::geometric(this) }
fn answer_local(this: &Answer) -> Option<&p_adic::Local> { Answer::local(this) }
fn answer_is_proven(this: &Answer) -> bool { Answer::is_proven(this) }
fn answer_open_steps(this: &Answer) -> &[String] { Answer::open_steps(this) }
fn answer_backend(this: &Answer) -> Backend { Answer::backend(this) }
fn answer_steps(this: &Answer) -> &[Step] { Answer::steps(this) }
fn answer_seconds(this: &Answer) -> f64 { Answer::seconds(this) }
fn answer_traits(this: Answer) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + DeserializeOwned { this }
fn answer_traits_2(this: Answer) -> impl Deref<Target = Group> { this }

fn backend_variants(this: Backend) {
    match this {
        Backend::Auto => {}
        Backend::Descent => {}
        Backend::Resolvent => {}
        _ => {}
    }
}
fn backend_traits(this: Backend) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + ValueEnum + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Serialize + DeserializeOwned { this }

fn cycle_type_field_lengths(this: CycleType) -> Vec<usize> { this.lengths }
fn cycle_type_field_count(this: CycleType) -> usize { this.count }
fn cycle_type_traits(this: CycleType) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn error_new(kind: ErrorKind, message: impl Into<String>) -> Error { Error::new(kind, message) }
fn error_timeout() -> Error { Error::timeout() }
fn error_with_upper_bound(this: Error, group: Option<Group>) -> Error { Error::with_upper_bound(this, group) }
fn error_with_candidates(this: Error, candidates: Vec<Label>) -> Error { Error::with_candidates(this, candidates) }
fn error_kind(this: &Error) -> ErrorKind { Error::kind(this) }
fn error_message(this: &Error) -> &str { Error::message(this) }
fn error_column(this: &Error) -> Option<usize> { Error::column(this) }
fn error_upper_bound(this: &Error) -> Option<&Group> { Error::upper_bound(this) }
fn error_candidates(this: &Error) -> &[Label] { Error::candidates(this) }
fn error_steps(this: &Error) -> &[Step] { Error::steps(this) }
fn error_traits(this: Error) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + std::error::Error + Display + Debug { this }

fn error_kind_variants(this: ErrorKind) {
    match this {
        ErrorKind::Parse => {}
        ErrorKind::Field => {}
        ErrorKind::Limit => {}
        ErrorKind::Timeout => {}
        ErrorKind::Undecided => {}
        ErrorKind::Internal => {}
        _ => {}
    }
}
fn error_kind_is_bad_input(this: ErrorKind) -> bool { ErrorKind::is_bad_input(this) }
fn error_kind_traits(this: ErrorKind) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + DeserializeOwned { this }

fn factor_field_polynomial(this: Factor) -> String { this.polynomial }
fn factor_field_multiplicity(this: Factor) -> usize { this.multiplicity }
fn factor_field_label(this: Factor) -> Option<Label> { this.label }
fn factor_field_roots(this: Factor) -> Vec<usize> { this.roots }
fn factor_traits(this: Factor) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn field_rationals() -> Field { Field::rationals() }
fn field_name(this: &Field) -> &str { Field::name(this) }
fn field_characteristic(this: &Field) -> u64 { Field::characteristic(this) }
fn field_p_adic_prime(this: &Field) -> Option<&Integer> { Field::p_adic_prime(this) }
fn field_polynomial(this: &Field, text: &str) -> Result<Polynomial> { Field::polynomial(this, text) }
fn field_polynomial_from_coefficients(this: &Field, coefficients: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Polynomial> { Field::polynomial_from_coefficients(this, coefficients) }
fn field_polynomial_from_lists(this: &Field, lists: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Rational>>>) -> Result<Polynomial> { Field::polynomial_from_lists(this, lists) }
fn field_traits(this: Field) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Serialize + DeserializeOwned + FromStr<Err = Error> + Display + Debug + PartialEq + Eq { this }
fn field_traits_2(this: Field) -> impl TryFrom<String, Error = Error> { this }
fn field_traits_3(this: String) -> impl From<Field> { this }

fn fixed_field_field_polynomial(this: FixedField) -> String { this.polynomial }
fn fixed_field_field_field(this: FixedField) -> String { this.field }
fn fixed_field_field_degree(this: FixedField) -> usize { this.degree }
fn fixed_field_field_label(this: FixedField) -> Option<Label> { this.label }
fn fixed_field_field_normal(this: FixedField) -> bool { this.normal }
fn fixed_field_field_proven(this: FixedField) -> bool { this.proven }
fn fixed_field_traits(this: FixedField) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn geometric_field_group(this: Geometric) -> Group { this.group }
fn geometric_field_constant_field_degree(this: Geometric) -> Integer { this.constant_field_degree }
fn geometric_traits(this: Geometric) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn group_transitive(label: Label) -> Result<Group> { Group::transitive(label) }
fn group_symmetric(degree: usize) -> Option<Group> { Group::symmetric(degree) }
fn group_degree(this: &Group) -> usize { Group::degree(this) }
fn group_label(this: &Group) -> Option<Label> { Group::label(this) }
fn group_order(this: &Group) -> &Integer { Group::order(this) }
fn group_name(this: &Group) -> Option<&str> { Group::name(this) }
fn group_generators(this: &Group) -> &[Permutation] { Group::generators(this) }
fn group_is_transitive(this: &Group) -> bool { Group::is_transitive(this) }
fn group_is_primitive(this: &Group) -> bool { Group::is_primitive(this) }
fn group_is_solvable(this: &Group) -> bool { Group::is_solvable(this) }
fn group_is_even(this: &Group) -> bool { Group::is_even(this) }
fn group_to_perm_group(this: &Group) -> permgroup::PermGroup { Group::to_perm_group(this) }
fn group_format(this: &Group, notation: Notation) -> String { Group::format(this, notation) }
fn group_traits(this: Group) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn group_info_field_group(this: GroupInfo) -> Group { this.group }
fn group_info_field_abelian(this: GroupInfo) -> bool { this.abelian }
fn group_info_field_transitivity(this: GroupInfo) -> usize { this.transitivity }
fn group_info_field_minimal_block_sizes(this: GroupInfo) -> Vec<usize> { this.minimal_block_sizes }
fn group_info_field_cycle_types(this: GroupInfo) -> Option<Vec<CycleType>> { this.cycle_types }
fn group_info_new(label: Label) -> Result<GroupInfo> { GroupInfo::new(label) }
fn group_info_traits(this: GroupInfo) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn group_summary_field_degree(this: GroupSummary) -> usize { this.degree }
fn group_summary_field_order(this: GroupSummary) -> String { this.order }
fn group_summary_field_label(this: GroupSummary) -> Option<String> { this.label }
fn group_summary_traits(this: GroupSummary) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned + Display { this }

fn label_degree(this: Label) -> usize { Label::degree(this) }
fn label_number(this: Label) -> usize { Label::number(this) }
fn label_name(this: Label) -> Option<String> { Label::name(this) }
fn label_last(degree: usize) -> Option<Label> { Label::last(degree) }
fn label_traits(this: Label) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + DeserializeOwned + FromStr<Err = Error> + Serialize + Display + Debug { this }
fn label_traits_2(this: Label) -> impl TryFrom<String, Error = Error> { this }

fn notation_variants(this: Notation) {
    match this {
        Notation::Gap => {}
        Notation::Magma => {}
        Notation::Sage => {}
        _ => {}
    }
}
fn notation_traits(this: Notation) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + ValueEnum + Clone + Copy + Debug + PartialEq + Eq { this }

fn options_field_backend(this: Options) -> Backend { this.backend }
fn options_field_sextic(this: Options) -> Option<resolvent::Sextic> { this.sextic }
fn options_field_seed(this: Options) -> u64 { this.seed }
fn options_field_proof(this: Options) -> bool { this.proof }
fn options_field_geometric(this: Options) -> bool { this.geometric }
fn options_field_explain(this: Options) -> bool { this.explain }
fn options_field_timeout(this: Options) -> Option<Duration> { this.timeout }
fn options_field_deadline(this: Options) -> Option<Instant> { this.deadline }
fn options_field_cancellation(this: Options) -> Option<Arc<AtomicBool>> { this.cancellation }
fn options_field_progress(this: Options) -> Option<Progress> { this.progress }
fn options_new() -> Options { Options::new() }
fn options_backend(this: Options, backend: Backend) -> Options { Options::backend(this, backend) }
fn options_seed(this: Options, seed: u64) -> Options { Options::seed(this, seed) }
fn options_proof(this: Options, proof: bool) -> Options { Options::proof(this, proof) }
fn options_geometric(this: Options, geometric: bool) -> Options { Options::geometric(this, geometric) }
fn options_explain(this: Options, explain: bool) -> Options { Options::explain(this, explain) }
fn options_timeout(this: Options, timeout: Duration) -> Options { Options::timeout(this, timeout) }
fn options_deadline(this: Options, deadline: Instant) -> Options { Options::deadline(this, deadline) }
fn options_cancellation(this: Options, cancellation: Arc<AtomicBool>) -> Options { Options::cancellation(this, cancellation) }
fn options_sextic(this: Options, method: resolvent::Sextic) -> Options { Options::sextic(this, method) }
fn options_progress(this: Options, progress: impl Fn(&Step) + Send + Sync + 'static) -> Options { Options::progress(this, progress) }
fn options_traits(this: Options) -> impl Send + Sync + Unpin + Clone + Default + Debug { this }

fn permutation_parse_list(text: &str, degree: usize) -> Result<Vec<Permutation>> { Permutation::parse_list(text, degree) }
fn permutation_images(this: &Permutation) -> impl ExactSizeIterator<Item = usize> { Permutation::images(this) }
fn permutation_traits(this: Permutation) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + PartialEq + Eq + DeserializeOwned + Serialize + Display + Debug { this }
fn permutation_traits_2(this: Permutation) -> impl TryFrom<Vec<usize>, Error = &'static str> { this }

fn polynomial_parse(text: &str, field: Option<&Field>) -> Result<Polynomial> { Polynomial::parse(text, field) }
fn polynomial_field(this: &Polynomial) -> &Field { Polynomial::field(this) }
fn polynomial_unknown(this: &Polynomial) -> char { Polynomial::unknown(this) }
fn polynomial_degree(this: &Polynomial) -> usize { Polynomial::degree(this) }
fn polynomial_traits(this: Polynomial) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + FromStr<Err = Error> + Display + Debug { this }

fn step_variants(this: Step) {
    match this {
        Step::CycleTypes { types, .. } => { let _: Vec<Vec<usize>> = types; }
        Step::Prime { prime, ring, frobenius, .. } => { let _: (String, String, String) = (prime, ring, frobenius); }
        Step::Bound { group, reason, .. } => { let _: (GroupSummary, String) = (group, reason); }
        Step::Level { group, .. } => { let _: GroupSummary = group; }
        Step::Skipped { subgroup, reason, .. } => { let _: (GroupSummary, String) = (subgroup, reason); }
        Step::Attempt { group, subgroup, index, invariant, formula, invariant_degree, cosets, retries, precision, verdict, .. } => { let _: (GroupSummary, GroupSummary, String, String, Option<String>, usize, usize, usize, String, Verdict) = (group, subgroup, index, invariant, formula, invariant_degree, cosets, retries, precision, verdict); }
        Step::Resolvent { description, degrees, retries, candidates, .. } => { let _: (String, Vec<Vec<usize>>, usize, Vec<String>) = (description, degrees, retries, candidates); }
        Step::TameFactors { factors, .. } => { let _: Vec<(usize, usize)> = factors; }
        Step::OneSlope { slope, .. } => { let _: String = slope; }
        Step::TameBase { e, f, precision, .. } => { let _: (usize, usize, String) = (e, f, precision); }
        Step::Radicals { degree, slopes, .. } => { let _: (usize, Vec<String>) = (degree, slopes); }
        _ => {}
    }
}
fn step_traits(this: Step) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned + Display { this }

fn subfield_field_degree(this: Subfield) -> usize { this.degree }
fn subfield_field_polynomial(this: Subfield) -> String { this.polynomial }
fn subfield_field_embedding(this: Subfield) -> String { this.embedding }
fn subfield_field_label(this: Subfield) -> Option<Label> { this.label }
fn subfield_field_blocks(this: Subfield) -> Vec<Vec<usize>> { this.blocks }
fn subfield_field_maximal_subfields(this: Subfield) -> Vec<usize> { this.maximal_subfields }
fn subfield_traits(this: Subfield) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn subfield_lattice_field_polynomial(this: SubfieldLattice) -> String { this.polynomial }
fn subfield_lattice_field_field(this: SubfieldLattice) -> String { this.field }
fn subfield_lattice_field_subfields(this: SubfieldLattice) -> Vec<Subfield> { this.subfields }
fn subfield_lattice_field_proven(this: SubfieldLattice) -> bool { this.proven }
fn subfield_lattice_traits(this: SubfieldLattice) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn verdict_variants(this: Verdict) {
    match this {
        Verdict::NotContained => {}
        Verdict::Contained => {}
        Verdict::ContainedByResolvent => {}
        Verdict::Unproven => {}
        _ => {}
    }
}
fn verdict_traits(this: Verdict) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned + Display { this }

fn progress_alias(this: Progress) -> Arc<dyn Fn(&Step) + Send + Sync> { this }
fn result_alias<T, E>(this: Result<T, E>) -> std::result::Result<T, E> { this }
fn result_default<T>(this: Result<T>) -> Result<T, Error> { this }
fn call_fixed_field(f: &Polynomial, generators: &[Permutation], options: &Options) -> Result<FixedField> { fixed_field(f, generators, options) }
fn call_galois_group(f: &Polynomial) -> Result<Answer> { galois_group(f) }
fn call_galois_group_with(f: &Polynomial, options: &Options) -> Result<Answer> { galois_group_with(f, options) }
fn call_galois_groups(polynomials: &[Polynomial], options: &Options) -> Vec<Result<Answer>> { galois_groups(polynomials, options) }
fn call_subfields(f: &Polynomial, options: &Options) -> Result<SubfieldLattice> { subfields(f, options) }

fn record_field_row<'a>(this: batch::Record<'a>) -> &'a batch::Row { this.row }
fn record_field_result<'a>(this: batch::Record<'a>) -> Result<Answer> { this.result }
fn record_failure<'a>(row: &'a batch::Row, error: Error) -> batch::Record<'a> { <batch::Record<'a>>::failure(row, error) }
fn record_traits<'a>(this: batch::Record<'a>) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Serialize { this }

fn row_field_line(this: batch::Row) -> Option<u64> { this.line }
fn row_field_polynomial(this: batch::Row) -> String { this.polynomial }
fn row_field_field(this: batch::Row) -> Option<String> { this.field }
fn row_field_defect(this: batch::Row) -> Option<Error> { this.defect }
fn row_new(polynomial: impl Into<String>) -> batch::Row { batch::Row::new(polynomial) }
fn row_at_line(this: batch::Row, line: u64) -> batch::Row { batch::Row::at_line(this, line) }
fn row_or_field(this: batch::Row, field: Option<&str>) -> batch::Row { batch::Row::or_field(this, field) }
fn row_traits(this: batch::Row) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default { this }

fn rows_new(input: impl Read + Send + 'static) -> std::io::Result<batch::Rows> { batch::Rows::new(input) }
fn rows_traits(this: batch::Rows) -> impl Send + Unpin { this }
fn rows_traits_2(this: batch::Rows) -> impl Iterator<Item = std::result::Result<batch::Row, std::io::Error>> { this }

fn solver_new(options: Options) -> batch::Solver { batch::Solver::new(options) }
fn solver_read(this: &mut batch::Solver, row: &batch::Row) -> Result<Polynomial> { batch::Solver::read(this, row) }
fn solver_solve<'a>(this: &mut batch::Solver, row: &'a batch::Row) -> batch::Record<'a> { batch::Solver::solve(this, row) }
fn solver_solve_inspecting<'a>(this: &mut batch::Solver, row: &'a batch::Row, inspect: impl FnOnce(&Polynomial)) -> batch::Record<'a> { batch::Solver::solve_inspecting(this, row, inspect) }
fn solver_traits(this: batch::Solver) -> impl Send + Sync + Unpin + Clone + Debug { this }

const _: usize = limits::MAX_DEGREE;
const _: usize = limits::MAX_DIGITS;
const _: u32 = limits::MAX_EXPONENT;
const _: usize = limits::MAX_EXTENSION_DEGREE;
const _: u32 = limits::MAX_FIELD_BITS;
const _: usize = limits::MAX_FIXED_FIELD_DEGREE;
const _: usize = limits::MAX_FORM_BLOCKS;
const _: usize = limits::MAX_INVARIANT_DEGREE;
const _: usize = limits::MAX_INVARIANT_VARIABLES;
const _: usize = limits::MAX_NESTING;
const _: usize = limits::MAX_PARAMETER_DEGREE;
const _: usize = limits::MAX_RESOLVENT_DEGREE;
const _: usize = limits::MAX_RESOLVENT_WORDS;
const _: usize = limits::MAX_TEXT_BYTES;
const _: usize = limits::MAX_WORDS;

fn local_field_e(this: p_adic::Local) -> Integer { this.e }
fn local_field_f(this: p_adic::Local) -> Integer { this.f }
fn local_field_tame_degree(this: p_adic::Local) -> Integer { this.tame_degree }
fn local_field_slopes(this: p_adic::Local) -> Vec<Rational> { this.slopes }
fn local_field_inertia(this: p_adic::Local) -> Group { this.inertia }
fn local_field_wild_inertia(this: p_adic::Local) -> Group { this.wild_inertia }
fn local_field_factors(this: p_adic::Local) -> Vec<p_adic::Ramification> { this.factors }
fn local_traits(this: p_adic::Local) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn ramification_field_e(this: p_adic::Ramification) -> usize { this.e }
fn ramification_field_f(this: p_adic::Ramification) -> usize { this.f }
fn ramification_traits(this: p_adic::Ramification) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

const _: usize = p_adic::MAX_DESCENT_DEGREE;
const _: usize = p_adic::MAX_FIELD_DEGREE;
const _: usize = p_adic::MAX_RAMIFICATION;
const _: usize = p_adic::MAX_RESIDUE_DEGREE;

fn block_field_field_polynomial(this: resolvent::BlockField) -> String { this.polynomial }
fn block_field_field_embedding(this: resolvent::BlockField) -> Option<String> { this.embedding }
fn block_field_field_number(this: resolvent::BlockField) -> usize { this.number }
fn block_field_field_count(this: resolvent::BlockField) -> usize { this.count }
fn block_field_traits(this: resolvent::BlockField) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn by_product_field_linear(this: resolvent::ByProduct) -> Vec<String> { this.linear }
fn by_product_field_resolvent(this: resolvent::ByProduct) -> String { this.resolvent }
fn by_product_traits(this: resolvent::ByProduct) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn comparison_field_polynomial(this: resolvent::Comparison) -> String { this.polynomial }
fn comparison_field_field(this: resolvent::Comparison) -> String { this.field }
fn comparison_field_agree(this: resolvent::Comparison) -> Option<bool> { this.agree }
fn comparison_field_descent(this: resolvent::Comparison) -> resolvent::Side { this.descent }
fn comparison_field_resolvent(this: resolvent::Comparison) -> resolvent::Side { this.resolvent }
fn comparison_traits(this: resolvent::Comparison) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + DeserializeOwned { this }

fn request_linear(coefficients: impl IntoIterator<Item = impl ToString>) -> resolvent::Request { resolvent::Request::linear(coefficients) }
fn request_invariant(text: impl Into<String>) -> resolvent::Request { resolvent::Request::invariant(text) }
fn request_blocks(this: resolvent::Request, blocks: usize) -> resolvent::Request { resolvent::Request::blocks(this, blocks) }
fn request_top(this: resolvent::Request, top: Label) -> resolvent::Request { resolvent::Request::top(this, top) }
fn request_subfield(this: resolvent::Request, subfield: usize) -> resolvent::Request { resolvent::Request::subfield(this, subfield) }
fn request_tschirnhaus(this: resolvent::Request, tschirnhaus: bool) -> resolvent::Request { resolvent::Request::tschirnhaus(this, tschirnhaus) }
fn request_factor(this: resolvent::Request, factor: bool) -> resolvent::Request { resolvent::Request::factor(this, factor) }
fn request_by_products(this: resolvent::Request, by_products: bool) -> resolvent::Request { resolvent::Request::by_products(this, by_products) }
fn request_traits(this: resolvent::Request) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug { this }

fn resolvent_field_resolvent(this: resolvent::Resolvent) -> String { this.resolvent }
fn resolvent_field_degree(this: resolvent::Resolvent) -> usize { this.degree }
fn resolvent_field_squarefree(this: resolvent::Resolvent) -> bool { this.squarefree }
fn resolvent_field_factor_degrees(this: resolvent::Resolvent) -> Option<Vec<usize>> { this.factor_degrees }
fn resolvent_field_transformation(this: resolvent::Resolvent) -> Option<String> { this.transformation }
fn resolvent_field_subfield(this: resolvent::Resolvent) -> Option<resolvent::BlockField> { this.subfield }
fn resolvent_field_precision(this: resolvent::Resolvent) -> Option<String> { this.precision }
fn resolvent_field_by_products(this: resolvent::Resolvent) -> Vec<resolvent::ByProduct> { this.by_products }
fn resolvent_traits(this: resolvent::Resolvent) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn sextic_variants(this: resolvent::Sextic) {
    match this {
        resolvent::Sextic::Awtrey30 => {}
        resolvent::Sextic::Awtrey6 => {}
        _ => {}
    }
}
fn sextic_invariant(this: resolvent::Sextic) -> String { resolvent::Sextic::invariant(this) }
fn sextic_traits(this: resolvent::Sextic) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + ValueEnum + Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + DeserializeOwned { this }

fn shortfall_field_kind(this: resolvent::Shortfall) -> ErrorKind { this.kind }
fn shortfall_field_message(this: resolvent::Shortfall) -> String { this.message }
fn shortfall_field_candidates(this: resolvent::Shortfall) -> Vec<Label> { this.candidates }
fn shortfall_traits(this: resolvent::Shortfall) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn side_field_answer(this: resolvent::Side) -> Option<Answer> { this.answer }
fn side_field_error(this: resolvent::Side) -> Option<resolvent::Shortfall> { this.error }
fn side_field_work(this: resolvent::Side) -> resolvent::Work { this.work }
fn side_field_seconds(this: resolvent::Side) -> f64 { this.seconds }
fn side_traits(this: resolvent::Side) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Serialize + DeserializeOwned { this }

fn work_field_cycle_types(this: resolvent::Work) -> usize { this.cycle_types }
fn work_field_subgroups(this: resolvent::Work) -> usize { this.subgroups }
fn work_field_cosets(this: resolvent::Work) -> usize { this.cosets }
fn work_field_resolvent_degrees(this: resolvent::Work) -> Vec<usize> { this.resolvent_degrees }
fn work_field_transformations(this: resolvent::Work) -> usize { this.transformations }
fn work_traits(this: resolvent::Work) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq + Serialize + DeserializeOwned { this }

fn call_resolvent_compare(f: &Polynomial, options: &Options) -> Result<resolvent::Comparison> { resolvent::compare(f, options) }
fn call_resolvent_multiply_zeros(f: &Polynomial, c: impl ToString) -> Result<Polynomial> { resolvent::multiply_zeros(f, c) }
fn call_resolvent_poly_root(u: &Polynomial, k: usize) -> Result<Polynomial> { resolvent::poly_root(u, k) }
fn call_resolvent_resolvent(f: &Polynomial, request: &resolvent::Request, options: &Options) -> Result<resolvent::Resolvent> { resolvent::resolvent(f, request, options) }
fn call_resolvent_rlr_setup<T: Clone + Default + Ord>(coefficients: &[T], m: usize) -> Vec<Vec<T>> { resolvent::rlr_setup(coefficients, m) }
fn call_resolvent_sum_zeros(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> { resolvent::sum_zeros(f, g) }
