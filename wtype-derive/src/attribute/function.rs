//! Puts the body of a function behind the guard.
//!
//! The body stays the group of tokens that the user wrote. Its edition then still decides when temporaries are
//! dropped, and a syntax that `syn` does not know is no obstacle.

mod future;
mod in_place;
mod parameters;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, ReturnType, Signature, Token, Type, Visibility, parse_quote};

use self::parameters::Parameters;
use crate::input::attribute_options::Options;
use crate::safe::serde::depth::Limit;
use crate::syntax::tokens::refilled;

pub(super) struct Function {
    pub(super) attributes: Vec<Attribute>,
    visibility: Visibility,
    default: Option<Token![default]>,
    pub(super) signature: Signature,
    inner_attributes: Vec<Attribute>,
    body: Group,
}

/// How a function is to be guarded.
pub(super) struct Guard<'o> {
    private: TokenStream,
    options: &'o Options,
    pub(super) role: Role<'o>,
    /// Whether the function is known to be in an `impl` block.
    pub(super) is_associated: bool,
}

pub(super) enum Role<'o> {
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

impl<'o> Guard<'o> {
    pub(super) fn new(options: &'o Options) -> Self {
        Self { private: options.private(), options, role: Role::Plain, is_associated: false }
    }

    fn room(&self) -> TokenStream {
        self.options.room.as_ref().map_or(quote!(0), ToTokens::to_token_stream)
    }
}

/// Whether a signature is next.
pub(super) fn starts_here(input: ParseStream<'_>) -> bool {
    let qualifiers = |input: ParseStream<'_>| {
        input.parse::<Option<Token![const]>>()?;
        input.parse::<Option<Token![async]>>()?;
        input.parse::<Option<Token![unsafe]>>()?;
        input.parse::<Option<syn::Abi>>()?;
        input.parse::<Token![fn]>()
    };
    qualifiers(&input.fork()).is_ok()
}

impl Parse for Function {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse()?);
        let (default, signature) = (input.parse()?, input.parse::<Signature>()?);
        let Some(body) = braces(input.parse()?) else {
            let message =
                "this function has no body to guard; put `#[stack_safe]` on each one that implements it";
            return Err(syn::Error::new(signature.ident.span(), message));
        };
        let split = |input: ParseStream<'_>| Ok((Attribute::parse_inner(input)?, input.parse()?));
        let (inner_attributes, statements) = split.parse2(body.stream())?;
        let body = refilled(&body, statements);
        Ok(Self { attributes, visibility, default, signature, inner_attributes, body })
    }
}

/// The block, also if it is a `macro_rules!` fragment.
fn braces(token: TokenTree) -> Option<Group> {
    let TokenTree::Group(group) = token else { return None };
    match group.delimiter() {
        Delimiter::Brace => Some(group),
        Delimiter::None => braces(group.stream().into_iter().next()?),
        _ => None,
    }
}

impl Function {
    pub(super) fn guarded(mut self, guard: &Guard<'_>) -> TokenStream {
        let body = if self.signature.asyncness.is_some() {
            future::in_async_function(&mut self, guard)
        } else {
            self.body = future::with_guarded_result(&self.body, guard);
            match guard.role {
                Role::Plain if self.has("track_caller") || in_place::infers_from_signature(&self) => {
                    in_place::guarded(&mut self, guard)
                }
                _ => self.in_closure(guard),
            }
        };
        let (private, Self { attributes, visibility, default, signature, inner_attributes, .. }) =
            (&guard.private, &self);
        let needs_std = quote! {
            ::core::compile_error!("`#[stack_safe]` on a function needs wtype-core's feature `std`; enable it in Cargo.toml");
        };
        quote! {
            #(#attributes)*
            #visibility #default #signature {
                #(#inner_attributes)*
                #private::needs_std!(#needs_std);
                #body
            }
        }
    }

    fn has(&self, name: &str) -> bool {
        self.attributes.iter().any(|attribute| attribute.path().is_ident(name))
    }

    fn in_closure(&mut self, guard: &Guard<'_>) -> TokenStream {
        let Parameters { names, patterns } = Parameters::take(&mut self.signature);
        let (private, output, body) = (&guard.private, self.output(), self.body_with_receiver());
        let closure = quote!(move |(#(#patterns,)*)| -> #output #body);
        let call = |arguments: &[Ident]| match &guard.options.room {
            Some(room) => quote!(#private::call_with_room(#room, (#(#arguments,)*), #closure)),
            // A closure that is always inlined would lose the target's features.
            None if self.has("target_feature") => quote!(#private::call((#(#arguments,)*), #closure)),
            None => quote!(#private::call((#(#arguments,)*), #[inline(always)] #closure)),
        };
        match (&guard.role, &names[..]) {
            (Role::Debug, [formatter]) => {
                let call = call(&names);
                quote!(#private::debug(#formatter, move |#formatter| #call))
            }
            (Role::Drop, []) => quote!(#private::call_to_drop((), #closure)),
            (Role::Writes(limit), [serializer]) => {
                let body = limit.writing(call(&[parse_quote!(__serializer)]));
                quote!(use #private as __w; let __serializer = #serializer; #body)
            }
            (Role::Reads(limit), _) => {
                let body = limit.visiting(call(&names));
                quote!(use #private as __w; #body)
            }
            _ => call(&names),
        }
    }

    /// The body, after a statement that makes a closure take `self` whole and not field by field.
    ///
    /// There is a statement in any case, since a block of one expression would draw `unused_braces`.
    fn body_with_receiver(&self) -> Group {
        let first = match self.signature.receiver() {
            Some(syn::Receiver { self_token, .. }) => quote!(let _ = &#self_token;),
            None => quote!(let () = ();),
        };
        let statements = self.body.stream();
        refilled(&self.body, quote!(#first #statements))
    }

    /// The type of the result, with `_` for each `impl Trait`. Stating it makes `?` and coercions work as before.
    fn output(&self) -> Type {
        struct Infer;
        impl VisitMut for Infer {
            fn visit_type_mut(&mut self, ty: &mut Type) {
                match ty {
                    Type::ImplTrait(_) => *ty = parse_quote!(_),
                    _ => visit_mut::visit_type_mut(self, ty),
                }
            }
        }
        let ReturnType::Type(_, ty) = &self.signature.output else { return parse_quote!(()) };
        let mut ty = (**ty).clone();
        Infer.visit_type_mut(&mut ty);
        ty
    }
}
