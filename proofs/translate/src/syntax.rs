//! Reading Rust tokens and writing Coq text.

use std::fmt::Display;

use quote::ToTokens;
use syn::{Error, Result};

/// The tokens without spaces. To compare this, and not some fields of a node, leaves no field unread.
pub(crate) fn text(node: &impl ToTokens) -> String {
    node.to_token_stream().to_string().replace(' ', "")
}

pub(crate) fn refuse<T>(node: &impl ToTokens, what: impl Display) -> Result<T> {
    Err(Error::new_spanned(node, format!("cannot translate {what}: `{}`", node.to_token_stream())))
}

pub(crate) fn indent(coq: &str) -> String {
    format!("  {}", coq.replace('\n', "\n  "))
}

pub(crate) fn apply(function: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { function.to_owned() } else { format!("({function} {})", arguments.join(" ")) }
}

pub(crate) fn tuple(parts: &[String]) -> String {
    match parts {
        [] => "tt".to_owned(),
        [only] => only.clone(),
        _ => format!("({})", parts.join(", ")),
    }
}

/// A `match` with these patterns and bodies.
pub(crate) fn cases(subject: &str, arms: &[(String, String)]) -> String {
    let arm = |(pattern, body): &(String, String)| match body.contains('\n') {
        true => format!("| {pattern} =>\n{}\n", indent(body)),
        false => format!("| {pattern} => {body}\n"),
    };
    match arms {
        [(pattern, body)] if pattern == "_" => body.clone(),
        [(pattern, body)] => format!("let '{pattern} := {subject} in\n{body}"),
        _ => format!("match {subject} with\n{}end", String::from_iter(arms.iter().map(arm))),
    }
}
