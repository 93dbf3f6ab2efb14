//! clingo programs with their annotations, loaded and explained.
#![no_main]

use arguendo::{AnswerSet, File, Literal, Loader, Report, Selection, why};
use arguendo_fuzz::{briefly, survive};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // An include would read the machine's files, and clingo cannot be stopped inside a long interval.
    if text.contains("#include") && text.contains('"')
        || text.as_bytes().windows(4).any(|run| run.iter().all(u8::is_ascii_digit))
    {
        return;
    }
    briefly(|limits| {
        let explain = || {
            let program = Loader::new().limits(limits).file(File::new("fuzz.lp", text)?).load()?;
            survive(Literal::parse(text.lines().next().unwrap_or_default(), &program));
            let answer_set = AnswerSet::pick(&program, &Selection::default())?;
            survive(why::explain_marked(&answer_set));
            for atom in answer_set.atoms().iter().map(String::as_str).take(3).chain(["a", "p(_)"]) {
                why::explain(&answer_set, &Literal::parse(atom, &program)?)?.to_text();
            }
            Ok(())
        };
        survive(explain());
    });
});
