//! The many spellings of one name: `x_1`, `x1`, `x₁`; `α`, `alpha`; `𝑥`, `x`.

use unicode_normalization::UnicodeNormalization;

#[rustfmt::skip]
const GREEK: [(char, &str); 34] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"),
    ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"),
    ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// The Greek letter that LaTeX calls `\name`.
pub(crate) fn greek_letter(name: &str) -> Option<char> {
    GREEK
        .iter()
        .find(|entry| entry.1 == name)
        .map(|entry| entry.0)
}

/// LaTeX's name for a Greek letter.
pub(crate) fn greek_name(letter: char) -> Option<&'static str> {
    GREEK
        .iter()
        .find(|entry| entry.0 == letter)
        .map(|entry| entry.1)
}

/// A name without its typography: italics, subscripts and accents in their usual code points.
pub(crate) fn normal(name: &str) -> String {
    name.nfkc().collect()
}

/// A name cut before its index: `x_12` and `x12` are both `x` and `12`.
pub(crate) fn stem_and_index(name: &str) -> (&str, &str) {
    name.split_once('_')
        .unwrap_or_else(|| name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()))
}

/// What all the spellings of a name have in common.
pub(crate) fn key(name: &str) -> String {
    let name = normal(name);
    let (stem, index) = stem_and_index(&name);
    let mut key = greek_letter(stem).map_or_else(|| stem.to_owned(), String::from);
    let is_digit = |c: char| c.is_ascii_digit();
    for part in index.split('_') {
        // An underscore between digits stays: `x_1_2` is not `x_12`.
        if key.ends_with(is_digit) && part.starts_with(is_digit) {
            key.push('_');
        }
        key.push_str(part);
    }
    key
}

/// A name cut before each letter: `x1y` is `x1` and `y`.
pub(crate) fn letters(name: &str) -> Vec<&str> {
    let mut starts: Vec<usize> = name
        .match_indices(char::is_alphabetic)
        .map(|(start, _)| start)
        .collect();
    starts.push(name.len());
    starts
        .windows(2)
        .map(|pair| &name[pair[0]..pair[1]])
        .collect()
}
