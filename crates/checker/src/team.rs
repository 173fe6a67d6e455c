//! When a team satisfies an atom (section 2 of the paper), without expanding the copies of its rows.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::atom::{Atom, Atoms, Kind};
use crate::limits::Budget;
use crate::rejection::Result;

/// The cell `*`. It is above every number, since those have at most nine digits.
pub(crate) const FRESH: u32 = u32::MAX;

/// A column's cells in ascending order, each once, with the sum of their rows' counts.
type Marginal = Vec<(u32, BigUint)>;

/// Filled by `add_row` and `add_cell`, then finished by `index`. It has at least one row by then.
#[derive(Default)]
pub(crate) struct Team {
    counts: Vec<BigUint>,
    /// Row by row until `index`, and column by column after it.
    cells: Vec<u32>,
    /// For each column, the rows in the order of their cells.
    sorted_rows: Vec<u32>,
    /// For each column, a bit for each row: does another copy of any row have the same value there?
    repeated: Vec<u64>,
    /// The signatures of the columns with a repeated value, and of those that may not be constant.
    repeating: u128,
    varying: u128,
    /// The work of finding one marginal.
    marginal_work: u64,
    /// The memory that is held for all of this.
    pub(crate) bytes: usize,
    /// Kept between atoms only to save allocations.
    scratch: (Vec<u32>, Marginal, Marginal),
}

/// The sides of an FD, with variable `x` as bit `x mod 128`. The other kinds have no bits.
#[derive(Default)]
pub(crate) struct Signature {
    left: u128,
    right: u128,
}

fn bit(x: u32) -> u128 {
    1 << (x % 128)
}

impl Signature {
    pub(crate) fn of(atom: Atom) -> Self {
        let bits = |side: &[u32]| side.iter().fold(0, |bits, &x| bits | bit(x));
        match atom.kind {
            Kind::Fd => Signature { left: bits(atom.left), right: bits(atom.right) },
            _ => Signature::default(),
        }
    }
}

impl Team {
    /// Pays for the row's share of every list here at its largest, marginals included.
    pub(crate) fn add_row(
        &mut self,
        count: BigUint,
        width: usize,
        budget: &mut Budget,
    ) -> Result<()> {
        let limbs = count.iter_u64_digits().len();
        let bytes = 16 * width + 48 * limbs + 320;
        budget.hold(bytes)?;
        self.bytes += bytes;
        self.marginal_work += 8 * limbs as u64;
        self.counts.push(count);
        Ok(())
    }

    pub(crate) fn add_cell(&mut self, cell: u32) {
        self.cells.push(cell);
    }

    pub(crate) fn index(&mut self) {
        let height = self.counts.len();
        let (width, words) = (self.cells.len() / height, height.div_ceil(64));
        let mut columns = Vec::with_capacity(self.cells.len());
        (0..width).for_each(|x| columns.extend(self.cells[x..].iter().step_by(width)));
        self.cells = columns;
        self.sorted_rows = vec![0; self.cells.len()];
        self.repeated = vec![0; width * words];

        let columns = self.cells.chunks(height).zip(self.sorted_rows.chunks_mut(height));
        for (x, (column, rows)) in columns.enumerate() {
            let cell = |row: &u32| column[*row as usize];
            rows.iter_mut().zip(0..).for_each(|(slot, row)| *slot = row);
            rows.sort_unstable_by_key(cell);
            for group in rows.chunk_by(|a, b| cell(a) == cell(b)) {
                if cell(&group[0]) != FRESH && has_two_copies(group, &self.counts) {
                    self.repeating |= bit(x as u32);
                    for &row in group {
                        self.repeated[x * words + row as usize / 64] |= 1 << (row % 64);
                    }
                }
            }
            if !is_one_number(column, rows) {
                self.varying |= bit(x as u32);
            }
        }
    }

    /// The index of the first premise that the team does not satisfy.
    pub(crate) fn first_violated(
        &mut self,
        premises: &Atoms,
        signatures: &[Signature],
        budget: &mut Budget,
    ) -> Result<Option<usize>> {
        budget.spend(signatures.len() as u64)?;
        for (index, &Signature { left, right }) in signatures.iter().enumerate() {
            // An FD holds if a column on its left repeats no value, or all on its right are
            // constant. Variables that share a bit only make this say "perhaps not" more often.
            let holds = left & !self.repeating != 0 || (right != 0 && right & self.varying == 0);
            if !holds && !self.satisfies(premises.at(index), budget)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// The work is paid afterwards: for one atom it is at most that of sorting the team.
    pub(crate) fn satisfies(&mut self, atom: Atom, budget: &mut Budget) -> Result<bool> {
        let (mut scratch, mut work) = (std::mem::take(&mut self.scratch), 32);
        let (rows, of_x, of_y) = &mut scratch;
        let holds = if atom.kind == Kind::Fd {
            self.determines(atom.left, atom.right, rows, &mut work)
        } else if self.column(atom.left[0]) == self.column(atom.right[0]) {
            work += self.counts.len() as u64;
            true
        } else {
            self.marginal(atom.left[0], of_x, &mut work);
            self.marginal(atom.right[0], of_y, &mut work);
            match atom.kind {
                Kind::Equivalence => sums(of_x, &mut work).eq(sums(of_y, &mut work)),
                Kind::Inclusion => is_included(of_x, of_y),
                _ => of_x == of_y,
            }
        };
        self.scratch = scratch;
        budget.spend(work)?;
        Ok(holds)
    }

    /// Copies that agree on `left` must agree on `right`.
    fn determines(&self, left: &[u32], right: &[u32], rows: &mut Vec<u32>, work: &mut u64) -> bool {
        self.rows_repeated_in(left, rows, work);
        *work += 2 * (rows.len() * right.len()) as u64;
        let mut compare = |a: &u32, b: &u32| {
            let columns = left.iter().map(|&x| self.column(x)).inspect(|_| *work += 4);
            let mut orders = columns.map(|column| column[*a as usize].cmp(&column[*b as usize]));
            orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        };
        rows.sort_unstable_by(&mut compare);
        rows.chunk_by(|a, b| compare(a, b).is_eq())
            .filter(|group| has_two_copies(group, &self.counts))
            .all(|group| right.iter().all(|&y| is_one_number(self.column(y), group)))
    }

    /// The only rows that can agree with another copy on all of `left`. None is fresh there.
    fn rows_repeated_in(&self, left: &[u32], rows: &mut Vec<u32>, work: &mut u64) {
        let height = self.counts.len();
        let words = height.div_ceil(64);
        rows.clear();
        for word in 0..words {
            let all = u64::MAX >> (64 * (word + 1)).saturating_sub(height);
            let repeated = left.iter().map(|&x| self.repeated[x as usize * words + word]);
            let mut bits = repeated.fold(all, |bits, column| bits & column);
            while bits != 0 {
                rows.push(64 * word as u32 + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
        *work += (words * left.len()) as u64 + 4 * rows.len() as u64;
    }

    fn marginal(&self, x: u32, marginal: &mut Marginal, work: &mut u64) {
        let column = self.column(x);
        marginal.clear();
        for &row in &self.sorted_rows[x as usize * column.len()..][..column.len()] {
            let (cell, count) = (column[row as usize], &self.counts[row as usize]);
            match marginal.last_mut() {
                Some((last, sum)) if *last == cell => *sum += count,
                _ => marginal.push((cell, count.clone())),
            }
        }
        *work += self.marginal_work;
    }

    fn column(&self, x: u32) -> &[u32] {
        &self.cells[x as usize * self.counts.len()..][..self.counts.len()]
    }
}

fn has_two_copies(rows: &[u32], counts: &[BigUint]) -> bool {
    rows.len() > 1 || counts[rows[0] as usize].bits() > 1
}

fn is_one_number(column: &[u32], rows: &[u32]) -> bool {
    let first = column[rows[0] as usize];
    first != FRESH && rows.iter().all(|&row| column[row as usize] == first)
}

/// The multiset of a column's sums, without its ones, of which each fresh value is one. All columns
/// have the same total, so if two agree on the rest, they have equally many ones.
fn sums<'a>(of_x: &'a mut Marginal, work: &mut u64) -> impl Iterator<Item = &'a BigUint> + use<'a> {
    of_x.retain(|(cell, sum)| *cell != FRESH && sum.bits() > 1);
    of_x.sort_unstable_by(|(_, a), (_, b)| {
        *work += 8 + a.iter_u64_digits().len() as u64;
        a.cmp(b)
    });
    of_x.iter().map(|(_, sum)| sum)
}

/// Each number of `x` is a number of `y`, and `x` has no more fresh values than `y`.
fn is_included(of_x: &Marginal, of_y: &Marginal) -> bool {
    let mut rest = of_y.iter();
    of_x.iter().all(|(a, in_x)| rest.any(|(b, in_y)| a == b && (*a != FRESH || in_x <= in_y)))
}
