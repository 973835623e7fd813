//! The factors of an inexact product, and which pairs of their terms matter.

use tate_terms::LogRadii;

use crate::limits::simplex;
use crate::{ResiduePolynomial, Result};

/// Residues by increasing level.
pub(super) struct Factor {
    pub(super) residues: ResiduePolynomial,
    pub(super) levels: Vec<i64>,
    pub(super) excesses: Vec<u32>,
}

impl Factor {
    pub(super) fn new(unsorted: &ResiduePolynomial, radii: &LogRadii) -> Self {
        let (ring, digit) = (unsorted.ring(), i64::from(radii.denominator()));
        let level = |(exponents, residue)| {
            i64::from(ring.valuation(residue)) * digit + i64::from(radii.excess(exponents))
        };
        let mut ranked: Vec<(i64, usize)> = unsorted.terms().map(level).zip(0..).collect();
        ranked.sort_by_key(|&(level, _)| level);
        let mut residues = ResiduePolynomial::zero(ring.clone(), unsorted.variables());
        for &(_, term) in &ranked {
            residues.push(unsorted.exponents(term), unsorted.coefficient(term));
        }
        Self {
            excesses: residues.terms().map(|(i, _)| radii.excess(i)).collect(),
            levels: ranked.into_iter().map(|(level, _)| level).collect(),
            residues,
        }
    }

    /// The greatest exponent of each variable.
    pub(super) fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.residues.variables()];
        for (exponents, _) in self.residues.terms() {
            raise(&mut degrees, exponents.iter().copied());
        }
        degrees
    }
}

/// The pairs of terms whose product is below the precision.
pub(super) struct Plan {
    /// How many of the first terms of the long factor each term of the short one meets.
    pub(super) lengths: Vec<usize>,
    /// The greatest exponent of each variable in those products.
    pub(super) degrees: Vec<u32>,
    total_degree: u64,
}

impl Plan {
    pub(super) fn new(short: &Factor, long: &Factor, bound: i64) -> Result<Self> {
        let length = |level| long.levels.partition_point(|other| level + other < bound);
        let lengths: Vec<usize> = short.levels.iter().map(length).collect();
        let variables = long.residues.variables();
        // The last coordinate is the total degree.
        let (mut prefix, mut degrees) = (vec![0; variables + 1], vec![0; variables + 1]);
        let mut seen = 0;
        for (term, &length) in lengths.iter().enumerate().rev().filter(|(_, l)| **l > 0) {
            for other in seen..length {
                raise(&mut prefix, with_degree(long.residues.exponents(other)));
            }
            seen = length;
            let pairs = with_degree(short.residues.exponents(term)).zip(&prefix);
            raise(&mut degrees, pairs.map(|(own, other)| own + other));
        }
        let narrow = |&degree| u32::try_from(degree).or(Err(tate_terms::Error::ExponentOverflow));
        Ok(Self {
            lengths,
            total_degree: degrees[variables],
            degrees: (degrees[..variables].iter().map(narrow))
                .collect::<tate_terms::Result<_>>()?,
        })
    }

    pub(super) fn pairs(&self) -> f64 {
        self.lengths.iter().map(|&length| length as f64).sum()
    }

    /// The number of monomials in the box of the products.
    pub(super) fn volume(&self) -> f64 {
        self.degrees.iter().map(|&d| f64::from(d) + 1.0).product()
    }

    /// An upper bound on the number of terms of the product.
    pub(super) fn most_terms(&self) -> f64 {
        let variables = self.degrees.iter().filter(|&&degree| degree > 0).count();
        let by_degree = simplex(self.total_degree as f64, variables as f64);
        self.pairs().min(self.volume()).min(by_degree)
    }
}

fn with_degree(exponents: &[u32]) -> impl Iterator<Item = u64> {
    let wide = exponents.iter().copied().map(u64::from);
    wide.clone().chain([wide.sum()])
}

fn raise<T: Ord + Copy>(greatest: &mut [T], values: impl Iterator<Item = T>) {
    for (greatest, value) in greatest.iter_mut().zip(values) {
        *greatest = value.max(*greatest);
    }
}

/// Numbers the monomials of a box, so that the number of a product is the sum of the numbers.
pub(super) struct Grid {
    sides: Vec<usize>,
}

impl Grid {
    /// The box up to these exponents, whose volume must fit in a `usize`.
    pub(super) fn new(degrees: &[u32]) -> Self {
        let sides = degrees.iter().map(|&degree| degree as usize + 1).collect();
        Self { sides }
    }

    pub(super) fn volume(&self) -> usize {
        self.sides.iter().product()
    }

    pub(super) fn cell(&self, exponents: &[u32]) -> usize {
        let digits = self.sides.iter().zip(exponents).rev();
        digits.fold(0, |cell, (side, &exponent)| cell * side + exponent as usize)
    }

    /// Steps to the exponents of the next cell.
    pub(super) fn advance(&self, exponents: &mut [u32]) {
        for (exponent, &side) in exponents.iter_mut().zip(&self.sides) {
            *exponent += 1;
            if (*exponent as usize) < side {
                return;
            }
            *exponent = 0;
        }
    }
}
