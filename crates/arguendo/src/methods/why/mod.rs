//! Why an atom is, or is not, in an answer set.
