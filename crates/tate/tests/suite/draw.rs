//! Random algebras and series over each kind of field.

use quickcheck::{Arbitrary, Gen};
use tate::io::FieldBuilder;
use tate::{Algebra, Algorithm, Element, Field, Ideal, LogRadii, Prime, Series, Valuation};

use crate::seeded;

/// One field of each kind, most with a small residue field.
fn fields() -> Vec<Field> {
    let over = |p: u32| FieldBuilder::new(Prime::new(p).unwrap());
    let four = over(2).kind("unramified").generator("a").degree(2);
    let builders = [
        over(2),
        over(3),
        over(5),
        four.clone(),
        over(3)
            .kind("eisenstein")
            .generator("w")
            .modulus("w^2 + 3*w + 6"),
        over(2).kind("eisenstein").generator("w").modulus("w^3 - 2"),
        over(2).kind("laurent").generator("t"),
        over(3).kind("laurent").generator("t"),
        over(2)
            .kind("laurent")
            .generator("t")
            .base(four.build().unwrap()),
    ];
    builders
        .iter()
        .map(|field| field.build().unwrap())
        .collect()
}

/// A representative of each residue.
fn digits(field: &Field) -> Vec<Element> {
    let p = u32::try_from(field.prime().value()).unwrap();
    let mut digits: Vec<_> = (0..p).map(|n| field.element(n).unwrap()).collect();
    let is_unit = |(_, generator): &(String, Element)| generator.valuation() == Some(0);
    if let Some((_, a)) = field.generators().into_iter().find(is_unit) {
        let pairs = digits
            .iter()
            .flat_map(|x| digits.iter().map(|y| &a * y + x.clone()));
        digits = pairs.collect();
    }
    digits
}

/// The random choices of one case.
pub struct Draw {
    source: Gen,
    pub field: Field,
    pub digits: Vec<Element>,
}

impl Draw {
    /// So many cases, which take the fields in turn.
    pub fn cases(count: u64) -> impl Iterator<Item = Self> {
        (0..seeded::count(count))
            .zip(fields().into_iter().cycle())
            .map(|(case, field)| Self {
                source: seeded::generator(100, case),
                digits: digits(&field),
                field,
            })
    }

    pub fn below(&mut self, end: usize) -> usize {
        usize::arbitrary(&mut self.source) % 1009 % end
    }

    /// An exact integer of so many digits.
    pub fn integer(&mut self, digits: usize) -> Element {
        (0..digits).fold(self.field.zero(), |sum, _| {
            sum.shift(1).unwrap() + self.source.choose(&self.digits).unwrap().clone()
        })
    }

    /// An algebra in so many variables. Half of them have radii from -1 to 3/2.
    pub fn algebra(&mut self, variables: usize, precision: u32) -> Algebra {
        let is_unit = self.below(2) == 0;
        let mut radius = || match is_unit {
            true => Valuation::ZERO,
            false => Valuation::new(self.below(6) as i64 - 2, 2).unwrap(),
        };
        let radii = LogRadii::new((0..variables).map(|_| radius()).collect()).unwrap();
        let builder = Algebra::builder(self.field.clone(), &["x", "y", "z"][..variables]);
        builder
            .precision(precision)
            .log_radii(radii)
            .build()
            .unwrap()
    }

    /// An exact polynomial of Gauss valuation at least 0.
    pub fn polynomial(&mut self, algebra: &Algebra, degree: u32) -> Series {
        let integers = algebra.integer_ring().with_precision(2).unwrap();
        let f = integers.random(u64::arbitrary(&mut self.source), degree, 8);
        f.unwrap().in_algebra(algebra).unwrap()
    }

    pub fn ideal(&mut self, algebra: &Algebra, generators: &[Series]) -> Ideal {
        println!("{algebra}: {generators:?}");
        let algorithm = [Algorithm::F4, Algorithm::Buchberger][self.below(2)];
        Ideal::new(algebra, generators.to_vec())
            .unwrap()
            .with_algorithm(algorithm)
    }
}
