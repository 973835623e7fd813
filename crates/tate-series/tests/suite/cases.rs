//! Algebras of every kind, and seeded series in them.

use padic::{Field, FieldKind, Prime, Rational, Valuation};
use quickcheck::{Arbitrary, Gen, Testable};
use tate_series::{Algebra, Series};
use tate_terms::{LogRadii, Monomial};

pub fn qp(p: u128) -> Field {
    Field::padic(Prime::new(p).unwrap())
}

/// `Q_3[a]` with `a² + 2a + 2 = 0`.
pub fn unramified() -> Field {
    let modulus = [2, 2, 1].map(Rational::from);
    Field::unramified(Prime::new(3_u32).unwrap(), "a", &modulus).unwrap()
}

pub fn eisenstein(base: &Field, modulus: &[i64]) -> Field {
    let modulus: Vec<_> = modulus.iter().map(|&c| base.element(c).unwrap()).collect();
    Field::eisenstein(base, "w", &modulus).unwrap()
}

pub fn laurent(base: &Field) -> Field {
    Field::laurent(base, "t").unwrap()
}

pub fn valuation(text: &str) -> Valuation {
    text.parse().unwrap()
}

pub fn radii(values: &[&str]) -> LogRadii {
    LogRadii::new(values.iter().map(|text| valuation(text)).collect()).unwrap()
}

/// The algebra in the first of `x, y, z`, one for each radius.
pub fn algebra(field: Field, precision: u32, log_radii: &[&str]) -> Algebra {
    let builder = Algebra::builder(field, &["x", "y", "z"][..log_radii.len()]);
    let builder = builder.precision(precision).log_radii(radii(log_radii));
    builder.build().unwrap()
}

/// A random algebra, and the source of further choices.
#[derive(Clone, Debug)]
pub struct Case {
    pub algebra: Algebra,
    seed: u64,
}

/// Runs the property on so many cases.
pub fn check<T: Testable>(count: u64, property: fn(Case) -> T) {
    crate::seeded::check(10, count, property);
}

impl Arbitrary for Case {
    fn arbitrary(source: &mut Gen) -> Self {
        let field = match source
            .choose(&[0, 0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10])
            .unwrap()
        {
            0 => qp(2),
            1 => qp(3),
            2 => qp(5),
            3 => qp(65521),
            4 => qp((1 << 127) - 1),
            5 => unramified(),
            6 => eisenstein(&qp(2), &[2, 2, 0, 1]),
            7 => eisenstein(&qp(3), &[3, 0, 1]),
            8 => eisenstein(&unramified(), &[-3, 3, 1]),
            9 => laurent(&qp(2)),
            _ => laurent(&unramified()),
        };
        let radii: [&[&str]; 7] = [
            &["0"],
            &["0", "0"],
            &["1", "-2"],
            &["1/2"],
            &["-2/3"],
            &["1/2", "-1/2"],
            &["1/3", "0"],
        ];
        let radii = source.choose(&radii).unwrap();
        let precision = *source.choose(&[1, 2, 3, 4, 5]).unwrap();
        Self {
            algebra: algebra(field, precision, radii),
            seed: (0..8).fold(0, |seed, _| seed << 8 | u64::from(u8::arbitrary(source))),
        }
    }
}

impl Case {
    pub fn below(&mut self, bound: i64) -> i64 {
        self.seed = self
            .seed
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.seed >> 33) as i64 % bound
    }

    pub fn precision(&self) -> Valuation {
        i64::from(self.algebra.precision()).into()
    }

    pub fn has_log(&self) -> bool {
        self.algebra.field().kind() != FieldKind::Laurent
    }

    /// The least positive valuation of a term.
    pub fn step(&self) -> Valuation {
        self.algebra.log_radii().valuation(1)
    }

    /// A valuation of a term, in `low..high`.
    pub fn valuation(&mut self, low: i64, high: i64) -> Valuation {
        let steps = (high - low) * i64::from(self.algebra.log_radii().denominator());
        Valuation::from(low) + self.step() * self.below(steps)
    }

    /// The least valuation of a term at which `exp` converges.
    pub fn exp_start(&self) -> Valuation {
        let (field, radii) = (self.algebra.field(), self.algebra.log_radii());
        let p = i64::try_from(field.prime().value()).unwrap_or(i64::MAX);
        let p_level = i64::from(field.ramification_index() * radii.denominator());
        radii.valuation(p_level / (p - 1) + 1)
    }

    /// An exact polynomial of a few terms, of valuation `least` or a little more.
    pub fn polynomial(&mut self, least: Valuation) -> Series {
        let algebra = self.algebra.clone();
        let source = algebra.with_precision(2).unwrap();
        let random = source.random(self.below(1 << 30) as u64, 3, 3).unwrap();
        let terms = random
            .terms()
            .map(|(coefficient, monomial): (_, Monomial)| {
                let term = algebra.series([(coefficient, monomial)]).unwrap();
                let shift = (least - term.valuation().unwrap()).ceil() + self.below(3) / 2;
                term.shift(shift).unwrap()
            });
        algebra.sum(terms).unwrap()
    }

    /// An exact unit of `K{X;r}`, of a small valuation.
    pub fn unit(&mut self) -> Series {
        let seed = self.below(1 << 30) as u64;
        let constant = match self.algebra.random(seed, 0, 1).unwrap() {
            zero if zero.is_zero() => self.algebra.one(),
            constant => constant,
        };
        let least = constant.valuation().unwrap() + self.step();
        constant + self.polynomial(least)
    }
}
