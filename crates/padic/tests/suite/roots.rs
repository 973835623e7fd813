use std::collections::HashMap;

use padic::{Element, Error, Field};

use crate::{fields, from_digits, laurent, padic};

/// The units with `count` digits, by increasing first digit, then second, and so on.
fn units(field: &Field, count: u32) -> Vec<Element> {
    let (p, degree) = (
        u32::try_from(field.prime().value()).unwrap(),
        field.residue_degree(),
    );
    let q = p.pow(degree);
    let coordinates = |n: u32| -> Vec<u32> {
        let digits = (0..count).rev().map(|k| n / q.pow(k) % q);
        digits
            .flat_map(|digit| (0..degree).map(move |i| digit / p.pow(i) % p))
            .collect()
    };
    (q.pow(count - 1)..q.pow(count))
        .map(|n| from_digits(field, &coordinates(n)))
        .collect()
}

#[test]
fn roots_agree_with_a_search_of_all_units() {
    for field in fields() {
        let q = u32::try_from(&field.residue_cardinality()).unwrap();
        let count = 1100u32.ilog(q);
        let units = units(&field, count);
        for n in [2, 3, 4, 6] {
            let Some(loss) = field.element(n).unwrap().valuation() else {
                continue;
            };
            // With this many digits a power determines its roots.
            let first = i64::from(count) - loss;
            if loss > 0 && first <= i64::from(field.ramification_index()) {
                continue;
            }
            let mut least_roots = HashMap::new();
            for y in units.iter().map(|y| y.truncate(count.into()).unwrap()) {
                least_roots
                    .entry(y.pow(n).unwrap().to_string())
                    .or_insert_with(|| y.truncate(first).unwrap());
            }
            for x in units
                .iter()
                .step_by(7)
                .map(|x| x.truncate(count.into()).unwrap())
            {
                let expected = least_roots
                    .get(&x.to_string())
                    .cloned()
                    .ok_or(Error::NoRoot { order: n as u64 });
                assert_eq!(x.root(n as u64, 50), expected, "root {n} of {x} in {field}");
            }
        }
    }
}

#[test]
fn roots_of_exact_powers_have_all_their_digits() {
    for field in fields()
        .into_iter()
        .chain([padic(65537), crate::unramified((1 << 61) - 1, 2)])
    {
        let y = from_digits(&field, &[0, 0, 5, 1, 3, 1]).inverse().unwrap();
        for n in [1, 2, 3, 8, 9, 14] {
            let x = y.pow(n).unwrap();
            let root = x.root(n as u64, 20).unwrap();
            assert_eq!(root.relative_precision(), Some(20));
            assert!((root.pow(n).unwrap() - &x).is_zero(), "root {n} in {field}");
            assert_eq!(
                x.root(n as u64, 40)
                    .unwrap()
                    .truncate(root.precision().unwrap()),
                Ok(root)
            );
        }
    }
}

#[test]
fn missing_and_undetermined_roots() {
    let (field, series) = (padic(2), laurent(&padic(2)));
    let no_root = Err(Error::NoRoot { order: 2 });
    let undetermined = Err(Error::InsufficientPrecision { precision: 2 });
    assert_eq!(field.element(2).unwrap().root(2, 5), no_root);
    assert_eq!(
        field.element(3).unwrap().truncate(2).unwrap().root(2, 5),
        no_root
    );
    assert_eq!(field.one().truncate(2).unwrap().root(2, 5), undetermined);
    assert_eq!(from_digits(&series, &[1, 1]).root(2, 5), no_root);
    assert_eq!(series.one().truncate(2).unwrap().root(2, 5), undetermined);
    assert_eq!(field.zero().root(2, 5), Ok(field.zero()));
    assert_eq!(field.one().root(0, 5), Err(Error::NoRoot { order: 0 }));
}

#[test]
fn teichmuller_representatives_are_fixed_by_frobenius() {
    for field in fields() {
        let q = i64::try_from(&field.residue_cardinality()).unwrap();
        for x in units(&field, 2)
            .into_iter()
            .step_by(5)
            .chain([field.uniformizer()])
        {
            let lift = x.teichmuller(12).unwrap();
            assert_eq!(lift.pow(q).unwrap().truncate(12), Ok(lift.clone()));
            assert_eq!(lift.truncate(1), x.truncate(1));
        }
    }
}

#[test]
fn squares_are_recognised_and_units_taken_apart() {
    for field in fields() {
        let pi = field.uniformizer();
        for unit in units(&field, 2).into_iter().step_by(3) {
            let x = &unit * &pi;
            assert_eq!((&x * &x).is_square(), Ok(true));
            assert_eq!(x.is_square(), Ok(false));
            assert_eq!(x.unit_part().as_ref(), Ok(&unit));
            assert!(x.residue(1).unwrap().is_zero());
            let digits = x.expansion(3).unwrap();
            assert_eq!(&digits[0] + &digits[1] * &pi, unit);
            assert_eq!(unit.residue(1), digits[0].truncate(1));
        }
    }
}
