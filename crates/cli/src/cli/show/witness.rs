//! Why an atom fails in a user's table.

use entail_atoms::{Atom, Kind, Names, printable, quoted};
use entail_team::{Excerpt, Outcome, Witness};
use serde_json::{Value, json};

use super::{counted, grid, named};

pub(in crate::cli) fn witness(names: &Names, atom: Atom<'_>, witness: &Witness) -> String {
    match witness {
        Witness::Rows { columns, rows } => {
            let header = columns.iter().map(|&var| quoted(names.get(var)).into_owned());
            let mut lines = vec![[String::new()].into_iter().chain(header).collect()];
            for row in rows {
                lines.push(
                    [format!("line {}", row.line)]
                        .into_iter()
                        .chain(row.cells.iter().map(|text| cell(text)))
                        .collect(),
                );
            }
            let is_about_nulls = rows[0].cells == rows[1].cells;
            grid(&lines) + if is_about_nulls { "  Each null is a value of its own.\n" } else { "" }
        }
        Witness::Missing(row) => {
            let (left, right) = (names.list(atom.left), names.list(atom.right));
            format!(
                "  On line {}, {left} has the value {}, which {right} never has.\n",
                row.line,
                value(row)
            )
        }
        Witness::Distributions { pairs, omitted } => {
            let (left, right) = (names.list(atom.left), names.list(atom.right));
            let probability = |outcome: &Option<Outcome>| {
                outcome.as_ref().map_or("0".to_owned(), |outcome| outcome.probability.to_string())
            };
            let value = |outcome: Option<&Outcome>| {
                outcome.map(|outcome| value(&outcome.value)).unwrap_or_default()
            };
            let mut lines = vec![match atom.kind {
                Kind::Identity => vec![String::new(), "value".to_owned(), left, right],
                _ => vec![
                    String::new(),
                    left,
                    "probability".to_owned(),
                    right,
                    "probability".to_owned(),
                ],
            }];
            for [x, y] in pairs {
                let mark = if probability(x) == probability(y) { "" } else { ">" }.to_owned();
                lines.push(match atom.kind {
                    Kind::Identity => {
                        vec![mark, value(x.as_ref().or(y.as_ref())), probability(x), probability(y)]
                    }
                    _ => vec![
                        mark,
                        value(x.as_ref()),
                        probability(x),
                        value(y.as_ref()),
                        probability(y),
                    ],
                });
            }
            let rest = if *omitted > 0 {
                format!("  and {}\n", counted(omitted, "other"))
            } else {
                String::new()
            };
            grid(&lines) + &rest
        }
    }
}

/// A cell's text, in quotes where its ends would not show or it could pass for several.
fn cell(text: &str) -> String {
    let is_plain = !text.is_empty()
        && text.trim() == text
        && !text.contains(['"', ','])
        && !text.contains("  ");
    if is_plain && printable(text) == text { text.to_owned() } else { quoted(text).into_owned() }
}

fn value(row: &Excerpt) -> String {
    let cells: Vec<String> = row.cells.iter().map(|text| cell(text)).collect();
    if cells.len() == 1 { cells.concat() } else { format!("({})", cells.join(", ")) }
}

pub(in crate::cli) fn witness_json(names: &Names, witness: &Witness) -> Value {
    let row = |row: &Excerpt| json!({ "line": row.line, "values": row.cells });
    let outcome = |outcome: &Outcome| json!({ "values": outcome.value.cells, "probability": outcome.probability.to_string() });
    match witness {
        Witness::Rows { columns, rows } => {
            json!({ "columns": named(names, columns), "rows": rows.each_ref().map(row) })
        }
        Witness::Missing(missing) => json!({ "missing": row(missing) }),
        Witness::Distributions { pairs, omitted } => {
            let pair = |[x, y]: &[Option<Outcome>; 2]| json!({ "left": x.as_ref().map(outcome), "right": y.as_ref().map(outcome) });
            json!({ "distributions": pairs.iter().map(pair).collect::<Vec<_>>(), "omitted": omitted })
        }
    }
}
