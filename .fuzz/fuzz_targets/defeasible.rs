//! Defeasible programs, loaded and resolved.
#![no_main]

use arguendo::resolution::{DefeasibleLoader, Resolver};
use arguendo::{File, Report};
use arguendo_fuzz::{briefly, survive};

libfuzzer_sys::fuzz_target!(|text: &str| {
    briefly(|limits| {
        let resolve = || {
            let program = DefeasibleLoader::new().limits(limits).file(File::new("fuzz.delp", text)?).load()?;
            let outcome = Resolver::new(&program).resolve()?;
            outcome.to_text();
            let question = text.split(['.', '<', '-']).next().unwrap_or_default();
            outcome.outputs().take(1).try_for_each(|output| output.why(question).map(|why| _ = why.to_text()))
        };
        survive(resolve());
    });
});
