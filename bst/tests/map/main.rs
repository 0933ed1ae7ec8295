//! `BstMap` as a user sees it. The model and fault tests check the tree's invariants too, so they are in
//! `src/map/tests`.

mod costs;
mod like_std;
#[cfg(feature = "serde")]
mod stored;
mod threads;
