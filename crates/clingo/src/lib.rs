//! clingo 5.8 behind a small safe interface. All of the project's `unsafe` code is in this crate.
//!
//! ```
//! use arguendo_clingo::{Control, Stop};
//!
//! let mut control = Control::new(&["0"], &Stop::default())?;
//! control.add("a :- not b. b :- not a.")?;
//! control.ground(&[("base", &[])])?;
//! let mut models = 0;
//! control.solve(&[], |_| { models += 1; true })?;
//! assert_eq!(models, 2);
//! # Ok::<(), arguendo_clingo::Error>(())
//! ```
#![warn(missing_docs, clippy::undocumented_unsafe_blocks)]

mod atoms;
mod backend;
mod control;
mod error;
mod ffi;
mod observer;
mod recording;
mod solve;
mod stop;
mod symbol;

pub use atoms::Atom;
pub use backend::Backend;
pub use control::{Control, Message};
pub use error::Error;
pub use recording::{Recording, Rule};
pub use solve::{Model, Outcome};
pub use stop::Stop;
pub use symbol::{Name, Signature, Symbol, View};

/// A program literal: an atom's number, negated for `not`.
pub type Literal = i32;
