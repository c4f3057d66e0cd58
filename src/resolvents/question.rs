//! The questions that the backend can put, both to a candidate group and to the field.
//!
//! Each denotes a list of sets on which the Galois group acts: for the field, the roots of some
//! polynomials. The lists depend only on the conjugacy class of the group, so no numbering of the
//! roots is ever needed.

use std::sync::Arc;

use super::sextic::Sextet;
use super::shapes::Shape;

/// The position of an earlier question.
pub(super) type Id = usize;

/// For each set of a list, its orbit lengths; all in descending order.
pub(super) type Reply = Vec<Vec<usize>>;

#[derive(Clone)]
pub(super) enum Question {
    /// The roots of one irreducible factor of the input.
    Factor(usize),
    /// The orbits of one length in the sets of a question.
    Orbits(Id, usize),
    /// Each transitive set once for every system of blocks of this size that it has.
    Blocks(Id, usize),
    /// The values of a linear form, over S_n.
    Linear(Id, Arc<Shape>),
    /// The values of an invariant of sextics, over S_6.
    Invariant(Id, Arc<Sextet>),
    /// The two square roots of the discriminant.
    Sign(Id),
    /// The Cartesian products.
    Product(Id, Id),
    /// For sets of two points, those of the products of their characters.
    Twist(Id, Id),
    /// The blocks of each system.
    Top(Id),
    /// The two square roots of the discriminant of each block.
    BlockSigns(Id),
    /// The values of a linear form, over the wreath product.
    Relative(Id, Arc<Shape>),
}

pub(super) fn sorted(mut reply: Reply) -> Reply {
    reply
        .iter_mut()
        .for_each(|lengths| lengths.sort_unstable_by(|a, b| b.cmp(a)));
    reply.sort_unstable_by(|a, b| b.cmp(a));
    reply
}

/// The pairs of a member of each list, or of two distinct members if the lists are one.
pub(super) fn pairs<'a, T>(a: &'a [T], b: &'a [T], same: bool) -> impl Iterator<Item = [&'a T; 2]> {
    let partners = move |i: usize| &b[if same { i + 1 } else { 0 }..];
    let with = move |(i, x)| partners(i).iter().map(move |y| [x, y]);
    a.iter().enumerate().flat_map(with)
}

/// A question as a noun phrase. `coefficient` writes the element that a colour stands for.
pub(super) fn describe(
    questions: &[Question],
    id: Id,
    coefficient: &dyn Fn(u64) -> String,
) -> String {
    let of = |id: &Id| describe(questions, *id, coefficient);
    let list = |form: &Vec<u64>| {
        form.iter()
            .map(|&c| coefficient(c))
            .collect::<Vec<_>>()
            .join(",")
    };
    let forms = |shape: &Shape| shape.forms.iter().map(list).collect::<Vec<_>>().join(" | ");
    match &questions[id] {
        Question::Factor(0) if !matches!(questions.get(1), Some(Question::Factor(_))) => "f".into(),
        Question::Factor(i) => format!("factor {} of f", i + 1),
        Question::Orbits(id, degree) => format!("the factors of degree {degree} of {}", of(id)),
        Question::Blocks(id, m) => format!("the subfields of index {m} of {}", of(id)),
        Question::Linear(id, shape) => {
            format!("the linear resolvent [{}] of {}", forms(shape), of(id))
        }
        Question::Invariant(id, sextet) => format!(
            "the resolvent of degree {} of {}",
            sextet.conjugates.images.len(),
            of(id)
        ),
        Question::Sign(id) => format!("the discriminant's quadratic of {}", of(id)),
        Question::Product(a, b) => format!("the sums of the zeros of ({}) and ({})", of(a), of(b)),
        Question::Twist(a, b) => {
            format!("the third quadratic field of ({}) and ({})", of(a), of(b))
        }
        Question::Top(id) => format!("the polynomials of {}", of(id)),
        Question::BlockSigns(id) => {
            format!("the norm of the discriminant's quadratic over {}", of(id))
        }
        Question::Relative(id, shape) => {
            format!("the resolvent [{}] relative to {}", forms(shape), of(id))
        }
    }
}
