//! The presentation of a group on its strong generators.

use crate::Perm;
use crate::chain::{Chain, Level};
use crate::perm::tabulate;

/// A product of letters, each the index of a strong generator in [`Presentation::letters`].
pub(super) type Word = Vec<u32>;

pub(super) struct Presentation<'a> {
    pub chain: &'a Chain,
    /// The strong generators, the group's own first.
    pub letters: Vec<&'a Perm>,
    /// The number of the group's own generators.
    pub rank: usize,
    letter_of: Vec<u32>,
}

impl<'a> Presentation<'a> {
    pub fn new(chain: &'a Chain) -> Self {
        let mut labels = chain.levels[0].generators.clone();
        let rank = labels.len();
        labels.extend((0..chain.strong.len()).filter(|i| !chain.levels[0].generators.contains(i)));
        let mut letter_of = vec![0; labels.len()];
        labels
            .iter()
            .zip(0..)
            .for_each(|(&label, letter)| letter_of[label] = letter);
        Self {
            chain,
            letters: labels.iter().map(|&i| &chain.strong[i]).collect(),
            rank,
            letter_of,
        }
    }

    /// Appends the word of a coset representative, last letter first.
    fn spell_backwards(&self, level: &Level, mut coset: usize, word: &mut Word) {
        while coset != 0 {
            word.push(self.letter_of[level.cosets[coset].label]);
            coset = level.cosets[coset].parent;
        }
    }

    /// Writes the normal form of an element of the group at this depth. It is given by a function,
    /// and only the images of the base points are followed.
    fn spell(&self, g: impl Fn(usize) -> usize, depth: usize, word: &mut Word) {
        word.clear();
        let levels = &self.chain.levels[depth..];
        let mut images = tabulate(levels.len(), |i| g(levels[i].point));
        let mut images = images.as_mut_slice();
        for level in levels {
            let image;
            (image, images) = images.split_first_mut().expect("one for each level");
            let coset = level.position((*image).into());
            let coset = coset.expect("an element of the group");
            if coset != 0 {
                self.spell_backwards(level, coset, word);
                let backward = &level.cosets[coset].backward;
                (images.iter_mut()).for_each(|x| *x = backward.apply((*x).into()) as u16);
            }
        }
        word.reverse();
    }

    /// The normal form of an element of the group.
    pub fn word(&self, g: &Perm) -> Word {
        let mut word = Word::with_capacity(32);
        self.spell(|x| g.apply(x), 0, &mut word);
        word
    }

    /// Visits both sides of each relation "coset representative × generator = normal form", until
    /// `visit` says to stop. Together they define the group.
    pub fn for_each_relation<E>(
        &self,
        mut visit: impl FnMut(&Word, &Word) -> Result<bool, E>,
    ) -> Result<(), E> {
        let mut left = Word::new();
        let mut right = Word::new();
        for (depth, level) in self.chain.levels.iter().enumerate() {
            for (i, coset) in level.cosets.iter().enumerate() {
                left.clear();
                self.spell_backwards(level, i, &mut left);
                left.reverse();
                for &label in &level.generators {
                    left.push(self.letter_of[label]);
                    let product = |x| self.chain.strong[label].apply(coset.forward.apply(x));
                    self.spell(product, depth, &mut right);
                    if left != right && !visit(&left, &right)? {
                        return Ok(());
                    }
                    left.pop();
                }
            }
        }
        Ok(())
    }
}
