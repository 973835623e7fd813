//! The roots in K°: split by first digits, lift the simple ones, and zoom in on the others.

use super::Polynomial;
use super::tuning::SEPARATE_ROOTS;
use crate::{Budget, ResidueRing, Result};

/// A disc `center + O(π^digits)` in which every lift of a polynomial has equally many roots.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disc {
    center: Vec<u64>,
    digits: u32,
    count: usize,
    separation: u32,
}

impl Disc {
    /// A point of the disc, in the ring of the polynomial.
    pub fn center(&self) -> &[u64] {
        &self.center
    }

    /// The digits of the center that the roots share.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// The number of roots over an algebraic closure, with multiplicities. A single root is in K.
    pub fn count(&self) -> usize {
        self.count
    }

    /// No other root shares so many digits with the center.
    pub fn separation(&self) -> u32 {
        self.separation
    }
}

impl Polynomial {
    /// Disjoint discs that hold all the roots in K° of every lift, even of one that is a series. The
    /// polynomial must not vanish modulo π.
    ///
    /// A disc of several roots is a cluster that the digits do not split into smaller discs. A
    /// single root is lifted no further than to `wanted` digits.
    pub fn roots(&self, wanted: u32) -> Result<Vec<Disc>> {
        let mut search = Search {
            ring: &self.ring,
            wanted,
            found: Vec::new(),
        };
        let count = self.coefficients().rposition(|c| self.ring.is_unit(c));
        let whole = Disc {
            center: vec![0; self.ring.width()],
            digits: 0,
            count: count.expect("the polynomial is not zero modulo π"),
            separation: 0,
        };
        search.explore(whole, self.clone())?;
        Ok(search.found)
    }

    /// The greatest k such that π^k divides all the roots of a monic polynomial.
    pub fn common_digits(&self) -> u32 {
        let gaps = (1..=self.degree() as u32).rev();
        let digits = gaps.zip(self.valuations()).map(|(gap, v)| v / gap);
        digits.min().unwrap_or(0)
    }
}

struct Search<'a> {
    ring: &'a ResidueRing,
    wanted: u32,
    found: Vec<Disc>,
}

impl Search<'_> {
    /// Finds the roots in `disc`, which `f` has in K° once the disc is scaled to that.
    fn explore(&mut self, mut disc: Disc, mut f: Polynomial) -> Result<()> {
        while disc.count > 0 {
            Budget::check_current()?;
            if f.ring.digits() == 0 {
                self.found.push(disc);
                break;
            }
            let (before, mut inner) = (self.found.len(), Vec::new());
            if !self.split(&disc, &f, &f.residue_roots()?, &mut inner)? {
                // Some roots lie in no smaller disc for all lifts, and discs must be disjoint.
                self.found.truncate(before);
                self.found.push(disc);
                break;
            }
            // The recursion takes the smaller parts, so that it stays shallow.
            inner.sort_by_key(|(disc, _)| disc.count);
            let Some(largest) = inner.pop() else { break };
            (inner.into_iter()).try_for_each(|(disc, f)| self.explore(disc, f))?;
            (disc, f) = largest;
        }
        Ok(())
    }

    /// Lifts the simple ones among `residues`, and adds a disc to `inner` for each other one.
    /// Returns false if the digits do not settle some disc.
    fn split(
        &mut self,
        disc: &Disc,
        f: &Polynomial,
        residues: &[(Vec<u64>, usize)],
        inner: &mut Vec<(Disc, Polynomial)>,
    ) -> Result<bool> {
        let field = self.ring.field().ring(1);
        let is_multiple = |(_, multiplicity): &&(Vec<u64>, usize)| *multiplicity > 1;
        if residues.len() > SEPARATE_ROOTS || residues.iter().filter(is_multiple).count() > 1 {
            let (left, right) = residues.split_at(residues.len() / 2);
            let factor = f.lift_factor(&Polynomial::from_roots(&field, left))?;
            return Ok(self.split(disc, &factor, left, inner)?
                && self.split(disc, &f.divide(&factor)?.0, right, inner)?);
        }
        if let Some(residue) = residues.iter().find(is_multiple) {
            let local = Polynomial::from_roots(&field, std::slice::from_ref(residue));
            let digit = f.ring.convert(&field, &residue.0);
            match self.zoom(disc, &f.lift_factor(&local)?, digit)? {
                Some(smaller) => inner.push(smaller),
                None => return Ok(false),
            }
        }
        let digits = (self.wanted.saturating_sub(disc.digits)).clamp(1, f.ring.digits());
        let ring = self.ring.field().ring(digits);
        let simple = residues.iter().filter(|residue| !is_multiple(residue));
        for root in f.lift_roots(simple.map(|(root, _)| root.clone()).collect(), digits)? {
            self.found.push(Disc {
                separation: disc.digits + 1,
                ..self.within(disc, (&ring, &root), digits, 1)
            });
        }
        Ok(true)
    }

    /// For a monic `f` whose roots all reduce to the digit `center`: a smaller disc that holds
    /// those in K, and `f` scaled to it. `None` if the lifts have different counts in each such disc.
    fn zoom(
        &self,
        disc: &Disc,
        f: &Polynomial,
        mut center: Vec<u64>,
    ) -> Result<Option<(Disc, Polynomial)>> {
        let (ring, field) = (&f.ring, f.ring.field());
        let mut moved = f.translate(&center)?;
        // The mean of the roots has all the digits that they share, which saves a step for each.
        let degree = field.element(f.degree())?;
        if let Some(loss) = degree.valuation()
            && moved.common_digits() > 0
        {
            let mut mean = moved.words[(f.degree() - 1) * ring.width()..][..ring.width()].to_vec();
            let mut inverse = ring.residue(&-degree, -loss)?;
            ring.invert(&mut inverse)?;
            ring.scale(&mut mean, &inverse);
            ring.shift_down(&mut mean, loss as u32);
            let better = moved.translate(&mean)?;
            if better.common_digits() > moved.common_digits() {
                ring.add(&mut center, &mean);
                moved = better;
            }
        }

        let step = moved.common_digits().max(1);
        let heights = (0..).zip(moved.valuations());
        let heights = heights.map(|(power, v)| (u64::from(v) + power * u64::from(step), power));
        // The constant term counts with all the digits of the ring if it shows none.
        let (content, count) =
            (heights.min_by_key(|&(height, power)| (height, !power))).unwrap_or_default();
        if count == 0 && content == u64::from(ring.digits()) {
            return Ok(None);
        }
        for (power, coefficient) in (0..).zip(moved.words.chunks_exact_mut(ring.width())) {
            match (power * u64::from(step)).checked_sub(content) {
                Some(up) => ring.shift_up(coefficient, up.min(ring.digits().into()) as u32),
                None => ring.shift_down(coefficient, (content - power * u64::from(step)) as u32),
            }
        }
        let scaled = moved.convert(&field.ring(ring.digits() - content as u32));
        Ok(Some((
            self.within(disc, (ring, &center), step, count as usize),
            scaled,
        )))
    }

    /// The disc that is `x + O(π^digits)` once `disc` is scaled to K°.
    fn within(&self, disc: &Disc, x: (&ResidueRing, &[u64]), digits: u32, count: usize) -> Disc {
        let mut center = self.ring.convert(x.0, x.1);
        self.ring.shift_up(&mut center, disc.digits);
        self.ring.add(&mut center, &disc.center);
        Disc {
            center,
            digits: disc.digits + digits,
            count,
            separation: disc.digits + digits,
        }
    }
}
