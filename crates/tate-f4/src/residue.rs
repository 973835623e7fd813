//! F4 modulo π. It finds the layer's leading monomials, and which rows lead to them.

use hashbrown::HashMap;

use tate_buchberger::{Pair, Pairs};

use crate::basis::{Basis, Leads, Rule};
use crate::matrix::{Echelon, Matrix, Reach};
use crate::monomials::{Id, Monomials};
use crate::row::{Row, Scaled, is_zero};
use crate::stop::Result;
use crate::workspace::Workspace;

/// A generator of a layer, whose leading coefficient is a unit.
pub(crate) struct Input {
    pub lead: Id,
    pub row: Row,
}

impl Input {
    /// `row` has a unit coefficient.
    pub fn new(row: Row, monomials: &Monomials) -> Self {
        let terms = row.valuations(monomials).zip(row.monomials.iter().copied());
        let greatest = terms.min_by(|a, b| a.0.cmp(&b.0).then_with(|| monomials.compare(b.1, a.1)));
        let lead = greatest.map_or(Id::ONE, |(_, lead)| lead);
        Self { lead, row }
    }
}

/// Where a row of a matrix comes from.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Source {
    Input(usize),
    /// The multiple of a rule with this leading monomial.
    Multiple {
        lead: Id,
        rule: usize,
    },
}

impl Source {
    pub fn lead(self, inputs: &[Input]) -> Id {
        match self {
            Self::Input(index) => inputs[index].lead,
            Self::Multiple { lead, .. } => lead,
        }
    }

    pub fn row(self, inputs: &[Input], basis: &Basis, monomials: &mut Monomials) -> Result<Scaled> {
        let row = match self {
            Self::Input(index) => inputs[index].row.clone(),
            Self::Multiple { lead, rule } => basis.rules[rule].element(lead, monomials)?,
        };
        Ok(Scaled::monic(self.lead(inputs), row, monomials))
    }
}

/// One matrix of F4.
pub(crate) struct Step {
    /// For each lcm, the rule whose multiple is the pivot. The other halves of its pairs are rows.
    pub pivots: HashMap<Id, usize>,
    pub rows: Vec<Source>,
}

/// The steps that found new elements, each with only the rows that did.
pub(crate) struct Trace {
    pub steps: Vec<Step>,
    pub leads: Leads,
}

/// Completes `known`, a Gröbner basis modulo π, with `inputs`.
pub(crate) fn learn(known: &[Rule], inputs: &[Input], workspace: &mut Workspace) -> Result<Trace> {
    let ring = &workspace.residue_field()?;
    let monomials = &workspace.monomials;
    let residue = |lead, row: &Row| {
        let level = monomials.excess(lead);
        let keep = |id, value: &[u64]| monomials.excess(id) == level && !is_zero(value);
        row.convert(ring).filter(keep)
    };
    let rules =
        (known.iter()).map(|rule| Rule::new(rule.lead, residue(rule.lead, &rule.tail), monomials));
    let mut basis = Basis::of(ring, rules, monomials);
    let inputs: Vec<_> = (inputs.iter())
        .map(|&Input { lead, ref row }| Input {
            lead,
            row: residue(lead, row),
        })
        .collect();

    let mut queue = Queue::new(&basis, &inputs, monomials);
    let mut steps = Vec::new();
    while let Some((degree, mut step)) = queue.pop(&mut workspace.monomials) {
        (workspace.degree, workspace.pairs_left) = (degree, queue.pairs.len());
        let rules = reduce(&mut step, &inputs, &basis, workspace)?;
        if rules.is_empty() {
            continue;
        }
        steps.push(step);
        for rule in rules {
            let lead = workspace.monomials.exponents(rule.lead);
            queue.pairs.insert(lead, degree.max(rule.degree));
            basis.insert(rule, &workspace.monomials);
        }
        if basis.leads.is_unit() {
            break;
        }
    }
    Ok(Trace {
        steps,
        leads: basis.leads,
    })
}

/// The new rules of one step. Leaves in `step` only the rows that gave one.
fn reduce(
    step: &mut Step,
    inputs: &[Input],
    basis: &Basis,
    workspace: &mut Workspace,
) -> Result<Vec<Rule>> {
    let rows = (step.rows.iter())
        .map(|source| source.row(inputs, basis, &mut workspace.monomials))
        .collect::<Result<_>>()?;
    let matrix = Matrix::preprocess(rows, basis, &step.pivots, Reach::everything(1), workspace)?;

    let (monomials, workers) = (&workspace.monomials, workspace.workers);
    let columns = &matrix.remaining_monomials;
    let mut echelon = Echelon::new(&basis.ring, columns, workers);
    let mut useful = Vec::new();
    // Most rows vanish against the pivots of earlier waves, which the threads can see for themselves.
    let wave = matrix.block_size() * workers.wave();
    for start in (0..step.rows.len()).step_by(wave) {
        let rows = start..step.rows.len().min(start + wave);
        let survivors = matrix.eliminate(rows, false, workers, |index, mut remainder| {
            echelon.reduce(&mut remainder.values);
            (!is_zero(&remainder.values)).then_some((step.rows[index], remainder.values))
        })?;
        for (source, values) in survivors.into_iter().flatten() {
            if echelon.insert(values, monomials.excess(source.lead(inputs)), monomials)? {
                useful.push(source);
            }
        }
    }
    step.rows = useful;
    let rule = |(pivot, values): (usize, Vec<u64>)| {
        let after = &values[(pivot + 1) * basis.ring.width()..];
        let tail = Row::from_dense(&basis.ring, &columns[pivot + 1..], after);
        Rule::new(columns[pivot], tail.negated(), monomials)
    };
    Ok(echelon.into_rows().into_iter().map(rule).collect())
}

/// The pairs and inputs that are still to be reduced.
struct Queue {
    pairs: Pairs,
    /// By decreasing degree.
    inputs: Vec<(u64, usize)>,
    /// Where the order ignores the degree, the lcm's says little of a pair's size.
    by_sugar: bool,
}

impl Queue {
    fn new(known: &Basis, inputs: &[Input], monomials: &Monomials) -> Self {
        let mut pairs = Pairs::new(monomials.variables());
        for rule in &known.rules {
            pairs.insert(monomials.exponents(rule.lead), rule.degree);
        }
        while pairs.pop_lowest_degree().is_some() {}
        let degrees = inputs.iter().map(|input| input.row.degree(monomials));
        let mut inputs: Vec<_> = degrees.zip(0..).collect();
        inputs.sort_unstable_by(|a, b| b.cmp(a));
        Self {
            pairs,
            inputs,
            by_sugar: !monomials.is_graded(),
        }
    }

    /// Everything of the lowest degree.
    fn pop(&mut self, monomials: &mut Monomials) -> Option<(u64, Step)> {
        let of_pairs = match self.by_sugar {
            true => self.pairs.lowest_sugar(),
            false => self.pairs.lowest_degree(),
        };
        let of_inputs = self.inputs.last().map(|&(degree, _)| degree);
        let degree = of_pairs.into_iter().chain(of_inputs).min()?;
        let pairs = match self.by_sugar {
            _ if of_pairs != Some(degree) => None,
            true => self.pairs.pop_lowest_sugar(),
            false => self.pairs.pop_lowest_degree(),
        };
        let mut step = Step::of_pairs(&pairs.unwrap_or_default(), monomials);
        while let Some((_, input)) = self.inputs.pop_if(|input| input.0 == degree) {
            step.rows.push(Source::Input(input));
        }
        Some((degree, step))
    }
}

impl Step {
    fn of_pairs(pairs: &[Pair], monomials: &mut Monomials) -> Self {
        let mut halves = Vec::new();
        for pair in pairs {
            let lcm = monomials.intern(pair.lcm());
            halves.extend([(lcm, pair.first()), (lcm, pair.second())]);
        }
        // Rows with close leads use the same reducers, so they should share a block.
        halves.sort_unstable_by(|a, b| monomials.compare(a.0, b.0).then(a.1.cmp(&b.1)));
        halves.dedup();
        let mut pivots = HashMap::new();
        let mut rows = Vec::new();
        for (lead, rule) in halves {
            if *pivots.entry(lead).or_insert(rule) != rule {
                rows.push(Source::Multiple { lead, rule });
            }
        }
        Self { pivots, rows }
    }
}
