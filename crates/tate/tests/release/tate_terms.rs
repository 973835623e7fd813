use padic::{Interrupted, Valuation};
use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use tate_terms::{Error, LogRadii, Monomial, MonomialOrder, Result, Term, TermMonoid, limits};

#[rustfmt::skip]
const _: () = {
    const _: u32 = limits::MAX_EXPONENT;
    const _: u32 = limits::MAX_DENOMINATOR;
    const _: u64 = limits::MAX_RADII_NORM;
    const _: i64 = limits::MAX_VALUATION;
    const _: usize = limits::MAX_MATRIX_COLUMNS;
    const _: usize = limits::MAX_SKELETON_STEPS;

    const _: Error = Error::ExponentOverflow;
    const _: fn(&'static str, usize, usize) -> Error = |what, expected, found| Error::VariableCount { what, expected, found };
    const _: fn(String) -> Error = Error::UnknownOrder;
    const _: fn(String) -> Error = Error::InvalidOrder;
    const _: fn(String) -> Error = Error::NotWellOrder;
    const _: Error = Error::DenominatorTooLarge;
    const _: Error = Error::RadiiTooLarge;
    const _: Error = Error::ValuationTooLarge;
    const _: Error = Error::SkeletonTooLarge;
    const _: fn(Interrupted) -> Error = Error::Interrupted;
    implements!(Error: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Error: Eq + std::error::Error + Display + From<Interrupted>);
    const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |same| same;

    const _: fn(LogRadii, MonomialOrder) -> Result<TermMonoid> = TermMonoid::new;
    const _: fn(TermMonoid) -> TermMonoid = TermMonoid::integral;
    const _: fn(&TermMonoid) -> bool = TermMonoid::is_integral;
    const _: fn(&TermMonoid) -> &LogRadii = TermMonoid::log_radii;
    const _: fn(&TermMonoid) -> &MonomialOrder = TermMonoid::order;
    const _: fn(&TermMonoid, &Term) -> bool = TermMonoid::contains;
    const _: fn(&TermMonoid, &Term) -> Result<Valuation> = TermMonoid::valuation;
    const _: fn(&TermMonoid, &Term, &Term) -> Result<Ordering> = TermMonoid::compare;
    const _: fn(&TermMonoid, &Monomial) -> Result<Term> = TermMonoid::monic;
    const _: fn(&TermMonoid, &Term, &Term) -> Result<bool> = TermMonoid::divides;
    const _: fn(&TermMonoid, &Term, &Term) -> Result<Option<Term>> = TermMonoid::quotient;
    const _: fn(&TermMonoid, &Term, &Term) -> Result<Option<Term>> = TermMonoid::gcd;
    const _: fn(&TermMonoid, &Term, &Term) -> Result<Option<Term>> = TermMonoid::lcm;
    const _: fn(&TermMonoid, &Term, &Term) -> Result<bool> = TermMonoid::are_coprime;
    const _: fn(&TermMonoid, &Term, &Term) -> Result<Vec<Term>> = TermMonoid::minimal_common_multiples;
    const _: fn(&TermMonoid, &[Term]) -> Result<Vec<Term>> = TermMonoid::skeleton;
    implements!(TermMonoid: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
    implements!(TermMonoid: PartialEq + Eq + Hash);

    const _: fn(&[u32]) -> Monomial = Monomial::new;
    const _: fn(usize) -> Monomial = Monomial::one;
    const _: fn(&Monomial) -> &[u32] = Monomial::exponents;
    const _: fn(&Monomial) -> u64 = Monomial::degree;
    const _: fn(&Monomial) -> bool = Monomial::is_one;
    const _: fn(&Monomial, &Monomial) -> Result<Monomial> = Monomial::checked_mul;
    const _: fn(&Monomial, u64) -> Result<Monomial> = Monomial::checked_pow;
    const _: fn(&Monomial, &Monomial) -> Option<Monomial> = Monomial::checked_div;
    const _: fn(&Monomial, &Monomial) -> bool = Monomial::divides;
    const _: fn(&Monomial, &Monomial) -> Monomial = Monomial::gcd;
    const _: fn(&Monomial, &Monomial) -> Monomial = Monomial::lcm;
    const _: fn(&Monomial, &Monomial) -> bool = Monomial::is_coprime;
    fn monomial_display(a: &Monomial, b: &[impl AsRef<str>]) -> impl Display { Monomial::display(a, b) }
    implements!(Monomial: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Monomial: Eq + PartialOrd + Ord + Hash + FromIterator<u32> + AsRef<[u32]>);

    const _: fn(&MonomialOrder, &[u32], usize) -> Vec<u32> = MonomialOrder::sorted_indices;
    const _: &[&str] = MonomialOrder::NAMES;
    const _: fn() -> MonomialOrder = MonomialOrder::lex;
    const _: fn() -> MonomialOrder = MonomialOrder::invlex;
    const _: fn() -> MonomialOrder = MonomialOrder::deglex;
    const _: fn() -> MonomialOrder = MonomialOrder::degrevlex;
    const _: fn() -> MonomialOrder = MonomialOrder::degneglex;
    const _: fn(&[i32]) -> Result<MonomialOrder> = MonomialOrder::wdeglex;
    const _: fn(&[i32]) -> Result<MonomialOrder> = MonomialOrder::wdegrevlex;
    const _: fn(Vec<Vec<i32>>) -> Result<MonomialOrder> = MonomialOrder::matrix;
    fn monomial_order_block(a: impl IntoIterator<Item = (MonomialOrder, usize)>) -> Result<MonomialOrder> { MonomialOrder::block(a) }
    const _: fn(&MonomialOrder) -> Option<usize> = MonomialOrder::variables;
    const _: fn(&MonomialOrder) -> bool = MonomialOrder::is_graded;
    const _: fn(&MonomialOrder, &[u32], &[u32]) -> Ordering = MonomialOrder::compare;
    implements!(MonomialOrder: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Display);
    implements!(MonomialOrder: FromStr<Err = Error> + Clone + Debug + Default + PartialEq + Eq + Hash);

    const _: fn(Vec<Valuation>) -> Result<LogRadii> = LogRadii::new;
    const _: fn(usize) -> LogRadii = LogRadii::zeros;
    const _: fn(&LogRadii) -> &[Valuation] = LogRadii::values;
    const _: fn(&LogRadii) -> usize = LogRadii::variables;
    const _: fn(&LogRadii) -> u32 = LogRadii::denominator;
    const _: fn(&LogRadii) -> bool = LogRadii::is_zero;
    const _: fn(&LogRadii, &[u32]) -> i64 = LogRadii::weight;
    const _: fn(&LogRadii, &[u32]) -> i64 = LogRadii::ceiling;
    const _: fn(&LogRadii, &[u32]) -> u32 = LogRadii::excess;
    const _: fn(&LogRadii, Valuation) -> Result<i64> = LogRadii::level;
    const _: fn(&LogRadii, i64) -> Valuation = LogRadii::valuation;
    const _: fn(&LogRadii, Valuation) -> Result<Vec<Term>> = LogRadii::skeleton;
    implements!(LogRadii: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(LogRadii: Eq + Hash + Display);

    const _: fn(i64, Monomial) -> Term = Term::new;
    const _: fn(&Term) -> i64 = Term::pi_exponent;
    const _: fn(&Term) -> &Monomial = Term::monomial;
    const _: fn(&Term, &Term) -> Result<Term> = Term::checked_mul;
    implements!(Term: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Term: Eq + Hash);
};
