//! How much stack cloning a type takes, as a constant that the compiler works out from the sizes of its fields.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, Type};

pub(super) fn to_clone<'t>(fields: impl Iterator<Item = &'t Type>) -> TokenStream {
    let mut counts = BTreeMap::new();
    let mut count = |ty: &'t Type, fields: usize| {
        counts.entry(ty.to_token_stream().to_string()).or_insert((ty, 0)).1 += fields;
    };
    for ty in fields {
        count(ty, 1);
        for_each_owner(ty, &mut |owner| count(owner, 0));
    }
    let entries = counts
        .into_values()
        .map(|(ty, count)| quote!((#count, __w::size_of::<#ty>(), __w::Owned::<#ty>::CLONED_ITEM_BYTES)));
    quote!(const {
        use __w::OwnsNothingKnown as _;
        __w::room_to_clone(&[(0, __w::size_of::<Self>(), __w::Owned::<()>::CLONED_ITEM_BYTES), #(#entries),*])
    })
}

/// Finds each `Box<_>` and `Vec<_>` in `ty`. Any other argument might be unsized, or a constant.
fn for_each_owner<'t>(ty: &'t Type, f: &mut impl FnMut(&'t Type)) {
    match ty {
        Type::Array(array) => for_each_owner(&array.elem, f),
        Type::Slice(slice) => for_each_owner(&slice.elem, f),
        Type::Group(group) => for_each_owner(&group.elem, f),
        Type::Paren(paren) => for_each_owner(&paren.elem, f),
        Type::Tuple(tuple) => tuple.elems.iter().for_each(|element| for_each_owner(element, f)),
        Type::Path(path) => {
            let Some(last) = path.path.segments.last() else { return };
            let PathArguments::AngleBracketed(arguments) = &last.arguments else { return };
            if last.ident == "Box" || last.ident == "Vec" {
                f(ty);
            }
            for argument in &arguments.args {
                if let GenericArgument::Type(inner) = argument {
                    for_each_owner(inner, f);
                }
            }
        }
        _ => {}
    }
}
