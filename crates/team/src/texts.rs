//! Many short texts in one allocation, at the cost of one byte each.

use std::iter;

/// A length byte that says that the true length follows.
const LONG: u8 = u8::MAX;

/// A sequence of texts, each behind its length. A text is named by the offset of its length.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Texts(Vec<u8>);

impl Texts {
    /// The size in bytes, which is also the offset of the next text.
    pub(crate) fn size(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn push(&mut self, text: &[u8]) {
        if text.len() < LONG as usize {
            self.0.push(text.len() as u8);
        } else {
            self.0.push(LONG);
            self.0.extend(text.len().to_ne_bytes());
        }
        self.0.extend_from_slice(text);
    }

    /// The text at an offset, and the offset of the next.
    #[inline]
    pub(crate) fn at(&self, offset: usize) -> (&[u8], usize) {
        let (start, length) = match self.0[offset] {
            LONG => {
                let bytes = std::array::from_fn(|i| self.0[offset + 1 + i]);
                (offset + 1 + bytes.len(), usize::from_ne_bytes(bytes))
            }
            length => (offset + 1, length as usize),
        };
        (&self.0[start..start + length], start + length)
    }

    /// The texts from an offset on, each with its own offset.
    #[inline]
    pub(crate) fn from(&self, mut offset: usize) -> impl Iterator<Item = (usize, &[u8])> + Clone {
        iter::from_fn(move || {
            let (text, next) = (offset < self.size()).then(|| self.at(offset))?;
            Some((std::mem::replace(&mut offset, next), text))
        })
    }
}

/// Distinct texts in ascending order, so that two dictionaries are compared by one merge.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Dictionary {
    texts: Texts,
    /// The offset of every `STRIDE`th text. Only witnesses look a text up, so this can be sparse.
    index: Vec<usize>,
    len: usize,
}

impl Dictionary {
    const STRIDE: usize = 32;

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Appends a text that is greater than all before it.
    pub(crate) fn push(&mut self, text: &[u8]) {
        if self.len.is_multiple_of(Self::STRIDE) {
            self.index.push(self.texts.size());
        }
        self.texts.push(text);
        self.len += 1;
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.texts.0.shrink_to_fit();
    }

    pub(crate) fn get(&self, rank: usize) -> &[u8] {
        let mut block = self.texts.from(self.index[rank / Self::STRIDE]);
        block.nth(rank % Self::STRIDE).expect("the rank of a text").1
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.texts.from(0).map(|(_, text)| text)
    }

    /// For each text in order, its rank in the other dictionary, if it is there.
    pub(crate) fn ranks_in(&self, other: &Dictionary) -> impl Iterator<Item = Option<u32>> {
        let mut others = other.iter().zip(0..).peekable();
        self.iter().map(move |text| {
            while others.next_if(|&(other, _)| other < text).is_some() {}
            others.next_if(|&(other, _)| other == text).map(|(_, rank)| rank)
        })
    }

    pub(crate) fn is_within(&self, other: &Dictionary) -> bool {
        self.len <= other.len && self.ranks_in(other).all(|rank| rank.is_some())
    }
}
