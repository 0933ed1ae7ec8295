//! Guards each function of an `impl` block.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, ImplItem, ItemImpl};

use super::function::{Function, Guard, Role};
use crate::input::attribute_options::Options;
use crate::input::marker::is_stack_safe;
use crate::safe::serde::depth::Limit;
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{last_segment, plain_path, refilled, text, words};

pub(super) fn expand(item: TokenStream, options: &Options, errors: &Errors) -> syn::Result<TokenStream> {
    let mut header: Vec<_> = item.into_iter().collect();
    let Some(TokenTree::Group(block)) = header.pop() else {
        return Err(syn::Error::new(Span::call_site(), "expected the braces of an `impl` block"));
    };
    let empty: ItemImpl = syn::parse2(quote!(#(#header)* {}))?;
    let implemented =
        empty.trait_.as_ref().map(|(path, _)| last_segment(path).ident.to_string()).unwrap_or_default();
    if let (Some(depth), false) =
        (&options.max_depth, ["Serialize", "Deserialize", "Visitor"].contains(&&*implemented))
    {
        errors.at(
            depth,
            "`max_depth` limits serde only; move it to an impl of `Serialize`, `Deserialize` or `Visitor`, or remove it",
        );
    }

    let mut functions = 0;
    let items = |input: ParseStream<'_>| {
        let inner = Attribute::parse_inner(input)?;
        let mut items = quote!(#(#inner)*);
        while !input.is_empty() {
            let guard = input
                .fork()
                .parse()
                .ok()
                .and_then(|function| guard_of(&function, &implemented, &empty, options));
            match guard {
                Some(guard) => {
                    items.extend(input.parse::<Function>()?.guarded(&guard));
                    functions += 1;
                }
                None => input.parse::<ImplItem>()?.to_tokens(&mut items),
            }
        }
        Ok(items)
    };
    let guarded = refilled(&block, items.parse2(block.stream())?);
    if functions == 0 && !words(&block).contains("stack_safe") {
        let message = "`#[stack_safe]` protects nothing here: it reaches the functions that are written in the block, \
                       but not a `const fn`, nor one that a macro or a trait's default supplies; put it on the function \
                       where that is written, or remove it";
        errors.push(syn::Error::new(Span::call_site(), message));
    }
    let needs_serde = options.max_depth.as_ref().map(|depth| {
        let message = "`max_depth` needs wtype-core's feature `serde`; enable it in Cargo.toml";
        (options.private(), syn::Error::new_spanned(depth, message).into_compile_error())
    });
    Ok(match needs_serde {
        Some((private, error)) => {
            quote!(#private::needs_serde!({ #(#header)* #guarded } else { #(#header)* #block #error });)
        }
        None => quote!(#(#header)* #guarded),
    })
}

/// `None` for a function that is left as it is.
fn guard_of<'o>(
    function: &Function,
    implemented: &str,
    block: &ItemImpl,
    options: &'o Options,
) -> Option<Guard<'o>> {
    let signature = &function.signature;
    let limit = options.max_depth.as_ref().map(|depth| {
        let name =
            plain_path(&block.self_ty).map_or(text(&block.self_ty), |path| text(&last_segment(path).ident));
        Limit { name, max_depth: Some(depth), buffers: false }
    });
    let role = match (implemented, signature.ident.to_string().as_str(), limit) {
        ("Debug", "fmt", _) if words(&signature.inputs).contains("Formatter") => Role::Debug,
        ("Drop", "drop", _) => Role::Drop,
        ("Serialize", "serialize", Some(limit)) => Role::Writes(limit),
        ("Deserialize", "deserialize", Some(limit)) => Role::Reads(limit),
        ("Visitor", name, Some(limit)) if name.starts_with("visit_") => Role::Reads(limit),
        _ if signature.constness.is_some() || function.attributes.iter().any(is_stack_safe) => return None,
        _ => Role::Plain,
    };
    let mut guard = Guard::new(options);
    (guard.role, guard.is_associated) = (role, true);
    Some(guard)
}
