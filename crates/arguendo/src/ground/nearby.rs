//! A hash table of symbols that is kind to the cache.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use arguendo_clingo::Symbol;

pub(crate) type SymbolMap<V> = HashMap<Symbol, V, BuildHasherDefault<Nearby>>;

/// A symbol is an address, and symbols that were made together tend to be looked up together. So those of one page of
/// memory get neighbouring slots, and only the pages are scattered.
#[derive(Default)]
pub(crate) struct Nearby(u64);

impl Hasher for Nearby {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = self.0.rotate_left(8) ^ word;
    }

    fn finish(&self) -> u64 {
        const WITHIN_PAGE: u64 = 0xff0;
        /// The table compares these bits first, and takes the slot from the low ones.
        const TAG: u64 = 0xff << 56;
        let scatter = |word: u64| word.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = (scatter(self.0 & !WITHIN_PAGE) >> 32) + ((self.0 & WITHIN_PAGE) >> 4);
        slot | scatter(self.0) & TAG
    }
}
