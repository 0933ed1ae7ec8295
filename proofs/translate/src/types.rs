//! The enum, and the types that its methods may name.
//!
//! `&T` and `Box<T>` are `T`. That is sound because no type here can change behind a shared reference.

use syn::{Fields, GenericArgument, GenericParam, Generics, ItemEnum, Path, PathArguments, Result};
use syn::{Type, TypeParamBound, WherePredicate};

use crate::syntax::{apply, refuse, text};

/// The enum, with the type parameters that are in scope.
#[derive(Clone)]
pub(crate) struct Types<'a> {
    item: &'a ItemEnum,
    own: String,
    parameters: Vec<String>,
}

impl<'a> Types<'a> {
    pub(crate) fn new(item: &'a ItemEnum) -> Result<Self> {
        let mut types = Self { item, own: String::new(), parameters: Vec::new() }.with(&item.generics)?;
        types.own = apply(&item.ident.to_string(), &types.parameters);
        Ok(types)
    }

    pub(crate) fn with(mut self, generics: &Generics) -> Result<Self> {
        for parameter in &generics.params {
            match parameter {
                GenericParam::Type(plain) if plain.ident == text(plain) => self.parameters.push(text(plain)),
                _ => return refuse(parameter, "a parameter that is not a bare name; use `where`"),
            }
        }
        Ok(self)
    }

    pub(crate) fn own(&self) -> &str {
        &self.own
    }

    pub(crate) fn implicit_parameters(&self) -> String {
        self.parameters.iter().map(|name| format!(" {{{name} : Type}}")).collect()
    }

    /// The Coq name of a variant or a method.
    pub(crate) fn member(&self, name: &syn::Ident) -> String {
        format!("{}_{name}", self.item.ident)
    }

    /// The Coq name and the number of fields of the constructor with this path.
    pub(crate) fn constructor(&self, path: &str) -> Option<(String, usize)> {
        let (name, fields) = match path {
            "None" => (path, 0),
            "Some" | "Ok" | "Err" => (path, 1),
            "Ordering::Less" => ("Lt", 0),
            "Ordering::Equal" => ("Eq", 0),
            "Ordering::Greater" => ("Gt", 0),
            _ => {
                let variant = self.item.variants.iter().find(|one| path == format!("Self::{}", one.ident))?;
                return Some((self.member(&variant.ident), variant.fields.len()));
            }
        };
        Some((name.to_owned(), fields))
    }

    /// The enum as an inductive type, with its derived `Default`.
    pub(crate) fn declaration(&self) -> Result<String> {
        let (name, own) = (&self.item.ident, &self.own);
        let parameters = self.implicit_parameters();
        let mut inductive = format!("Inductive {name}{}", parameters.replace('{', "(").replace('}', ")"));
        let mut rest = String::new();
        inductive += " : Type :=";
        for variant in &self.item.variants {
            if let Fields::Named(fields) = &variant.fields {
                return refuse(fields, "named fields");
            }
            let constructor = self.member(&variant.ident);
            inductive += &format!("\n| {constructor}");
            for field in &variant.fields {
                inductive += &format!(" (_ : {})", self.translate(&field.ty)?);
            }
            if !self.parameters.is_empty() {
                rest += &format!("Arguments {constructor} {{{}}}.\n", self.parameters.join(" "));
            }
            if variant.attrs.iter().any(|attribute| text(attribute) == "#[default]") {
                rest += &format!(
                    "#[export] Instance {name}_Default{parameters} : Default {own} := {constructor}.\n"
                );
            }
        }
        Ok(format!("{inductive}.\n{rest}"))
    }

    pub(crate) fn translate(&self, ty: &Type) -> Result<String> {
        match ty {
            Type::Reference(reference) if reference.mutability.is_none() => self.translate(&reference.elem),
            Type::Tuple(tuple) if tuple.elems.is_empty() => Ok("unit".to_owned()),
            Type::Tuple(tuple) => {
                let parts =
                    tuple.elems.iter().map(|part| self.translate(part)).collect::<Result<Vec<_>>>()?;
                Ok(format!("({})", parts.join(" * ")))
            }
            Type::ImplTrait(opaque) => match Vec::from_iter(&opaque.bounds)[..] {
                [TypeParamBound::Trait(bound)] => match self.named(&bound.path)? {
                    (name, keys) if name == "RangeBounds" => Ok(apply(&name, &keys)),
                    _ => refuse(ty, "this type"),
                },
                _ => refuse(ty, "this type"),
            },
            Type::Path(path) if path.qself.is_none() => {
                let (name, arguments) = self.named(&path.path)?;
                match (name.as_str(), &arguments[..]) {
                    _ if self.parameters.contains(&name) => Ok(name),
                    ("Self", []) => Ok(self.own.clone()),
                    ("bool", []) => Ok(name),
                    ("usize", []) => Ok("nat".to_owned()),
                    ("Box", [inner]) => Ok(inner.clone()),
                    ("Option", [_]) => Ok(apply("option", &arguments)),
                    ("Result", [_, _]) => Ok(apply("result", &arguments)),
                    _ => refuse(ty, "this type"),
                }
            }
            _ => refuse(ty, "this type"),
        }
    }

    /// An instance argument for each bound of the `where` clause.
    pub(crate) fn instances(&self, generics: &Generics) -> Result<String> {
        let mut instances = String::new();
        for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            let WherePredicate::Type(predicate) = predicate else { return refuse(predicate, "this bound") };
            let bounded = self.translate(&predicate.bounded_ty)?;
            for bound in predicate.bounds.iter().filter(|bound| text(bound) != "?Sized") {
                let TypeParamBound::Trait(bound) = bound else { return refuse(bound, "this bound") };
                let (name, arguments) = self.named(&bound.path)?;
                if !["Ord", "Borrow", "Clone", "Default"].contains(&name.as_str()) {
                    return refuse(bound, "this bound");
                }
                instances +=
                    &format!(" `{{{}}}", [vec![name, bounded.clone()], arguments].concat().join(" "));
            }
        }
        Ok(instances)
    }

    /// The name and the translated arguments of `Name<..>`.
    fn named(&self, path: &Path) -> Result<(String, Vec<String>)> {
        let ([segment], None) = (&Vec::from_iter(&path.segments)[..], path.leading_colon) else {
            return refuse(path, "a qualified type");
        };
        let arguments = match &segment.arguments {
            PathArguments::None => Vec::new(),
            PathArguments::AngleBracketed(list) => Vec::from_iter(&list.args),
            PathArguments::Parenthesized(_) => return refuse(path, "this type"),
        };
        let arguments = arguments.into_iter().map(|argument| match argument {
            GenericArgument::Type(ty) => self.translate(ty),
            _ => refuse(argument, "this argument"),
        });
        Ok((segment.ident.to_string(), arguments.collect::<Result<_>>()?))
    }
}
