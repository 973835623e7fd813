//! Finding comments, and blanking text without moving what follows it.

use std::ops::Range;

use crate::location::is_line_break;

/// What opens a comment, and what closes it. Nothing stands for the end of the line.
pub(crate) type Delimiters = (&'static str, &'static str);

pub(crate) const HASH: Delimiters = ("#", "");
pub(crate) const SLASHES: Delimiters = ("//", "");
pub(crate) const SLASH_STAR: Delimiters = ("/*", "*/");
pub(crate) const BRACKET_STAR: Delimiters = ("(*", "*)");

/// The comments of these kinds, with their delimiters. The search ends at one that is never closed.
pub(crate) fn find(text: &str, kinds: &[Delimiters]) -> impl Iterator<Item = Range<usize>> {
    let mut position = 0;
    std::iter::from_fn(move || {
        let (start, (open, close)) = (position..text.len()).find_map(|start| {
            let opens =
                |(open, _): &&Delimiters| text.as_bytes()[start..].starts_with(open.as_bytes());
            Some((start, *kinds.iter().find(opens)?))
        })?;
        let inside = &text[start + open.len()..];
        let length = match close {
            "" => inside.find(is_line_break).unwrap_or(inside.len()),
            _ => inside.find(close)? + close.len(),
        };
        position = start + open.len() + length;
        Some(start..position)
    })
}

/// `text` with spaces in place of the increasing `ranges`.
pub(super) fn erase(text: &str, ranges: impl IntoIterator<Item = Range<usize>>) -> String {
    let (mut erased, mut position) = (String::with_capacity(text.len()), 0);
    for range in ranges {
        erased += &text[position..range.start];
        position = range.end;
        erased.extend(blank(&text[range]));
    }
    erased + &text[position..]
}

/// As many spaces and line breaks as `text` takes.
pub(super) fn blank(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|c| if is_line_break(c) { c } else { ' ' })
}
