//! Replays what the Coq model in `proofs/map` computes, and compares the trees node for node.

mod algebra;
mod histories;
mod samples;
