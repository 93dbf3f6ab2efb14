//! The incremental SAT solver, and the oracle that any encoding makes of it.

use super::{Goal, Oracle, Query};
use crate::cancel::Cancel;
use crate::error::Result;
use crate::network::{Label, Labels};

/// A variable, or its negation if negative.
pub(crate) type Literal = i32;

pub(crate) const FALSE: Literal = 1;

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

    pub fn variables(&mut self, count: usize) -> Vec<Literal> {
        let variables = (0..count).map(|_| self.variable()).collect();
        self.solver.reserve(self.variables);
        variables
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        self.solver.add_clause(clause);
    }

    /// The value in the last model, until a clause is added.
    pub fn value(&self, literal: Literal) -> bool {
        (self.solver.value(literal.abs()) == Some(true)) == (literal > 0)
    }

    /// Whether the clauses and `assumptions` have a model, or `None` after that many `conflicts`.
    fn solve(&mut self, assumptions: &[Literal], conflicts: Option<u32>) -> Result<Option<bool>> {
        if let Some(conflicts) = conflicts {
            self.solver.set_limit("conflicts", conflicts as i32).expect("CaDiCaL has a limit on conflicts");
        }
        let answer = self.solver.solve_with(assumptions.iter().copied());
        self.cancel.check()?;
        Ok(answer)
    }
}

pub(crate) trait Encoding {
    /// The labels in the solver's model. If the model is spurious, adds clauses against it and returns `None`.
    fn decode(&self, sat: &mut Sat) -> Option<Labels>;
}

pub(super) enum Attempt {
    Found(Labels),
    Refuted,
    Unfinished,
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

    pub(super) fn attempt(&mut self, query: Query, conflicts: Option<u32>) -> Result<Attempt> {
        let mut assumptions: Vec<_> = query.all.iter().map(|&goal| self.literal(goal)).collect();
        assumptions.extend(query.without.iter().map(|&node| -self.inside[node as usize]));
        let selector = query.any.map(|any| self.selector(any));
        assumptions.extend(selector);
        let attempt = loop {
            match self.sat.solve(&assumptions, conflicts)? {
                None => break Attempt::Unfinished,
                Some(false) => break Attempt::Refuted,
                Some(true) => {
                    if let Some(labels) = self.encoding.decode(&mut self.sat) {
                        break Attempt::Found(labels);
                    }
                }
            }
        };
        selector.into_iter().for_each(|selector| self.sat.add([-selector]));
        Ok(attempt)
    }
}

impl<E: Encoding> Oracle for SatOracle<E> {
    fn require(&mut self, any: &[Goal]) {
        self.sat.add(self.clause(any));
    }

    fn find(&mut self, query: Query) -> Result<Option<Labels>> {
        loop {
            match self.attempt(query, None)? {
                Attempt::Found(labels) => return Ok(Some(labels)),
                Attempt::Refuted => return Ok(None),
                Attempt::Unfinished => {}
            }
        }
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
