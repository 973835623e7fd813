//! Lists of generators, and the variables found in them.

use tate_io::ErrorKind::{Ambiguous, Invalid, Syntax};
use tate_io::{Result, infer_variables, split_generators};

use crate::{EISENSTEIN, assert_error, over, over_q};

fn values(text: &str) -> Vec<String> {
    let list = split_generators(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    list.iter()
        .map(|f| f.evaluate(&over_q(2)).unwrap().to_string())
        .collect()
}

fn variables(text: &str) -> Result<String> {
    Ok(infer_variables(over(EISENSTEIN).field(), &split_generators(text)?)?.join(" "))
}

#[test]
fn every_layout_gives_the_same_list() {
    let layouts = [
        "x^2 + 1\n-y",
        "x^2+1,-y",
        "\u{FEFF}# the ideal, (with a comma\r\n\r\nx^2 + 1  # f\r\n\r\n-y\r\n",
        "x^2 + 1\r-y\r",
        "[x^2 + 1, -y]",
        "(x^2 + 1, -y);",
        "⟨x² + 1, −y⟩",
        r"\left\{ x^{2}\, + 1,\ -y \right\}",
        "[\n  x^2\n  + 1,\n  -y,\n]\n",
        "[\n  x^2 + 1\n  -y\n]",
        "x^2 +\n  1;\n-y;",
        "(x^2\n+ 1)\n(-y)",
        "Ideal (x^2 + 1, -y) of Tate Algebra in x (val >= 0), y (val >= 0)",
    ];
    for text in layouts {
        assert_eq!(values(text), ["x^2 + 1", "-y"], "{text}");
    }
}

#[test]
fn commas_and_brackets_inside_a_series_do_not_cut_it() {
    assert_eq!(values("x + O(2^3 * <x, y>), y"), ["x + O(2^3)", "y"]);
    assert_eq!(values("(x\n-y)"), ["x - y"]);
    assert_eq!(values("(x + 1)*(x - 1)"), ["x^2 - 1"]);
    for empty in ["", "# nothing\n", "[]", "( )"] {
        assert!(values(empty).is_empty());
    }
}

#[test]
fn a_doubtful_list_is_refused() {
    assert_error(split_generators("x^2\n+ y"), Ambiguous, "line 2, column 1");
    assert_error(
        split_generators("x, y\n-x"),
        Ambiguous,
        "continue the line above",
    );
    assert_error(split_generators("x + 0,5*y"), Ambiguous, "inside a number");
    assert_error(split_generators("1,000*y"), Ambiguous, "inside a number");
    assert_error(split_generators("x,, y"), Syntax, "column 3");
    assert_error(split_generators("[x, y"), Syntax, "`[` is never closed");
}

#[test]
fn errors_point_into_the_file() {
    assert_error(
        split_generators("x\n\ny, 2 ^^ 3"),
        Syntax,
        "line 3, column 7",
    );
    let list = split_generators("x\n# comment\ny + z").unwrap();
    assert_error(list[1].evaluate(&over_q(2)), Invalid, "line 3, column 5");
}

#[test]
fn variables_are_inferred() {
    let cases = [
        ("2x^2 + 5xy^2, 4 + 2x^2y", "x y"),
        ("z + y, x", "x y z"),
        ("x10 + x2 + x1x2 + x1", "x1 x2 x10"),
        (r"x_{1} + x_1 + \alpha + theta", "theta x_1 α"),
        ("wx + x + log(1 + w) + O(p^3)", "x"),
        ("x + O(w^3 * <z, x>)", "z x"),
        ("foo + rate_a", "foo rate_a"),
        ("7", ""),
    ];
    for (text, expected) in cases {
        assert_eq!(variables(text).unwrap(), expected, "{text}");
    }
}

#[test]
fn doubtful_variables_are_not_guessed() {
    assert_error(variables("xy + 1"), Ambiguous, "the product `x*y`");
    assert_error(variables("xyz + x"), Ambiguous, "the product `x*y*z`");
    assert_error(variables("x + p"), Ambiguous, "constant");
    assert_error(variables("x1 + x_1"), Ambiguous, "one variable or two");
    assert_error(variables("sin(x)"), Invalid, "unknown function");
}
