//! What a program may rely on under clippy, as in any build.
#![deny(warnings)]
#![forbid(deprecated, unsafe_code)]

use std::cell::Cell;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;

use wtype_core::WType;

pub struct Label(pub String);
pub struct Digits<const N: usize>;
pub const LENGTH: usize = 2;

#[derive(WType)]
pub struct Tree<'a, T>(pub &'a Label, pub T, pub Vec<Tree<'a, T>>, pub Digits<LENGTH>);

#[derive(WType)]
#[wtype(clippy_check = Send)]
pub struct Sent<T>(pub T, pub Label, pub Vec<Sent<T>>);

#[derive(WType)]
pub struct Callbacks(pub Box<dyn Fn()>, pub Vec<Callbacks>);

#[derive(WType)]
#[wtype(clippy_check = off)]
pub struct Vouched(pub Box<dyn Fn()>, pub Label, pub Vec<Vouched>);

impl UnwindSafe for Vouched {}

/// Is ambiguous unless `T` lacks the trait.
macro_rules! assert_lacks {
    ($ty:ty: $auto:path) => {{
        trait Ambiguous<A> {
            fn check() {}
        }
        impl<T> Ambiguous<u8> for T {}
        impl<T: $auto> Ambiguous<u16> for T {}
        <$ty as Ambiguous<_>>::check();
    }};
}

pub fn auto_traits<T: UnwindSafe + RefUnwindSafe + Send + Sync>() {
    fn has_all<T: UnwindSafe + RefUnwindSafe + Send + Sync>() {}
    fn is_unwind_safe<T: UnwindSafe>() {}

    has_all::<(Tree<'_, T>, Sent<T>)>();
    is_unwind_safe::<(Tree<'_, Cell<u8>>, Vouched)>();
    assert_lacks!(Tree<'_, Cell<u8>>: RefUnwindSafe);
    assert_lacks!(Callbacks: UnwindSafe);
    assert_lacks!(Sent<Rc<u8>>: Send);
    assert_lacks!(Sent<Cell<u8>>: Sync);
}
