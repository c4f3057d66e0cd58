//! Linear combinations of vectors over W, which is where large fields spend their time.

use std::ops::Range;

use super::cells::is_zero;
use super::planes::{Narrow, Planes, transposed};
use super::{Raw, Unramified};

/// A vector whose multiples are to be added.
pub(super) enum Row {
    Planes(Planes),
    Cells(Raw),
}

impl Row {
    pub fn new(w: &Unramified, a: Raw) -> Self {
        match &w.narrow {
            Some(narrow) => Self::Planes(narrow.planes(&a)),
            None => Self::Cells(a),
        }
    }
}

/// A vector to which they are added.
pub(super) struct Combination<'a> {
    w: &'a Unramified,
    words: Vec<u64>,
    /// The multiples added since the last reduction.
    count: u64,
}

impl<'a> Combination<'a> {
    pub fn new(w: &'a Unramified, a: Raw) -> Self {
        let words = match w.narrow {
            Some(_) => transposed(&a, w.cell).collect(),
            None => a,
        };
        Self { w, words, count: 0 }
    }

    fn length(&self) -> usize {
        self.words.len() / self.w.cell
    }

    /// Adds c times some cells of a row of the same length.
    pub fn add_multiple(&mut self, row: &Row, cells: Range<usize>, c: &[u64]) {
        let w = self.w;
        if cells.is_empty() || is_zero(c) {
            return;
        }
        match (row, &w.narrow) {
            (Row::Planes(planes), Some(narrow)) => self.add_planes(narrow, planes, cells, c),
            (Row::Cells(row), _) => {
                let words = cells.start * w.cell..cells.end * w.cell;
                let multiple = w.scale(&row[words.clone()], c);
                w.ring.add_assign(&mut self.words[words], &multiple);
            }
            _ => unreachable!("the row is over the same ring"),
        }
    }

    fn add_planes(&mut self, narrow: &Narrow, planes: &Planes, cells: Range<usize>, c: &[u64]) {
        if self.count == narrow.room {
            self.words
                .iter_mut()
                .for_each(|a| *a = narrow.modulus.reduce(*a));
            self.count = 0;
        }
        self.count += 1;
        let length = self.length();
        let mut c = c.to_vec();
        for start in (0..self.words.len()).step_by(length) {
            for (sums, &m) in self.words.chunks_exact_mut(length).zip(&c) {
                planes.add_to(
                    &mut sums[cells.clone()],
                    start + cells.start..start + cells.end,
                    m,
                );
            }
            narrow.shift(&mut c);
        }
    }

    /// Cell k.
    pub fn cell(&self, k: usize) -> Raw {
        match &self.w.narrow {
            Some(narrow) => {
                let coordinates = self.words[k..].iter().step_by(self.length());
                coordinates.map(|&a| narrow.modulus.reduce(a)).collect()
            }
            None => self.words[k * self.w.cell..][..self.w.cell].to_vec(),
        }
    }

    pub fn set_cell(&mut self, k: usize, c: &[u64]) {
        let (first, step) = match self.w.narrow {
            Some(_) => (k, self.length()),
            None => (k * self.w.cell, 1),
        };
        let words = self.words[first..].iter_mut().step_by(step);
        words.zip(c).for_each(|(word, c)| *word = *c);
    }

    pub fn finish(self) -> Raw {
        match &self.w.narrow {
            Some(narrow) => {
                let words = transposed(&self.words, self.length());
                words.map(|a| narrow.modulus.reduce(a)).collect()
            }
            None => self.words,
        }
    }
}
