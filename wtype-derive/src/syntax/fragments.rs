//! The invisible groups in which `macro_rules!` passes a `$fragment`.
//!
//! Left in an attribute, one hides a literal from whoever looks for it. Left in an expression that we print again,
//! it is ignored by the compiler, and `$sum * 2` changes its meaning.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::visit_mut::{self, VisitMut};
use syn::{DeriveInput, Expr, MetaList, Type, parse_quote};

use super::tokens::refilled;

/// The declaration, with no group left in its attributes and expressions.
pub(crate) fn declaration(tokens: TokenStream) -> syn::Result<DeriveInput> {
    let mut declaration = syn::parse2(tokens)?;
    Unwrap.visit_derive_input_mut(&mut declaration);
    Ok(declaration)
}

/// The options of an attribute, with no group left.
pub(crate) fn options(tokens: TokenStream) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is_separator = |index: usize| {
        tokens.get(index).is_none_or(|it| matches!(it, TokenTree::Punct(it) if ",=".contains(it.as_char())))
    };
    let unwrapped = tokens.iter().enumerate().map(|(index, token)| {
        let TokenTree::Group(group) = token else { return token.clone().into() };
        let inner = options(group.stream());
        let is_whole_value = is_separator(index.wrapping_sub(1)) && is_separator(index + 1);
        match group.delimiter() {
            Delimiter::None if is_whole_value || !has_operator(&inner) => inner,
            Delimiter::None => TokenTree::from(Group::new(Delimiter::Parenthesis, inner)).into(),
            _ => TokenTree::from(refilled(group, inner)).into(),
        }
    });
    unwrapped.collect::<TokenStream>()
}

fn has_operator(tokens: &TokenStream) -> bool {
    use Expr::*;
    matches!(syn::parse2(tokens.clone()), Ok(Binary(_) | Cast(_) | Range(_) | Reference(_) | Unary(_)))
}

/// Unwraps the groups in a syntax tree. `syn` then prints parentheses where precedence needs them.
pub(crate) struct Unwrap;

impl VisitMut for Unwrap {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        visit_mut::visit_expr_mut(self, expression);
        if let Expr::Group(group) = expression {
            if group.attrs.is_empty() {
                *expression = std::mem::replace(&mut group.expr, Expr::PLACEHOLDER);
            }
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        visit_mut::visit_type_reference_mut(self, reference);
        if let Type::Group(syn::TypeGroup { elem, .. }) = &*reference.elem {
            if matches!(**elem, Type::TraitObject(_) | Type::ImplTrait(_)) {
                reference.elem = parse_quote!((#elem));
            }
        }
    }

    fn visit_meta_list_mut(&mut self, list: &mut MetaList) {
        list.tokens = options(std::mem::take(&mut list.tokens));
    }
}
