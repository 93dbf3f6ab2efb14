//! Tests of `justify`.
