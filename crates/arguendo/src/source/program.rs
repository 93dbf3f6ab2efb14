//! A loaded program.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use arguendo_clingo::{Name, Symbol};

use super::annotation::Annotation;
use super::ast::{Content, Directive, Rule, Statement};
use super::slips::Predicates;
use super::{Constants, File, Loader};
use crate::{Error, Limits, Place, Result};

/// An index into a program's statements.
pub(crate) type StatementId = u32;

/// A `#program` part. The first is `base`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Part {
    pub name: Name,
    pub parameters: Vec<Name>,
}

/// A parsed and checked clingo program, with the files it came from. Clones share it.
#[derive(Debug, Clone)]
pub struct Program(pub(super) Arc<Loaded>);

#[derive(Debug, Default)]
pub(super) struct Loaded {
    /// The files that were named come first, then those they include.
    pub files: Vec<Arc<File>>,
    pub named: usize,
    /// In the order in which clingo reads them.
    pub statements: Vec<Statement>,
    pub parts: Vec<Part>,
    pub annotations: Vec<Annotation>,
    /// `name=value`, as given with `-c`.
    pub overrides: Vec<String>,
    pub constants: OnceLock<Constants>,
    pub predicates: OnceLock<Predicates>,
    pub is_incremental: bool,
    pub last_step: OnceLock<u32>,
    pub limits: Limits,
    pub warnings: Mutex<Vec<Error>>,
}

impl Program {
    /// Loads one program from text, with the default limits. See [`Loader`] for files and options.
    pub fn parse(text: &str) -> Result<Program> {
        Loader::new().file(File::new("<text>", text)?).load()
    }

    /// The files that were named, then those they include.
    pub fn files(&self) -> impl ExactSizeIterator<Item = &File> {
        self.0.files.iter().map(|file| &**file)
    }

    /// Takes the warnings that loading and grounding have given so far.
    pub fn take_warnings(&self) -> Vec<Error> {
        std::mem::take(&mut self.0.warnings.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(crate) fn warn(&self, warning: Error) {
        let mut warnings = self.0.warnings.lock().unwrap_or_else(PoisonError::into_inner);
        if !warnings.iter().any(|known| known.says_the_same(&warning)) {
            warnings.push(warning);
        }
    }

    /// Withdraws a warning, because a result carries it.
    pub(crate) fn unwarn(&self, warning: &Error) {
        self.0.warnings.lock().unwrap_or_else(PoisonError::into_inner).retain(|known| !known.says_the_same(warning));
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.0.limits
    }

    pub(crate) fn file(&self, file: u32) -> &File {
        &self.0.files[file as usize]
    }

    pub(crate) fn statements(&self) -> &[Statement] {
        &self.0.statements
    }

    pub(crate) fn statement(&self, id: StatementId) -> &Statement {
        &self.0.statements[id as usize]
    }

    /// The statement's syntax tree, unless it is a plain fact or a directive without a body.
    pub(crate) fn rule(&self, id: StatementId) -> Option<&Rule> {
        if let Content::Rule(rule) = &self.statement(id).content { Some(rule) } else { None }
    }

    pub(crate) fn directives(&self) -> impl Iterator<Item = &Directive> {
        self.statements().iter().filter_map(|statement| match &statement.content {
            Content::Directive(directive) => Some(&**directive),
            _ => None,
        })
    }

    pub(crate) fn part(&self, part: u32) -> &Part {
        &self.0.parts[part as usize]
    }

    pub(crate) fn annotations(&self) -> &[Annotation] {
        &self.0.annotations
    }

    pub(crate) fn constants(&self) -> &Constants {
        self.0.constants.get_or_init(Constants::default)
    }

    /// The names that `#const` gives a number, in the order of the source.
    pub(crate) fn numeric_constants(&self) -> Vec<Name> {
        let names =
            self.directives().filter_map(|it| if let Directive::Const { name, .. } = it { Some(*name) } else { None });
        names.filter(|name| self.constants().get(name.as_str()).and_then(Symbol::as_number).is_some()).collect()
    }

    pub(crate) fn predicates(&self) -> &Predicates {
        self.0.predicates.get_or_init(|| Predicates::of(self))
    }

    /// Whether it includes `<incmode>`.
    pub(crate) fn is_incremental(&self) -> bool {
        self.0.is_incremental
    }

    /// The step at which an incremental program stops, once that is known.
    pub(crate) fn last_step(&self) -> &OnceLock<u32> {
        &self.0.last_step
    }

    pub(crate) fn place(&self, id: StatementId) -> Place {
        let statement = self.statement(id);
        self.file(statement.file).place(statement.span.start)
    }

    /// Gives an error the place of a statement.
    pub(crate) fn mark(&self, error: Error, id: StatementId) -> Error {
        let statement = self.statement(id);
        self.file(statement.file).mark(error, statement.span)
    }

    /// As [`mark`](Self::mark), for an error that may already have a place.
    pub(crate) fn mark_if_unplaced(&self, error: Error, id: StatementId) -> Error {
        if error.place().is_some() { error } else { self.mark(error, id) }
    }

    /// The program with other text in some of its files, by their index. Nothing is read from disk but new includes.
    pub(crate) fn edited(&self, texts: impl IntoIterator<Item = (u32, String)>, limits: Limits) -> Result<Program> {
        let mut files = self.0.files.clone();
        for (file, text) in texts {
            files[file as usize] = Arc::new(self.file(file).with_text(text));
        }
        let included = files.split_off(self.0.named);
        Loader { files, included, overrides: self.0.overrides.clone(), limits }.load()
    }
}
