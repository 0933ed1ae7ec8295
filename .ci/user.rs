//! A user's program, which `.ci/packages` builds outside the checkout.

use bst::{Bst, BstMap};
use wtype_core::WType;

#[derive(WType)]
#[wtype(stack_safe(Drop, Clone, PartialEq))]
enum Nat {
    Zero,
    Succ(Box<Nat>),
}

fn main() {
    let million = (0..1_000_000).fold(Nat::Zero, |below, _| Nat::Succ(Box::new(below)));
    assert!(million.clone() == million);
    assert_eq!(million.comp(), 1_000_000);
    assert_eq!(Bst::new().insert(1, 'a').search(&1), Some(&'a'));
    assert_eq!(BstMap::from([(2, 'b'), (1, 'a')]).nth(1), Some((&2, &'b')));
    println!("a program outside the checkout runs");
}
