//! Puts the body of a function behind the guard.
//!
//! The body keeps the braces that the user wrote, so its edition still decides when temporaries are dropped. It is
//! parsed only to find closures and futures, so a syntax that `syn` does not know is no obstacle.

mod deferred;
mod future;
mod guard;
mod in_place;
mod parameters;
mod returned;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Expr, ReturnType, Signature, Stmt, Token, Type, Visibility, parse_quote};

pub(super) use self::guard::{Guard, Owner, Role};
use self::parameters::Parameters;
use crate::syntax::fragments::Unwrap;
use crate::syntax::tokens::refilled;

pub(super) struct Function {
    pub(super) attributes: Vec<Attribute>,
    visibility: Visibility,
    default: Option<Token![default]>,
    pub(super) signature: Signature,
    inner_attributes: Vec<Attribute>,
    body: Group,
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
        let (default, mut signature) = (input.parse()?, input.parse::<Signature>()?);
        let Some(mut body) = braces(input.parse()?) else {
            let message =
                "this function has no body to guard; put `#[stack_safe]` on each one that implements it";
            return Err(syn::Error::new(signature.ident.span(), message));
        };
        Unwrap.visit_signature_mut(&mut signature);
        let split = |input: ParseStream<'_>| Ok((Attribute::parse_inner(input)?, input.parse()?));
        let (inner_attributes, statements): (Vec<_>, _) = split.parse2(body.stream())?;
        if !inner_attributes.is_empty() {
            body = refilled(&body, statements);
            body = parsed(&body).map_or(body, |block| printed(&block));
        }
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

/// The block in a form that means the same when it is printed.
fn parsed(body: &Group) -> Option<Block> {
    let mut block = syn::parse2(body.to_token_stream()).ok()?;
    Unwrap.visit_block_mut(&mut block);
    Some(block)
}

fn printed(Block { brace_token, stmts }: &Block) -> Group {
    let mut body = Group::new(Delimiter::Brace, quote!(#(#stmts)*));
    body.set_span(brace_token.span.join());
    body
}

impl ToTokens for Function {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { attributes, visibility, default, signature, inner_attributes, body } = self;
        let statements = body.stream();
        let body = refilled(body, quote!(#(#inner_attributes)* #statements));
        tokens.extend(quote!(#(#attributes)* #visibility #default #signature #body));
    }
}

impl Function {
    pub(super) fn mentioning(mut self, value: impl ToTokens) -> TokenStream {
        let statements = self.body.stream();
        self.body = refilled(&self.body, quote!(let _ = #value; #statements));
        self.into_token_stream()
    }

    pub(super) fn guarded(mut self, guard: &Guard<'_>) -> TokenStream {
        let is_async = self.signature.asyncness.is_some();
        let mut only_makes_a_closure = false;
        let source = self.body.to_string();
        let may_defer = source.contains('|') || source.contains("async");
        if let Some(mut block) = may_defer.then(|| parsed(&self.body)).flatten() {
            only_makes_a_closure =
                !is_async && matches!(block.stmts[..], [Stmt::Expr(Expr::Closure(_), None)]);
            let has_deferred = deferred::guard_all(&mut block, guard);
            let has_returned =
                !only_makes_a_closure && returned::keep_signatures(&mut block, &self.signature, guard);
            if has_deferred || has_returned {
                self.body = printed(&block);
            }
        }
        let body = match guard.role {
            _ if is_async => future::guarded(&mut self, guard),
            // Nothing can recurse, and left in place the closure takes its types from any bound of the result.
            _ if only_makes_a_closure => self.body.stream(),
            Role::Plain if self.tracks_its_caller() => in_place::guarded(&mut self, guard),
            _ => {
                let parameters = Parameters::of_function(&mut self.signature);
                guard.function(&parameters.names, self.closure(&parameters))
            }
        };
        let private = &guard.private;
        let needs_std = quote! {
            ::core::compile_error!("`#[stack_safe]` on a function needs wtype-core's feature `std`; enable it in Cargo.toml");
        };
        // With braces of ours, the function would not be the user's to the lint `dead_code`.
        self.body = refilled(&self.body, quote!(#private::needs_std!(#needs_std); #body));
        self.into_token_stream()
    }

    fn has(&self, name: &str) -> bool {
        self.attributes.iter().any(|attribute| attribute.path().is_ident(name))
    }

    /// std's `Index` and `IndexMut` pass the attribute on to their impls.
    fn tracks_its_caller(&self) -> bool {
        let Signature { ident, inputs, .. } = &self.signature;
        let indexes = (ident == "index" || ident == "index_mut") && inputs.len() == 2;
        self.has("track_caller") || (indexes && self.signature.receiver().is_some())
    }

    fn closure(&self, parameters: &Parameters) -> TokenStream {
        let (output, body) = (self.output(), parameters.around(&self.body));
        quote!(move || -> #output { #body })
    }

    /// The type of the result. Stating it makes `?` and coercions work as before.
    fn output(&self) -> Type {
        let ReturnType::Type(_, ty) = &self.signature.output else { return parse_quote!(()) };
        let mut ty = (**ty).clone();
        Infer.visit_type_mut(&mut ty);
        ty
    }
}

/// Writes `_` for each `impl Trait`.
struct Infer;

impl VisitMut for Infer {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::ImplTrait(_) => *ty = parse_quote!(_),
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }
}
