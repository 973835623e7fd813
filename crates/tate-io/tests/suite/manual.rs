//! The examples of `docs/formats.md` are true.

use padic::Field;
use tate_io::{Answer, Document, Problem, parse_series, print};

use crate::{assert_reads, file, over_q};

/// The cells of the table whose heading begins with `heading`, without their backquotes.
fn table(heading: &str) -> Vec<Vec<String>> {
    let page = file("../../docs/formats.md");
    let lines = page
        .lines()
        .skip_while(|line| !line.starts_with(heading))
        .skip(2);
    let cell = |cell: &str| cell.trim_matches(['`', '|', ' ']).replace("\\|", "|");
    let rows: Vec<_> = lines
        .take_while(|line| line.starts_with('|'))
        .map(|line| line.split(" | ").map(cell).collect())
        .collect();
    assert!(!rows.is_empty());
    rows
}

#[test]
fn the_tables_are_true() {
    let algebra = over_q(2);
    for row in table("| written | read as |") {
        assert_reads(&algebra, &[(&row[0], &row[1])]);
    }
    let series = parse_series(&algebra, "12*x + 1/2*y + O(2^5)").unwrap();
    for row in table("| mode |") {
        assert_eq!(print(&series, row[0].parse().unwrap()), row[1]);
    }
    for row in table("| K |") {
        let field = Field::from_json(&format!(r#"{{"field": {}}}"#, row[1])).unwrap();
        assert_eq!(
            field.uniformizer_name(),
            row[2].replace('p', &field.prime().to_string())
        );
    }
}

#[test]
fn the_answer_belongs_to_the_problem() {
    let page = file("../../docs/formats.md");
    let blocks: Vec<_> = page
        .split("```")
        .filter_map(|block| block.strip_prefix("json"))
        .collect();
    assert_eq!(
        *Answer::from_json(blocks[1]).unwrap().problem(),
        Problem::from_json(blocks[0]).unwrap()
    );
}
