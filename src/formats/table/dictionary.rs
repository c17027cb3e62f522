//! Parses the dictionary of attributes that networkx writes after an edge.

/// Whether `text` is in braces, and is empty or starts with a quoted key.
pub fn is_dictionary(text: &str) -> bool {
    let inner = text
        .strip_prefix('{')
        .and_then(|rest| rest.trim_end().strip_suffix('}'));
    inner.is_some_and(|inner| {
        inner.trim_start().is_empty() || inner.trim_start().starts_with(['\'', '"'])
    })
}

/// The keys and values of a Python or JSON dictionary, as text.
pub fn entries(dictionary: &str) -> impl Iterator<Item = (&str, &str)> {
    let inner = dictionary
        .trim()
        .trim_start_matches('{')
        .strip_suffix('}')
        .unwrap_or_default();
    let mut depth = 0_i64;
    let mut quote = None;
    let mut is_escaped = false;
    // Only a comma outside all quotes and brackets separates entries.
    let is_entry_separator = move |character: char| {
        match (quote, character) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(mark), _) => quote = (character != mark).then_some(mark),
            (None, '\'' | '"') => quote = Some(character),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => return character == ',' && depth == 0,
        }
        false
    };
    inner.split(is_entry_separator).filter_map(|entry| {
        let (name, value) = entry.split_once(':')?;
        let value = value.trim();
        // NumPy 2 writes its numbers as `np.float64(0.5)`.
        let bare = value
            .strip_prefix("np.")
            .and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
        let value = bare.unwrap_or(value).trim_matches(['\'', '"']);
        (value != "None").then_some((name.trim().trim_matches(['\'', '"']), value))
    })
}
