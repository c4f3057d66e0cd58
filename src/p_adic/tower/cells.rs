//! Vectors over the ring W modulo ϖ^N, where the *prime* ϖ is p or t.
//!
//! An element of W fills a *cell* of words. With the prime p the [`LocalRing`] has N digits and one
//! term, and with the prime t it has one digit and N terms. Sums act on whole vectors as they are.

use algebra::local::LocalRing;

/// Elements of W one after another; or an element of the residue field.
pub(in crate::p_adic) type Raw = Vec<u64>;

pub(in crate::p_adic) fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&word| word == 0)
}

/// The product of two vectors as polynomials over W, cut or padded to the cells of `out`.
pub(super) fn mul_into(ring: &LocalRing, out: &mut [u64], a: &[u64], b: &[u64]) {
    if ring.terms() == 1 {
        return ring.mul_into(out, a, b);
    }
    // Kronecker substitution, with room between the cells for a product of two series.
    let cell = ring.zero().len();
    let term = cell / ring.terms();
    let longest = |f: &[u64]| f.chunks(cell).map(|c| ring.length(c)).fold(1, usize::max);
    let stride = (longest(a) + longest(b) - 1) * term;
    let mut product = vec![0; out.len() / cell * stride];
    let [a, b] = [a, b].map(|f| resized(f, cell, stride));
    ring.mul_into(&mut product, &a, &b);
    out.copy_from_slice(&resized(&product, stride, cell));
}

/// Each chunk of `from` words, cut or padded to `to` words.
pub(super) fn resized(a: &[u64], from: usize, to: usize) -> Raw {
    let kept = from.min(to);
    let mut b = vec![0; a.len() / from * to];
    for (new, old) in b.chunks_exact_mut(to).zip(a.chunks_exact(from)) {
        new[..kept].copy_from_slice(&old[..kept]);
    }
    b
}

/// Each cell at another precision.
pub(in crate::p_adic) fn convert(to: &LocalRing, from: &LocalRing, a: &[u64]) -> Raw {
    let cell = from.zero().len();
    if to.digits() == from.digits() {
        return resized(a, cell, to.zero().len());
    }
    let long = |ring: &LocalRing| ring.with_precision(ring.digits(), (a.len() / cell).max(1));
    match a {
        [] => Vec::new(),
        _ => long(to).convert(&long(from), a),
    }
}

/// Writes the cells of `from` to the cells first, first + step, ... of `row`.
pub(super) fn spread(row: &mut [u64], from: &[u64], (cell, step, first): (usize, usize, usize)) {
    let targets = row.chunks_exact_mut(cell).skip(first).step_by(step);
    targets
        .zip(from.chunks_exact(cell))
        .for_each(|(to, c)| to.copy_from_slice(c));
}

/// The cells first, first + step, ... of `row`.
pub(super) fn gather(row: &[u64], (cell, step, first): (usize, usize, usize)) -> Raw {
    let cells = row.chunks_exact(cell).skip(first).step_by(step);
    cells.flatten().copied().collect()
}
