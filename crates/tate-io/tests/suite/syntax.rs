//! Expressions as people write them.

use tate_io::ErrorKind::{Ambiguous, Invalid, Syntax};
use tate_io::{Expression, decode, parse_series};

use crate::{LAURENT, algebra_with, assert_error, assert_reads, assert_refuses, over, over_q};

#[test]
fn every_spelling_gives_the_same_series() {
    let spellings = [
        "2*x^10*y - 5*x*y^2",
        "2x^10y-5xy^2",
        "2 x^10 y - 5 x y^2",
        "2*x**10*y + -5*x*y**2",
        "2·x¹⁰·y − 5×x×y²",
        "2𝑥¹⁰𝑦 – 5𝑥𝑦²",
        "２*x^10*y\u{A0}－\u{2009}5*x*y^2\u{200B}",
        r"$2x^{10}y - 5xy^{2}$",
        r"\left(2\,x^{9} - 5 \cdot y\right) \times xy",
        r"\frac{4x^{10}y}{2} - \dfrac{10}{2}xy^2",
        "xy(2x^9 - 5y)",
        "[2x^(5*2) - 5(xy)^1]{y}  # a comment",
        "2*x^10*y\r\n  - 5*x*y^2\n",
        "p x^10 y - - - (π^2 + 1)x y^p",
    ];
    let algebra = over_q(2);
    let expected = "-5*x*y^2 + 2*x^10*y";
    assert_reads(&algebra, &spellings.map(|text| (text, expected)));
}

#[test]
fn operators_bind_as_on_paper() {
    let cases = [
        ("-3^2", "-9"),
        ("2^3^2", "512"),
        ("3^-1*2", "2/3"),
        ("12/2/3", "2"),
        ("x^1/3", "1/3*x"),
        ("2^3x", "8*x"),
        ("3⁻²", "1/9"),
        ("(xy)^2", "x^2*y^2"),
        ("xy^0", "x"),
        ("0^0", "1"),
        ("1 - 2 - 3", "-4"),
    ];
    assert_reads(&over_q(2), &cases);
}

#[test]
fn an_exponent_is_an_integer_in_any_characteristic() {
    assert_reads(
        &over(LAURENT),
        &[
            ("x^(1 + 2) + 2*y", "x^3"),
            ("x^(4/2)", "x^2"),
            ("y^p", "y^2"),
        ],
    );
}

#[test]
fn a_name_has_many_spellings() {
    let algebra = algebra_with(
        r#"{"p": 2}"#,
        r#""variables": ["x1", "x_2", "α", "beta", "e\u0301"]"#,
    );
    let cases = [
        ("x_1 x_{2}", "x1*x_2"),
        ("x₁x₂²", "x1*x_2^2"),
        ("x[1]*x2", "x1*x_2"),
        (r"\alpha\beta", "α*beta"),
        ("alpha*β", "α*beta"),
        ("e\u{301}", "é"),
    ];
    assert_reads(&algebra, &cases);
}

#[test]
fn two_readings_are_named() {
    let cases = [
        ("1/2x", "`a/(b*c)`"),
        ("1/3(1 + 2x)", "after `/`"),
        ("x 2", "operator is missing"),
        ("1 000", "operator is missing"),
        ("1/xy", "all of the product"),
        ("xy^(1+1)", "all of the product"),
        ("x(1)", "an index"),
        ("x\ny", "new series"),
        (r"1\frac{1}{2}", "mixed number"),
    ];
    assert_refuses(&over_q(2), Ambiguous, &cases);
    let algebra = algebra_with(
        r#"{"p": 2}"#,
        r#""variables": ["a", "b", "ab", "x1", "x_1"]"#,
    );
    assert_refuses(
        &algebra,
        Ambiguous,
        &[("aab", "more than one way"), ("x₁", "`x1` or `x_1`")],
    );
    assert_reads(&algebra, &[("ab", "ab"), ("ba", "a*b"), ("x_1", "x_1")]);
}

#[test]
fn a_decimal_is_refused_with_its_fraction() {
    let cases = [
        ("0.5*x", "write `1/2`"),
        ("x + .125", "write `1/8`"),
        ("x^2.", "write `2`"),
        ("1e-3", "write `1/1000`"),
        ("2.5E+3", "write `2500`"),
        ("1e999999", "as a fraction"),
    ];
    assert_refuses(&over_q(2), Syntax, &cases);
}

#[test]
fn an_unknown_name_gets_a_suggestion() {
    let algebra = algebra_with(r#"{"p": 2}"#, r#""variables": ["x", "theta"]"#);
    let cases = [
        ("X", "did you mean `x`?"),
        ("thetta", "did you mean `theta`?"),
        ("x2", "did you mean `x^2`?"),
        ("z", "one of `x`, `theta`"),
        ("sqtr(x)", "function `sqtr`; did you mean `sqrt`?"),
    ];
    assert_refuses(&algebra, Invalid, &cases);
}

#[test]
fn malformed_text_says_what_is_wrong() {
    let cases = [
        ("", "expression ends"),
        ("x +", "expression ends"),
        ("(x + 1", "`(` is never closed"),
        ("(x]", "closes `(`"),
        ("x)", "found `)`"),
        ("x = 1", "`f - g`"),
        ("x + ...", "dots"),
        ("x ≤ 1", "U+2264"),
        ("log x", "expected `(`"),
        ("O(2^5*x)", "uniformizer"),
        (r"\sin(x)", r"`\sin`"),
        ("x\u{1B}[2J", "U+001B"),
    ];
    assert_refuses(&over_q(2), Syntax, &cases);
}

#[test]
fn an_error_has_a_line_a_column_and_a_short_excerpt() {
    let error = Expression::parse("1 +\r\n  α² + * y").unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2, column 8: expected a number, a variable or `(`, found `*`\n    α² + * y\n         ^"
    );

    let half = "x + ".repeat(1000);
    let error = parse_series(&over_q(2), &format!("{half}1/x + {half}1")).unwrap_err();
    assert_eq!(error.location().map(|place| place.column()), Some(4002));
    assert!(error.to_string().len() < 300, "{error}");
}

#[test]
fn every_unicode_encoding_is_read() {
    for text in ["x² + α\n", "α + 1"] {
        for marked in [text.to_owned(), format!("\u{FEFF}{text}")] {
            let encodings: [Vec<u8>; 3] = [
                marked.bytes().collect(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes).unwrap(), text);
            }
        }
    }
    assert_eq!(decode(b"```text\nx\n```\n").unwrap(), "\nx\n");
    assert_eq!(decode(b"\xFF\xFE\0\0x\0\0\0").unwrap(), "x");
    assert_error(
        decode(b"x\ny \xB7 2"),
        Syntax,
        "line 2, column 3: the byte 0xB7",
    );
    assert_error(decode(b"\xFF\xFEx\0y"), Syntax, "UTF-16");
}
