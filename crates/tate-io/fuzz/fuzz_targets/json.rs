//! Any bytes give documents or errors, and a problem that was read is written and read back equal.

#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use padic::{Budget, Element};
use tate_io::{Document, Problem, decode, read_answers, read_problems};
use tate_series::Series;

fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else {
        return;
    };
    let budget = Budget::unlimited().with_timeout(Duration::from_millis(3));
    let problems = budget.scope(|| {
        let _ = (
            read_answers(&text),
            Series::from_json(&text),
            Element::from_json(&text),
        );
        read_problems(&text)
    });
    for problem in problems.into_iter().flatten() {
        assert_eq!(Problem::from_json(&problem.to_json()).unwrap(), problem);
    }
});
