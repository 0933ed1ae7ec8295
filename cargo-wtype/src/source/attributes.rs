//! What an item's attributes say.

use proc_macro2::{Group, TokenTree};

pub(crate) struct Attribute {
    /// The offset of its `#`, or of the `$` of a macro's repetition.
    pub(crate) start: usize,
    /// The last segment of its path. It is `$` if a macro's caller supplies the attribute.
    pub(crate) name: String,
    /// The offset just after its path.
    pub(crate) name_end: usize,
    /// The offset just inside its parentheses.
    pub(crate) arguments_start: Option<usize>,
    /// Each argument, without spaces.
    pub(crate) arguments: Vec<String>,
    /// The condition of the `cfg_attr` that holds it.
    pub(crate) condition: Option<String>,
}

/// Reads what stands in `brackets`. A `cfg_attr` can hold several attributes.
pub(super) fn read(text: &str, start: usize, brackets: &Group) -> Vec<Attribute> {
    let tokens: Vec<_> = brackets.stream().into_iter().collect();
    let outer = one(start, &tokens, None);
    let (true, Some(TokenTree::Group(list))) = (outer.name == "cfg_attr", tokens.last()) else {
        return vec![outer];
    };
    let list: Vec<_> = list.stream().into_iter().collect();
    let mut parts = list.split(is_comma).filter(|part| !part.is_empty());
    let condition = parts.next().map(|part| {
        let (first, last) = (part[0].span().byte_range(), part[part.len() - 1].span().byte_range());
        &text[first.start..last.end]
    });
    parts.map(|part| one(start, part, condition)).collect()
}

/// Stands for the attributes that a macro passes on.
pub(super) fn passed_on(start: usize) -> Attribute {
    Attribute { name: "$".to_owned(), ..one(start, &[], None) }
}

fn one(start: usize, tokens: &[TokenTree], condition: Option<&str>) -> Attribute {
    let is_path = |token: &&TokenTree| match token {
        TokenTree::Punct(mark) => matches!(mark.as_char(), ':' | '$'),
        other => matches!(other, TokenTree::Ident(_)),
    };
    let path: Vec<_> = tokens.iter().take_while(is_path).collect();
    let list = match tokens.get(path.len()) {
        Some(TokenTree::Group(list)) => Some(list),
        _ => None,
    };
    let inside: Vec<_> = list.into_iter().flat_map(Group::stream).collect();
    let is_passed_on = path.len() == 2 && path[0].to_string() == "$";
    Attribute {
        start,
        name: if is_passed_on {
            "$".to_owned()
        } else {
            path.last().map(ToString::to_string).unwrap_or_default()
        },
        name_end: path.last().map_or(start, |last| last.span().byte_range().end),
        arguments_start: list.map(|list| list.span_open().byte_range().end),
        arguments: inside
            .split(is_comma)
            .map(|part| part.iter().map(ToString::to_string).collect())
            .collect(),
        condition: condition.map(str::to_owned),
    }
}

fn is_comma(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',')
}
