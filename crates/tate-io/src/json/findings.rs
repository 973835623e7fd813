//! The answers to the questions about the ideal: its zeros, other ideals and cofactors.

use std::collections::BTreeMap;

use padic::Natural;
use tate_division::{Certificate, GroebnerBasis, Membership};
use tate_series::{Algebra, Series};

use super::answer::{read_memberships, series, write_memberships};
use super::object::{Object, boolean, list, natural, strings, text};
use super::value::{Entries, Value, present};
use super::{Answer, Ask, Operation, Problem, zeros};
use crate::{Error, Point, Result, ValuationCount};

pub(super) const KEYS: &[&str] = &[
    "degree",
    "points",
    "in_extensions",
    "valuations",
    "intersect",
    "colon",
    "saturate",
    "eliminate",
    "radical",
    "certificates",
    "radical_contains",
    "radical_membership",
    "polynomial_basis",
    "cofactors",
    "lift",
    "syzygies",
];

/// The basis that answers an [`Operation`], as a document holds it: nothing vouches for it.
///
/// ```
/// use tate_io::{Answer, Operation};
///
/// let answer = Answer::from_json(
///     r#"{"field": {"p": 5}, "variables": ["t", "u"], "generators": ["t", "u - t"],
///         "questions": {"eliminate": ["t"], "omit_basis": true}, "eliminate": ["u + O(5^20)"]}"#,
/// )?;
/// let image = answer.ideal(Operation::Eliminate).unwrap();
/// assert_eq!(image.algebra().variables(), ["u"]);
/// # Ok::<(), tate_io::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct StoredBasis {
    algebra: Algebra,
    elements: Vec<Series>,
    certificate: Option<Certificate>,
}

impl StoredBasis {
    /// That of the problem, less the eliminated variables.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// By decreasing leading term.
    pub fn elements(&self) -> &[Series] {
        &self.elements
    }

    /// What proves the basis, unless it is only likely.
    pub fn certificate(&self) -> Option<Certificate> {
        self.certificate
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Findings {
    degree: Option<Natural>,
    points: Vec<Point>,
    in_extensions: usize,
    valuations: Vec<ValuationCount>,
    ideals: BTreeMap<Operation, StoredBasis>,
    radical_memberships: Vec<Membership>,
    polynomial_basis: Vec<Series>,
    cofactors: Vec<Vec<Series>>,
    lift: Vec<Option<Vec<Series>>>,
    syzygies: Vec<Vec<Series>>,
}

impl Findings {
    pub fn read(object: &mut Object, problem: &Problem) -> Result<Self> {
        let algebra = problem.algebra();
        let row = |value| series(algebra, value);
        let row_or_null = |value| match value {
            Value::Null => Ok(None),
            value => row(value).map(Some),
        };
        let in_radical: Vec<_> =
            object.or_default("radical_contains", |value| list(value, boolean))?;
        if !in_radical.is_empty() {
            object.expect(&["radical_membership"])?;
        }
        Ok(Self {
            degree: object.optional("degree", natural)?,
            points: object.or_default("points", |value| {
                list(value, |item| zeros::read_point(item, algebra))
            })?,
            in_extensions: object.or_default("in_extensions", natural)?,
            valuations: object.or_default("valuations", |value| {
                list(value, |item| zeros::read_class(item, algebra))
            })?,
            ideals: read_ideals(object, problem)?,
            radical_memberships: object.or_default("radical_membership", |value| {
                read_memberships(value, &in_radical)
            })?,
            polynomial_basis: object.or_default("polynomial_basis", row)?,
            cofactors: object.or_default("cofactors", |value| list(value, row))?,
            lift: object.or_default("lift", |value| list(value, row_or_null))?,
            syzygies: object.or_default("syzygies", |value| list(value, row))?,
        })
    }

    pub fn write(&self, problem: &Problem) -> Entries {
        let algebra = problem.algebra();
        let asked = |word: Ask, value| (word.name(), problem.asks(word).then_some(value));
        let rows = |rows: &[Vec<Series>]| rows.iter().map(|row| strings(row)).collect();
        let points = self.points.iter().map(zeros::write_point);
        let classes = self
            .valuations
            .iter()
            .map(|class| zeros::write_class(class, algebra));
        let mut map = present([
            asked(
                Ask::Degree,
                self.degree.as_ref().map_or(Value::Null, Value::number),
            ),
            asked(Ask::Points, points.collect()),
            (
                "in_extensions",
                problem
                    .asks(Ask::Points)
                    .then(|| Value::number(self.in_extensions)),
            ),
            asked(Ask::Valuations, classes.collect()),
        ]);

        let mut certificates = Entries::new();
        for (operation, basis) in &self.ideals {
            let key = operation.name().to_owned();
            map.push((key.clone(), strings(&basis.elements)));
            certificates.push((key, basis.certificate.map_or(Value::Null, Value::string)));
        }

        let in_radical = self
            .radical_memberships
            .iter()
            .map(|membership| Value::Bool(membership.holds()));
        let lifts = self
            .lift
            .iter()
            .map(|row| row.as_deref().map_or(Value::Null, strings));
        let reply = |key, items| (key, problem.questions.reply(key, items));
        map.extend(present([
            (
                "certificates",
                (!certificates.is_empty()).then_some(Value::Object(certificates)),
            ),
            reply("radical_contains", in_radical.collect()),
            reply(
                "radical_membership",
                write_memberships(&self.radical_memberships),
            ),
            asked(Ask::PolynomialBasis, strings(&self.polynomial_basis)),
            asked(Ask::Cofactors, rows(&self.cofactors)),
            reply("lift", lifts.collect()),
            asked(Ask::Syzygies, rows(&self.syzygies)),
        ]));
        map
    }
}

fn read_ideals(object: &mut Object, problem: &Problem) -> Result<BTreeMap<Operation, StoredBasis>> {
    let names: Vec<_> = Operation::ALL
        .iter()
        .map(|operation| operation.name())
        .collect();
    let mut certificates = object.or_default("certificates", |value| Object::new(value, &names))?;
    let mut ideals = BTreeMap::new();
    for &operation in Operation::ALL {
        let algebra = match problem
            .eliminate()?
            .filter(|_| operation == Operation::Eliminate)
        {
            Some(dropped) => problem.algebra().without_variables(&dropped)?,
            None => problem.algebra().clone(),
        };
        if let Some(elements) =
            object.optional(operation.name(), |value| series(&algebra, value))?
        {
            let certificate = certificates
                .optional(operation.name(), certificate)
                .map_err(|error| error.within("certificates"))?;
            ideals.insert(
                operation,
                StoredBasis {
                    algebra,
                    elements,
                    certificate,
                },
            );
        }
    }
    Ok(ideals)
}

pub(super) fn certificate(value: Value) -> Result<Certificate> {
    let parsed = text(value)?.parse();
    parsed.map_err(|error: tate_division::Error| Error::Invalid(error.to_string()))
}

impl Answer {
    /// Sets the dimension of the quotient; `None` if it is infinite.
    #[must_use]
    pub fn with_degree(mut self, degree: Option<Natural>) -> Self {
        self.findings.degree = degree;
        self
    }

    /// Sets the zeros in K, and the number of the others.
    #[must_use]
    pub fn with_points(mut self, points: Vec<Point>, in_extensions: usize) -> Self {
        (self.findings.points, self.findings.in_extensions) = (points, in_extensions);
        self
    }

    /// Sets the valuations of the zeros.
    #[must_use]
    pub fn with_valuations(mut self, classes: Vec<ValuationCount>) -> Self {
        self.findings.valuations = classes;
        self
    }

    /// Sets the result of `operation`.
    #[must_use]
    pub fn with_ideal(mut self, operation: Operation, basis: &GroebnerBasis) -> Self {
        let stored = StoredBasis {
            algebra: basis.algebra().clone(),
            elements: basis.elements().to_vec(),
            certificate: basis.certificate(),
        };
        self.findings.ideals.insert(operation, stored);
        self
    }

    /// Sets the memberships in the radical.
    #[must_use]
    pub fn with_radical_memberships(mut self, memberships: Vec<Membership>) -> Self {
        self.findings.radical_memberships = memberships;
        self
    }

    /// Sets the basis of exact polynomials.
    #[must_use]
    pub fn with_polynomial_basis(mut self, polynomials: Vec<Series>) -> Self {
        self.findings.polynomial_basis = polynomials;
        self
    }

    /// Sets the cofactors of the basis.
    #[must_use]
    pub fn with_cofactors(mut self, rows: Vec<Vec<Series>>) -> Self {
        self.findings.cofactors = rows;
        self
    }

    /// Sets the cofactors of the series to lift.
    #[must_use]
    pub fn with_lift(mut self, rows: Vec<Option<Vec<Series>>>) -> Self {
        self.findings.lift = rows;
        self
    }

    /// Sets the relations among the generators.
    #[must_use]
    pub fn with_syzygies(mut self, rows: Vec<Vec<Series>>) -> Self {
        self.findings.syzygies = rows;
        self
    }

    /// The answer to [`Ask::Degree`]; `None` if it is infinite or was not asked.
    pub fn degree(&self) -> Option<&Natural> {
        self.findings.degree.as_ref()
    }

    /// The answer to [`Ask::Points`].
    pub fn points(&self) -> &[Point] {
        &self.findings.points
    }

    /// How many zeros are not among the [`points`](Self::points), with their multiplicities.
    pub fn in_extensions(&self) -> usize {
        self.findings.in_extensions
    }

    /// The answer to [`Ask::Valuations`].
    pub fn valuations(&self) -> &[ValuationCount] {
        &self.findings.valuations
    }

    /// The result of `operation`, if it was asked.
    pub fn ideal(&self, operation: Operation) -> Option<&StoredBasis> {
        self.findings.ideals.get(&operation)
    }

    /// The answers to [`Problem::radical_contains`].
    pub fn radical_memberships(&self) -> &[Membership] {
        &self.findings.radical_memberships
    }

    /// The answer to [`Ask::PolynomialBasis`].
    pub fn polynomial_basis(&self) -> &[Series] {
        &self.findings.polynomial_basis
    }

    /// A row for each element of the basis, with a series for each generator.
    pub fn cofactors(&self) -> &[Vec<Series>] {
        &self.findings.cofactors
    }

    /// A row for each series of [`Problem::lift`], or `None` if it is no member.
    pub fn lift(&self) -> &[Option<Vec<Series>>] {
        &self.findings.lift
    }

    /// Rows that generate the relations among the generators.
    pub fn syzygies(&self) -> &[Vec<Series>] {
        &self.findings.syzygies
    }
}
