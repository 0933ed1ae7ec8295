#![doc = include_str!("../README.md")]

// Each of these uses only the ones before it.
mod syntax;

mod visit;

mod shape;

mod input;

mod write;

mod safe;

mod term;

mod attribute;

#[cfg(test)]
mod snapshots;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(WType, attributes(wtype))]
pub fn derive_w_type(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    term::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[doc = include_str!("stack_safe.md")]
#[proc_macro_attribute]
pub fn stack_safe(
    options: proc_macro::TokenStream,
    item: proc_macro::TokenStream,
) -> proc_macro::TokenStream {
    attribute::expand(options.into(), item.into()).into()
}

#[doc = include_str!("visit/visit.md")]
#[proc_macro_derive(Visit, attributes(visit))]
pub fn derive_visit(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    visit::derive::expand(input.into(), visit::Access::Read)
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

#[doc = include_str!("visit/visit_mut.md")]
#[proc_macro_derive(VisitMut, attributes(visit))]
pub fn derive_visit_mut(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    visit::derive::expand(input.into(), visit::Access::Write)
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

#[doc = include_str!("visit/visitor.md")]
#[proc_macro_attribute]
pub fn visitor(options: proc_macro::TokenStream, item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    visit::visitor::expand(options.into(), item.into()).into()
}

/// Does the work of `#[stack_safe]` on a type. Unlike an attribute, a derive sees the type with `cfg` resolved.
#[doc(hidden)]
#[proc_macro_derive(StackSafe, attributes(__stack_safe, serde))]
pub fn derive_stack_safe(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    attribute::on_type::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Does the work of `#[stack_safe]` on a function or an `impl` block, in the builds that run it.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn guard_code(step: proc_macro::TokenStream, item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    attribute::on_code::expand(step.into(), item.into()).into()
}
