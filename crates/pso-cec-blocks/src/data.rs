//! The embedded numbers of one function.

use pso_core::{Error, Rows};

/// Most entries of the matrices are zero. So a byte says which of the next eight numbers are not, and only
/// those follow it.
pub(crate) struct Numbers {
    bytes: &'static [u8],
    mask: u8,
    count: usize,
}

impl Numbers {
    pub(crate) fn new(bytes: &'static [u8]) -> Self {
        Self { bytes, mask: 0, count: 0 }
    }

    pub(crate) fn point(&mut self, dim: usize) -> Vec<f64> {
        (0..dim).map(|_| self.number()).collect()
    }

    /// Row j is column j of the matrix, which is the order that [`Rows::combine`] needs.
    pub(crate) fn matrix(&mut self, dim: usize) -> Result<Rows, Error> {
        let mut columns = Rows::zeros(dim, dim)?;
        (0..dim).for_each(|j| columns[j].fill_with(|| self.number()));
        Ok(columns)
    }

    pub(crate) fn skip(&mut self, count: usize) {
        (0..count).for_each(|_| _ = self.number());
    }

    fn number(&mut self) -> f64 {
        let bit = self.count % 8;
        if bit == 0 {
            [self.mask] = self.take();
        }
        self.count += 1;
        if self.mask >> bit & 1 == 1 { f64::from_le_bytes(self.take()) } else { 0.0 }
    }

    fn take<const N: usize>(&mut self) -> [u8; N] {
        let (first, rest) = self.bytes.split_first_chunk().expect("the data cover every dimension");
        self.bytes = rest;
        *first
    }
}
