//! What is to make a type safe at any depth. Both macros build one of these, and `safe` reads nothing else of theirs.

use proc_macro2::Span;
use syn::{Expr, Ident, LitInt, Path, Visibility};

use super::derive_options::{Trait, TypeOptions};

pub(crate) struct Request {
    pub(crate) traits: Vec<(Trait, Span)>,
    /// The derives that were taken off the type, as the user wrote them.
    pub(crate) derives: Vec<(Trait, Path)>,
    pub(crate) max_depth: Option<LitInt>,
    pub(crate) placeholder: Option<Expr>,
    pub(crate) crate_path: Option<Path>,
    /// The type to move the fields out to.
    pub(crate) fields: Option<(Visibility, Ident)>,
    /// Whether a payload may own a node. `WType` refuses one that is seen to.
    pub(crate) payloads_may_own_nodes: bool,
    pub(crate) wording: Wording,
}

/// The messages whose fix is spelled in the options of the macro that asked.
pub(crate) struct Wording {
    /// For the name of a trait.
    pub(crate) needs_std: fn(&str) -> String,
    /// For the name of a trait.
    pub(crate) needs_serde: fn(&str) -> String,
    /// For an example of a value.
    pub(crate) give_placeholder: fn(&str) -> String,
}

impl Request {
    /// What `#[wtype(…)]` asks for.
    pub(crate) fn of_derive(options: &TypeOptions) -> Self {
        Self {
            traits: options.stack_safe.clone(),
            derives: Vec::new(),
            max_depth: options.max_depth.clone(),
            placeholder: options.placeholder.clone(),
            crate_path: options.crate_path.clone(),
            fields: None,
            payloads_may_own_nodes: false,
            wording: Wording {
                needs_std: |_| {
                    "only `stack_safe(Drop)` works without wtype-core's feature `std`; enable it, or use `#[derive]`"
                        .to_owned()
                },
                needs_serde: |name| {
                    format!(
                        "`stack_safe({name})` needs wtype-core's feature `serde`; enable it in Cargo.toml"
                    )
                },
                give_placeholder: |example| format!("add `#[wtype(placeholder = {example})]`"),
            },
        }
    }

    /// Where this trait is asked for, if it is.
    pub(crate) fn wants(&self, wanted: Trait) -> Option<Span> {
        self.traits.iter().find(|(name, _)| *name == wanted).map(|(_, span)| *span)
    }

    /// The derive that was taken off the type for this trait, if one was.
    pub(crate) fn derive_of(&self, derived: Trait) -> Option<&Path> {
        self.derives.iter().find(|(name, _)| *name == derived).map(|(_, path)| path)
    }
}
