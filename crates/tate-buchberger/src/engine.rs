//! What an algorithm must do for [`groebner_basis_with`](crate::groebner_basis_with).

use padic::{ResidueRing, Valuation};
use tate_series::{Algebra, ResiduePolynomial};

use crate::{Options, Result};

/// An algorithm that finds reduced bases modulo a fixed power `π^W`.
///
/// Each [`Goal`] has one right answer, so all engines give the same bases.
pub trait Engine {
    /// Reaches the task's goal.
    fn run(&self, task: &Task<'_>) -> Result<Outcome>;
}

/// What is asked of an engine. The leading terms of one valuation make a *layer*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The reduced basis over `K°` of the generators and `π^W`, without what vanishes modulo `π^W`.
    Integral,
    /// The last layer alone, which is the basis over `K` as far as `W` digits show it.
    ///
    /// Each non-zero generator is first divided by its valuation. If `s` is the greatest of those,
    /// the layers below `W - s` are then known. The leading terms are exactly `π^ceil(r·i)·X^i`.
    Saturated,
}

/// One run of an engine.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    pub(crate) algebra: &'a Algebra,
    pub(crate) ring: &'a ResidueRing,
    pub(crate) generators: &'a [ResiduePolynomial],
    pub(crate) goal: Goal,
    pub(crate) options: &'a Options,
}

impl<'a> Task<'a> {
    /// A task, for an engine that passes work on to another. The generators are over `ring`.
    pub fn new(
        algebra: &'a Algebra,
        ring: &'a ResidueRing,
        generators: &'a [ResiduePolynomial],
        goal: Goal,
        options: &'a Options,
    ) -> Self {
        Self {
            algebra,
            ring,
            generators,
            goal,
            options,
        }
    }

    /// The variables, radii and order. Its precision plays no part.
    pub fn algebra(&self) -> &'a Algebra {
        self.algebra
    }

    /// The ring `K°/π^W` of all coefficients.
    pub fn ring(&self) -> &'a ResidueRing {
        self.ring
    }

    /// The generators. Some may vanish.
    pub fn generators(&self) -> &'a [ResiduePolynomial] {
        self.generators
    }

    /// What is asked.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// The threads, the budget and where to report.
    pub fn options(&self) -> &'a Options {
        self.options
    }
}

/// The answer of an engine: elements over the task's ring, in any order.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub(crate) elements: Vec<ResiduePolynomial>,
    /// `None` when every digit of the ring is right.
    pub(crate) precision: Option<Valuation>,
}

impl Outcome {
    /// The answer to [`Goal::Integral`].
    pub fn integral(elements: Vec<ResiduePolynomial>) -> Self {
        Self {
            elements,
            precision: None,
        }
    }

    /// The answer to [`Goal::Saturated`].
    ///
    /// `precision` is exactly `W - s - L`, where `L` is the valuation of the last layer. Digits at
    /// that Gauss valuation or beyond are ignored.
    pub fn saturated(elements: Vec<ResiduePolynomial>, precision: Valuation) -> Self {
        Self {
            elements,
            precision: Some(precision),
        }
    }

    /// The elements, and the precision of an answer to [`Goal::Saturated`].
    pub fn into_parts(self) -> (Vec<ResiduePolynomial>, Option<Valuation>) {
        (self.elements, self.precision)
    }
}
