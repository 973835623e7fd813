//! The numbers that choose a route. They change only the time.

use std::time::Duration;

use super::race::Seen;

/// How long the favourite runs before its rival first tries. Set by `small.jsonl`.
pub(super) const FIRST_PAUSE: Duration = Duration::from_millis(4);

/// Each pause comes so many times later than the last. Set by `radii-*`.
pub(super) const PAUSE_GROWTH: u32 = 3;

/// The share of the time for a rival that seldom wins. Set by `lex-*`.
pub(super) const SMALL_SHARE: f64 = 1.0 / 16.0;

/// The seconds of a change of order, over the cube of the degree and the square of the words in a
/// residue. Set by `lex-katsura9-p65521`.
pub(super) const CONVERSION_SECONDS: f64 = 2e-10;

/// From so many digits on, exact arithmetic goes first. Set by `digits-*`.
pub(super) const LEAST_DIGITS_FOR_HEAD_START: u32 = 256;

/// It then has this long for each digit. Set by `digits-cyclic5-p2`.
pub(super) const HEAD_START_PER_DIGIT: Duration = Duration::from_micros(20);

/// The largest primes for the fastest kernel. The second serves if the first is the problem's own.
pub(super) const GOOD_PRIMES: [u32; 2] = [33_554_393, 33_554_383];

/// The first try of a change of radii has so many digits to lose. Set by `radii-*-fractions`.
pub(super) const SPARE_DIGITS: i64 = 4;

/// The digits from which a basis over Q is guessed. Set by `digits-cyclic5-p2`.
pub(super) const GUESSES: [u32; 3] = [64, 256, 1024];

/// A guess is made only if the answer has so many times its digits.
pub(super) const GUESS_MARGIN: u32 = 16;

/// With at most so many variables Buchberger's algorithm is often the fastest. Set by `small.jsonl`.
pub(super) const FEW_VARIABLES: usize = 4;

/// What a rival of such a square system gets of its usual `time`.
pub(super) fn small(seen: Seen, time: Duration) -> Duration {
    (time / 3).min(seen.time / 2)
}

/// The time of the direct route beside `degrevlex`.
pub(super) fn direct(seen: Seen) -> Option<Duration> {
    Some(seen.time.mul_f64(SMALL_SHARE))
}

/// The time of a change of order with an infinite staircase. Set by `lexcurve-*`.
pub(super) fn lifting(seen: Seen) -> Option<Duration> {
    Some(seen.time / 2)
}

/// The time of a larger polydisc, which wins where the layers are many. Set by `radii-*`.
pub(super) fn radii(seen: Seen) -> Option<Duration> {
    Some(seen.time * seen.layers.min(64) / 8)
}

/// The time of the search for members, once there is a second layer. Set by `layers-reimer6`.
pub(super) fn saturation(seen: Seen) -> Option<Duration> {
    (seen.layers > 1).then_some(seen.time)
}

/// The time of exact arithmetic, once there is a second layer. It wins early or not at all. Set by
/// `radii-eco7-p3`.
pub(super) fn polynomials(seen: Seen) -> Option<Duration> {
    let early = seen.time.min(Duration::from_millis(300));
    (seen.layers > 1).then(|| early.max(seen.time.mul_f64(SMALL_SHARE)))
}
