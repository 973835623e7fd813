use padic::{Element, Field, Interrupted, Prime};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use tate_io::{
    Answer, Document, Error, ErrorKind, Expression, FORMAT, FieldBuilder, Generators, Location,
    MAX_TEXT_BYTES, PrintMode, Problem, Result, Statistics, decode, infer_variables, parse_element,
    parse_log_radii, parse_order, parse_precision, parse_prime, parse_series, parse_variables,
    print, print_element, print_latex, read_answers, read_problems, split_generators,
};
use tate_series::{Algebra, Series};
use tate_terms::{LogRadii, MonomialOrder};

#[rustfmt::skip]
const _: () = {
    const _: fn(&[u8]) -> Result<String> = decode;

    const _: fn(String) -> Error = Error::Syntax;
    const _: fn(String) -> Error = Error::Ambiguous;
    const _: fn(String) -> Error = Error::Invalid;
    const _: fn(String) -> Error = Error::TooLarge;
    const _: fn(Box<tate_series::Error>) -> Error = Error::Series;
    const _: fn(Box<Location>, Box<Error>) -> Error = |location, error| Error::At { location, error };
    const _: fn(String, Box<Error>) -> Error = |path, error| Error::Within { path, error };
    const _: fn(&Error) -> ErrorKind = Error::kind;
    const _: fn(&Error) -> Option<&Location> = Error::location;
    implements!(Error: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Error: Eq + std::error::Error + Display + From<tate_series::Error>);
    implements!(Error: From<tate_terms::Error> + From<padic::Error> + From<Interrupted>);

    const _: ErrorKind = ErrorKind::Syntax;
    const _: ErrorKind = ErrorKind::Ambiguous;
    const _: ErrorKind = ErrorKind::Invalid;
    const _: ErrorKind = ErrorKind::Limit;
    const _: ErrorKind = ErrorKind::Precision;
    const _: fn(Interrupted) -> ErrorKind = ErrorKind::Interrupted;
    implements!(ErrorKind: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(ErrorKind: PartialEq + Eq);
    const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |same| same;

    const _: fn(&str) -> Result<Expression> = Expression::parse;
    const _: fn(&Expression, &Algebra) -> Result<Series> = Expression::evaluate;
    const _: fn(&Expression, &Algebra) -> Result<u64> = Expression::height;
    const _: fn(&Expression) -> bool = Expression::is_exact;
    const _: fn(&Expression) -> Vec<&str> = Expression::names;
    const _: fn(&Expression) -> &str = Expression::as_str;
    implements!(Expression: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone);
    implements!(Expression: FromStr<Err = Error> + TryFrom<&'static Series, Error = Error> + PartialEq);
    implements!(Expression: Eq + Display + Debug);
    const _: fn(&Field, &str, u32) -> Result<Element> = parse_element;
    const _: fn(&Algebra, &str) -> Result<Series> = parse_series;
    const _: fn(&str) -> Result<Vec<Expression>> = split_generators;

    const _: fn(Prime) -> FieldBuilder = FieldBuilder::new;
    const _: fn(FieldBuilder, &str) -> FieldBuilder = FieldBuilder::kind;
    const _: fn(FieldBuilder, &str) -> FieldBuilder = FieldBuilder::generator;
    const _: fn(FieldBuilder, &str) -> FieldBuilder = FieldBuilder::modulus;
    const _: fn(FieldBuilder, u32) -> FieldBuilder = FieldBuilder::degree;
    const _: fn(FieldBuilder, Field) -> FieldBuilder = FieldBuilder::base;
    const _: fn(&FieldBuilder) -> Result<Field> = FieldBuilder::build;
    implements!(FieldBuilder: Send + Sync + Unpin + Clone + Debug);
    fn call_infer_variables<'a>(a: &Field, b: impl IntoIterator<Item = &'a Expression>) -> Result<Vec<String>> { infer_variables(a, b) }

    const _: fn(Problem, Vec<Series>) -> Answer = Answer::new;
    const _: fn(Answer, bool) -> Answer = Answer::with_certified;
    const _: fn(Answer, Vec<Series>) -> Answer = Answer::with_reduce;
    const _: fn(Answer, Vec<bool>) -> Answer = Answer::with_contains;
    const _: fn(Answer, Vec<Series>) -> Answer = Answer::with_evaluate;
    const _: fn(Answer, Statistics) -> Answer = Answer::with_statistics;
    const _: fn(&Answer) -> &Problem = Answer::problem;
    const _: fn(&Answer) -> &[Series] = Answer::basis;
    const _: fn(&Answer) -> Option<bool> = Answer::certified;
    const _: fn(&Answer) -> &[Series] = Answer::reduce;
    const _: fn(&Answer) -> &[bool] = Answer::contains;
    const _: fn(&Answer) -> &[Series] = Answer::evaluate;
    const _: fn(&Answer) -> Option<&Statistics> = Answer::statistics;
    const _: fn(&str) -> Result<Answer> = Answer::from_json;
    const _: fn(&Answer) -> String = Answer::to_json;
    const _: fn(&Answer) -> String = Answer::to_json_pretty;
    implements!(Answer: Send + Sync + Unpin + Clone + Debug + PartialEq);

    fn document_to_json<T: Document>(a: &T) -> String { Document::to_json(a) }
    fn document_from_json<T: Document>(a: &str) -> Result<T> { Document::from_json(a) }
    implements!(Field: Document);
    implements!(Element: Document);
    implements!(Algebra: Document);
    implements!(Series: Document);
    implements!(Generators: Document);
    const _: u32 = FORMAT;

    const _: fn(Algebra, Vec<Series>) -> Generators = Generators::new;
    const _: fn(&Generators) -> &Algebra = Generators::algebra;
    const _: fn(&Generators) -> &[Series] = Generators::series;
    implements!(Generators: Send + Sync + Unpin + Clone + Debug + PartialEq);

    const _: fn(Algebra) -> Problem = Problem::new;
    fn problem_with_name(a: Problem, b: impl Into<String>) -> Problem { Problem::with_name(a, b) }
    const _: fn(Problem, u32) -> Result<Problem> = Problem::with_precision;
    const _: fn(Problem, Vec<Expression>) -> Problem = Problem::with_generators;
    const _: fn(Problem, Vec<Expression>) -> Problem = Problem::with_reduce;
    const _: fn(Problem, Vec<Expression>) -> Problem = Problem::with_contains;
    const _: fn(Problem, Vec<Expression>) -> Problem = Problem::with_evaluate;
    const _: fn(&Problem) -> Option<&str> = Problem::name;
    const _: fn(&Problem) -> &Algebra = Problem::algebra;
    const _: fn(&Problem) -> &[Expression] = Problem::generators;
    const _: fn(&Problem) -> &[Expression] = Problem::reduce;
    const _: fn(&Problem) -> &[Expression] = Problem::contains;
    const _: fn(&Problem) -> &[Expression] = Problem::evaluate;
    const _: fn(&str) -> Result<Problem> = Problem::from_json;
    const _: fn(&Problem) -> String = Problem::to_json;
    implements!(Problem: Send + Sync + Unpin + Clone + Debug + PartialEq + Eq);

    const _: fn(f64) -> Statistics = Statistics::new;
    fn statistics_with(a: Statistics, b: &str, c: impl Into<serde_json::Value>) -> Statistics { Statistics::with(a, b, c) }
    const _: fn(&Statistics) -> f64 = Statistics::seconds;
    fn statistics_entries(a: &Statistics) -> impl Iterator<Item = (&str, &serde_json::Value)> { Statistics::entries(a) }
    implements!(Statistics: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
    implements!(Statistics: PartialEq);
    const _: fn(&str) -> Vec<Result<Answer>> = read_answers;
    const _: fn(&str) -> Vec<Result<Problem>> = read_problems;
    const _: usize = MAX_TEXT_BYTES;

    const _: fn(&Location) -> usize = Location::line;
    const _: fn(&Location) -> usize = Location::column;
    const _: fn(&Location) -> String = Location::excerpt;
    implements!(Location: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Location: Eq + Display);

    const _: PrintMode = PrintMode::Canonical;
    const _: PrintMode = PrintMode::Series;
    const _: PrintMode = PrintMode::Terse;
    const _: PrintMode = PrintMode::ValUnit;
    const _: PrintMode = PrintMode::Digits;
    const _: PrintMode = PrintMode::Bars;
    const _: PrintMode = PrintMode::Latex;
    const _: &[PrintMode] = PrintMode::ALL;
    const _: fn(PrintMode) -> &'static str = PrintMode::name;
    implements!(PrintMode: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(PrintMode: Default + PartialEq + Eq + Hash + FromStr<Err = Error> + Display);
    const _: fn(&Series, PrintMode) -> String = print;
    const _: fn(&Element, PrintMode, u32) -> String = print_element;
    const _: fn(&Series, PrintMode) -> String = print_latex;
    const _: fn(&str, usize) -> Result<LogRadii> = parse_log_radii;
    const _: fn(&str) -> Result<MonomialOrder> = parse_order;
    const _: fn(&str) -> Result<u32> = parse_precision;
    const _: fn(&str) -> Result<Prime> = parse_prime;
    const _: fn(&str) -> Result<Vec<String>> = parse_variables;
};
