//! Clauses for sets of assumptions. Circular derivations are ruled out when a model shows one.

use super::derivation::{self, Rules, Source, closure};
use super::{Aba, drift};
use crate::cancel::Cancel;
use crate::error;
use crate::graph::Graph;
use crate::network::{Label, Labels};
use crate::oracle::{Encoding, FALSE, Family, Formula, Literal, Oracle, Sat, SatOracle};

pub(super) fn oracle(aba: &Aba, family: Family, cancel: &Cancel) -> impl Oracle + use<> {
    let mut sat = Sat::new(cancel);
    let derived = sat.variables(aba.len());
    let possible = if family == Family::Stable { derived.clone() } else { sat.variables(aba.len()) };
    let exact = family != Family::Admissible;
    for assumption in aba.assumptions() {
        let (holds, survives) = (derived[assumption as usize], possible[assumption as usize]);
        let contraries = aba.contraries(assumption).iter().map(|&it| it as usize);
        contraries.clone().for_each(|it| sat.add([-holds, -possible[it]]));
        sat.add(contraries.clone().map(|it| derived[it]).chain([survives]));
        if aba.ceilings[assumption as usize] != Some(Label::In) {
            sat.add([-holds]);
        } else if family == Family::Complete {
            sat.add(contraries.clone().map(|it| possible[it]).chain([holds]));
        }
        if family == Family::Complete {
            contraries.for_each(|it| sat.add([-survives, -derived[it]]));
        }
    }
    // To be admissible it is enough not to overrate the defence and not to underrate the threats.
    let mut layers = vec![Layer::new(aba, &mut sat, &derived, Rules::Sure, exact)];
    if family != Family::Stable {
        derived.iter().zip(&possible).for_each(|(&derived, &possible)| sat.add([-derived, possible]));
        if exact {
            layers.push(Layer::new(aba, &mut sat, &possible, Rules::Possible, true));
        } else {
            for (head, body) in aba.rules() {
                sat.add(body.iter().map(|&it| -possible[it as usize]).chain([possible[head as usize]]));
            }
        }
    }
    let beaten = possible.iter().map(|literal| -literal).collect();
    SatOracle::new(sat, derived, beaten, Derivations { aba: aba.clone(), layers })
}

/// Variables for a set of sentences in which each derived member has a rule that fires.
struct Layer {
    rules: Rules,
    holds: Vec<Literal>,
    fires: Vec<Literal>,
}

impl Layer {
    /// In a `closed` layer, a rule whose premises hold has to fire.
    fn new(aba: &Aba, sat: &mut Sat, holds: &[Literal], rules: Rules, closed: bool) -> Self {
        let mut fires = Vec::with_capacity(aba.rules.len());
        for (rule, (head, body)) in (0..).zip(aba.rules()) {
            if !rules.admit(aba, rule) {
                fires.push(FALSE);
                continue;
            }
            let premises = body.iter().map(|&it| holds[it as usize]);
            // Negative, so that the solver first tries the rule not firing, as most do not.
            let literal = if let &[premise] = body { holds[premise as usize] } else { -sat.variable() };
            if body.len() != 1 {
                premises.clone().for_each(|premise| sat.add([-literal, premise]));
                if closed {
                    sat.add(premises.map(|premise| -premise).chain([literal]));
                }
            }
            if closed {
                sat.add([-literal, holds[head as usize]]);
            }
            fires.push(literal);
        }
        for sentence in aba.sentences().filter(|&it| aba.ceilings[it as usize].is_none()) {
            sat.add(aba.rules_for(sentence).map(|rule| fires[rule as usize]).chain([-holds[sentence as usize]]));
        }
        Self { rules, holds: holds.to_vec(), fires }
    }

    /// The closure of the model's assumptions, or else the loops on which the model rests.
    fn verify(&self, aba: &Aba, sat: &Sat) -> Result<Vec<Source>, Vec<Vec<u32>>> {
        let holds: Vec<bool> = self.holds.iter().map(|&literal| sat.value(literal)).collect();
        let sources = closure(aba, self.rules, |assumption| holds[assumption as usize]);
        let unfounded = |&sentence: &u32| holds[sentence as usize] && sources[sentence as usize] == Source::None;
        if !aba.sentences().any(|sentence| unfounded(&sentence)) {
            return Ok(sources);
        }
        let needs = Graph::from_rows(aba.sentences().map(|sentence| {
            let fired = move |&rule: &u32| unfounded(&sentence) && sat.value(self.fires[rule as usize]);
            aba.rules_for(sentence).filter(fired).flat_map(|rule| aba.body(rule)).copied().filter(unfounded)
        }));
        let components = needs.components();
        let is_loop = |members: &&[u32]| members.len() > 1 || needs.successors(members[0]).contains(&members[0]);
        Err(components.iter().filter(is_loop).map(<[u32]>::to_vec).collect())
    }

    /// The loop formula of Lin and Zhao: a member of the loop holds only if a rule from outside it fires.
    fn forbid(&self, aba: &Aba, sat: &mut Sat, members: &[u32]) {
        let external = |&rule: &u32| aba.body(rule).iter().all(|premise| members.binary_search(premise).is_err());
        let rules = members.iter().flat_map(|&member| aba.rules_for(member)).filter(external);
        let entered = sat.variable();
        sat.add(rules.map(|rule| self.fires[rule as usize]).chain([-entered]));
        members.iter().for_each(|&member| sat.add([-self.holds[member as usize], entered]));
    }
}

struct Derivations {
    aba: Aba,
    /// What is derived, then what is possible if that has to be exact.
    layers: Vec<Layer>,
}

impl Encoding for Derivations {
    fn decode(&self, sat: &mut Sat) -> Option<Labels> {
        let verdicts: Vec<_> = self.layers.iter().map(|layer| layer.verify(&self.aba, sat)).collect();
        for (layer, verdict) in self.layers.iter().zip(&verdicts) {
            verdict.as_ref().err().into_iter().flatten().for_each(|members| layer.forbid(&self.aba, sat, members));
        }
        let closures = verdicts.into_iter().collect::<Result<Vec<_>, _>>().ok()?;
        Some(derivation::labels(&self.aba, &closures[0]))
    }

    fn hunch(&self, seed: u64, cancel: &Cancel) -> error::Result<Vec<u32>> {
        drift::admissible_set(&self.aba, seed, cancel)
    }
}
