//! The bodies that count levels for serde, and run behind the guard.

use proc_macro2::TokenStream;
use quote::quote;
use syn::LitInt;

const DEFAULT_MAX_DEPTH: usize = 100_000;

/// The limit of the type that an impl is for.
pub(crate) struct Limit<'m> {
    /// The type's name, for the error.
    pub(crate) name: String,
    pub(crate) max_depth: Option<&'m LitInt>,
}

impl Limit<'_> {
    /// The body of `serialize`, around `node`, an expression that writes one node to `__serializer`.
    pub(crate) fn writing(&self, node: TokenStream) -> TokenStream {
        self.counted(quote!(ser), node)
    }

    /// The body of `deserialize`, around `node`, an expression that reads one node from `__deserializer`.
    pub(crate) fn reading(&self, node: TokenStream) -> TokenStream {
        self.counted(quote!(de), node)
    }

    /// The body of a method of a `Visitor`, around the `node` that the user wrote.
    pub(crate) fn visiting(&self, node: TokenStream) -> TokenStream {
        self.counted(quote!(de), node)
    }

    /// Each type counts its own depth, so that one type's limit does not depend on what it is inside.
    fn counted(&self, module: TokenStream, node: TokenStream) -> TokenStream {
        let (name, max_depth) =
            (&self.name, self.max_depth.map_or(quote!(#DEFAULT_MAX_DEPTH), |it| quote!(#it)));
        quote! {
            __w::thread_local!(static __DEPTH: __w::Cell<__w::usize> = const { __w::Cell::new(0) });
            __w::nested(&__DEPTH, #max_depth, #name, __w::serde::#module::Error::custom, move || #node)
        }
    }
}
