//! An answer, which carries its problem so that it can be checked alone.

use tate_series::{Algebra, Series};

use super::object::{Object, boolean, list, strings, text};
use super::problem::{QUESTIONS, REMARKS};
use super::value::{Value, present};
use super::{Problem, Statistics, algebra, batch, source};
use crate::{Result, parse_series};

const KEYS: &[&str] = &[
    "basis",
    "certified",
    "generators",
    "questions",
    "statistics",
];

/// The basis of a [`Problem`]'s ideal, and the answers to its questions.
///
/// Equal answers have the same JSON, byte for byte.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    problem: Problem,
    basis: Vec<Series>,
    certified: Option<bool>,
    reduce: Vec<Series>,
    contains: Vec<bool>,
    evaluate: Vec<Series>,
    statistics: Option<Statistics>,
}

impl Answer {
    /// The answer with this basis.
    pub fn new(problem: Problem, basis: Vec<Series>) -> Self {
        Self {
            problem,
            basis,
            certified: None,
            reduce: Vec::new(),
            contains: Vec::new(),
            evaluate: Vec::new(),
            statistics: None,
        }
    }

    /// Says whether the basis is proved. Over `K°` it always is, and this does nothing.
    #[must_use]
    pub fn with_certified(self, certified: bool) -> Self {
        let certified = (!self.problem.algebra().is_integral()).then_some(certified);
        Self { certified, ..self }
    }

    /// Sets the normal forms.
    #[must_use]
    pub fn with_reduce(self, reduce: Vec<Series>) -> Self {
        Self { reduce, ..self }
    }

    /// Sets the memberships.
    #[must_use]
    pub fn with_contains(self, contains: Vec<bool>) -> Self {
        Self { contains, ..self }
    }

    /// Sets the values.
    #[must_use]
    pub fn with_evaluate(self, evaluate: Vec<Series>) -> Self {
        Self { evaluate, ..self }
    }

    /// Sets the statistics.
    #[must_use]
    pub fn with_statistics(self, statistics: Statistics) -> Self {
        Self {
            statistics: Some(statistics),
            ..self
        }
    }

    /// The problem that this answers.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The reduced Gröbner basis.
    pub fn basis(&self) -> &[Series] {
        &self.basis
    }

    /// Over `K`, whether the basis is proved rather than likely.
    pub fn certified(&self) -> Option<bool> {
        self.certified
    }

    /// The normal forms of [`Problem::reduce`].
    pub fn reduce(&self) -> &[Series] {
        &self.reduce
    }

    /// The memberships of [`Problem::contains`].
    pub fn contains(&self) -> &[bool] {
        &self.contains
    }

    /// The values of [`Problem::evaluate`].
    pub fn evaluate(&self) -> &[Series] {
        &self.evaluate
    }

    /// The statistics, if they were asked for.
    pub fn statistics(&self) -> Option<&Statistics> {
        self.statistics.as_ref()
    }

    /// Reads one answer. Whether it is right is not examined.
    ///
    /// # Errors
    /// If the text is not one well-formed answer with its problem's `generators`.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::read(source::document(text)?)
    }

    /// The answer as one line of JSON.
    pub fn to_json(&self) -> String {
        self.write().to_string()
    }

    /// The answer as indented JSON, with one series a line.
    pub fn to_json_pretty(&self) -> String {
        format!("{:#}", self.write())
    }

    fn read(value: Value) -> Result<Self> {
        let mut object = Object::document(value, &[algebra::KEYS, KEYS, QUESTIONS, REMARKS])?;
        object.expect(&["basis", "generators"])?;
        let mut problem = Problem::read_ideal(&mut object)?;
        object.optional("questions", |value| {
            problem.read_questions(&mut Object::new(value, QUESTIONS)?)
        })?;
        let algebra = problem.algebra();
        Ok(Self {
            basis: object.required("basis", |value| series(algebra, value))?,
            certified: object.optional("certified", boolean)?,
            reduce: object
                .optional("reduce", |value| series(algebra, value))?
                .unwrap_or_default(),
            contains: object
                .optional("contains", |value| list(value, boolean))?
                .unwrap_or_default(),
            evaluate: object
                .optional("evaluate", |value| series(&algebra.over_field(), value))?
                .unwrap_or_default(),
            statistics: object.optional("statistics", Statistics::read)?,
            problem,
        })
    }

    fn write(&self) -> Value {
        let problem = &self.problem;
        let questions = problem.questions();
        let entries = [
            ("basis", Some(strings(&self.basis))),
            ("certified", self.certified.map(Value::Bool)),
            (
                "reduce",
                (problem.reduce.is_some() || !self.reduce.is_empty())
                    .then(|| strings(&self.reduce)),
            ),
            (
                "contains",
                (problem.contains.is_some() || !self.contains.is_empty())
                    .then(|| self.contains.iter().copied().map(Value::Bool).collect()),
            ),
            (
                "evaluate",
                (problem.evaluate.is_some() || !self.evaluate.is_empty())
                    .then(|| strings(&self.evaluate)),
            ),
            ("generators", Some(strings(problem.generators()))),
            (
                "questions",
                (!questions.is_empty()).then_some(Value::Object(questions)),
            ),
            (
                "statistics",
                self.statistics.as_ref().map(Statistics::write),
            ),
        ];
        let mut map = problem.header();
        map.extend(present(entries));
        Value::Object(map)
    }
}

pub(super) fn series(algebra: &Algebra, value: Value) -> Result<Vec<Series>> {
    list(value, |item| parse_series(algebra, &text(item)?))
}

/// Reads several answers, laid out as for [`read_problems`](crate::read_problems).
pub fn read_answers(text: &str) -> Vec<Result<Answer>> {
    batch::read_all(text, Answer::read)
}
