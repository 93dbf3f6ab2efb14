//! Grounded, complete and admissible semantics.

use super::{Claim, Method, Shape, Stream, each_set, undecided};
use crate::cancel::Cancel;
use crate::error::Result;
use crate::network::{Label, Labels, Network};
use crate::oracle::{Family, Goal, Query};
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
        admissible_with(part, claim.node, cancel)?
            .map_or(Ok(None), |labels| tasks::extend(part, &Grounded, labels, cancel))
    }
}

/// An admissible set that holds `node`.
pub(super) fn admissible_with(part: &impl Network, node: u32, cancel: &Cancel) -> Result<Option<Labels>> {
    let (labels, unsettled) = part.grow(vec![node], cancel)?;
    if unsettled.is_empty() {
        return Ok((labels[node as usize] == Label::In).then_some(labels));
    }
    part.oracle(Family::Admissible, cancel).find(Query { all: &[Goal::In(node)], ..Query::default() })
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
