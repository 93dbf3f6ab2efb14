//! `arguendo why`.

mod contrast;
mod justify;
mod well_founded;

use arguendo::{AnswerSet, Literal, Selection};

use crate::exit::{Failure, Result};
use crate::options::{Input, OutputOptions};
use crate::session::Session;

#[derive(clap::Args)]
pub struct Args {
    /// An atom such as `a`, `p(1,"x")` or `-a`, or 'not a'; variables match any value
    #[arg(allow_hyphen_values = true)]
    literal: String,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    justify: justify::Args,
    #[command(flatten)]
    contrast: contrast::Args,
    #[command(flatten)]
    well_founded: well_founded::Args,
    #[command(flatten)]
    output: OutputOptions,
}

pub fn run(args: Args, session: &Session) -> Result {
    let program = session.load(&args.input)?;
    let literal = Literal::parse(&args.literal, &program)?;
    if args.well_founded.is_asked() {
        return args.well_founded.run(&literal, &program, &args.output, session);
    }
    let answer_set = AnswerSet::pick(&program, &Selection::default())?;
    if args.justify.is_asked() {
        return args.justify.run(&literal, &answer_set, &args.output, session);
    }
    if args.contrast.is_asked() {
        return args.contrast.run(&literal, &answer_set, &args.output, session);
    }
    Err(Failure::usage(answer_set.atoms().join(" ")))
}
