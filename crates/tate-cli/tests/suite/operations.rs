//! The commands for proofs, zeros and operations, and the pipes between them.

use crate::Shell;

/// The flags of one field of each kind, and of other radii and orders.
const ALGEBRAS: [&str; 7] = [
    "-p 2",
    "-p 2^127-1",
    "-p 3 --modulus 'w^2 - 3'",
    "-p 2 --modulus 'a^2 + a + 1'",
    "-p 3 --modulus 'w^2 - 3*a' --base 'a^2 + 1'",
    "-p 3 --field laurent",
    "-p 5 --log-radii 1/2,1 --order lex",
];

#[test]
fn the_output_of_each_operation_feeds_the_next_command() {
    let shell = Shell::new();
    for algebra in ALGEBRAS {
        let flags = format!("{algebra} --vars x,y");
        let expected = |list| shell.output(&format!("tate gb {flags} --prec 3 '{list}'"));
        for (operation, result) in [
            ("intersect 'x, y' 'x - 1, y'", "x^2 - x, y"),
            ("colon 'x^2*(x - 1), y' x", "x^2 - x, y"),
            ("saturate 'x^2*(x - 1), y' x", "x - 1, y"),
            ("radical 'x^2, (y - 1)^3'", "x, y - 1"),
            ("gb --polynomial 'x^2 - y, y - 1'", "x^2 - 1, y - 1"),
        ] {
            for format in ["", "--json"] {
                let script = format!("tate {operation} {flags} {format} | tate gb --prec 3");
                assert_eq!(shell.output(&script), expected(result), "{script}");
            }
        }
        let chain = format!(
            "tate intersect {flags} 'x, y' 'x - 1, y - 1' | tate colon x | tate eliminate x | tate solve --quiet"
        );
        assert!(shell.output(&chain).starts_with("(1 + O("), "{chain}");
    }
}

#[test]
fn each_new_answer_is_confirmed_under_both_engines() {
    let shell = Shell::new();
    for command in [
        "solve",
        "solve --valuations",
        "gb --polynomial",
        "gb --cofactors",
        "gb --cofactors --integral",
        "gb --prove",
        "lift 'x^2*y + 2, x'",
        "contains --radical 'x, 0'",
        "intersect --by 'x, y'",
        "colon --by 'x + O(2^9)'",
        "saturate --by x",
        "radical",
        "eliminate x",
        "eliminate --unbounded x",
        "syzygies",
    ] {
        let script = format!("tate {command} -p 2 --prec 5 --json generators.txt");
        let answer = shell.output(&script);
        assert_eq!(
            shell.output(&format!("{script} --algorithm buchberger")),
            answer
        );
        shell.write("answer.json", answer);
        assert!(
            shell
                .output("tate check answer.json")
                .starts_with("confirmed"),
            "{command}"
        );
    }
}

#[test]
fn a_row_of_syzygies_reads_back_as_a_list() {
    let rows = Shell::new().output("tate syzygies -p 5 --prec 2 'x^2' 'x*y' | tate gb --quiet");
    assert_eq!(rows, "x + O(5^2)\ny + O(5^2)\n");
}

#[test]
fn a_refusal_says_why_and_what_would_work() {
    let shell = Shell::new();
    for (arguments, words) in [
        ("solve 'x*y'", "its dimension is 1"),
        ("radical 'x*y'", "its dimension is 1"),
        ("eliminate x 'x*y - 1'", "unbounded"),
        ("eliminate z 'x*y - 1'", "z"),
        ("intersect --integral x y", "drop `--integral`"),
        ("intersect x", "holds no series"),
        ("intersect x y z", "expected two ideals"),
        ("gb --polynomial 'x + O(5^3)'", "exact polynomials"),
        ("gb --prove 'x + O(5^3)' 'x + O(5^3)'", "cannot be proved"),
        ("solve --prove 'x^2 + O(5^3)'", "cannot be proved"),
        (
            "colon --prove 'x^2 + O(5^9), y + O(5^9)' 'x + O(5^9)'",
            "cannot be proved",
        ),
    ] {
        shell.fails(&format!("tate {arguments} -p 5"), 2, words);
    }
}

#[test]
fn a_true_that_is_not_proved_says_so() {
    let shell = Shell::new();
    let flags = "tate contains -p 3 --prec 6 --integral";
    assert_eq!(
        shell.output(&format!("{flags} --quiet 3 'x + O(3)'")),
        "false\n"
    );
    let text = shell.output(&format!("{flags} x 'x + O(3)'"));
    assert!(
        text.ends_with("# x: true only to the precision O(3^1)\ntrue\n"),
        "{text}"
    );
}

#[test]
fn statistics_name_the_route() {
    let shell = Shell::new();
    let text = shell.output("tate gb -p 2 --stats generators.txt");
    assert!(text.contains(", route direct,"), "{text}");
    let json = shell.output("tate run problem.json --json --stats");
    assert!(json.contains(r#""route":"direct""#), "{json}");
}
