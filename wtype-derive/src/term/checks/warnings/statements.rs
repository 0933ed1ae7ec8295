//! The code that each warning is made of.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Ident;

use crate::syntax::tokens::generated;

/// `span` must be the user's own: the compiler reports no deprecation at one that a derive has made.
pub(super) fn warn_unless_send(answer: TokenStream, span: Span, note: &str) -> TokenStream {
    let method = Ident::new("finds_every_child", span);
    quote!(__w::warn_unless_send!(#answer, #method, #note);)
}

/// An expression about the type called `name`, or about `()` if `name` is a constant.
///
/// A `use` brings in whichever there is, and only a type hides the alias outside it.
pub(super) fn as_type(name: &Ident, expression: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
    let (name, expression) = (generated(name), expression(quote!(__Argument)));
    quote!({
        type __Argument = ();
        {
            use #name as __Argument;
            #expression
        }
    })
}
