//! Pieces of the sentences in reports and errors.

/// A count with commas between thousands.
pub(super) fn grouped(count: usize) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A count and its noun: "1 edge", "2,000 vertices".
pub(super) fn counted(count: usize, noun: &str) -> String {
    match count {
        1 => format!("1 {noun}"),
        _ if noun.ends_with("vertex") => format!("{} {}", grouped(count), noun.replace("vertex", "vertices")),
        _ => format!("{} {noun}s", grouped(count)),
    }
}

/// The start of a user's text, on one line and safe for a terminal.
pub(super) fn excerpt(text: &str, length: usize) -> String {
    let shown = text.chars().take(length).map(|letter| if letter.is_control() { ' ' } else { letter });
    shown.chain(text.chars().nth(length).map(|_| '…')).collect()
}

/// A user's text in quotes, cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text, 60))
}

/// The first few of `names`, in quotes.
pub(super) fn listed<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    let mut shown: Vec<String> = names.into_iter().take(9).map(|name| quoted(name.as_ref())).collect();
    if let Some(last) = shown.get_mut(8) {
        "…".clone_into(last);
    }
    shown.join(", ")
}
