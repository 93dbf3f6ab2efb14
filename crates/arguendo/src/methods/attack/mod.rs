//! Notions of attack.
