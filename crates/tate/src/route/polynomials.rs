//! The way through a basis of exact polynomials, which has one layer however bad the prime is.

use std::time::Duration;

use padic::Element;
use tate_buchberger::exact::Work;

use super::tuning::{
    GOOD_PRIMES, GUESS_MARGIN, GUESSES, HEAD_START_PER_DIGIT, LEAST_DIGITS_FOR_HEAD_START,
};
use super::{Routed, Router, Square, on_route, solve, spare_digits};
use crate::{Algebra, Field, Options, Prime, Result, Route, Series};

impl Square {
    /// The basis, if it is finite. Exact arithmetic is tried only where a large prime suggests so.
    pub fn by_polynomials(&self, options: &Options) -> Result<Option<Routed>> {
        let options = &on_route(options, Route::PolynomialBasis);
        let basis = self.polynomials(options)?;
        basis.map(|basis| self.reduce(&basis, options)).transpose()
    }

    /// With many digits, one step of the direct route can cost more than all of this one.
    pub fn head_start(&self) -> Option<Duration> {
        let digits = self.algebra.precision();
        (digits >= LEAST_DIGITS_FOR_HEAD_START).then(|| HEAD_START_PER_DIGIT * digits)
    }

    /// The finite basis of polynomials, unless the generators have one layer themselves.
    pub fn if_layered(&self, options: &Options) -> Result<Option<Vec<Series>>> {
        let options = &on_route(options, Route::PolynomialBasis);
        match self.is_finite_modulo_pi(&self.algebra, self.ideal.generators(), options)? {
            true => Ok(None),
            false => self.polynomials(options),
        }
    }

    /// The reduced form of a finite basis of polynomials, for any order.
    pub fn reduce(&self, basis: &[Series], options: &Options) -> Result<Routed> {
        let (router, options) = (
            Router::new(self.algorithm),
            on_route(options, Route::PolynomialBasis),
        );
        let digits = i64::from(self.algebra.precision()) + spare_digits(&self.algebra);
        let basis = solve(&router, &self.algebra, basis, digits, &options)?;
        self.finish(&basis, Route::PolynomialBasis)
    }

    /// The reduced basis as exact polynomials, if it is finite and a few digits give it away.
    pub fn recognized(&self, options: &Options) -> Result<Option<Vec<Series>>> {
        let most = self.algebra.precision() / GUESS_MARGIN;
        for digits in GUESSES.into_iter().filter(|&digits| digits <= most) {
            let (basis, _) = super::basis(
                self.algorithm,
                &self.ideal,
                &options.clone().precision(digits),
            )?;
            if basis.is_certified()
                && self.is_finite(basis.leading_monomials())
                && let Some(ideal) = self.ideal.polynomials()?
                && let Some(exact) = ideal.recognize(&basis, &mut Work::unlimited())?
            {
                return Ok(Some(exact));
            }
        }
        Ok(None)
    }

    fn polynomials(&self, options: &Options) -> Result<Option<Vec<Series>>> {
        let Some(ideal) = self.ideal.polynomials()? else {
            return Ok(None);
        };
        let is_finite = match self.is_finite_at_good_prime.get() {
            Some(&known) => known,
            None => self.try_good_prime(options)?,
        };
        if !self.is_finite_at_good_prime.get_or_init(|| is_finite) {
            return Ok(None);
        }
        let basis = ideal.graded_basis(&mut Work::unlimited())?;
        let leads = basis.iter().map(Series::leading_monomial);
        let leads = leads.collect::<tate_series::Result<Vec<_>>>()?;
        Ok(self.is_finite(&leads).then(|| basis.clone()))
    }

    /// Whether the coefficients are rational, and the zeros modulo a large prime finitely many.
    fn try_good_prime(&self, options: &Options) -> Result<bool> {
        let own = self.algebra.field();
        let prime = GOOD_PRIMES[usize::from(*own.prime().value() == GOOD_PRIMES[0])];
        let field = Field::padic(Prime::new(prime)?);
        let algebra = Algebra::builder(field.clone(), self.algebra.variables()).build()?;
        let term =
            |(c, monomial): (Element, _)| Some((field.element(c.to_rational()?).ok()?, monomial));
        let carry = |f: &Series| {
            let terms: Vec<_> = f.terms().map(term).collect::<Option<_>>()?;
            algebra.series(terms).ok()
        };
        match self
            .ideal
            .generators()
            .iter()
            .map(carry)
            .collect::<Option<Vec<_>>>()
        {
            Some(generators) if own.characteristic() == 0u32 => {
                self.is_finite_modulo_pi(&algebra, &generators, options)
            }
            _ => Ok(false),
        }
    }
}
