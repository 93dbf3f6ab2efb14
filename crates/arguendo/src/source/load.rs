//! Reading files and what they include into a program.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use arguendo_clingo::Name;

use super::annotation::{self, Annotation};
use super::ast::{Content, Directive, Statement};
use super::parser::Parser;
use super::program::Loaded;
use super::term::Term;
use super::{Constants, File, Part, Program, Script, Span, constants, slips};
use crate::{Error, Limits, Result};

/// Collects the files and options of a [`Program`].
///
/// ```
/// use arguendo::{File, Loader};
///
/// let program = Loader::new().file(File::new("count.lp", "number(1..n).")?).constant("n=3").load()?;
/// assert_eq!(program.files().len(), 1);
/// # Ok::<(), arguendo::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Loader {
    pub(super) files: Vec<Arc<File>>,
    /// Files that an `#include` finds here rather than on disk.
    pub(super) included: Vec<Arc<File>>,
    pub(super) overrides: Vec<String>,
    pub(super) limits: Limits,
}

/// A file's statements that are still to be placed, and the comments before each.
struct Pending {
    file: u32,
    statements: std::iter::Enumerate<std::vec::IntoIter<(Content, Span)>>,
    comments: std::iter::Peekable<std::vec::IntoIter<(usize, Span)>>,
}

impl Loader {
    /// No files, no constants and the default limits.
    pub fn new() -> Loader {
        Loader::default()
    }

    /// Adds a file.
    pub fn file(mut self, file: File) -> Loader {
        self.files.push(Arc::new(file));
        self
    }

    /// Sets a constant with `name=value`, like clingo's `-c`.
    pub fn constant(mut self, definition: impl Into<String>) -> Loader {
        self.overrides.push(definition.into());
        self
    }

    /// Sets the limits for every question about the program.
    pub fn limits(mut self, limits: Limits) -> Loader {
        self.limits = limits;
        self
    }

    /// Parses the files and what they include, and checks that every variable is safe.
    pub fn load(self) -> Result<Program> {
        self.limits.watch.report("reading the program");
        let overrides: Vec<_> = self.overrides.iter().map(|text| self.parse_override(text)).collect::<Result<_>>()?;
        let mut reader = Reader { included: self.included, ..Reader::default() };
        reader.loaded = Loaded { limits: self.limits, overrides: self.overrides, ..Loaded::default() };
        reader.enter_part(Part { name: Name::new("base"), parameters: Vec::new() });
        for file in self.files {
            if reader.is_new(file.path()) {
                reader.loaded.files.push(file);
            }
        }
        reader.loaded.named = reader.loaded.files.len();
        for file in 0..reader.loaded.named as u32 {
            reader.read(file)?;
        }
        let program = Program(Arc::new(reader.loaded));
        reader.warnings.into_iter().for_each(|warning| program.warn(warning));
        constants::check_depth(&program)?;
        Script::check(&program)?;
        slips::warn_of_predicates(&program);
        overrides.iter().for_each(|(name, _)| slips::warn_of_constant(&program, *name));
        let defined = |wanted: bool| {
            program.directives().filter_map(move |directive| match directive {
                Directive::Const { name, value, overrides } if *overrides == wanted => Some((*name, value.clone())),
                _ => None,
            })
        };
        let definitions = defined(false).chain(defined(true)).chain(overrides).collect();
        program.0.constants.get_or_init(|| Constants::resolve(definitions));
        Ok(program)
    }

    fn parse_override(&self, text: &str) -> Result<(Name, Term)> {
        let file = File::new("-c", text)?;
        let mut parser = Parser::new(&file, self.limits.term_depth);
        let definition = parser.definition()?;
        parser.expect_end().map(|()| definition)
    }
}

#[derive(Default)]
struct Reader {
    loaded: Loaded,
    included: Vec<Arc<File>>,
    seen: Vec<PathBuf>,
    part: u32,
    warnings: Vec<Error>,
}

impl Reader {
    fn read(&mut self, file: u32) -> Result<()> {
        let mut stack = vec![self.parse(file)?];
        self.part = 0;
        while let Some(pending) = stack.last_mut() {
            let file = pending.file;
            let next = pending.statements.next();
            let position = next.as_ref().map_or(usize::MAX, |(position, _)| *position);
            while let Some((_, comment)) = pending.comments.next_if(|(before, _)| *before <= position) {
                self.annotate(file, comment, next.is_some());
            }
            let Some((_, (content, span))) = next else {
                stack.pop();
                self.part = 0;
                continue;
            };
            if let Content::Directive(directive) = &content {
                match &**directive {
                    Directive::Include(name) => stack.extend(self.include(name, file, span)?),
                    Directive::Incmode => self.loaded.is_incremental = true,
                    Directive::Program { name, parameters } => {
                        self.enter_part(Part { name: *name, parameters: parameters.clone() })
                    }
                    _ => {}
                }
            }
            self.loaded.statements.push(Statement { file, part: self.part, span, content });
        }
        Ok(())
    }

    fn parse(&mut self, index: u32) -> Result<Pending> {
        let file = &self.loaded.files[index as usize];
        let mut parser = Parser::new(file, self.loaded.limits.term_depth);
        let (mut statements, mut comments) = (Vec::new(), Vec::new());
        loop {
            comments.extend(parser.take_annotations().into_iter().map(|comment| (statements.len(), comment)));
            if parser.is_done() {
                break;
            }
            self.loaded.limits.watch.check()?;
            statements.push(parser.statement()?);
        }
        self.warnings.extend(file.warning());
        self.warnings.extend(statements.is_empty().then(|| file.emptiness()));
        Ok(Pending {
            file: index,
            statements: statements.into_iter().enumerate(),
            comments: comments.into_iter().peekable(),
        })
    }

    fn annotate(&mut self, file: u32, comment: Span, has_statement: bool) {
        let file = &self.loaded.files[file as usize];
        let statement = self.loaded.statements.len() as u32;
        match annotation::parse(file, comment, self.loaded.limits.term_depth) {
            Some(Ok((effect, _))) if effect.is_on_rule() && !has_statement => {
                self.warnings
                    .push(file.mark(Error::input("no rule follows this annotation, so it is ignored"), comment));
            }
            Some(Ok((effect, rule))) => self.loaded.annotations.push(Annotation { effect, rule, statement }),
            Some(Err(error)) => {
                self.warnings.push(error.with_help("this annotation is ignored, like any other comment"))
            }
            None => {}
        }
    }

    fn enter_part(&mut self, part: Part) {
        let parts = &mut self.loaded.parts;
        self.part = parts.iter().position(|known| *known == part).unwrap_or_else(|| {
            parts.push(part);
            parts.len() - 1
        }) as u32;
    }

    /// Looks where clingo does: in the working folder, beside the including file, then along `CLINGOPATH`.
    fn include(&mut self, name: &str, from: u32, span: Span) -> Result<Option<Pending>> {
        let from = Arc::clone(&self.loaded.files[from as usize]);
        let beside = from.path().and_then(Path::parent).map(Path::to_owned);
        let search_path: Vec<_> = env::var_os("CLINGOPATH").iter().flat_map(env::split_paths).collect();
        let folders = [PathBuf::new()].into_iter().chain(beside).chain(search_path);
        let Some(path) = folders.map(|folder| folder.join(name)).find(|path| path.exists()) else {
            let error = Error::input(format!("cannot find the included file {name}"));
            return Err(from.mark(error.with_help("give its path from this file's folder or the working folder"), span));
        };
        if !self.is_new(Some(&path)) {
            let warning = Error::input(format!("{name} is already included, and is read only once"));
            self.warnings.push(from.mark(warning, span));
            return Ok(None);
        }
        let file = match self.included.iter().find(|file| file.path() == Some(&path)) {
            Some(file) => Arc::clone(file),
            None => Arc::new(File::read(&path).map_err(|error| from.mark(error, span))?),
        };
        self.loaded.files.push(file);
        self.parse(self.loaded.files.len() as u32 - 1).map(Some)
    }

    fn is_new(&mut self, path: Option<&Path>) -> bool {
        let Some(path) = path.and_then(|path| path.canonicalize().ok()) else { return true };
        let is_new = !self.seen.contains(&path);
        self.seen.push(path);
        is_new
    }
}
