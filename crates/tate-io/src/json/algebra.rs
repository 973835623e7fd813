//! The keys that describe a field and an algebra, which every document shares.

use padic::{Field, FieldKind, Prime};
use serde_json::{Map, Value};
use tate_series::Algebra;
use tate_terms::{LogRadii, MonomialOrder};

use super::object::{FORMAT, Object, list, strings, text};
use crate::choice::choose;
use crate::field::{KINDS, modulus_text};
use crate::settings::{
    self, parse_log_radii, parse_order, parse_precision, parse_prime, parse_variables,
};
use crate::{FieldBuilder, Result};

pub(super) const KEYS: &[&str] = &[
    "field",
    "precision",
    "variables",
    "log_radii",
    "order",
    "ring",
];
const FIELD_KEYS: &[&str] = &["p", "kind", "generator", "modulus", "degree", "base"];
const RINGS: &[(&str, bool)] = &[("integral", true), ("rational", false)];

// The default belongs to the format, whatever the library's becomes.
const PRECISION: u32 = 20;

/// What every document begins with.
pub(super) fn header() -> Map<String, Value> {
    Map::from_iter([("format".into(), FORMAT.into())])
}

pub(super) fn read(object: &mut Object) -> Result<Algebra> {
    let field = object.required("field", read_field)?;
    let precision = object.optional("precision", |value| parse_precision(&text(value)?))?;
    let variables = object.required("variables", variables)?;
    let radii = object.optional("log_radii", |value| log_radii(value, variables.len()))?;
    let order = object.optional("order", |value| parse_order(&text(value)?))?;
    let integral = object.optional("ring", |value| choose("ring", &text(value)?, RINGS))?;
    let builder = Algebra::builder(field, &variables)
        .precision(precision.unwrap_or(PRECISION))
        .log_radii(radii.unwrap_or_else(|| LogRadii::zeros(variables.len())))
        .order(order.unwrap_or_else(MonomialOrder::degrevlex))
        .integral(integral.unwrap_or(false));
    Ok(builder.build()?)
}

pub(super) fn write(algebra: &Algebra) -> impl Iterator<Item = (String, Value)> {
    let values = [
        write_field(algebra.field()),
        algebra.precision().into(),
        strings(algebra.variables()),
        strings(algebra.log_radii().values()),
        algebra.order().to_string().into(),
        if algebra.is_integral() {
            "integral"
        } else {
            "rational"
        }
        .into(),
    ];
    KEYS.iter().map(|&key| key.to_owned()).zip(values)
}

fn variables(value: Value) -> Result<Vec<String>> {
    match value {
        Value::String(text) => parse_variables(&text),
        _ => list(value, |item| settings::name(&text(item)?)),
    }
}

fn log_radii(value: Value, variables: usize) -> Result<LogRadii> {
    match value {
        Value::Array(_) => settings::log_radii(
            list(value, |item| settings::log_radius(&text(item)?))?,
            variables,
        ),
        _ => parse_log_radii(&text(value)?, variables),
    }
}

pub(super) fn read_field(value: Value) -> Result<Field> {
    read_field_over(value, None)
}

/// A base field need not repeat the prime of the field `above` it.
fn read_field_over(value: Value, above: Option<&Prime>) -> Result<Field> {
    let mut object = Object::new(
        value,
        if above.is_some() {
            &FIELD_KEYS[..5]
        } else {
            FIELD_KEYS
        },
    )?;
    let read_prime = |value| parse_prime(&text(value)?);
    let prime = match above {
        Some(above) => object
            .optional("p", read_prime)?
            .unwrap_or_else(|| above.clone()),
        None => object.required("p", read_prime)?,
    };
    let mut builder = FieldBuilder::new(prime.clone());
    builder.kind = object.optional("kind", text)?;
    builder.generator = object.optional("generator", text)?;
    builder.modulus = object.optional("modulus", text)?;
    builder.degree = object.optional("degree", |value| {
        settings::positive(&text(value)?, "degree", padic::limits::DEGREE)
    })?;
    builder.base = object.optional("base", |value| read_field_over(value, Some(&prime)))?;
    builder.build()
}

pub(super) fn write_field(field: &Field) -> Value {
    let digits = field.prime().to_string();
    let p = digits.parse().map_or(Value::String(digits), Value::Number);
    let is_extension = |field: &&Field| field.kind() != FieldKind::Padic;
    let kind = KINDS
        .iter()
        .find(|&&(_, kind)| kind == field.kind() && is_extension(&field));
    let entries = [
        ("p", Some(p)),
        ("kind", kind.map(|&(name, _)| name.into())),
        ("generator", field.generator_name().map(Value::from)),
        ("modulus", modulus_text(field).map(Value::from)),
        ("base", field.base().filter(is_extension).map(write_field)),
    ];
    entries
        .into_iter()
        .filter_map(|(key, value)| Some((key, value?)))
        .collect()
}
