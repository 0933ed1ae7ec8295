//! Writes the impls of `derive(Visit)` and `derive(VisitMut)`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{DeriveInput, Ident};

use super::node::{Field, Node, Route};
use super::parameters::Parameters;
use super::{Access, glue};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{
    deprecated_names, distinct, generated, generated_at, is_plain, unraw, with_generated, words,
};
use crate::syntax::{fragments, nesting};

pub(crate) fn expand(input: TokenStream, access: Access) -> syn::Result<TokenStream> {
    nesting::check(input.clone())?;
    let declaration = fragments::declaration(input)?;
    let errors = Errors::default();
    let node = Node::new(&declaration, &errors);
    let writer = Writer { parameters: Parameters::new(&node), node: &node, errors: &errors };
    let impls = match access {
        Access::Read => [writer.identity(), writer.visit()].into_iter().collect(),
        Access::Write => writer.visit_mut(),
    };
    let impls = with_generated(impls, &deprecated_names(&declaration));
    let (private, allowed) = (node.options.private(), node.allowed_lints());
    // The impls are written despite mistakes, so that the type's users add no errors of their own. Where both derives
    // report one, rustc shows it once.
    let errors = errors.into_tokens();
    Ok(quote! {
        #(#allowed)*
        const _: () = {
            use #private::{self as __w, Unknown as _};
            #impls
        };
        #errors
    })
}

struct Writer<'w> {
    node: &'w Node<'w>,
    parameters: Parameters<'w>,
    errors: &'w Errors,
}

impl Writer<'_> {
    /// The key is a pointer to the type itself, if that has no parameters. Otherwise it has a marker that nothing else can
    /// name, the key of each tied parameter, and the other parameters as they are. Neither form uses a path, which
    /// `crate = …` could redirect.
    fn identity(&self) -> TokenStream {
        let DeriveInput { ident, generics, .. } = self.node.declaration;
        let Parameters { tied, exact, .. } = &self.parameters;
        let (marker, key) = if generics.params.is_empty() {
            (quote!(), quote!(*const Self))
        } else {
            let (names, types): (Vec<_>, Vec<_>) =
                generics.const_params().map(|it| (&it.ident, &it.ty)).unzip();
            (
                quote!(pub struct __Marker<#(const #names: #types),*>;),
                quote!((__Marker<#({ #names }),*>, #(<#tied as __w::Identity>::Key,)* #(*const #exact,)*)),
            )
        };
        let (borrows, name) = (generics.lifetimes().next().is_some(), unraw(ident));
        let flat = self.flat();
        let header = self.header(quote!(__w::Identity), None, &[]);
        quote! {
            #marker
            #[automatically_derived]
            unsafe #header {
                type Key = #key;
                const BORROWS: __w::bool = #borrows #(| <#tied as __w::Identity>::BORROWS)*;
                const FINGERPRINT: __w::u64 = __w::fingerprint(
                    __w::concat!(__w::module_path!(), ":", __w::line!(), ":", #name),
                    &[#(<#tied as __w::Identity>::FINGERPRINT),*],
                );
                const FLAT: __w::bool = #flat;
            }
        }
    }

    fn flat(&self) -> TokenStream {
        if self.node.fields().any(|field| !matches!(field.route, Route::Direct)) {
            return quote!(false);
        }
        let fields = self.node.fields().filter(|field| !self.parameters.is_marker(field));
        let types = distinct(fields.map(|field| field.ty));
        quote!(__w::all(&[#(__w::Field::<#types>::FLAT),*]))
    }

    fn visit(&self) -> TokenStream {
        let src = &self.parameters.src;
        let header = self.header(quote!(__w::Visit<#src>), Some(Access::Read), &[]);
        let parameters = quote!('__ast, __V: __w::Visitor<'__ast, #src>);
        let signature =
            quote!((&'__ast self, __visitor: &mut __V, __outcome: &mut __V::Output) where #src: '__ast);
        let (glue, walk) = (glue(), self.walk(Access::Read));
        quote! {
            #[automatically_derived]
            unsafe #header {
                #glue
                fn __visit<#parameters> #signature {
                    if __w::enter(self, __visitor, __outcome) {
                        <Self as __w::Visit<#src>>::__walk::<__V, false>(self, __visitor, __outcome);
                    }
                }

                #[inline]
                fn __walk<#parameters, const __CHECKED: __w::bool> #signature { #walk }
            }
        }
    }

    fn visit_mut(&self) -> TokenStream {
        let src = &self.parameters.src;
        let header = self.header(quote!(__w::VisitMut<#src>), Some(Access::Write), &self.parameters.needs);
        let parameters = quote!(__V: __w::VisitorMut<#src>);
        let signature = quote!((&mut self, __visitor: &mut __V, __outcome: &mut __V::Output));
        let (glue, walk) = (glue(), self.walk(Access::Write));
        quote! {
            #[automatically_derived]
            #header {
                #glue
                fn __visit_mut<#parameters> #signature {
                    if __w::enter_mut(self, __visitor, __outcome) {
                        <Self as __w::VisitMut<#src>>::__walk_mut::<__V, false>(self, __visitor, __outcome);
                    }
                }

                #[inline]
                fn __walk_mut<#parameters, const __CHECKED: __w::bool> #signature { #walk }
            }
        }
    }

    /// `impl … for … where …`. For a pass, it makes every lifetime in the type `'src`, on which the casts rest.
    fn header(&self, implemented: TokenStream, pass: Option<Access>, needs: &[TokenStream]) -> TokenStream {
        let Parameters { src, tied, exact, projections, .. } = &self.parameters;
        let (name, generics) = (generated(&self.node.declaration.ident), &self.node.declaration.generics);
        let mut extended = generics.clone();
        let mut ties = TokenStream::new();
        if pass.is_some() {
            if generics.lifetimes().next().is_none() {
                extended.params.insert(0, syn::parse_quote!(#src));
            }
            let others = generics.lifetimes().skip(1).map(|parameter| &parameter.lifetime);
            ties = quote!(#(#others: #src, #src: #others,)* #(#projections: #implemented,)*);
        }
        let ((parameters, ..), (_, arguments, _)) = (extended.split_for_impl(), generics.split_for_impl());
        let written = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        quote! {
            impl #parameters #implemented for #name #arguments
            where #(#written,)* #(#tied: #implemented,)* #(#exact: 'static,)* #ties #(#needs,)*
        }
    }

    fn walk(&self, access: Access) -> TokenStream {
        let arms = self.node.variants.iter().filter(|variant| !variant.fields.is_empty()).map(|variant| {
            let (path, members) = (&variant.path, variant.fields.iter().map(|field| &field.member));
            let (bindings, steps): (Vec<_>, Vec<_>) = (variant.fields.iter().enumerate())
                .map(|(index, field)| {
                    let binding = format_ident!("__field{index}", span = span_of(field));
                    let step = self.step(field, &binding, access);
                    (binding, step)
                })
                .unzip();
            let check = self.check(&variant.fields, access);
            quote!(#path { #(#members: #bindings,)* .. } => { #check #(#steps)* })
        });
        let arms: Vec<_> = arms.collect();
        if arms.is_empty() {
            return TokenStream::new();
        }
        let rest = (arms.len() < self.node.variants.len()).then(|| quote!(_ => {}));
        quote!(match self { #(#arms)* #rest })
    }

    /// Checks the stack, if a field leaves that to its holder.
    fn check(&self, fields: &[Field<'_>], access: Access) -> Option<TokenStream> {
        let direct =
            fields.iter().filter(|it| matches!(it.route, Route::Direct) && !self.parameters.is_marker(it));
        let types = distinct(direct.map(|field| field.ty).filter(|ty| !is_plain(ty)));
        let elsewhere =
            if access == Access::Read { quote!(walk_elsewhere) } else { quote!(walk_mut_elsewhere) };
        (!types.is_empty()).then(|| {
            quote! {
                if !__CHECKED && (#(__w::Field::<#types>::DESCENDS)|*) && __w::is_low_within() {
                    return __w::#elsewhere(self, __visitor, __outcome);
                }
            }
        })
    }

    fn step(&self, field: &Field<'_>, binding: &Ident, access: Access) -> TokenStream {
        let span = span_of(field);
        if self.parameters.is_marker(field) {
            return quote_spanned!(span=> let _: &__w::PhantomData<_> = #binding;);
        }
        let mut visitor = quote_spanned!(span=> __visitor);
        if access == Access::Write {
            if !self.parameters.may_borrow(field) {
                visitor = quote_spanned!(span=> __V::__lasting(__visitor));
            } else if words(field.ty).contains("'static") && matches!(field.route, Route::Direct) {
                let message = "a mutable pass cannot tell `'static` from a parameter in the same field; wrap the `'static` \
                               part in a type of its own that derives `Visit` and `VisitMut`";
                self.errors.at(field.ty, message);
                return TokenStream::new();
            }
        }
        let function = match (&field.route, access) {
            (Route::Direct, Access::Read) => quote_spanned!(span=> __w::Visit::__visit),
            (Route::Direct, Access::Write) => quote_spanned!(span=> __w::VisitMut::__visit_mut),
            (Route::Iter, Access::Read) => quote_spanned!(span=> __w::Items::visit_items),
            (Route::Iter, Access::Write) => quote_spanned!(span=> __w::ItemsMut::visit_items),
            (Route::With(module), _) => {
                let span = generated_at(module.span());
                let name = Ident::new(if access == Access::Read { "visit" } else { "visit_mut" }, span);
                return quote_spanned!(span=> __w::with(__outcome, || #module::#name(#binding, #visitor)););
            }
        };
        quote_spanned!(span=> #function(#binding, #visitor, __outcome);)
    }
}

/// Where an error about the field is shown: at its name, or else at the start of its type.
fn span_of(field: &Field<'_>) -> Span {
    generated_at(match &field.member {
        syn::Member::Named(name) => name.span(),
        syn::Member::Unnamed(_) => field.ty.to_token_stream().span(),
    })
}
