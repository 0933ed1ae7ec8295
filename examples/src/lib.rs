//! Programs that show wtype at work.
