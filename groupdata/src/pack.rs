//! The binary encoding: variable-length integers, Lehmer codes and indexed lists.

/// A permutation group of degree at most 255.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// The number of points.
    pub degree: usize,
    /// The order, as little-endian bytes.
    pub order: Vec<u8>,
    /// For each generator, the images of the points `0..degree`.
    pub generators: Vec<Vec<u8>>,
}

/// A list of byte strings with constant-time access: a count, the end offsets, then the strings.
#[derive(Clone, Copy)]
pub(crate) struct List<'a>(pub &'a [u8]);

impl<'a> List<'a> {
    pub fn encode(items: impl IntoIterator<Item = Vec<u8>>) -> Vec<u8> {
        let items: Vec<Vec<u8>> = items.into_iter().collect();
        let mut bytes = (items.len() as u32).to_le_bytes().to_vec();
        let mut end = 0;
        for item in &items {
            end += item.len() as u32;
            bytes.extend(end.to_le_bytes());
        }
        bytes.extend(items.concat());
        bytes
    }

    fn word(self, index: usize) -> usize {
        self.0
            .as_chunks()
            .0
            .get(index)
            .map_or(0, |&word| u32::from_le_bytes(word) as usize)
    }

    pub fn len(self) -> usize {
        self.word(0)
    }

    pub fn get(self, index: usize) -> Option<&'a [u8]> {
        (index < self.len()).then(|| {
            let start = if index == 0 { 0 } else { self.word(index) };
            &self.0[4 * (self.len() + 1)..][start..self.word(index + 1)]
        })
    }
}

/// Splits the radices `degree, …, 2, 1` of a Lehmer code into runs that fit a machine word,
/// each with the number of bytes it takes.
fn runs(degree: usize) -> impl Iterator<Item = (std::ops::Range<usize>, usize)> {
    let mut next = degree;
    std::iter::from_fn(move || {
        let end = next + 1;
        let mut product = 1u64;
        while let Some(larger) = product.checked_mul(next as u64).filter(|_| next > 0) {
            product = larger;
            next -= 1;
        }
        (next + 1 < end).then(|| (next + 1..end, product.ilog2() as usize / 8 + 1))
    })
}

#[derive(Default)]
pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn number(&mut self, mut n: u64) {
        while n >= 0x80 {
            self.0.push(n as u8 | 0x80);
            n >>= 7;
        }
        self.0.push(n as u8);
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u64);
        self.0.extend(bytes);
    }

    pub fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        self.number(items.len() as u64);
        items.iter().for_each(|item| write(self, item));
    }

    pub fn group(&mut self, group: &Group) {
        self.number(group.degree as u64);
        self.bytes(&group.order);
        self.list(&group.generators, |writer, images| {
            writer.permutation(images)
        });
    }

    pub fn permutation(&mut self, images: &[u8]) {
        for (radices, width) in runs(images.len()) {
            let word = radices.fold(0, |word, radix| {
                let rest = &images[images.len() - radix..];
                word * radix as u64 + rest.iter().filter(|&&x| x < rest[0]).count() as u64
            });
            self.0.extend(&word.to_le_bytes()[..width]);
        }
    }
}

pub(crate) struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn take(&mut self, len: usize) -> &'a [u8] {
        let taken;
        (taken, self.0) = self.0.split_at(len);
        taken
    }

    pub fn number(&mut self) -> u64 {
        let len = 1 + self.0.iter().take_while(|&&byte| byte >= 0x80).count();
        self.take(len)
            .iter()
            .rev()
            .fold(0, |n, byte| n << 7 | u64::from(byte & 0x7f))
    }

    pub fn bytes(&mut self) -> &'a [u8] {
        let len = self.number();
        self.take(len as usize)
    }

    pub fn text(&mut self) -> String {
        String::from_utf8_lossy(self.bytes()).into_owned()
    }

    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| read(self)).collect()
    }

    pub fn group(&mut self) -> Group {
        let degree = self.number() as usize;
        Group {
            degree,
            order: self.bytes().to_vec(),
            generators: self.list(|reader| reader.permutation(degree)),
        }
    }

    pub fn permutation(&mut self, degree: usize) -> Vec<u8> {
        let mut images: Vec<u8> = (0..degree).map(|x| x as u8).collect();
        for (radices, width) in runs(degree) {
            let mut word = self
                .take(width)
                .iter()
                .rev()
                .fold(0, |word, &byte| word << 8 | u64::from(byte));
            for radix in radices.rev() {
                images[degree - radix..][..=(word % radix as u64) as usize].rotate_right(1);
                word /= radix as u64;
            }
        }
        images
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: prop::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn records_are_read_back(
            images in (0..=255u8).prop_flat_map(|n| Just((0..n).collect::<Vec<_>>()).prop_shuffle()),
            order: Vec<u8>,
            number: u64,
        ) {
            let group = Group { degree: images.len(), order, generators: vec![images.clone(), images] };
            let mut writer = Writer::default();
            writer.group(&group);
            writer.number(number);
            let bytes = List::encode([vec![7], writer.0, vec![]]);
            let mut reader = Reader(List(&bytes).get(1).unwrap());
            prop_assert_eq!((reader.group(), reader.number()), (group, number));
            prop_assert_eq!(List(&bytes).get(3), None);
        }
    }
}
