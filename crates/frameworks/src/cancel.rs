//! Stopping a search from another thread.

use crate::error::{Error, Result};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Flags of which any one stops the search.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cancel(Vec<Arc<AtomicBool>>);

impl Cancel {
    pub fn or(mut self, flag: Arc<AtomicBool>) -> Self {
        self.0.push(flag);
        self
    }

    pub fn check(&self) -> Result<()> {
        if self.0.iter().any(|flag| flag.load(Ordering::Relaxed)) { Err(Error::Cancelled) } else { Ok(()) }
    }
}
