//! The formats of ICCMA 2023: `p af n` and attacks, or `p aba n` and assumptions, contraries and rules.

use super::error::{Problem, ReadError, quoted};
use super::{Document, Names};
use crate::graph::Graph;
use crate::{Aba, Error, Framework};
use rustc_hash::FxHashMap;
use std::fmt::{self, Formatter};

pub(super) fn read(text: &str, limit: usize) -> Result<Document, ReadError> {
    let mut lines = Lines { rest: text, number: 0 };
    let header = lines.find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or_default();
    let (assumptions, size) = read_header(header, limit).map_err(|problem| problem.at(lines.number.max(1)))?;
    let (names, ids) = read_names(lines.clone(), size);
    let elements = Elements { size, ids };
    if assumptions {
        Ok(Document::Assumptions(Box::new(read_aba(lines, &elements)?), names))
    } else {
        Ok(Document::Abstract(read_attacks(lines, &elements)?, names))
    }
}

#[derive(Clone)]
struct Lines<'a> {
    rest: &'a str,
    /// The number of the line last taken.
    number: usize,
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }
        let line;
        (line, self.rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
        self.number += 1;
        Some(line.trim())
    }
}

impl Lines<'_> {
    /// Takes the next line if it is just two numbers from 1 to `size`, as nearly all are.
    #[inline]
    fn plain_attack(&mut self, size: usize) -> Option<(u32, u32)> {
        let (attacker, rest) = leading_id(self.rest.as_bytes(), size)?;
        let (target, rest) = leading_id(rest.strip_prefix(b" ")?, size)?;
        let ([b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..]) = rest else { return None };
        self.rest = &self.rest[self.rest.len() - rest.len()..];
        self.number += 1;
        Some((attacker, target))
    }
}

#[inline]
fn leading_id(mut bytes: &[u8], size: usize) -> Option<(u32, &[u8])> {
    let mut number = 0;
    while let [digit @ b'0'..=b'9', rest @ ..] = bytes {
        (number, bytes) = (number * 10 + u64::from(digit - b'0'), rest);
        if number > size as u64 {
            return None;
        }
    }
    Some((number.checked_sub(1)? as u32, bytes))
}

/// The words of a line, up to a comment.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().take_while(|word| !word.starts_with('#'))
}

fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the framework is assumption-based, and its size.
fn read_header(line: &str, limit: usize) -> Result<(bool, usize), Problem> {
    match words(line).take(4).collect::<Vec<_>>()[..] {
        ["p", kind @ ("af" | "aba"), claimed] if is_number(claimed) => {
            let limit = limit.min(u32::MAX as usize - 1);
            let size = claimed.parse().ok().filter(|&size| size <= limit);
            Ok((kind == "aba", size.ok_or_else(|| Problem::TooLarge { claimed: claimed.into(), limit })?))
        }
        _ => Err(Problem::syntax("`p af N` or `p aba N`", line)),
    }
}

/// The comments after the header are names if there is a distinct one for each element.
fn read_names(lines: Lines<'_>, size: usize) -> (Names, FxHashMap<&str, u32>) {
    let comments = lines.filter(|line| !line.is_empty()).map_while(|line| line.strip_prefix('#'));
    let names: Vec<_> = comments.map(str::trim).collect();
    if names.len() == size && size > 0 && !names.contains(&"") {
        let ids: FxHashMap<_, _> = names.iter().copied().zip(0..).collect();
        if ids.len() == size {
            return (Names::Listed(names.into_iter().map(String::from).collect()), ids);
        }
    }
    (Names::Numbered, FxHashMap::default())
}

struct Elements<'a> {
    size: usize,
    ids: FxHashMap<&'a str, u32>,
}

impl Elements<'_> {
    /// A number always means a position, whatever the names are.
    fn id(&self, word: &str) -> Result<u32, Problem> {
        if let Some((id, [])) = leading_id(word.as_bytes(), self.size) {
            Ok(id)
        } else if is_number(word.strip_prefix('-').unwrap_or(word)) {
            Err(Problem::OutOfRange { found: quoted(word), size: self.size })
        } else if self.ids.is_empty() {
            Err(Problem::syntax("a number", word))
        } else {
            self.ids.get(word).copied().ok_or_else(|| Problem::Undeclared(quoted(word)))
        }
    }

    fn read<'w>(&self, words: impl Iterator<Item = &'w str>, ids: &mut Vec<u32>) -> Result<(), Problem> {
        ids.clear();
        words.map(|word| self.id(word)).try_for_each(|id| id.map(|id| ids.push(id)))
    }
}

fn read_attacks(mut lines: Lines, elements: &Elements) -> Result<Framework, ReadError> {
    let (mut attacks, mut ids) = (Vec::new(), Vec::new());
    loop {
        attacks.extend(std::iter::from_fn(|| lines.plain_attack(elements.size)));
        let Some(line) = lines.next() else { break };
        elements.read(words(line), &mut ids).map_err(|problem| problem.at(lines.number))?;
        match ids[..] {
            [] => {}
            [attacker, target] => attacks.push((attacker, target)),
            _ => return Err(Problem::syntax("an attack: two arguments", line).at(lines.number)),
        }
    }
    Framework::new(elements.size, attacks).map_err(|error| Problem::from(error).at(lines.number))
}

fn read_aba(mut lines: Lines, elements: &Elements) -> Result<Aba, ReadError> {
    let (mut assumptions, mut contraries, mut heads, mut bodies) =
        (Vec::new(), Vec::new(), Vec::new(), Graph::default());
    let mut ids = Vec::new();
    while let Some(line) = lines.next() {
        let mut words = words(line);
        let Some(kind) = words.next() else { continue };
        elements.read(words, &mut ids).map_err(|problem| problem.at(lines.number))?;
        match (kind, &ids[..]) {
            ("a", &[assumption]) => assumptions.push(assumption),
            ("c", &[assumption, contrary]) => contraries.push((assumption, contrary, lines.number)),
            ("r", &[head, ref body @ ..]) => {
                heads.push((head, lines.number));
                bodies.push(body.iter().copied());
            }
            _ => return Err(Problem::syntax("`a N`, `c N N` or `r HEAD BODY...`", line).at(lines.number)),
        }
    }
    let rules = heads.iter().zip(0..).map(|(&(head, _), rule)| (head, bodies.successors(rule).iter().copied()));
    Aba::new(elements.size, assumptions, contraries.iter().map(|it| (it.0, it.1)), rules).map_err(|error| {
        let (problem, line) = match error {
            Error::NotFlat(id) => (Problem::NotFlat(id + 1), heads.iter().find(|it| it.0 == id).map(|it| it.1)),
            Error::NotAnAssumption(id) => {
                (Problem::NotAnAssumption(id + 1), contraries.iter().find(|it| it.0 == id).map(|it| it.2))
            }
            other => (other.into(), None),
        };
        problem.at(line.unwrap_or(lines.number))
    })
}

fn write_header(f: &mut Formatter, kind: &str, size: usize, names: &Names) -> fmt::Result {
    writeln!(f, "p {kind} {size}")?;
    let Names::Listed(names) = names else { return Ok(()) };
    names.iter().try_for_each(|name| writeln!(f, "# {}", name.replace(['\n', '\r'], " ")))
}

pub(super) fn write(f: &mut Formatter, framework: &Framework, names: &Names) -> fmt::Result {
    write_header(f, "af", framework.len(), names)?;
    framework.attacks().try_for_each(|(attacker, target)| writeln!(f, "{} {}", attacker + 1, target + 1))
}

pub(super) fn write_aba(f: &mut Formatter, aba: &Aba, names: &Names) -> fmt::Result {
    write_header(f, "aba", aba.len(), names)?;
    aba.assumptions().try_for_each(|assumption| writeln!(f, "a {}", assumption + 1))?;
    for assumption in aba.assumptions() {
        aba.contraries(assumption)
            .iter()
            .try_for_each(|contrary| writeln!(f, "c {} {}", assumption + 1, contrary + 1))?;
    }
    for (head, body) in aba.rules() {
        write!(f, "r {}", head + 1)?;
        body.iter().try_for_each(|premise| write!(f, " {}", premise + 1))?;
        writeln!(f)?;
    }
    Ok(())
}
