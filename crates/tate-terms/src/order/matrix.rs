//! Which matrices define a monomial order.

use padic::Integer;

use crate::limits::MAX_MATRIX_COLUMNS;
use crate::{Error, Result};

pub(super) fn check(rows: &[Vec<i32>]) -> Result<()> {
    let invalid = |reason: String| Err(Error::InvalidOrder(reason));
    let columns = rows.first().map_or(0, Vec::len);
    if columns == 0 || rows.iter().any(|row| row.len() != columns) {
        return invalid("the matrix needs rows of one length, as in `matrix([1,1],[1,0])`".into());
    }
    if columns > MAX_MATRIX_COLUMNS || rows.len() > 2 * MAX_MATRIX_COLUMNS {
        return invalid(format!(
            "the matrix exceeds the limit of {MAX_MATRIX_COLUMNS} columns and twice as many rows"
        ));
    }
    for column in 0..columns {
        if rows.iter().map(|row| row[column]).find(|&entry| entry != 0) < Some(0) {
            return Err(Error::NotWellOrder(format!(
                "column {} of the matrix does not start with a positive entry after its zeros",
                column + 1
            )));
        }
    }
    if !has_independent_columns(rows, columns) {
        return invalid("the matrix is singular, so it leaves distinct monomials tied".into());
    }
    Ok(())
}

/// Bareiss's elimination, whose divisions are exact.
fn has_independent_columns(rows: &[Vec<i32>], columns: usize) -> bool {
    let widen = |row: &Vec<i32>| row.iter().copied().map(Integer::from).collect();
    let mut rows: Vec<Vec<Integer>> = rows.iter().map(widen).collect();
    let mut previous = Integer::from(1);
    for column in 0..columns {
        let Some(index) = rows.iter().position(|row| row[column] != 0) else {
            return false;
        };
        let pivot = rows.swap_remove(index);
        for row in &mut rows {
            for k in column + 1..columns {
                row[k] = (&row[k] * &pivot[column] - &row[column] * &pivot[k]) / &previous;
            }
        }
        previous = pivot[column].clone();
    }
    true
}
