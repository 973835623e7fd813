//! Membership never says yes where the known digits say no.

use tate::{Ideal, Membership, Series, Valuation};

use crate::{algebra, ideal, seeded, series};

fn membership(is_integral: bool, generators: &str, f: &str) -> Membership {
    let plane = algebra(3, 6)
        .to_builder()
        .integral(is_integral)
        .build()
        .unwrap();
    let answer = ideal(&plane, generators).membership(&series(&plane, f));
    answer.unwrap()
}

#[test]
fn known_digits_refute_over_the_integers() {
    assert_eq!(membership(true, "x + O(3)", "3"), Membership::No);
    assert_eq!(
        membership(true, "x^2*y + y^2 + O(3^2), 3*y + 9", "9"),
        Membership::No
    );
    assert_eq!(membership(true, "x + O(3), y + 27", "y"), Membership::No);
    assert_eq!(membership(true, "x", "1/3*x"), Membership::No);
}

#[test]
fn an_imprecise_generator_that_is_not_used_costs_nothing() {
    assert_eq!(membership(false, "x + O(3), y + 27", "y"), Membership::No);
    assert_eq!(
        membership(false, "x + O(3), y + 27", "y/3^50"),
        Membership::No
    );
    assert_eq!(
        membership(false, "x + O(3), y + 27", "y + 9*x"),
        Membership::ToPrecision(3.into())
    );
}

#[test]
fn a_yes_states_its_precision() {
    let to = |digits: i64| Membership::ToPrecision(Valuation::from(digits));
    assert_eq!(membership(true, "x + O(3)", "x"), to(1));
    assert_eq!(membership(true, "x + O(3)", "3^6"), to(1));
    assert_eq!(membership(false, "x + O(3^2)", "9*x*y"), to(4));
    assert_eq!(membership(false, "x + O(3^2)", "0"), Membership::Yes);
    assert_eq!(membership(false, "1 + O(3)", "x + O(3)"), Membership::Yes);
}

#[test]
fn a_no_holds_for_every_lift() {
    let (mut refuted, mut kept) = (0, 0);
    for seed in seeded::seeds(150) {
        let plane = algebra(3, 6)
            .to_builder()
            .integral(seed % 2 == 0)
            .build()
            .unwrap();
        let mut state = seed;
        let mut next = |bound: u64| {
            state = state
                .wrapping_mul(6364136223846793005)
                .wrapping_add(1442695040888963407);
            (state >> 33) % bound
        };
        let mut polynomial = |least: u64| {
            let terms =
                ["x*y", "x", "y", "1"].map(|m| format!("{}*3^{}*{m}", next(3), least + next(3)));
            series(&plane, &terms.join(" + "))
        };
        let known = [1 + seed % 3, 2 + seed / 3 % 5];
        let exact = known.map(|_| polynomial(0));
        let blur = |(f, digits): (&Series, u64)| f.truncate((digits as i64).into()).unwrap();
        let inexact = Ideal::new(&plane, exact.iter().zip(known).map(blur)).unwrap();
        let lifts = [0, 1].map(|k| &exact[k] + &polynomial(known[k]));

        let member = &(&lifts[0] * &polynomial(0)) + &(&lifts[1] * &polynomial(0));
        assert_ne!(
            inexact.membership(&member).unwrap(),
            Membership::No,
            "{seed}"
        );
        let other = polynomial(1);
        if inexact.membership(&other).unwrap() == Membership::No {
            assert!(
                !Ideal::new(&plane, lifts).unwrap().contains(&other).unwrap(),
                "{seed}"
            );
            refuted += 1;
        } else {
            kept += 1;
        }
    }
    assert!(refuted > 0 && kept > 0);
}
