//! A balanced, persistent ordered map, with its iterators and entries.
