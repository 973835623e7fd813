//! JSON with long integers and ordered keys.
//!
//! serde_json has features for both, but they would change it for the library too, and so have
//! everything compiled a second time.

use std::fmt::Display;

use anyhow::Result;
use serde_json::Value;

/// The keys of a problem and of its field, in the order in which they are written.
const KEYS: &str = "format field p kind generator modulus degree base \
    precision variables log_radii order ring generators";

/// Reads JSON. An integer above 2^64 becomes a string, as the format allows for a prime.
pub fn parse(text: &str) -> Result<Value> {
    let mut quoted = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c == '"' || c == '-' || c.is_ascii_digit()) {
        quoted.push_str(&rest[..start]);
        let token;
        (token, rest) = rest[start..].split_at(token_length(&rest[start..]));
        if token.bytes().all(|byte| byte.is_ascii_digit()) && token.parse::<u64>().is_err() {
            quoted.extend(["\"", token, "\""]);
        } else {
            quoted.push_str(token);
        }
    }
    quoted.push_str(rest);
    Ok(serde_json::from_str(&quoted)?)
}

/// The length of the string or the number with which `text` starts.
fn token_length(text: &str) -> usize {
    let end = if text.starts_with('"') {
        let mut escaped = true;
        let closes = |byte| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        };
        text.bytes().position(closes).map(|index| index + 1)
    } else {
        text.find(|c: char| !c.is_ascii_digit() && !"+-.eE".contains(c))
    };
    end.unwrap_or(text.len())
}

/// A string without its quotes, or any other value as it is written.
pub fn bare(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), Into::into)
}

/// The items of a list; none if the value is something else.
pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A problem, indented and with its keys in the manual's order.
pub fn pretty(problem: &Value) -> String {
    let Some(entries) = problem.as_object() else {
        return format!("{problem:#}");
    };
    let mut entries: Vec<_> = entries.iter().collect();
    entries.sort_by_key(|(key, _)| KEYS.split(' ').take_while(|known| known != key).count());
    object(entries.iter().map(|(key, value)| (key, pretty(value))))
}

/// An indented object with these keys and these texts of values, in this order.
pub fn object(entries: impl IntoIterator<Item = (impl Display, String)>) -> String {
    let lines: Vec<String> = (entries.into_iter())
        .map(|(key, text)| format!("\n{}: {text}", Value::from(key.to_string())))
        .collect();
    format!("{{{}\n}}", lines.join(",").replace('\n', "\n  "))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn only_bare_long_integers_become_strings() {
        let long = "170141183460469231731687303715884105727";
        let text = format!(r#"[{long}, 7, -2, 1.5e3, "\\", "\" {long}", {{"p":{long}}}]"#);
        let expected = json!([long, 7, -2, 1500.0, "\\", format!("\" {long}"), {"p": long}]);
        assert_eq!(parse(&text).unwrap(), expected);
        assert!(parse("[\"open").is_err());
    }

    #[test]
    fn a_problem_is_written_as_it_is_stored() {
        let stored = include_str!("../../benches/fields/dense3-tower-p3-n8.json");
        assert_eq!(pretty(&parse(stored).unwrap()), stored.trim_end());
    }
}
