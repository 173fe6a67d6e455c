//! Aligned columns.

use unicode_width::UnicodeWidthStr;

/// A longer cell pushes its own row along, and does not widen the whole column.
const MAX_WIDTH: usize = 48;

/// The rows as indented lines, with their cells aligned at the left.
pub(in crate::cli) fn grid(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(cell.width().min(MAX_WIDTH));
    }
    let mut text = String::new();
    for row in rows {
        for (cell, width) in row.iter().zip(&widths).filter(|(_, width)| **width > 0) {
            text.extend(["  ", cell]);
            text.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width())));
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}
