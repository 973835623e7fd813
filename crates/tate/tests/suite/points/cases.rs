//! Single systems, each for one promise of the manual.

use tate::{Algebra, Budget, Error, Field, Ideal, Options, io};

use crate::{algebra, ideal};

fn line(p: &str, precision: u32) -> Algebra {
    let field = Field::padic(io::parse_prime(p).unwrap());
    Algebra::builder(field, ["x"])
        .precision(precision)
        .build()
        .unwrap()
}

/// Each point, then its multiplicity, or `?` and the count of a cluster.
fn points(ideal: &Ideal) -> Vec<String> {
    let zeros = ideal.points().unwrap();
    let mark = |point: &tate::Point| if point.is_proved() { "" } else { "?" };
    let text = |point| format!("{point} {}{}", mark(point), point.multiplicity());
    zeros.points().iter().map(text).collect()
}

#[test]
fn a_close_pair_is_not_a_double_zero() {
    let (plane, origin) = (algebra(2, 4), "(O(2^4), O(2^4))");
    let twice = [format!("{origin} 1"), format!("{origin} 1")];
    assert_eq!(points(&ideal(&plane, "x^2 - 17*2^600, y - x")), twice);
    assert_eq!(points(&ideal(&plane, "x^2 - 5*2^600, y - x")), [""; 0]);
    assert_eq!(
        points(&ideal(&plane, "x^2, y - x")),
        [format!("{origin} 2")]
    );
    assert_eq!(
        points(&ideal(&line("2", 4), "(3*x - 1)^3*(3*x - 1 - 2^300)")),
        ["(11 + O(2^4)) 1", "(11 + O(2^4)) 3"]
    );
}

#[test]
fn a_curve_outside_the_polydisc_does_no_harm() {
    let system = ideal(&algebra(5, 3), "(5*x - 1)*x^2, (5*x - 1)*(y - 1)^2");
    assert_eq!(points(&system), ["(O(5^3), 1 + O(5^3)) 4"]);
}

#[test]
fn a_further_equation_that_hides_deep_removes_the_zero() {
    assert_eq!(points(&ideal(&algebra(3, 2), "x - 3, y, x^9000")), [""; 0]);
}

#[test]
fn a_large_prime_is_not_enumerated() {
    let field = line("170141183460469231731687303715884105727", 2)
        .field()
        .clone();
    let plane = Algebra::builder(field, ["x", "y"])
        .precision(2)
        .build()
        .unwrap();
    let zeros = ideal(&plane, "(x - 3)^2*(x^2 - 2)*(x^2 + 1), y^2 - x^2")
        .points()
        .unwrap();
    let counts: Vec<_> = zeros
        .points()
        .iter()
        .map(|point| point.multiplicity())
        .collect();
    assert_eq!((counts, zeros.in_extensions()), (vec![2, 2, 1, 1, 1, 1], 4));
}

#[test]
fn an_inseparable_zero_is_not_rational() {
    let field = Field::laurent(line("2", 1).field(), "t").unwrap();
    let plane = Algebra::builder(field, ["x", "y"])
        .precision(3)
        .build()
        .unwrap();
    assert_eq!(points(&ideal(&plane, "x^2 - t^41, y")), [""; 0]);
    assert_eq!(
        points(&ideal(&plane, "x^2 - t^40, y")),
        ["(O(t^3), O(t^3)) 2"]
    );
}

#[test]
fn inexact_zeros_have_the_digits_of_hensels_lemma() {
    let found = points(&ideal(
        &algebra(5, 9),
        "x^2 - 25 + O(5^4), y^2 - 5*y + O(5^4)",
    ));
    assert_eq!(found[0], "(5 + O(5^3), O(5^3)) 1");
    assert_eq!(found.len(), 4);
    assert_eq!(
        points(&ideal(
            &algebra(5, 9),
            "x^2*(x - 1) + O(5^7), y - 2 + O(5^7)"
        )),
        ["(O(5^3), 2 + O(5^3)) ?2", "(1 + O(5^7), 2 + O(5^7)) 1"]
    );
}

#[test]
fn too_many_inexact_equations_prove_no_zero() {
    let system = ideal(&algebra(5, 4), "x + O(5^4), y + O(5^4), x + y + O(5^4)");
    assert_eq!(points(&system), ["(O(5^4), O(5^4)) ?1"]);
    assert!(!system.points().unwrap().is_certified());
}

#[test]
fn an_infinite_series_is_evaluated_again_for_more_digits() {
    let system = ideal(&algebra(3, 4), "log(1 + 3*x)*log(1 + 3*x - 3^8), y - x");
    assert_eq!(
        points(&system),
        ["(O(3^4), O(3^4)) 1", "(O(3^4), O(3^4)) 1"]
    );
    assert_eq!(
        points(&ideal(&line("3", 4), "log(1 + 3*x)^2")),
        ["(O(3^4)) ?2"]
    );
    assert_eq!(
        points(&ideal(&algebra(3, 4), "log(1 + 3*x)^2, y")),
        ["(O(3^4), O(3^4)) ?2"]
    );
}

#[test]
fn a_valuation_that_the_digits_only_bound_is_not_guessed() {
    let counts = ideal(&line("5", 9), "x^2*(x - 1) + O(5^7)")
        .valuations()
        .unwrap();
    assert_eq!(counts[1].of(), [None]);
    assert_eq!(counts[1].at_least()[0].to_string(), "7/2");
    assert!(counts[0].is_proved() && !counts[1].is_proved());
}

#[test]
fn infinitely_many_zeros_are_an_error_with_the_dimension() {
    for (system, dimension) in [("x*y, x^2", 1), ("0", 2)] {
        let ideal = ideal(&algebra(5, 4), system);
        assert_eq!(ideal.points(), Err(Error::PositiveDimension(dimension)));
        assert_eq!(ideal.valuations(), Err(Error::PositiveDimension(dimension)));
    }
}

#[test]
fn other_orders_rings_and_no_variable() {
    let lex = algebra(5, 2).to_builder().order(tate::MonomialOrder::lex());
    let system = ideal(&lex.integral(true).build().unwrap(), "5*x - 5*y^2, y - 2");
    assert_eq!(points(&system), ["(4 + O(5^2), 2 + O(5^2)) 1"]);
    let constants = Algebra::builder(system.algebra().field().clone(), [""; 0])
        .build()
        .unwrap();
    assert_eq!(points(&ideal(&constants, "0")), ["() 1"]);
    assert_eq!(points(&ideal(&constants, "5")), [""; 0]);
    assert_eq!(ideal(&constants, "5").valuations(), Ok(Vec::new()));
}

#[test]
fn a_cancelled_budget_stops_both_questions() {
    let budget = Budget::unlimited();
    budget.cancel();
    let ideal = ideal(&line("5", 4), "x^2 - 1").with_options(Options::new().budget(budget));
    assert!(matches!(ideal.points(), Err(Error::Interrupted(_))));
    assert!(matches!(ideal.valuations(), Err(Error::Interrupted(_))));
}
