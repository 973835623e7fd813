//! Random ideals, and a reader for the sums of monomials that the examples are written in.

use padic::{Field, Prime, Rational};
use quickcheck::{Arbitrary, Gen, TestResult, Testable};
use tate_buchberger::{GroebnerBasis, Options, buchberger};
use tate_series::{Algebra, Series};
use tate_terms::{LogRadii, MonomialOrder};

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

pub fn check(property: impl Testable) {
    crate::seeded::check(20, 250, property);
}

/// For a property that applies to some ideals only. Those that it discards do not count.
pub fn check_where_it_applies(property: fn(Ideal) -> Outcome<TestResult>) {
    crate::seeded::check(20, 80, property);
}

pub fn padic(p: u32) -> Field {
    Field::padic(Prime::new(p).unwrap())
}

/// `Q_p{x, y, z}` with as many variables as there are radii.
pub fn algebra(p: u32, precision: u32, radii: &[&str]) -> Algebra {
    let radii = LogRadii::new(radii.iter().map(|r| r.parse().unwrap()).collect()).unwrap();
    let builder = Algebra::builder(padic(p), &["x", "y", "z"][..radii.variables()]);
    builder
        .precision(precision)
        .log_radii(radii)
        .build()
        .unwrap()
}

/// Reads text such as `-1/2*x^2*y + 2^12 + O(2^15)`.
pub fn series(target: &Algebra, text: &str) -> Series {
    let algebra = target.over_field();
    let factor = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        let base = match algebra.variables().iter().position(|name| name == base) {
            Some(index) => algebra.variable(index),
            None => algebra.constant(
                algebra
                    .field()
                    .element(base.parse::<Rational>().unwrap())
                    .unwrap(),
            ),
        };
        base.unwrap().pow(exponent.parse::<u32>().unwrap()).unwrap()
    };
    let term = |text: &str| match text.strip_prefix("O(") {
        Some(power) => {
            let exponent = power.split_once('^').unwrap().1.trim_matches(['(', ')']);
            algebra.big_oh(exponent.parse().unwrap()).unwrap()
        }
        None => text
            .split('*')
            .map(factor)
            .fold(algebra.one(), |product, f| &product * &f),
    };
    let sum = algebra.sum(text.split(" + ").map(term)).unwrap();
    sum.in_algebra(target).unwrap_or(sum)
}

pub fn list(algebra: &Algebra, texts: &[&str]) -> Vec<Series> {
    texts.iter().map(|text| series(algebra, text)).collect()
}

pub fn basis(algebra: &Algebra, generators: &[&str]) -> GroebnerBasis {
    buchberger(algebra, &list(algebra, generators), &Options::new()).unwrap()
}

pub fn texts(series: &[Series]) -> Vec<String> {
    series.iter().map(Series::to_string).collect()
}

/// Exact generators, in any field and ring, with any radii.
#[derive(Clone, Debug)]
pub struct Ideal {
    pub algebra: Algebra,
    pub generators: Vec<Series>,
}

impl Ideal {
    pub fn basis(&self) -> GroebnerBasis {
        buchberger(&self.algebra, &self.generators, &Options::new()).unwrap()
    }

    pub fn moved_to(&self, algebra: Algebra) -> Self {
        let generators = self
            .generators
            .iter()
            .map(|f| f.in_algebra(&algebra).unwrap())
            .collect();
        Self {
            algebra,
            generators,
        }
    }

    pub fn integral(&self) -> Self {
        self.moved_to(self.algebra.integer_ring())
    }

    pub fn over_field(&self) -> Self {
        self.moved_to(self.algebra.over_field())
    }

    /// An integral polynomial with short coefficients.
    pub fn random(&self, seed: u64) -> Series {
        short_polynomial(&self.algebra, seed, 3, 4)
    }
}

fn short_polynomial(algebra: &Algebra, seed: u64, degree: u32, terms: usize) -> Series {
    let short = algebra.integer_ring().with_precision(1).unwrap();
    short
        .random(seed, degree, terms)
        .unwrap()
        .in_algebra(algebra)
        .unwrap()
}

fn fields() -> Vec<Field> {
    let q3 = padic(3);
    let modulus = [3, 3, 1].map(|c| q3.element(c).unwrap());
    vec![
        padic(2),
        padic(3),
        padic(7),
        Field::unramified_of_degree(Prime::new(2u32).unwrap(), "a", 2).unwrap(),
        Field::eisenstein(&q3, "w", &modulus).unwrap(),
        Field::laurent(&q3, "t").unwrap(),
    ]
}

impl Arbitrary for Ideal {
    fn arbitrary(g: &mut Gen) -> Self {
        let radii = [
            ["0", "0"],
            ["0", "0"],
            ["1", "-2"],
            ["1/2", "1/2"],
            ["-1/3", "1"],
            ["2/3", "-1/2"],
        ];
        let radii = g
            .choose(&radii)
            .unwrap()
            .map(|radius| radius.parse().unwrap());
        let orders = [
            MonomialOrder::lex(),
            MonomialOrder::deglex(),
            MonomialOrder::degrevlex(),
        ];
        let algebra = Algebra::builder(g.choose(&fields()).unwrap().clone(), ["x", "y"])
            .precision(*g.choose(&[2, 4, 7]).unwrap())
            .log_radii(LogRadii::new(radii.to_vec()).unwrap())
            .order(g.choose(&orders).unwrap().clone())
            .integral(bool::arbitrary(g))
            .build()
            .unwrap();
        let count = *g.choose(&[1, 2, 2, 2, 3]).unwrap();
        // Small seeds are drawn often, and would repeat generators.
        let first = u64::from(u32::arbitrary(g)) << 8;
        let generators = (first..first + count)
            .map(|seed| short_polynomial(&algebra, seed, 3, 4))
            .collect();
        Self {
            algebra,
            generators,
        }
    }
}
