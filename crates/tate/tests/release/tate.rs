use padic::{Interrupted, Natural};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use tate::{Algorithm, Error, Fault, Ideal, Result, check, solve, solve_timed};
use tate_buchberger::Options;
use tate_division::{Division, GroebnerBasis, Matrix};
use tate_io::{Answer, ErrorKind, Expression, Problem};
use tate_series::{Algebra, Series};
use tate_terms::Monomial;
mod reexports {
    use tate::{
        Algebra, AlgebraBuilder, Answer, Budget, Division, Document, Element, ErrorKind,
        Expression, Field, FieldKind, GroebnerBasis, Integer, Interrupted, LogRadii, Matrix,
        Monomial, MonomialOrder, Natural, Options, Prime, PrintMode, Problem, Progress, Rational,
        Series, Statistics, Term, TermMonoid, Valuation, buchberger, division, f4, io, padic,
        parse_series, print, series, terms,
    };
}

#[rustfmt::skip]
const _: () = {
    const _: Algorithm = Algorithm::F4;
    const _: Algorithm = Algorithm::Buchberger;
    implements!(Algorithm: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(Algorithm: Default + PartialEq + Eq + Hash + Display + FromStr<Err = Error>);

    const _: Fault = Fault::NotReduced;
    const _: Fault = Fault::NotGroebner;
    const _: fn(usize) -> Fault = Fault::GeneratorOutside;
    const _: fn(usize) -> Fault = Fault::WrongElement;
    const _: Fault = Fault::NotCertified;
    const _: fn(usize) -> Fault = Fault::WrongNormalForm;
    const _: fn(usize) -> Fault = Fault::WrongMembership;
    const _: fn(usize) -> Fault = Fault::WrongValue;
    implements!(Fault: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(Fault: PartialEq + Eq + Display);
    const _: fn(&Answer, &Options) -> Result<Option<Fault>> = check;

    const _: fn(String, String) -> Error = Error::DifferentAlgebras;
    const _: Error = Error::UnknownAlgorithm;
    const _: fn(Interrupted) -> Error = Error::Interrupted;
    const _: fn(tate_series::Error) -> Error = Error::Series;
    const _: fn(tate_division::Error) -> Error = Error::Division;
    const _: fn(tate_buchberger::Error) -> Error = Error::Basis;
    const _: fn(tate_io::Error) -> Error = Error::Text;
    const _: fn(&Error) -> ErrorKind = Error::kind;
    implements!(Error: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Error: Eq + std::error::Error + Display + From<Interrupted> + From<padic::Error>);
    implements!(Error: From<tate_terms::Error> + From<tate_series::Error> + From<tate_division::Error>);
    implements!(Error: From<tate_buchberger::Error> + From<tate_io::Error>);
    const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |same| same;

    const _: fn(&Ideal) -> Result<GroebnerBasis> = Ideal::groebner_basis;
    const _: fn(&Ideal, u32) -> Result<GroebnerBasis> = Ideal::groebner_basis_at;
    const _: fn(&Ideal, &Series) -> Result<bool> = Ideal::contains;
    const _: fn(&Ideal, &Ideal) -> Result<bool> = Ideal::is_subset;
    const _: fn(&Ideal, &Ideal) -> Result<bool> = Ideal::equals;
    const _: fn(&Ideal, &Ideal) -> Result<Ideal> = Ideal::sum;
    const _: fn(&Ideal, &Ideal) -> Result<Ideal> = Ideal::product;
    const _: fn(&Ideal) -> Result<Ideal> = Ideal::over_field;
    const _: fn(&Ideal) -> Result<Ideal> = Ideal::integral_part;
    const _: fn(&Ideal) -> Result<Ideal> = Ideal::saturate;
    const _: fn(&Ideal, &Series) -> Result<Series> = Ideal::normal_form;
    const _: fn(&Ideal, &Series) -> Result<Division> = Ideal::divide;
    const _: fn(&Ideal) -> Result<bool> = Ideal::is_saturated;
    const _: fn(&Ideal) -> Result<Option<usize>> = Ideal::dimension;
    const _: fn(&Ideal) -> Result<Option<Natural>> = Ideal::degree;
    const _: fn(&Ideal) -> Result<Vec<Monomial>> = Ideal::staircase;
    const _: fn(&Ideal) -> Result<Vec<Matrix>> = Ideal::multiplication_matrices;
    fn ideal_new(a: &Algebra, b: impl IntoIterator<Item = Series>) -> Result<Ideal> { Ideal::new(a, b) }
    const _: fn(&Algebra, &[Expression]) -> Result<Ideal> = Ideal::from_expressions;
    const _: fn(Ideal, Algorithm) -> Ideal = Ideal::with_algorithm;
    const _: fn(Ideal, Options) -> Ideal = Ideal::with_options;
    const _: fn(&Ideal) -> &Algebra = Ideal::algebra;
    const _: fn(&Ideal) -> &[Series] = Ideal::generators;
    implements!(Ideal: Send + Sync + Unpin + Clone + Debug);
    const _: fn(&Problem, Algorithm, &Options) -> Result<Answer> = solve;
    const _: fn(&Problem, Algorithm, &Options) -> Result<Answer> = solve_timed;
};
