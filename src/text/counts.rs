//! Counts as they stand in a sentence.

/// A count with commas between thousands: "33,696".
pub fn grouped(count: usize) -> String {
    in_thousands(count as u64)
}

fn in_thousands(count: u64) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", in_thousands(count / 1000), count % 1000)
    }
}

/// A length or a cost, to the unit if it is large and to three digits if not: "1,482", "12.5".
pub fn amount(value: f64) -> String {
    if !(0.0..1e15).contains(&value) {
        return format!("{value:.3e}");
    }
    if value >= 99.95 || value == 0.0 {
        return in_thousands(libm::round(value) as u64);
    }
    let step = libm::exp10(2.0 - libm::floor(libm::log10(value)));
    (libm::round(value * step) / step).to_string()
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
