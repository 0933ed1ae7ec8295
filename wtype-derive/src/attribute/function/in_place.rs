//! Guards a `#[track_caller]` function. A closure does not know the caller's location, so the body stays where it is,
//! and a closure is entered only to go on on another segment.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericParam, Item, Stmt};

use super::guard::or_zero;
use super::parameters::Parameters;
use super::{Function, Guard, parsed, printed};
use crate::syntax::tokens::words;

pub(super) fn guarded(function: &mut Function, guard: &Guard<'_>) -> TokenStream {
    let parameters = Parameters::of_function(&mut function.signature);
    let (private, room) = (&guard.private, or_zero(guard.room));
    let (items, elsewhere) = if words(&function.signature.output).contains("impl") {
        // The second call checks again, below its own frame, so it is given the room twice over.
        let call = call_again(function, &parameters, guard);
        (Vec::new(), quote!(2 * (#room), move || #call))
    } else {
        // A function cannot be sure of its own path, so the closure holds a copy of the body.
        let (items, closure) = (take_items(function), function.closure(&parameters));
        (items, quote!(#room, #closure))
    };
    let body = parameters.around(&function.body);
    quote! {
        #(#items)*
        if #private::must_switch(#room) {
            return #private::with_room(#elsewhere);
        }
        #body
    }
}

/// The copies share their items, so that there is one of each `static`. An item may need a local macro, though, and
/// that may need local variables.
fn take_items(function: &mut Function) -> Vec<Stmt> {
    let Some(mut block) = parsed(&function.body) else { return Vec::new() };
    let items: Vec<_>;
    (items, block.stmts) = block.stmts.into_iter().partition(|it| matches!(it, Stmt::Item(_)));
    if items.is_empty() || items.iter().any(|item| matches!(item, Stmt::Item(Item::Macro(_)))) {
        return Vec::new();
    }
    function.body = printed(&block);
    items
}

/// Two copies of a closure have two types, so a function that may return one calls itself by name. No other
/// function has its `impl Trait`, so a wrong guess at the path cannot compile.
fn call_again(function: &Function, parameters: &Parameters, guard: &Guard<'_>) -> TokenStream {
    let (signature, Parameters { names, conditions, .. }) = (&function.signature, parameters);
    let receiver = signature.receiver().map(|receiver| receiver.self_token).into_iter();
    let is_associated = guard.is_associated || receiver.len() > 0 || words(signature).contains("Self");
    let (owner, name) = (is_associated.then(|| quote!(Self::)), &signature.ident);
    let generics = signature.generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Lifetime(_) => None,
        GenericParam::Type(parameter) => Some(&parameter.ident),
        GenericParam::Const(parameter) => Some(&parameter.ident),
    });
    quote!(#owner #name::<#(#generics),*>(#(#receiver,)* #(#conditions #names),*))
}
