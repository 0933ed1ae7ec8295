//! A closure that a function returns takes its signature from the `impl Fn(…)` of the result. A guarded body does not
//! know that bound, so it is stated again at the closure.

use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Item, PathArguments, ReturnType, Signature, Stmt, Type, TypeParamBound};

use super::{Guard, Infer};
use crate::syntax::tokens::{last_segment, peel};

/// Returns whether there was such a closure.
pub(super) fn keep_signatures(body: &mut Block, signature: &Signature, guard: &Guard<'_>) -> bool {
    let ReturnType::Type(_, output) = &signature.output else { return false };
    let mut results = Results { guard, output, has_found: false };
    results.visit_block_mut(body);
    results.at_end(body, output);
    results.has_found
}

struct Results<'f> {
    guard: &'f Guard<'f>,
    output: &'f Type,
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
            (Expr::Closure(closure), Type::ImplTrait(opaque)) if closure.asyncness.is_none() => {
                let Some(mut bound) = opaque.bounds.iter().find(|bound| is_callable(bound)).cloned() else {
                    return;
                };
                Infer.visit_type_param_bound_mut(&mut bound);
                let private = &self.guard.private;
                *result = Expr::Verbatim(quote!(#private::Option::unwrap({
                    let mut __closure = #private::None;
                    let _: &(dyn #bound) = #private::with_signature(&mut __closure, #closure);
                    __closure
                })));
                self.has_found = true;
            }
            _ => {}
        }
    }
}

fn is_callable(bound: &TypeParamBound) -> bool {
    let TypeParamBound::Trait(bound) = bound else { return false };
    let segment = last_segment(&bound.path);
    matches!(segment.arguments, PathArguments::Parenthesized(_))
        && !segment.ident.to_string().starts_with("Async")
}

impl VisitMut for Results<'_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        if matches!(expression, Expr::Closure(_) | Expr::Async(_)) {
            return;
        }
        visit_mut::visit_expr_mut(self, expression);
        if let Expr::Return(syn::ExprReturn { expr: Some(result), .. }) = expression {
            self.at(result, self.output);
        }
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}
}
