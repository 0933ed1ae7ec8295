//! The definitions of the layer, the view and the shape.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Fields, GenericParam, Generics, parse_quote};

use crate::input::model::Variant;
use crate::shape::piece::{Part, Piece};
use crate::syntax::tokens::{generated, generated_visibility, text, unraw, words};
use crate::write::context::Context;
use crate::write::variants::Form;

pub(super) fn definitions(cx: &Context<'_>, derives: &TokenStream) -> TokenStream {
    let Context { layer, shape, result, allowed, model, .. } = cx;
    let (name, visibility) = (unraw(model.name()), generated_visibility(&cx.model.declaration.vis));
    let types = [
        definition(
            cx,
            Form::Layer,
            &format!(" One node of `{name}`, with `{result}` in place of each child."),
        ),
        definition(
            cx,
            Form::View,
            &format!(" One borrowed node of `{name}`, with `{result}` in place of each child."),
        ),
    ];
    let doc = format!(" One node of `{name}`, with a hole in place of each child.");
    // An alias does not enforce bounds, and warns if it has any.
    let parameters = model.generics.params.iter().map(|parameter| match parameter.clone() {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Type(syn::TypeParam { ident, default: Some((_, default)), .. }) => {
            quote!(#ident = #default)
        }
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.to_token_stream(),
    });
    let arguments = arguments(cx, Form::Layer, quote!(()));
    quote! {
        #(#derives #types)*

        #[doc = #doc]
        #allowed
        #visibility type #shape<#(#parameters),*> = #layer #arguments;
    }
}

/// Counts as a use of the type for the lint `dead_code`, which an `allow` could not do under the user's `forbid`.
pub(super) fn in_use(cx: &Context<'_>) -> TokenStream {
    let own = &cx.model.own;
    let header = cx.impl_header_for(&cx.model.generics, quote!(__w::InUse<#own>), quote!(()), &[]);
    quote!(#header { fn mention(_: &#own) {} })
}

pub(super) fn arities(cx: &Context<'_>) -> TokenStream {
    let (own, visibility, result) =
        (&cx.model.own, generated_visibility(&cx.model.declaration.vis), &cx.result);
    let arity = |form, weigh: TokenStream| {
        let (generics, ty) = (generics(cx, form), mirror(cx, form, result));
        let (parameters, _, where_clause) = generics.split_for_impl();
        quote! {
            impl #parameters #ty #where_clause {
                /// The number of children.
                #[must_use]
                #visibility fn arity(&self) -> __w::usize {
                    <#own as __w::Layered>::#weigh::<#result>(self, &|_| 1, &__w::Default::default())
                }
            }
        }
    };
    [arity(Form::Layer, quote!(weigh_layer)), arity(Form::View, quote!(weigh_view))].into_iter().collect()
}

/// The layer or the view, with its arguments.
pub(super) fn mirror(cx: &Context<'_>, form: Form, child: impl ToTokens) -> TokenStream {
    let (name, arguments) =
        (if form == Form::View { &cx.view } else { &cx.layer }, arguments(cx, form, child));
    quote!(#name #arguments)
}

fn arguments(cx: &Context<'_>, form: Form, child: impl ToTokens) -> TokenStream {
    let generics = &cx.model.generics;
    let lifetimes =
        generics.lifetimes().map(|it| &it.lifetime).chain((form == Form::View).then_some(&cx.borrow));
    let others = generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Lifetime(_) => None,
        GenericParam::Type(parameter) => Some(&parameter.ident),
        GenericParam::Const(parameter) => Some(&parameter.ident),
    });
    quote!(<#(#lifetimes,)* #(#others,)* #child>)
}

/// The user's parameters, without their defaults, and then the mirror's own.
pub(super) fn generics(cx: &Context<'_>, form: Form) -> Generics {
    let Context { result, borrow, .. } = cx;
    let mut generics = cx.model.generics.clone();
    generics.type_params_mut().for_each(|parameter| parameter.default = None);
    generics.const_params_mut().for_each(|parameter| parameter.default = None);
    if form == Form::View {
        let lifetimes = cx.model.generics.lifetimes().map(|parameter| parameter.lifetime.to_token_stream());
        let types = cx.model.generics.type_params().map(|parameter| parameter.ident.to_token_stream());
        for outliving in lifetimes.chain(types) {
            generics.make_where_clause().predicates.push(parse_quote!(#outliving: #borrow));
        }
        generics.params.insert(generics.lifetimes().count(), parse_quote!(#borrow));
    }
    generics.params.push(parse_quote!(#result));
    generics
}

/// What stands for a piece in the layer or the view.
pub(super) fn piece_type(cx: &Context<'_>, form: Form, piece: &Piece) -> TokenStream {
    let Context { private, borrow, .. } = cx;
    let of = |piece| piece_type(cx, form, piece);
    // A projection needs no import of `PLayer`, and follows `layer = Name`.
    let part = |Part { ty, boxed, .. }: &Part, child: TokenStream| {
        let mirror = if form == Form::View { quote!(View<#borrow, #child>) } else { quote!(Layer<#child>) };
        let mirror = quote!(<#ty as #private::Layered>::#mirror);
        if *boxed { quote!(#private::Box<#mirror>) } else { mirror }
    };
    match piece {
        Piece::Payload(ty) if form == Form::View && text(ty).contains('*') => {
            quote!(&#borrow #private::Apart<#ty>)
        }
        Piece::Payload(ty) if form == Form::View => quote!(&#borrow #ty),
        Piece::Payload(ty) => quote!(#ty),
        Piece::Child => cx.result.to_token_stream(),
        Piece::Part(it) => part(it, cx.result.to_token_stream()),
        Piece::Wrapper { wrapper, inner, .. } => part(wrapper, of(inner)),
        Piece::Pointer { target, .. } => of(target),
        Piece::Sequence { item, .. } => {
            let item = of(item);
            quote!(#private::Vec<#item>)
        }
        Piece::Option(inner) => {
            let inner = of(inner);
            quote!(#private::Option<#inner>)
        }
        Piece::Array(item, length) => {
            let item = of(item);
            quote!([#item; #length])
        }
        Piece::Tuple(items) => {
            let items = items.iter().map(of);
            quote!((#(#items,)*))
        }
    }
}

fn definition(cx: &Context<'_>, form: Form, doc: &str) -> TokenStream {
    let Context { private, allowed, model, .. } = cx;
    let generics = generics(cx, form);
    let mut types: Vec<TokenStream> =
        model.fields().map(|field| piece_type(cx, form, &field.piece)).collect();
    let unused = unused_parameters(&generics, &types);
    if let (Some(first), Some(unused)) = (types.first_mut(), &unused) {
        *first = quote!(#private::Field<#first, #unused>);
    }
    let mut types = types.into_iter();

    let (name, visibility) = (
        if form == Form::View { &cx.view } else { &cx.layer },
        generated_visibility(&cx.model.declaration.vis),
    );
    let where_clause = &generics.where_clause;
    let item = if model.is_enum() {
        let variants = model.variants.iter().filter_map(|variant| {
            let declaration = variant.declaration?;
            let (name, carried) = (generated(&declaration.ident), carried(&declaration.attrs));
            let doc = format!(" Stands for `{}::{}`.", unraw(model.name()), unraw(&name));
            let fields = fields(variant, &mut types);
            Some(quote!(#[doc = #doc] #carried #name #fields,))
        });
        let marker =
            cx.has_marker(form).then(|| quote!(#[doc(hidden)] __Marker(#private::Infallible, #unused),));
        quote!(enum #name #generics #where_clause { #(#variants)* #marker })
    } else {
        let fields = fields(&model.variants[0], &mut types);
        match model.variants[0].style {
            _ if cx.has_marker(form) => {
                quote!(struct #name #generics #where_clause { #[doc(hidden)] #visibility __marker: #unused })
            }
            Fields::Named(_) => quote!(struct #name #generics #where_clause #fields),
            _ => quote!(struct #name #generics #fields #where_clause;),
        }
    };
    let carried = carried(&model.declaration.attrs);
    quote! {
        #[doc = #doc]
        #allowed
        #carried
        #visibility #item
    }
}

fn fields(variant: &Variant<'_>, types: &mut impl Iterator<Item = TokenStream>) -> TokenStream {
    let fields = variant.fields.iter().zip(types).map(|(field, ty)| {
        let syn::Field { attrs, vis, ident, .. } = field.declaration;
        let carried = carried(attrs);
        let Some(name) = ident.as_ref().map(generated) else { return quote!(#carried #vis #ty) };
        let doc = format!(" Stands for `{}`.", unraw(&name));
        quote!(#[doc = #doc] #carried #vis #name: #ty)
    });
    match variant.style {
        Fields::Unit => quote!(),
        Fields::Unnamed(_) => quote!((#(#fields),*)),
        Fields::Named(_) => quote!({ #(#fields),* }),
    }
}

/// The attributes that are part of the user's API, and so of the mirror's.
fn carried(attributes: &[Attribute]) -> TokenStream {
    let is_hidden = |it: &Attribute| {
        it.path().is_ident("doc")
            && it.meta.require_list().is_ok_and(|list| words(&list.tokens).contains("hidden"))
    };
    let carried = attributes.iter().filter(|it| {
        it.path().is_ident("non_exhaustive") || it.path().is_ident("deprecated") || is_hidden(it)
    });
    quote!(#(#carried)*)
}

/// A type that mentions each parameter that no field does.
fn unused_parameters(generics: &Generics, types: &[TokenStream]) -> Option<TokenStream> {
    let used = words(quote!(#(#types)*));
    let lifetimes = generics.lifetimes().map(|it| &it.lifetime).filter(|it| !used.contains(&it.to_string()));
    let types = generics.type_params().map(|it| &it.ident).filter(|it| !used.contains(&unraw(it)));
    let unused: Vec<_> =
        lifetimes.map(|it| quote!(&#it ())).chain(types.map(|it| quote!(*const #it))).collect();
    (!unused.is_empty()).then(|| quote!(::core::marker::PhantomData<fn() -> (#(#unused,)*)>))
}
