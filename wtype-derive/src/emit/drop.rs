//! `stack_safe(Drop)`.

use proc_macro2::TokenStream;
use quote::quote;

use super::variants::Form;
use super::{Context, placeholder};
use crate::attributes::Trait;
use crate::model::Field;
use crate::piece::Piece;
use crate::tokens::is_plain;

pub(super) fn stack_safe_drop(cx: &Context<'_>) -> TokenStream {
    let wanted = cx.model.options.wants(Trait::Drop);
    let Some(placeholder) = wanted.and_then(|span| placeholder::expression(cx, span)) else {
        return quote!();
    };
    let root = &cx.model.root;
    // A wrapper's `Drop` cannot require that what it wraps derives `WType`.
    let dispose =
        if cx.model.is_wrapper() { quote!(__w::None) } else { quote!(__w::Some(__w::dispose::<#root>)) };
    // Numbers and strings cannot lead back to the type, so their variants need no check of the stack.
    let holds_plain = |field: &Field<'_>| matches!(&field.piece, Piece::Payload(ty) if is_plain(ty));
    let plain = cx.model.variants.iter().filter(|variant| variant.fields.iter().all(holds_plain));
    let plain: Vec<_> = plain.map(|variant| cx.any(Form::Own, variant)).collect();
    let skip = (1..cx.model.variants.len())
        .contains(&plain.len())
        .then(|| quote!(if let #(#plain)|* = self { return; }));
    let header = cx.impl_header(quote!(__w::Drop), &[]);
    quote! {
        #header {
            #[inline]
            fn drop(&mut self) {
                #skip
                __w::drop_deep(self, || #placeholder, #dispose);
            }
        }
    }
}
