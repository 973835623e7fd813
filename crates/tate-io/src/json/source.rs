//! From text to JSON values: one document, or many of which some may be broken.

use std::collections::HashSet;

use serde::de::IgnoredAny;
use serde_json::Deserializer;

use super::value::Value;
use crate::location::{is_blank, is_line_break, quote};
use crate::{Error, Result, limits};

/// Replaces what JSON does not allow between its tokens, keeping every line and column:
/// other kinds of space, `#` and `//` comments, and a comma before a closing bracket.
pub(super) fn tidy(text: &str) -> String {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        Outside,
        String,
        Escape,
        Comment,
    }
    let mut tidy = String::with_capacity(text.len());
    let (mut state, mut comma) = (State::Outside, None);
    let mut characters = text.chars().peekable();
    while let Some(mut c) = characters.next() {
        match (state, c) {
            // A string that is never closed ends with its line, so that the next line is not lost.
            (_, '\n') => state = State::Outside,
            (_, '\r') if characters.peek() != Some(&'\n') => (state, c) = (State::Outside, '\n'),
            (State::String, '\\') => state = State::Escape,
            (State::String, '"') => state = State::Outside,
            (State::String, '\t') => c = ' ',
            (State::String | State::Escape, _) => state = State::String,
            (State::Comment, _) | (_, '#') => (state, c) = (State::Comment, ' '),
            (_, '/') if characters.peek() == Some(&'/') => (state, c) = (State::Comment, ' '),
            _ if is_blank(c) => {
                c = if is_line_break(c) && c != '\r' {
                    '\n'
                } else {
                    ' '
                }
            }
            _ => {
                if let (Some(at), ']' | '}') = (comma, c) {
                    tidy.replace_range(at..=at, " ");
                }
                comma = (c == ',').then_some(tidy.len());
                state = if c == '"' { State::String } else { state };
            }
        }
        tidy.push(c);
    }
    tidy
}

/// The only document of `text`.
pub(super) fn document(text: &str) -> Result<Value> {
    limits::TEXT.check(text.len())?;
    let text = tidy(text);
    let (value, length) = first_value(&text)?;
    match text[length..].trim_start() {
        "" => value,
        rest => Err(
            Error::Syntax("expected one JSON document, but more follows".into())
                .at(&text, text.len() - rest.len()),
        ),
    }
}

/// The JSON value that `text` begins with, and its length. The inner error is for a value that is
/// refused although its end is known.
pub(super) fn first_value(text: &str) -> Result<(Result<Value>, usize)> {
    let mut values = Deserializer::from_str(text).into_iter::<IgnoredAny>();
    let checked = values.next().ok_or_else(|| ends_early(text))?;
    checked.map_err(|error| located(&error, text, 0))?;
    let mut reader = Reader {
        text: &text[..values.byte_offset()],
        position: 0,
        count: 0,
        duplicate: None,
    };
    let value = reader.value(1)?;
    let value = match reader.duplicate {
        Some(key) => Err(Error::Invalid(format!("duplicate key {}", quote(&key)))),
        None => Ok(value),
    };
    Ok((value, values.byte_offset()))
}

fn ends_early(text: &str) -> Error {
    Error::Syntax("the JSON ends too early".into()).at(text, text.trim_end().len())
}

/// The error that `serde_json` found in `text[start..]`.
fn located(error: &serde_json::Error, text: &str, start: usize) -> Error {
    let line: usize = text[start..]
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1))
        .map(str::len)
        .sum();
    let offset = text.floor_char_boundary((start + line + error.column()).saturating_sub(1));
    let message = error.to_string();
    let message = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(message, _)| message);
    if error.is_eof() {
        return ends_early(text);
    }
    let hint = match text[offset..].chars().next() {
        Some('\'' | '“' | '”' | '‘' | '’') => "; JSON strings take straight double quotes",
        Some('/' | '^' | '*') => "; write a fraction or an expression in double quotes",
        _ if message.contains("escape") => "; double each backslash",
        _ => "",
    };
    Error::Syntax(format!("invalid JSON: {message}{hint}")).at(text, offset)
}

/// Builds the value of a text whose syntax `serde_json` has accepted.
struct Reader<'a> {
    text: &'a str,
    position: usize,
    count: usize,
    /// The first key that an object has twice.
    duplicate: Option<String>,
}

impl<'a> Reader<'a> {
    fn value(&mut self, depth: usize) -> Result<Value> {
        self.count += 1;
        limits::JSON_VALUES.check(self.count)?;
        if self.rest().starts_with(['[', '{']) {
            let nesting = limits::JSON_NESTING.check(depth);
            nesting.map_err(|error| error.at(self.text, self.position))?;
        }
        if self.eat('[') {
            let mut items = Vec::new();
            while !self.eat(']') {
                items.push(self.value(depth + 1)?);
            }
            Ok(Value::Array(items))
        } else if self.eat('{') {
            let (mut entries, mut keys) = (Vec::new(), HashSet::new());
            while !self.eat('}') {
                let key = self.string()?;
                self.duplicate = self.duplicate.take().or(keys.replace(key.clone()));
                entries.push((key, self.value(depth + 1)?));
            }
            Ok(Value::Object(entries))
        } else if self.rest().starts_with('"') {
            self.string().map(Value::String)
        } else {
            Ok(self.word())
        }
    }

    fn string(&mut self) -> Result<String> {
        let mut strings = Deserializer::from_str(self.rest()).into_iter();
        let string = strings.next().ok_or_else(|| ends_early(self.text))?;
        let string = string.map_err(|error| located(&error, self.text, self.position))?;
        self.position += strings.byte_offset();
        Ok(string)
    }

    fn word(&mut self) -> Value {
        let ends_word = |c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c);
        let word = self.rest().split(ends_word).next().unwrap_or_default();
        self.position += word.len();
        match word {
            "null" => Value::Null,
            "true" | "false" => Value::Bool(word == "true"),
            _ => Value::number(word),
        }
    }

    fn eat(&mut self, bracket: char) -> bool {
        let found = self.rest().starts_with(bracket);
        self.position += usize::from(found);
        found
    }

    /// The text from the next value or closing bracket on.
    fn rest(&mut self) -> &'a str {
        let is_separator = |c: char| c.is_ascii_whitespace() || c == ',' || c == ':';
        let rest = self.text[self.position..].trim_start_matches(is_separator);
        self.position = self.text.len() - rest.len();
        rest
    }
}
