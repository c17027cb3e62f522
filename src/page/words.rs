//! Messages as sentences.

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

/// A message of the core, which is written to follow "error:", as a sentence of its own.
pub fn sentence(message: &str) -> String {
    // A message may open with a file's name or a method's id, which must stay as they are.
    let opens_with_word = message
        .split(' ')
        .next()
        .is_some_and(|word| word.chars().all(char::is_alphabetic));
    let text = if opens_with_word {
        capitalised(message)
    } else {
        message.to_owned()
    };
    if text.ends_with(['.', '?', '!']) {
        text
    } else {
        text + "."
    }
}

/// Whose data a graph is.
pub fn credit_line(credit: &str) -> String {
    format!("Data: {credit}.")
}
