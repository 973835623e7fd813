//! The names of the ways to a basis.

use std::fmt;

/// How a basis was reached. The basis does not depend on it.
///
/// ```
/// assert_eq!(tate_buchberger::Route::ChangeOfOrder.name(), "change-of-order");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Route {
    /// The engine solved the problem as it was given.
    #[default]
    Direct,
    /// It solved the problem in `degrevlex`, and the order was changed afterwards.
    ChangeOfOrder,
    /// It solved the problem on a larger polydisc, and linear algebra cut away the zeros outside.
    ChangeOfRadii,
    /// Exact arithmetic gave a basis of polynomials, and the engine reduced that.
    PolynomialBasis,
    /// Members of low degree joined the generators, and left no layer with infinitely many zeros.
    Saturation,
}

impl Route {
    /// The name in statistics and in progress reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Direct => "direct",
            Self::ChangeOfOrder => "change-of-order",
            Self::ChangeOfRadii => "change-of-radii",
            Self::PolynomialBasis => "polynomial-basis",
            Self::Saturation => "saturation",
        }
    }
}

impl fmt::Display for Route {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
