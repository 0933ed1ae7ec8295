//! The tests of `unsafe` code without the rest of main.rs, which would take AddressSanitizer minutes to compile.
#![allow(dead_code, unused_imports, reason = "the helpers serve the other tests too")]

mod fragile;
mod hostile;
mod ledger;
mod stack;
mod unsafe_code;
