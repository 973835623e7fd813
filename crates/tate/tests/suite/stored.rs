//! Answers that release fd1ca23 wrote, and stored answers whose claims were changed.

use tate::{Answer, Fault, Options, examine};

use crate::solving::answer;

fn released(name: &str) -> Vec<Answer> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release/answers");
    let text = std::fs::read_to_string(format!("{folder}/{name}.jsonl")).unwrap();
    let answers = text.lines().map(|line| Answer::from_json(line).unwrap());
    answers.collect()
}

#[test]
fn right_answers_of_the_release_are_confirmed_even_if_they_were_only_likely() {
    let answers = released("right");
    for answer in &answers {
        let verdict = examine(answer, &Options::new()).unwrap();
        assert_eq!(verdict.fault(), None, "{}", answer.to_json());
    }
    for certified in [None, Some(false), Some(true)] {
        assert!(answers.iter().any(|answer| answer.certified() == certified));
    }
}

#[test]
fn wrong_answers_of_the_release_are_told_what_they_miss() {
    let expected = [
        "the element y^50*z^26 + O(2^20) is missing",
        "the element 1 + O(2^20) is missing",
        "membership 1 is wrong",
    ];
    let answers = released("wrong");
    assert_eq!(answers.len(), expected.len());
    for (answer, words) in answers.iter().zip(expected) {
        let verdict = examine(answer, &Options::new()).unwrap();
        assert!(
            verdict.fault().is_some() && verdict.to_string().contains(words),
            "{verdict}"
        );
    }
}

#[test]
fn a_corrupted_certificate_or_result_is_refused() {
    let hidden = r#""generators": ["x - 2*y^2", "x^30*y", "x^31"]"#;
    let zeros = r#""generators": ["x^2*(x - 1)", "y - 2"], "omit_basis": true, "colon": ["x"],
        "ask": ["degree", "points", "valuations", "syzygies", "polynomial_basis"]"#;
    let likely =
        r#""generators": ["x + O(2^5)"], "intersect": ["x^2 + O(2^5)"], "contains": ["x"]"#;
    for (keys, from, to, expected) in [
        (
            hidden,
            "hilbert-series",
            "principal",
            Fault::WrongKey("certificate"),
        ),
        (hidden, r#""y^61 + O(2^5)","#, "", Fault::WrongElement(0)),
        (
            zeros,
            r#""degree":3"#,
            r#""degree":2"#,
            Fault::WrongKey("degree"),
        ),
        (
            zeros,
            r#""multiplicity":2"#,
            r#""multiplicity":1"#,
            Fault::WrongEntry("points", 0),
        ),
        (
            zeros,
            r#""count":1"#,
            r#""count":2"#,
            Fault::WrongEntry("valuations", 0),
        ),
        (
            zeros,
            "x^2 + 31*x",
            "x^2 + 15*x",
            Fault::WrongEntry("colon", 0),
        ),
        (
            likely,
            r#""intersect":null"#,
            r#""intersect":"derived""#,
            Fault::WrongKey("certificates"),
        ),
        (
            likely,
            r#""proved":false,"precision":"5""#,
            r#""proved":true"#,
            Fault::WrongMembership(0),
        ),
    ] {
        let json = answer(keys).to_json();
        let fault = |json: &str| {
            examine(&Answer::from_json(json).unwrap(), &Options::new())
                .unwrap()
                .fault()
        };
        assert!(json.contains(from), "{from} in {json}");
        assert_eq!(fault(&json), None, "{json}");
        let found = fault(&json.replacen(from, to, 1));
        assert!(found == Some(expected), "{found:?} for {to} in {json}");
    }
}
