//! Refuses input that nests absurdly, before anything recurses over it.

use proc_macro2::{Spacing, TokenStream, TokenTree};

/// Published types nest four or five deep.
const LIMIT: usize = 32;

pub(crate) fn check(input: TokenStream) -> syn::Result<()> {
    check_from(input, 0)
}

fn check_from(tokens: TokenStream, outer: usize) -> syn::Result<()> {
    let mut angles = 0_usize;
    let (mut after_name, mut after_minus, mut after_hash) = (false, false, false);
    for token in tokens {
        let depth = outer + angles;
        // The body of an enum and the fields of a variant are brackets too.
        if depth > LIMIT + 2 {
            let message = format!(
                "this type is nested more than {LIMIT} deep; give an inner piece a type of its own, and make it \
                 a part with `#[wtype(part_of = ...)]` if it holds children"
            );
            return Err(syn::Error::new(token.span(), message));
        }
        match &token {
            // Other macros' attributes are never parsed here.
            TokenTree::Group(group) if after_hash && !is_ours(group.stream()) => {}
            TokenTree::Group(group) => check_from(group.stream(), depth + 1)?,
            // A joint `<` may be a shift in a discriminant.
            TokenTree::Punct(punct) if punct.as_char() == '<' => {
                angles += usize::from(after_name && punct.spacing() == Spacing::Alone);
            }
            TokenTree::Punct(punct) if punct.as_char() == '>' && !after_minus => {
                angles = angles.saturating_sub(1);
            }
            _ => {}
        }
        let is = |character| matches!(&token, TokenTree::Punct(punct) if punct.as_char() == character);
        after_name = matches!(token, TokenTree::Ident(_)) || is(':');
        (after_minus, after_hash) = (is('-'), is('#'));
    }
    Ok(())
}

fn is_ours(attribute: TokenStream) -> bool {
    matches!(attribute.into_iter().next(), Some(TokenTree::Ident(name)) if name == "wtype")
}
