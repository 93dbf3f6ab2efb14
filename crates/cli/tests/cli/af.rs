//! Tests of `af`.
