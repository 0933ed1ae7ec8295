//! A deserializer that runs the guard, and counts, at each level of its input: also where serde skips an unknown
//! field, fills a buffer, or reads a type that has no guard of its own.
//!
//! Each guarded type wraps the deserializer that it is given, which is often wrapped already. Types would then nest
//! without end, so a wrapper that is handed another wrapper's visitor steps aside, and the format sees only one.
//!
//! Inlining is forced where it saves a debug build a frame at each level.
//!
//! A function that a constant chooses under an `if const` is called at once. Put in a variable, it would be named in the
//! debug information of a branch that Rust 1.85 leaves out, and the program would not link.

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::internals;
use super::marked::{self, Waiting, is_marked};
use super::scope;

/// A deserializer, a seed, or access to a sequence, a map or an enum, which wraps whatever it hands on.
///
/// `WHOLE` says that it reads all the input of a guarded value, and not one of its fields.
pub struct Guarded<T, const WHOLE: bool = false> {
    pub(super) inner: T,
    /// How many levels of input lie between the start of the innermost guarded value and this.
    pub(super) level: usize,
}

/// How the `type_name` of a [`Guarded`] begins.
pub(super) const NAME: &str = concat!(module_path!(), "::Guarded<");

impl<D> Guarded<D, true> {
    #[inline]
    pub(super) fn new(inner: D) -> Self {
        Self { inner, level: 0 }
    }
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
            if marked::is_a_lookalike::<V>() {
                return marked::refuse_lookalike::<V, _, _>();
            }
            inner.$method($($argument,)* visitor)
        }
        #[inline(always)]
        fn mark<'de, D: Deserializer<'de>, V: Visitor<'de>, const WHOLE: bool>(
            inner: D,
            level: usize,
            $($argument: $ty,)*
            visitor: V,
        ) -> Result<V::Value, D::Error> {
            inner.$method($($argument,)* Waiting::new(visitor, level).marked::<WHOLE>())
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
            return const {
                (if WHOLE { D::deserialize_option::<V> } else { |_, _| unreachable!() })
                    as fn(D, V) -> Result<V::Value, D::Error>
            }(self.inner, visitor);
        }
        with_marked!(self.deserialize_option(; visitor), false)
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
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
            return const {
                (if may_move::<S, S::Value, D>() { S::deserialize::<D> } else { |_, _| unreachable!() })
                    as fn(S, D) -> Result<S::Value, D::Error>
            }(self.inner, inner);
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
        self.inner.tuple_variant(length, Waiting::new(visitor, self.level).marked::<false>())
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.inner.struct_variant(fields, Waiting::new(visitor, self.level).marked::<false>())
    }
}
