//! Recognises the root type and its parts, by name, in a field's type.

use syn::visit::{self, Visit};
use syn::{Generics, Ident, Path, Type};

use crate::syntax::tokens::{
    last_segment, plain_path, starts_with_parameter, text, type_arguments, unraw, words,
};

/// What a path names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Named {
    Root,
    /// The type being derived, when that is a part.
    OwnPart,
    ListedPart,
}

pub(crate) struct Names<'m> {
    own: &'m Ident,
    generics: &'m Generics,
    part_of: Option<&'m Path>,
    parts: &'m [Path],
    /// The parts that some field wraps around children. Around anything else they are payload.
    wrappers: Vec<Ident>,
}

impl<'m> Names<'m> {
    pub(crate) fn new(
        own: &'m Ident,
        generics: &'m Generics,
        part_of: Option<&'m Path>,
        parts: &'m [Path],
        field_types: &[&Type],
    ) -> Self {
        let mut names = Self { own, generics, part_of, parts, wrappers: Vec::new() };
        let uses = field_types.iter().flat_map(|ty| paths(ty)).filter(|path| names.is_listed(path));
        names.wrappers =
            uses.filter(|path| names.wraps(path)).map(|path| last_segment(path).ident.clone()).collect();
        names
    }

    pub(crate) fn lookup(&self, path: &Path) -> Option<Named> {
        if self
            .part_of
            .is_some_and(|root| is_suffix(path, root) && path.segments.len() == root.segments.len())
        {
            return Some(Named::Root);
        }
        if starts_with_parameter(path, self.generics) {
            return None;
        }
        let name = &last_segment(path).ident;
        if self.is_listed(path) && unraw(name) != unraw(self.own) {
            return (!self.wrappers.contains(name) || self.wraps(path)).then_some(Named::ListedPart);
        }
        if !is_local(path) {
            None
        } else if unraw(name) == unraw(self.own) && !leaves_this_module(path) {
            Some(if self.part_of.is_some() { Named::OwnPart } else { Named::Root })
        } else {
            self.part_of
                .is_some_and(|root| unraw(&last_segment(root).ident) == unraw(name))
                .then_some(Named::Root)
        }
    }

    /// The name of the root or of a part, if `ty` has one anywhere.
    pub(crate) fn mentioned_in(&self, ty: &Type) -> Option<String> {
        if let Some(path) = paths(ty).into_iter().find(|path| self.lookup(path).is_some()) {
            return Some(text(path));
        }
        let listed = self.part_of.into_iter().chain(self.parts).map(|path| &last_segment(path).ident);
        let in_macros = macro_words(ty);
        let own = in_macros.contains(&unraw(self.own)).then(|| "Self".to_owned());
        listed.map(unraw).find(|name| in_macros.contains(name)).or(own)
    }

    /// The root as the first field to name it spells it, with its arguments.
    pub(crate) fn first_root<'t>(&self, field_types: &[&'t Type]) -> Option<&'t Path> {
        field_types.iter().flat_map(|ty| paths(ty)).find(|path| self.lookup(path) == Some(Named::Root))
    }

    fn is_listed(&self, path: &Path) -> bool {
        self.parts.iter().any(|part| is_suffix(part, path) || is_suffix(path, part))
    }

    fn wraps(&self, path: &Path) -> bool {
        type_arguments(path).into_iter().any(|argument| self.mentioned_in(argument).is_some())
    }
}

/// Whether the path may lead to an item of this module. `syn::Expr` inside `enum Expr` does not.
fn is_local(path: &Path) -> bool {
    let first = path.segments[0].ident.to_string();
    path.leading_colon.is_none()
        && (path.segments.len() == 1 || ["self", "crate", "super", "$crate"].contains(&&*first))
}

/// Whether the path is `super::Name` or `self::inner::Name`, which is another type of the same name.
fn leaves_this_module(path: &Path) -> bool {
    let modules: Vec<_> = path.segments.iter().rev().skip(1).map(|segment| &segment.ident).collect();
    match modules[..] {
        [innermost, ..] if innermost == "super" => true,
        [_, .., first] => first == "self",
        _ => false,
    }
}

fn is_suffix(short: &Path, long: &Path) -> bool {
    short.segments.len() <= long.segments.len()
        && short
            .segments
            .iter()
            .rev()
            .zip(long.segments.iter().rev())
            .all(|(a, b)| unraw(&a.ident) == unraw(&b.ident))
}

/// Every path that names a type in `ty`, outermost first. `<Self as Trait>::Output` holds none.
fn paths(ty: &Type) -> Vec<&Path> {
    struct Paths<'t>(Vec<&'t Path>);
    impl<'t> Visit<'t> for Paths<'t> {
        fn visit_type(&mut self, ty: &'t Type) {
            match ty {
                Type::Path(path) if path.qself.is_some() => return,
                Type::Path(_) => self.0.extend(plain_path(ty)),
                _ => {}
            }
            visit::visit_type(self, ty);
        }

        // `[u8; size_of::<Self>()]` holds no `Self`.
        fn visit_expr(&mut self, _: &'t syn::Expr) {}
    }
    let mut paths = Paths(Vec::new());
    paths.visit_type(ty);
    paths.0
}

fn macro_words(ty: &Type) -> std::collections::HashSet<String> {
    struct Words(std::collections::HashSet<String>);
    impl Visit<'_> for Words {
        fn visit_type_macro(&mut self, call: &syn::TypeMacro) {
            self.0.extend(words(&call.mac.tokens));
        }
    }
    let mut found = Words(std::collections::HashSet::new());
    found.visit_type(ty);
    found.0
}
