//! Section 3 of the paper: `Bt`, `Bst` and `spec`, and the vectors that tie them to the Coq model.

mod conformance;
mod definitions;
mod depth;
#[cfg(feature = "serde")]
mod formats;
mod iterators;
mod keys;
mod machine;
mod ordered;
mod pictures;
mod propositions;
mod trees;

#[test]
fn safe_code_cannot_forge_or_disorder_a_bst() {
    trybuild::TestCases::new().compile_fail("tests/paper/refused/*.rs");
}
