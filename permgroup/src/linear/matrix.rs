//! Vectors and matrices over a prime field. Vectors are rows, and matrices act on their right.

use std::array::from_fn;

/// The field with a prime number of elements below 2¹⁶.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct PrimeField {
    pub p: u16,
    /// ⌊2¹⁶/p⌋, for Barrett reduction.
    reciprocal: u16,
}

impl PrimeField {
    pub fn new(p: usize) -> Self {
        Self {
            p: p as u16,
            reciprocal: ((1 << 16) / p) as u16,
        }
    }

    pub fn neg(self, a: u16) -> u16 {
        if a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    pub fn add(self, a: u16, b: u16) -> u16 {
        if a >= self.p - b {
            a - (self.p - b)
        } else {
            a + b
        }
    }

    pub fn mul(self, a: u16, b: u16) -> u16 {
        (u32::from(a) * u32::from(b) % u32::from(self.p)) as u16
    }

    /// From p = ⌊p/a⌋·a + r, which gives 1/a = −⌊p/a⌋/r modulo p.
    pub fn inverse(self, a: u16) -> u16 {
        if a == 1 {
            1
        } else {
            self.mul(self.p - self.p / a, self.inverse(self.p % a))
        }
    }

    /// `x` modulo p, in a form that vectorises.
    #[inline]
    fn reduce(self, x: u16) -> u16 {
        let rest = x - ((u32::from(x) * u32::from(self.reciprocal)) >> 16) as u16 * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    /// `target += c · source`.
    #[inline]
    pub fn add_multiple(self, target: &mut [u16], c: u16, source: &[u16]) {
        if c == 0 {
            return;
        }
        let pairs = target.iter_mut().zip(source);
        match self.p {
            2 => pairs.for_each(|(x, y)| *x ^= y),
            ..256 => pairs.for_each(|(x, y)| *x = self.reduce(*x + c * y)),
            _ => pairs.for_each(|(x, &y)| *x = self.add(*x, self.mul(c, y))),
        }
    }

    /// `target += rows · matrix`, for any number of rows laid end to end.
    #[inline]
    pub fn add_product(self, target: &mut [u16], rows: &[u16], matrix: &Matrix) {
        if let [c] = matrix.entries[..] {
            return self.add_multiple(target, c, rows);
        }
        // Where no sum can overflow, one reduction at the end will do.
        let lazy = (matrix.entries.len() + matrix.columns) as u64 * u64::from(self.p).pow(2)
            <= (matrix.columns as u64) << 16;
        if lazy && matrix.entries.len() == matrix.columns * matrix.columns {
            match matrix.columns {
                2 => return self.add_square::<2>(target, rows, matrix),
                3 => return self.add_square::<3>(target, rows, matrix),
                4 => return self.add_square::<4>(target, rows, matrix),
                5 => return self.add_square::<5>(target, rows, matrix),
                6 => return self.add_square::<6>(target, rows, matrix),
                7 => return self.add_square::<7>(target, rows, matrix),
                8 => return self.add_square::<8>(target, rows, matrix),
                _ => {}
            }
        }
        let mut remaining = &mut *target;
        let mut rows = rows;
        while !remaining.is_empty() {
            let sum;
            (sum, remaining) = remaining.split_at_mut(matrix.columns);
            let mut entries = &matrix.entries[..];
            while !entries.is_empty() {
                match rows[0] {
                    0 => {}
                    c if lazy => sum.iter_mut().zip(entries).for_each(|(x, y)| *x += c * y),
                    c => self.add_multiple(sum, c, entries),
                }
                rows = &rows[1..];
                entries = &entries[matrix.columns..];
            }
        }
        if lazy {
            target.iter_mut().for_each(|x| *x = self.reduce(*x));
        }
    }

    /// The same for a small square matrix, where no sum overflows. Each row fills one vector
    /// register, and no loop has a branch.
    fn add_square<const D: usize>(self, target: &mut [u16], rows: &[u16], matrix: &Matrix) {
        let padded = |row: &[u16; D]| from_fn::<u16, 8, _>(|j| if j < D { row[j] } else { 0 });
        let entries = &matrix.entries.as_chunks::<D>().0[..D];
        let entries: [_; D] = from_fn(|i| padded(&entries[i]));
        let sums = target.as_chunks_mut::<D>().0;
        for (sum, row) in sums.iter_mut().zip(rows.as_chunks::<D>().0) {
            let mut lanes = padded(sum);
            for (c, entries) in row.iter().zip(&entries) {
                lanes = from_fn(|j| lanes[j] + c * entries[j]);
            }
            lanes.iter_mut().for_each(|x| *x = self.reduce(*x));
            sum.copy_from_slice(&lanes[..D]);
        }
    }

    /// `vector · matrix`.
    pub fn apply(self, vector: &[u16], matrix: &Matrix) -> Vec<u16> {
        let mut image = vec![0; matrix.columns];
        self.add_product(&mut image, vector, matrix);
        image
    }

    pub fn product(self, a: &Matrix, b: &Matrix) -> Matrix {
        let mut product = Matrix::new(b.columns, vec![0; a.entries.len() / a.columns * b.columns]);
        self.add_product(&mut product.entries, &a.entries, b);
        product
    }
}

/// A matrix with at least one column, row by row.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Matrix {
    pub columns: usize,
    pub entries: Vec<u16>,
}

impl Matrix {
    pub fn new(columns: usize, entries: Vec<u16>) -> Self {
        Self { columns, entries }
    }

    pub fn identity(n: usize) -> Self {
        let mut entries = vec![0; n * n];
        entries.iter_mut().step_by(n + 1).for_each(|x| *x = 1);
        Self::new(n, entries)
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, u16> {
        self.entries.chunks_exact(self.columns)
    }

    pub fn transpose(&self) -> Self {
        let entries = (0..self.columns)
            .flat_map(|j| self.rows().map(move |row| row[j]))
            .collect();
        Self::new(self.rows().len(), entries)
    }

    pub fn is_identity(&self) -> bool {
        self.rows()
            .enumerate()
            .all(|(i, row)| row.iter().enumerate().all(|(j, &x)| x == u16::from(i == j)))
    }

    /// A basis of the vectors `v` with `self · vᵀ = 0`.
    pub fn right_kernel(&self, field: PrimeField) -> Vec<Vec<u16>> {
        let mut echelon = Echelon::new(field, self.columns);
        self.rows().for_each(|row| _ = echelon.insert(row.to_vec()));
        echelon.solutions()
    }
}

/// A subspace in semi-echelon form: each row starts with a 1, its pivot, and is 0 at earlier pivots.
/// Rows may be longer than `width`; the rest is carried along and never holds a pivot.
#[derive(Clone)]
pub(crate) struct Echelon {
    field: PrimeField,
    width: usize,
    pub rows: Vec<Vec<u16>>,
    pub pivots: Vec<usize>,
}

impl Echelon {
    pub fn new(field: PrimeField, width: usize) -> Self {
        Self {
            field,
            width,
            rows: Vec::new(),
            pivots: Vec::new(),
        }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Whether it is the whole space.
    pub fn is_full(&self) -> bool {
        self.rank() == self.width
    }

    /// Clears the pivot positions of `v`, reporting the multiple of each row taken from it.
    pub fn reduce(&self, v: &mut [u16], mut taken: impl FnMut(usize, u16)) {
        for (i, (row, &pivot)) in self.rows.iter().zip(&self.pivots).enumerate() {
            let c = v[pivot];
            taken(i, c);
            self.field
                .add_multiple(&mut v[pivot..], self.field.neg(c), &row[pivot..]);
        }
    }

    /// Adds a vector, and returns the scalar that made its pivot 1. A vector in the span is given
    /// back reduced, as the error.
    pub fn insert(&mut self, mut v: Vec<u16>) -> Result<u16, Vec<u16>> {
        self.reduce(&mut v, |_, _| ());
        let Some(pivot) = v[..self.width].iter().position(|&x| x != 0) else {
            return Err(v);
        };
        let scale = self.field.inverse(v[pivot]);
        if scale != 1 {
            v.iter_mut().for_each(|x| *x = self.field.mul(*x, scale));
        }
        self.rows.push(v);
        self.pivots.push(pivot);
        Ok(scale)
    }

    /// The positions that are not pivots.
    pub fn free(&self) -> Vec<usize> {
        let mut is_free = vec![true; self.width];
        self.pivots.iter().for_each(|&j| is_free[j] = false);
        (0..self.width).filter(|&j| is_free[j]).collect()
    }

    /// A basis of the vectors orthogonal to every row.
    pub fn solutions(&self) -> Vec<Vec<u16>> {
        let free = self.free();
        let count = free.len();
        if count == 0 {
            return Vec::new();
        }
        // Row j holds the j-th entries of all the solutions, so one back substitution finds them.
        let mut entries = vec![0; self.width * count];
        for (i, &j) in free.iter().enumerate() {
            entries[j * count + i] = 1;
        }
        for (row, &pivot) in self.rows.iter().zip(&self.pivots).rev() {
            let (target, later) = entries[pivot * count..].split_at_mut(count);
            for (&c, source) in row[pivot + 1..].iter().zip(later.chunks_exact(count)) {
                self.field.add_multiple(target, self.field.neg(c), source);
            }
        }
        (0..count)
            .map(|i| entries[i..].iter().step_by(count).copied().collect())
            .collect()
    }
}
