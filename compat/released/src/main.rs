//! A user's program for the release 5fe384b. Each line that it prints starts with the module that printed it.
//!
//! It prints nothing that the release left unspecified, such as hashes, random terms or an iterator's `Debug`.

#![forbid(unsafe_code)]
// Much here is only meant to build, and nobody may edit it to answer a later warning.
#![allow(warnings)]

macro_rules! show {
    ($label:expr, $($value:expr),+) => {
        println!("{} {}: {:?}", module_path!().trim_start_matches("released::"), $label, ($(&$value),+))
    };
}

/// Builds only if each type has all the traits.
macro_rules! implements {
    ([$($bounds:tt)+]: $($ty:ty),+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            $(check::<$ty>();)+
        };
    };
}

/// Builds only if each type is covariant in `'a`.
macro_rules! covariant {
    ($a:lifetime: $($ty:ty),+) => {$(
        const _: () = {
            type Of<$a> = $ty;
            fn shorten<'short>(long: Of<'static>) -> Of<'short> {
                long
            }
        };
    )+};
}

mod attributes;
mod containers;
#[cfg(feature = "guarded")]
mod guarded;
#[cfg(feature = "bst")]
mod map;
mod neighbours;
mod operations;
mod parts;
#[cfg(feature = "proptest")]
mod random;
#[cfg(feature = "bst-serde")]
mod stored;
mod support;
#[cfg(feature = "triomphe")]
mod thin_arc;
#[cfg(feature = "bst")]
mod tree;
#[cfg(feature = "serde")]
mod wire;

fn main() {
    let small_stack = std::thread::Builder::new().stack_size(512 << 10);
    small_stack.spawn(run).unwrap().join().unwrap();
}

fn run() {
    operations::run();
    containers::run();
    parts::run();
    attributes::run();
    neighbours::run();
    #[cfg(feature = "guarded")]
    guarded::run();
    #[cfg(feature = "serde")]
    wire::run();
    #[cfg(feature = "proptest")]
    random::run();
    #[cfg(feature = "triomphe")]
    thin_arc::run();
    #[cfg(feature = "bst")]
    tree::run();
    #[cfg(feature = "bst")]
    map::run();
    #[cfg(feature = "bst-serde")]
    stored::run();
}
