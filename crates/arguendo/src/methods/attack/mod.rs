//! Justified arguments of extended logic programs, after Schweimeier and Schroeder, "Notions of Attack and Justified
//! Arguments for Extended Logic Programs".

mod extended;
mod fixpoint;
mod notion;
mod wfsx;

pub use notion::{Notion, Pair};
pub(crate) use wfsx::Wfsx;
