//! The declaration as the emitters see it. A struct is an enum of one variant.

use std::collections::HashSet;

use proc_macro2::{Span, TokenStream};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Expr, Generics, Ident, Path, Type, parse_quote};

use super::derive_options::{self, FieldOptions, Trait, TypeOptions};
use super::marker::asks_for_drop;
use crate::shape::classify::Classifier;
use crate::shape::names::Names;
use crate::shape::piece::Piece;
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{last_segment, peel, text, without_self, words};

/// The parameter that stands for the root of a part that can serve any.
pub(crate) const ANY_ROOT: &str = "__Root";

/// Whether a model knows where the children are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Children {
    /// The type derives `WType`.
    Found,
    /// Every field is taken for a payload.
    Unknown,
}

pub(crate) struct Model<'d> {
    children: Children,
    pub(crate) declaration: &'d DeriveInput,
    pub(crate) options: TypeOptions,
    /// With `Self` spelled out.
    pub(crate) generics: Generics,
    /// This type, with its arguments.
    pub(crate) own: Path,
    /// The type of the children: this one, or the one that it is a part of.
    pub(crate) root: Path,
    pub(crate) variants: Vec<Variant<'d>>,
    /// Every word of the declaration, so that generated names can avoid them.
    pub(crate) words: HashSet<String>,
}

pub(crate) struct Variant<'d> {
    /// `None` for a struct.
    pub(crate) declaration: Option<&'d syn::Variant>,
    pub(crate) style: &'d syn::Fields,
    pub(crate) fields: Vec<Field<'d>>,
}

pub(crate) struct Field<'d> {
    pub(crate) declaration: &'d syn::Field,
    /// With `Self` spelled out.
    pub(crate) ty: Type,
    /// Where its type is.
    pub(crate) span: Span,
    pub(crate) piece: Piece,
    /// Whether the compiler is to check that its payload hides no child.
    pub(crate) is_checked: bool,
}

impl<'d> Model<'d> {
    pub(crate) fn new(
        declaration: &'d DeriveInput,
        tokens: TokenStream,
        children: Children,
        errors: &Errors,
    ) -> syn::Result<Self> {
        let variants: Vec<(Option<&syn::Variant>, &syn::Fields)> = match &declaration.data {
            Data::Enum(data) => {
                data.variants.iter().map(|variant| (Some(variant), &variant.fields)).collect()
            }
            Data::Struct(data) => vec![(None, &data.fields)],
            Data::Union(data) => {
                let message = "a union does not know which field it holds, so its children cannot be found; \
                               use an enum";
                return Err(syn::Error::new_spanned(data.union_token, message));
            }
        };
        let name = &declaration.ident;
        let options = TypeOptions::read(&declaration.attrs, errors);
        let generics = spelled_generics(name, &declaration.generics);
        let (_, arguments, _) = generics.split_for_impl();
        let own: Path = parse_quote!(#name #arguments);

        let spell = |ty: &Type| without_self(ty, name, &generics);
        let typed = |field: &'d syn::Field| {
            let mut options = FieldOptions::read(&field.attrs, errors);
            options.like = options.like.as_ref().map(spell);
            (field, spell(&field.ty), options)
        };
        let fields: Vec<Vec<_>> =
            variants.iter().map(|(_, fields)| fields.iter().map(typed).collect()).collect();
        let searched = fields.iter().flatten().filter(|(_, _, options)| options.payload.is_none());
        let searched: Vec<&Type> =
            searched.map(|(_, ty, options)| options.like.as_ref().unwrap_or(ty)).collect();

        let names = Names::new(name, &generics, options.part_of.as_ref(), &options.parts, &searched);
        let root = match &options.part_of {
            None => own.clone(),
            Some(root)
                if names.first_root(&searched).is_none() && has_free_argument(root, &generics, &options) =>
            {
                Ident::new(ANY_ROOT, Span::call_site()).into()
            }
            Some(root) if last_segment(root).arguments.is_none() => {
                with_arguments(root, names.first_root(&searched))
            }
            Some(root) => root.clone(),
        };
        let classifier =
            Classifier { names: &names, own: &own, root: &root, is_part: options.part_of.is_some(), errors };
        let variants = variants.iter().zip(&fields).map(|(&(declaration, style), fields)| {
            derive_options::refuse(declaration.map_or(&[], |variant| &variant.attrs), "a variant", errors);
            let fields = fields
                .iter()
                .map(|(field, ty, options)| Field::new(field, ty, options, children, &classifier));
            Variant { declaration, style, fields: fields.collect() }
        });
        let variants = variants.collect();
        Ok(Self { children, declaration, options, generics, own, root, variants, words: words(tokens) })
    }

    pub(crate) fn knows_children(&self) -> bool {
        self.children == Children::Found
    }

    pub(crate) fn name(&self) -> &Ident {
        &self.declaration.ident
    }

    pub(crate) fn is_enum(&self) -> bool {
        matches!(self.declaration.data, Data::Enum(_))
    }

    pub(crate) fn is_part(&self) -> bool {
        self.options.part_of.is_some()
    }

    /// Whether this is a part of its own type parameter, as `Spanned<T>` is.
    pub(crate) fn is_wrapper(&self) -> bool {
        self.generics.type_params().any(|parameter| self.root.is_ident(&parameter.ident))
    }

    /// Whether this is a part that holds no child and cannot name its root, as a `Span` cannot name an `Expr<A>`.
    pub(crate) fn is_for_any_root(&self) -> bool {
        self.root.is_ident(ANY_ROOT)
    }

    /// Whether the root is a parameter, which nothing can require to derive `WType`.
    pub(crate) fn has_unknown_root(&self) -> bool {
        self.is_wrapper() || self.is_for_any_root()
    }

    /// Whether the type implements `Drop`, so that a pattern cannot move out of it.
    pub(crate) fn has_drop(&self) -> bool {
        self.options.wants(Trait::Drop).is_some()
            || self.options.custom_drop.is_some()
            || asks_for_drop(&self.declaration.attrs)
    }

    pub(crate) fn is_packed(&self) -> bool {
        self.representation().any(|word| word == "packed")
    }

    /// Whether the last field is, or may be, of a type with no size.
    pub(crate) fn is_unsized(&self) -> bool {
        let Some(last) = self.fields().last().filter(|_| !self.is_enum()) else { return false };
        let generics = &self.generics;
        let declared = text(quote::quote!(#generics)) + &text(&generics.where_clause);
        matches!(peel(&last.ty), Type::Slice(_) | Type::TraitObject(_))
            || text(&last.ty) == "str"
            || (declared.contains('?') && generics.type_params().any(|it| it.ident == text(&last.ty)))
    }

    /// Whether each field can be moved out of a node.
    pub(crate) fn is_movable(&self) -> bool {
        !self.is_packed() && !self.is_unsized()
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = &Field<'d>> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.fields().flat_map(|field| field.piece.all())
    }

    /// The words in the type's `#[repr(…)]`.
    pub(crate) fn representation(&self) -> impl Iterator<Item = Ident> {
        let lists = self.declaration.attrs.iter().filter(|attribute| attribute.path().is_ident("repr"));
        lists
            .filter_map(|attribute| attribute.meta.require_list().ok())
            .flat_map(|list| list.tokens.clone())
            .filter_map(
                |token| if let proc_macro2::TokenTree::Ident(word) = token { Some(word) } else { None },
            )
    }
}

impl Variant<'_> {
    pub(crate) fn name(&self) -> Option<&Ident> {
        self.declaration.map(|variant| &variant.ident)
    }

    pub(crate) fn discriminant(&self) -> Option<&Expr> {
        self.declaration?.discriminant.as_ref().map(|(_, value)| value)
    }

    pub(crate) fn has_children(&self) -> bool {
        self.fields.iter().any(|field| !field.piece.is_payload())
    }
}

impl<'d> Field<'d> {
    fn new(
        declaration: &'d syn::Field,
        ty: &Type,
        options: &FieldOptions,
        children: Children,
        classifier: &Classifier<'_>,
    ) -> Self {
        let before = classifier.errors.count();
        let piece = match (&options.payload, &options.like) {
            _ if children == Children::Unknown => Piece::payload(ty),
            (Some(_), _) => Piece::payload(ty),
            (None, Some(like)) => classifier.like(ty, like),
            (None, None) => classifier.field(ty),
        };
        Self {
            declaration,
            ty: ty.clone(),
            span: declaration.ty.span(),
            piece,
            is_checked: options.payload.is_none() && classifier.errors.count() == before,
        }
    }
}

fn spelled_generics(name: &Ident, generics: &Generics) -> Generics {
    let where_clause = generics.where_clause.as_ref().map(|clause| without_self(clause, name, generics));
    Generics { where_clause, ..without_self(generics, name, generics) }
}

/// Whether an argument of the root is `_`, or a lifetime or a single capital that this type does not declare.
///
/// The capital may be a type of that name, so it counts only where there are no parts, which could serve that root alone.
fn has_free_argument(root: &Path, generics: &Generics, options: &TypeOptions) -> bool {
    let declared = words(generics);
    words(&last_segment(root).arguments).difference(&declared).any(|word| match word.as_bytes() {
        [b'A'..=b'Z'] => options.parts.is_empty(),
        [b'_'] | [b'\'', ..] => word != "'static",
        _ => false,
    })
}

/// `part_of = Expr` means `Expr<T>` if that is what the fields hold.
fn with_arguments(root: &Path, in_a_field: Option<&Path>) -> Path {
    let mut root = root.clone();
    if let (Some(last), Some(example)) = (root.segments.last_mut(), in_a_field) {
        last.arguments = last_segment(example).arguments.clone();
    }
    root
}
