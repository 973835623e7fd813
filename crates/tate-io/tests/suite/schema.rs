//! The published schemas say what the code reads and writes.

use serde_json::{Value, json};
use tate_io::{Answer, Problem, Statistics};

use crate::{FIELDS, file, over};

pub fn schema(name: &str) -> Value {
    file(&format!("../../docs/schemas/{name}.schema.json"))
        .parse()
        .unwrap()
}

/// Validates by the few keywords that the schemas use, and fails on any other.
pub fn accepts(root: &Value, schema: &Value, value: &Value) -> bool {
    let listed = |rule: &Value| {
        rule.as_array()
            .cloned()
            .unwrap_or_else(|| vec![rule.clone()])
    };
    let entries = || value.as_object().into_iter().flatten();
    schema
        .as_object()
        .unwrap()
        .iter()
        .all(|(keyword, rule)| match keyword.as_str() {
            "$schema" | "$defs" | "title" | "description" | "default" => true,
            "$ref" => accepts(
                root,
                root.pointer(&rule.as_str().unwrap()[1..]).unwrap(),
                value,
            ),
            "anyOf" => listed(rule)
                .iter()
                .any(|option| accepts(root, option, value)),
            "enum" => listed(rule).contains(value),
            "minimum" => value
                .as_f64()
                .is_none_or(|number| Some(number) >= rule.as_f64()),
            "type" => listed(rule)
                .iter()
                .any(|name| has_type(value, name.as_str().unwrap())),
            "items" => value
                .as_array()
                .into_iter()
                .flatten()
                .all(|item| accepts(root, rule, item)),
            "required" => listed(rule)
                .iter()
                .all(|key| value.get(key.as_str().unwrap()).is_some()),
            "properties" => entries()
                .all(|(key, item)| rule.get(key).is_none_or(|rule| accepts(root, rule, item))),
            "additionalProperties" => {
                entries().all(|(key, _)| schema["properties"].get(key).is_some())
            }
            _ => panic!("unknown keyword {keyword}"),
        })
}

fn has_type(value: &Value, name: &str) -> bool {
    match value {
        Value::Null => name == "null",
        Value::Bool(_) => name == "boolean",
        Value::Number(number) => {
            name == "number"
                || name == "integer" && number.as_f64().is_some_and(|x| x.fract() == 0.0)
        }
        Value::String(_) => name == "string",
        Value::Array(_) => name == "array",
        Value::Object(_) => name == "object",
    }
}

/// The words that the reader offers in place of one that it does not know.
fn offered(error: tate_io::Error) -> Vec<String> {
    let message = error.to_string();
    let (_, list) = message.split_once("one of ").unwrap();
    sorted(list.split(", ").map(|word| word.trim_matches('`')))
}

fn sorted<'a>(words: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut words: Vec<String> = words.map(str::to_owned).collect();
    words.sort();
    words
}

#[test]
fn the_schemas_have_the_keys_and_words_of_the_reader() {
    let (problem, answer) = (schema("problem"), schema("answer"));
    let keys = |schema: &Value| {
        sorted(
            schema["properties"]
                .as_object()
                .unwrap()
                .keys()
                .map(String::as_str),
        )
    };
    let words = |schema: &Value| {
        sorted(
            schema["enum"]
                .as_array()
                .unwrap()
                .iter()
                .filter_map(Value::as_str),
        )
    };
    let refusal = |document: Value| offered(Problem::from_json(&document.to_string()).unwrap_err());
    let field = &problem["$defs"]["field"];
    assert_eq!(keys(&problem), refusal(json!({"????": 0})));
    assert_eq!(keys(field), refusal(json!({"field": {"????": 0}})));
    assert_eq!(
        keys(&problem["$defs"]["base"]),
        refusal(json!({"field": {"p": 2, "base": {"????": 0}}}))
    );
    assert_eq!(
        words(&field["properties"]["kind"]),
        refusal(json!({"field": {"p": 2, "kind": "????"}}))
    );
    assert_eq!(
        words(&problem["properties"]["ring"]),
        refusal(json!({"field": {"p": 2}, "variables": [], "ring": "????"}))
    );
    assert_eq!(
        words(&problem["properties"]["ask"]["items"]),
        refusal(json!({"field": {"p": 2}, "variables": [], "ask": ["????"]}))
    );
    assert_eq!(
        keys(&answer["$defs"]["answer"]["properties"]["questions"]),
        offered(Answer::from_json(r#"{"questions": {"????": 0}}"#).unwrap_err())
    );
    assert_eq!(
        keys(&answer["$defs"]["answer"]),
        offered(Answer::from_json(r#"{"????": 0}"#).unwrap_err())
    );
    for (name, definition) in problem["$defs"].as_object().unwrap() {
        assert_eq!(answer["$defs"][name], *definition);
    }
}

#[test]
fn what_is_written_is_valid() {
    let (problems, answers) = (schema("problem"), schema("answer"));
    for field in FIELDS {
        let (algebra, list) = (over(field), || vec!["x".parse().unwrap()]);
        let x = vec![tate_io::parse_series(&algebra, "x").unwrap()];
        let problem = Problem::new(algebra)
            .with_name("n")
            .with_generators(list())
            .with_reduce(list())
            .with_contains(list())
            .with_evaluate(list());
        assert!(accepts(
            &problems,
            &problems,
            &problem.to_json().parse().unwrap()
        ));
        let answer = Answer::new(problem, x.clone())
            .with_certified(true)
            .with_reduce(x.clone())
            .with_contains(vec![true])
            .with_evaluate(x)
            .with_statistics(Statistics::new(0.5));
        let answer: Value = answer.to_json().parse().unwrap();
        assert!(accepts(&answers, &answers, &answer) && !accepts(&problems, &problems, &answer));
    }
}

#[test]
fn the_schema_and_the_reader_agree_on_each_type_of_value() {
    let schema = schema("problem");
    let least = json!({"field": {"p": 2}, "variables": ["x"]});
    let written: Value = Problem::from_json(&least.to_string())
        .unwrap()
        .to_json()
        .parse()
        .unwrap();
    for (key, rule) in schema["properties"].as_object().unwrap() {
        assert!(
            rule.get("default")
                .is_none_or(|default| written[key] == *default),
            "{key}"
        );
        for value in [json!(1), json!(true), json!([[]]), json!({})] {
            let mut document = least.clone();
            document[key] = value;
            // The reader does not look at `$schema`.
            let valid = accepts(&schema, &schema, &document) || key == "$schema";
            assert_eq!(
                Problem::from_json(&document.to_string()).is_ok(),
                valid,
                "{document}"
            );
        }
    }
}
