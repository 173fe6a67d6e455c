//! Bounds on size, memory and work. The book's chapter "Limits" gives the reason for each.

use crate::rejection::{Reason::*, Result, require};

/// A count is a word, so this also bounds its digits.
pub(crate) const WORD_BYTES: usize = 10_000;
pub(crate) const NAME_BYTES: usize = 64 << 10;
pub(crate) const SEPARATOR_BYTES: usize = 16 << 20;

/// Every list is paid for out of this. So every length and offset fits in a `u32`, and a sum of a
/// few of them cannot overflow, whether or not overflow is checked.
pub(crate) const MEMORY_BYTES: usize = 400 << 20;

/// A unit of work is about a nanosecond, but is counted, so that all machines agree.
pub(crate) const FREE_WORK: u64 = 1_000_000_000;
pub(crate) const WORK_PER_BYTE: u64 = 1_000;

/// The memory held and the work spent so far. Work that is about linear in the bytes that ask for
/// it is not counted.
#[derive(Default)]
pub(crate) struct Budget {
    pub(crate) held: usize,
    pub(crate) spent: u64,
    pub(crate) bytes_read: u64,
}

impl Budget {
    pub(crate) fn spend(&mut self, work: u64) -> Result<()> {
        self.spent = self.spent.saturating_add(work);
        let beyond_free = self.spent.saturating_sub(FREE_WORK);
        require(beyond_free <= self.bytes_read.saturating_mul(WORK_PER_BYTE), || TooMuchWork)
    }

    /// Requires room for `count` things of `size` bytes, and gives their total.
    pub(crate) fn room_for(&self, count: usize, size: usize) -> Result<usize> {
        let bytes = count.saturating_mul(size);
        let fits = bytes <= MEMORY_BYTES - self.held;
        require(fits, || TooLarge("the data held at once", MEMORY_BYTES)).map(|()| bytes)
    }

    /// Makes room for `more` items. A list grows by an eighth, since doubling would leave up to
    /// half of the budget unused. Capacity is what is paid for, so clearing a list frees nothing.
    #[inline(always)]
    pub(crate) fn reserve<T>(&mut self, list: &mut Vec<T>, more: usize) -> Result<()> {
        let spare = list.capacity() - list.len();
        if spare < more {
            let extra = more.max(list.capacity() / 8);
            self.held += self.room_for(extra, size_of::<T>())?;
            list.reserve_exact(spare + extra);
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn push<T>(&mut self, list: &mut Vec<T>, item: T) -> Result<()> {
        self.reserve(list, 1).map(|()| list.push(item))
    }
}
