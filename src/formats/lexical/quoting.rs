//! A user's text, quoted in reports and errors.

/// The start of a user's text, on one line and safe for a terminal.
pub fn excerpt(text: &str, length: usize) -> String {
    let shown = text
        .chars()
        .take(length)
        .map(|letter| if letter.is_control() { ' ' } else { letter });
    shown.chain(text.chars().nth(length).map(|_| '…')).collect()
}

/// A user's text in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text, 60))
}

/// The first few of `names`, in quotes.
pub fn quoted_list<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    let mut shown: Vec<String> = names
        .into_iter()
        .take(9)
        .map(|name| quoted(name.as_ref()))
        .collect();
    if let Some(last) = shown.get_mut(8) {
        "…".clone_into(last);
    }
    shown.join(", ")
}
