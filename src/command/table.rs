//! Text in columns.

use unicode_width::UnicodeWidthStr;

const COLUMN_GAP: usize = 2;

/// The rows with their cells lined up.
pub fn table(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<Vec<String>> = rows.into_iter().collect();

    // A row's last cell may run on, and does not widen its column.
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in &rows {
        let all_but_last = &row[..row.len().saturating_sub(1)];
        for (width, cell) in widths.iter_mut().zip(all_but_last) {
            *width = cell.width().max(*width);
        }
    }

    let mut lines = Vec::new();
    for row in &rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line += cell;
            line += &" ".repeat(width.saturating_sub(cell.width()) + COLUMN_GAP);
        }
        lines.push(line.trim_end().to_owned());
    }
    lines.join("\n")
}

/// A row of a [`table`], from any values that can be displayed.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;
