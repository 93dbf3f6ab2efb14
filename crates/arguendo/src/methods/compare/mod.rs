//! The semantics side by side.
