//! Input of any shape and depth, for the formats that describe themselves.

use serde::{Serialize, Serializer};
use wtype_core::stack_safe;

use crate::formats::Format;

#[stack_safe(Drop, placeholder = Input::Number(0))]
#[derive(Clone)]
pub(crate) enum Input {
    Number(i64),
    Text(&'static str),
    List(Vec<Input>),
    Map(Vec<(Input, Input)>),
}

#[stack_safe]
impl Serialize for Input {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Number(number) => number.serialize(writer),
            Self::Text(text) => text.serialize(writer),
            Self::List(items) => writer.collect_seq(items),
            Self::Map(entries) => writer.collect_map(entries.iter().map(|(key, value)| (key, value))),
        }
    }
}

impl Input {
    /// YAML is written in its flow style, which is JSON, since the block style grows with the square of the depth.
    pub(crate) fn to(&self, format: Format) -> Vec<u8> {
        if format == Format::Yaml { Format::Json } else { format }.write(self)
    }

    /// Applies `level` to this `depth` times.
    pub(crate) fn under(self, depth: usize, level: impl Fn(Self) -> Self) -> Self {
        (0..depth).fold(self, |below, _| level(below))
    }
}

pub(crate) fn map<const N: usize>(entries: [(&'static str, Input); N]) -> Input {
    Input::Map(entries.into_iter().map(|(key, value)| (Input::Text(key), value)).collect())
}

pub(crate) fn list<const N: usize>(items: [Input; N]) -> Input {
    Input::List(items.into())
}

/// A number inside `depth` lists.
pub(crate) fn lists(depth: usize) -> Input {
    Input::Number(1).under(depth, |below| list([below]))
}

/// A number inside `depth` maps.
pub(crate) fn maps(depth: usize) -> Input {
    Input::Number(1).under(depth, |below| map([("a", below)]))
}
