//! The working precision over `K`, and what is certified.

use std::cell::RefCell;

use tate_buchberger::{Buchberger, Engine, Options, Task, groebner_basis_with, saturation};

use crate::support::{Ideal, Outcome, algebra, basis, check, list, texts};

/// Notes the digits of each run.
#[derive(Default)]
struct Recorder(RefCell<Vec<u32>>);

impl Engine for Recorder {
    fn run(&self, task: &Task<'_>) -> tate_buchberger::Result<tate_buchberger::Outcome> {
        self.0.borrow_mut().push(task.ring().digits());
        Buchberger.run(task)
    }
}

fn runs(generators: &[&str]) -> Vec<u32> {
    let (algebra, recorder) = (algebra(2, 20, &["0", "0"]), Recorder::default());
    let basis = groebner_basis_with(
        &recorder,
        &algebra,
        &list(&algebra, generators),
        &Options::new(),
    );
    assert!(basis.unwrap().is_certified());
    recorder.0.into_inner()
}

#[test]
fn a_proof_ends_the_search() {
    assert_eq!(runs(&["x^2 + 2^100*y^3 + y", "1/8*y^2 + x"]), [20]);
    assert_eq!(runs(&["2*x^2 + 5*x*y^2", "4 + 2*x^2*y"]), [20, 21]);
}

#[test]
fn deep_elements_are_found() {
    let plane = algebra(2, 5, &["0", "0"]);
    for generators in [
        &["x", "x + 2^300"][..],
        &["x + -2", "x^40"],
        &["x + -4", "y + -1*x^9", "y^9"],
        &["x + 1", "x + 1 + 2^70"],
    ] {
        let basis = basis(&plane, generators);
        assert_eq!(texts(basis.elements()), ["1 + O(2^5)"], "{generators:?}");
        assert!(basis.is_certified());
    }
    let basis = basis(&plane, &["x + -2", "x^40*y"]);
    assert_eq!(texts(basis.elements()), ["x + 30 + O(2^5)", "y + O(2^5)"]);
    assert!(basis.is_certified());
}

#[test]
fn only_a_proof_certifies() {
    let plane = algebra(3, 5, &["0", "0"]);
    let certified = |generators| basis(&plane, generators).is_certified();
    assert!(
        certified(&[]) && certified(&["0", "x + 3*y^2"]) && certified(&["x^2", "9*x*y", "y^3"])
    );
    assert!(certified(&["x^2 + x*y", "x*y + y^2"]));
    assert!(!certified(&["x^2 + x*y", "x*y + y^2 + O(3^9)"]));
    assert!(!certified(&["x", "O(3^9)"]) && !certified(&["O(3^9)"]));
}

#[test]
fn the_basis_is_the_last_layer_of_a_far_more_precise_one() {
    fn property(ideal: Ideal) -> Outcome {
        let basis = ideal.over_field().basis();
        let deep = ideal
            .moved_to(ideal.algebra.integer_ring().with_precision(40)?)
            .basis();
        let last_layer = deep.over_field()?.truncate(ideal.algebra.precision())?;
        assert_eq!(last_layer.leading_monomials(), basis.leading_monomials());
        for (f, g) in last_layer.elements().iter().zip(basis.elements()) {
            assert!(f.agrees_with(g)? && g.precision() == Some(basis.precision()));
        }
        assert_eq!(
            basis.precision(),
            i64::from(ideal.algebra.precision()).into()
        );
        Ok(())
    }
    check(property as fn(_) -> _);
}

#[test]
fn the_integral_part_is_saturated_and_gives_the_ideal_back() {
    fn property(ideal: Ideal) -> Outcome {
        let digits = ideal.algebra.precision();
        let over_field = ideal
            .moved_to(ideal.algebra.over_field().with_precision(digits + 2)?)
            .basis();
        let integral = saturation(&over_field)?;
        assert!(integral.is_saturated()?);
        assert_eq!(
            integral.over_field()?.truncate(digits)?.elements(),
            over_field.truncate(digits)?.elements()
        );

        let integral = integral.truncate(digits)?;
        let again = Ideal {
            algebra: integral.algebra().clone(),
            generators: integral.elements().to_vec(),
        };
        assert_eq!(again.basis().elements(), integral.elements());
        let original = ideal.integral().basis();
        if original.dimension()? == integral.dimension()?
            && original.degree()? == integral.degree()?
            && integral.dimension()? == Some(0)
        {
            assert_eq!(
                original.is_saturated()?,
                original.elements() == integral.elements()
            );
        }
        Ok(())
    }
    check(property as fn(_) -> _);
}

#[test]
fn the_search_without_a_proof_stops_when_tails_start_to_climb() {
    let (algebra, recorder) = (algebra(3, 1, &["0", "0", "0"]), Recorder::default());
    let generators = list(
        &algebra,
        &["x*y^2*z^2 + 3*x^2*y^2", "13*x*y*z^2 + 7*x*z + 891*y*z^2"],
    );
    groebner_basis_with(&recorder, &algebra, &generators, &Options::new()).unwrap();
    assert!(recorder.0.into_inner().iter().all(|&digits| digits < 30));
}
