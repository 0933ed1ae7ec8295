//! Where there is no placeholder for the node, `Drop` leaves one in each field.

use proc_macro2::TokenStream;
use quote::quote;

use super::on_heap;
use crate::input::model::Field;
use crate::safe::placeholder;
use crate::syntax::tokens::is_plain;
use crate::write::context::Context;
use crate::write::variants::Form;

/// A match on `self` that empties each field that can be, unless a field that holds children surely cannot.
pub(super) fn statement(cx: &Context<'_>) -> Option<TokenStream> {
    let is_stuck = |field| placeholder::of_field(cx, field).is_none();
    if cx.model.is_packed() || suspects(cx).any(is_stuck) {
        return None;
    }
    let suspects: Vec<_> = suspects(cx).collect();
    Some(cx.match_each(Form::Own, quote!(self), |_, fields| {
        let fields = fields.iter().filter(|(field, _)| suspects.iter().any(|it| std::ptr::eq(*it, *field)));
        let emptied = fields.filter_map(|(field, variable)| {
            let search = placeholder::first_of(&[placeholder::of_field(cx, field)?]);
            let dispose = on_heap::of_field(cx, field);
            Some(quote! {
                let __found = #search;
                if __found.is_found() {
                    __w::drop_deep(#variable, || __found.make(), #dispose);
                }
            })
        });
        quote!({ #(#emptied)* })
    }))
}

/// The fields that may hold children.
pub(super) fn suspects<'m>(cx: &Context<'m>) -> impl Iterator<Item = &'m Field<'m>> {
    let sized = cx.model.fields().count() - usize::from(cx.model.is_unsized());
    cx.model.fields().take(sized).filter(|field| !is_plain(&field.ty))
}
