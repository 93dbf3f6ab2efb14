//! The semantics of abstract frameworks by trying every subset.

use crate::{Set, has, maximal, set_of, subsets};
use arguendo_frameworks::Semantics::{self, *};

/// The attacks among the arguments in `all`.
#[derive(Clone, Copy)]
pub struct Reference<'a> {
    pub all: Set,
    pub attacks: &'a [(u32, u32)],
}

impl Reference<'_> {
    pub fn attacked_by(self, set: Set) -> Set {
        set_of(self.attacks.iter().filter(|it| has(set, it.0)).map(|it| it.1)) & self.all
    }

    fn attackers_of(self, set: Set) -> Set {
        set_of(self.attacks.iter().filter(|it| has(set, it.1)).map(|it| it.0)) & self.all
    }

    fn defended_by(self, set: Set) -> Set {
        self.all & !self.attacked_by(self.all & !self.attacked_by(set))
    }

    fn conflict_free(self, keep: impl Fn(Set) -> bool) -> Vec<Set> {
        subsets(self.all).filter(|&set| self.attacked_by(set) & set == 0 && keep(set)).collect()
    }

    pub fn extensions(self, semantics: Semantics) -> Vec<Set> {
        let range = |set| set | self.attacked_by(set);
        match semantics {
            Admissible => self.conflict_free(|set| set & !self.defended_by(set) == 0),
            Complete => self.conflict_free(|set| set == self.defended_by(set)),
            Grounded => maximal(self.extensions(Complete), |set| !set),
            Preferred => maximal(self.extensions(Admissible), |set| set),
            Stable => self.conflict_free(|set| range(set) == self.all),
            SemiStable => maximal(self.extensions(Complete), range),
            Stage => maximal(self.conflict_free(|_| true), range),
            Naive => maximal(self.conflict_free(|_| true), |set| set),
            Ideal => {
                let common = self.extensions(Preferred).into_iter().fold(self.all, |common, set| common & set);
                maximal(self.extensions(Admissible).into_iter().filter(|set| set & !common == 0).collect(), |set| set)
            }
            // Every base function gives conflict-free sets, so the schema does.
            _ => self.conflict_free(|set| self.in_schema(semantics, set, self.all)),
        }
    }

    fn components(self) -> Vec<Set> {
        let closure =
            |start: Set, step: &dyn Fn(Set) -> Set| (0..self.all.count_ones()).fold(start, |it, _| it | step(it));
        let component = |it| closure(it, &|set| self.attacked_by(set)) & closure(it, &|set| self.attackers_of(set));
        let mut components: Vec<_> = (0..32).filter(|&it| has(self.all, it)).map(|it| component(1 << it)).collect();
        components.sort_unstable();
        components.dedup();
        components
    }

    /// Whether `set` is in GF(self, c).
    fn in_schema(self, semantics: Semantics, set: Set, c: Set) -> bool {
        let components = self.components();
        if components.len() <= 1 {
            return self.base(semantics, c).contains(&set);
        }
        components.into_iter().all(|s| {
            let up = s & !self.attacked_by(set & !s);
            let u = up & !self.attacked_by(self.all & !s & !self.attacked_by(set));
            set & s & !up == 0 && Self { all: up, ..self }.in_schema(semantics, set & s, u & c)
        })
    }

    /// BF(self, c).
    fn base(self, semantics: Semantics, c: Set) -> Vec<Set> {
        match semantics {
            Cf1 => maximal(self.conflict_free(|set| set & !c == 0), |set| set),
            Cf2 => self.extensions(Naive),
            Stage2 => self.extensions(Stage),
            _ if c != self.all => vec![0],
            Ad1 => self.extensions(Preferred),
            _ => {
                let closed = |&set: &Set| self.attackers_of(self.attackers_of(set)) & !set == 0;
                maximal(self.extensions(Admissible).into_iter().filter(closed).collect(), |set| set)
            }
        }
    }
}
