//! What the impls ask of a type's generic parameters.
//!
//! A hook is chosen by a key that leaves lifetimes out, so no parameter may hide one. Each type parameter is either *tied*
//! (it has `Visit<'src>`) or *exact* (it is `'static`). Soundness needs no more; the rest here guesses which is wanted.

use std::collections::HashSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{Generics, Ident, Lifetime, Type, TypePath, WherePredicate};

use super::node::{Field, Node, Route};
use crate::syntax::tokens::{bare_name, distinct, last_segment, plain_path, type_arguments, unraw, words};

pub(super) struct Parameters<'d> {
    generics: &'d Generics,
    /// The type's first lifetime, or a new one.
    pub(super) src: Lifetime,
    pub(super) tied: Vec<&'d Ident>,
    pub(super) exact: Vec<&'d Ident>,
    /// Visited types such as `T::Name`.
    pub(super) projections: Vec<TokenStream>,
    /// What std's containers need to be changed, such as `K: Ord`.
    pub(super) needs: Vec<TokenStream>,
}

impl<'d> Parameters<'d> {
    pub(super) fn new(node: &Node<'d>) -> Self {
        let generics = &node.declaration.generics;
        let mut uses = Uses {
            name: &node.declaration.ident,
            generics,
            is_direct: true,
            visited: HashSet::new(),
            projections: Vec::new(),
            needs: Vec::new(),
        };
        if generics.type_params().next().is_some() {
            for field in node.fields() {
                uses.is_direct = matches!(field.route, Route::Direct);
                uses.visit_type(field.ty);
            }
        }
        let (tied, exact) = generics.type_params().map(|parameter| &parameter.ident).partition(|name| {
            !node.options.skipped.contains(name)
                && (uses.visited.contains(&unraw(name)) || borrows(name, generics))
        });
        let first = generics.lifetimes().next().map(|parameter| parameter.lifetime.clone());
        let src = first.unwrap_or_else(|| Lifetime::new("'__src", Span::call_site()));
        Self {
            generics,
            src,
            tied,
            exact,
            projections: distinct(uses.projections),
            needs: distinct(uses.needs),
        }
    }

    /// Whether the field's type may have `'src` in it. If not, it is `'static`.
    pub(super) fn may_borrow(&self, field: &Field<'_>) -> bool {
        // The bound on a projection is for `'src` alone, though its parameter is `'static`.
        self.names_any(field, if self.projections.is_empty() { &[] } else { &self.exact })
    }

    /// Whether the field's type names a lifetime, a tied parameter or one of `others`.
    fn names_any(&self, field: &Field<'_>, others: &[&Ident]) -> bool {
        let lifetimes = self.generics.lifetimes().map(|it| format!("'{}", unraw(&it.lifetime.ident)));
        let names: Vec<_> = lifetimes.chain(self.tied.iter().chain(others).map(|it| unraw(it))).collect();
        !names.is_empty() && {
            let words = words(field.ty);
            words.contains("Self") || names.iter().any(|name| words.contains(name))
        }
    }

    /// Whether the field is a `PhantomData` that may borrow. std's impl would need it to be `'static`.
    pub(super) fn is_marker(&self, field: &Field<'_>) -> bool {
        plain_path(field.ty).is_some_and(|path| last_segment(path).ident == "PhantomData")
            && matches!(field.route, Route::Direct)
            && self.may_borrow(field)
    }
}

/// Whether the parameter's bounds name a lifetime of the type, as in `T: Text<'a>`. Then it is not meant to be `'static`.
fn borrows(name: &Ident, generics: &Generics) -> bool {
    let inline = generics.type_params().filter(|it| it.ident == *name).map(|it| &it.bounds);
    let later = generics.where_clause.iter().flat_map(|it| &it.predicates).filter_map(|it| match it {
        WherePredicate::Type(it) if plain_path(&it.bounded_ty).is_some_and(|path| path.is_ident(name)) => {
            Some(&it.bounds)
        }
        _ => None,
    });
    inline.chain(later).map(words).any(|words| {
        generics.lifetimes().any(|it| words.contains(&format!("'{}", unraw(&it.lifetime.ident))))
    })
}

struct Uses<'d> {
    name: &'d Ident,
    generics: &'d Generics,
    /// Whether std's impls visit the field, and not the user's code.
    is_direct: bool,
    visited: HashSet<String>,
    projections: Vec<TokenStream>,
    needs: Vec<TokenStream>,
}

impl Uses<'_> {
    fn is_parameter(&self, name: &Ident) -> bool {
        self.generics.type_params().any(|parameter| parameter.ident == *name)
    }

    fn is_generic(&self, ty: impl ToTokens) -> bool {
        let words = words(ty);
        words.contains("Self") || self.generics.type_params().any(|it| words.contains(&unraw(&it.ident)))
    }

    /// Whether these are the type's own parameters, each in its place.
    fn are_own(&self, arguments: &[&Type]) -> bool {
        let own = self.generics.type_params().map(|parameter| Some(&parameter.ident));
        let given = arguments.iter().map(|ty| bare_name(ty));
        own.eq(given.filter(|name| !self.generics.const_params().any(|it| Some(&it.ident) == *name)))
    }

    fn need(&mut self, ty: Option<&&Type>, bound: TokenStream) {
        let ty = match ty {
            Some(Type::Slice(slice)) => &*slice.elem,
            Some(ty) => ty,
            None => return,
        };
        if self.is_direct && self.is_generic(ty) {
            self.needs.push(quote!(#ty: #bound));
        }
    }
}

impl<'t> Visit<'t> for Uses<'_> {
    fn visit_type_path(&mut self, ty: &'t TypePath) {
        let first = &ty.path.segments[0].ident;
        let starts_with_parameter = ty.path.leading_colon.is_none() && self.is_parameter(first);
        if ty.qself.is_some() || (starts_with_parameter && ty.path.segments.len() > 1) {
            if self.is_generic(ty) {
                self.projections.push(ty.to_token_stream());
            }
            return;
        }
        if starts_with_parameter {
            self.visited.insert(unraw(first));
            return;
        }
        let arguments = type_arguments(&ty.path);
        if first == self.name && self.are_own(&arguments) {
            return;
        }
        let name = last_segment(&ty.path).ident.to_string();
        let visited = match name.as_str() {
            "PhantomData" => 0,
            "Rc" | "Arc" | "Cow" => {
                self.need(arguments.first(), quote!(__w::Clone));
                1
            }
            "BTreeMap" | "BTreeSet" | "BinaryHeap" => {
                self.need(arguments.first(), quote!(__w::Ord));
                2
            }
            "HashMap" | "HashSet" => {
                let hasher = if name == "HashMap" { 2 } else { 1 };
                self.need(arguments.first(), quote!(__w::Hash + __w::Eq));
                self.need(arguments.get(hasher), quote!(__w::BuildHasher));
                hasher
            }
            _ => return visit::visit_type_path(self, ty),
        };
        arguments.iter().take(visited).for_each(|argument| self.visit_type(argument));
    }

    fn visit_type_macro(&mut self, ty: &'t syn::TypeMacro) {
        self.visited.extend(words(&ty.mac.tokens));
    }
}
