//! Guards a function whose body must stay where it is, and enters a closure only to go on on another segment.
//!
//! A closure does not know the location that `#[track_caller]` passes, nor the bounds of an `impl Trait` result.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parser;
use syn::visit::Visit;
use syn::{Block, ExprClosure, GenericParam, Item, Pat, Stmt};

use super::parameters::Parameters;
use super::{Function, Guard};
use crate::syntax::tokens::{refilled, words};

/// Whether the body may end in a closure that takes the types of its parameters from an `impl Fn` result.
pub(super) fn infers_from_signature(function: &Function) -> bool {
    struct Untyped(bool);
    impl Visit<'_> for Untyped {
        fn visit_expr_closure(&mut self, closure: &ExprClosure) {
            self.0 |= closure.inputs.iter().any(|input| !matches!(input, Pat::Type(_)));
        }
    }
    let output = words(&function.signature.output);
    if !output.contains("impl") || !["Fn", "FnMut", "FnOnce"].iter().any(|name| output.contains(*name)) {
        return false;
    }
    let mut untyped = Untyped(false);
    let statements = Block::parse_within.parse2(function.body.stream()).unwrap_or_default();
    statements.iter().for_each(|statement| untyped.visit_stmt(statement));
    untyped.0
}

pub(super) fn guarded(function: &mut Function, guard: &Guard<'_>) -> TokenStream {
    if words(&function.signature.output).contains("impl") {
        calling_again(function, guard)
    } else {
        with_second_body(function, guard)
    }
}

/// A function cannot be sure of its own path, so the closure holds a copy of the body.
fn with_second_body(function: &mut Function, guard: &Guard<'_>) -> TokenStream {
    // The copies share their items, so that there is one of each `static`. An item may need a local macro,
    // though, and that may need local variables.
    let statements = Block::parse_within.parse2(function.body.stream()).unwrap_or_default();
    let (mut items, rest): (Vec<_>, Vec<_>) =
        statements.into_iter().partition(|it| matches!(it, Stmt::Item(_)));
    if items.is_empty() || items.iter().any(|item| matches!(item, Stmt::Item(Item::Macro(_)))) {
        items.clear();
    } else {
        function.body = refilled(&function.body, quote!(#(#rest)*));
    }
    let (private, room, output, body) =
        (&guard.private, guard.room(), function.output(), function.body_with_receiver());
    quote! {
        #(#items)*
        if #private::must_switch(#room) {
            return #private::with_room(#room, move || -> #output #body);
        }
        #body
    }
}

/// Two copies of a closure have two types, so a function that may return one calls itself by name. No other
/// function has its `impl Trait`, so a wrong guess at the path cannot compile.
fn calling_again(function: &mut Function, guard: &Guard<'_>) -> TokenStream {
    let Parameters { names, patterns } = Parameters::take(&mut function.signature);
    let signature = &function.signature;
    let receiver = signature.receiver().map(|receiver| receiver.self_token).into_iter();
    let is_associated = guard.is_associated || receiver.len() > 0 || words(signature).contains("Self");
    let (owner, name) = (is_associated.then(|| quote!(Self::)), &signature.ident);
    let generics = signature.generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Lifetime(_) => None,
        GenericParam::Type(parameter) => Some(&parameter.ident),
        GenericParam::Const(parameter) => Some(&parameter.ident),
    });
    let (private, room, body) = (&guard.private, guard.room(), function.body_with_receiver());
    // The second call checks again, below its own frame, so it is given the room twice over.
    quote! {
        if #private::must_switch(#room) {
            return #private::with_room(2 * (#room), move || #owner #name::<#(#generics),*>(#(#receiver,)* #(#names),*));
        }
        #(let #patterns = #names;)*
        #body
    }
}
