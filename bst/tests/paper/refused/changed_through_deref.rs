#![allow(unused)]

use bst::{Bst, Bt};
use wtype_core::WType;

fn assign(mut ordered: Bst<u8, ()>) {
    *ordered = Bt::Empty;
}

fn change_a_key(mut ordered: Bst<u8, ()>) {
    if let Bt::Cons(key, ..) = &mut *ordered {
        *key = 0;
    }
}

fn visit(mut ordered: Bst<u8, ()>) {
    ordered.visit_mut(|_| {});
}

fn main() {}
