//! From text to JSON values: one document, or many of which some may be broken.

use std::cell::{Cell, OnceCell};
use std::collections::HashSet;
use std::fmt;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_json::{Deserializer, Value};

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
    let audit = Audit::default();
    let walked = audit.deserialize(&mut Deserializer::from_str(text));
    limits::JSON_VALUES.check(audit.count.get())?;
    walked.map_err(|error| located(&error, text))?;
    let mut values = Deserializer::from_str(text).into_iter();
    let value = values
        .next()
        .transpose()
        .map_err(|error| located(&error, text))?;
    let value = match audit.duplicate.get() {
        Some(key) => Err(Error::Invalid(format!("duplicate key {}", quote(key)))),
        None => Ok(value.unwrap_or_default()),
    };
    Ok((value, values.byte_offset()))
}

fn located(error: &serde_json::Error, text: &str) -> Error {
    let line: usize = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1))
        .map(str::len)
        .sum();
    let offset = text.floor_char_boundary((line + error.column()).saturating_sub(1));
    let message = error.to_string();
    let message = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(message, _)| message);
    if message.starts_with("recursion limit") {
        return limits::JSON_NESTING.error().at(text, offset);
    }
    if error.is_eof() {
        return Error::Syntax("the JSON ends too early".into()).at(text, text.trim_end().len());
    }
    let hint = match text[offset..].chars().next() {
        Some('\'' | '“' | '”' | '‘' | '’') => "; JSON strings take straight double quotes",
        Some('/' | '^' | '*') => "; write a fraction or an expression in double quotes",
        _ if message.contains("escape") => "; double each backslash",
        _ => "",
    };
    Error::Syntax(format!("invalid JSON: {message}{hint}")).at(text, offset)
}

/// Walks a document before it is built, to count its values and to find a repeated key, of which
/// `serde_json` would silently keep the last.
#[derive(Default)]
struct Audit {
    count: Cell<usize>,
    duplicate: OnceCell<String>,
}

impl<'de> DeserializeSeed<'de> for &Audit {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> std::result::Result<(), D::Error> {
        self.count.set(self.count.get() + 1);
        limits::JSON_VALUES
            .check(self.count.get())
            .map_err(de::Error::custom)?;
        deserializer.deserialize_any(self)
    }
}

macro_rules! accept {
    ($($method:ident($($scalar:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $scalar)?) -> std::result::Result<(), E> {
            Ok(())
        }
    )*};
}

impl<'de> Visitor<'de> for &Audit {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    accept!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str)
    );

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<(), A::Error> {
        while items.next_element_seed(self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> std::result::Result<(), A::Error> {
        let mut keys = HashSet::new();
        while let Some(key) = entries.next_key::<String>()? {
            if let Some(key) = keys.replace(key) {
                self.duplicate.get_or_init(|| key);
            }
            entries.next_value_seed(self)?;
        }
        Ok(())
    }
}
