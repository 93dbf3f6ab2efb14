//! Graphs to look at.

use std::io::Write;

use super::Style;
use crate::{Error, Reasons, Result};

/// Nodes and edges, ready for layout.
#[derive(Default)]
pub struct Picture {}

impl Picture {
    pub(crate) fn of_reasons(_reasons: &Reasons, _title: &str, _style: &Style) -> Picture {
        Picture {}
    }

    pub(crate) fn write_dot(&self, _out: &mut dyn Write) -> Result<()> {
        Err(Error::unsupported("pictures are not available"))
    }

    pub(crate) fn write_svg(&self, _out: &mut dyn Write) -> Result<()> {
        Err(Error::unsupported("pictures are not available"))
    }
}
