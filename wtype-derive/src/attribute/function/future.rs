//! Guards an `async fn`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Generics, Lifetime, ReturnType, Signature, Type, parse_quote};

use super::parameters::Parameters;
use super::{Function, Guard};
use crate::syntax::tokens::peel;

/// Makes it a function that returns the guarded future. Awaiting that in an `async fn` would hold the arguments in two
/// futures, and halve the layers of calls that the compiler accepts.
pub(super) fn guarded(function: &mut Function, guard: &Guard<'_>) -> TokenStream {
    let body = Parameters::of_function(&mut function.signature).around(&function.body);
    let (private, output) = (&guard.private, function.output());
    let diverges = matches!(peel(&output), Type::Never(_));
    // An async block has no place for its type, and takes it from the first `return`.
    let typed = (!diverges)
        .then(|| quote!(if let #private::Some(__result) = #private::None::<#output> { return __result; }));
    let future = guard.future(quote!(async move { #typed #body }));

    let signature = &mut function.signature;
    // Stable Rust allows this only in an `async fn`.
    if diverges {
        return quote!(#future.await);
    }
    let output = match &signature.output {
        ReturnType::Type(_, ty) => ty.to_token_stream(),
        ReturnType::Default => quote!(()),
    };
    name_lifetimes_in_bounds(signature);
    signature.asyncness = None;
    // This `impl` is of our edition, so it captures every lifetime as the `async` did.
    signature.output = parse_quote!(-> impl ::core::future::Future<Output = #output>);
    future
}

/// Names each lifetime that a parameter like `impl Iterator<Item = &T>` elides, which only an `async fn` may.
fn name_lifetimes_in_bounds(signature: &mut Signature) {
    struct Namer<'g> {
        is_in_a_bound: bool,
        generics: &'g mut Generics,
    }
    impl VisitMut for Namer<'_> {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            let outer = self.is_in_a_bound;
            match ty {
                Type::FnPtr(_) => return,
                Type::ImplTrait(_) => self.is_in_a_bound = true,
                Type::Reference(it) if outer => _ = it.lifetime.get_or_insert(parse_quote!('_)),
                _ => {}
            }
            visit_mut::visit_type_mut(self, ty);
            self.is_in_a_bound = outer;
        }

        fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
            if self.is_in_a_bound && lifetime.ident == "_" {
                let index = self.generics.lifetimes().count();
                *lifetime = Lifetime::new(&format!("'__elided{index}"), Span::call_site());
                self.generics.params.insert(index, parse_quote!(#lifetime));
            }
        }

        fn visit_parenthesized_generic_arguments_mut(&mut self, _: &mut syn::ParenthesizedGenericArguments) {}
    }
    let mut namer = Namer { is_in_a_bound: false, generics: &mut signature.generics };
    signature.inputs.iter_mut().for_each(|input| namer.visit_fn_arg_mut(input));
}
