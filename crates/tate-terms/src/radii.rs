use std::fmt;

use padic::Valuation;

use crate::limits::{MAX_DENOMINATOR, MAX_RADII_NORM, MAX_VALUATION};
use crate::{Error, Result};

/// A Gauss valuation times the denominator `D` of the log-radii, which makes it an integer.
///
/// One digit is `D` levels. See [`LogRadii::level`] and [`LogRadii::valuation`].
pub type Level = i64;

/// The log-radii `r` of a Tate algebra, whose series converge where `val(x_k) ≥ -r_k`.
///
/// With `D` their common denominator, every Gauss valuation is a multiple of `1/D`. That multiple,
/// an integer, is called its [`Level`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LogRadii {
    values: Vec<Valuation>,
    denominator: u32,
    /// `D·r`, or nothing when `r` is zero, which makes the usual case free.
    numerators: Vec<i64>,
}

impl LogRadii {
    /// These log-radii, one for each variable.
    ///
    /// # Errors
    /// Beyond [`MAX_DENOMINATOR`] or [`MAX_RADII_NORM`].
    pub fn new(values: Vec<Valuation>) -> Result<Self> {
        let denominator = values.iter().try_fold(1, |common: u32, radius| {
            let own = u32::try_from(radius.denominator()).ok()?;
            let lcm = (common / gcd(common, own)).checked_mul(own)?;
            (lcm <= MAX_DENOMINATOR).then_some(lcm)
        });
        let denominator = denominator.ok_or(Error::DenominatorTooLarge)?;
        let scale = |radius: &Valuation| {
            let factor = i64::from(denominator) / radius.denominator();
            radius.numerator().saturating_mul(factor)
        };
        let mut numerators: Vec<i64> = values.iter().map(scale).collect();
        let sizes = numerators.iter().map(|n| n.unsigned_abs());
        match sizes.fold(0, u64::saturating_add) {
            0 => numerators.clear(),
            1..=MAX_RADII_NORM => {}
            _ => return Err(Error::RadiiTooLarge),
        }
        Ok(Self {
            values,
            denominator,
            numerators,
        })
    }

    /// The log-radii of the unit polydisc in so many variables.
    pub fn zeros(variables: usize) -> Self {
        Self {
            values: vec![Valuation::ZERO; variables],
            denominator: 1,
            numerators: Vec::new(),
        }
    }

    /// The log-radius of each variable.
    pub fn values(&self) -> &[Valuation] {
        &self.values
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.values.len()
    }

    /// The least common denominator `D`. It is 1 for integer radii.
    #[inline]
    pub fn denominator(&self) -> u32 {
        self.denominator
    }

    /// Whether every log-radius is zero.
    pub fn is_zero(&self) -> bool {
        self.numerators.is_empty()
    }

    /// The level of `r·i`, that is `D·(r·i)`.
    #[inline]
    pub fn weight(&self, exponents: &[u32]) -> i64 {
        let pairs = self.numerators.iter().zip(exponents);
        pairs.map(|(r, &i)| r * i64::from(i)).sum()
    }

    /// `ceil(r·i)`: the least `k` for which `π^k·X^i` is integral.
    #[inline]
    pub fn ceiling(&self, exponents: &[u32]) -> i64 {
        match self.denominator {
            1 => self.weight(exponents),
            d => -(-self.weight(exponents)).div_euclid(i64::from(d)),
        }
    }

    /// `D·(ceil(r·i) - r·i)`: the level of `π^ceil(r·i)·X^i`. It lies in `0..D`, and is additive
    /// modulo `D`.
    #[inline]
    pub fn excess(&self, exponents: &[u32]) -> u32 {
        match self.denominator {
            1 => 0,
            d => (-self.weight(exponents)).rem_euclid(i64::from(d)) as u32,
        }
    }

    /// `ceil(D·v)`: the least level whose valuation is at least `v`.
    ///
    /// # Errors
    /// Beyond [`MAX_VALUATION`].
    pub fn level(&self, v: Valuation) -> Result<Level> {
        if !(-MAX_VALUATION..=MAX_VALUATION).contains(&v.floor()) {
            return Err(Error::ValuationTooLarge);
        }
        let scaled = i128::from(v.numerator()) * i128::from(self.denominator);
        Ok(-(-scaled).div_euclid(i128::from(v.denominator())) as i64)
    }

    /// `level/D`: the valuation at this level.
    pub fn valuation(&self, level: Level) -> Valuation {
        Valuation::new(level, i64::from(self.denominator)).expect("the denominator is positive")
    }
}

impl fmt::Display for LogRadii {
    /// The radii separated by commas, such as `1/2, 0`.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let radii: Vec<String> = self.values.iter().map(Valuation::to_string).collect();
        out.write_str(&radii.join(", "))
    }
}

fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}
