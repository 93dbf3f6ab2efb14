//! Abstract and assumption-based argumentation frameworks.
