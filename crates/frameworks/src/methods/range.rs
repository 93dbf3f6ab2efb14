//! Semi-stable and stage semantics: sets whose range is maximal.

use super::naive::Naive;
use super::preferred::Preferred;
use super::stable::Stable;
use super::widening::Ranges;
use super::{Claim, Method, Shape, Stream, each_set, stream, undecided};
use crate::cancel::Cancel;
use crate::error::Result;
use crate::network::{Label, Labels};
use crate::oracle::{Family, Query};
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
        Ranges::new(part, self.family(), cancel).widen(start, None).map(Some)
    }

    fn all(&self, part: &Framework, cancel: &Cancel) -> Result<Stream> {
        if tasks::one(part, &Stable, cancel)?.is_some() {
            return Stable.all(part, cancel);
        }
        let mut ranges = Ranges::new(part, self.family(), cancel);
        let mut same_range: Stream = Box::new(std::iter::empty());
        Ok(stream(move || {
            loop {
                if let Some(labels) = same_range.next() {
                    return labels.map(Some);
                }
                let Some(start) = ranges.oracle().find(Query::default())? else { return Ok(None) };
                let widest = ranges.widen(start, None)?;
                ranges.block(&widest);
                same_range = each_set(ranges.covering(&widest));
            }
        }))
    }

    fn find(&self, part: &Framework, claim: Claim, cancel: &Cancel) -> Result<Option<Labels>> {
        let Some(first) = self.one(part, cancel)? else { return Ok(None) };
        if claim.holds(&first) {
            Ok(Some(first))
        } else if !first.contains(&Label::Undecided) {
            tasks::find(part, &Stable, claim, cancel)
        } else {
            let mut ranges = Ranges::new(part, self.family(), cancel);
            let start = match self {
                Self::SemiStable => tasks::find(part, &Preferred, claim, cancel)?,
                Self::Stage => Naive.find(part, claim, cancel)?,
            };
            refine(&mut ranges, start, claim)
        }
    }
}

/// Takes the widest set that bears out the claim, and blocks its range if a set against the claim is wider still.
fn refine(ranges: &mut Ranges, mut start: Option<Labels>, claim: Claim) -> Result<Option<Labels>> {
    while let Some(labels) = start {
        let candidate = ranges.widen(labels, Some(claim))?;
        let rival = ranges.widen(candidate.clone(), None)?;
        if claim.holds(&rival) {
            return Ok(Some(rival));
        }
        ranges.block(&rival);
        start = claim.ask(ranges.oracle(), Query::default())?;
    }
    Ok(None)
}
