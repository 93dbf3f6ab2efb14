//! Why a program has no answer set.
