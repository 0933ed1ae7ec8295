//! Why a type that mentions the root cannot hold children, and what to do instead.

use syn::{Path, Type};

use crate::tokens::{last_segment, text, type_arguments};

const OR_PAYLOAD: &str = "or mark the field `#[wtype(payload)]` if it holds no children";

pub(crate) fn unknown_container(path: &Path, name: &str) -> String {
    let container = last_segment(path).ident.to_string();
    match container.as_str() {
        "RefCell" | "Cell" | "UnsafeCell" | "OnceCell" | "Mutex" | "RwLock" | "OnceLock" | "Weak" => format!(
            "`{name}` behind `{container}` can form a cycle, so the recursion need not be well founded; hold \
             children in `Box`, `Rc` or `Arc`, {OR_PAYLOAD}"
        ),
        "LazyCell" | "LazyLock" => lazy(name),
        "PhantomData" => {
            format!("`PhantomData` mentions `{name}` but holds none; mark the field `#[wtype(payload)]`")
        }
        _ => {
            let like = match type_arguments(path)[..] {
                [key, value, ..] if container.ends_with("Map") => {
                    format!("BTreeMap<{}, {}>", text(key), text(value))
                }
                _ => format!("Vec<{name}>"),
            };
            format!(
                "`{name}` is inside `{container}`, which the derive does not know; if it iterates and collects, add \
                 `#[wtype(like = {like})]` to the field; if it is your own type, derive `WType` for it with \
                 `#[wtype(part_of = T)]` and list it in `#[wtype(parts({container}))]`; {OR_PAYLOAD}"
            )
        }
    }
}

pub(crate) fn unknown_form(ty: &Type, name: &str) -> String {
    match ty {
        Type::FnPtr(_) | Type::TraitObject(_) | Type::ImplTrait(_) => lazy(name),
        Type::Reference(_) | Type::Ptr(_) => {
            format!("a term must own its children; hold `{name}` in `Box`, `Rc` or `Arc`, {OR_PAYLOAD}")
        }
        _ => format!(
            "the derive cannot see how this holds `{name}`; spell it out, as in `#[wtype(like = Vec<{name}>)]`, \
             {OR_PAYLOAD}"
        ),
    }
}

fn lazy(name: &str) -> String {
    format!(
        "a function or trait object that mentions `{name}` has an infinite or lazy arity, and its children cannot \
         be listed; store them, as in `Vec<{name}>`, {OR_PAYLOAD}"
    )
}
