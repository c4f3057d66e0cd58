//! Terms such as `O(2^20)`, which stand for any integral multiple of their argument.
//!
//! A program with such terms denotes its *centre*, in which they are zero, plus any integral
//! multiples of some exact polynomials, its *errors*.

use super::{Fault, Op, Program, Shape};
use crate::limits::MAX_PRECISION_TERMS;

/// Among a field's letters, this says that `O(` starts such a term.
pub(crate) const BIG_O: char = '\u{1d4aa}';

/// Whether the text after an O makes it such a term.
pub(crate) fn opens_bracket(text: &str) -> bool {
    text.trim_start()
        .trim_start_matches("\\left")
        .starts_with('(')
}

type Ops = Vec<(Op, u32)>;

/// A subexpression: where its instructions start, and its errors.
struct Node {
    start: usize,
    errors: Vec<Ops>,
}

impl<'a> Program<'a> {
    /// Each error, with the power of the unknown by which it is still to be multiplied.
    pub fn errors(&self) -> Result<Vec<(Program<'a>, usize)>, Fault> {
        let mut stack: Vec<Node> = Vec::new();
        let mut length = 0;
        for (end, &(op, at)) in self.ops.iter().enumerate() {
            let node = match op {
                Op::Number { .. } | Op::Letter(_) | Op::Radical(_) => Node {
                    start: end,
                    errors: Vec::new(),
                },
                Op::Neg | Op::Pow(_) | Op::BigO => {
                    let operand = stack.pop().expect("the program is well formed");
                    self.unary(operand, end)?
                }
                _ => {
                    let right = stack.pop().expect("the program is well formed");
                    let left = stack.pop().expect("the program is well formed");
                    self.binary(left, right, end, &mut length)?
                }
            };
            if node.errors.len() > MAX_PRECISION_TERMS {
                return Err(Fault::limit(
                    at,
                    "the number of terms O(...)",
                    MAX_PRECISION_TERMS,
                ));
            }
            stack.push(node);
        }
        let last = stack.len() - 1;
        let of_entry = |(k, node): (usize, Node)| {
            let degree = if self.shape == Shape::Descending {
                last - k
            } else {
                k
            };
            let (text, shape) = (self.text, Shape::Expression);
            node.errors
                .into_iter()
                .map(move |ops| (Program { text, ops, shape }, degree))
        };
        Ok(stack.into_iter().enumerate().flat_map(of_entry).collect())
    }

    fn unary(&self, mut node: Node, end: usize) -> Result<Node, Fault> {
        match self.ops[end] {
            (Op::BigO, _) => node.errors.push(self.ops[node.start..end].to_vec()),
            (Op::Pow(_), at) if !node.errors.is_empty() => return Err(unsupported(at)),
            _ => {}
        }
        Ok(node)
    }

    /// `length` counts the instructions of all the products so far.
    fn binary(
        &self,
        mut left: Node,
        right: Node,
        end: usize,
        length: &mut usize,
    ) -> Result<Node, Fault> {
        let (op, at) = self.ops[end];
        if matches!(op, Op::Add | Op::Sub) {
            left.errors.extend(right.errors);
            return Ok(left);
        }
        if op != Op::Mul && !right.errors.is_empty() {
            return Err(unsupported(at));
        }
        // (a + ε)(b + δ) has the errors εb, aδ and εδ.
        let (a, b) = (
            &self.ops[left.start..right.start],
            &self.ops[right.start..end],
        );
        let lefts = [a].into_iter().chain(left.errors.iter().map(Vec::as_slice));
        let rights = || {
            [b].into_iter()
                .chain(right.errors.iter().map(Vec::as_slice))
        };
        let mut errors = Vec::new();
        for (x, y) in lefts.flat_map(|x| rights().map(move |y| (x, y))).skip(1) {
            *length += x.len() + y.len();
            if *length > self.ops.len() + 256 * MAX_PRECISION_TERMS {
                return Err(Fault::limit(
                    at,
                    "the number of terms O(...)",
                    MAX_PRECISION_TERMS,
                ));
            }
            errors.push([x, y, &[(op, at)]].concat());
        }
        Ok(Node { errors, ..left })
    }
}

fn unsupported(at: u32) -> Fault {
    Fault::new(at, "a power of, or a division by, a number with O(...)")
        .advise("give each coefficient with its own precision")
}
