//! Makes a small counter-team smaller still, since people read these.

use entail_atoms::{Atom, Atoms};
use entail_team::{Row, Team};
use num_bigint::BigUint;

/// Larger teams and problems are left as they are: nobody reads them, and each try costs a pass
/// over the premises.
const MAX_ROWS: usize = 12;
const MAX_SIZE: usize = 1000;

/// Drops rows and merges values for as long as the team stays a counter-team.
pub(super) fn shrunk(team: Team, premises: &Atoms, goal: Atom<'_>) -> Team {
    if premises.size() + team.rows[0].cells.len() > MAX_SIZE {
        return team;
    }
    let Some(mut team) = team.written_out(MAX_ROWS) else { return team };
    let refutes = |team: &Team| !team.satisfies(goal) && team.satisfies_all(premises);
    loop {
        let smaller = lighter(&team).chain(with_values_merged(&team)).find(refutes);
        match smaller {
            Some(smaller) => team = smaller,
            None => return renumbered(team),
        }
    }
}

/// The team with one copy fewer of one row, or of each of two rows.
fn lighter(team: &Team) -> impl Iterator<Item = Team> {
    let rows = team.rows.len();
    let pairs =
        (0..rows).rev().flat_map(|first| (0..=first).rev().map(move |second| [first, second]));
    pairs.filter_map(|pair| {
        let rows = team.rows.iter().enumerate().map(|(index, row)| Row {
            count: &row.count - u8::from(pair.contains(&index)),
            cells: row.cells.clone(),
        });
        let rows: Vec<Row> = rows.filter(|row| row.count != BigUint::ZERO).collect();
        (!rows.is_empty()).then_some(Team { rows })
    })
}

/// The team with one value replaced everywhere by a smaller one.
fn with_values_merged(team: &Team) -> impl Iterator<Item = Team> {
    let values = values(team);
    let pairs = values
        .iter()
        .enumerate()
        .rev()
        .flat_map(|(index, &old)| values[..index].iter().map(move |&new| (old, new)));
    let pairs: Vec<(u32, u32)> = pairs.collect();
    pairs.into_iter().map(|(old, new)| mapped(team, |value| if value == old { new } else { value }))
}

fn renumbered(team: Team) -> Team {
    let values = values(&team);
    mapped(&team, |value| values.partition_point(|&other| other < value) as u32)
}

fn values(team: &Team) -> Vec<u32> {
    let mut values: Vec<u32> =
        team.rows.iter().flat_map(|row| row.cells.iter().flatten()).copied().collect();
    values.sort_unstable();
    values.dedup();
    values
}

/// The team with its values replaced, and rows that become equal made one.
fn mapped(team: &Team, replace: impl Fn(u32) -> u32) -> Team {
    let mut rows: Vec<Row> = Vec::new();
    for row in &team.rows {
        let cells: Vec<_> = row.cells.iter().map(|cell| cell.map(&replace)).collect();
        match rows.iter_mut().find(|other| other.cells == cells) {
            Some(other) => other.count += &row.count,
            None => rows.push(Row { count: row.count.clone(), cells }),
        }
    }
    Team { rows }
}
