//! The files of `why --answer`.
#![no_main]

use arguendo::{AnswerSet, File, Loader, Selection};
use arguendo_fuzz::{limits, survive};

const PROGRAM: &str = "{a; -a; p(1..2)}. h :- a, not p(1). :- h, p(2). #show a/0. #show p/1. #show (X,\"s\") : p(X).";

libfuzzer_sys::fuzz_target!(|text: &str| {
    let pick = || {
        let mut selection = Selection::default();
        selection.answer = Some(File::new("answer", text)?);
        AnswerSet::pick(&Loader::new().limits(limits()).file(File::new("fuzz.lp", PROGRAM)?).load()?, &selection)
    };
    survive(pick());
});
