//! Finds the functions of an `impl` block that are to be guarded.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;
use syn::{Attribute, ImplItem, ItemImpl};

use super::function::{Function, Owner, Role};
use crate::input::attribute_options::Options;
use crate::input::marker::is_stack_safe;
use crate::syntax::errors::Errors;
use crate::syntax::fragments::Unwrap;
use crate::syntax::tokens::{last_segment, plain_path, refilled, text, words};

pub(super) fn check(item: TokenStream, options: &Options, errors: &Errors) -> syn::Result<()> {
    let (_, block, owner) = split(item.clone())?;
    if let (Some(depth), false) =
        (&options.max_depth, ["Serialize", "Deserialize", "Visitor"].contains(&&*owner.implemented))
    {
        errors.at(
            depth,
            "`max_depth` limits serde only; move it to an impl of `Serialize`, `Deserialize` or `Visitor`, or remove it",
        );
    }
    let mut functions = 0;
    each_function(item, options, |_, _| {
        functions += 1;
        TokenStream::new()
    })?;
    if functions == 0 && !words(&block).contains("stack_safe") {
        let message = "`#[stack_safe]` protects nothing here: it reaches the functions that are written in the block, \
                       but not a `const fn`, nor one that a macro or a trait's default supplies; put it on the function \
                       where that is written, or remove it";
        errors.push(syn::Error::new(Span::call_site(), message));
    }
    Ok(())
}

/// The block, with what `change` makes of each function that is to be guarded.
pub(super) fn each_function(
    item: TokenStream,
    options: &Options,
    mut change: impl FnMut(Function, Owner) -> TokenStream,
) -> syn::Result<TokenStream> {
    let (header, block, owner) = split(item)?;
    let items = |input: ParseStream<'_>| {
        let inner = Attribute::parse_inner(input)?;
        let mut items = quote!(#(#inner)*);
        while !input.is_empty() {
            if input.fork().parse::<Function>().is_err() {
                let mut item: ImplItem = input.parse()?;
                Unwrap.visit_impl_item_mut(&mut item);
                item.to_tokens(&mut items);
                continue;
            }
            let function: Function = input.parse()?;
            let has_its_own = function.attributes.iter().any(is_stack_safe)
                && matches!(Role::of(&function, &owner, options), Role::Plain);
            items.extend(if has_its_own || function.signature.constness.is_some() {
                function.into_token_stream()
            } else {
                change(function, owner.clone())
            });
        }
        Ok(items)
    };
    let changed = refilled(&block, items.parse2(block.stream())?);
    Ok(match &options.max_depth {
        Some(depth) => {
            let message = "`max_depth` needs wtype-core's feature `serde`; enable it in Cargo.toml";
            let (private, error) =
                (options.private(), syn::Error::new_spanned(depth, message).into_compile_error());
            quote!(#private::needs_serde!({ #header #changed } else { #header #block #error });)
        }
        None => quote!(#header #changed),
    })
}

fn split(item: TokenStream) -> syn::Result<(TokenStream, Group, Owner)> {
    let mut header: Vec<_> = item.into_iter().collect();
    let Some(TokenTree::Group(block)) = header.pop() else {
        return Err(syn::Error::new(Span::call_site(), "expected the braces of an `impl` block"));
    };
    let ItemImpl { trait_, self_ty, .. } = syn::parse2(quote!(#(#header)* {}))?;
    let owner = Owner {
        implemented: trait_.map(|(path, _)| last_segment(&path).ident.to_string()).unwrap_or_default(),
        name: plain_path(&self_ty).map_or(text(&self_ty), |path| text(&last_segment(path).ident)),
    };
    Ok((quote!(#(#header)*), block, owner))
}
