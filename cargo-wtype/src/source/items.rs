//! Finds functions, types and the blocks around them.
//!
//! It reads tokens and not a syntax tree, so that it also finds the items in a macro's rules and in its input.

use std::collections::HashSet;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::BYTE_ORDER_MARK;
use super::attributes::{self, Attribute};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Function,
    Enum,
    Struct,
    /// An impl of a trait.
    TraitImpl,
    /// An inherent impl, or a trait.
    Block,
    Module,
    /// `macro_rules!`.
    Macro,
}

pub(crate) struct Item {
    pub(crate) kind: Kind,
    /// `None` for an impl, and where a macro's caller supplies it.
    pub(crate) name: Option<String>,
    /// The bytes of the name, or of the keyword if there is none.
    pub(crate) label: Range<usize>,
    /// All its bytes, from the first attribute.
    pub(crate) range: Range<usize>,
    /// The offset of what follows the attributes.
    pub(crate) head: usize,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) is_const: bool,
    pub(crate) is_async: bool,
    /// Whether it is a function whose result is an `impl Trait` or holds a `dyn Fn`.
    pub(crate) may_return_closure: bool,
    pub(crate) parent: Option<usize>,
    /// How many items lie directly in it.
    pub(crate) children: usize,
}

impl Item {
    pub(crate) fn is_type(&self) -> bool {
        matches!(self.kind, Kind::Enum | Kind::Struct)
    }

    pub(crate) fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| attribute.name == name)
    }

    /// The path of each derive.
    pub(crate) fn derives(&self) -> impl Iterator<Item = (&Attribute, &str)> {
        let lists = self.attributes.iter().filter(|attribute| attribute.name == "derive");
        lists.flat_map(|list| list.arguments.iter().map(move |path| (list, path.as_str())))
    }
}

/// Text that is not made of Rust's tokens has no items.
pub(super) fn scan(text: &str) -> Vec<Item> {
    let Ok(stream) = without_preamble(text).parse::<TokenStream>() else { return Vec::new() };
    let mut items: Vec<Item> = Vec::new();
    let mut pending = vec![stream];
    while let Some(stream) = pending.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        let found: Vec<_> = (0..tokens.len()).filter_map(|at| item_at(text, &tokens, at)).collect();
        let starts: HashSet<usize> = found.iter().map(|item| item.range.start).collect();
        let others = (0..tokens.len()).filter_map(|at| derives_before(text, &tokens, at));
        items.extend(others.filter(|item| !starts.contains(&item.range.start)).chain(found));
        pending.extend(tokens.iter().filter_map(|token| Some(group(token)?.stream())));
    }
    // The lexer keeps each file until it is told this.
    proc_macro2::extra::invalidate_current_thread_spans();
    items.sort_by_key(|item| item.range.start);
    let mut open: Vec<usize> = Vec::new();
    for index in 0..items.len() {
        open.retain(|&outer| items[outer].range.end >= items[index].range.end);
        items[index].parent = open.last().copied();
        if let Some(&parent) = open.last() {
            items[parent].children += 1;
        }
        open.push(index);
    }
    items
}

/// `text` with spaces in place of a byte order mark and a `#!` line, so that offsets stay as they are.
fn without_preamble(text: &str) -> String {
    let mut rest = text.trim_start_matches(BYTE_ORDER_MARK);
    if rest.strip_prefix("#!").is_some_and(|after| !after.trim_start().starts_with('[')) {
        rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
    }
    " ".repeat(text.len() - rest.len()) + rest
}

fn item_at(text: &str, tokens: &[TokenTree], at: usize) -> Option<Item> {
    let TokenTree::Ident(keyword) = &tokens[at] else { return None };
    let (_, mut kind) = KEYWORDS.into_iter().find(|(word, _)| keyword == word)?;
    let rest = tokens.get(at + 1 + usize::from(kind == Kind::Macro)..)?;
    let is_impl = keyword == "impl";
    let (name, label) = match rest.first()? {
        _ if is_impl => (None, keyword.span()),
        TokenTree::Ident(name) => (Some(name.to_string().trim_start_matches("r#").to_owned()), name.span()),
        // `$name`, or the `[<a b>]` that some macros join into a name.
        other if is_mark(other, '$') || has(other, Delimiter::Bracket) => (None, keyword.span()),
        _ => return None,
    };
    let head = head_of(text, tokens, at);
    let (first, attributes) = attributes_before(text, tokens, head);
    // `impl` also begins a type.
    let ends_item =
        |token| group(token).is_some() || [';', '*', '+'].iter().any(|mark| is_mark(token, *mark));
    if is_impl && !tokens[..first].last().is_none_or(ends_item) {
        return None;
    }
    let end = end_of(rest, kind);
    let signature = &rest[..end];
    if is_impl && signature.iter().take_while(|it| !is_word(it, "where")).any(|it| is_word(it, "for")) {
        kind = Kind::TraitImpl;
    }
    // In a macro, the body may be a metavariable.
    let last = rest.get(end).or(rest.last().filter(|_| !is_impl))?;
    if is_mark(last, ';') && matches!(kind, Kind::Function | Kind::Module) {
        return None;
    }
    let result = signature.iter().skip_while(|it| !has(it, Delimiter::Parenthesis));
    let mut result = result.take_while(|it| !is_word(it, "where"));
    Some(Item {
        kind,
        name,
        label: label.byte_range(),
        range: tokens[first].span().byte_range().start..last.span().byte_range().end,
        head: tokens[head].span().byte_range().start,
        attributes,
        is_const: tokens[head..at].iter().any(|it| is_word(it, "const")),
        is_async: tokens[head..at].iter().any(|it| is_word(it, "async")),
        may_return_closure: result
            .any(|it| ["impl", "Fn", "FnMut", "FnOnce"].iter().any(|word| is_word(it, word))),
        parent: None,
        children: 0,
    })
}

/// A type that a macro makes of its input is known by the derives that are passed on to it.
fn derives_before(text: &str, tokens: &[TokenTree], at: usize) -> Option<Item> {
    if is_mark(&tokens[at], '#') || !has(tokens[..at].last()?, Delimiter::Bracket) {
        return None;
    }
    let ((first, attributes), label) = (attributes_before(text, tokens, at), tokens[at].span().byte_range());
    attributes.iter().any(|attribute| attribute.name == "derive").then(|| Item {
        kind: Kind::Struct,
        name: None,
        range: tokens[first].span().byte_range().start..label.end,
        head: label.start,
        label,
        attributes,
        is_const: false,
        is_async: false,
        may_return_closure: false,
        parent: None,
        children: 0,
    })
}

const KEYWORDS: [(&str, Kind); 7] = [
    ("fn", Kind::Function),
    ("enum", Kind::Enum),
    ("struct", Kind::Struct),
    ("impl", Kind::Block),
    ("trait", Kind::Block),
    ("mod", Kind::Module),
    ("macro_rules", Kind::Macro),
];

/// The index of the body or the semicolon.
fn end_of(rest: &[TokenTree], kind: Kind) -> usize {
    let is_end = |at: &usize| {
        let next_is = |mark| rest.get(at + 1).is_some_and(|next| is_mark(next, mark));
        let is_argument = *at > 0
            && ['<', ',', '='].iter().any(|mark| is_mark(&rest[at - 1], *mark))
            && (next_is('>') || next_is(','));
        match kind {
            Kind::Macro => group(&rest[*at]).is_some(),
            _ => is_mark(&rest[*at], ';') || (has(&rest[*at], Delimiter::Brace) && !is_argument),
        }
    };
    (0..rest.len()).find(is_end).unwrap_or(rest.len())
}

/// The index of the first qualifier of the keyword at `at`.
fn head_of(text: &str, tokens: &[TokenTree], mut at: usize) -> usize {
    loop {
        at -= match &tokens[..at] {
            [.., word]
                if ["pub", "const", "async", "unsafe", "extern", "default"]
                    .iter()
                    .any(|it| is_word(word, it)) =>
            {
                1
            }
            [.., word, TokenTree::Literal(_)] if is_word(word, "extern") => 2,
            [.., word, TokenTree::Group(_)] if is_word(word, "pub") => 2,
            [.., dollar, TokenTree::Ident(name)] if is_mark(dollar, '$') && !stands_for_item(text, name) => 2,
            [.., dollar, TokenTree::Group(repeated), TokenTree::Punct(_)]
                if is_mark(dollar, '$')
                    && repeated.stream().into_iter().all(|it| is_qualifier(text, &it)) =>
            {
                3
            }
            _ => return at,
        };
    }
}

/// Whether a metavariable is declared as something that can come before an item, and is no part of it.
fn stands_for_item(text: &str, name: &Ident) -> bool {
    let (before, declaration) = (&text[..name.span().byte_range().start], format!("${name}:"));
    before.rsplit_once(&declaration).is_some_and(|(_, rest)| {
        ["item", "stmt", "block", "expr"].iter().any(|fragment| rest.trim_start().starts_with(fragment))
    })
}

fn is_qualifier(text: &str, token: &TokenTree) -> bool {
    is_mark(token, '$') || matches!(token, TokenTree::Ident(name) if !stands_for_item(text, name))
}

/// The attributes that end at `at`, and the index of the first.
fn attributes_before(text: &str, tokens: &[TokenTree], mut at: usize) -> (usize, Vec<Attribute>) {
    let mut found = Vec::new();
    loop {
        let start = |token: &TokenTree| token.span().byte_range().start;
        let holds_attribute =
            |it: &Group| it.stream().into_iter().next().is_some_and(|first| is_mark(&first, '#'));
        match &tokens[..at] {
            [.., hash, TokenTree::Group(brackets)] if is_mark(hash, '#') => {
                found.extend(attributes::read(text, start(hash), brackets).into_iter().rev());
                at -= 2;
            }
            [.., dollar, TokenTree::Group(repeated), TokenTree::Punct(_)]
                if is_mark(dollar, '$') && holds_attribute(repeated) =>
            {
                found.push(attributes::passed_on(start(dollar)));
                at -= 3;
            }
            _ => break,
        }
    }
    found.reverse();
    (at, found)
}

fn group(token: &TokenTree) -> Option<&Group> {
    if let TokenTree::Group(group) = token { Some(group) } else { None }
}

fn has(token: &TokenTree, delimiter: Delimiter) -> bool {
    group(token).is_some_and(|group| group.delimiter() == delimiter)
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(found) if found.as_char() == mark)
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(found) if found == word)
}
