//! `#[derive(WType)]`.

mod checks;
mod kernel;
mod layered;
mod mirror_derives;
mod mirror_traits;
mod mirror_types;
mod validate;

use proc_macro2::TokenStream;

use crate::input::model::{Children, Model};
use crate::input::request::Request;
use crate::safe::{self, placeholder};
use crate::syntax::errors::Errors;
use crate::syntax::nesting;
use crate::write::by_value;
use crate::write::context::Context;

pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    nesting::check(input.clone())?;
    let declaration = crate::syntax::fragments::declaration(input.clone())?;
    let errors = Errors::default();
    let model = Model::new(&declaration, input, Children::Found, &errors)?;
    validate::validate(&model, &errors);
    let request = Request::of_derive(&model.options);
    let cx = &Context::new(&model, &request);
    // The code is written despite most mistakes, so that its users add no errors of their own.
    let mut output = if errors.has_given_up() { TokenStream::new() } else { types_and_impls(cx) };
    if errors.count() == 0 {
        output.extend(cx.without_deprecations(checks::warnings::all(cx)));
    }
    output.extend(errors.into_tokens());
    Ok(output)
}

fn types_and_impls(cx: &Context<'_>) -> TokenStream {
    let impls = [
        mirror_types::arities(cx),
        mirror_types::in_use(cx),
        cx.in_batches(layered::layered),
        cx.in_batches(kernel::kernel),
        cx.in_batches(kernel::release),
        cx.in_batches(kernel::unshare),
        kernel::markers(cx),
        by_value::proof_of_sites(cx).unwrap_or_default(),
        checks::warnings::other_roots::reaches(cx),
        placeholder::minimal(cx),
        mirror_traits::all(cx),
        mirror_derives::all(cx),
        safe::impls(cx),
    ];
    cx.assemble(mirror_types::definitions(cx, &mirror_derives::passed_on(cx)), &impls)
}
