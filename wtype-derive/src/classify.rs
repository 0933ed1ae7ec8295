//! Turns a field's type into a [`Piece`], or says why it cannot.

use syn::{Path, PathArguments, Type};

use crate::errors::Errors;
use crate::names::{Named, Names};
use crate::piece::{Mutation, Part, Piece};
use crate::refusals::{unknown_container, unknown_form};
use crate::tokens::{last_segment, peel, plain_path, text, type_arguments};

pub(crate) struct Classifier<'m> {
    pub(crate) names: &'m Names<'m>,
    pub(crate) own: &'m Path,
    pub(crate) root: &'m Path,
    pub(crate) is_part: bool,
    pub(crate) errors: &'m Errors,
}

/// What lies between a field and a piece of it.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The type is only what `like` says, so collections are not to be named.
    like: bool,
    /// A pointer, with no collection inside it.
    pointer: bool,
    /// A pointer, a collection or a wrapper.
    indirect: bool,
    /// A wrapper, and nothing else that is indirect.
    only_wrapper: bool,
}

impl Place {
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
        self.piece(ty, Place::default())
    }

    /// A field of type `ty` that is to be treated as `like`.
    pub(crate) fn like(&self, ty: &Type, like: &Type) -> Piece {
        let before = self.errors.count();
        match self.piece(like, Place { like: true, ..Place::default() }) {
            Piece::Payload(_) => {
                if self.errors.count() == before {
                    let message = "this holds no children; name `Self`, the root or a listed part in it, as in \
                                   `like = Vec<Self>`, or remove `like`";
                    self.errors.at(like, message);
                }
                Piece::Payload(ty.clone())
            }
            Piece::Sequence { mutation, item, .. } => {
                Piece::Sequence { ty: Some(ty.clone()), mutation, item }
            }
            piece => piece,
        }
    }

    fn piece(&self, ty: &Type, place: Place) -> Piece {
        let Some(mentioned) = self.names.mentioned_in(ty) else { return Piece::Payload(ty.clone()) };
        let piece = match (peel(ty), plain_path(ty)) {
            (Type::Tuple(tuple), _) => {
                Ok(Piece::Tuple(tuple.elems.iter().map(|it| self.piece(it, place)).collect()))
            }
            (Type::Array(array), _) => {
                Ok(Piece::Array(Box::new(self.piece(&array.elem, place)), array.len.clone()))
            }
            (_, Some(path)) => match self.names.lookup(path) {
                Some(named) => self.named(ty, path, named, place),
                None => self.container(ty, path, place).ok_or_else(|| unknown_container(path, &mentioned)),
            },
            (other, None) => Err(unknown_form(other, &mentioned)),
        };
        match piece {
            Ok(piece) if piece.all().iter().any(|it| matches!(it, Piece::Child | Piece::Part(_))) => piece,
            Ok(_) => Piece::Payload(ty.clone()),
            Err(message) => {
                self.errors.at(ty, message);
                Piece::Payload(ty.clone())
            }
        }
    }

    fn named(&self, ty: &Type, path: &Path, named: Named, place: Place) -> Result<Piece, String> {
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
                Ok(Piece::Payload(ty.clone()))
            }
            Named::Root => self.same_arguments(path, self.root).map(|()| Piece::Child),
            Named::OwnPart => self.same_arguments(path, self.own).map(|()| Piece::Part(part)),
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

    fn container(&self, ty: &Type, path: &Path, place: Place) -> Option<Piece> {
        let nameable = |ty: &Type| (!place.like).then(|| ty.clone());
        let sequence = |item: Piece| {
            let holds_keys =
                matches!(&item, Piece::Tuple(pair) if pair.first().is_some_and(|key| !key.is_payload()));
            let is_map = last_segment(path).ident.to_string().ends_with("Map");
            let mutation = match (holds_keys && (is_map || place.like), place.like) {
                (true, _) => Mutation::Rebuilt,
                (false, true) => Mutation::Unknown,
                (false, false) => Mutation::InPlace,
            };
            Piece::Sequence { ty: nameable(ty), mutation, item: Box::new(item) }
        };
        let item = |ty| self.piece(ty, place.in_sequence());
        Some(match (last_segment(path).ident.to_string().as_str(), &type_arguments(path)[..]) {
            (name @ ("Box" | "Rc" | "Arc"), &[target_type]) => {
                let target = match peel(target_type) {
                    Type::Slice(slice) => Piece::Sequence {
                        ty: None,
                        mutation: Mutation::InPlace,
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
            ("Vec" | "VecDeque", &[inner]) => sequence(item(inner)),
            ("BTreeMap" | "HashMap", &[key, value]) | ("HashMap", &[key, value, _]) => {
                sequence(Piece::Tuple(vec![item(key), item(value)]))
            }
            _ => return None,
        })
    }

    fn same_arguments(&self, path: &Path, declared: &Path) -> Result<(), String> {
        let arguments = |path| match &last_segment(path).arguments {
            PathArguments::AngleBracketed(arguments) => arguments.args.iter().map(text).collect(),
            _ => Vec::new(),
        };
        if arguments(path) == arguments(declared) {
            return Ok(());
        }
        // Any code that drops such a type overflows the compiler (E0320).
        self.errors.give_up();
        Err(format!(
            "non-regular recursion: every child must be a `{}`, with the same arguments; use that type, or mark the \
             field `#[wtype(payload)]` if this is not a child",
            text(declared)
        ))
    }
}
