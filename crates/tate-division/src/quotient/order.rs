//! The change of order: FGLM modulo `π`, then one linear system that loses no digit.

use hashbrown::HashMap;
use padic::{Budget, Valuation};
use tate_terms::{Monomial, MonomialOrder};

use super::forms::Forms;
use super::span::Span;
use super::torsion::{Torsion, relations};
use super::{FiniteQuotient, MAX_DEGREE, element, predecessors, times_variable};
use crate::engine::{LeadingSeries, reduced_basis, residue_ring};
use crate::{Error, GroebnerBasis, Result};

impl GroebnerBasis {
    /// The basis of the same ideal for another monomial order, by linear algebra.
    ///
    /// It keeps the certificate and the [precision](Self::precision), but for less than one digit
    /// with fractional radii. The cost is cubic in the degree.
    ///
    /// ```
    /// # use padic::{Field, Prime};
    /// # use tate_division::engine::interreduce;
    /// # use tate_series::Algebra;
    /// # use tate_terms::MonomialOrder;
    /// let field = Field::padic(Prime::new(5u32)?);
    /// let algebra = Algebra::builder(field, ["x", "y"]).precision(2).build()?;
    /// let (x, y) = (&algebra.variable(0)?, &algebra.variable(1)?);
    /// let basis = interreduce(&algebra, &[x * x + y, y * y + x], None)?;
    ///
    /// let lex = basis.change_order(MonomialOrder::lex())?;
    /// assert_eq!(lex.to_string(), "x + y^2 + O(5^2)\ny^4 + y + O(5^2)\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`quotient`](Self::quotient). Over `K°` the staircase that must be finite is that of the
    /// elements of valuation 0, and the log-radii must be integers.
    pub fn change_order(&self, order: MonomialOrder) -> Result<Self> {
        let target = self.algebra().to_builder().order(order).build()?;
        let is_fractional = target.log_radii().denominator() > 1;
        let (monic, precision) = match target.is_integral() {
            true if is_fractional => return Err(Error::FractionalRadii),
            true => (self.first_layer()?, self.precision()),
            false => (self.clone(), self.relative_precision()),
        };
        if precision.floor() < 1 {
            return Err(Error::UnknownLeadingTerm { precision });
        }
        let ring = residue_ring(&target, precision.ceil() + i64::from(is_fractional))?;
        let quotient = FiniteQuotient::new(&monic, monic.staircase_up_to(MAX_DEGREE)?, ring);
        let mut forms = Forms::new(&quotient);
        let (staircase, leads) = new_staircase(&quotient, &mut forms, target.order())?;

        let mut tails = forms.matrix(&leads)?;
        quotient.ring().negate(tails.words_mut());
        let tails = tails.stack(&relations(self, &quotient)?);
        let mut tails = forms.matrix(&staircase)?.solve(&tails)?;
        let relations = (leads.len()..tails.rows()).map(|row| tails.row(row).to_vec());
        let torsion = Torsion::new(&quotient, &staircase, relations.collect())?;

        let mut elements = torsion.elements()?;
        for (row, lead) in leads.iter().enumerate() {
            torsion.reduce(tails.row_mut(row), 0)?;
            elements.push(element(
                quotient.ring(),
                (0, lead),
                &staircase,
                tails.row(row),
            )?);
        }
        let mut series = Vec::with_capacity(elements.len());
        for element in elements {
            series.extend(LeadingSeries::new(
                target.from_residues(element, 0, precision)?,
            ));
        }
        Ok(reduced_basis(
            &target,
            series,
            precision,
            self.certificate(),
        ))
    }

    /// The elements of valuation 0, as divisors over `K`.
    fn first_layer(&self) -> Result<Self> {
        let algebra = self.algebra().over_field();
        let mut elements = Vec::new();
        for g in self.leading_series() {
            if g.valuation == Valuation::ZERO {
                elements.extend(LeadingSeries::new(g.series.in_algebra(&algebra)?));
            }
        }
        Ok(reduced_basis(&algebra, elements, self.precision(), None))
    }
}

/// The standard monomials for `order`, increasing, and the minimal leading monomials.
fn new_staircase(
    quotient: &FiniteQuotient,
    forms: &mut Forms<'_>,
    order: &MonomialOrder,
) -> Result<(Vec<Monomial>, Vec<Monomial>)> {
    let algebra = quotient.algebra();
    let (variables, field) = (algebra.variables().len(), residue_ring(algebra, 1)?);
    let excess = |monomial: &Monomial| algebra.log_radii().excess(monomial.exponents());
    let excesses: Vec<u32> = quotient.monomials().iter().map(excess).collect();

    let (mut staircase, mut leads, mut span) = (Vec::new(), Vec::new(), Span::new(&field));
    // Decreasing. A monomial joins them once all its predecessors are standard.
    let mut candidates = vec![Monomial::one(variables)];
    let mut standard_predecessors: HashMap<Monomial, usize> = HashMap::new();
    while let Some(monomial) = candidates.pop() {
        Budget::check_current()?;
        let (own, mut residue) = (
            excess(&monomial),
            field.convert(quotient.ring(), forms.get(&monomial)?),
        );
        // A unit times a monomial of greater excess is smaller than this monomial.
        let entries = residue.chunks_exact_mut(field.width()).zip(&excesses);
        (entries.filter(|entry| *entry.1 != own)).for_each(|entry| entry.0.fill(0));
        if !span.insert(residue)? {
            leads.push(monomial);
            continue;
        }
        for next in (0..variables).map(|variable| times_variable(&monomial, variable)) {
            let count = standard_predecessors.entry(next.clone()).or_default();
            *count += 1;
            if *count == predecessors(&next).count() {
                let is_greater =
                    |m: &Monomial| order.compare(m.exponents(), next.exponents()).is_gt();
                candidates.insert(candidates.partition_point(is_greater), next);
            }
        }
        staircase.push(monomial);
    }
    Ok((staircase, leads))
}
