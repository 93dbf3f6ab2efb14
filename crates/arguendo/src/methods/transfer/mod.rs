//! Argumentation semantics for programs.
