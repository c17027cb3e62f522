//! Counts, amounts and lists as they are written in a sentence.

/// A count with commas between thousands: "33,696".
pub fn grouped(count: usize) -> String {
    with_commas(count as u64)
}

fn with_commas(count: u64) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", with_commas(count / 1000), count % 1000)
    }
}

/// A length or a cost, to the unit if it is large and to three digits if not: "1,482", "12.5".
pub fn amount(value: f64) -> String {
    if !(0.0..1e15).contains(&value) {
        return format!("{value:.3e}");
    }
    if value >= 99.95 || value == 0.0 {
        return with_commas(libm::round(value) as u64);
    }
    let scale = libm::exp10(2.0 - libm::floor(libm::log10(value)));
    (libm::round(value * scale) / scale).to_string()
}

/// A count and its noun: "1 edge", "2,000 vertices", "3 witnesses".
pub fn counted(count: usize, noun: &str) -> String {
    let (stem, ending) = match noun.strip_suffix("tex") {
        _ if count == 1 => (noun, ""),
        Some(stem) => (stem, "tices"),
        None if noun.ends_with('s') => (noun, "es"),
        None => (noun, "s"),
    };
    format!("{} {stem}{ending}", grouped(count))
}

/// A list in words: "a", "a and b", or "a, b and c".
pub fn joined_with_and(items: &[String]) -> String {
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
