//! With no feature on, each marked line draws an error that names the feature, and no other line draws one.

use wtype_core::{WType, stack_safe};

#[stack_safe]
#[derive(Clone)] // error: feature `std`; enable it, or add `except(Clone)`
#[derive(serde::Serialize)] // error: `#[stack_safe(except(Serialize))]`
pub struct Traits(Vec<Self>);

#[derive(WType)]
#[wtype(stack_safe(Clone))] // error: feature `std`
pub struct Listed(Vec<Self>);

#[stack_safe(Drop, except(Clone))]
#[derive(Clone)]
pub struct Seen(Vec<Self>);

#[stack_safe(Drop)] // error: `Drop` must know where the children are
pub struct Unseen(Option<Helper>);

pub struct Helper(pub Box<Unseen>);

#[stack_safe] // error: on a function needs wtype-core's feature `std`
pub fn function() {}

pub trait Visitor {
    fn visit_unit(self);
}

#[stack_safe(max_depth = 3)] // error: `max_depth` needs wtype-core's feature `serde`
impl Visitor for Helper {
    fn visit_unit(self) {}
}
