//! Recognises the private types with which serde buffers input and output for `untagged`, `tag` and `flatten`.
//!
//! They cannot be named, so this goes by `type_name`. Should serde rename one, every program still builds, and the
//! tests of deep buffers fail.

use core::any::type_name;

use super::guarded;

/// Whether `T` is the buffer.
#[inline]
pub(super) fn is_buffer<T>() -> bool {
    type_name::<T>().starts_with("serde_core::private::content::Content")
}

/// Whether `D` reads from a buffer in any way.
#[inline]
pub(super) fn reads_a_buffer<D>() -> bool {
    unwrapped::<D>().starts_with("serde::private::de::")
}

/// Whether `D` itself owns a buffer, which it can hand to another without a copy.
#[inline]
pub(super) fn owns_a_buffer<D>() -> bool {
    type_name::<D>().starts_with("serde::private::de::content::ContentDeserializer<")
}

/// Whether `D` reads a buffer that an untagged enum is trying its variants on.
#[inline]
pub(super) fn borrows_a_buffer<D>() -> bool {
    unwrapped::<D>().starts_with("serde::private::de::content::ContentRefDeserializer<")
}

/// Whether `D` reads the fields that are left for a flattened one.
#[inline]
pub(super) fn is_flattened<D>() -> bool {
    unwrapped::<D>().starts_with("serde::private::de::FlatMapDeserializer<")
}

/// The name of `D`, from the first deserializer in it that is not this crate's wrapper.
#[inline]
fn unwrapped<D>() -> &'static str {
    let mut name = type_name::<D>();
    while let Some(inner) = name.strip_prefix(guarded::NAME) {
        name = inner;
    }
    name
}

/// Whether `T` is the buffer that output is written to.
#[inline]
pub(super) fn is_output_buffer<T>() -> bool {
    type_name::<T>() == "serde::private::ser::content::Content"
}

/// Whether the `State` of a variant that is being written owns such a buffer.
#[inline]
pub(super) fn buffers_a_variant<State>() -> bool {
    let name = type_name::<State>();
    name.starts_with("serde::private::ser::FlatMapSerialize")
        || name.starts_with("serde::private::ser::content::SerializeTupleVariantAsMapValue<")
        || name.starts_with("serde::private::ser::content::SerializeStructVariantAsMapValue<")
}
