//! `arguendo repair`.

use crate::exit::{Failure, Result};
use crate::session::Session;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _session: &Session) -> Result {
    Err(Failure::usage("this command is not available"))
}
