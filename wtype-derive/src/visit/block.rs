//! Parses an `impl` block, but not the bodies of its methods, whose syntax may be older or newer than `syn`'s.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{
    Attribute, Block, ImplItem, ImplItemFn, Item, ItemImpl, Signature, Stmt, Visibility, braced, token,
};

pub(super) fn parse(item: TokenStream) -> syn::Result<ItemImpl> {
    let misplaced = || {
        syn::Error::new(
            Span::call_site(),
            "`#[visitor]` goes on the `impl` block that holds the hooks; move it there",
        )
    };
    let mut header: Vec<_> = item.into_iter().collect();
    let braces = match header.pop() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => group,
        // An item that a `macro_rules!` passed on.
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
            return parse(header.into_iter().chain(group.stream()).collect());
        }
        _ => return Err(misplaced()),
    };
    let Item::Impl(mut block) = syn::parse2(quote!(#(#header)* {}))? else { return Err(misplaced()) };
    block.brace_token = token::Brace(braces.delim_span());
    let items = |input: ParseStream<'_>| {
        block.attrs.extend(Attribute::parse_inner(input)?);
        while !input.is_empty() {
            let is_method = method(&input.fork()).is_ok();
            block.items.push(if is_method { ImplItem::Fn(method(input)?) } else { input.parse()? });
        }
        Ok(())
    };
    items.parse2(braces.stream())?;
    Ok(block)
}

fn method(input: ParseStream<'_>) -> syn::Result<ImplItemFn> {
    let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse::<Visibility>()?);
    let signature: Signature = input.parse()?;
    let body;
    let brace_token = braced!(body in input);
    let mut method: ImplItemFn = syn::parse2(quote!(#(#attributes)* #visibility #signature {}))?;
    method.block = Block { brace_token, stmts: vec![Stmt::Item(Item::Verbatim(body.parse()?))] };
    Ok(method)
}
