//! What was assumed about the top of a file, so that a wrong guess does not go unseen.

use super::Dialect;
use super::layout::Layout;
use super::number::is_number;
use super::records::{Cell, Record};
use crate::error::{counted, shown};

/// A sentence for each assumption that the user has not made for us.
pub(super) fn notes(layout: &Layout<'_>, dialect: &Dialect) -> Vec<String> {
    let Layout { titles, header, rule, sample, body } = layout;
    let line = header.line;
    let mut notes = Vec::new();
    if let Some(first) = titles.first() {
        notes.push(format!(
            "skipped {} above the header (line {line}); if line {first} is the header, \
             use --header-line {first}",
            counted(titles.len(), "title line"),
        ));
    }
    if let Some(rule) = rule {
        notes.push(format!("skipped the dashes under the header (line {rule})"));
    }
    if body.trim {
        notes.push("spaces around cells are dropped, as they are in the header".into());
    }
    if dialect.delimiter.is_none()
        && let [Cell { text, quoted: false, .. }] = &header.cells[..]
        && text.contains(' ')
    {
        notes.push(format!(
            "line {line} is read as the name of one column, {}; if it names several, \
             use --delimiter",
            shown(text)
        ));
    }
    if dialect.header_line.is_none() {
        if looks_like_values(header, sample.first()) {
            notes.push(format!("line {line} looks like a row, and is taken as the header"));
        }
        if let [first, second, ..] = &sample[..]
            && first.line > body.line
            && second.line == first.line + 1
        {
            notes.push(format!(
                "line {line} is taken as the header; if it is a title, use --header-line {}",
                first.line
            ));
        }
    }
    notes
}

/// Whether a header has only numbers, or has some and just where the row below it has.
fn looks_like_values(header: &Record<'_>, row: Option<&Record<'_>>) -> bool {
    let is_value = |cell: &Cell<'_>| !cell.quoted && is_number(&cell.text);
    let numbers = header.cells.iter().map(is_value);
    numbers.clone().any(|is_number| is_number)
        && (header.cells.iter().all(|cell| cell.is_empty() || is_value(cell))
            || row.is_some_and(|row| row.cells.iter().map(is_value).eq(numbers)))
}
