//! The change of radii: solve on a larger polydisc, and cut away the zeros outside.

use tate_buchberger::precision::{Step, raise_digits};
use tate_division::Error::UnknownLeadingTerm;
use tate_division::engine::restricted_basis;

use super::tuning::SPARE_DIGITS;
use super::{Routed, Square, on_route};
use crate::{
    GroebnerBasis, Ideal, LogRadii, MonomialOrder, Natural, Options, Result, Route, Valuation,
};

impl Square {
    /// The basis, from a polydisc with one integer log-radius that holds all our zeros, unless
    /// ours is one or that one holds infinitely many.
    pub fn by_larger_polydisc(&self, options: &Options) -> Result<Option<Routed>> {
        let radii = self.algebra.log_radii().values();
        let radius = Valuation::from(radii.iter().map(|own| own.ceil()).max().unwrap_or(0));
        if radii.iter().all(|&own| own == radius) {
            return Ok(None);
        }
        let graded = self.algebra.to_builder().order(MonomialOrder::degrevlex());
        // The extra digit pays for a change of order with fractional radii.
        let target = graded.precision(self.algebra.precision() + 1).build()?;
        let (needed, options) = (
            i64::from(target.precision()),
            on_route(options, Route::ChangeOfRadii),
        );
        let radius = self
            .radius_with_every_zero(radius, &options)?
            .unwrap_or(radius);
        raise_digits(needed + SPARE_DIGITS, |digits| {
            let source = self.on_polydisc(radius, digits, &options)?;
            let degree = source.degree()?.filter(|_| source.is_certified());
            let Some(degree) = degree.and_then(|degree| u16::try_from(&degree).ok()) else {
                return Ok(Step::Done(None));
            };
            let mut basis = match restricted_basis(&source, &target) {
                Err(UnknownLeadingTerm { .. }) => {
                    // Zeros outside cost about a digit for each step of the walk.
                    let walked = needed + SPARE_DIGITS + i64::from(degree);
                    return Ok(Step::Retry(walked.max(2 * digits)));
                }
                basis => basis?,
            };
            if basis.precision().floor() < needed {
                return Ok(Step::Retry(digits + needed - basis.precision().floor()));
            }
            if target.order() != self.algebra.order() {
                basis = basis.change_order(self.algebra.order().clone())?;
            }
            Ok(Step::Done(Some(self.finish(&basis, Route::ChangeOfRadii)?)))
        })
    }

    fn on_polydisc(
        &self,
        radius: Valuation,
        digits: i64,
        options: &Options,
    ) -> Result<GroebnerBasis> {
        let radii = LogRadii::new(vec![radius; self.algebra.variables().len()])?;
        let graded = self.algebra.to_builder().order(MonomialOrder::degrevlex());
        let algebra = graded.log_radii(radii).build()?;
        let generators = self
            .ideal
            .generators()
            .iter()
            .map(|f| f.in_algebra(&algebra));
        let generators = generators.collect::<tate_series::Result<Vec<_>>>()?;
        let options = (options.clone()).precision(digits.try_into().unwrap_or(u32::MAX));
        let (basis, _) =
            super::basis(self.algorithm, &Ideal::new(&algebra, generators)?, &options)?;
        Ok(basis)
    }

    /// A log-radius below `limit` that holds as many zeros as Bézout's bound allows. No zero lies
    /// further out, and the conversion loses fewer digits.
    fn radius_with_every_zero(
        &self,
        limit: Valuation,
        options: &Options,
    ) -> Result<Option<Valuation>> {
        let bound: Natural = self.degrees().map(Natural::from).product();
        let mut before = None;
        for radius in [0, 1, 2, 4]
            .map(Valuation::from)
            .into_iter()
            .filter(|&own| own < limit)
        {
            let basis = self.on_polydisc(radius, 1, options)?;
            match basis.degree()?.filter(|_| basis.is_certified()) {
                Some(degree) if degree == bound => return Ok(Some(radius)),
                degree if degree > before => before = degree,
                _ => break,
            }
        }
        Ok(None)
    }
}
