//! A closure that a function returns takes its signature from the `impl Fn(…)` of the result. A guarded body does not
//! know that bound, so it is stated again at the closure.

use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Block, Expr, Item, NamedArg, ParenthesizedGenericArguments, Pat, PathArguments, ReturnType, Signature,
    Stmt, TraitBound, Type, TypeParamBound, parse_quote,
};

use super::{Guard, Infer};
use crate::syntax::tokens::{last_segment, peel, text};

/// Returns whether there was such a closure.
pub(super) fn keep_signatures(body: &mut Block, signature: &Signature, guard: &Guard<'_>) -> bool {
    let ReturnType::Type(_, output) = &signature.output else { return false };
    let mut results = Results { guard, output, is_in_a_loop: false, has_found: false };
    results.visit_block_mut(body);
    results.at_end(body, output);
    results.has_found
}

struct Results<'f> {
    guard: &'f Guard<'f>,
    output: &'f Type,
    /// Whether `output` is the type of a loop or a labelled block, and not of the function.
    is_in_a_loop: bool,
    has_found: bool,
}

impl Results<'_> {
    fn at_end(&mut self, block: &mut Block, ty: &Type) {
        if let Some(Stmt::Expr(result, None)) = block.stmts.last_mut() {
            self.at(result, ty);
        }
    }

    /// Follows the type as far into the expression as the compiler does.
    fn at(&mut self, result: &mut Expr, ty: &Type) {
        if matches!(result, Expr::Loop(_) | Expr::Block(syn::ExprBlock { label: Some(_), .. })) {
            let mut breaks = Results { output: ty, is_in_a_loop: true, ..*self };
            breaks.visit_expr_mut(result);
            self.has_found = breaks.has_found;
        }
        match (&mut *result, peel(ty)) {
            (Expr::Paren(inner), _) => self.at(&mut inner.expr, ty),
            (Expr::Block(syn::ExprBlock { block, .. }) | Expr::Unsafe(syn::ExprUnsafe { block, .. }), _) => {
                self.at_end(block, ty);
            }
            (Expr::If(branches), _) => {
                self.at_end(&mut branches.then_branch, ty);
                branches.else_branch.iter_mut().for_each(|(_, otherwise)| self.at(otherwise, ty));
            }
            (Expr::Match(branches), _) => branches.arms.iter_mut().for_each(|arm| self.at(&mut arm.body, ty)),
            (Expr::Tuple(values), Type::Tuple(types)) => {
                values.elems.iter_mut().zip(&types.elems).for_each(|(value, ty)| self.at(value, ty));
            }
            (Expr::Closure(closure), Type::ImplTrait(opaque)) => {
                let Some((mut bound, inputs)) = opaque.bounds.iter().find_map(callable) else { return };
                Infer.visit_trait_bound_mut(&mut bound);
                let private = &self.guard.private;
                if closure.asyncness.is_none() && !text(&last_segment(&bound.path).ident).starts_with("Async")
                {
                    *result = Expr::Verbatim(quote!(#private::Option::unwrap({
                        let mut __closure = #private::None;
                        let _: &(dyn #bound) = #private::with_signature(&mut __closure, #closure);
                        __closure
                    })));
                } else if bound.lifetimes.is_none() {
                    // There is no `dyn AsyncFn`.
                    let typed = closure.inputs.iter_mut().zip(&inputs.inputs);
                    for (input, NamedArg { ty, .. }) in typed.filter(|(it, _)| !matches!(it, Pat::Type(_))) {
                        *input = Pat::Type(parse_quote!(#input: #ty));
                    }
                }
                self.has_found = true;
            }
            _ => {}
        }
    }
}

fn callable(bound: &TypeParamBound) -> Option<(TraitBound, &ParenthesizedGenericArguments)> {
    let TypeParamBound::Trait(bound) = bound else { return None };
    let PathArguments::Parenthesized(inputs) = &last_segment(&bound.path).arguments else { return None };
    Some((TraitBound { paren_token: None, ..bound.clone() }, inputs))
}

impl VisitMut for Results<'_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        if matches!(expression, Expr::Closure(_) | Expr::Async(_)) {
            return;
        }
        visit_mut::visit_expr_mut(self, expression);
        match (expression, self.is_in_a_loop) {
            (Expr::Return(syn::ExprReturn { expr: Some(result), .. }), false)
            | (Expr::Break(syn::ExprBreak { expr: Some(result), .. }), true) => self.at(result, self.output),
            _ => {}
        }
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}
}
