//! Guards the closures and futures in a body that may run after the function has returned, where its own check no
//! longer covers them.

use std::collections::HashSet;
use std::mem;

use proc_macro2::{Delimiter, Group, Ident};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, ExprClosure, Item, Local, Macro, Pat, Signature, Token};

use super::Guard;
use super::parameters::Parameters;
use crate::syntax::fragments::Unwrap;
use crate::syntax::tokens::{last_segment, text, words};

/// These take expressions, and only evaluate them. Another macro may match on its tokens, or print them.
const TRANSPARENT_MACROS: [&str; 4] = ["vec", "pin", "join", "try_join"];

/// Returns whether there was any.
pub(super) fn guard_all(body: &mut Block, signature: &Signature, guard: &Guard<'_>) -> bool {
    let output = words(&signature.output);
    let may_return_an_adaptor = ["impl", "Fn", "FnMut", "FnOnce"].iter().any(|word| output.contains(*word));
    let mut finder = Finder { guard, may_return_an_adaptor, handed_on: HashSet::new(), found: 0 };
    finder.visit_block_mut(body);
    finder.found > 0
}

struct Finder<'g> {
    guard: &'g Guard<'g>,
    may_return_an_adaptor: bool,
    /// The variables that later statements use other than on the spot.
    handed_on: HashSet<Ident>,
    found: usize,
}

impl Finder<'_> {
    /// Visits what is called or awaited where it stands. A check in it would only slow a loop.
    fn visit_on_the_spot(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Path(_) => {}
            Expr::Paren(inner) => self.visit_on_the_spot(&mut inner.expr),
            Expr::Reference(inner) => self.visit_on_the_spot(&mut inner.expr),
            Expr::Closure(closure) => self.visit_expr_mut(&mut closure.body),
            Expr::Async(future) => self.visit_block_mut(&mut future.block),
            _ => self.visit_expr_mut(expression),
        }
    }

    fn guard_closure(&mut self, closure: &mut ExprClosure) {
        let makes_a_call = text(&closure.body).contains(['(', '!']);
        if !makes_a_call || closure.asyncness.is_some() {
            return;
        }
        let statements = Parameters::of_closure(closure).around(&closure.body);
        // The braces are the user's, so that their edition still decides what the closure captures.
        let mut body = Group::new(Delimiter::Brace, self.guard.closure(&statements));
        body.set_span(closure.inputs_end.span);
        *closure.body = Expr::Verbatim(body.into_token_stream());
        self.found += 1;
    }
}

impl VisitMut for Finder<'_> {
    fn visit_block_mut(&mut self, block: &mut Block) {
        block.stmts.iter_mut().rev().for_each(|statement| self.visit_stmt_mut(statement));
    }

    fn visit_local_mut(&mut self, local: &mut Local) {
        match (&local.pat, &mut local.init) {
            (Pat::Ident(name), Some(init))
                if matches!(*init.expr, Expr::Closure(_)) && !self.handed_on.contains(&name.ident) =>
            {
                self.visit_on_the_spot(&mut init.expr);
            }
            _ => visit_mut::visit_local_mut(self, local),
        }
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Path(path) => self.handed_on.extend(path.path.get_ident().cloned()),
            Expr::Await(awaited) => self.visit_on_the_spot(&mut awaited.base),
            Expr::Call(call) => {
                self.visit_on_the_spot(&mut call.func);
                call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
            }
            Expr::MethodCall(call) => {
                self.visit_expr_mut(&mut call.receiver);
                for argument in &mut call.args {
                    match argument {
                        Expr::Closure(ExprClosure { capture: None, .. })
                        | Expr::Path(_)
                        | Expr::Reference(_)
                            if !self.may_return_an_adaptor =>
                        {
                            self.visit_on_the_spot(argument);
                        }
                        _ => self.visit_expr_mut(argument),
                    }
                }
            }
            Expr::Closure(closure) => {
                self.visit_expr_mut(&mut closure.body);
                self.guard_closure(closure);
            }
            Expr::Async(future) => {
                self.visit_block_mut(&mut future.block);
                let attributes = mem::take(&mut future.attrs);
                let guarded = self.guard.future(&future);
                *expression = Expr::Verbatim(quote!(#(#attributes)* #guarded));
                self.found += 1;
            }
            _ => visit_mut::visit_expr_mut(self, expression),
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        if !TRANSPARENT_MACROS.iter().any(|name| last_segment(&call.path).ident == name) {
            return;
        }
        let Ok(mut arguments) = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated) else {
            return;
        };
        let before = self.found;
        for argument in &mut arguments {
            Unwrap.visit_expr_mut(argument);
            self.visit_expr_mut(argument);
        }
        if self.found > before {
            call.tokens = arguments.into_token_stream();
        }
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}
}
