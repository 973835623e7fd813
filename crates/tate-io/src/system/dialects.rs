//! The lists of Maple, Mathematica and Julia, which differ from ours in a few symbols.

use std::collections::HashMap;

use super::System;
use super::comments::{self, BRACKET_STAR, HASH, SLASHES, erase};
use crate::expression::split_list;
use crate::location::{is_blank, is_line_break, quote, trim};
use crate::syntax::{self, LineBreaks, is_name_part};
use crate::{Error, Expression, Result};

/// `None` if the text has none of their symbols.
pub(super) fn read(text: &str) -> Option<Result<System>> {
    let plain = erase(text, comments::find(text, &[HASH]));
    let has_underscored_name = plain
        .split(|c| !is_name_part(c))
        .any(|word| word.starts_with('_'));
    let is_foreign = has_underscored_name
        || ["=", ":", "//", "(*"]
            .iter()
            .any(|mark| plain.contains(mark));
    // LaTeX has backslashes of its own, and Maple one at the end of a long line.
    let is_latex = plain
        .split('\\')
        .skip(1)
        .any(|rest| !rest.starts_with(is_line_break));
    if is_latex || !(is_foreign || plain.contains('[')) {
        return None;
    }
    let plain = erase(text, comments::find(text, &[HASH, BRACKET_STAR]));
    let plain = erase(&plain, comment_lines(&plain));
    let plain = erase(&plain, name_of_list(&plain));
    let (start, end) = (
        trim(&plain).chars().next(),
        trim(&plain).chars().next_back(),
    );
    // In Julia's brackets, as in ours, a line break can separate.
    let breaks = match (start, end) {
        (Some('{'), _) | (_, Some(':')) if is_foreign => LineBreaks::AreSpaces,
        _ => LineBreaks::MaySeparate,
    };
    // An index such as `x[1, 2]` is too weak a sign to replace our own error.
    Some(generators(&plain, breaks).map(System::of)).filter(|system| is_foreign || system.is_ok())
}

/// After an operand, `//` is Julia's division.
fn comment_lines(text: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
    comments::find(text, &[SLASHES]).filter(|comment| {
        let before = text[..comment.start].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with(is_line_break)
    })
}

/// The `F :=` or `F =` before a list in brackets.
fn name_of_list(text: &str) -> Option<std::ops::Range<usize>> {
    let (head, list) = text.split_once('=')?;
    let name = trim(head.strip_suffix(':').unwrap_or(head));
    (syntax::is_name(name) && trim(list).starts_with(['[', '{'])).then_some(0..head.len() + 1)
}

/// The generators of a list in any of the dialects.
pub(super) fn generators(text: &str, breaks: LineBreaks) -> Result<Vec<Expression>> {
    let text = erase(text, comments::find(text, &[HASH]));
    // Only Maple ends with a colon, and to it `=` is an equation.
    let maple = text.trim_end_matches(is_blank).strip_suffix(':');
    let text = respell(maple.unwrap_or(&text))?;
    let equals = if maple.is_some() { "=" } else { "==" };

    let (mut differences, mut position) = (String::with_capacity(text.len()), 0);
    for item in syntax::split(&text, breaks)? {
        if let Some((left, right)) = text[item.clone()].split_once(equals) {
            differences.extend([
                &text[position..item.start],
                left,
                "- (",
                right.trim_start_matches(' '),
                ")",
            ]);
            position = item.end;
        }
    }
    split_list(&(differences + &text[position..]), breaks)
}

/// The text with our names, fractions and functions.
fn respell(text: &str) -> Result<String> {
    let mut ours = String::with_capacity(text.len());
    let mut has_underscore = HashMap::new();
    // Julia's `a/b//c` is `a/(b/c)`, so it is left to be refused.
    let mut is_in_divisor = false;
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let length = if let Some((name, length)) = name_at(rest) {
            if *has_underscore.entry(name.clone()).or_insert(c == '_') != (c == '_') {
                let message = format!(
                    "{} is written with and without a leading `_`; rename one of them",
                    quote(&name)
                );
                return Err(Error::Ambiguous(message).at(text, text.len() - rest.len()));
            }
            ours += &name;
            length
        } else if let Some(function) = function_at(rest) {
            ours += &(function.to_lowercase() + " ");
            function.len()
        } else if rest.starts_with("//") && !is_in_divisor && is_divisor(&rest[2..]) {
            ours.push('/');
            2
        } else if rest.starts_with("&&") {
            ours += ", ";
            2
        } else if let Some(next) = rest
            .strip_prefix('\\')
            .filter(|next| next.starts_with(is_line_break))
        {
            rest.len() - next.trim_start_matches(is_line_break).len()
        } else {
            is_in_divisor = c == '/' || is_in_divisor && !"+-*,".contains(c);
            ours.push(c);
            c.len_utf8()
        };
        rest = &rest[length..];
    }
    Ok(ours)
}

/// Whether what follows `//` is an operand, rather than the words of a comment.
fn is_divisor(text: &str) -> bool {
    let starts_number = |c: char| c.is_ascii_digit() || c == '(' || c == '-';
    text.trim_start_matches(' ').starts_with(starts_number)
}

/// Mathematica's name for a function of ours.
fn function_at(text: &str) -> Option<&'static str> {
    let is_called = |name: &&str| {
        text.strip_prefix(name)
            .is_some_and(|rest| rest.starts_with('['))
    };
    ["Log", "Exp", "Sqrt"].into_iter().find(is_called)
}

/// Our spelling of the name that `text` begins with, and its length there: `_u[1, 2]` is `u_1_2`.
pub(super) fn name_at(text: &str) -> Option<(String, usize)> {
    let stem = text.strip_prefix('_').unwrap_or(text);
    if !stem.starts_with(char::is_alphabetic) || function_at(text).is_some() {
        return None;
    }
    let (stem, mut rest) = stem.split_at(stem.find(|c| !is_name_part(c)).unwrap_or(stem.len()));
    let mut name = stem.to_owned();
    while let Some(inside) = rest.strip_prefix('[') {
        let after = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == ' ');
        let indices = &inside[..inside.len() - after.len()];
        let Some(after) = after.strip_prefix(']').filter(|_| !indices.is_empty()) else {
            break;
        };
        name.extend(indices.split(',').flat_map(|index| ["_", index.trim()]));
        rest = after;
    }
    Some((name, text.len() - rest.len()))
}
