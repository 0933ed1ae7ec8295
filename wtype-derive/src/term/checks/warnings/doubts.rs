//! Finds the payloads about which clippy's check may be unable to tell, though they could well hold the root.
//!
//! The check assumes the auto traits of each `T::Name` that it sees in a field. One that only a helper names cannot
//! be assumed, so the helper lacks them whether or not it holds the root. So does a helper with a trait object anywhere
//! inside. Most such payloads hold no children, so one is doubted only where the tokens give a further reason.

use syn::{Generics, Ident, Type, TypeParamBound, WherePredicate};

use crate::syntax::tokens::{last_segment, plain_path, starts_with_parameter, unraw, words};
use crate::write::context::Context;

const NO_ASSOCIATED_TYPE: &str = "Any AsRef Borrow Clone Copy Debug Default Deserialize DeserializeOwned Display Eq \
    Error From Hash Into Ord PartialEq PartialOrd Send Serialize Sized Sync ToString Unpin";

/// Whether `ty` has the parameters that it takes to name the root, and there is a reason to think that it does.
pub(super) fn is_doubtful(cx: &Context<'_>, ty: &Type) -> bool {
    let (model, generics) = (cx.model, &cx.model.generics);
    let is_helper = plain_path(ty)
        .is_some_and(|path| !starts_with_parameter(path, generics) && last_segment(path).ident != "Weak");
    let (of_root, of_payload) = (words(&model.root), words(ty));
    let (named, others): (Vec<_>, Vec<_>) =
        generics.type_params().map(|it| &it.ident).partition(|name| of_payload.contains(&unraw(name)));
    let shares_a_lifetime = generics
        .lifetimes()
        .flat_map(|it| words(&it.lifetime))
        .any(|name| of_root.contains(&name) && of_payload.contains(&name));
    is_helper
        && !others.iter().any(|name| of_root.contains(&unraw(name)))
        && (shares_a_lifetime || named.iter().any(|name| may_have_associated_type(generics, name)))
}

fn may_have_associated_type(generics: &Generics, parameter: &Ident) -> bool {
    let inline = generics.type_params().filter(|it| it.ident == *parameter).flat_map(|it| &it.bounds);
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let in_clause = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(it) if words(&it.bounded_ty).contains(&unraw(parameter)) => Some(&it.bounds),
        _ => None,
    });
    inline.chain(in_clause.flatten()).any(|bound| match bound {
        TypeParamBound::Trait(bound) => {
            !NO_ASSOCIATED_TYPE.split(' ').any(|known| last_segment(&bound.path).ident == known)
        }
        _ => false,
    })
}
