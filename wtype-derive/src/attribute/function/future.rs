//! Guards an `async fn`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{ReturnType, Signature, Type, parse_quote};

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
    // Stable Rust allows these two only in an `async fn`.
    if diverges || elides_in_a_bound(signature) {
        return quote!(#future.await);
    }
    let output = match &signature.output {
        ReturnType::Type(_, ty) => ty.to_token_stream(),
        ReturnType::Default => quote!(()),
    };
    signature.asyncness = None;
    // This `impl` is of our edition, so it captures every lifetime as the `async` did.
    signature.output = parse_quote!(-> impl ::core::future::Future<Output = #output>);
    future
}

/// Whether a parameter is like `impl Iterator<Item = &T>`.
fn elides_in_a_bound(signature: &Signature) -> bool {
    #[derive(Default)]
    struct Finder {
        is_in_a_bound: bool,
        has_found: bool,
    }
    impl Visit<'_> for Finder {
        fn visit_type(&mut self, ty: &Type) {
            let outer = self.is_in_a_bound;
            self.has_found |= outer && matches!(ty, Type::Reference(it) if it.lifetime.is_none());
            self.is_in_a_bound |= matches!(ty, Type::ImplTrait(_));
            visit::visit_type(self, ty);
            self.is_in_a_bound = outer;
        }

        fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
            self.has_found |= self.is_in_a_bound && lifetime.ident == "_";
        }

        fn visit_parenthesized_generic_arguments(&mut self, _: &syn::ParenthesizedGenericArguments) {}
    }
    let mut finder = Finder::default();
    signature.inputs.iter().for_each(|input| finder.visit_fn_arg(input));
    finder.has_found
}
