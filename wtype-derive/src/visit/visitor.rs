//! `#[visitor]`: guards each hook, and writes the impl that chooses among them.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{
    Attribute, FnArg, GenericArgument, Ident, ImplItem, ImplItemFn, ItemImpl, Lifetime, PathArguments, Type,
    Visibility, parse_quote,
};

use super::hooks::{self, Hook, condition, each_lifetime_in};
use super::options::{Options, allowed_lints};
use super::{Access, glue};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{distinct, generated, generated_at, last_segment, plain_path, unraw, words};

pub(crate) fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let errors = Errors::default();
    let private = Options::of_visitor(options, &errors).private();
    let mut output = transform(item.clone(), &private, &errors).unwrap_or_else(|error| {
        errors.push(error);
        item
    });
    output.extend(errors.into_tokens());
    output
}

fn transform(item: TokenStream, private: &TokenStream, errors: &Errors) -> syn::Result<TokenStream> {
    let mut block = super::block::parse(item)?;
    if let Some((path, _)) = &block.trait_ {
        let message = "`#[visitor]` writes the impl of the trait; put it on an inherent block, as in `impl Pass { ... }`";
        return Err(syn::Error::new_spanned(path, message));
    }
    let mut hooks = hooks::read(&block, errors);
    let Some(access) = hooks.first().map(|first| first.access) else {
        if errors.count() == 0 {
            errors.at(
                &block.self_ty,
                "this visitor has no hook; add a method such as `fn expr(&mut self, expr: &Expr)`",
            );
        }
        return Ok(block.into_token_stream());
    };
    let ast =
        only(hooks.iter().filter_map(|hook| hook.borrow.clone()).collect(), "borrows of the tree", errors);
    let src = only(source_lifetimes(&block, &mut hooks), "lifetimes inside the hooked types", errors);
    if errors.count() > 0 {
        // An impl with no hooks spares each call of `visit` and `walk` an error of its own.
        let pass = Pass { block: &block, hooks: &[], output: &hooks[0].output, access, ast: None, src: None };
        let dispatch = pass.dispatch(private);
        return Ok(quote!(#block #dispatch));
    }
    let pass = Pass { block: &block, hooks: &hooks, output: &hooks[0].output, access, ast, src };
    let (dispatch, Pass { ast, src, .. }) = (pass.dispatch(private), pass);
    let mut bodies = Vec::new();
    for item in &mut block.items {
        if let ImplItem::Fn(method) = item {
            name_elided_lifetimes(method, ast.as_ref(), src.as_ref());
            bodies.push(ImplItem::Fn(split(method, private)));
        }
    }
    block.items.extend(bodies);
    let allowed = signature_lints(&hooks);
    Ok(quote!(#allowed #block #dispatch))
}

/// Allows clippy's advice on signatures, since a hook's chooses its type.
fn signature_lints(hooks: &[Hook]) -> TokenStream {
    // These two are on by default, and so may be forbidden.
    let is_owner = |hook: &Hook| {
        let name = plain_path(&hook.ty).map(|path| last_segment(path).ident.to_string());
        matches!(name.as_deref(), Some("Box" | "Cow" | "PathBuf" | "String" | "Vec"))
    };
    let owners = hooks.iter().any(is_owner).then(|| quote!(clippy::borrowed_box, clippy::ptr_arg));
    quote! {
        #[allow(
            clippy::ref_option,
            clippy::trivially_copy_pass_by_ref,
            clippy::unnecessary_wraps,
            clippy::unused_self,
            #owners
        )]
    }
}

/// The lifetimes that are named inside the hooked types, and in bounds such as `T: Visit<'src>`.
fn source_lifetimes(block: &ItemImpl, hooks: &mut [Hook]) -> Vec<Lifetime> {
    struct InBounds(Vec<Lifetime>);
    impl Visit<'_> for InBounds {
        fn visit_trait_bound(&mut self, bound: &syn::TraitBound) {
            let segment = last_segment(&bound.path);
            if let (PathArguments::AngleBracketed(list), "Visit" | "VisitMut") =
                (&segment.arguments, segment.ident.to_string().as_str())
            {
                self.0.extend(list.args.iter().filter_map(|argument| match argument {
                    GenericArgument::Lifetime(lifetime) => Some(lifetime.clone()),
                    _ => None,
                }));
            }
        }
    }
    let mut found = InBounds(Vec::new());
    found.visit_generics(&block.generics);
    for hook in hooks {
        each_lifetime_in(&mut hook.ty, |lifetime| found.0.push(lifetime.clone()));
    }
    found.0.retain(|it| it.ident == "static" || block.generics.lifetimes().any(|own| own.lifetime == *it));
    found.0
}

fn only(lifetimes: Vec<Lifetime>, what: &str, errors: &Errors) -> Option<Lifetime> {
    let mut lifetimes = distinct(lifetimes).into_iter();
    let first = lifetimes.next()?;
    for other in lifetimes {
        errors.at(&other, format!("a visitor has one lifetime for all {what}; write `{first}` here too"));
    }
    Some(first)
}

/// Where one hook names a lifetime, another can walk its node only if that has the same.
fn name_elided_lifetimes(method: &mut ImplItemFn, ast: Option<&Lifetime>, src: Option<&Lifetime>) {
    let Some(FnArg::Typed(node)) = method.sig.inputs.last_mut() else { return };
    let mut is_outermost = true;
    let mut named = (*node.ty).clone();
    let mut is_changed = false;
    each_lifetime_in(&mut named, |lifetime| {
        let name = if std::mem::take(&mut is_outermost) { ast } else { src };
        if let Some(name) = name.filter(|_| lifetime.ident == "_") {
            (*lifetime, is_changed) = (name.clone(), true);
        }
    });
    if is_changed {
        *node.ty = named;
    }
}

/// Returns a private method with the hook's body, and leaves in its place one that checks the stack and calls that.
///
/// A pass calls the body, and checks the stack when that calls `visit` or `walk`. So a hook that does neither costs no check.
fn split(method: &mut ImplItemFn, private: &TokenStream) -> ImplItemFn {
    let mut body = method.clone();
    let allowed = allowed_lints(method.attrs.iter());
    let is_for_callers =
        |it: &Attribute| ["doc", "deprecated", "must_use"].iter().any(|name| it.path().is_ident(name));
    body.attrs.retain(|it| !is_for_callers(it) && !it.path().is_ident("expect"));
    body.attrs.extend(allowed.iter().cloned());
    (body.vis, body.sig.ident) = (Visibility::Inherited, body_of(&method.sig.ident));

    let kept = method
        .attrs
        .iter()
        .filter_map(|it| if is_for_callers(it) { Some(it.clone()) } else { condition(it) });
    method.attrs = kept.chain(allowed).chain([parse_quote!(#[inline])]).collect();
    if let Some(FnArg::Typed(node)) = method.sig.inputs.last_mut() {
        (node.attrs, *node.pat) = (Vec::new(), parse_quote!(__node));
    }
    let this = method.sig.receiver().map(|receiver| receiver.self_token);
    let (name, inner) = (generated(&method.sig.ident), generated(&body.sig.ident));
    method.block = parse_quote!({
        use #private as __w;
        if __w::is_low() { __w::grow(move || Self::#name(#this, __node)) } else { Self::#inner(#this, __node) }
    });
    body
}

fn body_of(hook: &Ident) -> Ident {
    Ident::new(&format!("__{}", unraw(hook)), hook.span())
}

struct Pass<'p> {
    block: &'p ItemImpl,
    hooks: &'p [Hook],
    output: &'p Type,
    access: Access,
    ast: Option<Lifetime>,
    src: Option<Lifetime>,
}

impl Pass<'_> {
    fn dispatch(&self, private: &TokenStream) -> TokenStream {
        let mut generics = self.block.generics.clone();
        let mut named = |written: &Option<Lifetime>, new| {
            written.clone().unwrap_or_else(|| {
                let new = Lifetime::new(new, Span::call_site());
                generics.params.insert(0, parse_quote!(#new));
                new
            })
        };
        let src = named(&self.src, "'__src");
        let (implemented, items) = match self.access {
            Access::Read => {
                let ast = named(&self.ast, "'__ast");
                let held = self.block.generics.type_params().map(|parameter| &parameter.ident);
                let held =
                    held.filter(|name| self.hooks.iter().any(|it| words(&it.ty).contains(&unraw(name))));
                let bounds = &mut generics.make_where_clause().predicates;
                bounds.push(parse_quote!(#src: #ast));
                bounds.extend(held.map(|name| -> syn::WherePredicate { parse_quote!(#name: #ast) }));
                (quote!(__w::Visitor<#ast, #src>), self.reading(&ast, &src))
            }
            Access::Write => (quote!(__w::VisitorMut<#src>), self.writing(&src)),
        };
        let (parameters, _, bounds) = generics.split_for_impl();
        let (this, output, uniqueness) = (&self.block.self_ty, self.output, self.uniqueness());
        let lints = self.block.attrs.iter().chain(self.methods().flat_map(|method| &method.attrs));
        let allowed = allowed_lints(lints);
        quote! {
            #(#allowed)*
            const _: () = {
                use #private as __w;
                #uniqueness
                #[automatically_derived]
                impl #parameters #implemented for #this #bounds {
                    type Output = #output;
                    #items
                }
            };
        }
    }

    fn methods(&self) -> impl Iterator<Item = &ImplItemFn> {
        self.block.items.iter().filter_map(|item| if let ImplItem::Fn(it) = item { Some(it) } else { None })
    }

    fn reading(&self, ast: &Lifetime, src: &Lifetime) -> TokenStream {
        let glue = glue();
        let choice = self.choice(|ty, span| quote_spanned!(span=> __w::cast::<__T, #ty>(__node)));
        quote! {
            #glue
            fn visit<__T: __w::Visit<#src> + ?__w::Sized>(&mut self, __node: &#ast __T) -> Self::Output {
                __w::start::<true, __T, Self>(self, __node)
            }

            #glue
            fn walk<__T: __w::Visit<#src> + ?__w::Sized>(&mut self, __node: &#ast __T) -> Self::Output {
                __w::start::<false, __T, Self>(self, __node)
            }

            #glue
            fn __hook<__T: __w::Visit<#src> + ?__w::Sized>(
                &mut self,
                __node: &#ast __T,
                __outcome: &mut Self::Output,
            ) -> __w::bool {
                #choice
            }
        }
    }

    fn writing(&self, src: &Lifetime) -> TokenStream {
        let glue = glue();
        let choice = self.choice(|ty, span| quote_spanned!(span=> __node.cast::<#ty>()));
        let fingerprints = self
            .hooks
            .iter()
            .map(|Hook { conditions, ty, .. }| quote!(#(#conditions)* __w::Field::<#ty>::FINGERPRINT));
        let (lasting, conversion) = match &self.src {
            Some(src) if src.ident != "static" => {
                (quote!(__w::Lasting<#src, Self>), quote!(__w::Lasting::of(self)))
            }
            _ => (quote!(Self), quote!(self)),
        };
        quote! {
            type __Lasting = #lasting;

            const __HOOKED: &'static [__w::u64] = {
                use __w::Unknown as _;
                &[#(#fingerprints),*]
            };

            #glue
            fn __hook<__T: __w::Identity + ?__w::Sized, const __TIED: __w::bool>(
                &mut self,
                mut __node: __w::Offer<'_, #src, __T, __TIED>,
                __outcome: &mut Self::Output,
            ) -> __w::bool {
                #choice
            }

            #[inline]
            fn __lasting(&mut self) -> &mut Self::__Lasting {
                #conversion
            }
        }
    }

    fn choice(&self, cast: impl Fn(&Type, Span) -> TokenStream) -> TokenStream {
        let calls = self.hooks.iter().map(|Hook { name, ty, output, conditions, .. }| {
            let (body, name) = (generated(&body_of(name)), generated(name));
            let cast = cast(ty, generated_at(ty.span()));
            let record = quote_spanned! {generated_at(output.span())=>
                __w::Alike::<Self::Output>::record(__result, __outcome);
            };
            quote! {
                #(#conditions)*
                if let __w::Some(__found) = #cast {
                    // The hook is in use, though nothing may call it by its name.
                    let _ = Self::#name;
                    let __result = Self::#body(self, __found);
                    #record
                    return true;
                }
            }
        });
        let checks = self.generic_pairs().map(|(first, second)| {
            let message =
                format!("`{}` and `{}` are hooks for the same type; merge the two", first.name, second.name);
            let (conditions, types) =
                (first.conditions.iter().chain(&second.conditions), [&first.ty, &second.ty]);
            quote!(#(#conditions)* __w::assert_distinct::<#(#types),*>(#message);)
        });
        quote!(#(#checks)* #(#calls)* false)
    }

    /// Whether the hooked type depends on the arguments of the visitor.
    fn is_generic(&self, hook: &Hook) -> bool {
        let (generics, words) = (&self.block.generics, words(&hook.ty));
        let mut names =
            generics.type_params().map(|it| &it.ident).chain(generics.const_params().map(|it| &it.ident));
        words.contains("Self") || names.any(|name| words.contains(&unraw(name)))
    }

    fn generic_pairs(&self) -> impl Iterator<Item = (&Hook, &Hook)> {
        let pairs = (0..self.hooks.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let generic: Vec<_> = self.hooks.iter().map(|hook| self.is_generic(hook)).collect();
        pairs.filter(move |&(a, b)| generic[a] || generic[b]).map(|(a, b)| (&self.hooks[a], &self.hooks[b]))
    }

    /// Impls that conflict if two hooks are for one type, under whatever names. In a function pointer, lifetimes may be
    /// elided as they may in a hook.
    fn uniqueness(&self) -> TokenStream {
        let impls =
            self.hooks.iter().filter(|hook| !self.is_generic(hook)).map(|Hook { ty, conditions, .. }| {
                let (span, mut ty) = (generated_at(ty.span()), ty.clone());
                each_lifetime_in(&mut ty, |lifetime| *lifetime = Lifetime::new("'_", span));
                quote_spanned!(span=> #(#conditions)* impl _MergeTheTwoHooksForThisType for fn(&#ty) {})
            });
        quote!(trait _MergeTheTwoHooksForThisType {} #(#impls)*)
    }
}
