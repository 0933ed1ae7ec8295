//! Reads the methods of a `#[visitor]` block, and refuses those that are no hooks.

use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Attribute, FnArg, GenericParam, Ident, ImplItem, ImplItemFn, ItemImpl, Lifetime, ReceiverKind,
    ReturnType, Safety, Type, TypeReference, parse_quote,
};

use super::Access;
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{peel, text};

const MOVE_IT: &str = "if this is a helper, move it to an `impl` block without `#[visitor]`";

pub(super) struct Hook {
    pub(super) name: Ident,
    pub(super) access: Access,
    /// The lifetime of the reference, unless it is elided or the method's own.
    pub(super) borrow: Option<Lifetime>,
    /// The hooked type, with `'_` for the method's own lifetimes.
    pub(super) ty: Type,
    pub(super) output: Type,
    /// Its `#[cfg]` attributes, which an attribute macro sees unresolved.
    pub(super) conditions: Vec<Attribute>,
}

pub(super) fn read(block: &ItemImpl, errors: &Errors) -> Vec<Hook> {
    let mut hooks: Vec<Hook> = Vec::new();
    for item in &block.items {
        match item {
            ImplItem::Fn(method) => match Hook::new(method) {
                Ok(hook) => {
                    hook.compare(&hooks, errors);
                    hooks.push(hook);
                }
                Err(error) => errors.push(error),
            },
            ImplItem::Macro(call) => errors.at(
                &call.mac.path,
                "`#[visitor]` cannot see the methods that a macro writes; let the macro write the whole block, or move \
                 the call to an `impl` block without `#[visitor]`",
            ),
            ImplItem::Verbatim(tokens) => errors.at(tokens, format!("a hook is a method with a body; {MOVE_IT}")),
            _ => {}
        }
    }
    hooks
}

impl Hook {
    fn new(method: &ImplItemFn) -> syn::Result<Self> {
        let signature = &method.sig;
        let refuse = |tokens: &dyn ToTokens, rule: &str| {
            Err(syn::Error::new_spanned(tokens, format!("{rule}; {MOVE_IT}")))
        };
        match signature.receiver() {
            Some(receiver) if takes_mut_self(&receiver.kind) => {}
            Some(receiver) => return refuse(receiver, "a hook takes `&mut self`"),
            None => return refuse(&signature.ident, "a hook takes `&mut self` and a node"),
        }
        let (Some(FnArg::Typed(node)), 2) = (signature.inputs.last(), signature.inputs.len()) else {
            let rule = "a hook takes one node after `&mut self`, and keeps all else in the visitor's fields";
            return refuse(&signature.ident, rule);
        };
        let Type::Reference(reference) = peel(&node.ty) else {
            return refuse(&node.ty, "a hook takes its node as `&T` or `&mut T`");
        };
        if let Some(word) = &signature.asyncness {
            return refuse(word, "a hook cannot be `async`");
        }
        if let Some(word) = &signature.constness {
            return refuse(word, "a hook checks the stack, and cannot be `const`");
        }
        if let Safety::Unsafe(word) = &signature.safety {
            return refuse(word, "a hook is called by safe code, and cannot be `unsafe`");
        }
        if let Some(parameter) =
            signature.generics.params.iter().find(|it| !matches!(it, GenericParam::Lifetime(_)))
        {
            return refuse(parameter, "a hook is for one type, so its parameters go on the `impl`");
        }
        if matches!(peel(&reference.elem), Type::ImplTrait(_) | Type::TraitObject(_)) {
            return refuse(&reference.elem, "a hook is for one type, and not for all that have a trait");
        }

        let mut reference = reference.clone();
        let is_own = |lifetime: &Lifetime| signature.generics.lifetimes().any(|it| it.lifetime == *lifetime);
        each_lifetime(&mut reference, |lifetime| {
            if is_own(lifetime) {
                lifetime.ident = Ident::new("_", lifetime.ident.span());
            }
        });
        let access = if reference.mutability.is_some() { Access::Write } else { Access::Read };
        let borrow = reference.lifetime.filter(|lifetime| lifetime.ident != "_");
        if let (Some(lifetime), Access::Write) = (&borrow, access) {
            let message = "a node is lent mutably for one call only; remove this lifetime";
            return Err(syn::Error::new_spanned(lifetime, message));
        }
        Ok(Self {
            name: signature.ident.clone(),
            access,
            borrow,
            ty: *reference.elem,
            output: match &signature.output {
                ReturnType::Type(_, ty) => (**ty).clone(),
                ReturnType::Default => syn::parse_quote_spanned!(signature.ident.span()=> ()),
            },
            conditions: method.attrs.iter().filter_map(condition).collect(),
        })
    }

    fn compare(&self, earlier: &[Self], errors: &Errors) {
        if let Some(first) = earlier.first().filter(|first| first.access != self.access) {
            let (theirs, ours) = if self.access == Access::Read { ("&mut", "&") } else { ("&", "&mut") };
            let message = format!(
                "this hook takes `{ours}`, but `{}` takes `{theirs}`; a visitor reads or changes, so make them all `&mut`, \
                 or write two visitors",
                first.name
            );
            errors.at(&self.ty, message);
        }
        // The compiler finds the pairs that are spelled differently, or that depend on `cfg`.
        let is_twin = |other: &&Self| other.conditions.is_empty() && text(&other.ty) == text(&self.ty);
        if let Some(twin) = earlier.iter().find(is_twin).filter(|_| self.conditions.is_empty()) {
            let message =
                format!("`{}` is the hook for `{}` already; merge the two", twin.name, text(&self.ty));
            errors.at(&self.ty, message);
        }
    }
}

fn takes_mut_self(receiver: &ReceiverKind) -> bool {
    match receiver {
        ReceiverKind::Reference(_, _, mutability) => mutability.is_some(),
        ReceiverKind::Typed(_, ty) => matches!(peel(ty), Type::Reference(it) if it.mutability.is_some()),
        _ => false,
    }
}

/// The attribute, if it is `cfg`, or the `cfg`s in it, if it is `cfg_attr`.
pub(super) fn condition(attribute: &Attribute) -> Option<Attribute> {
    fn only_cfg(meta: &syn::Meta) -> Option<syn::Meta> {
        if !meta.path().is_ident("cfg_attr") {
            return meta.path().is_ident("cfg").then(|| meta.clone());
        }
        let parts = syn::punctuated::Punctuated::<syn::Meta, syn::Token![,]>::parse_terminated;
        let mut parts = meta.require_list().ok()?.parse_args_with(parts).ok()?.into_iter();
        let (predicate, inner): (_, Vec<_>) = (parts.next()?, parts.filter_map(|it| only_cfg(&it)).collect());
        (!inner.is_empty()).then(|| parse_quote!(cfg_attr(#predicate, #(#inner),*)))
    }
    only_cfg(&attribute.meta).map(|meta| parse_quote!(#[#meta]))
}

/// Calls `action` on each lifetime of a reference and its target, after writing `'_` into each `&` that has none.
pub(super) fn each_lifetime(reference: &mut TypeReference, action: impl FnMut(&mut Lifetime)) {
    Lifetimes(action).visit_type_reference_mut(reference);
}

/// [`each_lifetime`] for any type.
pub(super) fn each_lifetime_in(ty: &mut Type, action: impl FnMut(&mut Lifetime)) {
    Lifetimes(action).visit_type_mut(ty);
}

struct Lifetimes<F>(F);

impl<F: FnMut(&mut Lifetime)> VisitMut for Lifetimes<F> {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        (self.0)(lifetime);
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        let span = crate::syntax::tokens::generated_at(reference.and_token.span);
        reference.lifetime.get_or_insert_with(|| Lifetime::new("'_", span));
        visit_mut::visit_type_reference_mut(self, reference);
    }

    // Their lifetimes are their own.
    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_type_trait_object_mut(&mut self, _: &mut syn::TypeTraitObject) {}
}
