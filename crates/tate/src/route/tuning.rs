//! The numbers that choose a route. They change only the time.

use std::time::Duration;

/// How long the favourite runs before its rival first tries. Set by `radii-*`.
pub(super) const FIRST_PAUSE: Duration = Duration::from_millis(4);

/// Each pause comes so many times later than the last. Set by `radii-*`.
pub(super) const PAUSE_GROWTH: u32 = 4;

/// The share of the time for a rival that seldom wins. Set by `lex-*`.
pub(super) const SMALL_SHARE: f64 = 1.0 / 16.0;

/// The share of a larger polydisc when the radii differ. Set by `radii-*`.
pub(super) const LARGE_SHARE: f64 = 4.0;

/// The seconds of a change of order, over the cube of the degree and the square of the words in a
/// residue. Set by `lex-katsura9-p65521`.
pub(super) const CONVERSION_SECONDS: f64 = 2e-10;
