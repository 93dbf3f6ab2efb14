//! What every command does: read input under the limits, write a result, and end with the right status.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use arguendo::{ErrorKind, File, Limits, Loader, Program, Report, Style};

use crate::exit::{self, Failure, Result, complain};
use crate::options::{Format, Input, LimitOptions, OutputOptions};
use crate::output::{Output, wants_colour};
use crate::watchdog::Watchdog;

pub struct Session {
    pub limits: Limits,
    pub watchdog: Arc<Watchdog>,
    max_output: u64,
    /// Every file that was read, so that `-o` cannot overwrite one.
    inputs: RefCell<Vec<PathBuf>>,
    program: RefCell<Option<Program>>,
}

impl Session {
    pub fn start(options: &LimitOptions) -> Session {
        let limits = options.limits();
        let watchdog = Watchdog::start(options, limits.watch.clone());
        Session {
            limits,
            watchdog,
            max_output: options.max_output,
            inputs: RefCell::default(),
            program: RefCell::default(),
        }
    }

    /// Reads a file that is no clingo program, or standard input for `-`.
    pub fn read(&self, path: &Path) -> Result<File> {
        let file = File::read(path)?;
        self.admit(&file);
        Ok(file)
    }

    /// Takes a file that was already read as an input that is no clingo program.
    pub fn admit(&self, file: &File) {
        self.inputs.borrow_mut().extend(file.path().and_then(|path| path.canonicalize().ok()));
        file.warning().inspect(|warning| complain("warning", warning));
    }

    pub fn load(&self, input: &Input) -> Result<Program> {
        let mut missing = input.files.iter().filter(|path| !path.exists()).filter_map(|path| path.to_str());
        if let Some(number) = missing.find(|name| name.parse::<usize>().is_ok()) {
            return Err(Failure::usage(format!(
                "there is no file {number}; for a number of results, write -n {number}"
            )));
        }
        self.load_files(input.files.iter().map(File::read).collect::<arguendo::Result<_>>()?, &input.constants)
    }

    pub fn load_files(&self, files: Vec<File>, constants: &[String]) -> Result<Program> {
        let loader = constants.iter().fold(Loader::new().limits(self.limits.clone()), Loader::constant);
        let program = files.into_iter().fold(loader, Loader::file).load()?;
        self.inputs.borrow_mut().extend(program.files().filter_map(|file| file.path()?.canonicalize().ok()));
        self.program.replace(Some(program.clone()));
        Ok(program)
    }

    pub fn style(&self, options: &OutputOptions) -> Style {
        let mut style = Style::default();
        (style.format, style.depth, style.full) = (options.format.into(), options.depth, options.full);
        let ending = options.output.as_deref().and_then(|path| path.extension()?.to_str());
        if let Some(ending @ ("json" | "dot" | "svg" | "html")) = ending.filter(|_| options.format == Format::Text) {
            complain("warning", format_args!("the .{ending} file gets plain text, unless you add --format {ending}"));
        }
        style.colour = options.output.is_none() && wants_colour(&io::stdout());
        style
    }

    /// Opens the output for a result that is written as it is found. The caller commits it.
    pub fn open(&self, path: Option<&Path>) -> Result<Output> {
        if let Some(path) =
            path.filter(|path| path.canonicalize().is_ok_and(|path| self.inputs.borrow().contains(&path)))
        {
            return Err(Failure::usage(format!("-o would overwrite the input {}: name another file", path.display())));
        }
        self.watchdog.make_way();
        self.warn();
        Ok(Output::open(path, self.max_output)?)
    }

    /// Writes a finished result.
    pub fn print(&self, report: &impl Report, options: &OutputOptions) -> Result<()> {
        self.watchdog.stop_clock();
        let mut output = self.open(options.output.as_deref())?;
        report.write(&mut output, &self.style(options))?;
        Ok(output.commit()?)
    }

    pub fn finish(self, outcome: Result) -> ExitCode {
        self.watchdog.make_way();
        self.warn();
        let code = outcome.as_ref().map_or_else(Failure::code, |verdict| verdict.code());
        match (outcome, self.watchdog.alarm()) {
            (Ok(_), Some(alarm)) if code == exit::LIMIT => complain("error", alarm),
            (Err(failure), Some(alarm)) if failure.kind() == ErrorKind::Stopped => {
                // The alarm knows the cause, and the error may know the rule.
                let (cause, help) = alarm.split_at(alarm.find('\n').unwrap_or(alarm.len()));
                let failure = failure.to_string();
                let rule = failure.find('\n').map_or("", |at| &failure[at..]);
                let is_busy = !rule.is_empty() && !help.is_empty();
                let more = if is_busy { "; or, if this rule has no end, bound its variables" } else { "" };
                complain("error", format_args!("{cause}{rule}{help}{more}"));
            }
            (Err(failure), _) if code != 0 => complain("error", failure),
            _ => {}
        }
        // Freeing millions of statements one by one would only delay the exit.
        std::mem::forget(self.program);
        ExitCode::from(code)
    }

    fn warn(&self) {
        for warning in self.program.borrow().iter().flat_map(Program::take_warnings) {
            complain("warning", warning);
        }
    }
}
