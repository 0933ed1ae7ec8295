//! Whether two paths have the same generic arguments, however each is spelled.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{LitInt, Path, PathArguments};

use super::tokens::{last_segment, unraw};

pub(crate) fn same_arguments(a: &Path, b: &Path) -> bool {
    let arguments = |path| match &last_segment(path).arguments {
        PathArguments::AngleBracketed(arguments) => {
            arguments.args.iter().map(|it| essentials(it.to_token_stream())).collect()
        }
        _ => Vec::new(),
    };
    arguments(a) == arguments(b)
}

/// The tokens without what cannot change their meaning, and without modules, since types are known by name.
fn essentials(tokens: TokenStream) -> Vec<String> {
    let mut kept: Vec<String> = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) => {
                let mut inner = essentials(group.stream());
                let is_tuple = || inner.is_empty() || has_outer_comma(&inner);
                let brackets = match group.delimiter() {
                    Delimiter::Bracket => Some(["[", "]"]),
                    Delimiter::Parenthesis if is_tuple() => Some(["(", ")"]),
                    _ => None,
                };
                if let Some([open, close]) = brackets {
                    strip_end(&mut inner, &[","]);
                    inner.insert(0, open.to_owned());
                    inner.push(close.to_owned());
                }
                kept.extend(inner);
            }
            TokenTree::Ident(word) => {
                if strip_end(&mut kept, &[":", ":"]) {
                    match kept.last() {
                        Some(module) if module.starts_with(|it: char| it.is_lowercase() || it == '$') => {
                            kept.pop();
                        }
                        Some(owner) if owner.ends_with(|it: char| it.is_alphanumeric() || it == '>') => {
                            kept.push("::".to_owned());
                        }
                        _ => {}
                    }
                }
                kept.push(unraw(&word));
            }
            TokenTree::Literal(literal) => {
                let number = syn::parse2::<LitInt>(literal.to_token_stream());
                kept.push(number.map_or_else(|_| literal.to_string(), |it| it.base10_digits().to_owned()));
            }
            TokenTree::Punct(punct) => {
                match punct.as_char() {
                    '<' => strip_end(&mut kept, &[":", ":"]),
                    '>' => strip_end(&mut kept, &[","]),
                    _ => false,
                };
                kept.push(punct.to_string());
            }
        }
    }
    kept
}

fn has_outer_comma(tokens: &[String]) -> bool {
    let mut depth = 0_isize;
    tokens.iter().any(|token| {
        match token.as_str() {
            "<" | "(" | "[" => depth += 1,
            ">" | ")" | "]" => depth -= 1,
            _ => {}
        }
        depth <= 0 && token == ","
    })
}

fn strip_end(tokens: &mut Vec<String>, end: &[&str]) -> bool {
    let start = tokens.len().saturating_sub(end.len());
    let is_there = tokens[start..] == *end;
    if is_there {
        tokens.truncate(start);
    }
    is_there
}

#[cfg(test)]
mod tests {
    use super::same_arguments;

    fn same(a: &str, b: &str) -> bool {
        let path = |arguments| syn::parse_str(&format!("Tree<{arguments}>")).expect("it is a path");
        same_arguments(&path(a), &path(b))
    }

    #[test]
    fn spelling_does_not_count() {
        for (a, b) in [
            ("N", "{ N }"),
            ("T, N", "(T), { (N) },"),
            ("T", "r#T"),
            ("16", "{ 0x10_usize }"),
            ("String", "::std::string::String"),
            ("Vec<(u8, T)>", "std::vec::Vec::<(u8, T,),>"),
            ("[u8; N]", "[u8; { N }]"),
            ("Map<A, B>", "(Map<A, B>)"),
        ] {
            assert!(same(a, b), "{a} and {b}");
        }
    }

    #[test]
    fn meaning_does() {
        for (a, b) in [
            ("T", "(T,)"),
            ("T", "[T]"),
            ("T", "T::T"),
            ("T", "<T as Next>::T"),
            ("A, B", "B, A"),
            ("N", "{ N + 1 }"),
            ("'a", "'static"),
            ("()", "((),)"),
            ("1", "2"),
        ] {
            assert!(!same(a, b), "{a} and {b}");
        }
    }
}
