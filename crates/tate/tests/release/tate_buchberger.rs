use padic::{Budget, Interrupted, ResidueRing, Valuation};
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use tate_buchberger::{
    Buchberger, Engine, Error, Goal, Options, Outcome, Pair, Pairs, Progress, Result, Task,
    all_s_series, buchberger, checked_basis, descend, groebner_basis_with, is_reduced, s_series,
    satisfies_criterion, saturation,
};
use tate_division::GroebnerBasis;
use tate_series::{Algebra, ResiduePolynomial, Series};
use tate_terms::{LogRadii, Monomial};
mod reexports {
    use tate_buchberger::{GroebnerBasis, codimension, minimal_basis};
}

#[rustfmt::skip]
const _: () = {
    const _: Buchberger = Buchberger;
    implements!(Buchberger: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(Buchberger: Default + Engine);
    const _: fn(&Algebra, &[Series], &Options) -> Result<GroebnerBasis> = buchberger;
    const _: fn(&Algebra, &[Series], &Options) -> Result<Option<GroebnerBasis>> = checked_basis;
    const _: fn(&Algebra, &[Series]) -> Result<bool> = is_reduced;
    const _: fn(&Algebra, &[Series], &Options) -> Result<bool> = satisfies_criterion;
    const _: fn(&LogRadii, &[(Monomial, Valuation)], u32) -> Result<Vec<(usize, Monomial, u32)>> = descend;
    const _: fn(&GroebnerBasis) -> Result<GroebnerBasis> = saturation;
    const _: fn(&dyn Engine, &Algebra, &[Series], &Options) -> Result<GroebnerBasis> = groebner_basis_with;

    fn engine_run<T: Engine>(a: &T, b: &Task<'_>) -> Result<Outcome> { Engine::run(a, b) }

    const _: Goal = Goal::Integral;
    const _: Goal = Goal::Saturated;
    const _: fn(Goal) = |(Goal::Integral | Goal::Saturated)| ();
    implements!(Goal: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(Goal: PartialEq + Eq);

    const _: fn(Vec<ResiduePolynomial>) -> Outcome = Outcome::integral;
    const _: fn(Vec<ResiduePolynomial>, Valuation) -> Outcome = Outcome::saturated;
    implements!(Outcome: Send + Sync + Unpin + Clone + Debug);

    fn task_algebra<'a>(a: &Task<'a>) -> &'a Algebra { Task::algebra(a) }
    fn task_ring<'a>(a: &Task<'a>) -> &'a ResidueRing { Task::ring(a) }
    fn task_generators<'a>(a: &Task<'a>) -> &'a [ResiduePolynomial] { Task::generators(a) }
    fn task_goal<'a>(a: &Task<'a>) -> Goal { Task::goal(a) }
    fn task_options<'a>(a: &Task<'a>) -> &'a Options { Task::options(a) }
    implements!(Task<'static>: Send + Sync + Unpin + Clone + Copy + Debug);

    const _: Error = Error::ZeroSeries;
    const _: fn(Interrupted) -> Error = Error::Interrupted;
    const _: fn(padic::Error) -> Error = Error::Field;
    const _: fn(tate_terms::Error) -> Error = Error::Terms;
    const _: fn(tate_series::Error) -> Error = Error::Series;
    const _: fn(tate_division::Error) -> Error = Error::Division;
    implements!(Error: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Error: Eq + std::error::Error + Display + From<Interrupted> + From<padic::Error>);
    implements!(Error: From<tate_terms::Error> + From<tate_series::Error> + From<tate_division::Error>);
    const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |same| same;

    const _: fn() -> Options = Options::new;
    const _: fn(Options, u32) -> Options = Options::precision;
    const _: fn(Options, usize) -> Options = Options::threads;
    const _: fn(Options, Budget) -> Options = Options::budget;
    fn options_progress(a: Options, b: impl Fn(&Progress) + Send + Sync + 'static) -> Options { Options::progress(a, b) }
    const _: fn(&Options) -> Option<u32> = Options::requested_precision;
    const _: fn(&Options) -> Option<usize> = Options::thread_count;
    const _: fn(&Options) -> Budget = Options::current_budget;
    const _: fn(&Options, &Progress) = Options::report;
    implements!(Options: Send + Sync + Unpin + Clone + Default + Debug);

    const _: fn(Valuation, u64, usize, usize, usize) -> Progress = Progress::new;
    const _: fn(&Progress) -> Valuation = Progress::layer;
    const _: fn(&Progress) -> u64 = Progress::degree;
    const _: fn(&Progress) -> usize = Progress::pairs_left;
    const _: fn(&Progress) -> usize = Progress::rows;
    const _: fn(&Progress) -> usize = Progress::columns;
    implements!(Progress: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(Progress: PartialEq + Eq);

    const _: fn(&Pair) -> usize = Pair::first;
    const _: fn(&Pair) -> usize = Pair::second;
    const _: fn(&Pair) -> &[u32] = Pair::lcm;
    const _: fn(&Pair) -> u64 = Pair::sugar;
    implements!(Pair: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Pair: Eq);

    const _: fn(usize) -> Pairs = Pairs::new;
    const _: fn(&mut Pairs, &[u32], u64) = Pairs::insert;
    const _: fn(&Pairs, usize) -> bool = Pairs::is_redundant;
    const _: fn(&Pairs) -> usize = Pairs::len;
    const _: fn(&Pairs) -> bool = Pairs::is_empty;
    const _: fn(&Pairs) -> Option<u64> = Pairs::lowest_degree;
    const _: fn(&Pairs) -> Option<u64> = Pairs::lowest_sugar;
    const _: fn(&mut Pairs) -> Option<Vec<Pair>> = Pairs::pop_lowest_degree;
    const _: fn(&mut Pairs) -> Option<Vec<Pair>> = Pairs::pop_lowest_sugar;
    implements!(Pairs: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
    const _: fn(&Series, &Series) -> Result<Vec<Series>> = all_s_series;
    const _: fn(&Series, &Series) -> Result<Series> = s_series;
};
