//! Markdown tables that appear row by row, and the figures in their cells.

use std::fmt::{self, Display, Formatter};

use crate::process::{Measurement, Time};

/// The cell of something that was not measured.
pub const NONE: &str = "–";

/// A table whose heading waits for its first row, so that an empty one leaves no trace.
pub struct Table {
    title: String,
    /// Those of the first row. Later rows have these or fewer.
    columns: Vec<String>,
}

/// Cells under the names of their columns.
pub struct Row(Vec<(String, String)>);

impl Table {
    pub fn new(title: &str) -> Self {
        Self {
            title: title.into(),
            columns: Vec::new(),
        }
    }

    pub fn print(&mut self, row: Row) {
        if self.columns.is_empty() {
            self.columns = row.0.iter().map(|(column, _)| column.clone()).collect();
            let (heading, rule) = (self.columns.join(" | "), " --- |".repeat(row.0.len()));
            println!("\n### {}\n\n| {heading} |\n|{rule}", self.title);
        }
        let cell = |name: &String| {
            let found = row.0.iter().find(|(column, _)| column == name);
            found.map_or("", |(_, cell)| cell)
        };
        let cells: Vec<&str> = self.columns.iter().map(cell).collect();
        println!("| {} |", cells.join(" | "));
    }

    /// Prints the geometric mean of a column of ratios, if it has one.
    pub fn print_mean(&mut self, ratios: &[Ratio]) {
        let mean = Ratio::geometric_mean(ratios);
        if ratios.len() > 1 && mean != Ratio::Unknown {
            self.print(Row::new("geometric mean").cell(SPEED_UP, mean));
        }
    }
}

/// The column of our speed against another program's.
pub const SPEED_UP: &str = "times as fast";

impl Row {
    pub fn new(problem: &str) -> Self {
        Self(Vec::new()).cell("problem", problem)
    }

    pub fn cell(mut self, column: &str, value: impl Display) -> Self {
        self.0.push((column.into(), value.to_string()));
        self
    }

    /// The time of a run, unless its program is absent.
    pub fn time(self, column: &str, run: &Measurement) -> Self {
        match run.time {
            Time::Absent => self,
            time => self.cell(column, time),
        }
    }

    /// The same with the peak memory.
    pub fn cost(self, column: &str, run: &Measurement) -> Self {
        let megabytes = run.peak_bytes as f64 / 1e6;
        match run.time {
            Time::Absent => self,
            time => self.cell(column, format!("{time} ({megabytes:.0} MB)")),
        }
    }

    /// The quotient of two times, unless a program is absent.
    pub fn ratio(self, column: &str, numerator: &Measurement, denominator: &Measurement) -> Self {
        match (numerator.time, denominator.time) {
            (Time::Absent, _) | (_, Time::Absent) => self,
            (numerator, denominator) => self.cell(column, Ratio::of(numerator, denominator)),
        }
    }

    /// The cost of another program, and how many times as fast we are.
    pub fn against(self, program: &str, theirs: &Measurement, ours: &Measurement) -> Self {
        self.cost(program, theirs).ratio(SPEED_UP, theirs, ours)
    }

    /// What a run printed under `key`.
    pub fn result(self, column: &str, run: &Measurement, key: &str) -> Self {
        self.cell(column, run.value(key).unwrap_or(NONE))
    }
}

impl Display for Time {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Seconds(seconds) if seconds < 1e-3 => write!(out, "{} µs", figure(seconds * 1e6)),
            Self::Seconds(seconds) if seconds < 1.0 => write!(out, "{} ms", figure(seconds * 1e3)),
            Self::Seconds(seconds) => write!(out, "{} s", figure(seconds)),
            Self::Over(limit) => write!(out, "> {limit} s"),
            Self::Failed => write!(out, "fails"),
            Self::Absent => out.write_str(NONE),
        }
    }
}

/// Three significant digits, or all those before the point.
fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

/// A quotient of two times.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ratio {
    Exactly(f64),
    /// The numerator is a time limit.
    Above(f64),
    /// The denominator is a time limit.
    Below(f64),
    Unknown,
}

impl Ratio {
    pub fn of(numerator: Time, denominator: Time) -> Self {
        match (numerator, denominator) {
            (Time::Seconds(a), Time::Seconds(b)) => Self::Exactly(a / b),
            (Time::Over(a), Time::Seconds(b)) => Self::Above(a / b),
            (Time::Seconds(a), Time::Over(b)) => Self::Below(a / b),
            _ => Self::Unknown,
        }
    }

    /// The quotient of two amounts, of which either may be missing.
    pub fn of_amounts(numerator: Option<f64>, denominator: Option<f64>) -> Self {
        (numerator.zip(denominator)).map_or(Self::Unknown, |(a, b)| Self::Exactly(a / b))
    }

    /// Unknown unless every ratio is at least bounded below: no loss is left out of a mean.
    pub fn geometric_mean(ratios: &[Self]) -> Self {
        let logarithms = ratios.iter().map(|ratio| match ratio {
            Self::Exactly(value) | Self::Above(value) => Some(value.ln()),
            _ => None,
        });
        let Some(sum) = logarithms
            .sum::<Option<f64>>()
            .filter(|_| !ratios.is_empty())
        else {
            return Self::Unknown;
        };
        let mean = (sum / ratios.len() as f64).exp();
        match ratios.iter().any(|ratio| matches!(ratio, Self::Above(_))) {
            true => Self::Above(mean),
            false => Self::Exactly(mean),
        }
    }
}

impl Display for Ratio {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Exactly(value) => write!(out, "{}", figure(value)),
            Self::Above(value) => write!(out, "> {}", figure(value)),
            Self::Below(value) => write!(out, "< {}", figure(value)),
            Self::Unknown => out.write_str(NONE),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_limit_counts_only_on_the_side_that_it_proves() {
        let (limit, quick) = (Time::Over(60.0), Time::Seconds(0.5));
        assert_eq!(Ratio::of(limit, quick).to_string(), "> 120");
        assert_eq!(Ratio::of(quick, limit).to_string(), "< 0.00833");
        assert_eq!(Ratio::of(limit, limit).to_string(), NONE);
    }

    #[test]
    fn a_mean_keeps_its_limits_and_its_failures() {
        let mean = |last| Ratio::geometric_mean(&[Ratio::Exactly(2.0), last]).to_string();
        assert_eq!(mean(Ratio::Exactly(8.0)), "4.00");
        assert_eq!(mean(Ratio::Above(8.0)), "> 4.00");
        assert_eq!(mean(Ratio::Below(8.0)), NONE);
    }
}
