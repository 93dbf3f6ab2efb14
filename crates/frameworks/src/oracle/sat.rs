//! The incremental SAT solver, and the oracle that any encoding makes of it.

use super::{Attempt, Goal, Oracle, Query};
use crate::cancel::Cancel;
use crate::error::Result;
use crate::network::{Label, Labels};

/// A variable, or its negation if negative.
pub(crate) type Literal = i32;

pub(crate) const FALSE: Literal = 1;

/// The conflicts after which a search counts as hard.
const FIRST_ROUND: u32 = 100;

/// Something that takes clauses.
pub(crate) trait Formula {
    fn variables(&mut self, count: usize) -> Vec<Literal>;
    fn add(&mut self, clause: impl IntoIterator<Item = Literal>);
}

impl cadical::Callbacks for Cancel {
    fn terminate(&mut self) -> bool {
        self.check().is_err()
    }
}

/// CaDiCaL, which tries each variable true first.
pub(crate) struct Sat {
    solver: cadical::Solver<Cancel>,
    cancel: Cancel,
    variables: Literal,
}

impl Sat {
    pub fn new(cancel: &Cancel) -> Self {
        let mut solver = cadical::Solver::new();
        solver.set_callbacks(Some(cancel.clone()));
        solver.add_clause([-FALSE]);
        Self { solver, cancel: cancel.clone(), variables: FALSE }
    }

    pub fn variable(&mut self) -> Literal {
        self.variables += 1;
        self.variables
    }

    /// The value in the last model, until a clause is added.
    pub fn value(&self, literal: Literal) -> bool {
        (self.solver.value(literal.abs()) == Some(true)) == (literal > 0)
    }

    /// Whether the clauses and `assumptions` have a model, or `None` after that many `conflicts`.
    fn solve(&mut self, assumptions: &[Literal], conflicts: u32) -> Result<Option<bool>> {
        let limit = conflicts.try_into().unwrap_or(i32::MAX);
        self.solver.set_limit("conflicts", limit).expect("CaDiCaL has a limit on conflicts");
        let answer = self.solver.solve_with(assumptions.iter().copied());
        self.cancel.check()?;
        Ok(answer)
    }
}

impl Formula for Sat {
    fn variables(&mut self, count: usize) -> Vec<Literal> {
        let variables = (0..count).map(|_| self.variable()).collect();
        self.solver.reserve(self.variables);
        variables
    }

    fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        self.solver.add_clause(clause);
    }
}

pub(crate) trait Encoding {
    /// The labels in the solver's model. If the model is spurious, adds clauses against it and returns `None`.
    fn decode(&self, sat: &mut Sat) -> Option<Labels>;

    /// Nodes that may well be in a solution together. Each seed gives another try.
    fn hunch(&self, _seed: u64, _: &Cancel) -> Result<Vec<u32>> {
        Ok(Vec::new())
    }
}

pub(crate) struct SatOracle<E> {
    sat: Sat,
    /// For each node, the literals that say it is in, and out.
    inside: Vec<Literal>,
    beaten: Vec<Literal>,
    /// For each node, a literal that implies one of those two, made on demand.
    decided: Vec<Option<Literal>>,
    encoding: E,
}

impl<E: Encoding> SatOracle<E> {
    pub fn new(sat: Sat, inside: Vec<Literal>, beaten: Vec<Literal>, encoding: E) -> Self {
        Self { sat, decided: vec![None; inside.len()], inside, beaten, encoding }
    }

    fn clause(&self, any: &[Goal]) -> Vec<Literal> {
        let mut clause = Vec::with_capacity(any.len() + 1);
        for &goal in any {
            if let Goal::In(node) | Goal::Decided(node) = goal {
                clause.push(self.inside[node as usize]);
            }
            if let Goal::Out(node) | Goal::Decided(node) = goal {
                clause.push(self.beaten[node as usize]);
            }
        }
        clause
    }

    /// A new literal that implies one of the goals.
    fn selector(&mut self, any: &[Goal]) -> Literal {
        // Negative, so that the solver leaves it off unless it is assumed.
        let selector = -self.sat.variable();
        self.sat.add(self.clause(any).into_iter().chain([-selector]));
        selector
    }

    fn literal(&mut self, goal: Goal) -> Literal {
        match goal {
            Goal::In(node) => self.inside[node as usize],
            Goal::Out(node) => self.beaten[node as usize],
            Goal::Decided(node) => {
                let literal = self.decided[node as usize].unwrap_or_else(|| self.selector(&[goal]));
                *self.decided[node as usize].insert(literal)
            }
        }
    }

    /// Runs `search` with the literals that stand for `query`.
    fn assuming<T>(&mut self, query: Query, search: impl FnOnce(&mut Self, &[Literal]) -> T) -> T {
        let mut assumptions: Vec<_> = query.all.iter().map(|&goal| self.literal(goal)).collect();
        assumptions.extend(query.without.iter().map(|&node| -self.inside[node as usize]));
        let selector = query.any.map(|any| self.selector(any));
        assumptions.extend(selector);
        let outcome = search(self, &assumptions);
        selector.into_iter().for_each(|selector| self.sat.add([-selector]));
        outcome
    }

    fn solve(&mut self, assumptions: &[Literal], conflicts: u32) -> Result<Attempt<Labels>> {
        loop {
            match self.sat.solve(assumptions, conflicts)? {
                None => return Ok(Attempt::Unfinished),
                Some(false) => return Ok(Attempt::Refuted),
                Some(true) => {
                    if let Some(labels) = self.encoding.decode(&mut self.sat) {
                        return Ok(Attempt::Found(labels));
                    }
                }
            }
        }
    }

    /// Solves in rounds of growing length, and between them looks for a solution around a hunch.
    fn persist(&mut self, assumptions: &[Literal]) -> Result<Option<Labels>> {
        let mut conflicts = FIRST_ROUND;
        loop {
            match self.solve(assumptions, conflicts)? {
                Attempt::Found(labels) => return Ok(Some(labels)),
                Attempt::Refuted => return Ok(None),
                Attempt::Unfinished => {}
            }
            let hunch = self.encoding.hunch(conflicts.into(), &self.sat.cancel)?;
            let hopes: Vec<_> = hunch.into_iter().map(|node| self.inside[node as usize]).collect();
            if !hopes.is_empty()
                && let Attempt::Found(labels) = self.solve(&[&hopes, assumptions].concat(), conflicts)?
            {
                return Ok(Some(labels));
            }
            conflicts = conflicts.saturating_mul(3);
        }
    }

    pub(super) fn attempt(&mut self, query: Query, conflicts: u32) -> Result<Attempt<Labels>> {
        self.assuming(query, |oracle, assumptions| oracle.solve(assumptions, conflicts))
    }
}

impl<E: Encoding> Oracle for SatOracle<E> {
    fn require(&mut self, any: &[Goal]) {
        self.sat.add(self.clause(any));
    }

    fn find(&mut self, query: Query) -> Result<Option<Labels>> {
        self.assuming(query, Self::persist)
    }

    fn next(&mut self) -> Result<Option<Labels>> {
        let found = self.find(Query::default())?;
        if let Some(labels) = &found {
            let differs = |(&label, &literal): (_, &Literal)| if label == Label::In { -literal } else { literal };
            self.sat.add(labels.iter().zip(&self.inside).map(differs));
        }
        Ok(found)
    }
}
