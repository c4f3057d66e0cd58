//! The public items of `invariants`.

use std::convert::Infallible;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use invariants::{Characteristic, Evaluator, Factory, Invariant, Kind, OrbitResolvent, Program, Ring};

/// A type of another crate, which implements each trait by its required items alone.
#[derive(Clone, Debug)]
struct Foreign(Infallible);

fn characteristic_new(p: u64, degree: usize) -> Characteristic { Characteristic::new(p, degree) }
fn characteristic_traits(this: Characteristic) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash { this }

fn evaluator_run<'s, 'v: 's, R: Ring>(this: &'s mut Evaluator<'_, R>, variable: impl Fn(usize) -> &'v R::Element) -> &'s R::Element where R::Element: 'v { <Evaluator<'_, R>>::run(this, variable) }
fn evaluator_traits<'a, R: Ring + Sync>(this: Evaluator<'a, R>) -> impl Send where R::Element: Send { this }
fn evaluator_traits_2<'a, R: Ring + Sync>(this: Evaluator<'a, R>) -> impl Sync where R::Element: Sync { this }
fn evaluator_traits_3<'a, R: Ring>(this: Evaluator<'a, R>) -> impl Unpin where R::Element: Unpin { this }
fn evaluator_traits_4<'a, R: Ring + RefUnwindSafe>(this: Evaluator<'a, R>) -> impl UnwindSafe where R::Element: UnwindSafe { this }
fn evaluator_traits_5<'a, R: Ring + RefUnwindSafe>(this: Evaluator<'a, R>) -> impl RefUnwindSafe where R::Element: RefUnwindSafe { this }

fn factory_new(group: &permgroup::PermGroup, characteristic: Characteristic, budget: &permgroup::Budget) -> Factory { Factory::new(group, characteristic, budget) }
fn factory_invariant(this: &mut Factory, subgroup: &permgroup::PermGroup) -> Result<Invariant, permgroup::Error> { Factory::invariant(this, subgroup) }
fn factory_traits(this: Factory) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe { this }

fn invariant_literal(kind: Kind, program: Program) -> Invariant { Invariant { kind, program } }
fn invariant_traits(this: Invariant) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug { this }

fn kind_variants(this: Kind) {
    match this {
        Kind::Intransitive => {}
        Kind::ProdSum => {}
        Kind::E => {}
        Kind::F => {}
        Kind::BlockQuotient => {}
        Kind::SqrtDisc => {}
        Kind::D => {}
        Kind::S1 => {}
        Kind::S2 => {}
        Kind::Sm => {}
        Kind::Dsm => {}
        Kind::FactorDelta => {}
        Kind::Transfer => {}
        Kind::Combination => {}
        Kind::OrbitSum => {}
        Kind::Generic => {}
    }
}
fn kind_traits(this: Kind) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash + Display { this }

fn orbit_resolvent_field_program(this: OrbitResolvent) -> Program { this.program }
fn orbit_resolvent_field_inside(this: OrbitResolvent) -> Vec<permgroup::Perm> { this.inside }
fn orbit_resolvent_field_outside(this: OrbitResolvent) -> Vec<permgroup::Perm> { this.outside }
fn orbit_resolvent_new(argument_0: [&permgroup::PermGroup; 2], characteristic: Characteristic, limit: usize, budget: &permgroup::Budget) -> Result<Option<OrbitResolvent>, permgroup::Error> { OrbitResolvent::new(argument_0, characteristic, limit, budget) }
fn orbit_resolvent_cycles(this: &OrbitResolvent, h: &permgroup::Perm) -> Vec<Vec<usize>> { OrbitResolvent::cycles(this, h) }
fn orbit_resolvent_traits(this: OrbitResolvent) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe { this }

fn program_sum(count: usize, n: usize) -> Program { Program::sum(count, n) }
fn program_summands(this: &Program) -> Option<Vec<usize>> { Program::summands(this) }
fn program_multiplications(this: &Program) -> usize { Program::multiplications(this) }
fn program_cost(this: &Program) -> f64 { Program::cost(this) }
fn program_degree(this: &Program) -> usize { Program::degree(this) }
fn program_evaluate<R: Ring>(this: &Program, ring: &R, values: &[R::Element]) -> R::Element { Program::evaluate(this, ring, values) }
fn program_evaluator<'a, R: Ring>(this: &'a Program, ring: &'a R) -> Evaluator<'a, R> { Program::evaluator(this, ring) }
fn program_formula(this: &Program) -> Option<String> { Program::formula(this) }
fn program_traits(this: Program) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug { this }

fn ring_type_element<This: Ring>(this: This::Element) -> impl Clone { this }
fn ring_zero<This: Ring>(this: &This) -> This::Element { <This as Ring>::zero(this) }
fn ring_add_assign<This: Ring>(this: &This, a: &mut This::Element, b: &This::Element) { <This as Ring>::add_assign(this, a, b) }
fn ring_sub_assign<This: Ring>(this: &This, a: &mut This::Element, b: &This::Element) { <This as Ring>::sub_assign(this, a, b) }
fn ring_mul_into<This: Ring>(this: &This, out: &mut This::Element, a: &This::Element, b: &This::Element) { <This as Ring>::mul_into(this, out, a, b) }
impl Ring for Foreign {
    type Element = ();
    fn zero(&self) -> Self::Element { match self.0 {} }
    fn add_assign(&self, _: &mut Self::Element, _: &Self::Element) { match self.0 {} }
    fn sub_assign(&self, _: &mut Self::Element, _: &Self::Element) { match self.0 {} }
    fn mul_into(&self, _: &mut Self::Element, _: &Self::Element, _: &Self::Element) { match self.0 {} }
}
