//! Many documents in one text: JSON Lines, an array, or objects one after another.

use super::source::{first_value, tidy};
use super::value::Value;
use crate::{Error, Result, limits};

/// Reads every document of `text` with `read`. A broken one is an error in its place.
pub(super) fn read_all<T>(text: &str, read: impl Fn(Value) -> Result<T>) -> Vec<Result<T>> {
    if let Err(error) = limits::TEXT.check(text.len()) {
        return vec![Err(error)];
    }
    let text = tidy(text);
    let mut cursor = Cursor {
        text: &text,
        position: 0,
        line: 0,
        line_start: 0,
    };
    let mut documents = Vec::new();
    let mut in_array = false;
    while let Some(next) = cursor.skip_space() {
        match (next, in_array) {
            ('[', false) | (']', true) => {
                in_array = !in_array;
                cursor.advance(1);
            }
            (',', _) => cursor.advance(1),
            _ => match (
                limits::LIST.check(documents.len() + 1),
                cursor.value(in_array),
            ) {
                (Ok(()), value) => documents.push(value.and_then(&read)),
                (Err(error), _) => {
                    documents.push(Err(error));
                    return documents;
                }
            },
        }
    }
    if in_array && !matches!(documents.last(), Some(Err(_))) {
        documents
            .push(Err(Error::Syntax("the JSON ends before its `]`".into())
                .at(&text, text.trim_end().len())));
    } else if text.trim().is_empty() {
        documents.push(Err(Error::Syntax(
            "the input is empty; expected a JSON object".into(),
        )));
    }
    documents
}

struct Cursor<'a> {
    text: &'a str,
    position: usize,
    /// The number of lines above, and where this one starts; kept so that errors cost no search.
    line: usize,
    line_start: usize,
}

impl Cursor<'_> {
    fn rest(&self) -> &str {
        &self.text[self.position..]
    }

    fn advance(&mut self, length: usize) {
        for (offset, _) in self.text[self.position..][..length].match_indices('\n') {
            self.line += 1;
            self.line_start = self.position + offset + 1;
        }
        self.position += length;
    }

    fn skip_space(&mut self) -> Option<char> {
        self.advance(self.rest().len() - self.rest().trim_start().len());
        self.rest().chars().next()
    }

    fn value(&mut self, in_array: bool) -> Result<Value> {
        let column = self.position - self.line_start;
        // Outside an array, a line such as `2*x + 1` is one error, not a number and then another.
        let read = match in_array || self.rest().starts_with('{') {
            true => first_value(self.rest()),
            false => Err(
                Error::Syntax("expected a JSON object, which begins with `{`".into())
                    .at(self.rest(), 0),
            ),
        };
        match read {
            Ok((value, length)) => {
                self.advance(length);
                value
            }
            Err(error) => {
                let error = error.after(self.line, &self.text[self.line_start..self.position]);
                self.advance(distance_to_next_document(self.rest(), column));
                Err(error)
            }
        }
    }
}

/// After a broken document, the next is on a line that is no more indented and continues nothing.
fn distance_to_next_document(text: &str, indentation: usize) -> usize {
    let mut lines = text.split_inclusive('\n');
    let first = lines.next().map_or(0, str::len);
    let continues = |line: &&str| {
        let content = line.trim_start();
        content.is_empty()
            || line.len() - content.len() > indentation
            || content.starts_with(['"', '\'', '“', '}', ']', ','])
    };
    first + lines.take_while(continues).map(str::len).sum::<usize>()
}
