//! What can go wrong, and where.

use std::{fmt, io};

use serde::Serialize;

use crate::source::printable;

/// The result of everything in this library that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A line of a file.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// The file's name, as it was given.
    pub file: String,
    /// The line, counted from 1.
    pub line: u32,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// The kinds of [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, a question or an option is wrong.
    Input,
    /// The input is right, but this method has no meaning for it.
    Unsupported,
    /// The question is about an answer set, and there is none.
    NoModel,
    /// One of the [`Limits`](crate::Limits) was reached, or memory ran out.
    Limit,
    /// The [`Watch`](crate::Watch) was stopped.
    Stopped,
    /// The result could not be written.
    Output(io::ErrorKind),
}

/// An error or a warning: its cause, its place and what to do about it. `Display` shows all three.
#[derive(Debug, Clone)]
pub struct Error(Box<Details>);

#[derive(Debug, Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Option<Place>,
    excerpt: Option<Excerpt>,
    help: Option<String>,
}

/// A source line, cut around the part that gets the carets.
#[derive(Debug, Clone)]
pub(crate) struct Excerpt {
    pub column: u32,
    pub before: String,
    pub marked: String,
    pub after: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details { kind, message: message.into(), place: None, excerpt: None, help: None }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Input, message)
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Unsupported, message)
    }

    /// A limit was reached, and `flag` raises it.
    pub(crate) fn limit(message: impl Into<String>, flag: &str) -> Error {
        Error::new(ErrorKind::Limit, message).with_help(format!("if that is meant, raise the limit with {flag}"))
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Error {
        self.0.help = Some(help.into());
        self
    }

    pub(crate) fn located(mut self, place: Place, excerpt: Excerpt) -> Error {
        (self.0.place, self.0.excerpt) = (Some(place), Some(excerpt));
        self
    }

    pub(crate) fn says_the_same(&self, other: &Error) -> bool {
        self.place() == other.place() && self.message() == other.message()
    }

    /// Which kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line at fault, if one is.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The column at fault, in characters from 1.
    pub fn column(&self) -> Option<u32> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.column)
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&printable(self.message()))?;
        if let (Some(place), Some(excerpt)) = (&self.0.place, &self.0.excerpt) {
            let [before, marked, after] =
                [&excerpt.before, &excerpt.marked, &excerpt.after].map(|part| printable(part));
            let gutter = " ".repeat(place.line.to_string().len());
            let carets = "^".repeat(marked.chars().count().max(1));
            write!(f, "\n{gutter}--> {}:{}:{}", printable(&place.file), place.line, excerpt.column)?;
            write!(f, "\n{} | {before}{marked}{after}", place.line)?;
            write!(f, "\n{gutter} | {}{carets}", " ".repeat(before.chars().count()))?;
        }
        self.help().map_or(Ok(()), |help| write!(f, "\nhelp: {}", printable(help)))
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        Error::new(ErrorKind::Output(error.kind()), format!("cannot write the result: {error}"))
    }
}

#[doc(hidden)]
impl From<arguendo_clingo::Error> for Error {
    fn from(error: arguendo_clingo::Error) -> Error {
        use arguendo_clingo::Error::*;
        match error {
            Rejected(message) => Error::input(format!("clingo reports: {}", message.trim())),
            TooManyRules => Error::limit("the ground program is too large", "--max-ground"),
            Stopped => Error::new(ErrorKind::Stopped, "stopped"),
            OutOfMemory => Error::new(ErrorKind::Limit, "the system has no more memory to give"),
        }
    }
}

#[doc(hidden)]
impl From<arguendo_frameworks::Error> for Error {
    fn from(error: arguendo_frameworks::Error) -> Error {
        match error {
            arguendo_frameworks::Error::Cancelled => Error::new(ErrorKind::Stopped, "stopped"),
            arguendo_frameworks::Error::TooLarge => Error::new(ErrorKind::Limit, error.to_string()),
            _ => Error::input(error.to_string()),
        }
    }
}
