//! Reads JSON of any depth into a derived type, and prints its depth, its size and the top of its tree.
//!
//! ```sh
//! cargo metadata --format-version 1 --no-deps | cargo run --example json -- - 2
//! ```

use std::process::ExitCode;
use std::{fmt, iter};

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use wtype_core::{WType, stack_safe};

#[derive(WType)]
#[wtype(stack_safe(Drop))]
enum Json {
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    Text(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

fn main() -> ExitCode {
    wtype_examples::with_text("json [--encoding NAME] FILE [LEVELS]", |text, arguments, out| {
        let levels = match arguments {
            [] => 3,
            [levels] => {
                levels.parse().map_err(|_| format!("`{levels}` is not a number of levels to draw"))?
            }
            [_, extra, ..] => return Err(format!("unexpected argument `{extra}`").into()),
        };
        let json = parse(text).map_err(|error| format!("not JSON: {error}"))?;
        writeln!(out, "depth {}, size {}", json.comp(), json.size())?;
        Ok(write!(out, "{}", json.display_tree().max_depth(levels))?)
    })
}

fn parse(text: &str) -> serde_json::Result<Json> {
    // `from_str` would scan the text for an error's position once for each level that is still open.
    let mut reader = serde_json::Deserializer::from_reader(text.as_bytes());
    reader.disable_recursion_limit();
    let json = Json::deserialize(&mut reader)?;
    reader.end().map(|()| json)
}

// `#[serde(untagged)]` would do, but serde buffers such an enum by a recursion of its own, which can overflow.
impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        stack_safe(|| deserializer.deserialize_any(AnyValue))
    }
}

struct AnyValue;

impl<'de> Visitor<'de> for AnyValue {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json, E> {
        Ok(Json::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Integer(value.into()))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(Json::Integer(value.into()))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json, E> {
        Ok(Json::Float(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Json, E> {
        Ok(Json::Text(value.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Json, A::Error> {
        iter::from_fn(|| items.next_element().transpose()).collect::<Result<_, _>>().map(Json::Array)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Json, A::Error> {
        iter::from_fn(|| members.next_entry().transpose()).collect::<Result<_, _>>().map(Json::Object)
    }
}
