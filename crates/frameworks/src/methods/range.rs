//! Semi-stable and stage semantics: sets whose range is maximal.

use super::naive::Naive;
use super::preferred::Preferred;
use super::stable::Stable;
use super::{Claim, Method, Shape, Stream, each_set, stream, undecided};
use crate::cancel::Cancel;
use crate::error::Result;
use crate::network::{Label, Labels, Network, labelled};
use crate::oracle::{Family, Goal, Oracle, Query};
use crate::{Framework, tasks};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum MaximalRange {
    SemiStable,
    Stage,
}

impl MaximalRange {
    fn family(self) -> Family {
        match self {
            Self::SemiStable => Family::Admissible,
            Self::Stage => Family::ConflictFree,
        }
    }

    /// A set of the family that is cheap to find and has a large range.
    fn start(self, part: &Framework, cancel: &Cancel) -> Result<Option<Labels>> {
        match self {
            Self::SemiStable => tasks::one(part, &Preferred, cancel),
            Self::Stage => Naive.one(part, cancel),
        }
    }
}

impl Method<Framework> for MaximalRange {
    fn shape(&self) -> Shape {
        match self {
            Self::SemiStable => Shape::Reduct,
            Self::Stage => Shape::Islands,
        }
    }

    fn one(&self, part: &Framework, cancel: &Cancel) -> Result<Option<Labels>> {
        if let Some(stable) = tasks::one(part, &Stable, cancel)? {
            return Ok(Some(stable));
        }
        let Some(start) = self.start(part, cancel)? else { return Ok(None) };
        if *self == Self::SemiStable && start == undecided(part) {
            return Ok(Some(start));
        }
        let mut oracle = part.oracle(self.family(), cancel);
        widen(start, |query| oracle.find(query)).map(Some)
    }

    fn all(&self, part: &Framework, cancel: &Cancel) -> Result<Stream> {
        if tasks::one(part, &Stable, cancel)?.is_some() {
            return Stable.all(part, cancel);
        }
        let (part, cancel, family) = (part.clone(), cancel.clone(), self.family());
        let mut ranges = part.oracle(family, &cancel);
        let mut same_range: Stream = Box::new(std::iter::empty());
        Ok(stream(move || {
            loop {
                if let Some(labels) = same_range.next() {
                    return labels.map(Some);
                }
                let Some(start) = ranges.find(Query::default())? else { return Ok(None) };
                let widest = widen(start, |query| ranges.find(query))?;
                ranges.require(&gaps(&widest));
                let mut sets = part.oracle(family, &cancel);
                range(&widest).into_iter().for_each(|goal| sets.require(&[goal]));
                same_range = each_set(sets);
            }
        }))
    }

    fn find(&self, part: &Framework, claim: Claim, cancel: &Cancel) -> Result<Option<Labels>> {
        let Some(first) = self.one(part, cancel)? else { return Ok(None) };
        if claim.holds(&first) {
            Ok(Some(first))
        } else if gaps(&first).is_empty() {
            tasks::find(part, &Stable, claim, cancel)
        } else if *self == Self::SemiStable && !tasks::exists(part, &Preferred, claim, cancel)? {
            Ok(None)
        } else {
            refine(&mut *part.oracle(self.family(), cancel), claim)
        }
    }
}

fn range(labels: &[Label]) -> Vec<Goal> {
    labelled(labels, Label::In).chain(labelled(labels, Label::Out)).map(Goal::Decided).collect()
}

fn gaps(labels: &[Label]) -> Vec<Goal> {
    labelled(labels, Label::Undecided).map(Goal::Decided).collect()
}

fn wider(labels: &[Label], find: impl FnOnce(Query) -> Result<Option<Labels>>) -> Result<Option<Labels>> {
    find(Query { all: &range(labels), any: Some(&gaps(labels)), without: &[] })
}

/// Grows the range for as long as `find` can.
fn widen(mut labels: Labels, mut find: impl FnMut(Query) -> Result<Option<Labels>>) -> Result<Labels> {
    while let Some(next) = wider(&labels, &mut find)? {
        labels = next;
    }
    Ok(labels)
}

/// Takes the widest set that bears out the claim, and blocks its range if a set against the claim is wider still.
fn refine(oracle: &mut dyn Oracle, claim: Claim) -> Result<Option<Labels>> {
    while let Some(start) = claim.ask(oracle, Query::default())? {
        let candidate = widen(start, |query| claim.ask(oracle, query))?;
        let Some(rival) = wider(&candidate, |query| oracle.find(query))? else { return Ok(Some(candidate)) };
        let rival = widen(rival, |query| oracle.find(query))?;
        oracle.require(&gaps(&rival));
    }
    Ok(None)
}
