//! The weights of rows as whole numbers, in the narrowest type in which their total fits.

use std::hash::Hash;
use std::ops::AddAssign;

use num_bigint::BigUint;
use num_traits::Zero;

use crate::Probability;
use crate::column::Codes;

/// A sum of weights. No sum exceeds the total, so none overflows.
pub(crate) trait Mass:
    Clone + Ord + Hash + Zero + for<'a> AddAssign<&'a Self> + Into<BigUint> + TryFrom<BigUint>
{
}

impl Mass for u32 {}
impl Mass for u128 {}
impl Mass for BigUint {}

#[derive(Clone, Debug)]
pub(crate) enum Weights {
    U32(Measure<u32>),
    U128(Measure<u128>),
    Big(Measure<BigUint>),
}

impl Weights {
    pub(crate) fn equal(rows: usize) -> Weights {
        let codes = Codes::U8(vec![0; rows]);
        Weights::U32(Measure { codes, values: vec![1], total: rows as u32 })
    }

    /// Row `r` weighs `values[codes[r]]`, and all rows together weigh `total`.
    pub(crate) fn new(codes: Codes, values: impl Iterator<Item = BigUint>, total: BigUint) -> Self {
        match total.bits() {
            0..=32 => Weights::U32(Measure::new(codes, values, total)),
            33..=128 => Weights::U128(Measure::new(codes, values, total)),
            _ => Weights::Big(Measure::new(codes, values, total)),
        }
    }
}

/// A positive weight for each row.
#[derive(Clone, Debug)]
pub(crate) struct Measure<M> {
    codes: Codes,
    values: Vec<M>,
    total: M,
}

impl<M: Mass> Measure<M> {
    fn new(codes: Codes, values: impl Iterator<Item = BigUint>, total: BigUint) -> Self {
        let narrow = |value| M::try_from(value).ok().expect("no weight exceeds the total");
        Measure { codes, values: values.map(narrow).collect(), total: narrow(total) }
    }

    /// The mass of each group below `bound`, given the group of each row.
    pub(crate) fn masses(&self, groups: impl Iterator<Item = u32>, bound: usize) -> Vec<M> {
        let mut masses = vec![M::zero(); bound];
        for (row, group) in groups.enumerate() {
            masses[group as usize] += &self.values[self.codes.get(row) as usize];
        }
        masses
    }

    pub(crate) fn probability(&self, mass: &M) -> Probability {
        Probability::new(mass.clone().into(), self.total.clone().into())
    }
}

/// The positive masses in ascending order: the multiset that `~*` compares.
pub(crate) fn multiset<M: Mass>(mut masses: Vec<M>) -> Vec<M> {
    masses.retain(|mass| !mass.is_zero());
    masses.sort_unstable();
    masses
}
