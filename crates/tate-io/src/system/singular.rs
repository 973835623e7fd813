//! Singular: the `ring` of a script, and its first `ideal`. No other statement is carried out.

use std::collections::{HashMap, HashSet};

use padic::Natural;

use super::comments::{self, SLASH_STAR, SLASHES, blank, erase};
use super::{System, natural};
use crate::expression::split_list;
use crate::location::{is_blank, is_line_break, quote, trim};
use crate::syntax::{LineBreaks, is_name};
use crate::{Error, Result, limits};

const STRING: comments::Delimiters = ("\"", "\"");

/// These keep the ideal that they are given.
const BASIS_FUNCTIONS: [&str; 6] = ["std", "groebner", "slimgb", "sba", "modStd", "interred"];

pub(super) fn read(text: &str) -> Option<Result<System>> {
    let script = erase(text, comments::find(text, &[SLASHES, SLASH_STAR, STRING]));
    let declares_ring = |statement| word_at(trim(statement)).0 == "ring";
    script
        .split(';')
        .any(declares_ring)
        .then(|| Script::default().read(&script))
}

#[derive(Default)]
struct Script {
    system: System,
    variables: HashSet<String>,
    /// The text of each `poly` and `number`, in our syntax.
    definitions: HashMap<String, String>,
    /// The name of the ideal, and its list at its line and column.
    ideal: Option<(String, String)>,
}

impl Script {
    fn read(mut self, script: &str) -> Result<System> {
        let mut start = 0;
        for statement in script.split(';') {
            let end = start + statement.len();
            let at = end - statement.trim_start_matches(is_blank).len();
            self.statement(&script[..at], &script[at..end])
                .map_err(|error| error.at(script, at))?;
            start = end + 1;
        }
        let (_, list) = self.ideal.ok_or_else(|| {
            invalid("this script of Singular has no `ideal i = f, g;` after its `ring`")
        })?;
        self.system.generators = split_list(&list, LineBreaks::AreSpaces)?;
        Ok(self.system)
    }

    fn statement(&mut self, before: &str, statement: &str) -> Result<()> {
        let (keyword, rest) = word_at(statement);
        let (name, value) = rest.split_once('=').unwrap_or((rest, ""));
        let is_basis = BASIS_FUNCTIONS.contains(&word_at(trim(value)).0);
        let ideal = self.ideal.as_ref().map(|(name, _)| name.as_str());
        match (keyword, ideal) {
            ("ring", None) if self.system.variables.is_none() => self.ring(trim(value))?,
            ("ring" | "qring" | "minpoly" | "for" | "while" | "if" | "proc", None) => {
                return Err(invalid(&format!(
                    "this `{keyword}` of Singular is not read; give one `ring` and one `ideal`, written out"
                )));
            }
            ("poly" | "number", None) => {
                let value = self.translate(trim(value))?.replace(is_line_break, " ");
                self.definitions.insert(spelled(name), value);
            }
            ("ideal", None) => {
                let head = &statement[..statement.len() - value.len()];
                let list = blank(before).chain(blank(head)).collect::<String>()
                    + &self.translate(value)?;
                if trim(value).is_empty() {
                    return Err(invalid("expected `= f, g` after the name of the ideal"));
                }
                self.ideal = Some((trim(name).into(), list));
            }
            ("ideal", Some(first)) if !is_basis => {
                self.doubt(format!("only the first ideal, {}, is read", quote(first)));
            }
            _ if !is_basis && self.is_changed_by(statement) => {
                return Err(invalid(
                    "assignments of Singular are not carried out; write the ideal out in its declaration",
                ));
            }
            _ => {}
        }
        Ok(())
    }

    fn is_changed_by(&self, statement: &str) -> bool {
        let is_ours = |target: &str| match &self.ideal {
            Some((name, _)) => word_at(target).0 == name,
            None => self.definitions.contains_key(&spelled(target)),
        };
        // The body of a loop begins after a brace.
        let last = statement.rsplit(['{', '}']).next().unwrap_or_default();
        last.split_once('=')
            .is_some_and(|(target, value)| !value.starts_with('=') && is_ours(trim(target)))
    }

    /// `0, (x, y), dp` or `QQ[x, y]`.
    fn ring(&mut self, text: &str) -> Result<()> {
        let parts = parts(text);
        let short = text.strip_suffix(']').and_then(|text| text.split_once('['));
        let (coefficients, names, order) = match (&parts[..], short) {
            (&[coefficients, names, order], _) => (coefficients, names, order),
            ([_], Some((coefficients, names))) => (coefficients, names, "dp"),
            _ => return Err(invalid("expected a ring such as `ring r = 0, (x, y), dp`")),
        };
        self.system.characteristic = characteristic(inside(coefficients))?;
        let mut variables = Vec::new();
        for name in self::parts(inside(names)) {
            variables.extend(indexed_names(name)?);
            limits::NAMES.check(variables.len())?;
        }
        self.variables = variables.iter().cloned().collect();
        self.system.variables = Some(variables);
        // `c` and `C` order the components of a module.
        let mut blocks = self::parts(inside(order));
        blocks.retain(|block| !block.eq_ignore_ascii_case("c"));
        self.system.order = Some(blocks.join(","));
        Ok(())
    }

    /// Our text for polynomials in which `3x2y` is a monomial and `u(1)` a variable.
    fn translate(&mut self, text: &str) -> Result<String> {
        let (mut ours, mut rest) = (String::new(), text);
        while let Some(c) = rest.chars().next() {
            if !c.is_ascii_alphanumeric() {
                ours.push(c);
                rest = &rest[c.len_utf8()..];
                continue;
            }
            let (token, after) = rest.split_at(token_length(rest));
            rest = after;
            let name = spelled(token);
            if self.variables.contains(&name) {
                ours += &name;
            } else if let Some(value) = self.definitions.get(&name) {
                limits::TEXT.check(ours.len() + value.len())?;
                ours.extend(["(", value, ")"]);
            } else if let Some(monomial) = self.monomial(token) {
                // To Singular a monomial is one operand.
                let next = rest.trim_start_matches(is_blank);
                let is_raised = next.starts_with('^') || next.starts_with("**");
                let previous = ours.trim_end_matches(is_blank);
                let is_exponent = previous.ends_with('^') || previous.ends_with("**");
                let is_compound = monomial.contains(['*', '/', '^']) && !is_exponent;
                if is_compound && is_raised && monomial.contains(['*', '/']) {
                    self.doubt(format!(
                        "as in Singular, a power of {} raises all of it",
                        quote(token)
                    ));
                }
                match is_compound && (is_raised || ours.trim_end_matches(is_blank).ends_with('/')) {
                    true => ours.extend(["(", &monomial, ")"]),
                    false => ours += &monomial,
                }
            } else {
                ours += token;
            }
        }
        Ok(ours)
    }

    /// `3*x^2*y` for `3x2y`.
    fn monomial(&self, token: &str) -> Option<String> {
        let mut rest = token.trim_start_matches(|c: char| c.is_ascii_digit() || c == '/');
        let mut monomial = token[..token.len() - rest.len()].to_owned();
        while !rest.is_empty() {
            let (variable, after) = rest.split_at_checked(1)?;
            self.variables.get(variable)?;
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            let exponent = &after[..after.len() - rest.len()];
            let times = if monomial.is_empty() { "" } else { "*" };
            let caret = if exponent.is_empty() { "" } else { "^" };
            monomial.extend([times, variable, caret, exponent]);
        }
        Some(monomial)
    }

    /// A few are enough to send the reader back to the file.
    fn doubt(&mut self, doubt: String) {
        if self.system.doubts.len() < 2 && !self.system.doubts.contains(&doubt) {
            self.system.doubts.push(doubt);
        }
    }
}

fn characteristic(coefficients: &str) -> Result<Natural> {
    match coefficients {
        "QQ" | "ZZ" | "integer" => Ok(0u32.into()),
        _ => natural(trim(coefficients.trim_start_matches("ZZ/"))).ok_or_else(|| {
            invalid(&format!(
                "the coefficients {} are not read; expected `0`, `integer` or a prime",
                quote(coefficients)
            ))
        }),
    }
}

/// `u_1` and `u_2` for `u(1..2)`.
fn indexed_names(text: &str) -> Result<Vec<String>> {
    let refusal = || {
        invalid(&format!(
            "expected a variable such as `x` or `u(1..3)`, found {}",
            quote(text)
        ))
    };
    let mut pieces = text.split('(');
    let stem = pieces.next().map(trim).filter(|stem| is_name(stem));
    let mut names = vec![stem.ok_or_else(refusal)?.to_owned()];
    for piece in pieces {
        let range = trim(piece).strip_suffix(')').ok_or_else(refusal)?;
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        let (Ok::<u32, _>(first), Ok(last)) = (trim(first).parse(), trim(last).parse()) else {
            return Err(refusal());
        };
        let steps = first.abs_diff(last);
        limits::NAMES.check(names.len().saturating_mul(steps as usize + 1))?;
        limits::NAME_LENGTH.check(text.len())?;
        let indices = (0..=steps).map(|step| {
            if first < last {
                first + step
            } else {
                first - step
            }
        });
        let longer = names
            .iter()
            .flat_map(|name| indices.clone().map(move |index| format!("{name}_{index}")));
        names = longer.collect();
    }
    Ok(names)
}

/// The length of the `1/2x2y` or `u(1)(2)` that `text` begins with.
fn token_length(text: &str) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let after_digits = text.trim_start_matches(is_digit);
    let denominator = after_digits
        .strip_prefix('/')
        .filter(|rest| rest.starts_with(is_digit));
    let (_, mut rest) = word_at(denominator.unwrap_or(text));
    while let Some(index) = rest
        .strip_prefix('(')
        .filter(|index| index.starts_with(is_digit))
        && let Some(after) = index.trim_start_matches(is_digit).strip_prefix(')')
    {
        rest = after;
    }
    text.len() - rest.len()
}

/// Our spelling of `u(1)`.
fn spelled(name: &str) -> String {
    trim(name).replace('(', "_").replace(')', "")
}

fn word_at(text: &str) -> (&str, &str) {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    text.split_at(end.unwrap_or(text.len()))
}

/// `text` cut at the commas outside all brackets.
fn parts(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_cut = |c| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        c == ',' && depth == 0
    };
    text.split(is_cut).map(trim).collect()
}

fn inside(text: &str) -> &str {
    let inside = text
        .strip_prefix('(')
        .and_then(|text| text.strip_suffix(')'));
    trim(inside.unwrap_or(text))
}

fn invalid(message: &str) -> Error {
    Error::Invalid(message.into())
}
