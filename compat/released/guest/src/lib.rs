//! A library of the first edition, without std, that knows wtype-core by another name.

#![no_std]

extern crate alloc;
extern crate renamed;

use alloc::boxed::Box;
use alloc::vec::Vec;

use renamed::WType;

#[derive(WType)]
#[wtype(crate = ::renamed, parts(Entry), stack_safe(Drop))]
pub enum Menu {
    Action(u8),
    Hidden(Box<Menu>),
    Entries(Vec<Entry>),
}

#[derive(WType)]
#[wtype(crate = ::renamed, part_of = Menu)]
pub struct Entry {
    pub key: char,
    pub menu: Menu,
}
