//! `arguendo why -s well-founded`.

use arguendo::{Literal, Program};

use crate::exit::{Failure, Result};
use crate::options::OutputOptions;
use crate::session::Session;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {}

impl Args {
    pub fn is_asked(&self) -> bool {
        false
    }

    pub fn run(&self, _: &Literal, _: &Program, _: &OutputOptions, _: &Session) -> Result {
        Err(Failure::usage("this view is not available"))
    }
}
