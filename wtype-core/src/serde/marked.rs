//! A visitor that runs the guard before it goes a level down, and wraps whatever it hands on.

use core::any::type_name;
use core::cell::Cell;
use core::fmt::{self, Formatter};
use core::mem::{MaybeUninit, needs_drop};
use std::string::String;
use std::vec::Vec;

use serde::de::{self, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor};

use super::guarded::Guarded;
use super::internals;
use super::scope::{self, Purpose};

/// The visitor that a [`Marked`] stands for, in the frame that asked the format for it.
pub(super) struct Waiting<V> {
    visitor: Cell<Option<V>>,
    level: usize,
}

impl<V> Waiting<V> {
    #[inline]
    pub(super) fn new(visitor: V, level: usize) -> Self {
        Self { visitor: Cell::new(Some(visitor)), level }
    }

    #[inline]
    pub(super) fn marked<const WHOLE: bool>(&self) -> Marked<'_, V, WHOLE> {
        Marked { waiting: self, _mark: Mark { _padding: MaybeUninit::uninit() } }
    }

    #[inline]
    fn take(&self) -> V {
        self.visitor.take().expect("a visitor is used once")
    }
}

/// Layout is all that a constant can ask of a type. So whatever `V` is, this has a layout that another visitor has no
/// cause to: an odd size, no alignment, and a destructor.
#[repr(C, packed)]
pub(super) struct Marked<'v, V, const WHOLE: bool> {
    waiting: &'v Waiting<V>,
    _mark: Mark,
}

impl<V, const WHOLE: bool> Marked<'_, V, WHOLE> {
    /// The visitor, and the level of what it is about to be handed.
    #[inline]
    fn into_parts(self) -> (V, usize) {
        (self.waiting.take(), self.waiting.level + 1)
    }
}

struct Mark {
    _padding: MaybeUninit<[u8; 3]>,
}

impl Drop for Mark {
    #[inline(always)]
    fn drop(&mut self) {}
}

pub(super) const fn is_marked<V>() -> bool {
    size_of::<V>() == size_of::<Marked<'_, (), false>>() && align_of::<V>() == 1 && needs_drop::<V>()
}

/// Whether `V` only has the layout, and would go unguarded.
#[inline]
pub(super) fn is_a_lookalike<V>() -> bool {
    !type_name::<V>().starts_with(concat!(module_path!(), "::Marked<"))
}

#[cold]
pub(super) fn refuse_lookalike<V, T, E: de::Error>() -> Result<T, E> {
    let name = type_name::<V>();
    Err(E::custom(format_args!("`{name}` has the layout of the stack guard's own visitor; add a byte to it")))
}

macro_rules! visit_flat {
    ($($method:ident($($value:ident: $ty:ty)?))*) => {$(
        #[inline]
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<V::Value, E> {
            self.waiting.take().$method($($value)?)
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
            let (visitor, level) = self.into_parts();
            if scope::may_go_on(level, purpose::<V::Value>()) {
                visitor.$method(Guarded::<A, $whole> { inner, level })
            } else {
                rarely(visitor, level, Guarded::<A, $whole> { inner, level })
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

impl<'de, V: Visitor<'de>, const WHOLE: bool> Visitor<'de> for Marked<'_, V, WHOLE> {
    type Value = V::Value;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let visitor = self.waiting.take();
        let result = visitor.expecting(f);
        self.waiting.visitor.set(Some(visitor));
        result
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
