//! Asks whether each payload holds the root, through types that a macro cannot read.
//!
//! This replaces impls that the compiler would supply, so it is for `cfg(clippy)` only.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Ident, Lifetime, Type, parse_quote};

use super::doubts::is_doubtful;
use super::notes;
use super::statements::{as_type, warn_unless_send};
use crate::input::derive_options::ClippyCheck;
use crate::input::model::Field;
use crate::shape::piece::Piece;
use crate::syntax::tokens::{distinct, last_segment, plain_path, text, type_arguments, unraw, words};
use crate::term::checks::suspects::Suspects;
use crate::write::bounds;
use crate::write::context::Context;
use crate::write::lifetimes::map_lifetimes;

/// One type to ask about, and what to say if it holds the root.
struct Question {
    subject: Subject,
    span: Span,
    note: String,
    /// What to say if the compiler cannot tell, where that is likely to hide children.
    doubt: Option<String>,
}

enum Subject {
    Type(TokenStream),
    TypeOrConstant(Ident),
}

impl Subject {
    fn ask(&self, expression: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
        match self {
            Self::Type(ty) => expression(ty.clone()),
            Self::TypeOrConstant(name) => as_type(name, expression),
        }
    }
}

pub(super) fn check(cx: &Context<'_>) -> Option<TokenStream> {
    let model = cx.model;
    let setting = model.options.clippy_check.map(|(setting, _)| setting);
    // A wrapper does not know the roots that it serves, so they ask about it.
    if setting == Some(ClippyCheck::Off) || model.is_wrapper() {
        return None;
    }
    let questions: Vec<_> = model.fields().flat_map(|field| questions(cx, field)).collect();
    // A root cannot know that no part will ask: one that it does not hold is not listed.
    let impls = (!model.is_part()).then(|| switched_impls(cx, setting == Some(ClippyCheck::Send)));
    let functions = (!questions.is_empty()).then(|| functions(cx, &questions));
    (impls.is_some() || functions.is_some()).then(|| quote!(#impls #functions))
}

/// Outside [`functions`], each of these holds exactly when the compiler's own impl would.
fn switched_impls(cx: &Context<'_>, with_send: bool) -> TokenStream {
    let (any, types) = (cx.lifetime("'x"), distinct(cx.model.fields().map(|field| &field.ty)));
    let fields = quote!((#(#types,)*));
    let unwind = [quote!(::core::panic::UnwindSafe), quote!(::core::panic::RefUnwindSafe)]
        .map(|auto| cx.impl_header(auto.clone(), &[quote!(for<#any> __w::Seen<Self, #fields>: #auto)]));
    let send = with_send.then(|| {
        let (own, (parameters, _, clause)) = (&cx.model.own, cx.model.generics.split_for_impl());
        let declared: Vec<_> = clause.iter().flat_map(|clause| &clause.predicates).collect();
        // Unless the fields pass through a generic associated type, the compiler does not see that a cycle through a
        // type with a lifetime has closed, and stops with E0275. It is declared here so that safety does not rest on `__w`.
        let same = quote! {
            trait __Same { type Is<__Fields>; }
            impl __Same for () { type Is<__Fields> = __Fields; }
        };
        let fields = quote!(<() as __Same>::Is<#fields>);
        // SAFETY: each impl requires the trait of every field, as the compiler's does, whatever `__w` is.
        let impls = [quote!(::core::marker::Send), quote!(::core::marker::Sync)].map(|auto| {
            quote! {
                unsafe impl #parameters #auto for #own
                where #(#declared,)* for<#any> (#fields, __w::Seen<Self, ()>): #auto {}
            }
        });
        let marker = cx.impl_header(quote!(__w::SwitchesSend), &[]);
        quote!(#same #(#impls)* #marker {})
    });
    let marker = cx.impl_header(quote!(__w::Switches), &[]);
    quote!(#(#unwind {})* #marker {} #send)
}

/// One function answers each question where the root lacks the auto traits, and one compares that with the answer
/// where it has them. Neither is ever called.
fn functions(cx: &Context<'_>, questions: &[Question]) -> TokenStream {
    let (own, root, setting) = (&cx.model.own, &cx.model.root, cx.parameter("Setting"));
    let mut generics = cx.model.generics.clone();
    // Clippy objects to a parameter of a function that has bounds in two places.
    let inline = generics.type_params_mut().filter(|it| !it.bounds.is_empty());
    let inline: Vec<_> = inline.map(|it| (it.ident.clone(), std::mem::take(&mut it.bounds))).collect();
    let inline = inline.iter().map(|(name, bounds)| quote!(#name: #bounds));
    generics.params.push(parse_quote!(#setting: __w::Setting));
    let (parameters, _, clause) = generics.split_for_impl();
    let auto = quote!(
        ::core::panic::UnwindSafe
            + ::core::panic::RefUnwindSafe
            + ::core::marker::Send
            + ::core::marker::Sync
    );
    let (declared, assumed) = (clause.iter().flat_map(|it| &it.predicates), bounds::on_parameters(cx, &auto));
    let mut lifetimes = Vec::new();
    let any_root = with_fresh_lifetimes(cx, root.to_token_stream(), &mut lifetimes);
    let clause =
        quote!(where #(#inline,)* #(#declared,)* #(#assumed,)* for<#(#lifetimes),*> __w::Tag<#any_root>);

    let answers = questions.iter().map(|question| {
        question
            .subject
            .ask(|ty| quote!((<__w::Auto<#ty, #root>>::IS_UNWIND_SAFE, <__w::Auto<#ty, #root>>::IS_SEND)))
    });
    let opaque = questions.iter().map(|_| quote!((impl __w::Sized, impl __w::Sized)));
    let names: Vec<_> = (0..questions.len()).map(|index| format_ident!("__answer{index}")).collect();
    let warnings = questions.iter().zip(&names).map(|(question, without)| {
        let answer = question.subject.ask(|ty| {
            quote!(__w::given(<__w::Probe<#ty, #root>>::CONTENTS, (
                __w::given(<__w::Auto<#ty, #root>>::IS_UNWIND_SAFE, #without.0),
                __w::given(<__w::Auto<#ty, #root>>::IS_SEND, #without.1),
            )))
        });
        let doubt = question.doubt.as_ref().map(|note| {
            let answer = question.subject.ask(|ty| {
                quote!(__w::given(
                    <__w::Probe<#ty, #root>>::CONTENTS,
                    __w::given(<__w::Auto<#ty, #root>>::ROOT_SWITCHES, __w::failing(
                        <__w::Auto<#ty, #root>>::IS_UNWIND_SAFE,
                        <__w::Auto<#ty, #root>>::IS_SEND,
                    )),
                ))
            });
            warn_unless_send(answer, question.span, note)
        });
        let warning = warn_unless_send(answer, question.span, &question.note);
        quote!(#warning #doubt)
    });
    quote! {
        use __w::OrLacks as _;

        fn __without #parameters (_: __w::PhantomData<(#own, #setting)>) -> (#(#opaque,)*)
        #clause: __w::Switch<Setting = #setting>
        {
            (#(#answers,)*)
        }

        #[warn(deprecated_in_future)]
        fn __check #parameters (_: __w::PhantomData<(#own, #setting)>)
        #clause: __w::Switch<Setting = __w::Assumed<#setting>>
        {
            let (#(#names,)*) = __without(__w::PhantomData::<(#own, __w::Assumed<#setting>)>);
            #(#warnings)*
        }
    }
}

/// A `where` clause about `Term<'a>` is chosen for `Term<'static>` too, and would then require the two to be equal.
fn with_fresh_lifetimes(cx: &Context<'_>, tokens: TokenStream, fresh: &mut Vec<Lifetime>) -> TokenStream {
    map_lifetimes(tokens, &mut |_| {
        let lifetime = cx.lifetime(&format!("'any{}_", fresh.len()));
        fresh.push(lifetime.clone());
        lifetime.ident
    })
}

/// Each type in a payload is asked about apart, because one that never has the traits leaves the whole unknown.
/// All get the same note, which the compiler prints once.
fn questions(cx: &Context<'_>, field: &Field<'_>) -> Vec<Question> {
    let (model, mut questions) = (cx.model, Vec::new());
    let mut suspects = Suspects::in_payloads(cx, field);
    for piece in field.piece.all() {
        let (Piece::Part(part) | Piece::Wrapper { wrapper: part, .. }) = piece else { continue };
        let Some(path) = plain_path(&part.ty) else { continue };
        let root = unraw(&last_segment(&model.root).ident);
        let wraps_a_child = type_arguments(path).iter().any(|it| words(it).contains(&root));
        if wraps_a_child || matches!(piece, Piece::Wrapper { .. }) {
            let subject = Subject::Type(quote!(<#path as __w::Layered>::Layer<()>));
            questions.push(Question {
                subject,
                span: field.span,
                note: notes::wrapper(cx, path),
                doubt: None,
            });
        } else {
            suspects.add_arguments(cx, path);
        }
    }
    let is_parameter = |ty: &&Type| {
        plain_path(ty).is_some_and(|path| model.generics.type_params().any(|it| path.is_ident(&it.ident)))
    };
    let types = distinct(suspects.types.into_iter().filter(|ty| !is_parameter(ty)));
    let capitals = distinct(suspects.capitals);
    let names: Vec<_> = types.iter().map(text).chain(capitals.iter().map(text)).collect();
    let (note, doubt) = (notes::payload(cx, &names), notes::doubt(cx, &names));
    let types = types.iter().map(|ty| (Subject::Type(ty.to_token_stream()), is_doubtful(cx, ty)));
    let capitals = capitals.into_iter().map(|name| (Subject::TypeOrConstant(name.clone()), false));
    questions.extend(types.chain(capitals).map(|(subject, doubtful)| Question {
        subject,
        span: field.span,
        note: note.clone(),
        doubt: doubtful.then(|| doubt.clone()),
    }));
    questions
}
