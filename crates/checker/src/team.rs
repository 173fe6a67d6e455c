//! When a team satisfies an atom (section 2 of the paper), without expanding the copies of its rows.

use num_bigint::BigUint;

use crate::{Atom, Kind, limits::Budget, rejection::Result};

/// The cell `*`. It is above every number, since those have at most nine digits.
pub(crate) const FRESH: u32 = u32::MAX;

/// A column's cells in ascending order, each once, with the sum of their rows' counts.
type Marginal = Vec<(u32, BigUint)>;

#[derive(Default)]
pub(crate) struct Team {
    /// The count of each row. There is at least one.
    counts: Vec<BigUint>,
    /// Column by column, each cell with its row, in ascending order.
    sorted: Vec<(u32, u32)>,
    /// Column by column, the cells in the order of the rows.
    cells: Vec<u32>,
    /// Column by column, a bit for each row: does another copy have the same value there?
    repeated: Vec<u64>,
    /// The signature of the columns that repeat a value, and of those that are not one number.
    repeating: u128,
    varying: u128,
    /// The memory that is held for all of this.
    pub(crate) bytes: usize,
    /// Kept between atoms only to save allocations.
    scratch: (Vec<u32>, Marginal, Marginal),
}

/// The sides of an FD, with variable `x` as bit `x mod 128`. The other kinds have no bits.
pub(crate) fn signature(atom: Atom) -> [u128; 2] {
    let bits = |side: &[u32]| side.iter().fold(0, |bits, x| bits | 1 << (x % 128));
    if atom.kind == Kind::Fd { [bits(atom.left), bits(atom.right)] } else { [0, 0] }
}

impl Team {
    /// One row's share of every list here at its largest, marginals included.
    pub(crate) fn row_bytes(width: usize, count: &BigUint) -> usize {
        20 * width + 48 * count.iter_u64_digits().len() + 320
    }

    pub(crate) fn new(counts: Vec<BigUint>, by_row: Vec<u32>, bytes: usize) -> Self {
        let (width, words) = (by_row.len() / counts.len(), counts.len().div_ceil(64));
        let mut cells = Vec::with_capacity(by_row.len());
        (0..width).for_each(|x| cells.extend(by_row[x..].iter().step_by(width)));
        drop(by_row);
        let (sorted, repeated) = (Vec::with_capacity(cells.len()), vec![0; width * words]);
        let mut team = Team { counts, sorted, cells, repeated, bytes, ..Team::default() };
        for (x, column) in team.cells.chunks(team.counts.len()).enumerate() {
            team.sorted.extend(column.iter().copied().zip(0..));
            let sorted = &mut team.sorted[x * column.len()..];
            sorted.sort_unstable_by_key(|&(cell, _)| cell);
            for group in sorted.chunk_by(|a, b| a.0 == b.0) {
                let ((cell, first), bit) = (group[0], 1 << (x % 128));
                team.varying |= if cell == FRESH || group.len() < column.len() { bit } else { 0 };
                if cell != FRESH && (group.len() > 1 || team.counts[first as usize].bits() > 1) {
                    team.repeating |= bit;
                    for &(_, row) in group {
                        team.repeated[x * words + row as usize / 64] |= 1 << (row % 64);
                    }
                }
            }
        }
        team
    }

    /// Whether this is an FD that plainly holds: all columns on its right are constant, or one on
    /// its left repeats no value. Variables that share a bit only make this true less often.
    pub(crate) fn passes(&self, &[left, right]: &[u128; 2]) -> bool {
        ((right != 0) & (right & self.varying == 0)) | (left & !self.repeating != 0)
    }

    /// The work is paid afterwards: for one atom it is at most that of sorting the team.
    pub(crate) fn satisfies(&mut self, atom: Atom, budget: &mut Budget) -> Result<bool> {
        let (mut scratch, work) = (std::mem::take(&mut self.scratch), &mut 32);
        let (rows, of_x, of_y) = &mut scratch;
        let holds = if atom.kind == Kind::Fd {
            self.determines(atom.left, atom.right, rows, work)
        } else {
            *work += self.counts.len() as u64;
            let (x, y) = (atom.left[0], atom.right[0]);
            self.column(x) == self.column(y) || {
                let (of_x, of_y) = (self.marginal(x, of_x, work), self.marginal(y, of_y, work));
                match atom.kind {
                    Kind::Equivalence => sums(of_x, work) == sums(of_y, work),
                    Kind::Inclusion => is_included(of_x, of_y),
                    _ => of_x == of_y,
                }
            }
        };
        self.scratch = scratch;
        budget.spend(*work).map(|()| holds)
    }

    /// Copies that agree on `left` must have one and the same number in each column of `right`.
    fn determines(&self, left: &[u32], right: &[u32], rows: &mut Vec<u32>, work: &mut u64) -> bool {
        // Only a row that is repeated in every column of `left` can agree with another copy.
        let words = self.counts.len().div_ceil(64);
        rows.clear();
        for word in 0..words {
            let all = u64::MAX >> (64 * (word + 1)).saturating_sub(self.counts.len());
            let columns = left.iter().map(|&x| self.repeated[x as usize * words + word]);
            let mut bits = columns.fold(all, |bits, column| bits & column);
            while bits != 0 {
                rows.push(64 * word as u32 + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
        *work += (words * left.len() + 4 * rows.len() * (right.len() + 1)) as u64;

        let cell = |row: &u32, x: u32| self.column(x)[*row as usize];
        let agree = |group: &[u32]| {
            let agrees = |row, y| cell(row, y) != FRESH && cell(row, y) == cell(&group[0], y);
            let is_one_copy = matches!(group, &[row] if self.counts[row as usize].bits() == 1);
            is_one_copy || right.iter().all(|&y| group.iter().all(|row| agrees(row, y)))
        };
        let mut compare = |a: &u32, b: &u32| {
            let first = left.iter().inspect(|_| *work += 8).find(|&&x| cell(a, x) != cell(b, x));
            first.map_or(std::cmp::Ordering::Equal, |&x| cell(a, x).cmp(&cell(b, x)))
        };
        // In an Armstrong team these rows agree as they are, which saves sorting them into groups.
        // Without rows, `right` is not paid for, so it must not be walked.
        rows.is_empty() || agree(rows) || {
            rows.sort_unstable_by(&mut compare);
            rows.chunk_by(|a, b| compare(a, b).is_eq()).all(agree)
        }
    }

    fn marginal<'a>(&self, x: u32, of_x: &'a mut Marginal, work: &mut u64) -> &'a mut Marginal {
        of_x.clear();
        for &(cell, row) in &self.sorted[x as usize * self.counts.len()..][..self.counts.len()] {
            let count = &self.counts[row as usize];
            *work += 8 * count.iter_u64_digits().len() as u64;
            match of_x.last_mut() {
                Some((last, sum)) if *last == cell => *sum += count,
                _ => of_x.push((cell, count.clone())),
            }
        }
        of_x
    }

    fn column(&self, x: u32) -> &[u32] {
        &self.cells[x as usize * self.counts.len()..][..self.counts.len()]
    }
}

/// The multiset of a column's sums, without its ones, of which each fresh value is one. All columns
/// have the same total, so if two agree on the rest, they have equally many ones. The cells
/// are erased, so that only the sums are compared.
fn sums<'a>(of_x: &'a mut Marginal, work: &mut u64) -> &'a Marginal {
    of_x.retain_mut(|(cell, sum)| std::mem::take(cell) != FRESH && sum.bits() > 1);
    of_x.sort_unstable();
    let depth = u64::from(of_x.len().max(1).ilog2());
    *work += depth * of_x.iter().map(|(_, sum)| 4 + sum.bits() / 64).sum::<u64>();
    of_x
}

/// Each number of `x` is a number of `y`, and `x` has no more fresh values than `y`.
fn is_included(of_x: &Marginal, of_y: &Marginal) -> bool {
    let mut rest = of_y.iter();
    of_x.iter().all(|(a, in_x)| rest.any(|(b, in_y)| a == b && (*a != FRESH || in_x <= in_y)))
}
