//! Writing a team as CSV that spreadsheets show as text and that we read back unchanged.

use std::io::{self, ErrorKind, Write};

use entail_atoms::Names;
use num_traits::ToPrimitive;

use crate::Team;

/// Writes a header, then each row as many times as its count.
///
/// A team with a fresh cell is invalid input: see [`Team::written_out`].
pub fn write_csv(names: &Names, team: &Team, out: &mut dyn Write) -> io::Result<()> {
    let invalid = |reason| io::Error::new(ErrorKind::InvalidInput, reason);
    if names.iter().any(|name| name.contains('\0')) {
        return Err(invalid("a name holds the character U+0000, which no text file can"));
    }
    writeln!(out, "{}", names.iter().map(header_cell).collect::<Vec<_>>().join(","))?;
    for row in &team.rows {
        let cells: Option<Vec<_>> = row.cells.iter().map(|c| c.map(|c| c.to_string())).collect();
        let line = cells.ok_or_else(|| invalid("a fresh cell has no text"))?.join(",") + "\n";
        for _ in 0..row.count.to_u64().ok_or_else(|| invalid("too many rows to write"))? {
            out.write_all(line.as_bytes())?;
        }
    }
    Ok(())
}

/// Quotes stop the reader from trimming a name, or from taking any of it for a delimiter.
fn header_cell(name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
    if is_word {
        return name.into();
    }
    let guard = if needs_guard(name) { "'" } else { "" };
    format!("\"{guard}{}\"", name.replace('"', "\"\""))
}

/// Whether a name is a formula, perhaps behind apostrophes. Guarding those too keeps it reversible.
fn needs_guard(name: &str) -> bool {
    name.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// A header's cell without the apostrophe that keeps a spreadsheet from running it.
pub(crate) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell)
}
