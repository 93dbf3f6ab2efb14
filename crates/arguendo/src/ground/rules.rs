//! A whole program, lowered.

use std::borrow::Cow;

use arguendo_clingo::{Name, Symbol};

use super::lower::lower;
use super::rule::{Goal, Head, Rule};
use super::search::{Memo, Search};
use super::{Atoms, Binding, solver};
use crate::source::ast::{self, Content, Directive};
use crate::source::term::Term;
use crate::source::{Constants, Program, Script, StatementId, count};
use crate::{Error, Result};

/// The parts of a program that clingo grounds, an incremental one unrolled to the step at which it stops.
#[derive(Debug)]
pub(crate) struct Rules {
    pub program: Program,
    /// Each member of a pool or an interval is a fact of its own. An atom may be listed more than once.
    pub facts: Vec<(Symbol, StatementId)>,
    /// All else that bears on the answer sets or their cost: no `#show`, `#project` or `#heuristic`.
    pub rules: Vec<Rule>,
}

impl Rules {
    pub fn of(program: &Program) -> Result<Rules> {
        let last = if program.is_incremental() { Some(solver::last_step(program)?) } else { None };
        Rules::up_to(program, last)
    }

    pub fn up_to(program: &Program, last: Option<u32>) -> Result<Rules> {
        let mut rules = Rules { program: program.clone(), facts: Vec::new(), rules: Vec::new() };
        for (id, statement) in (0..).zip(program.statements()) {
            for (step, constants) in groundings(program, id, last) {
                match &statement.content {
                    Content::Fact(atom) => {
                        rules.facts.extend(constants.in_atom(&Term::Value(*atom)).value(&[]).map(|atom| (atom, id)))
                    }
                    Content::Rule(rule) if matches!(rule.head, ast::Head::Show(_)) => {}
                    Content::Rule(rule) => {
                        let lowered = lower(rule, id, step, &constants, program.limits().ground);
                        for lowered in lowered.map_err(|error| program.mark(error, id))? {
                            rules.add(lowered)?;
                        }
                    }
                    Content::Directive(_) => {}
                }
            }
            if let (Content::Directive(directive), Some(last)) = (&statement.content, last)
                && matches!(**directive, Directive::Incmode)
            {
                rules.rules.push(query_rule(id, last));
            }
        }
        Ok(rules)
    }

    /// Lowers a rule that is not among the others, such as an annotation, for each grounding of a statement's part.
    pub fn lower_beside(&self, rule: &ast::Rule, id: StatementId) -> Result<Vec<Rule>> {
        let program = &self.program;
        let id = id.min(program.statements().len().saturating_sub(1) as u32);
        let lowered = groundings(program, id, program.last_step().get().copied())
            .map(|(step, constants)| lower(rule, id, step, &constants, program.limits().ground));
        Ok(lowered.collect::<Result<Vec<_>>>()?.concat())
    }

    /// The facts as text for clingo.
    pub fn facts_script(&self, keep: impl Fn(Symbol) -> bool) -> Script {
        let mut script = Script::default();
        for &(atom, id) in self.facts.iter().filter(|(atom, _)| keep(*atom)) {
            script.push(Some(id), format_args!("{atom}."));
        }
        script
    }

    /// An instance of a rule as its author wrote it, on one line.
    pub fn cite(&self, rule: &Rule, values: &[Option<Symbol>]) -> String {
        self.program.instance_text(rule.statement, &rule.global_values(values), rule.step)
    }

    fn add(&mut self, rule: Rule) -> Result<()> {
        let is_fact = self.program.rule(rule.statement).is_some_and(|written| written.body.is_empty())
            && rule.body.iter().all(|goal| matches!(goal, Goal::Range(..)));
        let (Head::Atom(atom), true) = (&rule.head, is_fact) else {
            self.rules.push(rule);
            return Ok(());
        };
        let (nothing, memo, limits) = (Atoms::default(), Memo::default(), self.program.limits());
        Search::new(&nothing, &memo, limits).each(&rule.body, &mut Binding::new(&rule), |binding| {
            self.facts.extend(atom.value(binding).map(|atom| (atom, rule.statement)));
            if self.facts.len() > limits.ground { Err(too_large(&self.program, rule.statement)) } else { Ok(true) }
        })?;
        Ok(())
    }
}

/// The error for a ground program that has passed its limit because of this statement.
pub(super) fn too_large(program: &Program, id: StatementId) -> Error {
    let message =
        format!("grounding passed {}, and this rule keeps adding more", count(program.limits().ground, "rule"));
    let help = "bound its variables, as with `X < 100`; or, if the size is meant, raise the limit with --max-ground";
    program.mark(Error::limit(message, "--max-ground").with_help(help), id)
}

/// Each time that a statement's part is grounded: the step, and the constants with the part's parameter.
fn groundings(
    program: &Program,
    id: StatementId,
    last: Option<u32>,
) -> impl Iterator<Item = (Option<u32>, Cow<'_, Constants>)> {
    let part = program.statements().get(id as usize).map_or(0, |statement| statement.part);
    let base = (part == 0).then(|| (None, Cow::Borrowed(program.constants())));
    let part = program.part(part);
    let steps = match (&part.parameters[..], last) {
        ([_], Some(last)) if part.name.as_str() == "step" => 1..last + 1,
        ([_], Some(last)) if part.name.as_str() == "check" => 0..last + 1,
        _ => 0..0,
    };
    let constants = move |step| program.constants().with(part.parameters[0], Symbol::number(step as i32));
    base.into_iter().chain(steps.map(move |step| (Some(step), Cow::Owned(constants(step)))))
}

/// `#external query(last). [true]`, which `<incmode>` supplies.
fn query_rule(statement: StatementId, last: u32) -> Rule {
    let terms = [solver::query_atom(last), Symbol::function(Name::new("true"), &[], true)];
    let head = Head::External(Box::new(terms.map(Term::Value)));
    Rule { statement, step: None, head, body: Vec::new(), names: Box::default(), locals: Box::default() }
}
