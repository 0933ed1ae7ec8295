//! `BstMap` and `BstSet` as a user sees them. The model and fault tests check the tree's invariants too, so they are in
//! `src/map/tests`.

mod costs;
mod holding;
mod like_std;
mod set;
#[cfg(feature = "serde")]
mod stored;
mod tagged;
mod threads;
