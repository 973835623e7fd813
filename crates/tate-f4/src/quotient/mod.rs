//! Normal forms when the staircase is finite.
//!
//! Closing a matrix under all N digits takes about N^n columns. A table of the border's normal
//! forms does the same work in a fixed size. It is the fixed point of a program that is read off
//! the replay, and that gains a digit each time it runs.

mod compile;
mod evaluate;
mod iterate;
mod newton;
mod overflow;
mod program;
mod staircase;

pub(crate) use overflow::{Overflow, OverflowId, Overflows};
pub(crate) use staircase::Staircase;

use padic::ResidueRing;

use self::compile::Compiler;

use crate::basis::Rule;
use crate::monomials::{Id, Monomials, Ticks};
use crate::replay::Replayed;
use crate::row::Row;
use crate::stop::Result;
use crate::workspace::Workspace;

pub(crate) struct Quotient {
    staircase: Staircase,
    ring: ResidueRing,
    precision: Ticks,
    /// The normal forms of the border, end to end.
    table: Vec<u64>,
}

impl Quotient {
    pub fn new(
        staircase: Staircase,
        replayed: &Replayed,
        (ring, precision): (&ResidueRing, Ticks),
        workspace: &mut Workspace,
    ) -> Result<Self> {
        let compiler = Compiler::new(&staircase, ring, workspace);
        let program = compiler.improvement(&replayed.rules, &replayed.overflows)?;
        workspace
            .meter
            .spend_products(program.cost().saturating_mul(ring.digits() as usize))?;
        workspace.report(staircase.border.len(), staircase.standard.len());
        let leads = replayed
            .rules
            .iter()
            .map(|(rule, _)| staircase.border_index(rule.lead));
        let (mut core, mut rest) = program.split(leads);
        let table = newton::solve(&mut core, precision, workspace.workers)?;
        let table = rest.improve(&table, 1, workspace.workers)?;
        Ok(Self {
            staircase,
            ring: ring.clone(),
            precision,
            table,
        })
    }

    /// The reduced element with this minimal lead.
    pub fn rule(&self, lead: Id, monomials: &Monomials) -> Rule {
        let index = self.staircase.border_index(lead);
        let stride = self.staircase.standard.len() * self.ring.width();
        let tail = self.row(&self.table[index * stride..][..stride]);
        let tail = tail.below(self.precision + monomials.excess(lead), monomials);
        Rule::new(lead, tail, monomials)
    }

    pub fn normal_forms(&self, rows: &[&Row], workspace: &mut Workspace) -> Result<Vec<Row>> {
        let compiler = Compiler::new(&self.staircase, &self.ring, workspace);
        let (mut program, outputs) = compiler.normal_forms(rows)?;
        workspace.meter.spend_products(program.cost())?;
        let stride = program.stride();
        let registers = program.run(&self.table, 1, workspace.workers)?;
        Ok(outputs
            .iter()
            .map(|&at| self.row(&registers[at * stride..][..stride]))
            .collect())
    }

    fn row(&self, vector: &[u64]) -> Row {
        Row::from_dense(&self.ring, &self.staircase.standard, vector)
    }
}
