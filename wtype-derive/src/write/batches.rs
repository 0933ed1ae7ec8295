//! Spreads the functions of a very large enum over several impls.
//!
//! The compiler's checks of a function are quadratic in its arms. So a trait's function matches the first batch of
//! variants only, and passes any other to an inherent function with the same signature, which matches the next.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

use super::context::Context;
use crate::input::model::Variant;

/// Nearly every enum is one batch.
const VARIANTS: usize = 128;

#[derive(Clone)]
pub(crate) struct Batch<'m> {
    index: usize,
    pub(crate) variants: &'m [Variant<'m>],
    /// The call that goes on with the next batch.
    pub(crate) next: Option<TokenStream>,
}

impl<'m> Batch<'m> {
    pub(crate) fn of_all(variants: &'m [Variant<'m>]) -> Self {
        Self { index: 0, variants, next: None }
    }

    pub(crate) fn is_first(&self) -> bool {
        self.index == 0
    }
}

impl<'m> Context<'m> {
    /// Writes an impl for each batch.
    pub(crate) fn in_batches(&self, write: impl Fn(&Self) -> TokenStream) -> TokenStream {
        // An inherent function could not name a root that is no parameter of the type.
        if self.model.variants.is_empty() || self.model.is_for_any_root() {
            return write(self);
        }
        let batches = self.model.variants.chunks(VARIANTS).enumerate();
        batches.map(|(index, variants)| write(&self.with(Batch { index, variants, next: None }))).collect()
    }

    /// The name of this batch's function, and the context for its match.
    pub(crate) fn function(&self, name: &str, arguments: TokenStream) -> (Ident, Self) {
        let named =
            |index| if index == 0 { format_ident!("{name}") } else { format_ident!("__{name}{index}") };
        let following = self.batch.index + 1;
        let next = (self.batch.index * VARIANTS + self.batch.variants.len() < self.model.variants.len())
            .then(|| {
                let next = named(following);
                quote!(Self::#next(#arguments))
            });
        (named(self.batch.index), self.with(Batch { next, ..self.batch }))
    }

    /// `tokens`, if this batch is the impl of the trait.
    pub(crate) fn once(&self, tokens: impl FnOnce() -> TokenStream) -> Option<TokenStream> {
        self.batch.is_first().then(tokens)
    }

    fn with(&self, batch: Batch<'m>) -> Self {
        Self { batch, ..self.clone() }
    }
}
