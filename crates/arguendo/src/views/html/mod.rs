//! A result as one self-contained page.

use crate::{File, Program, Reasons};

/// What a page shows of a result besides its text and its picture.
pub struct Page<'a> {
    files: Vec<&'a File>,
    program: Option<&'a Program>,
    reasons: Option<&'a Reasons>,
}

impl<'a> Page<'a> {
    pub(super) fn of(program: &'a Program) -> Page<'a> {
        Page { program: Some(program), ..Page::of_files(program.files()) }
    }

    /// The page unfolds the reasons step by step, in place of the picture.
    pub(super) fn of_reasons(reasons: &'a Reasons) -> Page<'a> {
        Page { reasons: Some(reasons), ..Page::of(&reasons.program) }
    }

    pub(super) fn of_files(files: impl IntoIterator<Item = &'a File>) -> Page<'a> {
        Page { files: files.into_iter().collect(), program: None, reasons: None }
    }
}
