//! Linear combinations of vectors over W, which is where large fields spend their time.
//!
//! If p^N fits half a word, each coordinate of the cells is kept in a *plane* of its own, and sums
//! of products are reduced only when they might overflow.

use std::ops::Range;

use algebra::local::{LocalRing, Modulus};

use super::cells::is_zero;
use super::{Raw, Unramified};

/// What the planes need to know of W.
pub(super) struct Narrow {
    modulus: Modulus,
    /// y^degree in the lower powers.
    tail: Vec<u64>,
    /// How many multiples of rows a sum can take.
    room: u64,
}

impl Narrow {
    pub fn new(ring: &LocalRing) -> Option<Self> {
        let n = ring
            .modulus()
            .to_u32()
            .filter(|_| ring.terms() == 1)
            .map(u64::from)?;
        let lower = ring.defining_polynomial().into_iter().take(ring.degree());
        let room = (u64::MAX / (n * n) - 1) / ring.degree() as u64;
        (room >= 4).then(|| Self {
            modulus: Modulus::new(n),
            tail: lower.map(|c| (-c).to_u64_wrapping()).collect(),
            room,
        })
    }

    /// Multiplies a cell by y.
    fn shift(&self, c: &mut [u64]) {
        c.rotate_right(1);
        let top = std::mem::take(&mut c[0]);
        for (c, &t) in c.iter_mut().zip(&self.tail).filter(|(_, t)| **t != 0) {
            *c = self.modulus.reduce(*c + top * t);
        }
    }
}

/// A vector whose multiples are to be added.
pub(super) enum Row {
    Planes(Vec<u32>),
    Cells(Raw),
}

impl Row {
    pub fn new(w: &Unramified, a: Raw) -> Self {
        match w.narrow {
            Some(_) => Self::Planes(transposed(&a, w.cell).map(|c| c as u32).collect()),
            None => Self::Cells(a),
        }
    }
}

/// The first entry of each chunk, then the second, and so on.
fn transposed(a: &[u64], chunk: usize) -> impl Iterator<Item = u64> {
    (0..chunk).flat_map(move |i| a[i..].iter().step_by(chunk).copied())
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

    fn add_planes(&mut self, narrow: &Narrow, planes: &[u32], cells: Range<usize>, c: &[u64]) {
        if self.count == narrow.room {
            self.words
                .iter_mut()
                .for_each(|a| *a = narrow.modulus.reduce(*a));
            self.count = 0;
        }
        self.count += 1;
        let length = self.length();
        let mut c = c.to_vec();
        for plane in planes.chunks_exact(length) {
            for (sums, &m) in self.words.chunks_exact_mut(length).zip(&c) {
                let m = u64::from(m as u32);
                let pairs = sums[cells.clone()].iter_mut().zip(&plane[cells.clone()]);
                pairs.for_each(|(sum, &a)| *sum += m * u64::from(a));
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
