//! A certified binary search tree on W-types, and a balanced persistent map.

#![forbid(unsafe_code)]

pub mod map;
