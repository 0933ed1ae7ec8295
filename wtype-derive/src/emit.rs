//! Writes the code for a model.

mod arms;
mod batches;
mod bounds;
mod checks;
mod context;
mod drop;
mod kernel;
mod layered;
mod mirror_derives;
mod mirror_traits;
mod mirror_types;
mod pieces;
mod placeholder;
mod room;
mod serde;
mod std_traits;
mod variants;

use proc_macro2::TokenStream;
use quote::quote;

use self::context::Context;
pub(crate) use self::placeholder::may_have_placeholder;
pub(crate) use self::serde::is_serde_remote;
use crate::model::Model;

/// The warnings about children that traversals would miss.
pub(crate) fn warnings(model: &Model<'_>) -> TokenStream {
    checks::warnings::all(&Context::new(model))
}

pub(crate) fn emit(model: &Model<'_>) -> TokenStream {
    let cx = &Context::new(model);
    let types = mirror_types::definitions(cx, &mirror_derives::passed_on(cx));
    let impls = [
        mirror_types::arities(cx),
        cx.in_batches(layered::layered),
        cx.in_batches(kernel::kernel),
        cx.in_batches(kernel::release),
        cx.in_batches(kernel::unshare),
        kernel::markers(cx),
        placeholder::minimal(cx),
        mirror_traits::all(cx),
        mirror_derives::all(cx),
        drop::stack_safe_drop(cx),
        std_traits::all(cx),
        serde::all(cx),
    ];
    let Context { private, allowed, .. } = cx;
    quote! {
        #types

        #allowed
        const _: () = {
            use #private as __w;
            use __w::Otherwise as _;

            #(#impls)*
        };
    }
}
