//! Past a limit the refusal is typed, and below one nothing overflows a thread's stack.

use tate_io::ErrorKind::Limit;
use tate_io::{Expression, Problem, parse_series, read_problems};

use crate::{EISENSTEIN, LAURENT, assert_error, assert_reads, assert_refuses, over, over_q};

#[test]
fn nesting_is_bounded() {
    for opening in [
        "(", "x^", "-(", "log(", "O(", "O(<", r"\frac{", "1/(", r"\sqrt[",
    ] {
        assert_error(
            Expression::parse(&opening.repeat(200_000)),
            Limit,
            "200 levels",
        );
    }
    let nested = |depth| format!("{}x{}", "1 - 1*(".repeat(depth), ")^1".repeat(depth));
    assert_reads(&over_q(2), &[(&nested(200), "x")]);
    assert_error(Expression::parse(&nested(201)), Limit, "200 levels");
    for (opening, closing) in [("[", "]"), (r#"{"field":"#, "}")] {
        assert_error(
            Problem::from_json(&(opening.repeat(200_000) + "1" + &closing.repeat(200_000))),
            Limit,
            "nested JSON",
        );
    }
}

#[test]
fn long_chains_are_flat() {
    let chain = |link: &str| format!("{}x", link.repeat(50_000));
    assert_reads(
        &over_q(2),
        &[
            (&chain("-"), "x"),
            (&chain("x + "), "50001*x"),
            (&chain("x*"), "x^50001"),
            (&chain("1/1*"), "x"),
        ],
    );
    assert_eq!(read_problems(&"{\"a\": [\n".repeat(1000)).len(), 1000);
}

#[test]
fn huge_values_are_refused() {
    let texts = [
        "(x + y + 1)^100000000",
        "(x + 1)^1000000",
        "3^3^3^3^3",
        "3^4000000000",
        "x^4294967296",
        "x^4294967295*x",
        "(x^65536)^65536",
        "x^10^30",
        "1 + O(2^(10^12))",
        "O(2^(10^30))",
        "exp(4x + 4y)/2^100000",
        "2^16000000*x + 2^16000000*y + 2^16000000",
    ];
    assert_refuses(&over_q(2), Limit, &texts.map(|text| (text, "")));
    let binomials: String = (0..31).map(|k| format!("(1 + x^(2^{k}))")).collect();
    assert_refuses(&over_q(2), Limit, &[(&binomials, "terms")]);
    for field in [EISENSTEIN, LAURENT] {
        assert_refuses(
            &over(field),
            Limit,
            &[("(1 + π)^(10^9 - 1)", ""), ("π^(10^12)", "")],
        );
    }
    assert_error(
        parse_series(&over_q(2), &"9".repeat(5_000_001)),
        Limit,
        "digits in an integer",
    );
    assert_error(Expression::parse(&"x".repeat(2000)), Limit, "in a name");
}

#[test]
fn huge_settings_are_refused() {
    let names: Vec<String> = (0..50_000).map(|i| format!("x{i}")).collect();
    let entries = [
        r#""field": {"p": 2}, "variables": [], "precision": 1000000000000"#.to_owned(),
        r#""field": {"p": 2}, "variables": [], "precision": "10^9""#.to_owned(),
        r#""field": {"p": "2^19937 - 1"}, "variables": []"#.to_owned(),
        r#""field": {"p": 2, "kind": "eisenstein", "modulus": "w^4000000000 - 2"}, "variables": []"#.to_owned(),
        format!(r#""field": {{"p": 2}}, "variables": {names:?}"#),
    ];
    for entries in entries {
        assert_error(
            Problem::from_json(&format!("{{{entries}}}")),
            Limit,
            "limit",
        );
    }
}
