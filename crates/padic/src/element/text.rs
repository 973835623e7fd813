//! The canonical text of elements.

use std::fmt::{self, Write};

use malachite::base::num::arithmetic::traits::Abs;

use super::value::Value;
use super::{Coordinate, Element};
use crate::Field;

/// The coefficient text of canonical series, followed by ` + O(π^k)` if the element is inexact.
///
/// Terms come by increasing power, in parentheses if there are several: `(6 + 7*w)`. So the text of
/// an exact element can be the first factor of a product.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(precision) = self.precision else {
            return self.write_value(f);
        };
        if !self.is_zero() {
            self.write_value(f)?;
            f.write_str(" + ")?;
        }
        write!(f, "O({}^{precision})", self.field.uniformizer_name())
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Element {
    fn write_value(&self, out: &mut impl Write) -> fmt::Result {
        if let (Value::Number(x), None) = (&self.value, self.field.base()) {
            return write!(out, "{}", x[0]);
        }
        let (numerator, denominator) = self.value.terms(&self.field);
        write_sum(out, &self.field, &numerator)?;
        denominator.map_or(Ok(()), |terms| {
            out.write_char('/')?;
            write_sum(out, &self.field, &terms)
        })
    }
}

fn write_sum(out: &mut impl Write, field: &Field, terms: &[Coordinate]) -> fmt::Result {
    let terms = terms.iter().map(|term| {
        let factors = [
            power(
                field.residue_generator_name().unwrap_or_default(),
                term.residue_power().into(),
            ),
            power(
                field.generator_name().unwrap_or_default(),
                term.uniformizer_power(),
            ),
        ];
        (
            *term.value() < 0u32,
            product(term.value().abs().to_string(), factors),
        )
    });
    if terms.len() > 1 {
        write!(out, "({})", sum(terms))
    } else {
        out.write_str(&sum(terms))
    }
}

/// A polynomial with exact coefficients, by decreasing power, as moduli are written.
pub(crate) fn polynomial_text(coefficients: &[Element], name: &str) -> String {
    sum(coefficients
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, c)| !c.is_zero())
        .map(|(k, c)| {
            let text = c.to_string();
            let size = text.trim_start_matches('-').to_owned();
            (
                text.starts_with('-'),
                product(size, [power(name, k as i64)]),
            )
        }))
}

fn power(name: &str, exponent: i64) -> Option<String> {
    match exponent {
        0 => None,
        1 => Some(name.to_owned()),
        _ => Some(format!("{name}^{exponent}")),
    }
}

fn product(coefficient: String, powers: impl IntoIterator<Item = Option<String>>) -> String {
    let append = |text: String, power: String| {
        if text == "1" {
            power
        } else {
            text + "*" + &power
        }
    };
    powers.into_iter().flatten().fold(coefficient, append)
}

/// Joins terms, each given by whether it is negative and by its size.
fn sum(terms: impl Iterator<Item = (bool, String)>) -> String {
    let mut text = String::new();
    for (is_negative, size) in terms {
        text += match (text.is_empty(), is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &size;
    }
    if text.is_empty() { "0".into() } else { text }
}
