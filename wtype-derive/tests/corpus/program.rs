//! Signatures and bodies of every kind. `.ci/differential` builds this with and without `--cfg guarded`, in several
//! editions, and the two builds must print the same and draw the same lints.

use std::fmt::Debug;

mod closures;
mod dropping;
mod futures;
mod lints;
mod signatures;

/// Prints its name when it is dropped.
#[derive(Debug)]
struct Noisy(&'static str);

impl Noisy {
    fn length(&self) -> usize {
        self.0.len()
    }
}

impl Drop for Noisy {
    fn drop(&mut self) {
        println!("  dropped {}", self.0);
    }
}

fn show(name: &str, value: impl Debug) {
    println!("{}: {:?}", name, value);
}

/// Prints each expression with its value, after whatever it prints itself.
#[macro_export]
macro_rules! show {
    ($($value:expr),* $(,)?) => { $($crate::show(stringify!($value), $value);)* };
}

/// The size of a value, and which auto traits its type has.
#[macro_export]
macro_rules! traits {
    ($value:expr) => { $crate::traits!($value; Send, Sync, Unpin, std::panic::UnwindSafe, std::panic::RefUnwindSafe) };
    ($value:expr; $($name:path),*) => {{
        let value = $value;
        (std::mem::size_of_val(&value), [$({
            struct Probe<'a, T>(&'a T);
            impl<T: $name> Probe<'_, T> { fn has(&self) -> bool { true } }
            trait Lacks { fn has(&self) -> bool { false } }
            impl<T> Lacks for Probe<'_, T> {}
            Probe(&value).has()
        }),*])
    }};
}

fn main() {
    std::panic::set_hook(Box::new(|panic| println!("  {}", panic)));
    let run = || {
        signatures::run();
        dropping::run();
        closures::run();
        futures::run();
    };
    run();
    // Here a debug build goes to a segment at once.
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}
