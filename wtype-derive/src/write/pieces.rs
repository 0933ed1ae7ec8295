//! Each operation of the kernel on one piece of a field. `value` is an expression for the piece.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Ident, Path};

use super::by_value;
use super::variants::Form;
use crate::input::model::Model;
use crate::shape::piece::{Mutation, Part, Piece};

/// Calls `__visit` on the children in a borrowed piece. The expression is a `Flow`.
pub(crate) fn each(root: &Path, piece: &Piece, value: TokenStream) -> TokenStream {
    let on_item = |item| each(root, item, quote!(__item));
    match piece {
        Piece::Payload(_) => quote!(__w::Continue(())),
        Piece::Child => quote!(__visit.child(#value, __shared)),
        Piece::Part(Part { ty, linked: true, .. }) => quote!(__visit.linked::<#ty>(#value, __shared)),
        Piece::Part(Part { ty, .. }) => {
            quote!(<#ty as __w::Kernel<#root>>::__show(#value, __shared, __visit))
        }
        Piece::Wrapper { wrapper: Part { ty, .. }, inner_type, inner } => {
            let inner = on_item(inner);
            quote!(__visit.wrapper::<#inner_type, #ty>(#value, __shared, |__item, __shared, __visit| #inner))
        }
        Piece::Pointer { shared: false, target, .. } => each(root, target, quote!(&**#value)),
        Piece::Pointer { shared: true, target, .. } => {
            let target = each(root, target, quote!(&**#value));
            quote!({
                let __shared = __shared || __w::Pointer::is_shared(#value);
                #target
            })
        }
        Piece::Sequence { persistent: true, item, .. } => {
            let item = on_item(item);
            // It does not tell which items another version holds.
            quote!({
                let __shared = true;
                __w::each(#value, |__item| #item)
            })
        }
        Piece::Sequence { item, .. } | Piece::Option(item) | Piece::Array(item, _) => {
            let item = on_item(item);
            quote!(__w::each(#value, |__item| #item))
        }
        Piece::Tuple(items) => holders(items, value, |item, value| each(root, item, value), in_turn),
    }
}

/// Lends the children in a mutably borrowed piece to `__visit`. The expression is a `Flow`.
pub(crate) fn each_mut(model: &Model<'_>, piece: &Piece, value: TokenStream) -> TokenStream {
    let root = &model.root;
    let on_item = |item| each_mut(model, item, quote!(__item));
    match piece {
        Piece::Payload(_) => quote!(__w::Continue(())),
        Piece::Child => quote!(__visit.child(#value)),
        Piece::Part(Part { ty, linked: true, .. }) => {
            quote!(__visit.part(<__w::Probe<#ty, #root>>::holder(#value)))
        }
        Piece::Part(Part { ty, .. }) => quote!(__w::lend_part::<#ty, #root, _>(#value, __visit)),
        Piece::Wrapper { inner_type, inner, .. } => {
            let (lend, holding) = (on_item(inner), holding(model, inner));
            let wrapped = quote!(__w::Wrapped { lend: |__item, __visit| #lend, holding: || #holding });
            quote!(__w::lend_within::<#inner_type, #root, _>(#value, __visit, #wrapped))
        }
        Piece::Pointer { shared: true, target, .. } => {
            let (target, holding) = (on_item(target), holding(model, piece));
            quote!(__w::lend_shared::<_, #root, _>(#value, __visit, |__item, __visit| #target, #holding))
        }
        Piece::Pointer { target, .. } => {
            let target = on_item(target);
            quote!({
                let __item = __w::target(#value, __visit);
                #target
            })
        }
        Piece::Sequence { mutation: Mutation::Rebuilt, persistent, item, .. } => {
            let (item, site) = (on_item(item), by_value::site(model, piece));
            let value = if *persistent { quote!(__w::of_one_item_type(#value)) } else { value };
            quote!(__w::rebuilt::<_, #root, _>(#value, __visit, #site, |__item, __visit| #item))
        }
        Piece::Sequence { mutation: Mutation::Unknown, item, .. } => {
            let (item, site) = (on_item(item), by_value::site(model, piece));
            let checked = quote!(|__items, __visit| __w::Lending(__items).__checked(__visit));
            quote!(__w::InPlace::new(#value, __visit, #checked, #site).lend_items::<#root>(__visit, |__item, __visit| #item))
        }
        Piece::Sequence { item, .. } | Piece::Option(item) | Piece::Array(item, _) => {
            let item = on_item(item);
            quote!(__w::each(__w::Lending(#value).__checked(__visit), |__item| #item))
        }
        Piece::Tuple(items) => holders(items, value, |item, value| each_mut(model, item, value), in_turn),
    }
}

/// The `Holding` of an owned piece.
fn holding(model: &Model<'_>, piece: &Piece) -> TokenStream {
    let (root, places, rest) = (&model.root, places(piece), release(piece, quote!(__item)));
    let dropper = if model.has_unknown_root() {
        quote!(Around(|__item, __drop| __w::drain::<#root>(|__heap| { let _ = #rest; }, |__child, _| __drop(__child))))
    } else {
        quote!(Whole(|__item| __w::discard::<#root, _>(__item, |__item, __heap| { let _ = #rest; })))
    };
    quote!(__w::Holding { places: #places, dropper: __w::Dropper::#dropper })
}

/// Which elements of the tuples in a piece hold children.
fn places(piece: &Piece) -> String {
    match piece {
        Piece::Payload(_) => "_".to_owned(),
        Piece::Child | Piece::Part(_) => "c".to_owned(),
        Piece::Wrapper { inner, .. }
        | Piece::Pointer { target: inner, .. }
        | Piece::Sequence { item: inner, .. }
        | Piece::Option(inner)
        | Piece::Array(inner, _) => places(inner),
        Piece::Tuple(items) => format!("({})", items.iter().map(places).collect::<Vec<_>>().join(",")),
    }
}

/// Adds up `__weight` of the children in a borrowed piece of a layer or a view.
pub(crate) fn weigh(form: Form, piece: &Piece, value: TokenStream) -> TokenStream {
    let part = |part: &Part, weight: TokenStream| {
        let (ty, value) = (&part.ty, if part.boxed { quote!(&**#value) } else { value.clone() });
        let weigh = if form == Form::View { quote!(weigh_view) } else { quote!(weigh_layer) };
        let call = quote!(<#ty as __w::Layered>::#weigh(#value, #weight, __links));
        if part.linked { quote!(__links.follow(|| #call)) } else { call }
    };
    match piece {
        Piece::Payload(_) => quote!(0),
        Piece::Child => quote!(__weight(#value)),
        Piece::Part(it) => part(it, quote!(__weight)),
        Piece::Wrapper { wrapper, inner, .. } => {
            let inner = weigh(form, inner, quote!(__item));
            part(wrapper, quote!(&|__item| #inner))
        }
        Piece::Pointer { target, .. } => weigh(form, target, value),
        Piece::Sequence { item, .. } | Piece::Option(item) | Piece::Array(item, _) => {
            let item = weigh(form, item, quote!(__item));
            quote!(__w::sum(#value, |__item| #item))
        }
        Piece::Tuple(items) => holders(items, value, |item, value| weigh(form, item, value), added),
    }
}

/// Makes a mirror of a piece with `__f`, which can fail: a view of the user's own piece, or a layer of a layer's.
pub(crate) struct TryMap<'m> {
    pub(crate) root: &'m Path,
    pub(crate) from: Form,
    pub(crate) error: Ident,
}

impl TryMap<'_> {
    /// The mirror, in a function that returns a `Result`.
    pub(crate) fn unwrapped(&self, piece: &Piece, value: TokenStream) -> TokenStream {
        if piece.is_payload() {
            return value;
        }
        let result = self.result(piece, value);
        quote!(__w::attempt!(#result))
    }

    fn result(&self, piece: &Piece, value: TokenStream) -> TokenStream {
        let Self { root, error, .. } = self;
        let through = |function: TokenStream, item| {
            let item = self.result(item, quote!(__item));
            quote!(__w::#function(#value, |__item| #item))
        };
        match piece {
            Piece::Payload(_) => quote!(__w::Ok::<_, #error>(#value)),
            Piece::Child => quote!(__f(#value)),
            Piece::Part(part) => self.part(part, root, value, quote!(__f)),
            Piece::Wrapper { wrapper, inner_type, inner } => {
                let inner = self.result(inner, quote!(__item));
                self.part(wrapper, inner_type, value, quote!(&mut |__item| #inner))
            }
            Piece::Pointer { target, .. } if self.from == Form::Own => self.result(target, quote!(&**#value)),
            Piece::Pointer { target, .. } => self.result(target, value),
            Piece::Sequence { item, .. } => through(quote!(try_map_sequence), item),
            Piece::Option(item) => through(quote!(try_map_option), item),
            Piece::Array(item, _) => through(quote!(try_map_array), item),
            Piece::Tuple(items) => {
                let (pattern, mapped) = map_tuple(items, |item, value| self.unwrapped(item, value));
                quote!({
                    let #pattern = #value;
                    __w::Ok::<_, #error>(#mapped)
                })
            }
        }
    }

    fn part(&self, part: &Part, child: impl ToTokens, value: TokenStream, f: TokenStream) -> TokenStream {
        let ty = &part.ty;
        let call = if self.from == Form::Own {
            quote!(<#ty as __w::Kernel<#child>>::view(#value, #f))
        } else {
            let value = unboxed(part, value);
            quote!(<#ty as __w::Layered>::map_layer(#value, #f))
        };
        let call = guarded(part, call);
        if part.boxed { quote!(__w::Result::map(#call, __w::Box::new)) } else { call }
    }
}

/// Which way [`convert`] goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Split,
    Join,
}

/// Turns an owned piece into its layer, or back, passing each child through `__f`.
pub(crate) fn convert(direction: Direction, root: &Path, piece: &Piece, value: TokenStream) -> TokenStream {
    let of = |piece, value| convert(direction, root, piece, value);
    let through = |function: TokenStream, item| {
        let item = of(item, quote!(__item));
        quote!(__w::#function(#value, |__item| #item))
    };
    let part = |part: &Part, child: TokenStream, f: TokenStream| {
        let ty = &part.ty;
        if direction == Direction::Join {
            let value = unboxed(part, value.clone());
            return guarded(part, quote!(<#ty as __w::Kernel<#child>>::join(#value, #f)));
        }
        let owner = if part.linked {
            quote!(<__w::Probe<#ty, #child>>)
        } else {
            quote!(<#ty as __w::Unshare<#child>>)
        };
        let layer = guarded(part, quote!(#owner::split(#value, #f)));
        if part.boxed { quote!(__w::Box::new(#layer)) } else { layer }
    };
    match (piece, direction) {
        (Piece::Payload(_), _) => value,
        (Piece::Child, _) => quote!(__f(#value)),
        (Piece::Part(it), _) => part(it, quote!(#root), quote!(__f)),
        (Piece::Wrapper { wrapper, inner_type, inner }, _) => {
            let inner = of(inner, quote!(__item));
            part(wrapper, quote!(#inner_type), quote!(&mut |__item| #inner))
        }
        (Piece::Pointer { target, .. }, Direction::Split) => {
            of(target, quote!(__w::PointerMut::take(#value)))
        }
        (Piece::Pointer { target, .. }, Direction::Join) => {
            let target = of(target, value);
            quote!(__w::Pointer::new(#target))
        }
        (Piece::Sequence { item, .. }, Direction::Split) => through(quote!(map_sequence), item),
        (Piece::Sequence { persistent: true, item, .. }, Direction::Join) => {
            through(quote!(collect_persistent), item)
        }
        (Piece::Sequence { item, .. }, Direction::Join) => through(quote!(collect), item),
        (Piece::Option(item), _) => through(quote!(map_option), item),
        (Piece::Array(item, _), _) => through(quote!(map_array), item),
        (Piece::Tuple(items), _) => {
            let (pattern, mapped) = map_tuple(items, of);
            quote!({
                let #pattern = #value;
                #mapped
            })
        }
    }
}

/// Moves the children in an owned piece to `__heap`. The expression is the payload that is left.
pub(crate) fn release(piece: &Piece, value: TokenStream) -> TokenStream {
    let through = |function: TokenStream, value: TokenStream, item| {
        let item = release(item, quote!(__item));
        quote!(__w::#function(#value, |__item| #item))
    };
    match piece {
        Piece::Payload(_) => value,
        Piece::Child => quote!(__heap.child(#value)),
        Piece::Part(_) => quote!(__heap.part(#value)),
        Piece::Wrapper { inner_type, inner, .. } => {
            let inner = release(inner, quote!(__item));
            quote!(__heap.within::<#inner_type>(#value, |__item, __heap| { let _ = #inner; }))
        }
        Piece::Pointer { target, .. } => {
            through(quote!(map_option), quote!(__w::Pointer::into_last(#value)), target)
        }
        Piece::Sequence { persistent: true, item, .. } => {
            through(quote!(map_sequence), quote!(__w::Persistent::into_unshared(#value)), item)
        }
        Piece::Sequence { item, .. } | Piece::Array(item, _) => through(quote!(map_sequence), value, item),
        Piece::Option(item) => through(quote!(map_option), value, item),
        Piece::Tuple(items) => {
            let (pattern, rest) = map_tuple(items, release);
            quote!({
                let #pattern = #value;
                #rest
            })
        }
    }
}

/// Runs each `Flow` until one breaks.
pub(crate) fn in_turn(flows: &[TokenStream]) -> TokenStream {
    match flows {
        [only] => only.clone(),
        [earlier @ .., last] => quote!({ #((#earlier)?;)* #last }),
        [] => quote!(__w::Continue(())),
    }
}

pub(crate) fn added(weights: &[TokenStream]) -> TokenStream {
    if let [only] = weights { only.clone() } else { quote!(#((#weights))+*) }
}

/// A chain of linked parts is as long as the input makes it.
fn guarded(part: &Part, call: TokenStream) -> TokenStream {
    if part.linked { quote!(__w::stack_safe(|| #call)) } else { call }
}

fn unboxed(part: &Part, value: TokenStream) -> TokenStream {
    if part.boxed { quote!(*#value) } else { value }
}

fn elements(items: &[Piece]) -> impl Iterator<Item = (&Piece, TokenStream)> {
    items.iter().enumerate().map(|(index, item)| (item, format_ident!("__item{index}").into_token_stream()))
}

/// A pattern for the tuple, and a tuple of `f` of each element.
fn map_tuple<'p>(
    items: &'p [Piece],
    f: impl Fn(&'p Piece, TokenStream) -> TokenStream,
) -> (TokenStream, TokenStream) {
    let (names, mapped) =
        (elements(items).map(|(_, name)| name), elements(items).map(|(item, name)| f(item, name)));
    (quote!((#(#names,)*)), quote!((#(#mapped,)*)))
}

/// Combines `f` of the elements that hold children.
fn holders<'p>(
    items: &'p [Piece],
    value: TokenStream,
    f: impl Fn(&'p Piece, TokenStream) -> TokenStream,
    combine: fn(&[TokenStream]) -> TokenStream,
) -> TokenStream {
    let names = elements(items).map(|(item, name)| if item.is_payload() { quote!(_) } else { name });
    let parts: Vec<_> =
        elements(items).filter(|(item, _)| !item.is_payload()).map(|(item, name)| f(item, name)).collect();
    let combined = combine(&parts);
    quote!({
        let (#(#names,)*) = #value;
        #combined
    })
}
