//! The same program under other limits.

use super::{Loader, Program};
use crate::{Limits, Result};

impl Program {
    /// The same program under other limits, or with a new [`Watch`](crate::Watch). Nothing is read from disk.
    pub fn with_limits(&self, limits: Limits) -> Result<Program> {
        let (files, included) = self.0.files.split_at(self.0.named);
        Loader { files: files.to_vec(), included: included.to_vec(), overrides: self.0.overrides.clone(), limits }
            .load()
    }
}
