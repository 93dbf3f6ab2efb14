//! Abstract and assumption-based argumentation frameworks and their semantics.

pub mod graph;
