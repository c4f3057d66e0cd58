//! The parser, the library interface and the command, as their users meet them.

mod answers;
mod batch;
mod bounds;
mod command;
mod downloads;
mod fields;
mod files;
mod input;
mod manual;
mod support;
mod values;
