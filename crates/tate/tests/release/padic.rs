use padic::{
    Accumulator, Budget, Coordinate, Element, Error, Field, FieldKind, Interrupted, Natural, Prime,
    Rational, ResidueRing, Result, Valuation, instruction_set, limits,
};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::time::{Duration, Instant};
mod reexports {
    use padic::{Integer, Natural, Rational};
}

#[rustfmt::skip]
const _: () = {
    const _: u64 = limits::PRIME_BITS;
    const _: u64 = limits::RESIDUE_WORDS;
    const _: u64 = limits::EXACT_BITS;
    const _: u64 = limits::MODULUS_BITS;
    const _: u32 = limits::DEGREE;

    const _: fn() -> Budget = Budget::unlimited;
    const _: fn(Budget, Instant) -> Budget = Budget::with_deadline;
    const _: fn(Budget, Duration) -> Budget = Budget::with_timeout;
    const _: fn(Budget, u64) -> Budget = Budget::with_memory_limit;
    const _: fn(&Budget) = Budget::cancel;
    const _: fn(&Budget) -> std::result::Result<(), Interrupted> = Budget::check;
    const _: fn(&Budget, u64) -> std::result::Result<(), Interrupted> = Budget::check_allocation;
    const _: fn() -> Budget = Budget::current;
    const _: fn() -> std::result::Result<(), Interrupted> = Budget::check_current;
    fn budget_scope<T>(a: &Budget, b: impl FnOnce() -> T) -> T { Budget::scope(a, b) }
    implements!(Budget: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);

    const _: Interrupted = Interrupted::Cancelled;
    const _: Interrupted = Interrupted::Timeout;
    const _: Interrupted = Interrupted::Memory;
    implements!(Interrupted: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(Interrupted: PartialEq + Eq + std::error::Error + Display);
    implements!(Error: From<Interrupted>);

    const _: fn(&Coordinate) -> &Rational = Coordinate::value;
    const _: fn(&Coordinate) -> u32 = Coordinate::residue_power;
    const _: fn(&Coordinate) -> i64 = Coordinate::uniformizer_power;
    implements!(Coordinate: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
    implements!(Coordinate: PartialEq + Eq);

    const _: fn(&Element, &Element) -> Result<Element> = Element::try_add;
    const _: fn(&Element, &Element) -> Result<Element> = Element::try_sub;
    const _: fn(&Element, &Element) -> Result<Element> = Element::try_mul;
    const _: fn(&Element, &Element) -> Result<Element> = Element::try_div;
    const _: fn(&Element) -> Result<Element> = Element::inverse;
    const _: fn(&Element, i64) -> Result<Element> = Element::pow;
    const _: fn(&Element) -> Option<Vec<Coordinate>> = Element::coordinates;
    const _: fn(&Element) -> Option<Rational> = Element::to_rational;
    const _: fn(&Element, i64) -> Result<Vec<Natural>> = Element::digits;
    const _: fn(&Element, u64, u32) -> Result<Element> = Element::root;
    const _: fn(&Element, u32) -> Result<Element> = Element::teichmuller;
    const _: fn(&Element) -> &Field = Element::field;
    const _: fn(&Element) -> Option<i64> = Element::valuation;
    const _: fn(&Element) -> Option<i64> = Element::precision;
    const _: fn(&Element) -> Option<i64> = Element::relative_precision;
    const _: fn(&Element) -> bool = Element::is_exact;
    const _: fn(&Element) -> bool = Element::is_zero;
    const _: fn(&Element) -> bool = Element::is_one;
    const _: fn(&Element) -> u64 = Element::bits;
    const _: fn(&Element) -> u64 = Element::height;
    const _: fn(&Element) -> Element = Element::representative;
    const _: fn(&Element, i64) -> Result<Element> = Element::truncate;
    const _: fn(&Element, i64) -> Result<Element> = Element::shift;
    implements!(Element: Send + Sync + Unpin + Neg<Output = Element> + Add<Output = Element>);
    implements!(Element: Add<&'static Element, Output = Element> + Sub<Output = Element>);
    implements!(Element: Sub<&'static Element, Output = Element> + Mul<Output = Element>);
    implements!(Element: Mul<&'static Element, Output = Element> + Display + Debug + Clone + PartialEq);
    implements!(Element: Eq + Hash);
    implements!(&'static Element: Neg<Output = Element> + Add<Element, Output = Element>);
    implements!(&'static Element: Add<&'static Element, Output = Element>);
    implements!(&'static Element: Sub<Element, Output = Element>);
    implements!(&'static Element: Sub<&'static Element, Output = Element>);
    implements!(&'static Element: Mul<Element, Output = Element>);
    implements!(&'static Element: Mul<&'static Element, Output = Element>);

    const _: fn(String) -> Error = Error::NotPrime;
    const _: fn(u64) -> Error = |bits| Error::PrimeTooLarge { bits };
    const _: fn(u64, u32) -> Error = |digits, limit| Error::TooManyDigits { digits, limit };
    const _: Error = Error::NumberTooLarge;
    const _: fn(String) -> Error = Error::InvalidValuation;
    const _: fn(String) -> Error = Error::InvalidField;
    const _: fn(String, String) -> Error = |expected, found| Error::FieldMismatch { expected, found };
    const _: Error = Error::DivisionByZero;
    const _: Error = Error::NotAUnit;
    const _: fn(i64) -> Error = |valuation| Error::NotIntegral { valuation };
    const _: fn(i64) -> Error = |precision| Error::InsufficientPrecision { precision };
    const _: fn(u64) -> Error = |order| Error::NoRoot { order };
    const _: fn(Interrupted) -> Error = Error::Interrupted;
    implements!(Error: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Error: Eq + std::error::Error + Display);
    const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |same| same;

    const _: fn(&Field) -> Vec<(String, Element)> = Field::generators;
    const _: fn(&Field, &Field) -> bool = Field::extends;
    const _: fn(&Field, &Element) -> Result<Element> = Field::embed;
    fn field_element(a: &Field, b: impl Into<Rational>) -> Result<Element> { Field::element(a, b) }
    const _: fn(&Field) -> Element = Field::zero;
    const _: fn(&Field) -> Element = Field::one;
    const _: fn(&Field) -> Element = Field::uniformizer;
    const _: fn(&Field, i64) -> Result<Element> = Field::big_oh;
    const _: fn(Prime) -> Field = Field::padic;
    const _: fn(Prime, &str, &[Rational]) -> Result<Field> = Field::unramified;
    const _: fn(Prime, &str, u32) -> Result<Field> = Field::unramified_of_degree;
    const _: fn(&Field, &str, &[Element]) -> Result<Field> = Field::eisenstein;
    const _: fn(&Field, &str) -> Result<Field> = Field::laurent;
    const _: fn(&Field) -> &Prime = Field::prime;
    const _: fn(&Field) -> FieldKind = Field::kind;
    const _: fn(&Field) -> Option<&Field> = Field::base;
    const _: fn(&Field) -> Option<&str> = Field::generator_name;
    const _: fn(&Field) -> Option<Vec<Element>> = Field::modulus;
    const _: fn(&Field) -> Natural = Field::characteristic;
    const _: fn(&Field) -> u32 = Field::ramification_index;
    const _: fn(&Field) -> u32 = Field::residue_degree;
    const _: fn(&Field) -> Natural = Field::residue_cardinality;
    const _: fn(&Field) -> u32 = Field::degree;
    const _: fn(&Field) -> String = Field::uniformizer_name;
    const _: fn(&Field) -> Option<&str> = Field::residue_generator_name;
    const _: fn(&Field) -> u32 = Field::max_digits;
    const _: fn(&Field, u32) -> Result<ResidueRing> = Field::residue_ring;
    implements!(Field: Send + Sync + Unpin + Clone + PartialEq + Eq + Hash + Display + Debug);

    const _: FieldKind = FieldKind::Padic;
    const _: FieldKind = FieldKind::Unramified;
    const _: FieldKind = FieldKind::Eisenstein;
    const _: FieldKind = FieldKind::Laurent;
    implements!(FieldKind: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(FieldKind: PartialEq + Eq + Hash);
    const _: fn() -> &'static str = instruction_set;

    fn prime_new(a: impl Into<Natural>) -> Result<Prime> { Prime::new(a) }
    const _: fn(&Prime) -> &Natural = Prime::value;
    implements!(Prime: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Prime: Eq + PartialOrd + Ord + Hash + Display);

    const _: fn(&Accumulator) -> usize = Accumulator::lanes;
    const _: fn(&Accumulator) -> usize = Accumulator::columns;
    const _: fn(&mut Accumulator, usize) = Accumulator::grow;
    const _: fn(&mut Accumulator, usize, &[u32], &[u64]) = Accumulator::add_entries;
    const _: fn(&mut Accumulator, &[u32], &[u64], &[u64]) = Accumulator::add_multiple;
    const _: fn(&mut Accumulator, usize, &mut [u64]) -> bool = Accumulator::take;
    implements!(Accumulator: Send + Sync + Unpin + Clone + Debug);

    const _: fn(&ResidueRing, &Element, i64, &mut [u64]) -> Result<()> = ResidueRing::residue_of;
    const _: fn(&ResidueRing, &Element, i64) -> Result<Vec<u64>> = ResidueRing::residue;
    const _: fn(&ResidueRing, &[u64], i64) -> Element = ResidueRing::lift;
    const _: fn(&ResidueRing, &mut [u64], u32, i64) = ResidueRing::truncate_shifted;
    const _: fn(&ResidueRing, &ResidueRing, &[u64]) -> Vec<u64> = ResidueRing::convert;
    const _: fn(&ResidueRing) -> &Field = ResidueRing::field;
    const _: fn(&ResidueRing) -> u32 = ResidueRing::digits;
    const _: fn(&ResidueRing) -> usize = ResidueRing::width;
    const _: fn(&ResidueRing) -> &[u64] = ResidueRing::one;
    const _: fn(&ResidueRing, &[u64]) -> u32 = ResidueRing::valuation;
    const _: fn(&ResidueRing, &[u64]) -> bool = ResidueRing::is_unit;
    const _: fn(&ResidueRing, &mut [u64]) -> Result<()> = ResidueRing::invert;
    const _: fn(&ResidueRing, &mut [u64], &Natural) = ResidueRing::pow;
    const _: fn(&ResidueRing, &mut [u64], &[u64]) = ResidueRing::add;
    const _: fn(&ResidueRing, &mut [u64], &[u64]) = ResidueRing::subtract;
    const _: fn(&ResidueRing, &mut [u64]) = ResidueRing::negate;
    const _: fn(&ResidueRing, &mut [u64], &[u64]) = ResidueRing::scale;
    const _: fn(&ResidueRing, &mut [u64], u32) = ResidueRing::shift_up;
    const _: fn(&ResidueRing, &mut [u64], u32) = ResidueRing::shift_down;
    const _: fn(&ResidueRing, &mut [u64], u32) = ResidueRing::truncate;
    const _: fn(&ResidueRing, &mut [u64], &[u64], &[&[u64]]) = ResidueRing::combine;
    const _: fn(&ResidueRing, &[u64], &[u64]) -> Vec<u64> = ResidueRing::convolve;
    const _: fn(&ResidueRing, usize) -> usize = ResidueRing::lanes;
    const _: fn(&ResidueRing, usize, usize) -> Accumulator = ResidueRing::accumulator;
    implements!(ResidueRing: Send + Sync + Unpin + Clone + PartialEq + Eq + Debug);

    const _: Valuation = Valuation::ZERO;
    const _: Valuation = Valuation::ONE;
    const _: fn(i64, i64) -> Result<Valuation> = Valuation::new;
    const _: fn(Valuation) -> i64 = Valuation::numerator;
    const _: fn(Valuation) -> i64 = Valuation::denominator;
    const _: fn(Valuation) -> bool = Valuation::is_integer;
    const _: fn(Valuation) -> i64 = Valuation::floor;
    const _: fn(Valuation) -> i64 = Valuation::ceil;
    const _: fn(Valuation, Valuation) -> Option<Valuation> = Valuation::checked_add;
    const _: fn(Valuation, Valuation) -> Option<Valuation> = Valuation::checked_sub;
    const _: fn(Valuation, i64) -> Option<Valuation> = Valuation::checked_mul;
    const _: fn(Valuation, i64) -> Option<Valuation> = Valuation::checked_div;
    implements!(Valuation: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + PartialEq);
    implements!(Valuation: Eq + Hash + Default + From<i64> + TryFrom<&'static Rational, Error = Error>);
    implements!(Valuation: Ord + PartialOrd + Add<Output = Valuation> + Sub<Output = Valuation>);
    implements!(Valuation: Mul<i64, Output = Valuation> + Neg<Output = Valuation> + AddAssign);
    implements!(Valuation: SubAssign + Display + Debug + FromStr<Err = Error>);
    implements!(Rational: From<Valuation>);
};
