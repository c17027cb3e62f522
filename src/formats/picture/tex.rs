//! Makes users' text safe for TeX, and teaches pdfLaTeX the characters outside ASCII.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
/// Each entry is a character, followed directly by how to set it with the fonts that every TeX has.
const CHARACTERS: &str = r"
    ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i ð$\eth$ þ\rlap{p}b Þ\rlap{I}\raisebox{.2ex}{p}
    đ\rlap{\kern.25em\raisebox{.35ex}{-}}d Đ\rlap{\raisebox{.25ex}{-}}D Ð\rlap{\raisebox{.25ex}{-}}D
    ħ$\hbar$ ŋ$\eta$ –-- —--- −$-$ ‘` ’' “`` ”'' „,, «$\ll$ »$\gg$ ¡!` ¿?` ·$\cdot$ •$\bullet$
    °$^\circ$ ±$\pm$ ≈$\approx$ ≤$\le$ ≥$\ge$ ≠$\ne$ ∞$\infty$ ←$\gets$ ↔$\leftrightarrow$
    α$\alpha$ β$\beta$ γ$\gamma$ δ$\delta$ ε$\varepsilon$ ζ$\zeta$ η$\eta$ θ$\theta$ ι$\iota$
    κ$\kappa$ λ$\lambda$ μ$\mu$ ν$\nu$ ξ$\xi$ ο$o$ π$\pi$ ρ$\rho$ ς$\varsigma$
    σ$\sigma$ τ$\tau$ υ$\upsilon$ φ$\varphi$ χ$\chi$ ψ$\psi$ ω$\omega$
    ΑA ΒB Γ$\Gamma$ Δ$\Delta$ ΕE ΖZ ΗH Θ$\Theta$ ΙI ΚK Λ$\Lambda$ ΜM ΝN Ξ$\Xi$ ΟO Π$\Pi$
    ΡP Σ$\Sigma$ ΤT ΥY Φ$\Phi$ ΧX Ψ$\Psi$ Ω$\Omega$";
/// Each combining mark with its command, and whether it stands above the letter.
#[rustfmt::skip]
const ACCENTS: [(char, &str, bool); 15] = [
    ('\u{300}', "`", true), ('\u{301}', "'", true), ('\u{302}', "^", true), ('\u{303}', "~", true),
    ('\u{304}', "=", true), ('\u{306}', "u", true), ('\u{307}', ".", true), ('\u{308}', "\"", true),
    ('\u{30a}', "r", true), ('\u{30b}', "H", true), ('\u{30c}', "v", true), ('\u{323}', "d", false),
    ('\u{326}', "c", false), ('\u{327}', "c", false), ('\u{328}', "k", false),
];
/// The basic fonts have no ogonek, so a mirrored cedilla stands in for it.
const FALLBACKS: &str = r"\usepackage{amssymb}
\ProvideTextCommandDefault{\k}[1]{\leavevmode{\ooalign{#1\crcr\hidewidth\reflectbox{\char24}}}}
";

/// Escapes every character of `text` that is special to TeX.
pub fn escape(text: &str) -> String {
    let escaped = text.nfc().map(|character| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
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
            .find(|&(superscript, _)| superscript == character)
        {
            Some((_, plain)) => format!("$^{{{plain}}}$"),
            None => character.to_string(),
        },
    });
    escaped.collect()
}

/// Lines for the preamble that show pdfLaTeX how to set each character of `body` outside ASCII.
pub fn declarations(body: &str) -> String {
    let characters: BTreeSet<char> = body
        .chars()
        .filter(|character| !character.is_ascii())
        .collect();
    if characters.is_empty() {
        return String::new();
    }
    let declare = |&character: &char| {
        format!(
            "\\DeclareUnicodeCharacter{{{:04X}}}{{{}}}\n",
            u32::from(character),
            tex_for_character(character)
        )
    };
    format!(
        "\\ifdefined\\Umathchar\\else\n{FALLBACKS}{}\\fi\n",
        characters.iter().map(declare).collect::<String>()
    )
}

/// TeX for a character: its entry in [`CHARACTERS`], or its base letter under accents, or else a
/// question mark.
fn tex_for_character(character: char) -> String {
    let look_up = |character: char| {
        CHARACTERS
            .split_whitespace()
            .find_map(|entry| entry.strip_prefix(character))
            .map(str::to_owned)
    };
    let mut decomposed = std::iter::once(character).nfkd();
    let base = decomposed.next().unwrap_or(character);
    let base_tex = || {
        if base.is_ascii() {
            Some(escape(&base.to_string()))
        } else {
            look_up(base)
        }
    };
    let Some(start) = look_up(character).or_else(base_tex) else {
        return "?".to_owned();
    };
    decomposed.fold(start, |text, mark| {
        match ACCENTS.iter().find(|accent| accent.0 == mark) {
            _ if mark.is_ascii_alphanumeric() => format!("{text}{mark}"),
            // An accent above an i replaces its dot.
            Some((_, command, true)) if text == "i" => format!("\\{command}{{\\i}}"),
            // TeX puts only one accent on a letter, and none on a formula.
            Some((_, command, _)) if text.len() == 1 => format!("\\{command}{{{text}}}"),
            _ => text,
        }
    })
}
