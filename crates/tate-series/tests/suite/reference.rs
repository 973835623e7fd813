//! The values of `fixtures/reference/series.json`.

use serde_json::Value;

use crate::cases::{algebra, qp};
use crate::formula::read;

#[test]
fn analytic_functions_give_the_reference_values() {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../fixtures/reference/series.json"
    );
    let cases: Vec<Value> = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let problem = &case["problem"];
        let radii = [0, 1].map(|k| problem["log_radii"][k].as_str().unwrap_or("0"));
        let field = qp(problem["field"]["p"].as_u64().unwrap().into());
        let algebra = algebra(field, problem["precision"].as_u64().unwrap() as u32, &radii);
        let value = read(&algebra, problem["evaluate"][0].as_str().unwrap());
        let expected = case["expected"]["evaluate"][0].as_str().unwrap();
        assert_eq!(value.to_string(), expected, "{}", case["name"]);
    }
}
