//! Turns normal forms in the quotient into a program, through NF(m) = NF(x·NF(m/x)).

use hashbrown::HashMap;
use padic::ResidueRing;
use tate_buchberger::Result;

use super::overflow::{OverflowId, Overflows};
use super::program::{Operation, Program, Register};
use super::staircase::{Place, Staircase};
use crate::basis::Rule;
use crate::monomials::Id;
use crate::row::Row;
use crate::workspace::Workspace;

pub(super) struct Compiler<'a, 'b, 'c> {
    program: Program<'a>,
    workspace: &'b mut Workspace<'c>,
    /// For each register, the first stage that can read it.
    ready: Vec<usize>,
    /// The register of a reducible monomial (under no overflow), or of a multiple of an overflow.
    known: HashMap<(Option<OverflowId>, Id), Register>,
}

impl<'a, 'b, 'c> Compiler<'a, 'b, 'c> {
    pub fn new(
        staircase: &'a Staircase,
        ring: &ResidueRing,
        workspace: &'b mut Workspace<'c>,
    ) -> Self {
        let border = staircase.border.iter().map(|&monomial| (None, monomial));
        Self {
            program: Program {
                staircase,
                ring: ring.clone(),
                stages: Vec::new(),
                updates: Vec::new(),
            },
            workspace,
            ready: vec![0; staircase.border.len()],
            known: border.zip(0..).collect(),
        }
    }

    /// The program that computes the normal forms of `rows`, and their registers.
    pub fn normal_forms(mut self, rows: &[&Row]) -> Result<(Program<'a>, Vec<Register>)> {
        let mut registers = Vec::new();
        for row in rows {
            let sum = self.sum(row, Vec::new(), &[])?;
            registers.push(self.push(sum));
        }
        Ok((self.program, registers))
    }

    /// The program that improves the table of the basis with these rules and overflows.
    pub fn improvement(
        mut self,
        rules: &[(Rule, Option<OverflowId>)],
        overflows: &Overflows,
    ) -> Result<Program<'a>> {
        for (index, (overflow, _)) in overflows.0.iter().enumerate() {
            let sources = (overflow.multiples.iter())
                .map(|&(id, multiplier)| self.multiple(Some(id), overflows.0[id.0].1, multiplier))
                .collect::<Result<_>>()?;
            let sum = self.sum(&overflow.terms, sources, &overflow.scalars)?;
            let register = self.push(sum);
            self.known
                .insert((Some(OverflowId(index)), Id::ONE), register);
        }

        let mut minus_one = self.program.ring.one().to_vec();
        self.program.ring.negate(&mut minus_one);
        let rules: HashMap<_, _> = rules.iter().map(|entry| (entry.0.lead, entry)).collect();
        for &monomial in &self.program.staircase.border {
            let update = match rules.get(&monomial) {
                Some((rule, None)) => self.sum(&rule.tail, Vec::new(), &[])?,
                Some((rule, id)) => {
                    self.sum(&rule.tail, vec![self.known[&(*id, Id::ONE)]], &minus_one)?
                }
                // Any other border monomial is a variable times a smaller one.
                None => {
                    let (variable, parent) = self.parent(None, monomial);
                    self.multiply(self.known[&(None, parent)], parent, variable)
                }
            };
            self.program.updates.push(update);
        }
        Ok(self.program)
    }

    /// NF(row) + Σ scalars·sources.
    fn sum(&mut self, row: &Row, mut sources: Vec<Register>, scalars: &[u64]) -> Result<Operation> {
        let (mut positions, mut values, mut scalars) = (Vec::new(), Vec::new(), scalars.to_vec());
        for (monomial, coefficient) in row.terms() {
            if let Some(&Place::Standard(position)) = self.program.staircase.places.get(&monomial) {
                positions.push(position);
                values.extend_from_slice(coefficient);
            } else {
                sources.push(self.multiple(None, Id::ONE, monomial)?);
                scalars.extend_from_slice(coefficient);
            }
        }
        Ok(Operation::Sum {
            positions,
            values,
            sources,
            scalars,
        })
    }

    /// The register of `multiplier` times the overflow of the element with this `lead`, or of the
    /// reducible monomial `multiplier` alone.
    fn multiple(
        &mut self,
        of: Option<OverflowId>,
        lead: Id,
        mut multiplier: Id,
    ) -> Result<Register> {
        let mut path = Vec::new();
        let mut register = loop {
            if let Some(&register) = self.known.get(&(of, multiplier)) {
                break register;
            }
            self.workspace.workers.check()?;
            let (variable, parent) = self.parent(of, multiplier);
            path.push((multiplier, variable, parent));
            multiplier = parent;
        };
        for (multiplier, variable, parent) in path.into_iter().rev() {
            let lead = self.workspace.monomials.product(lead, parent)?;
            register = self.push(self.multiply(register, lead, variable));
            self.known.insert((of, multiplier), register);
        }
        Ok(register)
    }

    /// A variable that divides `monomial`, and the quotient: a known one if there is any. The last
    /// variables are tried first, since they most often keep a monomial standard.
    fn parent(&mut self, of: Option<OverflowId>, monomial: Id) -> (usize, Id) {
        let monomials = &mut self.workspace.monomials;
        let mut fallback = None;
        for (index, &variable) in self.program.staircase.variables.iter().enumerate().rev() {
            if monomials.exponents(monomial)[index] > 0 {
                let parent = monomials.quotient(monomial, variable);
                if self.known.contains_key(&(of, parent)) {
                    return (index, parent);
                }
                fallback.get_or_insert((index, parent));
            }
        }
        fallback.expect("the monomial 1 is standard, and known under each overflow")
    }

    /// Multiplies the vector that belongs to `lead` by a variable.
    fn multiply(&self, source: Register, lead: Id, variable: usize) -> Operation {
        let factor = self.program.staircase.variables[variable];
        Operation::Multiply {
            source,
            variable,
            lowered: self.workspace.monomials.carries(lead, factor),
        }
    }

    fn push(&mut self, operation: Operation) -> Register {
        let stage = match &operation {
            Operation::Multiply { source, .. } => self.ready[*source],
            Operation::Sum { sources, .. } => {
                sources.iter().map(|&at| self.ready[at]).max().unwrap_or(0)
            }
        };
        if stage == self.program.stages.len() {
            self.program.stages.push(Vec::new());
        }
        let register = self.ready.len();
        self.program.stages[stage].push((register, operation));
        self.ready.push(stage + 1);
        register
    }
}
