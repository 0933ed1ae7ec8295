//! The bodies that count levels for serde, and run behind the guard.

use proc_macro2::TokenStream;
use quote::quote;
use syn::visit::Visit;
use syn::{Attribute, DeriveInput, LitInt};

use crate::syntax::tokens::words;

/// The limit of the type that an impl is for.
pub(crate) struct Limit<'m> {
    /// The type's name, for the error.
    pub(crate) name: String,
    pub(crate) max_depth: Option<&'m LitInt>,
    /// What [`buffers`] says of the type. It is false for a hand-written impl.
    pub(crate) buffers: bool,
}

impl Limit<'_> {
    /// The body of `serialize`, around `node`, an expression that writes one node to `__serializer`.
    pub(crate) fn writing(&self, node: TokenStream) -> TokenStream {
        let (count, limit) = (count(), self.constant());
        quote!(__w::write_value::<Self, _, _>(#count, #limit, move || #node))
    }

    /// The body of `deserialize`, around `node`, an expression that reads one node from `__deserializer`.
    ///
    /// There `__deserializer` is a wrapper, with the same type of error.
    pub(crate) fn reading(&self, node: TokenStream) -> TokenStream {
        let (count, limit) = (count(), self.constant());
        quote!(__w::read_value(#count, #limit, __deserializer, |__deserializer| #node))
    }

    /// The body of a hand-written `deserialize`, or of a method of a `Visitor`, around the user's `node`.
    pub(crate) fn visiting(&self, node: TokenStream) -> TokenStream {
        let limit = self.constant();
        quote!(__w::visit_value::<Self, _, _>(#limit, move || #node))
    }

    fn constant(&self) -> TokenStream {
        let Self { name, buffers, .. } = self;
        let max_depth = self.max_depth.map_or(quote!(__w::None), |written| quote!(__w::Some(#written)));
        quote!({
            static __LIMIT: __w::Limit = __w::Limit::new(#name, #max_depth, #buffers);
            &__LIMIT
        })
    }
}

/// Each type counts its own depth, so that one type's limit does not depend on what it is inside.
fn count() -> TokenStream {
    quote!({
        __w::thread_local!(static __COUNT: __w::Count = const { __w::Count::zero() });
        &__COUNT
    })
}

/// Whether serde may read a value of this type, or some of its fields, into a buffer first.
///
/// It goes by words, so as to see through `cfg_attr`. A wrong yes only makes room that is not used.
pub(crate) fn buffers(declaration: &DeriveInput) -> bool {
    struct Finder(bool);
    impl Visit<'_> for Finder {
        fn visit_attribute(&mut self, attribute: &Attribute) {
            let words = words(&attribute.meta);
            self.0 |= words.contains("serde")
                && ["untagged", "tag", "flatten"].iter().any(|it| words.contains(*it));
        }
    }
    let mut finder = Finder(false);
    finder.visit_derive_input(declaration);
    finder.0
}
