//! Reads JSON of any depth into a derived type, and prints its depth, its size and the top of its tree.
//!
//! ```sh
//! cargo metadata --format-version 1 --no-deps | cargo run --example json -- - 2
//! ```

use std::borrow::Cow;
use std::fmt;
use std::process::ExitCode;

use json_event_parser::{JsonEvent, JsonSyntaxError, LowLevelJsonParser};
use wtype_core::{WType, stack_safe};

#[derive(WType)]
#[wtype(stack_safe(Drop))]
enum Json<'a> {
    Null,
    Bool(bool),
    Integer(Numeral<'a>),
    Float(Numeral<'a>),
    Text(Cow<'a, str>),
    Array(Vec<Self>),
    Object(Vec<(Cow<'a, str>, Self)>),
}

/// A number as it was written. JSON limits neither its size nor its digits, so no machine type holds them all.
struct Numeral<'a>(Cow<'a, str>);

impl fmt::Debug for Numeral<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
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
        let json = parse(text).map_err(|error| {
            let place = error.location().start;
            format!("not JSON: line {}, column {}: {}", place.line + 1, place.column + 1, error.message())
        })?;
        writeln!(out, "depth {}, size {}", json.comp(), json.size())?;
        Ok(write!(out, "{}", json.display_tree().max_depth(levels))?)
    })
}

fn parse(text: &str) -> Result<Json<'_>, JsonSyntaxError> {
    let parser = LowLevelJsonParser::new().with_max_stack_size(usize::MAX);
    let mut reader = Reader { parser, rest: text.as_bytes() };
    let json = reader.value()?.expect("a text with no value is a syntax error");
    // Whatever follows the value is a syntax error too.
    reader.event().map(|_| json)
}

/// Builds a tree of the parser's events, which come only in an order that the grammar allows.
struct Reader<'a> {
    parser: LowLevelJsonParser,
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    fn event(&mut self) -> Result<Option<JsonEvent<'a>>, JsonSyntaxError> {
        let step = self.parser.parse_next(self.rest, true);
        self.rest = &self.rest[step.consumed_bytes..];
        step.event.transpose()
    }

    /// The next value, or `None` at the end of an array. It is plain recursion, made safe by one call.
    fn value(&mut self) -> Result<Option<Json<'a>>, JsonSyntaxError> {
        stack_safe(|| {
            Ok(Some(match self.event()? {
                Some(JsonEvent::Null) => Json::Null,
                Some(JsonEvent::Boolean(value)) => Json::Bool(value),
                Some(JsonEvent::Number(text)) if text.contains(['.', 'e', 'E']) => Json::Float(Numeral(text)),
                Some(JsonEvent::Number(text)) => Json::Integer(Numeral(text)),
                Some(JsonEvent::String(text)) => Json::Text(text),
                Some(JsonEvent::StartArray) => {
                    let mut items = Vec::new();
                    while let Some(item) = self.value()? {
                        items.push(item);
                    }
                    Json::Array(items)
                }
                Some(JsonEvent::StartObject) => {
                    let mut members = Vec::new();
                    while let Some(JsonEvent::ObjectKey(key)) = self.event()? {
                        members.push((key, self.value()?.expect("a key with no value is a syntax error")));
                    }
                    Json::Object(members)
                }
                _ => return Ok(None),
            }))
        })
    }
}
