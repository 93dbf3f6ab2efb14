//! Explains, diagnoses and repairs logic programs through argumentation.
//!
//! Load a [`Program`], put a question to one of the modules, and read the result or write it as a [`Report`].

mod error;
pub mod explore;
pub mod frameworks;
mod ground;
mod limits;
mod methods;
mod source;
mod views;

pub use error::{Error, ErrorKind, Place, Result};
pub use limits::{Limits, Watch};
pub use methods::answer_set::{AnswerSet, Selection};
pub use methods::literal::Literal;
pub use methods::reasons::{Cause, Reasons, Step, StepKind, Truth};
pub use methods::{attack, compare, diagnosis, justification, repair, resolution, solve, transfer, why};
pub use source::{File, Loader, Program};
pub use views::{Format, Listing, Report, Style};
