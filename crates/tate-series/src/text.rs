//! The canonical text of a series.

use std::fmt::{self, Write};

use crate::Series;

impl fmt::Display for Series {
    /// The canonical text, such as `x*y^2 + 26*x^2 + O(2^6)`: the terms in decreasing order, each
    /// coefficient by its least representative. An exact polynomial has no `O()` and keeps its
    /// signs, as in `x - 1/3`.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let algebra = self.algebra();
        let (mut first, mut text) = (true, String::new());
        for (coefficient, monomial) in self.terms() {
            text.clear();
            write!(text, "{}", coefficient.representative())?;
            let (sign, size) = match (text.strip_prefix('-'), first) {
                (Some(size), true) => ("-", size),
                (Some(size), false) => (" - ", size),
                (None, true) => ("", text.as_str()),
                (None, false) => (" + ", text.as_str()),
            };
            let powers = monomial.display(algebra.variables());
            match size {
                _ if monomial.is_one() => write!(out, "{sign}{size}"),
                "1" => write!(out, "{sign}{powers}"),
                _ => write!(out, "{sign}{size}*{powers}"),
            }?;
            first = false;
        }
        let plus = if first { "" } else { " + " };
        let pi = algebra.field().uniformizer_name();
        match self.precision() {
            Some(known) if known.is_integer() => write!(out, "{plus}O({pi}^{known})"),
            Some(known) => write!(out, "{plus}O({pi}^({known}))"),
            None => out.write_str(if first { "0" } else { "" }),
        }
    }
}

impl fmt::Debug for Series {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
