//! The canonical text of elements.

use std::fmt;

use super::Element;
use super::value::Value;

/// The coefficient text of canonical series, followed by ` + O(π^k)` if the element is inexact.
/// A value of several terms is in parentheses: `(6 + 7*w)`.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Value::Number(number) = &self.value;
        match self.precision {
            None => write!(f, "{}", number[0]),
            Some(k) if self.is_zero() => write!(f, "O({}^{k})", self.field.uniformizer_name()),
            Some(k) => write!(
                f,
                "{} + O({}^{k})",
                number[0],
                self.field.uniformizer_name()
            ),
        }
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
