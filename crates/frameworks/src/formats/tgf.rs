//! The Trivial Graph Format: a line an argument, a line `#`, and a line an attack. Labels after the ids are ignored.

use super::error::{Problem, ReadError};
use super::names::Builder;
use super::{Document, Names};
use crate::Framework;
use std::fmt::{self, Formatter};

pub(super) fn is_separator(line: &str) -> bool {
    line.trim() == "#"
}

pub(super) fn read(text: &str, limit: usize) -> Result<Document, ReadError> {
    let mut builder = Builder::new(limit);
    let mut in_attacks = false;
    for (line, number) in text.lines().zip(1..) {
        let mut words = line.split_whitespace();
        match (words.next(), words.next()) {
            (None, _) => {}
            (Some(first), _) if first.starts_with('#') => in_attacks |= is_separator(line),
            (Some(name), _) if !in_attacks => builder.argument(number, name.into())?,
            (Some(attacker), Some(target)) => builder.attack(number, [attacker.into(), target.into()]),
            (Some(_), None) => return Err(Problem::syntax("an attack: two arguments", line).at(number)),
        }
    }
    if !in_attacks {
        return Err(Problem::syntax("a line `#` after the arguments", "").at(text.lines().count().max(1)));
    }
    builder.finish()
}

/// If some name cannot be an id, the ids are numbers and the names their labels.
pub(super) fn write(f: &mut Formatter, framework: &Framework, names: &Names) -> fmt::Result {
    let is_id = |name: &str| !name.is_empty() && !name.starts_with('#') && !name.contains(char::is_whitespace);
    let plain = framework.arguments().all(|argument| is_id(&names.get(argument)));
    let ids = if plain { names } else { &Names::Numbered };
    for argument in framework.arguments() {
        if plain {
            writeln!(f, "{}", ids.get(argument))?;
        } else {
            writeln!(f, "{} {}", ids.get(argument), names.get(argument).replace(['\n', '\r'], " "))?;
        }
    }
    writeln!(f, "#")?;
    framework.attacks().try_for_each(|(attacker, target)| writeln!(f, "{} {}", ids.get(attacker), ids.get(target)))
}
