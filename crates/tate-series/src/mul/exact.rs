//! The product of exact polynomials.

use crate::collector::Collector;
use crate::series::Body;
use crate::size::Shape;
use crate::{Algebra, Result, Series};

/// A product of fewer pairs ends soon in any case, and the collector keeps it within the limits.
const FEW_PAIRS: usize = 256;

pub(super) fn product(algebra: &Algebra, left: &Series, right: &Series) -> Result<Series> {
    let (Body::Exact(left_terms), Body::Exact(right_terms)) = (left.body(), right.body()) else {
        unreachable!("both factors are exact");
    };
    if left.len() * right.len() > FEW_PAIRS {
        Shape::of(left).check_product(&Shape::of(right))?;
    }
    let mut collector = Collector::new(algebra);
    for (a, i) in left_terms {
        for (b, j) in right_terms {
            collector.add(a.try_mul(b)?, i.checked_mul(j)?)?;
        }
    }
    Ok(collector.finish())
}
