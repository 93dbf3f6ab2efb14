//! Noticing that a file was saved.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A file's time and length; none while it is missing.
type Stamp = Option<(SystemTime, u64)>;

pub struct Stamps(BTreeMap<PathBuf, Stamp>);

impl Stamps {
    pub fn new(paths: &[PathBuf]) -> Stamps {
        Stamps(paths.iter().map(|path| (path.clone(), stamp(path))).collect())
    }

    /// Follows a file that was read after `read`. If it was saved since, that counts as a change.
    pub fn follow(&mut self, path: PathBuf, read: SystemTime) {
        self.0.entry(path).or_insert_with_key(|path| stamp(path).filter(|(saved, _)| *saved < read));
    }

    /// Whether a file has changed since the last call.
    pub fn refresh(&mut self) -> bool {
        let mut has_changed = false;
        for (path, known) in &mut self.0 {
            let now = stamp(path);
            has_changed |= std::mem::replace(known, now) != now;
        }
        has_changed
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
