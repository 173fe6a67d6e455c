//! Evidence in words and tables, for people.

mod derivation;
mod grid;
mod team;
mod violation;
mod witness;

use entail_atoms::{Atom, Names, Problem, Var};
use entail_emitter::Evidence;
use num_bigint::BigUint;
use num_integer::Integer;

pub(super) use grid::grid;
pub(super) use team::WRITTEN_OUT_ROWS;
pub(super) use witness::{witness, witness_json};

/// The evidence for a goal, as indented lines. Long evidence is summarised unless `full`.
pub(super) fn evidence(
    problem: &Problem,
    goal: Atom<'_>,
    evidence: &Evidence<'_>,
    full: bool,
) -> String {
    match evidence {
        Evidence::Derivation(steps) => derivation::show(problem, steps, full),
        Evidence::CounterTeam(rows) => team::show(&problem.names, goal, rows, full),
    }
}

/// A number with its noun: `1 row`, `2,048 rows`.
pub(super) fn counted(count: impl ToString, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// A number with commas between its thousands, or rounded if it is huge.
pub(super) fn grouped(count: impl ToString) -> String {
    let digits = count.to_string();
    if digits.len() > 21 {
        return format!("about {}.{}e{}", &digits[..1], &digits[1..2], digits.len() - 1);
    }
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// A probability in lowest terms.
fn fraction(weight: &BigUint, total: &BigUint) -> String {
    let divisor = weight.gcd(total);
    if divisor == *total {
        (weight / total).to_string()
    } else {
        format!("{}/{}", weight / &divisor, total / &divisor)
    }
}

/// A set of variables: its names separated by commas, or `{}`.
pub(super) fn set(names: &Names, vars: &[Var]) -> String {
    if vars.is_empty() { "{}".to_owned() } else { names.list(vars) }
}

/// The names of variables as they are, for JSON.
pub(super) fn named<'a>(names: &'a Names, vars: &[Var]) -> Vec<&'a str> {
    vars.iter().map(|&var| names.get(var)).collect()
}
