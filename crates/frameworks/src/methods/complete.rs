//! Grounded, complete and admissible semantics.

use super::{Claim, Method, Shape, Stream, each_set, undecided};
use crate::cancel::Cancel;
use crate::error::Result;
use crate::network::{Labels, Network};
use crate::oracle::{Family, Query};
use crate::{Framework, tasks};

pub(super) struct Grounded;

impl<N: Network> Method<N> for Grounded {
    fn shape(&self) -> Shape {
        Shape::Grounded
    }

    fn one(&self, part: &N, _: &Cancel) -> Result<Option<Labels>> {
        Ok(Some(undecided(part)))
    }
}

pub(super) struct Complete;

impl<N: Network> Method<N> for Complete {
    fn shape(&self) -> Shape {
        Shape::Recursive
    }

    fn one(&self, part: &N, cancel: &Cancel) -> Result<Option<Labels>> {
        Grounded.one(part, cancel)
    }

    fn all(&self, part: &N, cancel: &Cancel) -> Result<Stream> {
        Ok(each_set(part.oracle(Family::Complete, cancel)))
    }

    fn find(&self, part: &N, claim: Claim, cancel: &Cancel) -> Result<Option<Labels>> {
        if !claim.member {
            return Grounded.one(part, cancel);
        }
        let admissible = claim.ask(&mut *part.oracle(Family::Admissible, cancel), Query::default())?;
        admissible.map_or(Ok(None), |labels| tasks::extend(part, &Grounded, labels, cancel))
    }
}

pub(super) struct Admissible;

impl Method<Framework> for Admissible {
    fn shape(&self) -> Shape {
        Shape::Islands
    }

    fn one(&self, part: &Framework, _: &Cancel) -> Result<Option<Labels>> {
        Ok(Some(undecided(part)))
    }

    fn all(&self, part: &Framework, cancel: &Cancel) -> Result<Stream> {
        Ok(each_set(part.oracle(Family::Admissible, cancel)))
    }

    fn find(&self, part: &Framework, claim: Claim, cancel: &Cancel) -> Result<Option<Labels>> {
        if claim.member { tasks::find(part, &Complete, claim, cancel) } else { self.one(part, cancel) }
    }
}
