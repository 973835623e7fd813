//! The part of an answer that varies from run to run.

use super::object::mismatch;
use super::source;
use super::value::Value;
use crate::{Error, Result};

/// The time that a computation took, and whatever else its author reports.
///
/// ```
/// let statistics = tate_io::Statistics::new(0.5).with("route", "direct").with("elements", 3);
/// let keys: Vec<_> = statistics.entries().map(|(key, _)| key).collect();
/// assert_eq!(keys, ["route", "elements"]);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Statistics {
    seconds: f64,
    others: Vec<(String, serde_json::Value)>,
}

impl Statistics {
    /// For a computation of so many seconds, without parsing and printing.
    pub fn new(seconds: f64) -> Self {
        Self {
            seconds,
            others: Vec::new(),
        }
    }

    /// Adds a figure or a word.
    #[must_use]
    pub fn with(mut self, key: &str, value: impl Into<serde_json::Value>) -> Self {
        match self.others.iter_mut().find(|(known, _)| known == key) {
            Some((_, old)) => *old = value.into(),
            None => self.others.push((key.into(), value.into())),
        }
        self
    }

    /// The time of the computation.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// What was added by [`with`](Self::with), in that order.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &serde_json::Value)> {
        self.others.iter().map(|(key, value)| (key.as_str(), value))
    }

    pub(super) fn read(value: Value) -> Result<Self> {
        let Value::Object(entries) = value else {
            return Err(mismatch("an object", &value));
        };
        let (seconds, others): (Vec<_>, _) = entries
            .into_iter()
            .map(|(key, value)| (key, export(value)))
            .partition(|(key, _)| key == "seconds");
        let seconds = seconds.first().and_then(|(_, seconds)| seconds.as_f64());
        let seconds =
            seconds.ok_or_else(|| Error::Invalid("expected a number under `seconds`".into()))?;
        Ok(Self { seconds, others })
    }

    pub(super) fn write(&self) -> Value {
        let seconds = ("seconds".to_owned(), self.seconds.into());
        let entries = [&seconds].into_iter().chain(&self.others);
        let import = |value: &serde_json::Value| source::document(&value.to_string());
        let entries =
            entries.map(|(key, value)| (key.clone(), import(value).unwrap_or(Value::Null)));
        Value::Object(entries.collect())
    }
}

fn export(value: Value) -> serde_json::Value {
    let text = value.to_string();
    match text.parse::<f64>() {
        // `serde_json` may misread the last bit of a float.
        Ok(float) if text.contains(['.', 'e', 'E']) => float.into(),
        _ => text.parse().unwrap_or(serde_json::Value::String(text)),
    }
}
