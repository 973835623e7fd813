//! The change of radii: solve on a larger polydisc, and cut away the zeros outside.

use tate_buchberger::groebner_basis_with;
use tate_buchberger::precision::{Refinable, Step, raise_digits};
use tate_division::Error::UnknownLeadingTerm;
use tate_division::engine::{restricted_basis, with_certificate};

use super::SharedEngine;
use super::tuning::LARGE_SHARE;
use crate::{
    Algebra, Certificate, GroebnerBasis, Ideal, LogRadii, MonomialOrder, Options, Result, Series,
    Valuation,
};

/// As many exact polynomials as variables, and a larger polydisc with one integer log-radius.
pub(super) struct Enlargement {
    engine: SharedEngine,
    algebra: Algebra,
    generators: Vec<Series>,
    radius: Valuation,
}

impl Enlargement {
    /// `None` unless a finite staircase would prove the basis, as it does on the direct route.
    pub fn new(engine: SharedEngine, ideal: &Ideal) -> Option<Self> {
        let (algebra, generators) = (ideal.algebra(), ideal.generators());
        let radii = algebra.log_radii().values();
        let applies = !algebra.is_integral()
            && radii.len() > 1
            && generators.len() == radii.len()
            && generators.iter().all(Series::is_exact)
            && !ideal.has_more_digits();
        let radius = radii.iter().max()?.ceil().into();
        (applies && radii.iter().any(|&own| own < radius)).then(|| Self {
            engine,
            algebra: algebra.clone(),
            generators: generators.to_vec(),
            radius,
        })
    }

    /// The share of the time that this route deserves.
    pub fn share(&self) -> f64 {
        LARGE_SHARE
    }

    /// The basis, unless the larger polydisc holds infinitely many zeros.
    pub fn basis(&self, options: &Options) -> Result<Option<GroebnerBasis>> {
        let wanted = (options.requested_precision()).unwrap_or(self.algebra.precision());
        let graded = || self.algebra.to_builder().order(MonomialOrder::degrevlex());
        // The extra digit pays for a change of order with fractional radii.
        let target = graded().precision(wanted + 1).build()?;
        let radii = LogRadii::new(vec![self.radius; self.generators.len()])?;
        let larger = graded().log_radii(radii).build()?;
        let generators = self.generators.iter().map(|f| f.in_algebra(&larger));
        let generators = generators.collect::<tate_series::Result<Vec<_>>>()?;

        let needed = i64::from(target.precision());
        let first = needed + self.expected_loss();
        raise_digits(first, |digits| {
            let options = (options.clone()).precision(digits.try_into().unwrap_or(u32::MAX));
            let source = groebner_basis_with(self.engine, &larger, &generators, &options)?;
            if !source.is_certified() || source.degree()?.is_none() {
                return Ok(Step::Done(None));
            }
            let basis = match restricted_basis(&source, &target) {
                Err(UnknownLeadingTerm { .. }) => return Ok(Step::Retry(2 * digits)),
                basis => basis?,
            };
            match needed - basis.precision().floor() {
                0 => Ok(Step::Done(Some(self.finish(basis, wanted)?))),
                missing => Ok(Step::Retry(digits + missing)),
            }
        })
    }

    /// The difference of the radii times Macaulay's bound on the degree of a basis.
    fn expected_loss(&self) -> i64 {
        let degree = |f: &Series| f.monomials().map(|m| m.degree()).max().unwrap_or(0);
        let bound: u64 = self
            .generators
            .iter()
            .map(|f| degree(f).saturating_sub(1))
            .sum();
        let radii = self.algebra.log_radii().values().iter();
        let widest = radii.map(|&own| (self.radius - own).ceil()).max();
        widest.unwrap_or(0).saturating_mul(2 * bound as i64 + 2)
    }

    /// The answer of the direct route: in its order, at its precision, and with its proof.
    fn finish(&self, mut basis: GroebnerBasis, digits: u32) -> Result<GroebnerBasis> {
        if basis.algebra().order() != self.algebra.order() {
            basis = basis.change_order(self.algebra.order().clone())?;
        }
        let certificate = match basis.is_unit_ideal() {
            true => Certificate::UnitIdeal,
            false => Certificate::CompleteIntersection,
        };
        Ok(with_certificate(
            &basis.truncate(digits)?,
            Some(certificate),
        ))
    }
}
