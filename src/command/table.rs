//! Text in columns.

use unicode_width::UnicodeWidthStr;

/// The rows with their cells lined up, two spaces apart.
pub fn table(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<Vec<String>> = rows.into_iter().collect();
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    // A row's last cell may run on, and widens nothing.
    for (column, cell) in rows
        .iter()
        .flat_map(|row| row.iter().enumerate().take(row.len().saturating_sub(1)))
    {
        widths[column] = widths[column].max(cell.width());
    }
    let line = |row: &Vec<String>| {
        let padded = row.iter().zip(&widths).map(|(cell, width)| {
            format!(
                "{cell}{}",
                " ".repeat(width.saturating_sub(cell.width()) + 2)
            )
        });
        padded.collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// A row of a [`table`], from anything that can be shown.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;
