use serde_json::Value;

use crate::{PROBLEM, Shell, endless_problem};

/// For each line, the precision of its answer or minus the code of its error.
fn entries(lines: &str) -> Vec<i64> {
    let entry = |line: &str| {
        let document: Value = line.parse().unwrap();
        document["precision"]
            .as_i64()
            .unwrap_or_else(|| -document["error"]["code"].as_i64().unwrap())
    };
    lines.lines().map(entry).collect()
}

fn at_precision(precision: i64) -> String {
    PROBLEM.replace(": 5,", &format!(": {precision},")) + "\n"
}

#[test]
fn answers_come_in_input_order_whatever_the_threads() {
    let shell = Shell::new();
    let precisions: Vec<i64> = (1..40)
        .map(|index| if index % 8 == 1 { 900 } else { index })
        .collect();
    shell.write(
        "sweep.jsonl",
        precisions
            .iter()
            .copied()
            .map(at_precision)
            .collect::<String>(),
    );
    let answers = shell.output("tate run sweep.jsonl problem.json --json --threads 4");
    assert_eq!(entries(&answers), [precisions, vec![5]].concat());
    assert_eq!(
        shell.output("tate run - problem.json --json --threads 1 < sweep.jsonl"),
        answers
    );
}

#[test]
fn a_bad_problem_loses_no_other() {
    let shell = Shell::new();
    let lines = [
        at_precision(3),
        "{\"field\": \n".into(),
        PROBLEM.replace("4 +", "1/x +") + "\n",
        at_precision(4),
    ];
    shell.write("sweep.jsonl", lines.concat());
    let outcome =
        shell.run("tate run sweep.jsonl absent.json problem.json --json -o answers.jsonl");
    assert_eq!(entries(&shell.read("answers.jsonl")), [3, -2, -2, 4, -3, 5]);
    assert_eq!(outcome.code, 2);
    assert!(
        outcome.stderr.contains("sweep.jsonl, problem 3")
            && outcome.stderr.contains("3 of 6 problems failed")
    );
}

#[test]
fn an_endless_problem_loses_no_other() {
    let shell = Shell::new();
    shell.write(
        "sweep.jsonl",
        [at_precision(3), endless_problem() + "\n", at_precision(4)].concat(),
    );
    for limit in ["--timeout-each 1 --threads 1", "--timeout 1 --threads 2"] {
        let outcome = shell.run(&format!("tate run sweep.jsonl --json {limit}"));
        assert_eq!(
            (outcome.code, entries(&outcome.stdout)),
            (4, vec![3, -4, 4]),
            "{limit}"
        );
    }
}

#[test]
fn check_names_the_wrong_answer_among_right_ones() {
    let shell = Shell::new();
    let answer = shell.output("tate run problem.json --json --stats");
    shell.write("wrong.json", answer.replace("27*y", "11*y"));
    shell.fails("tate check wrong.json", 1, "wrong.json: ");
    shell.write("right.json", answer);
    let outcome = shell.run("tate check right.json wrong.json");
    assert_eq!(
        (outcome.code, &*outcome.stdout),
        (1, "right.json: confirmed\nwrong.json: not confirmed\n")
    );
}
