//! Helpers with an associated type that the root does not name, and helpers inside a wrapper.
#![allow(dead_code)]

use std::marker::PhantomData;
use std::rc::Weak;

use wtype_core::WType;

trait Dialect {
    type Word;
}

struct Name<D: Dialect>(D::Word);
struct Marker<D>(PhantomData<D>);
struct Callback<T>(Box<dyn Fn(T)>);

struct Call<D: Dialect>(D::Word, Vec<Unnamed<D>>);

#[derive(WType)]
enum Unnamed<D: Dialect> {
    Not(Box<Self>),
    Call(Call<D>), // clippy: `Call<D>` may hold `Unnamed<D>`
    Name(Name<D>), // clippy: `#[wtype(payload)]`
    Meant(#[wtype(payload)] Name<D>),
    Marker(Marker<D>, Weak<D>, Callback<u8>),
}

struct Group<D: Dialect>(D::Word, Vec<Named<D>>);

#[derive(WType)]
enum Named<D: Dialect> {
    Not(Box<Self>),
    Word(D::Word),
    Group(Group<D>), // clippy: `Group<D>` holds `Named<D>`
    Name(Name<D>),
}

#[derive(WType)]
enum InClause<D, T>
where
    D: Dialect,
{
    Not(Box<Self>),
    CannotNameTheRoot(Name<D>, Callback<T>),
    Both(Callback<(D, T)>), // clippy: may hold `InClause<D, T>`
}

#[derive(WType)]
enum NoAssociatedType<T: Clone + std::fmt::Debug + 'static> {
    Not(Box<Self>),
    Callback(Callback<T>),
}

struct Located<T>(Box<T>, u32);
struct Index(Wrapped);

#[derive(WType)]
#[wtype_core::stack_safe(Drop)]
enum Wrapped {
    Nil,
    Not(Box<Self>),
    Helper(Located<Index>), // clippy: skip those children. For a helper type, add `#[wtype(parts(Index))]`
    Wrapper(Located<Index>), // clippy: if `Located` is a wrapper of yours, list it too
}
