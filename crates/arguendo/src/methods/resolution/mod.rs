//! Defeasible programs.
