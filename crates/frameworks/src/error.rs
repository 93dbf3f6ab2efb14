//! What can go wrong in building or solving a framework.

use crate::Semantics;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a framework could not be built or solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The caller raised the flag given to [`Solver::cancel_on`](crate::Solver::cancel_on).
    #[error("the search was cancelled")]
    Cancelled,
    /// An argument or sentence is not below the size of the framework.
    #[error("{id} is out of range: the framework has {size} elements, numbered from 0")]
    OutOfRange {
        /// The offending id.
        id: u32,
        /// The number of arguments or sentences.
        size: usize,
    },
    /// The framework does not fit 32-bit ids.
    #[error("the framework is too large for 32-bit ids")]
    TooLarge,
    /// A rule derives this assumption.
    #[error("a rule derives the assumption {0}, and only flat frameworks are supported")]
    NotFlat(u32),
    /// This sentence is given a contrary but is no assumption.
    #[error("{0} has a contrary but is not an assumption")]
    NotAnAssumption(u32),
    /// Assumption-based frameworks are not solved under this semantics.
    #[error("assumption-based frameworks take the grounded, complete, preferred and stable semantics, not {0}")]
    Unsupported(Semantics),
}

/// Checks that every id is below `size`.
pub(crate) fn check_ids(size: usize, ids: impl IntoIterator<Item = u32>) -> Result<()> {
    ids.into_iter().find(|&id| id as usize >= size).map_or(Ok(()), |id| Err(Error::OutOfRange { id, size }))
}

/// Checks that `count` things can be numbered with 32 bits.
pub(crate) fn check_size(count: usize) -> Result<()> {
    if count < u32::MAX as usize { Ok(()) } else { Err(Error::TooLarge) }
}
