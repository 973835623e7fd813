//! The change of radii: the relations among monomials, by their distance from the old staircase.
//!
//! The monomials within any distance span the quotient, so exactly `d` of them are standard, where
//! `d` is the degree. No rank is ever guessed. Those that stand for zeros outside the smaller
//! polydisc move away as the distance grows, and the others are the new staircase.

use hashbrown::HashSet;
use padic::Budget;
use tate_series::{Algebra, Series};
use tate_terms::{LogRadii, Monomial};

use super::forms::Forms;
use super::{FiniteQuotient, element, predecessors, times_variable};
use crate::engine::{interreduce, residue_ring};
use crate::{Certificate, Error, GroebnerBasis, Result};

impl GroebnerBasis {
    /// The basis over `K` of the ideal's restriction to a smaller polydisc, by linear algebra. It
    /// has the zeros that lie there.
    ///
    /// A monomial of degree `e` costs up to `e` times the difference of the radii in digits. Each
    /// element has the precision that is left.
    ///
    /// ```
    /// # use padic::{Field, Prime};
    /// # use tate_division::engine::interreduce;
    /// # use tate_series::Algebra;
    /// # use tate_terms::LogRadii;
    /// let algebra = Algebra::builder(Field::padic(Prime::new(5u32)?), ["x"]).precision(6).build()?;
    /// let x = &algebra.variable(0)?;
    /// let basis = interreduce(&algebra, &[(x + 1) * (x + 5)], None)?;
    ///
    /// let smaller = basis.change_radii(LogRadii::new(vec![(-1).into()])?)?;
    /// assert_eq!(smaller.truncate(3)?.to_string(), "1/5*x + 1 + O(5^3)\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`quotient`](Self::quotient); if a log-radius is greater than ours; or if no digit is left.
    pub fn change_radii(&self, log_radii: LogRadii) -> Result<Self> {
        let target = self.algebra().over_field().to_builder();
        let target = target.log_radii(log_radii).build()?;
        // A larger polydisc may have zeros of which this basis knows nothing.
        self.algebra().big_oh(1.into())?.in_algebra(&target)?;
        restricted_basis(self, &target)
    }
}

/// [`GroebnerBasis::change_radii`] into `target`, which is over `K`, and may also have another order
/// and fewer digits. Its radii may be greater if the caller knows that they add no zero.
pub fn restricted_basis(basis: &GroebnerBasis, target: &Algebra) -> Result<GroebnerBasis> {
    let quotient = basis.quotient()?;
    let certificate = basis
        .over_field()?
        .certificate()
        .map(|_| Certificate::Derived);
    let mut cut = Cut {
        quotient: &quotient,
        target,
        forms: Forms::new(&quotient),
        leads: Vec::new(),
        relations: Vec::new(),
    };
    let mut ball = Ball::new(&quotient);
    // By Macaulay's bound, a Hilbert function that is `d` at the distance `d` can no longer grow.
    while ball.radius < quotient.degree() as u64 {
        let before: HashSet<_> = ball.standard.iter().cloned().collect();
        ball.grow()?;
        if ball.standard.len() > quotient.degree() {
            ball.standard = cut.keep_standard(ball.standard)?;
        }
        // Then these are a staircase with every border monomial leading, so no zero lies outside.
        let is_closed = |m: &Monomial| predecessors(m).all(|(_, m)| before.contains(&m));
        if ball
            .standard
            .iter()
            .all(|m| before.contains(m) && is_closed(m))
        {
            break;
        }
    }
    let is_unit = quotient.degree() == 0 || cut.leads.iter().any(Monomial::is_one);
    match is_unit {
        true => GroebnerBasis::unit_ideal(target),
        false => interreduce(target, &cut.relations, certificate),
    }
}

/// The monomials within `radius` of the old staircase that no known relation there leads with.
struct Ball<'a> {
    /// The maximal monomials of the old staircase.
    corners: Vec<&'a Monomial>,
    radius: u64,
    standard: Vec<Monomial>,
}

impl<'a> Ball<'a> {
    fn new(quotient: &'a FiniteQuotient) -> Self {
        let variables = quotient.algebra().variables().len();
        let is_corner = |m: &&Monomial| {
            (0..variables).all(|k| quotient.position(&times_variable(m, k)).is_none())
        };
        Self {
            corners: quotient.monomials().iter().filter(is_corner).collect(),
            radius: 0,
            standard: quotient.monomials().to_vec(),
        }
    }

    fn contains(&self, monomial: &Monomial) -> bool {
        self.corners.iter().any(|corner| {
            let pairs = monomial.exponents().iter().zip(corner.exponents());
            pairs
                .map(|(&i, &j)| u64::from(i.saturating_sub(j)))
                .sum::<u64>()
                <= self.radius
        })
    }

    /// A relation in this ball is one in the next, and so is its product by a variable.
    fn grow(&mut self) -> Result<()> {
        let standard: HashSet<&Monomial> = self.standard.iter().collect();
        let is_leading = |m: &Monomial| !standard.contains(m) && self.contains(m);
        let (mut next, mut seen) = (Vec::new(), HashSet::new());
        for monomial in &self.standard {
            Budget::check_current()?;
            let products = (0..monomial.exponents().len()).map(|k| times_variable(monomial, k));
            for candidate in products.chain([monomial.clone()]) {
                if !is_leading(&candidate)
                    && !predecessors(&candidate).any(|(_, m)| is_leading(&m))
                    && seen.insert(candidate.clone())
                {
                    next.push(candidate);
                }
            }
        }
        drop(standard);
        self.standard = next;
        self.radius += 1;
        Ok(())
    }
}

/// The relations found so far, with their leading monomials in the smaller polydisc.
struct Cut<'a> {
    quotient: &'a FiniteQuotient,
    target: &'a Algebra,
    forms: Forms<'a>,
    leads: Vec<Monomial>,
    relations: Vec<Series>,
}

impl Cut<'_> {
    /// The standard ones of these monomials, which span the quotient. Each other leads a relation.
    fn keep_standard(&mut self, mut monomials: Vec<Monomial>) -> Result<Vec<Monomial>> {
        let (old, new) = (self.quotient.algebra().log_radii(), self.target.log_radii());
        // By increasing term, so that the pivots are the standard monomials.
        monomials.sort_by(|a, b| {
            let (a, b) = (a.exponents(), b.exponents());
            (new.excess(b).cmp(&new.excess(a))).then_with(|| self.target.order().compare(a, b))
        });
        let digits = i64::from(self.quotient.ring().digits()) - i64::from(old.denominator() > 1);
        let ring = residue_ring(self.target, digits)?;
        let mut forms = self.forms.matrix(&monomials)?.convert(&ring);
        let growth = |m: &Monomial| old.ceiling(m.exponents()) - new.ceiling(m.exponents());
        let most = monomials.iter().map(growth).max().unwrap_or(0);
        for (row, monomial) in monomials.iter().enumerate() {
            let shift = u32::try_from(most - growth(monomial)).unwrap_or(u32::MAX);
            ring.shift_up(forms.row_mut(row), shift);
        }
        let echelon = forms.transpose().echelon(digits as u32)?;
        if echelon.pivots().len() < self.quotient.degree() {
            let precision = self.quotient.basis.precision();
            return Err(Error::UnknownLeadingTerm { precision });
        }

        let pivots = echelon.pivots().iter();
        let standard: Vec<_> = pivots.map(|&column| monomials[column].clone()).collect();
        let (ring, tails) = (echelon.basis().ring(), echelon.basis().transpose());
        let mut leading = echelon.free_columns();
        leading.sort_by_key(|&column| monomials[column].degree());
        for column in leading {
            let lead = &monomials[column];
            if !self.leads.iter().any(|known| known.divides(lead)) {
                let mut tail = tails.row(column).to_vec();
                ring.negate(&mut tail);
                let relation = element(ring, (0, lead), &standard, &tail)?;
                let precision = i64::from(ring.digits()).into();
                (self.relations).push(self.target.from_residues(relation, 0, precision)?);
                self.leads.push(lead.clone());
            }
        }
        Ok(standard)
    }
}
