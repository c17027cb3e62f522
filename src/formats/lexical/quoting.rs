//! Quotes users' text in reports and errors.

/// The first `length` characters of a user's text, on one line and safe to print in a terminal.
pub fn excerpt(text: &str, length: usize) -> String {
    let shown = text.chars().take(length).map(|character| {
        if character.is_control() {
            ' '
        } else {
            character
        }
    });
    shown.chain(text.chars().nth(length).map(|_| '…')).collect()
}

/// A user's text in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text, 60))
}

/// The first few of `names`, in quotes.
pub fn quoted_list<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    const MAX_SHOWN: usize = 8;
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names
        .by_ref()
        .take(MAX_SHOWN)
        .map(|name| quoted(name.as_ref()))
        .collect();
    if shown.len() == MAX_SHOWN && names.next().is_some() {
        shown.push("…".to_owned());
    }
    shown.join(", ")
}
