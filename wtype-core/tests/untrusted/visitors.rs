//! The guard and the limits hold whatever a hand-written visitor or seed stores.

use std::fmt::{self, Formatter};

use serde::de::{DeserializeSeed, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use wtype_core::stack_safe;

use crate::formats::{Format, OwnLimit, assert_refused};
use crate::stack::on_small_stack;

#[derive(Clone, Default)]
struct Lists<T>(T);

impl<'de, T: Clone> Visitor<'de> for Lists<T> {
    type Value = usize;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("lists in lists")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<usize, A::Error> {
        Ok(items.next_element_seed(self)?.map_or(0, |below| below + 1))
    }
}

impl<'de, T: Clone> DeserializeSeed<'de> for Lists<T> {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<usize, D::Error> {
        reader.deserialize_seq(self)
    }
}

struct Depth<T>(usize, std::marker::PhantomData<T>);

impl<'de, T: Clone + Default> Deserialize<'de> for Depth<T> {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        Ok(Self(Lists::<T>::default().deserialize(reader)?, std::marker::PhantomData))
    }
}

fn read<T: Clone + Default>(text: &str) -> Result<usize, String> {
    #[stack_safe(max_depth = 1000)]
    #[derive(Deserialize)]
    #[serde(transparent, bound = "")]
    struct Guarded<T: Clone + Default>(Depth<T>);
    on_small_stack(|| Format::Json.read(text.as_bytes(), OwnLimit::Off).map(|read: Guarded<T>| read.0.0))
}

fn assert_is_guarded<T: Clone + Default>() {
    assert_eq!(read::<T>(&("[".repeat(8000) + &"]".repeat(8000))), Ok(7999));
    assert_refused(read::<T>(&"[".repeat(1_000_000)), "8000 levels");
    assert_refused(read::<T>("[1]"), "expected lists in lists");
}

#[derive(Clone, Default)]
struct Dropped<T>(T);

impl<T> Drop for Dropped<T> {
    fn drop(&mut self) {}
}

#[test]
fn a_visitor_of_any_alignment_is_guarded() {
    #[derive(Clone, Default)]
    #[repr(align(128))]
    struct CacheLine(#[expect(dead_code)] u8);

    assert_is_guarded::<()>();
    assert_is_guarded::<u128>();
    assert_is_guarded::<CacheLine>();
    assert_is_guarded::<[u8; size_of::<usize>() + 3]>();
    assert_is_guarded::<Dropped<[u8; 16]>>();
}

#[test]
fn one_with_the_layout_of_the_guard_s_own_is_refused() {
    assert_refused(read::<Dropped<[u8; size_of::<usize>() + 3]>>("[]"), "add a byte");
}
