//! The part of an answer that varies from run to run.

use serde_json::{Map, Value};

use super::object::mismatch;
use crate::{Error, Result};

/// The time that a computation took, and whatever else its author reports.
#[derive(Clone, Debug, PartialEq)]
pub struct Statistics {
    seconds: f64,
    others: Map<String, Value>,
}

impl Statistics {
    /// For a computation of so many seconds, without parsing and printing.
    pub fn new(seconds: f64) -> Self {
        Self {
            seconds,
            others: Map::new(),
        }
    }

    /// Adds a figure or a word.
    #[must_use]
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.others.insert(key.into(), value.into());
        self
    }

    /// The time of the computation.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// What was added by [`with`](Self::with), in that order.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.others.iter().map(|(key, value)| (key.as_str(), value))
    }

    pub(super) fn read(value: Value) -> Result<Self> {
        let Value::Object(mut others) = value else {
            return Err(mismatch("an object", &value));
        };
        let seconds = others
            .shift_remove("seconds")
            .and_then(|seconds| seconds.as_f64());
        let seconds =
            seconds.ok_or_else(|| Error::Invalid("expected a number under `seconds`".into()))?;
        Ok(Self { seconds, others })
    }

    pub(super) fn write(&self) -> Value {
        let seconds = ("seconds".to_owned(), self.seconds.into());
        Value::Object([seconds].into_iter().chain(self.others.clone()).collect())
    }
}
