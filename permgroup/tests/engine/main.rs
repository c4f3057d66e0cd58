//! Tests of the group engine, against GAP's recorded answers and against brute force.

mod basics;
mod checks;
mod cosets;
mod groups;
mod labels;
mod maximal;
mod search;
mod semilinear;
mod structure;
