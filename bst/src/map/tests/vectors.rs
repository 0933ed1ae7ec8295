//! Replays what the Coq model in `proofs/map` computes, and compares the trees node for node.

mod histories;
mod samples;
