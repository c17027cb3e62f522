//! Line numbers for places in a text.

/// Finds the line number of a byte offset in a text. A lookup costs the distance from the previous
/// one, so a pass through the text is linear.
pub struct Lines<'a> {
    text: &'a [u8],
    offset: usize,
    line: u32,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text: text.as_bytes(),
            offset: 0,
            line: 1,
        }
    }

    /// The line that holds the byte at `offset`, counted from 1.
    pub fn at(&mut self, offset: usize) -> u32 {
        let offset = offset.min(self.text.len());
        let between = &self.text[offset.min(self.offset)..offset.max(self.offset)];
        let line_breaks = between.iter().filter(|&&byte| byte == b'\n').count() as u32;
        self.line = if offset >= self.offset {
            self.line + line_breaks
        } else {
            self.line - line_breaks
        };
        self.offset = offset;
        self.line
    }

    /// The line on which `part`, a slice of the text, starts.
    pub fn of(&mut self, part: &str) -> u32 {
        self.at(part
            .as_ptr()
            .addr()
            .saturating_sub(self.text.as_ptr().addr()))
    }
}

/// The lines that are not blank, trimmed, each with its number.
pub fn filled_lines(text: &str) -> impl Iterator<Item = (&str, u32)> + Clone {
    text.lines()
        .map(str::trim)
        .zip(1..)
        .filter(|(line, _)| !line.is_empty())
}

/// Like [`filled_lines`], without the comments, which run from `mark` to the end of a line.
pub fn uncommented_lines(text: &str, mark: char) -> impl Iterator<Item = (&str, u32)> {
    filled_lines(text)
        .map(move |(line, line_number)| {
            (
                line.split(mark).next().unwrap_or_default().trim(),
                line_number,
            )
        })
        .filter(|(line, _)| !line.is_empty())
}
