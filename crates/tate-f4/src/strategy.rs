//! The whole strategy: the layers in order, and how each is lifted from its run modulo π.

use std::collections::BTreeMap;

use padic::{Field, ResidueRing, Valuation};
use tate_buchberger::Result;

use crate::basis::{Basis, Rule};
use crate::horizon::Horizon;
use crate::layer::Layer;
use crate::matrix::Reach;
use crate::monomials::{Monomials, Ticks};
use crate::quotient::{Quotient, Staircase};
use crate::replay::{Tails, replay};
use crate::residue::{Input, Trace, learn};
use crate::row::{Scaled, ring_for};
use crate::workspace::Workspace;

/// A larger staircase is left to sparse matrices, and so is one whose table has more words.
const LARGEST_STAIRCASE: usize = 1 << 12;
const LARGEST_TABLE: usize = 1 << 24;

/// Elements of the ideal that no layer accounts for yet, by valuation.
struct Waiting {
    precision: Ticks,
    rows: BTreeMap<Ticks, Vec<Scaled>>,
}

impl Waiting {
    fn extend(&mut self, rows: &[Scaled], monomials: &Monomials) {
        for scaled in rows {
            if let Some((valuation, scaled)) = scaled.normalized(self.precision, monomials) {
                self.rows.entry(valuation).or_default().push(scaled);
            }
        }
    }
}

/// A Gröbner basis over K°[η] of the ideal of `generators`, below the valuation `precision`: the
/// layers that have new leads, in order.
pub(crate) fn layers(
    generators: &[Scaled],
    field: &Field,
    precision: Ticks,
    workspace: &mut Workspace,
) -> Result<Vec<Layer>> {
    let residue_field = field.residue_ring(1)?;
    let mut waiting = Waiting {
        precision,
        rows: BTreeMap::new(),
    };
    waiting.extend(generators, &workspace.monomials);
    let mut layers: Vec<Layer> = Vec::new();
    let mut horizon = Horizon::new(waiting.rows.values().map(Vec::len).sum(), precision);
    while let Some((valuation, mut rows)) = waiting.rows.pop_first() {
        if valuation > horizon.last() {
            break;
        }
        let digit = workspace.monomials.denominator();
        workspace.layer = Valuation::new(valuation, digit)?;
        let known = layers.last().map_or(&[][..], |layer| &layer.basis.rules);
        let input = |scaled: &Scaled| Input::new(scaled.row.clone(), &workspace.monomials);
        let inputs: Vec<_> = rows.iter().map(input).collect();
        let trace = learn(known, &inputs, &residue_field, workspace)?;
        crate::trace!(
            "layer {valuation}: {} inputs, {} steps, {} leads",
            inputs.len(),
            trace.steps.len(),
            trace.leads.minimal().count()
        );

        if !trace.steps.is_empty() {
            let ring = ring_for(precision - valuation, field, digit)?;
            let layer = lift(
                &trace,
                known,
                &inputs,
                (&ring, precision),
                valuation,
                workspace,
            )?;
            crate::trace!(
                "lifted: {} terms, degree {:?}",
                layer
                    .basis
                    .rules
                    .iter()
                    .map(|r| r.tail.len())
                    .sum::<usize>(),
                layer.basis.rules.iter().map(|r| r.degree).max()
            );
            let monomials = &mut workspace.monomials;
            horizon.observe(valuation, &trace.leads, monomials)?;
            if valuation == horizon.last() {
                layers.push(layer);
                break;
            }
            rows.extend(layer.s_series(monomials)?);
            for rule in known
                .iter()
                .filter(|rule| !layer.basis.leads.contains(rule.lead))
            {
                let element = rule.element(rule.lead, monomials)?;
                rows.push(layer.scaled(rule.lead, element, monomials));
            }
            layers.push(layer);
        }

        // All of these vanish modulo π, so what is left of them belongs to later layers.
        if let Some(layer) = layers.last() {
            let remainders = layer.reduce(rows, Reach::everything(precision), workspace)?;
            waiting.extend(&remainders, &workspace.monomials);
            crate::trace!(
                "reduced {} rows, waiting {}",
                remainders.len(),
                waiting.rows.values().map(Vec::len).sum::<usize>()
            );
        }
    }
    Ok(layers)
}

/// The reduced basis of a layer at full precision.
fn lift(
    trace: &Trace,
    known: &[Rule],
    inputs: &[Input],
    (ring, precision): (&ResidueRing, Ticks),
    valuation: Ticks,
    workspace: &mut Workspace,
) -> Result<Layer> {
    let inherited = trace
        .leads
        .minimal()
        .filter(|lead| lead.0 < known.len())
        .count();
    let layer = |rules: Vec<Rule>, quotient, monomials: &Monomials| Layer {
        valuation,
        basis: Basis::of(ring, rules, monomials),
        inherited,
        quotient,
    };
    if trace.leads.is_unit() {
        let monomials = &workspace.monomials;
        return Ok(layer(vec![Rule::one(ring, monomials)], None, monomials));
    }
    let relative = (ring, precision - valuation);
    let staircase = Staircase::new(
        &trace.leads,
        crate::knob("STAIR", LARGEST_STAIRCASE),
        &mut workspace.monomials,
    )?
    .filter(|staircase| staircase.table_size() * ring.width() <= LARGEST_TABLE);
    let tails = match staircase {
        Some(_) => Tails::SetAside,
        None => Tails::Carried,
    };
    let replayed = replay(trace, known, inputs, relative, tails, workspace)?;
    crate::trace!("replayed");
    let overflows = replayed
        .rules
        .iter()
        .any(|(_, overflow)| overflow.is_some());
    let Some(staircase) = staircase.filter(|_| overflows) else {
        let rules = replayed.rules.into_iter().map(|(rule, _)| rule);
        return Ok(layer(rules.collect(), None, &workspace.monomials));
    };
    let quotient = Quotient::new(staircase, &replayed, relative, workspace)?;
    let monomials = &workspace.monomials;
    let rules = (replayed.rules.iter()).map(|(rule, _)| quotient.rule(rule.lead, monomials));
    Ok(layer(rules.collect(), Some(quotient), monomials))
}
