//! Benchmarks of wtype beside its peers.
