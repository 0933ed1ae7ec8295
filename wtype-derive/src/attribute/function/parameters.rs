//! Moves the patterns of a function's parameters to its guarded body.

use std::mem;

use quote::format_ident;
use syn::{FnArg, Ident, Pat, Signature, parse_quote};

use crate::syntax::tokens::generated;

pub(super) struct Parameters {
    /// What the signature now calls them. A plain name stays, for rustdoc and for other attributes.
    pub(super) names: Vec<Ident>,
    /// What the user wrote.
    pub(super) patterns: Vec<Pat>,
}

impl Parameters {
    /// The receiver stays where it is, and so does a parameter with an attribute, which may be a `cfg`. The body
    /// captures those.
    pub(super) fn take(signature: &mut Signature) -> Self {
        let (mut names, mut patterns) = (Vec::new(), Vec::new());
        for (index, parameter) in signature.inputs.iter_mut().enumerate() {
            let FnArg::Typed(parameter) = parameter else { continue };
            if !parameter.attrs.is_empty() {
                continue;
            }
            let name = match &*parameter.pat {
                // In a macro's output, two parameters may differ by hygiene alone.
                Pat::Ident(plain) if !names.contains(&plain.ident) => generated(&plain.ident),
                _ => format_ident!("__argument{index}"),
            };
            let pattern = mem::replace(&mut *parameter.pat, parse_quote!(#name));
            // What `_` matches would be dropped after all the others.
            patterns.push(if let Pat::Wild(_) = pattern { parse_quote!(#name) } else { pattern });
            names.push(name);
        }
        Self { names, patterns }
    }
}
