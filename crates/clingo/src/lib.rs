//! clingo 5.8 behind a small safe interface.
