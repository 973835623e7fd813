//! The paper's examples on bases and division.

use tate_buchberger::{
    Error, Options, all_s_series, minimal_basis, s_series, satisfies_criterion, saturation,
};

use crate::support::{Outcome, algebra, basis, list, series, texts};

const DEMO: [&str; 2] = ["2*x^2 + 5*x*y^2", "4 + 2*x^2*y"];
const INEXACT_DEMO: [&str; 2] = ["2*x^2 + 5*x*y^2 + O(2^5)", "4 + 2*x^2*y + O(2^6)"];

#[test]
fn the_demo_over_the_field() -> Outcome {
    let algebra = algebra(2, 6, &["0", "0"]);
    let basis = basis(&algebra, &INEXACT_DEMO);
    assert_eq!(
        texts(basis.elements()),
        [
            "x^3 + 11*y + O(2^4)",
            "x^2*y + 2 + O(2^5)",
            "y^2 + 10*x + O(2^4)"
        ]
    );
    assert!(basis.is_certified());
    assert!(basis.contains(&series(&algebra, "5 + 2*x^2*y").log()?)?);
    Ok(())
}

#[test]
fn the_demo_over_the_integers() -> Outcome {
    let algebra = algebra(2, 6, &["0", "0"]).integer_ring();
    let basis = basis(&algebra, &INEXACT_DEMO);
    let expected = [
        "x*y^2 + 26*x^2 + O(2^5)",
        "2*x^2*y + 4 + O(2^6)",
        "4*x^3 + 44*y + O(2^6)",
        "4*y^2 + 40*x + O(2^6)",
    ];
    assert_eq!(texts(basis.elements()), expected);
    assert!(!basis.contains(&series(&algebra, "2 + x^2*y"))?);
    Ok(())
}

#[test]
fn the_generators_of_the_demo_fail_the_criterion() -> Outcome {
    let algebra = algebra(2, 6, &["0", "0"]);
    let generators = list(&algebra, &DEMO);
    assert_eq!(
        s_series(&generators[0], &generators[1])?,
        series(&algebra, "4*x^3 + -20*y")
    );
    assert_eq!(
        s_series(&generators[0], &algebra.zero()),
        Err(Error::ZeroSeries)
    );
    for algebra in [algebra.integer_ring(), algebra] {
        assert!(!satisfies_criterion(
            &algebra,
            &generators,
            &Options::new()
        )?);
    }
    Ok(())
}

#[test]
fn minimality_is_lost_over_the_field() -> Outcome {
    let algebra = algebra(3, 5, &["0"]);
    let generators = list(&algebra, &["3", "x", "9*x^2"]);
    assert_eq!(
        texts(&minimal_basis(&algebra.integer_ring(), &generators)?),
        ["3", "x"]
    );
    assert_eq!(texts(&minimal_basis(&algebra, &generators)?), ["3"]);
    let over_field = basis(&algebra.integer_ring(), &["3", "x"]).over_field()?;
    assert_eq!(texts(over_field.elements()), ["1 + O(3^5)"]);
    Ok(())
}

#[test]
fn a_principal_ideal_has_an_integral_part_with_two_generators() -> Outcome {
    let algebra = algebra(3, 5, &["1/2"]);
    let integral = saturation(&basis(&algebra, &["x"]))?;
    assert_eq!(
        texts(integral.elements()),
        ["3*x^2 + O(3^(9/2))", "3*x + O(3^5)"]
    );
    assert!(integral.is_saturated()?);
    assert!(!basis(&algebra.integer_ring(), &["3*x"]).is_saturated()?);
    Ok(())
}

#[test]
fn the_residue_ideal_has_the_reduced_basis() -> Outcome {
    let basis = basis(&algebra(2, 5, &["0", "0"]), &DEMO);
    assert_eq!(
        texts(&basis.residue_basis()?),
        ["x^3 + y + O(2^1)", "x^2*y + O(2^1)", "y^2 + O(2^1)"]
    );
    Ok(())
}

#[test]
fn the_remainder_over_the_integers_is_made_unique() -> Outcome {
    let algebra = algebra(3, 5, &["0"]).integer_ring();
    let remainder = basis(&algebra, &["3"]).normal_form(&series(&algebra, "4"))?;
    assert_eq!(remainder.to_string(), "1 + O(3^5)");
    Ok(())
}

#[test]
fn equal_inexact_generators_give_the_likely_basis() {
    let basis = basis(&algebra(2, 8, &["0"]), &["x + O(2^5)", "x + O(2^5)"]);
    assert_eq!(texts(basis.elements()), ["x + O(2^5)"]);
    assert!(!basis.is_certified());
}

#[test]
fn the_descent_needs_the_skeleton() -> Outcome {
    let algebra = algebra(3, 5, &["1/2", "1/2"]).integer_ring();
    let basis = basis(&algebra, &["3*x + 3*y", "3*x*y + 9"]);
    let expected = [
        "3*x*y + 9 + O(3^5)",
        "9*y^3 + 702*y + O(3^5)",
        "3*x + 3*y + O(3^5)",
        "9*y^2 + 216 + O(3^5)",
    ];
    assert_eq!(texts(basis.elements()), expected);

    let mut elements = basis.elements().to_vec();
    assert_eq!(all_s_series(&elements[0], &elements[2])?.len(), 3);
    assert!(satisfies_criterion(&algebra, &elements, &Options::new())?);
    elements.remove(1);
    assert!(!satisfies_criterion(&algebra, &elements, &Options::new())?);
    Ok(())
}
