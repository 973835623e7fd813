//! `tate info`: what the leading terms say about an ideal.

use tate::{Algebra, Ideal, Natural, Valuation};

use super::ideal_of;
use crate::arguments::IdealArguments;
use crate::failure::Result;
use crate::input::read_ideal;
use crate::record::Record;
use crate::session::Session;
use crate::text::{describe, term_text};

pub fn info(arguments: &IdealArguments, json: bool, session: &Session) -> Result<String> {
    let problem = read_ideal(arguments, &[], session)?;
    let summary = Summary::of(&ideal_of(&problem, session)?)?;
    Ok(if json {
        summary.json(problem.algebra())
    } else {
        summary.text(problem.algebra())
    })
}

struct Summary {
    /// The leading terms of each valuation.
    layers: Vec<(Valuation, Vec<String>)>,
    /// `None` for the unit ideal.
    dimension: Option<usize>,
    /// `None` if it is infinite.
    degree: Option<Natural>,
    saturated: bool,
    /// Whether the basis over K, which the dimension and the degree come from, is proved.
    certified: bool,
}

impl Summary {
    fn of(ideal: &Ideal) -> Result<Self> {
        let algebra = ideal.algebra();
        let mut layers: Vec<(Valuation, Vec<String>)> = Vec::new();
        for term in ideal.groebner_basis()?.leading_terms() {
            let valuation = algebra.term_monoid().valuation(&term)?;
            let text = term_text(algebra, &term);
            match layers.last_mut() {
                Some((last, terms)) if *last == valuation => terms.push(text),
                _ => layers.push((valuation, vec![text])),
            }
        }
        // This may take the basis over K with one more digit, which then serves the rest too.
        let saturated = ideal.is_saturated()?;
        Ok(Self {
            layers,
            dimension: ideal.dimension()?,
            degree: ideal.degree()?,
            saturated,
            certified: ideal.over_field()?.groebner_basis()?.is_certified(),
        })
    }

    fn text(&self, algebra: &Algebra) -> String {
        let mut lines = vec![format!("# {}", describe(algebra))];
        lines.push(
            if self.layers.is_empty() {
                "leading terms: none"
            } else {
                "leading terms:"
            }
            .into(),
        );
        for (valuation, terms) in &self.layers {
            lines.push(format!("  valuation {valuation}: {}", terms.join(", ")));
        }
        let over = if algebra.is_integral() {
            " over the field"
        } else {
            ""
        };
        let dimension = self
            .dimension
            .map_or("none, the ideal is the whole algebra".into(), |d| {
                d.to_string()
            });
        let degree = self
            .degree
            .as_ref()
            .map_or("infinite".into(), Natural::to_string);
        lines.push(format!("dimension{over}: {dimension}"));
        lines.push(format!("degree{over}: {degree}"));
        lines.push(format!(
            "saturated: {}",
            if self.saturated { "yes" } else { "no" }
        ));
        lines.push(format!(
            "certified{over}: {}",
            if self.certified {
                "yes"
            } else {
                "no, the basis is only likely"
            }
        ));
        lines.join("\n") + "\n"
    }

    fn json(&self, algebra: &Algebra) -> String {
        let layers = self.layers.iter().map(|(valuation, terms)| {
            let layer = Record::new().with("valuation", valuation.to_string());
            layer.with("terms", terms.clone()).to_string()
        });
        let layers = layers.collect::<Vec<_>>().join(",");
        let degree = self.degree.as_ref();
        let document = Record::over(algebra)
            .with_json("leading_terms", format_args!("[{layers}]"))
            .with("dimension", self.dimension)
            .with_json("degree", degree.map_or("null".into(), Natural::to_string))
            .with("saturated", self.saturated)
            .with("certified", self.certified);
        format!("{document}\n")
    }
}
