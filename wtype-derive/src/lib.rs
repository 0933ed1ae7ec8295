#![doc = include_str!("../README.md")]

// Each of these uses only the ones before it.
mod syntax;

mod shape;

mod input;

mod write;

mod safe;

mod term;

mod attribute;

#[cfg(test)]
mod snapshots;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::input::model::Model;
use crate::syntax::errors::Errors;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(WType, attributes(wtype))]
pub fn derive_w_type(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[doc = include_str!("stack_safe.md")]
#[proc_macro_attribute]
pub fn stack_safe(
    options: proc_macro::TokenStream,
    item: proc_macro::TokenStream,
) -> proc_macro::TokenStream {
    attribute::expand(options.into(), item.into()).into()
}

/// Does the work of `#[stack_safe]` on a type. Unlike an attribute, a derive sees the type with `cfg` resolved.
#[doc(hidden)]
#[proc_macro_derive(StackSafe, attributes(__stack_safe, serde))]
pub fn derive_stack_safe(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    attribute::on_type::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    syntax::nesting::check(input.clone())?;
    let declaration: DeriveInput = syn::parse2(input.clone())?;
    let errors = Errors::default();
    let model = Model::new(&declaration, input, &errors)?;
    term::validate::validate(&model, &errors);
    // The code is written despite most mistakes, so that its users add no errors of their own.
    let mut output = if errors.has_given_up() { TokenStream::new() } else { term::emit(&model) };
    if errors.count() == 0 {
        output.extend(term::warnings(&model));
    }
    output.extend(errors.into_tokens());
    Ok(output)
}
