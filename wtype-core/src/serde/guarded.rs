//! A deserializer that runs the guard, and counts, at each level of its input: also where serde skips an unknown
//! field, fills a buffer, or reads a type that has no guard of its own.
//!
//! Each guarded type wraps the deserializer that it is given, which is often wrapped already. Types would then nest
//! without end, so a wrapper that is handed another wrapper's visitor steps aside, and the format sees only one.
//!
//! Inlining is forced where it saves a debug build a frame at each level.

use core::fmt::{self, Formatter};
use std::string::String;
use std::vec::Vec;

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::internals;
use super::scope::{self, Purpose};

/// A deserializer, a seed, or access to a sequence, a map or an enum, which wraps whatever it hands on.
///
/// `WHOLE` says that it reads all the input of a guarded value, and not one of its fields.
pub struct Guarded<T, const WHOLE: bool = false> {
    inner: T,
    /// How many levels of input lie between the start of the innermost guarded value and this.
    level: usize,
}

impl<D> Guarded<D, true> {
    #[inline]
    pub(super) fn new(inner: D) -> Self {
        Self { inner, level: 0 }
    }
}

/// The alignment marks it, since layout is all that a constant can ask of a type. Another visitor that is aligned
/// so is left unguarded down to the next guarded value, and reads the same.
#[repr(align(16))]
struct Marked<V, const WHOLE: bool = false> {
    inner: V,
    level: usize,
}

const fn is_marked<V>() -> bool {
    align_of::<V>() >= align_of::<Marked<()>>()
}

/// For input that has nothing inside it.
macro_rules! forward_flat {
    ($($method:ident($($argument:ident: $ty:ty)?))*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)? visitor: V) -> Result<V::Value, D::Error> {
            self.inner.$method($($argument,)? visitor)
        }
    )*};
}

/// Calls a method of the inner deserializer with the visitor marked, unless it is already.
///
/// A constant chooses the function. With an `if`, even on a constant, the compiler would follow both branches.
macro_rules! with_marked {
    ($this:ident.$method:ident($($argument:ident: $ty:ty),*; $visitor:ident), $whole:expr) => {{
        #[inline(always)]
        fn pass<'de, D: Deserializer<'de>, V: Visitor<'de>>(
            inner: D,
            _level: usize,
            $($argument: $ty,)*
            visitor: V,
        ) -> Result<V::Value, D::Error> {
            inner.$method($($argument,)* visitor)
        }
        #[inline(always)]
        fn mark<'de, D: Deserializer<'de>, V: Visitor<'de>, const WHOLE: bool>(
            inner: D,
            level: usize,
            $($argument: $ty,)*
            visitor: V,
        ) -> Result<V::Value, D::Error> {
            inner.$method($($argument,)* Marked::<V, WHOLE> { inner: visitor, level })
        }
        let call: fn(D, usize, $($ty,)* V) -> Result<V::Value, D::Error> =
            const { if is_marked::<V>() { pass::<D, V> } else { mark::<D, V, $whole> } };
        call($this.inner, $this.level, $($argument,)* $visitor)
    }};
}

macro_rules! forward_nested {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {$(
        #[inline(always)]
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, D::Error> {
            with_marked!(self.$method($($argument: $ty),*; visitor), false)
        }
    )*};
}

impl<'de, D: Deserializer<'de>, const WHOLE: bool> Deserializer<'de> for Guarded<D, WHOLE> {
    type Error = D::Error;

    forward_flat! {
        deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
        deserialize_identifier() deserialize_unit() deserialize_unit_struct(name: &'static str)
    }

    forward_nested! {
        deserialize_seq() deserialize_map() deserialize_ignored_any()
        deserialize_tuple(length: usize)
        deserialize_tuple_struct(name: &'static str, length: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        let level = self.level;
        let result = with_marked!(self.deserialize_any(; visitor), false);
        if const { WHOLE && !is_marked::<V>() }
            && internals::is_buffer::<V::Value>()
            && result.is_ok()
            && scope::is_circling(level, internals::borrows_a_buffer::<D>())
        {
            return Err(de::Error::custom("an untagged enum is tried inside itself on the same input"));
        }
        result
    }

    #[inline(always)]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        with_marked!(self.deserialize_newtype_struct(name: &'static str; visitor), WHOLE)
    }

    #[inline(always)]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        // A flattened option is read by a private method of its visitor, which no wrapper can pass on.
        if const { WHOLE } && internals::is_flattened::<D>() {
            let unmarked: fn(D, V) -> Result<V::Value, D::Error> =
                const { if WHOLE { D::deserialize_option::<V> } else { |_, _| unreachable!() } };
            return unmarked(self.inner, visitor);
        }
        with_marked!(self.deserialize_option(; visitor), false)
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }
}

macro_rules! visit_flat {
    ($($method:ident($($value:ident: $ty:ty)?))*) => {$(
        #[inline]
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<V::Value, E> {
            self.inner.$method($($value)?)
        }
    )*};
}

macro_rules! visit_nested {
    ($($method:ident($bound:ident, $whole:expr))*) => {$(
        #[inline]
        fn $method<A: $bound<'de>>(self, inner: A) -> Result<V::Value, A::Error> {
            #[cold]
            #[inline(never)]
            fn rarely<'de, V: Visitor<'de>, A: $bound<'de>>(visitor: V, level: usize, inner: A) -> Result<V::Value, A::Error> {
                let (mut pending, mut result) = (Some((visitor, inner)), None);
                let descent = scope::descend(level, purpose::<V::Value>(), &mut || {
                    if let Some((visitor, inner)) = pending.take() {
                        result = Some(visitor.$method(inner));
                    }
                });
                match descent {
                    Ok(()) => result.expect("the visitor runs once"),
                    Err(refusal) => Err(scope::refuse(refusal)),
                }
            }
            let level = self.level + 1;
            if scope::may_go_on(level, purpose::<V::Value>()) {
                self.inner.$method(Guarded::<A, $whole> { inner, level })
            } else {
                rarely(self.inner, level, Guarded::<A, $whole> { inner, level })
            }
        }
    )*};
}

#[inline]
fn purpose<Value>() -> Purpose {
    if const { size_of::<Value>() == 0 } {
        Purpose::Skip
    } else if internals::is_buffer::<Value>() {
        Purpose::Buffer
    } else {
        Purpose::Build
    }
}

impl<'de, V: Visitor<'de>, const WHOLE: bool> Visitor<'de> for Marked<V, WHOLE> {
    type Value = V::Value;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.inner.expecting(f)
    }

    visit_flat! {
        visit_bool(value: bool) visit_char(value: char) visit_f32(value: f32) visit_f64(value: f64)
        visit_i8(value: i8) visit_i16(value: i16) visit_i32(value: i32) visit_i64(value: i64)
        visit_u8(value: u8) visit_u16(value: u16) visit_u32(value: u32) visit_u64(value: u64)
        visit_i128(value: i128) visit_u128(value: u128) visit_none() visit_unit()
        visit_str(value: &str) visit_borrowed_str(value: &'de str) visit_string(value: String)
        visit_bytes(value: &[u8]) visit_borrowed_bytes(value: &'de [u8]) visit_byte_buf(value: Vec<u8>)
    }

    visit_nested! {
        visit_seq(SeqAccess, false) visit_map(MapAccess, false) visit_enum(EnumAccess, false)
        visit_some(Deserializer, false) visit_newtype_struct(Deserializer, WHOLE)
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Guarded<S> {
    type Value = S::Value;

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, inner: D) -> Result<S::Value, D::Error> {
        // serde moves one buffer into another by a private method. Through a wrapper it would copy, and a term
        // with `tag` would take quadratic time.
        if const { may_move::<S, S::Value, D>() }
            && internals::is_buffer::<S::Value>()
            && internals::owns_a_buffer::<D>()
        {
            let unwrapped: fn(S, D) -> Result<S::Value, D::Error> = const {
                if may_move::<S, S::Value, D>() { S::deserialize::<D> } else { |_, _| unreachable!() }
            };
            return unwrapped(self.inner, inner);
        }
        self.inner.deserialize(Guarded::<D> { inner, level: self.level })
    }
}

/// Rules out most seeds by layout, so that they are not compiled a second time.
const fn may_move<Seed, Value, D>() -> bool {
    size_of::<Seed>() == 0 && size_of::<Value>() == size_of::<D>() && size_of::<D>() > 2 * size_of::<usize>()
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Guarded<A> {
    type Error = A::Error;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.inner.next_element_seed(Guarded { inner: seed, level: self.level })
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        scope::believed(self.inner.size_hint(), self.level)
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Guarded<A> {
    type Error = A::Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, key: K) -> Result<Option<K::Value>, A::Error> {
        self.inner.next_key_seed(Guarded { inner: key, level: self.level })
    }

    #[inline(always)]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, value: S) -> Result<S::Value, A::Error> {
        self.inner.next_value_seed(Guarded { inner: value, level: self.level })
    }

    #[inline]
    fn next_entry_seed<K: DeserializeSeed<'de>, S: DeserializeSeed<'de>>(
        &mut self,
        key: K,
        value: S,
    ) -> Result<Option<(K::Value, S::Value)>, A::Error> {
        let level = self.level;
        self.inner.next_entry_seed(Guarded { inner: key, level }, Guarded { inner: value, level })
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        scope::believed(self.inner.size_hint(), self.level)
    }
}

impl<'de, A: EnumAccess<'de>> EnumAccess<'de> for Guarded<A> {
    type Error = A::Error;
    type Variant = Guarded<A::Variant>;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self::Variant), A::Error> {
        let level = self.level;
        let (name, inner) = self.inner.variant_seed(Guarded { inner: seed, level })?;
        Ok((name, Guarded { inner, level }))
    }
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for Guarded<A> {
    type Error = A::Error;

    #[inline]
    fn unit_variant(self) -> Result<(), A::Error> {
        self.inner.unit_variant()
    }

    #[inline(always)]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.newtype_variant_seed(Guarded { inner: seed, level: self.level })
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, A::Error> {
        self.inner.tuple_variant(length, Marked::<V> { inner: visitor, level: self.level })
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.inner.struct_variant(fields, Marked::<V> { inner: visitor, level: self.level })
    }
}
