//! Why a type that mentions the root cannot hold children, and what to do instead.

use syn::{Path, Type};

use super::names::{Named, Names};
use crate::syntax::tokens::{last_segment, peel, plain_path, text, type_arguments};

/// What no child can be behind, since a cycle can form there.
pub(crate) const CELLS: [&str; 8] =
    ["RefCell", "Cell", "UnsafeCell", "OnceCell", "Mutex", "RwLock", "OnceLock", "Weak"];

const OR_PAYLOAD: &str = "or mark the field `#[wtype(payload)]` if it holds no children";

/// The field in which something is refused. `like` describes a whole field, so advice must too.
#[derive(Clone, Copy)]
pub(crate) struct Whole<'m> {
    pub(crate) names: &'m Names<'m>,
    pub(crate) field: &'m Type,
}

impl Whole<'_> {
    /// The attribute that describes the field, with `instead` for its piece `target`.
    fn like(self, target: &Type, instead: &str) -> String {
        format!("`#[wtype(like = {})]`", self.described(self.field, Some((target, instead))))
    }

    /// `ty` in terms that the derive knows, with each unknown container taken for a collection.
    fn described(self, ty: &Type, change: Option<(&Type, &str)>) -> String {
        if let Some((_, instead)) = change.filter(|(target, _)| std::ptr::eq(peel(ty), peel(target))) {
            return instead.to_owned();
        }
        let Some(mentioned) = self.names.mentioned_in(ty) else { return text(ty) };
        let of = |ty| self.described(ty, change);
        let list = |types: Vec<_>| types.into_iter().map(of).collect::<Vec<_>>().join(", ");
        match (peel(ty), plain_path(ty)) {
            (Type::Tuple(tuple), _) if tuple.elems.len() == 1 => format!("({},)", of(&tuple.elems[0])),
            (Type::Tuple(tuple), _) => format!("({})", list(tuple.elems.iter().collect())),
            (Type::Array(array), _) => format!("[{}; {}]", of(&array.elem), text(&array.len)),
            (Type::Slice(slice), _) => format!("[{}]", of(&slice.elem)),
            (_, Some(path)) => match self.names.lookup(path) {
                Some(Named::Root | Named::OwnPart) => text(ty),
                None if !is_known(path) => self.as_collection(path, change),
                _ => {
                    let holders =
                        type_arguments(path).into_iter().filter(|it| self.names.mentioned_in(it).is_some());
                    let whole = text(path);
                    let (name, mut rest) = whole.split_at(whole.find('<').unwrap_or(whole.len()));
                    let mut described = name.to_owned();
                    for holder in holders {
                        let Some((before, after)) = rest.split_once(&text(holder)) else { continue };
                        described += before;
                        described += &of(holder);
                        rest = after;
                    }
                    described + rest
                }
            },
            _ => format!("Vec<{mentioned}>"),
        }
    }

    fn as_collection(self, path: &Path, change: Option<(&Type, &str)>) -> String {
        let of = |ty| self.described(ty, change);
        match type_arguments(path)[..] {
            [key, value, ..] if last_segment(path).ident.to_string().ends_with("Map") => {
                format!("BTreeMap<{}, {}>", of(key), of(value))
            }
            _ => match self.holder(path).map(peel) {
                // As in `SmallVec<[Self; 4]>`.
                Some(Type::Array(array)) if last_segment(path).ident.to_string().ends_with("Vec") => {
                    format!("Vec<{}>", of(&array.elem))
                }
                Some(item) => format!("Vec<{}>", of(item)),
                None => "Vec<Self>".to_owned(),
            },
        }
    }

    /// The first argument that holds children.
    fn holder(self, path: &Path) -> Option<&Type> {
        type_arguments(path).into_iter().find(|it| self.names.mentioned_in(it).is_some())
    }
}

fn is_known(path: &Path) -> bool {
    const KNOWN: [&str; 10] =
        ["Box", "Rc", "Arc", "Option", "Vec", "VecDeque", "BTreeMap", "HashMap", "BstMap", "BstSet"];
    KNOWN.iter().any(|known| last_segment(path).ident == known)
}

pub(crate) fn unknown_container(whole: Whole<'_>, ty: &Type, path: &Path, name: &str) -> String {
    let container = last_segment(path).ident.to_string();
    match container.as_str() {
        cell if CELLS.contains(&cell) => format!(
            "`{name}` behind `{container}` can form a cycle, so the recursion need not be well founded; hold \
             children in `Box`, `Rc` or `Arc`, {OR_PAYLOAD}"
        ),
        "LazyCell" | "LazyLock" => lazy(name),
        "PhantomData" => {
            format!("`PhantomData` mentions `{name}` but holds none; mark the field `#[wtype(payload)]`")
        }
        "Cow" => unowned(name),
        _ => {
            let collection = whole.like(ty, &whole.as_collection(path, None));
            let held = whole.holder(path).map_or(name.to_owned(), |it| whole.described(it, None));
            let alias = whole.like(ty, &format!("({held}, Span)"));
            format!(
                "`{name}` is inside `{container}`, which the derive does not know\n\
                 - if it iterates and collects, add {collection} to the field\n\
                 - if it is an alias, write the field's type without it in `like`: for `type {container}<T> = (T, Span)`, \
                 that is {alias}\n\
                 - if it is a struct or an enum of yours, derive `WType` for it with `#[wtype(part_of = T)]`, and add \
                 `#[wtype(parts({container}))]` to this type\n\
                 - if it is another crate's and no collection, hold the children in a type of your own instead\n\
                 - {OR_PAYLOAD}"
            )
        }
    }
}

pub(crate) fn unknown_form(whole: Whole<'_>, ty: &Type, name: &str) -> String {
    match peel(ty) {
        Type::FnPtr(_) | Type::TraitObject(_) | Type::ImplTrait(_) => lazy(name),
        Type::Reference(_) | Type::Ptr(_) => unowned(name),
        _ => format!(
            "the derive cannot see how this holds `{name}`; write the field's type without it in `like`, as in {}, \
             {OR_PAYLOAD}",
            whole.like(ty, &format!("Vec<{name}>"))
        ),
    }
}

pub(crate) fn other_arguments(whole: Whole<'_>, ty: &Type, declared: &Path) -> String {
    let declared = text(declared);
    format!(
        "non-regular recursion: every child must be a `{declared}`, with the same arguments; use that type, or add {} \
         if this is another way to write it, or mark the field `#[wtype(payload)]` if this is not a child",
        whole.like(ty, &declared)
    )
}

fn unowned(name: &str) -> String {
    format!("a term must own its children; hold `{name}` in `Box`, `Rc` or `Arc`, {OR_PAYLOAD}")
}

fn lazy(name: &str) -> String {
    format!(
        "a function or trait object that mentions `{name}` has an infinite or lazy arity, and its children cannot \
         be listed; store them, as in `Vec<{name}>`, {OR_PAYLOAD}"
    )
}
