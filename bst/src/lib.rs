//! A certified binary search tree on W-types, and a balanced persistent map.
