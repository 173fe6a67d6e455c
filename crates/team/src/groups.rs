//! Numbering the tuples of a side, which turns an atom of any arity into a unary one.
//!
//! Codes are packed into one word as the digits of a mixed-radix number. Where such numbers stay
//! small they name the groups as they are. Otherwise a hash table renumbers them, once for as many
//! columns as fit in the word.

use std::hash::BuildHasher;

use entail_atoms::Var;
use hashbrown::HashTable;

use crate::Table;
use crate::column::Codes;

/// The number of rows packed at a time, so that their words stay in the nearest cache.
const BATCH: usize = 512;

/// For each of `N` sides, the group of each row. Equal tuples, and only those, share a group.
pub(crate) struct Groups<const N: usize> {
    pub(crate) sides: [Vec<u32>; N],
    /// Groups are numbered below this. Some numbers may be unused.
    pub(crate) bound: usize,
}

/// One position of the tuples: a column on each side.
struct Digit<'a, const N: usize> {
    /// The codes, and their translation where they are not yet those that the sides share.
    sides: [(&'a Codes, Option<Vec<u32>>); N],
    radix: u64,
}

impl Table {
    /// Groups the rows by their values in these columns.
    pub(crate) fn group(&self, side: &[Var]) -> Groups<1> {
        let digits = side.iter().map(|&var| {
            let column = self.column(var);
            Digit { sides: [(&column.codes, None)], radix: column.values() as u64 }
        });
        Groups::new(self.rows(), digits)
    }

    /// Groups the rows by each side, with one number for a tuple wherever it occurs.
    pub(crate) fn group_together(&self, left: &[Var], right: &[Var]) -> Groups<2> {
        let digits = left.iter().zip(right).map(|(&x, &y)| {
            let (left, right) = (self.column(x), self.column(y));
            let (translation, values) = (x != y).then(|| left.codes_in(right)).unzip();
            let radix = values.unwrap_or(right.values()) as u64;
            Digit { sides: [(&left.codes, translation), (&right.codes, None)], radix }
        });
        Groups::new(self.rows(), digits)
    }
}

impl<const N: usize> Groups<N> {
    fn new<'a>(rows: usize, digits: impl Iterator<Item = Digit<'a, N>>) -> Self {
        let mut groups = Groups { sides: [(); N].map(|()| vec![0; rows]), bound: 1 };
        let mut digits = digits.peekable();
        let mut word = Vec::new();
        // A bound and a radix are each below 2^32, so every word takes at least one digit.
        while digits.peek().is_some() {
            let mut bound = groups.bound as u64;
            while let Some(digit) = digits.next_if(|digit| bound.checked_mul(digit.radix).is_some())
            {
                bound *= digit.radix;
                word.push(digit);
            }
            if bound <= (N * rows) as u64 {
                groups.refine(&word, |key| key as u32);
                groups.bound = bound as usize;
            } else {
                let mut numbering = Numbering::with_capacity(rows);
                groups.refine(&word, |key| numbering.number(key));
                groups.bound = numbering.keys.len();
            }
            word.clear();
        }
        groups
    }

    /// Appends the digits to each row's group, and gives the row the number of the result.
    fn refine(&mut self, word: &[Digit<'_, N>], mut number: impl FnMut(u64) -> u32) {
        let mut keys = [0; BATCH];
        for (side, groups) in self.sides.iter_mut().enumerate() {
            for (groups, start) in groups.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
                let keys = &mut keys[..groups.len()];
                keys.iter_mut().zip(&*groups).for_each(|(key, &group)| *key = group.into());
                for Digit { sides, radix } in word {
                    let append = |key: &mut u64, code: u32| *key = *key * radix + u64::from(code);
                    match &sides[side] {
                        (codes, None) => codes.zip(start, keys, append),
                        (codes, Some(shared)) => {
                            codes.zip(start, keys, |key, code| append(key, shared[code as usize]));
                        }
                    }
                }
                groups.iter_mut().zip(&*keys).for_each(|(group, &key)| *group = number(key));
            }
        }
    }
}

/// Numbers keys in the order of their first use.
struct Numbering {
    keys: Vec<u64>,
    table: HashTable<u32>,
    hasher: foldhash::fast::RandomState,
}

impl Numbering {
    fn with_capacity(capacity: usize) -> Numbering {
        let (keys, table) = (Vec::with_capacity(capacity), HashTable::with_capacity(capacity));
        Numbering { keys, table, hasher: Default::default() }
    }

    #[inline]
    fn number(&mut self, key: u64) -> u32 {
        let Numbering { keys, table, hasher } = self;
        let hash = hasher.hash_one(key);
        table.find(hash, |&number| keys[number as usize] == key).copied().unwrap_or_else(|| {
            let number = keys.len() as u32;
            keys.push(key);
            table.insert_unique(hash, number, |&number| hasher.hash_one(keys[number as usize]));
            number
        })
    }
}

/// For each row, the first row of its group.
pub(crate) fn leaders(Groups { sides: [mut rows], bound }: Groups<1>) -> Vec<u32> {
    let mut first = vec![u32::MAX; bound];
    for (group, row) in rows.iter_mut().zip(0..) {
        let first = &mut first[*group as usize];
        *first = row.min(*first);
        *group = *first;
    }
    rows
}
