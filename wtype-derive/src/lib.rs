//! The derive macro of wtype-core.
