//! What the fuzz targets share.

use std::thread;
use std::time::Duration;

use arguendo::Limits;

/// Limits so small that every input ends soon.
pub fn limits() -> Limits {
    let mut limits = Limits::default();
    (limits.ground, limits.arguments, limits.term_depth, limits.steps, limits.regress) = (500, 200, 20, 3, 20);
    limits
}

/// Runs `work`, and stops it if a search in it turns out to be hard.
pub fn briefly(work: impl FnOnce(Limits)) {
    let (limits, (done, waiting)) = (limits(), std::sync::mpsc::channel::<()>());
    let watch = limits.watch.clone();
    thread::scope(|scope| {
        scope.spawn(move || {
            _ = waiting.recv_timeout(Duration::from_millis(300));
            watch.stop();
        });
        work(limits);
        drop(done);
    });
}

/// An error must also be printable.
pub fn survive<T>(result: arguendo::Result<T>) {
    _ = result.map_err(|error| error.to_string());
}
