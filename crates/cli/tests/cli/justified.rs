//! Tests of `justified`.
