//! Tests that run the `arguendo` binary. They are one crate, since each test crate must link clingo.

#![allow(dead_code)]

mod af;
mod compare;
mod diagnose;

mod explore;
mod files;
mod justified;
mod justify;
mod limits;
mod repair;
mod resolve;
mod solve;
mod support;
mod transfer;
mod why;
