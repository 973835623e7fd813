//! Roots of units in a residue ring: the first digit in the residue field, the next few by a search
//! if p divides the order, and the rest by Newton's method.

mod residue_field;
mod wild;

use crate::{Budget, Natural, ResidueRing, Result};

/// The least `count` digits that an n-th root of `unit` can start with, as far as the ring shows.
pub(crate) fn first_digits_of_root(
    ring: &ResidueRing,
    unit: &[u64],
    n: u64,
    count: u32,
) -> Result<Option<Vec<u64>>> {
    let field = ring.field().ring(1);
    match residue_field::least_root(&field, &field.convert(ring, unit), n)? {
        Some(digit) => {
            wild::Search::new(ring, unit, n, count).extend(ring.convert(&field, &digit), 1)
        }
        None => Ok(None),
    }
}

/// Improves `root` until its n-th power is `unit`. It must start close enough for that.
pub(crate) fn lift_root(
    ring: &ResidueRing,
    root: &mut [u64],
    unit: &[u64],
    n: &Natural,
) -> Result<()> {
    let order = ring.field().element(n)?;
    let loss = order.valuation().unwrap_or(0);
    let mut scale = ring.residue(&order, -loss)?;
    ring.invert(&mut scale)?;
    loop {
        Budget::check_current()?;
        // y becomes y + y·(unit/y^n - 1)/n.
        let mut correction = power(ring, root, n);
        ring.invert(&mut correction)?;
        ring.scale(&mut correction, unit);
        if correction == ring.one() {
            return Ok(());
        }
        ring.subtract(&mut correction, ring.one());
        ring.shift_down(&mut correction, loss as u32);
        ring.scale(&mut correction, &scale);
        ring.scale(&mut correction, root);
        ring.add(root, &correction);
    }
}

fn power(ring: &ResidueRing, x: &[u64], exponent: &Natural) -> Vec<u64> {
    let mut power = x.to_vec();
    ring.pow(&mut power, exponent);
    power
}
