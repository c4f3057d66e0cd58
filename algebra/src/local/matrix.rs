//! Matrices of doubles whose rows are whole vectors, so that no loop has a remainder.

use std::array::from_fn;
use std::ops::{Index, IndexMut};

/// The doubles in one vector.
pub(super) const WIDTH: usize = 8;

pub(super) type Vector = [f64; WIDTH];

/// Each row is padded with zeros.
#[derive(Debug)]
pub(super) struct Matrix {
    pub rows: usize,
    pub columns: usize,
    /// The doubles from one row to the next, and before the first, which starts a line of the cache.
    stride: usize,
    start: usize,
    entries: Vec<f64>,
}

impl Matrix {
    pub fn zero(rows: usize, columns: usize) -> Self {
        let stride = columns.next_multiple_of(WIDTH);
        let entries = vec![0.0; rows * stride + 2 * WIDTH];
        Self {
            rows,
            columns,
            stride,
            start: entries.as_ptr().align_offset(size_of::<Vector>()) % WIDTH,
            entries,
        }
    }

    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let mut matrix = Self::zero(rows, columns);
        for i in 0..rows {
            (matrix[i].iter_mut().zip(0..columns)).for_each(|(c, j)| *c = entry(i, j));
        }
        matrix
    }

    /// The rows, without their padding.
    pub fn iter(&self) -> impl Iterator<Item = &[f64]> {
        (0..self.rows).map(|i| &self[i][..self.columns])
    }

    /// Rows j and k, for j below k.
    #[inline(always)]
    pub fn pair(&mut self, j: usize, k: usize) -> [&mut [f64]; 2] {
        let (upper, lower) = self.entries.split_at_mut(self.start + k * self.stride);
        let upper = &mut upper[self.start + j * self.stride..];
        [&mut upper[..self.stride], &mut lower[..self.stride]]
    }

    /// The vector that starts at column k, in each row from row k on.
    #[inline(always)]
    pub fn strip(&mut self, k: usize) -> impl Iterator<Item = &mut Vector> {
        let entries = &mut self.entries[self.start + k * self.stride + k..];
        let rows = entries.chunks_mut(self.stride).take(self.rows - k);
        rows.filter_map(<[f64]>::first_chunk_mut)
    }
}

impl Clone for Matrix {
    fn clone(&self) -> Self {
        let mut copy = Self::zero(self.rows, self.columns);
        (0..self.rows).for_each(|i| copy[i].copy_from_slice(&self[i]));
        copy
    }
}

impl Index<usize> for Matrix {
    type Output = [f64];

    #[inline(always)]
    fn index(&self, i: usize) -> &[f64] {
        &self.entries[self.start + i * self.stride..][..self.stride]
    }
}

impl IndexMut<usize> for Matrix {
    #[inline(always)]
    fn index_mut(&mut self, i: usize) -> &mut [f64] {
        &mut self.entries[self.start + i * self.stride..][..self.stride]
    }
}

/// The vectors of a row that hold its first entries.
#[inline(always)]
pub(super) fn leading(row: &mut [f64], count: usize) -> &mut [f64] {
    &mut row[..count.next_multiple_of(WIDTH)]
}

#[inline(always)]
pub(super) fn largest(row: &[f64]) -> f64 {
    let larger = |most: f64, c: &f64| if c.abs() > most { c.abs() } else { most };
    let (vectors, rest) = row.as_chunks::<WIDTH>();
    let mut lanes = [0.0; WIDTH];
    for vector in vectors {
        lanes = from_fn(|i| larger(lanes[i], &vector[i]));
    }
    let mut most = 0.0;
    for c in rest.iter().chain(&lanes) {
        most = larger(most, c);
    }
    most
}

/// Runs over the vectors of two rows. The opaque step keeps the compiler from vectorising across
/// them, which is slower for so few.
#[inline(always)]
pub(super) fn for_vectors(
    a: &mut [f64],
    b: &mut [f64],
    mut run: impl FnMut(&mut Vector, &mut Vector),
) {
    for (a, b) in a.as_chunks_mut().0.iter_mut().zip(b.as_chunks_mut().0) {
        let (mut x, mut y) = (*a, *b);
        run(&mut x, &mut y);
        (*a, *b) = (x, y);
        std::hint::black_box(());
    }
}

#[inline(always)]
pub(super) fn subtract(row: &mut [f64], q: f64, other: &[f64]) {
    let other = other.as_chunks::<WIDTH>().0;
    for (a, b) in row.as_chunks_mut::<WIDTH>().0.iter_mut().zip(other) {
        *a = from_fn(|i| a[i] - q * b[i]);
        std::hint::black_box(());
    }
}

#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut lanes = [0.0; WIDTH];
    for (a, b) in (a.as_chunks::<WIDTH>().0.iter()).zip(b.as_chunks::<WIDTH>().0) {
        lanes = from_fn(|i| lanes[i] + a[i] * b[i]);
    }
    let lanes = std::hint::black_box(lanes);
    let [a, b, c, d] = from_fn(|i| lanes[i] + lanes[i + 4]);
    (a + c) + (b + d)
}
