//! From a problem to its answer.

use std::time::Instant;

use crate::{
    Algebra, Algorithm, Answer, Expression, Ideal, Options, Problem, Result, Series, Statistics,
};

/// Computes the Gröbner basis of the problem's ideal, and answers its questions.
///
/// The answer depends neither on the algorithm nor on the threads. A precision among the options
/// replaces the problem's.
///
/// # Errors
/// If an expression has no value in the problem's algebra, or the budget ends.
///
/// ```
/// use tate::{Algorithm, Options, Problem, solve};
///
/// let problem = Problem::from_json(
///     r#"{"field": {"p": 2}, "precision": 5, "variables": ["x", "y"],
///         "generators": ["2*x^2 + 5*x*y^2", "4 + 2*x^2*y"], "reduce": ["y^2"]}"#,
/// )?;
/// let answer = solve(&problem, Algorithm::F4, &Options::new())?;
/// assert_eq!(answer.reduce()[0].to_string(), "6*x + O(2^5)");
/// # Ok::<(), tate::Error>(())
/// ```
pub fn solve(problem: &Problem, algorithm: Algorithm, options: &Options) -> Result<Answer> {
    let (answer, _) = answer(problem, algorithm, options)?;
    Ok(answer)
}

/// Like [`solve`], and the answer has [`Statistics`]. Their seconds do not cover reading the
/// generators.
pub fn solve_timed(problem: &Problem, algorithm: Algorithm, options: &Options) -> Result<Answer> {
    let (answer, seconds) = answer(problem, algorithm, options)?;
    let statistics = Statistics::new(seconds)
        .with("algorithm", algorithm.to_string())
        .with("elements", answer.basis().len())
        .with(
            "terms",
            answer.basis().iter().map(Series::len).sum::<usize>(),
        );
    Ok(answer.with_statistics(statistics))
}

fn answer(problem: &Problem, algorithm: Algorithm, options: &Options) -> Result<(Answer, f64)> {
    let problem = match options.requested_precision() {
        Some(precision) => problem.clone().with_precision(precision)?,
        None => problem.clone(),
    };
    options.current_budget().scope(|| {
        let algebra = problem.algebra();
        let ideal = Ideal::from_expressions(algebra, problem.generators())?
            .with_algorithm(algorithm)
            .with_options(options.clone());
        let combines = crate::Operation::ALL
            .iter()
            .any(|&operation| problem.operand(operation).is_some());
        let lists = problem.lift().len() + problem.radical_contains().len();
        if combines
            || lists > 0
            || problem.proves()
            || problem.eliminate()?.is_some()
            || problem.ask().iter().any(|&word| word != crate::Ask::Degree)
        {
            return Err(crate::Error::Unsupported(
                "this question has no answer in this version".into(),
            ));
        }
        // A mistake in a question should not wait for the basis.
        let dividends = each(problem.reduce(), |f| {
            Ok(f.evaluate(algebra)?.in_algebra(algebra)?)
        })?;
        let candidates = each(problem.contains(), |f| {
            Ideal::from_expressions(&algebra.over_field(), std::slice::from_ref(f))
        })?;

        let start = Instant::now();
        let values = each(problem.evaluate(), |f| value(f, algebra))?;
        let basis = ideal.groebner_basis()?;
        let normal_forms = each(&dividends, |f| ideal.normal_form(f))?;
        let memberships = each(&candidates, |f| ideal.inclusion_of(f))?;
        let degree = problem
            .asks(crate::Ask::Degree)
            .then(|| ideal.degree())
            .transpose()?;
        let seconds = start.elapsed().as_secs_f64();

        let answer = Answer::new(problem.clone(), basis.elements().to_vec())
            .with_certificate(basis.certificate())
            .with_reduce(normal_forms)
            .with_memberships(memberships)
            .with_degree(degree.flatten())
            .with_evaluate(values);
        Ok((answer, seconds))
    })
}

/// The value modulo `π^N`, even of a polynomial.
pub(crate) fn value(expression: &Expression, algebra: &Algebra) -> Result<Series> {
    Ok(expression
        .evaluate(algebra)?
        .truncate(i64::from(algebra.precision()).into())?)
}

pub(crate) fn each<T, U>(items: &[T], work: impl Fn(&T) -> Result<U>) -> Result<Vec<U>> {
    items.iter().map(work).collect()
}
