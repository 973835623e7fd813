//! Where in a text a fault lies, and how much of that text a message may show.

use std::fmt;

/// Characters of an excerpt on each side of the fault.
const MARGIN: usize = 30;

/// A place in a text, with a short excerpt around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    line: usize,
    column: usize,
    before: String,
    after: String,
}

impl Location {
    /// The place of the byte `offset` of `text`.
    pub(crate) fn new(text: &str, offset: usize) -> Self {
        let (head, tail) = text.split_at(text.floor_char_boundary(offset));
        let breaks = head.matches(is_line_break).count() - head.matches("\r\n").count();
        let head = head.rsplit(is_line_break).next().unwrap_or_default();
        let tail = tail.split(is_line_break).next().unwrap_or_default();
        let column = head.chars().count();
        let ellipsis = if column > MARGIN { "…" } else { "" };
        let shown = head.chars().skip(column.saturating_sub(MARGIN));
        Self {
            line: breaks + 1,
            column: column + 1,
            before: ellipsis.chars().chain(shown.map(printable)).collect(),
            after: shorten(tail, MARGIN),
        }
    }

    /// Moves the place after `lines` more lines and the start `head` of one more.
    pub(crate) fn move_after(&mut self, lines: usize, head: &str) {
        if self.line == 1 {
            self.column += head.chars().count();
        }
        self.line += lines;
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Two indented lines: the text around the place, and a caret under it.
    pub fn excerpt(&self) -> String {
        let indent = " ".repeat(self.before.chars().count());
        format!("  {}{}\n  {indent}^", self.before, self.after)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

pub(crate) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// White space, and the invisible characters that come along with pasted text.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2062}' | '\u{FEFF}')
}

pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

/// The user's text in backquotes, short and harmless to a terminal.
pub(crate) fn quote(text: &str) -> String {
    format!("`{}`", shorten(text, 40))
}

fn shorten(text: &str, length: usize) -> String {
    let mut characters = text.chars();
    let mut short: String = characters.by_ref().take(length).map(printable).collect();
    short.extend(characters.next().map(|_| '…'));
    short
}

fn printable(c: char) -> char {
    match c {
        _ if is_blank(c) => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}
