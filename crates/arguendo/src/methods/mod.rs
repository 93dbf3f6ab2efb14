//! The methods. Each returns plain data and prints nothing.

mod answer_file;
pub(crate) mod answer_set;
pub mod attack;
mod breach;
pub mod compare;
pub(crate) mod derivations;
pub mod diagnosis;
pub mod justification;
pub(crate) mod labels;
pub(crate) mod literal;
pub(crate) mod reasons;
pub mod repair;
pub mod resolution;
pub mod solve;
pub(crate) mod three_valued;
pub mod transfer;
pub mod why;
