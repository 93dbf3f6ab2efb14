//! Explains, diagnoses and repairs logic programs through argumentation.
//!
//! Load a [`Program`], put a question to one of the modules, and read the result or write it as a [`Report`].
//! The types that implement serde's traits do so in the form that they have in the command's JSON.

mod error;
#[doc(hidden)]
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

/// `Debug` by name alone, for results whose insides are tables of ids.
macro_rules! opaque {
    ($($name:ty),*) => {$(
        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}
opaque!(AnswerSet, attack::Hierarchy, attack::Justified, compare::Comparison, repair::Dialogue);
