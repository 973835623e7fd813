//! PHCpack: the number of polynomials, each polynomial ended by `;`, then any text.

use std::ops::Range;

use super::comments::erase;
use super::{System, next_line};
use crate::expression::split_list;
use crate::infer::alphabetical;
use crate::location::{is_line_break, trim};
use crate::syntax::LineBreaks;
use crate::{Error, Expression, Result};

/// The number of polynomials that the first line announces, and where they stand.
pub(crate) fn layout(text: &str) -> Option<(usize, Range<usize>)> {
    let (header, body) = next_line(text)?;
    // A second number counts the variables.
    let counts = header
        .split_whitespace()
        .take(3)
        .map(|word| word.parse().ok());
    let ([count] | [count, _]) = counts.collect::<Option<Vec<usize>>>()?[..] else {
        return None;
    };
    let mut lines = body.split(is_line_break);
    lines.find(|line| !line.contains('#') && trim(line).ends_with(';'))?;
    let (end, _) = body.match_indices(';').take(count).last()?;
    let start = text.len() - body.len();
    Some((count, start..start + end + 1))
}

pub(super) fn read(text: &str) -> Option<Result<System>> {
    layout(text).map(|(count, polynomials)| read_polynomials(text, count, polynomials))
}

fn read_polynomials(text: &str, count: usize, polynomials: Range<usize>) -> Result<System> {
    let (own, remarks) = text.split_at(polynomials.end);
    let header = std::iter::once(0..polynomials.start);
    let generators = split_list(&erase(own, header), LineBreaks::AreSpaces)?;
    let has_another = remarks
        .split_once(';')
        .is_some_and(|(next, _)| Expression::parse(next).is_ok());
    if generators.len() != count || has_another {
        let found = if generators.len() < count {
            "fewer"
        } else {
            "more"
        };
        let message = format!(
            "as in a file of PHCpack, the first line announces {count} polynomial(s), but there are {found}"
        );
        return Err(Error::Syntax(message).at(text, polynomials.end));
    }
    let names = generators.iter().flat_map(Expression::names);
    let variables = alphabetical(names.map(str::to_owned));
    if let Some(name) = variables.iter().find(|name| name.eq_ignore_ascii_case("i")) {
        return Err(Error::Invalid(format!(
            "in a file of PHCpack `{name}` is the imaginary unit; write `sqrt(-1)` in a plain list, or rename the variable"
        )));
    }
    Ok(System {
        variables: Some(variables),
        ..System::of(generators)
    })
}
