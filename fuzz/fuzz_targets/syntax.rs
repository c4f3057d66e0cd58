//! The parser never panics, and each program that it returns can be run.
//!
//! The syntax layer is included by path, so that FLINT need not be compiled.
#![no_main]

#[path = "../../src/limits.rs"]
pub mod limits;
#[path = "../../src/syntax/mod.rs"]
#[allow(dead_code, unused_imports)]
mod syntax;

use syntax::{Frame, Op, Program, Shape};

fn check(program: &Program) {
    let mut depth = 0usize;
    for &(op, at) in &program.ops {
        assert!(program.text.is_char_boundary(at as usize));
        let operands = match op {
            Op::Number { start, end } => {
                let number = &program.text[start as usize..end as usize];
                assert!(
                    number.is_ascii() && number.parse::<f64>().is_ok(),
                    "{number}"
                );
                0
            }
            Op::Letter(_) | Op::Radical(_) => 0,
            Op::Neg | Op::Pow(_) | Op::BigO => 1,
            Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Mod => 2,
        };
        depth = depth.checked_sub(operands).expect("the operands are there") + 1;
    }
    assert!(depth == 1 || depth > 1 && program.shape != Shape::Expression);
    assert!(program.letters().all(|(letter, _)| letter.is_alphabetic()));
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some((entries, rest)) = syntax::entries(text) {
        assert!(entries.concat().len() + rest.len() < text.len());
    }
    for symbols in [&[][..], &['w', 't', 'a'], &['t', syntax::BIG_O]] {
        match Frame::new(text).and_then(|frame| frame.parse(symbols)) {
            Ok(program) => {
                check(&program);
                program
                    .errors()
                    .iter()
                    .flatten()
                    .for_each(|(error, _)| check(error));
            }
            Err(fault) => {
                assert!(fault.over_limit || text.is_char_boundary(fault.at as usize));
                assert!(fault.message(text).contains("at column"));
            }
        }
    }
});
