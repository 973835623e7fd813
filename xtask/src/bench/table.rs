//! Markdown tables that appear row by row, and the figures in their cells.

use std::fmt::{self, Display, Formatter};

use crate::process::{Measurement, Time};

/// The cell of something that was not measured.
pub const NONE: &str = "–";

/// A table whose heading waits for its first row, so that an empty one leaves no trace.
pub struct Table {
    heading: Option<String>,
}

impl Table {
    /// `columns` are separated by ` | `.
    pub fn new(title: &str, columns: &str) -> Self {
        let rule = " --- |".repeat(columns.split('|').count());
        let heading = format!("\n### {title}\n\n| {columns} |\n|{rule}");
        Self {
            heading: Some(heading),
        }
    }

    /// The usual row: two costs, their ratio, and what follows from it.
    pub fn comparison(
        &mut self,
        name: &str,
        runs: [Option<&Measurement>; 2],
        ratio: Ratio,
        verdict: &str,
    ) {
        self.row(&[&name, &cost(runs[0]), &cost(runs[1]), &ratio, &verdict]);
    }

    pub fn row(&mut self, cells: &[&dyn Display]) {
        if let Some(heading) = self.heading.take() {
            println!("{heading}");
        }
        let cells: Vec<String> = cells.iter().map(ToString::to_string).collect();
        println!("| {} |", cells.join(" | "));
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
        }
    }
}

/// Three significant digits, or all those before the point.
fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

pub fn megabytes(measurement: &Measurement) -> f64 {
    measurement.peak_bytes as f64 / 1e6
}

/// The cell with the time and the peak memory.
pub fn cost(measurement: Option<&Measurement>) -> String {
    measurement.map_or(NONE.into(), |run| {
        format!("{} ({:.0} MB)", run.time, megabytes(run))
    })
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

    /// How many times as fast we are as a peer, if it ran.
    pub fn against(theirs: Option<&Measurement>, ours: &Measurement) -> Self {
        theirs.map_or(Self::Unknown, |theirs| Self::of(theirs.time, ours.time))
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

    /// The cell for a target that is a lower bound.
    pub fn at_least(self, target: f64) -> String {
        let met = matches!(self, Self::Exactly(value) | Self::Above(value) if value >= target);
        format!("≥ {target}: {}", verdict(met))
    }

    /// The cell for a target that is an upper bound.
    pub fn at_most(self, target: f64) -> String {
        let met = matches!(self, Self::Exactly(value) | Self::Below(value) if value <= target);
        format!("≤ {target}: {}", verdict(met))
    }
}

pub fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "**missed**" }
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
        assert_eq!(Ratio::of(limit, quick).at_least(100.0), "≥ 100: met");
        assert_eq!(Ratio::of(limit, quick).at_most(200.0), "≤ 200: **missed**");
        assert_eq!(
            Ratio::of(quick, limit).at_least(0.001),
            "≥ 0.001: **missed**"
        );
    }

    #[test]
    fn a_mean_keeps_its_limits_and_its_failures() {
        let mean = |last| Ratio::geometric_mean(&[Ratio::Exactly(2.0), last]).to_string();
        assert_eq!(mean(Ratio::Exactly(8.0)), "4.00");
        assert_eq!(mean(Ratio::Above(8.0)), "> 4.00");
        assert_eq!(mean(Ratio::Below(8.0)), NONE);
    }
}
