//! How a field holds children. Every emitter is a function of this, so a new container is one new case.

use syn::{Expr, Lit, Type};

pub(crate) enum Piece {
    Payload(Type),
    Child,
    Part(Part),
    /// A generic part such as `Spanned<U>`, around a `U` that is not itself a child.
    Wrapper {
        wrapper: Part,
        inner_type: Box<Type>,
        inner: Box<Piece>,
    },
    Pointer {
        shared: bool,
        target_type: Option<Type>,
        target: Box<Piece>,
    },
    /// Anything that iterates and collects. A map's item is a pair.
    Sequence {
        ty: Option<Type>,
        mutation: Mutation,
        /// Whether its clones share their items, as those of an `Arc` do.
        persistent: bool,
        item: Box<Piece>,
    },
    Option(Box<Piece>),
    Array(Box<Piece>, Expr),
    Tuple(Vec<Piece>),
}

pub(crate) struct Part {
    pub(crate) ty: Type,
    /// Whether a pointer holds it, so that its layer needs a `Box`.
    pub(crate) boxed: bool,
    /// Whether one part holds another through a pointer or a collection. Every cycle of parts has such a link,
    /// so these are where recursion is bounded, and where no trait bound may be written.
    pub(crate) linked: bool,
    /// Whether it is the type being derived.
    pub(crate) is_self: bool,
}

/// How the children in a sequence are changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mutation {
    InPlace,
    /// They are keys, so the sequence is emptied and collected again.
    Rebuilt,
    /// In place if the foreign collection allows it.
    Unknown,
}

impl Piece {
    /// A payload, in parentheses if `fn(u8): Bound` would be read as a function's result.
    pub(crate) fn payload(ty: &Type) -> Self {
        fn is_open(ty: &Type) -> bool {
            match ty {
                Type::FnPtr(_) | Type::TraitObject(_) => true,
                Type::Reference(reference) => is_open(&reference.elem),
                Type::Ptr(pointer) => is_open(&pointer.elem),
                Type::Group(group) => is_open(&group.elem),
                _ => false,
            }
        }
        Self::Payload(if is_open(ty) { syn::parse_quote!((#ty)) } else { ty.clone() })
    }

    pub(crate) fn is_payload(&self) -> bool {
        matches!(self, Self::Payload(_))
    }

    /// This piece and every piece in it.
    pub(crate) fn all(&self) -> Vec<&Self> {
        let mut all = vec![self];
        let mut index = 0;
        while let Some(piece) = all.get(index) {
            match piece {
                Self::Payload(_) | Self::Child | Self::Part(_) => {}
                Self::Wrapper { inner, .. }
                | Self::Pointer { target: inner, .. }
                | Self::Sequence { item: inner, .. }
                | Self::Option(inner)
                | Self::Array(inner, _) => all.push(inner),
                Self::Tuple(items) => all.extend(items),
            }
            index += 1;
        }
        all
    }

    pub(crate) fn payloads(&self) -> impl Iterator<Item = &Type> {
        self.all().into_iter().filter_map(|piece| if let Self::Payload(ty) = piece { Some(ty) } else { None })
    }

    /// The part or the wrapper that this piece is, if it is one.
    pub(crate) fn part(&self) -> Option<&Part> {
        if let Self::Part(part) | Self::Wrapper { wrapper: part, .. } = self { Some(part) } else { None }
    }

    pub(crate) fn has_linked_part(&self) -> bool {
        self.all().iter().any(|piece| matches!(piece, Self::Part(part) if part.linked))
    }

    /// Whether every value of this piece contains a leaf that `is_wanted`.
    pub(crate) fn always_holds(&self, is_wanted: &impl Fn(&Self) -> bool) -> bool {
        match self {
            Self::Pointer { target, .. } => target.always_holds(is_wanted),
            Self::Array(item, length) => {
                literal(length).is_some_and(|n| n > 0) && item.always_holds(is_wanted)
            }
            Self::Tuple(items) => items.iter().any(|item| item.always_holds(is_wanted)),
            leaf => is_wanted(leaf),
        }
    }
}

/// The length of an array, if it is written as a number.
pub(crate) fn literal(length: &Expr) -> Option<usize> {
    match length {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().ok(),
        Expr::Group(group) => literal(&group.expr),
        _ => None,
    }
}
