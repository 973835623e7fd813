//! Moving a series to another algebra.

use padic::Field;
use tate_terms::LogRadii;

use crate::{Algebra, Error, Result, Series};

impl Algebra {
    /// The algebra of the same polydisc over an extension of the field.
    ///
    /// Valuations count in the uniformizer of the new field, so the radii and the default precision
    /// are multiplied by the relative ramification index.
    pub fn extend_scalars(&self, field: &Field) -> Result<Self> {
        let index = self.relative_ramification(field)?;
        let scale = |radius: &padic::Valuation| *radius * i64::from(index);
        let radii = LogRadii::new(self.log_radii().values().iter().map(scale).collect())?;
        Self::builder(field.clone(), self.variables())
            .precision(self.precision().saturating_mul(index))
            .log_radii(radii)
            .order(self.order().clone())
            .integral(self.is_integral())
            .build()
    }

    /// The valuation of our uniformizer in the extension `field`.
    pub(crate) fn relative_ramification(&self, field: &Field) -> Result<u32> {
        if !field.extends(self.field()) {
            return Err(Error::Field(padic::Error::FieldMismatch {
                expected: field.to_string(),
                found: self.field().to_string(),
            }));
        }
        Ok(field.ramification_index() / self.field().ramification_index())
    }
}

impl Series {
    /// The series in another algebra with the same variables.
    ///
    /// That algebra may differ in its default precision, its order and in being over `K` or `K°`.
    /// Its field may be an extension, and its radii may be smaller. An exact polynomial converges
    /// everywhere, so it also goes to larger radii. Between [compatible](Algebra::is_compatible)
    /// algebras nothing is copied.
    ///
    /// # Errors
    /// If there is no such map, or `target` is over `K°` and the image is not integral.
    pub fn in_algebra(&self, target: &Algebra) -> Result<Self> {
        let source = self.algebra();
        if source.is_compatible(target) {
            return target.admit(self.clone());
        }
        if source.variables() != target.variables() {
            return Err(target.mismatch(source));
        }
        let index = i64::from(source.relative_ramification(target.field())?);
        if !self.is_exact() {
            check_smaller(source, index, target.log_radii())?;
        }
        let known = self.precision().map(|known| target.level(known * index));
        let embed =
            |(coefficient, monomial)| Ok(Some((target.field().embed(&coefficient)?, monomial)));
        target.admit(self.map_terms(target, known.transpose()?, embed)?)
    }

    /// The restriction to a smaller polydisc. The precision stays the same.
    ///
    /// # Errors
    /// If one of `log_radii` is greater than ours.
    pub fn restrict(&self, log_radii: LogRadii) -> Result<Self> {
        let target = self.algebra().to_builder().log_radii(log_radii).build()?;
        check_smaller(self.algebra(), 1, target.log_radii())?;
        self.in_algebra(&target)
    }

    /// The series in [`Algebra::extend_scalars`].
    pub fn extend_scalars(&self, field: &Field) -> Result<Self> {
        self.in_algebra(&self.algebra().extend_scalars(field)?)
    }
}

pub(crate) fn check_smaller(source: &Algebra, ramification: i64, radii: &LogRadii) -> Result<()> {
    let pairs = source.log_radii().values().iter().zip(radii.values());
    for ((&old, &new), name) in pairs.zip(source.variables()) {
        if new > old * ramification {
            return Err(Error::OutsideDomain {
                function: "restriction",
                argument: name.clone(),
                needed: -old * ramification,
                strict: false,
                found: -new,
            });
        }
    }
    Ok(())
}
