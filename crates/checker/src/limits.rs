//! Bounds on size, memory and work. The book's chapter "Limits" gives the reason for each.

use crate::rejection::{Reason, Result, require};

pub(crate) const WORD_BYTES: usize = 64;
pub(crate) const COUNT_DIGITS: usize = 10_000;
pub(crate) const NAME_BYTES: usize = 64 << 10;
pub(crate) const SEPARATOR_BYTES: u64 = 16 << 20;

/// Every list is paid for out of this. So every length and offset fits in a `u32`, and a sum of a
/// few of them cannot overflow, whether or not overflow is checked.
pub(crate) const MEMORY_BYTES: usize = 400 << 20;

/// A unit of work is about a nanosecond, but is counted, so that all machines agree.
const FREE_WORK: u64 = 1_000_000_000;
const WORK_PER_BYTE: u64 = 2_000;

/// The limit that a certificate went past.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Limit {
    Word,
    Count,
    Name,
    Separators,
    Memory,
    Work,
}

/// The memory and the work that are left. Work that is about linear in the bytes that ask for it is
/// not charged.
pub(crate) struct Budget {
    pub(crate) memory: usize,
    pub(crate) work: u64,
    /// The bytes of input whose work has been added to `work`.
    bytes_read: u64,
}

impl Budget {
    pub(crate) fn new() -> Self {
        Budget { memory: MEMORY_BYTES, work: FREE_WORK, bytes_read: 0 }
    }

    pub(crate) fn earn(&mut self, bytes_read: u64) {
        let earned = (bytes_read - self.bytes_read).saturating_mul(WORK_PER_BYTE);
        self.work = self.work.saturating_add(earned);
        self.bytes_read = bytes_read;
    }

    pub(crate) fn spend(&mut self, work: u64) -> Result<()> {
        require(work <= self.work, || Reason::Limit(Limit::Work))?;
        self.work -= work;
        Ok(())
    }

    /// Requires room for something that is dropped again before anything else grows.
    pub(crate) fn has_room(&self, bytes: usize) -> Result<()> {
        require(bytes <= self.memory, || Reason::Limit(Limit::Memory))
    }

    pub(crate) fn hold(&mut self, bytes: usize) -> Result<()> {
        self.has_room(bytes)?;
        self.memory -= bytes;
        Ok(())
    }

    pub(crate) fn release(&mut self, bytes: usize) {
        self.memory += bytes;
    }

    /// Makes room for `more` items. Capacity is what is paid for, so clearing a list frees nothing.
    pub(crate) fn reserve<T>(&mut self, list: &mut Vec<T>, more: usize) -> Result<()> {
        if list.capacity() - list.len() < more { self.grow(list, more) } else { Ok(()) }
    }

    /// Grows by an eighth, since doubling would leave up to half of the budget unused.
    #[cold]
    fn grow<T>(&mut self, list: &mut Vec<T>, more: usize) -> Result<()> {
        let extra = more.max(list.capacity() / 8);
        self.hold(extra.saturating_mul(size_of::<T>()))?;
        let spare = list.capacity() - list.len();
        require(list.try_reserve_exact(spare + extra).is_ok(), || Reason::Limit(Limit::Memory))
    }

    pub(crate) fn push<T>(&mut self, list: &mut Vec<T>, item: T) -> Result<()> {
        self.reserve(list, 1)?;
        list.push(item);
        Ok(())
    }
}
