use tate::{Algorithm, Answer, ErrorKind, Options, Problem, solve, solve_timed};

use crate::texts;

/// A problem in `Q_2{x, y}` with these other keys.
pub fn problem(keys: &str) -> Problem {
    Problem::from_json(&format!(
        r#"{{"field": {{"p": 2}}, "precision": 5, "variables": ["x", "y"], {keys}}}"#
    ))
    .unwrap()
}

pub fn answer(keys: &str) -> Answer {
    solve(&problem(keys), Algorithm::F4, &Options::new()).unwrap()
}

#[test]
fn only_the_statistics_vary() {
    let problem =
        problem(r#""generators": ["2*x^2 + 5*x*y^2", "4 + 2*x^2*y"], "reduce": ["x^5/8"]"#);
    let by_f4 = solve(&problem, Algorithm::F4, &Options::new().threads(2)).unwrap();
    let by_buchberger = solve(&problem, Algorithm::Buchberger, &Options::new().threads(1)).unwrap();
    assert_eq!(by_f4.to_json(), by_buchberger.to_json());
    assert!(by_f4.statistics().is_none());
    let timed = solve_timed(&problem, Algorithm::F4, &Options::new()).unwrap();
    assert!(timed.statistics().is_some() && timed.basis() == by_f4.basis());
}

#[test]
fn the_options_may_replace_the_precision() {
    let answer = solve(
        &problem(r#""generators": ["3*x + 1"]"#),
        Algorithm::F4,
        &Options::new().precision(8),
    )
    .unwrap();
    assert_eq!(answer.problem().algebra().precision(), 8);
    assert_eq!(texts(answer.basis()), ["x + 171 + O(2^8)"]);
}

#[test]
fn a_value_is_given_modulo_the_precision() {
    let answer =
        answer(r#""ring": "integral", "evaluate": ["33*x - 1/2", "x + O(2^3)", "x + O(2^9)"]"#);
    assert_eq!(
        texts(answer.evaluate()),
        ["63/2 + x + O(2^5)", "x + O(2^3)", "x + O(2^5)"]
    );
}

#[test]
fn a_small_series_is_not_taken_for_zero() {
    let questions = r#""contains": ["2^40*log(1 + 4*y)", "2^40*log(1 + 4*x)", "x/(1 + 2*y) + 2^20", "x/(2^20 + 2^21*y)"]"#;
    assert_eq!(
        answer(&format!(r#""generators": ["x"], {questions}"#)).contains(),
        [false, true, false, true]
    );
    let integral = answer(&format!(
        r#""ring": "integral", "generators": ["x"], {questions}"#
    ));
    assert_eq!(integral.contains(), [true, true, true, false]);
}

#[test]
fn a_generator_outside_the_ring_is_refused() {
    let problem = problem(r#""ring": "integral", "generators": ["x", "y/2"]"#);
    let error = solve(&problem, Algorithm::F4, &Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Invalid);
    assert!(error.to_string().contains("generator 2"), "{error}");
}

#[test]
fn algorithms_are_named_in_any_case() {
    assert_eq!(
        "BuchBerger".parse::<Algorithm>().unwrap(),
        Algorithm::Buchberger
    );
    assert!("f5".parse::<Algorithm>().is_err());
}
