//! Guards the future that a function returns.

use proc_macro2::{Group, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::{Block, Expr, Pat, Stmt};

use super::parameters::Parameters;
use super::{Function, Guard};
use crate::syntax::tokens::{refilled, words};

pub(super) fn in_async_function(function: &mut Function, guard: &Guard<'_>) -> TokenStream {
    let Parameters { names, patterns } = Parameters::take(&mut function.signature);
    // As in any `async fn`, an argument lives to the end even if its pattern binds only a piece of it.
    let bindings = names.iter().zip(patterns).map(|(name, pattern)| match pattern {
        Pat::Ident(plain) if plain.by_ref.is_none() && plain.subpat.is_none() => quote!(let #plain = #name;),
        pattern => quote!(let mut #name = #name; let _ = &mut #name; let #pattern = #name;),
    });
    let (private, output, body) = (&guard.private, function.output(), function.body_with_receiver());
    // An async block has no place for its type, and takes it from the first `return`.
    let typed = (output.to_token_stream().to_string() != "!")
        .then(|| quote!(if let #private::Some(__result) = #private::None::<#output> { return __result; }));
    let future = guarded(quote!(async move { #typed #(#bindings)* #body }), guard);
    quote!(#future.await)
}

/// `body` with the async block that it ends in guarded, as in `Box::pin(async { … })` or `async { … }.boxed()`.
///
/// That is how recursive futures are written by hand, and by `async_trait` and `async_recursion`.
pub(super) fn with_guarded_result(body: &Group, guard: &Guard<'_>) -> Group {
    if !words(body).contains("async") {
        return body.clone();
    }
    let mut statements = Block::parse_within.parse2(body.stream()).unwrap_or_default();
    let Some(Stmt::Expr(result, None)) = statements.last_mut() else { return body.clone() };
    let Some(block) = async_block(result) else { return body.clone() };
    *block = Expr::Verbatim(guarded(block.to_token_stream(), guard));
    refilled(body, quote!(#(#statements)*))
}

fn async_block(expression: &mut Expr) -> Option<&mut Expr> {
    match expression {
        Expr::Async(_) => Some(expression),
        Expr::Call(call) if call.args.len() == 1 => async_block(&mut call.args[0]),
        Expr::MethodCall(call) => async_block(&mut call.receiver),
        Expr::Group(group) => async_block(&mut group.expr),
        Expr::Paren(parenthesised) => async_block(&mut parenthesised.expr),
        _ => None,
    }
}

fn guarded(future: TokenStream, guard: &Guard<'_>) -> TokenStream {
    let (private, room) = (&guard.private, guard.room());
    quote!(#private::guard_future::<_, { #room }>(#future))
}
