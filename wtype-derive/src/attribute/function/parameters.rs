//! Binds parameters again in a guarded body, as the compiler does in an `async fn`. They are then dropped in the order
//! that they had, whichever of them the body moves.

use std::mem;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, ExprClosure, FnArg, Ident, Pat, PatIdent, Signature, parse_quote};

use crate::syntax::tokens::{generated, text, unraw, words};

#[derive(Default)]
pub(super) struct Parameters {
    /// What they are now called. A plain name stays, for editors and debuggers.
    pub(super) names: Vec<Ident>,
    /// The `cfg` attributes of each.
    pub(super) conditions: Vec<TokenStream>,
    bindings: TokenStream,
}

impl Parameters {
    pub(super) fn of_function(signature: &mut Signature) -> Self {
        let mut parameters = Self::default();
        for input in &mut signature.inputs {
            match input {
                FnArg::Typed(typed) => parameters.take(&mut typed.attrs, &mut typed.pat),
                // `self` cannot be bound again. Captured whole, it is dropped after the bindings, as it should be.
                FnArg::Receiver(syn::Receiver { self_token, .. }) => {
                    parameters.bindings.extend(quote!(let _ = &#self_token;));
                }
            }
        }
        parameters
    }

    pub(super) fn of_closure(closure: &mut ExprClosure) -> Self {
        let mut parameters = Self::default();
        for input in &mut closure.inputs {
            match input {
                Pat::Type(typed) => parameters.take(&mut typed.attrs, &mut typed.pat),
                // Its attribute may be a `cfg`, so the body captures it.
                _ if text(&input).starts_with('#') => {}
                _ => parameters.take(&mut Vec::new(), input),
            }
        }
        parameters
    }

    fn take(&mut self, attributes: &mut Vec<Attribute>, pattern: &mut Pat) {
        // Such a name may be a unit struct's, and would make a second value.
        let is_variable = |plain: &PatIdent| !unraw(&plain.ident).starts_with(char::is_uppercase);
        let name = match pattern {
            // In a macro's output, two names may differ by hygiene alone.
            Pat::Ident(plain)
                if is_variable(plain) && words(&self.bindings).is_disjoint(&words(&plain.ident)) =>
            {
                generated(&plain.ident)
            }
            _ => format_ident!("__argument{}", self.names.len()),
        };
        let pattern = mem::replace(pattern, parse_quote!(#name));
        // The levels of lints go with the pattern.
        let all = quote!(#(#attributes)*);
        attributes.retain(|attribute| words(attribute).contains("cfg"));
        let condition = quote!(#(#attributes)*);
        if !matches!(&pattern, Pat::Ident(plain @ PatIdent { by_ref: None, subpat: None, .. }) if is_variable(plain))
        {
            // What the pattern leaves unbound lives as long as the parameter did.
            self.bindings.extend(quote!(#condition let mut #name = #name;));
        }
        self.bindings.extend(quote!(#all let #pattern = #name;));
        self.names.push(name);
        self.conditions.push(condition);
    }

    /// The bindings and then `body`, whose temporaries end with the arm. Bare, it might draw `unused_braces`.
    pub(super) fn around(&self, body: impl ToTokens) -> TokenStream {
        let bindings = &self.bindings;
        quote!(#bindings match () { () => #body })
    }
}
