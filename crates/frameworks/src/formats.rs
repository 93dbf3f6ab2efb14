//! The file formats of the ICCMA competitions: `p af`, `p aba`, apx and tgf.
//!
//! ```
//! use arguendo_frameworks::formats::{self, Document, Format};
//!
//! let text = "arg(a). arg(b). att(a,b).";
//! let Document::Abstract(framework, names) = formats::read(text, None, formats::DEFAULT_LIMIT)?.document else { panic!() };
//! assert_eq!(formats::write(&framework, &names, Format::Tgf), "a\nb\n#\na b\n");
//! # Ok::<(), formats::ReadError>(())
//! ```

mod apx;
mod error;
mod iccma;
mod names;
#[cfg(test)]
mod tests;
mod tgf;

pub use error::{Problem, ReadError};
pub use names::Names;

use crate::{Aba, Framework};
use std::borrow::Cow;

/// A bound on arguments or sentences that is far above the competitions' largest frameworks.
pub const DEFAULT_LIMIT: usize = 50_000_000;

/// A way to write a framework down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// ICCMA 2023: a line `p af n` or `p aba n`, and the numbers 1 to n.
    Iccma,
    /// ASPARTIX: `arg(a).` and `att(a,b).`
    Apx,
    /// Trivial Graph Format: arguments, a line `#`, attacks.
    Tgf,
}

impl Format {
    /// The format that `text` is in, if it looks like one of them.
    pub fn detect(text: &str) -> Option<Self> {
        let lines = || text.split(['\n', '\r']);
        let is_comment = |line: &str| line.is_empty() || line.starts_with(['#', '%']);
        let first = lines().map(str::trim).find(|line| !is_comment(line)).unwrap_or_default();
        let words: Vec<_> = first.split_whitespace().take(2).collect();
        if matches!(words[..], ["p", "af" | "aba"]) {
            Some(Self::Iccma)
        } else if apx::starts_statement(first) {
            Some(Self::Apx)
        } else {
            lines().any(tgf::is_separator).then_some(Self::Tgf)
        }
    }
}

/// A framework of either kind, with the names that its file uses.
#[derive(Clone, Debug)]
pub enum Document {
    /// Arguments and attacks.
    Abstract(Framework, Names),
    /// Assumptions, contraries and rules.
    Assumptions(Box<Aba>, Names),
}

/// What a file turned out to hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The format that it was read in.
    pub format: Format,
    /// The framework.
    pub document: Document,
}

/// Reads a framework of at most `limit` arguments or sentences, detecting the format unless one is given.
pub fn read(text: &str, format: Option<Format>, limit: usize) -> Result<Input, ReadError> {
    let format = format.or_else(|| Format::detect(text)).ok_or(Problem::UnknownFormat.at(1))?;
    let text = &with_line_feeds(text);
    let document = match format {
        Format::Iccma => iccma::read(text, limit)?,
        Format::Apx => apx::read(text, limit)?,
        Format::Tgf => tgf::read(text, limit)?,
    };
    Ok(Input { format, document })
}

/// The text with an LF wherever a lone CR ends a line.
fn with_line_feeds(text: &str) -> Cow<'_, str> {
    let has_lone_return = text.contains('\r') && text.as_bytes().windows(2).any(|it| it[0] == b'\r' && it[1] != b'\n');
    if has_lone_return { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

/// Writes an abstract framework. In the ICCMA format, listed names become `# name` lines.
pub fn write(framework: &Framework, names: &Names, format: Format) -> String {
    match format {
        Format::Iccma => std::fmt::from_fn(|f| iccma::write(f, framework, names)).to_string(),
        Format::Apx => std::fmt::from_fn(|f| apx::write(f, framework, names)).to_string(),
        Format::Tgf => std::fmt::from_fn(|f| tgf::write(f, framework, names)).to_string(),
    }
}

/// Writes an assumption-based framework in the ICCMA format. Listed names become `# name` lines.
pub fn write_aba(aba: &Aba, names: &Names) -> String {
    std::fmt::from_fn(|f| iccma::write_aba(f, aba, names)).to_string()
}
