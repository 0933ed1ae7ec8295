//! The calls of wtype-core that guard one function, and the closures and futures in it.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, FnArg};

use super::Function;
use crate::input::attribute_options::Options;
use crate::safe::serde::depth::Limit;
use crate::syntax::tokens::words;

/// The `impl` block that had the attribute.
#[derive(Clone)]
pub(in crate::attribute) struct Owner {
    /// The trait's name, or nothing.
    pub(in crate::attribute) implemented: String,
    /// The type's name.
    pub(in crate::attribute) name: String,
}

pub(in crate::attribute) enum Role<'o> {
    Plain,
    /// `Debug::fmt`, which needs more room for `{:#?}`.
    Debug,
    /// `Drop::drop`, which must not panic.
    Drop,
    /// `Serialize::serialize`, with a limit.
    Writes(Limit<'o>),
    /// A function of `Deserialize` or `Visitor`, with a limit.
    Reads(Limit<'o>),
}

impl<'o> Role<'o> {
    pub(in crate::attribute) fn of(function: &Function, owner: &Owner, options: &'o Options) -> Self {
        let (signature, max_depth) = (&function.signature, options.max_depth.as_ref());
        let limit = max_depth.map(|_| Limit { name: owner.name.clone(), max_depth, buffers: false });
        match (owner.implemented.as_str(), signature.ident.to_string().as_str(), limit) {
            ("Debug", "fmt", _) if words(&signature.inputs).contains("Formatter") => Self::Debug,
            ("Drop", "drop", _) => Self::Drop,
            ("Serialize", "serialize", Some(limit)) => Self::Writes(limit),
            ("Deserialize", "deserialize", Some(limit)) => Self::Reads(limit),
            ("Visitor", name, Some(limit)) if name.starts_with("visit_") => Self::Reads(limit),
            _ => Self::Plain,
        }
    }
}

pub(in crate::attribute) struct Guard<'o> {
    pub(super) private: TokenStream,
    pub(super) role: Role<'o>,
    pub(super) room: Option<&'o Expr>,
    /// The room of a closure or a future, which must not capture a parameter to work it out.
    deferred_room: Option<&'o Expr>,
    /// Whether the function is known to be in an `impl` block.
    pub(super) is_associated: bool,
    has_target_features: bool,
}

impl<'o> Guard<'o> {
    pub(in crate::attribute) fn new(
        function: &Function,
        owner: Option<&Owner>,
        options: &'o Options,
    ) -> Self {
        let room = options.room.as_ref();
        let is_in_room = |input: &FnArg| match input {
            FnArg::Receiver(_) => words(room).contains("self"),
            FnArg::Typed(typed) => !words(room).is_disjoint(&words(&typed.pat)),
        };
        Self {
            private: options.private(),
            role: owner.map_or(Role::Plain, |owner| Role::of(function, owner, options)),
            room,
            deferred_room: room.filter(|_| !function.signature.inputs.iter().any(is_in_room)),
            is_associated: owner.is_some(),
            has_target_features: function.has("target_feature"),
        }
    }

    /// The body of the function, whose parameters are now called `names`.
    pub(super) fn function(&self, names: &[Ident], closure: TokenStream) -> TokenStream {
        let (private, call) = (&self.private, self.call(self.room, &closure));
        match (&self.role, names) {
            (Role::Debug, [formatter]) => quote!(#private::debug(#formatter, move |#formatter| #call)),
            (Role::Drop, []) => quote!(#private::run_to_drop(#closure)),
            (Role::Writes(limit), [_]) => {
                let body = limit.writing(call);
                quote!(use #private as __w; #body)
            }
            (Role::Reads(limit), _) => {
                let body = limit.visiting(call);
                quote!(use #private as __w; #body)
            }
            _ => call,
        }
    }

    /// The body of a closure that the user wrote.
    pub(super) fn closure(&self, statements: &TokenStream) -> TokenStream {
        self.call(self.deferred_room, &quote!(|| { #statements }))
    }

    pub(super) fn future(&self, block: impl ToTokens) -> TokenStream {
        let (private, room) = (&self.private, or_zero(self.deferred_room));
        quote!(#private::guard_future(|| #room, #block))
    }

    fn call(&self, room: Option<&Expr>, closure: &TokenStream) -> TokenStream {
        let private = &self.private;
        // Inlined, a closure would lose the target's features. In a debug build it would take its frame, which may be
        // large, before the check.
        let inline =
            (!self.has_target_features).then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
        match room {
            Some(room) => quote!(#private::call_with_room(#private::PhantomData, #room, #closure)),
            None => quote!(#private::call(#private::PhantomData, #inline #closure)),
        }
    }
}

pub(super) fn or_zero(room: Option<&Expr>) -> TokenStream {
    room.map_or(quote!(0), ToTokens::to_token_stream)
}
