//! The serializer of a guarded enum, which gives a variant the room for its buffer where serde makes one.

use serde::ser::{Serialize, SerializeStructVariant, SerializeTupleVariant, Serializer};

use super::{internals, output};
use crate::stack::guard;

/// Passes everything on to the serializer. It is not handed to the fields, or its type would nest without end.
pub struct ForVariants<S>(pub S);

macro_rules! forward {
    ($($method:ident($($argument:ident: $ty:ty),*) -> $result:ident;)*) => {$(
        #[inline(always)]
        fn $method(self, $($argument: $ty),*) -> Result<S::$result, S::Error> {
            self.0.$method($($argument),*)
        }
    )*};
}

macro_rules! forward_value {
    ($($method:ident($($argument:ident: $ty:ty),*);)*) => {$(
        #[inline(always)]
        fn $method<T: Serialize + ?Sized>(self, $($argument: $ty,)* value: &T) -> Result<S::Ok, S::Error> {
            self.0.$method($($argument,)* value)
        }
    )*};
}

macro_rules! begin_variant {
    ($($method:ident -> $state:ident;)*) => {$(
        type $state = Variant<S::$state>;

        #[inline]
        fn $method(self, name: Name, index: u32, variant: Name, length: usize) -> Result<Self::$state, S::Error> {
            self.0.$method(name, index, variant, length).map(|state| Variant { state: Some(state), room: 0 })
        }
    )*};
}

type Name = &'static str;

impl<S: Serializer> Serializer for ForVariants<S> {
    type Ok = S::Ok;
    type Error = S::Error;
    type SerializeSeq = S::SerializeSeq;
    type SerializeTuple = S::SerializeTuple;
    type SerializeTupleStruct = S::SerializeTupleStruct;
    type SerializeMap = S::SerializeMap;
    type SerializeStruct = S::SerializeStruct;

    begin_variant! {
        serialize_tuple_variant -> SerializeTupleVariant;
        serialize_struct_variant -> SerializeStructVariant;
    }

    forward! {
        serialize_bool(value: bool) -> Ok; serialize_char(value: char) -> Ok;
        serialize_i8(value: i8) -> Ok; serialize_i16(value: i16) -> Ok; serialize_i32(value: i32) -> Ok;
        serialize_u8(value: u8) -> Ok; serialize_u16(value: u16) -> Ok; serialize_u32(value: u32) -> Ok;
        serialize_i64(value: i64) -> Ok; serialize_u64(value: u64) -> Ok;
        serialize_f32(value: f32) -> Ok; serialize_f64(value: f64) -> Ok;
        serialize_str(value: &str) -> Ok; serialize_bytes(value: &[u8]) -> Ok;
        serialize_none() -> Ok; serialize_unit() -> Ok; serialize_unit_struct(name: Name) -> Ok;
        serialize_unit_variant(name: Name, index: u32, variant: Name) -> Ok;
        serialize_seq(length: Option<usize>) -> SerializeSeq;
        serialize_map(length: Option<usize>) -> SerializeMap;
        serialize_tuple(length: usize) -> SerializeTuple;
        serialize_tuple_struct(name: Name, length: usize) -> SerializeTupleStruct;
        serialize_struct(name: Name, length: usize) -> SerializeStruct;
    }

    forward_value! {
        serialize_some();
        serialize_newtype_struct(name: Name);
        serialize_newtype_variant(name: Name, index: u32, variant: Name);
    }

    fn is_human_readable(&self) -> bool {
        self.0.is_human_readable()
    }
}

/// A variant whose fields are being written.
pub struct Variant<State> {
    /// `None` once it has ended.
    state: Option<State>,
    /// The room that its buffer needs, if it has one.
    room: usize,
}

impl<State> Variant<State> {
    #[inline(always)]
    fn write<E>(&mut self, mut field: impl FnMut(&mut State) -> Result<(), E>) -> Result<(), E> {
        let state = self.state.as_mut().expect("the variant has not ended");
        if internals::buffers_a_variant::<State>() {
            output::fill_with_room(&mut self.room, &mut || field(state))
        } else {
            field(state)
        }
    }

    #[inline(always)]
    fn finish<R>(&mut self, end: impl FnOnce(State) -> R) -> R {
        let state = self.state.take().expect("the variant has not ended");
        if internals::buffers_a_variant::<State>() {
            guard::with_room(self.room, || end(state))
        } else {
            end(state)
        }
    }
}

impl<State> Drop for Variant<State> {
    #[inline]
    fn drop(&mut self) {
        if internals::buffers_a_variant::<State>() && self.state.is_some() {
            self.finish(drop);
        }
    }
}

impl<State: SerializeTupleVariant> SerializeTupleVariant for Variant<State> {
    type Ok = State::Ok;
    type Error = State::Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), State::Error> {
        self.write(|state| state.serialize_field(value))
    }

    #[inline]
    fn end(mut self) -> Result<State::Ok, State::Error> {
        self.finish(State::end)
    }
}

impl<State: SerializeStructVariant> SerializeStructVariant for Variant<State> {
    type Ok = State::Ok;
    type Error = State::Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: Name, value: &T) -> Result<(), State::Error> {
        self.write(|state| state.serialize_field(key, value))
    }

    #[inline]
    fn skip_field(&mut self, key: Name) -> Result<(), State::Error> {
        self.write(|state| state.skip_field(key))
    }

    #[inline]
    fn end(mut self) -> Result<State::Ok, State::Error> {
        self.finish(State::end)
    }
}
