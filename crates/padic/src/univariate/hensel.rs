//! Hensel's lemma for factors and for simple roots, doubling the digits at each step.

use super::Polynomial;
use super::division::Divisor;
use crate::{Budget, Result};

impl Polynomial {
    /// The monic factor that reduces to `residue`, which is monic over the ring of one digit. No
    /// digit is lost.
    ///
    /// # Errors
    /// [`Error::NotAUnit`](crate::Error::NotAUnit) unless `residue` is prime to its cofactor.
    pub fn lift_factor(&self, residue: &Self) -> Result<Self> {
        if residue.degree() == self.degree() {
            return self.clone().monic();
        }
        let ladder = self.ladder(self.ring.digits());
        let mut factor = residue.clone();
        // The inverse of the cofactor modulo the factor.
        let mut inverse = ladder[0].divide(residue)?.0.inverse_modulo(residue)?;
        for f in &ladder[1..] {
            let (low, known) = (&factor.ring, factor.ring.digits());
            let lifted = factor.convert(&f.ring);
            let (cofactor, error) = f.divide(&lifted)?;
            let divisor = Divisor::new(&factor);
            if known > 1 {
                inverse = inverse.convert(low);
                let product =
                    divisor.multiply(&divisor.remainder(cofactor.convert(low))?, &inverse)?;
                let excess = divisor.multiply(&product, &inverse)?;
                inverse = inverse.clone().add(&inverse).subtract(&excess);
            }
            let error = error.map(|ring, words| ring.shift_down(words, known));
            let step = divisor.multiply(&error.convert(low), &inverse)?;
            let step = step.convert(&f.ring);
            factor = lifted.add(&step.map(|ring, words| ring.shift_up(words, known)));
        }
        Ok(factor)
    }

    /// The roots with these first digits, which are simple, as residues of so many digits.
    pub(super) fn lift_roots(
        &self,
        mut roots: Vec<Vec<u64>>,
        digits: u32,
    ) -> Result<Vec<Vec<u64>>> {
        if roots.is_empty() {
            return Ok(roots);
        }
        let ladder = self.ladder(digits);
        // The inverses of the derivative at the roots.
        let mut inverses = vec![Vec::new(); roots.len()];
        for (rung, pair) in ladder.windows(2).enumerate() {
            let (low, high, derivative) = (&pair[0].ring, &pair[1].ring, pair[0].derivative());
            for (root, inverse) in roots.iter_mut().zip(&mut inverses) {
                Budget::check_current()?;
                let mut slope = derivative.value(root);
                if rung == 0 {
                    low.invert(&mut slope)?;
                    *inverse = slope;
                } else {
                    low.scale(&mut slope, inverse);
                    low.subtract(&mut slope, low.one());
                    low.scale(&mut slope, inverse);
                    low.subtract(inverse, &slope);
                }
                (*root, *inverse) = (high.convert(low, root), high.convert(low, inverse));
                let mut step = pair[1].value(root);
                high.scale(&mut step, inverse);
                high.subtract(root, &step);
            }
        }
        Ok(roots)
    }

    /// The polynomial with 1 digit and so on up to `digits`, each at most twice the one before.
    fn ladder(&self, mut digits: u32) -> Vec<Self> {
        let field = self.ring.field();
        let mut ladder = vec![self.convert(&field.ring(digits))];
        while digits > 1 {
            digits = digits.div_ceil(2);
            ladder.push(ladder[ladder.len() - 1].convert(&field.ring(digits)));
        }
        ladder.reverse();
        ladder
    }
}
