//! Teams of numbers in the compact form that certificates use.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// A written value, or `None` for a fresh one that no other cell of its column has.
pub type Cell = Option<u32>;

/// Equally likely copies of one row. Each copy has its own fresh values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The number of copies, at least 1.
    pub count: BigUint,
    /// A cell for each variable.
    pub cells: Vec<Cell>,
}

/// A probabilistic team. Down each column the fresh cells take the values #1, #2, #3 and so on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Team {
    /// The rows, at least one.
    pub rows: Vec<Row>,
}

impl Team {
    /// The number of equally likely rows that this stands for.
    pub fn total(&self) -> BigUint {
        self.rows.iter().map(|row| &row.count).sum()
    }

    /// The same team with a number for each fresh value, unless that takes over `max_rows` rows.
    ///
    /// Copies of a row without fresh cells stay one row with a count.
    pub fn written_out(&self, max_rows: usize) -> Option<Team> {
        let written = self.rows.iter().flat_map(|row| row.cells.iter().flatten());
        let first_fresh = written.max().map_or(0, |value| value + 1);
        let mut next = vec![first_fresh; self.rows.first()?.cells.len()];
        let mut rows = Vec::new();
        for row in &self.rows {
            let (copies, count) = match row.cells.contains(&None) {
                true => (row.count.to_usize()?, BigUint::from(1u8)),
                false => (1, row.count.clone()),
            };
            if copies > max_rows - rows.len() {
                return None;
            }
            for _ in 0..copies {
                let cells =
                    row.cells.iter().zip(&mut next).map(|(cell, next)| {
                        cell.or_else(|| Some(std::mem::replace(next, *next + 1)))
                    });
                rows.push(Row { count: count.clone(), cells: cells.collect() });
            }
        }
        Some(Team { rows })
    }
}
