//! Durations and sizes as people write them.

use std::time::Duration;

/// Reads `90`, `1.5s`, `250ms`, `10m` or `2h`.
pub fn duration(text: &str) -> Result<Duration, &'static str> {
    const EXPECTED: &str = "expected a positive time, such as 90, 1.5s, 10m or 2h";
    let (number, unit) = quantity(text).ok_or(EXPECTED)?;
    let seconds = match unit.as_str() {
        "ms" => 1e-3,
        "" | "s" | "sec" => 1.0,
        "m" | "min" => 60.0,
        "h" => 3600.0,
        "d" => 86_400.0,
        _ => return Err(EXPECTED),
    };
    Ok(Duration::try_from_secs_f64(number * seconds).unwrap_or(Duration::MAX))
}

/// Reads `500M`, `4GB` or `1.5GiB`, in powers of 1024, or a number of bytes.
pub fn bytes(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size of at least 1M, such as 500M or 4G";
    let (number, unit) = quantity(text).ok_or(EXPECTED)?;
    let prefix = unit
        .strip_suffix("ib")
        .or(unit.strip_suffix('b'))
        .unwrap_or(&unit);
    let power = ["", "k", "m", "g", "t"]
        .iter()
        .position(|known| *known == prefix);
    let bytes = (number * 1024f64.powi(power.ok_or(EXPECTED)? as i32)) as u64;
    // A bare `500` surely does not mean bytes, and guessing its unit could cost the machine.
    (bytes >= 1 << 20).then_some(bytes).ok_or(EXPECTED)
}

/// A positive number, and the letters after it in lower case.
fn quantity(text: &str) -> Option<(f64, String)> {
    let text = text.trim();
    let digits = text.trim_end_matches(char::is_alphabetic);
    let number = digits
        .trim_end()
        .parse()
        .ok()
        .filter(|&number| number > 0.0)?;
    Some((number, text[digits.len()..].to_lowercase()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_are_read_in_any_case() {
        assert_eq!(duration("1.5"), Ok(Duration::from_millis(1500)));
        assert_eq!(duration("2 MIN"), Ok(Duration::from_secs(120)));
        assert_eq!(duration("1e300h"), Ok(Duration::MAX));
        assert_eq!(bytes("1.5GiB"), Ok(3 << 29));
        assert_eq!(bytes("500mb"), Ok(500 << 20));
        assert_eq!(bytes("2000000000"), Ok(2_000_000_000));
    }

    #[test]
    fn what_is_no_quantity_is_refused() {
        for text in ["", "0", "-1", "nan", "inf", "s", "5 parsecs"] {
            assert!(duration(text).is_err() && bytes(text).is_err(), "{text}");
        }
        assert!(bytes("500").is_err());
    }
}
