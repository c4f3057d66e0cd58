//! The public items of `groupdata`.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use groupdata::{Group, simple, transitive};

fn group_literal(degree: usize, order: Vec<u8>, generators: Vec<Vec<u8>>) -> Group { Group { degree, order, generators } }
fn group_traits(this: Group) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq { this }

fn extension_literal(group: Group, maximal: Vec<Group>) -> simple::Extension { simple::Extension { group, maximal } }
fn extension_traits(this: simple::Extension) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug { this }

fn simple_literal(name: String, socle: Group, automorphisms: Group, extensions: Vec<simple::Extension>) -> simple::Simple { simple::Simple { name, socle, automorphisms, extensions } }
fn simple_traits(this: simple::Simple) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug { this }

fn call_simple_count() -> usize { simple::count() }
fn call_simple_encode(simple: &[simple::Simple], primitive: &[Vec<Group>]) -> Vec<u8> { simple::encode(simple, primitive) }
fn call_simple_get(index: usize) -> Option<simple::Simple> { simple::get(index) }
fn call_simple_order(index: usize) -> Option<&'static [u8]> { simple::order(index) }
fn call_simple_primitive_maximal(degree: usize, alternating: bool) -> Option<Vec<Group>> { simple::primitive_maximal(degree, alternating) }

fn degree_new(degree: usize) -> Option<transitive::Degree> { transitive::Degree::new(degree) }
fn degree_count(this: transitive::Degree) -> usize { transitive::Degree::count(this) }
fn degree_numbers(this: transitive::Degree, fingerprint: u32) -> impl Iterator<Item = usize> { transitive::Degree::numbers(this, fingerprint) }
fn degree_fingerprint(this: transitive::Degree, number: usize, tier: usize) -> Option<u32> { transitive::Degree::fingerprint(this, number, tier) }
fn degree_entry(this: transitive::Degree, number: usize) -> Option<transitive::Entry> { transitive::Degree::entry(this, number) }
fn degree_traits(this: transitive::Degree) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy { this }

fn entry_literal(fingerprints: Vec<u32>, name: String, group: Group) -> transitive::Entry { transitive::Entry { fingerprints, name, group } }
fn entry_traits(this: transitive::Entry) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug { this }

fn call_transitive_encode(degrees: &[Vec<transitive::Entry>]) -> Vec<u8> { transitive::encode(degrees) }
