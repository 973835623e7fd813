//! The way around layers with infinitely many zeros, whose tails grow with every digit.
//!
//! The homogenized generators give members of the ideal over `K` degree by degree, each with a
//! bounded degree. A few of those leave finitely many zeros modulo π, long before they are a basis.

use std::cell::Cell;

use tate_buchberger::precision::{Step, last_possible_layer, raise_digits};
use tate_buchberger::{Goal, Task, codimension};
use tate_division::engine::{capped, residue_ring};
use tate_f4::F4;

use super::tuning::SPARE_DIGITS;
use super::{Routed, Router, Square, on_route, primitive, residues, solve, spare_digits};
use crate::{MonomialOrder, Options, Result, Route, Series, Valuation};

/// The generators with members of their ideal over `K`, finite modulo π.
pub(super) struct Members {
    degree: u64,
    series: Vec<Series>,
    /// The digits that are known of all of them.
    digits: i64,
    /// Times π to this power, they are members over `K°`.
    depth: i64,
}

impl Square {
    /// The members of the least degree that will do. The search goes on from `next_degree`.
    ///
    /// It gives up on those that are too deep for the direct route to find, so that no proof
    /// depends on who wins.
    pub fn members(&self, next_degree: &Cell<u64>, options: &Options) -> Result<Option<Members>> {
        let options = &on_route(options, Route::Saturation);
        let precision = i64::from(self.algebra.precision());
        let mut radii = self.algebra.log_radii().values().windows(2);
        // Unequal radii make members deep, and so dearer than a change of radii.
        if radii.any(|pair| pair[0] != pair[1]) {
            return Ok(None);
        }
        let least = self.degrees().max().unwrap_or(0);
        for degree in least.max(next_degree.get())..=2 * self.degrees().sum::<u64>() {
            next_degree.set(degree);
            let members = self.members_up_to(degree, precision + SPARE_DIGITS, options)?;
            if members.depth >= precision {
                break;
            }
            if members.depth > 0
                && self.is_finite_modulo_pi(&self.algebra, &members.series, options)?
            {
                return Ok(Some(members));
            }
        }
        Ok(None)
    }

    /// The basis, from generators that have no open layer.
    pub fn by_members(&self, mut members: Members, options: &Options) -> Result<Routed> {
        let options = &on_route(options, Route::Saturation);
        let (algebra, spare) = (&self.algebra, spare_digits(&self.algebra));
        let first = self.modulo_pi(algebra, self.ideal.generators(), options)?;
        let count = first
            .valuations()
            .partition_point(|&own| own == Valuation::ZERO);
        let variables = algebra.variables().len();
        let first = codimension(&first.leading_monomials()[..count], variables)?.unwrap_or(0);
        // The members have no layer past the last of the generators.
        let last = last_possible_layer(variables, first, members.depth.into()).floor();
        let wanted = i64::from(algebra.precision());
        raise_digits(wanted.max(last + 1) + spare, |digits| {
            while members.digits < digits {
                members = self.members_up_to(members.degree, digits + members.depth, options)?;
            }
            let digits = members.digits.min(digits + SPARE_DIGITS);
            let router = Router::new(self.algorithm);
            let basis = solve(&router, algebra, &members.series, digits, options)?;
            let missing = wanted - basis.precision().floor();
            Ok(match missing > 0 && !basis.is_unit_ideal() {
                true => Step::Retry(digits + missing),
                false => Step::Done(self.finish(&basis, Route::Saturation)?),
            })
        })
    }

    fn members_up_to(&self, degree: u64, digits: i64, options: &Options) -> Result<Members> {
        let graded = self.algebra.to_builder().order(MonomialOrder::degrevlex());
        let (graded, ring) = (graded.build()?, residue_ring(&self.algebra, digits)?);
        let mut series = primitive(self.ideal.generators())?;
        let generators = residues(&graded, &series, &ring)?;
        let task = Task::new(&graded, &ring, &generators, Goal::Saturated, options);
        let (elements, precision) = F4.members_up_to(degree, &task)?.into_parts();
        let known = capped(precision, digits.into()).floor();
        for element in elements {
            series.push(graded.from_residues(element, 0, known.into())?);
        }
        Ok(Members {
            degree,
            series,
            digits: known,
            depth: digits - known + spare_digits(&graded),
        })
    }
}
