//! Even this builds, with a complaint about the level that the derive sets.
#![forbid(warnings)]

#[derive(wtype_core::WType)] // build: incompatible with previous forbid
pub struct Token(pub String); // build: no child was found
