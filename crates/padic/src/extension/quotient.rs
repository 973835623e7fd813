//! Products in B\[x\] modulo a monic polynomial, as sums of products over the ring B.

use smallvec::{SmallVec, smallvec};

use super::{is_zero, transpose};
use crate::ring::Scratch;
use crate::{Element, Field, ResidueRing};

/// Past this degree, residues are multiplied one at a time by a subquadratic method.
const LONG: usize = 128;

pub(super) struct Quotient {
    pub(super) base: ResidueRing,
    pub(super) degree: usize,
    /// The coordinates of x^degree, or `None` if it is zero by definition.
    pub(super) relation: Option<Vec<u64>>,
}

impl Quotient {
    /// The quotient by the modulus of `field`.
    pub(super) fn new(base: ResidueRing, field: &Field) -> Self {
        let mut relation = coordinates(&base, field.modulus_tail());
        base.negate(&mut relation);
        Self {
            degree: relation.len() / base.width(),
            relation: Some(relation),
            base,
        }
    }

    /// The quotient by x^degree.
    pub(super) fn truncated(base: ResidueRing, degree: usize) -> Self {
        Self {
            base,
            degree,
            relation: None,
        }
    }

    pub(super) fn width(&self) -> usize {
        self.degree * self.base.width()
    }

    /// The coordinates that matter in an unreduced product.
    pub(super) fn slots(&self) -> usize {
        if self.relation.is_some() {
            2 * self.degree - 1
        } else {
            self.degree
        }
    }

    /// Reduces a polynomial, in place, into its first `degree` coordinates.
    fn reduce(&self, polynomial: &mut [u64]) {
        let Some(relation) = &self.relation else {
            return;
        };
        for start in (self.width()..polynomial.len())
            .step_by(self.base.width())
            .rev()
        {
            let (low, high) = polynomial.split_at_mut(start);
            let top = &high[..self.base.width()];
            if !is_zero(top) {
                self.base
                    .combine(&mut low[start - self.width()..], top, &[relation]);
            }
        }
    }

    /// Multiplies one residue by x^k.
    pub(super) fn raise(&self, residue: &mut [u64], k: usize) {
        let mut raised: Scratch = smallvec![0; k * self.base.width()];
        raised.extend_from_slice(residue);
        self.reduce(&mut raised);
        residue.copy_from_slice(&raised[..self.width()]);
    }

    /// Multiplies one residue by another.
    fn multiply(&self, x: &mut [u64], y: &[u64]) {
        let step = self.base.width();
        let mut product = if self.degree > LONG {
            self.base.convolve(x, y).into()
        } else {
            let mut product: Scratch = smallvec![0; self.slots() * step];
            let mut padded: Scratch = smallvec![0; self.width() - step];
            padded.extend_from_slice(x);
            let shift = |i: usize| {
                &padded[(self.degree - 1 - i) * step..][..product.len().min(x.len() + i * step)]
            };
            let rows: SmallVec<[_; 8]> = (0..self.degree).map(shift).collect();
            self.base.combine(&mut product, y, &rows);
            product
        };
        self.reduce(&mut product);
        x.copy_from_slice(&product[..self.width()]);
    }

    pub(super) fn scale(&self, xs: &mut [u64], c: &[u64]) {
        let (step, width) = (self.base.width(), self.width());
        if is_zero(&c[step..]) {
            return self.base.scale(xs, &c[..step]);
        }
        if self.degree > LONG || xs.len() < 4 * width {
            return xs.chunks_exact_mut(width).for_each(|x| self.multiply(x, c));
        }
        // Row j of the matrix is c·x^j.
        let mut matrix = Scratch::from_slice(c);
        for row in 1..self.degree {
            matrix.resize((row + 1) * width, 0);
            matrix.copy_within((row - 1) * width..row * width, row * width);
            self.raise(&mut matrix[row * width..], 1);
        }
        self.transform(xs, &matrix);
    }

    /// Multiplies each residue, as a row, by a matrix. Each coordinate of the results is one
    /// combination of long vectors, those of the coordinates of all the residues.
    fn transform(&self, xs: &mut [u64], matrix: &[u64]) {
        let (step, width) = (self.base.width(), self.width());
        let block = xs.len().min(64 * width);
        let mut room = SmallVec::<[u64; 256]>::from_elem(0, 2 * block);
        let (sources, targets) = room.split_at_mut(block);
        for xs in xs.chunks_mut(block) {
            let (sources, targets) = (&mut sources[..xs.len()], &mut targets[..xs.len()]);
            let plane = xs.len() / self.degree;
            transpose(xs, sources, self.degree, step);
            targets.fill(0);
            for (column, target) in targets.chunks_exact_mut(plane).enumerate() {
                let entries = matrix
                    .chunks_exact(width)
                    .map(|row| &row[column * step..][..step]);
                self.combine_non_zero(target, entries.zip(sources.chunks_exact(plane)));
            }
            transpose(targets, xs, plane / step, step);
        }
    }

    fn combine_non_zero<'a>(
        &self,
        out: &mut [u64],
        terms: impl Iterator<Item = (&'a [u64], &'a [u64])>,
    ) {
        let (mut scalars, mut rows) = (Scratch::new(), SmallVec::<[_; 32]>::new());
        for (scalar, row) in terms.filter(|(scalar, _)| !is_zero(scalar)) {
            scalars.extend(scalar.iter().copied());
            rows.push(row);
        }
        self.base.combine(out, &scalars, &rows);
    }

    /// Multiplies each residue by x^k, for k up to the degree.
    pub(super) fn shift(&self, xs: &mut [u64], k: usize) {
        let (width, words) = (self.width(), k * self.base.width());
        if self.relation.is_some() {
            let mut power: Scratch = smallvec![0; width];
            power[..self.base.width()].copy_from_slice(self.base.one());
            self.raise(&mut power, k);
            self.scale(xs, &power);
        } else if !xs.is_empty() {
            xs.copy_within(..xs.len() - words, words);
            xs.chunks_exact_mut(width).for_each(|x| x[..words].fill(0));
        }
    }

    /// Horner's rule on the coordinates of the scalars: the rows are read as they are, and the
    /// relation is used `degree - 1` times for each residue of `out`, however many rows there are.
    pub(super) fn combine(&self, out: &mut [u64], scalars: &[u64], rows: &[&[u64]]) {
        let (step, width) = (self.base.width(), self.width());
        if self.degree > LONG {
            for (scalar, row) in scalars.chunks_exact(width).zip(rows) {
                let mut multiple = row.to_vec();
                self.scale(&mut multiple, scalar);
                self.base.add(&mut out[..row.len()], &multiple);
            }
            return;
        }
        let mut total = SmallVec::<[u64; 256]>::from_elem(0, out.len());
        for power in (0..self.degree).rev() {
            if !is_zero(&total) {
                self.shift(&mut total, 1);
            }
            let coordinates = scalars
                .chunks_exact(width)
                .map(|c| &c[power * step..][..step]);
            self.combine_non_zero(&mut total, coordinates.zip(rows.iter().copied()));
        }
        self.base.add(out, &total);
    }

    /// Kronecker's substitution, with room for an unreduced product between two residues.
    pub(super) fn convolve(&self, xs: &[u64], ys: &[u64]) -> Vec<u64> {
        let (width, stride) = (self.width(), 2 * self.width() - self.base.width());
        let spread = |xs: &[u64]| {
            let mut spread = vec![0; (xs.len() / width - 1) * stride + width];
            for (target, x) in spread.chunks_mut(stride).zip(xs.chunks_exact(width)) {
                target[..width].copy_from_slice(x);
            }
            spread
        };
        let mut unreduced = self.base.convolve(&spread(xs), &spread(ys));
        let mut product = Vec::with_capacity(xs.len() + ys.len() - width);
        for polynomial in unreduced.chunks_exact_mut(stride) {
            self.reduce(polynomial);
            product.extend_from_slice(&polynomial[..width]);
        }
        product
    }
}

/// The residues of integral elements of the base field, given by their rational coordinates.
pub(super) fn coordinates(base: &ResidueRing, rationals: &[crate::Rational]) -> Vec<u64> {
    let elements = rationals.chunks(base.field().degree() as usize);
    let mut residues = vec![0; elements.len() * base.width()];
    for (x, out) in elements.zip(residues.chunks_exact_mut(base.width())) {
        Element::from_rationals(base.field(), x.into()).write_residue(base, 0, out);
    }
    residues
}
