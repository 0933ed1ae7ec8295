//! `stack_safe(Drop)`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, placeholder};
use crate::attributes::Trait;

pub(super) fn stack_safe_drop(cx: &Context<'_>) -> TokenStream {
    let wanted = cx.model.options.wants(Trait::Drop);
    let Some(placeholder) = wanted.and_then(|span| placeholder::expression(cx, span)) else {
        return quote!();
    };
    let root = &cx.model.root;
    // A wrapper's `Drop` cannot require that what it wraps derives `WType`.
    let dispose =
        if cx.model.is_wrapper() { quote!(__w::None) } else { quote!(__w::Some(__w::dispose::<#root>)) };
    let header = cx.impl_header(quote!(__w::Drop), &[]);
    quote! {
        #header {
            #[inline]
            fn drop(&mut self) {
                __w::drop_deep(self, || #placeholder, #dispose);
            }
        }
    }
}
