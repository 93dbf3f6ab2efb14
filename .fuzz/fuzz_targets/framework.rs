//! Frameworks in every format, read and solved.
#![no_main]

use arguendo::frameworks::{self, Format, Question};
use arguendo::{File, Watch};
use arguendo_fuzz::survive;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for format in [None, Some(Format::Iccma), Some(Format::Apx), Some(Format::Tgf)] {
        let solve = || {
            let input = frameworks::read(&File::new("fuzz", text)?, format, 200)?;
            Question::new("SE-GR".parse()?).answer(&input, &Watch::default())?.write(&mut Vec::new())
        };
        survive(solve());
    }
});
