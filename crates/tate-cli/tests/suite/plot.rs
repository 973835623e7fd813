use std::fs;

use roxmltree::Document;

use crate::{Shell, workspace};

/// The command that drew `docs/images/staircase.svg`.
const PICTURE: &str = r#"tate plot -p 2 --integral "2*x^2 + 5*x*y^2" "4 + 2*x^2*y""#;

fn labels(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().into()).collect()
}

#[test]
fn the_picture_in_the_docs_is_current() {
    let stored = fs::read_to_string(workspace().join("docs/images/staircase.svg")).unwrap();
    assert_eq!(Shell::new().output(PICTURE), stored);
}

#[test]
fn each_leading_term_is_shown_with_its_valuation() {
    let labels = labels(
        &Shell::new().output("tate plot -p 3 --integral --log-radii 1/2 '3x + 3y' '3x*y + 9'"),
    );
    for pair in [
        ["0", "3·x·y"],
        ["1/2", "3²·y³"],
        ["1/2", "3·x"],
        ["1", "3²·y²"],
    ] {
        assert!(
            labels.windows(2).any(|found| found == pair),
            "{pair:?} in {labels:?}"
        );
    }
}

#[test]
fn extreme_ideals_give_small_pictures() {
    let shell = Shell::new();
    for generators in ["0", "1", "x", "'x^2000000000 + 2y' 'y^300 + 2'"] {
        let svg = shell.output(&format!(
            "tate plot -p 2 --vars x,y --integral {generators}"
        ));
        assert!(
            labels(&svg).contains(&"y".into()) && svg.len() < 10_000,
            "{generators}"
        );
    }
}
