//! The items of std, of triomphe and of the map's `hint` module that may be used.
//!
//! Most stand for a definition of Rust.v. A method is known by its name alone: Coq refuses the result if the
//! receiver is not of the definition's type.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    None,
    /// It may panic, or give any of several answers.
    Partial,
    /// As `Partial`, and it gives the new value of its first argument beside its result.
    Changes,
}

/// Each with its name in Rust.v. A method's name starts with a dot.
pub(crate) const LIBRARY: &[(&str, &str, Effect)] = &[
    ("+", "usize_add", Effect::Partial),
    ("-", "usize_sub", Effect::Partial),
    ("*", "usize_mul", Effect::Partial),
    ("/", "usize_div", Effect::Partial),
    ("<", "usize_lt", Effect::None),
    ("<=", "usize_le", Effect::None),
    (">", "usize_gt", Effect::None),
    (">=", "usize_ge", Effect::None),
    ("==", "usize_eq", Effect::None),
    ("usize::from", "usize_from", Effect::None),
    (".abs_diff", "usize_abs_diff", Effect::None),
    (".checked_add", "usize_checked_add", Effect::None),
    (".max", "usize_max", Effect::None),
    (".min", "usize_min", Effect::None),
    (".saturating_sub", "usize_saturating_sub", Effect::None),
    (".borrow", "borrow", Effect::None),
    (".cmp", "compare", Effect::None),
    (".contains", "Range_contains", Effect::None),
    (".is_eq", "Ordering_is_eq", Effect::None),
    (".is_ge", "Ordering_is_ge", Effect::None),
    (".is_gt", "Ordering_is_gt", Effect::None),
    (".is_lt", "Ordering_is_lt", Effect::None),
    (".as_ref", "Option_same", Effect::None),
    (".cloned", "Option_same", Effect::None),
    (".expect", "Option_expect", Effect::Partial),
    (".is_none", "Option_is_none", Effect::None),
    (".is_none_or", "Option_is_none_or", Effect::None),
    (".is_some", "Option_is_some", Effect::None),
    (".is_some_and", "Option_is_some_and", Effect::None),
    (".take", "Option_take", Effect::Changes),
    (".unwrap_or_default", "Option_unwrap_or_default", Effect::None),
    (".is_ok", "Result_is_ok", Effect::None),
    ("Vec::new", "nil", Effect::None),
    (".binary_search_by", "Vec_binary_search_by", Effect::Partial),
    (".capacity", "Vec_capacity", Effect::Partial),
    (".extend", "Vec_extend", Effect::Changes),
    (".insert", "Vec_insert", Effect::Changes),
    (".len", "Vec_len", Effect::None),
    (".pop", "Vec_pop", Effect::Changes),
    (".push", "Vec_push", Effect::Changes),
    (".remove", "Vec_remove", Effect::Changes),
    (".reserve_exact", "Vec_set_room", Effect::Changes),
    (".shrink_to", "Vec_set_room", Effect::Changes),
    (".shrink_to_fit", "Vec_shrink_to_fit", Effect::Changes),
    (".split_off", "Vec_split_off", Effect::Changes),
    (".swap", "Array_swap", Effect::Changes),
    ("mem::replace", "mem_replace", Effect::Changes),
    ("mem::take", "mem_take", Effect::Changes),
    ("mem::needs_drop", "needs_drop", Effect::None),
    ("size_of", "size_of", Effect::None),
    ("Arc::new", "same", Effect::None),
    ("Arc::unwrap_or_clone", "same", Effect::None),
    (".is_unique", "any_bool_of", Effect::Partial),
    ("Box::default", "default", Effect::None),
    ("Box::new", "same", Effect::None),
    ("hint::keep_jump", "tt", Effect::None),
    ("hint::keys_come_in_order", "any_bool", Effect::Partial),
    ("hint::note_leaf", "ignore", Effect::None),
    ("hint::prefetch", "ignore", Effect::None),
    ("hint::select", "select", Effect::None),
];

/// Each with its name in Coq and its number of fields.
pub(crate) const CONSTRUCTORS: &[(&str, &str, usize)] = &[
    ("None", "None", 0),
    ("Some", "Some", 1),
    ("Ok", "Ok", 1),
    ("Err", "Err", 1),
    ("Ordering::Less", "Lt", 0),
    ("Ordering::Equal", "Eq", 0),
    ("Ordering::Greater", "Gt", 0),
];

/// Each with its name in Coq. `Arc` and `Box` are their contents.
pub(crate) const TYPES: &[(&str, &str)] = &[
    ("Arc", ""),
    ("Box", ""),
    ("Option", "option"),
    ("Ordering", "comparison"),
    ("Result", "result"),
    ("Vec", "list"),
    ("bool", "bool"),
    ("usize", "nat"),
];

pub(crate) fn meaning(name: &str) -> Option<(&'static str, Effect)> {
    LIBRARY.iter().find(|item| item.0 == name).map(|item| (item.1, item.2))
}

/// Whether an item of this name would hide one that the translation takes to be std's.
pub(crate) fn is_reserved(name: &str) -> bool {
    ["Borrow", "Clone", "Default", "Ord", "RangeBounds", "mem", "size_of", "std", "triomphe"].contains(&name)
        || TYPES.iter().any(|known| known.0 == name)
        || CONSTRUCTORS.iter().any(|known| known.0 == name)
}
