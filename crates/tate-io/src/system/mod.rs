//! Generators as other systems write them, recognised by their content.
//!
//! Each reader rewrites its text in our own syntax, line for line, so that an error names the line
//! of the file and an answer repeats generators that any version reads.

pub(crate) mod comments;
mod dialects;
mod msolve;
pub(crate) mod phcpack;
mod singular;

use padic::{Field, FieldKind, Natural};
use tate_terms::MonomialOrder;

use crate::location::quote;
use crate::{Error, Expression, Result, limits, parse_order, split_generators};

/// The generators in a text, and what the text says about their ring.
///
/// It reads our own [lists](split_generators), the files of msolve and PHCpack, a `ring` and an
/// `ideal` of Singular, and the lists of Maple, Mathematica and Julia.
///
/// ```
/// let system = tate_io::System::read("ring r = 0, (v, u), lp; ideal i = u2 - 11, v - 3u;")?;
/// assert_eq!(system.generators()[1].as_str(), "v - 3*u");
/// assert_eq!(system.variables().unwrap(), ["v", "u"]);
/// assert_eq!(system.order()?.unwrap().to_string(), "lex");
/// # Ok::<(), tate_io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct System {
    generators: Vec<Expression>,
    variables: Option<Vec<String>>,
    characteristic: Natural,
    order: Option<String>,
    doubts: Vec<String>,
}

impl System {
    /// Reads a text in any of the formats.
    ///
    /// # Errors
    /// As [`split_generators`], and for what a format allows but has no meaning here.
    pub fn read(text: &str) -> Result<Self> {
        limits::TEXT.check(text.len())?;
        // The first lines of these two formats would pass for generators.
        if let Some(system) = msolve::read(text).or_else(|| phcpack::read(text)) {
            return system;
        }
        split_generators(text).map(Self::of).or_else(|error| {
            singular::read(text)
                .or_else(|| dialects::read(text))
                .unwrap_or(Err(error))
        })
    }

    fn of(generators: Vec<Expression>) -> Self {
        Self {
            generators,
            ..Self::default()
        }
    }

    /// The generators, in our syntax.
    pub fn generators(&self) -> &[Expression] {
        &self.generators
    }

    /// The variables, the greatest first, if the format settles them.
    pub fn variables(&self) -> Option<&[String]> {
        self.variables.as_deref()
    }

    /// The monomial order, if the text names one.
    ///
    /// # Errors
    /// If it is unknown or not a well-order.
    pub fn order(&self) -> Result<Option<MonomialOrder>> {
        self.order.as_deref().map(parse_order).transpose()
    }

    /// Where the system, read over `field`, may not be what its author meant: a sentence for each.
    ///
    /// # Errors
    /// If the text names a characteristic that is neither 0 nor the field's `p`.
    pub fn doubts_over(&self, field: &Field) -> Result<Vec<String>> {
        let mut doubts = self.doubts.clone();
        let p = field.prime();
        if self.characteristic != 0u32 && self.characteristic != *p.value() {
            return Err(Error::Invalid(format!(
                "the system has characteristic {}, which is neither 0 nor p = {p}",
                quote(&self.characteristic.to_string())
            )));
        }
        if self.characteristic != 0u32 && field.kind() != FieldKind::Laurent {
            doubts.push(format!(
                "the system has characteristic {p}; its coefficients are read as exact numbers of {field}"
            ));
        }
        Ok(doubts)
    }
}

/// The first line that is neither blank nor a `#` comment, without its comment, and what follows.
fn next_line(mut text: &str) -> Option<(&str, &str)> {
    use crate::location::{is_line_break, trim};
    loop {
        let (line, rest) = text.split_once(is_line_break)?;
        match trim(line.split('#').next().unwrap_or_default()) {
            "" => text = rest,
            content => return Some((content, rest)),
        }
    }
}

fn natural(digits: &str) -> Option<Natural> {
    let is_short = limits::SETTING_BITS.check(digits.len()).is_ok();
    let is_number = is_short && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| digits.parse().ok()).flatten()
}
