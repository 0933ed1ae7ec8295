//! The types in a field that may hide children.

use syn::{Ident, Path, Type};

use crate::input::model::Field;
use crate::syntax::tokens::{bare_name, is_plain, last_segment, peel, plain_path, type_arguments};
use crate::write::context::Context;

#[derive(Default)]
pub(super) struct Suspects<'t> {
    /// The named types. A container that the compiler would see through is left out, so that one mistake is one
    /// error, and it is at the part's name.
    pub(super) types: Vec<&'t Type>,
    /// The arguments in capitals. The `N` of `ArrayVec<u8, N>` parses as a type, just as the `CTE` of `Vec<CTE>` does.
    pub(super) capitals: Vec<&'t Ident>,
}

impl<'t> Suspects<'t> {
    /// Those in the payloads of a field, unless it is marked as one.
    pub(super) fn in_payloads(cx: &Context<'_>, field: &'t Field<'_>) -> Self {
        let mut suspects = Self::default();
        field.piece.payloads().filter(|_| field.is_checked).for_each(|ty| suspects.add(cx, ty));
        suspects
    }

    pub(super) fn is_empty(&self) -> bool {
        self.types.is_empty() && self.capitals.is_empty()
    }

    fn add(&mut self, cx: &Context<'_>, ty: &'t Type) {
        match (peel(ty), plain_path(ty)) {
            (Type::Tuple(tuple), _) => tuple.elems.iter().for_each(|item| self.add(cx, item)),
            (Type::Array(array), _) => self.add(cx, &array.elem),
            (Type::Slice(slice), _) => self.add(cx, &slice.elem),
            (Type::Reference(reference), _) => self.add(cx, &reference.elem),
            (Type::Path(_) | Type::Macro(_), None) => self.types.push(ty),
            (_, Some(path)) => {
                let name = &last_segment(path).ident;
                if !is_plain(name) && !SEEN_THROUGH.iter().any(|container| name == container) {
                    self.types.push(ty);
                }
                self.add_arguments(cx, path);
            }
            _ => {}
        }
    }

    pub(super) fn add_arguments(&mut self, cx: &Context<'_>, path: &'t Path) {
        for argument in arguments(cx, path) {
            match in_capitals(cx, argument) {
                Some(name) => self.capitals.push(name),
                None if is_parameter_in_capitals(cx, argument) => {}
                None => self.add(cx, argument),
            }
        }
    }
}

/// The arguments of `path` that may be types.
fn arguments<'t>(cx: &Context<'_>, path: &'t Path) -> Vec<&'t Type> {
    let is_constant = |name: &Ident| cx.model.generics.const_params().any(|it| it.ident == *name);
    type_arguments(path).into_iter().filter(|it| !bare_name(it).is_some_and(is_constant)).collect()
}

fn is_in_capitals(name: &Ident) -> bool {
    !name.to_string().contains(char::is_lowercase)
}

fn is_parameter_in_capitals(cx: &Context<'_>, ty: &Type) -> bool {
    bare_name(ty).is_some_and(|name| {
        is_in_capitals(name) && cx.model.generics.type_params().any(|it| it.ident == *name)
    })
}

/// The name that `ty` is, if as an argument it may be a constant's.
pub(super) fn in_capitals<'t>(cx: &Context<'_>, ty: &'t Type) -> Option<&'t Ident> {
    bare_name(ty).filter(|name| is_in_capitals(name) && !is_parameter_in_capitals(cx, ty))
}

/// What is directly within `ty`, if it is a tuple, an array or named like one of std's containers.
fn contents<'t>(cx: &Context<'_>, ty: &'t Type) -> Option<Vec<&'t Type>> {
    match (peel(ty), plain_path(ty)) {
        (Type::Tuple(tuple), _) => Some(tuple.elems.iter().collect()),
        (Type::Array(syn::TypeArray { elem, .. }) | Type::Slice(syn::TypeSlice { elem, .. }), _) => {
            Some(vec![elem])
        }
        (_, Some(path)) if SEEN_THROUGH.iter().any(|name| last_segment(path).ident == name) => {
            Some(arguments(cx, path))
        }
        _ => None,
    }
}

/// The named types that a value of `ty` owns through its [`contents`]. One [`in_capitals`] may be a constant.
pub(super) fn owned_types<'t>(cx: &Context<'_>, ty: &'t Type) -> Vec<&'t Type> {
    match (contents(cx, ty), plain_path(ty)) {
        (Some(contents), _) => contents.into_iter().flat_map(|it| owned_types(cx, it)).collect(),
        (None, Some(path)) if !is_plain(&last_segment(path).ident) => vec![ty],
        (None, _) => Vec::new(),
    }
}

/// `ty`, and each of its [`contents`] at any depth that is surely a type.
pub(super) fn nested_types<'t>(cx: &Context<'_>, ty: &'t Type) -> Vec<&'t Type> {
    let within = contents(cx, ty).into_iter().flatten().filter(|it| in_capitals(cx, it).is_none());
    std::iter::once(ty).chain(within.flat_map(|it| nested_types(cx, it))).collect()
}

const SEEN_THROUGH: [&str; 11] = [
    "Box",
    "Rc",
    "Arc",
    "Option",
    "Vec",
    "VecDeque",
    "LinkedList",
    "BTreeMap",
    "BTreeSet",
    "HashMap",
    "HashSet",
];
