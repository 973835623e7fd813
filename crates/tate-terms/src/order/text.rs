//! The text of an order, written and read.

use std::fmt;
use std::str::FromStr;

use super::{Kind, MonomialOrder};
use crate::{Error, Result};

impl fmt::Display for MonomialOrder {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Lex => out.write_str("lex"),
            Kind::InvLex => out.write_str("invlex"),
            Kind::DegLex => out.write_str("deglex"),
            Kind::DegRevLex => out.write_str("degrevlex"),
            Kind::DegNegLex => out.write_str("degneglex"),
            Kind::WeightedLex(weights) => write!(out, "wdeglex({})", list(weights.iter())),
            Kind::WeightedRevLex(weights) => write!(out, "wdegrevlex({})", list(weights.iter())),
            Kind::Matrix(rows) => {
                let rows = rows.iter().map(|row| format!("[{}]", list(row.iter())));
                write!(out, "matrix({})", list(rows))
            }
            Kind::Blocks(blocks) => {
                let block = |(order, length): &(Self, usize)| match order.variables() {
                    Some(_) => order.to_string(),
                    None => format!("{order}({length})"),
                };
                write!(out, "block({})", list(blocks.iter().map(block)))
            }
        }
    }
}

fn list(items: impl Iterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.map(|item| item.to_string()).collect();
    items.join(",")
}

impl FromStr for MonomialOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text: String = text.split_whitespace().collect();
        match split(&text)?[..] {
            [single] => match call(single)? {
                (name, blocks) if name.eq_ignore_ascii_case("block") => read_blocks(blocks),
                _ => match read_simple(single)? {
                    (order, Some(length)) => Self::block([(order, length)]),
                    (order, None) => Ok(order),
                },
            },
            _ => read_blocks(&text),
        }
    }
}

fn read_blocks(text: &str) -> Result<MonomialOrder> {
    let blocks = split(text)?.into_iter().map(|block| {
        let (order, length) = read_simple(block)?;
        match length.or(order.variables()) {
            Some(length) => Ok((order, length)),
            None => Err(invalid(format!(
                "a block needs its number of variables, as in `{order}(2)`"
            ))),
        }
    });
    MonomialOrder::block(blocks.collect::<Result<Vec<_>>>()?)
}

/// An order without blocks, and the number of variables if it is written, as in `lex(2)`.
fn read_simple(text: &str) -> Result<(MonomialOrder, Option<usize>)> {
    let (name, arguments) = call(text)?;
    let name = match name {
        "Dp" => "deglex".into(),
        "Wp" => "wdeglex".into(),
        _ => name.to_lowercase(),
    };
    let order = match name.as_str() {
        "lex" | "lp" => MonomialOrder::lex(),
        "invlex" | "ip" => MonomialOrder::invlex(),
        "deglex" | "grlex" => MonomialOrder::deglex(),
        "degrevlex" | "grevlex" | "dp" => MonomialOrder::degrevlex(),
        "degneglex" => MonomialOrder::degneglex(),
        "wdeglex" => return Ok((MonomialOrder::wdeglex(&read_row(arguments)?)?, None)),
        "wdegrevlex" | "wp" => {
            return Ok((MonomialOrder::wdegrevlex(&read_row(arguments)?)?, None));
        }
        "matrix" | "m" => return Ok((MonomialOrder::matrix(read_matrix(arguments)?)?, None)),
        "neglex" | "negdeglex" | "negdegrevlex" | "negwdeglex" | "negwdegrevlex" | "ls" | "ds"
        | "ws" => {
            let reason = format!("`{name}` is a local order, in which 1 > x > x^2 > ...");
            return Err(Error::NotWellOrder(reason));
        }
        "block" => return Err(invalid("list the blocks without nesting them".into())),
        "" if text.is_empty() => return Err(invalid("a name such as `lex` is missing".into())),
        _ => return Err(Error::UnknownOrder(excerpt(&name))),
    };
    let length = (!arguments.is_empty()).then(|| read_number(arguments));
    Ok((order, length.transpose()?))
}

/// Rows in brackets, or all the entries of a square matrix.
fn read_matrix(text: &str) -> Result<Vec<Vec<i32>>> {
    let mut items = split(text)?;
    if let [single] = items[..] {
        items = split(unwrap(single))?;
    }
    if items.iter().all(|&item| unwrap(item) != item) {
        return items.into_iter().map(read_row).collect();
    }
    let entries = items.into_iter().map(read_number);
    let entries: Vec<i32> = entries.collect::<Result<_>>()?;
    let side = entries.len().isqrt();
    if side * side != entries.len() {
        let count = entries.len();
        return Err(invalid(format!("{count} entries make no square matrix")));
    }
    Ok(entries.chunks(side).map(<[i32]>::to_vec).collect())
}

fn read_row(text: &str) -> Result<Vec<i32>> {
    unwrap(text)
        .split_terminator(',')
        .map(read_number)
        .collect()
}

fn read_number<T: FromStr>(text: &str) -> Result<T> {
    let error = |_| invalid(format!("expected a small integer, not `{}`", excerpt(text)));
    text.parse().map_err(error)
}

/// `name(arguments)` or a bare name, as its two parts.
fn call(text: &str) -> Result<(&str, &str)> {
    let (name, rest) = text.split_at(text.find(['(', '[']).unwrap_or(text.len()));
    if !rest.is_empty() && unwrap(rest) == rest {
        return Err(invalid(format!("`{}` should end in `)`", excerpt(text))));
    }
    Ok((name, unwrap(rest)))
}

/// The text without one pair of brackets around it.
fn unwrap(text: &str) -> &str {
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    inside('(', ')').or(inside('[', ']')).unwrap_or(text)
}

/// Splits at the commas outside brackets.
fn split(text: &str) -> Result<Vec<&str>> {
    let (mut depth, mut balanced) = (0_i64, true);
    let is_separator = |character| {
        depth += i64::from(matches!(character, '(' | '['));
        depth -= i64::from(matches!(character, ')' | ']'));
        balanced &= depth >= 0;
        character == ',' && depth == 0
    };
    let items = text.split(is_separator).collect();
    if !balanced || depth != 0 {
        return Err(invalid("its brackets do not match".into()));
    }
    Ok(items)
}

fn excerpt(text: &str) -> String {
    text.chars().take(40).collect()
}

fn invalid(reason: String) -> Error {
    Error::InvalidOrder(reason)
}
