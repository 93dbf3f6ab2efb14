//! Why a file is not a framework.

/// A problem, and where it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {problem}")]
#[non_exhaustive]
pub struct ReadError {
    /// The line, counted from 1.
    pub line: usize,
    /// What is wrong there.
    pub problem: Problem,
}

/// What is wrong with a line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum Problem {
    #[error("not a framework: expected a line `p af N` or `p aba N`, `arg(a).` statements (apx), or a line `#` (tgf)")]
    UnknownFormat,
    #[error("expected {expected}, found {found}")]
    Syntax { expected: &'static str, found: String },
    #[error("{found} is out of range: the header declares {size}, numbered from 1")]
    OutOfRange { found: String, size: usize },
    #[error("the argument {0} is not declared")]
    Undeclared(String),
    #[error("{claimed} arguments or sentences are more than the limit of {limit}")]
    TooLarge { claimed: String, limit: usize },
    #[error("this rule derives the assumption {0}, and only flat frameworks are supported")]
    NotFlat(u32),
    #[error("{0} has a contrary but no line `a {0}` makes it an assumption")]
    NotAnAssumption(u32),
    #[error(transparent)]
    Invalid(#[from] crate::Error),
}

impl Problem {
    pub(super) fn at(self, line: usize) -> ReadError {
        ReadError { line, problem: self }
    }

    pub(super) fn syntax(expected: &'static str, found: &str) -> Self {
        let found = found.lines().next().unwrap_or_default().trim();
        Self::Syntax { expected, found: if found.is_empty() { "nothing".into() } else { quoted(found) } }
    }
}

/// A short excerpt that is safe to print.
pub(super) fn quoted(text: &str) -> String {
    let mut characters = text.chars().map(|it| if it.is_control() && it != '\t' { '\u{fffd}' } else { it });
    let excerpt: String = characters.by_ref().take(60).collect();
    format!("`{excerpt}{}`", if characters.next().is_some() { "…" } else { "" })
}
