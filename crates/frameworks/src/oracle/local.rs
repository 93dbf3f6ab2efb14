//! Clause learning that starts from a known model, and touches only the clauses that its changes break.
//!
//! A general SAT solver assigns every variable on every call. That is too slow for a question about each argument of
//! a large framework, although nearly all such questions are settled a few attacks away.

use super::sat::{Formula, Literal};

/// Where a clause starts in the arena.
type Clause = u32;

#[derive(Clone, Copy, Default)]
struct Variable {
    /// The value in the model that searches start from.
    presumed: bool,
    assigned: Option<bool>,
    seen: bool,
    level: u32,
    reason: Clause,
    /// The last conflict that it took part in.
    stamp: u32,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: Clause,
    /// Another literal of the clause. While it is true, the clause need not be looked at.
    blocker: Literal,
}

/// The lengths of the trail, and of its mended part, when a decision was made.
#[derive(Clone, Copy)]
struct Level {
    trail: usize,
    mended: usize,
}

/// Every clause that is added has to hold in the presumed model by the time of the next search.
#[derive(Default)]
pub(super) struct LocalSolver {
    variables: Vec<Variable>,
    /// Each clause's length and then its literals, of which the first two are watched.
    arena: Vec<Literal>,
    watches: Vec<Vec<Watch>>,
    /// For each literal, the clauses with it that were not learnt.
    occurrences: Vec<Vec<Clause>>,
    trail: Vec<Literal>,
    levels: Vec<Level>,
    /// How much of the trail has been propagated, and how much is known to break no clause.
    propagated: usize,
    mended: usize,
    conflicts: u32,
}

fn index(literal: Literal) -> usize {
    literal.unsigned_abs() as usize - 1
}

fn slot(literal: Literal) -> usize {
    2 * index(literal) + usize::from(literal < 0)
}

impl Formula for LocalSolver {
    fn variables(&mut self, count: usize) -> Vec<Literal> {
        let (first, total) = (self.variables.len() + 1, self.variables.len() + count);
        self.variables.resize(total, Variable::default());
        self.watches.resize(2 * total, Vec::new());
        self.occurrences.resize(2 * total, Vec::new());
        (first as Literal..=total as Literal).collect()
    }

    fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        self.backtrack(0);
        let literals: Vec<_> = clause.into_iter().filter(|&it| self.value(it) != Some(false)).collect();
        match literals[..] {
            _ if literals.iter().any(|&it| self.value(it) == Some(true)) => {}
            [unit] => self.assign(unit, 0),
            _ => {
                let clause = self.attach(&literals);
                literals.iter().for_each(|&literal| self.occurrences[slot(literal)].push(clause));
            }
        }
    }
}

impl LocalSolver {
    /// Makes `literal` true in the presumed model, where at first every variable is false.
    pub fn presume(&mut self, literal: Literal) {
        self.variables[index(literal)].presumed = literal > 0;
    }

    /// The value in the presumed model as the current assignment changes it.
    pub fn holds(&self, literal: Literal) -> bool {
        let variable = self.variables[index(literal)];
        variable.assigned.unwrap_or(variable.presumed) == (literal > 0)
    }

    /// The literals that the model just found has and the presumed one has not.
    pub fn changes(&self) -> impl Iterator<Item = Literal> {
        let start = self.levels.first().map_or(self.trail.len(), |level| level.trail);
        self.trail[start..].iter().copied().filter(|&literal| self.is_change(literal))
    }

    /// Presumes the model just found.
    pub fn adopt(&mut self) {
        self.changes().collect::<Vec<_>>().into_iter().for_each(|literal| self.presume(literal));
    }

    /// Whether some model has `goal`, or `None` after that many conflicts.
    pub fn solve(&mut self, goal: Literal, mut conflicts: u32) -> Option<bool> {
        self.backtrack(0);
        loop {
            if let Some(conflict) = self.propagate() {
                self.learn(conflict);
                conflicts = conflicts.checked_sub(1)?;
                continue;
            }
            let decision = match self.value(goal) {
                Some(false) => return Some(false),
                None => Some(goal),
                Some(true) => self.next_mend(),
            };
            let Some(decision) = decision else { return Some(true) };
            self.levels.push(Level { trail: self.trail.len(), mended: self.mended });
            self.assign(decision, 0);
        }
    }

    fn value(&self, literal: Literal) -> Option<bool> {
        self.variables[index(literal)].assigned.map(|value| value == (literal > 0))
    }

    fn is_change(&self, literal: Literal) -> bool {
        self.variables[index(literal)].presumed != (literal > 0)
    }

    fn span(&self, clause: Clause) -> std::ops::Range<usize> {
        let start = clause as usize + 1;
        start..start + self.arena[clause as usize] as usize
    }

    fn attach(&mut self, literals: &[Literal]) -> Clause {
        let clause = self.arena.len() as Clause;
        self.arena.push(literals.len() as Literal);
        self.arena.extend(literals);
        self.watches[slot(literals[0])].push(Watch { clause, blocker: literals[1] });
        self.watches[slot(literals[1])].push(Watch { clause, blocker: literals[0] });
        clause
    }

    fn assign(&mut self, literal: Literal, reason: Clause) {
        let variable = &mut self.variables[index(literal)];
        (variable.assigned, variable.level, variable.reason) = (Some(literal > 0), self.levels.len() as u32, reason);
        self.trail.push(literal);
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&Level { trail, mended }) = self.levels.get(level) else { return };
        self.trail.drain(trail..).for_each(|literal| self.variables[index(literal)].assigned = None);
        self.levels.truncate(level);
        (self.propagated, self.mended) = (trail, mended);
    }

    /// An open literal of the first clause that the changes break.
    fn next_mend(&mut self) -> Option<Literal> {
        while let Some(&literal) = self.trail.get(self.mended) {
            let threatened = if self.is_change(literal) { &self.occurrences[slot(-literal)][..] } else { &[] };
            let mut clauses = threatened.iter().map(|&clause| &self.arena[self.span(clause)]);
            if let Some(broken) = clauses.find(|literals| !literals.iter().any(|&it| self.holds(it))) {
                let open = broken.iter().copied().filter(|&it| self.value(it).is_none());
                return open.max_by_key(|&it| self.variables[index(it)].stamp);
            }
            self.mended += 1;
        }
        None
    }

    /// Unit propagation. Returns a clause that has become false.
    fn propagate(&mut self) -> Option<Clause> {
        let mut conflict = None;
        while let (None, Some(&literal)) = (conflict, self.trail.get(self.propagated)) {
            self.propagated += 1;
            let mut watches = std::mem::take(&mut self.watches[slot(-literal)]);
            watches.retain_mut(|watch| {
                if conflict.is_some() || self.value(watch.blocker) == Some(true) {
                    return true;
                }
                if self.rewatch(watch, -literal) {
                    return false;
                }
                match self.value(watch.blocker) {
                    Some(true) => {}
                    Some(false) => conflict = Some(watch.clause),
                    None => self.assign(watch.blocker, watch.clause),
                }
                true
            });
            self.watches[slot(-literal)] = watches;
        }
        conflict
    }

    /// Moves a watch off the `lost` literal if it has to and can. The other watched literal becomes its blocker.
    fn rewatch(&mut self, watch: &mut Watch, lost: Literal) -> bool {
        let span = self.span(watch.clause);
        let (first, second) = (span.start, span.start + 1);
        if self.arena[first] == lost {
            self.arena.swap(first, second);
        }
        watch.blocker = self.arena[first];
        if self.value(watch.blocker) == Some(true) {
            return false;
        }
        let Some(spare) = span.skip(2).find(|&it| self.value(self.arena[it]) != Some(false)) else { return false };
        self.arena.swap(second, spare);
        self.watches[slot(self.arena[second])].push(*watch);
        true
    }

    /// Learns the clause of the first unique implication point, jumps back and asserts it.
    fn learn(&mut self, conflict: Clause) {
        let mut learnt = self.analyse(conflict);
        let level = |literal: &Literal| self.variables[index(*literal)].level;
        learnt.sort_unstable_by_key(|literal| std::cmp::Reverse(level(literal)));
        self.backtrack(learnt.get(1).map_or(0, level) as usize);
        let reason = if learnt.len() > 1 { self.attach(&learnt) } else { 0 };
        self.assign(learnt[0], reason);
    }

    fn analyse(&mut self, conflict: Clause) -> Vec<Literal> {
        self.conflicts += 1;
        let (mut learnt, mut unresolved, mut position) = (Vec::new(), 0, self.trail.len());
        let mut causes = self.span(conflict);
        loop {
            for &literal in &self.arena[causes] {
                let variable = &mut self.variables[index(literal)];
                if variable.level > 0 && !std::mem::replace(&mut variable.seen, true) {
                    variable.stamp = self.conflicts;
                    if variable.level as usize == self.levels.len() { unresolved += 1 } else { learnt.push(literal) }
                }
            }
            position -=
                1 + self.trail[..position].iter().rev().take_while(|&&it| !self.variables[index(it)].seen).count();
            let pivot = &mut self.variables[index(self.trail[position])];
            (pivot.seen, unresolved) = (false, unresolved - 1);
            if unresolved == 0 {
                break;
            }
            // A reason starts with the literal that it implied.
            let reason = pivot.reason;
            causes = self.span(reason);
            causes.start += 1;
        }
        learnt.iter().for_each(|&literal| self.variables[index(literal)].seen = false);
        learnt.push(-self.trail[position]);
        learnt
    }
}
