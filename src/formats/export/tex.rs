//! Users' text as TeX can set it.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
/// Each character, then how to set it with the fonts that every TeX has.
const CHARACTERS: &str = r"
    ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i ð$\eth$ þ\rlap{p}b Þ\rlap{I}\raisebox{.2ex}{p}
    đ\rlap{\kern.25em\raisebox{.35ex}{-}}d Đ\rlap{\raisebox{.25ex}{-}}D Ð\rlap{\raisebox{.25ex}{-}}D ħ$\hbar$
    ŋ$\eta$ –-- —--- −$-$ ‘` ’' “`` ”'' „,, «$\ll$ »$\gg$ ¡!` ¿?` ·$\cdot$ •$\bullet$ °$^\circ$ ±$\pm$ ≈$\approx$
    ≤$\le$ ≥$\ge$ ≠$\ne$ ∞$\infty$ ←$\gets$ ↔$\leftrightarrow$ α$\alpha$ β$\beta$ γ$\gamma$ δ$\delta$ ε$\varepsilon$
    ζ$\zeta$ η$\eta$ θ$\theta$ ι$\iota$ κ$\kappa$ λ$\lambda$ μ$\mu$ ν$\nu$ ξ$\xi$ ο$o$ π$\pi$ ρ$\rho$ ς$\varsigma$
    σ$\sigma$ τ$\tau$ υ$\upsilon$ φ$\varphi$ χ$\chi$ ψ$\psi$ ω$\omega$ ΑA ΒB Γ$\Gamma$ Δ$\Delta$ ΕE ΖZ ΗH Θ$\Theta$
    ΙI ΚK Λ$\Lambda$ ΜM ΝN Ξ$\Xi$ ΟO Π$\Pi$ ΡP Σ$\Sigma$ ΤT ΥY Φ$\Phi$ ΧX Ψ$\Psi$ Ω$\Omega$";
/// Each combining mark with its command, and whether it stands above the letter.
#[rustfmt::skip]
const ACCENTS: [(char, &str, bool); 15] = [
    ('\u{300}', "`", true), ('\u{301}', "'", true), ('\u{302}', "^", true), ('\u{303}', "~", true),
    ('\u{304}', "=", true), ('\u{306}', "u", true), ('\u{307}', ".", true), ('\u{308}', "\"", true),
    ('\u{30a}', "r", true), ('\u{30b}', "H", true), ('\u{30c}', "v", true), ('\u{323}', "d", false),
    ('\u{326}', "c", false), ('\u{327}', "c", false), ('\u{328}', "k", false),
];
/// The basic fonts have no ogonek, so a mirrored cedilla stands in.
const FALLBACKS: &str = r"\usepackage{amssymb}
\ProvideTextCommandDefault{\k}[1]{\leavevmode{\ooalign{#1\crcr\hidewidth\reflectbox{\char24}}}}
";

/// `text` with no character that TeX would act on.
pub fn escape(text: &str) -> String {
    let escaped = text.nfc().map(|letter| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        '×' => "$\\times$".to_owned(),
        '→' => "$\\to$".to_owned(),
        '…' => "\\dots{}".to_owned(),
        _ => match SUPERSCRIPTS
            .chars()
            .zip("0123456789-".chars())
            .find(|&(raised, _)| raised == letter)
        {
            Some((_, plain)) => format!("$^{{{plain}}}$"),
            None => letter.to_string(),
        },
    });
    escaped.collect()
}

/// Lines for the preamble that tell pdfLaTeX how to set each character of `body` outside ASCII.
pub fn declarations(body: &str) -> String {
    let letters: BTreeSet<char> = body.chars().filter(|letter| !letter.is_ascii()).collect();
    if letters.is_empty() {
        return String::new();
    }
    let declare = |&letter: &char| {
        format!(
            "\\DeclareUnicodeCharacter{{{:04X}}}{{{}}}\n",
            u32::from(letter),
            spelled(letter)
        )
    };
    format!(
        "\\ifdefined\\Umathchar\\else\n{FALLBACKS}{}\\fi\n",
        letters.iter().map(declare).collect::<String>()
    )
}

/// `letter` as a base letter under accents, or else a question mark.
fn spelled(letter: char) -> String {
    let listed = |letter: char| {
        CHARACTERS
            .split_whitespace()
            .find_map(|entry| entry.strip_prefix(letter))
            .map(str::to_owned)
    };
    let mut parts = std::iter::once(letter).nfkd();
    let base = parts.next().unwrap_or(letter);
    let plain = || {
        if base.is_ascii() {
            Some(escape(&base.to_string()))
        } else {
            listed(base)
        }
    };
    let Some(start) = listed(letter).or_else(plain) else {
        return "?".to_owned();
    };
    parts.fold(start, |text, mark| {
        match ACCENTS.iter().find(|accent| accent.0 == mark) {
            _ if mark.is_ascii_alphanumeric() => format!("{text}{mark}"),
            Some((_, command, true)) if text == "i" => format!("\\{command}{{\\i}}"),
            // TeX puts only one accent on a letter, and none on a formula.
            Some((_, command, _)) if text.len() == 1 => format!("\\{command}{{{text}}}"),
            _ => text,
        }
    })
}
