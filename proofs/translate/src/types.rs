//! Types, their declarations and their constructors.

use syn::{GenericArgument, GenericParam, Generics, Path, PathArguments, PathSegment, Result, Type};
use syn::{TypeParamBound, WherePredicate};

use crate::items::{Data, Module};
use crate::library::{CONSTRUCTORS, TYPES, is_reserved};
use crate::syntax::{apply, refuse, text};

/// What the names of types mean at one place.
#[derive(Clone)]
pub(crate) struct Types<'a> {
    pub(crate) modules: &'a [Module<'a>],
    pub(crate) module: &'a Module<'a>,
    /// The type parameters and `Self`, each with its Coq type.
    pub(crate) bound: Vec<(String, String)>,
    /// The name of `Self`.
    pub(crate) owner: String,
}

pub(crate) fn parameters(generics: &Generics) -> Result<Vec<String>> {
    let name = |parameter: &GenericParam| match parameter {
        // One letter cannot hide a name of Rust.v.
        GenericParam::Type(it) if text(&it.ident).len() == 1 && !is_reserved(&text(&it.ident)) => {
            Ok(text(&it.ident))
        }
        _ => refuse(parameter, "this generic parameter"),
    };
    generics.params.iter().map(name).collect()
}

impl<'a> Types<'a> {
    pub(crate) fn new(modules: &'a [Module<'a>], module: &'a Module<'a>) -> Self {
        Self { modules, module, bound: Vec::new(), owner: String::new() }
    }

    pub(crate) fn with(mut self, generics: &Generics) -> Result<Self> {
        self.bound.extend(parameters(generics)?.into_iter().map(|name| (name.clone(), name)));
        Ok(self)
    }

    fn home(&self, name: &str) -> Option<&'a Module<'a>> {
        self.modules.iter().find(|module| module.name == self.module.home(name))
    }

    pub(crate) fn data(&self, name: &str) -> Option<&'a Data<'a>> {
        let name = if name == "Self" { &self.owner } else { name };
        self.home(name)?.data.iter().find(|data| data.name == name)
    }

    pub(crate) fn arguments(&self, segment: &PathSegment) -> Result<Vec<String>> {
        let argument = |argument: &GenericArgument| match argument {
            GenericArgument::Type(ty) => self.translate(ty),
            _ => refuse(argument, "this type"),
        };
        match &segment.arguments {
            PathArguments::None => Ok(Vec::new()),
            PathArguments::AngleBracketed(list) => list.args.iter().map(argument).collect(),
            PathArguments::Parenthesized(_) => refuse(segment, "this type"),
        }
    }

    /// A `&mut` is refused: only a parameter may be one.
    pub(crate) fn translate(&self, ty: &Type) -> Result<String> {
        match ty {
            Type::Reference(it) if it.mutability.is_none() => self.translate(&it.elem),
            Type::Slice(it) => Ok(format!("(list {})", self.translate(&it.elem)?)),
            Type::Array(it) if text(&it.len) == "2" => Ok(format!("({0} * {0})", self.translate(&it.elem)?)),
            Type::Tuple(it) => match Vec::from_iter(&it.elems)[..] {
                [] => Ok("unit".to_owned()),
                [first, second] => Ok(format!("({} * {})", self.translate(first)?, self.translate(second)?)),
                _ => refuse(ty, "this type"),
            },
            Type::ImplTrait(it) => match Vec::from_iter(&it.bounds)[..] {
                [TypeParamBound::Trait(it)] if text(it).starts_with("RangeBounds<") => {
                    Ok(apply("RangeBounds", &self.arguments(&it.path.segments[0])?))
                }
                _ => refuse(ty, "this type"),
            },
            Type::Path(it) if it.qself.is_none() && it.path.segments.len() == 1 => {
                self.named(&it.path.segments[0])
            }
            _ => refuse(ty, "this type"),
        }
    }

    fn named(&self, segment: &PathSegment) -> Result<String> {
        let (name, arguments) = (text(&segment.ident), self.arguments(segment)?);
        let alias =
            self.home(&name).and_then(|home| Some((home, home.aliases.iter().find(|it| it.ident == name)?)));
        if let Some((_, ty)) = self.bound.iter().find(|bound| bound.0 == name) {
            Ok(ty.clone())
        } else if let Some((home, alias)) = alias {
            let bound = parameters(&alias.generics)?.into_iter().zip(arguments).collect();
            Self { bound, ..Self::new(self.modules, home) }.translate(&alias.ty)
        } else if self.data(&name).is_some() {
            Ok(apply(&name, &arguments))
        } else {
            match TYPES.iter().find(|known| known.0 == name) {
                Some((_, "")) => Ok(arguments.concat()),
                Some((_, coq)) => Ok(apply(coq, &arguments)),
                None => refuse(segment, "this type"),
            }
        }
    }

    /// The binders of the type parameters, and those of the instances that their bounds ask for.
    pub(crate) fn binders(&self, generics: &Generics) -> Result<[String; 2]> {
        let mut bounded = Vec::from_iter(generics.type_params().map(|it| (text(&it.ident), &it.bounds)));
        for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            let WherePredicate::Type(predicate) = predicate else { return refuse(predicate, "this bound") };
            bounded.push((self.translate(&predicate.bounded_ty)?, &predicate.bounds));
        }
        let mut instances = String::new();
        for (ty, bound) in bounded.iter().flat_map(|(ty, bounds)| bounds.iter().map(move |bound| (ty, bound)))
        {
            match (text(bound).as_str(), bound) {
                ("?Sized" | "Clone", _) => {}
                (class @ ("Ord" | "Default"), _) => instances += &format!(" `{{{class} {ty}}}"),
                (name, TypeParamBound::Trait(it)) if name.starts_with("Borrow<") => {
                    instances +=
                        &format!(" `{{Borrow {ty} {}}}", self.arguments(&it.path.segments[0])?.concat());
                }
                _ => return refuse(bound, "this bound"),
            }
        }
        Ok([
            String::from_iter(parameters(generics)?.iter().map(|name| format!(" {{{name} : Type}}"))),
            instances,
        ])
    }

    /// Its name in Coq, and its number of fields.
    pub(crate) fn constructor(&self, path: &Path) -> Option<(String, usize)> {
        let path = text(path);
        if let Some(known) = CONSTRUCTORS.iter().find(|known| known.0 == path) {
            return Some((known.1.to_owned(), known.2));
        }
        let (owner, name) = path.split_once("::")?;
        let data = self.data(owner)?;
        let variant = data.variants.iter().find(|variant| variant.name == name)?;
        Some((format!("{}_{name}", data.name), variant.fields.len()))
    }

    /// The constructor of a struct that has this field, and the names of all its fields.
    pub(crate) fn struct_with(&self, field: &str) -> Option<(String, Vec<String>)> {
        if field == "0" || field == "1" {
            return Some(("pair".to_owned(), vec!["0".to_owned(), "1".to_owned()]));
        }
        let all = self.modules.iter().flat_map(|module| &module.data).filter_map(Data::as_struct);
        all.into_iter().find(|(_, fields)| fields.iter().any(|name| name == field))
    }

    /// The module's enums and structs, which may hold each other. A field is read by `its_<name>`.
    pub(crate) fn declarations(&self) -> Result<String> {
        let (mut types, mut after) = (Vec::new(), String::new());
        for data in &self.module.data {
            let (name, parameters) = (&data.name, parameters(data.generics)?);
            let (own, mut inner) = (apply(name, &parameters), self.clone().with(data.generics)?);
            inner.bound.push(("Self".to_owned(), own.clone()));
            let [implicit, _] = inner.binders(data.generics)?;
            let mut coq = format!("{name}{} : Type :=", implicit.replace('{', "(").replace('}', ")"));
            for variant in &data.variants {
                let constructor = format!("{name}_{}", variant.name);
                coq += &format!("\n| {constructor}");
                for field in variant.fields {
                    coq += &format!(" (_ : {})", inner.translate(&field.ty)?);
                }
                if !parameters.is_empty() {
                    after += &format!("Arguments {constructor} {{{}}}.\n", parameters.join(" "));
                }
                if variant.is_default {
                    after += &format!(
                        "#[export] Instance {name}_Default{implicit} : Default {own} := {constructor}.\n"
                    );
                }
            }
            if let Some((constructor, fields)) = data.as_struct() {
                for field in &fields {
                    let pattern =
                        Vec::from_iter(fields.iter().map(|it| if it == field { "it" } else { "_" }))
                            .join(" ");
                    after += &format!(
                        "Definition its_{field}{implicit} '({constructor} {pattern} : {own}) := it.\n"
                    );
                }
            }
            types.push(coq);
        }
        Ok(if types.is_empty() { after } else { format!("\nInductive {}.\n{after}", types.join("\nwith ")) })
    }
}

impl Data<'_> {
    /// Its constructor and the names of its fields, if it is a struct.
    pub(crate) fn as_struct(&self) -> Option<(String, Vec<String>)> {
        let [only] = &self.variants[..] else { return None };
        let fields: Option<_> = only.fields.iter().map(|field| field.ident.as_ref().map(text)).collect();
        Some((format!("{0}_{0}", self.name), fields.filter(|_| only.name == self.name)?))
    }
}
