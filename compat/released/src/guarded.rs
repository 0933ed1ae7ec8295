//! The feature `std`: the function `stack_safe`, and the standard traits in `stack_safe(…)`.

use std::fmt::Debug;
use std::hash::Hash;
use std::panic;

use wtype_core::{WType, stack_safe};

use crate::support::{Auto, DEEP, hash};

#[derive(WType)]
#[wtype(parts(Arm), stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
enum Term<T> {
    Nil,
    Cons(T, Box<Self>),
    Case { arms: Vec<Arm<T>> },
    Unseen(Helper<T>),
}

#[derive(WType)]
#[wtype(part_of = Term<T>, stack_safe(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
struct Arm<T>(Term<T>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Helper<T>(Box<Term<T>>);

/// The first variants of `Term`, with std's derives.
#[derive(Hash)]
enum Plain {
    Nil,
    Cons(u8, Box<Plain>),
}

#[derive(WType)]
#[wtype(stack_safe(PartialEq, PartialOrd))]
struct Measure(f64, Vec<Measure>);

implements!([Auto + Clone + Debug + Ord + Hash]: Term<u8>, Arm<u8>);

// Importing the function must leave a macro of the same name usable.
macro_rules! stack_safe {
    ($body:expr) => {
        stack_safe(|| $body)
    };
}

fn count(levels: usize) -> usize {
    stack_safe!(if levels == 0 { 0 } else { count(levels - 1) + 1 })
}

fn unwind(levels: usize) {
    wtype_core::stack_safe::<()>(|| match levels {
        0 => panic::resume_unwind(Box::new("from the bottom")),
        _ => unwind(levels - 1),
    });
}

pub fn run() {
    show!("stack_safe", count(DEEP), [|| 1].map(stack_safe));
    show!("panic", panic::catch_unwind(|| unwind(DEEP)).unwrap_err().downcast_ref::<&str>());

    let one = Term::Cons(10_u8, Box::new(Term::Nil));
    let case = Term::Case { arms: vec![Arm(one.clone())] };
    show!("Debug", case, format!("{case:#?}"), format!("{one:02x?}"));
    show!("order", one.cmp(&case), one.partial_cmp(&Term::Nil), one == case, one == one.clone());
    show!("Hash as std's", hash(&one) == hash(&Plain::Cons(10, Box::new(Plain::Nil))));
    let nan = Measure(0.0, vec![Measure(f64::NAN, Vec::new())]);
    show!("NaN", nan == nan, nan.partial_cmp(&nan));

    let deep = (0..DEEP).fold(Term::Nil, |below, level| match level % 3 {
        0 => Term::Cons(0, Box::new(below)),
        1 => Term::Case { arms: vec![Arm(below)] },
        _ => Term::Unseen(Helper(Box::new(below))),
    });
    let copy = deep.clone();
    show!("deep", deep == copy, deep.cmp(&copy), hash(&deep) == hash(&copy), format!("{deep:?}").len());
}
