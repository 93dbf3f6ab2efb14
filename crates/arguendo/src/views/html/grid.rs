//! A table as the page gets it.

use serde::Serialize;

use crate::views::paint::Tone;
use crate::views::picture::Mark;
use crate::views::table::Table;

#[derive(Serialize)]
pub(crate) struct Grid {
    headings: Vec<Vec<String>>,
    rows: Vec<(String, Vec<Cell>)>,
    note: Option<String>,
}

#[derive(Serialize)]
struct Cell {
    text: String,
    mark: Option<Mark>,
}

impl From<Table> for Grid {
    fn from(Table { headings, rows, folded }: Table) -> Grid {
        let mark = |tone| match tone {
            Tone::Good => Some(Mark::True),
            Tone::Bad => Some(Mark::False),
            Tone::Doubtful => Some(Mark::Undefined),
            Tone::Plain | Tone::Strong | Tone::Faint => None,
        };
        let rows = rows.into_iter().map(|(label, cells)| {
            (label, cells.into_iter().map(|(tone, text)| Cell { text: text.into(), mark: mark(tone) }).collect())
        });
        Grid { headings, rows: rows.collect(), note: folded }
    }
}
