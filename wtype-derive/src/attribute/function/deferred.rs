//! Guards the closures and futures in a body that may run after the function has returned, where its own check no
//! longer covers them.
//!
//! The others are left alone: a check would slow a loop, and a guarded future keeps its borrows until it is dropped.

use std::collections::HashSet;
use std::mem;

use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::token::Brace;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Block, Expr, ExprBlock, ExprClosure, ExprMethodCall, Item, Local, Macro, Pat, Stmt, StmtMacro, Token,
};

use super::Guard;
use super::parameters::Parameters;
use crate::syntax::fragments::Unwrap;
use crate::syntax::tokens::{last_segment, text, unraw, words};

/// These take expressions, and only evaluate them. Another macro may match on its tokens, or print them.
const TRANSPARENT_MACROS: [&str; 5] = ["vec", "pin", "pin_mut", "join", "try_join"];

/// std's methods that are done with their last argument when they return.
const EAGER: &str = "all any binary_search_by binary_search_by_key dedup_by dedup_by_key extend find find_map fold \
    for_each is_none_or is_ok_and is_some_and map_or map_or_else max_by max_by_key min_by min_by_key ok_or_else \
    or_insert_with partition partition_point position reduce retain retain_mut rposition sort_by sort_by_key \
    sort_unstable_by sort_unstable_by_key try_fold try_for_each unwrap_or_else";

/// std's other methods that are done with their receiver when they return.
const FINAL: &str = "collect count expect last max min next ok_or product sum transpose unwrap unwrap_or \
    unwrap_or_default unzip";

/// These keep their closure no longer than their result. Any other method may keep it for good.
const ADAPTORS: &str = "and_then filter filter_map flat_map inspect map map_err map_while or_else scan skip_while \
    take_while then";

/// Returns whether there was any.
pub(super) fn guard_all(body: &mut Block, guard: &Guard<'_>) -> bool {
    let mut finder = Finder { guard, handed_on: HashSet::new(), is_in_an_async_closure: false, found: 0 };
    finder.visit_block_mut(body);
    finder.found > 0
}

struct Finder<'g> {
    guard: &'g Guard<'g>,
    /// The variables that later statements use other than on the spot.
    handed_on: HashSet<String>,
    is_in_an_async_closure: bool,
    found: usize,
}

impl Finder<'_> {
    /// Visits what is called, awaited or used up where it stands.
    fn visit_on_the_spot(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Path(_) => {}
            Expr::Paren(inner) => self.visit_on_the_spot(&mut inner.expr),
            Expr::Reference(inner) => self.visit_on_the_spot(&mut inner.expr),
            Expr::MethodCall(call) => self.visit_chain(call, true),
            Expr::Call(call) if is_a_box(&call.func) => {
                call.args.iter_mut().for_each(|inner| self.visit_on_the_spot(inner));
            }
            Expr::Closure(closure) if closure.asyncness.is_none() => self.visit_expr_mut(&mut closure.body),
            Expr::Async(future) => self.visit_block_mut(&mut future.block),
            _ => self.visit_expr_mut(expression),
        }
    }

    fn visit_chain(&mut self, call: &mut ExprMethodCall, is_used_up: bool) {
        let is_in = |names: &str| names.split(' ').any(|name| call.method == name);
        let (is_eager, is_final, is_adaptor) = (is_in(EAGER), is_in(FINAL), is_in(ADAPTORS));
        // Those of `bool` and `Option`. A future's or a parser's take a value.
        let is_at_once = is_in("then or_else")
            && matches!(call.args.last(), Some(Expr::Closure(closure)) if closure.inputs.is_empty());
        match &mut *call.receiver {
            Expr::MethodCall(before) => self.visit_chain(before, is_used_up || is_eager || is_final),
            pinned @ Expr::Path(_) if call.method == "as_mut" => self.visit_on_the_spot(pinned),
            receiver => self.visit_expr_mut(receiver),
        }
        let mut arguments = call.args.iter_mut();
        if is_eager || is_at_once || (is_adaptor && is_used_up) {
            arguments.next_back().into_iter().for_each(|last| self.visit_on_the_spot(last));
        }
        arguments.for_each(|argument| self.visit_expr_mut(argument));
    }

    fn guard_closure(&mut self, closure: &mut ExprClosure) {
        let makes_a_call = text(&closure.body).contains(['(', '!']);
        if !makes_a_call || closure.asyncness.is_some() {
            return;
        }
        let statements = Parameters::of_closure(closure).around(&closure.body);
        // The braces are the user's, so that their edition still decides what the closure captures.
        let block = Block {
            brace_token: Brace(closure.inputs_end.span),
            stmts: vec![Stmt::Expr(Expr::Verbatim(self.guard.closure(&statements)), None)],
        };
        *closure.body = Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block });
        self.found += 1;
    }
}

fn is_a_box(function: &Expr) -> bool {
    matches!(function, Expr::Path(path) if text(path).replace(' ', "").ends_with("Box::pin"))
}

impl VisitMut for Finder<'_> {
    fn visit_block_mut(&mut self, block: &mut Block) {
        let outer = mem::take(&mut self.handed_on);
        for statement in block.stmts.iter_mut().rev() {
            // After `tokio::pin!(name);` the name is that of a borrow.
            if let Stmt::Macro(StmtMacro { mac, .. }) = statement {
                if ["pin", "pin_mut"].iter().any(|name| last_segment(&mac.path).ident == name) {
                    self.handed_on = &self.handed_on - &words(&mac.tokens);
                }
            }
            self.visit_stmt_mut(statement);
        }
        self.handed_on.extend(outer);
    }

    fn visit_local_mut(&mut self, local: &mut Local) {
        match (&local.pat, &mut local.init) {
            (Pat::Ident(name), Some(init)) if !self.handed_on.contains(&unraw(&name.ident)) => {
                self.visit_on_the_spot(&mut init.expr);
            }
            _ => visit_mut::visit_local_mut(self, local),
        }
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Path(path) => self.handed_on.extend(path.path.get_ident().map(unraw)),
            // Its future has no name to wrap, and a block around its body would change what is inferred.
            Expr::Await(awaited) if self.is_in_an_async_closure => {
                self.visit_on_the_spot(&mut awaited.base);
                let base = &awaited.base;
                let future = quote!(::core::future::IntoFuture::into_future(#base));
                *awaited.base = Expr::Verbatim(self.guard.future(future));
                self.found += 1;
            }
            Expr::Await(awaited) => self.visit_on_the_spot(&mut awaited.base),
            Expr::Try(tried) if matches!(*tried.expr, Expr::MethodCall(_)) => {
                self.visit_on_the_spot(&mut tried.expr);
            }
            // A shared borrow could be cloned.
            Expr::Reference(borrow)
                if borrow.mutability.is_some() && matches!(*borrow.expr, Expr::Path(_)) => {}
            Expr::ForLoop(each) => {
                self.visit_block_mut(&mut each.body);
                self.visit_on_the_spot(&mut each.expr);
            }
            Expr::Call(call) => {
                self.visit_on_the_spot(&mut call.func);
                call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
            }
            Expr::MethodCall(call) => self.visit_chain(call, false),
            Expr::Closure(closure) => {
                let outer = mem::replace(&mut self.is_in_an_async_closure, closure.asyncness.is_some());
                self.visit_expr_mut(&mut closure.body);
                self.is_in_an_async_closure = outer;
                self.guard_closure(closure);
            }
            Expr::Async(future) => {
                self.visit_block_mut(&mut future.block);
                // A macro may hide an `await`.
                let may_wait = words(&future).contains("await") || text(&future).contains('!');
                if may_wait || future.capture.is_some() {
                    let attributes = mem::take(&mut future.attrs);
                    let guarded = self.guard.future(&future);
                    *expression = Expr::Verbatim(quote!(#(#attributes)* #guarded));
                } else {
                    let call = self.guard.closure(&Parameters::default().around(&future.block));
                    future.block.stmts = vec![Stmt::Expr(Expr::Verbatim(call), None)];
                }
                self.found += 1;
            }
            _ => visit_mut::visit_expr_mut(self, expression),
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        let name = last_segment(&call.path).ident.to_string();
        let is_transparent = TRANSPARENT_MACROS.contains(&&*name);
        let parse = || call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated).ok();
        let Some(mut arguments) = is_transparent.then(parse).flatten() else {
            return self.handed_on.extend(words(&call.tokens));
        };
        let before = self.found;
        for argument in &mut arguments {
            Unwrap.visit_expr_mut(argument);
            if name == "vec" { self.visit_expr_mut(argument) } else { self.visit_on_the_spot(argument) }
        }
        if self.found > before {
            call.tokens = arguments.into_token_stream();
        }
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}
}
