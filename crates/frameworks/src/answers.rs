//! What a solver returns.

use crate::Label;
use num_bigint::BigUint;
use std::fmt;

/// An extension, with the label that it gives to every argument or sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension {
    pub(crate) members: Vec<u32>,
    pub(crate) labels: Vec<Label>,
}

impl Extension {
    /// The arguments, or the assumptions, in ascending order.
    pub fn members(&self) -> &[u32] {
        &self.members
    }

    /// The label of each argument or sentence, by id.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }
}

/// Whether an argument or sentence is accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Acceptance {
    /// The answer.
    pub accepted: bool,
    /// An extension that proves a credulous yes or a sceptical no.
    pub witness: Option<Extension>,
}

/// A number of extensions, of any size. It displays in decimal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Count(pub(crate) BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
