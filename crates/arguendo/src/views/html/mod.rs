//! What the page shows of a result, and the report: one self-contained file.

pub(crate) mod document;
mod graph;
mod layout;
mod listing;

use std::io::Write;

use serde::Serialize;

pub(crate) use self::graph::Graph;
pub(crate) use self::listing::Listing;
use super::{Style, View, reasons};
use crate::source::count;
use crate::{Error, ErrorKind, File, Program, Reasons, Result};

/// The most steps of a report without `--full`, which keeps it small enough to mail.
const REPORTED: usize = 10_000;

/// What a page shows of a result besides its text and its picture.
pub struct Page<'a> {
    files: Vec<&'a File>,
    program: Option<&'a Program>,
    reasons: Option<&'a Reasons>,
    preamble: Option<&'a dyn View>,
}

/// A result as the page first shows it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Answer {
    pub text: String,
    /// The text without the reasons, which the page unfolds itself.
    pub summary: String,
    pub graph: Option<Graph>,
    /// Whether there may be more trees than were asked for.
    pub has_more: bool,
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
        Page { files: files.into_iter().collect(), program: None, reasons: None, preamble: None }
    }

    /// The result's text starts with that of another, which the page leaves to its text view.
    pub(super) fn after(self, preamble: &'a dyn View) -> Page<'a> {
        Page { preamble: Some(preamble), ..self }
    }
}

impl Answer {
    pub fn of(view: &(impl View + ?Sized), style: &Style) -> Result<Answer> {
        let style = Style { colour: false, ..style.clone() };
        let text = written(|out| view.text(out, &style))?;
        let (reasons, preamble) = view.page().map_or((None, None), |page| (page.reasons, page.preamble));
        let mut summary = text.clone();
        if let Some(preamble) = preamble {
            summary = summary.replacen(&written(|out| preamble.text(out, &style))?, "", 1).trim_start().into();
        }
        let graph = if let Some(reasons) = reasons {
            summary = summary.replacen(&written(|out| reasons::text(out, reasons, &style))?, "", 1);
            Graph::of_reasons(reasons, &style)
        } else {
            // The page does its own folding.
            match view.picture(&Style { full: true, depth: None, ..style }) {
                Err(error) if error.kind() == ErrorKind::Unsupported => None,
                picture => Graph::of_picture(picture?),
            }
        };
        Ok(Answer { text, summary, graph, has_more: false })
    }
}

pub(super) fn write(view: &(impl View + ?Sized), out: &mut dyn Write, style: &Style) -> Result<()> {
    #[derive(Serialize)]
    struct Report<'a> {
        files: Vec<Listing<'a>>,
        answer: &'a Answer,
        steps: Vec<graph::Step>,
        layouts: Vec<layout::Layout>,
    }
    let unsuited = || Error::unsupported("this result has no page").with_help("use --format text or json");
    let (page, mut answer) = (view.page().ok_or_else(unsuited)?, Answer::of(view, style)?);
    let (mut steps, mut layouts) = (Vec::new(), Vec::new());
    if let Some(graph) = &mut answer.graph {
        if graph.len() > REPORTED && !style.full {
            let all = count(graph.len(), "step");
            graph.cut(REPORTED, format!("This report has the first {REPORTED} of {all}. With --full it has them all."));
        }
        (steps, layouts) = ((0..graph.len()).map(|id| graph.step(id)).collect(), graph.growing_layouts());
    }
    let report = Report { files: Listing::all(page.files, page.program), answer: &answer, steps, layouts };
    document::write_report(out, &answer.text, &report)
}

fn written(write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<String> {
    let mut text = Vec::new();
    write(&mut text)?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}
