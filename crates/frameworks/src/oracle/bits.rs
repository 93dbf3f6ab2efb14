//! Sets of small numbers that live in registers.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub, SubAssign};

/// A set of numbers below `64 * W`. Unlike a set on the heap it is `Copy`, which the search relies on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bits<const W: usize>([u64; W]);

impl<const W: usize> Bits<W> {
    pub const EMPTY: Self = Self([0; W]);

    pub fn insert(&mut self, member: u32) {
        self.0[member as usize / 64 % W] |= 1 << (member % 64);
    }

    pub fn remove(&mut self, member: u32) {
        self.0[member as usize / 64 % W] &= !(1 << (member % 64));
    }

    pub fn contains(self, member: u32) -> bool {
        self.0[member as usize / 64 % W] >> (member % 64) & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    pub fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub fn first(self) -> Option<u32> {
        self.iter().next()
    }

    pub fn iter(self) -> impl Iterator<Item = u32> {
        (0..W).flat_map(move |index| {
            let mut word = self.0[index];
            std::iter::from_fn(move || {
                let member = (word != 0).then(|| index as u32 * 64 + word.trailing_zeros());
                word &= word.wrapping_sub(1);
                member
            })
        })
    }
}

impl<const W: usize> FromIterator<u32> for Bits<W> {
    fn from_iter<I: IntoIterator<Item = u32>>(members: I) -> Self {
        let mut set = Self::EMPTY;
        members.into_iter().for_each(|member| set.insert(member));
        set
    }
}

macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $word:expr) => {
        impl<const W: usize> $Op for Bits<W> {
            type Output = Self;
            #[inline(always)]
            fn $op(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }

        impl<const W: usize> $Assign for Bits<W> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                for index in 0..W {
                    self.0[index] = $word(self.0[index], other.0[index]);
                }
            }
        }
    };
}

operator!(BitOr::bitor, BitOrAssign::bitor_assign, |a: u64, b: u64| a | b);
operator!(BitAnd::bitand, BitAndAssign::bitand_assign, |a: u64, b: u64| a & b);
operator!(Sub::sub, SubAssign::sub_assign, |a: u64, b: u64| a & !b);
