//! Small questions about syntax, and small changes to it.

use std::collections::HashSet;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::parse::Parse;
use syn::visit::{self, Visit};
use syn::{
    DeriveInput, GenericArgument, Generics, Ident, Path, PathArguments, PathSegment, Type, Visibility,
};

/// The type without parentheses, or the invisible group of a `macro_rules!` fragment.
pub(crate) fn peel(mut ty: &Type) -> &Type {
    loop {
        match ty {
            Type::Group(group) => ty = &group.elem,
            Type::Paren(paren) => ty = &paren.elem,
            _ => return ty,
        }
    }
}

/// The name of a type that is one word, such as `T`.
pub(crate) fn bare_name(ty: &Type) -> Option<&Ident> {
    plain_path(ty).and_then(Path::get_ident)
}

/// The path of a type such as `a::B<C>`.
pub(crate) fn plain_path(ty: &Type) -> Option<&Path> {
    match peel(ty) {
        Type::Path(path) if path.qself.is_none() => Some(&path.path),
        _ => None,
    }
}

pub(crate) fn last_segment(path: &Path) -> &PathSegment {
    path.segments.last().expect("a path has a segment")
}

/// The types between the angle brackets at the end of `path`.
pub(crate) fn type_arguments(path: &Path) -> Vec<&Type> {
    let PathArguments::AngleBracketed(arguments) = &last_segment(path).arguments else { return Vec::new() };
    arguments
        .args
        .iter()
        .filter_map(|it| if let GenericArgument::Type(ty) = it { Some(ty) } else { None })
        .collect()
}

/// Tokens as a person would write them, near enough for a message or a comparison.
pub(crate) fn text(tokens: impl ToTokens) -> String {
    let spaced = tokens.into_token_stream().to_string();
    let tight =
        [(" <", "<"), ("< ", "<"), (" >", ">"), (" ::", "::"), (":: ", "::"), (" ,", ","), ("& ", "&")];
    tight.iter().fold(spaced.replace('\n', " "), |text, (from, to)| text.replace(from, to))
}

/// Every identifier in `tokens`, and every lifetime with its `'`.
pub(crate) fn words(tokens: impl ToTokens) -> HashSet<String> {
    fn collect(tokens: TokenStream, words: &mut HashSet<String>) {
        let mut tick = "";
        for token in tokens {
            match &token {
                TokenTree::Group(group) => collect(group.stream(), words),
                TokenTree::Ident(word) => {
                    words.insert(format!("{tick}{}", word.to_string().trim_start_matches("r#")));
                }
                _ => {}
            }
            tick =
                if matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'') { "'" } else { "" };
        }
    }
    let mut words = HashSet::new();
    collect(tokens.into_token_stream(), &mut words);
    words
}

/// Whether `tokens` name one of the type parameters.
pub(crate) fn is_generic(tokens: impl ToTokens, generics: &Generics) -> bool {
    generics.type_params().next().is_some() && {
        let words = words(tokens);
        generics.type_params().any(|parameter| words.contains(&unraw(&parameter.ident)))
    }
}

/// Whether the path is `T` or `T::Associated` for a type parameter `T`.
pub(crate) fn starts_with_parameter(path: &Path, generics: &Generics) -> bool {
    generics.type_params().any(|parameter| path.segments[0].ident == parameter.ident)
}

/// Whether `ty` is a primitive or `String`. These hold nothing, and all but `str` have a `Default`.
pub(crate) fn is_plain(ty: impl ToTokens) -> bool {
    const PLAIN: [&str; 18] = [
        "bool", "char", "str", "String", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8",
        "u16", "u32", "u64", "u128", "usize",
    ];
    PLAIN.contains(&&*text(ty))
}

pub(crate) fn unraw(ident: &Ident) -> String {
    syn::ext::IdentExt::unraw(ident).to_string()
}

/// `node` with each `Self` spelled out, so that it means the same in a layer or a view.
pub(crate) fn without_self<T: Parse + ToTokens + Clone>(node: &T, name: &Ident, generics: &Generics) -> T {
    fn replace(tokens: TokenStream, name: &Ident, generics: &Generics, found: &mut bool) -> TokenStream {
        let mut tokens = tokens.into_iter().peekable();
        let mut output = TokenStream::new();
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Ident(word) if word == "Self" => {
                    *found = true;
                    let (_, arguments, _) = generics.split_for_impl();
                    let in_path = matches!(tokens.peek(), Some(TokenTree::Punct(next))
                        if next.as_char() == ':' && next.spacing() == proc_macro2::Spacing::Joint);
                    let turbofish = arguments.as_turbofish();
                    let spelled = if in_path { quote!(#name #turbofish) } else { quote!(#name #arguments) };
                    output.extend(respan(spelled, word.span()));
                }
                TokenTree::Group(group) => {
                    output.append(refilled(&group, replace(group.stream(), name, generics, found)));
                }
                other => output.extend([other]),
            }
        }
        output
    }
    let mut found = false;
    let replaced = replace(node.to_token_stream(), name, generics, &mut found);
    found.then(|| syn::parse2(replaced).ok()).flatten().unwrap_or_else(|| node.clone())
}

fn respan(tokens: TokenStream, span: Span) -> impl Iterator<Item = TokenTree> {
    tokens.into_iter().map(move |mut token| {
        token.set_span(span);
        token
    })
}

/// A span at which errors point to the user's token, but which lints and hygiene treat as the macro's.
pub(crate) fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The items that print differently, in their first order.
pub(crate) fn distinct<T: ToTokens>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::new();
    items.into_iter().filter(|item| seen.insert(item.to_token_stream().to_string())).collect()
}

/// The user's name, as a token on which their lints do not fire again.
pub(crate) fn generated(name: &Ident) -> Ident {
    // The token takes this crate's edition, in which the name may be a keyword.
    if name == "gen" {
        return Ident::new_raw("gen", generated_at(name.span()));
    }
    let mut name = name.clone();
    name.set_span(generated_at(name.span()));
    name
}

/// An item that began with the user's own `pub` would be theirs to the lint `dead_code`.
pub(crate) fn generated_visibility(written: &Visibility) -> Visibility {
    let mut visibility = written.clone();
    match &mut visibility {
        Visibility::Public(word) | Visibility::Restricted(syn::VisRestricted { pub_token: word, .. }) => {
            word.span = generated_at(word.span);
        }
        Visibility::Inherited => {}
    }
    visibility
}

/// `tokens` with each of `names` made [`generated`].
pub(crate) fn with_generated(tokens: TokenStream, names: &[&Ident]) -> TokenStream {
    if names.is_empty() {
        return tokens;
    }
    let tokens = tokens.into_iter().map(|token| match token {
        TokenTree::Ident(name) if names.contains(&&name) => generated(&name).into(),
        TokenTree::Group(group) => refilled(&group, with_generated(group.stream(), names)).into(),
        other => other,
    });
    tokens.collect()
}

/// `group` with other contents.
pub(crate) fn refilled(group: &Group, contents: TokenStream) -> Group {
    let mut refilled = Group::new(group.delimiter(), contents);
    refilled.set_span(group.span());
    refilled
}

/// The names of the type and its variants, if `#[deprecated]` is on any of them or on a field.
pub(crate) fn deprecated_names(declaration: &DeriveInput) -> Vec<&Ident> {
    #[derive(Default)]
    struct Finder<'d> {
        variants: Vec<&'d Ident>,
        is_deprecated: bool,
    }
    impl<'d> Visit<'d> for Finder<'d> {
        fn visit_attribute(&mut self, attribute: &'d syn::Attribute) {
            self.is_deprecated |= attribute.path().is_ident("deprecated");
        }

        fn visit_variant(&mut self, variant: &'d syn::Variant) {
            self.variants.push(&variant.ident);
            visit::visit_variant(self, variant);
        }
    }
    let mut finder = Finder::default();
    finder.visit_derive_input(declaration);
    finder.variants.push(&declaration.ident);
    if finder.is_deprecated { finder.variants } else { Vec::new() }
}
