//! Newton polygons, and the factors that their vertices cut off.

use super::Polynomial;
use super::division::Divisor;
use crate::{Result, Valuation};

/// The roots that one edge of a Newton polygon stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slope {
    /// Their valuation, or a lower bound for it.
    pub valuation: Valuation,
    /// Their number, with multiplicities.
    pub count: usize,
    /// Whether `valuation` is only a bound, because no digit of the constant term shows.
    pub is_bound: bool,
}

/// The vertices of the lower convex hull of points that come by increasing abscissa.
pub fn lower_hull(points: impl IntoIterator<Item = (u32, i64)>) -> Vec<(u32, i64)> {
    let mut hull: Vec<(u32, i64)> = Vec::new();
    for (x, y) in points {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && i128::from(y1 - y0) * i128::from(x - x0) >= i128::from(y - y0) * i128::from(x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    hull
}

impl Polynomial {
    /// The valuations of the roots of a monic polynomial, from the greatest down.
    pub fn slopes(&self) -> Result<Vec<Slope>> {
        let hull = lower_hull((0..).zip(self.valuations().map(i64::from)));
        let slope = |edge: &[(u32, i64)]| {
            let width = edge[1].0 - edge[0].0;
            Ok(Slope {
                valuation: Valuation::new(edge[0].1 - edge[1].1, width.into())?,
                count: width as usize,
                is_bound: edge[0].1 == i64::from(self.ring.digits()),
            })
        };
        hull.windows(2).map(slope).collect()
    }

    /// The monic factor of a monic polynomial that has its `count` roots of greatest valuation,
    /// with the digits that are right. `None` unless those are the roots of its first
    /// [`slopes`](Self::slopes).
    pub fn small_factor(&self, count: usize) -> Result<Option<Self>> {
        if count == self.degree() {
            return Ok(Some(self.clone()));
        }
        let (field, digits, mut before) = (self.ring.field(), self.ring.digits(), 0);
        let slopes = self.slopes()?;
        let Some(next) = slopes.iter().find(|slope| {
            before += slope.count;
            before - slope.count == count
        }) else {
            return Ok(None);
        };
        if count == 0 {
            return Ok(Some(Self::from_roots(&self.ring, &[])));
        }
        // On a disc just inside the other roots, the cofactor is a unit of valuation `height`. So
        // modulo the factor its inverse has the denominator π^loss at most.
        let weight = |power: usize| (next.valuation * power as i64).floor() as u32;
        let height = self.valuations().nth(count).unwrap_or(0);
        let loss = height + weight(count - 1);
        let ring = field.residue_ring(digits + loss + 1)?;
        let descend = |f: Self| f.map(|ring, words| ring.shift_down(words, loss));

        let f = self.convert(&ring);
        let mut start = f.words[..(count + 1) * ring.width()].to_vec();
        ring.shift_down(&mut start, height);
        let mut inverse = start[count * ring.width()..].to_vec();
        ring.invert(&mut inverse)?;
        ring.shift_up(&mut inverse, loss - height);
        let (mut factor, mut inverse) =
            (Self::new(&ring, start).monic()?, Self::new(&ring, inverse));
        loop {
            let divisor = Divisor::new(&factor);
            let (cofactor, error) = divisor.divide(f.clone())?;
            if (error.valuations().enumerate()).all(|(power, v)| v + weight(power) >= digits) {
                return Ok(Some(factor.convert(&field.ring(digits - loss))));
            }
            let product = divisor.multiply(&divisor.remainder(cofactor)?, &inverse)?;
            let excess = descend(divisor.multiply(&product, &inverse)?);
            inverse = inverse.clone().add(&inverse).subtract(&excess);
            let step = descend(divisor.multiply(&error, &inverse)?);
            factor = factor.add(&step);
        }
    }

    /// The valuation of each coefficient, or the digits of the ring for a zero.
    pub(super) fn valuations(&self) -> impl Iterator<Item = u32> {
        self.coefficients().map(|c| self.ring.valuation(c))
    }
}
