//! Near spellings for an atom that the program never mentions.

use std::collections::BTreeSet;

use arguendo_clingo::{Name, Signature, Symbol, View};

use super::index::Index;
use crate::AnswerSet;
use crate::ground::Rules;
use crate::source::Span;
use crate::source::lexer::{Kind, Lexer};
use crate::source::term::Term;

const SUGGESTED: usize = 5;

/// The program's predicates, and its names and strings as written.
pub(super) struct Vocabulary {
    predicates: BTreeSet<Signature>,
    words: BTreeSet<String>,
}

impl Vocabulary {
    fn of(rules: &Rules) -> Vocabulary {
        let mut predicates: BTreeSet<_> = rules.facts.iter().filter_map(|(atom, _)| atom.signature()).collect();
        for rule in &rules.rules {
            predicates.extend(rule.heads().filter_map(|(head, _)| head.signature()));
            for goal in rule.body.iter().chain(rule.heads().flat_map(|(_, condition)| condition)) {
                goal.visit_atoms(&mut |_, atom, _| predicates.extend(atom.signature()));
            }
        }
        let words = rules.program.files().flat_map(|file| {
            let tokens = Lexer::new(file.text(), Span::new(0..file.text().len()));
            tokens
                .filter(|token| matches!(token.kind, Kind::Identifier | Kind::String))
                .map(|token| file.slice(token.span))
        });
        let words: rustc_hash::FxHashSet<&str> = words.collect();
        Vocabulary { predicates, words: words.into_iter().map(str::to_owned).collect() }
    }
}

/// Atoms with a near name or constant, and predicates with another arity.
pub(super) fn near(atom: &Term, answer_set: &AnswerSet, index: &Index) -> Vec<String> {
    let vocabulary = index.vocabulary.get_or_init(|| Vocabulary::of(&answer_set.rules));
    let (Some(asked), text) = (atom.signature(), atom.show(&[]).to_string()) else { return Vec::new() };
    let mut ranked: Vec<(usize, String)> = Vec::new();
    if !vocabulary.predicates.contains(&asked) {
        let arguments = text.find('(').map_or("", |at| &text[at..]);
        for known in &vocabulary.predicates {
            let Some(distance) = distance(asked.name.as_str(), known.name.as_str()) else { continue };
            let distance = distance + usize::from(known.positive != asked.positive);
            ranked.push(match known.arity == asked.arity {
                true => (2 * distance, format!("{}{}{arguments}", if known.positive { "" } else { "-" }, known.name)),
                false => (2 * distance + 1, known.to_string()),
            });
        }
    } else if let Some(unknown) =
        constants(atom).into_iter().find(|constant| !vocabulary.words.contains(&constant.to_string()))
    {
        for word in &vocabulary.words {
            let Some(distance) = distance(unknown.to_string().trim_matches('"'), word.trim_matches('"')) else {
                continue;
            };
            let known = match word.starts_with('"') {
                true => Symbol::string(Name::new(&crate::source::lexer::unquote(word))),
                false => Symbol::function(Name::new(word), &[], true),
            };
            ranked.push((distance, replace(atom, unknown, known).show(&[]).to_string()));
        }
    }
    ranked.sort();
    ranked.into_iter().take(SUGGESTED).map(|(_, text)| text).collect()
}

/// The number of slips between two spellings, if they are few for their length.
pub(crate) fn distance(asked: &str, known: &str) -> Option<usize> {
    let plain = |word: &str| word.to_lowercase().replace('_', "");
    let allowed = (asked.len() / 3).min(3);
    if asked.len().abs_diff(known.len()) > allowed + 2 {
        return None;
    }
    let slips = strsim::osa_distance(&plain(asked), &plain(known));
    (slips <= allowed).then_some(slips + usize::from(asked != known))
}

/// The parts of a term one level down, also inside a value.
fn parts(term: &Term) -> Vec<Term> {
    term.as_value()
        .map_or_else(|| term.children().to_vec(), |value| value.arguments().iter().copied().map(Term::Value).collect())
}

/// The symbolic constants and strings among an atom's arguments.
fn constants(atom: &Term) -> Vec<Symbol> {
    let is_word = |value: &Symbol| match value.view() {
        View::Function(name, [], true) => !name.as_str().is_empty(),
        view => matches!(view, View::String(_)),
    };
    parts(atom).iter().flat_map(|part| part.as_value().filter(is_word).into_iter().chain(constants(part))).collect()
}

fn replace(term: &Term, old: Symbol, new: Symbol) -> Term {
    let replaced = parts(term)
        .iter()
        .map(|part| if part.as_value() == Some(old) { Term::Value(new) } else { replace(part, old, new) })
        .collect();
    match term.as_value().map(Symbol::view) {
        Some(View::Function(name, _, true)) => Term::function(name, replaced),
        Some(View::Function(name, _, false)) => Term::minus(Term::function(name, replaced)),
        _ => term.with_children(replaced),
    }
}
