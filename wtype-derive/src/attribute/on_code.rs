//! The attribute on a function or an `impl` block, which reaches the code in steps.
//!
//! 1. `#[stack_safe]` reports mistakes, and leaves the item untouched under a `cfg_attr`. So clippy and rustdoc see
//!    what the user wrote.
//! 2. [`Step::Queue`] puts an attribute last on each function. So other macros see what the user wrote too.
//! 3. [`Step::Guard`] guards whatever they have made of it.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, LitStr, bracketed, parse_quote};

use super::function::{Function, Guard, Owner};
use super::on_impl;
use crate::input::attribute_options::{Options, Place};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::words;

/// What the hidden attribute is to do. It is written in brackets, before the user's options.
enum Step {
    Queue,
    /// Names `room` in the code that clippy sees, or the constants in it would be dead.
    MentionRoom,
    Guard(Option<Owner>),
}

/// The user's options, read and as tokens.
#[derive(Clone, Copy)]
pub(super) struct Written<'o>(pub(super) &'o Options, pub(super) &'o TokenStream);

impl Written<'_> {
    fn meta(self, step: &Step) -> TokenStream {
        let step = match step {
            Step::Queue => quote!(queue),
            Step::MentionRoom => quote!(mention_room),
            Step::Guard(None) => quote!(guard),
            Step::Guard(Some(Owner { implemented, name })) => quote!(guard #implemented #name),
        };
        let (private, options) = (self.0.private(), self.1);
        quote!(#private::guard_code([#step] #options))
    }
}

pub(super) fn first_step(
    item: TokenStream,
    place: Place,
    written: Written<'_>,
    errors: &Errors,
) -> TokenStream {
    let checked = match place {
        Place::Impl => on_impl::check(item.clone(), written.0, errors),
        _ => syn::parse2(item.clone()).map(|function: Function| {
            if let Some(constness) = function.signature.constness {
                errors
                    .at(constness, "a `const fn` cannot check the stack; remove `const` or `#[stack_safe]`");
            }
        }),
    };
    checked.unwrap_or_else(|error| errors.push(error));
    let queue = written.meta(&Step::Queue);
    let mention = (!words(&written.0.room).is_empty()).then(|| written.meta(&Step::MentionRoom)).into_iter();
    quote!(#[cfg_attr(not(any(clippy, doc)), #queue)] #(#[cfg_attr(clippy, #mention)])* #item)
}

/// Another macro may have copied the attribute to an item that has no body, such as a trait's method. That stays.
pub(crate) fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let (step, tokens) = match step_and_options.parse2(arguments) {
        Ok(read) => read,
        Err(error) => return error.into_compile_error(),
    };
    let options = Options::read(tokens.clone(), Place::Impl, &Errors::default());
    let change = |mut function: Function, owner: Option<Owner>| match &step {
        Step::Queue => {
            let meta = Written(&options, &tokens).meta(&Step::Guard(owner));
            let attribute: Attribute = parse_quote!(#[#meta]);
            function.attributes.push(attribute);
            function.into_token_stream()
        }
        Step::MentionRoom => function.mentioning(&options.room),
        Step::Guard(owner) => {
            let guard = Guard::new(&function, owner.as_ref(), &options);
            function.guarded(&guard)
        }
    };
    match syn::parse2(item.clone()) {
        Ok(function) => change(function, None),
        Err(_) if matches!(step, Step::Guard(_)) => item,
        Err(_) => {
            on_impl::each_function(item.clone(), &options, |function, owner| change(function, Some(owner)))
                .unwrap_or(item)
        }
    }
}

fn step_and_options(input: ParseStream<'_>) -> syn::Result<(Step, TokenStream)> {
    let content;
    bracketed!(content in input);
    let text = || content.parse().map(|text: LitStr| text.value());
    let step = match content.parse::<Ident>()?.to_string().as_str() {
        "queue" => Step::Queue,
        "mention_room" => Step::MentionRoom,
        _ if content.is_empty() => Step::Guard(None),
        _ => Step::Guard(Some(Owner { implemented: text()?, name: text()? })),
    };
    Ok((step, input.parse()?))
}
