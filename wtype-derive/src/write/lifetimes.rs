//! Merges bounds that differ only in their lifetimes, between which the compiler cannot choose (E0283).

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::syntax::tokens::{refilled, text};

/// One type for each group that differs only in lifetimes, with a fresh lifetime at each place where they differ. Beside it
/// are those lifetimes, for a `for<…>`.
pub(crate) fn generalised(types: Vec<TokenStream>) -> Vec<(Vec<syn::Lifetime>, TokenStream)> {
    let mut groups: Vec<(String, TokenStream, Vec<Option<Ident>>)> = Vec::new();
    for ty in types {
        let mut names = Vec::new();
        let erased = text(map_lifetimes(ty.clone(), &mut |name| {
            names.push(Some(name.clone()));
            Ident::new("_", name.span())
        }));
        match groups.iter_mut().find(|(known, ..)| *known == erased) {
            Some((_, _, common)) => {
                common.iter_mut().zip(names).for_each(|(common, name)| {
                    *common = common.take().filter(|it| Some(it) == name.as_ref())
                });
            }
            None => groups.push((erased, ty, names)),
        }
    }
    let merged = groups.into_iter().map(|(_, ty, common)| {
        let (mut common, mut fresh) = (common.into_iter(), Vec::new());
        let ty = map_lifetimes(ty, &mut |name| {
            common.next().flatten().unwrap_or_else(|| {
                let lifetime = syn::Lifetime::new(&format!("'__any{}", fresh.len()), name.span());
                fresh.push(lifetime.clone());
                lifetime.ident
            })
        });
        (fresh, ty)
    });
    merged.collect()
}

/// `tokens` with `f` of the name of each lifetime.
pub(crate) fn map_lifetimes(tokens: TokenStream, f: &mut impl FnMut(Ident) -> Ident) -> TokenStream {
    let mut after_tick = false;
    let tokens = tokens.into_iter().map(|token| {
        let is_tick = matches!(&token, TokenTree::Punct(it) if it.as_char() == '\'');
        match (token, std::mem::replace(&mut after_tick, is_tick)) {
            (TokenTree::Ident(name), true) => f(name).into(),
            (TokenTree::Group(group), _) => refilled(&group, map_lifetimes(group.stream(), f)).into(),
            (other, _) => other,
        }
    });
    tokens.collect()
}
