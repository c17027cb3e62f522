//! Turns messages into sentences.

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}

/// Makes a sentence of an error message of the core, which is written to follow "error:".
pub fn sentence(message: &str) -> String {
    // A message may open with a file's name or a method's id, whose case must not change.
    let first_word = message.split(' ').next().unwrap_or_default();
    let mut text = if first_word.chars().all(char::is_alphabetic) {
        capitalised(message)
    } else {
        message.to_owned()
    };
    if !text.ends_with(['.', '?', '!']) {
        text.push('.');
    }
    text
}

/// The line that credits a graph's data to its source.
pub fn credit_line(credit: &str) -> String {
    format!("Data: {credit}.")
}
