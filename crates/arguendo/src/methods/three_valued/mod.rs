//! Three-valued models of normal programs, after Thevapalan, Heyninck and Kern-Isberner, "Establish Coherence in Logic
//! Programs Modelling Expert Knowledge via Argumentation".

mod loops;
mod normal;
mod regular;
mod scups;
mod well_founded;

pub(crate) use loops::{Link, Loops};
pub(crate) use normal::{Model, Normal, Residue, RuleId, Truth};
pub(crate) use scups::Scup;
