//! Turns a field's type into a [`Piece`], or says why it cannot.

use syn::{Path, Type};

use super::names::{Named, Names};
use super::piece::{Mutation, Part, Piece};
use super::refusals::{Whole, other_arguments, unknown_container, unknown_form};
use crate::syntax::arguments::same_arguments;
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{last_segment, peel, plain_path, type_arguments};

pub(crate) struct Classifier<'m> {
    pub(crate) names: &'m Names<'m>,
    pub(crate) own: &'m Path,
    pub(crate) root: &'m Path,
    pub(crate) is_part: bool,
    pub(crate) errors: &'m Errors,
}

/// What lies between a field and a piece of it.
#[derive(Clone, Copy)]
struct Place<'t> {
    /// The whole field's type, or its `like`.
    field: &'t Type,
    /// The type is only what `like` says, so collections are not to be named.
    like: bool,
    /// A pointer, with no collection inside it.
    pointer: bool,
    /// A pointer, a collection or a wrapper.
    indirect: bool,
    /// A wrapper, and nothing else that is indirect.
    only_wrapper: bool,
}

impl<'t> Place<'t> {
    fn top(field: &'t Type, like: bool) -> Self {
        Self { field, like, pointer: false, indirect: false, only_wrapper: false }
    }

    fn in_pointer(self) -> Self {
        Self { pointer: true, indirect: true, only_wrapper: false, ..self }
    }

    fn in_sequence(self) -> Self {
        Self { pointer: false, indirect: true, only_wrapper: false, ..self }
    }

    fn in_wrapper(self) -> Self {
        Self { pointer: false, indirect: true, only_wrapper: self.only_wrapper || !self.indirect, ..self }
    }
}

impl Classifier<'_> {
    pub(crate) fn field(&self, ty: &Type) -> Piece {
        self.piece(ty, Place::top(ty, false))
    }

    /// A field of type `ty` that is to be treated as `like`.
    pub(crate) fn like(&self, ty: &Type, like: &Type) -> Piece {
        let before = self.errors.count();
        match self.piece(like, Place::top(like, true)) {
            Piece::Payload(_) => {
                if self.errors.count() == before {
                    let message = "this holds no children; name `Self`, the root or a listed part in it, as in \
                                   `like = Vec<Self>`, or remove `like`";
                    self.errors.at(like, message);
                }
                Piece::payload(ty)
            }
            Piece::Sequence { mutation, persistent, item, .. } => {
                let persistent = persistent || plain_path(ty).is_some_and(is_persistent);
                let mutation = match (persistent, mutation) {
                    (true, Mutation::Unknown) if plain_path(ty).is_some_and(is_map) => Mutation::InPlace,
                    (true, Mutation::Unknown) => Mutation::Rebuilt,
                    _ => mutation,
                };
                Piece::Sequence { ty: Some(ty.clone()), mutation, persistent, item }
            }
            piece => piece,
        }
    }

    fn piece(&self, ty: &Type, place: Place<'_>) -> Piece {
        let Some(mentioned) = self.names.mentioned_in(ty) else { return Piece::payload(ty) };
        let piece = match (peel(ty), plain_path(ty)) {
            (Type::Tuple(tuple), _) => {
                Ok(Piece::Tuple(tuple.elems.iter().map(|it| self.piece(it, place)).collect()))
            }
            (Type::Array(array), _) => {
                Ok(Piece::Array(Box::new(self.piece(&array.elem, place)), array.len.clone()))
            }
            (_, Some(path)) => match self.names.lookup(path) {
                Some(named) => self.named(ty, path, named, place),
                None => self
                    .container(ty, path, place)
                    .ok_or_else(|| unknown_container(self.whole(place), ty, path, &mentioned)),
            },
            (_, None) => Err(unknown_form(self.whole(place), ty, &mentioned)),
        };
        match piece {
            Ok(piece) if piece.all().iter().any(|it| matches!(it, Piece::Child | Piece::Part(_))) => piece,
            Ok(_) => Piece::payload(ty),
            Err(message) => {
                self.errors.at(ty, message);
                Piece::payload(ty)
            }
        }
    }

    fn named(&self, ty: &Type, path: &Path, named: Named, place: Place<'_>) -> Result<Piece, String> {
        let is_self = named == Named::OwnPart;
        let part = Part {
            ty: ty.clone(),
            boxed: place.pointer || (is_self && place.only_wrapper),
            linked: self.is_part && place.indirect,
            is_self,
        };
        match named {
            // No type holds itself directly, so this is another of the same name.
            Named::Root | Named::OwnPart
                if (is_self || !self.is_part) && !place.indirect && path.segments.len() > 1 =>
            {
                Ok(Piece::payload(ty))
            }
            Named::Root => self.regular(ty, path, self.root, place).map(|()| Piece::Child),
            Named::OwnPart => self.regular(ty, path, self.own, place).map(|()| Piece::Part(part)),
            Named::ListedPart => {
                let mut holders =
                    type_arguments(path).into_iter().filter(|it| self.names.mentioned_in(it).is_some());
                let Some(inner_type) = holders.next() else { return Ok(Piece::Part(part)) };
                if holders.next().is_some() {
                    return Err(format!(
                        "a generic part can hold children through one parameter only; give `{}` one, with \
                         `#[wtype(part_of = T)]`, or use a tuple",
                        last_segment(path).ident
                    ));
                }
                Ok(match self.piece(inner_type, place.in_wrapper()) {
                    Piece::Child => Piece::Part(part),
                    inner => Piece::Wrapper {
                        wrapper: part,
                        inner_type: Box::new(inner_type.clone()),
                        inner: Box::new(inner),
                    },
                })
            }
        }
    }

    fn container(&self, ty: &Type, path: &Path, place: Place<'_>) -> Option<Piece> {
        let nameable = |ty: &Type| (!place.like).then(|| ty.clone());
        let sequence = |item: Piece| {
            let holds_keys =
                matches!(&item, Piece::Tuple(pair) if pair.first().is_some_and(|key| !key.is_payload()));
            let persistent = is_persistent(path);
            let is_rebuilt = (holds_keys && (is_map(path) || place.like)) || (persistent && !is_map(path));
            let mutation = match (is_rebuilt, place.like && !persistent) {
                (true, _) => Mutation::Rebuilt,
                (false, true) => Mutation::Unknown,
                (false, false) => Mutation::InPlace,
            };
            Piece::Sequence { ty: nameable(ty), mutation, persistent, item: Box::new(item) }
        };
        let item = |ty| self.piece(ty, place.in_sequence());
        Some(match (last_segment(path).ident.to_string().as_str(), &type_arguments(path)[..]) {
            (name @ ("Box" | "Rc" | "Arc"), &[target_type]) => {
                let target = match peel(target_type) {
                    Type::Slice(slice) => Piece::Sequence {
                        ty: None,
                        mutation: Mutation::InPlace,
                        persistent: false,
                        item: Box::new(item(&slice.elem)),
                    },
                    _ => self.piece(target_type, place.in_pointer()),
                };
                Piece::Pointer {
                    shared: name != "Box",
                    target_type: nameable(target_type),
                    target: Box::new(target),
                }
            }
            ("Option", &[inner]) => Piece::Option(Box::new(self.piece(inner, place))),
            ("Vec" | "VecDeque" | "BstSet", &[inner]) => sequence(item(inner)),
            ("BTreeMap" | "HashMap" | "BstMap", &[key, value]) | ("HashMap", &[key, value, _]) => {
                sequence(Piece::Tuple(vec![item(key), item(value)]))
            }
            _ => return None,
        })
    }

    fn regular(&self, ty: &Type, path: &Path, declared: &Path, place: Place<'_>) -> Result<(), String> {
        if same_arguments(path, declared) {
            return Ok(());
        }
        // Any code that drops such a type overflows the compiler (E0320).
        self.errors.give_up();
        Err(other_arguments(self.whole(place), ty, declared))
    }

    fn whole<'w>(&'w self, place: Place<'w>) -> Whole<'w> {
        Whole { names: self.names, field: place.field }
    }
}

fn is_map(path: &Path) -> bool {
    last_segment(path).ident.to_string().ends_with("Map")
}

/// Whether the path names one of the crate bst's collections.
fn is_persistent(path: &Path) -> bool {
    let name = &last_segment(path).ident;
    name == "BstMap" || name == "BstSet"
}
