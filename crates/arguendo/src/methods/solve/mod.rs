//! Models under a semantics.
