//! Proofs for polynomial input: nothing hides, however deep.

use tate::buchberger::exact::{ExactBasis, Work};
use tate::{
    Algebra, Algorithm, Budget, Certificate, Error, Field, Ideal, Membership, MonomialOrder,
    Options, Prime, Problem, Series,
};

use crate::{algebra, basis, ideal, seeded, series, texts};

/// `Q_p{x, y, z}`.
fn space(p: u32, precision: u32) -> Algebra {
    let field = Field::padic(Prime::new(p).unwrap());
    let builder = Algebra::builder(field, ["x", "y", "z"]);
    builder.precision(precision).build().unwrap()
}

fn proving(ideal: Ideal) -> Ideal {
    ideal.with_options(Options::new().prove(true))
}

fn certificate(ideal: &Ideal) -> Option<Certificate> {
    ideal.groebner_basis().unwrap().certificate()
}

#[test]
fn what_hides_past_the_search_is_found_by_default() {
    let parabola = ideal(&space(3, 10), "x - 3*y^2");
    let membership = |f| parabola.membership(&series(parabola.algebra(), f));
    assert_eq!(membership("x^14"), Ok(Membership::No));
    assert_eq!(membership("x^14 - 3^14*y^28"), Ok(Membership::Yes));

    let curve = ideal(&space(2, 4), "x - 2*y^2*z, x^25*z");
    assert_eq!(
        basis(&curve),
        ["y^50*z^26 + O(2^4)", "x + 14*y^2*z + O(2^4)"]
    );
    assert_eq!(certificate(&curve), Some(Certificate::HilbertSeries));
    let empty = ideal(&space(2, 20), "x - 4, x^5000");
    assert_eq!(certificate(&empty), Some(Certificate::UnitIdeal));
    let surface = ideal(&space(5, 20), "x - 5*y^2 - 5*z^3, x^22");
    assert_eq!(surface.dimension(), Ok(Some(1)));
    assert!(certificate(&ideal(&space(5, 20), "x*y, x*z, y*z + x^2")).is_some());
}

/// `singular.json` has the results of `std` over Q, with `option(redSB)`, in Singular 4.4.
#[test]
fn the_bases_are_those_that_singular_finds_over_q() {
    let cases: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("singular.json")).unwrap();
    for case in cases {
        let graded = space(case["p"].as_u64().unwrap() as u32, 4);
        let read = |algebra: &Algebra, key: &str| {
            let texts = case[key].as_array()?.iter();
            let list = texts.map(|text| series(algebra, text.as_str().unwrap()));
            Some(Ideal::new(algebra, list).unwrap())
        };
        let lex = graded.to_builder().order(MonomialOrder::lex());
        for algebra in [lex.build().unwrap(), graded.clone()] {
            let ideal = read(&algebra, "generators").unwrap();
            let theirs = read(&algebra, algebra.order().to_string().as_str());
            if let Some(theirs) = theirs {
                let (order, work) = (algebra.order(), &mut Work::unlimited());
                let ours = ExactBasis::new(&algebra, ideal.generators(), order, work).unwrap();
                let monic =
                    |(g, lead)| Series::try_div(g, &algebra.constant(g.coefficient(lead)?)?);
                let theirs = theirs.generators().iter().rev();
                let theirs: Result<Vec<_>, _> =
                    theirs.zip(ours.leading_monomials()).map(monic).collect();
                assert_eq!(ours.elements().unwrap(), theirs.unwrap(), "{case}");
            }
            // Elimination brings the planted element to the surface, where no exact proof is needed.
            if let Some(surfaced) = read(&algebra, "lex") {
                assert_eq!(
                    certificate(&surfaced),
                    Some(Certificate::CompleteIntersection)
                );
                assert_eq!(basis(&proving(ideal.clone())), basis(&surfaced), "{case}");
            }
            assert!(certificate(&ideal).is_some(), "{case}");
        }
    }
}

#[test]
fn an_element_is_found_at_any_depth_in_any_field() {
    let fields = [
        (r#"{"p": 3}"#, "3", "2"),
        (
            r#"{"p": 2, "kind": "unramified", "generator": "a", "modulus": "a^2 + a + 1"}"#,
            "2",
            "a",
        ),
        (
            r#"{"p": 3, "kind": "eisenstein", "generator": "w", "modulus": "w^2 - 3"}"#,
            "w",
            "2 + w",
        ),
        (
            r#"{"p": 2, "kind": "laurent", "generator": "t"}"#,
            "t",
            "1 + t",
        ),
    ];
    let shapes = [(r#""0", "0""#, "degrevlex"), (r#""1/2", "-1/3""#, "lex")];
    for ((field, pi, unit), (radii, order)) in fields.iter().flat_map(|f| shapes.map(|s| (f, s))) {
        let problem = format!(
            r#"{{"field": {field}, "precision": 3, "variables": ["x", "y"],
                "log_radii": [{radii}], "order": "{order}"}}"#
        );
        let plane = Problem::from_json(&problem).unwrap().algebra().clone();
        for (step, power) in [(1, 1), (1, 9), (6, 10), (50, 12), (250, 12)] {
            let line = format!("x - {pi}^{step}*({unit})*y^2");
            let expected = ideal(&plane, &format!("{line}, y^{}*(y + 1)", 2 * power));
            for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
                let hidden = ideal(&plane, &format!("{line}, x^{power}*(y + 1)"));
                let hidden = proving(hidden).with_algorithm(algorithm);
                assert_eq!(basis(&hidden), basis(&expected), "{problem}: {line}");
                assert!(certificate(&hidden).is_some());
            }
        }
    }
}

/// Six quadrics in five variables through `(1, 2, 3, 4, 5)`, the first of them off by `error`.
fn planted_zero(seed: u64, error: &str) -> Ideal {
    let field = Field::padic(Prime::new(5u32).unwrap());
    let algebra = Algebra::builder(field, ["a", "b", "c", "d", "e"]);
    let algebra = algebra.precision(3).build().unwrap();
    let lines = ["a - 1", "b - 2", "c - 3", "d - 4", "e - 5"].map(|f| series(&algebra, f));
    let quadric = |row: u64| {
        let random = |k| algebra.random(64 * seed + 8 * row + k, 1, 20)?.lift();
        let products = (0..)
            .zip(&lines)
            .map(|(k, line)| line * &random(k).unwrap());
        algebra.sum(products).unwrap()
    };
    let mut generators: Vec<_> = (0..6).map(quadric).collect();
    generators[0] = &generators[0] + &series(&algebra, error);
    Ideal::new(&algebra, generators).unwrap()
}

#[test]
fn a_planted_zero_is_proved_from_its_digits() {
    for seed in seeded::seeds(3) {
        let ideal = planted_zero(seed, "0");
        assert_eq!(certificate(&ideal), Some(Certificate::RationalBasis));
        assert_eq!(basis(&ideal)[0], "a + 124 + O(5^3)");
        assert_eq!(basis(&planted_zero(seed, "5^40")), ["1 + O(5^3)"]);
    }
}

#[test]
fn a_corrupted_polynomial_basis_is_refused() {
    let ideal = ideal(&space(2, 3), "x - 2*y^2*z, x^9*z, x*y^20*(1 + 2*z)");
    let right = ideal.polynomial_basis().unwrap();
    assert_eq!(ideal.is_polynomial_basis(&right), Ok(true));
    for index in 0..right.len() {
        let changed = |change: &str| {
            let mut wrong = right.clone();
            wrong[index] = series(
                ideal.algebra(),
                &change.replace('g', &format!("({})", right[index])),
            );
            ideal.is_polynomial_basis(&wrong).unwrap()
        };
        for change in ["g + 2^900*z", "g*y", "0", "g + O(2^900)"] {
            assert!(!changed(change), "{change}");
        }
        assert!(changed("g*(3 + 2*y)"));
    }
}

#[test]
fn a_polynomial_basis_does_not_depend_on_the_precision() {
    let at = |digits| {
        let ideal = ideal(&space(2, digits), "x + 2*x^2*y + 2*z^3, y^2 + x*y + 4*x^3");
        texts(&ideal.polynomial_basis().unwrap())
    };
    assert_eq!(at(1), at(1 << 20));
}

#[test]
fn a_stored_basis_is_told_what_it_misses() {
    let ideal = ideal(&space(2, 4), "x - 2*y^2*z, x^25*z");
    let stored = [series(ideal.algebra(), "x + 14*y^2*z + O(2^4)")];
    let missing = ideal.missing_elements(&stored).unwrap();
    assert_eq!(texts(&missing), ["y^50*z^26 + O(2^4)"]);
    let whole = ideal.groebner_basis().unwrap();
    assert_eq!(ideal.missing_elements(whole.elements()), Ok(Vec::new()));
}

#[test]
fn the_default_gives_up_where_a_request_for_a_proof_goes_on() {
    let far = ideal(&algebra(3, 2), "x - 3, x^60000, x^60001");
    assert_eq!(certificate(&far), None);
    // The likely basis is cached by now, and must not be handed out as a proof.
    assert_eq!(basis(&proving(far)), ["1 + O(3^2)"]);

    let budget = Budget::unlimited();
    let hopeless = ideal(&algebra(3, 2), "x - 3, x^70000");
    let hopeless = hopeless.with_options(Options::new().budget(budget.clone()));
    budget.cancel();
    assert!(matches!(
        hopeless.polynomial_basis(),
        Err(Error::Interrupted(_))
    ));
}

#[test]
fn what_no_proof_covers_is_refused_with_the_reason() {
    let plane = algebra(3, 4);
    let says = |error: Error, words: &str| assert!(error.to_string().contains(words), "{error}");
    for list in ["x + O(3^4), x + O(3^4)", "x*exp(3*y), x*y"] {
        let ideal = proving(ideal(&plane, list));
        assert!(!ideal.is_polynomial());
        says(
            ideal.groebner_basis().unwrap_err(),
            "the basis cannot be proved",
        );
        says(ideal.polynomial_basis().unwrap_err(), "exact polynomials");
    }
    let line = proving(ideal(&plane, "x*exp(3*y)"));
    assert_eq!(line.contains(&series(&plane, "y")), Ok(false));
    says(
        line.contains(&series(&plane, "x")).unwrap_err(),
        "the membership cannot be proved",
    );

    let integral = proving(ideal(&plane.integer_ring(), "3*x"));
    assert_eq!(integral.contains(&series(&plane, "9*x")), Ok(true));
    assert!(matches!(
        integral.polynomial_basis(),
        Err(Error::NeedsField(_))
    ));
}
