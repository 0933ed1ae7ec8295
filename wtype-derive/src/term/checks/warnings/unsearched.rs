//! Warns when `every` is asked for a payload's type. `walks/unsearched.rs` in wtype-core has the mechanism.

use std::collections::HashSet;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::LitStr;

use super::notes;
use crate::syntax::tokens::text;
use crate::term::checks::suspects::nested_types;
use crate::write::context::Context;

/// The kernel's `__warn_if_payload`. It warns once, at the first field that holds the type sought.
pub(in crate::term) fn warn_if_payload(cx: &Context<'_>) -> Option<TokenStream> {
    // Cranelift refuses `sym`. A macro runs in the compiler's process, so these are the compiler's arguments.
    if std::env::args_os().any(|argument| argument.to_string_lossy().contains("codegen-backend")) {
        return None;
    }
    let (sought, is_alone, mut seen) = (cx.parameter("P"), cx.parameter("IS_ALONE"), HashSet::new());
    let (types, warnings): (Vec<_>, Vec<_>) = (cx.model.fields().filter(|field| field.is_checked))
        .flat_map(|field| field.piece.payloads().map(|ty| (ty, field.span)))
        .flat_map(|(ty, span)| nested_types(cx, ty).into_iter().map(move |ty| (ty, span)))
        .filter(|(ty, _)| seen.insert(text(ty)))
        .map(|(ty, span)| (ty, warning(&notes::unsearched_payload(cx, ty), span)))
        .unzip();
    let in_no_field = warning(&notes::unsearched_type(cx), cx.model.name().span());
    let ends = ".endif\n".repeat(types.len() + 2);
    let held: Vec<_> = (0..types.len()).map(|place| format_ident!("__T{place}")).collect();
    // Rust 1.85 panics at a lifetime in a `sym`, so each type reaches it as a parameter.
    // SAFETY: each line is a directive that emits nothing, and `warning` keeps the user's text within its quotes.
    Some(quote! {
        #[cfg(all(debug_assertions, not(clippy), any(target_arch = "x86_64", target_arch = "aarch64")))]
        fn __warn_if_payload<#sought, const #is_alone: __w::bool>() {
            fn __compare<#sought, const #is_alone: __w::bool, __Own, #(#held: ?__w::Sized),*>() {
                unsafe {
                    ::core::arch::asm!(
                        #(".ifc {sought},{}", #warnings, ".else",)*
                        ".if {is_alone}", ".ifnc {sought},{own}", #in_no_field, #ends,
                        #(sym __w::symbol_of::<#held>,)*
                        sought = sym __w::symbol_of::<#sought>,
                        own = sym __w::symbol_of::<__Own>,
                        is_alone = const #is_alone as __w::u8,
                        options(nomem, nostack, preserves_flags),
                    )
                }
            }
            __compare::<#sought, #is_alone, Self, #(#types),*>()
        }
    })
}

/// A type can hold any literal, so what means something to the template, its lints or the assembler is left out.
fn warning(note: &str, span: Span) -> LitStr {
    let is_inert = |it: &char| !it.is_control() && !matches!(it, '"' | '\\' | '{' | '}' | ';');
    LitStr::new(&format!(".warning \"{}\"", note.chars().filter(is_inert).collect::<String>()), span)
}
