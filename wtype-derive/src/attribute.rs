//! The attribute `#[stack_safe]`.

mod derives;
mod function;
pub(crate) mod on_code;
mod on_impl;
pub(crate) mod on_type;

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Signature, Token, Visibility};

use self::on_code::Written;
use crate::input::attribute_options::{Options, Place};
use crate::syntax::errors::Errors;
use crate::syntax::fragments;

pub(crate) fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let errors = Errors::default();
    let mut output = transform(options, item.clone(), &errors).unwrap_or_else(|error| {
        errors.push(error);
        TokenStream::new()
    });
    if errors.count() > 0 {
        // The item stays as it was written, so that its users add no errors of their own.
        output = item;
        output.extend(errors.into_tokens());
    }
    output
}

fn transform(options: TokenStream, item: TokenStream, errors: &Errors) -> syn::Result<TokenStream> {
    let place = place_of.parse2(item.clone())?;
    let options = fragments::options(options);
    let read = Options::read(options.clone(), place, errors);
    Ok(match place {
        Place::Type => derives::take_over(fragments::declaration(item)?, &read, options, errors),
        _ => on_code::first_step(item, place, Written(&read, &options), errors),
    })
}

fn place_of(input: ParseStream<'_>) -> syn::Result<Place> {
    Attribute::parse_outer(input)?;
    input.parse::<Visibility>()?;
    input.parse::<Option<Token![default]>>()?;
    let place = if input.peek(Token![enum]) || input.peek(Token![struct]) {
        Place::Type
    } else if input.peek(Token![impl]) || (input.peek(Token![unsafe]) && input.peek2(Token![impl])) {
        Place::Impl
    } else if input.peek(Token![union]) {
        return Err(input.error(
            "a union does not know which field it holds, so nothing recurses through it; remove `#[stack_safe]`",
        ));
    } else if function::starts_here(input) {
        input.parse::<Signature>()?;
        Place::Function
    } else {
        return Err(input.error(
            "`#[stack_safe]` goes on an enum, a struct, a function or an `impl` block; move it to each one that recurses",
        ));
    };
    input.parse::<TokenStream>()?;
    Ok(place)
}
