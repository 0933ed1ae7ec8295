//! The types in a field that may hide children.

use syn::{Ident, Path, Type};

use crate::input::model::Field;
use crate::syntax::tokens::{is_plain, last_segment, peel, plain_path, type_arguments};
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
        let generics = &cx.model.generics;
        for argument in type_arguments(path) {
            match plain_path(argument).and_then(Path::get_ident) {
                Some(name) if generics.const_params().any(|it| it.ident == *name) => {}
                Some(name) if !name.to_string().contains(char::is_lowercase) => {
                    self.capitals.extend(generics.type_params().all(|it| it.ident != *name).then_some(name));
                }
                _ => self.add(cx, argument),
            }
        }
    }
}

/// The named types that a value of `ty` owns through tuples, arrays and std's containers.
pub(super) fn owned_types(ty: &Type) -> Vec<&Type> {
    match (peel(ty), plain_path(ty).map(|path| (&last_segment(path).ident, path))) {
        (Type::Tuple(tuple), _) => tuple.elems.iter().flat_map(owned_types).collect(),
        (Type::Array(syn::TypeArray { elem, .. }) | Type::Slice(syn::TypeSlice { elem, .. }), _) => {
            owned_types(elem)
        }
        (_, Some((name, path))) if SEEN_THROUGH.iter().any(|container| name == container) => {
            type_arguments(path).into_iter().flat_map(owned_types).collect()
        }
        (_, Some((name, _))) if !is_plain(name) => vec![ty],
        _ => Vec::new(),
    }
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
