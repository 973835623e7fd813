use tate_terms::{Error, MonomialOrder};

use crate::check;

/// Orders on three variables, with their matrices.
const ORDERS: [(&str, &str); 11] = [
    ("lex", "1,0,0, 0,1,0, 0,0,1"),
    ("invlex", "0,0,1, 0,1,0, 1,0,0"),
    ("GrLex", "1,1,1, 1,0,0, 0,1,0"),
    ("Dp", "1,1,1, 1,0,0, 0,1,0"),
    ("grevlex", "1,1,1, 0,0,-1, 0,-1,0"),
    ("degneglex", "1,1,1, -1,0,0, 0,-1,0"),
    ("wdeglex(2, 1, 3)", "2,1,3, 1,0,0, 0,1,0"),
    ("wdegrevlex([2, 1, 3])", "2,1,3, 0,0,-1, 0,-1,0"),
    ("lex(1), degrevlex(2)", "1,0,0, 0,1,1, 0,0,-1"),
    ("block(wdegrevlex(1,2), dp(1))", "1,2,0, 0,-1,0, 0,0,1"),
    (
        "matrix([[1,1,0],[2,2,0],[0,-1,5],[0,0,1]])",
        "1,1,0, 0,-1,5, 0,0,1",
    ),
];

fn order(text: &str) -> MonomialOrder {
    text.parse().unwrap()
}

#[test]
fn each_order_agrees_with_its_matrix() {
    let vectors: Vec<[u32; 3]> = (0..64).map(|i| [i % 4, i / 4 % 4, i / 16]).collect();
    for (name, matrix) in ORDERS {
        let (named, matrix) = (order(name), order(&format!("M({matrix})")));
        for a in &vectors {
            assert!(named.compare(a, &[0, 0, 0]).is_ge());
            for b in &vectors {
                assert_eq!(named.compare(a, b), matrix.compare(a, b), "{name}");
                assert_eq!(named.compare(a, b).is_eq(), a == b);
            }
        }
    }
}

#[test]
fn the_text_of_an_order_reads_back() {
    for name in ORDERS.map(|(name, _)| name).into_iter().chain(["lex(3)"]) {
        assert_eq!(order(&order(name).to_string()), order(name));
    }
}

#[test]
fn packed_keys_sort_as_comparisons_do() {
    fn property(vectors: Vec<(u32, u32, u32)>, shift: u8) {
        let vectors = vectors.into_iter().map(<[u32; 3]>::from);
        let vectors: Vec<_> = vectors.map(|v| v.map(|e| e >> (shift % 32))).collect();
        for (name, _) in ORDERS {
            let order = order(name);
            let mut expected: Vec<u32> = (0..vectors.len() as u32).collect();
            expected.sort_by(|&a, &b| order.compare(&vectors[b as usize], &vectors[a as usize]));
            assert_eq!(order.sorted_indices(vectors.as_flattened(), 3), expected);
        }
    }
    check(property as fn(_, _));
}

#[test]
fn what_is_no_well_order_is_refused() {
    for text in [
        "neglex",
        "negdegrevlex",
        "wdeglex(1,-1)",
        "M(1,0,0,-1)",
        "lex(1),ds(1)",
    ] {
        let refusal = text.parse::<MonomialOrder>();
        assert!(matches!(refusal, Err(Error::NotWellOrder(_))), "{text}");
    }
}

#[test]
fn malformed_orders_are_refused() {
    let malformed = [
        "",
        "lex(",
        "lex)(",
        "lex(0)",
        "lex,lex",
        "wdeglex",
        "wdeglex(1,0)",
        "M(1,1,2,2)",
        "M(1,2,3)",
        "M()",
        "matrix([1],[1,2])",
        "block()",
        "block(block(lex(1)))",
        "lex(1)x",
        "lex(18446744073709551615),lex(2)",
    ];
    for text in malformed {
        let refusal = text.parse::<MonomialOrder>();
        assert!(matches!(refusal, Err(Error::InvalidOrder(_))), "{text}");
    }
    let unknown = Error::UnknownOrder("degrevlx".into());
    assert_eq!("degrevlx".parse::<MonomialOrder>(), Err(unknown));
}
