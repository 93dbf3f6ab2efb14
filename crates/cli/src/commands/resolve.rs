//! `arguendo resolve`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use arguendo::resolution::{self, DefeasibleLoader, Named, Outcome, Resolver};
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::exit::{Failure, Result, Verdict, complain};
use crate::options::OutputOptions;
use crate::session::Session;

#[derive(clap::Args)]
#[command(after_long_help = SYNTAX)]
pub struct Args {
    /// The defeasible program's files; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// What may be given up to resolve a conflict: a union, with commas [default: the file's #strategy, or
    /// default,last-link]
    #[arg(long, value_name = "NAMES", value_delimiter = ',',
          value_parser = PossibleValuesParser::new(Named::ALL.iter().map(|it| it.name())).try_map(|name| name.parse::<Named>()))]
    strategy: Vec<Named>,
    /// Which outputs to find
    #[arg(short, long, value_enum, default_value = "grounded")]
    semantics: Semantics,
    /// Most outputs to find; 0 for all
    #[arg(short = 'n', long = "models", value_name = "N", default_value_t = 20)]
    most: usize,
    /// Explain a literal such as 'flies(tux)', '~flies(tux)' or 'not flies(tux)'
    #[arg(long, value_name = "LITERAL", allow_hyphen_values = true)]
    why: Option<String>,
    /// The output that --why is about [default: 1]
    #[arg(long, value_name = "N", requires = "why")]
    model: Option<NonZeroUsize>,
    /// Let an unsafe variable stand for every constant, as TweetyProject does
    #[arg(long)]
    all_constants: bool,
    #[command(flatten)]
    output: OutputOptions,
}

const SYNTAX: &str = "\
Syntax:
  penguin(tux).                          a fact
  bird(X) <- penguin(X).                 a strict rule
  r1: flies(X) -< bird(X), not ill(X).   a defeasible rule, with a label and an assumption
  r2: ~flies(X) -< penguin(X).           ~ is classical negation
  r1 < r2.                               r1 is the weaker rule
  #strategy default, weakest-link.       the strategy, unless --strategy is given
  #resolve flies(X) vs ~flies(X) by r1.  a resolution of your own";

#[derive(Clone, Copy, ValueEnum)]
enum Semantics {
    Grounded,
    Complete,
    Preferred,
    Stable,
}

impl From<Semantics> for resolution::Semantics {
    fn from(semantics: Semantics) -> resolution::Semantics {
        use resolution::Semantics::*;
        [Grounded, Complete, Preferred, Stable][semantics as usize]
    }
}

pub fn run(args: Args, session: &Session) -> Result {
    let loader = DefeasibleLoader::new().limits(session.limits.clone()).all_constants(args.all_constants);
    let program =
        args.files.iter().try_fold(loader, |loader, path| session.read(path).map(|file| loader.file(file)))?.load()?;
    let model = args.model.map_or(1, NonZeroUsize::get);
    let resolver = Resolver::new(&program).named(args.strategy.iter().copied()).semantics(args.semantics.into());
    let outcome = resolver.most(if args.most == 0 { 0 } else { args.most.max(model) }).resolve();
    let verdict =
        outcome.as_ref().map_err(|error| error.clone().into()).and_then(|it| print(it, model, &args, session));
    session.watchdog.make_way();
    program.take_warnings().iter().for_each(|warning| complain("warning", warning));
    // Freeing millions of rules one by one would only delay the exit.
    std::mem::forget((outcome, program));
    verdict
}

fn print(outcome: &Outcome, model: usize, args: &Args, session: &Session) -> Result {
    let found = outcome.outputs().len();
    match (&args.why, outcome.outputs().nth(model - 1)) {
        (Some(literal), Some(output)) => session.print(&output.why(literal)?, &args.output)?,
        (Some(_), None) if found > 0 && !outcome.is_cut() => {
            return Err(Failure::usage(format!("there is no output {model}: give --model a number up to {found}")));
        }
        _ => session.print(outcome, &args.output)?,
    }
    Ok(match found {
        _ if outcome.is_cut() => Verdict::Cut,
        0 => Verdict::Nothing,
        _ => Verdict::Answered,
    })
}
