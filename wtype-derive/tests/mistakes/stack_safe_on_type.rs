use wtype_core::{WType, stack_safe};

#[derive(Clone)]
#[stack_safe]
struct BelowTheDerives(Vec<Self>);

#[stack_safe]
#[cfg_attr(any(), derive(Clone))]
struct NoDeriveLeft(Vec<Self>);

#[stack_safe(Clone)]
struct NamesADerive(Vec<Self>);

#[stack_safe(drop)]
struct Misspelled(Vec<Self>);

#[stack_safe(Drop, Drop, room = 1, except(Default))]
struct Several(Vec<Self>);

#[stack_safe(Drop, fields(Name))]
struct Malformed(Vec<Self>);

#[stack_safe(Drop, fields = SameName)]
struct SameName(Vec<Self>);

#[stack_safe(placeholder = Self(vec![]))]
#[derive(Clone)]
struct NoDrop(Vec<Self>);

#[stack_safe]
#[stack_safe(Drop)]
#[derive(Clone)]
struct Twice(Vec<Self>);

#[stack_safe(Drop)]
#[derive(WType)]
#[wtype(stack_safe(Drop))]
struct TwoDrops(Vec<Self>);

#[stack_safe]
union Union {
    bits: u8,
}

fn main() {}
