//! Line numbers for places in a text.

/// Finds the line of a place in a text. It is quick when each place is near the last.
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

    pub fn at(&mut self, offset: usize) -> u32 {
        let offset = offset.min(self.text.len());
        let between = &self.text[offset.min(self.offset)..offset.max(self.offset)];
        let ends = between.iter().filter(|&&byte| byte == b'\n').count() as u32;
        self.line = if offset >= self.offset {
            self.line + ends
        } else {
            self.line - ends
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

/// The same without the comments, which run from `mark` to the end of a line.
pub fn uncommented_lines(text: &str, mark: char) -> impl Iterator<Item = (&str, u32)> {
    filled_lines(text)
        .map(move |(line, place)| (line.split(mark).next().unwrap_or_default().trim(), place))
        .filter(|(line, _)| !line.is_empty())
}
