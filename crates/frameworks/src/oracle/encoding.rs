//! Clauses for the sets of an abstract framework.

use super::Family;
use super::sat::{Encoding, Formula, Literal, Sat, SatOracle};
use crate::Framework;
use crate::cancel::Cancel;
use crate::network::{Label, Labels};

/// For each argument, the literals that say it is in, and attacked.
pub(super) struct Attacks {
    pub inside: Vec<Literal>,
    pub beaten: Vec<Literal>,
}

pub(super) fn oracle(framework: &Framework, family: Family, cancel: &Cancel) -> SatOracle<Attacks> {
    let mut sat = Sat::new(cancel);
    let attacks = encode(framework, family, &mut sat);
    SatOracle::new(sat, attacks.inside.clone(), attacks.beaten.clone(), attacks)
}

pub(super) fn encode(framework: &Framework, family: Family, sat: &mut impl Formula) -> Attacks {
    let inside = sat.variables(framework.len());
    let beaten = match family {
        Family::Stable => inside.iter().map(|literal| -literal).collect(),
        _ => sat.variables(framework.len()),
    };
    // First, so that the solver drops the clauses that these settle.
    framework.arguments().filter(|&it| !framework.is_usable(it)).for_each(|it| sat.add([-inside[it as usize]]));
    for argument in framework.arguments() {
        let (is_in, is_out) = (inside[argument as usize], beaten[argument as usize]);
        let attackers = framework.attackers(argument).iter().map(|&it| it as usize);
        sat.add(attackers.clone().map(|it| inside[it]).chain([-is_out]));
        attackers.clone().for_each(|it| sat.add([-inside[it], is_out]));
        if family != Family::Stable {
            sat.add([-is_in, -is_out]);
        }
        if matches!(family, Family::Admissible | Family::Complete) {
            attackers.clone().for_each(|it| sat.add([-is_in, beaten[it]]));
        }
        if family == Family::Complete && framework.is_eligible(argument) {
            sat.add(attackers.map(|it| -beaten[it]).chain([is_in]));
        }
    }
    Attacks { inside, beaten }
}

impl Encoding for Attacks {
    fn decode(&self, sat: &mut Sat) -> Option<Labels> {
        let label = |(&is_in, &is_out)| match (sat.value(is_in), sat.value(is_out)) {
            (true, _) => Label::In,
            (_, true) => Label::Out,
            _ => Label::Undecided,
        };
        Some(self.inside.iter().zip(&self.beaten).map(label).collect())
    }
}
