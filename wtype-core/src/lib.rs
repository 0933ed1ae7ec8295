//! Folds, traversals and standard traits for recursive enums, safe at any depth.
